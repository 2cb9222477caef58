"""The backfire table (§53), for a mage who resists a curse on 15."""

import pytest

from rules.action import Answer
from rules.dragonquest.magic import backfire
from rules.durations import DAY, MINUTE
from tests.rules.dragonquest.heroes import DQ, edited, exactly, scene
from tests.rules.dragonquest.magic.test_colleges import cast, mage
from tests.rules.dragonquest.trappings import cursed, under

FIRE = mage("Fire")


def suffered(rolled, sheet=FIRE, paid=2):
    return exactly(rolled, lambda scene: backfire.suffer(sheet, paid, scene))


@pytest.mark.parametrize(
    ("rolled", "lines"),
    [
        ("d100: 17", ["Backfire 17: 6 more FT"]),
        ("d100: 26", ["Backfire 26: it strikes the caster"]),
        ("d100: 40; d10: 3", ["Backfire 40: it comes 3 pulses late"]),
        ("d100: 51; d10: 2", ["Backfire 51: it comes from someone at random up to 2 hexes away"]),
        (
            "d100: 100 1 58",
            ["Backfire 100: roll twice more", "Backfire 1: 2 more FT", "Backfire 58: it works all the same"],
        ),
        ("d100: 93 15", ["Backfire 93: a curse (asthma), thrown off; resistance: rolled 15 against 15%"]),
        ("d100: 93 16", ["Backfire 93: a curse (asthma); resistance: rolled 16 against 15%"]),
    ],
)
def test_a_row(rolled, lines):
    assert suffered(rolled).lines == lines


@pytest.mark.parametrize(
    ("fatigue", "rolled", "pools", "first"),
    [
        (7, "17", (15, 1), "6 more FT"),
        (6, "17", (15, 0), "6 more FT"),
        (5, "17 10", (11, 0), "6 more FT, and a roll for each of the 1 that can't be paid"),
        (4, "17 1 58", (13, 0), "6 more FT, and a roll for each of the 2 that can't be paid"),
    ],
)
def test_fatigue_that_cannot_be_paid_is_more_rolls_and_then_endurance(fatigue, rolled, pools, first):
    sheet, lines = suffered(f"d100: {rolled}", edited(FIRE, f"FT {fatigue}/20"))
    assert ((sheet.endurance, sheet.fatigue), lines[0]) == (pools, f"Backfire 17: {first}")


def test_an_effect_on_resistance_is_shown():
    [line] = suffered("d100: 93 20", under(FIRE, "Magic Resistance +5")).lines
    assert line.endswith("rolled 20 against 20% (WP 15, +5 Charm)")


@pytest.mark.parametrize(("had", "left"), [(MINUTE, 2 * DAY), (3 * DAY, 3 * DAY), (None, None)])
def test_the_longer_of_two_like_curses_stays(had, left):
    sheet = suffered("d100: 68 99; d10: 2", cursed(cursed(FIRE, "asthma"), "deaf", left=had)).sheet
    assert {curse.name: curse.left for curse in sheet.curses} == {"asthma": None, "deaf": left}


def test_only_the_new_curse_is_secret_and_only_it_is_revealed():
    sheet = cursed(cursed(FIRE, "asthma"), "insomnia", secret=True)
    outcome = cast(sheet, "Firelight", "d100: 99 65 99; d10: 3")
    [reveal] = outcome.report.prompts
    assert (outcome.report.withheld[1:], reveal.gm_only, reveal.lasting) == (["Deaf: for 15 seconds"], True, True)
    shown = DQ.steps[backfire.STEP](outcome.sheet, Answer(reveal.data), scene()).sheet
    assert [[curse.name for curse in each.curses if curse.secret] for each in (outcome.sheet, shown)] == [
        ["insomnia", "deaf"],
        ["insomnia"],
    ]


def test_a_rituals_backfire_points_to_its_own():
    assert cast(FIRE, "Binding Fire", "d100: 99 58").report.withheld[-1].startswith("Some rituals have")

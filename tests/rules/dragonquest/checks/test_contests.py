"""Contests: Stealth against an observer (§29), and the reading for all others."""

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from tests.rules.dragonquest.heroes import DQ, exactly, hero
from tests.rules.dragonquest.trappings import under

HERO, FOE = hero(), hero("PC 10", name="Foe")


def contest(ours, theirs, rolled, rival=FOE, sheet=HERO):
    return exactly(rolled, lambda scene: DQ.contest(sheet, Attempt(*ours), rival, Attempt(*theirs), scene)).report


@pytest.mark.parametrize(
    ("rolls", "headline", "verdicts"),
    [
        ("40 26", "Hero wins", ["made by 5", "made by 4"]),
        ("40 24", "Foe wins", ["made by 5", "made by 6"]),
        ("40 25", "Neither wins", ["made by 5", "made by 5"]),
        ("45 31", "Hero wins", ["made by 0", "failure"]),
        ("46 30", "Foe wins", ["failure", "made by 0"]),
        ("46 99", "Neither wins", ["failure", "miserable failure"]),
    ],
)
def test_whoever_succeeds_by_more_wins(rolls, headline, verdicts):
    report = contest(["PS"], ["PC"], f"d100: {rolls}")  # 45% and 30%
    assert (report.headline, [each.lines[0].partition(": ")[2] for each in report.sections]) == (headline, verdicts)


@pytest.mark.parametrize(
    ("modifier", "observer", "chance"),
    [
        (None, FOE, 45 - 10),
        ("alert observer", FOE, 45 - 30),
        ("+5", FOE, 45 - 10 - 5),
        (None, under(FOE, "checks +4"), 45 - 10 - 4),
    ],
)
def test_stealth_is_one_roll_less_the_observers_perception(modifier, observer, chance):
    sneaking = contest(["Stealth"], ["PC", None, modifier], f"d100: {chance}", observer)
    watching = contest(["PC", None, modifier], ["Stealth"], f"d100: {chance + 1}", HERO, observer)
    assert (sneaking.headline, watching.headline) == ("Hero wins", "Foe wins")


def test_the_sneaks_own_modifier_counts_and_a_keener_observer_is_explained():
    report = contest(["Stealth", None, "+7"], ["PC"], "d100: 1", under(FOE, "PC +2"))
    assert (report.working[0], report.working[2]) == ("Rolled 1 against 40%", "Foe's PC includes +2 Charm")


def test_a_contest_is_refused():
    with pytest.raises(Refusal, match="Foe is dead"):
        contest(["PS"], ["PS"], None, FOE.but(dead=True))
    with pytest.raises(Refusal, match=r"^Foe: "):
        contest(["PS"], ["Thief"], None)

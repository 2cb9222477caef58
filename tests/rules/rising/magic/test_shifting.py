"""§8.1. Alice has 17 PEP, and her forms start with her 19 HP as theirs."""

import pytest

from rules.errors import Refusal
from rules.fight import Entrance
from rules.rising import RISING
from rules.rising.magic import shifting
from tests.rules.rising.alice import ALICE, made, played, scene

WOLF, BEAR = "Lycanthrope Shift (Wolf)", "Lycanthrope Shift (Bear)"
SHIFTER = made(f"{WOLF} 1, {BEAR} 1").with_skill(WOLF, speed=9).with_skill(BEAR, speed=6)


def shifted(sheet, form=None, rolled=None):
    return played(shifting.shift, sheet, form, rolled=rolled)


@pytest.mark.parametrize(
    ("speed", "rolled", "time"),
    [
        (1, "d6: 1 2 3 4 5", "5d6+4 = 19 segments"),
        (5, "d6: 3", "1d6+4 = 7 segments"),
        (6, None, "4 segments"),
        (7, None, "3 segments"),
        (9, None, "1 segment"),
        (10, None, "1 segment"),
    ],
)
def test_each_point_takes_off_a_die_and_then_a_segment(speed, rolled, time):
    assert shifted(SHIFTER.with_skill(WOLF, speed=speed), rolled=rolled).report.working[0] == f"Time: {time}"


@pytest.mark.parametrize(
    ("form", "typed", "headline", "time"),
    [
        (None, None, "to Wolf", "1 segment"),
        (None, "bear", "to Bear", "4 segments"),
        (WOLF, "bear", "to Bear", "4 segments"),
        (BEAR, None, "back", "4 segments"),
        (WOLF, "native", "back", "1 segment"),
    ],
)
def test_a_shift_goes_at_the_speed_of_the_form_that_is_taken_or_left(form, typed, headline, time):
    report = shifted(SHIFTER.but(form=form), typed).report
    assert (report.overheard, report.working[0]) == (f"Alice shifts {headline}", f"Time: {time}")


@pytest.mark.parametrize(
    ("pep", "lines"),
    [
        (20, ["The forms' PEP differ by 3, which the change drains."]),
        (17, ["The forms' PEP differ by 0, which the change drains.", "PEP 17/17 in this form too"]),
    ],
)
def test_the_drain_is_shown(pep, lines):
    assert shifted(SHIFTER.with_skill(WOLF, form_pep=pep)).report.working[1:] == lines


def test_in_a_fight_the_change_takes_its_time():
    outcome = shifted(RISING.combat.join(SHIFTER.but(fight=1), Entrance(), scene("d10: 1")).sheet, "bear")
    assert (outcome.sheet.form, outcome.sheet.bout.declared.segments) == (None, 4)
    assert outcome.report.overheard == "Alice begins to change"


@pytest.mark.parametrize(
    ("sheet", "form", "why"),
    [(ALICE, None, "no shifter"), (SHIFTER, "native", "already"), (SHIFTER.but(form=WOLF), "wolf", "already")],
)
def test_a_shift_that_is_refused(sheet, form, why):
    with pytest.raises(Refusal, match=why):
        shifted(sheet, form)

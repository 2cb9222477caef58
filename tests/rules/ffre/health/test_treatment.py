"""Wounds: healing, First Aid and Resist Pain. At Hardiness 3, blows of 3, 6 and 9 wound by 1, 2 and 3 grades."""

import pytest

from rules.action import Answer
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.health import treatment
from tests.rules.ffre.cast import RULES, hurt, made, roll_of
from tests.rules.ffre.reports import section
from tests.rules.scripts import scene

JACK = made()
BATTERED = hurt(JACK, 3, 6, 9)
MEDIC = made("First Aid 4, Anatomy 2", name="Medic")


def healed(amount, wound=None, sheet=BATTERED):
    return FFRE.heal(sheet, str(amount), wound, scene(RULES))


def treated(patient, faces, wound=None):
    return FFRE.steps["first aid"](patient, Answer({"wound": wound}, others=[MEDIC]), scene(RULES, f"d12: {faces}"))


def test_wounds_are_numbered_from_1():
    assert FFRE.offers["wound"](BATTERED, RULES) == ["Minor #1", "Major #2", "Incapacitating #3"]


@pytest.mark.parametrize(("wound", "left"), [("1", [2, 3]), ("Major #2", [1, 3]), ("incapacitating wound", [1, 2])])
def test_a_wound_that_is_named_goes_and_the_others_stay(wound, left):
    assert [each.multiple for each in healed(0, wound).sheet.wounds] == left


@pytest.mark.parametrize(
    ("wound", "why"), [("0", "at least 1"), ("4", "at most 3"), ("Fatal", "Minor #1, Major #2 or Incapacitating #3")]
)
def test_a_wound_that_is_not_there(wound, why):
    with pytest.raises(Refusal, match=why):
        healed(0, wound)


def test_a_refusal_lists_at_most_twelve_wounds():
    with pytest.raises(Refusal, match=r"#11 or Minor #12\.$"):
        healed(0, "Major", hurt(JACK, *[3] * 13))


@pytest.mark.parametrize(("amount", "working"), [(2, []), (3, ["Only 2 of 3 had anything to heal."])])
def test_healing_beyond_the_loss_is_pointed_out(amount, working):
    outcome = healed(amount, sheet=hurt(JACK, 2))
    assert (outcome.report.headline, outcome.report.working) == ("Jack heals 2 HP", working)


@pytest.mark.parametrize(
    ("faces", "headline", "lines"),
    [
        ("7 1 1 1", "f-1: Jack is no better", []),
        ("8 8 1 1", "2S: Jack is eased", ["Major Wound: impairment +3 → +1"]),
        ("8 8 8 8", "4S: Jack is eased", ["Major Wound: impairment +3 → +0"]),
    ],
)
def test_each_success_at_first_aid_takes_1_off_the_impairment(faces, headline, lines):
    outcome = treated(BATTERED, faces, "Major")
    assert (outcome.report.headline, section(outcome, "Jack")) == (headline, lines)
    assert [each.multiple for each in outcome.sheet.wounds] == [1, 2, 3]


@pytest.mark.parametrize(
    ("faces", "pain", "minutes_left"),
    [("12 1 1", 1, 30), ("12 12 1", 1, 60), ("12 12 12", 0, 60), ("1 1 1", 1, 30)],
)
def test_a_second_try_at_resisting_pain_counts_if_it_is_at_least_as_good(faces, pain, minutes_left):
    """Half an hour ago, two successes took a Major Wound's pain from 3 to 1."""
    first = treatment.resist_pain(hurt(JACK, 6), None, None, scene(RULES, "d12: 12 12 1")).sheet
    later = FFRE.rest(first, 30 * 60, None, scene(RULES)).sheet
    sheet = treatment.resist_pain(later, None, None, scene(RULES, f"d12: {faces}")).sheet
    assert (roll_of(sheet, "Will")[1], sheet.clocks.pain_resisted) == (8 + pain, minutes_left * 60)


def test_failing_to_resist_pain_changes_nothing():
    assert treatment.resist_pain(BATTERED, None, None, scene(RULES, "d12: 1 1 1")).sheet == BATTERED

"""Wounds; Hitpoint loss; Unarmed Combat. Jack has Hardiness 3, Constitution 3, 21 HP and a Stun Factor of 4."""

import pytest

from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.house_rules import FfreRules
from rules.ffre.sheet import FfreSheet, Wound
from rules.report import Tone
from tests.rules.ffre.cast import RULES, edited, hurt, made, roll_of
from tests.rules.ffre.reports import under
from tests.rules.scripts import scene

JACK = made()


def damaged(amount, kind=None, sheet=JACK):
    return FFRE.damage(sheet, str(amount), kind, scene(RULES))


def rested(sheet, seconds):
    return FFRE.rest(sheet, seconds, "active", scene(RULES))


@pytest.mark.parametrize(("points", "through"), [(1, 0), (2, 0), (7, 5)])
def test_the_working_takes_armour_off_and_stops_at_nothing(points, through):
    outcome = damaged(points, sheet=made("Will 3", "Heavy leather"))
    assert outcome.report.working[0] == f"{points} − 2 armour = {through}"
    assert outcome.sheet.hit_points.spent == through


@pytest.mark.parametrize(
    ("kind", "working"),
    [
        ("wounding", ["Armour includes +1 Charm", "5 − 1 armour = 4", "4 damage against Hardiness 3"]),
        ("direct", ["5 damage against Hardiness 3"]),
    ],
)
def test_direct_damage_passes_an_effect_on_armour(kind, working):
    assert damaged(5, kind, under(JACK, "armour +1")).report.working == working


def test_a_spear_says_why_it_takes_so_few_hitpoints():
    assert damaged(7, "spear").report.working == ["7 damage against Hardiness 3", "Piercing, so only 2 HP"]


@pytest.mark.parametrize(("kind", "effect"), [("wounding", "is unharmed"), ("stun", "shrugs it off")])
def test_no_damage_does_nothing(kind, effect):
    outcome = damaged(0, kind)
    assert (outcome.sheet, outcome.report.headline) == (JACK, f"Jack {effect}")


@pytest.mark.parametrize(
    ("points", "state", "tone"),
    [
        (0, "unhurt", Tone.PLAIN),
        (2, "hurt", Tone.BAD),
        (3, "wounded", Tone.BAD),
        (6, "badly wounded", Tone.BAD),
        (9, "incapacitated", Tone.DISASTER),
        (12, "dying", Tone.DISASTER),
        (18, "dead", Tone.DISASTER),
    ],
)
def test_the_state_that_a_blow_leaves(points, state, tone):
    outcome = damaged(points)
    assert (FFRE.state(outcome.sheet, RULES), outcome.report.tone) == (state, tone)


def test_the_worst_wound_gives_the_state():
    assert FFRE.state(hurt(JACK, 3, 6, 3), RULES) == "badly wounded"


def test_a_sheet_holds_500_wounds():
    full = hurt(JACK.but(wounds=(Wound(multiple=1),) * 499), 3)
    with pytest.raises(Refusal, match="at most 500 wounds"):
        hurt(full, 3)


def test_of_two_deadly_wounds_the_quicker_kills():
    """Three rounds for the one, and 18 minutes for the other."""
    assert rested(hurt(JACK, 12, 15), 60).report.headline == "Jack dies after 18 seconds"


def test_taking_back_a_death_removes_only_the_fatal_wound():
    sheet = edited(hurt(JACK, 15, 18), "Dead: no")
    assert (sheet.dead, [wound.multiple for wound in sheet.wounds]) == (False, [5])
    assert edited(sheet, "Dead: yes").dead


@pytest.mark.parametrize(("points", "stunned", "out"), [(1, 0, 0), (2, 6, 0), (3, 12, 0), (4, 0, 180), (99, 0, 3600)])
def test_each_stun_factor_exceeded_stuns_for_a_round_and_three_knock_out_for_up_to_an_hour(points, stunned, out):
    clocks = damaged(points, "stun", made("Stun Factor 1")).sheet.clocks
    assert (clocks.stunned, clocks.knocked_out) == (stunned, out)


@pytest.mark.parametrize(("seconds", "working"), [(11, []), (12, ["No longer stunned."])])
def test_the_end_of_a_stun_is_reported(seconds, working):
    assert rested(hurt(JACK, 9, kind="stun"), seconds).report.working == working


@pytest.mark.parametrize(("hit_points", "difficulty"), [("0/20", 8), ("-1/20", 10), ("-1/1", 10)])
def test_the_penalty_for_hitpoint_loss_starts_below_zero_and_is_physical(hit_points, difficulty):
    sheet, rules = made(f"HP {hit_points}"), FfreRules(battered_penalty=2)
    assert [roll_of(sheet, trait, rules=rules)[1] for trait in ("Strength", "Will")] == [difficulty, 8]


def test_losses_bring_no_penalty_until_there_is_a_maximum():
    rules = FfreRules(battered_penalty=2, house_defaults=False)
    assert roll_of(hurt(FfreSheet(name="Jack"), 2, rules=rules), "Strength", rules=rules) == (3, 8)

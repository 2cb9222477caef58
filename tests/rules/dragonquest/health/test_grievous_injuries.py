"""What each grievous injury does at once, how it reads, and how it mends (§4.6, §6.11, §51)."""

import pytest
from pydantic import ValidationError

from rules.action import Answer
from rules.dragonquest.health import treatment, wounds
from rules.dragonquest.health.ailments import Injury
from rules.durations import DAY, HOUR, WEEK
from rules.errors import Refusal
from tests.rules.dragonquest.casualties import HERO, holding, injured, passing, pools
from tests.rules.dragonquest.heroes import DQ, RULES, exactly, hero, hurt, rested, scene

ARMOURED = hero(gear=["Leather", "Buckler"])


def dressed(sheet):
    return treatment.staunch(sheet, Answer(others=[hero("Healer 3")]), scene()).sheet


@pytest.mark.parametrize(
    ("name", "face", "side"),
    [
        ("eye lost", 1, None),
        ("eye lost", 2, "left"),
        ("eye lost", 5, "left"),
        ("hamstrung", 1, "left"),
        ("hamstrung", 4, "left"),
        ("hamstrung", 5, "right"),
        ("collar bone crushed", 3, None),
        ("collar bone crushed", 4, "secondary"),
        ("collar bone crushed", 6, "secondary"),
        ("collar bone crushed", 7, "primary"),
    ],
)
def test_a_d10_picks_the_side_or_kills(name, face, side):
    outcome = exactly(f"d10: {face}", lambda scene: wounds.injure(HERO, name, scene))
    assert (outcome.sheet.dead, [each.side for each in outcome.sheet.injuries]) == (not side, [side] * bool(side))
    assert outcome.report.working[0] == f"D10 {face}: {f'the {side} side' if side else 'fatal'}"


def test_an_injury_by_name_is_public_and_says_what_it_holds():
    report = wounds.injure(HERO, "skull", scene()).report
    assert report.headline == report.overheard == "Hero is grievously injured: skull fracture, and is unconscious"
    assert report.working == ["8 more EN, which comes back only as it mends"]


@pytest.mark.parametrize(
    ("name", "condition"),
    [
        ("groin puncture", "Groin puncture: −3 EN, −2 TMR, mends in 8 weeks 4 days"),
        ("face slash", "Face slash: −4 PB, mends in 6 days"),
        ("secondary arm stab", "Secondary arm stab: −2 EN, arm useless, mends in 1 week"),
        ("left hip smashed", "Left hip smashed: −5 EN, can't walk, mends in 25 weeks 5 days"),
        ("primary arm bleeder", "Primary arm bleeder: −1 EN, bleeds until a rank 0 Healer sees to it"),
        ("eviscerated", "Eviscerated: −4 EN, bleeds until unconscious"),
        ("secondary elbow", "Secondary elbow sliver: −2 EN, arm useless, festers until a rank 3 Healer sees to it"),
    ],
)
def test_how_an_injury_reads(name, condition):
    """A month is 30 days."""
    assert condition in DQ.conditions(injured(name), RULES)


@pytest.mark.parametrize(
    ("left", "shown"), [(DAY + 1, "2 days"), (HOUR, "1 day"), (HOUR - 60, "59 minutes"), (1, "1 second")]
)
def test_the_time_to_mend_is_in_whole_days_until_the_last_hour(left, shown):
    sheet = rested(injured("concussion"), 3 * DAY - left)
    assert DQ.conditions(sheet, RULES) == [f"Concussion: −3 EN, −4 MD, −4 AG, mends in {shown}"]


def test_what_keeps_an_injury_from_mending_is_said():
    internal, festering = dressed(injured("viscera pierced")), injured("thigh puncture").but(infected=True)
    assert DQ.conditions(internal, RULES) == ["Viscera pierced: −3 EN, mends only if tended"]
    assert DQ.conditions(festering, RULES)[0] == "Thigh puncture: −1 EN, −1 TMR, not mending"


def test_a_sliver_does_not_bleed_and_mends_only_once_drawn():
    """An open wound of 2 EN, at 6 days a point."""
    sheet = rested(injured("secondary elbow sliver"), 20 * DAY)
    assert (pools(sheet), sheet.losing_blood) == ((13, 20), False)
    assert [rested(dressed(sheet), seconds).endurance for seconds in (6 * DAY - 1, 6 * DAY, 12 * DAY)] == [13, 14, 15]


def test_a_stump_heals_at_a_quarter_of_the_rate_and_leaves_its_loss():
    sheet = injured("ear severed")
    assert [rested(sheet, seconds).endurance for seconds in (12 * DAY - 1, 12 * DAY)] == [13, 14]
    closed = passing(sheet, 24 * DAY, "sleep")
    assert closed.report.working == ["Mended: ear severed"]
    assert (closed.sheet["PC"], closed.sheet.best["PC"], closed.sheet.tmr) == (3, 5, 5)


def test_scars_take_no_characteristic_below_one_and_remember_its_best():
    once = rested(injured("face slash", hero("PB 7")), 6 * DAY)
    twice = rested(injured("face slash", once), 6 * DAY)
    assert (once["PB"], twice["PB"], twice.best["PB"]) == (3, 1, 7)
    assert twice.scars == ("face slash", "face slash")


@pytest.mark.parametrize(("kind", "weeks"), [("simple", 4), ("compound", 10)])
def test_a_fracture_knits_in_its_time_and_leaves_nothing(kind, weeks):
    nearly = rested(injured(f"{kind} fracture"), weeks * WEEK - 1)
    assert nearly.injuries
    assert (rested(nearly, 1).injuries, rested(nearly, 1).scars) == ((), ())


@pytest.mark.parametrize(
    ("names", "after"),
    [
        (["primary arm bleeder"], (12, 20)),
        (["arm bleeder"], (13, 18)),
        (["primary arm bleeder", "arm bleeder"], (10, 18)),
    ],
)
def test_each_bleeder_takes_a_point_a_pulse_from_its_own_pool(names, after):
    sheet = HERO
    for name in names:
        sheet = injured(name, sheet)
    outcome = passing(sheet, 14, "awake")
    assert (pools(outcome.sheet), outcome.report.working) == (after, [f"Bleeds for {2 * len(names)} points"])


def test_what_an_injury_does_at_once():
    assert injured("stomach puncture").stunned
    assert injured("hamstrung", rolled="d10: 1").stance.posture == "prone"
    assert [injured("cheek slash", HERO.but(fight=fight)).stance.must_pass for fight in (None, 1)] == [False, True]
    plain = injured("thigh puncture", HERO.but(fight=1))
    assert (plain.stunned, plain.stance.posture, plain.stance.must_pass) == (False, "standing", False)


def test_a_fractured_skull_knocks_out_for_an_hour():
    assert [rested(injured("skull fracture"), seconds).unconscious for seconds in (HOUR - 1, HOUR)] == [True, False]


@pytest.mark.parametrize(
    ("name", "gear", "dropped"),
    [
        ("primary arm crippled", ["Mace", "Dagger"], ["Mace"]),
        ("primary hand severed", ["Mace", "Buckler"], ["Mace"]),
        ("primary arm severed", ["Mace"], ["Mace"]),
        ("secondary arm crippled", ["Mace", "Dagger"], ["Dagger"]),
        ("secondary hand severed", ["Mace", "Dagger", "Buckler"], ["Buckler"]),
        ("secondary arm stab", ["Mace"], []),
        ("ear severed", ["Mace", "Buckler"], []),
    ],
)
def test_a_hurt_arm_drops_what_it_holds(name, gear, dropped):
    assert [item.name for item in injured(name, hero(gear=gear)).items if not item.equipped] == dropped


def test_each_injury_takes_two_from_the_armour_until_none_is_left():
    sheet, seen = hero(gear=["Leather"], EN=25), []
    for _ in range(3):
        outcome = DQ.damage(sheet, "1", "grievous A", scene("d100: 19"))
        sheet = outcome.sheet
        seen.append((sheet.protection, "Leather protects 2 less until it is repaired" in outcome.report.working))
    assert seen == [(2, True), (0, True), (0, False)]


def test_only_the_living_may_lose_the_shield_instead_and_the_offer_waits():
    [offer] = DQ.damage(ARMOURED, "1", "grievous A", scene("d100: 19")).report.prompts
    assert offer.lasting
    assert not DQ.damage(ARMOURED, "1", "grievous A", scene("d100: 11")).report.prompts


def cleft(sheet):
    return DQ.steps["cleave shield"](sheet, Answer({"armour": "Leather", "shield": "Buckler"}), scene())


def test_only_one_shield_of_several_is_cloven():
    outcome = cleft(hurt(holding("Buckler", ARMOURED), 1, "grievous A", "d100: 19"))
    assert (outcome.sheet.items[1].quantity, outcome.report.working) == (1, ["Protection 2 → 4"])
    assert "Damaged" not in outcome.sheet.items[0].stats


@pytest.mark.parametrize("gone", ["Leather", "Buckler", None])
def test_it_is_too_late_to_lose_the_shield_once_either_is_gone_or_the_armour_is_whole(gone):
    sheet = DQ.gear.remove(hurt(ARMOURED, 1, "grievous A", "d100: 19"), scene(), gone).sheet if gone else ARMOURED
    with pytest.raises(Refusal, match="too late"):
        cleft(sheet)


def test_a_sheet_keeps_its_latest_fifty_injuries_and_scars():
    crowded = HERO.but(injuries=injured("simple fracture").injuries * 50, scars=("ear severed",) * 50)
    slashed = injured("face slash", crowded)
    assert (len(slashed.injuries), slashed.injuries[-1].name) == (50, "face slash")
    scars = rested(slashed.but(injuries=slashed.injuries[-1:]), 6 * DAY).scars
    assert (len(scars), scars[-1]) == (50, "face slash")


def test_a_stored_injury_must_be_one_of_the_tables():
    assert not Injury(name="arm bleeder", left=1).bleeds
    with pytest.raises(ValidationError, match="no such grievous injury"):
        Injury(name="stubbed toe", left=1)

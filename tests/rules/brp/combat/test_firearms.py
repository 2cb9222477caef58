"""Rates of fire, autofire, malfunctions and reloading (chapters 6, 7 and 8). Every skill in play is 60."""

import pytest

from rules.brp import BRP
from rules.brp.combat import actions
from rules.brp.gear import weapons
from rules.brp.gear.items import GEAR
from rules.brp.house_rules import BrpRules
from rules.errors import Refusal
from tests.rules.brp.aria import at
from tests.rules.brp.duelling import FOE, armed, attack, blow, rounds, text
from tests.rules.brp.pressing import press

SMG = armed("Submachine gun", fighting=True)  # 32 shots, 2 a round, and it jams on 98
MISS = "d100: 96"


def written(sheet, stats, name=None):
    return GEAR.edit(sheet, at(), name or sheet.items[0].name, stats=stats).sheet


def figure(outcome, stat):
    return outcome.sheet.items[0].number(stat)


@pytest.mark.parametrize(
    ("weapon", "loaded", "manner", "left"),
    [
        ("Submachine gun", 32, None, 31),
        ("Submachine gun", 1, None, 0),
        ("Submachine gun", 3, "burst", 0),
        ("Submachine gun", 32, "autofire", 0),
        ("Submachine gun", 4, "autofire", 0),
        ("Submachine gun", 32, "autofire 4", 28),
        ("Minigun", 4000, "autofire", 3900),
        ("Minigun", 4000, "autofire 100", 3900),
    ],
)
def test_shots_are_spent(weapon, loaded, manner, left):
    outcome = attack(written(armed(weapon), f"Loaded {loaded}"), FOE, MISS, manner=manner)
    assert (figure(outcome, "Loaded"), f"{left:,} shots left" in text(outcome)) == (left, True)


@pytest.mark.parametrize(
    ("loaded", "manner", "why"),
    [
        (2, "burst", "has only 2 shots left"),
        (1, "burst", "has only 1 shot left"),
        (9, "autofire 10", "has only 9 shots left"),
        (32, "autofire 3", "more shots than the 3 of a burst"),
        (1, "autofire", "more shots than the 3 of a burst"),
        (0, "burst", "is empty"),
        (0, "autofire", "is empty"),
    ],
)
def test_too_few_shots(loaded, manner, why):
    with pytest.raises(Refusal, match=why):
        attack(written(SMG, f"Loaded {loaded}"), FOE, None, manner=manner)


@pytest.mark.parametrize(
    "manners", [(None, None, None), ("burst", None), (None, "burst"), ("autofire 4", "autofire 4")]
)
def test_a_round_has_two_single_shots_or_one_burst(manners):
    gunner = SMG
    for manner in manners[:-1]:
        gunner = attack(gunner, FOE, MISS, manner=manner).sheet
    with pytest.raises(Refusal, match="already attacked"):
        attack(gunner, FOE, None, manner=manners[-1])
    assert "misses" in attack(rounds(gunner), FOE, MISS, manner=manners[-1]).report.headline


@pytest.mark.parametrize(("weapon", "wait"), [("Light crossbow", 2), ("Arbalest", 3), ("Flintlock pistol", 4)])
def test_a_slow_weapon_waits_only_in_a_fight(weapon, wait):
    shooter = armed(weapon, fighting=True)
    shot = attack(written(shooter, "Loaded 2") if weapon.endswith("pistol") else shooter, FOE, "d100: 90").sheet
    with pytest.raises(Refusal, match=f"once in {wait} rounds"):
        attack(rounds(shot, wait - 1), FOE, None)
    assert "misses" in attack(rounds(shot, wait), FOE, "d100: 90").report.headline
    assert BRP.combat.leave(shot, at()).sheet.clocks.reloading == 0
    assert attack(shooter.but(fight=None), FOE, "d100: 90").sheet.clocks.reloading == 0


def test_a_weapon_of_one_attack_a_round_leaves_no_wait():
    assert attack(armed("Self bow", fighting=True), FOE, MISS).sheet.clocks.reloading == 0


@pytest.mark.parametrize(
    ("weapon", "roll", "fault"),
    [
        ("Repeating crossbow", 90, None),
        ("Repeating crossbow", 91, "Repeating crossbow jams."),
        ("Monofilament sword", 91, "Monofilament sword malfunctions."),
        ("Musket", 94, None),
        ("Musket", 95, "A dud round."),
    ],
)
def test_a_malfunction_spoils_a_roll_that_would_have_hit(weapon, roll, fault):
    expert = armed(weapon, stats=f"DEX 15, {weapon} 100")
    outcome = attack(expert, FOE, f"d100: {roll}")
    assert outcome.report.headline.endswith("misses Foe" if fault else "(success)")
    assert (fault or "success") in text(outcome)
    assert bool(outcome.sheet.ticks) == (not fault)


def test_a_jam_fires_nothing_and_so_hits_no_cover():
    outcome = attack(armed("Repeating crossbow").with_skill("Crossbow", 100), FOE, "d100: 91", manner="cover")
    assert (figure(outcome, "Jammed"), figure(outcome, "Loaded"), "It hits" in text(outcome)) == (1, 12, False)


def test_a_thrown_net_that_tangles_is_still_out_of_the_hand():
    outcome = attack(armed("Dagger", "Net"), FOE, MISS, weapon="Net", manner="thrown")
    assert [(item.equipped, item.number("Jammed")) for item in outcome.sheet.items] == [(True, 0), (False, 1)]


def test_a_dud_ends_the_rounds_shooting():
    dud = attack(armed("Light revolver", fighting=True), FOE, "d100: 100 26").sheet
    with pytest.raises(Refusal, match="already attacked"):
        attack(dud, FOE, None)


def test_a_success_that_fate_bought_is_no_malfunction():
    shooter, fated = armed("Repeating crossbow"), {"fate_points": True}
    shifted = press(attack(shooter, FOE, "d100: 91", fated), "Shift to success", at(**fated), shooter, FOE)
    assert (shifted.report.headline.endswith("(success)"), figure(shifted, "Jammed")) == (True, 0)


JAMMED = written(armed("Medium pistol", stats="Repair (Mechanical) 70, Spot 99", fighting=True), "Jammed 1")


@pytest.mark.parametrize(
    ("roll", "deed", "jammed", "broken"),
    [
        (70, "clears", 0, False),
        (71, "fails to clear", 1, False),
        (95, "fails to clear", 1, False),
        (96, "breaks", 0, True),
    ],
)
def test_clearing_a_jam_takes_the_better_of_the_weapon_and_repair(roll, deed, jammed, broken):
    outcome = actions.reload(JAMMED, "medium", at(f"d6: 1; d100: {roll}"))
    assert outcome.report.headline == f"Aria {deed} Medium pistol"
    assert (figure(outcome, "Jammed"), weapons.broken(outcome.sheet.items[0])) == (jammed, broken)


def test_clearing_a_jam_takes_1d6_rounds_from_this_one():
    outcome = actions.reload(JAMMED, None, at("d6: 3; d100: 70"))
    assert "3 rounds" in text(outcome)
    able = [BRP.combat.can_act(rounds(outcome.sheet, count), BrpRules()) for count in range(4)]
    assert able == [False, False, False, True]


@pytest.mark.parametrize(("typed", "loaded"), [(None, [7, 6]), ("heavy", [8, 0])])
def test_reloading_fills_the_named_gun_or_else_the_emptiest(typed, loaded):
    both = written(written(armed("Heavy pistol", "Light revolver"), "Loaded 7"), "Loaded 0", "Light revolver")
    assert [item.number("Loaded") for item in actions.reload(both, typed, at()).sheet.items] == loaded


@pytest.mark.parametrize(
    "sheet", [SMG, armed("Rapier"), SMG.but(items=(weapons.with_figure(SMG.items[0], "Loaded", None),))]
)
def test_what_is_full_or_holds_no_shots_needs_no_loading(sheet):
    with pytest.raises(Refusal, match="no firearm that needs loading"):
        actions.reload(sheet, None, at())


def test_only_the_first_shot_of_a_burst_is_special_and_armour_meets_each():
    # At 80%, 16 impales: 3 + 3, then 5 and 2, each less 3 for the advanced light helmet.
    foe = armed("Advanced light helmet", name="Foe")
    outcome = blow(SMG, foe, "d100: 16", "d8: 3 3; d3: 3; d8: 5 2", manner="burst")
    assert [wound.damage for wound in outcome.others[0].wounds] == [3, 2]
    assert outcome.report.headline == "Aria lands a special hit on Foe for 5 damage"
    [damage] = (section for section in outcome.report.sections if section.title == "Damage")
    assert damage.lines[0] == "d3: 3 shots on target"


def test_each_further_shot_finds_its_own_location():
    dice, rules = "d8: 1; d3: 2; d8: 2; d20: 1", {"hit_locations": True}
    outcome = blow(SMG, FOE, "d100: 50", dice, rules=rules, manner="burst, head")
    assert [(wound.location, wound.damage) for wound in outcome.others[0].wounds] == [("head", 1), ("right leg", 2)]
    assert outcome.report.headline == "Aria hits Foe for 3 damage"


def test_the_working_of_a_long_volley_is_cut():
    foe = armed("Advanced heavy helmet", name="Foe")
    outcome = blow(SMG, foe, "d100: 50", f"d8: 1; d20: 20; d8: {'1 ' * 19}", manner="autofire 20")
    # The attacker has 21 lines, of which 8 and 2 are kept; the target 20, of which 12 and 4.
    own, theirs = (section.lines for section in outcome.report.sections[-2:])
    assert (own[8], theirs[12]) == ("… 11 more lines", "… 4 more lines")


def test_a_burst_ends_the_rounds_shooting_but_a_single_shot_does_not():
    pistol = armed("Light pistol", fighting=True)  # 3 a round, at ranks 13, 8 and 3
    for _ in range(3):
        pistol = attack(pistol, FOE, MISS).sheet
    assert (pistol.this_round.attacks, attack(SMG, FOE, MISS, manner="burst").sheet.this_round.attacks) == (3, 2)

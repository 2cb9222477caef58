"""The attack roll: its chance, its manners and what forbids it (chapters 3, 6 and 7). Every skill in play is 60."""

import pytest

from rules.brp import BRP
from rules.brp.combat import actions, manners, mounts
from rules.brp.gear import weapons
from rules.brp.gear.items import GEAR
from rules.brp.house_rules import BrpRules
from rules.brp.states import Hold
from rules.errors import Refusal
from tests.rules.brp.aria import at, typed
from tests.rules.brp.duelling import FOE, armed, attack, blow, text
from tests.rules.brp.pressing import labels

LOCATED, FATED = {"hit_locations": True}, {"fate_points": True}
BOXER, FENCER, ARCHER = armed(), armed("Rapier"), armed("Self bow")
GUNNER, PRONE = armed("Submachine gun"), FOE.but(prone=True)
RIDER = mounts.mount(ARCHER, "Horse", {"STR": 28, "SIZ": 26}, at()).sheet


def held(sheet, by="Foe"):
    return sheet.but(grappled=Hold(by=by))


@pytest.mark.parametrize(
    ("attacker", "foe", "options", "chance"),
    [
        (FENCER, FOE, {"manner": "easy"}, "120% (60%, doubled as easy)"),
        (FENCER, FOE, {"manner": "difficult"}, "30% (60%, halved as difficult)"),
        (FENCER, FOE, {"manner": "easy, difficult"}, "60% (60%, easy and difficult cancel out)"),
        (FENCER, FOE, {"manner": "called shot"}, "30% (60%, halved as difficult (a small mark))"),
        (FENCER, FOE, {"manner": "head", "rules": LOCATED}, "30% (60%, halved as difficult (a small mark))"),
        (FENCER, FOE, {"modifier": "+15"}, "75%"),
        (held(BOXER), FOE, {}, "120% (60%, doubled as easy (held by the target))"),
        (held(BOXER, by="Ogre"), FOE, {}, "60%"),
        (held(armed("Dagger")), FOE, {}, "60%"),
        (held(BOXER), FOE, {"weapon": "Grapple"}, "25%"),
        (ARCHER, PRONE, {"distance": 80}, "120% (60%, doubled as easy (a prone target))"),
        (ARCHER, PRONE, {"distance": 161}, "6%"),  # a fifth, and Difficult
        (armed("Derringer"), FOE, {"distance": 3}, "120%"),
        (armed("Derringer"), FOE, {"distance": 4}, "30%"),  # within DEX/3, but past its range of 3
        (armed("Self bow", stats="Bow 51"), FOE, {"manner": "aim"}, "57%"),  # a tenth, rounded up
        (armed("Self bow", stats="Bow 50"), FOE, {"manner": "aim x2"}, "60%"),
        (ARCHER, FOE, {"manner": "aim 1", "distance": 160}, "36%"),
        (armed("Self bow", stats="Bow 61"), FOE, {"distance": 320}, "13%"),
        (armed("Sawn-off shotgun"), FOE, {"distance": 20}, "60%"),
        (armed("Javelin"), FOE, {"distance": 100}, "12%"),  # no small weapon, so four times its 25 m
        (armed("Light crossbow").but(prone=True), FOE, {}, "60%"),
        (ARCHER.but(prone=True), FOE, {}, "30%"),
    ],
)
def test_the_chance_to_hit(attacker, foe, options, chance):
    assert f"96 against {chance}" in text(attack(attacker, foe, "d100: 96" + fumble(chance), **options))


def fumble(chance):
    """96 fumbles at 20% or less, and 26 on the table is only a fall."""
    return " 26" if int(chance.partition("%")[0]) <= 20 else ""


@pytest.mark.parametrize(("weapon", "most"), [("Sawn-off shotgun", 20), ("Javelin", 100), ("Dart", 40)])
def test_past_its_reach_a_missile_is_refused(weapon, most):
    with pytest.raises(Refusal, match=f"reaches {most} m at the very most, and that is {most + 1} m"):
        attack(armed(weapon), FOE, None, distance=most + 1)


@pytest.mark.parametrize(("distance", "grade"), [(160, "critical"), (161, "success")])
def test_at_long_range_no_hit_is_more_than_a_success(distance, grade):
    assert attack(ARCHER, FOE, "d100: 1", distance=distance).report.headline.endswith(f"({grade})")


@pytest.mark.parametrize(
    ("skill", "options", "roll", "covered"),
    [
        (72, {}, 37, True),  # the book's example
        (72, {}, 72, True),
        (71, {}, 72, False),
        (120, {}, 95, True),
        (120, {}, 96, False),
        (72, {"modifier": "-20"}, 17, True),  # 16% to hit
        (72, {"modifier": "-20"}, 72, True),
        (72, {"modifier": "-20"}, 73, False),
        (72, {"modifier": "+20"}, 73, False),
        (60, {"distance": 320}, 60, True),  # 6% to hit
        (60, {"distance": 320}, 61, False),
    ],
)
def test_a_miss_within_the_unmodified_rating_hits_the_cover(skill, options, roll, covered):
    outcome = attack(ARCHER.with_skill("Bow", skill), FOE, f"d100: {roll}", manner="cover", **options)
    assert ("misses" in outcome.report.headline, "It hits the cover." in text(outcome)) == (True, covered)


def test_with_no_cover_a_miss_is_only_a_miss():
    assert "cover" not in text(attack(ARCHER, FOE, "d100: 31", manner="difficult"))


@pytest.mark.parametrize(("dex", "manner", "rank"), [(6, "aim", 1), (11, "aim 2", 1), (13, "aim", 8)])
def test_each_aim_takes_five_dex_ranks(dex, manner, rank):
    shooter = armed("Light pistol", stats=f"DEX {dex}", fighting=True)
    assert f"At DEX rank {rank}\n" in text(attack(shooter, FOE, "d100: 90", manner=manner))


@pytest.mark.parametrize(
    ("attacker", "options", "why"),
    [
        (armed("Light pistol", stats="DEX 5"), {"manner": "aim"}, "takes 5 DEX ranks"),
        (armed("Light pistol", stats="DEX 10"), {"manner": "aim 2"}, "takes 5 DEX ranks"),
        (ARCHER, {"manner": "aim", "distance": 161}, "no help past twice"),
        (ARCHER, {"manner": "aim 0"}, "after “aim” must be at least 1"),
        (GUNNER, {"manner": "autofire 101"}, "at most 100"),
        (FENCER, {"manner": "aim"}, "Rapier is none"),
        (ARCHER, {"manner": "burst"}, "can't fire bursts"),
        (GUNNER, {"manner": "burst, autofire"}, "can't be burst and autofire at once"),
        (FENCER, {"manner": "darkness, pitch black"}, "at once"),
        (FENCER, {"manner": "head, chest", "rules": LOCATED}, "at once"),
        (FENCER, {"manner": "head butt to the shin"}, "manner of attack"),
        (ARCHER, {"manner": "knockout"}, "takes a fist or a melee weapon"),
        (BOXER, {"manner": "knockout", "weapon": "Grapple"}, "takes a fist or a melee weapon"),
        (BOXER, {"manner": "knockout, special effect"}, "meant to spare"),
        (FENCER, {"manner": "charge"}, "takes a mount"),
        (RIDER, {"manner": "charge"}, "takes a hand weapon"),
        (GUNNER, {"manner": "martial arts"}, "no help with a gun"),
        (FENCER, {"manner": "martial arts"}, "has no Martial Arts"),
        (FENCER, {"distance": 5}, "Rapier is no missile weapon"),
        (FENCER, {"manner": "thrown"}, "Rapier is no missile weapon"),
        (FENCER, {"manner": "pin"}, "has no hold on Foe"),
        (FENCER, {"manner": "retrieve"}, "No weapon of Aria's is stuck in Foe"),
        (held(FENCER), {}, "is held, and can use only"),
        (FENCER, {"manner": "maximum damage"}, "Fate points are off"),
        (armed("Rapier", stats="POW 6"), {"manner": "maximum damage", "rules": FATED}, "costs 7 power points.* has 6"),
    ],
)
def test_attacks_that_are_refused(attacker, options, why):
    with pytest.raises(Refusal, match=why):
        attack(attacker, FOE, None, **options)


def test_the_last_power_points_can_buy_maximum_damage():
    outcome = blow(
        armed("Rapier", stats="POW 7"), FOE.but(typed={"HP": 30}), "d100: 60", "d4: 1", rules=FATED, manner="maximum"
    )
    assert (outcome.sheet.power_points, outcome.others[0].hit_points) == (0, 30 - 7 - 1)


@pytest.mark.parametrize(
    ("roll", "options", "offered"),
    [
        (60, {}, True),
        (3, {}, False),  # a critical does the most already
        (30, {"manner": "knockout"}, False),
        (60, {"manner": "maximum damage"}, False),
        (25, {"weapon": "Grapple"}, False),
    ],
)
def test_when_maximum_damage_is_offered(roll, options, offered):
    buttons = labels(attack(BOXER, FOE, f"d100: {roll}", FATED, **options))
    assert any(label.startswith("Maximum damage") for label in buttons) == offered


@pytest.mark.parametrize(
    ("hold", "locations", "expected"),
    [(None, False, set()), ("Foe", False, {"pin"}), (None, True, {"head"})],
)
def test_holds_and_locations_are_suggested_only_where_they_apply(hold, locations, expected):
    offered = manners.offered(BOXER.but(holding=hold), BrpRules(hit_locations=locations))
    assert set(offered) & {"pin", "head", "aim"} == {"aim", *expected}


@pytest.mark.parametrize(
    ("weapon", "style", "manner", "roll", "dice", "damage"),
    [
        (None, "Martial Arts (Karate) 40", None, 40, "d3: 1 2; d4: 1", 4),
        (None, "Martial Arts (Karate) 40", None, 41, "d3: 1; d4: 1", 2),
        ("Long sword", "Martial Arts (Karate) 40", None, 40, "d8: 1; d4: 1", 2),
        ("Long sword", "Martial Arts (Karate) 40", "martial arts", 40, "d8: 1 2; d4: 1", 4),
        ("Long sword", "Martial Arts (Fencing) 40", None, 40, "d8: 1 2; d4: 1", 4),
        ("Long sword", "Martial Arts (Sword) 40", None, 40, "d8: 1 2; d4: 1", 4),
        (None, "Martial Arts (Fencing) 40", None, 40, "d3: 1; d4: 1", 2),
        (None, "Martial Arts (Karate) 20, Martial Arts (Savate) 40", None, 40, "d3: 1 2; d4: 1", 4),
    ],
)
def test_a_roll_under_a_fitting_martial_art_rolls_the_base_damage_twice(weapon, style, manner, roll, dice, damage):
    outcome = blow(armed(*filter(None, [weapon]), stats=style), FOE, f"d100: {roll}", dice, manner=manner)
    assert 14 - outcome.others[0].hit_points == damage


def test_martial_arts_counts_its_effects_and_earns_its_own_tick():
    monk = BRP.effects.begin(armed(stats="Martial Arts 40"), "Focus", "Martial Arts +10", None, at()).sheet
    outcome = attack(monk, FOE, "d100: 50")
    assert "Under Martial Arts 50% too" in text(outcome)
    assert outcome.sheet.ticks == ("Brawl", "Martial Arts")
    assert attack(monk, FOE, "d100: 50", manner="easy").sheet.ticks == ()
    assert attack(monk, FOE, "d100: 51").sheet.ticks == ("Brawl",)
    assert "Martial Arts" not in text(attack(monk, FOE, "d100: 25", weapon="Grapple"))


@pytest.mark.parametrize(("quantity", "in_hand"), [(1, []), (2, ["Dagger"])])
def test_a_thrown_weapon_leaves_the_hand_unless_there_are_more(quantity, in_hand):
    thrower = GEAR.add(typed(), at(), "Dagger", quantity=quantity, equip=True).sheet
    after = attack(thrower, FOE, "d100: 90", manner="throw").sheet
    assert [item.name for item in weapons.in_hand(after)] == in_hand


@pytest.mark.parametrize(
    ("options", "weapon"), [({}, "Rapier"), ({"distance": 10}, "Dagger"), ({"manner": "thrown"}, "Dagger")]
)
def test_at_a_distance_the_weapon_that_reaches_is_used(options, weapon):
    assert f"with {weapon}" in attack(armed("Rapier", "Dagger"), FOE, "d100: 15", **options).report.headline


STUCK = blow(armed("Short spear", fighting=True), FOE, "d100: 12", "d6: 1 1; d4: 1; d100: 31")


@pytest.mark.parametrize(("roll", "deed", "freed"), [(60, "pulls", True), (61, "fails to pull", False)])
def test_retrieving_a_weapon_takes_the_full_skill_and_leaves_one_open(roll, deed, freed):
    outcome = attack(STUCK.sheet, STUCK.others[0], f"d100: {roll}", manner="retrieve", weapon="short")
    assert outcome.report.headline == f"Aria {deed} Short spear from Foe"
    assert (outcome.sheet.items[0].equipped, outcome.others[0].impaled) == (freed, not freed)
    riposte = attack(armed(name="Foe"), outcome.sheet, "d100: 95; d3: 1; d4: 1")
    assert (labels(riposte), "95 against 120%" in text(riposte)) == ([], True)


def test_only_a_weapon_that_is_out_of_the_hand_and_fits_the_wound_can_be_retrieved():
    packed = GEAR.add(GEAR.add(armed("Short spear"), at(), "Broadsword").sheet, at(), "Rope").sheet
    with pytest.raises(Refusal, match="No weapon"):
        attack(packed, STUCK.others[0], None, manner="retrieve")


def test_the_first_action_of_a_round_names_no_rank_and_moving_first_is_allowed():
    moved = actions.move(armed(fighting=True), 5, at()).sheet
    assert "DEX rank" not in text(attack(moved, FOE, "d100: 90"))

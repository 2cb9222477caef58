"""Who can parry or dodge, at what chance, and what it costs (chapters 3, 6 and 7). Every skill in play is 60."""

import pytest

from rules.brp import BRP
from rules.brp.combat import actions, defences, mounts
from rules.brp.creation.creatures import CREATURES, KIND
from rules.brp.gear import weapons
from rules.brp.gear.items import GEAR
from rules.brp.house_rules import BrpRules
from rules.sheet import ItemKind
from tests.rules.brp.aria import at, typed
from tests.rules.brp.duelling import FOE, armed, attack, blow, rounds, text
from tests.rules.brp.pressing import labels

BOXER, SWORDSMAN, ARCHER, BASHER = armed(), armed("Broadsword"), armed("Self bow"), armed("Light mace")
HIT, SPECIAL, LOCATED = "d100: 50", "d100: 12", {"hit_locations": True}


def foe(*items, **options):
    return armed(*items, name="Foe", **options)


def bare(*armour):
    """With no Shield skill, which would bring a shield."""
    return foe(*armour).but(skills={"Brawl": 60, "Dodge": 60})


def question(attacker, defender, rolled=HIT, **options):
    [prompt] = attack(attacker, defender, rolled, **options).report.prompts
    return prompt


def offered(attacker, defender, rolled=HIT, **options):
    return {each.value: each.chance for each in question(attacker, defender, rolled, **options).choices[:-1]}


def riding(sheet):
    return mounts.mount(sheet, "Horse", {"STR": 28, "SIZ": 26}, at()).sheet


@pytest.mark.parametrize(
    ("attacker", "defender", "chances"),
    [
        (BOXER, bare(), {"parry Brawl": "60%", "dodge": "60%"}),
        (BOXER, typed(name="Foe"), {"parry Brawl": "25%", "dodge": "26%"}),
        (BOXER, foe("Rapier", stats="Parry 45"), {"parry Rapier": "45%", "dodge": "60%"}),
        (BOXER, foe("Rapier", stats="Parry 45, Parry (Sword) 70"), {"parry Rapier": "70%", "dodge": "60%"}),
        (BOXER, foe("Blackjack"), {"parry Brawl": "60%", "dodge": "60%"}),  # it can't parry
        (BOXER, foe("Halberd"), {"parry Halberd": "30%", "dodge": "60%"}),  # it needs STR 13
        (BOXER, foe("Rapier").but(prone=True), {"parry Rapier": "30%", "dodge": "30%"}),
        (BOXER, foe("Rapier").timed(stunned=12), {"parry Rapier": "60% after Idea", "dodge": "60% after Idea"}),
        (BOXER, foe("Rapier", stats="Rapier 1, Brawl 1, Dodge 0"), {"parry Rapier": "1%"}),
        (BOXER, foe("Rapier", stats="Rapier 0, Brawl 0, Dodge 1"), {"dodge": "1%"}),
        (BOXER, riding(foe("Rapier", stats="Ride 40")), {"parry Rapier": "50%", "dodge": "30%"}),
        (armed("Javelin"), foe("Buckler"), {"parry Buckler": "15%", "dodge": "60%"}),
        (ARCHER, foe("Rapier"), {"dodge": "30%"}),
        (ARCHER, riding(foe("Round shield")), {"parry Round shield": "30%", "dodge": "30%"}),
    ],
)
def test_each_defence_shows_its_chance(attacker, defender, chances):
    assert offered(attacker, defender) == chances


def test_a_shield_of_no_known_size_is_a_small_one_against_missiles():
    bearer = GEAR.add(FOE, at(), "Barrel lid", kind=ItemKind.SHIELD, equip=True).sheet
    assert offered(ARCHER, bearer)["parry Barrel lid"] == "15%"


@pytest.mark.parametrize(("stats", "best"), [("Dodge 61", "dodge"), ("Dodge 59", "parry Rapier")])
def test_the_best_defence_is_advised_and_the_question_waits(stats, best):
    prompt = question(BOXER, foe("Rapier", stats=stats))
    assert (prompt.advised, prompt.lasting) == (best, True)


@pytest.mark.parametrize(
    ("items", "stats", "heard"),
    [
        (["Rapier"], "", ["Parry"]),
        (["Rapier", "Buckler"], "", ["Parry 1", "Parry 2"]),
        (["Rapier", "Buckler"], "Brawl 61", ["Parry 1", "Parry 2", "Block"]),
        (["Rapier", "Buckler", "Dagger"], "Brawl 61", ["Parry 1", "Parry 2", "Parry 3"]),
        (["Rapier", "Buckler", "Dagger", "Sai"], "", ["Parry 1", "Parry 2", "Parry 3"]),
        (["Rapier", "Buckler"], "Brawl 61, Rapier 61", ["Parry 1", "Parry 2"]),
    ],
)
def test_at_most_three_parries_are_offered_and_in_public_they_name_no_weapon(items, stats, heard):
    assert [each.overheard for each in question(BOXER, foe(*items, stats=stats)).choices[:-2]] == heard


def test_a_beast_does_not_parry():
    assert labels(attack(BOXER, CREATURES.make("Wolf", KIND.in_book("Wolf"), at()).sheet, HIT)) == [
        "Dodge",
        "No defence",
    ]


@pytest.mark.parametrize(("first", "then"), [("Parry", {"parry Rapier": "30%"}), ("Dodge", {"dodge": "30%"})])
def test_parries_and_dodges_do_not_mix(first, then):
    [defender] = blow(BOXER, foe("Rapier", fighting=True), HIT, HIT, first).others
    assert offered(BOXER, defender) == then


def test_the_free_dodge_waits_through_a_parry():
    careful = actions.fight_defensively(foe("Rapier", stats="Dodge 90", fighting=True), at()).sheet
    for defence in ("Parry", "Dodge"):
        [careful] = blow(BOXER, careful, HIT, "d100: 20", defence).others
    assert offered(BOXER, careful) == {"parry Rapier": "30%", "dodge": "60%"}


@pytest.mark.parametrize(
    ("first", "defence", "second", "dodges"),
    [
        ("Self bow", "Dodge", "Self bow", False),
        ("Self bow", "Dodge", "Javelin", True),
        ("Javelin", "Dodge", "Self bow", True),
        ("Rapier", "Dodge", "Self bow", True),
        ("Self bow", "Parry", "Self bow", True),
    ],
)
def test_only_the_first_shot_of_a_round_can_be_dodged(first, defence, second, dodges):
    careful = actions.fight_defensively(foe("Kite shield", stats="Dodge 90", fighting=True), at()).sheet
    [careful] = blow(armed(first), careful, HIT, "d100: 20", defence).others
    assert (defences.DODGE in defences.choices(careful, weapons.WEAPONS[second], BrpRules())) == dodges


@pytest.mark.parametrize(("defence", "verb"), [("Parry", "parries"), ("Dodge", "dodges")])
def test_a_plain_defence_harms_nothing(defence, verb):
    outcome = blow(SWORDSMAN, foe("Rapier"), HIT, HIT, defence)
    assert outcome.report.headline == f"Foe {verb} Aria's attack"
    assert [section.title for section in outcome.report.sections] == ["Defence"]


def test_a_shield_that_stops_an_arrow_does_not_harm_the_bow():
    assert blow(ARCHER, foe("Kite shield"), HIT, "d100: 1", "Parry").sheet.items[0].number("Wear") == 0


def test_a_parry_does_not_open_a_wound_that_is_held_shut():
    cut = blow(SWORDSMAN, foe("Rapier", fighting=True), SPECIAL, "d8: 1; d4: 1").others[0]
    held = actions.staunch(rounds(cut), at("d100: 70")).sheet
    assert blow(BOXER, held, HIT, "d100: 30", "Parry").others[0].held


def test_one_who_is_too_stunned_to_parry_takes_the_whole_blow():
    dazed = foe("Rapier").timed(stunned=12)
    [after] = blow(SWORDSMAN, dazed, HIT, "d100: 76; d8: 1; d4: 1", "Parry").others
    assert (after.hit_points, after.items) == (11, dazed.items)


@pytest.mark.parametrize(
    ("attacker", "defender", "headline", "left"),
    [
        (SWORDSMAN, bare(), "Foe parries Aria's attack, and takes 2 damage", 12),
        (SWORDSMAN, bare("Soft leather"), "Foe parries Aria's attack, and takes 1 damage", 13),
        (SWORDSMAN, bare("Ring"), "Foe parries Aria's attack", 14),
        (BOXER, bare(), "Foe parries Aria's attack", 14),
        (armed("Whip"), bare(), "Foe parries Aria's attack", 14),  # 1d3−1
    ],
)
def test_a_bare_handed_parry_takes_a_weapons_least_damage(attacker, defender, headline, left):
    outcome = blow(attacker, defender, HIT, HIT, "Parry")
    assert (outcome.report.headline, outcome.others[0].hit_points) == (headline, left)


def test_a_bare_handed_parry_hurts_the_arm_and_wears_no_blade():
    outcome = blow(SWORDSMAN, bare(), HIT, "d100: 1", "Parry", rules=LOCATED)
    assert (outcome.others[0].wounds[0].location, outcome.sheet.items) == ("left arm", SWORDSMAN.items)


@pytest.mark.parametrize(
    ("guard", "seized"), [("Grapple", None), ("Rapier", ("right arm",)), ("Buckler", ("left arm",))]
)
def test_only_grapple_parries_a_grapple_and_any_other_parry_offers_its_arm(guard, seized):
    defender = foe("Rapier", "Buckler", stats="Grapple 90")
    defence = "Parry with " + guard
    [after] = blow(BOXER, defender, "d100: 25", HIT, defence, rules=LOCATED, weapon="Grapple").others
    assert (after.grappled and after.grappled.locations) == seized


# A light mace is 1d6+2, and crushing makes its modifier 2d4. A flail has 7 HP, and a buckler 15.
@pytest.mark.parametrize(
    ("guard", "wear", "dice", "worn", "lost"),
    [
        ("Flail", 0, "d6: 3; d4: 1 1; d100: 50", 7, 0),  # 7 against 7, and nothing is left over
        ("Flail", 0, "d6: 4; d4: 1 1; d100: 55 1", 7, 1),
        ("Flail", 0, "d6: 1; d4: 1 1; d100: 40", 5, 0),
        ("Flail", 0, "d6: 1; d4: 1 1; d100: 41; d4: 1", 4, 0),  # held, it takes 3 + 1d4
        ("Buckler", 12, "d6: 1; d4: 1 1; d100: 60 1", 15, 2),  # 5 against the 3 that are left
    ],
)
def test_a_parried_crush_is_matched_against_the_guard(guard, wear, dice, worn, lost):
    defender = GEAR.edit(foe(guard), at(), guard, stats=f"Wear {wear}").sheet
    outcome = blow(BASHER, defender, SPECIAL, f"{HIT}; {dice}", "Parry")
    assert (outcome.others[0].items[0].number("Wear"), 14 - outcome.others[0].hit_points) == (worn, lost)
    assert outcome.report.headline.startswith("Aria smashes through" if lost else "Foe parries Aria's crushing blow")


@pytest.mark.parametrize(
    ("guard", "dice", "location"), [("Buckler", "", "left arm"), ("Rapier", "d20: 1", "right leg")]
)
def test_what_smashes_through_a_shield_lands_on_its_arm_less_armour(guard, dice, location):
    defender = GEAR.edit(foe(guard, "Soft leather"), at(), guard, stats="Wear 13").sheet
    rolled = f"{HIT}; d6: 1; d4: 1 1; d100: 65; {dice}; d100: 1"
    [wound] = blow(BASHER, defender, SPECIAL, rolled, "Parry", rules=LOCATED).others[0].wounds
    assert (wound.location, wound.damage) == (location, 5 - 2 - 1)


def test_armour_can_stop_what_smashes_through():
    outcome = blow(BASHER, foe("Flail", "Ring"), SPECIAL, f"{HIT}; d6: 4; d4: 1 1; d100: 55", "Parry")
    assert outcome.report.headline == "Aria smashes through the parry and hits Foe, to no harm"


def test_a_weaklings_crush_that_is_held_does_the_guard_no_good():
    weakling = armed(stats="STR 3 SIZ 8")  # −1d6, which only the crush cancels
    defender = GEAR.edit(foe("Flail"), at(), "Flail", stats="Wear 1").sheet
    [after] = blow(weakling, defender, SPECIAL, f"{HIT}; d3: 1; d100: 26; d6: 6", "Parry").others
    assert after.items == defender.items


@pytest.mark.parametrize(
    ("stats", "manner", "rolled", "dice", "lost"),
    [
        ("Wear 7", None, SPECIAL, "d100: 30; d6: 1; d4: 1", 4),  # it is broken already
        ("HP 0", None, SPECIAL, f"{HIT}; d6: 1; d4: 1", 4),
        ("HP 7", "knockout", "d100: 6", f"{HIT}; d6: 1; d4: 1", 3),
        ("HP 7", None, HIT, HIT, 0),
    ],
)
def test_otherwise_a_blunt_weapon_follows_the_matrix(stats, manner, rolled, dice, lost):
    defender = GEAR.edit(foe("Flail"), at(), "Flail", stats=stats).sheet
    assert 14 - blow(BASHER, defender, rolled, dice, "Parry", manner=manner).others[0].hit_points == lost


def test_the_defences_of_one_who_is_not_under_attack():
    suggested = BRP.offers["defence"](foe("Rapier"), BrpRules())
    assert suggested == ["Parry with Rapier", "Dodge", "No defence"]


def test_only_the_broken_weapon_is_difficult():
    defender = GEAR.edit(foe("Rapier", "Buckler"), at(), "Rapier", stats="Wear 15").sheet
    assert offered(BOXER, defender) == {"parry Rapier": "30%", "parry Buckler": "60%", "dodge": "60%"}
    assert "halved as difficult (a broken weapon)" in text(blow(BOXER, defender, HIT, "d100: 30", "Parry with Rapier"))


def test_a_weapon_that_is_too_heavy_says_so():
    assert "(Halberd needs STR 13 and DEX 9)" in text(blow(BOXER, foe("Halberd"), HIT, "d100: 30", "Parry"))


def test_brawl_blocks_only_if_it_beats_the_best_guard():
    assert "Block with Brawl" not in labels(attack(BOXER, foe("Rapier", "Buckler", stats="Rapier 40"), HIT))


def test_only_one_dodge_is_free():
    careful = actions.fight_defensively(foe("Rapier", stats="Dodge 90", fighting=True), at()).sheet
    for _ in range(3):
        [careful] = blow(BOXER, careful, HIT, "d100: 20", "Dodge").others
    assert offered(BOXER, careful) == {"dodge": "30%"}

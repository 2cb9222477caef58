"""An attack's roll, damage and working (§6.10 to §6.12, §56.1, §57.4). The foe has defence 15, EN 15 and FT 20."""

import pytest

from rules.action import Answer
from rules.dragonquest.combat import attacks
from rules.dragonquest.creation import shapes
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.dragonquest.casualties import ARCHER, BEAST, FOE, SWORDSMAN, attack, holding, pools, told, under
from tests.rules.dragonquest.heroes import edited, exactly, hero, hurt, scene

DUELLIST = hero("Dagger 3", name="Foe", gear=["Dagger"]).posed(guard="evading")
"""Defence 15 + 10 + 12 = 37 in melee. The dagger strikes at 40 + 15 + 12 = 67, for D + 1."""


def test_the_working_of_a_hit():
    report = attack(SWORDSMAN, "d100: 40; d10: 1").report
    assert report.working == ["Rolled 40 against 63% (78%, −15 defence)", "to EN ≤9 · grievous ≤3"]
    assert [section.lines for section in report.sections] == [
        [
            "D100 40, strike chance 78% before the target's defence and state",
            "Broadsword 55%, +15 MD, +8 rank 2",
            "Damage 5: D10 1, +4 Broadsword",
        ],
        ["Defence 15 AG"],
    ]
    assert (report.headline, report.overheard) == ("Hit: Foe takes 5 to FT", "Hit: Hero attacks Foe")


@pytest.mark.parametrize(("chance", "bands"), [(10, ["to EN ≤2 · grievous ≤1"]), (9, ["to EN ≤1"]), (0, [])])
def test_only_the_bands_that_exist_are_shown(chance, bands):
    assert attack(SWORDSMAN, "d100: 50", modifier=f"{chance - 63}").report.working[1:] == bands


@pytest.mark.parametrize(("modifier", "grade"), [("-54", "Endurance hit"), ("-62", "Endurance hit"), ("-63", "Miss")])
def test_a_one_is_never_grievous_at_a_chance_under_ten(modifier, grade):
    rolled = "d100: 1" if grade == "Miss" else "d100: 1; d10: 1"
    assert attack(SWORDSMAN, rolled, modifier=modifier).report.headline.startswith(grade)


@pytest.mark.parametrize(
    ("chance", "rolled", "grade"), [(9, "d100: 1; d10: 1", "Endurance hit"), (0, "d100: 1; d10: 1", "Hit")]
)
def test_an_aspect_that_takes_the_die_below_one_opens_no_band(chance, rolled, grade):
    """Noon is −5 on a Solar aspect's die."""
    outcome = attack(SWORDSMAN.described(aspect="Solar"), rolled, modifier=f"noon, {chance - 63}")
    assert outcome.report.headline.startswith(grade)


def test_spells_on_strength_and_agility_are_named():
    lines = told(attack(under("PS +5", SWORDSMAN), "d100: 40; d10: 1", under("AG +2", FOE)))
    assert {"Damage 6: D10 1, +4 Broadsword, +1 PS", "PS includes +5 Charm", "AG includes +2 Charm"} <= set(lines)


@pytest.mark.parametrize(
    ("attacker", "manner", "damage"),
    [
        (hero(gear=["Spear"]), None, "Damage 4: D10 1, +3 Spear"),
        (hero(gear=["Quarterstaff"], MD=16), "two hands", "Damage 3: D10 1, +2 Quarterstaff"),
        (hero(), None, "Damage 1: D10 1, −4 Unarmed"),
    ],
)
def test_a_second_hand_adds_only_where_it_is_a_choice_and_a_hit_does_one_at_least(attacker, manner, damage):
    assert damage in told(attack(attacker, "d100: 15; d10: 1", manner=manner))


@pytest.mark.parametrize(
    ("attacker", "lost"),
    [
        (hero(gear=["Broadsword"], PS=25), 0),
        (hero(gear=["Broadsword"], PS=26), 2),
        (holding("Broadsword", stats="Metal: silvered"), 5),
        (holding("Broadsword", stats="Metal: truesilvered"), 5),
        (holding("Broadsword", stats="Magic 1"), 5),
    ],
)
def test_which_blades_harm_a_beast(attacker, lost):
    """1 + 4, and at PS 26 2 more for strength and 5 less for the form."""
    assert attack(attacker, "d100: 20; d10: 1", BEAST).others[0].fatigue == 20 - lost


@pytest.mark.parametrize(("stats", "lost"), [("Metal: silvered", 0), ("Magic 1", 5)])
def test_silver_is_not_magic(stats, lost):
    target = FOE.but(traits=("needs magic",))
    assert attack(holding("Broadsword", stats=stats), "d100: 20; d10: 1", target).others[0].fatigue == 20 - lost


def test_a_stabbing_dagger_does_not_lodge_and_a_sheet_keeps_fifty_that_do():
    assert attack(holding("Dagger"), "d100: 3; d10: 1").others[0].lodged == ()
    lodged = attack(ARCHER, "d100: 8; d10: 1", FOE.but(lodged=(0,) * 50)).others[0].lodged
    assert lodged == (*(0,) * 49, 3)


def test_an_ordinary_injury_leaves_the_weapon_in_hand():
    assert attack(SWORDSMAN, "d100: 1; d10: 1; d100: 31").sheet.items[0].equipped


@pytest.mark.parametrize(("agility", "times"), [(13, None), (12, 2), (9, 2), (8, 3)])
def test_a_dagger_strikes_more_often_at_the_slow(agility, times):
    notes = attack(holding("Dagger"), "d100: 90", hero(name="Foe", AG=agility)).report.working[2:]
    assert notes == [f"A dagger strikes {times} times a pulse at one so slow."] * bool(times)


@pytest.mark.parametrize(("attacker", "distance"), [(SWORDSMAN, None), (holding("Dagger"), 2)])
def test_neither_a_sword_nor_a_thrown_dagger_does(attacker, distance):
    assert attack(attacker, "d100: 90", hero(name="Foe", AG=8), distance=distance).report.working[2:] == []


@pytest.mark.parametrize(
    ("attacker", "target", "why"),
    [
        (SWORDSMAN, hurt(FOE, 23, "endurance"), "already dead"),
        (SWORDSMAN.posed(must_pass=True), FOE, "off balance"),
        (SWORDSMAN.posed(reeling=True), FOE, "reeling"),
    ],
)
def test_who_cannot_attack_or_be_attacked(attacker, target, why):
    with pytest.raises(Refusal, match=why):
        attack(attacker, None, target)


def test_only_a_missile_weapon_in_a_tracked_fight_needs_loading():
    shooters = (ARCHER, ARCHER.but(fight=1), SWORDSMAN.but(fight=1))
    assert [attack(each, "d100: 90").sheet.stance.loading for each in shooters] == [0, 1, 0]


def test_the_offer_to_parry_waits_and_shows_only_the_defenders_rank():
    outcome = attack(SWORDSMAN, "d100: 71", DUELLIST)
    [offer] = outcome.report.prompts
    assert (offer.lasting, offer.data, offer.choices[0].chance) == (True, {"rank": 2}, "D10 + 3")
    assert "Missed by 30 or more while evading, so may parry" in told(outcome)


@pytest.mark.parametrize(
    ("attacker", "target"),
    [(ARCHER, DUELLIST), (SWORDSMAN, DUELLIST.posed(guard="withdrawing")), (SWORDSMAN, DUELLIST.but(fainted=True))],
)
def test_nobody_parries_an_arrow_or_without_evading(attacker, target):
    assert not attack(attacker, "d100: 99", target, modifier="-30").report.prompts


def parried(rolled, attacker=SWORDSMAN, picked="parry"):
    answer = Answer({"rank": 2}, [picked], others=[attacker])
    return exactly(rolled, lambda scene: attacks.parry(DUELLIST, answer, scene))


def test_a_parry_may_be_declined():
    assert parried(None, picked="none").report.headline == "Foe lets the blow go by"


@pytest.mark.parametrize(
    ("rolled", "total", "headline", "tone"),
    [
        ("d10: 2", 3, "Foe parries, and is thrown off balance", Tone.BAD),
        ("d10: 6; d100: 33", 7, "Foe parries and tries to disarm Hero", Tone.GOOD),
        ("d10: 3; d100: 32 17", 4, "Foe parries and disarms Hero", Tone.GOOD),
        ("d10: 7; d100: 33 53", 8, "Foe parries and tries to disarm Hero. Riposte: miss", Tone.GOOD),
    ],
)
def test_a_parry_is_shown(rolled, total, headline, tone):
    outcome = parried(rolled)
    assert outcome.report.working[0] == f"Parry {total}: D10 {total - 1}, +3 rank, −2 their rank"
    assert (outcome.report.headline, outcome.report.tone, outcome.sheet.stance.must_pass) == (headline, tone, False)


def test_a_disarm_takes_only_the_first_weapon_and_is_overheard():
    """The grip of the unranked is their MD."""
    target = hero(name="Foe", gear=["Mace", "Dagger"])
    assert attack(SWORDSMAN, "d100: 40 14", target, manner="disarm").report.overheard == "Hit: Hero attacks Foe"
    outcome = attack(SWORDSMAN, "d100: 40 15", target, manner="disarm")
    assert [item.equipped for item in outcome.others[0].items] == [False, True]
    assert outcome.report.overheard == "Hit: Foe drops Mace"
    assert "To keep Mace: rolled 15, and it takes under 15" in told(outcome)


SAPPER = holding("Sap", hero(PS=9))
"""Strike chance 40, and D + 1. With the sap's pound, AG is still 15."""


@pytest.mark.parametrize(
    ("attacker", "target", "rolled", "result", "lost"),
    [
        (SAPPER, FOE, "d100: 25; d10: 2", "stunned", 3),
        (SAPPER, FOE, "d100: 25; d10: 3 1", "knocked out", 4),
        (SAPPER, FOE, "d100: 4; d10: 1", "knocked out", 0),
        (edited(SAPPER, "Assassin 0"), FOE, "d100: 25; d10: 1", "knocked out", 0),
        (SAPPER, hero(name="Foe", gear=["Leather"]), "d100: 25; d10: 6", "stunned", 3),
        (SAPPER, hero(name="Foe", gear=["Chainmail"]), "d100: 25", "not knocked out", 0),
        (SAPPER, FOE.but(traits=("needs silver",)), "d100: 4", "not knocked out", 0),
        (SAPPER, FOE.timed(knocked_out=60), "d100: 25; d10: 2", "knocked out", 3),
    ],
)
def test_a_sap(attacker, target, rolled, result, lost):
    outcome = attack(attacker, rolled, target, manner="knockout")
    assert outcome.report.headline.endswith(f"Foe is {result}")
    assert (pools(outcome.others[0]), outcome.others[0].stunned) == ((15, 20 - lost), result == "stunned")


def test_a_knockouts_minutes_are_shown():
    assert "Unconscious for 7 minutes (D10 2 + 5)" in told(attack(SWORDSMAN, "d100: 9; d10: 2", manner="knockout"))


@pytest.mark.parametrize(("agility", "chance"), [(15, 45), (36, 108), (40, 113)])
def test_staying_up_has_the_ceiling_of_a_characteristic_check(agility, chance):
    """3 × AG, to 70 + AG + 3."""
    target = hero(name="Foe", AG=agility)
    lines = told(attack(holding("Spear"), "d100: 30; d10: 2; d100: 1", target, manner="trip", modifier="+50"))
    assert {"Damage 2: D10 2", f"To stay up (3 × AG): rolled 1 against {chance}%"} <= set(lines)


@pytest.mark.parametrize(("weapon", "manner", "tangled"), [("Whip", "entangle", True), ("Spear", "trip", False)])
def test_only_the_entangled_must_get_free(weapon, manner, tangled):
    lines = told(attack(holding(weapon), "d100: 10; d10: 1; d100: 46", manner=manner))
    assert ("Getting free takes 2 pass actions before rising" in lines) is tangled


def test_the_prone_cannot_be_tripped_again():
    outcome = attack(holding("Spear"), "d100: 30; d10: 2", FOE.posed(posture="prone"), manner="trip")
    assert outcome.report.headline == "Hit: Foe takes 2 to FT"


@pytest.mark.parametrize(
    ("face", "line"), [(11, "Rolled 11 against IV 12: no worse follows"), (14, "Rolled 14 against IV 12")]
)
def test_a_fumbles_second_roll_is_shown_and_slows_only_in_a_tracked_fight(face, line):
    outcome = attack(SWORDSMAN, f"d100: 100 {face}")
    assert {line, "Initiative −10 through the next pulse"} <= set(told(outcome))
    assert (outcome.sheet, outcome.others[0]) == (SWORDSMAN, FOE)


def test_a_fumble_on_the_initiative_value_itself_goes_to_the_table():
    assert "Rolled 12 against IV 12" in told(attack(SWORDSMAN, "d100: 100 12"))


def test_the_splinters_of_a_thrown_weapon_reach_no_foe():
    outcome = attack(holding("Dagger"), "d100: 100 11", distance=2)
    assert (outcome.sheet.endurance, outcome.others[0].endurance) == (14, 15)


def test_a_beast_has_only_its_own_weapons():
    armed = shapes.shift(hero(race="shapechanger", gear=["Broadsword"]), 4, scene()).sheet
    assert "Unarmed 30% unranked" in told(attack(armed, "d100: 90"))

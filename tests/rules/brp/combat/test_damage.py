"""What a blow does when it lands (chapters 6, 7 and 8). Both fighters have HP 14, CON 14, SIZ 13 and +1d4."""

import pytest

from rules.brp.combat import mounts
from rules.brp.gear.items import GEAR
from rules.durations import HOUR
from rules.sheet import ItemKind
from tests.rules.brp.aria import at, charmed
from tests.rules.brp.duelling import FOE, armed, attack, blow, text

HIT, SPECIAL, CRITICAL = "d100: 50", "d100: 12", "d100: 3"
LOCATED, FATED = {"hit_locations": True}, {"fate_points": True}
SWORDSMAN, OGRE = armed("Broadsword"), armed(name="Foe", stats="HP 60")
MAILED, ASLEEP = armed("Ring", name="Foe", stats="HP 60"), FOE.timed(unconscious=HOUR)  # 5 armour


def wielding(weapon):
    return armed(weapon).with_skill("Energy Weapon", 60)


def lost(outcome):
    return outcome.others[0].max_hit_points - outcome.others[0].hit_points


@pytest.mark.parametrize(
    ("first", "dice", "rules", "headline"),
    [
        (HIT, "d8: 1; d4: 1", {}, "Aria hits Foe for 3 damage"),
        (HIT, "d8: 5; d4: 1; d100: 1", {}, "Aria hits Foe for 7 damage, a major wound"),
        (SPECIAL, "d8: 1; d4: 1", {}, "Aria lands a special hit on Foe for 3 damage"),
        (HIT, "d8: 1; d4: 1; d20: 12", LOCATED, "Aria hits Foe in the chest for 3 damage"),
        (HIT, "d8: 8; d4: 1; d20: 13", LOCATED, "Aria hits Foe in the right arm for 8 damage"),  # twice its 4 HP
    ],
)
def test_the_headline_gives_the_damage_and_players_overhear_none(first, dice, rules, headline):
    report = blow(SWORDSMAN, FOE, first, dice, rules=rules).report
    assert (report.headline, report.overheard) == (headline, headline.partition(" for ")[0])


def test_a_second_wound_is_told_apart_from_the_first():
    [hurt] = blow(SWORDSMAN, FOE, HIT, "d8: 1; d4: 1; d20: 12", rules=LOCATED).others
    again = blow(armed(), hurt, HIT, "d3: 1; d4: 1; d20: 1", rules=LOCATED)
    assert again.report.headline == "Aria hits Foe in the right leg for 2 damage"


@pytest.mark.parametrize(
    ("weapon", "first", "manner", "dice", "damage", "line"),
    [
        ("Broadsword", HIT, None, "d8: 4; d4: 1", 1, "6 − 5 armour = 1"),
        ("Broadsword", HIT, None, "d8: 1; d4: 1", 0, "3 − 5 armour = 0"),
        ("Broadsword", CRITICAL, None, "d4: 1", 10, "A critical hit ignores armour."),
        ("Broadsword", "d100: 30", "unarmoured spot", "d8: 1; d4: 1", 3, "It finds a gap in the armour."),
        ("Energy sword", "d100: 30", None, "d10: 1 2; d4: 1", 1, "4 − 3 armour (halved) = 1"),
        ("Light pistol", HIT, None, "d6: 4", 1, "4 − 3 armour = 1"),  # old armour counts for half
        ("Laser pistol", HIT, None, "d8: 4", 1, "4 − 3 armour = 1"),
    ],
)
def test_what_armour_stops(weapon, first, manner, dice, damage, line):
    outcome = blow(wielding(weapon), MAILED, first, dice, manner=manner)
    assert (lost(outcome), line in text(outcome).splitlines()) == (damage, True)


@pytest.mark.parametrize(("weapon", "dice", "damage"), [("Medium pistol", "d8: 8", 0), ("Laser pistol", "d8: 8", 6)])
def test_a_modern_vest_is_8_against_bullets_and_half_its_4_against_energy(weapon, dice, damage):
    assert lost(blow(wielding(weapon), armed("Bulletproof vest", name="Foe"), HIT, dice)) == damage


@pytest.mark.parametrize(
    ("attacker", "first", "dice", "damage", "line"),
    [
        (SWORDSMAN, CRITICAL, "d4: 2", 11, "Broadsword: 9, its maximum"),
        (armed("Short sword"), SPECIAL, "d6: 1 2; d4: 1; d100: 1", 6, "Short sword, doubled as it impales: "),
        (armed("Light club"), SPECIAL, "d6: 1; d4: 1 2; d100: 1", 4, "Modifier, crushing: "),
        (SWORDSMAN.but(prone=True), "d100: 30", "d8: 3", 4, "Prone, so no damage modifier"),
        (armed(stats="STR 3").but(prone=True), "d100: 30", "d3: 3; d4: 1", 2, "Modifier: "),
        (armed("Self bow"), HIT, "d6: 1; d4: 1", 3, ", halved to 1"),
        (armed("Self bow", stats="STR 9 SIZ 7"), HIT, "d6: 6; d4: 3", 4, "Modifier: "),  # a penalty stays whole
        (charmed(SWORDSMAN, "damage +2"), HIT, "d8: 1; d4: 1", 5, "+2 Charm"),
        (charmed(SWORDSMAN, "STR +10"), HIT, "d8: 1; d6: 1", 3, "STR includes +10 Charm"),
        (charmed(SWORDSMAN, "weapon damage +3"), HIT, "d8: 7; d4: 1", 10, "+1 Charm"),  # up to its 9
    ],
)
def test_what_adds_to_the_damage(attacker, first, dice, damage, line):
    outcome = blow(attacker, OGRE, first, dice)
    assert (lost(outcome), line in text(outcome)) == (damage, True)
    assert ("halved to" in text(outcome)) == ("halved" in line)


@pytest.mark.parametrize(
    ("weapon", "dice", "damage"),
    [
        ("Light pistol", "d6: 1 2", 4 + 5),
        ("Light pistol", "d6: 1 6", 4 + 6),
        ("Light pistol", "d6: 5 6", 6 + 6),
        ("Assault rifle", "d6: 6 5 1 2", 14 + 8),  # 2d6+2
        ("Assault rifle", "d6: 1 2 6 5", 8 + 14),
    ],
)
def test_a_spell_on_a_weapon_adds_to_each_roll_of_an_impale_up_to_its_maximum(weapon, dice, damage):
    assert lost(blow(charmed(armed(weapon), "impaling damage +3"), OGRE, SPECIAL, dice)) == damage


def test_a_broken_weapon_halves_its_own_roll_rounding_up():
    stump = GEAR.edit(SWORDSMAN, at(), "Broadsword", stats="Wear 20").sheet
    assert [lost(blow(stump, OGRE, "d100: 30", f"d8: {face}; d4: 1")) for face in (6, 7)] == [4 + 1, 4 + 1]


def test_a_critical_needs_no_power_points_for_its_maximum():
    outcome = blow(SWORDSMAN, OGRE, CRITICAL, "d4: 1", rules=FATED, manner="maximum")
    assert (outcome.sheet.power_points, lost(outcome)) == (11, 10)


def test_special_effect_does_not_raise_a_plain_hit():
    assert not blow(SWORDSMAN, FOE, HIT, "d8: 1; d4: 1", manner="special effect").others[0].bleeding


# A light mace is 1d6+2, so its least is 3.
@pytest.mark.parametrize(
    ("attacker", "foe", "first", "dice", "damage"),
    [
        (armed("Light mace"), FOE, "d100: 30", "d6: 3; d4: 1; d100: 11", 3),  # 6 against 14 is 10%
        (armed("Light mace"), FOE, "d100: 6", "d6: 3; d4: 1; d100: 11", 3),  # a special doesn't crush
        (armed("Light mace"), armed("Soft leather", name="Foe"), "d100: 30", "d6: 3; d4: 1; d100: 6", 2),
        (armed("Light mace"), MAILED, "d100: 30", "d6: 3; d4: 1", 0),
        (armed("Light mace", stats="STR 7 SIZ 7"), FOE, "d100: 30", "d6: 1; d4: 2", 1),  # it rolled less than that
    ],
)
def test_a_failed_knockout_does_the_weapons_least_less_armour(attacker, foe, first, dice, damage):
    outcome = blow(attacker, foe, first, dice, manner="knockout")
    assert (lost(outcome), f"least damage, after armour: {damage}" in text(outcome)) == (damage, True)


@pytest.mark.parametrize(("dice", "out"), [("d3: 2; d4: 3", False), ("d3: 3; d4: 3; d10: 1", True)])
def test_even_one_point_can_knock_out_the_feeble(dice, out):
    feeble = MAILED.with_characteristic("CON", 1)  # 1 against 1 is 50%
    rolled = dice.replace("d10", "d100: 50; d10")
    outcome = blow(armed(), feeble, "d100: 30", rolled, manner="knockout")
    assert (outcome.report.headline == "Aria knocks Foe out", lost(outcome)) == (out, int(out))


def test_a_knockout_does_not_shorten_a_longer_sleep():
    [foe] = attack(armed(), ASLEEP, "d100: 50; d3: 3; d4: 4; d100: 15; d10: 1", manner="knockout").others
    assert (foe.clocks.unconscious, foe.hit_points) == (HOUR, 13)


# 6 damage against CON 14 is 10%, and 1d3+1 rounds of 12 seconds follow.
@pytest.mark.parametrize(
    ("weapon", "dice", "damage", "seconds"),
    [
        ("Stun lance", "d6: 5; d4: 1; d100: 10; d3: 2", 6, 36),
        ("Stun lance", "d6: 5; d4: 1; d100: 11", 6, 0),
        ("Stun pistol", "d6: 3 3; d100: 10; d3: 1", 0, 24),
        ("Stun pistol", "d6: 3 3; d100: 11", 0, 0),
        ("Stun rifle", "d8: 3 3; d100: 10; d3: 3", 6, 48),
        ("Stun rifle", "d8: 3 3; d100: 11", 2, 0),
    ],
)
def test_stun_weapons(weapon, dice, damage, seconds):
    outcome = blow(wielding(weapon), FOE, HIT, dice)
    assert (lost(outcome), outcome.others[0].clocks.stunned) == (damage, seconds)


def test_a_stun_that_armour_stops_does_nothing():
    feeble = armed("Adaptive mesh", name="Foe", stats="CON 3")
    assert blow(wielding("Stun rifle"), feeble, HIT, "d8: 3 3").others == [feeble]


def test_a_flamethrower_sets_its_target_alight():
    [foe] = blow(armed("Flamethrower"), FOE, HIT, "d6: 1 1").others
    assert (foe.hit_points, foe.burning) == (12, "1d6+2")


@pytest.mark.parametrize(
    ("weapon", "dice", "headline", "line"),
    [
        ("Net", "", "Aria entangles Foe", ""),
        ("Garrote", "", "Aria hits Foe, and the GM applies the rest", "It strangles"),
        ("EMP pistol", "d6: 2 3", "Aria hits Foe, and the GM applies the rest", "It harms only machines"),
    ],
)
def test_weapons_that_do_no_damage_of_their_own(weapon, dice, headline, line):
    outcome = blow(wielding(weapon), FOE, HIT, dice)
    assert (outcome.report.headline, lost(outcome), line in text(outcome)) == (headline, 0, True)
    assert (outcome.others[0].entangled, outcome.report.side) == (weapon == "Net", "Aria")


def test_a_renamed_weapon_keeps_the_note_of_what_it_is_like():
    wire = GEAR.add(armed(), at(), "Wire", kind=ItemKind.WEAPON, stats="Like: Garrote", equip=True).sheet
    assert "It strangles" in text(blow(wire, FOE, HIT, ""))


# A kite shield is 1d4. 9 against SIZ 13 is 30%, and 10 is 35%.
@pytest.mark.parametrize(("modifier", "metres"), [(5, 1), (6, 2)])
def test_knockback_is_a_metre_for_each_whole_5_points(modifier, metres):
    outcome = blow(
        armed("Kite shield", stats="STR 20"), OGRE, SPECIAL, f"d4: 4; d6: {modifier}; d100: 30 1", weapon="Kite"
    )
    assert f"Knocked back {metres} m" in text(outcome)


def test_knockback_floors_the_helpless_and_unseats_a_rider():
    bearer, rider = armed("Kite shield"), mounts.mount(FOE, "Horse", {}, at()).sheet
    [floored] = attack(bearer, ASLEEP, "d100: 24; d4: 3 3; d100: 15", weapon="Kite").others
    [fallen] = blow(bearer, rider, SPECIAL, "d4: 3 3; d100: 15 1 1", weapon="Kite").others
    assert (floored.prone, fallen.prone, fallen.mount) == (True, True, None)


def test_the_helpless_are_not_stunned_by_a_crush():
    assert attack(armed(), ASLEEP, "d100: 24; d3: 1; d4: 1 1").others[0].clocks.stunned == 0


@pytest.mark.parametrize(("weapon", "dice", "bars_healing"), [("Knife", "d3: 1 1", False), ("Dagger", "d4: 1 1", True)])
def test_a_weapon_that_sticks_bars_healing_if_it_is_larger_than_a_knife(weapon, dice, bars_healing):
    [scratched] = blow(armed(), OGRE, HIT, "d3: 1; d4: 1").others
    [foe] = blow(wielding(weapon), scratched, SPECIAL, f"{dice}; d4: 1; d100: 31").others
    assert ([bool(wound.lodged) for wound in foe.wounds], foe.impaled) == ([False, True], bars_healing)


def test_an_arrow_sticks_with_no_roll_and_a_difficult_roll_frees_a_blade():
    [shot] = blow(armed("Self bow"), OGRE, SPECIAL, "d6: 1 1; d4: 1").others
    [stabbed] = blow(armed("Rapier"), OGRE, SPECIAL, "d6: 1 1; d4: 1; d100: 30").others
    assert (shot.impaled, stabbed.impaled) == (True, False)


def test_a_single_point_is_still_harm():
    assert blow(SWORDSMAN, MAILED, HIT, "d8: 4; d4: 1").report.headline == "Aria hits Foe for 1 damage"

"""What each kind of fumble does (§52). The swordsman has 15 in everything, TMR 5, and D + 4 for damage."""

import pytest

from rules.dragonquest.combat import attacks, fumbles
from rules.dragonquest.gear import weapons
from rules.durations import WEEK
from rules.fight import Blow
from rules.sheet import ItemKind
from tests.rules.dragonquest.heroes import DQ, exactly, hero, scene

SWORDSMAN = hero("Broadsword 2", gear=["Broadsword"]).but(fight=1)
FOE, SHIELDED = hero(name="Foe"), hero(name="Foe", gear=["Buckler"])


def armed(name, **figures):
    return DQ.gear.add(hero(), scene(), name, equip=True, **figures).sheet


def fumbled(face, rolled=None, sheet=SWORDSMAN, target=FOE, mode=weapons.MELEE):
    weapon = weapons.readied(sheet)[0]
    return exactly(rolled, lambda scene: fumbles.suffer(sheet, weapon, mode, target, face, scene)).attacker


@pytest.mark.parametrize(
    ("face", "rolled", "pools"),
    [
        (10, "d100: 14", (15, 20)),
        (10, "d100: 8", (12, 20)),
        (10, "d100: 13; d10: 2", (13, 20)),
        (11, None, (14, 20)),
        (13, None, (10, 20)),
        (17, None, (14, 20)),
        (19, None, (13, 20)),
        (51, "d100: 45", (15, 20)),
        (51, "d100: 46", (15, 18)),
        (57, "d100: 16", (15, 18)),
        (74, "d10: 1", (15, 20)),
        (74, "d10: 7", (15, 15)),
    ],
)
def test_what_a_fumble_costs(face, rolled, pools):
    after = fumbled(face, rolled)
    assert (after.endurance, after.fatigue) == pools


@pytest.mark.parametrize(
    ("face", "rolled", "pools"),
    [(1, None, (13, 20)), (40, None, (15, 18)), (41, None, (15, 18)), (13, None, (14, 20)), (74, "d10: 7", (15, 13))],
)
def test_a_bare_hand_suffers_in_place_of_a_weapon(face, rolled, pools):
    after = fumbled(face, rolled, hero())
    assert (after.endurance, after.fatigue) == pools


@pytest.mark.parametrize(
    ("face", "rolled", "stats", "in_hand", "broken", "damaged"),
    [
        (1, None, None, False, 1, 0),
        (1, None, "Magic 5", False, 1, 0),
        (20, None, None, False, 0, 0),
        (27, "d100: 45", None, True, 0, 0),
        (27, "d100: 46", None, False, 0, 0),
        (40, None, None, False, 1, 0),
        (40, None, "Magic 5", True, 0, 0),
        (41, None, None, True, 0, 1),
        (70, None, None, False, 1, 0),
        (70, None, "Magic 5", True, 0, 0),
    ],
)
def test_what_becomes_of_the_weapon(face, rolled, stats, in_hand, broken, damaged):
    [weapon] = fumbled(face, rolled, armed("Broadsword", stats=stats)).items
    assert (weapon.equipped, weapon.number("Broken"), weapon.number("Damaged")) == (in_hand, broken, damaged)


@pytest.mark.parametrize(("die", "fate"), [(4, "is broken"), (5, "is shattered")])
def test_a_flawed_weapon_shatters_on_missing_by_five(die, fate):
    lines = fumbles.suffer(SWORDSMAN, SWORDSMAN.items[0], weapons.MELEE, FOE, 71, scene(f"d10: {die}")).lines
    assert fate in "\n".join(lines)


def test_only_one_of_a_pair_breaks():
    [left] = fumbled(40, None, armed("Dagger", quantity=2)).items
    assert (left.quantity, left.equipped, left.number("Broken")) == (1, False, 0)


@pytest.mark.parametrize(
    ("weapon", "target", "mode", "wedged"),
    [
        ("Broadsword", SHIELDED, weapons.MELEE, True),
        ("Broadsword", FOE, weapons.MELEE, False),
        ("Mace", SHIELDED, weapons.MELEE, False),
        ("Dagger", SHIELDED, weapons.RANGED, False),
    ],
)
def test_only_a_point_or_an_edge_wedges_in_a_shield(weapon, target, mode, wedged):
    assert fumbled(60, "d100: 16" if wedged else None, armed(weapon), target, mode).items[0].equipped is not wedged


def test_a_stumble():
    assert [fumbled(33, f"d100: {roll}").stance.posture for roll in (45, 46)] == ["standing", "prone"]


def test_reeling_lasts_through_the_next_pulse():
    sheet, reeling = exactly("d100: 100 29", lambda scene: attacks.attack(SWORDSMAN, Blow(), FOE, scene)).sheet, []
    for _ in range(3):
        reeling.append(sheet.stance.reeling)
        sheet = DQ.combat.end_round(sheet, scene()).sheet
    assert reeling == [True, True, False]


def test_a_pulled_muscle_halves_movement():
    assert fumbled(53, "d100: 46", hero(gear=["Broadsword"], AG=18)).tmr == 3


def test_a_string_in_the_eye():
    after = fumbled(13, None, armed("Short bow"), mode=weapons.RANGED)
    assert (after.endurance, after["MD"], after["PC"], after.effects[0].seconds) == (13, 14, 1, 3 * WEEK)


@pytest.mark.parametrize(
    ("rolled", "modifier", "own", "theirs"),
    [
        ("d100: 100 11", None, (15, 20), (15, 20)),
        ("d100: 100 12", None, (14, 20), (14, 20)),
        ("d100: 100 41", "+37", (15, 20), (15, 20)),
        ("d100: 100 41; d10: 1", "+38", (15, 20), (15, 15)),
    ],
)
def test_a_fumble_in_an_attack(rolled, modifier, own, theirs):
    """IV 22 falls to 12. A weapon that is damaged at a chance over 100 has struck too."""
    outcome = exactly(rolled, lambda scene: attacks.attack(SWORDSMAN, Blow(modifier=modifier), FOE, scene))
    assert (outcome.sheet.endurance, outcome.sheet.fatigue) == own
    assert (outcome.others[0].endurance, outcome.others[0].fatigue) == theirs


def lines_of(face, rolled=None, sheet=SWORDSMAN):
    weapon = weapons.readied(sheet)[0]
    return exactly(rolled, lambda scene: fumbles.suffer(sheet, weapon, weapons.MELEE, FOE, face, scene)).lines[1:]


@pytest.mark.parametrize(
    ("face", "rolled", "sheet", "lines"),
    [
        (19, None, SWORDSMAN, ["Loses 2 EN"]),
        (27, "d100: 45", SWORDSMAN, ["3 × MD: rolled 45 against 45%, avoided"]),
        (27, "d100: 1", hero(MD=40), ["3 × MD: rolled 1 against 113%, avoided"]),
        (54, "d100: 31", SWORDSMAN, ["2 × EN: rolled 31 against 30%, failed", "Loses 2 FT"]),
        (74, "d10: 2", SWORDSMAN, ["D10 2 − rank 2"]),
        (41, None, hero(), ["Loses 2 FT"]),
        (40, None, armed("Dagger", quantity=3), ["One Dagger is broken, and 2 left"]),
    ],
)
def test_a_fumbles_working(face, rolled, sheet, lines):
    """A check stops at 70 + the characteristic + the factor."""
    assert lines_of(face, rolled, sheet) == lines


def test_a_snapped_string_spoils_a_bow_and_loses_none():
    [bows] = fumbled(14, None, armed("Short bow", quantity=2), mode=weapons.RANGED).items
    assert (bows.quantity, bows.number("Broken")) == (2, 1)


def test_a_shield_that_strikes_can_break():
    sheet = armed("Buckler")
    after = exactly("d100: 100 40", lambda scene: attacks.attack(sheet, Blow("Buckler"), FOE, scene)).sheet
    assert (after.items[0].number("Broken"), after.fatigue) == (1, 20)


def test_teeth_are_bruised_and_never_broken():
    after = fumbled(40, None, armed("Teeth", kind=ItemKind.WEAPON, stats="Chance 50, Hands: 0"))
    assert (after.items[0].number("Broken"), after.fatigue) == (0, 18)


def test_nobody_reels_outside_a_tracked_fight():
    assert not fumbled(29, None, armed("Broadsword")).stance.reeling

"""Damage and Hit Locations (chapter 6). At HP 14 an arm has 4 points, the chest 6, and the rest 5."""

import pytest

from rules.brp.health import body, locations, treatment, wounds
from rules.brp.states import Hold
from rules.durations import HOUR, MINUTE
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.duelling import armed
from tests.rules.brp.patients import creature, damages, played, rest, why, wounded


def hit(place, amount, rolled=None, sheet=ARIA):
    return played(wounds.damage, sheet, str(amount), place, rolled=rolled, hit_locations=True)


@pytest.mark.parametrize(
    ("total", "leg", "chest", "arm"), [(1, 1, 1, 1), (3, 1, 2, 1), (5, 2, 2, 2), (10, 4, 4, 3), (21, 7, 9, 6)]
)
def test_hit_points_by_location(total, leg, chest, arm):
    sheet = typed(f"HP {total}")
    assert [sheet.left_in(each) for each in sheet.locations.values()] == [leg, leg, leg, chest, arm, arm, leg]


@pytest.mark.parametrize(
    ("roll", "place"), [(4, "right leg"), (5, "left leg"), (12, "chest"), (18, "left arm"), (20, "head"), (30, "head")]
)
def test_the_location_table(roll, place):
    assert body.struck("human", roll).location == place


def test_a_blow_is_placed_by_the_d20_and_is_never_a_major_wound():
    report = hit(None, 7, "d20: 12").report
    assert report.headline == "Aria takes 7 damage"
    assert report.working[:2] == ["Hit location: 12, chest", "Chest: -1 of 6 HP"]


def test_direct_damage_has_no_location():
    assert [(wound.damage, wound.location) for wound in hit("direct", 7).sheet.wounds] == [(7, None)]


@pytest.mark.parametrize(
    ("blow", "taken", "useless", "shock", "severed"),
    [
        (3, 3, False, False, False),
        (4, 4, True, False, False),
        (7, 7, True, False, False),
        (8, 8, True, True, False),
        (11, 8, True, True, False),
        (12, 8, True, True, True),
    ],
)
def test_a_blow_to_an_arm(blow, taken, useless, shock, severed):
    outcome = hit("left arm", blow, sheet=wounded(1, 1))
    sheet = outcome.sheet
    assert damages(sheet) == [1, 1, taken]
    assert ("A limb takes at most 8 from one blow." in outcome.report.working) == (blow > 8)
    assert ("The left arm is useless." in outcome.report.working) == useless
    assert sheet.disabled(at(hit_locations=True).rules, "arm") == ["left arm"] * useless
    assert [(each.disabling, bool(each.bleeding)) for each in sheet.wounds] == [(False, False)] * 2 + [(shock, shock)]
    assert (sheet.injuries, sheet.dead) == (("left arm severed or maimed",) * severed, False)


def test_a_severed_limb_joins_the_latest_injuries():
    old = tuple(f"scar {number}" for number in range(50))
    assert hit("left arm", 12, sheet=ARIA.but(injuries=old)).sheet.injuries[:-1] == old[1:]


def test_two_blows_to_a_limb_bring_no_shock():
    sheet = hit("left arm", 4, sheet=hit("left arm", 4).sheet).sheet
    assert (sheet.bleeding, why(sheet)) == (0, None)


def test_a_leg_costs_the_rest_of_the_round():
    sheet = hit("left leg", 5, sheet=ARIA.but(fight=1)).sheet
    assert (sheet.prone, sheet.this_round.lost, sheet.bleeding) == (True, "idle", 0)


@pytest.mark.parametrize(
    ("place", "blow", "state"),
    [
        ("abdomen", 5, None),
        ("abdomen", 9, None),
        ("abdomen", 10, "unconscious"),
        ("chest", 6, "felled"),
        ("chest", 11, "felled"),
    ],
)
def test_a_blow_to_the_trunk_fells_and_bleeds(place, blow, state):
    sheet = hit(place, blow, sheet=ARIA.but(held=3)).sheet
    assert (damages(sheet), sheet.prone, sheet.bleeding, sheet.held) == ([blow], True, 1, 0)
    assert (why(sheet, hit_locations=True), sheet.wounds[0].disabling) == (state, False)


@pytest.mark.parametrize(("blow", "dead"), [(14, False), (15, True)])
def test_three_times_a_vital_locations_points_kill_at_once(blow, dead):
    assert hit("abdomen", blow).sheet.dead is dead


@pytest.mark.parametrize(("stamina", "dies"), [(70, False), (71, True)])
def test_a_blow_to_the_head_kills_in_a_turn_unless_stamina_steadies_it(stamina, dies):
    sheet = hit("head", 5, f"d100: {stamina}").sheet
    assert (sheet.prone, sheet.clocks.unconscious) == (True, HOUR)
    assert [rest(sheet, seconds).sheet.dead for seconds in (5 * MINUTE - 1, 5 * MINUTE)] == [False, dies]


def test_a_second_blow_to_the_head_gives_no_more_time():
    sheet = hit("head", 1, "d100: 71", rest(hit("head", 5, "d100: 71").sheet, 5 * MINUTE - 1).sheet).sheet
    assert rest(sheet, 1).sheet.dead


@pytest.mark.parametrize(("healed", "state", "dies"), [(1, "unconscious", True), (2, None, False)])
def test_a_head_that_is_healed_to_1_point_is_out_of_danger(healed, state, dies):
    sheet = treatment.mend(hit("head", 6, "d100: 71").sheet, healed)
    assert (why(sheet), rest(sheet, HOUR).sheet.dead) == (state, dies)


def test_what_has_no_con_neither_bleeds_nor_rolls_stamina():
    sheet = hit("head", 10, sheet=creature("Skeleton")).sheet  # HP 13, and 5 in the head
    assert (sheet.bleeding, sheet.clocks.failing) == (0, 0)


@pytest.mark.parametrize(
    ("gear", "arm", "kept"),
    [
        (("Broadsword", "Heater shield"), "right arm", ["Heater shield"]),
        (("Broadsword", "Heater shield"), "left arm", ["Broadsword", "Heater shield"]),
        (("Quarterstaff",), "left arm", []),
    ],
)
def test_a_useless_arm_drops_what_is_not_strapped_to_it(gear, arm, kept):
    sheet = hit(arm, 4, sheet=armed(*gear)).sheet
    assert [item.name for item in sheet.items if item.equipped] == kept


@pytest.mark.parametrize(
    ("pinned", "held", "unusable"),
    [
        (None, ("left arm",), []),
        ("limb", ("left leg",), []),
        ("limb", (), ["Quarterstaff"]),
        ("limb", ("left arm",), ["Heater shield", "Quarterstaff"]),
        ("limb", ("left arm", "right arm"), ["Broadsword", "Heater shield", "Quarterstaff"]),
    ],
)
def test_a_pinned_arm_stops_what_needs_it(pinned, held, unusable):
    gear = [*armed("Broadsword", "Heater shield").items, *armed("Quarterstaff").items, *creature("Wolf").items[:1]]
    sheet = ARIA.but(grappled=Hold(by="Foe", locations=held, pinned=pinned))
    assert [item.name for item in gear if locations.out_of_action(sheet, item, at().rules)] == unusable

"""§6.1 and §6.4: actions, defences and distances in a tracked fight."""

import pytest

from rules.action import Answer
from rules.errors import Refusal
from rules.fight import Blow
from rules.kit.working import summed
from rules.rising import RISING
from rules.rising.combat import actions, attacks, surges
from rules.rising.gear import weapons
from rules.rising.records import Mark, Stance
from rules.rising.sheet import Working
from tests.rules.rising.alice import RULES, made, played, scene
from tests.rules.rising.combat.bouts import joined

COMBAT = RISING.combat


ALICE = joined(made("Weapon (Sabre) 0", items=["Sabre"]))
BOB = joined(made("HP 100", name="Bob", stats="Str 10 Dex 10 Con 10 Int 10 Wis 10 Cha 10, AC 12, Attack 1"))


def attacking(manner=None, sheet=ALICE):
    return played(COMBAT.end_turn, played(COMBAT.attack, sheet, Blow(manner=manner), BOB, rolled="d7: 1").sheet).sheet


def met(defence, rolled, manner=None, defender=BOB):
    falling = played(COMBAT.begin_turn, attacking(manner), [defender])
    answer = Answer(falling.report.prompts[0].data, [defence], others=[falling.sheet])
    return played(attacks.defend, defender, answer, rolled=rolled)


@pytest.mark.parametrize(
    ("action", "rolled", "segments", "wounded"),
    [
        ("draw or drop", None, 1, 2),
        ("pick up", None, 2, 3),
        ("stand up", None, 2, 3),
        ("potion, torch or item", None, 5, 6),
        ("bind wounds", "d10: 3", 13, 14),
        ("wait", None, 10, 10),
    ],
)
def test_the_times_of_lesser_actions(action, rolled, segments, wounded):
    down = ALICE.but(prone=True)
    sheets = (down, down.but(marks=(Mark(pool="HP", point=1, faces=(2,)),)))
    begun = [played(actions.act, sheet, action, None, rolled=rolled).sheet for sheet in sheets]
    assert [played(COMBAT.end_turn, sheet).ticks for sheet in begun] == [segments, wounded]


def test_standing_up_takes_its_time_unless_instant():
    rising = played(COMBAT.end_turn, played(actions.act, ALICE.but(prone=True), "stand up", None).sheet).sheet
    assert (rising.prone, played(COMBAT.begin_turn, rising, []).sheet.prone) == (True, False)
    assert not played(actions.act, ALICE.but(prone=True, abilities=("Instant Stand",)), "stand up", None).sheet.prone


def test_doing_nothing_lets_a_segment_go_by():
    step = played(COMBAT.end_turn, ALICE.in_bout(winded=3, dazed=1))
    assert (step.ticks, step.sheet.bout.winded, step.sheet.bout.dazed, step.sheet.bout.engaged) == (1, 2, 0, False)


@pytest.mark.parametrize(("action", "pools"), [("wait", (14, 12)), ("wait for MEP", (12, 14))])
def test_two_segments_of_waiting_give_a_point(action, pools):
    tired = ALICE.with_points("PEP", 12).with_points("MEP", 12)
    waiting = played(COMBAT.end_turn, played(actions.act, tired, action, 5).sheet).sheet
    after = played(COMBAT.begin_turn, waiting, []).sheet
    assert (after.now("PEP"), after.now("MEP")) == pools


@pytest.mark.parametrize(("manner", "armour_class"), [(None, 10), ("push", 8), ("give", 12), ("push, energy", 10)])
def test_a_manoeuvre_moves_ac_until_an_idle_turn(manner, armour_class):
    sheet = attacking(manner)
    idle = played(COMBAT.end_turn, sheet).sheet
    assert [summed(weapons.armour_class(each)) for each in (sheet, idle)] == [armour_class, 10]


def test_guarding_is_a_defensive_manoeuvre():
    guarding = played(COMBAT.end_turn, played(actions.act, ALICE, "guard", None).sheet).sheet
    assert summed(weapons.armour_class(guarding)) == 12


def test_a_round_is_paid_for_only_by_those_who_fight():
    for rule in (COMBAT.end_round, COMBAT.leave):
        assert [played(rule, sheet).sheet.now("PEP") for sheet in (ALICE, attacking())] == [17, 16]


@pytest.mark.parametrize(
    ("defence", "rolled", "band", "free_in", "pinned"),
    [
        ("Take it", "d20: 2", "medium", None, False),
        ("Parry", "d20: 10 2", "medium", 0, False),
        ("Parry", "d20: 10 15; d10: 1", "medium", None, True),
        ("Dodge", "d20: 2", "medium", 1, False),
        ("Close in", "d20: 10 2", "short", 0, False),
        ("Close in", "d20: 10 15; d10: 1", "medium", None, True),
        ("Back off", "d20: 2", "long", 1, False),
        ("Back off", "d20: 15; d10: 1", "medium", 1, False),
    ],
)
def test_what_a_defence_does_to_distance_and_time(defence, rolled, band, free_in, pinned):
    outcome = met(defence, rolled)
    bob, [alice] = outcome.sheet, outcome.others
    assert (attacks.range_between(alice, bob), attacks.range_between(bob, alice)) == (band, band)
    assert (bob.bout.free_in, bob.bout.pinned, bob.bout.engaged, bob.bout.blooded) == (free_in, pinned, True, True)


@pytest.mark.parametrize(
    ("manoeuvre", "response", "band", "armour_class"),
    [
        ("push", "Let them close", "short", 12),
        ("push", "Push back", "medium", 10),
        ("push", "Be pushed", "medium", 12),
        ("give", "Let it open", "long", 12),
        ("give", "Retreat", "long", 14),
        ("give", "Take the push", "medium", 12),
    ],
)
def test_answering_a_push_or_a_give(manoeuvre, response, band, armour_class):
    pressed = met("Take it", "d20: 2", manoeuvre)
    answer = Answer(pressed.report.prompts[0].data, [response], others=pressed.others)
    bob = played(actions.respond, pressed.sheet, answer).sheet
    assert (attacks.range_between(bob, ALICE), summed(weapons.armour_class(bob))) == (band, armour_class)


def test_a_small_shield_meets_two_blows_in_a_round():
    sheet, bonuses = joined(made(name="Bob", items=["Small shield"])), []
    for _ in range(3):
        bonuses.append(weapons.shield_bonus(sheet))
        sheet = met("Take it", "d20: 2", defender=sheet).sheet
    assert (bonuses, weapons.shield_bonus(played(COMBAT.end_round, sheet).sheet)) == ([1, 1, 0], 1)


def test_an_attack_of_opportunity_finishes_the_one_under_way():
    outcome = played(COMBAT.attack, attacking(), Blow(manner="opportunity"), BOB)
    assert (outcome.report.headline, outcome.sheet.bout.free_in) == ("Alice strikes at Bob", 0)


@pytest.mark.parametrize(("manner", "why"), [("charge", "follow a move"), ("guard", "Guard first")])
def test_a_charge_and_a_guard_need_their_action_first(manner, why):
    with pytest.raises(Refusal, match=why):
        played(COMBAT.attack, ALICE, Blow(manner=manner), BOB)


def test_an_action_can_be_dropped():
    bout = played(actions.switch, attacking()).sheet.bout
    assert (bout.action, bout.free_in) == (None, 0)
    with pytest.raises(Refusal, match="no action under way"):
        played(actions.switch, ALICE)


def test_a_rush_of_one_step_costs_one_critical():
    assert played(actions.rush, BOB, ALICE, "long", rolled="d20: 2").sheet.now("HP") == 90
    with pytest.raises(Refusal, match="one step or two"):
        played(actions.rush, BOB, ALICE, "medium")


def test_half_of_the_attack_bonus_can_defend_an_ally():
    veteran = made("Weapon (Sabre) 6", items=["Sabre"])
    outcome = played(actions.take_stance, veteran, {"lent": 3, "ward": "Bob", "defensive": 1, "dodge": 2})
    assert outcome.report.headline == "Alice's stance: defensive 1, defending Bob 3, dodge 2"
    with pytest.raises(Refusal, match="at most 3"):
        played(actions.take_stance, veteran, {"lent": 4, "ward": "Bob"})


@pytest.mark.parametrize(
    ("pep", "mep", "kept"), [(17, 16, Stance(focus=1, dodge=3)), (16, 16, Stance(focus=1, dodge=2)), (8, 8, Stance())]
)
def test_a_stance_gives_way_as_the_pools_fall(pep, mep, kept):
    sheet = ALICE.with_points("PEP", pep).with_points("MEP", mep).but(stance=Stance(focus=1, dodge=3))
    assert actions.trimmed(sheet, Working(scene())).stance == kept


@pytest.mark.parametrize(("more", "rounds"), [("", 5), (", Improved Ki Focus 1", 7)])
def test_ki_lasts_three_rounds_and_the_will_bonus_once_for_two_stages(more, rounds):
    outcome = played(surges.call_on, made(f"Body Stage 3, Ki Strength 1{more}"), "Ki Strength")
    assert (outcome.sheet["Str"], outcome.sheet.effects[0].seconds) == (16, 60 * rounds)
    assert outcome.report.headline.endswith(f"for {rounds} rounds")
    assert "Uses left today: 1" in outcome.report.working


@pytest.mark.parametrize(
    ("hp", "state"), [(18, "unhurt"), (17, "hurt"), (6, "hurt"), (5, "badly hurt"), (1, "badly hurt"), (0, "dying")]
)
def test_what_others_see_of_a_fighter(hp, state):
    sheet = made("HP 18").with_points("HP", hp)
    assert (RISING.state(sheet, RULES), COMBAT.is_down(sheet, RULES)) == (state, hp == 0)

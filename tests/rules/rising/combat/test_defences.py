"""§6.4.2, §6.4.4, §6.5: defences, the distance between two fighters, and a crowd."""

import pytest

from rules.action import Answer
from rules.errors import Refusal
from rules.fight import Blow
from rules.rising.combat import actions, attacks, hits
from rules.rising.combat.hits import Press
from rules.rising.gear.weapons import Wielding
from rules.rising.records import Action
from tests.rules.rising.alice import edited, played, scene
from tests.rules.rising.combat import bouts
from tests.rules.rising.combat.bouts import ARCHER, COMBAT, blow, fighter, joined, landed, poised, said, swing, under

ALICE, BOB = joined(bouts.ALICE), joined(bouts.BOB)


def asked(defender, attacker=bouts.ALICE, manner=None):
    [prompt] = played(COMBAT.attack, attacker, Blow(manner=manner), defender).report.prompts
    return prompt


@pytest.mark.parametrize(
    ("attacker", "manner", "defender", "choices"),
    [
        (bouts.ALICE, None, bouts.BOB, "Take it, Parry, Dodge"),
        (bouts.ALICE, None, BOB, "Take it, Parry, Dodge, Close in, Back off"),
        (bouts.ALICE, "long", BOB, "Take it, Parry, Dodge, Close in"),
        (fighter(weapon="Dagger"), "close", BOB, "Take it, Parry, Dodge, Back off"),
        (ARCHER, None, BOB, "Take it, Dodge"),
    ],
)
def test_the_defences_on_offer(attacker, manner, defender, choices):
    assert ", ".join(each.value for each in asked(defender, attacker, manner).choices) == choices


@pytest.mark.parametrize(
    ("armour_class", "dodge", "crowd", "needs"),
    [
        (12, 1, 0, (12, 14, 14)),  # a parry of 10 + 2 + 2 is 14, and 13 − 12 is not more than 14 − 13
        (13, 2, 0, (13, 14, 15)),  # the mean of a d2 rounds down to 1
        (16, 3, 0, (16, 16, 19)),
        (16, 5, 2, (14, 14, 18)),  # AC 14, against a parry of 12
    ],
)
def test_what_each_defence_needs_on_average(armour_class, dodge, crowd, needs):
    bob = poised(edited(BOB, f"AC {armour_class}, PEP 40"), dodge=dodge)
    found = hits.average_needs(bob, Wielding(ALICE, ALICE.items[0]), Press(on_defender=crowd), scene())
    assert (found["Take it"], found["Parry"], found["Dodge"]) == needs


def test_an_effect_on_attacks_is_no_help_to_a_parry():
    keen = under(BOB, "attack +6")
    assert {each.value: each.chance for each in asked(keen).choices}["Parry"] == "AC ~14"
    lines = landed("d20: 10 13", defender=keen, defence="Parry").lines
    assert "Unarmed: +1 attack, +1 bludgeoning" in lines
    assert "Parry: d20 [10] +4 = 14, so the attack needs 14" in lines


@pytest.mark.parametrize(
    ("pep", "bout", "advised"),
    [
        (7, {}, "Dodge"),
        (6, {}, "Take it"),  # half of 12 is too little to spare
        (12, {"action": swing("Alice")}, "Take it"),
        (12, {"declared": swing("Alice")}, "Take it"),
        (12, {"action": Action(kind="dodge", label="dodging")}, "Dodge"),
    ],
)
def test_a_dodge_is_advised_to_the_idle_with_energy_to_spare(pep, bout, advised):
    assert asked(BOB.with_points("PEP", pep).in_bout(**bout), ARCHER).advised == advised


def test_a_dodge_takes_at_most_an_eighth_and_shows_its_sum():
    met = landed("d2: 2; d20: 14", defender=poised(BOB, dodge=5), defence="Dodge")
    assert "Dodge for 2 PEP: d2 [2] + 1, so the attack needs 15" in met.lines
    assert "Free to act in 1 segment." in met.lines
    assert (met.defender.now("PEP"), met.defender.bout.engaged, met.defender.bout.blooded) == (10, True, True)


def test_a_lost_parry_and_breaking_away_both_hold_the_defender():
    lost = landed("d20: 1 15; d10: 1", defender=BOB, defence="Parry").defender.bout
    away = landed("d20: 2; d4: 1 1 2", "close", fighter(weapon="Dagger"), BOB, "Back off").defender.bout
    assert (lost.pinned, lost.free_in) == (True, None)
    assert (away.pinned, away.free_in, away.ranges) == (True, 4, {"Alice": "short"})


def test_a_chosen_defence_that_is_no_longer_possible_becomes_taking_it():
    falling = played(
        COMBAT.begin_turn, ALICE.in_bout(action=swing(defence="Parry")), [poised(BOB, passive=True)], rolled="d20: 9"
    )
    assert "AC 10: +12 base, −2 not defending" in said(falling.report)


def test_an_answer_finds_its_attacker_among_all_in_the_fight():
    data = asked(BOB).data
    answer = Answer(data, ["Take it"], others=[BOB.but(name="Cy"), bouts.ALICE])
    outcome = played(attacks.defend, BOB, answer, rolled="d20: 12; d10: 3")
    assert (outcome.sheet.now("HP"), [each.name for each in outcome.others]) == (97, ["Cy", "Alice"])
    renamed = Answer(data, ["Take it"], others=[bouts.ALICE.but(name="Zoe")])
    assert played(attacks.defend, BOB, renamed, rolled="d20: 2").report.headline == "Miss: Zoe misses Bob"


@pytest.mark.parametrize(("manner", "advised"), [("push", "Be pushed"), ("give", "Take the push")])
def test_the_advised_response_changes_nothing(manner, advised):
    [prompt] = landed("d20: 2", manner, ALICE, BOB).report.prompts
    assert (prompt.advised, prompt.lasting, prompt.about) == (advised, True, "Bob")


@pytest.mark.parametrize(
    ("manoeuvre", "response", "start", "end", "footing"),
    [
        ("push", "Let them close", "long", "medium", 0),
        ("push", "Let them close", "close", "close", 0),
        ("push", "Push back", "short", "short", -2),
        ("give", "Let it open", "close", "short", 0),
        ("give", "Retreat", "close", "medium", 2),
        ("give", "Retreat", "medium", "long", 2),
        ("give", "Take the push", "short", "short", 0),
    ],
)
def test_a_response_moves_the_distance_within_its_ends(manoeuvre, response, start, end, footing):
    answer = Answer({"manoeuvre": manoeuvre}, [response], others=[ALICE.in_bout(ranges={"Bob": start})])
    outcome = played(actions.respond, BOB, answer)
    assert (outcome.sheet.bout.ranges, outcome.others[0].bout.ranges) == ({"Alice": end}, {"Bob": end})
    assert outcome.sheet.bout.footing == footing


@pytest.mark.parametrize(("start", "end"), [("medium", "medium"), ("long", "close")])
def test_a_rush_is_of_one_step_or_two(start, end):
    with pytest.raises(Refusal, match=f"The distance is {start}"):
        played(actions.rush, BOB.in_bout(ranges={"Alice": start}), ALICE, end)


def test_a_rush_at_a_passive_foe_is_free():
    outcome = played(actions.rush, BOB, poised(ALICE, passive=True), "close")
    assert (outcome.sheet.now("HP"), outcome.report.headline) == (100, "Bob rushes to close distance")


@pytest.mark.parametrize(
    ("entered", "manner", "pep"), [(17, "give, energy", 15), (14, "give, energy", 14), (17, "push, energy", 13)]
)
def test_a_manoeuvre_by_energy_moves_one_pep_and_no_ac(entered, manner, pep):
    tired = joined(bouts.ALICE.with_points("PEP", entered)).with_points("PEP", 14)
    after = played(COMBAT.attack, tired, Blow(manner=manner), BOB, rolled="d7: 1").sheet
    assert (after.now("PEP"), after.bout.footing) == (pep, 0)


def crowd(count, target):
    return [ALICE.but(name=f"Foe {number}").in_bout(action=swing(target)) for number in range(count)]


@pytest.mark.parametrize(("foes", "beyond_the_first"), [(0, 0), (1, 0), (2, 1), (6, 5), (7, 5)])
def test_six_at_most_surround_a_defender(foes, beyond_the_first):
    press = attacks.press_around(ALICE, BOB, [*crowd(foes, "Bob"), BOB])
    assert (press.on_defender, press.in_melee) == (beyond_the_first, foes > 0)


@pytest.mark.parametrize(("foes", "counted"), [(0, 0), (1, 1), (5, 5), (6, 5)])
def test_an_attacker_is_hindered_by_all_but_her_own_target(foes, counted):
    bob = BOB.in_bout(action=swing("Alice"))
    assert attacks.press_around(ALICE, bob, [*crowd(foes, "Alice"), bob]).on_attacker == counted


def test_archers_and_casters_are_no_part_of_the_press():
    others = [ALICE.in_bout(action=swing(melee=False)), ALICE.but(name="Cy").in_bout(action=swing(kind="spell"))]
    assert attacks.press_around(ALICE, BOB, others) == Press()


@pytest.mark.parametrize("when", ["action", "declared"])
def test_the_foe_being_attacked_is_in_front(when):
    """§6.6.1: with one more, so the second to arrive is the one who flanks."""
    foes, bob = crowd(3, "Bob"), BOB.in_bout(**{when: swing("Foe 2")})
    assert [attacks.press_around(foe, bob, [*foes, bob]).flanking for foe in foes] == [False, True, False]


def test_only_an_ally_who_is_fighting_defends():
    allies = [poised(ALICE, lent=1, ward="Bob"), poised(ALICE, lent=2, ward="Bob", passive=True)]
    assert attacks.press_around(ALICE, BOB, [*allies, poised(ALICE, lent=4, ward="Cy")]).warded == 1


@pytest.mark.parametrize(("manner", "armour_class"), [("wait 2", 14), ("wait 4", 15), (None, 12)])
def test_closing_openings_adds_a_point_for_each_segment_of_the_wait(manner, armour_class):
    covering = BOB.in_bout(action=Action(kind="cover", label="close openings", segments=3))
    assert asked(covering, fighter(bonus=5), manner).choices[0].chance == f"AC {armour_class}"


def test_a_shield_counts_each_blow_that_it_meets():
    shielded = joined(fighter("", "Sabre", "Small shield")).but(name="Bob")
    assert [blow("d20: 2", defender=each).defender.bout.blocks for each in (shielded, BOB)] == [1, 0]

"""§6.1, §3.5: joining a fight, its turns and rounds, and leaving it."""

import pytest

from rules.action import Answer
from rules.errors import Refusal
from rules.fight import Blow, Entrance
from rules.rising.combat import actions, attacks, clock
from rules.rising.records import Action, Dying, Openings
from rules.rising.sheet import Working
from tests.rules.rising.alice import DAY, RULES, edited, played, scene
from tests.rules.rising.combat import bouts
from tests.rules.rising.combat.bouts import COMBAT, fighter, joined, marked, poised, said, swing

ALICE, BOB = joined(bouts.ALICE), joined(bouts.BOB)


def doing(kind, **more):
    return Action(kind=kind, label=kind, **more)


@pytest.mark.parametrize(
    ("more", "entrance", "line"),
    [
        ("Dex 15", {}, "Ready in d10 [6] −2 = 4 segments"),
        ("Dex 15", {"surprised": True, "modifier": 3}, "Ready in d10 [6] +5 = 11 segments"),
        ("Improved Initiative 1", {}, "Ready in d10 [6] −4 = 2 segments"),
    ],
)
def test_the_opening_recovery_shows_its_sum(more, entrance, line):
    assert played(COMBAT.join, fighter(more), Entrance(**entrance), rolled="d10: 6").lines == [line]


@pytest.mark.parametrize(
    ("action", "segments", "rolled", "headline", "time"),
    [
        ("guard", None, None, "Alice: guard, 2 segments", ["Time: 2 segments"]),
        ("close openings", None, None, "Alice: close openings, 2 segments", ["Time: 2 segments"]),
        ("force a door", None, "d10: 7", "Alice: force a door, 18 segments", ["Time: d10 [7] + 11 = 18 segments"]),
        ("pick up", 7, None, "Alice: pick up, 7 segments", []),
    ],
)
def test_a_wound_slows_only_the_actions_that_have_a_time(action, segments, rolled, headline, time):
    report = played(actions.act, marked(ALICE, "HP", 2), action, segments, rolled=rolled).report
    assert (report.headline, report.overheard, report.working) == (headline, f"Alice: {action}", time)


def test_only_guarding_leaves_a_bonus_to_ac():
    footings = [
        played(actions.act, ALICE.in_bout(footing=-2), name, 1).sheet.bout.footing for name in ("guard", "wait")
    ]
    assert footings == [2, 0]


def test_out_of_a_fight_one_can_only_stand_up():
    outcome = played(actions.act, bouts.ALICE.but(prone=True), "stand up", None)
    assert (outcome.sheet.prone, outcome.report.overheard) == (False, "Alice stands up")
    with pytest.raises(Refusal, match="already standing"):
        played(actions.act, ALICE, "stand up", None)
    with pytest.raises(Refusal, match="isn't in a tracked fight"):
        played(actions.act, bouts.ALICE, "wait", None)


def test_the_tracker_offers_each_named_action():
    deeds = {deed.label: deed for deed in COMBAT.deeds}
    assert "Other" not in deeds
    assert played(deeds["Wait for MEP"].rule, ALICE, []).sheet.bout.declared.subject == "MEP"


def test_dropping_an_action_frees_this_segment():
    outcome = played(actions.switch, ALICE.in_bout(action=swing()))
    assert (COMBAT.reschedule(outcome.sheet).ticks, outcome.report.overheard) == (0, "Alice starts afresh")
    assert outcome.report.working == ["Drops attacking Bob.", "Free to act this segment."]
    assert (COMBAT.reschedule(ALICE), COMBAT.reschedule(bouts.ALICE)) == (None, None)


@pytest.mark.parametrize(
    ("bout", "why"),
    [
        ({}, "no action under way"),
        ({"action": doing("dodge")}, "no action under way"),
        ({"action": swing(), "stunned": True}, "is stunned"),
        ({"action": swing(), "pinned": True}, "lost a parry"),
        ({"last": "opening"}, "still recovering"),
    ],
)
def test_an_action_that_cannot_be_dropped(bout, why):
    with pytest.raises(Refusal, match=why):
        played(actions.switch, ALICE.in_bout(**bout))


@pytest.mark.parametrize(("kind", "segments"), [("attack", 5 + 3), ("spell", 5 + 4), ("power", 5 + 4), ("move", 5)])
def test_exhaustion_delays_attacks_and_disorientation_delays_casting(kind, segments):
    sheet = clock.declare(ALICE.in_bout(winded=3, dazed=4), doing(kind, segments=5), Working(scene()))
    assert played(COMBAT.end_turn, sheet).ticks == segments


@pytest.mark.parametrize(
    ("declared", "footing", "engaged"), [(swing(segments=3), 2, True), (doing("guard", segments=3), 2, False)]
)
def test_ending_a_turn_starts_what_was_declared(declared, footing, engaged):
    bout = played(COMBAT.end_turn, ALICE.in_bout(declared=declared, footing=2, winded=2, dazed=7)).sheet.bout
    assert (bout.action, bout.footing, bout.engaged, bout.blooded) == (declared, footing, engaged, engaged)
    assert (bout.winded, bout.dazed) == (0, 4)


def test_a_manoeuvre_ends_with_any_other_action():
    bout = played(COMBAT.end_turn, ALICE.in_bout(declared=doing("move", segments=3), footing=2, dazed=2)).sheet.bout
    assert (bout.footing, bout.dazed) == (0, 0)


def test_a_turn_ends_a_stun_and_has_nothing_to_do_for_the_idle():
    bout = played(COMBAT.begin_turn, ALICE.in_bout(pinned=True, stunned=True), []).sheet.bout
    assert (bout.pinned, bout.stunned) == (False, False)
    assert [played(COMBAT.begin_turn, sheet, []) for sheet in (ALICE, bouts.ALICE)] == [None, None]


def test_a_blow_lands_on_its_own_target_among_several():
    others = [BOB.but(name="Cy"), BOB]
    outcome = played(
        COMBAT.begin_turn, ALICE.in_bout(action=swing(defence="Take it")), others, rolled="d20: 12; d10: 4"
    )
    assert [(each.name, each.now("HP")) for each in outcome.others] == [("Cy", 100), ("Bob", 96)]
    assert outcome.sheet.bout.engaged


def test_a_blow_at_the_dead_comes_to_nothing():
    report = played(COMBAT.begin_turn, ALICE.in_bout(action=swing()), [BOB.but(dead=True)]).report
    assert (report.overheard, said(report)) == ("Alice's action comes to nothing", ["Bob is no longer in the fight."])


@pytest.mark.parametrize(("entered", "segments", "gained"), [(17, 7, 3), (12, 10, 2), (10, 10, 0), (8, 10, 0)])
def test_waiting_restores_no_more_than_the_fight_took(entered, segments, gained):
    sheet = joined(bouts.ALICE.with_points("PEP", entered)).with_points("PEP", 10)
    outcome = played(COMBAT.begin_turn, sheet.in_bout(action=doing("wait", segments=segments, subject="PEP")), [])
    assert said(outcome.report) == [f"{segments} segments of waiting: +{gained} PEP"]
    assert outcome.sheet.now("PEP") == 10 + gained


def test_no_other_action_restores_energy():
    sheet = ALICE.with_points("PEP", 12).in_bout(action=doing("other", segments=10, subject="PEP"))
    assert played(COMBAT.begin_turn, sheet, []).sheet.now("PEP") == 12


def test_a_new_round_renews_each_allowance():
    used = ALICE.in_bout(engaged=True, spent={"PEP": 2}, changed=("energy",), blocks=2, cleaved=True)
    step = played(COMBAT.end_round, used)
    bout = step.sheet.bout
    assert (bout.engaged, bout.spent, bout.changed, bout.blocks, bout.cleaved) == (False, {}, (), 0, False)
    assert (step.lines, step.sheet.clock) == (["Fighting costs 1 PEP"], 60)


@pytest.mark.parametrize(("action", "owed"), [(None, 2), (doing("wait"), 2), (doing("move"), 4)])
def test_a_round_at_minus_2_hp_costs_double_for_moving(action, owed):
    dying = ALICE.with_points("HP", -2).but(dying=Dying(since=0, next_check=DAY)).in_bout(action=action)
    assert played(COMBAT.end_round, dying).sheet.now("PEP") == 17 - owed


def test_no_round_passes_for_the_dead_or_the_absent():
    assert [played(COMBAT.end_round, sheet).sheet.clock for sheet in (ALICE.but(dead=True), bouts.ALICE)] == [0, 0]


def test_leaving_pays_for_the_round_and_promises_half_back():
    tired = poised(ALICE.with_points("PEP", 14), lent=1, ward="Bob").but(prone=True).in_bout(engaged=True)
    step = played(COMBAT.leave, tired)
    assert step.lines[0] == "Fighting costs 1 PEP"
    assert step.lines[1].startswith("After 15 minutes, back to 15 PEP: ")  # halfway from 13 to 17
    after = step.sheet
    assert (after.now("PEP"), after.respite.at, after.prone, after.stance.lent, after.bout) == (13, 900, False, 0, None)


def test_leaving_with_nothing_spent_brings_no_respite():
    step = played(COMBAT.leave, ALICE)
    assert (step.lines, step.sheet.respite, step.sheet.now("PEP")) == ([], None, 17)
    assert played(COMBAT.leave, ALICE.but(drawn={"Weapon (Sabre)": 1})).sheet.respite.at == 900  # §6.7.2


def test_the_unconscious_pay_nothing_and_stay_down():
    fallen = ALICE.but(unconscious=True, prone=True).in_bout(engaged=True)
    after = played(COMBAT.leave, fallen).sheet
    assert (after.now("PEP"), after.prone, played(COMBAT.end_round, fallen).sheet.now("PEP")) == (17, True, 17)


def test_the_tracker_shows_what_each_is_doing():
    sheets = (ALICE.in_bout(action=swing()), ALICE.in_bout(declared=swing("Cy")), ALICE, bouts.ALICE)
    assert [COMBAT.standing(sheet, RULES) for sheet in sheets] == ["attacking Bob", "attacking Cy", "", ""]
    assert COMBAT.ticks_to_a_round == 10


def test_a_defence_can_be_chosen_while_the_blow_is_on_its_way():
    declared = played(COMBAT.attack, ALICE, Blow(), BOB, rolled="d7: 2")
    [asked] = declared.report.prompts
    assert (asked.step, asked.early, asked.lasting, asked.about) == ("brace", True, True, "Bob")
    assert said(declared.report)[0] == "Time: d7 [2] + 6 = 8 segments"
    for alice in (declared.sheet, played(COMBAT.end_turn, declared.sheet).sheet):
        outcome = played(attacks.brace, BOB, Answer(picked=["Parry"], others=[alice]))
        bout = outcome.others[0].bout
        assert (bout.declared or bout.action).defence == "Parry"
        assert outcome.report.headline == "Alice attacks Bob, who will parry"


@pytest.mark.parametrize("action", [None, swing("Cy"), swing(defence="Dodge"), swing(kind="spell")])
def test_a_defence_is_chosen_once_and_only_against_ones_own_blow(action):
    with pytest.raises(Refusal, match="no longer on its way"):
        played(attacks.brace, BOB, Answer(picked=["Parry"], others=[ALICE.in_bout(action=action)]))


def test_a_blow_at_someone_outside_the_fight_falls_at_once():
    report = played(COMBAT.attack, ALICE, Blow(), bouts.BOB).report
    assert (said(report), report.prompts[0].step) == (["It takes d7+6 segments."], "defend")


def test_attacking_ends_a_passive_stance_and_any_opening():
    idle = poised(ALICE, passive=True).but(openings=Openings(cleave=True))
    after = played(COMBAT.attack, idle, Blow(), BOB, rolled="d7: 1").sheet
    assert (after.stance.passive, after.openings.cleave) == (False, False)


@pytest.mark.parametrize("manner", ["opportunity", "combat reflexes 1"])
def test_an_attack_that_is_finished_early_frees_this_segment(manner):
    busy = edited(ALICE, "Combat Reflexes 1").in_bout(action=swing())
    assert played(COMBAT.attack, busy, Blow(manner=manner), BOB).sheet.bout.free_in == 0


def test_an_opportunity_against_another_foe_is_a_fast_attack():
    busy = ALICE.in_bout(action=swing("Cy"))
    after = played(COMBAT.attack, busy, Blow(manner="opportunity"), BOB, rolled="d3: 2").sheet
    assert after.bout.declared.segments == 3  # d7+6 becomes d3+1

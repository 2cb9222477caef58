"""The Task Roll: what a task remembers from one cycle to the next, and the controls under it."""

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.checks import tasks
from rules.ffre.house_rules import FfreRules
from tests.rules.ffre.cast import RULES, edited, made, pressed
from tests.rules.ffre.reports import labels, prompt, under
from tests.rules.scripts import scene

THIEF = made("Lockpicking (Padlocks) 1, Will 1, Luck 3")


def begun(rolled, trait="Lockpicking", sheet=THIEF, modifier=None, rules=RULES, increment="1 minute"):
    task = tasks.planned(sheet, Attempt(trait), 50, increment, rules)
    return tasks.start(sheet, task, None, modifier, scene(rules, rolled))


def test_the_tally_counts_every_cycle_and_lists_the_last_ten():
    outcome = pressed(begun("d12: 8"), "Next cycle", "d12: 7")
    assert outcome.report.working[0] == "Progress 1/50 in 2 cycles (1S, f-1), 2 minutes"
    for _ in range(8):
        outcome = pressed(outcome, "Next cycle", "d12: 8")
    assert outcome.report.working[0] == f"Progress 9/50 in 10 cycles (1S, f-1{', 1S' * 8}), 10 minutes"
    outcome = pressed(outcome, "Next cycle", "d12: 8")
    assert outcome.report.working[0] == f"Progress 10/50 in 11 cycles (… f-1{', 1S' * 9}), 11 minutes"


def test_each_cycle_runs_effects_down_by_its_own_time():
    outcome = pressed(begun("d12: 8", sheet=under(THIEF, "Faith +1", "10 minutes")), "Next cycle", "d12: 8")
    assert outcome.sheet.effects[0].seconds == 8 * 60


@pytest.mark.parametrize(
    ("modifier", "rolled", "next_roll"),
    [
        ("specialty", "d12: 8 8", "2d12 at RD 8"),
        ("long range", "d12: 10", "1d12 at RD 10"),
        ("luck", "d12: 7", "1d12 at RD 8"),
    ],
)
def test_modifiers_last_but_luck_is_spent_afresh(modifier, rolled, next_roll):
    sheet = begun(rolled, modifier=modifier).sheet
    assert tasks.effort(sheet, tasks.find(sheet, None), None, None, RULES).roll.pool == next_roll


def test_a_task_begun_by_a_short_name_survives_a_new_skill_that_begins_alike():
    outcome = begun("d12: 8", "lock", made("Lockpicking 1"))
    sheet = edited(outcome.sheet, "Locksmithing 4")
    assert pressed(outcome, "Next cycle", "d12: 8", sheet=sheet).sheet.tasks["Lockpicking"].progress == 2


def test_a_bare_rating_can_work_at_a_task():
    assert begun("d12: 8 8", "2").sheet.tasks["rating of 2"].progress == 4


def test_the_latest_task_is_the_one_that_goes_on():
    sheet = begun("d12: 8", "Will", begun("d12: 8").sheet).sheet
    sheet = begun("d12: 8 1 1", "Faith", sheet).sheet
    assert [tasks.find(sheet, typed).name for typed in (None, "lock")] == ["Faith", "Lockpicking"]
    with pytest.raises(Refusal, match="no task under way"):
        tasks.find(THIEF, None)


def test_a_character_can_have_ten_tasks():
    sheet = THIEF
    for dice in range(1, 11):
        sheet = begun("d12:" + " 7" * dice, str(dice), sheet).sheet
    with pytest.raises(Refusal, match="at most 10 tasks"):
        begun(None, sheet=sheet)


def test_a_goal_can_be_up_to_ten_thousand():
    assert tasks.planned(THIEF, Attempt("Will"), 10_000, None, RULES).goal == 10_000
    with pytest.raises(Refusal, match="at most 10,000"):
        tasks.planned(THIEF, Attempt("Will"), 10_001, None, RULES)


def test_a_tasks_controls_outlast_other_changes_and_replace_their_message():
    controls = begun("d12: 8").report.prompts
    assert [(each.lasting, each.in_place) for each in controls] == [(True, True)] * 3


def test_a_rerolled_cycle_starts_from_before_the_first_throw_and_keeps_the_tasks_controls():
    rules = FfreRules(luck_to_reroll=1)
    failed = begun("d12: 7", rules=rules)
    offer = prompt(failed, "Reroll with Luck")
    assert (offer.rewinds, offer.in_place) == (True, True)
    again = pressed(failed, "Reroll with Luck", "d12: 7", sheet=THIEF, rules=rules)
    assert (again.sheet.tasks["Lockpicking"].cycles, again.sheet.reserves["Luck"].now) == (1, 2)
    assert labels(again) == ["Next cycle", "Give up", "Next cycle at another speed…"]


def test_each_casting_option_shows_the_time_of_its_cycle():
    outcome = FFRE.cast(made("Fire 1, Fire spell (Spark) 2"), Attempt("Spark"), scene(RULES, "d12: 8"))
    times = {choice.value: choice.note for choice in prompt(outcome, "Next cycle with options…").choices}
    assert [times[way] for way in ("normal", "slow", "fast", "silent")] == [
        "1 round",
        "1 minute",
        "1 second",
        "1 round",
    ]

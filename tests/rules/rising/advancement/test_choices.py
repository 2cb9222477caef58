"""§3.4, §4.3, §5.1.1: the questions that wait for a player, and what each answer does."""

import pytest

from rules.action import Answer
from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.advancement import abilities, menu, training
from rules.rising.records import Reward
from rules.rising.sheet import Draft
from tests.rules.rising.alice import ALICE, RULES, due, made, played, scene

WOLF, TELEPATHY = "Lycanthrope Shift (Wolf)", "Discipline (Telepathy)"
DRAFT = Draft(rolled=(10,) * 6, page="abilities")


def prompts(sheet):
    return RISING.waiting(sheet, RULES).prompts


def labels(prompt):
    return [choice.label for choice in prompt.choices]


def answered(sheet, prompt, label=None, rolled=None, **typed):
    picked = [choice.value for choice in prompt.choices if label in (choice.label, choice.value)]
    return played(RISING.steps[prompt.step], sheet, Answer(prompt.data, picked, typed), rolled=rolled)


def chosen(sheet, label):
    return answered(sheet, prompts(sheet)[0], label)


@pytest.mark.parametrize("sheet", [ALICE.but(general_xp=5), due("energy"), due("list", "Mind"), due("ability")])
def test_a_question_outlasts_other_changes_to_the_sheet(sheet):
    assert {(prompt.lasting, prompt.in_place) for prompt in prompts(sheet)} == {(True, False)}


def test_only_what_must_be_typed_is_required():
    assert [blank.required for blank in prompts(ALICE.but(general_xp=5))[1].blanks] == [False, False]
    assert [blank.required for blank in prompts(due("ability"))[0].blanks] == [True, False]


def test_the_oldest_choice_is_asked_first_and_only_once():
    sheet = ALICE.but(rewards=(Reward(kind="substat", options=("Force", "Health")), Reward(kind="energy")))
    asked = prompts(sheet)[0]
    outcome = answered(sheet, asked, "Health")
    assert outcome.report.headline == "Alice chooses: Health"
    assert list(outcome.report.working) == ["Health 16 → 17", "Next: place 4 free energy points"]
    assert outcome.sheet["Health"] == 17
    with pytest.raises(Refusal, match="has been made"):
        answered(outcome.sheet, asked, "Health")


def test_a_list_is_rebalanced_in_a_form_that_starts_from_what_it_is():
    sheet = due("list", "Mind", sheet=training.with_entries(ALICE, "Mind", {"Law": 30}, ceilings={"Law": 60}))
    keep, form = prompts(sheet)
    assert (form.blanks[0].default, form.blanks[0].long) == ("Law 30", True)
    assert answered(sheet, keep, "Keep it").sheet.lists == sheet.lists
    assert answered(sheet, form, list="Law 60").report.headline == "Alice chooses: a new list"
    assert len(prompts(due("energy"))) == 1


def test_a_disciplines_floor_never_falls_below_1_percent():
    psion = due("floor", TELEPATHY, sheet=made("Psionic Abilities (Telepathy) 1"))
    assert labels(prompts(psion)[0]) == ["−2%", "−1%", "Leave it", "+1%", "+2%"]
    lowered = chosen(psion, "−2%")
    assert list(lowered.report.working) == [f"{TELEPATHY} must keep 1% of its list."]
    assert training.floor(chosen(due("floor", TELEPATHY, sheet=lowered.sheet), "+2%").sheet, TELEPATHY) == 3


def test_easing_a_shift_banks_nothing_below_0():
    """One point holds 2%, which the first easing removes. The second is lost, so two more points hold 4%."""
    sheet = made(f"{WOLF} 1").with_skill(WOLF, points=1)
    for _ in range(2):
        sheet = chosen(due("ease", "Native Form", WOLF, sheet=sheet), WOLF).sheet
    assert training.floor(sheet.with_skill(WOLF, points=3), WOLF) == 4


# Abilities


@pytest.mark.parametrize(
    ("race", "typed", "name"),
    [
        ("human", "power attack (saber)", "Power Attack (Sabre)"),
        ("human", "Power Attack (Frying pan)", "Power Attack (Frying pan)"),
        ("human", "Armor Use (Saber)", "Armor Use (Saber)"),
        ("human", "Magic Modification (Saber)", "Magic Modification (Saber)"),
        ("elf", "Race Favored Weapon (saber)", "Race Favored Weapon (Sabre)"),
        ("human", "Increased Score (strength)", "Increased Score (Str)"),
        ("dwarf", "Race Favored Score (stam)", "Race Favored Score (Stamina)"),
        ("human", "Psionic Abilities (telep)", "Psionic Abilities (Telepathy)"),
        ("human", "Backstab", "Sneak Attack/Backstab"),
    ],
)
def test_what_an_ability_is_taken_for(race, typed, name):
    assert abilities.find(ALICE.but(race=race), typed) == name


def test_a_race_favours_only_its_own_scores_and_each_once():
    gnome = due("ability", sheet=made(race="gnome"))
    with pytest.raises(Refusal, match="favoured score of a gnome"):
        abilities.take(gnome, "Race Favored Score (Force)", scene())
    taken = played(abilities.take, gnome, "Race Favored Score (Reason)", rolled="d20: 5").sheet
    assert (taken["Reason"], taken["Knowledge"]) == (11, 10)
    with pytest.raises(Refusal, match=r"already has Race Favored Score \(Reason\)"):
        abilities.chosen(taken, "Race Favored Score (Reason)")


@pytest.mark.parametrize(("race", "skill"), [("dwarf", "Brewing"), ("gnome", "Engineering")])
def test_a_favoured_skill_gains_2_points_at_creation(race, skill):
    sheet = due("ability", sheet=ALICE.but(race=race))
    taken = played(abilities.take, sheet.but(draft=DRAFT), "Race Favored Skill", rolled="d20: 5").sheet
    assert taken.skill(skill).points == 2
    for barred in (sheet, sheet.but(race="elf", draft=DRAFT)):
        with pytest.raises(Refusal, match="Only dwarves and gnomes"):
            abilities.take(barred, "Race Favored Skill", scene())


def test_another_ability_gives_no_skill_points_or_stats():
    dwarf = due("ability", sheet=ALICE.but(race="dwarf"))
    taken = played(abilities.take, dwarf, "Power Attack (Force)", rolled="d20: 5").sheet
    assert (taken.skills, taken.scores) == (ALICE.skills, ALICE.scores)


def test_a_form_gained_in_play_starts_with_the_native_hp():
    shifter = due("ability", sheet=made(f"{WOLF} 1, Multiple Lycanthrope 1, HP 25"))
    bear = played(abilities.take, shifter, "Lycanthrope Shift (Bear)", rolled="d20: 15").sheet
    assert bear.skill("Lycanthrope Shift (Bear)").form_pep == 25


def test_a_second_choice_is_settled_before_the_next_first_one():
    sheet = ALICE.but(rewards=(Reward(kind="ability"), Reward(kind="second", subject="Focus Ki")))
    after = played(abilities.take, sheet, "Iron Will").sheet
    assert (after.latent, after.rewards) == (("Iron Will",), (Reward(kind="ability"),))


def test_nothing_is_risked_unless_the_player_says_so():
    assert played(abilities.take, due("ability"), "Iron Will", rolled="d20: 20").sheet.rewards == ()


def test_a_second_choice_with_no_first_on_record_may_cost_20():
    assert RISING.waiting(due("second", ""), RULES).headline.endswith("at most 20")


def test_an_ability_needs_a_choice_and_a_latent_one_to_be_there():
    with pytest.raises(Refusal, match="no ability to choose"):
        abilities.take(ALICE, "Iron Will", scene())
    with pytest.raises(Refusal, match="no latent ability"):
        abilities.reveal(ALICE, "Iron Will", scene())


# The menu


def listing(sheet, group):
    return answered(sheet, menu.groups(sheet), group).report


def test_after_a_miss_the_menu_holds_what_the_rest_of_20_buys():
    """Table 11: Heroic Vitality costs 10, as do the other two, and Focus Ki 15."""
    missed = due("second", "Heroic Vitality")
    offered = labels(listing(missed, "System").prompts[0])
    assert "Heroic Stamina (10)" in offered
    assert "Heroic Vitality (10)" not in offered
    assert ["Ki" in labels(menu.groups(sheet)) for sheet in (missed, due("ability"), ALICE)] == [False, True, True]


def test_the_menu_only_describes_when_no_ability_is_due():
    report = listing(ALICE, "Ki")
    assert (report.working, len(report.prompts)) == (["Focus Ki (15): Opens the other Ki abilities"], 1)
    assert [menu.overview(sheet).report.working[0][:4] for sheet in (ALICE, due("ability"))] == ["None", "One "]
    with pytest.raises(Refusal, match="no ability to choose"):
        played(RISING.steps[menu.PICK], ALICE, Answer(picked=["Power Attack"]))


@pytest.mark.parametrize("draft", [None, DRAFT])
def test_the_menus_last_and_replace_a_page_only_during_creation(draft):
    sheet = due("ability", sheet=made(items=["Sabre"])).but(draft=draft)
    feats = listing(sheet, "Combat Feats")
    naming = answered(sheet, feats.prompts[0], "Power Attack").report
    assert [(each.lasting, each.in_place) for each in (*feats.prompts, *naming.prompts)] == [(True, bool(draft))] * 4


def test_a_pick_from_the_menu_is_no_gamble():
    sheet = due("ability")
    assert played(RISING.steps[menu.PICK], sheet, Answer(picked=["Iron Will"]), rolled="d20: 20").sheet.rewards == ()
    named = Answer({"ability": "Power Attack"}, ["Sabre"])
    assert played(RISING.steps[menu.PICK], sheet, named, rolled="d20: 20").sheet.rewards == ()


@pytest.mark.parametrize(
    ("items", "ability", "weapons"),
    [
        (["Sabre", "Chain mail"], "Power Attack", [["Sabre"]]),
        (["Chain mail"], "Power Attack", []),
        (["Sabre"], "Armor Use", []),
    ],
)
def test_a_feat_for_a_weapon_offers_those_that_are_owned(items, ability, weapons):
    asked = played(RISING.steps[menu.PICK], due("ability", sheet=made(items=items)), Answer(picked=[ability]))
    assert [labels(prompt) for prompt in asked.report.prompts[1:]] == weapons

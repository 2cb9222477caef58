"""§3.4, §4, §5: what experience brings, and what its choices and points buy."""

from fractions import Fraction

import pytest

from rules.action import Answer, Award, Study
from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.advancement import abilities, choices, experience, improvements, prerequisites, training
from rules.rising.records import Power
from rules.rising.sheet import Working
from tests.rules.rising.alice import ALICE, RULES, due, made, played, scene

WOLF = "Lycanthrope Shift (Wolf)"


def labels(sheet):
    return [choice.label for choice in choices.question(sheet).prompts[0].choices]


def chosen(sheet, label):
    prompt = choices.question(sheet).prompts[0]
    picked = [choice.value for choice in prompt.choices if choice.label == label]
    return played(choices.choose, sheet, Answer(prompt.data, picked)).sheet


def test_the_four_free_energy_points():
    assert labels(due("energy")) == [
        "4 PEP + 0 MEP",
        "3 PEP + 1 MEP",
        "2 PEP + 2 MEP",
        "1 PEP + 3 MEP",
        "0 PEP + 4 MEP",
    ]
    assert chosen(due("energy"), "1 PEP + 3 MEP").base == {"HP": 19, "PEP": 18, "MEP": 19}


def test_two_saves_rise_by_2_or_one_by_3():
    pairs = ["Will and Spell +2", "Will and Death +2", "Spell and Death +2"]
    assert labels(due("saves", "Mind")) == [*pairs, "Will +3", "Spell +3", "Death +3"]
    twice = chosen(due("saves", "Mind", sheet=chosen(due("saves", "Mind"), "Will +3")), pairs[0])
    assert twice.saves == {"Will save": 5, "Spell save": 2}


def test_a_disciplines_floor_moves_by_up_to_2():
    psion = made("Psionic Abilities (Telepathy) 1").with_skill("Discipline (Telepathy)", floor=3)
    asked = due("floor", "Discipline (Telepathy)", sheet=psion)
    assert [training.floor(chosen(asked, label), "Discipline (Telepathy)") for label in labels(asked)] == [
        2,
        3,
        4,
        5,
        6,
    ]


@pytest.mark.parametrize(("points", "floor"), [(3, 4), (1, 0), (0, 0)])
def test_a_shifters_point_takes_2_off_another_shift(points, floor):
    wolf = made(f"{WOLF} 1").with_skill(WOLF, points=points)
    assert training.floor(chosen(due("ease", "Native Form", WOLF, sheet=wolf), WOLF), WOLF) == floor


def test_a_missed_ability_limits_the_next_and_allows_no_gamble():
    first, second = choices.question(due("ability")), choices.question(due("second", "Night Sentry"))
    assert [len(each.prompts[0].blanks) for each in (first, second)] == [2, 1]
    assert second.headline.endswith("at most 12")
    assert played(abilities.take, due("second", "Focus Ki"), "Iron Will").sheet.latent == ("Iron Will",)
    with pytest.raises(Refusal, match="other than Iron Will"):
        played(abilities.take, due("second", "Iron Will"), "Iron Will")


@pytest.mark.parametrize(("risky", "face", "left"), [("yes", 20, 1), ("yes", 19, 0), ("no", 20, 0), ("", 1, 1)])
def test_only_a_gamble_wins_or_loses_a_choice(risky, face, left):
    answer = Answer(typed={"ability": "Iron Will", "risky": risky})
    assert len(played(choices.ability, due("ability"), answer, rolled=f"d20: {face}").sheet.rewards) == left


def test_a_whole_stat_costs_more_than_a_substat():
    assert [abilities.cost(f"Increased Score ({stat})") for stat in ("Force", "Str")] == [10, 15]


@pytest.mark.parametrize(
    ("held", "wanted", "open_"),
    [
        (("Heartiness",), "Heartiness", False),
        (("Iron Will",), "Iron Will", True),
        (("Power Attack (Sabre)",), "Power Attack (Sabre)", False),
        (("Power Attack (Sabre)",), "Power Attack (Dagger)", True),
        ((WOLF,), "Lycanthrope Shift (Bear)", False),
        ((WOLF, "Multiple Lycanthrope"), "Lycanthrope Shift (Bear)", True),
        ((WOLF, "Multiple Lycanthrope"), WOLF, False),
    ],
)
def test_which_abilities_can_be_taken_again(held, wanted, open_):
    assert (abilities.obstacle(ALICE.but(abilities=held), wanted) is None) is open_


@pytest.mark.parametrize(
    ("typed", "found"),
    [("Clumsy", ("Clumsy", 4)), ("Clumsy (severe)", ("Clumsy (severe)", 8)), ("Greed (severe)", ("Greed", 7))],
)
def test_disadvantages_give_skill_points(typed, found):
    assert abilities.disadvantage(typed) == found


@pytest.mark.parametrize(
    ("more", "kind", "has"),
    [
        ("", "Str", 14),
        ("Body Stage 3", "body", 3),
        ("Mind Stage 2", "mind", 2),
        ("Body Stage 3, Mind Stage 2", "stages", 5),
        ("", "performance", 0),
        ("Singing SP 6, Dancing SP 4, Swimming SP 9", "performance", 6),
        ("", "hit", 1),
        ("Body Stage 3, Weapon (Sabre) 2, Weapon (Dagger) 1", "hit", 5),
        ("Focus Ki 1, Ki Save 1, Iron Will 1", "ki", 2),
    ],
)
def test_a_prerequisite_is_met_exactly(more, kind, has):
    sheet = made(more)
    assert [len(prerequisites.lacking(sheet, f"{kind} {needed}")) for needed in (has, has + 1)] == [0, 1]


@pytest.mark.parametrize(
    ("changes", "raised", "body", "mind"),
    [
        ({"race": "elf"}, (), 90, 100),
        ({"lean": 3}, (), 97, 103),
        ({"abilities": ("Experience Bonus",)}, (), 105, 105),
        ({}, ("Force",) * 3, 100, 100),
        ({}, ("Force",) * 4, Fraction(205, 2), 100),
        ({}, ("Reason",) * 5 + ("Stamina",) * 9, 100, Fraction(205, 2)),
    ],
)
def test_the_percentage_of_an_award(changes, raised, body, mind):
    sheet = ALICE.but(**changes).with_skill("Jumping", raised=raised)
    assert [experience.percentage(sheet, side) for side in ("Body", "Mind")] == [body, mind]


@pytest.mark.parametrize(
    ("race", "abilities_", "targets"),
    [("dwarf", (), [6, 3]), ("gnome", ("Human HP Progression",), [5, 3]), ("human", ("Charisma HP Bonus",), [5, 4])],
)
def test_table_10(race, abilities_, targets):
    sheet = ALICE.but(race=race, abilities=abilities_)
    assert [experience.hp_target(sheet, side) for side in ("Body", "Mind")] == targets


def test_a_mind_stage():
    ready = made("Mind XP 3999, Tough Hide 1, Charisma MEP Bonus 1")
    outcome = played(RISING.award, ready, Award(1, "mind"), rolled="d12: 12; d100: 1; d6: 1 6")
    assert outcome.report.headline == "Alice reaches Mind stage 2, division 0"
    assert (outcome.sheet.base["HP"] - ready.base["HP"], outcome.sheet.base["MEP"] - ready.base["MEP"]) == (1, 1 + 3)
    assert outcome.sheet.rewards[0].options == ("Reason", "Will")


def test_general_experience_is_placed_in_parts():
    outcome = played(RISING.xp_spend, ALICE.but(general_xp=100), Study("Body", 1))
    assert (outcome.sheet.general_xp, outcome.report.headline) == (99, "Alice places 1 XP")
    for amount in (0, 100):
        with pytest.raises(Refusal, match="has 99 general XP"):
            played(experience.divide, outcome.sheet, {"Body": amount})


def test_the_list_is_shown_with_its_ranges():
    sheet = training.arrange(ALICE, "Mind", "Law 60, Alchemy 25", RULES)
    assert experience.sections(sheet)[1].lines == [
        "1,000 XP, next division at 1,210; awards count 100%",
        *("Waste 10% (1–10)", "Chance 5% (11–15)", "Law 60% (16–75)", "Alchemy 25% (76–100)"),
    ]


@pytest.mark.parametrize(("face", "choices_"), [(69, 0), (70, 0), (71, 1), (80, 1), (81, 0)])
def test_training_control_reaches_five_points(face, choices_):
    sheet = training.arrange(made("Training Control 1"), "Mind", "Law 60, Alchemy 25", RULES)
    after = played(RISING.award, sheet, Award(210, "mind"), rolled=f"d12: 12; d100: {face}").sheet
    assert [reward.kind for reward in after.rewards].count("pick") == choices_


@pytest.mark.parametrize(
    ("more", "name", "costs"),
    [
        ("Broad Group (Swords) 0", "Broad Group (Swords)", {"hit": 3, "damage": 3, "speed": 3, "energy": 3}),
        ("Tight Group (Axes) 0", "Tight Group (Axes)", {"hit": 2, "damage": 2, "speed": 2, "energy": 2}),
        ("School (Evocation) 0", "School (Evocation)", {"success": 3, "speed": 3, "energy": 3}),
        ("Evocation (Dart) 1", "Spell (Dart)", {"success": 1, "speed": 1, "energy": 1}),
        ("Rote Evocation (Dart) 2", "Spell (Dart)", {"no practice": 2}),
        ("Swimming 27", "Swimming", {"check": 1, "consistency": 1, "energy": 1}),
        ("Weapon (Sabre) 0", "Weapon (Sabre)", {}),
    ],
)
def test_what_each_kind_of_skill_can_buy(more, name, costs):
    assert {option.name: option.cost for option in improvements.options(made(more), name)} == costs


@pytest.mark.parametrize(
    ("method", "field", "value"), [("hit", "bonus", 2), ("damage", "damage", 2), ("energy", "reserve", 8)]
)
def test_two_improvements_of_a_weapon(method, field, value):
    sheet = made("Broad Group (Swords) 0, Weapon (Sabre) SP 4")
    assert (
        getattr(played(RISING.xp_spend, sheet, Study("Sabre", 2, method)).sheet.skill("Weapon (Sabre)"), field) == value
    )


@pytest.mark.parametrize(
    ("gain", "field", "value"), [("success", "bonus", 1), ("speed", "speed", 1), ("energy", "reserve", 4)]
)
def test_a_disciplines_point_improves_one_power(gain, field, value):
    psion = made("Psionic Abilities (Telepathy) 1, Discipline (Telepathy) SP 1")
    psion = psion.but(powers={"ESP": Power(discipline="Telepathy", cost=4, mac=8)})
    power = improvements.improve(psion, "Discipline (Telepathy)", f"ESP: {gain}", Working(scene())).skill("Power (ESP)")
    assert (getattr(power, field), power.points) == (value, 1)


def test_a_virtue_is_renounced_for_4_points_beyond_its_4():
    assert played(RISING.xp_spend, made("Virtue (Courage) SP 8"), Study("Courage", 1, "renounce")).sheet.skills == {}
    with pytest.raises(Refusal, match="which has 7"):
        played(RISING.xp_spend, made("Virtue (Courage) SP 7"), Study("Courage", 1, "renounce"))


@pytest.mark.parametrize(
    ("trait", "method", "side", "percent"),
    [
        ("Law", "together", "Mind", 16),
        ("Law", "teaching", "Mind", 4),
        ("Law", "walking", "Mind", 6),
        ("Juggling", "performing", "Body", 6),
        ("Weapon (Sabre)", "combat", "Body", 6),
    ],
)
def test_twelve_hours_or_rounds_of_training(trait, method, side, percent):
    assert played(RISING.xp_train, ALICE, Study(trait, 12, method)).sheet.lists[side].entries == {trait: percent}


@pytest.mark.parametrize(
    ("trait", "method", "why"),
    [
        ("Swimming", "walking", "purely mental"),
        ("Law", "combat", "combat skill"),
        ("Law", "performing", "an art"),
        ("Law", "body", "other list"),
        ("Law", "insight", "no insight"),
        ("Law", "rote 1", "Only a spell"),
    ],
)
def test_a_method_must_suit_the_skill(trait, method, why):
    with pytest.raises(Refusal, match=why):
        played(RISING.xp_train, ALICE, Study(trait, 1, method))


@pytest.mark.parametrize(("stat", "steps"), [("Force", (8, 16, 32, 64)), ("Str", (12, 24, 48))])
def test_each_step_of_pushing(stat, steps):
    for by, percent in enumerate(steps, 1):
        pushed = [training.with_entries(ALICE, "Body", {stat: each})[stat] for each in (percent - 1, percent)]
        assert pushed == [14 + by - 1, 14 + by]

"""§5.5, §5.10, §6.7.2, §7.1, §8: what a skill point brings."""

import pytest

from rules.action import Study
from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.advancement import improvements
from rules.rising.checks import skills
from rules.rising.records import Power, Spell
from rules.rising.sheet import Working
from tests.rules.rising.alice import ALICE, RULES, made, played, scene

WOLF, BEAR, TELEPATHY = "Lycanthrope Shift (Wolf)", "Lycanthrope Shift (Bear)", "Discipline (Telepathy)"
MAGE = made("Mind Stage 2, Magic Use 1, Theory of Magic 1, School (Evocation) 0")


def gained(sheet, name, rules=RULES):
    work = Working(scene(rules=rules))
    return improvements.gain_point(sheet, name, work), work.lines


def spent(sheet, trait, method=None, amount=None):
    return played(RISING.xp_spend, sheet, Study(trait, amount, method))


def costs(sheet, name):
    return {option.name: option.cost for option in improvements.options(sheet, name)}


@pytest.mark.parametrize(
    ("had", "lines", "reason"),
    [
        (1, ["Cooking: 2 of the 3 SP that it takes"], 0),
        (2, ["Cooking is gained.", "Skilled Reason +1"], 1),
        (3, ["Cooking: 4 SP"], 0),
    ],
)
def test_only_the_point_that_gains_a_skill_raises_its_stat(had, lines, reason):
    sheet, said = gained(ALICE.with_skill("Cooking", points=had), "Cooking")
    assert (said, sheet.skilled("Reason")) == (lines, reason)


@pytest.mark.parametrize(
    ("more", "skill", "bonus"),
    [("Linguist 1", "Language (Elvish)", 30), ("", "Language (Elvish)", 20), ("Linguist 1", "Singing", 15)],
)
def test_a_linguists_languages_start_at_30(more, skill, bonus):
    assert skills.own_bonus(gained(made(more).with_skill(skill, points=1), skill)[0], skill) == bonus


@pytest.mark.parametrize(("had", "asked"), [(6, []), (10, []), (11, ["stat"]), (12, []), (17, ["stat"])])
def test_a_group_raises_a_stat_each_time_its_whole_cost_is_spent_again(had, asked):
    """Athletics costs 6."""
    group = "Athletics Group"
    sheet, _ = gained(ALICE.with_skill(group, points=had, invested=had - 6), group)
    assert ([reward.kind for reward in sheet.rewards], skills.unspent(sheet, group)) == (asked, 0)
    assert sheet.skill(group).invested == had - 5


@pytest.mark.parametrize(("level", "rote", "spare"), [(0, None, 1), (1, None, 0), (0, 1, 0)])
def test_only_an_understood_spell_of_level_0_brings_a_second(level, rote, spare):
    sheet = MAGE.but(spells={"Zap": Spell(level=level, school="Evocation")})
    sheet, said = gained(sheet.with_skill("Spell (Zap)", rote=rote, points=rote or 0), "Spell (Zap)")
    assert (said[0], sheet.spare_cantrips) == ("Spell (Zap) is gained.", spare)


def test_the_second_spell_of_level_0_uses_up_the_spare_half():
    owed = MAGE.but(spare_cantrips=1)
    sheet = spent(owed, "Spell (Light)").sheet
    assert (sheet.skill("Spell (Light)").points, sheet.spare_cantrips) == (1, 0)
    for poor, spell in ((sheet, "Spell (Daze)"), (owed, "Spell (Magic Missile)")):
        with pytest.raises(Refusal, match="nothing to buy"):
            spent(poor, spell)
    with pytest.raises(Refusal, match="has 0 to spend"):
        spent(sheet.but(spare_cantrips=1), "Spell (Light)")


@pytest.mark.parametrize(("dice", "words"), [(1, "2d30"), (2, "3d20"), (6, "7d9"), (29, "30d2")])
def test_consistency_rolls_n_dice_of_60_over_n_sides(dice, words):
    outcome = spent(made("Swimming SP 3").with_skill("Swimming", dice=dice), "Swimming", "consistency")
    assert outcome.report.working[0] == f"Swimming: Roll {words}, for 1 SP"


def test_consistency_ends_at_30_dice():
    assert list(costs(ALICE.with_skill("Swimming", dice=30), "Swimming")) == ["check", "energy"]


@pytest.mark.parametrize(("bonus", "cost"), [(-4, 1), (0, 1), (2, 1), (3, 2), (5, 2), (6, 3)])
def test_each_three_points_to_hit_cost_one_more(bonus, cost):
    sheet = made("Broad Group (Swords) 0, Weapon (Sabre) 0").with_skill("Weapon (Sabre)", bonus=bonus)
    assert costs(sheet, "Weapon (Sabre)")["hit"] == cost


@pytest.mark.parametrize(
    ("skill", "bought", "cost"),
    [
        ("Weapon (Longbow)", 3, 4),  # a d6 to aim, which stops at a d2
        ("Weapon (Longbow)", 4, None),
        ("Weapon (Sling)", 7, 8),  # a d10
        ("Weapon (Sling)", 8, None),
        ("Broad Group (Bows)", 3, 4 + 2),
        ("Broad Group (Bows)", 4, None),
        ("Weapon (Dagger)", 2, 1),  # it can be thrown, but has a melee speed: 3 ÷ (4 − 1)
        ("Broad Group (Daggers)", 4, 3 + 2),
        ("Broad Group (Daggers)", 5, None),
        ("Spell (Zap)", 1, 1),
        ("Spell (Zap)", 4, 3),
    ],
)
def test_the_cost_of_one_segment_faster(skill, bought, cost):
    groups = "Broad Group (Bows) 0, Broad Group (Daggers) 0, Broad Group (Martial Arts) 0"
    sheet = made(f"{groups}, Weapon (Longbow) 0, Weapon (Sling) 0, Weapon (Dagger) 0, Evocation (Zap) 1")
    assert costs(sheet.with_skill(skill, speed=bought), skill).get("speed") == cost


@pytest.mark.parametrize("skill", ["Athletics Group", "Virtue (Courage)", "Shield Proficiency", "Law"])
def test_some_skills_have_nothing_to_buy(skill):
    sheet = made("Athletics Group SP 9, Virtue (Courage) SP 9, Shield Proficiency SP 9, Law SP 2")
    assert costs(sheet, skill) == {}


def test_a_spell_by_rote_is_freed_of_practice_once():
    sheet = spent(made("Rote Evocation (Zap) 2, Spell (Zap) SP 5"), "Zap").sheet  # 2 + 1 to learn, and 2 more
    assert (skills.unspent(sheet, "Spell (Zap)"), costs(sheet, "Spell (Zap)")) == (0, {})


def test_the_question_of_a_skills_spare_points_stays_until_they_are_gone():
    once, _ = gained(ALICE, "Swimming")
    twice, _ = gained(once.but(rewards=(*once.rewards, *gained(made("Law 15"), "Law")[0].rewards)), "Swimming")
    assert [reward.subject for reward in twice.rewards] == ["Swimming", "Law"]
    assert [reward.subject for reward in spent(twice, "Swimming").sheet.rewards] == ["Swimming", "Law"]
    assert [reward.subject for reward in spent(twice, "Swimming", amount=2).sheet.rewards] == ["Law"]


def test_a_shifter_takes_the_lesser_step_of_a_pair_first_and_mastery_after_all_seven():
    wolf = made(f"{WOLF} 1").with_skill(WOLF, points=20)
    lesser = [name for name in costs(wolf, WOLF) if name != "speed"]
    assert (len(lesser), lesser[0], set(costs(wolf, WOLF).values())) == (7, "Natural Movement: lesser", {1})
    for step in lesser:
        assert "Experience Improvement" not in costs(wolf, WOLF)
        wolf = spent(wolf, WOLF, step).sheet
    wolf = spent(spent(wolf, WOLF, "Natural Movement: greater").sheet, WOLF, "Experience Improvement").sheet
    assert not [name for name in costs(wolf, WOLF) if name.startswith(("Natural Movement", "Experience"))]
    assert skills.unspent(wolf, WOLF) == 20 - 9


def test_nine_points_take_6d6_and_4_down_to_one_segment():
    wolf = made(f"{WOLF} 1")
    assert ["speed" in costs(wolf.with_skill(WOLF, speed=bought), WOLF) for bought in (8, 9)] == [True, False]


@pytest.mark.parametrize(("skill", "others"), [(WOLF, (BEAR,)), ("Native Form", (WOLF, BEAR))])
def test_a_point_in_a_form_may_ease_any_other_shift(skill, others):
    sheet, _ = gained(made(f"{WOLF} 1, {BEAR} 1, Swimming 27"), skill)
    assert (sheet.rewards[0].kind, sheet.rewards[0].options) == ("ease", others)


def test_a_discipline_improves_only_its_own_powers_for_a_point_each():
    powers = {
        "ESP": Power(discipline="Telepathy", cost=4, mac=8),
        "Lift": Power(discipline="Psychokinesis", cost=1, mac=8),
    }
    sheet, _ = gained(made("Psionic Abilities (Telepathy) 1"), TELEPATHY, RULES.but(powers=powers))
    assert list(sheet.powers) == ["ESP"]
    assert costs(sheet, TELEPATHY) == {"ESP: success": 1, "ESP: buildup": 1, "ESP: energy": 1, "ESP: speed": 1}
    quick = [sheet.with_skill("Power (ESP)", speed=bought) for bought in (4, 5)]  # the +6 stops at +1
    assert ["ESP: speed" in costs(each, TELEPATHY) for each in quick] == [True, False]


@pytest.mark.parametrize(
    ("held", "how", "line"),
    [
        ("Vice (Cowardice)", "turn", "becomes Virtue (Prudence)"),
        ("Virtue (Justice)", "turn", "becomes Vice (Strictness)"),
        ("Virtue (Justice)", "renounce", "is given up"),
    ],
)
def test_table_21s_neighbours_turn_into_each_other(held, how, line):
    assert spent(made(f"{held} SP 8"), held, how).report.working[0] == f"{held} {line}, for 4 SP."

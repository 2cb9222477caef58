"""§5.2, §6.7: which skill a name means, what it costs, and which stats and lists it belongs to."""

import pytest

from rules.errors import Refusal
from rules.rising.checks import skills
from rules.rising.records import SkillFigures, Spell, TrainingList
from tests.rules.rising.alice import ALICE, RULES, made


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("swimming", "Swimming"),
        ("Listen", "Hear"),
        ("Longsword", "Weapon (Longsword)"),
        ("Sleep", "Spell (Sleep)"),
        ("Jump", "Jumping"),
        ("spell (magic missile)", "Spell (Magic Missile)"),
        ("Spell (Frog Rain)", "Spell (Frog Rain)"),
        ("Language (Elvish)", "Language (Elvish)"),
        ("Language (Divination)", "Language (Divination)"),
        ("Language (sleep)", "Language (sleep)"),
        ("School (Divination)", "School (Prediction)"),
        ("Illusion School", "School (Illusion)"),
        ("School (Illu)", "School (Illusion)"),
    ],
)
def test_what_a_name_means(typed, name):
    assert skills.find(ALICE, typed, RULES) == name


@pytest.mark.parametrize(
    ("typed", "why"), [("Language", "Say which"), ("Chain mail", "skill"), ("School (Cookery)", "school")]
)
def test_a_name_that_means_no_skill(typed, why):
    with pytest.raises(Refusal, match=why):
        skills.find(ALICE, typed, RULES)


def test_a_characters_own_skills_are_named_first():
    sheet = made("Swimming 27", items=["Sabre", "Chain mail"]).but(
        spells={"Web": Spell(level=2, school="Conjuration"), "Light": Spell(level=1, school="Sun")},
        lists=ALICE.lists | {"Body": TrainingList(entries={"Force": 8, "Style (Shield)": 10})},
    )
    known = skills.known_names(sheet, RULES)
    assert known[:4] == ["Swimming", "Style (Shield)", "Weapon (Sabre)", "Spell (Web)"]
    assert not {"Spell (Light)", "Language", "Force"} & set(known)


@pytest.mark.parametrize(("stage", "fireball", "web"), [(1, False, True), (2, True, True)])
def test_a_mage_is_offered_spells_up_to_twice_the_mind_stage(stage, fireball, web):
    offered = skills.book_spells(made(f"Mind Stage {stage}"))
    assert ("Spell (Fireball)" in offered, "Spell (Web)" in offered) == (fireball, web)
    assert "Spell (Bless)" not in offered


def test_opening_a_skill_copies_its_spell_or_its_groups():
    assert skills.opened(ALICE, "Spell (Web)", RULES).spells["Web"].level == 2
    assert "Swords" in skills.opened(ALICE, "Weapon (Sabre)", RULES).skill("Weapon (Sabre)").groups
    own = ALICE.with_skill("Weapon (Sabre)", groups=("Axes",))
    assert skills.opened(own, "Weapon (Sabre)", RULES) == own
    assert skills.opened(ALICE, "Style (Sabre)", RULES) == ALICE
    with pytest.raises(Refusal, match="no level or school"):
        skills.opened(ALICE, "Spell (Frog Rain)", RULES)


@pytest.mark.parametrize(("group", "points", "cost"), [("Swords", 5, 2), ("Swords", 4, 3), ("Axes", 5, 3)])
def test_a_weapon_costs_2_once_its_group_is_held(group, points, cost):
    sheet = made(items=["Sabre", "Battleaxe"]).with_skill(f"Broad Group ({group})", points=points)
    assert skills.cost(sheet, "Weapon (Sabre)") == cost


@pytest.mark.parametrize(("level", "rote", "cost"), [(0, None, 1), (3, None, 3), (3, 2, 5), (None, None, 1)])
def test_a_spell_costs_its_level_and_its_stage_of_rote(level, rote, cost):
    sheet = ALICE.but(spells={} if level is None else {"Dart": Spell(level=level, school="Evocation")})
    assert skills.cost(sheet.with_skill("Spell (Dart)", rote=rote), "Spell (Dart)") == cost


@pytest.mark.parametrize(("points", "invested", "unspent"), [(1, 0, 0), (2, 0, 0), (6, 1, 3)])
def test_the_points_left_in_a_skill_that_costs_2(points, invested, unspent):
    assert skills.unspent(ALICE.with_skill("Swimming", points=points, invested=invested), "Swimming") == unspent


@pytest.mark.parametrize(
    ("name", "sides"),
    [
        ("Weapon (Sabre)", ["Body"]),
        ("Power (Blink)", ["Mind"]),
        ("Swimming", ["Body"]),
        ("Will", ["Mind"]),
        ("Mountaineering", ["Body", "Mind"]),
        ("Battle Leadership", ["Body", "Mind"]),
    ],
)
def test_the_lists_that_a_skill_may_be_on(name, sides):
    assert skills.sides(name) == sides


@pytest.mark.parametrize(
    ("name", "substats"),
    [
        ("Broad Group (Swords)", ["Force"]),
        ("Broad Group (Firearms)", ["Balance"]),
        ("Tight Group (Longbows)", ["Balance"]),
        ("Spell (Web)", []),
        ("Climb Walls", ["Agility", "Balance"]),
    ],
)
def test_the_bonuses_that_a_new_skill_may_raise(name, substats):
    assert skills.substats_to_raise(name) == substats


def test_a_total_adds_the_best_stat_if_there_is_one():
    sheet = made("Battle Leadership 15, Mountaineering 21")  # Fitness is +4 and Will +5, with the skill's own 1
    assert [skills.total(sheet, name) for name in ("Battle Leadership", "Mountaineering")] == [15, 26]


def test_the_traits_that_can_be_rolled():
    traits = skills.traits(made("Swimming 27, Language (Elvish) 20, Weapon (Sabre) 0, Language (Orc) SP 1"), RULES)
    assert (traits["Swimming"], traits["Tracking"], traits["Will save"], traits["Force"]) == (31, 2, 14, 14)
    assert "Language (Elvish)" in traits
    assert not {"Weapon (Sabre)", "Language (Orc)", "Language", "Athletics Group"} & traits.keys()


def test_a_homebrew_skill_that_is_gone_keeps_its_figures_while_it_is_held():
    figures = SkillFigures(cost=1, start=40)
    sheet = ALICE.with_skill("Skiing", points=1).but(
        brewed_skills=dict.fromkeys(("Skiing", "Skating", "Swimming"), figures)
    )
    assert skills.following(sheet, RULES).brewed_skills == {"Skiing": figures}
    assert skills.own_bonus(sheet, "Skiing") == 40


def test_a_save_adds_its_stages_and_loses_12_for_a_disabled_head():
    sheet = ALICE.but(saves={"Will save": 3}, abilities=("Divine Grace",))  # 10, 4 for Cha, 3, and 2 by Grace
    assert [skills.save(each, "Will save") for each in (sheet, sheet.but(injuries=("head",)))] == [19, 7]

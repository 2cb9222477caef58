"""§2–§4, §9: a character typed in as a stat block."""

import pytest

from rules import statblock
from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.checks import skills
from tests.rules.rising.alice import ALICE, STATS, edited, made, played, pools

WOLF = "Lycanthrope Shift (Wolf)"


def entered(text, race=None):
    return played(RISING.enter, "Alice", race, statblock.parse(text))


def said(sheet, text):
    return played(RISING.edit, sheet, statblock.parse(text)).report.working


@pytest.mark.parametrize(
    ("stats", "race", "points"),
    [
        ("Str 15 Dex 9 Con 12 Int 17 Wis 8 Cha 13", "elf", (11 + 1 + 2, 14 + 3 + 2, 11 + 3 + 2)),
        ("Str 10 Dex 10 Con 10 Int 5 Wis 10 Cha 5", "half orc", (10 - 2 + 4, 10 - 2 + 2, 8 - 2 + 2)),
        ("Str 1 Dex 1 Con 1 Int 1 Wis 1 Cha 1", None, (1, 1, 1)),
    ],
)
def test_the_first_pools(stats, race, points):
    assert pools(entered(stats, race).sheet) == points


@pytest.mark.parametrize(
    ("more", "asked"), [("HP 9", True), ("PEP 9", False), ("MEP 9", False), ("Monster HP 9", False)]
)
def test_the_free_energy_points_wait_unless_energy_was_typed(more, asked):
    assert bool(entered(f"{STATS}, {more}").sheet.rewards) is asked


def test_a_substat_and_its_stat_give_the_other_substat():
    assert edited(ALICE, "Str 2, Force 3").scores["Fitness"] == 1
    assert edited(ALICE, "Force 1").scores["Fitness"] == 14
    with pytest.raises(Refusal, match="Fitness must be at least 1, not 0"):
        edited(ALICE, "Str 2, Force 4")
    with pytest.raises(Refusal, match="Str is the average of Force and Fitness, and 14 isn't"):
        edited(ALICE, "Str 14, Force 15, Fitness 14")


@pytest.mark.parametrize(
    ("name", "least", "most", "read"),
    [
        ("Str", 1, 100, lambda sheet: sheet["Str"]),
        ("Age", 0, 10_000, lambda sheet: sheet.age),
        ("Body Stage", 0, 30, lambda sheet: sheet.stage("Body")),
        ("Mind XP", 0, 900_000, lambda sheet: sheet.xp["Mind"]),
        ("General XP", 0, 900_000, lambda sheet: sheet.general_xp),
        ("Mind Lean", -5, 5, lambda sheet: sheet.lean),
        ("AC", 0, 100, lambda sheet: sheet.monstrous.armour_class),
        ("Attack", -100, 100, lambda sheet: sheet.monstrous.attack),
        ("Attacks", 1, 20, lambda sheet: sheet.monstrous.attacks),
        ("Reflex save", -100, 1000, lambda sheet: skills.save(sheet, "Reflex save")),
        ("Monster HP", 1, 4976, lambda sheet: sheet.most("HP") - 8),  # a colossal one gains 24, and 5,000 is the most
        ("PEP", 1, 5000, lambda sheet: sheet.most("PEP")),
        ("Iron Will", 0, 20, lambda sheet: sheet.has("Iron Will")),
        ("Law", 0, 1000, lambda sheet: skills.own_bonus(sheet, "Law")),
        ("Law SP", 0, 1000, lambda sheet: sheet.skill("Law").points),
    ],
)
def test_the_least_and_the_most_that_can_be_typed(name, least, most, read):
    assert [read(edited(ALICE, f"{name} {value}")) for value in (least, most)] == [least, most]
    for value, why in ((least - 1, "must be at least"), (most + 1, "must be at most")):
        with pytest.raises(Refusal, match=why):
            edited(ALICE, f"{name} {value}")


def test_a_typed_stage_is_its_first_division():
    assert made("Body Stage 3").xp == {"Body": 9000, "Mind": 1000}


def test_only_a_human_leans():
    with pytest.raises(Refusal, match="Only a human"):
        made("Mind Lean 1", race="elf")


@pytest.mark.parametrize(
    ("typed", "skill", "points"),
    [
        ("Swimming 20", "Swimming", 2),  # it starts at 27, and costs 2
        ("Swimming 27", "Swimming", 2),
        ("Swimming 28", "Swimming", 3),
        ("Swimming 39", "Swimming", 2 + 4),
        ("Weapon (Sabre) 4", "Weapon (Sabre)", 3 + 4),
        ("Athletics Group 4", "Athletics Group", 6 + 8),  # a third of its cost for each point
        ("Courage 3", "Virtue (Courage)", 3 + 3),
    ],
)
def test_a_typed_bonus_stands_for_the_points_that_would_buy_it(typed, skill, points):
    sheet = made(typed)
    assert sheet.skill(skill).points == points
    assert skill.startswith("Virtue") or sheet.skill(skill).invested == points - skills.cost(sheet, skill)


def test_a_skill_raises_its_stats_once_it_is_held_and_keeps_what_was_chosen():
    assert [made(f"Jumping SP {points}").skill("Jumping").raised for points in (1, 2)] == [(), ("Force", "Balance")]
    chosen = ALICE.with_skill("Jumping", points=2, raised=("Force",))
    assert edited(chosen, "Jumping 30").skill("Jumping").raised == ("Force",)
    assert made("Gardener 20").skill("Gardener").raised == ()


def test_a_typed_spell_keeps_its_improvements_and_is_by_rote_at_the_present_stage():
    improved = made("Evocation (Zap) 2, Spell (Zap) 3")
    assert edited(improved, "Evocation (Zap) 4").skill("Spell (Zap)").points == 4 + 3
    stages = [edited(made(f"Mind Stage {stage}"), "Rote Song (Hum) 1").skill("Spell (Hum)").rote for stage in (0, 3)]
    assert stages == [1, 3]


@pytest.mark.parametrize(
    ("typed", "name", "custom"),
    [("zorbing 5", "zorbing", True), ("Zorbing (Wet) 5", "Zorbing (Wet)", True), ("language 25", "Language", False)],
)
def test_a_skill_that_the_book_lacks_is_a_custom_one(typed, name, custom):
    assert name.lower() in map(str.lower, edited(ALICE, typed).skills)
    assert any("custom skill" in line for line in said(ALICE, typed)) is custom


@pytest.mark.parametrize("typed", ["Chance 5", "Str SP 5"])
def test_a_name_that_means_something_else_is_no_skill(typed):
    with pytest.raises(Refusal, match="can't be the name of a skill"):
        edited(ALICE, typed)


@pytest.mark.parametrize("typed", ["Body 14", "Hair: red"])
def test_what_is_derived_or_no_number_is_not_stored(typed):
    assert said(ALICE, typed)[0] == f"Not stored, being derived or no number: {typed.replace(':', '')}"


def test_a_name_that_is_a_skills_and_an_abilitys_means_the_skill_unless_it_is_marked():
    assert (list(made("Detect Magic 5").skills), made("Detect Magic 5").abilities) == (["Detect Magic"], ())
    assert made("Ability: Detect Magic, Disadvantage: Gree, Cowardice 1").abilities == (
        *("Detect Magic", "Greed", "Cowardice"),
    )


def test_yes_and_no_hold_an_ability_once_or_not_at_all():
    assert [edited(made("Iron Will 3"), f"Iron Will: {word}").has("Iron Will") for word in ("yes", "no")] == [1, 0]


@pytest.mark.parametrize("ability", [WOLF, "Psionic Abilities (Telepathy)"])
def test_rubbing_out_an_ability_takes_the_skill_that_it_opened(ability):
    sheet = edited(made(f"{ability} 1"), f"{ability} 0")
    assert (sheet.skills, sheet.lists["Mind"].entries) == ({}, {})


def test_a_shifter_loses_only_the_form_that_is_rubbed_out():
    wolf = made(f"{WOLF} 1, Swimming 27").but(form=WOLF)
    assert [edited(wolf, text).form for text in ("Swimming SP 0", f"{WOLF} 0")] == [WOLF, None]


@pytest.mark.parametrize(("typed", "warned"), [("AC 15", True), ("AC: derived", False), ("AC 15, Monster HP 9", False)])
def test_a_person_is_warned_of_a_fixed_ac(typed, warned):
    assert any("fixed as for a monster" in line for line in said(ALICE, typed)) is warned


def test_derived_undoes_a_fixed_figure():
    monstrous = edited(made("AC 15, Attack 4"), "AC: derived").monstrous
    assert (monstrous.armour_class, monstrous.attack) == (None, 4)


@pytest.mark.parametrize(("hp", "dying"), [(1, False), (0, True), (-15, True)])
def test_typed_hp_bring_back_the_dead(hp, dying):
    sheet = edited(ALICE.but(dead=True, unconscious=True, prone=True, clock=100), f"HP {hp}/19")
    assert (sheet.now("HP"), sheet.helpless, sheet.prone) == (hp, None, False)
    assert (sheet.dying and sheet.dying.next_check) == (160 if dying else None)


def test_typed_hp_stop_short_of_minus_con():
    with pytest.raises(Refusal, match=r"at least [-−]15"):
        edited(ALICE, "HP -16/19")

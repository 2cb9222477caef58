"""§7.1, §7.3: a mage's casting from start to finish."""

import pytest

from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.magic import casting, spells
from rules.rising.records import Mark, Spell
from tests.rules.rising.alice import RULES, edited, made, played, pools, scene
from tests.rules.rising.magic.casters import MAGE, begun, cast, fighting

NATURAL = RULES.but(natural_save=True)


def test_the_working_of_a_boosted_hurried_spell_paid_partly_in_pep():
    outcome = cast(MAGE, "Zap", "d5: 3; d20: 9", "boost 2, hurry 1, convert 1")
    lines = outcome.report.working
    assert lines[:2] == ["Time: d5 [3] + 5 = 8 segments", "5 MEP to begin, of 10; 1 from PEP"]
    assert lines[-2:] == [
        "5 MEP to complete it",
        "Boosted: add 2/7 of one of its figures, or share that among several.",
    ]
    assert pools(outcome.sheet) == (19, 15, 40 - 10 + 1)


def test_pep_converted_beyond_the_first_half_become_mep():
    sheet = edited(MAGE, "PEP 60, Evocation (Spark) 0").with_points("MEP", 35)
    assert pools(cast(sheet, "Spark", "d2: 1; d20: 9", "convert 3").sheet) == (19, 54, 35 + 3 - 1)


def test_a_reserve_counts_toward_the_half_that_a_spell_may_take():
    sheet = edited(MAGE, "MEP 9").with_skill("Spell (Zap)", reserve=4)  # half of 13 is 7
    assert cast(sheet, "Zap", "d5: 1; d20: 9").sheet.now("MEP") == 9 - 3
    with pytest.raises(Refusal, match="6, not 7"):
        cast(sheet.with_points("MEP", 8), "Zap")


def test_a_spell_with_a_time_of_its_own_rolls_no_die():
    slow = MAGE.but(spells={"Zap": Spell(level=3, school="Evocation", segments=10)})
    weary = slow.but(marks=(Mark(pool="MEP", point=1, faces=(2,)),))
    assert [cast(each, "Zap", "d20: 9").report.working[0] for each in (slow, weary)] == [
        "Time: 10 segments",
        "Time: 11 segments",
    ]


def test_a_spell_by_rote_takes_its_longest_time_and_treble_its_cost():
    sheet = made("MEP 40, Magic Use 1, Rote Evocation (Zap) 2").but(marks=(Mark(pool="MEP", point=1, faces=(2,)),))
    lines = cast(sheet, "Zap", "d20: 19").report.working
    assert lines[:2] == ["Time: 11 segments", "6 MEP to begin, of 12"]  # 4 + 6, and 1 for weariness
    with pytest.raises(Refusal, match=r"at level 1\. Leave out level"):
        cast(sheet, "Zap", manner="level 1")


@pytest.mark.parametrize(
    ("face", "manner", "line", "pep"),
    [
        (2, None, "d6 [2] = 2 seconds, a fall of 19.6 m", 17),
        (1, "hurry 1", "d6 [1] − 1 = 1 second, a fall of 4.9 m", 16),
    ],
)
def test_feather_fall_takes_at_least_a_second_and_one_segment(face, manner, line, pep):
    outcome = cast(fighting(edited(MAGE, "Spell (Feather Fall) 0")), "Feather Fall", f"d6: {face}", manner)
    assert outcome.report.working[0] == f"Time: {line}"
    assert (outcome.sheet.now("PEP"), outcome.sheet.bout.declared.segments) == (pep, 1)


def test_stiff_armour_swallows_a_little_waving_but_adds_no_more_penalty():
    suited = RISING.gear.add(edited(MAGE, "Armored Magic Use 1"), scene(), "Full plate", equip=True).sheet
    assert "d20 [9] +1 = 10, must beat 3" in cast(suited, "Zap", "d5: 1; d20: 9", "wave 1").report.working


@pytest.mark.parametrize(("modifier", "why"), [("+1001", "at most 1,?000, not"), ("-1001", "at least [-−]1,?000")])
def test_a_modifier_is_at_most_1000_either_way(modifier, why):
    with pytest.raises(Refusal, match=why):
        cast(MAGE, "Zap", modifier=modifier)


def test_the_natural_save_is_60_less_three_times_the_level():
    lines = cast(MAGE, "Zap", "d5: 1; d60: 30", rules=NATURAL).report.working
    assert "d60 [30] +54 = 84, must beat 60" in lines


def test_only_a_natural_20_rolls_again():
    assert cast(MAGE, "Zap", "d5: 1; d20: 19", modifier="-20").report.headline == "Failure: Alice's Zap"


def test_the_table_hears_how_a_casting_goes():
    starved = begun(MAGE).with_points("MEP", 2)  # the second half is 3
    outcomes = [
        cast(MAGE, "Zap", "d5: 1; d20: 9"),
        cast(MAGE, "Zap", "d5: 1; d20: 2"),
        cast(fighting(MAGE), "Zap", "d5: 1"),
        played(RISING.combat.begin_turn, starved, []),
    ]
    assert [each.report.overheard for each in outcomes] == [
        *("Success: Alice's Zap", "Failure: Alice's Zap", "Alice begins Zap", "Failure: Alice's Zap"),
    ]
    assert pools(outcomes[-1].sheet)[::2] == (19, 2)


def test_a_spell_with_no_target_lands_on_its_caster_when_its_time_is_up():
    declared = cast(fighting(edited(MAGE, "Spell (Shield) 0")), "Shield", "d3: 1").sheet
    landed = played(RISING.combat.begin_turn, RISING.combat.end_turn(declared, scene()).sheet, [], rolled="d20: 9")
    assert [effect.name for effect in landed.sheet.effects] == ["Shield"]


def test_a_spell_needs_some_mep_and_to_have_been_learnt():
    with pytest.raises(Refusal, match="With no MEP"):
        cast(MAGE.with_points("MEP", 0), "Zap")
    with pytest.raises(Refusal, match="hasn't learnt Sleep"):
        cast(MAGE, "Sleep")


def test_a_non_adventurer_casts_at_level_1():
    novice = edited(MAGE, "Mind Stage 0")
    assert spells.caster_level(novice, spells.read(novice, "Zap", None, 0, RULES)) == 1


@pytest.mark.parametrize(
    ("days", "rolled", "line"),
    [(2, "d20: 2 20", "remembered"), (3, "d20: 2 1", "forgotten on day 2"), (1, "d20: 1", "forgotten on day 1")],
)
def test_each_day_without_practice_forgets_on_a_1(days, rolled, line):
    outcome = played(casting.miss_practice, made("Rote Evocation (Zap) 1"), days, rolled=rolled)
    assert outcome.report.working == [f"Spell (Zap) is {line}."]
    with pytest.raises(Refusal, match="no spell by rote"):
        played(casting.miss_practice, MAGE, days)


def test_each_point_of_waving_takes_2_pep():
    assert cast(edited(MAGE, "PEP 40"), "Zap", "d5: 1; d20: 9", "wave 2").sheet.now("PEP") == 36


def test_a_reserve_pays_the_second_half_when_the_pool_cannot():
    starved = begun(MAGE).with_points("MEP", 1).with_skill("Spell (Zap)", reserve=3)
    landed = played(RISING.combat.begin_turn, starved, [], rolled="d20: 9")
    assert (landed.report.headline, landed.sheet.now("MEP")) == ("Success: Alice's Zap", 1)


# Noting a spell


@pytest.mark.parametrize(("school", "least", "most"), [("Evocation", 0, 9), ("Sun", 1, 12)])
def test_the_levels_of_a_school_and_of_a_sphere(school, least, most):
    assert [casting.define(level, school, None).level for level in (least, most)] == [least, most]
    for level in (least - 1, most + 1):
        with pytest.raises(Refusal, match="The spell's level"):
            casting.define(level, school, None)


@pytest.mark.parametrize(
    ("more", "name", "level", "school", "told"),
    [
        ("", "Omen", 1, "Divination", True),
        ("", "Augury", 2, "Divination", True),
        ("", "Identify", 1, "Prediction", True),
        ("Magic Use 1", "Omen", 1, "Prediction", True),
        ("School (Prediction) 0", "Omen", 1, "Prediction", True),
        ("Clerical Dogma 1", "Omen", 1, "Divination", False),
        ("Clerical Dogma 1", "Identify", 2, "Divination", False),
        ("Clerical Dogma 1", "Omen", 0, "Prediction", True),
        ("Clerical Dogma 1", "True Strike", 1, "Prediction", True),
        ("Clerical Dogma 1, Magic Use 1", "Omen", 1, "Divination", True),
    ],
)
def test_divination_is_a_mages_school_or_a_priests_sphere(more, name, level, school, told):
    outcome = played(casting.note, made(more), name, level, "Divination", None)
    assert outcome.sheet.spells[name].school == school
    assert any("is taken as" in line for line in outcome.report.working) is told


@pytest.mark.parametrize(
    ("name", "school", "hinted"), [("Hex", "Song", True), ("zap", "Song", False), ("Hex", "Sun", False)]
)
def test_a_noted_spell_has_yet_to_be_learnt(name, school, hinted):
    outcome = played(casting.note, MAGE, name, 2, school, None)
    assert outcome.report.headline == f"Alice notes {name.title()}: {school}, level 2"
    assert bool(outcome.report.working) is hinted

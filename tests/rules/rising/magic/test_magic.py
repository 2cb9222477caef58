import pytest

from rules.action import Answer, Study
from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.advancement import training
from rules.rising.checks import skills
from rules.rising.house_rules import RisingRules
from rules.rising.magic import casting, prayer, psionics, shifting, wizardry
from rules.rising.records import Power, Spell
from tests.rules.rising.alice import HOUR, RULES, edited, made, played, pools, scene
from tests.rules.rising.magic.casters import cast

MAGE = made(
    "MEP 40, Mind Stage 2, Theory of Magic 1, Magic Modification 1, School (Evocation) 0, Evocation (Fireball) 3"
)
"""Spell success +1, for the second stage."""


def test_what_spells_cost():
    assert list(map(wizardry.base_cost, range(10))) == [1, 2, 4, 7, 11, 16, 22, 29, 37, 46]


def test_success_pays_both_halves_and_failure_one_with_damage():
    won, lost = cast(MAGE, "Fireball", "d5: 5; d20: 3"), cast(MAGE, "Fireball", "d5: 5; d20: 2")
    assert "d5 [5] + 6 = 11 segments" in won.report.working[0]
    assert (pools(won.sheet), pools(lost.sheet)) == ((19, 17, 33), (16, 17, 36))


def test_a_1_and_a_20_may_roll_again_ten_levels_away():
    after_1 = [cast(MAGE, "Fireball", f"d5: 1; d20: 1 {face}", modifier="+5") for face in (7, 8)]
    after_20 = [cast(MAGE, "Fireball", f"d5: 1; d20: 20 {face}", modifier="-20") for face in (12, 13)]
    assert [each.report.headline[0] for each in after_1] == ["F", "S"]
    assert [each.report.headline[0] for each in after_20] == ["F", "S"]


def test_the_natural_save_is_the_same_odds_on_a_d60():
    rules = RisingRules(natural_save=True)  # 60 − 3 × (3 − 1) = 54
    outcomes = [cast(MAGE, "Fireball", f"d5: 1; d60: {face}", rules=rules) for face in (6, 7)]
    assert [each.report.headline[0] for each in outcomes] == ["F", "S"]
    assert cast(MAGE, "Fireball", "d5: 1; d60: 6; d4: 4", "boost 4", rules=rules).sheet.now("HP") == 19 - 3 - 3


def test_a_boost_costs_more_and_hurts_more():
    assert pools(cast(MAGE, "Fireball", "d5: 1; d20: 3", "boost 5").sheet) == (19, 17, 28)
    assert pools(cast(MAGE, "Fireball", "d5: 1; d20: 2", "boost 5").sheet) == (19 - 3 - 3, 17, 40 - 4 - 3)
    with pytest.raises(Refusal, match="a quarter"):
        cast(MAGE, "Fireball", manner="boost 11")


def test_one_spell_takes_at_most_half_unless_pep_are_converted():
    weak = edited(MAGE, "MEP 12")
    with pytest.raises(Refusal, match="half of Alice's present MEP: 6, not 7"):
        cast(weak, "Fireball")
    assert pools(cast(weak, "Fireball", "d5: 1; d20: 3; d8: 7", "convert 1").sheet) == (19, 15, 6)


def test_waving_helps_and_armour_hinders():
    assert pools(cast(MAGE, "Fireball", "d5: 1; d20: 2", "wave 1").sheet) == (19, 15, 33)
    armoured = RISING.gear.add(MAGE, scene(), "Scale mail", equip=True).sheet  # Agility −1, so −3
    assert [cast(armoured, "Fireball", f"d5: 1; d20: {face}").report.headline[0] for face in (5, 6)] == ["F", "S"]


def test_rote_costs_treble_at_minus_5_in_the_longest_time():
    sheet = made("MEP 40, Magic Use 1, Rote Evocation (Spark) 0")
    won = cast(sheet, "Spark", "d20: 6")
    assert (won.sheet.now("MEP"), won.report.working[0]) == (34, "Time: 9 segments")
    assert cast(sheet, "Spark", "d20: 5").report.headline.startswith("Failure")
    assert wizardry.practice_minutes(sheet, "Spell (Spark)") == 4
    forgotten = played(casting.miss_practice, sheet, 3, rolled="d20: 2 1").sheet
    with pytest.raises(Refusal, match="forgotten"):
        cast(forgotten, "Spark")
    assert not played(RISING.xp_train, forgotten, Study("Spark", 1, "teacher")).sheet.skill("Spell (Spark)").forgotten


def test_a_school_is_built_up():
    rules = RisingRules(spells={"Web": Spell(level=2, school="Evocation"), "Doom": Spell(level=5, school="Evocation")})
    sheet = edited(MAGE, "Evocation (Dart) 1")
    for spell, why in (("Web", "two Evocation spells of level 1"), ("Doom", "twice the Mind stage")):
        with pytest.raises(Refusal, match=why):
            training.train(sheet, Study(spell), scene(rules=rules))
    ready = training.train(edited(sheet, "Evocation (Shield) 1"), Study("Web"), scene(rules=rules)).sheet
    assert (ready.lists["Mind"].entries, skills.cost(ready, "Spell (Web)")) == ({"Spell (Web)": 1}, 2)


def test_two_spells_of_level_0_come_for_one_point():
    rules = RisingRules(spells=dict.fromkeys(("Light", "Daze"), Spell(level=0, school="General")))
    sheet = training.arrange(made("Theory of Magic 1"), "Mind", "Light 90", rules)
    sheet = RISING.xp_spend(sheet.but(general_xp=210), Study("Mind"), scene("d12: 12; d100: 100", rules)).sheet
    sheet = RISING.xp_spend(sheet, Study("Daze"), scene(rules=rules)).sheet
    assert casting.castable(sheet, rules) == ["Light", "Daze"]


# Sun's first three levels go by Passion, Religiousness and Courage.
PRIEST = made("Clerical Seminary 0, Sophisticated Prayer 1, Virtue (Passion) SP 7, Virtue (Courage) SP 6")
PRIEST = edited(PRIEST, "Sun (Light) 1, Sun (Glow) 2, Sun (Dawn) 3")


def test_a_higher_virtue_stands_in_for_a_missing_one():
    assert prayer.allowances(PRIEST, "Sun") == [5, 2, 1]
    sheet = cast(cast(cast(PRIEST, "Glow", "d20: 9").sheet, "Glow", "d20: 9").sheet, "Dawn", "d20: 9").sheet
    for spell in ("Glow", "Dawn"):
        with pytest.raises(Refusal, match="no casting"):
            cast(sheet, spell)
    rested = played(RISING.rest, sheet, 8 * HOUR, "sleep").sheet
    assert cast(rested, "Dawn", "d20: 9").report.headline.startswith("Success")


def test_the_lesser_virtue_is_marked_in_the_table():
    assert prayer.allowances(made("Clerical Seminary 0, Vice (Atheism) 2"), "Afterlife") == []
    assert prayer.allowances(made("Clerical Seminary 0, Vice (Dogmatism) 2"), "Afterlife") == [2]
    assert prayer.allowances(made("Clerical Seminary 0, Virtue (Spontaneity) 1"), "Weather") == [1]


def test_three_points_give_one_casting_a_week():
    sheet = cast(made("Clerical Seminary 0, Virtue (Passion) SP 3, Sun (Light) 1"), "Light", "d20: 9").sheet
    with pytest.raises(Refusal):
        cast(played(RISING.rest, sheet, 6 * 24 * HOUR, None).sheet, "Light")
    cast(played(RISING.rest, sheet, 7 * 24 * HOUR, None).sheet, "Light", "d20: 9")


def test_sophisticated_prayer_shares_its_first_six_segments():
    assert cast(PRIEST, "Light + Glow", "d20: 9").report.working[0] == "Time: 9 segments"
    assert cast(PRIEST, "Light + Glow + Light", "d20: 9", "after 3").report.working[0] == "Time: 13 segments"
    failed = cast(PRIEST, "Light + Glow", "d20: 2; d2: 1 2").sheet
    assert (failed.now("HP"), failed.today.get("Sun 1"), failed.today.get("Sun 2")) == (16, 1, None)


def test_a_prayer_with_a_time_of_its_own_adds_a_d6():
    rules = RisingRules(spells={"Vigil": Spell(level=1, school="Sun", segments=20)})
    assert cast(PRIEST, "Vigil", "d6: 4; d20: 9", rules=rules).report.working[0].endswith("= 24 segments")


def test_prayers_that_escape_together_add_a_die_of_the_extra_spells():
    rules = RisingRules(natural_save=True)
    rolled = "d60: 2; d2: 1 1 1; d2: 2; d8: 7"  # the save, each casting, the damage, its penalty
    failed = cast(PRIEST, "Light + Glow + Light", rolled, rules=rules).sheet
    assert failed.now("HP") == 19 - (1 + 2 + 1) - (2 + 1)


@pytest.mark.parametrize(("manner", "d2", "used"), [("favoured", 1, 0), ("favoured", 2, 1), ("opposed", 1, 2)])
def test_the_gods_favour(manner, d2, used):
    assert cast(PRIEST, "Light", f"d20: 9; d2: {d2}", manner).sheet.today.get("Sun 1", 0) == used


def duel(rolled, manner=None, *, reverse=False):
    data = {"spell": "Fireball", "manner": manner, "reverse": reverse, "their_spell": "Fireball", "their_manner": None}
    outcome = played(casting.counterspell, MAGE, Answer(data, others=[MAGE.but(name="Bob")]), rolled=rolled)
    return pools(outcome.sheet), pools(outcome.others[0])


def test_a_counterspell_duel():
    assert duel("d5: 1 1") == ((16, 17, 35), (16, 17, 35))  # d1 against d1: both are destroyed
    assert duel("d5: 1 1; d3: 3", "boost 2") == ((16, 17, 35), (19, 17, 33))
    assert duel("d5: 1 1; d3: 1 1 1", reverse=True) == ((16, 17, 35), (19, 17, 35))


def test_shifting_takes_time_and_drains_the_difference():
    wolf = made("Lycanthrope Shift (Wolf) 1, Lycanthrope Shift (Wolf) SP 8")
    outcome = played(shifting.shift, wolf, None, rolled="d6: 1 2 3 4 5 6")
    assert (outcome.report.working[0], outcome.sheet.most("PEP"), outcome.sheet.now("PEP")) == (
        "Time: 6d6+4 = 25 segments",
        19,
        17,
    )
    quick = played(RISING.xp_spend, wolf, Study("Wolf", 8, "speed")).sheet
    assert played(shifting.shift, quick, None).report.working[0] == "Time: 2 segments"
    with pytest.raises(Refusal):
        played(RISING.xp_spend, wolf, Study("Wolf", 1, "Experience Improvement"))
    with pytest.raises(Refusal, match="first step"):
        played(shifting.shift, made("Partial Shift (Cat) 1"), None)


PSION = training.arrange(made("Psionic Abilities (Telepathy) 1"), "Mind", "Telepathy 20", RULES)
PSION = PSION.but(powers={"ESP": Power(discipline="Telepathy", cost=4, mac=8, upkeep=1)})


def test_a_power_is_charged_then_activated():
    with pytest.raises(Refusal, match="holds 0 MEP of 4"):
        cast(PSION, "ESP")
    sheet = played(psionics.charge, PSION, "ESP", 6).sheet
    won, lost = (cast(sheet, "ESP", f"d4: 2; d20: {face}").sheet for face in (13, 12))
    assert [(each.now("MEP"), each.skill("Power (ESP)").charge) for each in (won, lost)] == [(12, 2), (16, 2)]
    assert cast(won, "ESP", manner="upkeep").sheet.now("MEP") == 11


def test_charging_is_limited_by_the_day_and_by_the_pool():
    for points, why in ((21, "20 left"), (17, "only 16 MEP")):
        with pytest.raises(Refusal, match=why):
            played(psionics.charge, PSION, "ESP", points)
    built = played(
        RISING.xp_spend, edited(PSION, "Discipline (Telepathy) SP 1"), Study("Telepathy", 1, "ESP: buildup")
    ).sheet
    assert played(psionics.charge, built, "ESP", 3).sheet.skill("Power (ESP)").charge == 6

"""§2, §3: what a sheet derives, and the most that it holds."""

import pytest

from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.records import Illness, Skill, stat_effect
from rules.rising.sheet import RisingSheet
from tests.rules.rising.alice import ALICE, RULES, made, pools

WOLF = "Lycanthrope Shift (Wolf)"


def changed(sheet, *changes):
    for stat, by in changes:
        sheet = sheet.but(effects=(*sheet.effects, stat_effect(sheet, stat, by, None)))
    return sheet


def test_a_stat_stays_between_1_and_100():
    sheet = ALICE.with_scores({"Str": -30, "Agility": 200})
    assert (sheet.scores["Force"], sheet["Agility"], changed(ALICE, ("Wis", -30))["Wis"]) == (1, 100, 1)


def test_a_temporary_change_moves_the_skilled_bonus_as_much_as_the_stat():
    """§2.6: from 12 to 9 is 3, though Table 1 goes only from +1 to −1."""
    assert changed(ALICE, ("Dex", -3)).skilled("Dex") == 1 - 3


@pytest.mark.parametrize(("stat", "bonus"), [("Force", 1), ("Fitness", 2), ("Stamina", 2)])
def test_a_system_ability_gives_a_third_of_the_skilled_bonus_rounded_up(stat, bonus):
    assert ALICE.but(abilities=("Strength Hit Bonus",)).bonus(stat, "Strength Hit Bonus") == bonus  # of 3, 4 and 5


@pytest.mark.parametrize(("blows", "lost"), [(0, 0), (1, 2), (2, 4), (3, 8), (7, 128), (8, 128)])
def test_an_arms_penalty_doubles_with_each_blow(blows, lost):
    sheet = ALICE.but(injuries=("arm",) * blows + ("leg",) * 2)
    assert (sheet.crippled("arm", 2), sheet.crippled("leg", 2)) == (lost, 2)
    assert (sheet["Str"], sheet["Dex"]) == (max(14 - lost, 1), 12)


@pytest.mark.parametrize(
    ("abilities", "hours"), [((), 8), (("Less Sleep",), 4), (("Night Sentry",), 6), (("Less Sleep", "Night Sentry"), 2)]
)
def test_a_nights_sleep_and_the_con_that_two_lost_nights_cost(abilities, hours):
    sheet = ALICE.but(abilities=abilities, sleep_debt=2 * hours)
    assert (sheet.sleep_needed, sheet["Con"], sheet["Str"]) == (hours, 14, 14)


@pytest.mark.parametrize(
    ("xp", "stage", "bonus"), [(999, 0, 0), (1000, 1, 0), (3999, 1, 0), (4000, 2, 1), (9000, 3, 2)]
)
def test_each_stage_after_the_first_adds_1(xp, stage, bonus):
    sheet = made(f"Body XP {xp}")
    assert (sheet.stage("Body"), sheet.seasoning("Body")) == (stage, bonus)


@pytest.mark.parametrize(
    ("hp", "changes", "most"),
    [
        (21, [("Health", -6)], 3),
        (21, [("Health", -7)], 2),  # a seventh 3 would leave nothing, so it takes 1
        (21, [("Health", -8)], 1),
        (21, [("Health", -9)], 1),
        (22, [("Health", -7)], 1),
        (20, [("Health", -7)], 1),
        (5, [("Cha", -3)], 2),
        (5, [("Cha", -4)], 1),
        (5, [("Cha", -5)], 1),
        (5, [("Will", 1)], 6),
    ],
)
def test_a_temporary_loss_never_takes_the_last_hp(hp, changes, most):
    assert pools(changed(made(f"HP {hp}"), *changes)) == (most, 17, 16)


@pytest.mark.parametrize(("severity", "most"), [("mild", (19, 17, 16)), ("severe", (10, 9, 8))])
def test_a_severe_illness_halves_the_pools(severity, most):
    illness = Illness(name="Bone disease", chronic=False, severity=severity, began=0)
    assert pools(ALICE.but(illnesses=(illness,))) == most


@pytest.mark.parametrize(("pep", "most"), [(30, 30), (0, 1)])
def test_a_form_has_its_own_pep_and_the_native_mep(pep, most):
    assert pools(ALICE.with_skill(WOLF, form_pep=pep).but(form=WOLF)) == (19, most, 16)


@pytest.mark.parametrize(
    ("stat", "percent", "points"),
    [
        *(("Force", percent, points) for points, percent in enumerate((8, 16, 32, 64), 1)),
        *(("Str", percent, points) for points, percent in enumerate((12, 24, 48), 1)),
    ],
)
def test_the_share_of_a_list_that_pushes_a_stat(stat, percent, points):
    """§5.8."""
    lists = [ALICE.lists | {"Body": ALICE.lists["Body"].but(entries={stat: each})} for each in (percent - 1, percent)]
    assert [ALICE.but(lists=each)[stat] for each in lists] == [13 + points, 14 + points]


def test_armour_multiplies_hp_at_most_tenfold():
    assert made(items=["Chain mail: HP Multiplier 9", "Medium shield: HP Multiplier 2"]).most("HP") == 190


def test_only_hp_go_below_0_and_a_full_pool_is_not_stored():
    assert pools(ALICE.with_points("HP", -4).with_points("PEP", -4)) == (-4, 0, 16)
    assert ALICE.with_points("HP", -2_000_000).now("HP") == -1_000_000
    assert ALICE.with_points("HP", 3).with_points("HP", 19) == ALICE


@pytest.mark.parametrize(
    ("now", "by", "after"),
    [
        (10, 3, (13, 22)),
        (1, 3, (4, 22)),
        (2, -5, (1, 14)),
        (0, 3, (0, 22)),
        (19, -30, (1, 1)),
        (19, 9000, (5000, 5000)),
    ],
)
def test_what_was_spent_stays_spent_when_a_pool_grows(now, by, after):
    sheet = ALICE.with_points("HP", now).grown("HP", by)
    assert (sheet.now("HP"), sheet.most("HP")) == after


def test_an_ability_for_one_weapon_does_not_count_for_another():
    sheet = ALICE.but(abilities=("Power Attack (Sabre)", "Power Attack (Dagger)", "Flurry"))
    asked = [("Power Attack", None), ("Power Attack", "sabre"), ("Power Attack", "Club"), ("Flurry", "Club")]
    assert [sheet.has(*each) for each in asked] == [2, 1, 0, 1]


@pytest.mark.parametrize(("until", "seconds"), [(160, 60), (50, 1), (None, None)])
def test_a_released_sheets_stat_change_becomes_an_effect(until, seconds):
    stored = ALICE.model_dump() | {"clock": 100, "shifts": [{"stat": "Str", "by": 2, "until": until}]}
    [effect] = RisingSheet.model_validate(stored).effects
    assert (effect.name, effect.seconds) == ("Str boost", seconds)


def test_a_change_that_would_not_load_again_is_refused():
    with pytest.raises(Refusal, match="can hold in dice: input should be less than or equal to 30"):
        Skill().but(dice=31)
    with pytest.raises(Refusal, match="is not an ability"):
        ALICE.but(abilities=("Flying",))
    with pytest.raises(Refusal, match="leave chance its 5%"):
        ALICE.lists["Mind"].but(entries={"Law": 96})
    assert ALICE.lists["Mind"].but(entries={"Law": 95}).entries == {"Law": 95}


# What autocomplete offers


def offered(option, sheet):
    return list(RISING.offers[option](sheet, RULES))


def test_only_weapons_are_offered_to_attack_with():
    assert offered("weapon", made(items=["Sabre", "Chain mail"])) == ["Sabre", "Unarmed"]


def test_spare_points_and_a_spare_cantrip_can_be_spent():
    sheet = made("Swimming SP 3, Law SP 3")
    assert offered("xp spend trait", sheet) == ["Body", "Mind", "Swimming"]
    assert offered("xp spend method", sheet) == ["check", "consistency", "energy", "turn", "renounce"]
    spells = offered("xp spend trait", sheet.but(spare_cantrips=1))
    assert ("Spell (Light)" in spells, "Spell (Sleep)" in spells) == (True, False)


@pytest.mark.parametrize(("more", "mage"), [("", False), ("Magic Use 1", True), ("Theory of Magic 1", True)])
def test_only_a_mage_is_offered_spells_to_train(more, mage):
    assert ("Spell (Sleep)" in offered("xp train trait", made(more))) is mage

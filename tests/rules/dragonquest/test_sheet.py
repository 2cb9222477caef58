"""What the book derives from a character (§2.10, §4, §5, §56, §58)."""

from fractions import Fraction

import pytest

from rules.dragonquest.creation import shapes
from rules.dragonquest.health import wounds
from rules.dragonquest.records import Diet
from rules.sheet import Item, ItemKind
from tests.rules.dragonquest.heroes import DQ, carrying, hero, scene
from tests.rules.dragonquest.trappings import beastly, cursed, under

HERO = hero()


def injured(name, sheet=HERO):
    return wounds.injure(sheet, name, scene(seed=0)).sheet


def wolf(sheet):
    return shapes.shift(sheet.but(race="Shapechanger", beast=hero(race="shapechanger").beast), 4, scene()).sheet


def wearing(kind, sheet=HERO, **stats):
    return sheet.but(items=(Item(name="It", kind=kind, equipped=True, stats=stats),))


@pytest.mark.parametrize(
    ("sheet", "name", "value"),
    [
        (HERO.but(lodged=(3, 2)), "AG", 10),
        (HERO.but(lodged=(3, 2)), "MD", 15),
        (HERO.but(lodged=(20,)), "AG", 0),
        (cursed(HERO, "skin disease"), "PB", 7),
        (cursed(HERO, "skin disease"), "PS", 15),
        (cursed(injured("concussion"), "arthritis"), "MD", 15 - 4 - 4),
        (under(HERO, "PS -20"), "PS", 1),
        (under(hero(PS=1), "PS +2"), "PS", 3),
        (under(beastly(HERO, "MA"), "MA +2"), "MA", 0),
    ],
)
def test_a_characteristic_as_it_is_now(sheet, name, value):
    assert sheet[name] == value


@pytest.mark.parametrize(
    ("farthings", "pounds"),
    [
        (159 * 1008, 0),  # guineas, at 1/10 oz
        (160 * 1008, 1),
        (1599 * 1008, 9),
        (159 * 1008 + 48, 0),  # and a shilling, at 1/20 oz
        (159 * 1008 + 2 * 48, 1),
        (159 * 1008 + 4, 0),  # and a penny, at 1/20 oz
        (159 * 1008 + 2 * 4, 1),
        (157 * 1008 + 1, 0),  # and a farthing, at 1/5 oz
        (158 * 1008 + 1, 1),
    ],
)
def test_coins_weigh_in_whole_pounds(farthings, pounds):
    assert HERO.but(money=farthings).load == pounds


@pytest.mark.parametrize(
    ("pounds", "agility", "overloaded"), [(12, 15, False), (13, 14, False), (125, 3, False), (126, 3, True)]
)
def test_a_load(pounds, agility, overloaded):
    laden = carrying(HERO, pounds)
    assert (laden.agility, laden.overloaded) == (agility, overloaded)


def test_a_beast_carries_nothing():
    beast = wolf(carrying(hero(PS=5), 126))
    assert (beast.agility, beast.overloaded) == (15, False)


@pytest.mark.parametrize(
    ("sheet", "tmr"),
    [
        (carrying(hero(AG=13), 125), 1),
        (carrying(hero(AG=12, race="elf"), 125), 0),
        (hero(race="giant"), 8),
        (wolf(HERO), 5),
        (injured("groin puncture"), 3),
        (injured("right hip smashed"), 0),
        (injured("pelvis crushed"), 0),
        (cursed(HERO, "asthma"), 2),
        (under(HERO, "TMR +2"), 7),
        (under(HERO, "TMR -9"), 0),
        (beastly(HERO, "AG").but(tmr_change=6), 6),
    ],
)
def test_tactical_movement_rate(sheet, tmr):
    assert sheet.tmr == tmr


def test_the_worth_of_each_coin_in_farthings():
    assert [DQ.gear.read_money(f"1 {coin}") for coin in ("cf", "sp", "gs", "tg")] == [1, 4, 12 * 4, 21 * 12 * 4]


def test_modified_agility_stops_at_1_and_dexterity_at_0():
    assert (carrying(hero(AG=5), 125).agility, wearing(ItemKind.SHIELD, hero(MD=5), MD="-6").dexterity) == (1, 0)


@pytest.mark.parametrize(
    ("sheet", "protection"),
    [
        (wearing(ItemKind.ARMOUR, Protection="6"), 6),
        (wearing(ItemKind.ARMOUR, Protection="6", Metal="bronze"), 4),
        (wearing(ItemKind.ARMOUR, Protection="6", Damaged="1"), 5),
        (wearing(ItemKind.ARMOUR, hero(race="orc"), Protection="1", Metal="bronze"), 1),
        (under(hero("Armour 3", race="orc"), "armour +2"), 5),
        (under(HERO, "armour -2"), 0),
    ],
)
def test_protection(sheet, protection):
    assert sheet.protection == protection


@pytest.mark.parametrize(
    ("sheet", "pools"),
    [
        (HERO.but(diet=Diet(hunger=2, thirst=5), sleepless=1), (8, 12, 12)),
        (HERO.but(sleepless=21), (15, 0, 0)),
        (HERO.but(tired=3, bruised=2), (15, Fraction(35, 2), 20)),
    ],
)
def test_endurance_fatigue_and_its_maximum(sheet, pools):
    assert (sheet.endurance, sheet.fatigue, sheet.max_fatigue) == pools


@pytest.mark.parametrize(
    ("sheet", "exhausted", "usable"),
    [(HERO.but(tired=40), False, 0), (HERO.but(tired=41), True, 0), (HERO.timed(sleep_owed=1), True, 0)],
)
def test_exhaustion_begins_below_0_and_lasts_until_it_is_slept_off(sheet, exhausted, usable):
    assert (sheet.exhausted, sheet.usable_fatigue, sheet.spent) == (exhausted, usable, True)


def test_a_creature_with_no_fatigue_is_never_spent():
    assert not beastly(HERO, "FT").spent


def test_the_last_second_of_a_knockout():
    assert [HERO.timed(knocked_out=each).helpless for each in (1, 0)] == ["unconscious", None]


def test_a_rank_is_the_best_of_its_specialities():
    sheet = HERO.but(ranks={"Ranger (Woods)": 2, "Ranger (Hills)": 4})
    assert [sheet.rank(name) for name in ("Ranger", "Ranger (Woods)", "Swimming", "Thief")] == [4, 2, 0, None]


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"characteristics": {"PS": 15}}, "must be PS, MD"),
        ({"original": {"PS": 15}}, "must be PS, MD"),
        ({"ranks": {"Thief": 21}}, "no rank above 20"),
        ({"race": "Gnome"}, "must be one of"),
        ({"items": [{"name": "Axe", "stats": {"Chance": "high"}}]}, "Chance|high"),
    ],
)
def test_a_stored_sheet_that_is_not_whole_is_rejected(changes, why):
    with pytest.raises(ValueError, match=why):
        DQ.sheet_type.model_validate(HERO.model_dump() | changes)


def test_a_veterans_ranks_are_stored():
    ranks = {"Thief": 20, "Spot": 1000}
    assert DQ.sheet_type.model_validate(HERO.model_dump() | {"ranks": ranks}).ranks == ranks

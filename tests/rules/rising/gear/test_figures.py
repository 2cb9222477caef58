"""§6.2, §9.1: the figures that an item may be given, and what adding one says."""

import pytest

from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.gear import items, reduction
from rules.rising.house_rules import RisingRules
from rules.rising.records import Monstrous
from rules.sheet import Item, ItemKind
from tests.rules.rising.alice import ALICE, made, scene


def added(name, stats=None, sheet=ALICE, rules=None, **more):
    return RISING.gear.add(sheet, scene(rules=rules) if rules else scene(), name, stats=stats, **more)


@pytest.mark.parametrize(
    ("figure", "least", "most"),
    [
        *((figure, 0, 100) for figure in ("Speed", "Load", "Aim Plus", "Absorbs", "Reduction", "Ready", "Magic")),
        *((figure, -100, 100) for figure in ("Hit Bonus", "Speed Bonus", "Defence", "AC", "Missile AC", "Agility")),
        ("Aim", 1, 100),
        ("Range", 1, 10_000),
        ("Critical", 2, 20),  # a 1 always misses
        ("Multiplier", 2, 20),
        ("HP Lost", 0, 1000),
        ("HP Multiplier", 1, 10),
    ],
)
def test_the_bounds_of_a_figure(figure, least, most):
    for value in (least, most):
        assert added("Thing", f"{figure}: {value}").sheet.items[0].stats[figure] == str(value)
    for value in (least - 1, most + 1):
        with pytest.raises(Refusal, match=figure):
            added("Thing", f"{figure}: {value}")


@pytest.mark.parametrize(("typed", "kept"), [("1.241", "1.241"), ("1.2414", "1.241"), ("9.9876", "9.988")])
def test_a_multiplier_keeps_three_places_as_table_13_does(typed, kept):
    assert added("Thing", f"HP Multiplier: {typed}").sheet.items[0].stats["HP Multiplier"] == kept


@pytest.mark.parametrize(("typed", "dice"), [("d8", (1, 8, 0)), ("2D4 + 1", (2, 4, 1)), ("3d6-2", (3, 6, -2))])
def test_damage_is_plain_dice(typed, dice):
    assert items.damage_dice(typed) == dice


@pytest.mark.parametrize("typed", ["0d6", "1d0", "7", "1d6+1d4", "a sword of great sharpness"])
def test_any_other_damage_is_refused(typed):
    with pytest.raises(Refusal) as refusal:
        items.damage_dice(typed)
    assert f"“{typed[:20]}”" in str(refusal.value)


@pytest.mark.parametrize(
    ("kind", "stats", "advice"),
    [
        (ItemKind.WEAPON, "Speed 3", "needs Damage"),
        (ItemKind.WEAPON, "Damage 1d6", "no Speed"),
        (ItemKind.GEAR, "Damage 1d6", "kind:weapon"),
        (ItemKind.WEAPON, "Damage 1d6, Speed 3", None),
        (ItemKind.WEAPON, "Damage 1d6, Aim 6", None),
        (ItemKind.GEAR, None, None),
    ],
)
def test_an_item_of_ones_own_says_what_it_lacks(kind, stats, advice):
    outcome = added("Thing", stats, kind=kind)
    working = " ".join(outcome.report.working)
    assert [each for each in ("needs Damage", "no Speed", "kind:weapon") if each in working] == (
        [advice] if advice else []
    )
    assert not any("Thing" in line for line in added("Pebble", sheet=outcome.sheet).report.working)


def test_a_house_default_is_named_only_while_the_figures_are_the_books():
    def warned(outcome):
        return any("house default" in line.lower() for line in outcome.report.working)

    own = RisingRules(weapons={"Bow": Item(name="Bow", kind=ItemKind.WEAPON, stats=items.CATALOGUE["Bow"].stats)})
    first = added("Bow")
    assert warned(first)
    assert not warned(added("Bow", "Damage 1d8"))
    assert not warned(added("Bow", rules=own))
    assert not warned(added("Pebble", sheet=first.sheet))


@pytest.mark.parametrize(("first", "second"), [("Chain mail", "Leather armor"), ("Buckler", "Small shield")])
def test_one_suit_and_one_shield(first, second):
    with pytest.raises(Refusal, match=f"{first} and {second} can't be used together.*name:{first}"):
        made(items=[first, second])


def test_armour_says_what_it_does_to_hp():
    assert (
        "Armour makes 19 HP count as 24; wounds keep their proportion."
        in added("Chain mail", equip=True).report.working
    )
    assert not any("count as" in line for line in added("Chain mail").report.working)


def test_dents_go_with_the_armour_and_not_with_taking_it_off():
    dented = made(items=["Chain mail"]).but(dents=2)
    assert RISING.gear.remove(dented, scene(), "Chain mail").sheet.dents == 0
    assert RISING.gear.equip(dented, scene(), "Chain mail", on=False).sheet.dents == 2


def test_a_gold_piece_is_ten_silver_or_a_hundred_copper():
    assert [RISING.gear.read_money(text) for text in ("1 gp", "10 sp", "100 cp")] == [100] * 3


@pytest.mark.parametrize(
    ("printed", "figures", "shown"),
    [
        ("5", (5, 0, ""), "DR 5"),
        ("5/—", (5, 0, ""), "DR 5"),
        ("0/+0", (0, 0, ""), "DR 0"),
        ("1000/+20", (1000, 20, ""), "DR 1000/+20"),
        ("10/magic", (10, 1, ""), "DR 10/+1"),
        ("15/Silver", (15, 0, "silver"), "DR 15/silver"),
    ],
)
def test_damage_reduction_as_printed(printed, figures, shown):
    found = reduction.given(Monstrous(), printed)
    assert ((found.reduction, found.pierced_by, found.bypass), reduction.shown(found)) == (figures, shown)


@pytest.mark.parametrize(("printed", "what"), [("1001", "Damage reduction"), ("5/+21", "The plus that pierces")])
def test_damage_reduction_out_of_bounds(printed, what):
    with pytest.raises(Refusal, match=what):
        reduction.given(Monstrous(), printed)


@pytest.mark.parametrize(
    ("bypass", "stats", "passes"),
    [
        ("silver", {"Material": "Silver"}, True),
        ("slashing", {"Type": "slashing"}, True),
        ("silver or good", {"Material": "good"}, True),
        ("silver and good", {"Material": "good"}, False),
        ("silver and good", {"Material": "good and silver"}, True),
        ("bludgeoning and magic", {"Type": "bludgeoning", "Magic": "1"}, True),
        ("bludgeoning and magic", {"Type": "bludgeoning"}, False),
        ("", {}, False),
    ],
)
def test_what_gets_past_a_reduction(bypass, stats, passes):
    assert reduction.bypassed(Monstrous(bypass=bypass), Item(name="Blade", stats=stats)) == passes

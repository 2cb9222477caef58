"""Life Force; Enchantment; Powers."""

import pytest

from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.checks import tasks
from rules.ffre.magic import enchanting
from rules.ffre.magic.enchanting import Order
from tests.rules.ffre.cast import BOOK_ONLY, RULES, made
from tests.rules.scripts import scene

SMITH = made("Enchantment 2, Light I 1", ("Ring", None, "Enchanted: open"))


def enchanted(sheet, order):
    return tasks.cycle(sheet, enchanting.task(sheet, order), None, None, scene(RULES, "d12: 6 6")).sheet


@pytest.mark.parametrize("effect", ["Open", "Close"])
def test_open_and_close_are_trivial_enchantments(effect):
    task = enchanting.task(SMITH, Order("Ring", effect))
    assert (task.difficulty, task.goal, task.increment, task.enchanting.tenths) == (6, 2, 6, 1)


@pytest.mark.parametrize("given", [{"level": 2}, {"life_force": "0.2"}])
def test_any_other_enchantment_needs_both_its_level_and_its_cost(given):
    with pytest.raises(Refusal, match="level and life_force"):
        enchanting.task(SMITH, Order("Ring", "Ward", **given))


def test_long_names_are_cut_to_fit_the_task():
    task = enchanting.task(made("Will 3", "y" * 80), Order("y" * 80, "x" * 80, 1, "0.1"))
    assert task.name == f"{'x' * 37}: {'y' * 40}"


def test_an_enchantments_stats_can_run_to_4000_characters():
    assert len(enchanting.task(SMITH, Order("Ring", "Ward", 1, "0.1", "x" * 4000)).enchanting.stats) == 4000
    with pytest.raises(Refusal, match="at most 4,000 characters"):
        enchanting.task(SMITH, Order("Ring", "Ward", 1, "0.1", "x" * 4001))


def test_an_item_lists_500_characters_of_enchantments():
    sheet = SMITH.with_item(SMITH.items[0], Enchantments="x" * 493)
    assert enchanted(sheet, Order("Ring", "Ward", 1, "0.1")).items[0].stats["Enchantments"] == "x" * 493 + " / Ward"
    with pytest.raises(Refusal, match="room for no more"):
        enchanted(sheet, Order("Ring", "Wards", 1, "0.1"))


def test_a_stack_cannot_be_enchanted():
    with pytest.raises(Refusal, match="a stack of 2"):
        enchanted(FFRE.gear.add(SMITH, scene(RULES), "Ring").sheet, Order("Ring", "Close"))


def test_only_the_enchanting_powers_that_a_character_has_are_offered():
    assert FFRE.offers["ffre enchant power"](made("Imbue Item 2, Empathy 2"), RULES) == ["Imbue Item"]


def test_a_nature_realm_binds_a_familiar_and_no_other_does():
    assert enchanting.bind_familiar(made("Plant Magic 1"), "Tibbles", 1, RULES).sheet.familiars == {"Tibbles": 1}
    with pytest.raises(Refusal, match="needs a Nature realm"):
        enchanting.bind_familiar(made("Fire Magic 1"), "Tibbles", 1, RULES)


def test_a_familiar_gains_at_least_one_level_and_has_at_most_100():
    """Two levels at each of 0.1 to 5.0 come to 255."""
    druid = made("Plant Magic 1, Life Force 300")
    assert enchanting.bind_familiar(druid, "Tibbles", 100, RULES).sheet.life_force.now == 450
    for levels, why in ((0, "at least 1"), (101, "at most 100")):
        with pytest.raises(Refusal, match=why):
            enchanting.bind_familiar(druid, "Tibbles", levels, RULES)


def test_each_permanent_casting_is_counted():
    once = enchanting.make_permanent(SMITH, "Light I", RULES).sheet
    twice = enchanting.make_permanent(once, "Light I", RULES).sheet
    assert [(each.permanent_spells["Light I"], each.life_force.now) for each in (once, twice)] == [(1, 29), (2, 28)]


def test_without_house_defaults_a_permanent_spell_asks_for_life_force():
    with pytest.raises(Refusal, match="has no Life Force"):
        enchanting.make_permanent(made("Light I 1", rules=BOOK_ONLY), "Light I", BOOK_ONLY)

"""What a spell does to its target, by the house defaults, and the casting options that bring it there."""

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.checks import tasks
from rules.ffre.house_rules import FfreRules
from rules.ffre.magic import spells
from rules.ffre.tables import definitions
from tests.rules.ffre.cast import BOOK_ONLY, RULES, hurt, made, pressed, told
from tests.rules.ffre.reports import brewing, section, under
from tests.rules.scripts import scene

MAGE = made("Fire 3, Frost 3, Lesser Healing 3, Fire Dart I 1, Chill I 1, Soothe I 1, Fix Wound II 1", name="Mage")
FOE = made(name="Foe")


def cast(spell, target, rolled, mage=MAGE, rules=RULES):
    return FFRE.spells.cast(mage, Attempt(spell), [target], scene(rules, rolled))


@pytest.mark.parametrize(("face", "through"), [(1, 0), (2, 0), (4, 2)])
def test_armour_counts_once_against_a_spell(face, through):
    outcome = cast("Fire Dart I", made("Will 3", "Mail", name="Foe"), f"d12: 8 8 1; d10: {face}")
    assert f"{face + 1} − 3 armour = {through}" in section(outcome, "Foe")
    assert outcome.others[0].hit_points.spent == through


def test_a_spell_of_direct_damage_passes_armour():
    rules = brewing("spell", name="Scorch", realm="Fire Magic", level="1", damage="2", type="direct")
    outcome = cast(
        "Scorch", made("Will 3", "Mail"), "d12: 7 7", made("Fire 2, Scorch 1", name="Mage", rules=rules), rules
    )
    assert outcome.others[0].hit_points.spent == 2


@pytest.mark.parametrize(
    ("spell", "rolled", "resisted"),
    [("Fire Dart I", "d12: 8 8 1; d12: 6 6 1", True), ("Chill I", "d12: 8 8 1; d12: 6 6 1", False)],
)
def test_only_a_dodge_of_a_spell_is_a_defence(spell, rolled, resisted):
    outcome = cast(spell, under(made("Dodge 3", name="Foe"), "defence -2"), rolled)
    assert outcome.report.headline.endswith("resisted by Foe") is resisted


def test_the_stunned_cannot_dodge_a_spell():
    outcome = cast("Fire Dart I", hurt(made("Dodge 3", name="Foe"), 5, kind="stun"), "d12: 8 8 1; d10: 1")
    assert "stunned, so no Dodge" in told(outcome)


def test_a_sheets_own_spell_does_not_borrow_the_effect_of_a_default_with_its_name():
    mage = made("Fire 3, Fire spell (Fire Dart I) 1", name="Mage")
    assert cast("Fire Dart I", FOE, "d12: 8 8 1", mage).others == [FOE]


@pytest.mark.parametrize(("lost", "face", "healed"), [(2, 1, 1), (2, 4, 2)])
def test_a_spell_heals_no_more_than_was_lost(lost, face, healed):
    outcome = cast("Soothe I", hurt(FOE, lost), f"d12: 7 7 1; d4: {face}")
    assert (outcome.others[0].hit_points.spent, section(outcome, "Foe")) == (lost - healed, [f"Foe heals {healed} HP"])


@pytest.mark.parametrize(
    ("blows", "left", "lines"),
    [
        ((3, 6, 9), [1, 3], ["The Major Wound closes"]),
        ((3, 9), [3], ["The Minor Wound closes"]),
        ((9,), [3], ["Every wound is too grave for this spell."]),
        ((2,), [], []),
    ],
)
def test_fix_wound_ii_closes_the_worst_wound_of_the_first_two_grades(blows, left, lines):
    outcome = cast("Fix Wound II", hurt(FOE, *blows), "d12: 9 9 9; d6: 1")
    assert ([each.multiple for each in outcome.others[0].wounds], section(outcome, "Foe")[1:]) == (left, lines)


def test_a_spell_that_mends_nothing_says_nothing_of_wounds():
    assert section(cast("Soothe I", hurt(FOE, 3), "d12: 7 7 1; d4: 1"), "Foe") == ["Foe heals 1 HP"]


def test_a_rerolled_cycle_lands_its_spell():
    rules, mage = FfreRules(luck_to_reroll=1), hurt(MAGE, 2)
    failed = FFRE.cast(mage, Attempt("Soothe I"), scene(rules, "d12: 6 1 1"))
    assert pressed(failed, "Reroll with Luck", "d12: 7 7 1; d4: 2", sheet=mage, rules=rules).sheet.hit_points.spent == 0


def test_a_spell_on_oneself_lands_by_the_button_that_finishes_it():
    mage = hurt(MAGE, 2)
    begun = cast("Soothe I", mage, "d12: 7 1 1", mage)
    assert pressed(begun, "Next cycle", "d12: 7 1 1; d4: 2").sheet.hit_points.spent == 0


def test_casting_options_hold_for_the_next_cycle():
    """Slow casting is −1 RD, and triples a Minor spell's 2 SEP."""
    begun = FFRE.cast(MAGE, Attempt("Chill I", "slow"), scene(RULES, "d12: 7 1 1"))
    assert pressed(begun, "Next cycle", "d12: 7 1 1").sheet.reserves["Spell Energy"].spent == 6 + 6


@pytest.mark.parametrize(
    ("lore", "manner", "working"),
    [
        ("Script", "fast", "RD 8, +3 fast casting (house default)"),
        ("Fast Cast", "fast", "RD 8, +1 fast casting"),
        ("Stealth Cast", "silent", "RD 8, +1 stealth casting"),  # it serves for either half
        ("Stealth Cast", "slow", "RD 8, −1 slow casting"),
    ],
)
def test_the_working_names_each_casting_option_and_marks_a_default(lore, manner, working):
    mage = made(f"Fire 3, Fire Dart I 1, {lore} 1")
    assert tasks.effort(mage, spells.casting(mage, "Fire Dart I"), manner, None, RULES).roll.working == [working]


@pytest.mark.parametrize(("manner", "lore"), [("fast", "Fast Cast"), ("silent", "Stealth Cast")])
def test_an_option_with_no_price_names_its_lore(manner, lore):
    with pytest.raises(Refusal, match=f"lacks the lore {lore}"):
        spells.manner(MAGE, manner, BOOK_ONLY)


def test_a_gms_price_for_an_option_is_no_house_default():
    rules = definitions.casting(BOOK_ONLY, "fast", 4, 9, None).rules
    assert [str(each) for each in spells.manner(MAGE, "fast", rules).modifiers] == ["+4 fast casting"]

"""A homebrew range, duration or extent that is a bare term counts as a number in each game's own rules."""

import pytest

from rules.action import Attempt
from rules.brp import BRP
from rules.homebrew import Brewed, Homebrew
from rules.kit.spell_entries import Measure
from rules.rising import RISING
from rules.systems import SYSTEMS
from tests.rules.brp.aria import typed
from tests.rules.dragonquest.heroes import DQ, hero
from tests.rules.rising.alice import made
from tests.rules.scripts import scene

DQ_MAGE = hero("College: Fire, Hellfire 5")
RISING_MAGE = made("MEP 200, Mind Stage 3, Theory of Magic 1, Magic Modification 1, Spell (Shield) 0")


def cast(game, caster, cells, script, manner=None, targets=()):
    rules = game.rules_type(homebrew=Homebrew([Brewed("spell", cells)]))
    here = scene(rules, script)
    outcome = game.spells.cast(caster, Attempt(cells["name"].removesuffix(" (Fire)"), manner), targets, here)
    here.dice.finish()
    return outcome


def brp(script, *targets, **cells):
    """At level 2, by a caster with POW 18 and the spell at 60."""
    caster = typed("POW 18").with_skill("Glow", 60)
    return cast(BRP, caster, {"name": "Glow", **cells}, script, "2", targets)


def hellfire(script, *targets, **cells):
    """At rank 5, with a chance of 55%."""
    row = {"name": "Hellfire (Fire)", "college": "Fire", "base": "40", "multiple": "100", **cells}
    return cast(DQ, DQ_MAGE, row, script, targets=targets)


@pytest.mark.parametrize(
    ("cells", "roll", "line"),
    [
        ({"extent": "level litres"}, 50, "Extent: up to 2 litres"),
        ({"range": "POW metres"}, 12, "Range 27 metres"),  # a special adds half
        ({"duration": "level minutes"}, 12, "Lasts 3 minutes"),
        ({"range": "Level ground"}, 12, "The GM adds any special effect that suits it."),
    ],
)
def test_brp_works_out_an_extent_and_a_special(cells, roll, line):
    assert line in brp(f"d100: {roll}", **cells).report.working


@pytest.mark.parametrize(
    ("extent", "size", "covered"), [("POW SIZ", 18, True), ("POW SIZ", 19, False), ("SIZ", 19, True)]
)
def test_brp_holds_a_target_to_an_extent_that_has_a_figure(extent, size, covered):
    target = typed(f"SIZ {size}", name="Bob")
    outcome = brp("d100: 50", target, aim="helpful", duration="1 round", extent=extent)
    assert bool(outcome.others[0].effects) is covered


@pytest.mark.parametrize(
    ("cells", "line"), [({"range": "rank feet"}, "Range 10 feet"), ({"duration": "rank minutes"}, "Lasts 10 minutes")]
)
def test_dragonquest_doubles_it(cells, line):
    assert line in hellfire("d100: 6", **cells).report.working


def test_dragonquest_times_what_is_left_to_one_who_resists():
    cells = {"aim": "harmful", "resist": "passive", "duration": "rank minutes", "resisted_changes": "attack -5"}
    [foe] = hellfire("d100: 30 1", hero(name="Foe"), **cells).others
    assert [(effect.name, effect.seconds) for effect in foe.effects] == [("Hellfire (resisted)", 5 * 60)]


def test_rising_boosts_it():
    cells = {"name": "Shield", "level": "1", "school": "Abjuration", "duration": "level+level minutes"}
    outcome = cast(RISING, RISING_MAGE, cells, "d3: 1; d20: 9", "boost 2, duration")
    assert outcome.sheet.effects[0].seconds == 2 * (3 + 3) * 60


@pytest.mark.parametrize("game", SYSTEMS.values(), ids=SYSTEMS)
def test_a_books_plain_words_stay_words(game):
    """Of those with no number, only figures by Rising's level, or by FFRE's skill or successes, are formulas."""
    for spell in game.spells.kind.book_entries():
        if spell.measured_range != Measure.read(spell.range):
            assert spell.measured_range.formula == "level"
        if spell.measured_duration != Measure.read(spell.duration):
            assert spell.measured_duration.formula in ("level", "skill", "successes")

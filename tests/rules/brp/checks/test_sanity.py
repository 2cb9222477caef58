"""Sanity (chapter 10). With POW 11, SAN starts at 55, and 28 lost within a turn is temporary insanity."""

from dataclasses import replace

import pytest

from rules.brp import BRP
from rules.brp.checks import sanity
from rules.brp.creation.creatures import CREATURES, KIND
from rules.brp.house_rules import BrpRules
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, at, typed

MINUTE, HOUR, DAY = 60, 3600, 86_400


def shock(sheet, loss, dice="d100: 100"):
    here = at(dice, sanity=True)
    outcome = sanity.roll(sheet, loss, here)
    here.dice.finish()
    return outcome


@pytest.mark.parametrize(
    ("d6", "madness", "d8", "seconds"),
    [(1, "catatonia", 1, 5 * MINUTE), (2, "stupor", 2, HOUR), (4, "phobia", 4, 12 * HOUR), (6, "despair", 8, 14 * DAY)],
)
def test_the_tables_of_temporary_insanity(d6, madness, d8, seconds):
    insane = shock(ARIA, "0/28", f"d100: 56; d6: {d6}; d8: {d8}").sheet.effects[-1]
    assert (insane.name, insane.seconds) == (f"Insane ({madness})", seconds)


def test_losses_add_up_to_one_insanity_a_turn():
    short = shock(ARIA, "0/27").sheet
    mad = shock(short, "0/1", "d100: 100; d6: 1; d8: 2")
    assert "28 lost within five minutes, and 28 is enough" in mad.report.working[-1]
    assert shock(mad.sheet, "0/1").sheet.effects == mad.sheet.effects


@pytest.mark.parametrize(("stats", "now", "most"), [("POW 20", 99, 99), ("Knowledge (Blasphemous Lore) 120", 0, 0)])
def test_the_maximum_is_from_0_to_99(stats, now, most):
    assert sanity.pool(typed(stats)) == ("SAN", now, most)


@pytest.mark.parametrize(
    ("shield", "loss", "headline", "left"),
    [(2, 5, "loses 3 SAN", 52), (9, 5, "loses no SAN", 55), (-2, 5, "loses 5 SAN", 50), (1, 70, "loses 55 SAN", 0)],
)
def test_each_point_of_mind_shield_saves_one(shield, loss, headline, left):
    outcome = shock(BRP.effects.begin(ARIA, "Calm", f"mind shield {shield:+}", None, at()).sheet, f"0/{loss}")
    assert (outcome.report.headline, sanity.pool(outcome.sheet).now) == (f"Aria {headline}", left)
    assert (f"Mind Shield saves {min(shield, loss)}." in outcome.report.working) == (shield > 0)


@pytest.mark.parametrize(("gain", "gained", "stops"), [(2, 2, False), (3, 3, False), (4, 3, True)])
def test_a_gain_stops_at_the_maximum(gain, gained, stops):
    outcome = sanity.restore(shock(ARIA, "0/3").sheet, str(gain), replace(at(sanity=True), by_gm=True))
    assert (outcome.report.headline, sanity.pool(outcome.sheet).now) == (f"Aria regains {gained} SAN", 52 + gained)
    assert ("It stops at 55." in outcome.report.working) == stops


@pytest.mark.parametrize(("now", "most", "pool"), [(0, 0, (0, 0)), (None, 70, (70, 70)), (99, 99, (99, 99))])
def test_typed_sanity(now, most, pool):
    assert sanity.pool(sanity.typed_over(ARIA, now, most)) == ("SAN", *pool)


def test_what_has_no_pow_has_no_sanity():
    ghoul = CREATURES.make("Ghoul", KIND.in_book("Ghoul"), at()).sheet
    assert sanity.pools(ghoul, BrpRules(sanity=True)) == sanity.pools(ARIA, BrpRules()) == []
    with pytest.raises(Refusal, match="no POW"):
        shock(ghoul, "0/1")


def test_the_lore_is_found_however_it_is_spelt():
    assert sanity.pool(ARIA.with_skill("knowledge (blasphemous lore)", 60)).most == 40

"""Poisons (chapter 7). Aria has HP 14 and CON 14."""

import pytest

from rules.brp.health import hazards, recovery
from rules.durations import MINUTE
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, typed
from tests.rules.brp.patients import lost, played

STOUT = typed("HP 60")


@pytest.mark.parametrize(
    ("potency", "antidote", "rolled", "damage"),
    [
        ("13", 0, "d100: 45", 13),
        ("13", 0, "d100: 46", 7),
        ("13", 4, "d100: 25", 9),
        ("13", 13, None, 0),
        ("13", 20, None, 0),
    ],
)
def test_poison_does_all_its_potency_or_half(potency, antidote, rolled, damage):
    assert lost(played(hazards.poison, ARIA, potency, "now", antidote, rolled=rolled)) == damage


def test_two_doses_act_each_at_its_time():
    sheet = STOUT
    for onset in ("1 minute", "2 minutes"):
        sheet = played(hazards.poison, sheet, "10", onset, 0, rolled="d100: 1").sheet
    times = (MINUTE - 1, MINUTE, 2 * MINUTE - 1, 2 * MINUTE)
    assert [lost(played(recovery.rest, sheet, seconds, None)) for seconds in times] == [0, 10, 10, 20]


@pytest.mark.parametrize(
    ("poison", "rolled", "result"),
    [
        ("POT 1", None, "1 damage in 36 seconds"),
        ("1000", None, "1000 damage in 36 seconds"),
        ("arsenic", "d100: 60", "16 damage in 30 minutes"),
        ("arsenic", "d100: 61", "8 damage in 30 minutes"),
    ],
)
def test_a_poison_is_a_potency_or_a_name(poison, rolled, result):
    assert played(hazards.poison, ARIA, poison, None, 0, rolled=rolled).report.headline == f"Aria is poisoned: {result}"


@pytest.mark.parametrize("potency", ["0", "1001"])
def test_a_potency_out_of_range_is_refused(potency):
    with pytest.raises(Refusal, match="POT"):
        played(hazards.poison, ARIA, potency, None, 0)


def test_an_antidote_that_is_strong_enough_is_no_secret():
    report = played(hazards.poison, ARIA, "9", None, 12).report
    assert (report.working, report.overheard) == (["POT 9 − 12 antidote = 0"], "The antidote saves Aria")


def test_a_sheet_holds_fifty_doses():
    sheet = ARIA
    for _ in range(50):
        sheet = played(hazards.poison, sheet, "1", None, 0).sheet
    with pytest.raises(Refusal, match="at most 50 doses"):
        played(hazards.poison, sheet, "1", None, 0)

"""Castings that outlast one command, and every row that ships."""

from dataclasses import replace

import pytest

from rules import statblock
from rules.action import Answer, Attempt, Outcome
from rules.brp import BRP
from rules.errors import Refusal
from rules.homebrew import Brewed, Homebrew
from rules.kit import spells
from rules.report import Report
from rules.systems import SYSTEMS
from tests.rules.scripts import scene

RULES = BRP.rules_type()
SLOW = replace(BRP.spells, roll=lambda sheet, *_: spells.Rolled(Outcome(sheet, Report("Begins")), under_way=True))


def person(name, more=""):
    stats = statblock.parse(f"STR 12 CON 14 SIZ 13 INT 15 POW 11 DEX 13 CHA 10, Heal 60, Protection 60, {more}")
    return BRP.enter(name, None, stats, scene(RULES)).sheet


def test_targets_wait_with_a_slow_spell_and_consent_once():
    mage, friend, attempt = person("Mage"), person("Friend", "HP 9/14"), Attempt("Heal")
    begun = SLOW.cast(mage, attempt, [friend], scene(RULES))
    assert (begun.sheet.castings["Heal"].targets, begun.others) == (("Friend",), [friend])
    ended = BRP.spells.cast(begun.sheet, attempt, [friend], scene(RULES, "d100: 50; d6: 3"), ["Friend"])
    assert (ended.sheet.castings, ended.others[0].hit_points) == ({}, 12)


def test_a_spell_completed_on_a_clock_lands_without_a_roll():
    mage, friend, attempt = person("Mage"), person("Friend", "HP 9/14"), Attempt("Heal")
    begun = SLOW.cast(mage, attempt, [friend], scene(RULES)).sheet
    done = spells.completed(begun, SLOW.plan(mage, attempt, RULES))
    stored = BRP.sheet_type.model_validate_json(done.model_dump_json())
    landed = SLOW.cast(stored, attempt, [friend], scene(RULES, "d6: 4"))
    assert (landed.sheet.castings, landed.others[0].hit_points) == ({}, 13)


def test_only_what_can_be_paid_for_is_castable():
    assert BRP.spells.castable(person("Mage", "Blast 50"), RULES)[-1] == ("Blast", True, True)
    assert BRP.spells.castable(person("Mage", "PP 2/11"), RULES) == [("Protection", False, True)]


@pytest.mark.parametrize("game", [each for each in SYSTEMS.values() if each.creatures], ids=lambda game: game.key)
@pytest.mark.parametrize("varied", [False, True])
def test_every_creature_makes_a_sheet_that_can_be_stored(game, varied):
    for creature in game.creatures.kind.book_entries():
        sheet = game.creatures.make("It", creature, scene(game.rules_type(), seed=1), varied=varied).sheet
        assert game.sheet_type.model_validate_json(sheet.model_dump_json()) == sheet
        assert game.creatures.kind.read(creature.cells()) == creature


def test_several_players_are_asked_in_turn_and_one_may_decline():
    rules = RULES.but(homebrew=Homebrew([Brewed("spell", {"name": "Mend", "healing": "d4 + level"})]))
    mage, first, second = person("Mage", "Mend 60"), person("First", "HP 9/14"), person("Second", "HP 9/14")
    [asked] = BRP.spells.cast(mage, Attempt("Mend"), [first, second], scene(rules), ["First", "Second"]).report.prompts
    [again] = BRP.spells.answer(
        first, Answer(asked.data, ["accept"], others=[mage, second]), scene(rules)
    ).report.prompts
    assert (asked.about, again.about) == ("First", "Second")
    declined = Answer(again.data, ["decline"], others=[first, mage])
    cast = BRP.spells.answer(second, declined, scene(rules, "d100: 50; d4: 2"))
    assert (cast.sheet, cast.others[0].hit_points, cast.others[1].power_points) == (second, 12, 10)


@pytest.mark.parametrize(
    ("kind", "cells", "fault"),
    [
        (BRP.spells.kind, {"damage": "d6 + rank"}, "rank"),
        (BRP.spells.kind, {"duration": "10 furlongs"}, "length of time"),
        (BRP.spells.kind, {"changes": "attack +5"}, "needs a duration"),
        (BRP.creatures.kind, {"size": "big"}, "SIZ"),
        (BRP.creatures.kind, {"size": "9"}, "con and siz"),
        (BRP.creatures.kind, {"hit_points": "9", "attacks": "Bite"}, "no attack"),
    ],
)
def test_a_faulty_row_is_refused_as_it_is_entered(kind, cells, fault):
    with pytest.raises(Refusal, match=f"(?i){fault}"):
        kind.read({"name": "It", **cells})


@pytest.mark.parametrize("game", SYSTEMS.values(), ids=SYSTEMS)
def test_every_duration_that_ends_in_a_unit_of_time_runs_out(game):
    """Words alone would last until the effect was removed."""
    timed = [spell for spell in game.spells.kind.book_entries() if spell.duration.endswith(("rounds", "minutes"))]
    assert timed
    assert [spell.name for spell in timed if not spell.measured_duration.formula] == []

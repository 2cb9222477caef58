"""Spells: their levels, casting options and fumbles. See Spellcasting; Fumbles."""

import re
from collections.abc import Sequence
from math import prod
from typing import ClassVar, NamedTuple, get_args

from rules import dice, names
from rules.errors import Refusal
from rules.ffre.checks.dice_pool import Grade
from rules.ffre.house_rules import CastingOption, FfreRules, Rung, Spell
from rules.ffre.sheet import FfreSheet, Scene, Task
from rules.ffre.tables import book, kinds
from rules.ffre.tables.house import is_house
from rules.kit.hints import hint
from rules.kit.tables import Row, Table
from rules.numbers import Modifier
from rules.released import TupleRow

OPTIONS: tuple[str, ...] = get_args(CastingOption)
TIME_STEPS = {"slow": +1, "fast": -1}
"""How far an option moves a cycle along the time scale."""
_STEALTH = {"silent", "no gestures"}


class Level(TupleRow, Row):
    unpacks_as: ClassVar = ("name", "difficulty", "power", "energy", "fumble")

    level: int = 0
    name: str
    difficulty: int
    power: int
    energy: int
    fumble: str


LEVELS = Table("rules.ffre", "spell_levels", Level).by(lambda row: row.level)


class Manner(NamedTuple):
    """What casting options do to one cycle."""

    name: str
    modifiers: Sequence[Modifier]
    energy: int
    """A multiplier."""
    steps: int
    """Along the time scale."""


def known_spell(sheet: FfreSheet, typed: str) -> str:
    if not sheet.spells:
        raise Refusal(
            f"{sheet.name} knows no spells. Learn one with {hint('/xp spend', sheet.name)}, "
            f"or write one with its realm and level: {hint('/character set stats:Fire spell (Spark) 1', sheet.name)}"
        )
    return names.find(typed, sheet.spells, f"spell of {sheet.name}'s")


def casting(sheet: FfreSheet, typed: str) -> Task:
    """Spellcasting: the casting that is under way, or else a new one."""
    name = known_spell(sheet, typed)
    if under_way := sheet.tasks.get(name):
        if not under_way.spell:
            raise Refusal(f"{sheet.name} has another task called {name}. Finish it or give it up first.")
        return under_way
    spell = sheet.spells[name]
    level = LEVELS[spell.level]
    return Task(name=name, trait=spell.realm, difficulty=level.difficulty, goal=level.power, spell=spell)


def manner(sheet: FfreSheet, typed: str, rules: FfreRules) -> Manner:
    """Spellcasting: read options such as `slow, silent`, each at the best price that the caster's lores allow."""
    parts = filter(str.strip, re.split(r"[,;+]", typed))
    chosen = {names.find(part, ("normal", *OPTIONS), "casting option") for part in parts} - {"normal"}
    if chosen >= {"slow", "fast"}:
        raise Refusal("A cycle can't be both slow and fast. Keep one.")
    if "stealth" in chosen or chosen >= _STEALTH:
        chosen = (chosen - _STEALTH) | {"stealth"}
    options = [option for option in OPTIONS if option in chosen]
    rungs = [rung for option in options for rung in _rungs(sheet, option, rules)]
    return Manner(
        ", ".join(options) or "normal",
        [Modifier(_label(rung, rules), rung.difficulty) for rung in rungs],
        prod(rung.energy for rung in rungs),
        sum(TIME_STEPS.get(option, 0) for option in chosen),
    )


def manners(sheet: FfreSheet, rules: FfreRules) -> list[str]:
    """The options that have a price for this caster."""
    return ["normal", *(option for option in OPTIONS if _ways(sheet, option, rules))]


def fumble(spell: Spell, grade: Grade, scene: Scene) -> list[str]:
    """Fumbles: the spell's level gives the die for the fumble table."""
    roll = dice.roll(LEVELS[spell.level].fumble, scene.dice)
    return [f"Fumble die: {roll.working()}", f"The GM reads row {roll.total}, column {grade}, of their fumble table."]


def _label(rung: Rung, rules: FfreRules) -> str:
    entry = kinds.CASTING.get(f"{rung.option} with {rung.lore or 'no lore'}", rules)
    return f"{rung.option} casting" + (" (house default)" if is_house(entry) else "")


def _rungs(sheet: FfreSheet, option: str, rules: FfreRules) -> Sequence[Rung]:
    if not (ways := _ways(sheet, option, rules)):
        lore = "Fast Cast" if option == "fast" else "Stealth Cast"
        raise Refusal(
            f"{sheet.name} lacks the lore {lore}, and the book doesn't say what {option} casting costs without it. "
            "A GM defines that with /ffre gm casting."
        )
    return min(ways, key=lambda way: (sum(rung.difficulty for rung in way), prod(rung.energy for rung in way)))


def _ways(sheet: FfreSheet, option: str, rules: FfreRules) -> list[Sequence[Rung]]:
    """Stealth casting is both of its halves, so it serves for either, and the two together serve for it."""
    every = {(rung.option, rung.lore): rung for rung in book.rungs(rules).values()}.values()
    known = [rung for rung in every if not rung.lore or names.exact(rung.lore, sheet.lores)]
    serving = (option, "stealth") if option in _STEALTH else (option,)
    ways: list[Sequence[Rung]] = [[rung] for rung in known if rung.option in serving]
    if option == "stealth":
        ways += [
            [one, other] for one in known if one.option == "silent" for other in known if other.option == "no gestures"
        ]
    return ways

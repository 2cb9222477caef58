"""§5.1: the abilities that a character calls on for some rounds, so many times a day: Fury, Rage and Ki."""

from rules import names
from rules.errors import Refusal
from rules.kit import effects
from rules.report import Tone
from rules.rising.checks.stats import ROUND, per
from rules.rising.effects import AFTERMATH, EFFECTS
from rules.rising.health.able import ABLE
from rules.rising.sheet import Outcome, RisingSheet, Scene, Working
from rules.rising.tables import book

SURGES = tuple(name for name, row in book.ABILITIES.items() if row.use == "feat")


def held(sheet: RisingSheet) -> list[str]:
    return [name for name in SURGES if sheet.has(name)]


def _allowance(sheet: RisingSheet, name: str) -> tuple[int, int]:
    """The uses a day, and the rounds that each lasts."""
    if name in AFTERMATH:
        return sheet.has(name), sheet.stage("Body") + sheet.innate("Con") + 2
    return per(1, 2, sheet.stages), 3 + sheet.innate("Will") * (2 if sheet.has("Improved Ki Focus") else 1)


def call_on(sheet: RisingSheet, typed: str, scene: Scene) -> Outcome:
    """§5.1, Abilities."""
    work, name = Working(scene), names.find(typed, SURGES, "ability that is called on")
    ABLE.require(sheet, scene.rules)
    if not sheet.has(name):
        raise Refusal(f"{sheet.name} doesn't have {name}.")
    if any(effect.name == name for effect in sheet.effects):
        raise Refusal(f"{sheet.name}'s {name} hasn't ended yet.")
    (uses, rounds), used = _allowance(effects.bare(sheet), name), sheet.today.get(name, 0)
    if used >= uses:
        raise Refusal(f"{sheet.name} has {names.counted(uses, 'use')} of {name} a day, and none is left.")
    effect = EFFECTS.make(name, None, None, sheet, scene.rules).but(seconds=max(rounds, 1) * ROUND)
    work.note(f"{book.ABILITIES[name].effect}.", f"Uses left today: {uses - used - 1}")
    sheet = work.take(EFFECTS.add(sheet.using(name), effect, scene))
    headline = f"{sheet.name} calls on {name} for {names.counted(max(rounds, 1), 'round')}"
    return work.outcome(sheet, headline, Tone.GOOD)

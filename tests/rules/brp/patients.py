"""Aria, hurt in chosen ways. She has HP 14, FP 26, PP 11, Luck 55, Stamina 70 and First Aid 30."""

from rules.brp.creation.creatures import CREATURES, KIND
from rules.brp.health import recovery
from rules.brp.health.effects import EFFECTS
from rules.brp.sheet import Wound
from tests.rules.brp.aria import ARIA, at


def played(rule, *arguments, rolled=None, **rules):
    """A rule whose last argument is its scene. Every scripted die must be thrown."""
    scene = at(rolled, **rules)
    outcome = rule(*arguments, scene)
    scene.dice.finish()
    return outcome


def rest(sheet, seconds, kind=None, rolled=None, **rules):
    return played(recovery.rest, sheet, seconds, kind, rolled=rolled, **rules)


def wounded(*wounds, sheet=ARIA):
    """Each is a `Wound` or its damage. No clock is started."""
    return sheet.but(wounds=tuple(Wound(damage=each) if isinstance(each, int) else each for each in wounds))


def damages(sheet):
    return [wound.damage for wound in sheet.wounds]


def under(changes, duration=None, sheet=ARIA):
    return EFFECTS.begin(sheet, "Charm", changes, duration, at()).sheet


def lifted(sheet):
    return EFFECTS.end(sheet, "Charm", at()).sheet


def creature(name):
    return CREATURES.make(name, KIND.in_book(name), at()).sheet


def why(sheet, **rules):
    return sheet.helpless(at(**rules).rules)


def lost(outcome):
    return outcome.sheet.max_hit_points - outcome.sheet.hit_points

"""What a test puts on a character or a server: effects, curses, homebrew and a creature's nature."""

from rules.dragonquest.health.ailments import Curse
from rules.dragonquest.health.effects import EFFECTS
from rules.dragonquest.house_rules import DqRules
from rules.homebrew import Brewed, Homebrew
from rules.sheet import Nature
from tests.rules.dragonquest.heroes import RULES, scene


def under(sheet, changes, name="Charm", lasts=None):
    return EFFECTS.add(sheet, EFFECTS.make(name, changes, lasts, sheet, RULES), scene()).sheet


def cursed(sheet, name, **details):
    return sheet.but(curses=(*sheet.curses, Curse(name=name, **details)))


def beastly(sheet, *lacks, kind="Horror"):
    """A creature of that kind, without these characteristics."""
    none = dict.fromkeys(lacks, 0)
    return sheet.but(nature=Nature(name=kind, lacks=lacks), characteristics=sheet.characteristics | none)


def brewed(kind, /, **cells):
    return DqRules(homebrew=Homebrew([Brewed(kind, cells)]))

"""Ways to read one part of a report, and to set a scene that needs more than a stat block."""

from rules.ffre import FFRE
from rules.ffre.house_rules import FfreRules
from rules.homebrew import Brewed, Homebrew
from tests.rules.ffre.cast import RULES
from tests.rules.scripts import scene


def section(outcome, title):
    """The lines under a title of a report or a page, or none if it has no such section."""
    sections = getattr(outcome, "report", outcome).sections
    return next((list(each.lines) for each in sections if each.title == title), [])


def labels(outcome):
    return [prompt.label for prompt in outcome.report.prompts]


def prompt(outcome, label):
    return next(each for each in outcome.report.prompts if each.label == label)


def under(sheet, changes, duration=None):
    """The sheet with an effect called Charm."""
    return FFRE.effects.begin(sheet, "Charm", changes, duration, scene(RULES)).sheet


def brewing(kind, **cells):
    """House rules with one homebrew entry."""
    return FfreRules(homebrew=Homebrew([Brewed(kind, cells)]))

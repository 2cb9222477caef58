"""A mage and a priest."""

from rules.action import Attempt
from rules.fight import Entrance
from rules.rising import RISING
from tests.rules.rising.alice import RULES, made, played, scene

MAGE = made("MEP 40, Mind Stage 2, Theory of Magic 1, Magic Modification 1, School (Evocation) 0, Evocation (Zap) 3")
"""Spell success +1. Zap costs 7 MEP, and takes d5 + 6 segments."""
PRIEST = made("Clerical Seminary 0, Sophisticated Prayer 1, Passion 6, Sun (Glow) 1", name="Bob")


def cast(sheet, spell, rolled=None, manner=None, modifier=None, rules=RULES):
    return played(RISING.cast, sheet, Attempt(spell, manner, modifier), rolled=rolled, rules=rules)


def fighting(sheet):
    return RISING.combat.join(sheet.but(fight=1), Entrance(), scene("d10: 1")).sheet


def begun(sheet, manner=None):
    return RISING.combat.end_turn(cast(fighting(sheet), "Zap", "d5: 1", manner).sheet, scene()).sheet

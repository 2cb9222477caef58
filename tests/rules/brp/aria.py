"""One character for the BRP tests: HP 14, major wound 7, FP 26, PP 11, Luck 55, experience bonus 8."""

from rules import statblock
from rules.brp import BRP
from rules.brp.creation import entry
from rules.brp.house_rules import BrpRules
from tests.rules.scripts import scene

STATS = "STR 12 CON 14 SIZ 13 INT 15 POW 11 DEX 13 CHA 10, Spot 45, Hide 65"


def at(rolled=None, **rules):
    return scene(BrpRules(**rules), rolled)


def typed(more="", name="Aria"):
    sheet = entry.enter(name, None, statblock.parse(STATS), at()).sheet
    return entry.edit(sheet, statblock.parse(more), at()).sheet


ARIA = typed()


def charmed(sheet, change):
    return BRP.effects.begin(sheet, "Charm", change, None, at()).sheet

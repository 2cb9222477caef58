"""The table of game systems."""

from rules.brp import BRP
from rules.dragonquest import DRAGONQUEST
from rules.ffre import FFRE
from rules.rising import RISING
from rules.system import AnySystem

_ALL: list[AnySystem] = [BRP, DRAGONQUEST, FFRE, RISING]
SYSTEMS = {system.key: system for system in _ALL}

"""The table of game systems."""

from rules.brp import BRP
from rules.system import AnySystem

_ALL: list[AnySystem] = [
    BRP,
]
SYSTEMS = {system.key: system for system in _ALL}

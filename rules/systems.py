"""The table of game systems."""

from importlib import import_module
from importlib.util import find_spec

from rules.system import AnySystem

SYSTEMS: dict[str, AnySystem] = {
    key: getattr(import_module(f"rules.{key}"), key.upper())
    for key in ("brp", "dragonquest", "ffre", "rising")
    if find_spec(f"rules.{key}")
}

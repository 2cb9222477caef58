"""Looking things up in the book's tables."""

from collections.abc import Mapping, Sequence
from functools import cache

from rules import tables

Row = Mapping[str, str]


@cache
def rows(table: str) -> Sequence[Row]:
    return tables.read("rules.dragonquest", table)


def keyed(table: str, column: str) -> dict[str, Row]:
    return {row[column]: row for row in rows(table)}


def row_for(table: str, column: str, value: int) -> Row:
    """The row whose range of `column` holds a value. Past either end of the table, the row at that end."""
    ranges = rows(table)
    return next((row for row in ranges if not row[f"{column}_max"] or value <= int(row[f"{column}_max"])), ranges[-1])


def fatigue_for(endurance: int) -> int:
    """§1.1. The table ends at EN 27, and a giant goes past it: its step of 1 FT to 3 EN is carried on."""
    if endurance > 27:
        return 24 + (endurance - 26) // 3
    return int(row_for("fatigue_from_endurance", "en", endurance)["ft"])


def tmr_for(agility: int) -> int:
    """§58.2."""
    return 9 + (agility - 28) // 2 if agility >= 28 else int(row_for("tmr", "ag", agility)["tmr"])


def load_limits(strength: int) -> list[int]:
    """§58.1: the most pounds in each of the nine bands. Past PS 40, rows add up (§4.4)."""
    forties, rest = divmod(strength, 40) if strength > 40 else (0, max(strength, 1))
    top, row = rows("encumbrance_load_limits")[-1], row_for("encumbrance_load_limits", "ps", rest)
    columns = [f"band_{band}_max_lb" for band in range(1, 10)]
    return [forties * int(top[column]) + (int(row[column]) if rest else 0) for column in columns]


def special_rolls(chance: int) -> tuple[int, int]:
    """§57.4: the highest rolls that count as within 5% and within 15% of a chance."""
    if chance < 1:
        return 0, 0
    row = row_for("special_damage", "chance", chance)
    return int(row["grievous_or_triple_max_roll"]), int(row["endurance_or_double_max_roll"])

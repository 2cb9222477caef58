"""Laying out a topic."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from rules import numbers
from rules.ffre.sheet import FfreSheet

ANYONE = FfreSheet(name="Anyone")
"""Average in everything."""


def table(header: str, rows: Iterable[Iterable[object]]) -> Sequence[Sequence[str]]:
    return [header.split("|"), *([_cell(each) for each in row] for row in rows)]


def _cell(value: object) -> str:
    return numbers.show(value) if isinstance(value, int | Fraction) else "–" if value is None else str(value)

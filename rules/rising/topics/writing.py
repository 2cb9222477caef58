"""How an answer is put together."""

from collections.abc import Iterable, Mapping

from rules.numbers import signed
from rules.report import Topic


def topic(title: str, section: str, text: str, table: Iterable[Iterable[object]] = (), words: str = "") -> Topic:
    """Each line of `text` is a line of the answer."""
    rows = [[str(cell) for cell in row] for row in table]
    return Topic(title, f"§{section}", [line.strip() for line in text.strip().splitlines()], rows, words.split())


def each_signed(figures: Mapping[str, int]) -> str:
    return ", ".join(f"{name} {signed(value)}" for name, value in figures.items())

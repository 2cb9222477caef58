"""How an answer is put together."""

from collections.abc import Iterable, Mapping

from rules import report
from rules.numbers import signed
from rules.report import Topic


def topic(title: str, section: str, text: str, table: Iterable[Iterable[object]] = (), words: str = "") -> Topic:
    """Each line of `text` is a line of the answer."""
    lines = (line.strip() for line in text.strip().splitlines())
    return report.topic(title, f"§{section}", *lines, table=table, words=", ".join(words.split()))


def each_signed(figures: Mapping[str, int]) -> str:
    return ", ".join(f"{name} {signed(value)}" for name, value in figures.items())

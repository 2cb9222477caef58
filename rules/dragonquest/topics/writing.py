"""Writing a topic briefly."""

from collections.abc import Sequence

from rules.dragonquest import charts
from rules.report import Topic


def topic(title: str, source: str, *lines: str, table: Sequence[Sequence[object]] = (), words: str = "") -> Topic:
    return Topic(
        title, source, lines, [[str(cell) for cell in row] for row in table], words.split(", ") if words else ()
    )


def span(row: charts.Row, column: str) -> str:
    least, most = row[f"{column}_min"], row[f"{column}_max"]
    return least if least == most else f"{least or 0}–{most}" if most else f"{least}+"

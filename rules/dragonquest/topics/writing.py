"""Figures as a topic shows them."""

from rules.dragonquest import charts


def span(row: charts.Row, column: str) -> str:
    least, most = row[f"{column}_min"], row[f"{column}_max"]
    return least if least == most else f"{least or 0}–{most}" if most else f"{least}+"

"""The books' tables, kept as CSV files beside the rules that use them."""

import csv
from importlib.resources import files


def read(package: str, name: str) -> list[dict[str, str]]:
    """The rows of `tables/<name>.csv` in a system's package."""
    text = (files(package) / "tables" / f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))

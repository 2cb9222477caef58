"""The shape of a topic, and the chapters that it can cite."""

from rules.report import Topic

SYSTEM = "Chapter 5: "
CHARACTERS, COMBAT, EQUIPMENT = (f"Chapter {number}, at second hand" for number in (2, 6, 8))


def topic(title: str, source: str, *lines: str, table: list[tuple[object, ...]] | None = None, also: str) -> Topic:
    return Topic(title, source, lines, [[str(cell) for cell in row] for row in table or ()], also.split(", "))

"""Short answers for /rules."""

from collections.abc import Iterator

from rules.brp.topics import fighting, living, rolling
from rules.report import Topic


def topics() -> Iterator[Topic]:
    yield from rolling.rolls()
    yield from rolling.special_rolls()
    yield from living.characters()
    yield from living.improvement()
    yield from fighting.wounds()
    yield from fighting.fights()
    yield from fighting.equipment()
    yield from living.time()

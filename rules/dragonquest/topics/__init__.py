"""Short answers about the rules, with their numbers from the tables that the engine uses."""

from collections.abc import Iterator

from rules.dragonquest.topics import characters, conflict, fitness
from rules.report import Topic


def topics() -> Iterator[Topic]:
    yield from characters.about_generation()
    yield from characters.about_checks()
    yield from characters.about_ranking()
    yield from fitness.about_health()
    yield from fitness.about_fatigue()
    yield from conflict.about_magic()
    yield from conflict.about_combat()

"""Short answers about the rules, with their numbers drawn from the tables that the engine uses."""

from collections.abc import Iterator

from rules.report import Topic
from rules.rising.topics.characters import on_condition, on_experience, on_lists, on_stats
from rules.rising.topics.fights import on_fighting, on_magic


def topics() -> Iterator[Topic]:
    for chapter in (on_stats, on_condition, on_experience, on_lists, on_fighting, on_magic):
        yield from chapter()

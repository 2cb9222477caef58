"""Short answers for /rules. Their tables are drawn from those that the engine uses."""

from collections.abc import Iterator

from rules.ffre.topics.characters import of_characters, of_skills
from rules.ffre.topics.play import of_body, of_combat, of_magic, of_rolls
from rules.report import Topic


def topics() -> Iterator[Topic]:
    for chapter in (of_characters, of_skills, of_rolls, of_magic, of_combat, of_body):
        yield from chapter()

"""Stat blocks as people paste them: `STR 12 CON 14, Spot 45%, First Aid: 30; Sword (Broadsword) 5`."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from rules import names, numbers
from rules.errors import Refusal

MOST_SKILLS = 500

_VALUE = r"[+-]?(?:\d*[dD]\d+(?:[+-]\d+)?|\d+(?:[.,/]\d+)*½?|½)"
_STAT = re.compile(
    rf"""\s*(?P<name>(?:\([^()]{{0,80}}\)|[^()]){{1,120}}?)
    (?:(?:[\s:=]|-\s){{1,4}}(?P<value>{_VALUE})\s?%?|\s*\((?P<bracketed>{_VALUE})\s?%?\))(?=\s|$)""",
    re.VERBOSE,
)
_WORDS = re.compile(r"(?: [^\W\d]+)+")
_RANK = re.compile(r" R(\d{1,2})$")
_GLUED = re.compile(r"(?<![\w(])([A-Za-z]{2,3})(\d+)(?=\s+[A-Za-z]|$)")
_SEPARATOR = re.compile(r"(?:[;|\n\r•·]|,(?!\d)|(?<!\d),)(?![^()\n]{0,80}\))")


class Stat(NamedTuple):
    name: str
    text: str

    def whole(self, least: int = 0, most: int = numbers.LARGEST) -> int:
        return numbers.whole(self.text, self.name, least, most)

    def pool(self) -> tuple[int | None, int]:
        """`9/14` as the value now and the maximum; a lone number is the maximum."""
        now, _, most = self.text.rpartition("/")
        maximum = numbers.whole(most, self.name, 1, 1_000_000)
        return (numbers.whole(now, self.name, -1_000_000, maximum) if now else None), maximum


@dataclass(frozen=True)
class StatBlock:
    stats: tuple[Stat, ...] = ()
    unread: tuple[str, ...] = ()
    """Text that was no name with a value. Whoever takes the block must show it."""

    def named(self, known: Collection[str], aliases: Mapping[str, str] | None = None) -> dict[str, Stat]:
        """The stats by name, spelled as the system spells those it knows. One given twice must agree with itself."""
        spelling = {names.fold(alias): name for alias, name in (aliases or {}).items()}
        spelling |= {names.fold(name): name for name in known}
        found: dict[str, Stat] = {}
        for typed, text in self.stats:
            name = spelling.setdefault(names.fold(typed), typed)
            if (first := found.setdefault(name, Stat(name, text))).text != text:
                twice = f"{name} is given twice, as {first.text[:20]} and {text[:20]}. Keep one."
                raise Refusal(twice, about=name, given=[first.text, text])
        return found


def parse(text: str, *, units: bool = False) -> StatBlock:
    """With `units`, words after a last number belong to its value, as in `Per: 4 hours`. Otherwise they are unread."""
    stats, unread = [], []
    for part in _SEPARATOR.split(text.translate(numbers.TO_ASCII)):
        for found in _read(" ".join(part.split()).rstrip("."), units):
            if isinstance(found, Stat):
                stats.append(found)
            else:
                unread.append(found)
            if len(stats) > 2 * MOST_SKILLS:
                raise too_many_skills()
    return StatBlock(tuple(stats), tuple(unread))


def require(found: Collection[str], required: Collection[str], example: str) -> None:
    """Refuse a block that lacks a stat which the system can't do without."""
    if missing := [name for name in required if name not in found]:
        raise Refusal(f"The stats lack {names.either(missing, 'and')}. A full set looks like: {example}")


def too_many_skills() -> Refusal:
    return Refusal(f"A sheet holds at most {MOST_SKILLS} skills.")


def _read(part: str, units: bool) -> Iterator[Stat | str]:
    part, at = _GLUED.sub(r"\1 \2", _RANK.sub(r" \1", part)), 0
    while found := _STAT.match(part, at):
        # `Skills: Spot 45` has a heading; `Tactics: Land 6` is one name. Only the word tells them apart.
        name = re.sub(r"(?i)^(skills|stats|characteristics|attributes|abilities)\s*:", "", found["name"]).strip(" :=-*")
        unit = part[found.end() :] if units and _WORDS.fullmatch(part, found.end()) else ""
        if any(letter.isalpha() for letter in name):
            yield Stat(names.clean(name), (found["value"] or found["bracketed"]) + unit)
        else:
            yield found[0].strip() + unit
        at = found.end() + len(unit)
    name, colon, value = (piece.strip() for piece in part[at:].partition(":"))
    if name and value and len(name) <= names.LONGEST_NAME:
        yield Stat(names.clean(name), value)
    elif (name or value) and not (colon and not value):
        yield part[at:].strip()

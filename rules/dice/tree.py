"""A dice expression, parsed."""

from dataclasses import dataclass
from typing import NamedTuple


class Keep(NamedTuple):
    """Keep or drop some of the highest or lowest dice."""

    keeps: bool
    highest: bool
    number: int


@dataclass(slots=True)
class Throw:
    """Like dice and what is done to them, in this order: reroll, explode, clamp, keep, count.

    A set of faces is a `range`. An explosion adds a die of its own, which is rerolled and clamped like the rest.
    """

    text: str
    number: int
    sides: int
    lowest: int = 1
    reroll: range | None = None
    reroll_once: bool = False
    explode: range | None = None
    least: int | None = None
    most: int | None = None
    keeps: tuple[Keep, ...] = ()
    target: range | None = None

    @property
    def faces(self) -> range:
        return range(self.lowest, self.lowest + self.sides)

    def clamp(self, face: int) -> int:
        if self.least is not None and face < self.least:
            face = self.least
        return self.most if self.most is not None and face > self.most else face


@dataclass(slots=True)
class Trait:
    name: str


@dataclass(slots=True)
class Negated:
    inner: "Node"


@dataclass(slots=True)
class Bracketed:
    inner: "Node"


@dataclass(slots=True)
class Labelled:
    inner: "Node"
    label: str


@dataclass(slots=True)
class Chain:
    """Operators of one precedence, applied from the left."""

    first: "Node"
    rest: list[tuple[str, "Node"]]


Node = int | Throw | Trait | Negated | Bracketed | Labelled | Chain


class Expression(NamedTuple):
    """Parsed expressions are cached and shared, so nothing may change one."""

    root: Node
    text: str
    """The notation as typed, without the reason."""
    reason: str
    has_traits: bool

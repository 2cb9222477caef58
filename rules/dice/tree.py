"""A dice expression, parsed."""

from dataclasses import dataclass
from typing import NamedTuple

from rules.released import AsTuple


class Keep(NamedTuple):
    """Keep or drop some of the highest or lowest dice."""

    keeps: bool
    highest: bool
    number: int

    def of(self, places: range) -> range:
        """Those that are left, of places in an ascending order."""
        split = max(len(places) - self.number, 0) if self.highest else self.number
        return places[split:] if self.keeps == self.highest else places[:split]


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
    failure: range | None = None
    """The faces that each take one from the count of those that reach the target."""

    @property
    def faces(self) -> range:
        return range(self.lowest, self.lowest + self.sides)

    def clamp(self, face: int) -> int:
        if self.least is not None and face < self.least:
            face = self.least
        return self.most if self.most is not None and face > self.most else face

    def score(self, value: int) -> int:
        """What a die that is kept adds to the total."""
        if self.target is None:
            return value
        return 1 if value in self.target else -1 if value in (self.failure or ()) else 0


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


@dataclass(slots=True)
class Group:
    """Whole rolls, of which some are kept."""

    rolls: list["Node"]
    kept: range
    """The places that count, with the rolls' totals in ascending order."""
    keep_text: str


Node = int | Throw | Trait | Negated | Bracketed | Labelled | Chain | Group


class Target(NamedTuple):
    """What a whole sum must reach, or stay within."""

    at_most: bool
    number: int | Trait
    text: str


@dataclass(slots=True, unsafe_hash=True)
class Expression(AsTuple):
    """Parsed expressions are cached and shared, so nothing may change one."""

    unpacks_as = ("root", "text", "reason", "has_traits")

    root: Node
    text: str
    """The notation as typed, without the reason."""
    reason: str
    has_traits: bool
    target: Target | None = None
    times: int = 1
    notes: tuple[str, ...] = ()
    """How it was read, where that could be doubted. Whoever shows the roll shows these."""
    labels: tuple[str, ...] = ()
    """The words between its terms."""
    several: tuple["Expression", ...] = ()
    """Each of the rolls between semicolons. `root` is then the first's, and `text` is all that was typed."""

    @property
    def parts(self) -> tuple["Expression", ...]:
        return self.several or (self,)

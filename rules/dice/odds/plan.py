"""A calculation, priced before any of it is done."""

from collections.abc import Callable
from dataclasses import dataclass

from rules.dice.errors import DiceError
from rules.dice.odds.distribution import Distribution

MOST_STEPS = 20_000_000
"""A step is about one addition of small numbers in a Python loop."""
MOST_BYTES = 64 << 20


class TooMuchWork(DiceError):
    def __init__(self) -> None:
        super().__init__("Exact odds for that would take too much work. Try fewer dice, sides or explosions.")


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Bounds on a distribution, and on the work of finding it. A plan for too much work can't be made."""

    work_out: Callable[[], Distribution]
    lowest: int
    highest: int
    size: int
    """How many totals there can be."""
    bits: int
    """The length of a weight."""
    steps: int
    changes: int | None
    """At how many totals the weight can change, or `None` if the totals won't be unbroken."""
    cut_offs: tuple[tuple[str, int], ...] = ()
    """Each exploding throw, and how many explosions are followed in it."""

    def __post_init__(self) -> None:
        if self.steps > MOST_STEPS or self.size * (40 + self.bits // 4) > MOST_BYTES:
            raise TooMuchWork


def multiplying(count: int, bits: int, other_bits: int = 0) -> int:
    """The steps in so many multiplications, each added to a sum, of numbers of these lengths."""
    return count + count * (bits + 200) * (other_bits + 200) // 100_000 + count * (bits + other_bits) // 2000

"""The working of one action, written down as the rules go."""

from collections.abc import Iterable, Sequence

from rules import dice
from rules.errors import Refusal
from rules.numbers import Modifier
from rules.report import Report, Section, Tone
from rules.rising.sheet import Outcome, RisingSheet, Scene

_MOST_LINES = 30


class Working:
    """The dice and house rules of a scene, and the lines that explain what they did to one character."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.rules = scene, scene.rules
        self._lines: list[str] = []

    def note(self, *lines: str) -> None:
        self._lines += lines

    def roll(self, sides: int) -> int:
        """The book's d(x). A die of one side, or fewer, needs no throw."""
        return self.scene.dice.roll(sides) if sides > 1 else 1

    def total(self, count: int, sides: int) -> int:
        return sum(self.roll(sides) for _ in range(count))

    def any_of(self, options: Sequence[str]) -> str:
        return options[self.roll(len(options)) - 1]

    def chance(self, percent: int) -> bool:
        return percent >= 100 or (percent > 0 and self.roll(100) <= percent)

    def amount(self, text: str, what: str, *, negative: bool = False) -> int:
        total, lines = dice.amount(text, self.scene.dice, what, negative=negative)
        self.note(*lines)
        return total

    @property
    def lines(self) -> list[str]:
        """A long span of time keeps its first lines and its last."""
        lines, half = self._lines, _MOST_LINES // 2
        if len(lines) <= _MOST_LINES + 1:
            return list(lines)
        return [*lines[:half], f"… {len(lines) - _MOST_LINES:,} more lines", *lines[-half:]]

    def section(self, sheet: RisingSheet) -> Section:
        return Section(sheet.name, self.lines, about=sheet.name)

    def outcome(
        self, sheet: RisingSheet, headline: str, tone: Tone = Tone.PLAIN, *, overheard: str | bool = False
    ) -> Outcome:
        """`overheard` is true if the headline gives no number away, or else another headline that doesn't."""
        heard = headline if overheard is True else overheard or ""
        return Outcome(sheet, Report(headline, self.lines, tone, overheard=heard))


def applying(*modifiers: tuple[str, int]) -> list[Modifier]:
    """Those that aren't 0."""
    return [Modifier(source, value) for source, value in modifiers if value]


def summed(modifiers: Iterable[Modifier]) -> int:
    return sum(modifier.value for modifier in modifiers)


def listed(modifiers: Sequence[Modifier]) -> str:
    return ", ".join(map(str, modifiers))


def require_able(sheet: RisingSheet) -> None:
    if sheet.helpless:
        fix = "A GM can set their HP with /character set." if sheet.dead else "They need healing first."
        raise Refusal(f"{sheet.name} is {sheet.helpless}. {fix}")


def require_alive(sheet: RisingSheet) -> None:
    if sheet.dead:
        require_able(sheet)

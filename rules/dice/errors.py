"""The family of dice errors."""

from rules.errors import Refusal


class DiceError(Refusal):
    """An expression that can't be read or rolled."""


class NotationError(DiceError):
    """Text that isn't dice notation. `position` counts from 0."""

    def __init__(self, problem: str, text: str, position: int) -> None:
        self.position = position
        rest = text[position:].strip()
        where = f"At character {position + 1}, “{rest[:20]}”" if rest else f"At the end of “{text.strip()[-20:]}”"
        super().__init__(f"{where}: {problem}")

"""Keeping a long run of like rolls short enough to read."""

from rules import names

_SHOWN = 8


def abridged(lines: list[str], noun: str) -> list[str]:
    """The first few and the last. The ledger keeps every die."""
    if len(lines) <= _SHOWN + 1:
        return lines
    return [*lines[: _SHOWN - 1], f"… {names.counted(len(lines) - _SHOWN, f'more {noun}')}", lines[-1]]

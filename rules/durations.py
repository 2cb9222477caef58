"""Lengths of game time, held as whole seconds."""

import re
from collections.abc import Mapping

from rules import numbers
from rules.errors import Refusal

MINUTE = 60
HOUR = 60 * MINUTE
DAY = 24 * HOUR
WEEK = 7 * DAY
YEAR = 365 * DAY
LONGEST = 100 * YEAR

_UNITS = {"year": YEAR, "week": WEEK, "day": DAY, "hour": HOUR, "minute": MINUTE, "second": 1}
_SHORT = {"y": YEAR, "yr": YEAR, "month": 30 * DAY, "w": WEEK, "wk": WEEK, "d": DAY}
_SHORT |= {"h": HOUR, "hr": HOUR, "m": MINUTE, "min": MINUTE, "s": 1, "sec": 1}
_PART = re.compile(r"\s*([\d.,/]*[\d½¼¾])\s*([a-z]+)[\s,]*(?:and\b)?")


def parse(text: str, units: Mapping[str, int] | None = None) -> int:
    """Read `8h`, `20 min`, `1h30m` or `3 days`. `units` adds a game's own, such as its round, in seconds."""
    known = _UNITS | _SHORT | dict(units or {})
    plain, at, seconds = text.translate(numbers.TO_ASCII).strip().lower(), 0, 0
    while at < len(plain) or not at:
        part = _PART.match(plain, at)
        unit = part and (known.get(part[2]) or known.get(part[2].removesuffix("s")))
        if not part or not unit:
            own = "".join(f", 5 {name}s" for name in units or ())
            raise Refusal(f"“{text[:40]}” is not a length of time. Try 8h, 20 min, 1h30m, 3 days{own}.")
        seconds += numbers.nearest(numbers.fraction(part[1], "A length of time") * unit)
        at = part.end()
    if not seconds:
        raise Refusal("A length of time must be at least a second.")
    if seconds > LONGEST:
        raise Refusal("A length of time can be at most 100 years.")
    return seconds


def show(seconds: int) -> str:
    """`1 hour 30 minutes`."""
    parts = []
    for name, size in _UNITS.items():
        count, seconds = divmod(seconds, size)
        if count:
            parts.append(f"{count} {name}{'' if count == 1 else 's'}")
    return " ".join(parts) or "no time"

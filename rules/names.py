"""Finding what a person meant by a name."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from typing import TypeVar

from rules.errors import Refusal

T = TypeVar("T")

LONGEST_NAME = 80
_FEW = 12  # as many names as a refusal can list and stay readable
_STRAIGHT = str.maketrans("‘’ʼ`´“”–—−", "'''''\"\"---")
_IGNORED = re.compile(r"[\s\u0300-\u036f\u00ad\u200b-\u200f\u2060\ufeff]")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_DIRECTION = re.compile(r"[\u202a-\u202e\u2066-\u2069]")
_WORD = re.compile(r"[^\W_]+")
_PUNCTUATION = re.compile(r"[-,.':()]")
_QUALIFIER = re.compile(r"\((.+)\)$")


@lru_cache(maxsize=8192)
def fold(name: str) -> str:
    """A name without its case, accents, spacing and curly quotes. Two names are the same if they fold the same."""
    return _IGNORED.sub("", unicodedata.normalize("NFKD", name.translate(_STRAIGHT)).casefold())


@lru_cache(maxsize=8192)
def key(name: str) -> str:
    """What the spellings of one entry share: `Longsword`, `Long sword` and `Sword, Long`; `armor` and `armour`."""
    noun, comma, adjective = name.partition(",")
    plain = fold(f"{adjective}{noun}" if comma and "," not in adjective and "(" not in noun else name)
    return _PUNCTUATION.sub("", plain).replace("armor", "armour") or plain


def undirected(text: str) -> str:
    """Without the overrides that would turn around whatever is written after it."""
    return text if text.isascii() else _DIRECTION.sub("", text)


def clean(name: str) -> str:
    """A new name, fit to store: on one line, singly spaced, undirected, and within the limit."""
    return stored(undirected(name))


@lru_cache(maxsize=2048)  # every name on a sheet passes through here, each time that it is loaded
def stored(name: str) -> str:
    """As `clean`, but it keeps the direction overrides that release 1.0.0 let in: two names may differ only by one."""
    tidy = " ".join(_CONTROL.sub(" ", name).split())
    if not fold(tidy):
        raise Refusal("A name needs at least one visible character.")
    if len(tidy) > LONGEST_NAME:
        raise Refusal(f"A name can be at most {LONGEST_NAME} characters, and “{tidy[:20]}…” has {len(tidy)}.")
    return name if tidy == name else tidy  # so that the cache holds one string, not two


class Indexed:
    """Names that needn't be read through to find one."""

    def spelled(self, typed: str) -> str | None:
        """The name of which `typed` is a spelling."""
        raise NotImplementedError


def exact(typed: str, names: Iterable[str]) -> str | None:
    """The name that is the same as what was typed, if there is one."""
    if isinstance(names, Indexed):
        return names.spelled(typed)
    wanted = fold(typed)
    return next((name for name in names if fold(name) == wanted), None)


def candidates(typed: str, names: Collection[str]) -> list[str]:
    """The names that fit best: the same, else those that begin so, else those that it abbreviates."""
    if not (wanted := fold(typed)):
        return []
    if same := exact(typed, names):
        return [same]
    qualified = [name for name in names if (found := _QUALIFIER.search(name)) and fold(found[1]) == wanted]
    return (
        qualified
        or [name for name in names if fold(name).startswith(wanted)]
        or [name for name in names if _abbreviates(typed, name)]
    )


def find(typed: str, names: Collection[str], what: str, aliases: Mapping[str, str] | None = None) -> str:
    """The one name that `typed` means. A near miss is refused with a suggestion, never guessed.

    `what` is the kind of thing, for the refusal. `aliases` maps further spellings to names.
    """
    if isinstance(names, Indexed) and (same := names.spelled(typed)):
        return same
    meanings = {**(aliases or {}), **{name: name for name in names}}
    fits = sorted({meanings[spelling] for spelling in candidates(typed, meanings)})
    if len(fits) == 1:
        return fits[0]
    shown = typed.strip()[:LONGEST_NAME]
    if fits:
        raise Refusal(f"“{shown}” could be {either(fits[:_FEW])}. Type more of it.", about=typed)
    if near := _near(typed, meanings):
        raise Refusal(f"There is no {what} called “{shown}”. Did you mean {either(near[:3])}?", about=typed)
    hint = f" Choose {either(list(names))}." if 0 < len(names) <= _FEW else ""
    raise Refusal(f"There is no {what} called “{shown}”.{hint}", about=typed)


def pick(typed: str, table: Mapping[str, T], what: str) -> T:
    """The value that a table holds for the name that `typed` means."""
    return table[find(typed, table, what)]


def suggest(typed: str, names: Iterable[str], most: int = 25) -> list[str]:
    """Names to offer someone who is still typing, likeliest first."""
    wanted, names = fold(typed), list(names)
    if not wanted:
        return names[:most]
    fits = [*candidates(typed, names), *(name for name in names if wanted in fold(name))]
    return list(dict.fromkeys(fits or _near(typed, names)))[:most]


def either(words: Iterable[str], joiner: str = "or") -> str:
    """`a, b or c`."""
    *first, last = words
    return f"{', '.join(first)} {joiner} {last}" if first else last


def counted(number: int, noun: str) -> str:
    """`1 wound`, `2 wounds`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _abbreviates(typed: str, name: str) -> bool:
    """`SoH` and `sl of h` both abbreviate Sleight of Hand."""
    words = [fold(word) for word in _WORD.findall(name)]
    parts = [fold(part) for part in _WORD.findall(typed)]
    if len(parts) == 1:
        parts = list(parts[0])
    return len(parts) == len(words) > 1 and all(map(str.startswith, words, parts))


def _near(typed: str, names: Iterable[str]) -> list[str]:
    from rapidfuzz import fuzz, process  # here, since start-up has no use for it

    found = process.extract(typed, list(names), scorer=fuzz.ratio, processor=fold, score_cutoff=65, limit=5)
    return [name for name, _, _ in found]

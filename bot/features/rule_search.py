"""Every topic of /rules, and finding the one that a person meant."""

import re
from collections.abc import Sequence
from enum import IntEnum, auto
from functools import cache
from typing import NamedTuple

from bot.core.context import Context
from rules import names
from rules.dice import topics as dice
from rules.errors import Refusal
from rules.report import Topic
from rules.system import AnySystem
from rules.systems import SYSTEMS

DICE = "dice"
"""Stands for a system, in topics that hold for every game."""

_WORD = re.compile(r"[^\W_]+")
_FILLER = frozenset(
    ("a", "an", "and", "do", "does", "how", "i", "is", "of", "rule", "rules", "the", "to", "what", "work", "works")
)


class Fit(IntEnum):
    """How well something answers what was typed, best first. An entry is one of the compendium's."""

    TITLE = auto()
    ENTRY = auto()
    KEYWORD = auto()
    PART_OF_TITLE = auto()
    PART_OF_ENTRY = auto()
    PART_OF_KEYWORD = auto()
    ANOTHER_GAMES_ENTRY = auto()
    MENTION = auto()


class Listing(NamedTuple):
    system: str
    book: str
    topic: Topic

    @property
    def label(self) -> str:
        return f"{self.topic.title} · {self.book}"


@cache
def listings() -> Sequence[Listing]:
    books = [Listing(key, system.title, topic) for key, system in SYSTEMS.items() for topic in system.topics()]
    return [*books, *(Listing(DICE, "Dice", topic) for topic in dice.TOPICS)]


def system_of(table: Context) -> str | None:
    """The game that the caller most likely means."""
    active = table.active()
    return active.system.key if active else table.tx.settings.default_system


def search(typed: str, preferred: str | None, only: str | None = None) -> list[Listing]:
    """Best first. Other games come after the preferred one, and a mention in the text after a title or keyword."""
    if chosen := [each for each in listings() if names.fold(each.label) == names.fold(typed)]:
        return [*chosen, *(each for each in search(chosen[0].topic.title, preferred, only) if each not in chosen)]
    home = only or preferred
    ranked = sorted(
        fits(typed, only), key=lambda pair: (home is not None and pair[1].system not in (home, DICE), pair[0])
    )
    return [listing for _, listing in ranked]


def fits(typed: str, only: str | None = None) -> list[tuple[Fit, Listing]]:
    """The topics that fit at all, in the books' order."""
    words = _terms(typed[:200])
    if names.fold(typed) and not words:
        return []
    shelf = [each for each in listings() if only in (None, each.system) or each.system == DICE]
    return [(fit, each) for each in shelf if (fit := _fit(words, each))]


def find(typed: str, preferred: str | None, only: str | None = None) -> list[Listing]:
    """As `search`, but with nothing found it refuses, and suggests what is spelt alike."""
    if found := search(typed, preferred, only):
        return found
    near = [each.topic.title for each in alike(typed, preferred, only)]
    advice = f"Did you mean {names.either(list(dict.fromkeys(near))[:3])}?" if near else "Try another word."
    raise Refusal(f"No rule here mentions “{typed.strip()[:80]}”. {advice}")


def alike(typed: str, preferred: str | None, only: str | None = None) -> list[Listing]:
    """What a misspelt word would have found."""
    near = names.suggest(typed[:80], named_words(), 1)
    return search(near[0], preferred, only) if near else []


def named_words() -> list[str]:
    """Those of every title and keyword."""
    return sorted({word for each in listings() for word in _vocabulary(each).named.split()})


def terms_in(typed: str, system: AnySystem) -> Sequence[str]:
    """The words that say what is wanted from a game: `spot`, of `what is brp spot`."""
    return [word for word in _terms(typed) if word != system.key]


def begin(words: Sequence[str], name: str) -> bool:
    """Whether each of them begins a word of the name."""
    return _begin(words, _spaced(name))


def _begin(words: Sequence[str], known: str) -> bool:
    """Or is the plural of one. `known` is `_spaced`."""
    return all(f" {word}" in known or (word.endswith("s") and f" {word[:-1]} " in known) for word in words)


def _fit(words: Sequence[str], listing: Listing) -> Fit | None:
    """How loosely a topic fits, if at all. The name of its game may be among the words: `brp fumble`."""
    known = _vocabulary(listing)
    if not known.game.isdisjoint(words):
        words = [word for word in words if word not in known.game or f" {word} " in known.named] or words
    whole = _stem(words)
    if whole == known.whole_title:
        return Fit.TITLE
    if whole in known.whole_keywords:
        return Fit.KEYWORD
    if not _begin(words, known.everything):
        return None
    if _begin(words, known.title):
        return Fit.PART_OF_TITLE
    return Fit.PART_OF_KEYWORD if _begin(words, known.named) else Fit.MENTION


class _Vocabulary(NamedTuple):
    """A topic's words, ready for searching."""

    game: frozenset[str]
    whole_title: str
    whole_keywords: Sequence[str]
    title: str
    named: str
    """Those of its title and keywords."""
    everything: str


_VOCABULARIES: dict[str, _Vocabulary] = {}


def _vocabulary(listing: Listing) -> _Vocabulary:
    if (label := listing.label) not in _VOCABULARIES:
        topic = listing.topic
        game = () if listing.system == DICE else (listing.system, *_words(listing.book))
        named = (topic.title, *topic.keywords)
        _VOCABULARIES[label] = _Vocabulary(
            game=frozenset(game),
            whole_title=_stem(_terms(topic.title)),
            whole_keywords=[_stem(_terms(keyword)) for keyword in topic.keywords],
            title=_spaced(topic.title),
            named=_spaced(*named),
            everything=_spaced(*named, *topic.lines, *(cell for row in topic.table for cell in row), *game),
        )
    return _VOCABULARIES[label]


def _stem(words: Sequence[str]) -> str:
    return "".join(words).removesuffix("s")


def _spaced(*texts: str) -> str:
    """Their words, each between spaces."""
    return f" {' '.join(_words(' '.join(texts)))} "


def _terms(text: str) -> Sequence[str]:
    """The words that say what it is about."""
    return [word for word in _words(text) if word not in _FILLER] or _words(text)


def _words(text: str) -> Sequence[str]:
    """Folded. Plain words go round `fold`, whose cache would otherwise fill with the manual's whole vocabulary."""
    return tuple(dict.fromkeys(word.lower() if word.isascii() else names.fold(word) for word in _WORD.findall(text)))

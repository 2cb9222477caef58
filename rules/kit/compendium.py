"""The book's entries, with a server's homebrew over them.

A game declares each kind of entry as a model, and keeps its rows in `tables/`. A new spell or creature is a row.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Annotated, Any, Generic, TypeVar

from pydantic import BeforeValidator, Field, ValidationError

from rules import names, numbers
from rules.errors import Refusal
from rules.homebrew import Cells
from rules.kit.tables import Row, Table, Words
from rules.report import Topic
from rules.sheet import HouseRules, Name

HOMEBREW, HOUSE_DEFAULT = "homebrew", "house default"

T = TypeVar("T")


def checked(read: Callable[[str], T]) -> Callable[[Any], Any]:
    """A field's validator, from a function that reads what a person typed or refuses it."""

    def validate(given: Any) -> Any:
        try:
            return read(given) if isinstance(given, str) else given
        except Refusal as refusal:
            raise ValueError(str(refusal).removesuffix(".")) from None

    return validate


def one_of(words: Iterable[str], what: str) -> BeforeValidator:
    """For a cell that holds one of a few words, in any case."""
    return BeforeValidator(checked(lambda typed: typed and names.find(typed, list(words), what)))


def _whole(text: str) -> int:
    return numbers.whole(text, "It")


Whole = Annotated[int, BeforeValidator(checked(_whole))]
"""As people type one: `15`, `+2`, `−10%`."""
Number = Annotated[Fraction, BeforeValidator(checked(lambda text: numbers.fraction(text, "It")))]


class Entry(Row):
    """Names, numbers and formulas. A field's title is its label on the card, and in `/homebrew add`."""

    name: Name
    aliases: Words = ()
    source: str = Field(default="", max_length=120)
    """The book's section, `house default` or `homebrew`."""
    note: str = Field(default="", max_length=300)
    """One short line in our own words."""

    @classmethod
    def labels(cls) -> dict[str, str]:
        """For each figure, by its field."""
        return {
            name: field.title or name.replace("_", " ").capitalize()
            for name, field in cls.model_fields.items()
            if name not in Entry.model_fields
        }

    def cells(self) -> dict[str, str]:
        """The row that makes this entry again."""
        fields = type(self).model_fields
        return {name: _cell(value) for name, value in self if name in fields and value != fields[name].default}

    def cell(self, field: str) -> str:
        return _cell(getattr(self, field))

    def lines(self) -> list[str]:
        """The body of its card. A kind with more to say overrides this."""
        cells = self.cells()
        return [f"{label}: {cells[name].replace(';', ',')}" for name, label in self.labels().items() if name in cells]


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return "; ".join(map(_cell, value))
    if isinstance(value, Fraction) and (value * 1000).denominator == 1:
        return f"{Decimal(value.numerator) / value.denominator:f}"  # a spreadsheet would take 1/2 for a date
    return "" if value is None else str(value)


E = TypeVar("E", bound=Entry)


@dataclass(frozen=True, eq=False)
class Kind(Generic[E]):
    """One kind of entry in one game, such as its weapons."""

    name: str
    entry_type: type[E]
    book: Iterable[E] | Callable[[], Iterable[E]]
    """A `Table`, or a function that gives its entries when they are first wanted."""
    in_use: Callable[[E, Any], bool] | None = None
    """Whether a server's house rules allow one of the book's entries."""
    secret: bool = False
    """Whether a server's own entries of this kind are for its GMs alone."""
    source: str = ""
    """Of each of the book's entries that names none of its own."""
    closed: str = ""
    """Why a server can't have its own, for a kind whose entries each need rules that a row can't hold."""

    @cached_property
    def _by_key(self) -> Mapping[str, E]:
        """A name beats another entry's alias."""
        entries = self._book_names.values()
        aliases = {names.key(alias): entry for entry in entries for alias in entry.aliases}
        return aliases | {names.key(entry.name): entry for entry in entries}

    @cached_property
    def _book_names(self) -> Mapping[str, E]:
        rows = self.book() if callable(self.book) else self.book
        if isinstance(rows, Table) and self.source:  # or every row would be held twice: with its source, and without
            rows = rows.read(source=self.source)
        return {row.name: row if row.source else row.for_keeping(source=self.source) for row in rows}

    def book_entries(self) -> list[E]:
        return list(self._book_names.values())

    def in_book(self, name: str) -> E | None:
        return self._by_key.get(names.key(name))

    def get(self, name: str, rules: HouseRules) -> E | None:
        """The entry of just that name, in any of its spellings."""
        return self.own(name, rules) or self.printed(name, rules)

    def own(self, name: str, rules: HouseRules) -> E | None:
        """The server's own. One that overrides the book's keeps the book's spelling, which sheets and rules go by."""
        key, printed = names.key(name), self.in_book(name)
        book_key = names.key(printed.name) if printed else None
        cells = rules.homebrew.get(self.name, key)
        if cells is None and book_key and book_key != key:
            key, cells = book_key, rules.homebrew.get(self.name, book_key)
        if cells is None:
            return None
        spelling = {"name": printed.name} if printed and key == book_key else {}
        entry: E = _validated(self.entry_type, tuple({"source": HOMEBREW, **cells, **spelling}.items()))
        return entry

    def printed(self, name: str, rules: HouseRules) -> E | None:
        """The book's, if the house rules allow it."""
        entry = self.in_book(name)
        return entry if entry and self._allowed(entry, rules) else None

    def find(self, typed: str, rules: HouseRules) -> E:
        """The entry that `typed` means, which may be the start of its name. A near miss is refused."""
        found = self.get(typed, rules) or self.get(names.find(typed, self.names(rules), self.name), rules)
        assert found, "every listed name has an entry"
        return found

    def names(self, rules: HouseRules) -> list[str]:
        """The server's own first."""
        return list(dict.fromkeys([*self.own_names(rules), *self.printed_names(rules)]))

    def own_names(self, rules: HouseRules) -> list[str]:
        return [self._respelled.get(names.key(name), name) for name in rules.homebrew.names(self.name)]

    def printed_names(self, rules: HouseRules) -> list[str]:
        if not self.in_use:
            return list(self._book_names)
        return [name for name, entry in self._book_names.items() if self.in_use(entry, rules)]

    @cached_property
    def _respelled(self) -> Mapping[str, str]:
        return {names.key(name): name for name in self._book_names}

    def entries(self, rules: HouseRules) -> list[E]:
        """All of them. This reads the server's own one by one, so keep it off the path of common commands."""
        return [entry for name in self.names(rules) if (entry := self.get(name, rules))]

    def read(self, cells: Cells) -> E:
        """An entry from what a person typed. Every faulty figure is named."""
        if self.closed:
            raise Refusal(self.closed)
        try:
            return self.entry_type.model_validate({name: cell for name, cell in cells.items() if cell})
        except ValidationError as error:
            labels = self.entry_type.labels()
            faults = "; ".join(
                _fault(labels.get(column, column.capitalize()), fault["msg"])
                for fault in error.errors()
                for column in [str(fault["loc"][0]) if fault["loc"] else ""]
            )
            joint, end = ":" if faults[:1].islower() else ".", "" if faults.endswith(("?", ".")) else "."
            raise Refusal(f"That {self.name} can't be used{joint} {faults}{end}") from None

    def card(self, entry: E) -> Topic:
        lines = [entry.note, *entry.lines()]
        source = " · ".join(filter(None, [self.name.capitalize(), entry.source]))
        return Topic(entry.name, source, [line for line in lines if line], keywords=entry.aliases)

    def _allowed(self, entry: E, rules: HouseRules) -> bool:
        return not self.in_use or self.in_use(entry, rules)


def _fault(label: str, message: str) -> str:
    """A fault of the whole entry has no label, and keeps its case. So does a first word such as `HP`."""
    plain = message.removeprefix("Value error, ").replace("Field required", "it is needed")
    if not label:
        return plain
    return f"{label}: {plain if plain[1:2].isupper() else plain[:1].lower() + plain[1:]}"


@lru_cache(maxsize=512)
def _validated(entry_type: type[Entry], cells: tuple[tuple[str, str], ...]) -> Any:
    return entry_type.model_validate(dict(cells))


def look_up(kinds: Sequence[Kind[Any]], name: str, rules: HouseRules) -> tuple[Kind[Any], Any] | None:
    """What a name is, among several kinds. The earlier kind wins."""
    return next(((kind, entry) for kind in kinds if (entry := kind.get(name, rules))), None)

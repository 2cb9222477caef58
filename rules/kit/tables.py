"""A book's tables: CSV files read as typed rows, on first use."""

import csv
from collections.abc import Callable, ItemsView, Iterator, KeysView, Mapping, Sequence, ValuesView
from functools import cache, cached_property
from importlib.resources import files
from itertools import pairwise
from typing import Annotated, Any, Generic, Self, TypeVar, overload

from pydantic import BaseModel, BeforeValidator, ConfigDict, TypeAdapter


class Row(BaseModel):
    """One line of a table. Each column is a field, and an empty cell takes the field's default."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def for_keeping(self, **changes: Any) -> Self:
        """An equal row in a fraction of the memory, since rows of one kind share the names of their fields."""
        row_type: Any = type(self)
        kept: Self = row_type.model_construct(_field_names(row_type), **vars(self) | changes)
        plain = _plain_class(row_type)()
        for name, value in vars(kept).items():
            setattr(plain, name, value)
        object.__setattr__(kept, "__dict__", vars(plain))
        return kept


@cache
def _field_names(row_type: type[Row]) -> set[str]:
    return set(row_type.model_fields)


@cache
def _plain_class(row_type: type[Row]) -> type:
    """The instances of a plain class share their dictionaries' keys (PEP 412), which those of a model don't."""
    return type(row_type.__name__, (), {})


RowT = TypeVar("RowT", bound=Row)
KeyT = TypeVar("KeyT")
ValueT = TypeVar("ValueT")


def _split(cell: Any) -> Any:
    return [part.strip() for part in cell.split(";") if part.strip()] if isinstance(cell, str) else cell


Several = BeforeValidator(_split)
"""For a cell that lists its values with semicolons: `Annotated[tuple[int, ...], Several]`."""
Words = Annotated[tuple[str, ...], Several]


class TableError(Exception):
    """A table that ships with the bot is faulty."""


class _Typing(Generic[RowT]):
    """One reading of a table. Its validator goes when it does, where the model's own would stay for good."""

    def __init__(self, row_type: type[RowT]) -> None:
        self._validate = TypeAdapter(row_type).validate_python
        self._seen: dict[tuple[str, str], Any] = {}

    def row(self, cells: dict[str, str]) -> RowT:
        """A column repeats itself, so a value is shared with the first cell that gave it."""
        if None in (*cells, *cells.values()):  # how the reader marks surplus and missing cells
            raise ValueError("it has more or fewer cells than the header")
        row = self._validate({column: cell for column, cell in cells.items() if cell})
        shared = {
            name: first
            for name, value in vars(row).items()
            if name in cells and (first := self._seen.setdefault((name, cells[name]), value)) == value
        }
        return row.for_keeping(**shared)


class Table(Sequence[RowT]):
    """The rows of `tables/<name>.csv` in a game's package."""

    def __init__(self, package: str, name: str, row_type: type[RowT]) -> None:
        self.package, self.name, self.row_type = package, name, row_type

    @cached_property
    def rows(self) -> tuple[RowT, ...]:
        return tuple(self.read())

    def read(self, **unless_given: str) -> Iterator[RowT]:
        """Its rows afresh, which the table doesn't keep. `unless_given` fills empty cells."""
        reader, typed = self._reader(), _Typing(self.row_type)
        try:
            for cells in reader:
                yield typed.row(cells | {name: cells.get(name) or cell for name, cell in unless_given.items()})
        except ValueError as error:
            raise TableError(f"{self}, line {reader.line_num}: {error}") from error

    def named(self, name: str) -> RowT:
        """One row, for a constant that is wanted at start-up. The others are left until their first use."""
        if cells := next((cells for cells in self._reader() if cells["name"] == name), None):
            return _Typing(self.row_type).row(cells)
        raise TableError(f"{self} has no {name}")

    def _reader(self) -> "csv.DictReader[str]":
        text = (files(self.package) / "tables" / f"{self.name}.csv").read_text(encoding="utf-8")
        return csv.DictReader(text.splitlines())

    def by(self, key: Callable[[RowT], KeyT]) -> "Index[KeyT, RowT]":
        return Index(self, key)

    def ranged(self, span: Callable[[RowT], tuple[int | None, int | None]]) -> "Ranges[RowT]":
        return Ranges(self, span)

    @overload
    def __getitem__(self, index: int) -> RowT: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[RowT]: ...
    def __getitem__(self, index: int | slice) -> RowT | Sequence[RowT]:
        return self.rows[index]

    def __iter__(self) -> Iterator[RowT]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __str__(self) -> str:
        return f"{self.package}'s {self.name}.csv"


class Index(Mapping[KeyT, RowT]):
    """A table's rows by a key, which no two of them share."""

    def __init__(self, table: Table[RowT], key: Callable[[RowT], KeyT]) -> None:
        self.table, self._key = table, key

    @cached_property
    def rows(self) -> dict[KeyT, RowT]:
        found: dict[KeyT, RowT] = {}
        for row in self.table:
            if found.setdefault(self._key(row), row) is not row:
                raise TableError(f"{self.table} has {self._key(row)} twice")
        return found

    def __getitem__(self, key: KeyT) -> RowT:
        return self.rows[key]

    def __contains__(self, key: object) -> bool:
        return key in self.rows

    def __iter__(self) -> Iterator[KeyT]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    # `Mapping` would make these three by calling the methods above for every key.

    def keys(self) -> KeysView[KeyT]:
        return self.rows.keys()

    def values(self) -> ValuesView[RowT]:
        return self.rows.values()

    def items(self) -> ItemsView[KeyT, RowT]:
        return self.rows.items()


class Ranges(Generic[RowT]):
    """A table whose rows each cover a span of numbers, with no gap or overlap. `None` leaves an end open."""

    def __init__(self, table: Table[RowT], span: Callable[[RowT], tuple[int | None, int | None]]) -> None:
        self.table, self.span = table, span

    @cached_property
    def rows(self) -> tuple[RowT, ...]:
        spans = [self.span(row) for row in self.table]
        for least, most in spans:
            if least is not None and most is not None and least > most:
                raise TableError(f"{self.table} has a row that runs backward, from {least} to {most}")
        for (_, most), (least, _) in pairwise(spans):
            if most is None or least != most + 1:
                raise TableError(
                    f"{self.table} has a gap or an overlap: one row ends at {most}, the next starts at {least}"
                )
        return self.table.rows

    def at(self, value: int) -> RowT:
        """The row that covers a value. Past either end of the table, the row at that end."""
        for row in self.rows:
            _, most = self.span(row)
            if most is None or value <= most:
                return row
        return self.rows[-1]

    def label(self, row: RowT) -> str:
        """`5`, `6–10` or `11+`."""
        least, most = self.span(row)
        if most is None:
            return f"{least}+"
        return str(most) if least == most else f"{least or 0}–{most}"

    def __getitem__(self, index: int) -> RowT:
        """By its place. `at` goes by a value."""
        return self.rows[index]

    def __iter__(self) -> Iterator[RowT]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


class Derived(Mapping[KeyT, ValueT]):
    """A mapping that is made from tables, on first use."""

    def __init__(self, make: Callable[[], dict[KeyT, ValueT]]) -> None:
        self._make = make

    @cached_property
    def _made(self) -> dict[KeyT, ValueT]:
        return self._make()

    def __getitem__(self, key: KeyT) -> ValueT:
        return self._made[key]

    def __contains__(self, key: object) -> bool:
        return key in self._made

    def __iter__(self) -> Iterator[KeyT]:
        return iter(self._made)

    def __len__(self) -> int:
        return len(self._made)

    def __or__(self, other: Mapping[KeyT, ValueT]) -> dict[KeyT, ValueT]:
        return {**self._made, **other}

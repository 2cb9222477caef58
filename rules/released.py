"""Keeps a value readable in the shape that release 1.0.0 gave it. `rules.moved` does the same for import paths."""

from collections.abc import Generator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, ClassVar, Self


class AsTuple:
    """What was a named tuple. It unpacks and indexes as the fields that it had then, whatever it has gained."""

    __slots__ = ()
    unpacks_as: ClassVar[tuple[str, ...]]

    def __iter__(self) -> Generator[Any, None, None]:
        return (getattr(self, field) for field in self.unpacks_as)

    def __getitem__(self, index: int | slice) -> Any:
        return tuple(self)[index]

    def __len__(self) -> int:
        return len(self.unpacks_as)

    def _asdict(self) -> dict[str, Any]:
        return dict(zip(self.unpacks_as, self, strict=True))

    def _replace(self, **changes: Any) -> Self:
        kind: Any = type(self)
        fields = getattr(kind, "model_fields", None) or kind.__dataclass_fields__
        changed: Self = kind(**{field: getattr(self, field) for field in fields} | changes)
        return changed


class TupleRow(AsTuple):
    """A table's row that was a named tuple, and so may also be made from its values in order."""

    def __init__(self, *values: Any, **cells: Any) -> None:
        super().__init__(**dict(zip(self.unpacks_as[: len(values)], values, strict=True)), **cells)


class TextRow:
    """A table's row that was a dict: `row["column"]` gives a cell's text."""

    renamed: ClassVar[Mapping[str, str]] = {}
    """The attribute that now holds a column."""
    blank: ClassVar[Mapping[str, object]] = {}
    """The value for which a column's cell is empty."""

    def __getitem__(self, column: str) -> str:
        try:
            value = getattr(self, self.renamed.get(column, column))
        except AttributeError:
            raise KeyError(column) from None
        return "" if value == self.blank.get(column) else _text(value)


def _text(value: object) -> str:
    match value:
        case bool():
            return str(int(value))
        case tuple():
            return ";".join(value)
        case Fraction() if value.denominator > 1:
            return str(Decimal(value.numerator) / value.denominator)
    return str(value)

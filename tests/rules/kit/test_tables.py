"""Typed rows, indexes and ranges."""

from itertools import accumulate, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import AfterValidator

from rules import tables
from rules.kit.tables import Derived, Row, Several, Table, TableError, Words


class Weapon(Row):
    name: str
    hands: int = 1
    ranges: Annotated[tuple[int, ...], Several] = ()
    tags: Words = ()


class Band(Row):
    least: int | None = None
    most: int | None = None


def loaded(row_type, *lines):
    """A table of these lines, read from a file."""
    with TemporaryDirectory() as folder, patch("rules.kit.tables.files", lambda package: Path(folder)):
        Path(folder, "tables").mkdir()
        Path(folder, "tables", "sample.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
        table = Table("toy", "sample", row_type)
        len(table)
        return table


def bands(*lines):
    return loaded(Band, "least,most", *lines).ranged(lambda row: (row.least, row.most))


def test_rows_that_share_a_cell_keep_what_their_other_cells_make_of_it():
    class Priced(Row):
        bulk: bool
        price: Annotated[int, AfterValidator(lambda price, row: price * (10 if row.data["bulk"] else 1))]

    assert [row.price for row in loaded(Priced, "bulk,price", "no,3", "yes,3", "no,3")] == [3, 30, 3]


def test_cells_are_typed_and_an_empty_one_takes_the_default():
    table = loaded(Weapon, "name,hands,ranges,tags", '"Bow, long",2,10; 20,missile;loud;', "Épée,,,")
    assert list(table) == [
        Weapon(name="Bow, long", hands=2, ranges=(10, 20), tags=("missile", "loud")),
        Weapon(name="Épée", hands=1, ranges=(), tags=()),
    ]


def test_nothing_is_read_before_the_first_use():
    index = Table("tests.lantern", "absent", Weapon).by(lambda row: row.name)
    with pytest.raises(FileNotFoundError):
        len(index)


@pytest.mark.parametrize(
    ("line", "cause"),
    [("Axe,two,", "hands"), (",1,", "name"), ("Axe,1,10;far", "ranges"), ("Axe,1,,5", "cells"), ("Axe,1", "cells")],
)
def test_a_faulty_row_is_named_by_its_file_and_line(line, cause):
    with pytest.raises(TableError, match=rf"(?s)toy's sample\.csv, line 4: .*{cause}"):
        loaded(Weapon, "name,hands,ranges", "Club,1,", "", line, "Pike,2,")


def test_a_column_that_the_row_lacks_is_a_fault():
    with pytest.raises(TableError, match=r"(?s)line 2: .*hnads"):
        loaded(Weapon, "name,hnads", "Pike,2")


def test_an_index_finds_rows_and_keeps_their_order():
    index = loaded(Weapon, "name,hands", "Pike,2", "Club,1").by(lambda row: row.name)
    assert (list(index), len(index), index["Pike"].hands, index.get("Axe")) == (["Pike", "Club"], 2, 2, None)
    assert "Axe" not in index


@pytest.mark.parametrize("again", ["Pike,1", "Pike,2"])
def test_a_key_given_twice_is_a_fault(again):
    with pytest.raises(TableError, match=r"sample\.csv has Pike twice"):
        loaded(Weapon, "name,hands", "Pike,2", again).by(lambda row: row.name).get("Club")


@pytest.mark.parametrize(
    ("lines", "fault"),
    [
        (("1,5", "7,9"), "ends at 5, the next starts at 7"),
        (("1,5", "5,9"), "ends at 5, the next starts at 5"),
        (("6,9", "1,5"), "ends at 9, the next starts at 1"),
        (("1,", "6,9"), "gap or an overlap"),
        (("1,5", ",9"), "gap or an overlap"),
        (("1,5", "6,4"), "backward, from 6 to 4"),
    ],
)
def test_ranges_must_meet(lines, fault):
    with pytest.raises(TableError, match=fault):
        bands(*lines).at(1)


def test_past_either_end_the_end_row_holds():
    table = bands("1,5", "6,9")
    assert (table.at(-3).least, table.at(99).least) == (1, 6)


def test_labels():
    table = bands(",4", "5,5", "6,10", "11,")
    assert [table.label(row) for row in table] == ["0–4", "5", "6–10", "11+"]


SPANS = st.builds(
    lambda start, widths: [(least, after - 1) for least, after in pairwise(accumulate(widths, initial=start))],
    st.integers(-20, 20),
    st.lists(st.integers(1, 6), min_size=2, max_size=6),
)


@given(SPANS)
def test_every_number_finds_the_row_that_covers_it(spans):
    table = bands(*(f"{least},{most}" for least, most in spans))
    for least, most in spans:
        assert {table.at(value) for value in range(least, most + 1)} == {Band(least=least, most=most)}


@given(SPANS, st.data(), st.sampled_from([-2, -1, 1, 2]))
def test_any_slip_in_an_inner_bound_is_caught(spans, data, slip):
    place = data.draw(st.integers(1, len(spans) - 1))
    spans[place] = (spans[place][0] + slip, spans[place][1])
    with pytest.raises(TableError):
        list(bands(*(f"{least},{most}" for least, most in spans)))


def test_one_named_row_is_read_without_the_rest(tmp_path):
    (tmp_path / "tables").mkdir()
    (tmp_path / "tables" / "sample.csv").write_text("name,hands\nFlail,many\nPike,2\n", encoding="utf-8")
    with patch("rules.kit.tables.files", lambda package: tmp_path):
        table = Table("toy", "sample", Weapon)
        assert table.named("Pike") == Weapon(name="Pike", hands=2)
        with pytest.raises(TableError, match="has no Fist"):
            table.named("Fist")


def test_a_mapping_made_from_tables_is_made_once_and_only_when_wanted():
    made = []
    hands = Derived(lambda: made.append("made") or {"Pike": 2, "Club": 1})
    assert not made
    assert (hands["Pike"], "Club" in hands, "Axe" in hands, len(hands), made) == (2, True, False, 2, ["made"])
    assert (hands | {"Club": 2}, list(hands)) == ({"Pike": 2, "Club": 2}, ["Pike", "Club"])


def test_a_table_can_be_read_as_plain_text(tmp_path):
    (tmp_path / "tables").mkdir()
    (tmp_path / "tables" / "sample.csv").write_text("name,hands\nÉpée,1\n", encoding="utf-8")
    with patch("rules.tables.files", lambda package: tmp_path):
        assert tables.read("toy", "sample") == [{"name": "Épée", "hands": "1"}]

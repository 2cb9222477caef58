"""A spell as a row: its limits, its range and its duration."""

from dataclasses import replace

import pytest

from rules.errors import Refusal
from rules.kit.compendium import Kind
from tests.rules.kit.charms import GAME, Charm, cast


@pytest.mark.parametrize(
    ("cells", "why"),
    [
        ({"range": "30"}, "“30” needs its unit"),
        ({"range": "rank + " * 6 + "1"}, f"“{('rank + ' * 6)[:40]}” needs its unit".replace("+", r"\+")),
        ({"changes": "x" * 41, "duration": "1 round"}, f"“{'x' * 40}” is no change"),
        ({"changes": "STR +1", "duration": "Instant"}, "needs a duration"),
        ({"changes": "choice +1", "duration": "1 round"}, "needs choices"),
        ({"choices": "x" * 80}, "at most 80 characters"),
    ],
)
def test_a_row_that_could_not_be_cast_is_refused(cells, why):
    with pytest.raises(Refusal, match=why):
        GAME.kind.read({"name": "Odd", **cells})


@pytest.mark.parametrize(
    ("field", "piece", "most"), [("range", "x", 160), ("duration", "x", 160), ("choices", "x;", 25)]
)
def test_the_longest_cells_of_a_row(field, piece, most):
    assert len(getattr(GAME.kind.read({"name": "Odd", field: piece * most}), field)) == most
    with pytest.raises(Refusal, match=f"at most {most}"):
        GAME.kind.read({"name": "Odd", field: piece * (most + 1)})


@pytest.mark.parametrize(
    ("cells", "line"),
    [
        ({"range": "rank feet"}, "Range 3 feet"),
        ({"range": "Line of sight"}, "Range: Line of sight"),
        ({"range": "Rank permitting"}, "Range: Rank permitting"),
        ({"range": "rank Hexes"}, "Range 3 Hexes"),
        ({"range": "2*rank cubits"}, "Range 6 cubits"),
        ({"duration": "Rank + rank minutes"}, "Lasts 6 minutes"),
        ({"duration": "Several minutes"}, "Duration: Several minutes"),
        ({"duration": "Rank permitting"}, "Duration: Rank permitting"),
    ],
)
def test_a_term_before_a_unit_is_a_formula_though_it_holds_no_number(cells, line):
    game = replace(GAME, kind=Kind("spell", Charm, [Charm(name="Light", **cells)]))
    assert cast("Light", "d6: 2", game=game).report.working == ["Paid", line]

import pytest

from rules.errors import Refusal
from rules.kit import counters
from tests.rules.brp.aria import ARIA, at

QUIVER = counters.count(ARIA, "Arrows", "3/5", at()).sheet


@pytest.mark.parametrize(
    ("amount", "rolled", "now", "most", "headline", "over"),
    [
        ("0", None, 0, 5, "has 0", None),
        ("5", None, 5, 5, "has 5", None),
        ("1/1", None, 1, 1, "has 1", None),
        ("-3", None, 0, 5, "spends 3", None),
        ("+0", None, 3, 5, "gains 0", None),
        ("+1", None, 4, 5, "gains 1", None),
        ("+6", None, 5, 5, "gains 2", 4),
        ("-1d6", "d6: 5", 0, 5, "spends 3", 2),
    ],
)
def test_a_counter_is_set_and_changed(amount, rolled, now, most, headline, over):
    outcome = counters.count(QUIVER, "arrows", amount, at(rolled))
    assert [(pool.name, pool.now, pool.most) for pool in counters.pools(outcome.sheet)] == [("Arrows", now, most)]
    assert outcome.report.headline == f"Aria {headline} Arrows"
    stops = [line for line in outcome.report.working if line.startswith("It stops")]
    assert stops == ([f"It stops at {now}, with {over} over."] if over else [])


@pytest.mark.parametrize(
    ("name", "amount", "why"),
    [
        ("Arrows", "-4", "can't spend 4"),
        ("Arrows", "6", "over the maximum of 5"),
        ("Arrows", "0/0", "at least 1"),
        ("Bolts", "0", "a maximum too"),
        ("Bolts", "many", "not an amount"),
        ("Bolts", "x" * 41, f"“{'x' * 40}” is not"),
        ("Bolts", "1000001", "at most 1,000,000"),
        ("HP", "3", "own pools"),
    ],
)
def test_what_a_counter_refuses(name, amount, why):
    with pytest.raises(Refusal, match=why):
        counters.count(QUIVER, name, amount, at(), ["HP"])


def test_dropping_one_counter_keeps_the_rest():
    both = counters.count(QUIVER, "Bolts", "2", at()).sheet
    assert counters.count(both, "Bolts", "none", at()).sheet == QUIVER


def test_a_sheet_holds_fifty_counters_and_can_still_set_them():
    sheet = QUIVER
    for number in range(49):
        sheet = counters.count(sheet, f"Wand {number}", "1", at()).sheet
    assert counters.count(sheet, "Arrows", "5", at()).sheet.counters["Arrows"].now == 5
    with pytest.raises(Refusal, match="at most 50 counters"):
        counters.count(sheet, "Bolts", "1", at())

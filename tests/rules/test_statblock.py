"""A plain list of names and values."""

import pytest

from rules import statblock
from rules.errors import Refusal
from rules.statblock import Stat


@pytest.mark.parametrize(
    ("text", "pool"),
    [("14", (None, 14)), ("9/14", (9, 14)), ("1/1", (1, 1)), ("-1000000/1000000", (-1_000_000, 1_000_000))],
)
def test_a_pool_is_its_present_value_and_its_maximum(text, pool):
    assert Stat("HP", text).pool() == pool


@pytest.mark.parametrize(
    ("text", "why"),
    [("0", "least 1,"), ("1000001", "most 1,000,000"), ("15/14", "most 14"), ("-1000001/14", "least −1,000,000")],
)
def test_what_is_no_pool(text, why):
    with pytest.raises(Refusal, match=f"HP must be at {why}"):
        Stat("HP", text).pool()


def test_a_stat_is_not_negative_unless_the_game_allows_it():
    assert Stat("STR", "0").whole() == 0
    with pytest.raises(Refusal, match="at least 0"):
        Stat("STR", "-1").whole()


@pytest.mark.parametrize(
    ("text", "stats", "unread"),
    [
        ("12 14, Spot 5", [("Spot", "5")], ["12 14"]),
        ("Skills:", [], []),
        (": blue", [], [": blue"]),
        (f"{'x' * 80}: blue", [("x" * 80, "blue")], []),
        (f"{'x' * 81}: blue", [], [f"{'x' * 81}: blue"]),
    ],
)
def test_a_stat_needs_a_name_and_a_value(text, stats, unread):
    assert statblock.parse(text) == statblock.StatBlock(tuple(stats), tuple(unread))


def test_both_values_of_a_stat_given_twice_are_quoted():
    with pytest.raises(Refusal, match=f"Eyes is given twice, as {'a' * 20} and {'b' * 20}. Keep") as caught:
        statblock.parse(f"Eyes: {'a' * 21}, eyes: {'b' * 21}").named(())
    assert (caught.value.about, caught.value.given) == ("Eyes", ["a" * 21, "b" * 21])


def test_a_list_is_read_only_to_twice_the_skills_that_a_sheet_holds():
    assert len(statblock.parse("A 1," * 1000).stats) == 1000
    with pytest.raises(Refusal, match="at most 500 skills"):
        statblock.parse("A 1," * 1001)


def test_every_missing_stat_is_named():
    with pytest.raises(Refusal, match=r"lack CON and POW\. A full set looks like: STR 9"):
        statblock.require(["STR"], ["STR", "CON", "POW"], "STR 9")


@pytest.mark.parametrize(
    ("text", "stats"),
    [
        ("Per: 4 hours, Charges 2", [("Per", "4 hours"), ("Charges", "2")]),
        ("Charges 2 Per 1,200 years", [("Charges", "2"), ("Per", "1,200 years")]),
        ("Charges 2 Per: day", [("Charges", "2"), ("Per", "day")]),
    ],
)
def test_a_value_may_end_in_its_unit_where_that_is_asked_for(text, stats):
    assert statblock.parse(text, units=True) == statblock.StatBlock(tuple(stats))


def test_words_after_a_number_are_otherwise_unread():
    assert statblock.parse("Age: 20 years") == statblock.StatBlock((("Age", "20"),), ("years",))

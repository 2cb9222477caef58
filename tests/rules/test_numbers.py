"""Numbers and lengths of time, as they are typed and shown."""

from fractions import Fraction

import pytest

from rules import durations, numbers
from rules.errors import Refusal


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        ("2,5", Fraction(5, 2)),
        ("−2½", Fraction(-5, 2)),
        ("¼", Fraction(1, 4)),
        ("1¾", Fraction(7, 4)),
        ("1,250", 1250),
        ("+45%", 45),
        ("1000000000", 10**9),
    ],
)
def test_a_number_is_read(typed, number):
    assert numbers.fraction(typed, "It") == number


@pytest.mark.parametrize(
    ("typed", "why"), [("", "be a number"), ("-", "be a number"), ("1000000001", "at most"), ("2½", "whole")]
)
def test_what_is_no_whole_number(typed, why):
    with pytest.raises(Refusal, match=why):
        numbers.whole(typed, "It")


@pytest.mark.parametrize(
    ("number", "shown", "signed"),
    [
        (0, "0", "+0"),
        (Fraction(0), "0", "+0"),
        (-1250, "−1,250", "−1,250"),
        (Fraction(1, 2), "½", "+½"),
        (Fraction(-5, 4), "−1¼", "−1¼"),
        (Fraction(2, 3), "0.67", "+0.67"),
        (Fraction(101, 10), "10.1", "+10.1"),
    ],
)
def test_a_number_is_shown(number, shown, signed):
    assert (numbers.show(number), numbers.signed(number)) == (shown, signed)


def test_a_modifier_is_at_most_a_thousand_either_way():
    assert [each.value for each in numbers.modifiers("-1000; dark, 1000", {"darkness": -20})] == [-1000, -20, 1000]
    for typed, why in (("-1001", "at least −1,000"), ("1001", "at most 1,000")):
        with pytest.raises(Refusal, match=why):
            numbers.modifiers(typed)


@pytest.mark.parametrize(
    ("typed", "seconds"),
    [("1s", 1), ("2 secs", 2), ("1h30m", 5400), ("1 month", 2_592_000), ("½ week", 302_400), ("100y", 3_153_600_000)],
)
def test_a_length_of_time_is_read(typed, seconds):
    assert durations.parse(typed) == seconds


@pytest.mark.parametrize(
    ("typed", "why"), [("", "not a length"), ("3 moons", "not a length"), ("0s", "a second"), ("100y 1s", "100 years")]
)
def test_what_is_no_length_of_time(typed, why):
    with pytest.raises(Refusal, match=why):
        durations.parse(typed)


@pytest.mark.parametrize(
    ("read", "typed"),
    [
        (lambda text: numbers.whole(text, "It"), "x" * 41),
        (lambda text: numbers.whole(text, "It"), "2.5" + " " * 37 + "%"),
        (durations.parse, "x" * 41),
    ],
)
def test_a_refusal_quotes_forty_characters(read, typed):
    with pytest.raises(Refusal, match=f"“{typed[:40]}”"):
        read(typed)


def test_a_billion_either_way_is_whole():
    assert [numbers.whole(typed, "It") for typed in ("-1000000000", "1000000000")] == [-(10**9), 10**9]
    assert numbers.within(-(10**9), "It") == -(10**9)


@pytest.mark.parametrize(("typed", "is_one"), [("½", True), ("−45%", True), ("-", False), ("4x", False)])
def test_what_is_a_number(typed, is_one):
    assert numbers.is_number(typed) is is_one


def test_rounding_up_and_to_the_nearest():
    assert [numbers.divide_up(number, 3) for number in (-4, 0, 3, 4)] == [-1, 0, 1, 2]
    assert [numbers.nearest(Fraction(tenths, 10)) for tenths in (-15, 14, 15)] == [-1, 1, 2]


@pytest.mark.parametrize(
    ("seconds", "shown"), [(0, "no time"), (5401, "1 hour 30 minutes 1 second"), (373 * 86_400, "1 year 1 week 1 day")]
)
def test_a_length_of_time_is_shown(seconds, shown):
    assert durations.show(seconds) == shown


def test_a_refusal_offers_a_games_own_units():
    with pytest.raises(Refusal, match="3 days, 5 rounds"):
        durations.parse("soon", {"round": 6})

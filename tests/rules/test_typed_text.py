"""Names, numbers, durations and stat blocks, as people type them."""

from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules import durations, names, numbers, statblock
from rules.errors import Refusal

KNOWN = ["Spot", "Spot Hidden", "First Aid", "Fast Talk", "Zoë's Lore", "Melee Weapon (Broadsword)", "Sleight of Hand"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("SPOT", "Spot"),
        ("firstaid", "First Aid"),
        ("fir", "First Aid"),
        ("ft", "Fast Talk"),
        ("soh", "Sleight of Hand"),
        ("zoe’s  lore", "Zoë's Lore"),
        ("broadsword", "Melee Weapon (Broadsword)"),
    ],
)
def test_names_match(typed, meant):
    assert names.find(typed, KNOWN, "skill") == meant


@pytest.mark.parametrize(
    ("typed", "advice"), [("Spto", "Did you mean Spot"), ("f", "Fast Talk or First Aid"), (" ", "no skill")]
)
def test_a_near_miss_is_never_guessed(typed, advice):
    with pytest.raises(Refusal, match=advice):
        names.find(typed, KNOWN, "skill")


def test_a_new_name_is_tidied_and_limited():
    assert names.clean(" Aria\n\0 Vane ") == "Aria Vane"
    for bad in ("x" * 81, "\u200b"):
        with pytest.raises(Refusal):
            names.clean(bad)


@pytest.mark.parametrize("typed", ["2.5", "2,5", "5/2", "2½", " +2.50% "])
def test_two_and_a_half(typed):
    assert numbers.fraction(typed, "It") == Fraction(5, 2)


@pytest.mark.parametrize(
    ("number", "shown"), [(1250, "1,250"), (-3, "−3"), (Fraction(5, 2), "2½"), (Fraction(2, 3), "0.67"), (0, "0")]
)
def test_numbers_are_shown(number, shown):
    assert numbers.show(number) == shown


@pytest.mark.parametrize(
    ("typed", "seconds"),
    [
        ("8h", 28800),
        ("20 min", 1200),
        ("1h30m", 5400),
        ("3 days", 259200),
        ("2 Weeks", 1209600),
        ("5 rounds", 60),
        ("1.5 hours", 5400),
    ],
)
def test_durations(typed, seconds):
    assert durations.parse(typed, {"round": 12}) == seconds


@pytest.mark.parametrize("typed", ["", "8", "soon", "-1h", "0h", "101 years", "1h and a bit"])
def test_bad_durations(typed):
    with pytest.raises(Refusal, match="time"):
        durations.parse(typed)


@pytest.mark.parametrize(
    ("typed", "stats"),
    [
        ("STR 12 CON 14, Spot 45%", [("STR", "12"), ("CON", "14"), ("Spot", "45")]),
        ("First Aid: 30; Sword (Broadsword) 5", [("First Aid", "30"), ("Sword (Broadsword)", "5")]),
        ("STR12 CON=14\nSkills: Spot (45%).", [("STR", "12"), ("CON", "14"), ("Spot", "45")]),
        ("Tactics: Land 6, Lore (Kings, 2nd age) 3", [("Tactics: Land", "6"), ("Lore (Kings, 2nd age)", "3")]),
        ("HP 9/14,Luck −2, Hide - 65", [("HP", "9/14"), ("Luck", "-2"), ("Hide", "65")]),
        ("Healer R1, Droid R2 45", [("Healer", "1"), ("Droid R2", "45")]),
        ("Damage 1d8+1, Special: impaling", [("Damage", "1d8+1"), ("Special", "impaling")]),
    ],
)
def test_stat_blocks(typed, stats):
    assert statblock.parse(typed) == statblock.StatBlock(tuple(stats))


def test_what_is_not_a_stat_is_kept_to_be_shown():
    assert statblock.parse("Marta the ferrywoman\nSTR 12 or so").unread == ("Marta the ferrywoman", "or so")


def test_a_stat_given_twice_must_agree():
    with pytest.raises(Refusal, match="STR is given twice"):
        statblock.parse("STR 12, strength 13").named(["STR"], {"Strength": "STR"})


@given(st.text() | st.text("0123456789 ,./:()%-½hdSTR\n"))
def test_any_text_is_read_or_refused(text):
    with suppress(Refusal):
        assert 0 < durations.parse(text) <= durations.LONGEST
    with suppress(Refusal):
        assert abs(numbers.fraction(text, "It")) <= numbers.LARGEST
    with suppress(Refusal):
        assert all(stat.name and stat.text for stat in statblock.parse(text).stats)

"""The lines that explain a result."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.errors import Refusal
from rules.kit.working import Worked, Working, applying, listed, shortened, summed
from rules.report import Report, Section, Tone
from rules.sheet import HouseRules, Sheet
from tests.rules.scripts import scene

WREN = Sheet(name="Wren")


def working(script=None):
    return Working(scene(HouseRules(), script))


@pytest.mark.parametrize(
    ("lines", "last", "kept"),
    [
        ("abcde", 2, list("abcde")),
        ("abcdef", 2, ["a", "b", "… 2 more days", "e", "f"]),
        ("abcdef", 0, ["a", "b", "… 4 more days"]),
    ],
)
def test_a_cut_is_made_only_where_it_saves_a_line(lines, last, kept):
    assert shortened(list(lines), "day", first=2, last=last) == kept


@given(st.integers(0, 60), st.integers(0, 20), st.integers(0, 20))
def test_every_line_is_kept_or_counted(count, first, last):
    lines = [str(number) for number in range(count)]
    short = shortened(lines, first=first, last=last)
    kept = [line for line in short if line in lines]
    assert len(short) == min(count, first + last + 1)
    assert kept == sorted(set(kept), key=int)
    assert short == lines or short[first] == f"… {count - len(kept)} more lines"


def test_lines_gather_in_order():
    work = working("d6: 4")
    work.note("first")
    assert work.take(Worked(WREN, ["second"])) is WREN
    assert (work.amount("1d6+1", "Damage"), work.amount("3", "Damage")) == (5, 3)
    assert work.section(WREN) == Section("Wren", ["first", "second", "Damage: 1d6 [4] + 1 = 5"], about="Wren")


def test_a_report_is_cut_but_a_larger_action_gets_every_line():
    work = working()
    work.note(*map(str, range(100)))
    assert work.outcome(WREN, "Done").report.working[14:17] == ["14", "… 70 more lines", "85"]
    assert len(work.worked(WREN).lines) == 100


def test_a_negative_amount_must_be_allowed():
    assert working().amount("-2", "Fatigue", negative=True) == -2
    with pytest.raises(Refusal, match="Damage can't be negative"):
        working().amount("-2", "Damage")


def test_dice():
    work = working("d6: 2 5; d3: 3; d100: 30 31")
    assert (work.total(2, 6), work.any_of("abc"), work.chance(30), work.chance(30)) == (7, "c", True, False)


def test_what_is_certain_throws_no_die():
    work = working()
    assert (work.roll(1), work.any_of(["only"]), work.chance(100), work.chance(0)) == (1, "only", True, False)


@pytest.mark.parametrize(("overheard", "heard"), [(False, ""), (True, "Takes 3"), ("Is hit", "Is hit")])
def test_players_overhear_only_what_a_rule_allows(overheard, heard):
    report = working().outcome(WREN, "Takes 3", Tone.BAD, overheard=overheard).report
    assert report == Report("Takes 3", [], Tone.BAD, overheard=heard)


def test_modifiers_of_nothing_are_left_out():
    modifiers = applying(("aim", 2), ("cover", 0), ("dark", -3))
    assert (summed(modifiers), listed(modifiers)) == (-1, "+2 aim, −3 dark")


def test_one_chance_in_a_hundred_is_rolled():
    assert working("d100: 1").chance(1)

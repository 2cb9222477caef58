"""How a roll is shown."""

import struct

import pytest

from rules.dice import Dice, roll
from rules.dice.topics import NOTATION, TOPICS


@pytest.mark.parametrize(
    ("text", "faces", "shown"),
    [
        ("2DF", "-1 1", "2dF [-1, 1] = 0"),
        ("-(1d4+{str})*2/3-1", "1", "-(1d4 [1] + 12 STR) × 2 / 3 - 1 = -10"),  # −26 / 3 rounds down to −9
        ("3d10t8f1", "8 5 1", "3d10t8f1 [8✓, 5, 1✗] = 0"),
        ("3d10kl2t5", "8 5 1", "3d10kl2t5 [(8), 5✓, 1] = 1"),
        ("4d6mi2ma5", "1 2 5 6", "4d6mi2ma5 [1→2, 2, 5, 6→5] = 14"),
        ("2d6mi5ma2", "2 6", "2d6mi5ma2 [2, 6→2] = 4"),
        ("d6!", "6 2", "d6! [6!, 2] = 8"),
        ("2d6ro1kl1", "1 4 3", "2d6ro1kl1 [(1), (4), 3] = 3"),
        ("{2d6, 1d12, 2} KH1", "3 4 9", "{2d6 [3, 4] = 7 dropped, 1d12 [9] = 9, 2 = 2 dropped}kh1 = 9"),
        ("(3d6)<={STR} climb", "4 4 5", "(3d6 [4, 4, 5]) = 13, against 12 or less (climb)"),
    ],
)
def test_each_die_is_shown_with_what_befell_it(text, faces, shown):
    assert str(roll(text, Dice(faces), {"STR": 12})) == shown


def test_a_dropped_die_is_struck_out():
    assert roll("2d20kl1", Dice("17 4")).working() == "2d20kl1 [1\u03367\u0336, 4] = 4"


def ones(count):
    return ", ".join("1" * count)


def test_a_working_that_just_fits_is_whole():
    whole = f"30d1 [{ones(30)}] = 30"
    assert roll("30d1").working(len(whole)) == whole
    assert "more] = 30" in roll("30d1").working(len(whole) - 1)


def test_a_reply_has_room_for_600_characters():
    fitting, longer = (roll(f"1[{'x' * letters}]").working() for letters in (594, 595))
    assert (fitting, longer) == (f"1 {'x' * 594} = 1", f"1 {'x' * 593}… = 1")


@pytest.mark.parametrize(("throws", "shown"), [(1, 120), (2, 60), (4, 15), (12, 0)])
def test_the_more_throws_there_are_the_fewer_dice_each_shows(throws, shown):
    """In 600 characters: a fifth of that many dice, a tenth, a fortieth or none, at three characters a die."""
    each = f"500d1 [{'1, ' * shown}… {500 - shown} more]"
    assert roll("+".join(["500d1"] * throws)).working() == f"{' + '.join([each] * throws)} = {500 * throws}"


def test_a_short_throw_stays_whole_beside_a_long_one():
    assert roll("20d1+500d1").working(150).startswith(f"20d1 [{ones(15)}, … 5 more]")
    assert roll("15d1+500d1").working(150).startswith(f"15d1 [{ones(15)}] + 500d1")


def test_the_total_is_shown_even_with_no_room():
    assert roll("500d1").working(0) == "… = 500"


def test_fresh_dice_forget_what_was_entered_and_keep_their_source():
    dice = Dice("6", entropy=lambda size: struct.pack("I", 2) * (size // 4))  # a word of 2 is the third face
    fresh = dice.fresh()
    assert (fresh.roll(6), fresh.by_hand, dice.many(2, 6), dice.draws) == (3, 0, [6, 3], [(6, 6), (6, 3)])


def test_the_rules_pages_give_the_limits():
    limits = " ".join(next(topic for topic in TOPICS if topic.title == "Dice limits").lines)
    assert NOTATION.title == "Dice notation"
    for limit in ("1,000 characters", "32 levels", "1,000,000 sides", "10,000 dice", "1,000,000,000,000,000."):
        assert limit in limits


def test_a_shortened_working_may_fill_its_room():
    shown = f"500d1 [{ones(12)}, … 488 more] = 500"
    assert (roll("500d1").working(60), len(shown)) == (shown, 60)

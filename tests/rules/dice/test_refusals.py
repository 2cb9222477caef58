"""What the dice refuse, where they point, and what they advise."""

import pytest

from rules.dice import Dice, DiceError, amount, roll, roll_each
from rules.dice.errors import NotationError
from rules.dice.odds import forecast

NOT_NOTATION = "this isn't dice notation"
GOES_AFTER = "goes straight after the dice that it changes"
LONG = "abcdefghij" * 7


def refusal(call, *given):
    with pytest.raises(DiceError) as caught:
        call(*given)
    return str(caught.value)


@pytest.mark.parametrize(
    ("text", "position", "advice"),
    [
        ("6d12>7", 4, "Write >=7 to include 7, or >=8 to leave it out"),
        ("6d12<7", 4, "Write <=7 to include 7, or <=6 to leave it out"),
        ("6d12>", 4, "Write >=8 to include 8, or >=9 to leave it out"),
        ("1d20 5", 5, "put + or - before this number"),
        ("1d20 2d6", 5, "put + before these dice"),
        ("6 [", 2, NOT_NOTATION),
        (f"6 4d6 {LONG}", 2, f"write 6#4d6 {LONG[:36]}. To add"),
        ("1d20climb", 4, NOT_NOTATION),
        ("1d20+5!", 6, f"{GOES_AFTER}. Write 1d20!+5"),
        ("1d20+5 !", 7, f"{GOES_AFTER}. Write 1d20!+5"),
        ("1d20+5!climb", 6, GOES_AFTER),
        ("1d20+5 !3", 7, NOT_NOTATION),
        ("2d4+2d6+1 k1", 10, f"{GOES_AFTER}, as in 5d6k4+2"),
        ("2d6+1 ro1 mi2 !", 6, "Write 2d6ro1mi2+1 !"),
        ("5 k1", 2, NOT_NOTATION),
        ("1d20 adv 5", 9, "put + or - before this number"),
        ("1d20 hit with advantage then 2d6", 29, "put + before these dice"),
        ("1d20 hit k2 then 2d6", 9, "Write 1d20k2 hit then 2d6"),
        ("5d6+2 d1", 6, "Write 5d6d1+2"),
        ("1d20 drop lowest", 5, "needs one group of several dice"),
        ("2d4+2d6+1 drop lowest", 10, "needs one group of several dice"),
        ("2d4+2d6+1d8 drop lowest", 12, "needs one group of several dice"),
        ("2d6 keep highest 3", 4, "only 2 dice"),
        ("d6!!", 2, "penetrate or compound"),
        ("d6!5 !6", 5, "only one way"),
        ("d6!>=1", 2, "every face would explode"),
        ("2d6ro1rr2", 6, "given twice"),
        ("2d6mi>=2", 3, "mi takes a plain number"),
        ("2d6ma1000001", 3, "up to 1,000,000"),
        ("2d6>=7", 3, "no face would count. For the sum, write (2d6)>=7. To count all the same, write t>=7"),
        ("2d6<=6", 3, "every face would count"),
        ("1+" * 60 + "2d6>=7", 123, f"write ({'1+' * 50})>=7"),
        ("1+6d10t8f8", 2, "both a success and a failure"),
        ("6d10t<=1f1", 0, "both a success and a failure"),
        ("6d10t10f>=10", 0, "both a success and a failure"),
        ("1+-1000000000000001", 3, "at most 1,000,000,000,000,000"),
        ("1+-d0", 3, "from 1 to 1,000,000 sides"),
        ("(d4}", 3, "closing bracket"),
        ("{d4,d6}t3", 7, "say which of these rolls to keep"),
        ("(d6)>=3+1", 4, "one target"),
    ],
)
def test_a_refusal_points_to_the_fault(text, position, advice):
    with pytest.raises(NotationError) as caught:
        roll_each(text)
    assert caught.value.position == position
    assert advice in str(caught.value)


@pytest.mark.parametrize(
    ("text", "where"),
    [(f"1d20^{LONG}", f"At character 5, “^{LONG[:19]}”: "), ("1+" * 15, f"At the end of “{'1+' * 10}”: ")],
)
def test_a_refusal_counts_from_one_and_quotes_twenty_characters(text, where):
    assert refusal(roll, text).startswith(where)


@pytest.mark.parametrize(("length", "spelled_out"), [(200, True), (201, False)])
def test_a_corrected_roll_is_spelled_out_only_while_it_is_short(length, spelled_out):
    meant = "5d6k4+2 ".ljust(length, "z")
    assert (meant in refusal(roll, meant.replace("k4+2", "+2 k4"))) is spelled_out


@pytest.mark.parametrize(
    ("text", "faces", "total"),
    [
        ("1000000000000000", None, 10**15),
        ("-1000000000*1000000", None, -(10**15)),
        ("d1000000", "1000000", 10**6),
        ("d6mi1000000", "1", 10**6),
        ("d6ro<=6", "1 2", 2),
        ("2d10t8f7", "7 8", 0),
        ("2d10t11f>=11", "10 10", 0),
        ("2d10t<=0f0", "1 1", 0),
        ("{d4,d6}kh2", "1 2", 3),
        ("2d6!kh3", "6 1 2", 9),
        ("d1000000t1", "1000000", 1),
        ("2d6ma-1000000t<=0", "1 1", 2),
        ("dFt=-2", "-1", 0),
        ("7".ljust(1000), None, 7),
        ("2d6t99999999999999999999", "6 6", 0),
    ],
)
def test_what_is_just_allowed(text, faces, total):
    assert roll(text, Dice(faces)).total == total


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("1000000000000000*-1+500000000000001*2", "A product can be at most 1,000,000,000,000,000."),
        ("25#d6;26#d6", "at most 50 rolls"),
        ("d6!+10001d6", "at most 10,000 dice."),
        (f"{{{LONG}}}", f"{{{LONG[:40]}}} needs an active character"),
    ],
)
def test_what_is_just_too_much(text, why):
    assert why in refusal(roll_each, text)


def test_a_trait_that_the_character_lacks_is_a_dice_error():
    assert "no trait called “Luck”" in refusal(roll, "{Luck}", None, {"STR": 3})


def test_odds_are_for_one_roll():
    assert f"Ask for {'1+' * 20} by itself" in refusal(forecast, "1+" * 25 + "1; d6")


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("1d6 fire + 2", "Leave out “fire”"),
        ("1d6+2>=7", "Leave out “>=7”"),
        (f"1d6 {LONG}", f"Leave out “{LONG[:40]}”"),
        ("1000001", "Damage can be at most 1,000,000"),
        ("-1", "Damage can't be negative"),
    ],
)
def test_what_is_no_amount(text, why):
    assert why in refusal(amount, text, Dice(), "Damage")


@pytest.mark.parametrize("number", [0, 1_000_000])
def test_an_amount_runs_from_nothing_to_a_million(number):
    assert amount(str(number), Dice(), "Damage") == (number, [])


@pytest.mark.parametrize(
    ("text", "faces", "why"),
    [
        ("d6", "0", "A d6 can't show 0"),
        ("d10", "11", "A d10 can't show 11"),
        ("dF", "2", "A Fudge die can't show 2"),
        ("d6", LONG, f"“{LONG[:20]}” is not the face"),
    ],
)
def test_faces_that_cannot_be_entered(text, faces, why):
    assert why in refusal(lambda: roll(text, Dice(faces)))


def test_surplus_dice_are_counted_and_the_first_of_them_shown():
    roll("2d6", dice := Dice("1 2 " + "3 4 " * 20))
    assert refusal(dice.finish) == f"You entered 42 dice, and this used 2. Left over: {'3 4 ' * 15}."


def test_one_command_draws_ten_thousand_dice():
    dice = Dice()
    assert len(dice.many(9999, 6) + dice.many(1, 6)) == 10_000
    assert "at most 10,000 dice" in refusal(dice.roll, 6)

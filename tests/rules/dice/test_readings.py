"""How doubtful text is read, and what the reply says of it."""

import pytest

from rules.dice import Dice, notation, roll

COUNTS = "counts the dice that meet it. To test the sum, write"
ONLY_WORDS = "is read as part of the reason, and changes no dice."
UNCOUNTED = "is read as part of the reason. To count it, put it before the words."


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("4d6--2", "“--” is read as adding, once for the whole roll and not for each die."),
        ("4d6++2", "“++” is read as one +, once for the whole roll and not for each die."),
        ("+d20", "“+d20” is read as one die. To roll two and keep one, write 2d20kh1."),
        ("2#-D8", "“-d8” is read as one die. To roll two and keep one, write 2d8kl1."),
        ("3 d20+1", "Read as 3d20. To make 3 rolls, write 3# before the dice."),
        ("5d6+2 d4", "“2 d4” is read as 2d4. A drop goes straight after its dice."),
        ("8d6 d2", "“d2” is read as dropping the lowest 2. To add a die, write +d2."),
        ("2d6!d3", "“d3” is read as dropping the lowest 3. To add a die, write +d3."),
        ("8d6kh6 d4", "“d4” is read as dropping the lowest 4. To add a die, write +d4."),
        ("d6!7", "“!7” says which faces explode, and these dice have no such face."),
        ("d6!=5", "“!=5” is read as exploding on 5."),
        ("6d10t8f2", "f2 makes a failure of 2 or less. For 2 alone, write f=2."),
        ("1d20>=15", f">=15 {COUNTS} (1d20)>=15."),
        ("1d20>=25", f">=25 {COUNTS} (1d20)>=25."),
        ("2d20kh1>=15", f">=15 {COUNTS} (2d20kh1)>=15."),
        ("5+2d6>=4", f">=4 {COUNTS} (5+2d6)>=4."),
        ("(1)+2d6>=4", f">=4 {COUNTS} ((1)+2d6)>=4."),
        ("{1,2}k+2d6>=4", f">=4 {COUNTS} ({{1,2}}k+2d6)>=4."),
        ("2*(1+d6>=4)", f">=4 {COUNTS} (d6)>=4."),
        ("1d20 to gain advantage", f"“advantage” {ONLY_WORDS}"),
        ("1d20 adv to hit with advantage", f"“with advantage” {ONLY_WORDS}"),
        ("5 drop lowest", f"“drop lowest” {ONLY_WORDS}"),
        ("1d20 stab, drop lowest", f"“drop lowest” {ONLY_WORDS}"),
        ("2d4+2d6 hit, drop lowest", f"“drop lowest” {ONLY_WORDS}"),
        ("1d20 climb - 3 m high", f"“- 3” {UNCOUNTED}"),
        ("1d20 hit (+2 bless)", f"“+2” {UNCOUNTED}"),
        ("1d20 climb - 3 walls", f"“- 3” {UNCOUNTED}"),
        ("1d20 # 2d6 and d4", "Not rolled, being part of the reason: 2d6, d4."),
        ("1d20[or 2d6]", "Not rolled, being part of a label: 2d6."),
        ("1d20 #" + " d100" * 20, f"Not rolled, being part of the reason: {('d100, ' * 20)[:80]}."),
        ("+d6; +d6", "“+d6” is read as one die. To roll two and keep one, write 2d6kh1."),
    ],
)
def test_the_reply_says_which_reading_was_taken(text, note):
    assert notation.parse(text).notes == (note,)


@pytest.mark.parametrize(
    "text",
    [
        *("4d6+-2", "4d6*-2", "-2d20", "-5", "--d20", "5*-d20", " d20", "5d6+ d4", "4d6+2 d4", "5d6+2 dF", "-2d1"),
        *("4d6d2", "2d6d2", "4d6 d1", "4d6 dl2", "d6!5", "d6!>=5", "6d10t8f1", "6d10t8f=2", "6d10t8f<=2"),
        *("2d6>=4", "3d6kh2>=4", "3d6dl1dh1>=4", "d20t15", "3d6t<=12", "(2d6>=4)", "1d20 # climb"),
    ],
)
def test_plain_notation_brings_no_remark(text):
    assert notation.parse(text).notes == ()


@pytest.mark.parametrize(
    ("typed", "text", "reason"),
    [
        ("1d8 slashing + 1d6 fire", "1d8 slashing + 1d6 fire", ""),
        ("1d8 slashing + 1d6 to the orc", "1d8 slashing + 1d6", "to the orc"),
        ("1d8 slashing + 1d6 # orc", "1d8 slashing + 1d6", "orc"),
        ("1d8 slashing + 2 >= 7 orc", "1d8 slashing + 2 >= 7", "orc"),
        ("1d20 climb # the wall", "1d20", "climb # the wall"),
        ("1d20 adv climb # the wall", "1d20 adv", "climb the wall"),
        ("1d20 adv ! climb", "1d20 adv", "climb"),
        ("1d20+5 ! climb", "1d20+5", "climb"),
        ("1d20+5 !climb", "1d20+5", "climb"),
        ("1d20 climb ! now", "1d20", "climb ! now"),
        ("1d6! climb", "1d6!", "climb"),
        ("1d6 !", "1d6 !", ""),
        ("1d6 ! # climb", "1d6 !", "climb"),
        ("1d6 !5 climb", "1d6 !5", "climb"),
        ("1d20+5 stealth (at disadvantage)", "1d20+5 dis", "stealth"),
        ("1d20 stealth adv", "1d20 adv", "stealth"),
        ("1d20 with advantage, Ötzi’s axe", "1d20 adv", "Ötzi’s axe"),
        ("1d20 adv + 5 to hit", "1d20 adv + 5", "to hit"),
        ("4d6 dropping the lowest die for STR", "4d6 drop lowest", "for STR"),
        ("4d6 take best three", "4d6 keep highest 3", ""),
        ("4d6 keep 2", "4d6 keep highest 2", ""),
        ("4d6 drop two", "4d6 drop lowest 2", ""),
        ("4d6 take 2", "4d6", "take 2"),
        ("1d20 to gain advantage", "1d20", "to gain advantage"),
        ("1d20 climb>=15", "1d20 climb>=15", ""),
        ("1d20\u00a0+\u20095\u202f+\u30001", "1d20 + 5 + 1", ""),
    ],
)
def test_the_notation_is_kept_apart_from_the_reason(typed, text, reason):
    expression = notation.parse(typed)
    assert (expression.text, expression.reason) == (text, reason)


@pytest.mark.parametrize(
    ("text", "faces", "shown"),
    [
        ("1d20 adv", "4 17", "2d20kh1 [(4), 17] = 17"),
        ("d20 dis", "4 17", "2d20kl1 [4, (17)] = 4"),
        ("1d4 + 1d20 adv", "1 4 17", "1d4 [1] + 2d20kh1 [(4), 17] = 18"),
        ("3d6 drop lowest", "1 2 3", "3d6dl1 [(1), 2, 3] = 5"),
        ("2d6 + 1d4 + 1 keep worst", "1 2 3", "2d6kl1 [1, (2)] + 1d4 [3] + 1 = 5"),
        ("2d4 + 2d4 + 2d6 keep highest", "1 1 1 1 2 3", "2d4 [1, 1] + 2d4 [1, 1] + 2d6kh1 [(2), 3] = 7"),
        ("1d8 slashing + 1d6 fire", "4 5", "1d8 [4] slashing + 1d6 [5] fire = 9"),
        ("1d6[ hot  fire ]", "4", "1d6 [4] hot fire = 4"),
        ("(1d8 slashing)*2", "4", "(1d8 [4] slashing) × 2 = 8"),
        ("1d20 to hit, twice +5", "4", "1d20 [4] to hit, twice + 5 = 9"),
        ("1d20 hit (twice) + 5", "4", "1d20 [4] hit (twice) + 5 = 9"),
        ("1d20 with the + 5", "4", "1d20 [4] with the + 5 = 9"),
        ("1d20 hit+5 bless", "4", "1d20 [4] hit + 5 bless = 9"),
        ("1d20 hit -2 cover", "4", "1d20 [4] hit - 2 cover = 2"),
        ("1d20 hit-1d4", "4 1", "1d20 [4] hit - 1d4 [1] = 3"),
    ],
)
def test_words_that_give_an_order_or_a_label_show_in_the_working(text, faces, shown):
    assert str(roll(text, Dice(faces))) == shown


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("d6;d8", [("d6", "", 1), ("d8", "", 1)]),
        ("d6 hit ;7", [("d6", "hit", 1), ("7", "", 1)]),
        ("d6 hit;d8 harm; ", [("d6", "hit", 1), ("d8", "harm", 1)]),
        ("1#d6; 49x d8", [("1#d6", "", 1), ("49x d8", "", 49)]),
        ("50#d6", [("50#d6", "", 50)]),
        ("d6 hit; run; d8", [("d6", "hit; run", 1), ("d8", "", 1)]),
    ],
)
def test_several_rolls_each_have_their_own_reason(text, parts):
    assert [(part.text, part.reason, part.times) for part in notation.parse(text).parts] == parts


@pytest.mark.parametrize(
    ("text", "needed"), [("d6", False), ("(d6)>=3", False), ("{STR}", True), ("(d6)<={STR}", True), ("d6; {STR}", True)]
)
def test_only_a_trait_needs_a_character(text, needed):
    assert notation.parse(text).has_traits is needed


def test_the_root_of_several_rolls_is_the_first():
    assert notation.parse("7; 8").root == 7

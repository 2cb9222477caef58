"""What /rules says about dice."""

from rules.dice.notation import DEEPEST, LARGEST, LONGEST, MOST_SIDES
from rules.dice.source import MOST_DICE
from rules.report import Topic

_SOURCE = "Grognard's own rules, for every game"

NOTATION = Topic(
    "Dice notation",
    _SOURCE,
    [
        "Join dice and numbers with + - * / and brackets. Division rounds down.",
        "Words after the dice are the reason: 1d20+5 to climb.",
    ],
    [
        ("Type", "For"),
        ("3d6 d% 4dF", "Any sides; Fudge dice"),
        ("4d6kh3", "Keep highest; kl dh dl"),
        ("1d20+5 adv", "Better of two; dis"),
        ("d6! d6!>=5", "Explode"),
        ("ro1 rr<=2", "Reroll once; till clear"),
        ("mi2 ma5", "At least; at most"),
        ("6d12t8", "Count 8s or more"),
        ("1d6[fire]", "A label"),
        ("1d20+{STR}", "Your character's trait"),
    ],
    ["dice", "roll", "advantage", "disadvantage", "keep", "drop", "syntax"],
)

TOPICS = (
    NOTATION,
    Topic(
        "Exploding and rerolled dice",
        _SOURCE,
        [
            "However they are typed, the steps come in one order: reroll, explode, clamp, keep, count.",
            "All the dice are thrown first, then each reroll and explosion in turn.",
            "An explosion adds a die of its own, which can be rerolled, can explode, and is kept or counted by itself.",
        ],
        keywords=["explode", "explosion", "reroll", "clamp"],
    ),
    Topic(
        "Real dice",
        _SOURCE,
        [
            "Give dice that you threw yourself in the rolled option, in the order that the rule rolls them: 8 9 12.",
            "00 is 100, and 0 on a d10 is 10. The bot rolls any that remain, and refuses surplus or impossible faces.",
            "The reply says that they were entered by hand. A server can keep this to its GMs.",
        ],
        keywords=["rolled", "by hand", "physical dice"],
    ),
    Topic(
        "Dice limits",
        _SOURCE,
        [
            f"An expression has at most {LONGEST:,} characters and {DEEPEST} levels of brackets.",
            f"A die has at most {MOST_SIDES:,} sides. One command rolls at most {MOST_DICE:,} dice, rerolls included.",
            f"A number or a product is at most {LARGEST:,}.",
        ],
    ),
)

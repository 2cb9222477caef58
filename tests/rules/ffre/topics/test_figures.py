"""The tables that /rules shows, against the book's."""

import pytest

from rules.ffre import FFRE


def topic(title):
    return next(each for each in FFRE.topics() if each.title == title)


TABLES = {
    "Starting money": "0 10d 30d|1 40d 120d|2 160d 480d|3 640d 1,920d|4 2,560d 7,680d",
    "Skill costs": (
        "1 100 100|2 150 250|3 300 550|4 600 1,150|5 1,200 2,350|6 2,400 4,750|7 4,800 9,550|8 9,600 19,150"
    ),
    "Species": (
        "1 −16 −27 −28 −8|2 −4 −12 −7 −2|3 0 −3 0 0|4 5 0 8 3|5 20 4 32 12|6 45 16 72 27|7 80 36 – 48|8 125 64 – 75"
    ),
    "Attribute costs": (
        "0 −36 −27 −18 −27 −81|1 −12 −8 −4 −8 −32|2 −3 −2 −1 −2 −8|3 0 0 0 0 0|4 4 3 2 3 9|5 16 12 8 12 36|"
        "6 36 27 18 27 –|7 64 48 32 – –|8 100 75 50 – –|9 – 108 – – –"
    ),
    "Aptitude": "A 25%|B 50%|C 100%|D 200%",
    "Rank and renown": "1 1|2 2|3 4",
    "Fumbles": (
        "1 f-1 failure|2 F-2 minor fumble|3 F-3 medium fumble|4 F-4 major fumble|5 F-5 grand fumble|"
        "6 F-6 disastrous fumble"
    ),
    "Perception rolls": "−4 +8|−3 +4|−2 +2|−1 +1|+1 −1|+2 −2|+3 −4|+4 −8",
    "Time scale": "normal +0 +0|faster −1 +2|much faster −2 +5|slower +1 −1|much slower +3 −2",
    "Attack and defence": "1S 2 2|2S 4 3|3S 6 3|4S 8 2|5S 10 0",  # AV 2 a success, less 0, 1, 3, 6 and 10 pierced
    "Life Force and familiars": "1 0.1|2 0.1|3 0.2|4 0.2|5 0.3|6 0.3|7 0.4|8 0.4",
}


@pytest.mark.parametrize("title", TABLES)
def test_a_topics_table_is_the_books(title):
    assert [" ".join(row) for row in topic(title).table[1:]] == TABLES[title].split("|")


def test_the_goodie_point_table_goes_by_fives_to_the_largest_share_of_100():
    rows = topic("Goodie Points").table[1:]
    assert [row[0] for row in rows] == [str(share) for share in range(5, 71, 5)]
    assert rows[-1] == ["70", "210", "402", "803", "76,840"]


@pytest.mark.parametrize(
    ("title", "phrase"),
    [
        ("Opposed rolls", "2S against F-2 makes 4S"),
        ("Time scale", "The steps: 1 second, 1 round, 1 minute, 6 minutes, 1 hour,"),
        ("Stun and piercing damage", "by default 3 or more knock out"),
    ],
)
def test_a_topics_figures_are_the_books_or_the_defaults(title, phrase):
    assert phrase in " ".join(topic(title).lines)

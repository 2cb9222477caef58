"""The figures that /rules prints are the book's."""

import pytest

from tests.rules.dragonquest.heroes import DQ


def topic(title):
    return next(each for each in DQ.topics() if each.title == title)


@pytest.mark.parametrize(
    ("title", "phrases"),
    [
        ("Changing shape", ["PS over 25", "5 less"]),
        ("Parrying", ["misses by 30 or more", "strike at −20"]),
        ("Unconsciousness and death", ["EN 1 to 3"]),
        ("Grievous injuries", ["protects 2 less"]),
        ("Natural healing", ["1 EN in 3 days"]),
        ("Infection", ["is 10%, plus 20"]),
        ("Starvation and thirst", ["up to 5", "from 2 pints"]),
        ("Recovering Fatigue", ["3 times a day, 4 hours apart", "short of 6 in", "4 hours of sleep", "after 18 hours"]),
        ("Human", ["Modifiers: none. Starts at age 16"]),
        ("Orc", ["PS +2, MA −2, WP −2, EN +1, FT +2, PB −4.", "divided by 1.1", "Natural armour 1."]),
        ("Hill Giant", ["Roll under 6 ", "+10% magic resistance"]),
    ],
)
def test_figures_in_the_text(title, phrases):
    text = " ".join(topic(title).lines)
    assert [phrase for phrase in phrases if phrase not in text] == []


@pytest.mark.parametrize(
    ("title", "rows"),
    [
        ("Aspects", ["Summer|midnight|−10", "Solar|noon|−5", "Death|death of a humanoid|−10"]),
        ("Ranking skills", ["Rank|0|1|2"]),
        ("Load and exercise", ["12|0|0|0|½|2", "125|−12|5|6|8|9"]),
        ("Recovering Fatigue", ["rest|1", "nap|2", "sleep|3", "meal|2"]),
        ("Armour", ["Leather|4|-1|50", "Dragon Skin|V|-1|"]),
        ("Defence", ["Kite shield|5|-4"]),
        ("Infection", ["dry|−5", "below 0°|+20"]),
        ("Halfling", ["Thief|½"]),
    ],
)
def test_rows_of_the_tables(title, rows):
    table = ["|".join(row) for row in topic(title).table]
    assert [row for row in rows if row not in table] == []


def test_every_row_is_as_wide_as_its_header():
    assert [each.title for each in DQ.topics() if len({len(row) for row in each.table}) > 1] == []

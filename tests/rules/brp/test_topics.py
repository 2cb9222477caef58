import pytest

from rules.brp import BRP

TOPICS = list(BRP.topics())


def test_fumble_finds_the_grades():
    [topic] = [topic for topic in TOPICS if "fumble" in topic.keywords]
    assert "fumble" in " ".join(topic.lines)
    assert ["60", "3", "12", "98"] in topic.table


def test_no_two_topics_share_a_title():
    assert len({topic.title for topic in TOPICS}) == len(TOPICS)


@pytest.mark.parametrize("topic", TOPICS, ids=lambda topic: topic.title)
def test_a_topic_is_short_and_its_table_fits_a_phone(topic):
    assert topic.source.startswith("Chapter")
    assert sum(map(len, topic.lines)) < 600
    widths = [max(map(len, column)) for column in zip(*topic.table, strict=True)]
    assert sum(widths) + len(widths) - 1 <= 36


def titled(title):
    return next(topic for topic in TOPICS if topic.title == title)


def headed(first):
    """The rows of the one table whose header begins so."""
    [table] = [topic.table for topic in TOPICS if topic.table and list(topic.table[0][: len(first)]) == first]
    return ["|".join(row) for row in table[1:]]


def test_the_skill_results_go_by_tens_to_120():
    rows = headed(["Chance", "Crit"])
    assert (rows[0], rows[1], rows[-1], len(rows)) == ("10|1|2|96", "20|1|4|96", "120|6|24|100", 12)


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        (["Lead"], ["−9|5%", "−5|25%", "−1|45%", "+0|50%", "+1|55%", "+5|75%", "+9|95%"]),
        (["STR+SIZ to"], ["12|-1d6", "16|-1d4", "24|0", "32|+1d4", "40|+1d6", "56|+2d6", "72|+3d6"]),
        (["Level"], ["normal|24|250|75/50", "heroic|36|325|90/75", "epic|48|400|101/90", "superhuman|60|500|none/100"]),
        (["Activity"], ["combat|300", "running|12", "forced march|1", "gallop|1", "swimming|300", "climbing|300"]),
        (["", "Crit"], ["Crit|none|norm|spec|crit", "Spec|none|none|norm|spec", "Succ|none|none|none|norm"]),
    ],
)
def test_tables_that_are_worked_out(header, rows):
    assert headed(header) == rows


@pytest.mark.parametrize(
    ("header", "row"),
    [
        (["Mode"], "walking|30"),
        (["Mode"], "spacecraft|300,000"),
        (["Skill", "Base"], "Climb|40"),
        (["Armour"], "Chain|7|-20"),
        (["Armour"], "Light helmet|1|-15"),
    ],
)
def test_rows_of_the_books_tables(header, row):
    assert row in headed(header)


def test_each_weapon_is_listed_with_its_kind():
    melee, missile = (topic.table for topic in TOPICS if topic.table and topic.table[0][0] == "Weapon")
    assert (["Broadsword", "15", "1d8+1"] in melee, "Light crossbow" in [row[0] for row in missile]) == (True, True)


@pytest.mark.parametrize(
    ("title", "figures"),
    [
        ("Fatigue and power points", "12 seconds and a turn 5 minutes"),
        ("Fatigue and power points", "all in 20."),
        ("Travel", "10 hours to a day"),
        ("Training and research", "about 50 a week"),
    ],
)
def test_figures_in_the_text(title, figures):
    assert figures in " ".join(titled(title).lines)

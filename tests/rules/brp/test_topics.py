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

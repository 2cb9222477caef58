"""Rule topics from Markdown."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.kit import topics
from rules.report import Topic


def one(body, **figures):
    [topic] = topics.parse(f"# Title\nSource: Book\n\n{body}\n", figures)
    return topic


def test_a_file_holds_several_topics():
    text = "# Luck\nSource: Chapter 5: Luck\nWords: fate, good luck\n\nRoll under\n{most}%.\n\n\nOnce.\n\n"
    text += "# Bare\nSource: 2\n"
    assert list(topics.parse(text, {"most": 55})) == [
        Topic("Luck", "Chapter 5: Luck", ("Roll under 55%.", "Once."), [], ["fate", "good luck"]),
        Topic("Bare", "2", (), [], ()),
    ]


def test_a_figure_can_be_a_table():
    topic = one("Before.\n\n{rows}", rows=[("Roll", "Harm"), (1, 2)])
    assert (topic.lines, topic.table) == (("Before.",), [["Roll", "Harm"], ["1", "2"]])


def test_a_table_can_be_written_out():
    table = one("| Roll | Harm |\n|---|---|\n| 1 | {harm} |\n| | none |", harm=2).table
    assert table == [["Roll", "Harm"], ["1", "2"], ["", "none"]]


def test_spaces_at_the_ends_of_lines_mean_nothing():
    topic = one("One \n  line.\n \n| A | B | \n|---|---|\n| 1 | 2 |  \n| 3 | 4 |")
    assert (topic.lines, topic.table) == (("One line.",), [["A", "B"], ["1", "2"], ["3", "4"]])


def test_a_figure_can_be_several_lines_or_none():
    assert one("{some}\n\n{none}", some="One.\nTwo.", none="").lines == ("One.", "Two.")


def test_a_doubled_brace_stands_for_itself():
    assert one("{{STR}}\n\n{{{name}}}", name="DEX", STR=[("no",)]).lines == ("{STR}", "{DEX}")


def test_a_missing_figure_is_never_left_blank():
    with pytest.raises(KeyError, match="absent"):
        one("Roll {absent}.")


def test_files_are_read_in_the_order_of_their_names(tmp_path, monkeypatch):
    for name in ("b.md", "a.md", "c.txt"):
        (tmp_path / name).write_text(f"# {name}\nSource: Book\n", encoding="utf-8")
    monkeypatch.setattr(topics, "files", lambda package: tmp_path)
    assert [topic.title for topic in topics.read("toy", {})] == ["a.md", "b.md"]


@given(st.text("ab{}|#\\1 "))
def test_a_figure_is_never_read_as_markup(figure):
    assert one("Is {figure}.", figure=figure, a="no").lines == (f"Is {figure}.",)


def test_a_tables_cells_need_no_spaces():
    assert one("|Roll|Harm|\n|-|-|\n|1|2|").table == [["Roll", "Harm"], ["1", "2"]]

"""Reports, and the lines that they are made of."""

from fractions import Fraction

from rules.report import Condition, Pool, Prompt, Rating, Report, Section, Topic, topic


def test_a_pool_reads_as_now_and_most():
    assert str(Pool("FP", Fraction(-5, 2), 1200)) == "FP −2½/1,200"


def test_a_line_keeps_its_parts():
    wounds, spot = Condition("Wounds", ": 3, 2"), Rating("Spot", 45)
    assert (wounds, wounds.name) == ("Wounds: 3, 2", "Wounds")
    assert (spot, spot.name, spot.value, Rating("Literate")) == ("Spot 45", "Spot", "45", "Literate")


def test_players_read_all_but_the_withheld_lines():
    report = Report("Hit", ["Roll 9", "AC 15"], sections=[Section("Orc", ["AC 15", "Hurt"])], withheld=["AC 15"])
    public = report.for_players()
    assert (public.working, public.sections) == (["Roll 9"], [Section("Orc", ["Hurt"])])


def test_lines_and_questions_go_after_those_that_are_there():
    first, second = Prompt("a", "A"), Prompt("b", "B")
    report = Report("Hit", ["One"], prompts=[first]).adding("Two").asking(second)
    assert (report.working, report.prompts, report.for_players()) == (("One", "Two"), (first, second), report)


def test_a_topic_written_briefly():
    written = topic("Luck", "§1", "Roll.", table=[("d6", "Gain"), (1, 2)], words="fate, good luck")
    assert written == Topic("Luck", "§1", ("Roll.",), [["d6", "Gain"], ["1", "2"]], ["fate", "good luck"])

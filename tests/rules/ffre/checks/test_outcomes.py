"""The outcome; Roll Difficulty; Opposed Rolls; Luck Points: what a roll is called, and what follows it."""

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.house_rules import FfreRules
from rules.report import Tone
from tests.rules.ffre.cast import RULES, made, roll_of
from tests.rules.ffre.reports import labels, section
from tests.rules.scripts import scene

JACK = made("Will 5, Barter 1, Sword 1")


@pytest.mark.parametrize(
    ("faces", "code", "words", "tone"),
    [
        ("8 8 8 8 8", "5S", "great success", Tone.TRIUMPH),
        ("8 8 8 8 1", "4S", "great success", Tone.TRIUMPH),
        ("8 8 8 1 1", "3S", "good success", Tone.GOOD),
        ("8 8 1 1 1", "2S", "success", Tone.GOOD),
        ("8 1 1 1 1", "1S", "partial success", Tone.GOOD),
        ("7 1 1 1 1", "f-1", "failure", Tone.BAD),
        ("6 1 1 1 1", "F-2", "minor fumble", Tone.DISASTER),
        ("5 1 1 1 1", "F-3", "medium fumble", Tone.DISASTER),
        ("4 1 1 1 1", "F-4", "major fumble", Tone.DISASTER),
        ("3 1 1 1 1", "F-5", "grand fumble", Tone.DISASTER),
        ("2 1 1 1 1", "F-6", "disastrous fumble", Tone.DISASTER),
    ],
)
def test_every_grade_has_its_name(faces, code, words, tone):
    report = FFRE.check(JACK, Attempt("Will"), scene(RULES, f"d12: {faces}")).report
    assert (report.headline, report.working[0], report.tone) == (f"{code}: Jack's Will", f"A {words}", tone)


@pytest.mark.parametrize(
    ("face", "meaning"),
    [
        (8, "A partial success: they take a liking"),
        (7, "A failure: they are unmoved"),
        (6, "A minor fumble: they may turn hostile"),
    ],
)
def test_an_attitude_roll_says_what_impression_was_made(face, meaning):
    assert FFRE.check(JACK, Attempt("Attitude"), scene(RULES, f"d12: {face} 1 1")).report.working[0] == meaning


@pytest.mark.parametrize(
    ("name", "difficulty"),
    [("very easy", 2), ("routine", 4), ("easy", 6), ("standard", 8), ("very difficult", 10), ("barely possible", 12)],
)
def test_the_named_difficulties(name, difficulty):
    assert roll_of(JACK, "Will", difficulty=name) == (5, difficulty)


@pytest.mark.parametrize(("band", "difficulty"), [("medium", 9), ("long", 10), ("extreme", 11)])
def test_the_ranges_of_an_attack_spell(band, difficulty):
    assert roll_of(JACK, "Will", f"{band} range") == (5, difficulty)


def test_modifiers_can_run_to_300_characters():
    assert roll_of(JACK, "Will", "+1," * 100) == (5, 108)
    with pytest.raises(Refusal, match="at most 300 characters"):
        roll_of(JACK, "Will", "+1," * 100 + "1")


def test_a_pool_stops_at_60_dice():
    assert roll_of(JACK, "60") == roll_of(JACK, "Will", "+56 dice") == (60, 8)
    with pytest.raises(Refusal, match="at most 60"):
        roll_of(JACK, "61")


@pytest.mark.parametrize(
    ("trait", "rolled", "verdict"),
    [
        ("Sword", "d12: 8", "Sword: 1S"),
        ("Sword", "d12: 7", "Sword: f-1"),
        ("Sword", "d12: 6", "Sword: F-2, a minor fumble"),
        ("Barter", "d12: 6", "Barter: F-2"),  # it only magnifies the other's success
        ("Hearing", "d12: 6 1 1", "Hearing: F-2"),  # a safe roll
    ],
)
def test_only_a_plain_opposed_roll_makes_a_fumbler_suffer(trait, rolled, verdict):
    rival = made("Will 1", name="Jill")
    outcome = FFRE.contest(JACK, Attempt(trait), rival, Attempt("Will"), scene(RULES, f"{rolled}; d12: 8"))
    assert section(outcome, "Jack")[0] == verdict


@pytest.mark.parametrize(
    ("price", "luck", "face", "offered"),
    [(1, 1, 7, True), (2, 2, 7, True), (2, 1, 7, False), (0, 2, 7, False), (1, 2, 8, False)],
)
def test_a_reroll_is_offered_after_a_failure_that_luck_can_pay_for(price, luck, face, offered):
    rules = FfreRules(luck_to_reroll=price)
    outcome = FFRE.check(made(f"Will 1, Luck {luck}"), Attempt("Will"), scene(rules, f"d12: {face}"))
    assert labels(outcome) == (["Reroll with Luck"] if offered else [])

"""Effects as they begin, show and run down, in a game with a round of 6 seconds."""

from dataclasses import replace

import pytest

from rules.errors import Refusal
from rules.kit import effects
from rules.kit.working import Worked
from tests.rules.kit.wren import EFFECTS, WREN, at

SETTLING = replace(
    EFFECTS, settle=lambda after, before, scene: Worked(after, [f"{len(before.effects)} → {len(after.effects)}"])
)


def begun(name, changes=None, duration=None, sheet=WREN):
    return EFFECTS.begin(sheet, name, changes, duration, at())


def under(*given):
    sheet = WREN
    for each in given:
        sheet = begun(*each, sheet=sheet).sheet
    return sheet


def living(sheet, seconds):
    return Worked(sheet, [f"{seconds}s at STR {effects.total(sheet, 'STR'):+}"])


def test_effects_add_up_under_their_names():
    sheet = under(("Might", "Strength +4, STR +1, DEX -2"), ("Even", "STR +1, STR -1"), ("Luck", "checks +1"))
    assert effects.modifiers(sheet, "STR", "checks") == [("Might", 5), ("Luck", 1)]
    assert effects.total(sheet, "STR", "DEX") == 3
    assert effects.noted(sheet, "DEX", "damage", "checks") == ["DEX includes −2 Might", "Checks includes +1 Luck"]
    assert effects.bare(sheet) == WREN


def test_a_change_by_the_round_modifies_no_roll():
    sheet = under(("Poison", "Health -1/round"))
    assert (effects.modifiers(sheet, "Life"), effects.total(sheet, "Life")) == ([], 0)


def test_twenty_changes_of_a_thousand_are_the_most():
    assert [change.amount for change in effects.parse("STR +1000; DEX -1000;" * 10)] == [1000, -1000] * 10


def test_what_is_no_change_is_quoted_in_part():
    with pytest.raises(Refusal, match=f"“{'x' * 40}” is not a change"):
        effects.parse("x" * 41)


@pytest.mark.parametrize(
    ("given", "headline", "notes", "condition"),
    [
        (("blessed",), "Blessed for 3 rounds", ["By a priest."], "Blessed: checks +10, 3 rounds left"),
        (("blessed", "STR -1"), "Blessed for 3 rounds", [], "Blessed: STR −1, 3 rounds left"),
        (("blessed", None, "1h"), "Blessed for 1 hour", ["By a priest."], "Blessed: checks +10, 1 hour left"),
        (("Poison", "Life -1/round"), "Poison until it is removed", [], "Poison: Life −1/round"),
        (("Prone",), "Prone until it is removed", ["A marker: it changes no number."], "Prone"),
        (("Wet", None, "6s"), "Wet for 1 round", ["A marker: it changes no number."], "Wet: 1 round left"),
    ],
)
def test_a_known_effect_supplies_what_was_left_out(given, headline, notes, condition):
    outcome = begun(*given)
    assert (outcome.report.headline, outcome.report.working) == (f"Wren has {headline}", notes)
    assert EFFECTS.condition(outcome.sheet.effects[0]) == condition


def test_a_marker_is_offered_up_to_four_known_effects_that_begin_so():
    [note] = begun("Curse").report.working
    assert note.endswith("Did you mean Curse of Ash, Curse of Bone, Curse of Clay or Curse of Dust?")


def test_replacing_an_effect_is_said():
    assert begun("Might", "STR +1", sheet=under(("might", "STR +4"))).report.working == [
        "It replaces the earlier Might."
    ]


@pytest.mark.parametrize(("seconds", "span"), [(120, "20 rounds"), (126, "2 minutes 6 seconds"), (7, "7 seconds")])
def test_up_to_twenty_whole_rounds_are_told_as_rounds(seconds, span):
    assert EFFECTS.span(seconds) == span


def test_removing_one_effect_keeps_the_rest():
    outcome = SETTLING.end(under(("Blessed",), ("Prone",)), "bless", at())
    assert (outcome.sheet, outcome.report.headline) == (under(("Prone",)), "Blessed ends for Wren")
    assert outcome.report.working == ["2 → 1"]
    with pytest.raises(Refusal, match="Wren has no effects"):
        EFFECTS.end(WREN, "Blessed", at())


@pytest.mark.parametrize(
    ("cells", "why"), [({"changes": "STR"}, "not a change"), ({"duration": "soon"}, "length of time")]
)
def test_a_known_effect_is_checked_as_it_is_entered(cells, why):
    with pytest.raises(Refusal, match=why):
        EFFECTS.known.read({"name": "Odd", **cells})


@pytest.mark.parametrize(
    ("seconds", "left", "lines"),
    [
        (9, [1, None], ["9s at STR +4"]),
        (10, [None], ["10s at STR +4", "Might ends", "2 → 1"]),
        (25, [None], ["10s at STR +4", "Might ends", "2 → 1", "15s at STR +0"]),
    ],
)
def test_time_is_lived_with_the_stats_as_they_were_then(seconds, left, lines):
    after, said = SETTLING.pass_time(under(("Might", "STR +4", "10s"), ("Prone",)), seconds, at(), living)
    assert ([effect.seconds for effect in after.effects], said) == (left, lines)
    assert {effect.into_round for effect in after.effects} == {0}


def test_time_goes_on_after_the_last_effect():
    lines = EFFECTS.pass_time(under(("Might", "STR +4", "10s")), 25, at(), living).lines
    assert lines == ["10s at STR +4", "Might ends", "15s at STR +0"]


def test_a_pool_changes_as_each_round_ends():
    begun, said = EFFECTS.pass_time(under(("Poison", "Life -2/round, STR -1")), 4, at())
    assert (begun.life, said) == (100, [])
    after, said = EFFECTS.pass_time(begun, 9, at(), living)  # the rounds end at 6 and 12 of the 13 seconds
    assert said == ["Poison: Life −4", "2s at STR -1", "-2 in 1", "6s at STR -1", "-2 in 1", "1s at STR -1"]
    assert (after.life, after.effects[0].into_round) == (96, 1)


def test_sixty_rounds_are_played_singly_and_the_rest_half_before_recovery_and_half_after():
    after, said = EFFECTS.pass_time(under(("Poison", "Life -2/round")), 70 * 6, at(), living)
    assert said == ["Poison: Life −140", *["6s at STR +0", "-2 in 1"] * 60, "-10 in 5", "60s at STR +0", "-10 in 5"]
    assert after.life == 100 - 140


def test_effects_that_began_apart_keep_their_own_rounds():
    early = EFFECTS.pass_time(under(("Poison", "Life -1/round")), 3, at()).sheet
    after, said = EFFECTS.pass_time(begun("Fire", "Life -10/round", sheet=early).sheet, 180 + 15, at())
    # Sixty steps of 3 seconds, then 7 seconds and 8. Poison's rounds end at 3, 9 and 15, and Fire's at 6 and 12.
    assert said[:2] == ["Poison: Life −33", "Fire: Life −320"]
    assert (said[-2:], after.life) == (["-11 in 1", "-12 in 2"], 100 - 33 - 320)


@pytest.mark.parametrize(
    ("gain", "life", "lines"),
    [
        (1, 98, ["Poison: Life −3", "Salve: Life +1", "-2 in 1"]),
        (3, 100, []),
        (4, 100, ["+1 in 1"]),  # already whole, so no total is claimed
    ],
)
def test_gains_and_losses_to_one_pool_offset_each_other(gain, life, lines):
    after, said = EFFECTS.pass_time(under(("Poison", "Life -3/round"), ("Salve", f"Life +{gain}/round")), 6, at())
    assert (after.life, said) == (life, lines)

"""The path of a spell, from the roll to its targets."""

from dataclasses import replace
from fractions import Fraction
from math import ceil

import pytest

from rules.action import Answer, Attempt, Outcome
from rules.errors import Refusal
from rules.kit import spells
from rules.kit.spells import Rolled
from rules.report import Prompt, Report, Section, Tone
from rules.sheet import Cast, Effect
from tests.rules.kit.charms import GAME, SLOW, cast, plan, roll
from tests.rules.kit.wren import BOOK, EFFECTS, PIKE, ROOK, WREN, at


def graded(**grade):
    """The game, with a roll that adds this to every casting."""
    return replace(GAME, roll=lambda sheet, attempt, cast, scene: roll(sheet, attempt, cast.but(**grade), scene))


def lives(outcome):
    return [sheet.life for sheet in (outcome.sheet, *outcome.others)]


def test_the_roll_then_each_resistance_then_one_roll_of_damage_for_all():
    outcome = cast("Bolt", "d6: 2; d4: 1 4; d8: 4", PIKE, ROOK)
    report = outcome.report
    assert lives(outcome) == [100, 93, 97]  # 4 + 3, and half of that rounded down
    assert (report.headline, report.overheard) == ("Cast, resisted by Rook", "Heard, resisted by Rook")
    assert (report.working, report.tone, report.side) == (["Pike: d4 1", "Rook: d4 4"], Tone.GOOD, "Wren")
    assert report.sections == [
        Section("Wren", ["Paid", "Range 30 feet", "Damage 7 (d8 + rank: [4], rank 3)"], about="Wren"),
        Section("Pike", ["Loses 7"], about="Pike"),
        Section("Rook", ["Loses 3"], about="Rook"),
    ]


@pytest.mark.parametrize("rule", [{"rounding": ceil}, {"halving": lambda spell: ceil}])
def test_a_game_or_one_spell_may_round_halves_up(rule):
    assert lives(cast("Bolt", "d6: 2; d4: 4; d8: 4", PIKE, game=replace(GAME, **rule))) == [100, 96]


def test_a_failure_is_paid_for_and_reaches_nobody():
    outcome = cast("Bolt", "d6: 1", PIKE)
    assert (outcome.sheet.mana, outcome.others, outcome.report.overheard) == (9, [PIKE], "")


def test_a_caster_does_not_resist_their_own_spell():
    assert lives(cast("Bolt", "d6: 2; d8: 4", WREN)) == [93]


@pytest.mark.parametrize(
    ("spell", "script", "figure", "ending"),
    [
        ("Bolt", "d8: 4", "Damage 7 (d8 + rank: [4], rank 3)", " Resistance: a d4."),
        ("Hex", "d3: 1", "Lasts 18 seconds", ""),
    ],
)
def test_a_harmful_spell_with_no_target_gives_its_figures_and_changes_nobody(spell, script, figure, ending):
    outcome = cast(spell, f"d6: 2; {script}")
    assert (outcome.sheet, outcome.report.tone) == (WREN.but(mana=9), Tone.GOOD)
    assert outcome.report.working[-2:] == [figure, f"No target was named, so nobody is changed.{ending}"]


def test_a_lasting_spell_is_an_effect_on_those_who_fail_to_resist():
    pike, rook = cast("Hex", "d6: 2; d4: 3 4; d3: 2", PIKE, ROOK).others
    assert ([EFFECTS.condition(each) for each in pike.effects], rook) == (
        ["Hex: STR −2, Life −1/round, 3 rounds left"],
        ROOK,
    )


def test_a_spell_that_is_wholly_resisted_rolls_no_more_and_is_no_good_news():
    outcome = cast("Hex", "d6: 2; d4: 4", PIKE)
    assert (outcome.others, outcome.report.tone) == ([PIKE], Tone.PLAIN)


def test_a_helpful_spell_is_for_the_caster_by_default():
    outcome = cast("Mend", "d6: 2; d8: 5")
    assert outcome.report.working == ["Paid", "Range: Touch", "Healing 5 (d8: [5])", "Regains 5", "It itches."]
    assert (lives(outcome), outcome.report.headline, outcome.report.side) == ([105], "Cast", "")


def test_a_helpful_spell_is_not_resisted():
    outcome = cast("Mend", "d6: 2; d8: 5", PIKE, ROOK)
    assert (lives(outcome), outcome.report.headline) == ([100, 105, 105], "Cast on Pike and Rook")


@pytest.mark.parametrize(
    ("grade", "script", "life", "lines"),
    [
        ({"maximum": True}, "", 89, ["Range 30 feet", "Damage 11 (d8 + rank: [8], rank 3)"]),
        (
            {"times": {"damage": Fraction(3, 2), "range": Fraction(2)}},
            "d8: 4",
            90,
            ["Range 60 feet", "Damage 7 (d8 + rank: [4], rank 3) × 3/2 = 10"],
        ),
    ],
)
def test_a_grade_multiplies_or_gives_the_most(grade, script, life, lines):
    outcome = cast("Bolt", f"d6: 2; d4: 1; {script}", PIKE, game=graded(**grade))
    assert (outcome.others[0].life, outcome.report.sections[0].lines[1:]) == (life, lines)


def test_damage_below_nothing_is_nothing():
    assert cast("Bolt", "d6: 2; d4: 1; d8: 1", PIKE, rank="-5").others == [PIKE]


@pytest.mark.parametrize(("rank", "seconds"), [("0", 1), ("1", 40 * 365 * 86_400), ("3", 100 * 365 * 86_400)])
def test_a_duration_runs_from_a_second_to_a_century(rank, seconds):
    assert cast("Trance", "d6: 2", rank=rank).sheet.effects == (Effect(name="Trance", seconds=seconds),)


def test_a_choice_names_the_effect_whose_changes_stop_at_a_thousand():
    outcome = cast("Boon", "d6: 2", choice="DEX")
    assert EFFECTS.condition(outcome.sheet.effects[0]) == "Boon (DEX): DEX +1000, attack −1000"
    assert outcome.report.working == ["Paid", "Duration: Concentration"]


def test_a_second_casting_replaces_the_first_unless_the_game_keeps_the_stronger():
    first, keeping = cast("Trance", "d6: 2", rank="1").sheet, replace(GAME, prevails=lambda new, old: False)
    assert cast("Trance", "d6: 2", caster=first, rank="0").sheet.effects[0].seconds == 1
    kept = cast("Trance", "d6: 2", caster=first, rank="0", game=keeping)
    assert (kept.sheet.effects, kept.report.working[-1]) == (
        first.effects,
        "The earlier Trance is stronger, and stays.",
    )
    assert len(cast("Boon", "d6: 2", caster=first, choice="STR", game=keeping).sheet.effects) == 2


def test_an_effect_that_does_not_fit_is_still_paid_for():
    full = WREN.but(effects=tuple(Effect(name=f"Mark {number}") for number in range(50)))
    outcome = cast("Trance", "d6: 2", caster=full)
    assert outcome.sheet == full.but(mana=9)
    assert outcome.report.working[-1].startswith("Trance is not written on the sheet. A sheet holds at most 50")


def test_an_unfit_target_is_untouched_but_a_spell_on_a_place_has_none():
    game = replace(GAME, unfit=lambda target, *_: f"{target.name} is stone.")
    outcome = cast("Mend", "d6: 2", PIKE, game=game)
    assert (outcome.others, outcome.report.sections[0].lines[1]) == ([PIKE], "Pike is stone.")
    assert cast("Light", "d6: 2", game=game).report.working == ["Paid"]


@pytest.mark.parametrize(
    ("spell", "rank", "most"), [("Mend", "3", 2), ("Mend", "0", 1), ("Mend", "30", 20), ("Bolt", "3", 20)]
)
def test_a_spell_takes_from_one_to_twenty_targets(spell, rank, most):
    assert GAME.most_targets(WREN, Attempt(spell, modifier=rank), BOOK) == most


@pytest.mark.parametrize(
    ("spell", "why"),
    [
        ("Mend", "at most 2 targets, and you named 3"),
        ("Trance", "isn't cast on another"),
        ("Light", "isn't cast on another"),
    ],
)
def test_targets_that_a_spell_cannot_take(spell, why):
    with pytest.raises(Refusal, match=why):
        cast(spell, "", WREN, PIKE, ROOK)


def test_what_can_be_cast_says_whether_it_needs_or_takes_targets():
    assert GAME.castable(WREN, BOOK) == [
        ("Bolt", True, True),
        ("Mend", False, True),
        *((name, False, False) for name in ("Trance", "Light", "Whim")),
    ]


@pytest.mark.parametrize(
    ("script", "targets", "said"), [("d6: 2", [PIKE], True), ("d6: 2", [], False), ("d6: 1", [PIKE], False)]
)
def test_a_spell_with_no_entry_says_that_it_changed_no_target(script, targets, said):
    assert ("The compendium has no Whim" in str(cast("Whim", script, *targets).report)) is said


def test_a_question_stays_the_casters_and_no_reroll_is_offered_once_others_are_changed():
    asks = Report("Cast", prompts=[Prompt("more", "More"), Prompt("again", "Again", rewinds=True)])
    game = replace(GAME, roll=lambda sheet, *_: Rolled(Outcome(sheet, asks), contested=["9 against 7"]))
    report = cast("Bolt", "", PIKE, game=game).report
    assert ([(each.step, each.about) for each in report.prompts], report.working) == (
        [("more", "Wren")],
        ["9 against 7"],
    )


@pytest.mark.parametrize(
    ("further", "script", "after"),
    [("Bolt", "d8: 5; d4: 1; d8: 4", [105, 93]), ("Light", "d8: 5", [100, 105]), ("Whim", "d8: 5", [100, 105])],
)
def test_of_spells_cast_together_the_harmful_take_the_targets(further, script, after):
    also = [plan(WREN, Attempt(further), BOOK)]
    game = replace(GAME, roll=lambda *given: roll(*given)._replace(further=also))
    outcome = cast("Mend", f"d6: 2; {script}", PIKE, game=game)
    assert (lives(outcome), "has no Whim" in str(outcome.report)) == (after, further == "Whim")


def test_a_slow_spell_remembers_its_targets_if_it_has_any():
    outcome = cast("Bolt", "", PIKE, ROOK, game=SLOW)
    assert outcome.report.sections[0].lines == ["Aimed at Pike and Rook"]
    assert spells.dropped(outcome.sheet, "Bolt") == cast("Bolt", "", game=SLOW).sheet == WREN


def test_a_sheet_remembers_its_last_twenty_castings():
    sheet = WREN
    for number in range(21):
        sheet = spells.completed(sheet, Cast(spell=f"Rite {number}"))
    assert list(spells.dropped(sheet, "Rite 20").castings) == [f"Rite {number}" for number in range(1, 20)]


def test_a_completed_spell_needs_no_more_mana():
    ready = spells.completed(WREN.but(mana=0), plan(WREN, Attempt("Mend"), BOOK))
    outcome = cast("mend", "d8: 5", caster=ready)
    assert (outcome.report.headline, lives(outcome)) == ("Wren's Mend takes effect", [105])


def offer(*targets):
    return cast("Mend", "", *targets, asking=[each.name for each in targets])


def test_another_player_is_asked_before_anything_is_paid():
    outcome = offer(PIKE)
    [prompt] = outcome.report.prompts
    assert (outcome.sheet, outcome.others, outcome.report.headline) == (WREN, [PIKE], "Wren offers Mend to Pike")
    assert (prompt.about, prompt.lasting) == ("Pike", True)
    assert lives(GAME.answer(PIKE, Answer(prompt.data, ["accept"], others=[WREN]), at("d6: 2; d8: 5"))) == [105, 100]
    declined = GAME.answer(PIKE, Answer(prompt.data, ["decline"], others=[WREN]), at())
    assert (declined.sheet, declined.report.headline) == (PIKE, "Pike declines Wren's spell")


def test_nobody_is_asked_to_accept_harm():
    assert lives(cast("Bolt", "d6: 2; d4: 1; d8: 4", PIKE, asking=["Pike"])) == [100, 93]


def test_dice_cannot_be_entered_until_the_last_has_accepted():
    with pytest.raises(Refusal, match="Pike's player must accept first"):
        cast("Mend", "d6: 2", PIKE, ROOK, asking=["Pike", "Rook"])
    answer = Answer(offer(PIKE, ROOK).report.prompts[0].data, ["accept"], others=[WREN, ROOK])
    with pytest.raises(Refusal, match="Others have yet to accept"):
        GAME.answer(PIKE, answer, at("d6: 2"))


@pytest.mark.parametrize(("asked", "others"), [(PIKE, [WREN.but(name="Jenny"), ROOK]), (ROOK, [WREN, PIKE])])
def test_an_offer_lapses_when_names_have_changed(asked, others):
    with pytest.raises(Refusal, match="renamed"):
        GAME.answer(asked, Answer(offer(PIKE, ROOK).report.prompts[0].data, ["accept"], others=others), at())


def test_the_manner_of_casting_can_change_the_entry():
    game = replace(GAME, as_cast=lambda spell, cast: spell.model_copy(update={"healing": "2"}))
    assert lives(cast("Mend", "d6: 2", game=game)) == [102]


@pytest.mark.parametrize("further", [(), ("Light",)])
def test_a_contest_in_the_roll_comes_before_each_resistance(further):
    also = [plan(WREN, Attempt(name), BOOK) for name in further]
    game = replace(GAME, roll=lambda *given: roll(*given)._replace(contested=["9 against 7"], further=also))
    assert cast("Bolt", "d6: 2; d4: 1; d8: 4", PIKE, game=game).report.working == ["9 against 7", "Pike: d4 1"]

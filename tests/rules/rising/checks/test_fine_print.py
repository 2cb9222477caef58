"""§3.6.1, §5.2.3, §5.10 and §6.6: what else bears on a check."""

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.kit.working import summed
from rules.report import Tone
from rules.rising.checks import rolls, skills
from tests.rules.rising.alice import ALICE, RULES, conditions, made, played


def bonus(sheet, trait, modifier=None):
    return summed(rolls.prepare(sheet, Attempt(trait, None, modifier), RULES).modifiers)


@pytest.mark.parametrize(
    ("part", "trait", "penalty"),
    [
        ("ear", "Open Locks", 12),
        ("ear", "Hear", 2),
        ("ear", "Law", 0),
        ("eye", "Spot", 12),
        ("eye", "Hear", 0),
        ("leg", "Swimming", 12),
        ("leg", "Law", 0),
        ("hand", "Pottery", 12),
        ("hand", "Swimming", 0),
        ("head", "Law", 12),
        ("head", "Str", 2),
        ("head", "Will save", 12),
    ],
)
def test_a_disabled_part_hinders_its_own_skills(part, trait, penalty):
    assert bonus(ALICE, trait) - bonus(ALICE.but(injuries=(part,)), trait) == penalty


@pytest.mark.parametrize(("pace", "dex"), [("jogging", 10), ("running", 8), ("sprinting", 6)])
def test_each_step_of_speed_takes_2_from_dex(pace, dex):
    assert bonus(ALICE, "Dex", pace) == dex


def test_knowing_a_spell_adds_4_to_a_save_against_it():
    assert bonus(made("Evocation (Zap) 1"), "Spell save", "Zap") == 10 + 2 + 4


@pytest.mark.parametrize(("points", "added"), [(5, 0), (7, 0), (8, 1), (12, 3)])
def test_each_third_of_a_groups_cost_adds_1(points, added):
    assert skills.group_bonus(ALICE.with_skill("Athletics Group", points=points), "Athletics Group") == added


@pytest.mark.parametrize(
    ("rolled", "tone", "insight"),
    [("1", Tone.DISASTER, 15), ("2", Tone.BAD, 0), ("59", Tone.GOOD, 0), ("60", Tone.TRIUMPH, 15)],
)
def test_a_1_or_a_60_gives_an_insight(rolled, tone, insight):
    outcome = played(rolls.check, ALICE, Attempt("Swimming"), rolled=f"d60: {rolled}")
    assert (outcome.report.tone, outcome.sheet.insights.get("Swimming", 0)) == (tone, insight)
    assert len(outcome.report.prompts) == (1 if insight else 0)


@pytest.mark.parametrize(("face", "headline"), [(11, "Alice wins"), (12, "A tie"), (13, "Bob wins")])
def test_the_higher_total_wins_a_contest(face, headline):
    bob = ALICE.but(name="Bob")
    outcome = played(rolls.contest, ALICE, Attempt("Str"), bob, Attempt("Dex"), rolled=f"d20: 10 {face}")
    assert outcome.report.headline == headline


@pytest.mark.parametrize(("dents", "needed"), [(3, 41), (5, 61)])
def test_ruined_armour_is_mended_at_60_and_10_for_each_dent_more(dents, needed):
    sheet = ALICE.but(dents=dents)
    assert [played(rolls.repair, sheet, each, rolled="d60: 20").sheet.dents for each in (needed - 1, needed)] == [
        dents,
        0,
    ]
    with pytest.raises(Refusal, match="professional"):
        played(rolls.repair, sheet, None)


def test_lesser_damage_takes_half_an_hour_a_dent():
    outcome = played(rolls.repair, ALICE.but(dents=2), None)
    assert (outcome.sheet.dents, outcome.report.working[0]) == (0, "It takes 1 hour.")


def test_a_mind_is_open_below_a_quarter_of_its_mep():
    assert [conditions(ALICE.with_points("MEP", left)) for left in (4, 3)] == [[], ["Mind open to psionics"]]


@pytest.mark.parametrize(
    ("part", "traits", "penalty"),
    [
        ("head", "Law + Wis", 12),
        ("head", "Law + Tracking + Hunting", 12),
        ("head", "Str + Con", 2),
        ("leg", "Swimming + Jumping", 12),
        ("leg", "Law + Jumping", 12),
        ("leg", "Law + Tracking", 0),
        ("ear", "Hear + Open Locks + Juggling", 2 + 12),
    ],
)
def test_an_injury_counts_once_when_traits_are_rolled_together(part, traits, penalty):
    assert bonus(ALICE, traits) - bonus(ALICE.but(injuries=(part,)), traits) == penalty

"""§7.2: a priest's castings. Sun's first three levels go by Passion, Religiousness and Courage."""

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.magic import prayer, spells
from rules.rising.records import Spell
from tests.rules.rising.alice import RULES, edited, made, played


def priest(virtues):
    return made(f"Clerical Seminary 0, Sophisticated Prayer 1, {virtues}, Sun (Glow) 1, Sun (Dawn) 2")


def cast(sheet, spell, rolled="d20: 19", manner=None):
    return played(RISING.cast, sheet, Attempt(spell, manner), rolled=rolled)


def sources_until_none(sheet, spell):
    """The virtue that pays for each casting of the day."""
    used = []
    while len(used) < 9:
        try:
            outcome = cast(sheet, spell)
        except Refusal:
            break
        sheet = outcome.sheet
        used.append(outcome.report.working[-1].partition("(")[2].partition(")")[0])
    return used


@pytest.mark.parametrize(
    ("virtues", "castings"),
    [
        ("Passion 1", [1]),
        ("Passion 2, Religiousness 1", [2, 1]),
        ("Passion 1, Religiousness 1", [1]),
        ("Religiousness 1", []),
        ("Religiousness 2", [1]),
        ("Passion 1, Courage 1", [1]),
        ("Passion 4, Courage 3", [4 + 1, 2, 1]),
    ],
)
def test_the_days_castings_by_level(virtues, castings):
    assert prayer.allowances(priest(virtues), "Sun") == castings


def test_a_levels_own_virtue_is_used_first_and_a_higher_one_gives_one_fewer():
    sheet = priest("Passion 2, Religiousness 3")
    assert sources_until_none(sheet, "Glow") == ["Passion", "Passion", "Religiousness", "Religiousness"]


def test_a_virtue_that_was_spent_in_another_sphere_passes_to_the_next():
    """Passion gives Creation's first level too."""
    sheet = cast(edited(priest("Passion 1, Religiousness 2"), "Creation (Form) 1"), "Form").sheet
    assert sources_until_none(sheet, "Glow") == ["Religiousness"]


def test_a_level_has_fewer_castings_than_the_one_below_whatever_its_virtue():
    assert sources_until_none(priest("Passion 1, Religiousness 3"), "Dawn") == ["Religiousness"] * 2
    assert sources_until_none(priest("Religiousness 2"), "Dawn") == []


def test_a_weekly_casting_is_counted_by_the_week():
    assert cast(priest("Virtue (Passion) SP 3"), "Glow").sheet.this_week == {"Virtue (Passion)": 1}


@pytest.mark.parametrize(
    ("virtue", "line"),
    [
        ("Passion 1", "Glow uses 1 casting of Virtue (Passion)."),
        ("Irascibility 1", "Glow uses 1 casting of Vice (Irascibility), so it is the inverse if it has one."),
    ],
)
def test_a_vice_gives_the_inverse(virtue, line):
    assert cast(priest(virtue), "Glow").report.working[-1] == line


def test_the_gods_displeasure_takes_only_what_is_left():
    assert cast(priest("Passion 1"), "Glow", "d20: 19; d2: 1", "opposed").sheet.today["Sun 1"] == 1


def test_a_prayer_goes_by_intuition():
    assert "d20 [19] +1 = 20, must beat 1" in cast(priest("Passion 1"), "Glow").report.working


@pytest.mark.parametrize(("after", "segments"), [(6, 6 + 2 + 6), (7, 6 + 2 + 6)])
def test_a_late_spell_loses_at_most_the_six_shared_segments(after, segments):
    outcome = cast(priest("Passion 2"), "Glow + Glow", manner=f"after {after}")
    assert outcome.report.working[0] == f"Time: {segments} segments"


def test_a_prayer_holds_at_most_ten_spells():
    devout = priest("Passion 20")
    assert cast(devout, " + ".join(["Spell (Glow)"] * 10)).sheet.today["Sun 1"] == 10
    with pytest.raises(Refusal, match="at most 10"):
        cast(devout, "+".join(["Glow"] * 11))


@pytest.mark.parametrize(
    ("change", "spell", "why"),
    [
        ("Sophisticated Prayer 0", "Glow + Glow", "Only a priest with Sophisticated Prayer"),
        ("Evocation (Zap) 1", "Glow + Zap", "Only a priest with Sophisticated Prayer"),
        ("Clerical Seminary SP 4", "Glow", "needs the skill Clerical Seminary"),
        ("Passion 1", "Glow + Glow", "no casting of level 1 in Sun"),
    ],
)
def test_a_prayer_that_is_refused(change, spell, why):
    with pytest.raises(Refusal, match=why):
        cast(edited(priest("Passion 2"), change), spell)


def test_a_single_prayer_that_escapes_does_only_its_level():
    rules = RULES.but(natural_save=True)
    sheet = priest("Passion 3, Religiousness 1")
    outcome = played(RISING.cast, sheet, Attempt("Dawn"), rolled="d60: 1; d2: 2", rules=rules)
    assert outcome.sheet.now("HP") == 19 - 2


def test_autocomplete_lists_what_the_virtues_reach():
    """Liberality gives Guardian's first level, and Courage its second."""
    offered = RISING.offers["spell"](edited(priest("Liberality 1"), "Evocation (Zap) 1, Spell (Zap) SP 0"), RULES)
    assert {"Glow", "Cure Light Wounds"} <= set(offered)
    assert not {"Cure Moderate Wounds", "Bless", "Magic Missile", "Zap"} & set(offered)
    assert RISING.offers["spell"](made("Liberality 1, Sun (Glow) 1"), RULES) == []


@pytest.mark.parametrize(
    ("more", "noted", "name", "spell"),
    [
        ("", None, "Sleep", ("Enchantment", 1, None)),
        ("Clerical Seminary 0", None, "Sleep", ("Charm", 2, None)),
        ("Clerical Seminary 0", None, "Fireball", ("Evocation", 3, None)),
        ("Clerical Seminary 0, Spell (Sleep) 0", None, "Sleep", ("Enchantment", 1, None)),
        ("Clerical Seminary 0", ("Song", 4, None), "Sleep", ("Charm", 2, None)),
        ("Clerical Seminary 0", ("Song", 4, None), "Fireball", ("Song", 4, None)),
        ("Clerical Seminary 0", ("Sun", 4, None), "Sleep", ("Sun", 4, None)),
        ("Clerical Seminary 0", ("Sun", 4, None), "Fireball", ("Sun", 4, None)),
        ("", ("Song", 4, None), "Identify", ("Song", 4, 4800)),  # the SRD's 8 hours
        ("", ("Song", 4, 7), "Identify", ("Song", 4, 7)),
        ("", None, "Summon Monster I", ("Conjuration", 1, 10)),
        ("Clerical Seminary 0", None, "Summon Monster I", ("Summoning", 1, None)),  # a round is a prayer's usual time
    ],
)
def test_which_version_of_a_spell_is_cast(more, noted, name, spell):
    sheet = made(more)
    if noted:
        sheet = sheet.but(spells={name: Spell(school=noted[0], level=noted[1], segments=noted[2])})
    found = spells.version(sheet, name, RULES)
    assert (found.school, found.level, found.segments) == spell

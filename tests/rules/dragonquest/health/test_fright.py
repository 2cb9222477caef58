"""The fright and awe tables, row by row (§54)."""

import pytest

from rules.dragonquest.health import fright
from rules.durations import DAY, HOUR, MINUTE
from rules.errors import Refusal
from tests.rules.dragonquest.heroes import DQ, exactly, hero, hurt, rested, scene

HERO = hero()


def faced(rolled, sheet=HERO, *, beauty=None, modifier=0, awe=False):
    return exactly(rolled, lambda scene: fright.face(sheet, beauty, modifier, scene, awe=awe)).sheet


def shaken(sheet, rolled, *, helped=False):
    state = exactly(rolled, lambda scene: fright.shake_off(sheet, scene, helped=helped)).sheet.fright
    return state and state.result


@pytest.mark.parametrize(
    ("beauty", "will", "chance"),
    [(0, 15, 15), (1, 15, 15), (4, 15, 60), (4, 25, 99), (27, 15, 60), (29, 15, 52), (33, 15, 22), (40, 15, 7)],
)
def test_beauty_sets_the_willpower_check(beauty, will, chance):
    assert faced(f"d100: {chance}", hero(WP=will), beauty=beauty).fright is None
    failed = faced(f"d100: {chance + 1} 21", hero(WP=will), beauty=beauty)
    assert failed.fright.result == ("Enamoured" if beauty > 26 else "Berserk")


@pytest.mark.parametrize("beauty", [5, 26])
def test_ordinary_looks_call_for_no_check(beauty):
    with pytest.raises(Refusal, match=r"4 or less.*27 or more"):
        faced(None, beauty=beauty)


@pytest.mark.parametrize(
    ("awe", "lowest", "highest", "result", "helpless"),
    [
        (False, 1, 20, "Wary", False),
        (False, 21, 25, "Berserk", False),
        (False, 26, 75, "Panic", False),
        (False, 76, 90, "Frozen", True),
        (False, 91, 95, "Hysterical", True),
        (False, 96, 100, "Catatonic", True),
        (True, 1, 20, "Awed", False),
        (True, 26, 76, "Panic", False),
        (True, 77, 90, "Humbled", True),
        (True, 96, 100, "Catatonic", True),
    ],
)
def test_the_lasting_results(awe, lowest, highest, result, helpless):
    for roll in (lowest, highest):
        after = faced(f"d100: {roll}", awe=awe)
        assert (after.fright.result, bool(after.helpless), after.unconscious) == (result, helpless, False)
        assert (after.endurance, after.fatigue) == (15, 20)


def test_each_earlier_result_adds_once_for_a_day():
    """The book's example: hysterical, catatonic and hysterical again come to +20."""
    shocked = faced("d100: 71", faced("d100: 86", faced("d100: 91")))
    assert [faced(f"d100: {roll}", shocked).fright.result for roll in (5, 6)] == ["Berserk", "Panic"]
    for seconds, kind, result in [
        (DAY - 1, "rest", "Panic"),
        (DAY, "rest", "Wary"),
        (8 * HOUR - 1, "sleep", "Panic"),
        (8 * HOUR, "sleep", "Wary"),
    ]:
        assert faced("d100: 6", rested(shocked, seconds, kind)).fright.result == result


def test_a_faint_costs_five_fatigue_and_lasts_until_a_willpower_roll():
    out = faced("d100: 100 16 15", modifier=1)
    assert (out.fatigue, out.clocks.knocked_out) == (15, 2 * MINUTE)


def test_a_collapse():
    out = faced("d100: 100", hero(EN=18), modifier=11)
    assert (out.usable_fatigue, out["PS"], out.endurance, out.clocks.knocked_out) == (0, 13, 16, 12 * MINUTE)
    assert [rested(out, seconds)["PS"] for seconds in (22 * HOUR - 1, 22 * HOUR)] == [13, 15]


@pytest.mark.parametrize("wounds", [0, 5])
def test_a_heart_attack_leaves_no_endurance_or_fatigue(wounds):
    out = faced("d100: 100", hurt(HERO, wounds, "endurance"), modifier=16)
    assert (out.endurance, out.usable_fatigue, out["PS"], out.dead) == (0, 0, 10, False)


def test_a_faint_from_awe_lasts_d10_and_six_minutes():
    assert faced("d100: 100; d10: 3", modifier=1, awe=True).clocks.knocked_out == 9 * MINUTE


@pytest.mark.parametrize(
    ("first", "awe", "then", "result"),
    [
        (50, False, "45", None),
        (50, False, "46", "Panic"),
        (80, False, "16", "Frozen"),
        (80, False, "15 50", "Wary"),
        (80, False, "15 51", "Berserk"),
        (91, False, "15 45", "Berserk"),
        (91, False, "15 46", "Panic"),
        (80, True, "15", None),
        (91, True, "15 50", "Awed"),
        (91, True, "15 51", "Enamoured"),
        (91, True, "15 56", "Panic"),
    ],
)
def test_recovery_and_what_follows(first, awe, then, result):
    assert shaken(faced(f"d100: {first}", awe=awe), f"d100: {then}") == result


def test_a_creatures_fright_ends_on_the_check_that_failed():
    wary = faced("d100: 31 1", beauty=2)
    assert [shaken(wary, f"d100: {roll}") for roll in (30, 31)] == [None, "Wary"]


def test_a_slap_needs_no_willpower():
    assert shaken(faced("d100: 80"), "d100: 50", helped=True) == "Wary"


def test_a_berserks_changes_end_with_it():
    berserk = faced("d100: 21")
    assert len(berserk.effects) == 1
    assert fright.shake_off(berserk, scene("d100: 1")).sheet.effects == ()


def test_a_rule_may_call_for_a_roll():
    assert [fright.roll(HERO, scene(f"d100: {roll}")).sheet.fright.result for roll in (20, 21)] == ["Wary", "Berserk"]


@pytest.mark.parametrize(
    ("sheet", "modifier", "awe", "line"),
    [
        (HERO, 0, False, "Fright table 30: Panic"),
        (HERO, -15, True, "Awe table 15 (30, −15 modifier): Awed"),
        (faced("d100: 80"), 5, False, "Fright table 45 (30, +5 modifier, +10 for earlier shocks): Panic"),
        (faced("d100: 80"), 0, True, "Awe table 30: Panic"),
    ],
)
def test_the_roll_is_shown_with_its_parts_and_each_table_keeps_its_own_shocks(sheet, modifier, awe, line):
    report = fright.face(sheet, None, modifier, scene("d100: 30"), awe=awe).report
    assert (report.working[0], report.overheard) == (line, report.headline)


def test_a_fright_is_the_usual_table():
    assert fright.face(HERO, None, 0, scene("d100: 1")).report.headline == "Wary: Hero"


def test_a_shock_lasts_a_day_from_when_it_came():
    shocked = faced("d100: 80", rested(HERO, 2 * DAY))
    assert faced("d100: 11", rested(shocked, HOUR)).fright.result == "Berserk"


def test_a_rules_roll_after_a_spell_is_shaken_off_on_three_times_willpower():
    wary = fright.roll(HERO, scene("d100: 1")).sheet
    assert [shaken(wary, f"d100: {roll}") for roll in (45, 46)] == [None, "Wary"]


def test_willpower_has_its_ceiling():
    """4 × 25 is held to 70 + 25 + 4."""
    assert fright.face(hero(WP=25), 4, 0, scene("d100: 1")).report.working == ["4 × WP: rolled 1 against 99%"]


@pytest.mark.parametrize(
    ("endurance", "minutes", "hours"), [(15, 15, 25), (29, 1, 11), (30, 1, 10), (39, 1, 1), (45, 1, 1)]
)
def test_a_collapse_lasts_a_minute_and_an_hour_at_least(endurance, minutes, hours):
    outcome = fright.face(hero(EN=endurance), None, 11, scene("d100: 100"))
    assert (outcome.sheet.clocks.knocked_out, outcome.sheet.effects[0].seconds) == (minutes * MINUTE, hours * HOUR)
    assert f"Unconscious for {minutes} min" in outcome.report.working


def test_a_heart_attack_kills_nobody_outright_and_heals_no_wound():
    """EN 15 falls to 10, and the 12 wounds to the 10 that leave 0."""
    out = faced("d100: 100", hurt(HERO, 12, "endurance", "d100: 1"), modifier=16)
    assert (out.endurance, out.dead) == (0, False)


@pytest.mark.parametrize(("rolls", "minutes"), [("15", 1), (" ".join(["16"] * 59), 60)])
def test_a_faint_lasts_from_a_minute_to_an_hour(rolls, minutes):
    assert faced(f"d100: 100 {rolls}", modifier=1).clocks.knocked_out == minutes * MINUTE


@pytest.mark.parametrize(("follows", "result"), [(26, "Awed"), (27, "Enamoured"), (95, "Panic"), (96, "Hysterical")])
def test_what_follows_the_catatonia_of_awe(follows, result):
    assert shaken(faced("d100: 96", awe=True), f"d100: {follows}", helped=True) == result


def test_ending_a_fright_leaves_other_effects():
    blessed = DQ.effects.begin(HERO, "Charm", "PS +1", None, scene()).sheet
    calm = fright.shake_off(faced("d100: 21", blessed), scene("d100: 1")).sheet
    assert [each.name for each in calm.effects] == ["Charm"]


def test_the_unafraid_have_nothing_to_shake_off():
    with pytest.raises(Refusal, match="not frightened"):
        shaken(HERO, None)

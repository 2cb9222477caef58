"""§2.4, §3.2: distances and what they cost. Alice walks 9 m a segment, steps by 6, and has 17 PEP and Con 16."""

import pytest

from rules.action import Exertion
from rules.errors import Refusal
from rules.report import Tone
from rules.rising import RISING
from rules.rising.health import movement
from tests.rules.rising.alice import ALICE, HOUR, made, played, scene
from tests.rules.rising.combat.bouts import joined, marked, under


@pytest.mark.parametrize(
    ("pace", "seconds", "metres", "pep"),
    [
        ("walking", HOUR, "5,400", 1),
        ("jogging", HOUR, "9,000", 3),
        ("running", 600, "2,100", 3),
        ("sprinting", 100, "450", 5),
    ],
)
def test_the_ground_covered_in_a_time(pace, seconds, metres, pep):
    outcome = played(RISING.fatigue, ALICE, Exertion(activity=pace, seconds=seconds))
    assert (outcome.report.working[0], outcome.sheet.now("PEP")) == (f"{metres} m covered", 17 - pep)
    assert outcome.report.overheard == outcome.report.headline


def test_a_round_of_fighting_begun_is_paid_for():
    assert played(RISING.fatigue, ALICE, Exertion(activity="combat", seconds=121)).sheet.now("PEP") == 14


@pytest.mark.parametrize(
    ("amount", "headline"), [("0", "spends 0"), ("1", "spends 1"), ("-1", "regains 1"), ("-9", "regains 3")]
)
def test_energy_by_the_amount_says_what_really_moved(amount, headline):
    assert (
        played(RISING.fatigue, ALICE.with_points("PEP", 14), Exertion(amount)).report.headline
        == f"Alice {headline} PEP"
    )


def test_the_unconscious_regain_no_energy():
    fallen = ALICE.with_points("PEP", 0).but(unconscious=True)
    assert played(RISING.fatigue, fallen, Exertion("0")).report.headline == "Alice spends 0 PEP"
    with pytest.raises(Refusal, match="until they wake"):
        played(RISING.fatigue, fallen, Exertion("-1"))


@pytest.mark.parametrize(("metres", "time"), [(900, "100 segments"), (901, "10 minutes 6 seconds")])
def test_a_long_walk_is_told_in_minutes(metres, time):
    report = played(movement.move, ALICE, metres, None, 0, 0).report
    assert (report.headline, report.tone) == (f"Alice covers {metres} m in {time}", Tone.PLAIN)


@pytest.mark.parametrize(
    ("face", "extra", "change", "segments"),
    [
        (8, 0, "+2", 11),  # 5 segments at 29 m, then 155 m at 27
        (7, 0, "+0", 12),
        (4, 0, "+0", 12),
        (3, 0, "−2", 12),  # 5 at 25, then 175 m at 27
        (6, 3, "+2", 11),  # half of 3 PEP is 2
        (5, 4, "+0", 12),
    ],
)
def test_a_sprint_of_300_m_pushed_by_4(face, extra, change, segments):
    outcome = played(movement.move, made("PEP 40"), 300, "sprinting", 4, extra, rolled=f"d20: {face}")
    assert outcome.report.working[0].endswith(f"against 20: {change} m a segment")
    assert outcome.report.headline == f"Alice covers 300 m in {segments} segments"
    assert (outcome.sheet.now("PEP"), outcome.report.tone is Tone.BAD) == (40 - extra - 4, change == "−2")


@pytest.mark.parametrize(("metres", "segments"), [(64, 2), (160, 5), (161, 6), (187, 6), (188, 7)])
def test_a_sprinters_burst_lasts_5_segments(metres, segments):
    """At 32 m a segment, and then at 27."""
    report = played(movement.move, ALICE, metres, "sprinting", 10, 0, rolled="d20: 20").report
    assert report.headline.endswith(f"in {segments} segments")


def test_a_burst_that_fails_badly_brings_one_to_a_stand():
    report = played(movement.move, ALICE, 27, "sprinting", 60, 0, rolled="d20: 20").report
    assert (report.headline, report.working[1]) == ("Alice covers 27 m in 6 segments", "0 m a segment")


def test_an_effect_on_checks_helps_a_burst():
    report = played(movement.move, under(ALICE, "checks +2"), 9, None, 2, 0, rolled="d20: 4").report
    assert "Con check: d20 [4] + 16 +0 against 20: +1 m a segment" in report.working


@pytest.mark.parametrize(("pace", "metres", "pep"), [("walking", 27, 17), ("sprinting", 81, 16)])
def test_a_move_in_a_fight_goes_on_the_clock_and_a_walk_is_free(pace, metres, pep):
    after = played(movement.move, joined(ALICE), metres, pace, 0, 0).sheet
    assert (after.bout.declared.segments, after.now("PEP")) == (3, pep)


def test_only_in_a_fight_must_one_stand_up_first():
    assert played(movement.move, ALICE.but(prone=True), 9, None, 0, 0).sheet.now("PEP") == 16
    with pytest.raises(Refusal, match="Stand up first"):
        played(movement.move, joined(ALICE).but(prone=True), 9, None, 0, 0)


def test_a_move_runs_effects_down():
    assert played(movement.move, under(ALICE, "AC +1", "1 minute"), 27, None, 0, 0).sheet.effects[0].seconds == 42


def test_the_days_walking_adds_up():
    def walked(sheet, seconds):
        return played(RISING.fatigue, sheet, Exertion(activity="walking", seconds=seconds)).sheet

    ten_hours = walked(walked(made("PEP 60"), 4 * HOUR), 6 * HOUR)
    assert (ten_hours.activity, walked(ten_hours, 1).activity) == ("active", "strenuous")


def test_with_no_pep_one_can_still_walk():
    spent = ALICE.with_points("PEP", 0)
    assert played(movement.move, spent, 9, None, 0, 0).report.headline == "Alice covers 9 m in 1 segment"
    with pytest.raises(Refusal, match="can only walk"):
        played(movement.move, spent, 9, "jogging", 0, 0)


def test_worn_armour_is_no_load_and_a_wound_slows_the_base_rate():
    weak = made(stats="Str 10 Dex 10 Con 10 Int 10 Wis 10 Cha 10")
    mailed = RISING.gear.add(weak, scene(), "Chain mail", weight="20", equip=True).sheet
    assert [movement.rates(sheet) for sheet in (mailed, marked(weak, "HP", 3))] == [(9, 6), (8, 6)]


@pytest.mark.parametrize(("face", "change"), [(10, "+2"), (9, "+0")])
def test_a_disabled_head_takes_2_from_the_check_to_go_faster(face, change):
    """Con 16, less 4 for the speed and 2 for the head, makes 20 on a 10."""
    runner = made("PEP 40").but(injuries=("head",))
    outcome = played(movement.move, runner, 300, "sprinting", 4, 0, rolled=f"d20: {face}")
    assert outcome.report.working[1].endswith(f"−6 against 20: {change} m a segment")

"""§6.3–6.6: what an attack may be, its roll, and its wound."""

import pytest

from rules.errors import Refusal
from rules.fight import Blow
from rules.report import Tone
from rules.rising.combat import manners
from rules.rising.combat.criticals import Aim, Verdict
from rules.rising.sheet import Working
from tests.rules.rising.alice import edited, made, played
from tests.rules.rising.combat.bouts import (
    ALICE,
    ARCHER,
    BOB,
    COMBAT,
    TENS,
    blow,
    fighter,
    having,
    joined,
    landed,
    poised,
    said,
    swing,
    under,
)

CROSSBOW = fighter(weapon="Light crossbow")
"""Its short range is 72 m, and Strength adds nothing."""
WEAK_ARCHER = edited(ARCHER, "Str 6")


def declared(attacker, manner=None, **more):
    return played(COMBAT.attack, attacker, Blow(manner=manner, **more), BOB).report


def test_a_manner_is_read_with_its_number():
    assert manners.read("fast; wait:1000, braced", ["fast"], ["wait", "braced"]) == {
        "fast": 1,
        "wait": 1000,
        "braced": 1,
    }
    assert manners.read("wait 1", [], ["wait"]) == {"wait": 1}
    assert manners.written({"fast": 1, "wait": 2}) == "fast, wait 2"


@pytest.mark.parametrize(
    ("attacker", "manner", "why"),
    [
        (ALICE, "fast 2", "takes no number"),
        (ALICE, "wait 0", "Wait"),
        (ALICE, "wait 1001", "1,000"),
        (ALICE, "hasty, careful", "only one of"),
        (ALICE, "hasty", "“hasty” is only for missiles"),
        (ARCHER, "subdual", "“subdual” is only for melee"),
        (ARCHER, "melee", "no use in melee"),
        (CROSSBOW, "braced 4", "at most 3 rounds"),
        (joined(CROSSBOW), "braced 1", "out of a fight"),
        (ARCHER, "braced 1", "not with a bow"),
        (ALICE.but(injuries=("leg",)), "charge", "disabled leg"),
        (fighter(weapon="Dagger"), "called artery", "slashing"),
        (ALICE, "energy", "goes with a charge"),
        (joined(ALICE).in_bout(stunned=True), None, "is stunned"),
        (ALICE.with_points("PEP", 0), None, "With no PEP"),
    ],
)
def test_an_attack_that_is_refused(attacker, manner, why):
    with pytest.raises(Refusal, match=why):
        declared(attacker, manner)


def test_three_rounds_of_bracing_are_worth_6():
    report = declared(CROSSBOW, "braced 3")
    assert (report.prompts[0].choices[0].chance, said(report)) == ("AC 6", ["It takes d6+36 segments."])


@pytest.mark.parametrize(
    ("attacker", "manner", "short"),
    [
        (CROSSBOW, None, 72),
        (WEAK_ARCHER, None, 45),  # weakness takes nothing off
        (edited(ARCHER, "Str 15"), None, 75),  # 45, and two thirds more
        (having(ALICE, "Throw Weapon"), "thrown", 12),  # 9, and a third more
        (having(ARCHER, "Throw Weapon"), None, 60),
    ],
)
def test_the_three_ranges_of_a_missile(attacker, manner, short):
    distances = (short, short + 1, 2 * short, 2 * short + 1, 3 * short)
    shown = [declared(attacker, manner, distance=metres).prompts[0].choices[0].chance for metres in distances]
    assert shown == ["AC 12", "AC 14", "AC 14", "AC 16", "AC 16"]
    with pytest.raises(Refusal, match=f"only {3 * short} m"):
        declared(attacker, manner, distance=3 * short + 1)


def test_a_thrown_sword_has_no_range_to_measure():
    with pytest.raises(Refusal, match="no Range"):
        declared(ALICE, "thrown", distance=3)


@pytest.mark.parametrize(("metres", "modifier"), [(0, "+3"), (1, "+1"), (3, "−2"), (9, "−2")])
def test_table_19_by_the_metre(metres, modifier):
    lines = blow("d20: 2", attacker=fighter(weapon="Dagger"), distance=metres).lines
    assert lines[0] == f"Dagger: +1 Fitness, {modifier} distance"


@pytest.mark.parametrize(("modifier", "shown"), [("break weapon", "−4"), ("guarded weapon", "−8")])
def test_striking_at_a_weapon(modifier, shown):
    assert f"To hit: d20 [10] {shown} = {10 - int(shown[1])}: miss" in blow("d20: 10", modifier=modifier).lines


@pytest.mark.parametrize(
    ("size", "armour_class"),
    [("diminutive", 18), ("tiny", 16), ("small", 14), ("large", 10), ("gargantuan", 6), ("colossal", 4)],
)
def test_a_missile_finds_the_large_more_easily(size, armour_class):
    assert blow("d12: 1 2", attacker=ARCHER, defender=BOB.but(size=size)).lines[2].startswith(f"AC {armour_class}:")


@pytest.mark.parametrize(
    ("rolled", "verdict"),
    [
        ("d20: 7", Verdict("Miss", 0, 0, -2)),
        ("d20: 9", Verdict("Hit", 0, 1, 0)),
        ("d20: 19", Verdict("Hit", 0, 1, 10)),
        ("d20: 20 1", Verdict("Hit", 0, 1, 11)),
        ("d20: 20 19 1", Verdict("Critical hit", 1, 1, 11)),
        ("d20: 20 18", Verdict("Critical hit", 1, 1, 11)),
        ("d20: 20 19 8", Verdict("Critical hit", 2, 0, 11)),
    ],
)
def test_figure_2_at_plus_3_against_ac_12(rolled, verdict):
    assert played(lambda where: Aim(3, 12).roll(Working(where)), rolled=rolled) == verdict


def test_a_missiles_critical_range_fills_table_17_at_the_twenty_second():
    """Table 17 has 23 results, and the range starts at 1."""
    killed = blow("d12:" + " 6 7" * 22, attacker=ARCHER)
    assert (killed.verdict, killed.defender.now("HP"), killed.defender.dead) == ("Instant kill", -10, True)


@pytest.mark.parametrize(("dice", "result"), [("6 6", "hit"), ("7 7", "hit"), ("6 7 1 2", "critical hit")])
def test_only_a_13_is_a_missiles_first_critical(dice, result):
    rolled = f"d12: {dice}" + ("; d7: 1" if result == "hit" else "")
    assert blow(rolled, attacker=having(ARCHER, "Improved Critical")).lines[1].endswith(f": {result}")


@pytest.mark.parametrize(
    ("rolled", "headline", "tone"),
    [
        ("d20: 11", "Miss: Alice misses Bob", Tone.BAD),
        ("d20: 12; d10: 1", "Hit: Alice hits Bob", Tone.GOOD),
        ("d20: 20 2", "Critical hit: Alice hits Bob", Tone.TRIUMPH),
        ("d20: 1 2", "Fumble: Alice misses Bob", Tone.DISASTER),
    ],
)
def test_how_a_blow_is_told(rolled, headline, tone):
    report = blow(rolled).report
    assert (report.headline, report.tone) == (headline, tone)


def test_the_working_of_a_critical_after_a_wait():
    lines = blow("d3: 3; d20: 20 20 12; d10: 4", "wait 3", fighter(bonus=4)).lines
    assert lines[:2] == [
        "Sabre: −1 slashing, +1 Fitness, +4 skill, +2 opening, d3−1",
        "To hit: d20 [20] +6 = 26: critical hit",
    ]
    assert lines[4:6] == ["Greatest damage: 2 × 10", "Damage: 1d10 [4] = 4"]


@pytest.mark.parametrize(
    ("attacker", "rolled", "manner", "strays"),
    [
        (ARCHER, "d12: 5 5", "into melee", True),  # AC 10, against 12
        (ARCHER, "d12: 8 9", "into melee", False),  # AC 9
        (ARCHER, "d12: 5 5", "", False),
        (ARCHER, "d12: 1 1 5 5", "into melee", False),
    ],
)
def test_a_near_miss_strays_only_in_a_melee(attacker, rolled, manner, strays):
    assert ("It hits something else in the melee." in landed(rolled, manner, attacker).lines) == strays


def test_a_deflected_arrow_hits_nothing_else():
    met = landed("d12: 6 6; d60: 60", "into melee", ARCHER, having(BOB, "Deflect Arrows"))
    assert (met.verdict, "It hits something else in the melee." in met.lines) == ("Miss", False)


@pytest.mark.parametrize(
    ("defender", "manner", "lost"),
    [
        (poised(BOB, soak=1), "", 4),
        (poised(BOB, soak=1), "unaware", 5),
        (poised(BOB, soak=1).but(prone=True), "", 5),
        (poised(BOB, soak=1, passive=True), "", 5),
    ],
)
def test_energy_lessens_a_blow_only_for_the_upright_and_aware(defender, manner, lost):
    assert 100 - landed("d20: 12; d10: 5", manner, defender=defender).defender.now("HP") == lost


@pytest.mark.parametrize(("hp", "manner", "silent"), [(2, "called silent", True), (2, "called", False)])
def test_a_silent_kill(hp, manner, silent):
    met = blow("d20: 20 20 2", manner, defender=edited(BOB, f"HP {hp}"))
    assert met.report.headline == "Critical hit: Alice hits Bob, who dies"
    assert ("They fall without a sound." in met.lines) == silent


def test_one_who_stays_up_is_not_silenced():
    assert "They fall without a sound." not in blow("d20: 20 20 2", "called silent").lines


@pytest.mark.parametrize(("before", "after"), [(0, 20), (15, 20), (25, 25)])
def test_an_arterys_save_starts_at_the_damage_and_never_eases(before, after):
    assert blow("d20: 20 20 2", "called artery", defender=BOB.but(artery=before)).defender.artery == after


def test_an_artery_opened_through_armour_starts_at_1():
    assert blow("d20: 20 20 2", "called artery", defender=edited(BOB, "DR 50")).defender.artery == 1


def test_a_shot_at_the_hand_takes_only_the_first_weapon():
    paired = made("HP 100", name="Bob", stats=TENS, items=["Sabre", "Dagger"])
    after = blow("d20: 20 20 2", "called hand", defender=paired).defender
    assert [item.equipped for item in after.items] == [False, True]
    assert [item.equipped for item in blow("d20: 20 20 2", "called ear", defender=paired).defender.items] == [True] * 2


def test_a_sheet_keeps_the_last_30_injuries():
    battered = BOB.but(injuries=("eye", *["ear"] * 29))
    assert blow("d20: 20 20 2", "called leg", defender=battered).defender.injuries == (*["ear"] * 29, "leg")


def test_a_weapon_that_is_sure_rolls_only_its_damage():
    met = blow("d6: 4", attacker=fighter("Str 10", "Dagger: Damage 1d6, Use: sure"))
    assert (met.verdict, met.defender.now("HP")) == ("Hit", 96)


def test_the_helpless_are_attacked_fast():
    assert blow("d20: 2", defender=BOB.but(unconscious=True)).lines[0] == "It takes d3+1 segments."


def test_a_defence_spoils_the_defenders_own_attack():
    busy = joined(BOB).in_bout(action=swing("Alice"))
    assert "The defence spoils attacking Alice." in landed("d20: 10 2", defender=busy, defence="Parry").lines


def test_an_effect_on_force_is_named_only_for_a_weapon_that_it_drives():
    assert "Force includes +2 Charm" in blow("d20: 12; d11: 1", attacker=under(ALICE, "Force +2")).lines
    assert "Force includes +2 Charm" not in blow("d12: 6 6; d8: 1", attacker=under(CROSSBOW, "Force +2")).lines


@pytest.mark.parametrize(("face", "meaning"), [(18, "another critical"), (17, "adds a damage roll")])
def test_a_multiplier_of_3_widens_the_range_by_2(face, meaning):
    rolled = f"d20: 20 {face}" + (" 2" if face == 18 else "; d10: 1")
    assert blow(rolled, attacker=fighter(weapon="Battleaxe")).lines[2].endswith(meaning)


def test_a_called_shot_is_named_and_tells_on_a_critical_then_a_plain_hit():
    met = blow("d20: 20 12; d10: 1", "called leg", ALICE, edited(BOB, "AC 5"))
    assert "Sabre: −1 slashing, +1 Fitness, −6 called leg" in met.lines
    assert met.defender.injuries == ("leg",)


@pytest.mark.parametrize(
    ("manner", "rolled", "lost"),
    [
        ("called eye", "d5: 1; d4: 1; d5: 4", 12 + 5 + 4),
        ("called eye, maximize attack", "", 12 + 12 + 5),
    ],
)
def test_a_shot_at_the_eye_adds_one_bare_die(manner, rolled, lost):
    """Force makes 2d4+3 into d5+d4+3, which is at most 12."""
    attacker = having(fighter(weapon="Dagger: Damage 2d4+3", bonus=10), "Maximize Attack")
    assert 100 - blow(f"d20: 20 12; {rolled}", manner, attacker).defender.now("HP") == lost


@pytest.mark.parametrize(("group", "penalty"), [("", "−4"), ("Broad Group (Swords) 0", "−2")])
def test_a_weapon_without_its_skill(group, penalty):
    assert blow("d20: 2", attacker=made(group, items=["Sabre"])).lines[0].endswith(f"{penalty} untrained")

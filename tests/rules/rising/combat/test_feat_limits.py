"""§5.1, Table 11: when each combat feat applies, and when it just fails to."""

import pytest

from rules.errors import Refusal
from rules.rising.combat import feats, surges
from rules.rising.records import Openings
from tests.rules.rising.alice import edited, made, played
from tests.rules.rising.combat.bouts import ALICE, ARCHER, BOB, blow, fighter, having, joined, landed, poised, under

FRAIL = edited(BOB, "HP 1, Con 1")
"""Any hit of 2 or more kills him."""
SNEAK = "Sneak Attack/Backstab"


def test_the_feats_that_are_suggested():
    assert feats.offered(ALICE) == []
    assert feats.offered(having(ALICE, "Cleave", "Power Attack", SNEAK)) == ["cleave", "power attack 2", "sneak attack"]


@pytest.mark.parametrize(
    ("attacker", "manner", "why"),
    [
        (ALICE, "backstab", "doesn't have Sneak Attack"),
        (ALICE, "feint", r"doesn't have Feint for Sabre\."),
        (ALICE, "cleave", r"doesn't have Cleave\."),
        (ALICE.but(openings=Openings(cleave=True)), "feint", "doesn't have Feint"),
        (having(ALICE, "Power Attack"), "power attack 21", "up to 20"),
        (having(ARCHER, "Feint"), "feint", "only for melee"),
        (joined(having(ALICE, "Combat Reflexes")), "combat reflexes 2", "none under way"),
    ],
)
def test_a_feat_that_is_refused(attacker, manner, why):
    with pytest.raises(Refusal, match=why):
        blow(None, manner, attacker)


def test_power_attack_trades_up_to_20():
    met = blow("d20: 20 2", "power attack 20", having(ALICE, "Power Attack"))
    assert met.defender.now("HP") == 100 - (10 + 20)


@pytest.mark.parametrize(("feat", "foes"), [("Arching Strike", 2), ("Attack-Through", 6), ("Whirlwind Attack", 6)])
def test_a_sweep_reaches_so_many_foes_once_each(feat, foes):
    manner = feat.lower()
    first = blow("d20: 2", manner, having(ALICE, feat))
    assert any(line.startswith(f"It can reach {foes - 1} more foe") for line in first.lines)
    assert feats.following_up(first.attacker, {manner: 1}, "Bob") is None
    alice = first.attacker
    for number in range(foes - 1):
        alice = blow("d20: 2", manner, alice, BOB.but(name=f"Foe {number}")).attacker
    assert len(alice.openings.struck) == foes
    assert feats.following_up(alice, {manner: 1}, "Cy") is None


def test_cleave_comes_once_a_round_and_great_cleave_without_limit():
    ready = joined(having(ALICE, "Cleave")).but(openings=Openings(cleave=True))
    after = blow("d20: 12; d10: 5", "cleave", ready, FRAIL).attacker
    assert (after.openings.cleave, after.bout.cleaved) == (False, True)
    assert not landed("d20: 12; d10: 5", "", after, FRAIL).attacker.openings.cleave
    assert blow("d20: 12; d10: 5", "cleave", having(ready, "Great Cleave"), FRAIL).attacker.openings.cleave


@pytest.mark.parametrize(
    ("hp", "rolled", "felled"),
    [
        (5, "d20: 12; d10: 4; d8: 7 7 7", False),
        (5, "d20: 12; d10: 5; d8: 7 7 7 7 7 7; d20: 20; d4: 1", True),  # at 0, though conscious
        (1, "d20: 12; d10: 1; d8: 7 7 7 7 7 7; d20: 20; d4: 1", True),
        (0, "d20: 12; d10: 1; d8: 7 7 7 7 7 7; d20: 20; d4: 1", False),  # he was down already
        (0, "d20: 12; d10: 1; d8: 7 7 7 7 7 7; d20: 1", True),
    ],
)
def test_a_foe_is_felled_on_reaching_0_or_fainting(hp, rolled, felled):
    met = blow(rolled, attacker=having(ALICE, "Cleave"), defender=BOB.with_points("HP", hp))
    assert met.attacker.openings.cleave == felled


def test_an_arrow_never_cleaves():
    assert not blow("d12: 6 6; d7: 5", attacker=having(ARCHER, "Cleave"), defender=FRAIL).attacker.openings.cleave


@pytest.mark.parametrize(
    ("feat", "rolled", "line", "lost"),
    [
        ("Deathblow", "d20: 12; d2: 1", "Deathblow: d2 [1], so it misses", 0),
        ("Deathblow", "d20: 12; d2: 2; d10: 7", "Deathblow: 7 × 2 = 14", 14),
        ("Spirited Charge", "d20: 11; d10: 7", "Spirited Charge: 7 × 2 = 14", 14),
        ("Attack-Through", "d20: 12; d10: 7", "Attack-Through: half of 7 = 4", 4),
        ("Maximize Attack", "d20: 20 12", "Greatest damage: 2 × 10", 20),
    ],
)
def test_doubled_halved_and_greatest_damage(feat, rolled, line, lost):
    met = blow(rolled, feat.lower(), having(ALICE, feat))
    assert line in met.lines
    assert 100 - met.defender.now("HP") == lost


@pytest.mark.parametrize(("extra", "face", "added"), [("1d6+2", 3, 5), ("1d6-2", 3, 1), ("1d6-2", 1, 0)])
def test_added_dice_never_heal(extra, face, added):
    met = blow(f"d20: 12; d10: 4; d6: {face}", attacker=fighter(weapon=f"Sabre: Extra: {extra}"))
    assert f"Extra: {extra} [{face}] = {added}" in met.lines
    assert met.defender.now("HP") == 96 - added


@pytest.mark.parametrize(
    ("magic", "face", "verdict"), [(0, 10, "Hit"), (0, 11, "Miss"), (2, 12, "Hit"), (2, 13, "Miss")]
)
def test_a_magic_arrow_is_harder_to_deflect(magic, face, verdict):
    rolled = f"d12: 6 6; d60: {face}" + ("; d7: 1" if verdict == "Hit" else "")
    archer = fighter(weapon=f"Bow: Magic {magic}")
    assert blow(rolled, attacker=archer, defender=having(BOB, "Deflect Arrows")).verdict == verdict


@pytest.mark.parametrize(
    ("defender", "manner"),
    [
        (having(BOB, "Deflect Arrows"), "unaware"),
        (poised(having(BOB, "Deflect Arrows"), passive=True), None),
        (having(BOB, "Arrow Cutting"), None),  # with nothing in hand
    ],
)
def test_who_cannot_deflect_an_arrow(defender, manner):
    assert blow("d12: 6 6; d7: 1", manner, ARCHER, defender).verdict == "Hit"


def test_an_arrow_is_cut_with_a_melee_weapon():
    cutter = having(ALICE, "Arrow Cutting").but(name="Bob")
    assert blow("d12: 6 6; d60: 11", attacker=ARCHER, defender=cutter).verdict == "Miss"


@pytest.mark.parametrize(
    ("manner", "used", "rolled", "left"),
    [
        (None, 0, "d10: 9; d60: 51; d8: 7 7 7", 4),  # half of 9 is 5
        (None, 0, "d10: 8; d8: 7 7 7", 1),
        (None, 1, "d10: 9; d8: 7 7 7 7 7 7; d20: 1", 0),
        ("unaware", 0, "d10: 9; d8: 7 7 7 7 7 7; d20: 1", 0),
    ],
)
def test_a_defensive_roll_is_kept_for_the_last_9_hp(manner, used, rolled, left):
    bob = having(BOB, "Defensive Roll").with_points("HP", 9).using("Defensive Roll", used)
    assert blow(f"d20: 12; {rolled}", manner, defender=bob).defender.now("HP") == left


@pytest.mark.parametrize(
    ("defender", "manner", "rolled", "left", "used"),
    [
        (edited(BOB, "DR 2"), "", "d10: 9", 1, False),
        (edited(BOB, "DR 2"), "", "d10: 10; d60: 51", 5, True),  # half of 10, less 2
        (under(BOB, "armour +2"), "", "d10: 9", 1, False),
        (poised(BOB, soak=1), "", "d10: 8", 1, False),
        (BOB, "subdual", "d10: 8; d4: 4", 4, False),
    ],
)
def test_a_defensive_roll_is_kept_if_what_gets_through_leaves_one_of_8_hp(defender, manner, rolled, left, used):
    bob = having(defender, "Defensive Roll").with_points("HP", 8)
    after = landed(f"d20: 14; {rolled}; d8: 7 7 7", manner, defender=bob).defender
    assert (after.now("HP"), "Defensive Roll" in after.today) == (left, used)


@pytest.mark.parametrize(
    ("rolled", "crushed"),
    [("d10: 3", False), ("d10: 4; d60: 51", False), ("d10: 4; d60: 50; d4: 3", True)],
)
def test_a_crushing_blow_takes_a_fifth_of_the_hp(rolled, crushed):
    met = landed(f"d20: 12; {rolled}", "", having(ALICE, "Crushing Blow"), joined(edited(BOB, "HP 20")))
    bout = met.defender.bout
    assert (bout.stunned, bout.pinned, met.attacker.openings.cleave) == (crushed,) * 3
    assert bout.free_in == (3 if crushed else None)


def test_a_crushing_blow_opens_a_cleave_without_that_feat():
    crusher = landed(
        "d20: 12; d10: 4; d60: 1; d4: 1", "", having(ALICE, "Crushing Blow"), edited(BOB, "HP 20")
    ).attacker
    assert blow("d20: 2", "cleave", crusher).verdict == "Miss"


def test_the_dead_are_neither_stunned_nor_thrown_back():
    met = blow("d20: 12; d10: 5", attacker=having(ALICE, "Crushing Blow"), defender=FRAIL)
    assert (met.defender.dead, met.attacker.openings.cleave) == (True, False)


@pytest.mark.parametrize(("face", "segments"), [(50, 10), (51, None)])
def test_a_stunning_fist_stuns_for_a_round(face, segments):
    met = landed(f"d20: 12; d3: 1; d60: {face}", "stunning fist", made("Stunning Fist 1"), joined(BOB))
    assert met.defender.bout.free_in == segments


def test_a_crippling_strike_takes_1_str_on_a_sneak_attack_only():
    thief = having(ALICE, SNEAK, "Crippling Strike")
    assert blow("d20: 12; d10: 1", attacker=thief).defender["Str"] == 10
    lines = blow("d20: 2; d10: 1; d6: 1", "sneak attack", thief).lines
    assert any(line.startswith("Str 10 → 9, until") for line in lines)


def test_a_drain_comes_instead_of_a_wound_or_with_one():
    shadow = blow("d20: 12; d6: 4", attacker=fighter("Str 10", "Dagger: Damage 1d6, Drains: Wis")).defender
    wraith = blow("d20: 12; d6: 4; d4: 3", attacker=fighter("Str 10", "Dagger: Damage 1d6, Drain: 1d4, Drains: Wis"))
    assert (shadow.now("HP"), shadow["Wis"], wraith.defender.now("HP"), wraith.defender["Wis"]) == (100, 6, 96, 7)


def test_a_drain_of_nothing_leaves_no_effect_and_the_deepest_is_100():
    feeble = fighter("Str 10", "Dagger: Damage 1d6, Drain: 1d4-1, Drains: Wis")
    assert blow("d20: 12; d6: 4; d4: 1", attacker=feeble).defender.effects == ()
    [effect] = blow(
        "d20: 12; d6: 4", attacker=fighter("Str 10", "Dagger: Damage 1d6+200, Drains: Wis")
    ).defender.effects
    assert effect.changes[0].amount == -100


def test_a_poison_is_left_to_the_gm():
    assert (
        "For the GM to apply: poison." in blow("d20: 12; d10: 1", attacker=fighter(weapon="Sabre: With: poison")).lines
    )


@pytest.mark.parametrize(
    ("strength", "gear", "manner", "rolled", "pep"),
    [
        (17, ["Sabre"], "two hands", "d20: 2; d3: 3", 11),  # d3 − 2 is 1
        (17, ["Greatclub", "Buckler"], None, "d20: 2; d3: 3", 11),
        (17, ["Sabre"], None, "d20: 2", 12),
        (16, ["Greatclub"], None, "d20: 2", 12),  # d2 − 2 is never anything
        (17, ["Greatclub"], None, "d20: 1 2", 12),
    ],
)
def test_rattling_the_shell_needs_a_heavy_weapon_and_a_clean_miss(strength, gear, manner, rolled, pep):
    assert blow(rolled, manner, fighter(f"Str {strength}, Rattle the Shell 1", *gear)).defender.now("PEP") == pep


@pytest.mark.parametrize(
    ("rolled", "manner", "riposte"),
    [("d20: 13", None, True), ("d20: 12", None, True), ("d20: 11", None, False), ("d20: 9", "unaware", False)],
)
def test_a_riposte_answers_a_miss_by_the_defensive_points(rolled, manner, riposte):
    lines = blow(rolled, manner, defender=poised(having(BOB, "Riposte"), defensive=2)).lines  # AC 14
    assert any(line.startswith("Riposte") for line in lines) == riposte


def test_sheathing_the_sword_can_fell_the_attacker():
    rash = having(edited(ALICE, "HP 1, Con 1"), "Sheath the Sword")
    met = blow("d20: 2; d10: 3", "sheath the sword", rash)
    assert met.report.headline == "Hit: Alice hits Bob; Alice dies"


@pytest.mark.parametrize(("body", "uses"), [(1, 1), (2, 1), (3, 2), (4, 2), (5, 3)])
def test_ki_comes_once_a_day_for_each_two_whole_stages(body, uses):
    """§1.1.2: "1 / 2 stages" pays on the second stage. Alice has one Mind stage."""
    monk = made(f"Body Stage {body}, Ki Strength 1")
    assert (
        "Uses left today: 0"
        in played(surges.call_on, monk.using("Ki Strength", uses - 1), "Ki Strength").report.working
    )
    with pytest.raises(Refusal, match=f"has {uses} use"):
        played(surges.call_on, monk.using("Ki Strength", uses), "Ki Strength")


@pytest.mark.parametrize(
    ("more", "name", "rounds"),
    [
        ("Body Stage 3, Fury 1", "Fury", 3 + 2 + 2),
        ("Con 3, Rage 1", "Rage", 1),  # 1 − 3 + 2 is none, and one is the least
        ("Ki Dexterity 1", "Ki Dexterity", 3 + 2),
        ("Ki Dexterity 1, Improved Ki Focus 1", "Ki Dexterity", 3 + 2 * 2),
    ],
)
def test_how_long_a_surge_lasts(more, name, rounds):
    outcome = played(surges.call_on, edited(ALICE, more), name)
    assert outcome.sheet.effects[0].seconds == 60 * rounds
    assert f"for {rounds} round" in outcome.report.headline
    with pytest.raises(Refusal, match="hasn't ended"):
        played(surges.call_on, outcome.sheet, name)


def test_just_under_a_fifth_of_the_hp_crushes_nobody():
    met = landed("d20: 12; d10: 4", "", having(ALICE, "Crushing Blow"), edited(BOB, "HP 21"))
    assert not met.attacker.openings.cleave


def test_a_plain_miss_opens_no_cleave_and_no_riposte():
    met = blow("d20: 12", attacker=having(ALICE, "Cleave"), defender=poised(BOB, defensive=1))
    assert not met.attacker.openings.cleave
    assert not any(line.startswith("Riposte") for line in met.lines)


@pytest.mark.parametrize(("manner", "armour_class"), [("", "AC 12:"), ("opportunity", "AC 14:")])
def test_mobility_is_only_against_an_attack_of_opportunity(manner, armour_class):
    assert landed("d20: 2", manner, defender=having(BOB, "Mobility")).lines[2].startswith(armour_class)

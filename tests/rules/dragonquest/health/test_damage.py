"""One blow, and what follows from it (§1.2, §4.6, §6.11, §6.12). The hero has EN 15, FT 20 and WP 15."""

from fractions import Fraction

import pytest

from rules.dragonquest.health import treatment, wounds
from rules.dragonquest.records import Magic
from rules.durations import HOUR, MINUTE
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.dragonquest.casualties import BEAST, HERO, passing, pools, under
from tests.rules.dragonquest.heroes import DQ, edited, exactly, hero, hurt, scene

IN_LEATHER = hero(gear=["Leather"])
"""Protection 4."""


def blow(sheet, amount, kind=None, rolled=None):
    return exactly(rolled, lambda scene: DQ.damage(sheet, str(amount), kind, scene))


@pytest.mark.parametrize(
    ("amount", "headline", "working"),
    [
        (3, "Hero takes no damage", "3 − 4 armour = 0"),
        (4, "Hero takes no damage", "4 − 4 armour = 0"),
        (5, "Hero takes 1 damage to FT", "5 − 4 armour = 1"),
    ],
)
def test_armour_comes_off_the_blow(amount, headline, working):
    report = blow(IN_LEATHER, amount).report
    assert (report.headline, report.working) == (headline, [working])


def test_a_spell_on_the_armour_is_named_only_where_armour_counts():
    warded = under("armour +2", name="Ward")
    assert blow(warded, 5).report.working == ["5 − 2 armour = 3", "Armour includes +2 Ward"]
    assert blow(warded, 5, "endurance").report.working == []


@pytest.mark.parametrize(
    ("fatigue", "amount", "after", "working"),
    [
        ("2", 2, (15, 0), []),
        ("2", 3, (15, 0), ["One blow doesn't spill from FT into EN"]),
        ("2.5", 2, (15, Fraction(1, 2)), []),
        ("2.5", 3, (15, 0), []),
        ("2.5", 4, (15, 0), ["One blow doesn't spill from FT into EN"]),
        ("0", 4, (11, 0), ["No FT is left to take it"]),
    ],
)
def test_the_last_of_the_fatigue_takes_a_whole_blow(fatigue, amount, after, working):
    outcome = blow(edited(HERO, f"FT {fatigue}/20"), amount)
    assert (pools(outcome.sheet), outcome.report.working) == (after, working)


@pytest.mark.parametrize(("lost", "left"), [(6, -1), (15, -1), (16, -1), (18, -3)])
def test_a_massive_blow_leaves_minus_one_and_heals_nobody(lost, left):
    assert pools(hurt(hurt(HERO, lost, "endurance"), 36)) == (left, 0)


@pytest.mark.parametrize(("amount", "dead"), [(44, False), (45, True)])
def test_a_massive_blow_must_be_more_than_the_fatal_sum(amount, dead):
    """FT 20 + 1½ × EN 16 = 44."""
    assert hurt(hero(EN=16), amount).dead is dead


@pytest.mark.parametrize(("feet", "lost"), [(9, 0), (10, 1), (25, 6), (29, 8), (100, 100)])
def test_a_fall_costs_the_square_of_its_tens_of_feet(feet, lost):
    outcome = blow(IN_LEATHER, feet, "fall")
    assert pools(outcome.sheet) == (15 - lost, 20)
    assert outcome.report.working[0] == f"A fall of {feet} ft costs ({feet} ÷ 10)² = {lost} EN"


@pytest.mark.parametrize(("kind", "what"), [("fall", "Height"), (None, "Damage")])
def test_a_rolled_amount_is_named_for_what_it_is(kind, what):
    assert blow(HERO, "1d6", kind, "d6: 3").report.working[0].startswith(f"{what}: ")


def test_damage_has_one_kind():
    with pytest.raises(Refusal, match="both endurance and spell"):
        blow(HERO, 1, "spell, endurance")


@pytest.mark.parametrize(
    ("amount", "kind", "after"),
    [
        (9, None, (15, 20)),
        (9, "endurance", (15, 20)),
        (4, "silvered", (15, 16)),
        (4, "magical", (15, 16)),
        (4, "spell", (15, 16)),
        (4, "endurance, silvered", (11, 20)),
        (4, "mighty, silvered", (15, 16)),
    ],
)
def test_what_harms_a_shapechangers_beast(amount, kind, after):
    assert pools(hurt(BEAST, amount, kind)) == after


@pytest.mark.parametrize(("amount", "taken"), [(4, 0), (5, 0), (6, 1), (9, 4)])
def test_a_beast_absorbs_five_of_a_mighty_blow(amount, taken):
    outcome = blow(BEAST, amount, "mighty")
    assert outcome.sheet.fatigue == 20 - taken
    assert outcome.report.working == [f"{amount} − 5 for the beast's form = {taken}"]


@pytest.mark.parametrize(
    ("trait", "kind", "rolled", "harmed"),
    [
        ("bodiless", "magical", None, False),
        ("bodiless", "spell", None, True),
        ("needs silver", "magical", None, True),
        ("needs magic", "silvered", None, False),
        ("needs magic", "magical", None, True),
        ("no class A", "grievous A", None, False),
        ("no class A", "grievous B", "d100: 1", True),
        ("no grievous", "grievous B", None, True),
    ],
)
def test_what_a_creatures_nature_turns(trait, kind, rolled, harmed):
    assert (pools(hurt(HERO.but(traits=(trait,)), 2, kind, rolled)) != (15, 20)) is harmed


def test_a_plain_hit_is_neither_silver_nor_magic_nor_mighty():
    targets = (BEAST, HERO.but(traits=("needs magic",)), HERO)
    assert [wounds.take(target, wounds.Hit(9), scene()).taken for target in targets] == [0, 0, 9]


@pytest.mark.parametrize(("amount", "stunned"), [(2, False), (3, True)])
def test_an_injurys_endurance_counts_toward_stun(amount, stunned):
    """A concussion is 3 more."""
    outcome = blow(HERO, amount, "grievous C", "d100: 70")
    assert outcome.sheet.stunned is stunned
    assert ("6 is over a third of EN 15, which stuns" in outcome.report.working) is stunned


def test_resisting_pain_prevents_stun():
    assert not hurt(HERO.but(magic={"Resist Pain": Magic(kind="talent", multiple=0)}), 6).stunned


def test_a_stun_ends_what_was_being_done():
    stance = hurt(HERO.but(fight=1).posed(guard="evading", prepared=2), 6).stance
    assert (stance.guard, stance.prepared) == (None, 0)


@pytest.mark.parametrize(
    ("amount", "kind", "rolled", "headline", "tone"),
    [
        (5, None, None, "Hero takes 5 damage to FT", Tone.BAD),
        (6, None, None, "Hero takes 6 damage to FT, and is stunned", Tone.DISASTER),
        (1, "grievous A", "d100: 19", "Hero takes 1 damage to EN", Tone.DISASTER),
        (15, "endurance", None, "Hero takes 15 damage to EN, and is unconscious", Tone.DISASTER),
        (43, None, None, "Hero takes 43 damage to FT and EN, and is dead", Tone.DISASTER),
    ],
)
def test_the_headline_says_what_became_of_the_target(amount, kind, rolled, headline, tone):
    report = blow(HERO, amount, kind, rolled).report
    assert (report.headline, report.tone) == (headline, tone)


def test_a_body_takes_further_damage_but_no_injury_or_stun():
    outcome = blow(hurt(HERO, 23, "endurance"), 6, "grievous B")
    assert (outcome.report.headline, outcome.report.working) == ("Hero takes 6 damage to EN", [])
    assert (outcome.sheet.endurance, outcome.sheet.stunned, outcome.sheet.bleeding) == (-14, False, False)


@pytest.mark.parametrize(("amount", "dead"), [(24, False), (25, True)])
def test_exactly_minus_half_of_endurance_is_not_death(amount, dead):
    assert hurt(hero(EN=16), amount, "endurance").dead is dead


def test_trollskin_keeps_the_dying_alive_while_it_lasts():
    mangled = hurt(under(None, name="Trollskin"), 23, "endurance")
    assert not mangled.dead
    assert DQ.effects.remove(mangled, "Trollskin", scene()).sheet.dead


@pytest.mark.parametrize(
    ("full", "will", "left", "chance"),
    [(15, 15, 4, None), (15, 15, 1, 15), (6, 15, 3, 45), (5, 15, 3, None), (15, 33, 3, 99), (15, 50, 2, None)],
)
def test_who_must_roll_to_stay_conscious(full, will, left, chance):
    """At EN × WP of 100 no roll could fail."""
    outcome = blow(hero(EN=full, WP=will), full - left, "endurance", chance and f"d100: {chance}")
    asked = [line for line in outcome.report.working if line.startswith("To be conscious")]
    assert asked == [f"To be conscious at EN {left} (EN × WP): rolled {chance} against {chance}%"] * bool(chance)
    assert not outcome.sheet.unconscious


def test_the_check_is_repeated_when_endurance_changes_unless_it_falls_for_one_who_is_out():
    awake, out = (hurt(HERO, 13, "endurance", f"d100: {roll}") for roll in (30, 31))
    assert not hurt(awake, 1).unconscious
    assert hurt(awake, 1, "endurance", "d100: 16").unconscious
    assert hurt(out, 1, "endurance").unconscious
    assert not exactly("d100: 45", lambda scene: DQ.heal(out, "1", None, scene)).sheet.unconscious


def test_the_unconscious_lie_prone_and_are_not_stunned():
    out = hurt(HERO.posed(guard="evading"), 15, "endurance")
    assert (out.stance.posture, out.stance.guard, out.stunned) == ("prone", None, False)


def test_bleeding_starts_below_zero_and_with_each_new_wound():
    assert [hurt(HERO, amount, "endurance").bleeding for amount in (15, 16)] == [False, True]
    dry = treatment.cure(hurt(HERO, 16, "endurance"), "bleeding", scene()).sheet
    assert (hurt(dry, 1).bleeding, hurt(dry, 1, "endurance").bleeding) == (False, True)


@pytest.mark.parametrize(("healed", "bleeding"), [(1, True), (2, False)])
def test_healing_to_zero_stops_the_bleeding(healed, bleeding):
    assert DQ.heal(hurt(HERO, 17, "endurance"), str(healed), None, scene()).sheet.bleeding is bleeding


def test_each_roll_against_stun_is_shown():
    """2 × WP 15 + FT 14."""
    assert passing(hurt(HERO, 6), 15, "awake", "d100: 45 44").report.working == [
        "Stun (2 × WP + FT): rolled 45 against 44%, still stunned",
        "Stun (2 × WP + FT): rolled 44 against 44%, recovers",
    ]


@pytest.mark.parametrize(("first", "second", "seconds"), [(9, 4, 9 * MINUTE), (4, 9, 9 * MINUTE), (4, 90, HOUR)])
def test_the_longer_of_two_knockouts_holds_up_to_an_hour(first, second, seconds):
    out = wounds.knocked_out(wounds.knocked_out(HERO.but(stunned=True), first), second)
    assert (out.clocks.knocked_out, out.stunned) == (seconds, False)

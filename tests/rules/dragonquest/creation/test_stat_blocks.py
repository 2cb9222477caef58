"""Typing in a character or a creature, and correcting one."""

from fractions import Fraction

import pytest

from rules import statblock
from rules.dragonquest.creation import creatures
from rules.dragonquest.health import wounds
from rules.dragonquest.records import Diet
from rules.durations import HOUR, YEAR
from rules.errors import Refusal
from rules.kit.reading import clauses
from tests.rules.dragonquest.heroes import DQ, RULES, edited, hero, scene
from tests.rules.dragonquest.trappings import beastly, under

HERO = hero()
SIX = "PS 15 MD 15 AG 15 MA 15 WP 15 EN 15"


def notes(more, race=None):
    return DQ.enter("Hero", race, statblock.parse(f"{SIX}, {more}"), scene()).report.working[1:]


def changes(sheet, stats):
    return DQ.edit(sheet, statblock.parse(stats), scene()).report.working


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ("PB 25, Starting EN 14", []),
        ("PB 15", ["These count as starting values. For a veteran, add those that differ, as in Starting EN 17."]),
        ("Starting EN 14", ["PB was not given, so it is the average."]),
        ("PB 26, FT 24, Starting EN 14", ["Above the human maximum: FT, PB"]),
    ],
)
def test_what_entering_remarks_on(more, said):
    assert notes(more) == said


def test_starting_values():
    sheet = hero("PC 9, FT 22, Starting EN 12")
    assert [sheet.original[key] for key in ("PS", "EN", "FT", "PC", "PB")] == [15, 12, 22, 5, 15]
    assert hero("PC 3").original["PC"] == 3


@pytest.mark.parametrize(
    ("stats", "said"),
    [
        (
            "PS 16, Thief 2, Dagger rank 10",
            ["PS 15 → 16", "Thief 1 → 2", "Dagger 10", "Kept, though in the book Dagger stops at 9"],
        ),
        ("Dagger 9", ["Dagger 9"]),
        ("Thief 20", ["Thief 1 → 20", "Kept, though in the book Thief stops at 10"]),
        ("Spot 50, Dodge 1000", ["Spot 45 → 50", "Dodge 1000", "Custom skills, checked as percentages: Dodge"]),
        ("Baker 10, Cook 0", ["Artisan (Baker) 10", "Artisan (Cook) 0"]),
        ("Baker 11", ["Baker 11", "Custom skills, checked as percentages: Baker"]),
        ("Defence 20, Eyes: blue", ["Not stored, being derived or no number: Defence 20, Eyes blue"]),
        ("Fireball 3", ["Fireball 3", "Custom skills, checked as percentages: Fireball"]),
        (
            "Fireball 3, College: Fire",
            ["College Fire", "Fireball 3", "Fire magic: 15 talents, spells and rituals, listed on the sheet."],
        ),
    ],
)
def test_what_a_correction_says(stats, said):
    assert changes(hero("Thief 1, Spot 45"), stats) == said


def test_a_custom_skill_keeps_its_name_at_a_low_figure():
    assert edited(hero("Baker 45"), "Baker 5").ranks["Baker"] == 5


def test_a_mages_skill_is_no_spell():
    sheet = hero("College: Air, Flying 2, Flying (spell) 20")
    assert (sheet.ranks["Flying"], sheet.magic["Flying (spell)"].rank) == (2, 20)


def test_a_division_belongs_to_the_celestial_college():
    assert "needs a division" in changes(HERO, "College: Celestial")[-1]
    star = edited(HERO, "Division: Star, College: Celestial")
    assert "needs a division" not in changes(star, "Division: Dark")[-1]
    assert [edited(star, f"College: {each}").division for each in ("Celestial", "Fire")] == ["Star", None]
    layman = DQ.edit(star, statblock.parse("College: None"), scene())
    assert (layman.sheet.college, layman.sheet.magic, layman.report.working) == (None, {}, ["College None"])
    with pytest.raises(Refusal, match="Only the Celestial"):
        edited(HERO, "Division: Star")


@pytest.mark.parametrize(
    ("name", "least", "most", "read"),
    [
        ("PB", 1, 1000, lambda sheet: sheet["PB"]),
        ("Starting PS", 1, 1000, lambda sheet: sheet.original["PS"]),
        ("Lost PS", 0, 985, lambda sheet: sheet.best["PS"] - 15),
        ("TMR", 0, 1000, lambda sheet: sheet.tmr),
        ("Armour", 0, 1000, lambda sheet: sheet.protection),
        ("Adventures", 0, 100_000, lambda sheet: sheet.experience.adventures),
        ("Age", 0, 100_000, lambda sheet: sheet.background.age),
        ("Height", 1, 1000, lambda sheet: sheet.background.height),
        ("Weight", 1, 100_000, lambda sheet: sheet.background.weight),
        ("Thief", 0, 20, lambda sheet: sheet.ranks["Thief"]),
        ("Firelight", 0, 20, lambda sheet: sheet.magic["Firelight"].rank),
        ("Fireball", 0, 20, lambda sheet: sheet.magic["Fireball"].rank),
    ],
)
def test_the_limits_of_a_figure(name, least, most, read):
    mage = hero("College: Fire")
    assert [read(edited(mage, f"{name} {each}")) for each in (least, most)] == [least, most]
    for beyond in (least - 1, most + 1):
        with pytest.raises(Refusal, match="must be at"):
            edited(mage, f"{name} {beyond}")


def test_a_sheet_holds_500_ranks():
    nearly = HERO.but(ranks={f"Knack {each}x": 1 for each in range(499)})
    full = edited(nearly, "Thief 1")
    with pytest.raises(Refusal, match="500"):
        edited(full, "Spy 1")


def test_tmr_is_set_after_agility_and_apart_from_effects():
    assert hero("TMR 9", AG=20).tmr == edited(hero("TMR 3"), "TMR 9, AG 20").tmr == 9
    assert edited(under(HERO, "TMR +2"), "TMR 9").tmr == 11


def test_a_typed_age_is_the_present_one():
    assert edited(HERO.timed(lived=YEAR), "Age 30").clocks.lived == 0


def test_natural_armour_is_never_less_than_the_races():
    assert hero("Armour 0", race="orc").protection == 1


@pytest.mark.parametrize(("lost", "typed", "start"), [(0, 17, 15), (0, 13, 13), (1, 13, 15), (1, 14, 15)])
def test_a_lower_value_corrects_the_starting_one_unless_points_were_lost(lost, typed, start):
    sheet = edited(HERO, f"Lost PS {lost}") if lost else HERO
    assert edited(sheet, f"PS {typed}").original["PS"] == start


@pytest.mark.parametrize(
    ("stats", "pools"),
    [("FT 12.5/20", (15, Fraction(25, 2))), ("FT -20/20", (15, -20)), ("FT 22/22", (15, 22)), ("EN 9/16", (9, 20))],
)
def test_a_pools_present_value(stats, pools):
    sheet = edited(HERO, stats)
    assert (sheet.endurance, sheet.fatigue) == pools


@pytest.mark.parametrize(
    ("stats", "why"),
    [
        ("FT 21/20", "from −20 to 20, in half points"),
        ("FT -21/20", "from −20 to 20"),
        ("FT 12.25/20", "half points"),
        ("EN 9.5/15", "whole points"),
    ],
)
def test_a_pools_value_is_refused(stats, why):
    with pytest.raises(Refusal, match=why):
        edited(HERO, stats)


def test_setting_fatigue_ends_exhaustion():
    spent = HERO.but(tired=50, bruised=10, collapsed=True).timed(sleep_owed=HOUR, straining=60)
    assert edited(spent, "FT 20/20") == HERO


def test_setting_endurance_allows_for_what_injuries_hold():
    concussed = wounds.injure(HERO, "concussion", scene()).sheet.but(wounds=2)  # which holds 3
    assert [edited(concussed, f"EN {each}/15").endurance for each in (8, 15)] == [8, 12]


def test_setting_endurance_brings_back_the_dead_free_of_what_killed_them():
    corpse = wounds.injure(HERO, "concussion", scene()).sheet.but(dead=True, infected=True, diet=Diet(hunger=9))
    sheet = edited(corpse, "EN 5/15")
    assert (sheet.endurance, DQ.conditions(sheet, RULES)) == (5, [])


def test_literacy_in_several_languages():
    assert hero("Literate: Elven and Common, Elvish 3, Common 2").literate == ("Language (Elvish)", "Language (Common)")
    with pytest.raises(Refusal, match="language on the sheet"):
        hero("Thief 1, Literate: Thief")


def test_a_creature_gains_a_characteristic_that_it_is_given():
    assert not edited(beastly(HERO, "MA"), "MA 3").is_without("MA")


def made(**cells):
    return DQ.creatures.make("It", creatures.KIND.read({"name": "Horror", "endurance": "10"} | cells), scene())


def test_a_creatures_figures():
    outcome = made(strength="0", beauty="0", willpower="2000", movement="7", armour="3", gear="Dagger", traits="undead")
    assert outcome.report.working[1:5] == [
        "PS 1 · WP 1000 · EN 10 · PB 0",
        "Protection 3 · TMR 7",
        "Armed with: Dagger",
        "Undead: stun ends with the pulse",
    ]
    assert outcome.sheet["MA"] == 0


def test_a_creatures_own_changes_last():
    assert [made(changes=each).sheet.protection for each in ("", "armour +2")] == [0, 2]


@pytest.mark.parametrize(
    ("attack", "stats"),
    [
        ("d10", {"Damage": "+0", "Use": "MC"}),
        ("d10-3 close a", {"Damage": "-3", "Use": "C", "Class": "A"}),
        ("1d10+2 melee ranged times-2 rank-3", {"Damage": "+2", "Use": "RM", "Times": "2", "Rank": "3"}),
        ("d10 touch venom-2-d10", {"Damage": "+0", "Use": "MC", "Harm": "touch", "Venom": "2", "Venom pulses": "d10"}),
    ],
)
def test_a_creatures_attack(attack, stats):
    [bite] = made(attacks=f"Bite 50% {attack}").sheet.items
    assert (bite.equipped, bite.stats) == (True, {"Chance": "50", "Hands": "0"} | stats)


def pasted(text):
    return DQ.writer.entered("It", None, clauses.read(text, DQ.lexicon(RULES)), scene())


def test_a_printed_beast_lacks_the_aptitude_and_dexterity_that_it_omits():
    sheet = pasted("PS 20 AG 15 WP 10 EN 12. Bite: BC 60%, [D + 1]").sheet
    assert [(sheet.is_without(key), sheet[key], sheet.original[key]) for key in ("MA", "MD")] == [(True, 0, 0)] * 2
    for text in ("PS 20 AG 15 WP 10 EN 12", "PS 20 AG 15 EN 12. Bite: BC 60%, [D + 1]"):
        with pytest.raises(Refusal, match="lack"):
            pasted(text)


@pytest.mark.parametrize(
    ("attack", "damage", "use"), [("[D + 1]", "+1", "MC"), ("[D]", "+0", "MC"), ("[D - 2] (close)", "-2", "C")]
)
def test_a_printed_attack(attack, damage, use):
    [bite] = pasted(f"{SIX}. Bite: BC 60%, {attack}").sheet.items
    assert (bite.equipped, bite.stats) == (True, {"Chance": "60", "Damage": damage, "Use": use, "Hands": "0"})


def test_only_the_first_printed_weapon_is_in_hand():
    sheet = pasted(f"{SIX}. Bite: BC 30%, [D]. Dagger: BC 61%, [D + 1]. Flail: BC 62%, [D + 3]").sheet
    assert [(item.name, item.number("Chance"), item.equipped) for item in sheet.items] == [
        ("Bite", 30, True),
        ("Dagger", 61, True),
        ("Flail", 62, False),
    ]


def test_an_attack_with_other_dice_is_left_out():
    outcome = pasted(f"{SIX}. Bite 60% 2d6")
    assert (outcome.sheet.items, "one d10" in outcome.report.working[-1]) == ((), True)


def test_a_printed_block_may_name_a_language_or_an_adventuring_skill():
    lexicon = DQ.lexicon(RULES)
    assert [bool(lexicon.knows(name)) for name in ("Elven", "Climbing", "Moonbeam")] == [True, True, False]

"""A spell's level, cost, grade and resistance (chapter 4).

The caster has POW 18, INT 15 and the spell at 60: 3 is critical, 12 special and 98 a fumble. Bob has POW 11, HP 14.
"""

import pytest

from rules.action import Attempt
from rules.brp.creation.creatures import CREATURES
from rules.brp.creation.creatures import KIND as CREATURE
from rules.brp.gear import items
from rules.brp.health import wounds
from rules.brp.house_rules import BrpRules
from rules.brp.magic import casting
from rules.brp.magic.casting import KIND, SPELLS
from rules.errors import Refusal
from tests.rules.brp.aria import at, charmed, typed
from tests.rules.brp.duelling import text

MAGE, BOB = typed("POW 18"), typed(name="Bob")
MINUTE, HOUR = 60, 3600


def cast(spell, dice=None, manner=None, *targets, caster=MAGE, rating=60):
    here = at(dice)
    outcome = SPELLS.cast(caster.with_skill(spell, rating), Attempt(spell, manner), targets, here)
    here.dice.finish()
    return outcome


@pytest.mark.parametrize(
    ("spell", "manner", "caster", "why"),
    [
        ("Light", "9", MAGE, "At INT 15, the level must be at most 8"),
        ("Light", "0", MAGE, "at least 1"),
        ("Light", "2", typed("INT 1"), "at most 1"),
        ("Leap", "5", MAGE, "Leap's level must be at most 4"),
        ("Intuition", "1001", MAGE, "at most 1,000"),
        ("Blast", "4", typed(), "costs 12 power points, and Aria has 11"),
        ("Light", "unwilling", MAGE, "manner of casting"),
        ("Heal", "unwilling", MAGE, "manner of casting"),
        ("Blast", "unwilling", MAGE, "manner of casting"),
        ("Light", None, MAGE.timed(stunned=12), "is stunned"),
        ("Leap", None, typed("POW 15"), "takes POW 16, and Aria has 15"),
    ],
)
def test_castings_that_are_refused(spell, manner, caster, why):
    with pytest.raises(Refusal, match=why):
        cast(spell, None, manner, caster=caster)


@pytest.mark.parametrize(
    ("spell", "dice", "manner", "caster", "rating", "left"),
    [
        ("Light", "d100: 60", "8", typed("POW 8"), 60, 0),
        ("Light", "d100: 61", "8", MAGE, 60, 17),
        ("Light", "d100: 98", "8", MAGE, 60, 10),
        ("Intuition", "d100: 60", "12", MAGE, 60, 6),  # no limit by INT
        ("Leap", None, None, typed("POW 16"), 0, 15),
    ],
)
def test_what_a_casting_costs(spell, dice, manner, caster, rating, left):
    assert cast(spell, dice, manner, caster=caster, rating=rating).sheet.power_points == left


def test_sorcery_that_is_known_at_no_level_is_cast_at_the_first():
    with pytest.raises(Refusal, match="at most 1"):
        cast("Leap", None, "2", rating=0)
    assert cast("Leap", None, "1", rating=0).sheet.power_points == 17


def test_a_creature_needs_no_pow_for_its_sorcery():
    wolf = CREATURES.make("Wolf", CREATURE.in_book("Wolf"), at()).sheet
    assert cast("Leap", caster=wolf).sheet.power_spent == 1


def test_a_round_has_one_spell():
    once = cast("Light", "d100: 61", caster=MAGE.but(fight=1)).sheet
    with pytest.raises(Refusal, match="already attacked or cast"):
        cast("Light", caster=once)


@pytest.mark.parametrize(
    ("known", "spell", "why"),
    [
        ("Lightning 50", "Light", "stats:Light 30"),
        ("Lightning 50", "Leap", "stats:Leap 4"),
        ("Lightning 50", "Spot", "compendium has no spell called “Spot”"),
        ("Lightning 50", "Zap", "no spell of Aria's called “Zap”"),
        ("", "Zap", "compendium has no spell called “Zap”"),
    ],
)
def test_a_spell_that_is_not_known(known, spell, why):
    with pytest.raises(Refusal, match=why):
        casting.plan(typed(known), Attempt(spell), BrpRules())


@pytest.mark.parametrize(
    ("known", "spell", "meant"),
    [
        ("Heal (Sorcery)", "Heal", "Heal (Sorcery)"),
        ("Lightning", "lightn", "Lightning"),
        ("Sorcerer's Armor", "Sorcerous Armor", "Sorcerer's Armor"),
    ],
)
def test_the_spell_that_a_name_means(known, spell, meant):
    sheet = MAGE.with_skill("Blast", 50).with_skill(known, 1)
    assert casting.plan(sheet, Attempt(spell), BrpRules()).spell == meant


@pytest.mark.parametrize(("intelligence", "levels"), [(3, 4), (15, 8), (60, 20)])
def test_the_manners_that_are_suggested(intelligence, levels):
    offered = casting.manners(typed(f"INT {intelligence}, Enhance 50"), BrpRules())
    assert offered == [*(f"level {n + 1}" for n in range(levels)), "STR", "CON", "SIZ", "DEX", "unwilling"]


@pytest.mark.parametrize(
    ("spell", "dice", "manner", "line", "shown"),
    [
        ("Enhance", "d100: 50", "2, DEX", "Level 2, DEX: 2 PP", True),
        ("Enhance", "d100: 50", "2, DEX", "Its manner can name", False),
        ("Enhance", "d100: 50", "2", "Its manner can name STR, CON, SIZ or DEX.", True),
        ("Light", "d100: 50", "2", "Its manner can name", False),
        ("Light", "d100: 50", "2", "Extent: up to 6 metres", True),
        ("Light", "d100: 61", "2", "Extent", False),
        ("Light", "d100: 98", "2", "no second try next round", True),
        ("Seal", "d100: 50", None, "×", False),
        ("Unseal", "d100: 12", None, "The GM adds any special effect", True),
        ("Dispel", "d100: 12", None, "Range 150 metres", True),
        ("Intuition", "d100: 12", None, "Its duration is × 2.", True),
        ("Blast", "d100: 12; d6: 1", None, "The GM adds any special effect", True),
        ("Pyrokinesis", "d100: 12; d6: 1", None, "Its damage is doubled.", True),
        ("Pyrokinesis", "d100: 3; d6: 1", None, "doubled, and ignores any protection.", True),
        ("Mind Blast", "d100: 12", None, "×", False),
    ],
)
def test_what_a_casting_says(spell, dice, manner, line, shown):
    assert (line in text(cast(spell, dice, manner))) == shown


@pytest.mark.parametrize(("roll", "seconds"), [(13, 15 * MINUTE), (12, 23 * MINUTE), (3, 30 * MINUTE)])
def test_a_special_is_half_as_long_again_and_a_critical_twice(roll, seconds):
    assert cast("Protection", f"d100: {roll}").sheet.effects[0].seconds == seconds


@pytest.mark.parametrize(
    ("dice", "armour", "left", "line"),
    [
        ("d100: 50 90; d6: 3", 2, 13, "3 − 2 armour = 1"),
        ("d100: 50 90; d6: 1", 2, 14, "1 − 2 armour = 0"),
        ("d100: 3 90", 2, 8, "Takes 6 damage"),
        ("d100: 50 26", 0, 14, "Dodge: 26 against 26%"),
        ("d100: 12 26; d6: 3", 0, 11, "Takes 3 damage"),  # a plain dodge doesn't stop a special
        ("d100: 50 97 31; d6: 3", 0, 11, "falls prone"),
    ],
)
def test_a_blast_meets_a_dodge_and_armour(dice, armour, left, line):
    outcome = cast("Blast", dice, None, items.armoured(BOB, armour))
    assert (outcome.others[0].hit_points, line in text(outcome)) == (left, True)


@pytest.mark.parametrize(
    ("target", "dice"),
    [
        (BOB.timed(unconscious=60), "d100: 50; d6: 3"),
        (BOB.but(fight=1).noted(defended_by="parry"), "d100: 50; d6: 3"),
        (BOB.timed(stunned=12), "d100: 50 76; d6: 3"),
        (charmed(BOB, "armour -2"), "d100: 50 90; d6: 3"),
    ],
)
def test_a_fire_does_its_whole_damage_and_no_more_to_one_who_does_not_dodge(target, dice):
    assert cast("Fire", dice, None, target).others[0].hit_points == 11


@pytest.mark.parametrize(
    ("fight", "dice", "left"),
    [
        (None, "d100: 50 65; d6: 2", 12),
        (None, "d100: 50 66", 14),
        (1, "d100: 50 26", 14),
        (1, "d100: 50 25 26", 14),
        (1, "d100: 50 25 27; d6: 2", 12),
    ],
)
def test_wounding_touches_by_agility_or_in_a_fight_by_brawl(fight, dice, left):
    assert cast("Wounding", dice, None, BOB, caster=MAGE.but(fight=fight)).others[0].hit_points == left


@pytest.mark.parametrize(
    ("spell", "ward", "dice", "line"),
    [
        ("Blast", "countermagic +3", "d100: 50 41", "It rebounds"),
        ("Blast", "countermagic +3", "d100: 50 40 90; d6: 1", "Takes 1 damage"),
        ("Mind Blast", "mind shield +5", "d100: 50 46", "46 against 45% (4 active, 5 passive)"),  # a third of POW 11
        ("Cryokinesis", "mind shield +5", "d100: 50 41", "41 against 40% (3 active, 5 passive)"),
        ("Empathy", "mind shield +2", "d100: 50 45 85", "85 against 85% (18 active, 11 passive)"),
        ("Control", "mind shield +2", "d100: 50 55", "55 against 55% (18 active, 17 passive)"),
        ("Pox", "mind shield +2", "d100: 86", "86 against 85% (18 active, 11 passive)"),
        ("Cryokinesis", "countermagic +3", "d100: 50 71", "PP against CON: 71 against 70%"),
    ],
)
def test_countermagic_and_mind_shield(spell, ward, dice, line):
    said = text(cast(spell, dice, None, charmed(BOB, ward)))
    assert (line in said, "rebounds" in said) == (True, "rebounds" in line)


@pytest.mark.parametrize(
    ("points", "target", "dice", "left", "stunned"),
    [
        (4, 11, "d100: 50 15; d6: 2", 0, 24),  # 4 against 11 is 15%, and a third of 11 is 4
        (3, 11, "d100: 50 10", 2, 0),
        (4, 3, "d100: 50 55; d6: 1", 3, 12),
    ],
)
def test_a_mind_blast_fails_if_the_mind_can_not_be_paid_for(points, target, dice, left, stunned):
    outcome = cast("Mind Blast", dice, None, typed(f"POW {target}", "Bob"), caster=typed(f"POW {points}"))
    assert (outcome.sheet.power_points, outcome.others[0].clocks.stunned) == (left, stunned)
    assert ("too few PP" in text(outcome)) == (not stunned)


def test_a_critical_mind_blast_lasts_hours():
    assert cast("Mind Blast", "d100: 3 20; d6: 2", None, BOB).others[0].clocks.unconscious == 2 * HOUR


@pytest.mark.parametrize(
    ("spell", "theirs", "roll", "caster_ticked", "target_ticked"),
    [
        ("Control", "POW 18", 50, True, False),
        ("Control", "POW 18, Light 5", 51, False, False),
        ("Control", "POW 17, Light 5", 55, False, False),
        ("Control", "POW 17, Light 5", 56, False, True),
        ("Control", "POW 17", 56, False, False),  # no magician
        ("Mind Control", "POW 18", 50, False, False),  # PP against PP
        ("Mind Control", "POW 17, Light 5", 56, False, False),
    ],
)
def test_who_earns_a_pow_tick(spell, theirs, roll, caster_ticked, target_ticked):
    outcome = cast(spell, f"d100: 50 {roll}", None, typed(theirs, "Bob"))
    assert ["POW" in each.ticks for each in (outcome.sheet, *outcome.others)] == [caster_ticked, target_ticked]


@pytest.mark.parametrize(
    ("spell", "dice", "lacks"), [("Control", "d100: 50", "POW"), ("Cryokinesis", "d100: 50", "CON")]
)
def test_what_a_creature_lacks_can_not_be_overcome(spell, dice, lacks):
    name = {"POW": "Ghoul", "CON": "Skeleton"}[lacks]
    outcome = cast(spell, dice, None, CREATURES.make(name, CREATURE.in_book(name), at()).sheet)
    assert (f"no {lacks} to overcome" in text(outcome), outcome.report.headline.endswith(f"resisted by {name}")) == (
        True,
        True,
    )


def test_power_points_are_overcome_even_where_there_is_no_pow():
    ghoul = CREATURES.make("Ghoul", CREATURE.in_book("Ghoul"), at()).sheet  # 13 PP, against 18
    assert cast("Pox", "d100: 75; d6: 4", None, ghoul).others[0].power_points == 9
    assert "no PP to overcome" in text(cast("Pox", None, None, ghoul.but(typed={})))


def test_pox_takes_no_more_power_points_than_there_are():
    assert cast("Pox", "d6: 6", None, typed("POW 3", "Bob")).others[0].power_points == 0


@pytest.mark.parametrize(("size", "covered"), [(12, True), (13, False)])
def test_four_levels_cover_12_siz(size, covered):
    assert bool(cast("Invisibility", "d100: 50", "4", typed(f"SIZ {size}", "Bob")).others[0].effects) == covered


@pytest.mark.parametrize(
    ("target", "line"),
    [
        (wounds.suffer(BOB, 3), "Heals 3 HP"),
        (BOB, "Bob has no wounds to heal."),
        (wounds.suffer(BOB, 3).but(dead=True), "Bob is dead."),
    ],
)
def test_healing_five_points(target, line):
    assert line in text(cast("Heal", "d100: 50; d6: 5", None, target))


@pytest.mark.parametrize(("level", "armour", "replaced"), [(1, 2, False), (2, 2, True), (3, 3, True)])
def test_of_two_castings_the_higher_level_stays(level, armour, replaced):
    outcome = cast("Protection", "d100: 50", str(level), caster=cast("Protection", "d100: 50", "2").sheet)
    assert (items.armour_value(outcome.sheet), "replaces" in text(outcome)) == (armour, replaced)


@pytest.mark.parametrize(
    ("spell", "line"),
    [("Blast", "Magic: 3 PP a level"), ("Pox", "Sorcery: 1 PP"), ("Divination", "Psychic: 9 + 1 PP a level")],
)
def test_a_spells_card_gives_its_cost_once(spell, line):
    first, *rest = KIND.in_book(spell).lines()
    assert (first, [each for each in rest if "ost:" in each], bool(rest)) == (line, [], True)

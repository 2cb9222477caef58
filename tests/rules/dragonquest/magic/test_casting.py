"""The cast check, its cost and its working (§7.2 to §7.7)."""

import pytest

from rules.action import Attempt
from rules.dragonquest.magic import casting, preparing
from rules.dragonquest.records import Magic
from rules.errors import Refusal
from rules.report import Tone
from tests.rules.dragonquest.heroes import DQ, RULES, edited, exactly, hero, scene
from tests.rules.dragonquest.magic.test_colleges import FOE, cast, chance, mage, said
from tests.rules.dragonquest.trappings import beastly, cursed, under

FIRE = mage("Fire")


def knowing(sheet=FIRE, rank=0, **entry):
    return casting.learn(sheet, "Zap", Magic(**{"base": 50, "multiple": 100} | entry), rank, by_gm=True).sheet


@pytest.mark.parametrize(
    ("sheet", "spell", "manner", "working"),
    [
        (
            mage("Fire", "Firelight 2, Aspect: Winter Fire", MA=18),
            "Firelight",
            None,
            "Base 50%, +3 MA 18, +6 rank 2, +1 aspect",
        ),
        (mage("Fire", MA=12), "Firelight", "10 hours", "Base 50%, −3 MA 12, +30 preparation"),
        (FIRE, "Firelight", "59 minutes", "Base 50%"),
        (mage("Fire", MA=18), "Purification", "2 hours", "Base 33% (MA + WP)"),
        (mage("Fire", "Infravision 2", MA=18), "Infravision", None, "Base 5% (PC), +10 rank 2"),
        (under(FIRE, "MA +2, WP +1"), "Firelight", None, "Base 50%, +2 MA 17, MA includes +2 Charm"),
        (under(FIRE, "MA +2, PC +1"), "Infravision", None, "Base 6% (PC), PC includes +1 Charm"),
        (under(FIRE, "casting +4"), "Firelight", None, "Base 50%, +4 Charm"),
        (mage("Bardic"), "Mockery", None, "Base 20%"),
        (under(mage("Bardic"), "Stealth +5", "Quietness"), "Mockery", None, "Base 20%, −5 Quietness"),
        (mage("Binding", "Mechanician 2"), "Mending", None, "Base 40%, +2 Mechanician"),
        (mage("Illusion", "Troubadour 7", WP=12), "Flash of Light", None, "Base 20%, −3 WP 12, +3 Troubadour"),
        (mage("Rune"), "Smite", None, "Base 35%"),
        (mage("Rune"), "Smite", "1 hour", "Base 35%, +3 preparation, +10 a Rune mage's preparation"),
        (mage("Witchcraft"), "Decay", None, "Base 50%"),
        (mage("Witchcraft"), "Decay", "low mana, high mana", "Base 50%, +5 high mana"),
        (mage("Celestial", "Division: Dark, Aspect: Lunar"), "Light", None, "Base 50%, +1 aspect"),
        (mage("Celestial", "Division: Star, Aspect: Lunar"), "Light", None, "Base 50%"),
        (mage("Celestial", "Division: Solar"), "Light", None, "Base 50%"),
    ],
)
def test_the_working_of_a_cast_chance(sheet, spell, manner, working):
    assert DQ.odds(sheet, Attempt(spell, manner), RULES).notes == [working]


def test_a_moment_or_active_resistance_is_nothing_to_the_chance_by_itself():
    assert chance(FIRE, "Firelight", None, "noon, actively resisted") == 50


BARD = mage("Bardic", "Mockery 4, Concealed Casting 2")


@pytest.mark.parametrize(
    ("sheet", "expected"), [(BARD, 20 + 6 - 20), (edited(BARD, "Concealed Casting 6"), 20 + 12 - 20)]
)
def test_concealed_casting_is_at_20_off_and_the_lower_rank(sheet, expected):
    assert chance(sheet, "Mockery", "concealed") == expected


@pytest.mark.parametrize(("sheet", "spell"), [(BARD, "Purification"), (FIRE, "Firelight")])
def test_only_a_spell_is_concealed_and_only_with_the_talent(sheet, spell):
    with pytest.raises(Refusal, match="no manner"):
        chance(sheet, spell, "concealed")


def test_the_manners_on_offer():
    offered = [DQ.offers["cast manner"](mage(each, "Strength of Stone 0"), RULES) for each in ("Earth", "Illusion")]
    assert [("curse" in each, "concealed" in each) for each in offered] == [(True, False), (False, True)]
    assert {"EN", "1 minute", "more range"} <= {*offered[0]}


@pytest.mark.parametrize(
    ("sheet", "spell", "manner", "shares"),
    [
        (FIRE, "Firelight", None, [3, 5, 42, 30, 20]),
        (FIRE, "Firelight", "1 minute", [3, 5, 42, 40, 10]),
        (FIRE, "Firelight", "11 pulses", [3, 5, 42, 30, 20]),
        (FIRE, "Purification", None, [2, 3, 25, 70, 0]),  # 30%, and it never backfires
        (FIRE, "Infravision", None, [0, 0, 5, 95, 0]),
        (knowing(kind="talent", base=100), "Zap", None, [0, 0, 100, 0, 0]),
        (hero(race="elf"), "Witchsight", None, [0, 0, 100, 0, 0]),
        (knowing(base=90), "Zap", None, [5, 9, 76, 9, 1]),  # 100 backfires, though it misses by only 10
        (knowing(base=0), "Zap", None, [0, 0, 0, 30, 70]),
    ],
)
def test_the_odds_of_each_effect(sheet, spell, manner, shares):
    """Triple, double, success, failure and backfire, by §57.4."""
    odds = DQ.odds(sheet, Attempt(spell, manner), RULES)
    assert ([share * 100 for _, share in odds.grades], odds.success * 100) == (shares, sum(shares[:3]))


def test_100_fails_even_a_ritual_that_cannot_backfire():
    assert cast(FIRE, "Purification", "d100: 100", modifier="+90").report.headline.startswith("Failure")


def test_an_aspect_can_bring_the_roll_under_1_but_makes_no_triple_of_a_poor_chance():
    """At 9%, only a 1 is special, and that is a double."""
    sheet = knowing(mage("Fire", "Aspect: Solar"), base=9)
    assert cast(sheet, "Zap", "d100: 2", modifier="noon").report.headline.startswith("Double")


@pytest.mark.parametrize(("face", "tone"), [(8, Tone.TRIUMPH), (9, Tone.GOOD), (51, Tone.BAD)])
def test_the_tone_of_a_cast(face, tone):
    assert cast(FIRE, "Firelight", f"d100: {face}").report.tone is tone


@pytest.mark.parametrize(
    ("sheet", "spell", "rolled", "manner", "cost"),
    [
        (FIRE, "Firelight", "d100: 51", "low mana", 2),
        (FIRE, "Firelight", "d100: 51", "high mana", 0),
        (FIRE, "Infravision", "d100: 51", "low mana", 0),
        (mage("Binding"), "Activate Golem", None, None, 2),
        (mage("Rune", "Greater Heart Rune 0"), "Greater Heart Rune", "d100: 26", None, 5),
        (mage("Rune", "Greater Heart Rune 0"), "Greater Heart Rune", "d100: 26", "high mana", 4),
    ],
)
def test_the_cost(sheet, spell, rolled, manner, cost):
    assert cast(sheet, spell, rolled, manner=manner).sheet.fatigue == 20 - cost


def test_the_last_point_of_fatigue_pays_for_a_spell():
    assert cast(edited(FIRE, "FT 1/20"), "Firelight", "d100: 51").sheet.fatigue == 0


@pytest.mark.parametrize(
    ("sheet", "spell", "manner", "why"),
    [
        (hero(), "Firelight", None, "knows no magic"),
        (edited(FIRE, "FT 0.5/20"), "Firelight", None, "costs 1 FT, and Hero has ½"),
        (FIRE.but(stunned=True), "Firelight", None, "stunned"),
        (cursed(FIRE, "mute"), "Firelight", None, "is mute"),
        (cursed(FIRE, "total amnesia"), "Infravision", None, "forgotten all magic"),
        (FIRE.posed(reeling=True), "Firelight", None, "reeling"),
        (mage("Fire", gear=["Dagger", "Chainmail"]), "Infravision", None, "unequip name:(Dagger|Chainmail) "),
        (FIRE.but(fight=1), "Purification", None, "after the fight"),
        (FIRE, "Firelight", "10 hours 1 pulse", "at most 10 hours"),
        (mage("Greater Summonings"), "Summoning Heroes", None, "lacks the chance"),
        (mage("Witchcraft", "Damnum Minatum 6"), "Damnum Minatum", "weakness", "at rank 7"),
        (mage("Earth"), "Lesser Enchantment", None, "on oneself"),
        (mage("E & E", "Enchant Armour 0"), "Enchant Armour", None, "wears armour, which rules out Hero"),
        (mage("Ice", "Armour of Ice 0", gear=["Cloth"]), "Armour of Ice", None, "wears no armour"),
    ],
)
def test_a_cast_is_refused(sheet, spell, manner, why):
    with pytest.raises(Refusal, match=why):
        cast(sheet, spell, None, manner=manner)


def test_a_talent_needs_no_voice_or_balance():
    sheet = cursed(FIRE, "mute").posed(reeling=True)
    assert cast(sheet, "Infravision", "d100: 5").report.headline.startswith("Success")


def test_iron_is_no_bar_to_a_laymans_talent():
    sheet = knowing(hero(gear=["Dagger"]), kind="talent")
    assert cast(sheet, "Zap", "d100: 50").report.headline.startswith("Success")


def test_a_form_opens_at_its_rank():
    witch = mage("Witchcraft", "Damnum Minatum 7")
    assert cast(witch, "Damnum Minatum", "d100: 50 99", FOE, manner="weakness").others[0]["PS"] == 13


@pytest.mark.parametrize(("face", "line"), [(8, "Double one of range"), (3, "Triple one of range"), (9, "Base 50%")])
def test_a_spell_with_no_entry_leaves_the_choice_to_the_mage(face, line):
    bare = exactly(f"d100: {face}", lambda scene: casting.cast(knowing(), Attempt("Zap"), scene))
    for outcome in (bare, cast(knowing(), "Zap", f"d100: {face}")):
        assert outcome.report.working[-1].startswith(line)


@pytest.mark.parametrize(("will", "expected"), [(14, 31), (15, 30), (16, 28)])
def test_a_minds_lead_in_willpower_counts_once_and_a_deficit_twice(will, expected):
    assert f"against {expected}%" in said(cast(mage("Mind"), "Control Person", "d100: 50", hero(name="Foe", WP=will)))


def test_a_minds_willpower_is_not_weighed_against_the_mindless():
    assert "against 30%" in said(cast(mage("Mind"), "Control Person", "d100: 50", beastly(FOE, "WP")))


def test_a_namer_takes_the_least_known_of_several_and_a_creature_by_its_kind():
    namer = mage("Namer", "Compel Obedience 4, Generic Name (Human) 3, Generic Name (Horror) 1")
    assert "against 33%" in said(cast(namer, "Compel", "d100: 50", FOE, beastly(hero(name="It"))))


def test_an_individual_name_is_of_use_only_to_a_namer():
    assert "against 35%" in said(cast(mage("Fire", "Individual Name (Foe) 2"), "Bolt", "d100: 40 1", FOE))


def test_active_resistance_needs_someone_able_and_never_helps_the_caster():
    sheet = mage("Fire", "Fireball 0")
    for target in (FOE.but(stunned=True), beastly(FOE, "WP")):
        with pytest.raises(Refusal, match="who can act"):
            cast(sheet, "Fireball", None, target, modifier="actively")
    feeble = under(FOE, "Magic Resistance -40")
    assert "against 25%" in said(cast(sheet, "Fireball", "d100: 26", feeble, modifier="actively"))


def test_a_prepared_spell_is_used_up_by_any_magic():
    ready = preparing.prepare(mage("Fire", race="elf").but(fight=1), RULES).sheet
    lit = cast(ready, "Firelight", "d100: 50")
    assert (lit.sheet.stance.prepared, "not prepared" in said(lit)) == (0, False)
    assert cast(ready, "Witchsight", None).sheet.stance.prepared == 0


def test_nothing_is_kept_prepared_outside_a_fight_and_a_talent_needs_no_preparing():
    assert preparing.prepare(FIRE, RULES).sheet == FIRE
    assert "not prepared" not in said(cast(FIRE.but(fight=1), "Infravision", "d100: 5"))


@pytest.mark.parametrize(
    ("sheet", "why"), [(hero(race="elf"), "knows no spell"), (mage("Fire", gear=["Dagger"]), "Cold iron")]
)
def test_preparing_is_refused(sheet, why):
    with pytest.raises(Refusal, match=why):
        preparing.prepare(sheet, RULES)


def test_a_prepared_spell_keeps_its_targets_until_it_lapses():
    aimed = cast(FIRE.but(fight=1), "Bolt", None, FOE, rules=RULES.but(prepare_spells=True)).sheet
    waiting = DQ.combat.end_round(aimed, scene()).sheet
    lapsed = DQ.combat.end_round(waiting, scene()).sheet
    assert (waiting.castings["Bolt of Fire"].targets, lapsed.castings) == (("Foe",), {})
    assert preparing.pulse_ended(waiting.posed(prepared=0)) == lapsed.but(clocks=waiting.clocks)


def test_the_circumstances_on_offer_are_the_colleges():
    offered = DQ.offers["cast modifier"](FIRE, RULES)
    assert ("near bonfire" in offered, "mistletoe" in offered) == (True, False)


def test_the_house_rule_on_preparing_holds_only_in_a_fight():
    assert cast(FIRE, "Firelight", "d100: 50", rules=RULES.but(prepare_spells=True)).sheet.fatigue == 19

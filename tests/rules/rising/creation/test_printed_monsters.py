"""§9: invented monsters, pasted in the SRD's layout or written as a server's own row."""

import pytest

from rules.errors import Refusal
from rules.kit.reading import clauses
from rules.kit.working import summed
from rules.rising import RISING
from rules.rising.checks import skills
from rules.rising.creation.creatures import CREATURES, MONSTER
from rules.rising.gear import weapons
from tests.rules.rising.alice import RULES, STATS, made, played, scene

LEXICON = RISING.lexicon(RULES)


def pasted(*lines, head="Grue\nLarge Magical Beast", stats=STATS):
    return typed("\n".join([head, "Hit Dice: 4d8+2 (20 hp)", *lines, f"Abilities: {stats}"]))


def typed(text, *, npc=False):
    return RISING.writer.entered("Grue", None, clauses.read(text, LEXICON), scene(), npc=npc)


def arms(sheet):
    used = [weapons.Wielding(sheet, item) for item in sheet.items]
    return [(each.weapon.name, summed(each.attack_bonus()), str(each.damage()), each.weapon.equipped) for each in used]


@pytest.mark.parametrize(
    ("head", "size", "hp"),
    [
        ("Grue\nLarge Magical Beast", "large", 20 + 12),
        ("Huge Grue\nSmall Animal (Aquatic)", "small", 20 + 4),
        ("Grue\nMedium-Size Humanoid", "medium", 20 + 8),
        ("Grue\nFine Vermin", "diminutive", 20),
        ("Huge Grue\nSize: tiny", "tiny", 20),
        ("Grue\nHabitat: large caves", "medium", 20 + 8),
    ],
)
def test_the_size_is_the_last_one_above_the_figures(head, size, hp):
    outcome = pasted(head=head)
    assert (outcome.sheet.size, outcome.sheet.most("HP")) == (size, hp)
    assert any(line.startswith("No size is given") for line in outcome.report.working) is ("Habitat" in head)


def test_what_is_understood_is_not_left_over():
    text = "Grue\nLarge Beast\nHit Dice: 1d8 (4 hp)\nSpeed: 30 ft.\nSpecial Qualities: Scent\nAlignment: Always hungry"
    assert RISING.reading.adapt(clauses.read(text, LEXICON), RULES).unread == ("Alignment: Always hungry",)


def test_a_full_attack_sets_the_pace_by_its_first_routine():
    outcome = pasted(
        "Attack: Hoof +6 melee (1d6+5) or tail +0 melee (2)",
        "Full Attack: 2 hooves +6 melee (1d6+5/19-20/x3) and bite +1 melee (1d8 plus rot) or 5 darts +2 ranged (1d4)",
    )
    sheet = outcome.sheet
    assert (sheet.monstrous.attack, sheet.monstrous.attacks) == (6, 3)
    assert arms(sheet) == [
        *(
            ("Hooves", 6, "1d6+5", True),
            ("Bite", 1, "1d8", False),
            ("Darts", 2, "1d4", False),
            ("Tail", 0, "2d1", False),
        ),
    ]
    assert [sheet.items[0].number(figure) for figure in ("Critical", "Multiplier")] == [19, 3]
    assert ["Aim" in item.stats for item in sheet.items] == [False, False, True, False]
    assert {"Attack: Hooves +6, 1d6+5", "Attack: Bite +1, 1d8 (for the GM: plus rot)"} <= set(outcome.report.working)


@pytest.mark.parametrize(
    ("line", "attack", "attacks"),
    [
        ("Attack: Bite +3 melee (1d6)", 3, 1),
        ("Attack: Bite +0 melee (1d6)", 0, 1),
        ("Full Attack: 12 claws +3 melee (1d6) and 12 bites +1 melee (1d4)", 3, 20),
    ],
)
def test_the_attack_bonus_and_the_attacks_a_round(line, attack, attacks):
    sheet = pasted(line).sheet
    assert (sheet.monstrous.attack, sheet.monstrous.attacks, arms(sheet)[0][1]) == (attack, attacks, attack)


def test_an_attack_with_no_bonus_needs_no_roll_and_one_with_no_damage_is_left_out():
    outcome = pasted("Attack: Swarm (2d6) or web +5 ranged")
    assert (outcome.sheet.monstrous.attack, outcome.sheet.items[0].stats["Use"]) == (0, "sure")
    assert "Attack: Swarm with no roll, 2d6" in outcome.report.working


def test_an_attack_alone_makes_a_creature():
    sheet = typed(f"{STATS}, Attack: Bite +3 melee (1d6)").sheet
    assert (sheet.nature.name, sheet.monstrous.attack) == ("Grue", 3)


def test_thirty_feet_are_nine_metres_a_segment():
    monstrous = pasted("Speed: 30 ft. (6 squares), fly 200 ft. (good), swim 15 ft.").sheet.monstrous
    assert (monstrous.move, monstrous.other_moves) == (9, "fly 60, swim 5")


def test_printed_saves_and_skills_add_to_the_drafts_starting_figures():
    outcome = pasted("Saves: Fort +5, Ref -1, Will +0", "Skills: Swim +12, Move Silently -2, Lurking +3")
    assert [skills.save(outcome.sheet, f"{save} save") for save in ("Fortitude", "Reflex", "Will")] == [15, 9, 10]
    assert [skills.own_bonus(outcome.sheet, skill) for skill in ("Swimming", "Move Silently")] == [27 + 12, 10 - 2]
    assert "Left out, being no skills of the draft's: Lurking +3" in outcome.report.working


def test_an_unsigned_save_or_skill_is_the_drafts_own_figure():
    sheet = pasted("Fortitude 15, Swimming 30, Will 9").sheet
    assert (skills.save(sheet, "Fortitude save"), skills.own_bonus(sheet, "Swimming"), sheet["Will"]) == (15, 30, 9)


@pytest.mark.parametrize(("figure", "least", "most"), [("Saves: Fort", -100, 100), ("Skills: Swim", -100, 1000)])
def test_the_limits_of_a_printed_bonus(figure, least, most):
    low, high = (pasted(f"{figure} {bonus:+}").sheet for bonus in (least, most))
    totals = [skills.save(each, "Fortitude save") + each.skill("Swimming").bonus for each in (low, high)]
    assert totals[1] - totals[0] == most - least
    for bonus in (least - 1, most + 1):
        with pytest.raises(Refusal, match="must be at"):
            pasted(f"{figure} {bonus:+}")


def test_the_first_damage_reduction_and_any_healing_apply():
    line = "Special Qualities: Damage reduction 10/silver, damage reduction 5/magic, regeneration 5, scent"
    sheet = pasted(line, stats="Str 14 Dex 12 Con — Int 10 Wis 13 Cha 15").sheet
    assert (sheet.monstrous.reduction, sheet.monstrous.bypass, sheet.nature.regeneration) == (10, "silver", "5")
    assert (sheet.nature.lacks, sheet.nature.abilities[-1]) == (("Con",), "scent")


def test_a_lacking_stat_is_left_out_of_the_summary():
    outcome = pasted(stats="Str 14 Dex 12 Con — Int 10 Wis 13 Cha 15")
    assert "Str 14 · Dex 12 · Int 10 · Wis 13 · Cha 15" in outcome.report.working


def test_a_weapons_name_with_a_number_is_its_skill_and_only_the_first_is_taken_in_hand():
    sheet = typed(f"{STATS}, Longsword 2, Dagger 1, Chain mail 3", npc=True).sheet
    assert {name: skill.bonus for name, skill in sheet.skills.items()} == {
        "Chain mail": 3,
        "Weapon (Longsword)": 2,
        "Weapon (Dagger)": 1,
    }
    assert [(item.name, item.equipped) for item in sheet.items] == [("Longsword", True), ("Dagger", False)]


# A server's own rows


def row(**cells):
    return MONSTER.read({"name": "Grue", "hp": "5", **cells})


def built(**cells):
    return CREATURES.make("Grue", row(**cells), scene()).sheet


def test_a_rows_magic_is_already_in_its_printed_figures():
    assert arms(built(attacks="Bite +4 1d6; Sting +2 1d4+1 magic:2"))[1][:3] == ("Sting", 2, "1d4+1")
    assert built(attacks="Bite +4 1d6 magic:100").items[0].number("Magic") == 100
    with pytest.raises(Refusal, match="must be at most 100, not 101"):
        row(attacks="Bite +4 1d6 magic:101")


def test_the_words_after_an_attacks_damage():
    [bite] = built(attacks="Bite +4 1d6 with:poison material:cold-iron with:filth-fever extra:1d6-1").items
    assert [bite.stats[figure] for figure in ("With", "Material", "Extra")] == [
        *("poison and filth fever", "cold iron", "1d6-1"),
    ]
    for word in ("sharp:3", "magic"):
        with pytest.raises(Refusal, match=f"“{word}” means nothing"):
            row(attacks=f"Bite +4 1d6 {word}")


def test_a_missile_is_timed_as_its_namesake_or_as_a_random_object():
    crossbow, rock = built(attacks="Flaming light crossbow +1 1d8 ranged; Boulder +1 1d8 ranged").items
    assert [(item.number("Load"), item.number("Aim")) for item in (crossbow, rock)] == [(5, 6), (1, 8)]


def test_a_rows_skills_go_by_any_of_their_names_within_limits():
    trained = built(skills="Listen -100; Craft +1000").skills
    assert {name: skill.bonus for name, skill in trained.items()} == {"Hear": -100, "Craft": 1000}
    for bonus in ("-101", "+1001"):
        with pytest.raises(Refusal, match="must be at"):
            row(skills=f"Spot {bonus}")


def test_a_row_that_gives_only_its_hp():
    sheet = built()
    assert (sheet.most("HP"), sheet.monstrous.armour_class, sheet.monstrous.move, sheet["Str"]) == (5 + 8, 10, 9, 10)
    assert built(strength="1")["Str"] == 1


def test_a_creatures_card():
    attacks = "Bite +5 1d8+1 extra:1d6 of:fire; Rend +0 2d6 sure"
    assert row(
        size="large", hp="2d6+3", other_moves="fly 12", will="2", attacks=attacks, attacks_a_round="2"
    ).lines() == [
        "Large · HP 22, from 2d6+3 · AC 10",
        "Metres a segment: 9, fly 12",
        "Str — · Dex — · Con — · Int — · Wis — · Cha —",
        "Saves: Will +2",
        "Attacks: Bite +5, 1d8+1 (extra 1d6 of fire); Rend with no roll, 2d6",
        "Attacks a round: 2",
    ]
    assert len(row().lines()) == 3


@pytest.mark.parametrize(
    ("items", "gear"),
    [([], ["Short sword", "Leather armor"]), (["Chain mail"], ["Chain mail", "Short sword"]), (["Sabre"], ["Sabre"])],
)
def test_a_random_person_with_no_weapon_is_given_one_and_its_skill(items, gear):
    sheet = played(CREATURES.arm, made(items=items)).sheet
    assert [item.name for item in sheet.items if item.equipped] == gear
    assert skills.held(sheet, "Weapon (Short sword)") is ("Short sword" in gear)


def test_a_lone_attack_is_no_part_of_the_full_attacks_routine():
    sheet = pasted("Attack: Gore +7 melee (2d6)", "Full Attack: 2 claws +6 melee (1d6)").sheet
    assert (sheet.monstrous.attacks, [item.name for item in sheet.items]) == (2, ["Claws", "Gore"])

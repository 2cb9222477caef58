"""Melee: the defences on offer, their chances, and rerolls on either side."""

import pytest

from rules.ffre import FFRE
from rules.ffre.combat import attacks
from rules.ffre.house_rules import FfreRules
from rules.ffre.tables import definitions
from rules.fight import Blow
from rules.sheet import ItemKind
from tests.rules.ffre.cast import RULES, hurt, made, pressed
from tests.rules.ffre.reports import labels, prompt, under
from tests.rules.scripts import scene

KNIGHT = made("Sword 7", "Broadsword", name="Knight")
LUCKY = FfreRules(luck_to_reroll=2)


def swung(successes, target, rules=RULES):
    return attacks.attack(KNIGHT, Blow(), target, scene(rules, "d12:" + " 12" * successes + " 7" * (7 - successes)))


def defences(sheet, rules=RULES):
    return attacks.defences(sheet, rules, ranged=False)


@pytest.mark.parametrize(
    ("stats", "parries"),
    [("PA 1", True), ("Condition: broken", False), ("Range 20", False), ("Type: arrow", False), ("Parry: no", False)],
)
def test_what_can_parry(stats, parries):
    assert ("Parry" in defences(made("Sword 3", ("Broadsword", None, stats)))) is parries


def test_a_defender_is_offered_their_parry_by_name():
    assert FFRE.offers["defence"](made("Sword 3, Dodge 2", "Broadsword"), RULES) == ["Parry", "Dodge", "No defence"]


@pytest.mark.parametrize(("quality", "weapon", "twelfths"), [(0, "Broadsword", 4 * 5), (-2, "Knife", 3 * 7)])
def test_the_weapon_with_most_successes_to_expect_parries(quality, weapon, twelfths):
    """At RD 8 five faces succeed, and at RD 6 seven."""
    parry = defences(made("Sword 4, Knife 3", "Broadsword", ("Knife", None, f"RD {quality}")))["Parry"]
    assert (parry.item.name, attacks.expected_successes(parry)) == (weapon, twelfths)


@pytest.mark.parametrize(
    ("dodge", "effect", "successes", "chance"),
    [
        (1, None, 2, "0%"),
        (7, None, 7, "1%"),  # (5/12)^7 is 0.2%
        (1, None, 1, "42%"),
        (12, None, 1, "99%"),  # 1 − (7/12)^12 is 99.8%
        (1, "defence -7", 1, "100%"),
    ],
)
def test_only_a_certain_defence_reads_as_0_or_100_per_cent(dodge, effect, successes, chance):
    assert prompt(swung(successes, under(made(f"Dodge {dodge}"), effect)), "Defend").choices[0].chance == chance


def test_the_defender_is_asked_by_buttons_or_by_a_form_whose_modifier_is_optional():
    asked = swung(1, made("Sword 2, Dodge 3", "Broadsword"))
    assert [(each.about, each.lasting) for each in asked.report.prompts] == [("Jack", True)] * 2
    defence, modifier = prompt(asked, "Defend with a modifier").blanks
    assert (defence.default, defence.hint, modifier.required) == ("Dodge", "Parry or Dodge", False)


def test_one_uncountered_success_lands():
    dodger = made("Dodge 1")
    assert pressed(swung(2, dodger), "Dodge", "d12: 8; d10: 2", sheet=dodger).sheet.hit_points.spent == 2


def test_a_defence_is_physical_whatever_block_its_skill_has():
    """A Minor Wound's impairment adds 1. In a fight there is no pain."""
    rules = RULES
    for skill in ("Dodge", "Sword"):
        rules = definitions.skill(rules, skill, definitions.Figures("IIIPPPW"), None, None, None).rules
    wounded = hurt(made("Dodge 2, Sword 2", "Broadsword"), 3).but(fight=1)
    assert [each.roll.difficulty for each in defences(wounded, rules).values()] == [9, 9]


def test_a_specialty_in_parrying_adds_no_die_to_an_attack():
    outcome = attacks.attack(made("Sword (Parry) 1", "Broadsword"), Blow(), KNIGHT, scene(RULES, "d12: 7"))
    assert outcome.report.headline == "f-1: Jack misses Knight"


def test_the_best_usable_shield_counts():
    shields = [
        (f"Shield {n}", ItemKind.SHIELD, stats)
        for n, stats in enumerate(("TBH 1", "TBH 2", "TBH 3, Condition: broken"))
    ]
    assert swung(0, made("Will 3", *shields)).report.working == ["RD 10 to hit, +2 for a shield"]


def test_luck_rerolls_a_miss_against_the_same_target():
    post = made(name="Post")
    missed = swung(0, post, LUCKY)
    assert prompt(missed, "Reroll with Luck").rewinds
    again = pressed(missed, "Reroll with Luck", "d12: 8 1 1 1 1 1 1; d10: 2", rules=LUCKY, others=[post])
    assert (again.others[0].hit_points.spent, again.sheet.reserves["Luck"].now) == (2, 3 - 2)


def test_luck_rerolls_a_defence_with_its_modifier_as_if_the_blow_had_not_landed():
    dodger, form = made("Dodge 1"), "Defend with a modifier"
    failed = pressed(swung(1, dodger), form, "d12: 5; d10: 9", sheet=dodger, rules=LUCKY, modifier="-2")
    assert prompt(failed, "Reroll with Luck").rewinds
    again = pressed(failed, "Reroll with Luck", "d12: 6", sheet=dodger, rules=LUCKY)
    assert (again.report.headline, again.sheet.reserves["Luck"].now, labels(again)) == ("Jack dodges", 3 - 2, [])

"""How a sheet reads: its pages, and its conditions."""

import pytest

from rules import statblock
from rules.action import Exertion
from rules.ffre import FFRE
from rules.ffre.advancement import experience
from rules.ffre.house_rules import Learning
from rules.ffre.sheet import FfreSheet
from rules.ffre.tables import definitions
from rules.sheet import ItemKind
from tests.rules.ffre.cast import BOOK_ONLY, RULES, edited, hurt, made, told
from tests.rules.ffre.reports import brewing, under
from tests.rules.scripts import scene

JACK = made()
USUAL = ["Creativity 3 · Reflexes 3 · Reflexes (Mind) 3 · Balance 3", "Appearance 3 · AV 0"]


def part(sheet, title, rules=RULES):
    return next(each for page in FFRE.pages(sheet, rules) for each in page.sections if each.title == title)


def plain(stats, *items, race=None):
    return made(stats, *items, race=race, rules=BOOK_ONLY)


def test_attributes_are_in_the_books_four_groups_and_only_unusual_sub_attributes_follow():
    assert part(made("Strength 4, Will 2, Recovery +1, Reflexes +1, Fitness 4.5"), "Attributes").lines == [
        "Strength 4 · Dexterity 3 · Agility 3",
        "Size 3 · Constitution 3 · Hardiness 3",
        "Perception 3 · Intelligence 3 · Will 2",
        "Charisma 3 · Faith 3 · Psyche 3",
        "Recovery 4 · Fitness 4½",
    ]
    assert len(part(JACK, "Attributes").lines) == 4


@pytest.mark.parametrize(
    ("stats", "race", "first"),
    [
        ("Will 3", None, USUAL[0]),
        ("Costs: female", None, "Human, at female costs"),
        ("Will 3", "Dwarf", "Dwarf, at male costs"),
    ],
)
def test_the_costs_are_named_unless_they_are_a_male_humans(stats, race, first):
    assert part(plain(stats, race=race), "Derived").lines[0] == first


@pytest.mark.parametrize(
    ("stats", "gear", "figures"),
    [
        ("Stamina 40, Balance 5", [], ""),  # each has its own place
        ("TBH 9", [], " · TBH 9"),
        ("Fleetness 0", [], " · Fleetness 0"),
        ("Will 3", [("Pack", None, "Fleetness -2")], " · Fleetness −2"),
        ("Fleetness 2", [("Pack", None, "Fleetness -2")], " · Fleetness 0"),
    ],
)
def test_entered_figures_follow_appearance_and_armour(stats, gear, figures):
    assert part(plain(stats, *gear), "Derived").lines[1:] == [USUAL[1] + figures]


@pytest.mark.parametrize(
    ("stats", "senses"),
    [
        ("Will 3", []),
        ("Focus (Vision) -1", ["Vision 2"]),
        ("Acuity (Taste) +1", ["Taste 3 at −1 RD"]),
        ("Acuity (Hearing) -4", ["Hearing 3 at +8 RD"]),
        ("Acuity (Hearing) -5", ["No Hearing"]),
    ],
)
def test_only_unusual_senses_are_shown(stats, senses):
    assert part(plain(stats), "Derived").lines == [*USUAL, *senses]


def test_attacks_are_the_weapons_in_hand_that_do_damage():
    sheet = made("Will 3", "Broadsword", "Spear", ("Net", ItemKind.WEAPON, None))
    assert part(sheet, "Attacks").lines == ["Broadsword · 1d10 · wounding · by Sword", "Spear · 1d10 · spear"]


def test_skills_run_on_in_alphabetical_order():
    skills = part(made("Sword (Broadsword) 5, Dodge 2"), "Skills")
    assert (skills.lines, skills.runs_on) == (["Dodge 2", "Sword (Broadsword) 5"], True)


def test_talents_show_what_they_do_to_the_rd():
    assert part(made("Talent (Sword) 1, Incompetence (Bow) 2"), "Talents").lines == [
        "Sword: talent, −1 RD",
        "Bow: incompetence, +2 RD",
    ]


@pytest.mark.parametrize(
    ("damage", "kind", "first"),
    [
        (9, "stun", "Stunned: 2 rounds"),  # over two Stun Factors of 4
        (13, "stun", "Knocked out: 3 minutes"),
        (12, None, "Dying: dead in 18 minutes"),  # Constitution × 6 minutes
        (15, None, "Dying: dead in 3 rounds"),
    ],
)
def test_a_condition_says_how_long_it_has_to_run(damage, kind, first):
    assert FFRE.conditions(hurt(JACK, damage, kind=kind), RULES)[0] == first


def test_a_whole_minute_is_not_counted_in_rounds():
    assert FFRE.conditions(hurt(made("Constitution 10"), 15), RULES)[0] == "Dying: dead in 1 minute"


def test_lost_hitpoints_are_a_condition_only_while_there_is_no_maximum():
    sheets = (plain("Will 3"), hurt(plain("Will 3"), 2, rules=BOOK_ONLY), hurt(plain("HP 20"), 2))
    assert [FFRE.conditions(each, BOOK_ONLY) for each in sheets] == [[], ["HP lost: 2"], []]


@pytest.mark.parametrize(
    ("state", "pain"),
    [
        ({}, "+1 RD on all rolls"),
        ({"fight": 1}, "held off"),
        ({"pain_resisted": 1}, "resisted"),
        ({"pain_suppressed": True}, "suppressed"),
    ],
)
def test_a_wound_shows_its_impairment_and_what_has_become_of_its_pain(state, pain):
    assert FFRE.conditions(hurt(JACK, 3).but(**state), RULES) == [
        "Wounds: Minor",
        "Impairment: +1 RD on physical rolls",
        f"Pain: {pain}",
    ]


def test_the_sheet_lists_everything_that_rests_on_a_house_default():
    sheet = made("HP 20, Luck 2, Sword 1, Dodge 1, Juggling 1, Script 1, Fear I 1, Fire spell (Kindle I) 3", "Spear")
    assert part(sheet, "House defaults").lines == [
        "Stun Factor, Spell Energy, Life Force, Pace",
        "The price of Dodge, Juggling and Script",
        "The effect of Fear I",
        "Figures of Spear",
    ]


def test_a_price_that_a_player_or_a_gm_set_is_no_house_default():
    rules = definitions.skill(RULES, "Dodge", definitions.Figures(difficulty=4), None, None, None).rules
    own = Learning(block="DDDDAAP", difficulty=6)
    sheet = experience.describe_skill(made("Dodge 1, Juggling 1"), "Juggling", own, rules).sheet
    assert part(sheet, "House defaults", rules).lines[1:] == []


def test_a_gms_price_for_a_family_of_skills_comes_before_a_members_house_default():
    rules = definitions.skill(RULES, "Terrain", definitions.Figures(difficulty=9), None, None, None).rules
    assert (
        FFRE.xp_show(made("Terrain: Woods 1"), rules).working[1]
        == "↳ aptitude 3, plateau 3, difficulty 9; 90 SP so far"
    )


def test_a_reply_names_only_the_house_defaults_that_are_new_to_the_sheet():
    outcome = FFRE.edit(made("Dodge 1"), statblock.parse("Stealth 1"), scene(RULES))
    assert outcome.report.working == ["Stealth 1", "House defaults, not the book's: the price of Stealth"]


def test_an_older_sheet_takes_only_the_default_that_a_rule_needs():
    outcome = FFRE.fatigue(FfreSheet(name="Old"), Exertion("0.1", "Life Force"), scene(RULES))
    assert told(outcome).endswith("House defaults, not the book's: Life Force 3.0")
    assert part(outcome.sheet, "House defaults").lines == ["Life Force"]


@pytest.mark.parametrize(("formula", "pace"), [("Agility - 9", 1), ("Agility * 400", 1000)])
def test_a_gms_formula_gives_at_least_1_and_no_more_than_a_sheet_holds(formula, pace):
    assert FFRE.refreshed(JACK, brewing("default", name="Pace", formula=formula))["Pace"] == pace


def test_a_default_follows_its_attributes_and_ignores_effects():
    """Pace is two thirds of Agility and Leg Length together."""
    assert edited(under(JACK, "Agility +3"), "Size 6")["Pace"] == 6

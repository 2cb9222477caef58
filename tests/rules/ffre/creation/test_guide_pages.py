"""Character Creation: what each page of the guide shows, and what finishing it reports."""

from fractions import Fraction

import pytest

from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.creation import goodie_points, guide, lists, pages
from rules.ffre.house_rules import FfreRules
from rules.ffre.sheet import Draft, FfreSheet
from rules.ffre.tables import definitions
from rules.report import Report
from tests.rules.ffre.cast import BOOK_ONLY, RULES, made, pressed, told
from tests.rules.ffre.reports import prompt, section
from tests.rules.scripts import scene

KNIGHT = (34, 6, 10, 50)
"""The book's example: 53 AP, 4 DP, 16 PP and 34,120 SP."""
AVERAGE = made()


def drafted(page, split=KNIGHT, **answers):
    return FfreSheet(name="Knight", draft=Draft(page=page - 1, budget=100, split=split, answers=answers))


def shown(page, split=KNIGHT, **answers):
    return guide.GUIDE.show((drafted(page, split, **answers), ()), RULES)


def prices(title, sheet=AVERAGE, rules=RULES):
    return Report("", sections=pages.BY_TITLE[title].prices(sheet, rules))


def priced(lines):
    """Each name of a price list, with its costs."""
    return {name: line.partition("\n↳ ")[2] for line in lines for name in line.partition("\n")[0].split(", ")}


@pytest.mark.parametrize(
    ("budget", "race", "split"),
    [
        (100, None, KNIGHT),
        (1000, None, (340, 60, 100, 500)),
        (100, "Dwarf", (31, 13, 9, 47)),  # 12 DP take 13 GP, and the other 87 go 34 : 10 : 50
    ],
)
def test_the_guide_starts_from_the_knights_split(budget, race, split):
    assert FFRE.guide("Any", race, scene(FfreRules(goodie_points=budget))).sheet.draft.split == split


@pytest.mark.parametrize(("price", "budget", "share"), [(8, 100, 10), (9, 100, 11), (8, 20, 10), (8, 19, None)])
def test_the_fewest_goodie_points_that_pay_for_a_species(price, budget, share):
    """10 GP make 8 DP, and advantages can take half the budget."""
    assert goodie_points.covering(Fraction(price), budget) == share


def test_the_book_recommends_100_goodie_points():
    assert FFRE.guide("Any", None, scene(FfreRules())).sheet.draft.budget == 100


def test_a_share_over_its_limit_is_told_how_much_to_move():
    with pytest.raises(Refusal, match=r"which is 50\. Move 3 elsewhere"):
        pressed(shown(1), "Move Goodie Points", AP="53", SP="0")


@pytest.mark.parametrize(("accepted", "refused"), [(1, 0), (1000, 1001)])
def test_the_limits_of_a_budget(accepted, refused):
    nothing = dict.fromkeys(("AP", "DP", "PP", "SP"), "0")
    assert pressed(shown(1), "Move Goodie Points", budget=str(accepted), **nothing).sheet.draft.budget == accepted
    with pytest.raises(Refusal, match="The budget must be at"):
        pressed(shown(1), "Move Goodie Points", budget=str(refused), **nothing)


@pytest.mark.parametrize(
    ("spent", "line"),
    [("3", "1 of 4 DP (6 GP)"), ("4", "0 of 4 DP (6 GP)"), ("4.5", "−½ of 4 DP (6 GP) ⚠")],
)
def test_the_purse_warns_of_overspending(spent, line):
    assert section(shown(1, advantages=f"Keen = {spent}"), "Left to spend")[1] == f"Advantages: {line}"


@pytest.mark.parametrize(
    ("page", "split", "answers", "warning"),
    [
        (6, KNIGHT, {"advantages": "Keen = 4"}, "53 AP and 16 PP"),
        (6, (0, 6, 0, 50), {"advantages": "Keen = 3"}, "1 DP"),
        (6, (0, 0, 0, 50), {}, None),
        (4, KNIGHT, {}, None),
    ],
)
def test_the_last_page_says_what_finishing_loses(page, split, answers, warning):
    expected = [f"Finishing now loses {warning}. Skill Points are kept."] if warning else []
    assert shown(page, split, **answers).report.working[1:] == expected


def test_back_turns_one_page_and_every_control_replaces_its_message():
    third = shown(3)
    assert pressed(third, "Back").report.headline == "Knight, step 2 of 6: Attributes"
    assert all(each.in_place for each in third.report.prompts)


def test_the_attributes_form_holds_what_was_typed_or_else_the_present_values():
    blanks = prompt(shown(2, Athletic="str 4"), "Enter attributes").blanks
    assert [(each.default, each.hint, each.required) for each in blanks[:2]] == [
        ("str 4", "Strength 4", False),
        ("Size 3, Constitution 3, Hardiness 3", "Size 4", False),
    ]


def test_no_blank_of_a_page_has_to_be_filled_in():
    blanks = prompt(shown(4), "Enter perks").blanks
    assert {each.key: each.required for each in blanks} == dict.fromkeys(
        ("perks", "cash", "cash price", "funds", "funds price"), False
    )


def test_an_answer_can_run_to_4000_characters():
    assert pressed(shown(4), "Enter perks", perks="Home = 1".ljust(4000)).sheet.perks == {"Home": 1}
    with pytest.raises(Refusal, match="at most 4,000 characters"):
        pressed(shown(4), "Enter perks", perks="Home = 1".ljust(4001))


def test_a_faulty_item_stays_in_the_form_and_the_rest_is_bought():
    outcome = pressed(shown(6), "Enter last numbers", gear="Rope, Unobtainium")
    assert (section(outcome, "Bought"), outcome.sheet.draft.answers["gear"]) == (["Rope: 2"], "Rope, Unobtainium")
    assert "⚠ Last numbers: There is no item called “Unobtainium”" in told(outcome)


def test_finishing_lists_what_each_budget_bought():
    sheet = drafted(6, Athletic="Strength 4", levels="Sword 1, Dodge 1", gear="Broadsword, Shield")
    done = guide.finished(sheet, sheet.draft, RULES)
    assert [(each.title, *each.lines) for each in done.report.sections] == [
        ("Attributes, 34 GP", "Strength 4"),
        ("Skills, 50 GP", "Sword 1, Dodge 1"),
        ("Gear, 16d of 30d", "Broadsword, Shield"),
    ]


def test_finishing_says_how_far_a_budget_is_overspent():
    sheet = drafted(6, advantages="Keen = 7")
    with pytest.raises(Refusal, match=r"^Advantages are 3 DP over"):
        guide.finished(sheet, sheet.draft, RULES)


@pytest.mark.parametrize(("usual", "remarked"), [(100, False), (80, True)])
def test_a_budget_other_than_the_servers_is_pointed_out(usual, remarked):
    sheet = drafted(6)
    said = told(guide.finished(sheet, sheet.draft, FfreRules(goodie_points=usual)))
    assert (f"Built on 100 Goodie Points. This server's budget is {usual}." in said) is remarked


@pytest.mark.parametrize(("budget", "lines"), [(100, []), (101, ["Built on 100 of this server's 101 Goodie Points."])])
def test_a_ready_made_character_says_if_it_leaves_goodie_points_unspent(budget, lines):
    rules = FfreRules(goodie_points=budget)
    assert FFRE.evening.build("Finch", FFRE.evening.heroes.find("Finch", rules), scene(rules)).lines[1:] == lines


def test_the_price_list_of_attributes():
    listed = priced(section(prices("Attributes"), "AP for each value"))
    assert listed["HAR"] == "0: −81 · 1: −32 · 2: −8 · 4: 9 · 5: 36"


def test_the_price_list_of_sub_attributes_goes_three_steps_each_way():
    listed = priced(section(prices("Advantages"), "DP for each step"))
    assert listed["Recovery"] == "−3: −6 · −2: −4 · −1: −2 · +1: 4 · +2: 12 · +3: 40"


def test_the_price_list_of_skills_and_spells_marks_house_defaults():
    """For an average learner, a Normal skill's levels cost 60, 90, 180, 360… and a Hard one's 100, 150, 300, 600…"""
    page = prices("Skills")
    listed = priced(section(page, "SP for a level, in all († house default)"))
    assert listed["Sword"] == listed["Dodge†"] == "2: 150 · 4: 690 · 6: 2,850 · 8: 11,490"
    assert listed["Geology"] == listed["any realm"] == "2: 250 · 4: 1,150 · 6: 4,750 · 8: 19,150"
    spells = section(page, "Spells († house default)")
    assert {"Light Magic: Light I, Flash I, Light Bolt I", "Emotion Magic: Fear I†"} <= set(spells)


def test_a_gms_own_spell_is_no_house_default():
    rules = definitions.spell(BOOK_ONLY, "Spark", "Fire", 1).rules
    assert "Fire Magic: Spark" in section(prices("Skills", rules=rules), "Spells")


def test_only_skills_with_a_price_and_an_aptitude_of_1_or_more_are_listed():
    """History is at aptitude 1, and Geology, with its seventh of Perception, at 6/7."""
    listed = pages.priced_skills(made("Intelligence 1, Will 1, Perception 0"), BOOK_ONLY)
    assert [name in listed for name in ("Sword", "History", "Geology", "Dodge")] == [True, True, False, False]


def test_the_skills_page_has_menus_of_what_is_not_yet_held():
    menus = {each.label: each for each in lists.of_page("Skills", made("Spear 1"), BOOK_ONLY)}
    assert list(menus) == ["Skills at 2", "Skills at 4", "Skills at 6", "Spells", "Lores", "Regimens"]
    offered = {choice.value: choice.note for choice in menus["Skills at 4"].choices}
    assert (offered["Sword 4"], "Spear 4" in offered) == ("690 SP", False)
    assert all(each.adds for each in menus.values())


def test_several_items_can_be_picked_from_a_menu_at_once():
    armour = prompt(pressed(shown(6), "Armour"), "Armour")
    assert {choice.value: choice.note for choice in armour.choices}["Mail"] == "90d"
    assert armour.picks == (1, 4)

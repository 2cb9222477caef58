import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.brp import BRP
from rules.brp.checks import skills
from rules.brp.creation import guide, professions
from rules.brp.gear import items, weapons
from rules.brp.house_rules import BrpRules
from rules.errors import Refusal
from tests.rules.brp.aria import at
from tests.rules.brp.creation.drafting import buy
from tests.rules.brp.pressing import labels, press
from tests.rules.scripts import scene

DICE = "d6: 1 1 1; d6: 2 2 2; d6: 1 1; d6: 6 6; d6: 3 3 3; d6: 4 4 4; d6: 5 5 5"
ROLLED = {"STR": 3, "CON": 6, "SIZ": 8, "INT": 18, "POW": 9, "DEX": 12, "CHA": 15}


BY_HAND = ("Next", "My own trade", "None", "Next", "Next", ("Spend", {"points": ""}))
"""From the characteristics to the professional points, with no profession or personality, and nothing spent."""
HOBBIES = ("Next", ("Spend", {"points": ""}))


def _dice(page, label):
    leaves_personality = page.sheet.draft.stage == "personality" and label != "Back"
    return DICE if label == "Roll" else "d6: 3" if leaves_personality and not page.sheet.age else None


def after(*steps, **rules):
    """Each step is a button's label, or a form's label with what is typed in it."""
    page = guide.begin("Aria", None, at(**rules))
    for step in steps:
        label, typed = (step, {}) if isinstance(step, str) else step
        page = press(page, label, at(_dice(page, label), **rules), **typed)
    return page


def spend(points, **more):
    return "Spend", {"points": points, **more}


def test_rolled_characteristics_stand_and_three_points_move():
    assert after("Roll").sheet.characteristics == ROLLED
    assert "Back" not in labels(after("Roll"))
    page = after("Roll", ("Move", {"stats": "STR 5, CHA 13"}))
    assert page.report.headline == "Aria: 1 point left to move"
    done = after("Roll", ("Move", {"stats": "STR 6, CHA 12"}), *["Next"] * 7, "Finish").sheet
    assert done.characteristics == done.original == ROLLED | {"STR": 6, "CHA": 12}


@pytest.mark.parametrize(
    ("moves", "refusal"),
    [
        (["STR 4"], "add up to 72"),
        (["STR 7, CHA 11"], "moves 4"),
        (["STR 6, CHA 12", "CON 7, DEX 11"], "moves 4"),
        (["SIZ 7, STR 4"], "SIZ must be at least 8"),
        (["strong"], "not a name with a number"),
    ],
)
def test_moves_that_are_refused(moves, refusal):
    with pytest.raises(Refusal, match=refusal):
        after("Roll", *(("Move", {"stats": move}) for move in moves))


@pytest.mark.parametrize(("level", "budget"), [("normal", 24), ("heroic", 36), ("epic", 48), ("superhuman", 60)])
def test_point_buy(level, budget):
    page = after("Buy", buy("STR 16, DEX 14, POW 8"), power_level=level)  # 6 + 12 − 6
    assert page.report.headline == f"Aria: {budget - 12} points left to spend"


@pytest.mark.parametrize(("stats", "refusal"), [("DEX 18, STR 11", "costs 25"), ("STR 22", "at most 21")])
def test_point_buy_has_limits(stats, refusal):
    with pytest.raises(Refusal, match=refusal):
        after("Buy", buy(stats))


@pytest.mark.parametrize(
    ("rules", "professional", "personal"),
    [
        ({}, 250, 100),
        ({"power_level": "heroic"}, 325, 100),
        ({"power_level": "epic", "more_personal_points": True}, 400, 200),
        ({"power_level": "superhuman"}, 500, 100),
        ({"power_level": "heroic", "education": True}, 250, 100),
    ],
)
def test_skill_budgets_with_10_in_everything(rules, professional, personal):
    assert after("Buy", *BY_HAND, **rules).report.headline == f"Aria: {professional} professional points left"
    assert after("Buy", *BY_HAND, *HOBBIES, **rules).report.headline == f"Aria: {personal} personal points left"


def test_points_add_to_base_chances():
    trade = spend("Spot 30, broadsword 60, custom Lute 20, Dodge 10")
    sheet = after(
        "Buy", buy("DEX 14"), *BY_HAND, trade, "Next", spend("spot 20, lute 5, Hide 40"), "Finish", "Discard"
    ).sheet
    assert sheet.skills == {"Spot": 75, "Melee Weapon (Sword)": 75, "Lute": 25, "Dodge": 38, "Hide": 50}
    assert (sheet.finished, sheet.age) == (True, 20)


@pytest.mark.parametrize(
    ("steps", "refusal"),
    [
        ([spend("Spot 51")], "76%.*75%"),
        ([spend("Art 70, Ride 70, Craft 70, Hide 41")], "spends 251"),
        ([spend("Spto 10")], "Did you mean Spot"),
        ([spend("STR 5")], "characteristic"),
        ([spend("Spot 5, spo 6")], "twice"),
        (["Next", spend("Spot 26")], "51%.*50%"),
        (["Next", spend("Art 45, Ride 45, Craft 11")], "spends 101"),
        (["Next", spend("Art 45, Ride 45"), "Finish", "Char", buy("INT 8"), *BY_HAND, "Next", "Finish"], "you have 80"),
    ],
)
def test_skill_points_have_limits(steps, refusal):
    with pytest.raises(Refusal, match=refusal):
        after("Buy", *BY_HAND, *steps)


def test_the_form_comes_back_as_it_was_filled_and_the_page_can_be_asked_again():
    page = after("Buy", *BY_HAND, spend("Spot 30, custom Lute 20, Shield 5, Buckler 9"))
    filled = page.report.prompts[0].blanks[0].default
    assert press(page, "Spend", at(), points=filled).sheet == page.sheet
    assert BRP.waiting(page.sheet, BrpRules()) == page.report
    assert BRP.pages(page.sheet, BrpRules())


@given(st.integers(0, 10**6), st.sampled_from([("normal", 250, 75), ("heroic", 325, 90), ("epic", 400, 101)]))
def test_a_random_character_spends_every_point_within_the_caps(seed, level):
    name, professional, cap = level
    sheet = guide.random("Aria", None, scene(BrpRules(power_level=name), seed=seed)).sheet
    assert (
        sum(now - skills.base(sheet, skill) for skill, now in sheet.skills.items()) == professional + sheet["INT"] * 10
    )
    assert max(sheet.skills.values()) <= cap
    assert weapons.skill_for(sheet, weapons.of(weapons.choose(sheet, None)))[1] >= 50
    assert skills.rating(sheet, "Dodge") >= 30


def test_the_book_has_44_professions_of_ten_skills():
    assert [len(each.skills) + each.choose for each in professions.KIND.book_entries()] == [10] * 44


@pytest.mark.parametrize("trade", professions.KIND.book_entries(), ids=lambda trade: trade.name)
def test_pressing_on_makes_an_armed_character_and_wastes_no_points(trade):
    page = after("Roll", "Next", trade.name, *["Next"] * (5 if trade.choose else 4), "Finish")
    sheet = page.sheet
    assert (sheet.finished, sheet.profession) == (True, trade.name)
    assert sum(now - skills.base(sheet, skill) for skill, now in sheet.skills.items()) == 250 + 180 + 13 * 20
    assert weapons.skill_for(sheet, weapons.of(weapons.choose(sheet, None)))[1] >= 50
    assert all(skills.category(sheet, skill) for skill in (*sheet.skills, *trade.options))


def test_a_weapon_that_is_too_heavy_brings_a_warning():
    page = after("Roll", "Next", "Next", "Next", "Next", "Next", "Greatsword")
    assert "Greatsword needs STR 14" in str(page.report)


def test_only_a_skill_of_50_brings_its_weapon():
    sheet = after("Buy", *BY_HAND, spend("Long bow 20, Broadsword 35"), *HOBBIES, "Finish", "Discard").sheet
    assert [item.name for item in sheet.items] == ["Dagger", "Broadsword"]


def test_points_are_not_discarded_unasked():
    page = after("Roll", *BY_HAND, *HOBBIES, "Finish")
    assert not page.sheet.finished
    assert "250 professional points and 180 personal points" in page.report.working[0]


@pytest.mark.parametrize(
    ("age", "changes", "budget"),
    [(29, {}, 250), (30, {}, 260), (60, {"STR": -2}, 290), (80, {"STR": -6}, 310), (16, {"STR": -4}, 230)],
)
def test_age_from_a_rolled_20(age, changes, budget):
    older = ("Change age", {"age": str(age), "from": "STR"})
    page = after("Buy", "Next", "My own trade", "None", older, "Next", "Next", spend(""))
    assert (page.sheet.draft.aged, page.report.headline) == (changes, f"Aria: {budget} professional points left")


def test_the_personal_cap_is_the_gms_to_lift_and_a_specialty_is_spelled_as_the_professions_do():
    page = after("Buy", *BY_HAND, "Next", spend("Climb 20, Technical (Computer Use) 9"), personal_cap=False)
    assert page.sheet.draft.personal == {"Climb": 20, "Technical Skill (Computer Use)": 9}


def test_a_race_rolls_its_own_dice():
    here = at("d6: 1 1 1 1 6; d4: 1; d6: 1 1 2 2 2 3 3 3 4 4 4")
    dwarf = press(guide.begin("Gim", "dwarf", at()), "Roll", here).sheet
    assert (list(dwarf.characteristics.values()), dwarf.move) == ([4, 18, 5, 8, 6, 9, 12], 6)
    assert items.armour_value(guide.random("Bull", "Minotaur", scene(BrpRules(), seed=1)).sheet) == 3


def test_an_epic_character_can_buy_past_21():
    assert after("Buy", buy("STR 30"), power_level="epic").sheet["STR"] == 30

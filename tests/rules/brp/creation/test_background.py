"""Profession, personality and weapon (chapter 2, Steps Six to Eight)."""

import pytest

from rules.action import Answer
from rules.brp import BRP
from rules.brp.creation import guide, professions, ready_made
from rules.errors import Refusal
from tests.rules.brp.aria import at
from tests.rules.brp.creation.drafting import TO_AGE, TO_POINTS, buy, spend, walk
from tests.rules.brp.pressing import labels


def chosen(*picks):
    return BRP.steps["create"](walk("Buy", "Next", "Hunter").sheet, Answer(picked=picks), at())


@pytest.mark.parametrize(
    ("steps", "stage"),
    [
        (("Buy",), "method"),
        (("Buy", "Next"), "buy"),
        (("Buy", "Next", "Warrior"), "profession"),
        (("Buy", "Next", "Warrior", "Next"), "trade"),
        (("Buy", "Next", "Wizard"), "profession"),
        (TO_AGE[:-1], "profession"),
        (TO_AGE, "personality"),
        (TO_POINTS[:-1], "age"),
        (TO_POINTS, "weapon"),
        ((*TO_POINTS, "Next"), "professional"),
    ],
)
def test_back_leads_to_the_page_before(steps, stage):
    assert walk(*steps, "Back").sheet.draft.stage == stage


def test_every_profession_is_offered_and_next_keeps_an_earlier_answer():
    first, again = walk("Buy", "Next"), walk("Buy", "Next", "Hunter", "Back")
    assert len(first.report.prompts[0].choices) == 44
    assert (first.report.working[1], again.report.working[1]) == ("Next takes Warrior.", "Next takes Hunter.")
    assert walk("Next", page=again).sheet.draft.profession == "Hunter"


def test_a_hunter_chooses_three_skills_and_keeps_them():
    page = walk("Back", "Back", "Next", page=chosen("Ride", "Melee Weapon", "Firearm (Rifle)"))
    assert page.report.working[1] == "Next takes Ride, Melee Weapon, Firearm (Rifle)."
    assert (page.report.headline, len(page.sheet.draft.trade)) == ("Aria: choose 3 more skills", 10)
    with pytest.raises(Refusal, match=r"Choose 3 skills\. That was 2"):
        chosen("Ride", "Ride", "Melee Weapon")


@pytest.mark.parametrize(("trade", "fitting"), [(("Warrior", "Next"), "Brutal"), (("Clerk", "Next"), "Charming")])
def test_the_suggested_personality_shares_most_skills_with_the_profession(trade, fitting):
    page = walk("Buy", "Next", *trade)
    assert page.report.working[-1] == f"Next takes {fitting}."
    assert walk("Next", page=page).sheet.draft.personality == fitting
    assert walk("Skilled", "Back", "Next", page=page).sheet.draft.personality == "Skilled"


@pytest.mark.parametrize(
    ("stats", "trade", "weapon"),
    [
        ("STR 9", ("Warrior", "Next"), "Broadsword"),
        ("STR 8", ("Warrior", "Next"), "Dagger"),
        ("DEX 9", ("Wizard",), "Quarterstaff"),
        ("DEX 8", ("Wizard",), "Dagger"),
        ("STR 9", ("Hunter", "Next"), "Self bow"),
        ("DEX 8", ("Hunter", "Next"), "Broadsword"),
        ("STR 9", ("Assassin", "Next"), "Dagger"),
    ],
)
def test_the_suggested_weapon_is_the_professions_if_it_can_be_wielded(stats, trade, weapon):
    assert walk("Buy", buy(stats), "Next", *trade, "None", "Next").report.working[1:] == [f"Next takes: {weapon}."]


def test_the_suggested_weapon_follows_the_skills_that_were_chosen():
    page = walk("None", "Next", page=chosen("Ride", "Melee Weapon", "Knowledge (Region)"))
    assert page.report.working[1] == "Next takes: Broadsword."


def test_the_menu_of_weapons_gives_damage_and_needs():
    page = walk(*TO_POINTS[:-1])
    notes = {choice.value: choice.note for choice in page.report.prompts[0].choices}
    assert (notes["Broadsword"], notes["Greatsword"]) == ("1d8+1", "2d8 · needs STR 14 and DEX 13")
    assert len(page.report.prompts) > 3 == len(walk(*TO_AGE).report.prompts) + 1  # only this page has the book's lists


@pytest.mark.parametrize(("typed", "weapon"), [("cudgel", "Light club"), ("katan", "Katana")])
def test_any_weapon_of_the_book_can_be_typed(typed, weapon):
    page = walk(*TO_POINTS[:-1], ("Another weapon", {"weapon": typed}), "Back")
    assert page.report.working[1] == f"Next takes: {weapon}."


def test_the_last_page_names_the_trade_and_the_weapons():
    trade = spend("Katana 10, Self bow 40, Medium pistol 29")
    steps = ("Buy", "Next", "Warrior", "Next", "None", "Next", ("Another weapon", {"weapon": "Katana"}), trade)
    page = walk(*steps, "Next", spend(""), "Finish", "Discard")
    assert [(item.name, item.equipped) for item in page.sheet.items] == [("Katana", True), ("Self bow", False)]
    assert page.report.working[1] == "Warrior, aged 20 · Poor"
    assert page.report.working[3:] == [
        "171 professional points went unspent.",
        "100 personal points went unspent.",
        "24 characteristic points went unspent.",
        "In hand: Katana 25%",
        "Katana needs STR 11 and DEX 11, so Aria's rolls with it are Difficult.",
        "Carried: Self bow 50%",
    ]


@pytest.mark.parametrize(("points", "told"), [("", True), ("Heal 20", False)])
def test_a_wizard_with_no_spells_is_told_where_they_start(points, told):
    page = walk("Buy", "Next", "Wizard", "None", "Next", "Next", spend(points), "Next", "Finish", "Discard")
    assert ("stats:Heal 10, Light 10" in page.report.working[-1]) == told


@pytest.mark.parametrize(
    ("race", "notes"),
    [
        ("HUMAN", []),
        ("elf", ["The dice are those of the Elf"]),
        ("Wolf", ["Wolf has the human dice here"]),
    ],
)
def test_only_a_playable_race_has_dice_of_its_own(race, notes):
    page = guide.begin("Aria", race, at())
    assert [line[: len(note)] for line, note in zip(page.report.working[2:], notes, strict=True)] == notes
    assert labels(page) == ["Roll", "Buy"]


def test_a_profession_cannot_choose_more_skills_than_it_offers():
    def trade(choose):
        return professions.Profession(name="Ferryman", skills=("Swim",), options=("Swim", "Spot"), choose=choose)

    assert trade(1).offered == ["Spot"]
    with pytest.raises(ValueError, match="more skills than"):
        trade(2)


@pytest.mark.parametrize(
    ("rules", "noted"), [({}, False), ({"power_level": "heroic"}, True), ({"education": True}, True)]
)
def test_a_ready_made_character_says_if_it_was_made_for_other_settings(rules, noted):
    hero = ready_made.EVENING.kinds[0].in_book("Aldric")
    lines = ready_made.build("Aldric", hero, at("d6: 3", **rules)).lines
    assert lines == ["Made for the normal power level, without EDU."] * noted

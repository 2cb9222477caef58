"""What everyone starts with: languages, adventuring skills, background experience and goods (§1.6)."""

from fractions import Fraction

import pytest

from rules.dragonquest.creation.guide import GUIDE, QUESTIONS
from rules.dragonquest.records import Draft
from rules.errors import Refusal
from rules.kit.guide import Response
from rules.sheet import ItemKind
from tests.rules.dragonquest.creation.drafts import At
from tests.rules.dragonquest.heroes import DQ, RULES, edited, hero, scene


def tongues(sheet):
    """Each language's rank, and whether it is read."""
    return {
        name[10:-1]: (rank, name in sheet.literate) for name, rank in sheet.ranks.items() if name.startswith("Language")
    }


@pytest.mark.parametrize(
    ("option", "typed", "known"),
    [
        ("A", {"third": "Troll"}, {"Elvish": (8, True), "Common": (6, False), "Troll": (4, False)}),
        ("B", {"third": "Troll"}, {"Elvish": (8, True), "Common": (7, True), "Troll": (1, False)}),
        ("C", {}, {"Elvish": (9, True), "Common": (6, True)}),
        ("C", {"best": "Common"}, {"Elvish": (6, True), "Common": (9, True)}),
        ("C", {"best": "Elvish"}, {"Elvish": (9, True), "Common": (6, True)}),
        (
            "B",
            {"native": "elven", "third": "hill giant"},
            {"Elvish": (8, True), "Common": (7, True), "Hill Giant": (1, False)},
        ),
    ],
)
def test_the_three_options_for_languages(option, typed, known):
    assert tongues(At("languages", race="elf")(f"Option {option}", **typed).sheet) == known


def test_a_starting_language_stops_at_its_highest_rank():
    """§39.7 has Hill Giant to rank 8, and Sasquatch to 3."""
    giant = At("languages", race="hill giant")("Native 8, Common 6 (default)")
    assert tongues(giant.sheet) == {"Hill Giant": (8, True), "Common": (6, True)}
    assert "Language (Hill Giant) stops at rank 8 (§39.1)." in giant.lines
    elf = At("languages", race="elf")
    assert elf.labels[0] == "Native 9, Common 6 (default)"
    assert tongues(elf("Option A", third="Sasquatch").sheet)["Sasquatch"] == (3, False)
    assert [line for line in elf.lines if "stops" in line] == ["Language (Sasquatch) stops at rank 3 (§39.1)."]


def test_another_spelling_is_no_third_language():
    At("languages", race="elf").refuses("must all differ", "Option A", third="Elven")


def test_a_third_language_is_listed_or_rolled_from_the_others():
    page = At("languages", race="dwarf")
    assert [name in page.listed("B, third language") for name in ("Common", "Troll")] == [False, True]
    guess = page.guess("d5: 2; d3: 2")
    assert (guess.pick, guess.typed["native"], guess.typed["third"]) == ("B", "Dwarvish", "Elvish")


def test_the_ways_to_spend_1250_on_adventuring_skills():
    """3 orders of 4 0 0, of 3 0 0 and of 2 2 0, 6 of 3 2 1, and 2 2 2."""
    page = At("adventuring")
    assert (len(page.menu("Ranks")), page.labels[0].count("·")) == (16, 2)
    sheet = page("Horsemanship 2 · Swimming 2 · Stealth 1").sheet
    assert [sheet.ranks[name] for name in ("Horsemanship", "Climbing", "Swimming", "Stealth")] == [2, 0, 2, 1]
    assert sheet.experience.points == 6500


def test_the_childhood_trade_is_a_new_one_at_rank_0():
    page = At("artisan", "Cook 2, Baker 2, EP 300")
    assert [name in page.listed("Trades") for name in ("Cook", "Brewer")] == [False, True]
    assert page.guess("d8: 3").typed == {"trade": "Farmer"}
    assert At("artisan").labels[0] == "Cook (default)"
    sheet = page.refuses("already has", "Name a trade", trade="cook")("Carpenter (default)").sheet
    assert (sheet.ranks["Artisan (Carpenter)"], sheet.experience.points) == (0, 2800)


def test_one_new_skill_costs_100():
    page = At("background", "EP 100, Spy 1")
    assert [name in page.menu("One new") for name in ("Healer", "Spy", "Artisan")] == [True, False, False]
    assert page.labels[1] == "Alchemist"
    assert (page("Healer").sheet.ranks["Healer"], page.sheet.experience.points) == (0, 0)
    assert not At("background", "EP 99").menu("One new")


def test_a_number_is_the_rank_to_reach():
    page = At("background", "EP 2500, Dagger 1")("Rank", traits="Dagger 3; Flail 1,, PC 6\nClimbing")
    assert page.lines[:7] == [
        "Dagger rank 2: 50 EP",
        "Dagger rank 3: 100 EP",
        "Flail rank 0: 25 EP",
        "Flail rank 1: 25 EP",
        "PC 6: 1,000 EP",
        "Climbing rank 1: 125 EP",
        "",
    ]
    page.refuses("already has Dagger 3", "Rank", traits="Dagger 3")
    page.refuses("must be found", "Rank", traits="Generic Name (Orc)")


def test_what_background_points_can_buy_is_listed():
    page = At("background", "EP 125, Dagger 1, Troubadour 0, College: Fire")
    assert page.listed("Characteristics and skills") == {
        **dict.fromkeys(("Climbing", "Horsemanship", "Swimming"), "One more for 125 EP"),
        "Troubadour": "One more for 100 EP",
    }
    assert (page.listed("Weapons")["Dagger"], page.listed("Magic")["Firelight"]) == (
        "One more for 50 EP",
        "One more for 75 EP",
    )


def bargained(stats, **keywords):
    """With the skill for 100 EP already taken."""
    return At("background", stats, **keywords)("Philosopher")


def test_the_dice_spend_down_to_500_on_what_is_known_and_on_a_weapon_if_there_is_none():
    assert bargained("EP 600, Dagger 1").guess().pick == "done"
    # Four adventuring skills and the dagger, but no language, and Philosopher 1 is 700.
    assert bargained("EP 601, Dagger 1, Elvish 1").guess("d5: 5").typed == {"traits": "Dagger"}
    # PS 7 and MD 10 allow the dagger, a rock and bare hands.
    assert bargained("EP 601", PS=7, MD=10).guess("d3: 2").typed == {"traits": "Rock"}


def shopping(*more, **keywords):
    return At("background", *more, **keywords)("Done")


def bought(goods, *more):
    """The sheet and the lines, without drawing the pages."""
    sheet, _ = QUESTIONS["background"].take(hero(*more).but(draft=Draft()), Response("done"), scene())
    return QUESTIONS["possessions"].take(sheet, Response(typed={"goods": goods}), scene())


def finished(sheet):
    return QUESTIONS["possessions"].take(sheet, Response("done"), scene()).sheet


def test_two_sets_of_clothes_and_500_to_spend():
    sheet, possessions = bought("Dagger").sheet, QUESTIONS["possessions"]
    emptied = possessions.take(sheet, Response("empty"), scene()).sheet
    assert ([(item.name, item.quantity) for item in emptied.items], emptied.money) == ([("Set of clothes", 2)], 500 * 4)
    pages = [possessions.ask(each, RULES) for each in (sheet, emptied)]
    assert pages[0].lines[0] == "490 of 500 sp left, of which 50 can be kept as cash."
    assert ["Empty the basket" in [each.label for each in page.prompts] for page in pages] == [True, False]


@pytest.mark.parametrize(
    ("goods", "line", "item"),
    [
        ("dagger", "Dagger: 10 sp", ("Dagger", 1, Fraction(5, 8), True)),
        ("2x Dagger", "Dagger ×2: 20 sp", ("Dagger", 2, Fraction(5, 8), True)),
        ("Dagger 1 sp 9 lb", "Dagger: 10 sp", ("Dagger", 1, Fraction(5, 8), True)),
        ("3 Gewgaw 5 sp 2 lb", "Gewgaw ×3: 15 sp", ("Gewgaw", 3, 2, False)),
        ("Gewgaw 0 sp", "Gewgaw: 0 sp", ("Gewgaw", 1, 0, False)),
        ("20 Arrow", "Arrow ×20: 10 sp", ("Arrow", 20, Fraction(1, 10), False)),
        ("4 Beans 1 lb", "Beans (1 lb) ×4: 1 sp", ("Beans (1 lb)", 4, 1, False)),
        ("Beans 1 lb", "Beans (1 lb): ¼ sp", ("Beans (1 lb)", 1, 1, False)),
    ],
)
def test_a_purchase(goods, line, item):
    sheet, lines = bought(goods)
    _, new = sheet.items
    assert (lines, (new.name, new.quantity, new.weight, new.equipped)) == ([line], item)


@pytest.mark.parametrize(
    ("goods", "why"), [("0 Dagger", "at least 1"), ("Mithril", "no price in the book"), ("Gewgaw", "For your own")]
)
def test_a_purchase_is_refused(goods, why):
    with pytest.raises(Refusal, match=why):
        bought(goods)


def test_only_the_first_weapon_is_held_and_a_fault_spoils_nothing_else():
    sheet, lines = bought("Broadsword, Gewgaw, Dagger")
    assert [item.name for item in sheet.equipped(ItemKind.WEAPON)] == ["Broadsword"]
    assert lines[2].startswith("Left out: ")


def test_only_what_the_purse_covers_is_listed():
    lists = {each.label: each for each in GUIDE.lists("possessions", bought("Gewgaw 450 sp").sheet, RULES)}
    prices = {choice.label: choice.note for choice in lists["Weapon"].choices}
    assert (prices["Broadsword"], "Scimitar" in prices, lists["Weapon"].adds) == ("50 sp", False, True)


@pytest.mark.parametrize(("spent", "kept"), [(451, 49), (449, 50)])
def test_up_to_50_is_kept(spent, kept):
    assert finished(bought(f"Gewgaw {spent} sp").sheet).money == kept * 4


@pytest.mark.parametrize(
    ("college", "goods", "held"),
    [
        ("Fire", "Dagger, War club, Quarterstaff", ["War club"]),
        ("Fire", "Dagger", []),
        ("None", "Dagger, War club", ["Dagger"]),
    ],
)
def test_what_a_new_character_holds(college, goods, held):
    sheet = finished(bought(goods, f"College: {college}").sheet)
    assert [item.name for item in sheet.equipped(ItemKind.WEAPON)] == held


@pytest.mark.parametrize(
    ("stats", "default"),
    [
        ("Dagger 1, Flail 2", "Leather and Flail"),
        ("", "Leather and Quarterstaff"),
        ("College: Fire, Dagger 1", "Leather and Quarterstaff"),
    ],
)
def test_the_default_goods(stats, default):
    page = shopping(stats)
    assert page.labels[0] == f"{default} (default)"
    assert page("Buy", goods="Sap").labels[0] == "Keep these (default)"


def test_random_goods_are_light_armour_and_the_three_best_weapons():
    assert shopping("Sap 0, Dagger 1, Flail 3, Falchion 2").guess("d3: 1").typed == {
        "goods": "Cloth, Flail, Falchion, Dagger"
    }
    assert shopping("Shield 0").guess("d3: 3").typed == {"goods": "Leather, Buckler"}


def test_the_last_page():
    report = shopping("Climbing 2, Dagger 0, EP 1200")("Finish").outcome.report
    ranks, _, advice = report.sections
    assert (report.working[0], ranks.lines) == ("Human · no college", ["Climbing 2 · Dagger 0"])
    assert [line[:22] for line in advice.lines] == ["Spend the 1,200 EP tha"]
    report = shopping("College: Fire", race="shapechanger")("Finish").outcome.report
    assert report.working[0] == "Shapechanger · Fire college"
    assert [line[:14] for line in report.sections[2].lines[:2]] == ["Cast any of 14", "Give the beast"]


def test_a_random_character_shows_only_the_roll_for_a_rare_race():
    bear = DQ.random("Hero", "shapechanger", scene("d4: 3; d100: 3", seed=1))
    assert (bear.sheet.beast.animal, bear.report.working[0]) == ("bear", "Shapechanger: rolled 3, which is under 4")
    orc = DQ.random("Hero", "orc", scene("d2: 1", seed=1))
    assert (orc.sheet.beast, orc.report.working[0][:6]) == (None, "Orc · ")


@pytest.mark.parametrize(
    ("stats", "gear", "fights_with", "held"),
    [
        ("PS 15", [], "Shortsword, rank 0", ["Shortsword"]),
        ("PS 10, MD 12", [], "Shortsword, rank 0", ["Shortsword"]),
        ("PS 9", [], "Dagger, rank 0", ["Dagger"]),
        ("MD 11", [], "War club, rank 0", ["War club"]),
        ("MD 9", [], "Unarmed, rank 0", []),
        ("College: Fire, Dagger 3", ["Dagger"], "War club, rank 0", ["War club"]),
        ("Dagger 1, Flail 2, Sling 5, Net 4, Shield 4", ["Dagger", "Buckler"], "Flail, rank 2", ["Buckler", "Flail"]),
        ("Quarterstaff 1, MD 16", ["Buckler"], "Quarterstaff, rank 1", ["Quarterstaff"]),
        ("Dagger 1", ["Dagger", "Cloth"], "Dagger, rank 1", ["Dagger", "Cloth"]),
    ],
)
def test_a_random_person_is_armed_for_melee(stats, gear, fights_with, held):
    sheet, lines = DQ.creatures.arm(edited(hero(gear=gear), stats), scene())
    assert lines == [f"Fights with: {fights_with}"]
    assert [item.name for item in sheet.items if item.equipped for _ in range(item.quantity)] == held

"""The 6,500 EP of a character with no college (§1.6)."""

import pytest

from rules.dragonquest.creation import non_mage
from rules.errors import Refusal
from tests.rules.dragonquest.creation.drafts import At
from tests.rules.dragonquest.heroes import hero


@pytest.mark.parametrize(
    ("stats", "pick", "line"), [("FT 22", "1 Fatigue", "FT 23: 2,500 EP"), ("PC 22", "3 Perception", "PC 25: 2,500 EP")]
)
def test_the_first_2500_may_reach_the_racial_maximum(stats, pick, line):
    assert At("toughness", f"EP 6500, {stats}")(pick).lines[:3] == [line, "", "4,000 EP left."]


@pytest.mark.parametrize(
    ("stats", "default", "rolled", "guess"),
    [
        ("PC 22, FT 22", "3 Perception", "d2: 1", "1 Fatigue"),
        ("PC 23", "1 Fatigue", "d1: 1", "1 Fatigue"),
        ("FT 23", "3 Perception", "d1: 1", "3 Perception"),
    ],
)
def test_neither_the_default_nor_the_dice_go_past_it(stats, default, rolled, guess):
    page = At("toughness", stats)
    assert (page.labels[0], page.guess(rolled).pick) == (f"{default} (default)", guess)


def test_the_first_skill_is_priced_to_rank_2():
    offered = At("skill", "EP 4000, Spy 0", race="elf").menu("Skill")
    assert [offered[name] for name in ("Thief", "Ranger", "Ranger (Woods)")] == ["2,100 EP", "1,650 EP", "825 EP"]
    assert not {"Spy", "Warrior", "Artisan"} & {*offered}


@pytest.mark.parametrize(("points", "offered"), [(2200, True), (2199, False)])
def test_100_is_kept_back_for_the_cheapest_weapon(points, offered):
    assert ("Thief" in At("skill", f"EP {points}").menu("Skill")) is offered


def test_a_trade_as_the_first_skill():
    """250 + 100 + 150, and 100 for a dagger."""
    page = At("skill", "EP 600", race="elf")("An Artisan skill", trade="smith")
    assert (page.sheet.ranks["Artisan (Smith)"], page.sheet.experience.points) == (2, 100)
    At("skill", "EP 599", race="elf").refuses("leaves 1 EP too few", "An Artisan skill", trade="smith")
    At("skill", "EP 600, Smith 0", race="elf").refuses("must be a new one", "An Artisan skill", trade="smith")


def test_the_second_skill_is_at_rank_0_or_1():
    """With 100 kept back, 350 EP reach only the Courtier, Merchant, Military Scientist and Troubadour."""
    page = At("second skill", "EP 450")
    assert page.menu("Skill") == {
        "Courtier 0": "250 EP",
        "Courtier 1": "350 EP",
        "Merchant 0": "300 EP",
        "Military Scientist 0": "300 EP",
        "Troubadour 0": "250 EP",
        "Troubadour 1": "350 EP",
    }
    assert [page.guess(f"d7: {face}").pick for face in (1, 3)] == ["done", "Courtier:1"]
    assert page("Courtier 1").sheet.ranks["Courtier"] == 1


def test_the_first_weapon_is_priced_to_rank_2():
    """25 + 25 + 50. A blowgun takes MD 16, and a crude club PS 16."""
    page = At("weapon", "EP 100")
    assert page.menu("Weapon") == dict.fromkeys(("Dagger", "Falchion", "Flail", "Shield", "Spear thrower"), "100 EP")
    assert [page.guess(f"d3: {face}").pick for face in (1, 3)] == ["Dagger", "Flail"]  # those fit for melee


def test_a_weapon_with_no_rank_is_at_rank_0():
    page = At("more weapons", "EP 500, Broadsword 2")
    assert [blank.required for blank in page.blanks.values()] == [True, False]
    page.refuses("already has Broadsword", "Name them", first="Broadsword 0")
    page("Name them", first="Dagger", second="Flail 1")
    assert page.lines[:2] == ["Dagger rank 0: 25 EP", "Flail rank 1: 50 EP"]


def test_more_weapons_are_listed_at_each_rank_that_can_be_paid_for():
    page = At("more weapons", "EP 50, Dagger 2")
    assert (page.listed("At rank 0")["Broadsword"], page.listed("At rank 0")["Flail"]) == ("50 EP", "25 EP")
    assert page.listed("At rank 1") == dict.fromkeys(("Falchion", "Flail", "Spear thrower", "Rock", "Shield"), "50 EP")
    assert page.guess("d5: 2").typed == {"first": "Flail 1"}
    assert page("At rank 1")("Flail").sheet.ranks["Flail"] == 1
    assert At("more weapons", "EP 49").guess().pick == "done"


def test_leftovers_buy_perception_languages_and_adventuring_skills():
    page = At("leftovers", "EP 1000, Elvish 1, Thief 0")
    assert page.menu("Buy") == {
        "PC 6": "1,000 EP",
        "Climbing rank 1": "125 EP",
        "Horsemanship rank 1": "125 EP",
        "Stealth rank 1": "500 EP",
        "Swimming rank 1": "125 EP",
        "Language (Elvish) rank 2": "125 EP",
    }


@pytest.mark.parametrize(("points", "kept", "lost"), [(499, 499, False), (500, 500, False), (501, 500, True)])
def test_500_can_be_kept(points, kept, lost):
    page = At("leftovers", f"EP {points}")("Done")
    assert (page.sheet.experience.points, "EP are lost" in page.lines[0]) == (kept, lost)


def test_only_what_would_be_lost_is_spent_for_a_player():
    enough, over = At("leftovers", "EP 500"), At("leftovers", "EP 501")
    assert (enough.guess().pick, over.guess("d4: 3").pick) == ("done", "Stealth")
    assert enough("Spend it for me (default)").question == "artisan"
    assert over("Spend it for me (default)").lines[0] == "Climbing rank 1: 125 EP"


def test_a_rank_that_needs_a_special_task_waits_for_play():
    sheet = hero("Courtier 7, EP 9000")
    assert non_mage.affordable(sheet, ["Courtier"]) == {}
    with pytest.raises(Refusal, match="special task"):
        non_mage.ranked(sheet, "Courtier")

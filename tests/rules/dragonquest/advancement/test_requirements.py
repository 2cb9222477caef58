"""What a profession or a language asks of its student, and what changes its price (§30 to §50)."""

import pytest

from rules.errors import Refusal
from tests.rules.dragonquest.advancement.students import quote, student, study
from tests.rules.dragonquest.heroes import edited

NOVICE = student()


def having(stats):
    return edited(NOVICE, stats) if stats else NOVICE


@pytest.mark.parametrize(
    ("held", "skill", "points", "working"),
    [
        ("MD 13", "Armourer", 690, ["600 EP, +15% for MD 13"]),
        ("MD 15", "Armourer", 630, ["600 EP, +5% for MD 15"]),
        ("MD 16", "Armourer", 600, []),
        ("MD 20", "Armourer", 600, []),
        ("MD 22", "Weaponsmith", 540, ["600 EP, −10% for MD 22"]),
        ("MD 40", "Weaponsmith", 60, ["600 EP, −90% for MD 40"]),
        ("MD 16, Weaponsmith 0", "Armourer", 450, ["600 EP, −25% as a better Weaponsmith"]),
        ("MD 16, Weaponsmith 1, Armourer 1", "Weaponsmith", 800, []),
        ("MD 15, Weaponsmith 1, Armourer 2", "Weaponsmith", 630, ["800 EP, +5% for MD 15, −25% as a better Armourer"]),
        ("AG 9", "Courtier", 275, ["250 EP, +10% for AG 9"]),
        ("AG 11, PB 14", "Courtier", 300, ["250 EP, +20% for AG 11 and PB 14"]),
        ("AG 25", "Courtier", 225, ["250 EP, −10% for AG 25"]),
        ("AG 11, PB 21", "Courtier", 250, []),
        ("Herbalist 0", "Cook", 188, ["250 EP, −25% as a Herbalist"]),
        ("Herbalist 0", "Brewer", 250, []),
        ("", "Cook", 250, []),
    ],
)
def test_aptitude_changes_the_price(held, skill, points, working):
    found = quote(having(held), skill)
    assert (found.points, found.working) == (points, working)


@pytest.mark.parametrize(
    ("held", "skill"),
    [
        ("WP 15", "Beast Master"),
        ("Assassin 1", "Assassin"),
        ("Assassin 2, Garotte 1", "Assassin"),
        ("Common 8, Literate: Common", "Philosopher"),
        ("Alchemist 0, Common 0, Literate: Common", "Alchemist"),
        ("Thief 2", "Thief"),
        ("Thief 4", "Thief"),
    ],
)
def test_a_requirement_that_is_met_goes_unsaid(held, skill):
    assert quote(having(held), skill).working == []


@pytest.mark.parametrize(
    ("held", "skill", "why"),
    [
        ("WP 14", "Beast Master", "rank 0 takes WP 15, and Hero has 14"),
        ("Assassin 2, Sap 0", "Assassin", "rank 3 takes rank 1 with a sap or garotte"),
        ("Common 7, Elvish 8, Literate: Common", "Philosopher", "takes literacy in a language of rank 8, which"),
    ],
)
def test_a_requirement_that_is_not_met(held, skill, why):
    with pytest.raises(Refusal, match=why):
        quote(having(held), skill)


def test_reading_a_language_that_is_not_on_the_sheet_counts_for_nothing():
    with pytest.raises(Refusal, match="takes literacy, which"):
        quote(having("Alchemist 0").but(literate=("Language (Common)",)), "Alchemist")


@pytest.mark.parametrize(
    ("held", "skill", "note"),
    [
        ("Thief 3", "Thief", "It takes literacy in a language of rank 3, which is assumed"),
        ("Alchemist 0", "Alchemist", "It takes literacy, which is assumed"),
    ],
)
def test_literacy_is_assumed_where_the_sheet_records_none(held, skill, note):
    [line] = quote(having(held), skill).working
    assert line.startswith(note)


@pytest.mark.parametrize(
    ("held", "lacking"),
    [
        ("Dagger 4, Broadsword 4, Mace 3, Shield 0", "3 weapons at rank 4, one for melee and one for close combat"),
        ("Spear 4, Broadsword 4, Mace 4, Shield 0", "3 weapons at rank 4, one for melee and one for close combat"),
        ("Dagger 4, Broadsword 4, Mace 4", "rank 0 in 4 categories of weapon (has 3)"),
        ("Warrior 0, Dagger 5, Broadsword 4, Mace 4, Shield 0", "rank 1 in 4 categories of weapon (has 3)"),
        ("Warrior 0, Dagger 4, Broadsword 4, Mace 4, Shield 1", "1 weapon at rank 5 (has 0)"),
        (
            "Warrior 9, Dagger 7, Broadsword 5, Mace 5",
            "rank 5 in 7 categories of weapon (has 3); 4 weapons at rank 7 (has 1)",
        ),
    ],
)
def test_what_a_warrior_lacks(held, lacking):
    with pytest.raises(Refusal) as refusal:
        quote(having(held), "Warrior")
    assert str(refusal.value).endswith(f" takes {lacking} (§49.1).")


def test_a_warrior_with_just_enough():
    assert quote(having("Warrior 0, Dagger 5, Broadsword 4, Mace 4, Shield 1"), "Warrior").points == 250


@pytest.mark.parametrize(
    ("held", "tongue", "method", "price", "working"),
    [
        ("", "Elvish", None, "200 EP, 1 week", []),
        ("", "Common", None, "200 EP, 1 week", []),
        ("Elvish 0", "Elvish", None, "75 EP, 1 week", []),
        ("Elvish 2", "Elven", "guild", "270 EP, 3 weeks, 450 sp", ["300 EP, −10% guild"]),
        ("Elvish 8", "Elvish", None, "2,900 EP, 9 weeks", []),
        ("Eloran 0", "Drow", None, "160 EP, 1 week", ["200 EP, −20% for knowing Eloran"]),  # the family
        ("Lalange 0", "Elvish", None, "160 EP, 1 week", ["200 EP, −20% for knowing Lalange"]),  # a group
        ("Lalange 3, Drow 0", "Elvish", None, "140 EP, 1 week", ["200 EP, −30% for knowing Drow"]),  # both
        ("Drow 0, Elvish 0", "Elvish", None, "75 EP, 1 week", []),
        ("Orcish 9", "Elvish", None, "200 EP, 1 week", []),
        ("Drow 0", "Elvish", "related language", "160 EP, 1 week", ["200 EP, −20% related language"]),
        ("", "Language (Old Norse)", "closely", "140 EP, 1 week", ["200 EP, −30% closely related language"]),
        ("Troll 0", "Common", None, "100 EP, 1 week", ["200 EP, −50% for knowing another language better"]),
        (
            "Troll 0, Elvish 1, Common 0",
            "Common",
            None,
            "38 EP, 1 week",
            ["75 EP, −50% for knowing another language better"],
        ),
        ("Troll 0, Common 0, Thief 5", "Common", None, "75 EP, 1 week", []),
        ("Philosopher 0", "Elvish", None, "180 EP, 1 week", ["200 EP, −10% as a Philosopher"]),
        ("Philosopher 0, Elvish 0", "Elvish", None, "75 EP, 1 week", []),
        ("Drow 0", "Elvish", "alone", "190 EP, 1 week", ["200 EP, +25% alone, −30% for knowing Drow"]),
        ("", "Elvish", "-1%, +1%, +1%", "202 EP, 1 week", ["200 EP, −1% as given, +1% as given, +1% as given"]),
        ("", "Elvish", "-51%", "100 EP, 1 week", ["200 EP, −51% as given", "Discounts stop at 50%"]),
    ],
)
def test_a_language(held, tongue, method, price, working):
    found = quote(having(held), tongue, method)
    assert (found.price, found.working, found.needs_gm) == (price, working, False)


@pytest.mark.parametrize(
    ("held", "tongue", "price"),
    [
        ("Alman 3", "Alman", "1,000 EP, 4 weeks"),
        ("Alman 3, Elvish 5, Literate: Elvish", "Alman", "1,000 EP, 4 weeks"),
        ("Alman 3, Common 5, Literate: Common", "Alman", "500 EP, 2 weeks"),
        ("Language (Norse) 3, Common 5, Literate: Common", "Language (Norse)", "1,000 EP, 4 weeks"),
    ],
)
def test_literacy_is_half_price_in_a_known_alphabet(held, tongue, price):
    learnt = study(having(held), tongue, "literacy")
    assert (learnt.report.working[0], tongue in learnt.sheet.literate[-1]) == (f"Cost: {price}", True)


@pytest.mark.parametrize(
    ("held", "tongue", "why"),
    [
        ("", "Alman", "speaks, and doesn't yet read"),
        ("Alman 3, Literate: Alman", "Alman", "speaks, and doesn't yet read"),
        ("Troll 3", "Troll", "no alphabet"),
    ],
)
def test_literacy_is_refused(held, tongue, why):
    with pytest.raises(Refusal, match=why):
        quote(having(held), tongue, "literacy")

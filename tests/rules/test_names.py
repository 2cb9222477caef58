"""Finding, suggesting and listing names."""

import pytest

from rules import names
from rules.errors import Refusal

SKILLS = ["Sleight of Hand", "Spot", "Spot Hidden", "Hide", "First Aid"]
WANDS = [f"Wand {letter}" for letter in "ABCDEFGHIJKLM"]


def refusal(typed, known):
    with pytest.raises(Refusal) as caught:
        names.find(typed, known, "thing")
    assert caught.value.about == typed
    return str(caught.value)


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("Sword, Long", "longsword", True),
        ("Leather armor", "Armour, Leather", True),
        ("Lore (Kings, Queens)", "Lore: Kings Queens", True),
        ("Bow, Long, Yew", "Bow long yew", True),
        ("...", "---", False),
    ],
)
def test_spellings_of_one_entry(one, other, same):
    assert (names.key(one) == names.key(other)) is same


def test_a_name_of_eighty_characters_is_the_longest():
    assert names.clean("x" * 80) == "x" * 80
    with pytest.raises(Refusal, match=f"at most 80 characters, and “{'x' * 20}…” has 81"):
        names.clean("x" * 81)


def test_a_new_name_loses_its_direction_overrides_and_a_stored_one_keeps_them():
    assert (names.clean("Zoë\u202e"), names.stored("Zoë\u202e")) == ("Zoë", "Zoë\u202e")


@pytest.mark.parametrize(("typed", "found"), [("sl of h", ["Sleight of Hand"]), ("sh", ["Spot Hidden"]), ("s o", [])])
def test_an_abbreviation_has_a_part_for_each_word(typed, found):
    assert names.candidates(typed, SKILLS) == found


def test_a_name_of_one_word_has_no_abbreviation():
    assert names.candidates("s.", ["Spot"]) == []


def test_a_refusal_lists_up_to_a_dozen_names():
    dozen = f"{', '.join(WANDS[:11])} or Wand L"
    assert refusal("wand", WANDS) == f"“wand” could be {dozen}. Type more of it."
    assert refusal("Orb", WANDS[:12]) == f"There is no thing called “Orb”. Choose {dozen}."
    assert refusal("Orb", WANDS[:1]) == "There is no thing called “Orb”. Choose Wand A."
    assert refusal("Orb", WANDS) == refusal("Orb", []) == "There is no thing called “Orb”."


def test_a_near_miss_is_offered_three_names():
    assert refusal("Wond", WANDS).endswith("Did you mean Wand A, Wand B or Wand C?")


@pytest.mark.parametrize(
    ("typed", "known", "offered"),
    [
        ("hid", SKILLS, ["Hide", "Spot Hidden"]),
        ("Frist Aid", SKILLS, ["First Aid"]),
        ("Wond", WANDS, WANDS[:5]),
        ("", [str(number) for number in range(30)], [str(number) for number in range(25)]),
    ],
)
def test_suggestions_begin_so_then_contain_it_or_else_come_near(typed, known, offered):
    assert names.suggest(typed, known) == offered


@pytest.mark.parametrize(("number", "said"), [(0, "0 wounds"), (1, "1 wound"), (1200, "1,200 wounds")])
def test_counting(number, said):
    assert names.counted(number, "wound") == said

"""Menus that fill in a guide's forms."""

from dataclasses import replace

import pytest

from rules.action import Answer
from rules.kit import form_lists
from rules.kit.form_lists import FormList, plain
from rules.kit.guide import Asking, Question, form, menu
from rules.kit.working import Worked
from rules.report import Blank
from tests.lantern import GUIDE, draft
from tests.rules.kit.wren import BOOK, at

PAGE = [
    form("Arms", Blank("first", "First"), Blank("second", "Second", "Club"), pick="arms"),
    form("Buy", Blank("goods", "Goods", "Rope"), pick="buy"),
    form("Sell", Blank("goods", "Goods"), pick="sell"),
]
ARMS = FormList("Weapons", plain(["Sword", "axe", "Bow"]), ["first", "second"])
GOODS = FormList("Goods", plain(["Oil", "Tent", "Map"]), ["goods"], adds=True)
MOTH = draft("Moth", None)


def numbered(count, prefix=""):
    return FormList("Goods", plain(f"{prefix}{number:04}" for number in range(1, count + 1)), ["goods"], adds=True)


def test_a_lone_list_is_a_menu_in_alphabetical_order():
    [shown] = form_lists.prompts([ARMS], PAGE)
    assert (shown.label, shown.blanks, shown.in_place) == ("Weapons", (), True)
    assert [choice.value for choice in shown.choices] == ["axe", "Bow", "Sword"]


@pytest.mark.parametrize(
    ("listed", "most"),
    [
        (ARMS, 2),
        (ARMS._replace(choices=plain(["Bow"])), 1),
        (GOODS, 3),
        (FormList("Goods", GOODS.choices, ["goods"]), 1),
    ],
)
def test_a_menu_takes_a_pick_for_each_box_unless_it_adds_to_a_list(listed, most):
    assert form_lists.prompts([listed], PAGE)[0].picks == (1, most)


@pytest.mark.parametrize(
    ("listed", "picked", "pick", "typed"),
    [
        (ARMS, ["Bow"], "arms", {"first": "Bow", "second": "Club"}),
        (ARMS, ["Bow", "axe"], "arms", {"first": "Bow", "second": "axe"}),
        (GOODS, ["Oil", "Map"], "buy", {"goods": "Rope\nOil\nMap"}),
        (GOODS._replace(form="sell"), ["Oil"], "sell", {"goods": "Oil"}),
    ],
)
def test_a_pick_counts_as_if_it_were_typed(listed, picked, pick, typed):
    [shown] = form_lists.prompts([listed], PAGE)
    assert (shown.data["pick"], form_lists.as_typed(shown.data, picked)) == (pick, typed)


def test_another_menus_pick_fills_no_form():
    assert form_lists.as_typed(menu("Calling", ["Guard"]).data, ["Guard"]) is None


def test_a_list_is_split_where_it_outgrows_discords_25():
    assert [each.label for each in form_lists.prompts([numbered(25)], PAGE)] == ["Goods"]
    [index] = form_lists.prompts([numbered(26)], PAGE)
    assert [(choice.label, choice.note) for choice in index.choices] == [
        ("Goods: 0001 to 0025", "25 to pick from"),
        ("Goods: 0026 to 0026", "1 to pick from"),
    ]


def test_long_names_are_cut_in_a_menus_label():
    listed = numbered(26)._replace(choices=plain(letter * 30 for letter in "abcdefghijklmnopqrstuvwxyz"))
    assert form_lists.prompts([listed], PAGE)[0].choices[0].label == f"Goods: {'a' * 20} to {'y' * 20}"


def test_no_more_than_fifty_menus_are_offered():
    assert len(form_lists.prompts([numbered(51 * 25)], PAGE)[0].choices) == 50


def test_a_guide_opens_a_list_in_place_and_takes_its_pick_as_the_form():
    taken = []
    question = Question(
        "Kit", lambda *_: Asking(["Fill in."], PAGE), lambda sheet, response, _: taken.append(response) or Worked(sheet)
    )
    guide = replace(GUIDE, questions={"calling": question}, lists=lambda *_: [ARMS, GOODS], offers_dice=False)
    index = guide.waiting(MOTH, BOOK).prompts[-1]
    assert (index.label, index.in_place) == ("Pick from a list", True)
    opened = guide.answer(MOTH, Answer(index.data, ["Goods"]), at()).report
    assert (opened.working, taken) == (["Fill in.", "Now pick from “Goods”, the last menu below."], [])
    guide.answer(MOTH, Answer(opened.prompts[-1].data, ["Tent"]), at())
    assert [(each.pick, each.typed, each.picks) for each in taken] == [("buy", {"goods": "Rope\nTent"}, ())]

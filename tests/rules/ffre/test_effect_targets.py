"""What a timed effect can change in FFRE, and what the reply says of it."""

import pytest

from rules.errors import Refusal
from rules.ffre import FFRE
from tests.rules.ffre.cast import BOOK_ONLY, RULES, hurt, made, roll_of
from tests.rules.ffre.reports import under
from tests.rules.scripts import scene

JACK = made()


def said(changes, sheet=JACK):
    return FFRE.effects.begin(sheet, "Ward", changes, None, scene(RULES)).report.working


@pytest.mark.parametrize(
    ("changes", "lines"),
    [
        ("checks +1", ["Checks: +1 RD, which is harder"]),
        ("attack -1", ["Attack: −1 RD, which is easier"]),
        ("checks +0, Strength +1, HP -1/round, Luck +1/round", []),
    ],
)
def test_a_change_to_a_roll_says_which_way_it_works(changes, lines):
    assert said(changes) == lines


def test_only_the_new_effect_is_explained():
    assert said("casting -2", under(JACK, "checks +1")) == ["Casting: −2 RD, which is easier"]


def test_a_drain_on_a_pool_that_the_sheet_lacks_is_pointed_out():
    assert said("Luck -1/round", made(rules=BOOK_ONLY)) == ["Jack has no Luck, so that does nothing yet."]


def test_pace_can_be_changed_only_once_it_is_on_the_sheet_and_is_not_held_to_an_attributes_scale():
    assert under(made("Pace 30"), "Pace +5")["Pace"] == 35
    with pytest.raises(Refusal, match="“Pace”"):
        under(made(rules=BOOK_ONLY), "Pace +5")


def test_a_realm_answers_to_its_short_name_except_defence():
    sheet = under(made("Fire 2, Defence Magic 2"), "Fire +1, defence +1")
    assert [roll_of(sheet, realm)[0] for realm in ("Fire Magic", "Defence Magic")] == [3, 2]


def test_hitpoints_come_back_by_the_round_only_as_far_as_the_maximum():
    sheet = under(hurt(JACK, 2), "HP +5/round")
    assert FFRE.combat.end_round(sheet, scene(RULES)).sheet.hit_points.now == 21

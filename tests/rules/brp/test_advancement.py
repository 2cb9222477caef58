import pytest

from rules.action import Award, Study
from rules.brp import advancement
from rules.errors import Refusal
from tests.rules.brp.aria import ARIA, at, typed


@pytest.mark.parametrize(
    ("rating", "rolled", "after"), [(45, "37", 45), (45, "38 4", 49), (120, "91", 120), (120, "92 1", 121)]
)
def test_an_experience_roll_with_a_bonus_of_8(rating, rolled, after):
    sheet = advancement.experience_rolls(typed(f"Spot {rating}").but(ticks=("Spot",)), None, at(rolled)).sheet
    assert (sheet.skills["Spot"], sheet.ticks) == (after, ())


def test_skills_roll_in_alphabetical_order():
    sheet = advancement.experience_rolls(ARIA.but(ticks=("Spot", "Climb")), None, at("90 2 90 6")).sheet
    assert (sheet.skills["Climb"], sheet.skills["Spot"]) == (42, 51)


@pytest.mark.parametrize(("die", "gain"), [(6, 3), (8, 4), (10, 5)])
def test_the_fixed_gain_is_half_the_campaigns_die(die, gain):
    sheet = advancement.experience_rolls(ARIA.but(ticks=("Spot",)), "fixed", at("90", gain_die=die)).sheet
    assert sheet.skills["Spot"] == 45 + gain


def test_a_gm_ticks_a_skill_or_lets_the_player_choose():
    assert advancement.award(ARIA, Award(1, "hide"), at()).sheet.ticks == ("Hide",)
    sheet = advancement.place_tick(advancement.award(ARIA, Award(1), at()).sheet, Study("Swim"), at()).sheet
    assert sheet.ticks == ("Swim",)
    with pytest.raises(Refusal, match="/xp roll"):
        advancement.place_tick(sheet, Study("Spot"), at())

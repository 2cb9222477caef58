"""What a system does where its book has no rule."""

import pytest

from rules.action import Attempt, Award
from rules.errors import Refusal
from rules.system import lacks
from tests.lantern import LANTERN
from tests.rules.kit.wren import BOOK, WREN, at


@pytest.mark.parametrize(
    ("rule", "given", "said"),
    [
        (LANTERN.cast, (WREN, Attempt("Light"), at()), "This game has no spells."),
        (LANTERN.heal, (WREN, "1", None, at()), "This game heals only with time. Use /rest character:Wren."),
        (lacks("Use", "/rest"), (), "Use"),
    ],
)
def test_a_rule_that_a_game_lacks_is_refused_with_what_it_has_instead(rule, given, said):
    with pytest.raises(Refusal) as caught:
        rule(*given)
    assert str(caught.value) == said


def test_with_no_rules_of_its_own_a_sheet_is_finished_and_an_award_rolls_nothing():
    assert (WREN.finished, LANTERN.award_dice(WREN, Award(1), BOOK), LANTERN.effect_lines(WREN)) == (True, 0, [])

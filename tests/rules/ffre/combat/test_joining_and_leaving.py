"""Initiative; Wounds: coming into a fight, being beaten, and leaving it."""

import pytest

from rules.ffre import FFRE
from rules.fight import Entrance
from tests.rules.ffre.cast import RULES, hurt, made
from tests.rules.scripts import scene

JACK = made()


def test_one_die_of_reflexes_is_enough_to_roll_and_the_unsurprised_are_ready_at_once():
    step = FFRE.combat.join(made("Perception 1"), Entrance(), scene(RULES, "d12: 8"))
    assert (step.sheet.initiative, step.ticks) == (1, 0)


@pytest.mark.parametrize(
    ("damage", "kind", "down"),
    [
        (9, None, False),  # incapacitated, at three times Hardiness
        (12, None, True),  # dying
        (18, None, True),  # dead
        (5, "stun", False),
        (13, "stun", True),  # over three Stun Factors of 4
    ],
)
def test_who_is_down(damage, kind, down):
    assert FFRE.combat.is_down(hurt(JACK, damage, kind=kind), RULES) is down


@pytest.mark.parametrize(("damage", "lines"), [(2, []), (3, ["The adrenaline fades."]), (18, [])])
def test_pain_returns_to_the_living_wounded_when_a_fight_ends(damage, lines):
    step = FFRE.combat.leave(hurt(JACK, damage).but(fight=1, initiative=2), scene(RULES))
    assert (step.lines, step.sheet.initiative) == (lines, None)

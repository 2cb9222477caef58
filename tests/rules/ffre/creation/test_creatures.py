"""Creatures from the compendium, and those that a GM writes."""

import pytest

from rules.errors import Refusal
from rules.ffre import FFRE
from rules.ffre.gear import items
from rules.ffre.tables import kinds
from rules.sheet import ItemKind
from tests.rules.ffre.cast import RULES
from tests.rules.scripts import scene


def brewed(**cells):
    return FFRE.creatures.make("Beast", kinds.CREATURE.read({"name": "Beast", **cells}), scene(RULES)).sheet


def test_a_troll_has_its_rows_figures():
    troll = FFRE.creatures.make("Troll", kinds.CREATURE.find("Troll", RULES), scene(RULES)).sheet
    assert [troll[name] for name in ("Strength", "Size", "Faith", "TBH")] == [8, 7, 3, 7]
    assert troll.hit_points.most == 3 * 7 + 2 * 6 + 2 * 6
    assert (items.armour_value(troll), [item.name for item in troll.equipped(ItemKind.WEAPON)]) == (2, ["Claw"])


def test_a_creatures_own_hitpoints_replace_the_default():
    assert brewed(hp="50").hit_points.most == 50


@pytest.mark.parametrize(("typed", "held"), [("1", 2), ("9", 9), ("19", 18)])
def test_a_creatures_tbh_is_brought_onto_the_scale_of_rds(typed, held):
    assert brewed(tbh=typed)["TBH"] == held


def test_a_hide_is_at_most_av_100():
    assert items.armour_value(brewed(av="101")) == 100


def test_an_attack_has_its_dice_and_its_kind_of_damage():
    sheet = brewed(strength="30", attacks="Kick 1 1d12 stun; Bite 30 1d8")
    assert [(sheet.skills[item.name].level, item.stats["Type"]) for item in sheet.items] == [
        (1, "stun"),
        (30, "wounding"),
    ]


@pytest.mark.parametrize(
    ("cells", "why"),
    [
        ({"strength": "31"}, "(?i)Strength can be at most 30"),
        ({"attacks": "Kick 0 1d12"}, "from 1 to 30"),
        ({"attacks": "Kick 31 1d12"}, "from 1 to 30"),
        ({"attacks": "Kick 3 1d12 poison"}, "can end only in"),
        ({"attacks": "Kick 3 1d12 stun knife"}, "can end only in"),
    ],
)
def test_a_creature_off_the_scale_is_refused(cells, why):
    with pytest.raises(Refusal, match=why):
        brewed(**cells)


def test_players_cannot_look_creatures_up():
    assert [kind.secret for kind in FFRE.kinds if kind.name == "creature"] == [True]

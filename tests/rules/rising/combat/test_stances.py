"""§3.2, §6.3.1, §6.5: a stance and its limits. Of Alice's 17 PEP an eighth is 3 and a quarter is 5."""

import pytest

from rules.errors import Refusal
from rules.kit.working import summed
from rules.rising.combat import actions
from rules.rising.gear import weapons
from rules.rising.records import Stance
from rules.rising.sheet import Working
from tests.rules.rising.alice import made, played, scene
from tests.rules.rising.combat.bouts import ALICE, fighter, having, joined, poised

VETERAN = having(fighter(bonus=5), "Power Attack", "Weapon Dodge", "Attack Energy", "Expertise")
ENGAGED = joined(VETERAN).in_bout(blooded=True)


def taken(sheet, **changes):
    return played(actions.take_stance, sheet, changes)


@pytest.mark.parametrize(
    ("changes", "described", "working"),
    [
        ({}, "plain", "AC 10; a round of fighting costs 1 PEP"),
        ({"dodge": 2}, "dodge 2", "AC 10; a round of fighting costs 1 PEP"),
        ({"passive": True}, "passive", "AC 8; a round of fighting costs 1 PEP"),
        ({"defensive": 3}, "defensive 3", "AC 13; a round of fighting costs 1 PEP"),
        ({"lent": 1, "ward": "Bob"}, "defending Bob 1", "AC 10; a round of fighting costs 1 PEP"),
        ({"damage": 3, "soak": 1}, "damage 3, soak 1", "AC 10; a round of fighting costs 5 PEP"),
        ({"focus": 1, "speed": 2}, "focus 1, speed 2", "AC 10; a round of fighting costs 3 PEP and 2 MEP"),
    ],
)
def test_a_stance_says_what_it_gives_and_costs(changes, described, working):
    report = taken(VETERAN, **changes).report
    assert (report.headline, report.working) == (f"Alice's stance: {described}", [working])


@pytest.mark.parametrize(
    ("sheet", "changes", "why"),
    [
        (VETERAN, {"lent": 1}, "Say whom"),
        (VETERAN, {"lent": 1, "ward": "Alice"}, "defend yourself"),
        (VETERAN.with_points("MEP", 0), {"defensive": 1}, "With no MEP"),  # §3.9
        (VETERAN, {"defensive": 4}, "at most 3 to AC"),  # half of 5, rounded up
        (made(items=["Sabre"]), {"defensive": 1}, "at most 0 to AC"),  # untrained, at −4
        (VETERAN, {"lent": 4, "ward": "Bob"}, "at most 3: half"),
        (VETERAN, {"defensive": 3, "lent": 3, "ward": "Bob"}, "at most 2: half"),
        (having(VETERAN, "Defender"), {"defensive": 1, "lent": 4, "ward": "Bob"}, "cost 5 to hit, and Alice has 4 to"),
        (ALICE, {"soak": 2}, "needs Weapon Dodge"),
        (ALICE, {"speed": 2}, "needs Attack Energy"),
        (VETERAN, {"dodge": 4}, "an eighth of Alice's present PEP: 3"),
        (VETERAN, {"damage": 2, "soak": 2, "speed": 1}, "a quarter of Alice's present PEP: 5"),
        (VETERAN.with_points("PEP", 4), {"speed": 1}, "a quarter of Alice's present PEP: 1"),
        (VETERAN.with_points("MEP", 8), {"focus": 1}, "an eighth of Alice's present MEP: 1"),
    ],
)
def test_the_first_stance_that_is_refused(sheet, changes, why):
    with pytest.raises(Refusal, match=why):
        taken(sheet, **changes)


@pytest.mark.parametrize(
    ("sheet", "changes"),
    [
        (fighter(bonus=1), {"defensive": 1}),
        (VETERAN, {"defensive": 3, "lent": 2, "ward": "Bob"}),
        (having(VETERAN, "Defender"), {"lent": 4, "ward": "Bob"}),  # 3 at 1 for 1, and the fourth for 2
        (VETERAN, {"dodge": 3}),
        (VETERAN.with_points("PEP", 5), {"speed": 1}),
        (VETERAN.with_points("PEP", 0), {"defensive": 1}),
        (VETERAN.with_points("MEP", 0), {"damage": 1}),
        (VETERAN.with_points("MEP", 9), {"focus": 1}),
        (joined(VETERAN), {"defensive": 3, "damage": 3}),  # any level, before the first blow
    ],
)
def test_the_last_stance_that_is_allowed(sheet, changes):
    assert taken(sheet, **changes).sheet.stance == Stance(**changes)


def test_lending_nothing_forgets_the_ally():
    assert taken(poised(VETERAN, lent=1, ward="Bob"), lent=0).sheet.stance == Stance()


@pytest.mark.parametrize(("bonus", "lent", "cost"), [(5, 2, 2), (5, 3, 3), (5, 4, 5), (4, 3, 4), (0, 1, 2)])
def test_a_defender_pays_double_past_half_of_the_bonus(bonus, lent, cost):
    sheet = poised(having(fighter(bonus=bonus), "Defender"), lent=lent, ward="Bob")
    assert summed(weapons.Wielding(sheet, sheet.items[0]).attack_bonus()) == bonus - cost


@pytest.mark.parametrize(
    ("old", "new", "moved"),
    [
        ({"defensive": 1}, {"defensive": 2}, ("behaviour",)),
        ({"defensive": 2}, {"defensive": 1}, ("behaviour",)),
        ({"damage": 1}, {"damage": 2}, ("energy",)),
        ({"damage": 1}, {"damage": 0}, ("energy",)),
        ({"damage": 1}, {"damage": 0, "speed": 1, "defensive": 1}, ("behaviour", "energy")),
        ({"damage": 1, "defensive": 1}, {"focus": 1}, ()),
    ],
)
def test_the_engaged_move_one_point_of_each_kind(old, new, moved):
    assert taken(poised(ENGAGED, **old), **new).sheet.bout.changed == moved


@pytest.mark.parametrize(
    ("sheet", "new", "what"),
    [
        (ENGAGED, {"defensive": 2}, "behaviour"),
        (poised(ENGAGED, defensive=2), {"defensive": 0}, "behaviour"),
        (ENGAGED.in_bout(changed=("behaviour",)), {"defensive": 1}, "behaviour"),
        (ENGAGED, {"damage": 1, "soak": 1}, "energy"),
        (poised(ENGAGED, damage=1, soak=1), {"damage": 0, "soak": 0}, "energy"),
        (poised(ENGAGED, damage=2), {"damage": 0, "soak": 1}, "energy"),
    ],
)
def test_the_engaged_cannot_move_a_second_point(sheet, new, what):
    with pytest.raises(Refusal, match=f"only 1 point of {what}"):
        taken(sheet, **new)


@pytest.mark.parametrize(
    ("pep", "mep", "before", "after"),
    [
        (17, 16, {"damage": 3, "focus": 1}, {"damage": 3, "focus": 1}),
        (16, 9, {"damage": 3, "focus": 1}, {"damage": 2, "focus": 1}),
        (17, 8, {"damage": 3, "focus": 1}, {"damage": 3}),
        (16, 16, {"dodge": 3}, {"dodge": 2}),
        (8, 16, {"dodge": 2, "soak": 0}, {}),
        (9, 16, {"damage": 2, "soak": 1, "dodge": 2}, {"damage": 1, "soak": 1, "dodge": 2}),
        (4, 16, {"speed": 1}, {}),
    ],
)
def test_the_largest_allotment_gives_way_to_tiredness(pep, mep, before, after):
    work = Working(scene())
    sheet = actions.trimmed(poised(VETERAN, **before).with_points("PEP", pep).with_points("MEP", mep), work)
    assert (sheet.stance, bool(work.lines)) == (Stance(**after), before != after)

"""The round, and the actions besides a blow (chapters 6 and 7). The fighter has DEX 13, STR 12 and Stamina 70."""

import pytest

from rules.brp import BRP
from rules.brp.combat import actions
from rules.brp.gear.items import GEAR
from rules.brp.gear.weapon_damage import Harm
from rules.brp.house_rules import BrpRules
from rules.brp.states import Hold, Wound
from rules.errors import Refusal
from rules.fight import Entrance
from tests.rules.brp.aria import at
from tests.rules.brp.duelling import FOE, armed, attack, rounds, text
from tests.rules.scripts import scene

FIGHTER, RULES = armed(fighting=True), BrpRules()
CUT = FIGHTER.but(wounds=(Wound(damage=2, bleeding="now"),))
SPEARED = FIGHTER.but(wounds=(Wound(damage=1), Wound(damage=4, lodged=Harm.of("1d6-2"))))
LAME = FIGHTER.but(prone=True, wounds=(Wound(damage=5, location="left leg"),))
NICKED = GEAR.edit(armed("Rapier", fighting=True), at(), "Rapier", stats="Wear 2").sheet
DEEDS = {deed.label: deed for deed in BRP.combat.deeds}


def step(sheet, here):
    return actions.move(sheet, 1, here)


def escape(sheet, here):
    return actions.escape(sheet, None, here)


def mend(sheet, here):
    return actions.repair(sheet, "Rapier", here)


@pytest.mark.parametrize(
    ("action", "sheet", "why"),
    [
        (step, FIGHTER.but(entangled=True), "is entangled"),
        (step, FIGHTER.but(grappled=Hold(by="Foe")), "is held"),
        (step, FIGHTER.but(prone=True), "is prone"),
        (step, FIGHTER.noted(surprised=True), "is surprised"),
        (step, FIGHTER.noted(lost="idle"), "has lost this round"),
        (actions.fight_defensively, armed(), "in no tracked fight"),
        (actions.fight_defensively, FIGHTER.noted(attacks=1), "no attack left"),
        (actions.fight_defensively, FIGHTER.noted(defensive=True), "no attack left"),
        (actions.fight_defensively, FIGHTER.noted(surprised=True), "is surprised"),
        (actions.fight_defensively, FIGHTER.noted(lost="idle"), "has lost this round"),
        (actions.stand, FIGHTER, "is not prone"),
        (actions.stand, LAME, "until the left leg has healed"),
        (actions.staunch, FIGHTER, "is not bleeding"),
        (actions.staunch, CUT.but(held=1), "already holding"),
        (actions.pull, CUT, "No weapon is stuck"),
        (escape, FIGHTER, "not entangled or held"),
        (mend, armed("Rapier"), "has taken no damage"),
        (mend, NICKED, "no time for that in a fight"),
    ],
)
def test_actions_that_are_refused(action, sheet, why):
    with pytest.raises(Refusal, match=why):
        action(sheet, at(hit_locations=True))


def test_a_gm_can_mend_a_weapon_in_a_fight():
    assert mend(NICKED, scene(RULES, by_gm=True)).sheet.items[0].number("Wear") == 0


@pytest.mark.parametrize(
    ("sheet", "metres", "said"),
    [
        (FIGHTER, 6, "Next action at DEX rank 7"),
        (armed(stats="DEX 4", fighting=True), 16, "Next action at DEX rank 1"),
        (FIGHTER, 30, "No time is left to act this round."),
        (armed(), 30, ""),
    ],
)
def test_a_move_says_when_the_next_action_comes(sheet, metres, said):
    assert text(actions.move(sheet, metres, at())) == said


@pytest.mark.parametrize(("face", "damage"), [(1, 0), (3, 1), (5, 2), (6, 2)])
def test_a_weapon_in_the_wound_does_half_its_roll_once_in_a_rounds_moving(face, damage):
    moved = step(step(SPEARED, at(f"d6: {face}")).sheet, at()).sheet
    assert [wound.damage for wound in moved.wounds] == [1, 4 + damage]


@pytest.mark.parametrize(("roll", "deed"), [(70, "holds"), (71, "can't hold")])
def test_a_stamina_roll_holds_the_bleeding(roll, deed):
    assert actions.staunch(CUT, at(f"d100: {roll}")).report.headline == f"Aria {deed} the bleeding"


def test_the_entangled_have_one_try_a_round():
    failed = escape(FIGHTER.but(entangled=True), at("d100: 66")).sheet
    with pytest.raises(Refusal, match="until next round"):
        escape(failed, at())


def test_only_getting_up_and_moving_leave_the_turn_open():
    assert [label for label, deed in DEEDS.items() if not deed.ends_turn] == [
        "Get up",
        "Move 5 m",
        "Move 15 m",
        "Move 29 m",
    ]


def test_the_trackers_escape_is_against_whoever_holds():
    held, deed = FIGHTER.but(grappled=Hold(by="Foe")), DEEDS["Get free"]
    assert (deed.against(held), deed.against(FIGHTER)) == ("Foe", None)
    assert deed.rule(held, [FOE.but(holding="Aria")], at("d100: 51")).report.headline == "Aria is still held"


@pytest.mark.parametrize(
    ("entrance", "dice", "lines", "standing"),
    [
        (Entrance(), None, [], "DEX 13"),
        (Entrance(modifier=2), None, ["DEX 13 +2 = 15"], "DEX rank 15"),
        (Entrance(modifier=-20), None, ["DEX 13 -20 = 1"], "DEX rank 1"),
        (Entrance(), "d10: 7", ["DEX 13 + d10 [7] = 20"], "DEX rank 20"),
    ],
)
def test_joining_a_fight(entrance, dice, lines, standing):
    joined = BRP.combat.join(FIGHTER, entrance, at(dice, initiative_die=bool(dice)))
    assert (joined.lines, joined.ticks, BRP.combat.standing(joined.sheet, RULES)) == (lines, 0, standing)


def test_acting_does_not_change_ones_place_in_the_order():
    assert BRP.combat.standing(FIGHTER.noted(actions=2), RULES) == "DEX 13"


def test_the_last_action_is_at_rank_1():
    assert "At DEX rank 1\n" in text(
        attack(armed("Light pistol", stats="DEX 6", fighting=True).noted(actions=1), FOE, "d100: 90")
    )
    with pytest.raises(Refusal, match="no time left"):
        attack(armed(stats="DEX 5", fighting=True).noted(actions=1), FOE, None)


@pytest.mark.parametrize(("sheet", "down"), [(FIGHTER, False), (FIGHTER.timed(unconscious=60), True)])
def test_the_senseless_are_down_and_spend_no_fatigue(sheet, down):
    assert (BRP.combat.is_down(sheet, RULES), rounds(sheet).fatigue_points) == (down, 26 if down else 25)


def test_an_effect_that_ends_within_a_round_does_not_double_the_bleeding():
    charmed = BRP.effects.begin(CUT, "Charm", "Spot +10", "5 seconds", at()).sheet
    after = rounds(charmed.timed(stunned=24))
    assert (after.hit_points, after.effects, after.clocks.stunned) == (11, (), 12)


@pytest.mark.parametrize(
    ("sheet", "prone", "entangled"),
    [(FIGHTER, False, False), (LAME, True, False), (FIGHTER.timed(unconscious=60), True, True)],
)
def test_whoever_can_gets_up_and_free_as_the_fight_ends(sheet, prone, entangled):
    after = BRP.combat.leave(sheet.but(prone=True, entangled=True), at(hit_locations=True)).sheet
    assert (after.prone, after.entangled) == (prone, entangled)


@pytest.mark.parametrize(("sheet", "warned"), [(CUT, True), (CUT.but(dead=True), False), (FIGHTER, False)])
def test_leaving_a_fight_warns_the_living_who_still_bleed(sheet, warned):
    assert ("Still bleeding" in str(BRP.combat.leave(sheet, at()).lines)) == warned

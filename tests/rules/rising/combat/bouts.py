"""Two fighters. Alice has +0 to hit, d10 damage, d7+6 time and AC 10. Bob has AC 12, HP 100, PEP 12 and saves of 10.

Bob's fist is +2 to hit for d2 damage.
"""

from typing import NamedTuple

from rules.action import Answer
from rules.fight import Blow, Entrance
from rules.report import Report
from rules.rising import RISING
from rules.rising.combat import attacks, hits
from rules.rising.records import Action, Mark, Stance
from rules.rising.sheet import RisingSheet, Working
from tests.rules.rising.alice import RULES, edited, made, played, scene

COMBAT = RISING.combat
TENS = "Str 10 Dex 10 Con 10 Int 10 Wis 10 Cha 10"


def fighter(more="", weapon="Sabre", *others, bonus=0):
    sheet = made(f"Weapon ({weapon.partition(':')[0]}) {bonus}", items=[weapon, *others])
    return edited(sheet, more) if more else sheet


def having(sheet, *abilities):
    return sheet.but(abilities=(*sheet.abilities, *abilities))


def poised(sheet, **stance):
    return sheet.but(stance=Stance(**stance))


def marked(sheet, pool, *faces):
    return sheet.but(marks=(Mark(pool=pool, point=1, faces=faces),))


def under(sheet, changes, duration=None):
    return RISING.effects.add(sheet, RISING.effects.make("Charm", changes, duration, sheet, RULES), scene()).sheet


def joined(sheet):
    """In a tracked fight, with the opening recovery over."""
    sheet = played(COMBAT.join, sheet.but(fight=1), Entrance(), rolled="d10: 1").sheet
    return played(COMBAT.begin_turn, sheet, []).sheet


def swing(target="Bob", **more):
    """A sabre's blow, as the clock holds it."""
    action = Action(kind="attack", label=f"attacking {target}", target=target, subject="Sabre", melee=True)
    return action.but(**more)


def said(report):
    """Every line of the working, whoever it is about."""
    return [line for line in (*report.working, *(line for each in report.sections for line in each.lines)) if line]


ALICE = fighter()
ARCHER = fighter(weapon="Bow")
BOB = made("HP 100", name="Bob", stats=f"{TENS}, AC 12, Attack 1")


class Exchange(NamedTuple):
    attacker: RisingSheet
    defender: RisingSheet
    report: Report

    @property
    def lines(self):
        return said(self.report)

    @property
    def verdict(self):
        return self.report.headline.partition(":")[0]


def blow(rolled, manner=None, attacker=ALICE, defender=BOB, defence="Take it", **more):
    """An attack that falls at once, with its defence answered."""
    where = scene(rolled)
    outcome = COMBAT.attack(attacker, Blow(manner=manner, **more), defender, where)
    attacker, [defender] = outcome.sheet, outcome.others
    if asked := [prompt for prompt in outcome.report.prompts if prompt.step == "defend"]:
        outcome = attacks.defend(defender, Answer(asked[0].data, [defence], others=[attacker]), where)
        defender, [attacker] = outcome.sheet, outcome.others
    where.dice.finish()
    return Exchange(attacker, defender, outcome.report)


def landed(rolled, manner="", attacker=ALICE, defender=BOB, defence="Take it", **press):
    """A blow with the weapon in hand, at the moment when it falls."""
    where = scene(rolled)
    action = swing(defender.name, manner=manner, subject=attacker.items[0].name if attacker.items else "Unarmed")
    outcome = hits.resolve(attacker, action, defender, defence, hits.Press(**press), Working(where))
    where.dice.finish()
    return Exchange(outcome.sheet, outcome.others[0], outcome.report)

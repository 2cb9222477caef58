"""Characters in the states that the rules of health and combat ask about."""

from rules.action import Answer, Exertion
from rules.dragonquest.combat import strike_chance
from rules.dragonquest.creation import shapes
from rules.dragonquest.health import healing, wounds
from rules.dragonquest.health.ailments import Curse
from rules.fight import Blow
from rules.sheet import ItemKind
from tests.rules.dragonquest.heroes import DQ, RULES, exactly, hero, scene

HERO = hero()
FOE = hero(name="Foe")
"""Defence 15."""
SWORDSMAN = hero("Broadsword 2", gear=["Broadsword"])
"""Strike chance 55 + 15 + 8 = 78, damage D + 4, and IV 15 + 5 + 2 = 22."""
ARCHER = hero("Short bow 3", gear=["Short bow"])
"""Strike chance 45 + 15 + 12 = 72, and damage D + 2."""
BEAST = shapes.shift(hero(race="shapechanger", name="Wolf"), 4, scene()).sheet
"""For the whole of a night of 12 hours."""


def pools(sheet):
    return sheet.endurance, sheet.fatigue


def creature(name):
    return DQ.creatures.make(name, DQ.creatures.kind.find(name, RULES), scene()).sheet


def injured(name, sheet=HERO, rolled=None):
    return exactly(rolled, lambda scene: wounds.injure(sheet, name, scene)).sheet


def tired(amount, sheet=HERO):
    return DQ.fatigue(sheet, Exertion(str(amount)), scene()).sheet


def cursed(name, sheet=HERO, **details):
    return sheet.but(curses=(*sheet.curses, Curse(name=name, **details)))


def under(changes, sheet=HERO, *, name="Charm", duration=None, rolled=None):
    return exactly(rolled, lambda scene: DQ.effects.begin(sheet, name, changes, duration, scene)).sheet


def holding(name, sheet=HERO, *, equip=True, **figures):
    return DQ.gear.add(sheet, scene(), name, equip=equip, **figures).sheet


def wielding(stats, sheet=HERO, *, name="Fang"):
    """A weapon that is not the book's."""
    return holding(name, sheet, kind=ItemKind.WEAPON, stats=stats)


def attack(attacker, rolled, target=FOE, **blow):
    return exactly(rolled, lambda scene: DQ.combat.attack(attacker, Blow(**blow), target, scene))


def passing(sheet, seconds, kind=None, rolled=None):
    return exactly(rolled, lambda scene: DQ.rest(sheet, seconds, kind, scene))


def told(outcome):
    """Every line under the headline."""
    report = outcome.report
    return [*report.working, *(line for section in report.sections for line in section.lines)]


def treated(healer, patient, ability, rolled=None, **data):
    healer = hero(f"Healer {healer}") if isinstance(healer, int) else healer
    answer = Answer({"ability": ability, **data}, others=[healer])
    return exactly(rolled, lambda scene: healing.treat(patient, answer, scene))


def planned(attacker, target=FOE, **blow):
    return strike_chance.plan(attacker, Blow(**blow), target, RULES)

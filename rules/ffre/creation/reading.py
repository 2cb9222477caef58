"""Stat blocks. The book prints none, so these are as tables write them."""

from dataclasses import replace

from rules import names, numbers
from rules.ffre.advancement import learning
from rules.ffre.checks import attributes, traits
from rules.ffre.checks.attributes import ATTRIBUTES, HIGHEST
from rules.ffre.creation import entry
from rules.ffre.gear import items
from rules.ffre.health import fatigue
from rules.ffre.house_rules import FfreRules
from rules.ffre.sheet import FfreSheet, Scene
from rules.ffre.tables import book
from rules.kit.reading.entering import Reading, Scale, holding
from rules.kit.reading.printed import Printed, Strike
from rules.kit.reading.vocabulary import Vocabulary
from rules.kit.working import Worked
from rules.sheet import Item, ItemKind
from rules.statblock import Stat, StatBlock

ARMOUR = "AV"

WORDS = Vocabulary(
    figures=(*entry.PLAIN, ARMOUR),
    aliases={**attributes.ALIASES, **fatigue.ALIASES, **entry.ALIASES, "Armour": ARMOUR, "Armor": ARMOUR},
    armour=(ARMOUR,),
    worded=("Costs", "Dead"),
    derived=("Age",),
    headings=("Lores", "Athletic", "Intellectual", "Social"),
)


def _knows(name: str, rules: FfreRules) -> bool:
    return bool(names.exact(name, (*entry.LABELLED, *book.POWERS, *book.skills(rules))))


def _adapt(block: Printed, rules: FfreRules) -> Printed:
    """Armour is an item, and an attribute that a creature lacks is 0."""
    lacking = [Stat(name, "0") for name in block.lacks if name in ATTRIBUTES]
    points = [Stat(ARMOUR, text) for name, text in block.stats if WORDS.label(name) == WORDS.label(ARMOUR)]
    others = tuple(stat for stat in block.stats if WORDS.label(stat.name) != WORDS.label(ARMOUR))
    rated = [Stat(each.name, str(each.rating)) for each in block.attacks if each.rating in range(HIGHEST + 1)]
    skills = [stat for stat in rated if not names.exact(stat.name, [name for name, _ in others])]
    return replace(
        block,
        stats=(*others, *lacking, *dict(zip((stat.name for stat in skills), skills, strict=True)).values()),
        lacks=tuple(name for name in block.lacks if name not in ATTRIBUTES),
        held=tuple(StatBlock(tuple(points)).named([ARMOUR]).values()),
    )


def _attack(sheet: FfreSheet, strike: Strike, block: Printed, scene: Scene) -> Worked[FfreSheet]:
    """The rating is the level of the skill of the same name. A specialty can name the weapon: `Sword (Broadsword)`."""
    numbers.within(strike.rating or 0, "Its skill", 0, HIGHEST)
    catalogue = items.GEAR.catalogue(scene.rules)
    typed, specialty = learning.split(strike.name)
    weapons = [name for name, item in catalogue.items() if item.kind is ItemKind.WEAPON]
    listed = names.exact(strike.name, catalogue) or names.exact(specialty or "", weapons)
    model = catalogue[listed] if listed else Item(name=strike.name, kind=ItemKind.WEAPON)
    skill = learning.spelling(sheet, typed, scene.rules) or model.stats.get("Skill", typed)
    stats = {"Skill": skill, "Damage": items.GEAR.figures["Damage"](Stat("Damage", strike.damage))}
    item = model.but(equipped=True, stats=model.stats | stats)
    return Worked(holding(sheet, item), [f"Attack: {item.name} {traits.level(sheet, skill)}, {stats['Damage']}"])


def _finish(sheet: FfreSheet, block: Printed, scene: Scene) -> Worked[FfreSheet]:
    """A stat block's armour is a weightless item, worn."""
    for stat in block.held:
        sheet = sheet.but(items=tuple(item for item in sheet.items if item.name != "Armour"))
        if points := stat.whole(0, 100):
            sheet = holding(
                sheet, Item(name="Armour", kind=ItemKind.ARMOUR, equipped=True, stats={ARMOUR: str(points)})
            )
    return Worked(sheet, [f"AV {items.armour_value(sheet)}"] if block.held else [])


READING: Reading[FfreSheet, FfreRules] = Reading(
    words=WORDS,
    knows=_knows,
    scale=Scale(tuple(ATTRIBUTES), 9, "about 2 to 6"),
    adapt=_adapt,
    attack=_attack,
    finish=_finish,
)

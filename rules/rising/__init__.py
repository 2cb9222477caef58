"""Jimmy Rising's modifications to Dungeons and Dragons."""

from collections.abc import Iterable

from rules.rising import (
    abilities,
    advancement,
    blows,
    book,
    casting,
    checks,
    choices,
    combat,
    creation,
    disease,
    display,
    energy,
    gear,
    guide,
    health,
    improvements,
    magic,
    movement,
    psionics,
    recovery,
    shifting,
    skills,
    stats,
    strikes,
    tactics,
    topics,
    training,
)
from rules.rising.choices import asking
from rules.rising.house_rules import RisingRules
from rules.rising.sheet import RisingSheet
from rules.sheet import ItemKind
from rules.system import System


def _improvements(sheet: RisingSheet, rules: RisingRules) -> Iterable[str]:
    yield from (option.name for name in sheet.skills for option in improvements.affordable(sheet, name))
    yield from ("turn", "renounce")


def _spendable(sheet: RisingSheet, rules: RisingRules) -> Iterable[str]:
    yield from stats.SIDES
    yield from (name for name in sheet.skills if skills.unspent(sheet, name))
    if sheet.spare_cantrips:
        yield from (f"Spell ({name})" for name, spell in (rules.spells | sheet.spells).items() if not spell.level)


def _weapons(sheet: RisingSheet, rules: RisingRules) -> Iterable[str]:
    return [item.name for item in (*sheet.items, gear.UNARMED) if item.kind is ItemKind.WEAPON]


RISING: System[RisingSheet, RisingRules] = System(
    key="rising",
    title="Rising's D&D",
    sheet_type=RisingSheet,
    rules_type=RisingRules,
    time_units=stats.TIME_UNITS,
    example=creation.EXAMPLE,
    gear=gear.GEAR,
    combat=combat.COMBAT,
    topics=topics.topics,
    enter=creation.enter,
    guide=guide.guide,
    random=guide.random,
    edit=creation.edit,
    pools=display.pools,
    conditions=display.conditions,
    state=display.state,
    pages=display.pages,
    traits=skills.traits,
    offers={
        "difficulty": lambda sheet, rules: checks.DIFFICULTIES,
        "modifier": lambda sheet, rules: [name for name, value in checks.named_modifiers(sheet).items() if value],
        "damage kind": lambda sheet, rules: health.DAMAGE_KINDS,
        "wound": lambda sheet, rules: health.HEALING_KINDS,
        "fatigue pool": lambda sheet, rules: energy.POOLS,
        "activity": lambda sheet, rules: movement.EFFORTS,
        "kind": lambda sheet, rules: recovery.KINDS,
        "gm award pool": lambda sheet, rules: advancement.POOLS,
        "xp roll method": lambda sheet, rules: stats.SIDES,
        "xp spend trait": _spendable,
        "xp spend method": _improvements,
        "xp train trait": lambda sheet, rules: [*skills.known_names(sheet, rules), *stats.STANDARD, *stats.SUBSTATS],
        "xp train method": lambda sheet, rules: training.METHODS,
        "spell": magic.castable,
        "cast manner": lambda sheet, rules: casting.MANNERS,
        "cast modifier": lambda sheet, rules: (),
        "weapon": _weapons,
        "attack manner": lambda sheet, rules: [*strikes.PLAIN_MANNERS, "wait 2", "braced 1", "moving 1"],
        "attack modifier": lambda sheet, rules: blows.NAMED_MODIFIERS,
        "defence": lambda sheet, rules: ("Take it", "Parry", "Dodge", "Close in", "Back off"),
        "manner": lambda sheet, rules: casting.MANNERS,
        "ability": lambda sheet, rules: abilities.open_to(sheet),
        "latent": lambda sheet, rules: sheet.latent,
        "stat": lambda sheet, rules: stats.PARTS,
        "affliction": lambda sheet, rules: disease.afflictions(sheet),
        "power": psionics.powers,
        "form": lambda sheet, rules: [*shifting.forms(sheet), shifting.NATIVE],
    },
    races=lambda rules: book.RACES,
    check=checks.check,
    odds=checks.odds,
    damage=health.damage,
    heal=health.heal,
    fatigue=movement.fatigue,
    rest=recovery.rest,
    cast=magic.cast,
    contest=checks.contest,
    award=asking(advancement.award),
    xp_show=advancement.show,
    xp_roll=asking(advancement.saved_roll),
    xp_spend=asking(advancement.spend),
    xp_train=training.train,
    steps={
        "guide": guide.step,
        "choose": asking(choices.choose),
        "divide": asking(choices.divide),
        "ability": asking(choices.ability),
        "insight": training.take_insight,
        "bandages": health.bandage,
        "counterspell": magic.counterspell,
        "brace": blows.brace,
        "defend": blows.defend,
        "respond": tactics.respond,
    },
    waiting=guide.waiting,
)

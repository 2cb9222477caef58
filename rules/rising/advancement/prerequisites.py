"""§5: what must come before an ability or a skill."""

from rules import names
from rules.errors import Refusal
from rules.kit import effects
from rules.kit.hints import hint
from rules.rising.checks import skills, stats
from rules.rising.house_rules import RisingRules
from rules.rising.records import Spell
from rules.rising.sheet import RisingSheet
from rules.rising.tables import book

_PERFORMING = ("Performing", "Singing", "Musical Instrument", "Dancing")


def lacking(sheet: RisingSheet, needs: str) -> list[str]:
    """In words, those of a table's prerequisites that the character doesn't meet."""
    unmet = (need for need in needs.split(";") if need and not _meets(sheet, *need.partition(" ")[::2]))
    return [book.need_in_words(need) for need in unmet]


def _meets(sheet: RisingSheet, kind: str, value: str) -> bool:
    any_of = value.split("|")
    if kind == "creation":
        return not sheet.finished
    if kind == "race":
        return sheet.race in any_of
    if kind == "ability":
        return any(map(sheet.has, any_of))
    if kind == "skill":
        return any(skills.held(sheet, name) for name in any_of)
    if kind in stats.PARTS:
        return sheet.permanent(kind) >= int(value)
    arts = [skill.points for name, skill in sheet.skills.items() if book.family(name) in _PERFORMING]
    weapons = [skill.bonus for name, skill in sheet.skills.items() if book.family(name) == "Weapon"]
    ki = [name for name in map(book.family, sheet.abilities) if "Ki" in name.split()]
    hit = sheet.seasoning("Body") + effects.bare(sheet).bonus("Fitness", "Strength Hit Bonus") + max(weapons, default=0)
    has = {
        "body": sheet.stage("Body"),
        "mind": sheet.stage("Mind"),
        "stages": sheet.stages,
        "performance": max(arts, default=0),
        "hit": hit,
        "ki": len(ki),
    }
    return has[kind] >= int(value)


def require(sheet: RisingSheet, name: str, needs: str) -> None:
    if missing := lacking(sheet, needs):
        raise Refusal(f"For {name}, {sheet.name} needs {names.either(missing, 'and')}.")


def require_for_skill(sheet: RisingSheet, name: str, rules: RisingRules) -> None:
    """Refuse a skill that the character can't put points into."""
    family, variety = book.split(name)
    if family == "Power":
        raise Refusal("A power isn't trained. Its discipline is, and those skill points improve it.")
    if family == "Weapon" and skills.held(sheet, name) and not skills.weapon_groups(sheet, variety):
        raise Refusal(f"{name} can't be improved without the skill of its Tight Group or Broad Group.")
    if skills.held(sheet, name):
        return
    if family in ("Discipline", *book.SHIFTS):
        ability = "Psionic Abilities" if family == "Discipline" else family
        raise Refusal(f"{name} comes only with the ability {ability} ({variety}).")
    if name == "Native Form":
        require(sheet, name, f"ability {'|'.join(book.SHIFTS)}")
    if family == "Spell":
        _require_for_spell(sheet, name, sheet.spells[variety], rules)
    if family in ("Virtue", "Vice"):
        _require_one_temper(sheet, name)
    require(sheet, name, book.skill_rule(name).needs)


def _require_one_temper(sheet: RisingSheet, name: str) -> None:
    """§7.2.1, Virtues and Vices."""
    for feeling, pairs in book.TEMPERS.items():
        row = [*pairs["greater"], *pairs["lesser"]]
        if name in row and (rivals := [other for other in row if other != name and skills.held(sheet, other)]):
            raise Refusal(
                f"{sheet.name} already has {rivals[0]} for {feeling}. "
                f"Turn or renounce it with {hint('/xp spend', sheet.name)}."
            )


def require_level(sheet: RisingSheet, level: int) -> None:
    """§7.1.2: for learning a spell, and for casting it."""
    if level > (most := 2 * sheet.stage("Mind")):
        raise Refusal(f"A spell's level can be at most twice the Mind stage, {most} for {sheet.name}.")


def _require_for_spell(sheet: RisingSheet, name: str, spell: Spell, rules: RisingRules) -> None:
    """§7.1.2, Learning Spells."""
    if spell.priestly:
        mage = " A mage's Divination is the school of Prediction." if spell.school == "Divination" else ""
        raise Refusal(f"A priest's spell isn't learnt: it comes from virtues and vices.{mage}")
    require_level(sheet, spell.level)
    if sheet.skill(name).rote:
        require(sheet, f"{name} by rote", "ability Magic Use")
        return
    require(sheet, name, "ability Theory of Magic")
    if spell.level and spell.school != book.GENERAL:
        require(sheet, name, f"skill School ({spell.school})")
    understood = [
        each
        for called, each in sheet.spells.items()
        if skills.held(sheet, f"Spell ({called})") and not sheet.skill(f"Spell ({called})").rote
    ]
    listed = list(rules.known_spells.values()) if spell.level > 1 else []
    for level in range(1, spell.level):
        known = [each.school for each in understood if each.level == level]
        only_one = sum(1 for each in listed if (each.school, each.level) == (spell.school, level)) == 1
        if spell.school != book.GENERAL and known.count(spell.school) < (1 if only_one else 2):
            needed = f"one {spell.school} spell" if only_one else f"two {spell.school} spells"
            raise Refusal(f"A school is built up: {sheet.name} first needs {needed} of level {level}.")
        general = any(each.school == book.GENERAL and each.level == level for each in listed)
        if general and book.GENERAL not in known:
            raise Refusal(f"A school is built up: {sheet.name} first needs a General spell of level {level}.")

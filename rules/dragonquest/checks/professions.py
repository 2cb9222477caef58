"""What each profession can do, and its formulas (§28, §30 to §50)."""

import re
from collections.abc import Iterator, Mapping

from rules import names, numbers
from rules.dragonquest.checks import abilities
from rules.dragonquest.compendium import ABILITIES, ABILITY, Ability
from rules.dragonquest.creation.races import CHARACTERISTICS
from rules.dragonquest.house_rules import DqRules
from rules.dragonquest.sheet import DqSheet, Scene
from rules.errors import Refusal
from rules.kit import formulas
from rules.kit.hints import hint

HOME = "primary environment"
HOME_RANKS = 2
"""What a Ranger's primary environment adds (§45.1)."""


def _all(rules: DqRules) -> Iterator[Ability]:
    own = {name: entry for name in ABILITY.own_names(rules) if (entry := ABILITY.own(name, rules))}
    yield from own.values()
    yield from (row for row in ABILITIES if row.name not in own)


def held(sheet: DqSheet, rules: DqRules) -> list[Ability]:
    """All that the character's ranks have reached, rolls and figures alike."""
    ranks = {abilities.family(name): sheet.rank(abilities.family(name)) or 0 for name in sheet.ranks}
    return [each for each in _all(rules) if ranks.get(each.skill, -1) >= each.rank]


def rolled(sheet: DqSheet, rules: DqRules) -> dict[str, Ability]:
    """By name. Where two professions share one, the better counts (§47.1)."""
    found: dict[str, Ability] = {}
    for each in held(sheet, rules):
        if not each.unit and (each.use not in found or value(sheet, each) > value(sheet, found[each.use])):
            found[each.use] = each
    return found


def meant(sheet: DqSheet, typed: str, others: Mapping[str, object], rules: DqRules) -> Ability | None:
    """The ability that `typed` names, unless it names one of the sheet's `others`."""
    if names.exact(typed, others):
        return None
    own = rolled(sheet, rules)
    if name := names.exact(abilities.family(typed), own):
        return own[name]
    if names.candidates(typed, others):
        return None
    if beyond := [each for each in _all(rules) if not each.unit and names.exact(typed, [each.use])]:
        needs = names.either([f"{each.skill} rank {each.rank}" for each in beyond])
        raise Refusal(f"{beyond[0].use} takes {needs}, which {sheet.name} doesn't have.")
    return own[names.find(typed, own, "ability")] if names.candidates(typed, own) else None


def terms(sheet: DqSheet, ability: Ability, *, level: int = 0, stat: str = "", at_home: bool = False) -> dict[str, int]:
    now = {name: sheet[name] for name in CHARACTERISTICS} | {"MD": sheet.dexterity, "AG": sheet.agility}
    rank = (sheet.rank(ability.skill) or 0) + (HOME_RANKS if at_home else 0)
    chosen = now.get(stat or ability.stat, 0)
    return now | {"rank": rank, "level": level, "stat": chosen, "Ranger": sheet.rank("Ranger") or 0}


def value(sheet: DqSheet, ability: Ability) -> int:
    """Against no opposition, and before any ceiling."""
    return formulas.reckon(ability.formula, terms(sheet, ability), None).total


def working(ability: Ability, known: Mapping[str, int], stat: str) -> str:
    """The formula with its figures in place, as in `2 × MD 14 + 6 × rank 3`."""
    labels = {name.lower(): name for name in known}
    renamed = {"level": "difficulty", "stat": stat}

    def filled(term: re.Match[str]) -> str:
        name = labels.get(term[0].lower())
        return f"{renamed.get(name, name)} {known[name]}" if name else term[0]

    return re.sub(r"\s*\*\s*", " × ", re.sub(r"\b[A-Za-z]+\b", filled, ability.formula)).replace("-", "−")


def chance(sheet: DqSheet, ability: Ability) -> int:
    """§28.1."""
    return min(value(sheet, ability), ability.ceiling or 90 + (sheet.rank(ability.skill) or 0))


def circumstances(sheet: DqSheet, ability: Ability) -> dict[str, int]:
    """Its modifiers that have names."""
    known = terms(sheet, ability)
    named = {name: formulas.reckon(formula, known, None).total for name, formula in ability.named_modifiers.items()}
    return named | ({HOME: 0} if ability.skill == "Ranger" else {})


def time(sheet: DqSheet, ability: Ability) -> list[str]:
    if not ability.time:
        return []
    count = max(formulas.reckon(ability.time, terms(sheet, ability), None).total, 1)
    return [f"Takes {count} {ability.time_unit.removesuffix('s') if count == 1 else ability.time_unit}"]


def line(sheet: DqSheet, ability: Ability) -> str:
    """For the sheet."""
    if ability.unit:
        return f"{ability.use} {numbers.show(value(sheet, ability))} {ability.unit}".replace(" %", "%")
    against = f", before {ability.against}" if ability.against else ""
    return f"{ability.use} {numbers.show(chance(sheet, ability))}%{against}{' (if learnt)' if ability.optional else ''}"


def exerted(sheet: DqSheet, points: int, deed: str) -> DqSheet:
    """Pay the Fatigue that an ability costs."""
    if points > sheet.usable_fatigue:
        raise Refusal(f"{deed} costs {points} FT, and {sheet.name} has {numbers.show(sheet.usable_fatigue)}.")
    return sheet.but(tired=int(2 * (sheet["FT"] - sheet.fatigue + points)) - sheet.bruised) if points else sheet


def practised(sheet: DqSheet, ability: Ability, scene: Scene) -> tuple[DqSheet, list[str]]:
    lines = [*time(sheet, ability), *filter(None, [ability.note])]
    if ability.optional:
        lines.append(f"Only for a {ability.skill} who chose this ability.")
    if ability.skill == "Healer" and not ability.optional:
        return sheet, [*lines, f"This heals nobody. Use {hint(f'/dq treat ability:{ability.use}', sheet.name)}"]
    if ability.fatigue and scene.secret:
        return sheet, [*lines, f"A secret roll doesn't take its {ability.fatigue} FT."]
    return exerted(sheet, ability.fatigue, ability.use), lines

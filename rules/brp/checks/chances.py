"""What a character has to roll, and the tick that a success earns."""

import re
from dataclasses import replace

from rules import names, numbers
from rules.action import Attempt
from rules.brp.checks import categories, skills
from rules.brp.checks.grades import Chance, Grade, Result
from rules.brp.gear import items, weapons
from rules.brp.house_rules import HIGHEST, BrpRules
from rules.brp.sheet import ROLL_NAMES, BrpSheet, Scene
from rules.errors import Refusal
from rules.kit import effects
from rules.kit.tables import Row, Table
from rules.kit.working import Worked
from rules.numbers import Modifier, divide_up
from rules.statblock import MOST_SKILLS


class Situation(Row):
    situation: str
    condition: str
    modifier: int


DIFFICULTIES = ("easy", "average", "difficult", "automatic", "impossible", "long shot")
SITUATIONS = {row.situation: row.modifier for row in Table("rules.brp", "situations", Situation)}

_MULTIPLIER = re.compile(r"\s*[x×*]?\s*(\d{1,2})\s*", re.IGNORECASE)
_DEFENCES = ("Dodge", "Parry")
_PHYSICAL_ROLLS = ("STR", "DEX")


def chance_of(sheet: BrpSheet, attempt: Attempt, rules: BrpRules, *, eased_by: str = "") -> Chance:
    """Skill Rolls (chapter 5). `eased_by` is what makes it Easy, on top of the attempt's own difficulty."""
    multiplier = _MULTIPLIER.fullmatch(attempt.difficulty or "")
    if numbers.is_number(attempt.trait):
        rating = numbers.whole(attempt.trait, "A rating", 0, HIGHEST)
        chance = Chance(f"{rating}% roll", rating, rating, (f"{rating}%",))
    elif (found := skills.find(sheet, attempt.trait, rules))[0] in sheet.characteristics:
        chance = of_characteristic(sheet, found[0], int(multiplier[1]) if multiplier else 5)
    else:
        chance = of_skill(*found)
    if multiplier and chance.trait not in sheet.characteristics:
        raise Refusal("A multiplier is for a characteristic roll. A skill can be easy, average or difficult.")
    typed = "average" if multiplier else attempt.difficulty or "average"
    difficulty = names.find(typed, DIFFICULTIES, "difficulty", {"hard": "difficult"})
    eased = {"easy": eased_by} if eased_by else {}
    return adjusted(sheet, chance, rules, eased | {difficulty: ""}, attempt.modifier)


def of_skill(skill: str, rating: int) -> Chance:
    return Chance(skill, rating, rating, (f"{skill} {rating}%",), earns_tick=True)


def of_characteristic(sheet: BrpSheet, name: str, times: int = 5) -> Chance:
    """Characteristic Rolls (chapter 5)."""
    return Chance(name, sheet[name] * 5, sheet[name] * times, (f"{name} {sheet[name]} × {times}",))


def adjusted(
    sheet: BrpSheet,
    chance: Chance,
    rules: BrpRules,
    difficulties: dict[str, str],
    modifier: str | None = None,
    *,
    roll: str = effects.CHECKS,
) -> Chance:
    """Modifying Action Rolls (chapter 5).

    Difficulty first, then the situation, then what the character's own state takes off.
    `difficulties` gives the reason for each. None applies twice, and easy and difficult cancel out.
    `roll` is the kind of roll, as an effect names it.
    """
    category = skills.category(sheet, chance.trait, rules)
    chance = chance.plus(Modifier("category", categories.of_skill(sheet, chance.trait, rules)))
    if sheet.effects:
        chance = replace(
            chance, steps=(*chance.steps, *effects.noted(sheet, *skills.rests_on(sheet, chance.trait, rules)))
        )
    if sheet.held and (category in items.BURDENED or chance.trait in _PHYSICAL_ROLLS):
        difficulties = {"difficult": "holding a wound shut"} | difficulties
    if {"easy", "difficult"} <= difficulties.keys():
        chance = replace(chance, steps=(*chance.steps, "easy and difficult cancel out"))
        difficulties = {kind: why for kind, why in difficulties.items() if kind not in ("easy", "difficult")}
    for difficulty, why in difficulties.items():
        chance = _at_difficulty(chance, difficulty, f" ({why})" if why else "")
    burdened = category in items.BURDENED or chance.trait == "DEX"
    return chance.plus(
        *numbers.modifiers(modifier, SITUATIONS),
        *_of_effects(sheet, chance.trait, roll),
        Modifier("fatigue", min(sheet.fatigue_points, 0) if rules.negative_fatigue else 0),
        *items.armour_penalties(sheet, category),
        Modifier("load", items.OVERLOAD_PENALTY * sheet.excess(rules) if burdened else 0),
    )


def _of_effects(sheet: BrpSheet, trait: str, roll: str) -> list[Modifier]:
    """An effect on a skill reaches its specialties. One on a characteristic is in the chance already."""
    if not sheet.effects or trait in sheet.characteristics:
        return effects.modifiers(sheet, effects.CHECKS, roll)
    book = skills.parent(trait) or (weapon.family if (weapon := weapons.meant_by(sheet, trait)) else trait)
    return effects.modifiers(sheet, effects.CHECKS, effects.DEFENCE if book in _DEFENCES else roll, trait, book)


def _at_difficulty(chance: Chance, difficulty: str, why: str) -> Chance:
    """Difficulty Modifiers (chapter 5)."""
    match difficulty:
        case "easy":
            steps = (*chance.steps, f"doubled as easy{why}")
            return replace(chance, value=chance.value * 2, steps=steps, earns_tick=False)
        case "difficult":
            return replace(chance, value=divide_up(chance.value, 2), steps=(*chance.steps, f"halved as difficult{why}"))
        case "automatic":
            return replace(chance, foregone=Grade.SUCCESS, earns_tick=False)
        case "impossible":
            return replace(chance, foregone=Grade.FAILURE)
        case "long shot":  # an impossible action that the GM allows 01%
            return replace(chance, value=1, rating=1, steps=("a flat 1% for a long shot",), flat=True)
    return chance


def called_for(sheet: BrpSheet, roll: str, rules: BrpRules, difficulty: str = "average") -> Chance:
    """Characteristic Rolls (chapter 5).

    A characteristic roll that a rule calls for by name, such as Luck after a wound.
    """
    return replace(chance_of(sheet, Attempt(ROLL_NAMES[roll], difficulty), rules), trait=roll, yes_or_no=True)


def tick(sheet: BrpSheet, result: Result, scene: Scene) -> Worked[BrpSheet]:
    """Skill Improvement (chapter 5). A success earns one experience tick an adventure."""
    return give_tick(sheet, result.chance.trait, scene) if result.earns_tick else Worked(sheet)


def give_tick(sheet: BrpSheet, trait: str, scene: Scene) -> Worked[BrpSheet]:
    """Skill Improvement (chapter 5)."""
    if trait in sheet.ticks or not skills.tickable(trait, scene.rules):
        return Worked(sheet)
    if scene.secret:
        return Worked(sheet, ["No experience tick: it would give the secret away. A GM can award one later."])
    if len({*sheet.skills, *sheet.ticks, trait} - {"POW"}) > MOST_SKILLS:
        return Worked(sheet, [f"No experience tick: a sheet holds at most {MOST_SKILLS} skills."])
    return Worked(sheet.but(ticks=(*sheet.ticks, trait)), ["✓ POW tick" if trait == "POW" else "✓ Experience tick"])

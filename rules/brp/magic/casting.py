"""Magic, Sorcery, Psychic Abilities (chapter 4): the level, the cost and the roll.

A spell or an ability is a skill. Sorcery takes no roll, so its number on the sheet is the level that is known.
"""

import re
from fractions import Fraction
from math import ceil

from rules import names, numbers
from rules.action import Attempt
from rules.brp.checks import chances, skills
from rules.brp.checks.grades import Grade
from rules.brp.combat import turns
from rules.brp.health import fatigue
from rules.brp.health.effects import EFFECTS
from rules.brp.house_rules import BrpRules
from rules.brp.magic import targets
from rules.brp.magic.entries import KIND as KIND
from rules.brp.magic.entries import SHRINK, BrpSpell
from rules.brp.sheet import REQUIRED, BrpSheet, Outcome, Scene
from rules.errors import Refusal
from rules.kit import effects, formulas
from rules.kit.hints import hint
from rules.kit.spells import Rolled, Spells
from rules.kit.working import listed, summed
from rules.report import Report, Tone
from rules.sheet import Cast, Effect

UNWILLING = "unwilling"
SORCERERS_POW = 16

_LEVEL = re.compile(r"(?:level\s*)?(\d{1,6})", re.IGNORECASE)
_GREATER = {
    "magic": {Grade.SPECIAL: Fraction(3, 2), Grade.CRITICAL: Fraction(2)},
    "psychic": {Grade.SPECIAL: Fraction(2), Grade.CRITICAL: Fraction(3)},
}
_FUMBLES = {
    "magic": "The GM applies the rest: no second try next round, and Luck to keep any damage from straying.",
    "psychic": "The GM applies the rest: an Idea roll, or be stunned for the rest of the round.",
}


def known(sheet: BrpSheet, rules: BrpRules) -> list[str]:
    return [skill for skill in sheet.skills if KIND.get(skill, rules)]


def highest_level(sheet: BrpSheet) -> int:
    """Spell Level (chapter 4)."""
    return max(numbers.divide_up(sheet["INT"], 2), 1)


def manners(sheet: BrpSheet, rules: BrpRules) -> list[str]:
    others = [manner for name in known(sheet, rules) for manner in _manners(KIND.find(name, rules))]
    levels = (f"level {level}" for level in range(1, min(max(highest_level(sheet), 4), 20) + 1))
    return [*levels, *dict.fromkeys(others)]


def _manners(spell: BrpSpell) -> list[str]:
    return [*spell.choices, *([UNWILLING] if spell.intent == "helpful" and spell.resist else [])]


def _known_spell(sheet: BrpSheet, typed: str, rules: BrpRules) -> str:
    own, spell = known(sheet, rules), KIND.get(typed, rules)
    if same := [name for name in own if spell and KIND.find(name, rules).name == spell.name]:
        return same[0]
    # Heal may mean Heal (Sorcery), but Light never means Lightning.
    if spell and not any(names.exact(name.partition("(")[0], [spell.name]) for name in own):
        rating = (spell.levels or 1) if spell.art == "sorcery" else 30
        write = hint(f"/character set stats:{spell.name} {rating}", sheet.name)
        raise Refusal(f"{sheet.name} doesn't know {spell.name}. Write it on the sheet as a skill: {write}")
    if not names.candidates(typed, own) and (not own or names.exact(typed, sheet.skills)):
        raise Refusal(
            f"The compendium has no spell called “{typed[:40]}”. A GM can enter it with /homebrew add. "
            f"Or roll it as a check, and pay for it with {hint('/fatigue pool:PP', sheet.name)}."
        )
    return names.find(typed, own, f"spell of {sheet.name}'s")


def _level(sheet: BrpSheet, name: str, spell: BrpSpell, typed: str) -> int:
    """Spell Level, Sorcery Spell List (chapter 4). Only power points limit most psychic abilities."""
    limits = {f"{spell.name}'s level": spell.levels or 1000}
    if spell.art == "magic":
        limits[f"At INT {sheet['INT']}, the level"] = highest_level(sheet)
    elif spell.art == "sorcery":
        limits[f"As far as {sheet.name} knows it, the level"] = max(sheet.skills[name], 1)
    what = min(limits, key=limits.__getitem__)
    return numbers.whole(typed, what, 1, limits[what])


def plan(sheet: BrpSheet, attempt: Attempt, rules: BrpRules) -> Cast:
    """Costs of Magic, Casting Time, Who Can Use Sorcery? (chapter 4). A creature's sorcery is its nature."""
    name = _known_spell(sheet, attempt.trait, rules)
    spell, level, chosen = KIND.find(name, rules), 1, list[str]()
    for part in filter(None, map(str.strip, (attempt.difficulty or "").split(","))):
        if found := _LEVEL.fullmatch(part):
            level = _level(sheet, name, spell, found[1])
        else:
            chosen.append(names.find(part, ("level 1", *_manners(spell)), "manner of casting"))
    turns.take_action(sheet, rules, "cast")
    if sheet.this_round.attacks:
        raise Refusal(f"{sheet.name} has already attacked or cast this round. /combat next passes the turn.")
    if sheet.clocks.stunned:
        raise Refusal(f"{sheet.name} is stunned, and can't cast.")
    if spell.art == "sorcery" and sheet["POW"] < SORCERERS_POW and not sheet.nature:
        raise Refusal(f"Sorcery takes POW {SORCERERS_POW}, and {sheet.name} has {sheet['POW']}.")
    if (cost := spell.price(level)) > sheet.power_points:
        raise Refusal(f"{name} {level} costs {cost} power points, and {sheet.name} has {sheet.power_points}.")
    values = {"level": level, "PP": sheet.power_points} | {key: sheet[key] for key in REQUIRED}
    values |= {flag: 1 for flag in (UNWILLING, SHRINK) if flag in chosen}
    choice = next((each for each in (*reversed(chosen), *spell.choices) if each in spell.choices), None)
    return Cast(spell=name, entry=spell.name, values=values, choice=choice)


def _as_cast(spell: BrpSpell, cast: Cast) -> BrpSpell:
    """Overcoming POW, Resistant Targets (chapter 4). Against the unwilling, a helpful spell is an attack."""
    return spell.model_copy(update={"aim": "harmful"}) if UNWILLING in cast.values else spell


def roll(sheet: BrpSheet, attempt: Attempt, cast: Cast, scene: Scene) -> Rolled[BrpSheet]:
    """Costs of Magic, Cost of Psychic Abilities, and their Success Levels (chapter 4)."""
    spell = KIND.find(cast.spell, scene.rules)
    after = turns.take_action(sheet, scene.rules, "cast").noted(attacks=1)
    if spell.art == "sorcery":
        return _unrolled(after, attempt, spell, cast)
    skill = chances.of_skill(cast.spell, skills.rating(sheet, cast.spell))
    result = chances.adjusted(sheet, skill, scene.rules, {}, attempt.modifier, roll=effects.CASTING).roll(scene.dice)
    cost = 1 if result.grade is Grade.FAILURE and not spell.paid_on_failure else spell.price(cast.values["level"])
    after, ticked = chances.tick(after, result, scene)
    working = [result.brief, _spent(cast, cost), *ticked, *_terms(attempt, spell, cast, result.grade)]
    if result.grade is Grade.FUMBLE:
        working.append(_FUMBLES[spell.art])
    elif result.grade > Grade.SUCCESS and not spell.stuns:
        cast, line = _greater(cast, spell, result.grade)
        working.append(line)
    headline = f"{result.grade}: {sheet.name}'s {cast.spell}"
    report = Report(headline, working, result.grade.tone, overheard=headline)
    graded = cast.but(values=cast.values | {"grade": result.grade.value})
    return Rolled(Outcome(fatigue.spend_power(after, cost), report), graded if result.grade.succeeded else None)


def _unrolled(sheet: BrpSheet, attempt: Attempt, spell: BrpSpell, cast: Cast) -> Rolled[BrpSheet]:
    """Spells in Play (chapter 4). Sorcery always works, so what would change its roll tilts any resistance roll."""
    tilts = [
        *numbers.modifiers(attempt.modifier, chances.SITUATIONS),
        *effects.modifiers(sheet, effects.CHECKS, effects.CASTING, cast.spell),
    ]
    cost = spell.price(cast.values["level"])
    working = [_spent(cast, cost), *_terms(attempt, spell, cast, Grade.SUCCESS)]
    if tilts:
        working.append(f"Sorcery takes no roll, so only a resistance roll feels {listed(tilts)}")
    headline = f"{sheet.name} casts {cast.spell}"
    report = Report(headline, working, Tone.GOOD, overheard=headline)
    values = cast.values | {"grade": Grade.SUCCESS.value, "tilt": summed(tilts)}
    return Rolled(Outcome(fatigue.spend_power(sheet, cost), report), cast.but(values=values))


def _spent(cast: Cast, cost: int) -> str:
    return f"Level {cast.values['level']}{f', {cast.choice}' if cast.choice else ''}: {cost} PP"


def _terms(attempt: Attempt, spell: BrpSpell, cast: Cast, grade: Grade) -> list[str]:
    lines = []
    if spell.choices and not any(names.exact(part, spell.choices) for part in (attempt.difficulty or "").split(",")):
        lines.append(f"Its manner can name {names.either(spell.choices)}.")
    if grade.succeeded and (extent := spell.measure(spell.extent)).formula:
        lines.append(f"Extent: up to {formulas.reckon(extent.formula, cast.values, None).total:,} {extent.words}")
    return lines


def _greater(cast: Cast, spell: BrpSpell, grade: Grade) -> tuple[Cast, str]:
    """Success Levels (chapter 4). The book leaves the aspect to the GM, and the bot takes the plainest."""
    if spell.damage and spell.art == "psychic":
        ignoring = ", and ignores any protection" if grade is Grade.CRITICAL else ""
        return cast.but(times={"damage": Fraction(2)}), f"Its damage is doubled{ignoring}."
    if spell.damage and grade is Grade.CRITICAL:
        return cast.but(maximum=True), "It does its most damage, and ignores armour."
    figures = {"healing": spell.healing, "duration": spell.measured_duration.formula}
    figures["range"] = spell.measured_range.formula
    aspect = next((name for name, formula in figures.items() if formula), None)
    if spell.damage or not aspect:
        return cast, "The GM adds any special effect that suits it."
    times = _GREATER[spell.art][grade]
    return cast.but(times={aspect: times}), f"Its {aspect} is × {numbers.show(times)}."


def _prevails(new: Effect, old: Effect) -> bool:
    """Combining Spells (chapter 4). Only the higher level takes effect."""
    return sum(abs(change.amount) for change in new.changes) >= sum(abs(change.amount) for change in old.changes)


SPELLS: Spells[BrpSheet, BrpRules, BrpSpell] = Spells(
    kind=KIND,
    effects=EFFECTS,
    known=known,
    plan=plan,
    roll=roll,
    resist=targets.resist,
    hurt=targets.hurt,
    heal=targets.heal,
    rounding=ceil,
    prevails=_prevails,
    as_cast=_as_cast,
    unfit=targets.unfit,
)

"""A cast from the manner to the result: its plan, its roll, and what a double or triple goes to (§7.3, §7.5)."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

from rules import names
from rules.action import Attempt
from rules.dragonquest.health.effects import EFFECTS
from rules.dragonquest.house_rules import DqRules
from rules.dragonquest.magic import casting, colleges, entries, harm, manners, preparing
from rules.dragonquest.magic.casting import Effect
from rules.dragonquest.magic.entries import DqSpell
from rules.dragonquest.sheet import DqSheet, Outcome, Scene
from rules.errors import Refusal
from rules.kit import formulas
from rules.kit.spells import Rolled, Spells
from rules.kit.working import applying
from rules.numbers import Modifier
from rules.sheet import Cast, ItemKind

TRIPLE_PENALTY = 20
_OPPOSITION = "against "
"""Begins the key of each modifier, among a cast's values, that comes from its targets."""


def plan(sheet: DqSheet, attempt: Attempt, rules: DqRules) -> Cast:
    name = casting.ready(sheet, attempt, rules)
    manner = manners.read(sheet, name, attempt.difficulty, rules)
    spell, values = manner.known.spell, entries.terms(sheet, manner.known.magic.rank)
    return Cast(spell=name, entry=spell.name if spell else None, values=values, choice=manner.choice)


def aim(caster: DqSheet, targets: Sequence[DqSheet], attempt: Attempt, cast: Cast, rules: DqRules) -> Cast:
    """What the targets do to the cast chance. Of those who resist actively, the best counts (§7.8)."""
    others, spell = [each for each in targets if each.name != caster.name], SPELLS.entry(cast, rules)
    for target in targets or [caster]:
        _require_fit(caster, target, spell.needs if spell else "", cast.spell)
    found = colleges.from_the_targets(caster, others)
    if any(each.source == casting.RESISTED for each in casting.circumstances(caster, cast.spell, attempt)):
        if not (spell and "active" in spell.resist):
            raise Refusal(f"{cast.spell} can't be actively resisted. Leave that out.")
        if not (able := [each for each in others if not (each.helpless or each.is_without("WP"))]):
            raise Refusal("Active resistance needs a target who can act.")
        best = max(harm.resistance(caster, each, spell).value for each in able)
        found += applying(("active resistance", -max(best, 0)))
    opposition = {f"{_OPPOSITION}{each.source}": each.value for each in found}
    return cast.but(values=cast.values | opposition | {"aimed": max(len(targets), 1)})


def _require_fit(caster: DqSheet, target: DqSheet, needs: str, spell: str) -> None:
    if needs == "another" and target.name == caster.name:
        raise Refusal(f"{spell} can't be cast on oneself. Name a target.")
    if needs == ("no armour" if target.equipped(ItemKind.ARMOUR) else "armour"):
        raise Refusal(f"{spell} is for someone who wears {needs}, which rules out {target.name}.")


def roll(sheet: DqSheet, attempt: Attempt, cast: Cast, scene: Scene) -> Rolled[DqSheet]:
    unprepared = preparing.is_needed(sheet, cast.spell)
    if unprepared and scene.rules.prepare_spells:
        return Rolled(preparing.prepare(sheet, scene.rules, cast.spell), under_way=True)
    opposition = [
        Modifier(key.removeprefix(_OPPOSITION), value)
        for key, value in cast.values.items()
        if key.startswith(_OPPOSITION)
    ]
    chance = casting.casting_of(sheet, cast.spell, attempt, scene.rules, opposition).chance
    outcome, effect = casting.rolled(sheet, cast.spell, attempt, scene, opposition)
    report, spell, contested = outcome.report, SPELLS.entry(cast, scene.rules), list[str]()
    if opposition and manners.read(sheet, cast.spell, attempt.difficulty, scene.rules).known.is_rolled:
        # The whole sum would give a hidden target's numbers away.
        own = casting.casting_of(sheet, cast.spell, attempt, scene.rules).chance
        against, whole, *rest = report.working
        contested, report = [against, whole], replace(report, working=[f"Own chance {own.value}%: {own.sum}", *rest])
    cast = cast.but(values=cast.values | {"chance": chance.value})
    if effect > Effect.SUCCESS:
        cast, line = _greater(cast, spell, effect, attempt) if spell else (cast, casting.CHOICES[effect])
        report = report.adding(line)
    if effect >= Effect.SUCCESS and spell:
        report = report.adding(*_particulars(spell, cast, attempt, sheet, scene.rules))
    if unprepared:
        report = report.adding(preparing.REMINDER)
    return Rolled(Outcome(outcome.sheet, report), cast if effect >= Effect.SUCCESS else None, contested=contested)


def _particulars(spell: DqSpell, cast: Cast, attempt: Attempt, sheet: DqSheet, rules: DqRules) -> list[str]:
    manner = manners.read(sheet, cast.spell, attempt.difficulty, rules)
    lines = [
        spell.figured(cast.values),
        f"Cast time: {spell.cast_time.lower()}" if spell.cast_time else "",
        "It lasts only while the caster concentrates." if spell.concentration else "",
        f"The manner can name {names.either(manner.unchosen)}." if manner.unchosen else "",
    ]
    return [line for line in lines if line]


def _greater(cast: Cast, spell: DqSpell, effect: Effect, attempt: Attempt) -> tuple[Cast, str]:
    """§7.5. The mage's choice is given beforehand in the manner, so that one command settles the spell."""
    has = {
        "damage": spell.damage or spell.resisted_damage,
        "duration": spell.measured_duration.formula,
        "range": spell.measured_range.formula,
    }
    possible: list[str] = [*spell.multiplies] or [aspect for aspect, held in has.items() if held]
    if effect is Effect.TRIPLE_EFFECT and "passive" in spell.resist and spell.intent == "harmful":
        possible.append("resistance")
    if not possible:
        return cast, "It has no range, duration or damage to increase."
    wished = [aspect for aspect in manners.wishes(attempt.difficulty) if aspect in possible]
    chosen = (wished or possible[:1])[: effect.value - 1]
    others = [f"more {aspect}" for aspect in possible if aspect != chosen[0] and aspect in has]
    advice = f" The manner “{names.either(others)}” would have chosen otherwise." if others and not wished else ""
    if "resistance" in chosen:
        return cast.but(values=cast.values | {"penalty": TRIPLE_PENALTY}), f"{TRIPLE_PENALTY} comes off resistance."
    times = effect.value if len(chosen) == 1 else 2
    own_rule = {"strike", "piercing", "fright"} | (
        {"damage"} if not has["damage"] or "times" in formulas.terms(has["damage"]) else set()
    )
    cast = cast.but(
        values=cast.values | {"times": times if own_rule.intersection(chosen) else 1},
        times={aspect: Fraction(times) for aspect in chosen if aspect not in own_rule},
    )
    said = {"strike": f"+{10 * (times - 1)} to strike.", "piercing": "Armour doesn't count this time."}
    said["fright"] = "It goes to the fright roll."
    line = said.get(chosen[0], f"{'Tripled' if times == 3 else 'Doubled'}: {names.either(chosen, 'and')}.")
    return cast, line + advice


SPELLS: Spells[DqSheet, DqRules, DqSpell] = Spells(
    kind=entries.KIND,
    effects=EFFECTS,
    known=lambda sheet, rules: sheet.magic,
    plan=plan,
    aim=aim,
    roll=roll,
    resist=harm.resist,
    hurt=harm.hurt,
    heal=harm.heal,
    afterwards=harm.afterwards,
    rounding=ceil,
    halving=lambda spell: floor if spell.rounds_down else ceil,
)

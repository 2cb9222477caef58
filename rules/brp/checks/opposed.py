"""Opposed Skill Rolls (chapter 5). By whichever of the book's methods the server uses."""

from collections.abc import Callable
from dataclasses import asdict, replace
from fractions import Fraction
from typing import NamedTuple

from rules import numbers
from rules.action import Attempt
from rules.brp.checks import chances, resistance
from rules.brp.checks.fate import Fate
from rules.brp.checks.grades import Grade, Result
from rules.brp.sheet import Answer, BrpSheet, Outcome, Scene
from rules.errors import Refusal
from rules.kit.hints import hint
from rules.kit.working import Worked
from rules.numbers import Modifier
from rules.report import Report, Section

RANKINGS: dict[str, Callable[[Result], tuple[int, ...]]] = {
    "degrees": lambda result: (result.grade, result.roll),
    "highest roll": lambda result: (result.grade, result.roll, result.chance.rating),
    "highest difference": lambda result: (result.chance.value - result.roll, result.chance.rating),
}
"""The methods in which both sides roll alike: among those who succeed, the highest wins."""


class Side(NamedTuple):
    sheet: BrpSheet
    attempt: Attempt
    result: Result | None = None
    shown: str = ""
    """In place of the whole roll, where that would give away the other side's rating."""


class Verdict(NamedTuple):
    active: Side
    passive: Side
    winner: BrpSheet | None
    working: list[str]


def contest(sheet: BrpSheet, attempt: Attempt, rival: BrpSheet, theirs: Attempt, scene: Scene) -> Outcome:
    data = {"attempt": asdict(attempt), "theirs": asdict(theirs), "writes rival": scene.writes_rival}
    return contest_step(sheet, Answer(data, others=[rival]), scene)


def contest_step(sheet: BrpSheet, answer: Answer, scene: Scene) -> Outcome:
    fate = Fate("contest", sheet, answer, scene)
    sides = Side(sheet, Attempt(**answer.data["attempt"])), Side(answer.others[0], Attempt(**answer.data["theirs"]))
    for side in sides:
        side.sheet.require_alive()
    try:
        chances.chance_of(sides[1].sheet, sides[1].attempt, scene.rules)
    except Refusal as refusal:  # its suggestions come from the rival's sheet, which may be hidden
        raise Refusal(f"For {sides[1].sheet.name}: {refusal}") from None
    method = {"subtraction": _by_subtraction, "resistance table": _by_resistance}.get(scene.rules.opposed, _by_ranking)
    verdict = method(*sides, fate)
    sheets, sections = [], []
    for side in (verdict.active, verdict.passive):
        after, ticked = chances.tick(side.sheet, side.result, scene) if side.result else Worked(side.sheet)
        if (
            side is verdict.passive
            and side.result
            and after != side.sheet
            and not answer.data.get("writes rival", True)
        ):
            award = hint(f"/gm award amount:1 pool:{side.result.chance.trait}", after.name)
            after, ticked = side.sheet, [f"Another player's contest can't mark this sheet. A GM can: {award}"]
        sheets.append(after)
        if side.result:
            sections.append(Section(after.name, [side.shown or side.result.brief, *ticked], about=after.name))
    headline = f"{verdict.winner.name} wins" if verdict.winner else "Neither wins"
    report = fate.offer_buttons(Report(headline, verdict.working, sections=sections, overheard=headline))
    # Fate changes nothing of the rival's roll, so their sheet stays as the first playing left it.
    return Outcome(sheets[0], report, () if fate.bought("check") else sheets[1:])


def _by_ranking(active: Side, passive: Side, fate: Fate) -> Verdict:
    rules = fate.scene.rules
    sheet, first = fate.roll("check", active.sheet, chances.chance_of(active.sheet, active.attempt, rules))
    second = chances.chance_of(passive.sheet, passive.attempt, rules).roll(fate.dice("theirs"))
    mine, theirs = (RANKINGS[rules.opposed](each) if each.grade.succeeded else () for each in (first, second))
    winner = None if mine == theirs else sheet if mine > theirs else passive.sheet
    working = []
    if winner and rules.opposed == "degrees":
        best, worst = max(first.grade, second.grade), min(first.grade, second.grade)
        working = [f"It counts as a {str(Grade(max(best - max(worst, 0), Grade.SUCCESS))).lower()}."]
    elif mine and theirs and rules.opposed == "highest difference":
        working = [f"{sheet.name} is under by {mine[0]}, and {passive.sheet.name} by {theirs[0]}."]
    return Verdict(active._replace(sheet=sheet, result=first), passive._replace(result=second), winner, working)


def _by_subtraction(active: Side, passive: Side, fate: Fate) -> Verdict:
    """The passive side rolls first. Its success takes its whole chance off the active side's."""
    rules = fate.scene.rules
    defence = chances.chance_of(passive.sheet, passive.attempt, rules).roll(fate.dice("theirs"))
    fumble = f"{passive.sheet.name}'s fumble" if defence.grade is Grade.FUMBLE else ""
    chance = chances.chance_of(active.sheet, active.attempt, rules, eased_by=fumble)
    if defence.grade.succeeded:
        chance = chance.plus(Modifier(f"{passive.sheet.name}'s {defence.chance.trait}", -max(defence.chance.value, 0)))
        if chance.value < 5 <= chance.rating:
            chance = replace(chance, value=5, steps=(*chance.steps, "never below 5%"))
    sheet, result = fate.roll("check", active.sheet, chance)
    winner = sheet if result.grade.succeeded else passive.sheet
    rolled = f"rolled {result.roll}" if result.roll else "no roll"
    shown = Side(sheet, active.attempt, result, f"{result.chance.trait}: {rolled}, {str(result.grade).lower()}")
    return Verdict(shown, passive._replace(result=defence), winner, [result.brief])


def _by_resistance(active: Side, passive: Side, fate: Fate) -> Verdict:
    """A fifth of each chance, and only the active side rolls."""
    rules = fate.scene.rules
    mine, theirs = (chances.chance_of(side.sheet, side.attempt, rules) for side in (active, passive))
    my_fifth, their_fifth = (numbers.nearest(Fraction(each.value, 5)) for each in (mine, theirs))
    chance = resistance.chance_of(mine.trait, my_fifth, their_fifth, rules)
    if mine.foregone is not None:
        chance = replace(chance, foregone=mine.foregone)
    sheet, result = fate.roll("check", active.sheet, chance, ("reroll", "shift"))
    result = result._replace(chance=replace(result.chance, earns_tick=mine.earns_tick and bool(result.roll)))
    working = [f"A fifth of {mine.trait} {mine.value}% against a fifth of {theirs.trait} {theirs.value}%", result.brief]
    working += [", ".join(each.steps) for side, each in ((active, mine), (passive, theirs)) if side.sheet.effects]
    # The die stays in the working: whether one was needed would tell the passive side's rating.
    shown = Side(sheet, active.attempt, result, f"{mine.trait}: {str(result.grade).lower()}")
    return Verdict(shown, passive, sheet if result.grade.succeeded else passive.sheet, working)

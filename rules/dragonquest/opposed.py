"""Contests. The book has one, Stealth against an observer; the rest is a reading."""

from dataclasses import replace

from rules.action import Attempt
from rules.dragonquest import checks
from rules.dragonquest.checks import Grade
from rules.dragonquest.sheet import DqSheet, Outcome, Scene, refuse_the_dead
from rules.report import Report, Section


def contest(sheet: DqSheet, attempt: Attempt, rival: DqSheet, theirs: Attempt, scene: Scene) -> Outcome:
    """Both roll, and the one who succeeds by more wins."""
    sides = ((sheet, attempt), (rival, theirs))
    for side, _ in sides:
        refuse_the_dead(side)
    chances = [checks.chance_of(side, tried, scene.rules) for side, tried in sides]
    traits = [chance.trait for chance in chances]
    if sorted(traits) == ["PC", "Stealth"]:
        at = traits.index("Stealth")
        return Outcome(sheet, _sneak(*sides[at], sides[1 - at][0], scene))
    margins, sections = [], []
    for (side, _), chance in zip(sides, chances, strict=True):
        grade = chance.grade(face := scene.dice.roll(100))
        margins.append(chance.target - chance.roll_of(face) if grade is Grade.SUCCESS else -1)
        verdict = f"made by {margins[-1]}" if grade is Grade.SUCCESS else str(grade).lower()
        sections.append(Section(side.name, [f"{chance.rolled(face)}: {verdict}", chance.sum], about=side.name))
    headline = "Neither wins" if margins[0] == margins[1] else f"{sides[margins[1] > margins[0]][0].name} wins"
    return Outcome(sheet, Report(headline, sections=sections, overheard=headline))


def _sneak(sneak: DqSheet, attempt: Attempt, observer: DqSheet, scene: Scene) -> Report:
    """One roll, with the observer's Perception off the chance (§29)."""
    chance = checks.chance_of(sneak, replace(attempt, difficulty=str(observer["PC"])), scene.rules)
    face = scene.dice.roll(100)
    headline = f"{(sneak if chance.grade(face) is Grade.SUCCESS else observer).name} wins"
    return Report(headline, [f"{sneak.name}'s Stealth", chance.rolled(face), chance.sum], overheard=headline)

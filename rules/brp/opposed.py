"""Opposed skill rolls."""

from rules.action import Attempt
from rules.brp import checks
from rules.brp.checks import Grade, Result
from rules.brp.sheet import BrpSheet, Outcome, Scene
from rules.report import Report, Section


def winner(first: Result, second: Result) -> tuple[int, Grade] | None:
    """Which side wins, 0 or 1, and the grade that the loser's own success leaves it."""
    ranks = [(result.grade, result.roll) for result in (first, second)]
    if not max(first.grade, second.grade).succeeded or ranks[0] == ranks[1]:
        return None
    best, worst = max(first.grade, second.grade), min(first.grade, second.grade)
    return ranks.index(max(ranks)), Grade(max(best - max(worst, 0), Grade.SUCCESS))


def contest(sheet: BrpSheet, attempt: Attempt, rival: BrpSheet, theirs: Attempt, scene: Scene) -> Outcome:
    results, sheets, sections = [], [], []
    for side, tried in ((sheet, attempt), (rival, theirs)):
        checks.refuse_the_dead(side)
        results.append(result := checks.chance_of(side, tried, scene.rules).roll(scene.dice))
        after, ticked = checks.tick(side, result, scene)
        sheets.append(after)
        sections.append(Section(side.name, [result.brief, *ticked], about=side.name))
    won = winner(*results)
    headline = f"{sheets[won[0]].name} wins" if won else "Neither wins"
    working = [f"It counts as a {str(won[1]).lower()}."] if won else []
    return Outcome(sheets[0], Report(headline, working, sections=sections, overheard=headline), sheets[1:])

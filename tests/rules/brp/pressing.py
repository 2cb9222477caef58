"""Answering a report's prompts as the bot does, with no bot."""

from dataclasses import replace

from rules.action import Answer
from rules.brp import BRP


def labels(outcome):
    return [each.label for prompt in outcome.report.prompts for each in prompt.choices or [prompt]]


def press(outcome, label, scene, *before, **typed):
    """`before` are the sheets that the action began with. The result's sheets come back in that same order."""
    prompt, picked = next(
        (prompt, [each.value] if prompt.choices else [])
        for prompt in outcome.report.prompts
        for each in prompt.choices or [prompt]
        if each.label.startswith(label)
    )
    now = [outcome.sheet, *(outcome.others or before[1:])]
    first, *others = sorted(before if prompt.rewinds else now, key=lambda sheet: sheet.name != prompt.about)
    result = BRP.steps[prompt.step](first, Answer(prompt.data, picked, typed, others), scene)
    scene.dice.finish()
    changed = {sheet.name: sheet for sheet in (result.sheet, *result.others)}
    sheet, *rest = [changed.get(each.name, each) for each in now]
    return replace(result, sheet=sheet, others=rest)

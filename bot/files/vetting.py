"""Trying a sheet from a file before it is stored.

A sheet that validates can still hold what the bot would never write, and fail whenever it is shown or played. So it is
shown and played here first, on dice that count for nothing.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from bot.render import sheets
from rules import names
from rules.action import Attempt, Outcome, Scene
from rules.dice import Dice
from rules.durations import HOUR
from rules.errors import Refusal
from rules.report import Report
from rules.sheet import Item
from rules.statblock import Stat
from rules.system import AnySystem
from storage.records import Character


def admitted(system: AnySystem, sheet: Any, rules: Any, *, most_checks: int | None = None) -> Outcome[Any]:
    """The sheet, out of any fight, and what leaving it did. Every trait is checked, or only the first few."""
    lines: list[str] = []
    with _trying(system, "display"):
        if sheet.fight is not None:
            sheet, left, _ = system.combat.leave(sheet, Scene(Dice(), rules))
            lines += left
        sheet = system.sheet_type.model_validate_json(sheet.but(fight=None).model_dump_json())
        _check_gear(system, sheet, rules)
        _display(system, sheet, rules)
    if sheet.finished:
        with _trying(system, "play"):
            for action in _actions(system, sheet, rules, most_checks):
                with suppress(Refusal):  # the dead may be imported too
                    action(Scene(Dice(), rules))
    return Outcome(sheet, Report(f"{sheet.name} is imported", lines))


@contextmanager
def _trying(system: AnySystem, verb: str) -> Iterator[None]:
    try:
        yield
    except Refusal:
        raise
    except Exception as error:
        raise Refusal(
            f"{system.title} can't {verb} that sheet: its values don't fit together ({str(error)[:80]}). "
            "If the file was edited, take the edit back."
        ) from error


def _display(system: AnySystem, sheet: Any, rules: Any) -> None:
    sheets.sheet(Character(0, None, system, sheet), rules, 0)
    system.waiting(sheet, rules)
    if sheet.finished:
        system.state(sheet, rules)
        for offer in system.offers.values():
            list(offer(sheet, rules))
        system.combat.can_act(sheet, rules)


def _actions(
    system: AnySystem, sheet: Any, rules: Any, most_checks: int | None
) -> Iterator[Callable[[Scene[Any]], object]]:
    attempts = [Attempt(trait) for trait in system.traits(sheet, rules)][:most_checks]
    yield from (partial(system.check, sheet, attempt) for attempt in attempts)
    yield partial(system.damage, sheet, "1", None)
    yield partial(system.heal, sheet, "1", None)
    yield partial(system.rest, sheet, 8 * HOUR, "sleep")
    yield partial(system.xp_roll, sheet, None)
    yield lambda scene: system.xp_show(sheet, rules)


def _check_gear(system: AnySystem, sheet: Any, rules: Any) -> None:
    """What `/item add` holds to. An item's figures are read only when it is used, so no rehearsal would find them."""
    counts = Counter(names.fold(item.name) for item in sheet.items)
    catalogue = system.gear.catalogue(rules) if sheet.items else {}
    for item in sheet.items:
        if counts[names.fold(item.name)] > 1:
            raise Refusal(f"The item {item.name} is listed twice. Keep one, and raise its quantity.")
        if not 0 <= item.weight <= 100_000:
            raise Refusal(f"The weight of {item.name} must be from 0 to 100,000.")
        for name, text in item.stats.items() - catalogue.get(item.name, Item(name="None")).stats.items():
            try:
                tidied = system.gear.figures[name](Stat(name, text)) if name in system.gear.figures else text
            except Refusal as refusal:
                raise Refusal(f"The item {item.name} is wrong. {refusal}") from None
            if tidied != text:
                raise Refusal(f"The item {item.name} has {name} “{text[:40]}”. Write it as {tidied}.")

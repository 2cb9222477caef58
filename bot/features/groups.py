"""Several characters named at once: a list with commas, a numbered batch, or `party`."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from bot.core.context import Context
from bot.features import parties
from rules import dice, names
from rules.action import Outcome
from rules.errors import Refusal
from rules.report import Report
from rules.sheet import MOST_TARGETS
from storage.records import Character

PARTY = "party"
_MOST_NAMED = 4
"""In a headline."""


def named(table: Context, typed: str, beside: Character | None = None) -> list[Character]:
    """Each of them once. A character's own name always wins, even if it is Party or holds a comma.

    A batch is those of it who are in the fight here, if any are, and leaves out its dead. With `beside`, a batch or
    the party is only those of that character's game.
    """
    parts = [typed] if table.tx.roster.called(typed) else [part.strip() for part in typed.split(",") if part.strip()]
    if len(parts) > MOST_TARGETS:
        raise Refusal(f"Name at most {MOST_TARGETS} targets at once.")
    found = (each for part in parts or [typed] for each in _group(table, part, beside) or [table.find(part)])
    return list({each.id: each for each in found}.values())


def _group(table: Context, name: str, beside: Character | None) -> list[Character]:
    is_party = names.fold(name) == PARTY and not table.tx.roster.called(name)
    found = parties.living(table) if is_party else parties.numbered(table, name)
    found = [each for each in found if not beside or each.system is beside.system]
    if is_party:
        return found
    fights = (beside.sheet.fight,) if beside else table.place.outwards
    found = [each for each in found if each.sheet.fight in fights] or found
    return [each for each in found if each.system.state(each.sheet, table.rules(each.system)) != "dead"] or found


def playing(table: Context, typed: str | None) -> list[Character]:
    """Whom a command's `character` means. Only a GM can name more than one."""
    group = named(table, typed) if typed else [table.find(None)]
    if len(group) > 1 and not table.is_gm:
        raise Refusal("Only a GM can do that to several characters at once. Name one of your own.")
    return [table.in_play(table.controlled(each)) for each in group]


def apply(
    table: Context,
    group: Sequence[Character],
    what: str,
    rule: Callable[[Character], Outcome[Any]],
    *,
    quiet: bool = False,
) -> Report:
    """One change for them all. If it is `quiet`, players aren't told which NPCs it reached."""
    if len(group) == 1:
        return table.apply(rule(group[0]), group[0])
    report = parties.apply_to_each(table, group, f"{what}: {_listed(group)}", rule)
    told = [each for each in group if not (quiet and each.hidden)]
    heard = told and not any(each.unmet for each in group)
    return replace(report, overheard=f"{what}: {_listed(told)}" if heard else "")


def apply_amount(
    table: Context, typed: str | None, what: str, amount: str, rule: Callable[[Character, str], Outcome[Any]]
) -> Report:
    """As `apply`. The amount's dice are rolled once, and everyone takes that result."""
    group, working = playing(table, typed), list[str]()
    if len(group) > 1:
        total, working = dice.amount(amount, table.dice, "Rolled once for all", negative=True)
        # Dice that fall below nothing count as 0, as they do for one character, unless a minus sign leads them.
        amount = str(total if amount.lstrip().startswith(("-", "−")) or not working else max(total, 0))
    return apply(table, group, what, lambda each: rule(each, amount)).adding(*working)


def _listed(group: Sequence[Character]) -> str:
    called = [each.name for each in group]
    if len(called) > _MOST_NAMED:
        called[_MOST_NAMED - 1 :] = [f"{len(called) - _MOST_NAMED + 1} more"]
    return names.either(called, "and")

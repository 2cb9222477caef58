"""Putting an action on a fight's clock."""

from rules import names
from rules.errors import Refusal
from rules.rising.parts import Action, Bout
from rules.rising.sheet import RisingSheet
from rules.rising.working import Working


def bout_of(sheet: RisingSheet) -> Bout:
    if not sheet.bout:
        raise Refusal(f"{sheet.name} isn't in a tracked fight. Use /combat join first.")
    return sheet.bout


def declare(sheet: RisingSheet, action: Action, work: Working) -> RisingSheet:
    """It begins when the character's turn ends, and is done when their turn next comes."""
    bout = bout_of(sheet)
    if bout.declared:
        work.note(f"This takes the place of {bout.declared.label}.")
    if bout.action:
        work.note(f"It follows {bout.action.label}. /rising fight switch drops that.")
    barred = {"attack": bout.winded, "spell": bout.dazed, "power": bout.dazed}.get(action.kind, 0)
    if barred:
        work.note(f"+{names.counted(barred, 'segment')} to recover first")
    return sheet.in_bout(declared=action.but(segments=action.segments + barred))

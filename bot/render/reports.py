"""A report as a message, with what it changed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import discord

from bot.core.replies import Controls, Reply
from bot.render import embeds, folding, prompts, text
from bot.render.embeds import Field
from bot.views.controls import Control
from rules import numbers
from rules.dice import Dice
from rules.report import Condition, Prompt, Report, Tone
from rules.system import AnySystem
from storage.records import Change, Character, Settings, Status

WORKING = Control("working")
UNFOLD = Control("unfold")
JUDGE = Control("gm approve")

_BY_HAND = "Dice entered by hand"
_MOST_MARKED = 10
_OPPOSITE = {Tone.GOOD: Tone.BAD, Tone.BAD: Tone.GOOD, Tone.TRIUMPH: Tone.DISASTER, Tone.DISASTER: Tone.TRIUMPH}
_VERDICTS = {"Approve": "yes", "Turn down": "no"}


@dataclass(frozen=True)
class ReportRenderer:
    """A report and the changes behind it. This is where hidden characters' numbers are kept from players."""

    report: Report
    changes: Sequence[Change] = ()
    settings: Settings = field(default_factory=Settings)
    entry_id: int | None = None
    by_hand: bool = False
    dice: Sequence[Sequence[int]] = ()
    """The sides and the face of each die."""
    rules: Callable[[AnySystem], Any] | None = None
    """Gives house rules with the server's homebrew, which `settings` lacks."""
    closed: str | None = None
    """Once its questions are closed, what it says in their place. It may be empty."""

    @property
    def has_hidden(self) -> bool:
        return any(each.after.hidden for each in self.changes)

    @property
    def keeps_back(self) -> bool:
        """Whether a GM would see more than the players do."""
        if not self.has_hidden:
            return bool(self.report.withheld)
        return self.embed(veiled=True).to_dict() != self.embed(veiled=False, to_gm=True).to_dict()

    def reply(self, *, to_gm: bool = False, private: bool = False) -> Reply:
        hidden = self.has_hidden
        private = private or (hidden and to_gm and not self.report.overheard)
        to_gm = to_gm and private
        veiled = hidden and not to_gm
        whole = self.embed(veiled=veiled, to_gm=to_gm)
        if self.entry_id is None:
            return Reply(whole, None, private)
        asked = [self._overheard(each) if veiled else each for each in self._open]
        controls = list(prompts.items(asked, self.entry_id))
        shown = whole
        if self.report.overheard and not private and _rows(whole) > folding.SCREEN:
            shown = self.embed(veiled=veiled, fold=True)
        if shown is not whole and shown.to_dict() != whole.to_dict():
            controls.append(UNFOLD.button("Show working", self.entry_id))
        if not to_gm and self.keeps_back:
            controls.append(WORKING.button("GM's view", self.entry_id))
        for before, after in self.changes:
            if _awaits_approval(after) and before != after:
                controls += [
                    JUDGE.button(label, self.entry_id, after.id, verdict) for label, verdict in _VERDICTS.items()
                ]
        return Reply(shown, Controls(controls) if controls else None, private)

    def embed(self, *, veiled: bool, to_gm: bool = False, fold: bool = False) -> discord.Embed:
        """To `fold` is to cut the working down to a phone's screen. What changed is always shown."""
        report = self.report if to_gm else self.report.for_players()
        shown = {each.after.name for each in self.changes if not each.after.hidden}
        groups: dict[tuple[str, str], list[str]] = {}  # sections of one title about one character are joined
        for section in report.sections:
            if not veiled or section.about in shown:
                groups.setdefault((section.about or section.title, section.title), []).extend(
                    map(text.escape, section.lines)
                )
        working = [] if veiled else [text.escape(line) for line in report.working]
        if fold:
            blocks = [working, *groups.values()]
            fixed = _rows(self.embed(veiled=veiled, to_gm=to_gm)) - sum(map(folding.rows, blocks))
            working, *cut = folding.folded(blocks, folding.SCREEN - fixed)
            groups = dict(zip(groups, cut, strict=True))
        closing = [] if veiled else self._key_to_buttons()
        for change in self.changes:
            name = change.after.name
            lines = self._looks(change) if veiled and change.after.hidden else self._changed(change)
            if _awaits_approval(change.after):
                lines.append("Waiting for a GM's approval.")
            (closing if len(self.changes) == 1 else groups.setdefault((name, name), [])).extend(lines)
        typed = [text.escape(f"The player typed: {report.typed}")] if report.typed else []
        return embeds.embed(
            (report.overheard or "Done") if veiled else report.headline,
            [*self._whose_move(), *typed, *working],
            [Field(text.escape(title), lines) for (_, title), lines in groups.items()],
            closing=closing,
            tone=self._tone,
            footer=self._whose_dice(veiled=veiled or bool(report.withheld and not to_gm)),
        )

    @property
    def _open(self) -> Sequence[Prompt]:
        return self.report.prompts if self.closed is None else ()

    @property
    def _tone(self) -> Tone:
        """News is coloured as the players feel it, and a blow that awaits its defence is no news yet."""
        report = self.report
        if defence := next((each for each in report.prompts if each.advised and not each.early), None):
            return Tone.BAD if self._open and not self._asks_hidden(defence) else Tone.PLAIN
        theirs = any(after.hidden and after.name == report.side for _, after in self.changes)
        against_players = theirs and not all(after.hidden for _, after in self.changes)
        return _OPPOSITE.get(report.tone, report.tone) if against_players else report.tone

    def _whose_move(self) -> list[str]:
        if self.closed or self.entry_id is None:
            return [text.escape(self.closed)] if self.closed else []
        lines = []
        for prompt in (each for each in self._open if each.advised):
            name = text.escape(prompt.about)
            who, whose = ("The GM", f" for {name}") if self._asks_hidden(prompt) else (name, "")
            early = f"{who} may choose a defence{whose} now, or as it falls."
            lines.append(early if prompt.early else f"**{who} must choose{whose}.**")
        return lines

    def _whose_dice(self, *, veiled: bool) -> str:
        """Entered dice are always used first. Some of the rest may be a hidden character's."""
        if not (entered := self.report.entered):
            return _BY_HAND if self.by_hand else ""
        mark = f"{_BY_HAND}: the first{'' if entered == 1 else f' {entered}'}. The bot rolled the rest"
        rest = ", ".join(f"{face} (d{sides})" for sides, face in self.dice[entered : entered + _MOST_MARKED])
        more = ", …" if len(self.dice) > entered + _MOST_MARKED else ""
        return f"{mark}: {rest}{more}" if rest and not veiled else mark

    def _asks_hidden(self, prompt: Prompt) -> bool:
        asked = (after for _, after in self.changes if not prompt.about or after.name == prompt.about)
        return next((each.hidden for each in asked), False)

    def _overheard(self, prompt: Prompt) -> Prompt:
        """Everyone sees a public message's buttons, so a hidden character's name nothing from the sheet."""
        if not self._asks_hidden(prompt):
            return prompt
        bare = [replace(each, label=each.overheard or each.label, chance="") for each in prompt.choices]
        return replace(prompt, choices=bare)

    def _key_to_buttons(self) -> list[str]:
        """What those buttons mean, for the GM."""
        choices = (choice for each in self._open if self._asks_hidden(each) for choice in each.choices)
        return [
            text.escape(f"{each.overheard}: {prompts.caption(each)}" if each.overheard else prompts.caption(each))
            for each in choices
            if each.overheard or each.chance
        ]

    def _rules(self, system: AnySystem) -> Any:
        return (self.rules or self.settings.rules)(system)

    def _looks(self, change: Change) -> list[str]:
        """How a hidden character now looks, if that has changed."""
        before, after = change
        if not (_in_view(before) and _in_view(after)):
            return []
        was, now = (after.system.state(each.sheet, self._rules(after.system)) for each in change)
        return [f"Now {now}"] if now != was else []

    def _changed(self, change: Change) -> list[str]:
        """The pools and conditions that differ; all of them, for a character who has just arrived."""
        before, after = change
        if before == after or not _in_view(after):
            return []
        system, rules = after.system, self._rules(after.system)
        old_pools = {pool.name: pool for pool in system.all_pools(before.sheet, rules)} if _in_view(before) else {}
        lines = [
            text.pool(pool) + (f" ({numbers.signed(pool.now - old.now)})" if old and old.now != pool.now else "")
            for pool in system.all_pools(after.sheet, rules)
            if (old := old_pools.get(pool.name)) != pool
        ]
        was, now = (
            system.all_conditions(before.sheet, rules) if _in_view(before) else (),
            system.all_conditions(after.sheet, rules),
        )
        lines += [text.escape(condition) for condition in now if condition not in was]
        still = set(map(_name, now))
        return lines + [f"~~{text.escape(condition)}~~" for condition in was if _name(condition) not in still]


def plain(report: Report, *, private: bool = False) -> Reply:
    """A report that changed nothing and is in no ledger."""
    return ReportRenderer(report).reply(private=private)


def unrecorded(report: Report, dice: Dice, *, private: bool) -> Reply:
    """A roll that is in no ledger, as in a direct message."""
    marked = replace(report, entered=dice.by_hand if dice.by_hand < len(dice.draws) else 0)
    return ReportRenderer(marked, by_hand=bool(dice.by_hand), dice=dice.draws).reply(private=private)


def _rows(embed: discord.Embed) -> int:
    parts = [embed.title, embed.description, *(part for each in embed.fields for part in (each.name, each.value))]
    return folding.rows(line for part in parts for line in (part or "").splitlines())


def _awaits_approval(character: Character) -> bool:
    return character.status is Status.PENDING and bool(character.sheet.finished)


def _in_view(character: Character) -> bool:
    return character.status is not Status.DELETED and bool(character.sheet.finished)


def _name(condition: str) -> str:
    return condition.name if isinstance(condition, Condition) else condition

"""A report as a message, with what it changed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import discord

from bot.render import embeds, prompts, text
from bot.render.embeds import Field
from bot.reply import Controls, Reply
from bot.views.controls import Control
from rules import numbers
from rules.report import Report
from storage.records import Change, Character, Settings, Status

WORKING = Control("working")

_BY_HAND = "Dice entered by hand"


@dataclass(frozen=True)
class Telling:
    """A report and the changes behind it. This is where hidden characters' numbers are kept from players."""

    report: Report
    changes: Sequence[Change] = ()
    settings: Settings = field(default_factory=Settings)
    entry_id: int | None = None
    by_hand: bool = False

    def reply(self, *, to_gm: bool = False, private: bool = False) -> Reply:
        hidden = any(each.after.hidden for each in self.changes)
        private = private or (hidden and to_gm and not self.report.overheard)
        veiled = hidden and not (to_gm and private)
        controls = [] if self.entry_id is None else list(prompts.items(self.report.prompts, self.entry_id))
        if veiled and self.entry_id is not None:
            controls.append(WORKING.button("GM's view", self.entry_id))
        return Reply(self.embed(veiled=veiled), Controls(controls) if controls else None, private)

    def embed(self, *, veiled: bool) -> discord.Embed:
        report, footer = self.report, _BY_HAND if self.by_hand else ""
        shown = {each.after.name for each in self.changes if not each.after.hidden}
        fields = {
            (section.about or section.title, section.title): Field.of(section)
            for section in report.sections
            if not veiled or section.about in shown
        }
        closing: list[str] = []
        for change in self.changes:
            name = change.after.name
            lines = self._looks(change) if veiled and change.after.hidden else self._changed(change)
            if len(self.changes) == 1:
                closing = lines
            else:
                earlier = fields.get((name, name), Field(text.escape(name), ()))
                fields[name, name] = Field(earlier.title, [*earlier.lines, *lines])
        return embeds.embed(
            (report.overheard or "Done") if veiled else report.headline,
            () if veiled else map(text.escape, report.working),
            fields.values(),
            closing=closing,
            tone=report.tone,
            footer=footer,
        )

    def _looks(self, change: Change) -> list[str]:
        character = change.after
        if change.before == character or not character.sheet.finished or character.status is not Status.PLAYING:
            return []
        return [f"Now {character.system.state(character.sheet, self.settings.rules(character.system))}"]

    def _changed(self, change: Change) -> list[str]:
        """The pools and conditions that differ; all of them, for a character who has just arrived."""
        before, after = change
        if before == after or not _in_view(after):
            return []
        system, rules = after.system, self.settings.rules(after.system)
        old_pools = {pool.name: pool for pool in system.pools(before.sheet, rules)} if _in_view(before) else {}
        lines = [
            text.pool(pool) + (f" ({numbers.signed(pool.now - old.now)})" if old and old.now != pool.now else "")
            for pool in system.pools(after.sheet, rules)
            if (old := old_pools.get(pool.name)) != pool
        ]
        was, now = (
            system.conditions(before.sheet, rules) if _in_view(before) else (),
            system.conditions(after.sheet, rules),
        )
        lines += [text.escape(condition) for condition in now if condition not in was]
        still = set(map(_subject, now))
        return lines + [f"~~{text.escape(condition)}~~" for condition in was if _subject(condition) not in still]


def plain(report: Report, *, private: bool = False) -> Reply:
    """A report that changed nothing and is in no ledger."""
    return Telling(report).reply(private=private)


def _in_view(character: Character) -> bool:
    return character.status is not Status.DELETED and bool(character.sheet.finished)


def _subject(condition: str) -> str:
    """`Wounds: 3` has not ended when it becomes `Wounds: 3, 2`."""
    return re.split(r"[:\d]", condition, maxsplit=1)[0]

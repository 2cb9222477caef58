"""Ledger entries as a list."""

from collections.abc import Collection, Sequence
from typing import Any

import discord

from bot.render import embeds, text
from bot.render.reports import WORKING
from bot.reply import Controls, Reply
from storage.records import Entry

PAGE = 10


def page(title: str, entries: Sequence[Entry], veiled: Collection[int], older: discord.ui.Item[Any] | None) -> Reply:
    """`veiled` are the entries of which this reader gets only what was overheard."""
    headlines = {e.id: (e.report.overheard or "Done") if e.id in veiled else e.report.headline for e in entries}
    lines = [line(entry, headlines[entry.id]) for entry in entries] or ["Nothing yet."]
    options = [(entry.id, headlines[entry.id], f"/{entry.origin.command}") for entry in entries]
    controls = [WORKING.menu("Show the working of…", options)] if entries else []
    return Reply(embeds.embed(title, lines), Controls([*controls, older] if older else controls), private=True)


def line(entry: Entry, headline: str) -> str:
    origin, headline = entry.origin, text.clip(text.escape(headline), 200)
    marks = (
        text.member(origin.actor_id),
        f"/{origin.command}",
        "entered by hand" * entry.by_hand,
        "secret" * entry.secret,
        "undone" * entry.undone,
        text.ago(origin.at),
    )
    return f"{f'~~{headline}~~' if entry.undone else f'**{headline}**'}\n-# {' · '.join(filter(None, marks))}"

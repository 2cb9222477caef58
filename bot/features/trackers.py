"""Keeping a fight's one message up to date.

A command only says that the fight has changed. The fight's sender reads it and draws it when its turn to send comes.
When a reply has come below the tracker, the sender posts a new one, and shrinks the old one to its heading.
"""

import time
from collections import deque
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import discord
from sqlalchemy import Connection

from bot.core import installs
from bot.core.context import Caller, Context
from bot.core.replies import POSTED, Client, FollowUp, Interaction, Reply
from bot.core.senders import TOKEN_LIFE, Sender
from bot.features.fights import Arena
from bot.render import fights
from rules.dice import Dice
from storage.documents import Fight, Tracker
from storage.records import Origin
from storage.transaction import Transaction

_UNKNOWN_MESSAGE = 10008
_ARCHIVED = 50083
_NOBODY = Caller(0, (), manages_server=False)


def refreshes(table: Context, entry_id: int | None = None) -> Iterator[FollowUp]:
    """A redrawing of each fight that this command touched, whatever the command was."""
    tx = table.tx
    moved = tx.changed_documents(Fight)
    touched = {
        side.sheet.fight
        for change in tx.changes
        for side in change
        if side.sheet.fight and change.before != change.after
    }
    for channel_id in touched | moved:
        # Until a fight that has moved on is redrawn, its button is stale.
        yield _refresh(table, channel_id, entry_id, urgent=channel_id in moved)


def _refresh(table: Context, channel_id: int, entry_id: int | None, *, urgent: bool) -> FollowUp:
    tx = table.tx
    origin, tracker = tx.origin, tx.document(Tracker, channel_id)
    ended = tracker if urgent and not tx.document(Fight, channel_id) else None
    arena = table.arena
    ready = (entry_id, fights.tracker(arena)) if isinstance(arena, Arena) and arena.channel_id == channel_id else None

    async def refresh(interaction: Interaction) -> None:
        sender = _sender(interaction, origin, channel_id, tracker)
        sender.ended = ended or sender.ended
        sender.ready = ready
        sender.notice(interaction)
        sender.wake(urgent=urgent or interaction.message is not None)  # a press may have taken the controls off

    return refresh


def keep_at_foot(interaction: Interaction) -> None:
    """After any reply. It reads nothing, so it knows only of a fight that was drawn in the last few minutes."""
    sender = interaction.client.senders.find(TrackerSender, interaction.channel_id or 0)
    if sender and sender.going and sender.notice(interaction):
        sender.visit = _Visit(interaction, time.monotonic() + TOKEN_LIFE)
        sender.wake()


def adoption(table: Context) -> FollowUp:
    """Makes the reply the tracker of the fight here. A message has no id until it is sent."""
    origin, arena = table.tx.origin, Arena.here(table)
    channel_id, drawn = arena.channel_id, fights.tracker(arena)
    old = table.tx.document(Tracker, channel_id)

    async def adopt(interaction: Interaction) -> None:
        interaction.extras.pop(POSTED, None)  # this reply is no reason to move the tracker
        sender = _sender(interaction, origin, channel_id, old)
        sender.adoptions += 1
        try:
            message = await interaction.original_response()
            tracker = Tracker(channel_id=origin.channel_id, message_id=message.id)
            _sender(interaction, origin, channel_id, tracker)
            sender.outdated += [old] if old else []
            sender.hold(tracker, interaction.edit_original_response, drawn)
            await sender.store(tracker)
        finally:
            sender.adoptions -= 1
            sender.wake(urgent=True)  # for whatever changed while the reply was on its way

    return adopt


def in_place(table: Context, arena: Arena, entry_id: int | None = None) -> Reply:
    """The answer to a press that redraws the pressed message, which may be the tracker or a copy of it."""
    origin, channel_id = table.tx.origin, arena.channel_id
    tracker, drawn = table.tx.document(Tracker, channel_id), fights.tracker(arena)

    async def redraw(interaction: Interaction) -> None:
        sender = _sender(interaction, origin, channel_id, tracker)
        if tracker and interaction.message and interaction.message.id == tracker.message_id:
            # The answer didn't go through the sender, so it may have landed on top of a later drawing.
            sender.hold(tracker, interaction.edit_original_response, None)
        sender.ready = entry_id, drawn
        sender.notice(interaction)
        sender.wake(urgent=True)

    return replace(drawn, replaces=True, afterwards=[redraw])


def _sender(interaction: Interaction, origin: Origin, channel_id: int, tracker: Tracker | None) -> "TrackerSender":
    sender = interaction.client.senders.get(TrackerSender, channel_id)
    sender.client, sender.origin = interaction.client, replace(origin, interaction_id=None)
    if origin.channel_id == channel_id or (tracker and origin.channel_id == tracker.channel_id):
        sender.visit = _Visit(interaction, time.monotonic() + TOKEN_LIFE)
        if not (interaction.app_permissions.view_channel and installs.has_bot_user(interaction)):
            sender.closed.add(origin.channel_id)
    return sender


class _Visit(NamedTuple):
    """An interaction where the fight is played, through which the bot can post there."""

    interaction: Interaction
    until: float


class _Hold(NamedTuple):
    """A way to edit a message through the interaction that posted it, or that pressed its button."""

    tracker: Tracker
    edit: Callable[..., Awaitable[object]]
    until: float


class TrackerSender(Sender):
    """Keyed as the fight is. It edits through an interaction, or else through the channel, or else posts anew."""

    client: Client
    origin: Origin

    def __init__(self, key: int, gap: float) -> None:
        super().__init__(key, gap)
        self.visit: _Visit | None = None
        self.closed: set[int] = set()
        """Channels that refuse the bot. Discord bans a bot that keeps asking."""
        self.ended: Tracker | None = None
        """The message of a fight that is over, which must say so even if the next has begun."""
        self.outdated: list[Tracker] = []
        """Messages that a newer tracker has taken over from."""
        self.ready: tuple[int | None, Reply] | None = None
        """A command's drawing, which serves for as long as its ledger entry is the server's latest."""
        self.adoptions = 0
        """Replies that are becoming the tracker. A message posted meanwhile would be a second one, never redrawn."""
        self.going = False
        self._below: set[int | None] = set()
        """Channels that have had a reply since the last drawing."""
        self._holds: deque[_Hold] = deque(maxlen=3)
        self._shown: object = None
        self._heading = ""

    def hold(self, tracker: Tracker, edit: Callable[..., Awaitable[object]], shown: Reply | None) -> None:
        self._holds.appendleft(_Hold(tracker, edit, time.monotonic() + TOKEN_LIFE))
        self._shown = _look(tracker, shown) if shown else None

    def notice(self, interaction: Interaction) -> bool:
        """Whether an interaction has posted something that the tracker must get below."""
        if posted := interaction.extras.pop(POSTED, False):
            self._below.add(interaction.channel_id)
        return bool(posted)

    async def store(self, tracker: Tracker, *, instead_of: Tracker | None = None) -> None:
        def write(connection: Connection) -> None:
            tx = Transaction(connection, self.origin, writing=True)
            if not instead_of or tx.document(Tracker, self.key) == instead_of:
                tx.put(Tracker, self.key, tracker)

        await self.client.database.write(write)

    async def send(self) -> None:
        if self.adoptions:
            return
        ended, self.ended = self.ended, None
        below, self._below = self._below, set()
        tracker, drawn, self.going = await self.client.database.read(self._draw)
        if ended and ended != tracker:
            await self._edit(ended, **_parts(fights.tracker(None)))
        try:
            if self.going and (tracker.channel_id in below if tracker else below) and await self._post(tracker, drawn):
                self.outdated += [tracker] if tracker else []
            elif tracker and (self._shown != _look(tracker, drawn) or tracker.channel_id in below):
                self._shown = _look(tracker, drawn)
                if not await self._edit(tracker, **_parts(drawn)):
                    self._shown = None
                    if self.going:
                        await self._post(tracker, drawn)
        except Exception:
            self._shown = None
            raise
        heading, self._heading = self._heading, drawn.embed.title or ""
        while self.outdated:
            await self._edit(self.outdated.pop(), content=f"-# {heading or 'The fight goes on'}", embed=None, view=None)

    def _draw(self, connection: Connection) -> tuple[Tracker | None, Reply, bool]:
        table = Context(Transaction(connection, self.origin, writing=False), _NOBODY, Dice(), secret=False)
        tracker, ready = table.tx.document(Tracker, self.key), self.ready
        if ready and [ready[0]] == [entry.id for entry in table.tx.ledger.latest(1)]:
            return tracker, ready[1], True
        arena = Arena.find(table, self.key)
        return tracker, fights.tracker(arena), arena is not None

    async def _edit(self, tracker: Tracker, **parts: Any) -> bool:
        """False if the message is deleted or out of reach."""
        hold = next((each for each in self._holds if each.tracker == tracker), None)
        if hold and time.monotonic() < hold.until:
            try:
                await hold.edit(**parts)
            except discord.HTTPException as error:
                if error.status not in (401, 403, 404):
                    raise
                if hold in self._holds:
                    self._holds.remove(hold)
                if error.code == _UNKNOWN_MESSAGE:
                    return False
            else:
                return True
        if tracker.channel_id in self.closed:
            return False
        message = self.client.get_partial_messageable(tracker.channel_id).get_partial_message(tracker.message_id)
        try:
            await message.edit(**parts)
        except discord.HTTPException as error:
            if error.code not in (_UNKNOWN_MESSAGE, _ARCHIVED):
                if error.status not in (403, 404):
                    raise
                self.closed.add(tracker.channel_id)
            return False
        return True

    async def _post(self, old: Tracker | None, drawn: Reply) -> bool:
        """Put a new message at the foot of the channel, and make it the tracker."""
        view = drawn.controls or discord.utils.MISSING
        if self.visit and time.monotonic() < self.visit.until:
            interaction = self.visit.interaction
            posted = await interaction.followup.send(embed=drawn.embed, view=view, wait=True)
            tracker = Tracker(channel_id=interaction.channel_id or self.key, message_id=posted.id)
            self.hold(tracker, partial(interaction.followup.edit_message, posted.id), drawn)
        elif old and old.channel_id not in self.closed:
            try:
                sent = await self.client.get_partial_messageable(old.channel_id).send(embed=drawn.embed, view=view)
            except discord.Forbidden:
                self.closed.add(old.channel_id)
                return False
            tracker = old.but(message_id=sent.id)
        else:
            return False  # the next command or press there brings a way in
        await self.store(tracker, instead_of=old)
        return True


def _parts(drawn: Reply) -> dict[str, Any]:
    return {"embed": drawn.embed, "view": drawn.controls}


def _look(tracker: Tracker, drawn: Reply) -> object:
    """Equal for two drawings when one needn't be sent after the other."""
    return tracker, drawn.embed.to_dict(), drawn.controls.to_components() if drawn.controls else None

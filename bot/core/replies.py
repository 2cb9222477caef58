"""A reply, and getting it to Discord in time."""

import asyncio
import io
from collections.abc import Awaitable, Callable, Coroutine, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias, TypeVar

import aiohttp
import discord
from discord.ext import commands
from discord.utils import MISSING

from bot.core import mentions
from bot.core.clock import DiscordClock
from bot.core.senders import Senders
from storage.database import Database


class Client(commands.AutoShardedBot):
    """As much of the bot as a command needs. `bot.client` builds on it, and so can load the commands."""

    database: Database
    clock: DiscordClock
    senders: Senders
    entropy: Callable[[int], bytes]
    command_ids: Mapping[str, int]


Interaction: TypeAlias = discord.Interaction[Client]
FollowUp: TypeAlias = Callable[[Interaction], Awaitable[None]]
T = TypeVar("T")

PATIENCE = 1.5
"""The age in seconds at which an interaction is deferred. Discord allows 3, and the deferral has to get there too."""

POSTED = "posted"
"""Set in an interaction's extras once it has put a new message at the foot of its channel."""

DELIVERY_ERRORS = (discord.HTTPException, aiohttp.ClientError, OSError)
"""What sending anything to Discord can raise."""


class TooLate(Exception):
    """An interaction can no longer be answered. Its user has seen it fail, and will try again."""


class Controls(discord.ui.View):
    """Buttons and menus whose ids say all that they need, so that discord.py need not remember them."""

    def __init__(self, items: Sequence[discord.ui.Item[Any]] = ()) -> None:
        super().__init__(timeout=None)
        for item in items:
            self.add_item(item)

    def is_finished(self) -> bool:
        return True


@dataclass
class Reply:
    embed: discord.Embed
    controls: Controls | None = None
    private: bool = False
    files: Mapping[str, bytes] = field(default_factory=dict)
    replaces: bool = False
    """Takes the place of the message whose control was used."""
    spends_controls: bool = False
    """The message whose control was used loses its controls."""
    afterwards: list[FollowUp] = field(default_factory=list)
    """Done once the reply is sent. A failure there is logged, and fails nothing."""
    spent: "Reply | None" = None
    """What that message becomes, where there is more to it than losing them all."""
    resets_menu: bool = False
    """The menu that was used is drawn afresh. Until then, Discord sends nothing if the same option is picked again."""
    links_commands: bool = False
    """The commands that it names become mentions."""


async def defer(interaction: Interaction, *, private: bool, new_message: bool = False) -> None:
    """A control's deferral shows nothing and leaves its message open to edits, unless it promises a `new_message`."""
    if not interaction.response.is_done():
        interaction.extras["deferred privately"] = private
        await interaction.response.defer(ephemeral=private, thinking=new_message or not interaction.message)


async def in_time(interaction: Interaction, work: Awaitable[T], *, private: bool) -> T:
    """Await some work, deferring the interaction if it is slow. For an old one, the work waits on the deferral."""
    age = interaction.client.clock.age(interaction.id)
    if age >= PATIENCE and not interaction.response.is_done():
        try:
            await defer(interaction, private=private)
        except DELIVERY_ERRORS as error:
            if isinstance(work, Coroutine):
                work.close()
            raise TooLate(f"{age:.1f} s old: {error}") from None
        interaction.client.clock.was_in_time(interaction.id, age)
    deferrals: list[asyncio.Task[None]] = []
    timer = asyncio.get_running_loop().call_later(
        PATIENCE - age, lambda: deferrals.append(asyncio.create_task(defer(interaction, private=private)))
    )
    try:
        return await work
    finally:
        timer.cancel()
        if deferrals:
            await asyncio.gather(*deferrals, return_exceptions=True)  # if that failed, sending will say so


async def send(interaction: Interaction, reply: Reply) -> None:
    response = interaction.response
    if reply.links_commands:
        mentions.add(reply.embed, interaction.client.command_ids)
    if reply.replaces:
        edit = interaction.edit_original_response if response.is_done() else response.edit_message
        await edit(embed=reply.embed, view=reply.controls)
        return
    if not reply.private:
        interaction.extras[POSTED] = True
    if (reply.spends_controls or reply.spent) and interaction.message:
        edit = interaction.edit_original_response if response.is_done() else response.edit_message
        await (edit(embed=reply.spent.embed, view=reply.spent.controls) if reply.spent else edit(view=None))
    elif reply.resets_menu and interaction.message and not response.is_done():
        same = discord.ui.View.from_message(interaction.message, timeout=None)
        same.stop()  # so that discord.py doesn't remember it
        await response.edit_message(view=same)
    files = [discord.File(io.BytesIO(data), name) for name, data in reply.files.items()]
    if files:  # an upload counts against the deadline
        await defer(interaction, private=reply.private, new_message=True)
    extras: dict[str, Any] = {"view": reply.controls} if reply.controls else {}
    if not response.is_done():
        sent = await response.send_message(embed=reply.embed, ephemeral=reply.private, **extras)
        interaction.extras["message id"] = sent.message_id
        return
    thinking = response.type is discord.InteractionResponseType.deferred_channel_message
    unfilled = thinking and not interaction.extras.get("filled")
    if unfilled and interaction.extras.get("deferred privately", reply.private) == reply.private:
        filled = await interaction.edit_original_response(embed=reply.embed, attachments=files, **extras)
        interaction.extras["message id"] = filled.id
        interaction.extras["filled"] = True
        return
    # A deferral fixes who sees the message that fills it. For other readers it is filled, followed up and deleted.
    if unfilled:
        await interaction.edit_original_response(content="…")
        interaction.extras["filled"] = True
    followed = await interaction.followup.send(
        embed=reply.embed, ephemeral=reply.private, files=files or MISSING, wait=True, **extras
    )
    interaction.extras["message id"] = followed.id
    if unfilled:
        await interaction.delete_original_response()

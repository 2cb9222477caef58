"""The Discord client."""

import hashlib
import json
import logging
import os
import time
from collections.abc import Awaitable, Callable, Sequence

import discord
from discord import app_commands
from discord.ext import commands

from bot import cogs
from bot.core import errors, installs, mentions
from bot.core.admission import Admission
from bot.core.clock import DiscordClock
from bot.core.replies import Client, Interaction, Reply
from bot.core.senders import Senders
from bot.views import controls, refused_forms
from rules.errors import Refusal
from storage import facts
from storage.database import Database

log = logging.getLogger(__name__)


class Tree(app_commands.CommandTree["Grognard"]):
    async def interaction_check(self, interaction: Interaction, /) -> bool:
        return interaction.type is discord.InteractionType.autocomplete or await self.client.admit(interaction)

    async def on_error(self, interaction: Interaction, error: app_commands.AppCommandError, /) -> None:
        await errors.explain(interaction, error)


def _way_back(interaction: Interaction) -> Callable[[Interaction, Reply], Awaitable[None]] | None:
    return refused_forms.add_way_back if interaction.type is discord.InteractionType.modal_submit else None


class Grognard(Client):
    def __init__(
        self,
        database: Database,
        *,
        rate_limit: int = 0,
        entropy: Callable[[int], bytes] = os.urandom,
        shard_count: int = 1,
        shard_ids: Sequence[int] | None = None,
    ) -> None:
        shards = list(shard_ids or range(shard_count))
        self.clock = DiscordClock()
        super().__init__(
            commands.when_mentioned,  # unused: the bot receives no messages
            help_command=None,
            tree_cls=Tree,
            intents=discord.Intents(guilds=True),
            allowed_mentions=discord.AllowedMentions.none(),
            allowed_contexts=app_commands.AppCommandContext(guild=True),
            allowed_installs=app_commands.AppInstallationType(guild=True),
            http_trace=self.clock.trace(),
            max_messages=None,
            shard_count=shard_count,
            shard_ids=shards,
        )
        self.leads = 0 in shards
        """Of several processes, this is the one that does what needs doing only once."""
        self.database, self.entropy = database, entropy
        self.senders = Senders()
        self.command_ids = {}
        self.admission = self.door = Admission(rate_limit)  # `door` is its name in 1.0.0

    async def setup_hook(self) -> None:
        await cogs.add_all(self)
        there = await (self._sync_if_changed() if self.leads else self.tree.fetch_commands())
        self.command_ids = mentions.command_ids(there)

    async def _sync_if_changed(self) -> list[app_commands.AppCommand]:
        """Discord allows 200 command creations a day, so a bot that restarts often must not sync each time."""
        payload = [command.to_dict(self.tree) for command in self.tree.get_commands()]
        digest = hashlib.sha256(json.dumps([self.application_id, payload], sort_keys=True).encode()).hexdigest()
        if digest == await self.database.read(lambda connection: facts.recall(connection, "commands")):
            there = await self.tree.fetch_commands()
            slash = {command.name for command in there if command.type is discord.AppCommandType.chat_input}
            if slash == {command["name"] for command in payload if command["type"] == 1}:
                return there
        there = await self.tree.sync()
        await self.database.write(lambda connection: facts.remember(connection, "commands", digest))
        log.info("Synced %d commands", len(payload))
        return there

    async def admit(self, interaction: Interaction) -> bool:
        try:
            return self.admission.admit(interaction.id, interaction.user.id, time.monotonic())
        except Refusal as refusal:
            await errors.explain(interaction, refusal, _way_back(interaction))
            return False

    async def on_interaction(self, interaction: Interaction) -> None:
        self.clock.age(interaction.id)  # every interaction keeps the clock right, autocomplete too
        if not installs.has_bot_user(interaction):  # a listener for every interaction would cost each one a task
            self.dispatch("interaction_without_bot_user", interaction)
        pressed = interaction.type in (discord.InteractionType.component, discord.InteractionType.modal_submit)
        if pressed and await self.admit(interaction):
            try:
                await controls.dispatch(interaction)
            except Exception as error:  # noqa: BLE001 (explained to the user, and logged)
                await errors.explain(interaction, error, _way_back(interaction))

"""Forgetting a server 30 days after it removes the bot.

An outage is another event, and starts no clock. Nor does having the commands without the bot's user.
"""

import logging
import time

import discord
from discord.ext import commands, tasks

from bot.core import installs
from bot.core.replies import Client, Interaction
from storage import privacy
from storage.engines.outages import Outage

log = logging.getLogger(__name__)


class DeparturesCog(commands.Cog):
    def __init__(self, bot: Client) -> None:
        self.bot = bot
        self._kept: set[int] = set()

    @commands.Cog.listener("on_interaction_without_bot_user")
    async def on_interaction(self, interaction: Interaction) -> None:
        """Any use stops the clock, even a look at a sheet."""
        server_id = installs.server_id(interaction)
        if not server_id or server_id in self._kept:
            return
        self._kept.add(server_id)
        try:
            await self.bot.database.write(lambda connection: privacy.keep(connection, server_id))
        except Outage:  # the command itself reports that, and the next one tries again
            self._kept.discard(server_id)

    @commands.Cog.listener()
    async def on_guild_remove(self, guild: discord.Guild) -> None:
        self._kept.discard(guild.id)
        await self.bot.database.write(lambda connection: privacy.set_left(connection, [guild.id], int(time.time())))

    @commands.Cog.listener()
    async def on_guild_join(self, guild: discord.Guild) -> None:
        await self.bot.database.write(lambda connection: privacy.set_left(connection, [guild.id], None))

    @commands.Cog.listener()
    async def on_ready(self) -> None:
        if not self.sweep.is_running():
            self.sweep.start()

    async def cog_unload(self) -> None:
        self.sweep.cancel()

    @tasks.loop(hours=6)
    async def sweep(self) -> None:
        if not self.bot.is_ready():
            return
        present = {guild.id for guild in self.bot.guilds}
        try:
            gone = await self.bot.database.write(lambda c: privacy.sweep(c, present, self._serves, int(time.time())))
        except Exception:  # the loop must outlive a database that is away
            log.exception("Servers that removed the bot could not be swept")
        else:
            self._kept.clear()
            for server_id in gone:
                log.info("Deleted the data of server %d, which removed the bot 30 days ago", server_id)

    def _serves(self, server_id: int) -> bool:
        shards = getattr(self.bot, "shard_ids", None)
        return shards is None or (server_id >> 22) % (self.bot.shard_count or 1) in shards

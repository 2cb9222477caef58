"""Running the game."""

from discord import app_commands
from discord.ext import commands

from bot.options import Anyone, Offered
from bot.path import serve
from bot.reply import Interaction
from bot.table import Table
from rules.action import Award
from rules.report import Report


class Running(commands.Cog):
    @app_commands.command()
    async def award(
        self,
        interaction: Interaction,
        amount: app_commands.Range[int, 1, 10_000_000],
        character: Anyone | None = None,
        pool: Offered | None = None,
        reason: str | None = None,
        adventure: bool = True,
        rolled: str | None = None,
    ) -> None:
        """Award experience

        Args:
            amount: Points, or in BRP ticks
            pool: Where it goes, in systems that divide it
            adventure: Whether this closes an adventure; yes by default
        """

        def work(table: Table) -> Report:
            table.require_gm()
            found = table.playing(character)
            outcome = found.system.award(found.sheet, Award(amount, pool, adventure), table.scene(found.system))
            report = table.apply(outcome, found)
            return report.adding(f"For: {reason}") if reason else report

        await serve(interaction, work, rolled=rolled)

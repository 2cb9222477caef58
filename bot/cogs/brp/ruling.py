"""/brp gm"""

from discord import app_commands
from discord.app_commands import Transform
from discord.ext import commands

from bot.options import Anyone, Completing
from bot.path import legislate, serve
from bot.reply import Interaction
from bot.table import Table
from rules import names
from rules.brp import BRP, advancement, health, skills
from rules.report import Report

any_skill = Completing(
    lambda table, interaction, typed: names.suggest(typed, [*table.rules(BRP).untickable, *skills.SKILLS])
)


class Ruling(commands.Cog):
    gm = app_commands.Group(name="gm", description="A GM's rulings")

    @gm.command()
    async def ticks(self, interaction: Interaction, skill: Transform[str, any_skill], allowed: bool) -> None:
        """Say whether experience can improve a skill on this server

        Args:
            skill: Its full name; a skill takes its specialties with it
            allowed: Whether a success ticks it
        """
        await legislate(BRP, interaction, lambda rules: advancement.set_tickable(rules, skill, allowed=allowed))

    @gm.command()
    async def cure(self, interaction: Interaction, character: Anyone) -> None:
        """Lift a character's lasting injuries

        Args:
            character: Who is cured
        """

        def work(table: Table) -> Report:
            table.require_gm()
            found = table.playing(character, BRP)
            return table.apply(health.cure(found.sheet), found)

        await serve(interaction, work)

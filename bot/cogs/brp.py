"""/brp"""

from discord import app_commands
from discord.ext import commands

from bot.options import Anyone, Offered, Own
from bot.path import act_upon
from bot.reply import Interaction
from rules.brp import BRP


class BrpCog(commands.GroupCog, group_name="brp", group_description="What only Basic Roleplaying has"):
    @app_commands.command()
    async def firstaid(
        self,
        interaction: Interaction,
        patient: Anyone | None = None,
        wound: Offered | None = None,
        equipment: app_commands.Range[int, 0, 20] = 0,
        character: Own | None = None,
        rolled: str | None = None,
    ) -> None:
        """Give First Aid to one wound

        Args:
            patient: Who is treated; yourself by default
            wound: The worst untended one by default
            equipment: A bonus for good equipment
        """
        data = {"wound": wound, "equipment": equipment}
        await act_upon(BRP, interaction, character, patient, "first aid", data, rolled=rolled)

    @app_commands.command()
    async def medicine(
        self,
        interaction: Interaction,
        patient: Anyone | None = None,
        character: Own | None = None,
        rolled: str | None = None,
    ) -> None:
        """Roll Medicine to double a week's healing

        Args:
            patient: Who is treated; yourself by default
        """
        await act_upon(BRP, interaction, character, patient, "medicine", {}, rolled=rolled)


COG = BrpCog

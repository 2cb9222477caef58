"""/roll"""

from collections.abc import Mapping

from discord import app_commands
from discord.ext import commands

from bot.path import serve
from bot.render import reports
from bot.reply import Interaction, send
from bot.table import Table
from rules.dice import Dice, notation, rolling
from rules.errors import Refusal
from rules.report import Report

MOST_TIMES = 50
_ROOM = 3000  # for all the working, within an embed's description


def rolls(text: str, reason: str | None, times: int, dice: Dice, traits: Mapping[str, int] | None) -> Report:
    """The headline ends with the total."""
    if not 1 <= times <= MOST_TIMES:
        raise Refusal(f"A roll can be repeated from 1 to {MOST_TIMES} times.")
    expression = notation.parse(text)
    results = [rolling.evaluate(expression, dice, traits) for _ in range(times)]
    label = " ".join((reason or expression.reason or expression.text).split())
    label = label if len(label) <= 80 else f"{label[:79]}…"
    total = sum(result.total for result in results)
    headline = f"{label}: {total:,}" if times == 1 else f"{label}, {times} times, in all: {total:,}"
    return Report(headline, [result.working(min(_ROOM // times, 1500)) for result in results])


class DiceCog(commands.Cog):
    @app_commands.command()
    @app_commands.allowed_contexts(guilds=True, dms=True)
    async def roll(
        self,
        interaction: Interaction,
        dice: str,
        reason: str | None = None,
        times: int = 1,
        secret: bool = False,
        rolled: str | None = None,
    ) -> None:
        """Roll dice

        Args:
            dice: Such as 3d6, 4d6kh3, 1d20+5 adv or 6d12t8
            reason: What the roll is for
            times: Repeat it, up to 50 times
        """

        def work(table: Table) -> Report:
            active = table.active() if notation.parse(dice).has_traits else None
            if not active:
                return rolls(dice, reason, times, table.dice, None)
            table.tx.save(active, active)  # so that an NPC's traits stay hidden
            return rolls(
                dice, reason, times, table.dice, active.system.traits(active.sheet, table.rules(active.system))
            )

        if interaction.guild_id:
            await serve(interaction, work, secret=secret, rolled=rolled)
            return
        thrown = Dice(rolled, entropy=interaction.client.entropy)
        report = rolls(dice, reason, times, thrown, None)
        thrown.finish()
        await send(interaction, reports.Telling(report, by_hand=bool(rolled)).reply(private=secret))


COG = DiceCog

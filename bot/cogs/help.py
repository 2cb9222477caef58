"""/help"""

from collections.abc import Iterator
from typing import Any

from discord import app_commands
from discord.ext import commands

from bot.render import reports
from bot.reply import Interaction, send
from rules import names
from rules.report import Report, Section

Command = app_commands.Command[Any, ..., Any]

START = Report(
    "Your first check, in three commands",
    [
        "① /character create name:Aria system:brp random:True",
        "② /sheet",
        "③ /check trait:Spot",
    ],
    sections=[
        Section("Have a sheet already?", ["Paste it into the stats option of /character create."]),
        Section("In play", ["/roll · /damage · /heal · /fatigue · /rest · /xp", "/undo takes back a slip."]),
        Section("More", ["/help topic:dice, topic:commands, or any command's name."]),
    ],
)
DICE = Report(
    "Dice",
    [
        "3d6 · d% · 4dF · (1d4+2)*3",
        "4d6kh3 keeps the highest 3; also kl, dh, dl",
        "1d20+5 adv, or dis",
        "d6! explodes; d6!>=5 on 5 or more",
        "ro1 rerolls once; rr<=2 until clear",
        "mi2 and ma5 clamp each die",
        "6d12t8 counts dice of 8 or more",
        "1d6[fire] is a label; {STR} is your character's",
        "Words after the dice are the reason.",
        "Threw real dice? Enter them in rolled.",
    ],
)


def usage(command: Command) -> str:
    options = (option.display_name if option.required else f"[{option.display_name}]" for option in command.parameters)
    return " ".join([f"/{command.qualified_name}", *options])


def _topics(tree: app_commands.CommandTree[Any]) -> Iterator[tuple[str, Report]]:
    every = sorted(tree.walk_commands(), key=lambda command: command.qualified_name)
    yield "start", START
    yield "dice", DICE
    yield "commands", Report("Commands", [f"/{each.name}: {each.description}" for each in every if not each.parent])
    for each in every:
        if isinstance(each, app_commands.Group):
            lines = [f"/{inner.qualified_name}: {inner.description}" for inner in each.walk_commands()]
            yield each.qualified_name, Report(f"/{each.qualified_name}", lines)
        else:
            lines = [f"{option.display_name}: {option.description}" for option in each.parameters]
            yield each.qualified_name, Report(usage(each), [each.description], sections=[Section("Options", lines)])


class HelpCog(commands.Cog):
    @app_commands.command(name="help")
    @app_commands.allowed_contexts(guilds=True, dms=True)
    async def help_(self, interaction: Interaction, topic: str = "start") -> None:
        """How to start, and what each command does

        Args:
            topic: A command, or dice
        """
        report = names.pick(topic.lstrip("/"), dict(_topics(interaction.client.tree)), "help topic")
        await send(interaction, reports.plain(report, private=True))

    @help_.autocomplete("topic")
    async def _suggest(self, interaction: Interaction, typed: str) -> list[app_commands.Choice[str]]:
        found = names.suggest(typed.lstrip("/"), dict(_topics(interaction.client.tree)))
        return [app_commands.Choice(name=name, value=name) for name in found]


COG = HelpCog

"""Characters as files."""

import asyncio
from typing import Any

import discord
from discord import app_commands
from discord.app_commands import Choice
from discord.ext import commands

from bot.core.context import Context
from bot.core.options import SYSTEM_CHOICES, Anyone
from bot.core.pipeline import consult, serve
from bot.core.replies import Interaction, Reply, in_time, send
from bot.features import new_characters
from bot.files import flat, native, reading, updating, uploads
from bot.files.reading import Request
from bot.render import embeds
from bot.views import controls
from bot.views.controls import Control, Form
from rules import names
from rules.systems import SYSTEMS
from storage.records import Character

PASTE = Control("character import")
_UPDATE = "update"

_FORMATS = {
    "json": ("JSON", "The whole sheet. /character import brings it back exactly, here or on another server."),
    "csv": ("CSV, for a spreadsheet", "The whole sheet, a field a row. You can edit it and import it again."),
    "html": ("HTML, to print", "Open it in a browser to print it. To move the character, export JSON instead."),
}


class Filing(commands.Cog):
    @app_commands.command(name="import")
    @app_commands.choices(system=SYSTEM_CHOICES)
    async def import_(
        self,
        interaction: Interaction,
        file: discord.Attachment | None = None,
        name: str | None = None,
        system: str | None = None,
        update: bool = False,
    ) -> None:
        """Bring a character from an export, a stat block or a spreadsheet

        Args:
            file: JSON, text, CSV or XLSX; leave it out to paste a stat block
            name: The character's name, if not the one in the file
            system: Which game, if the file doesn't say
            update: Bring it onto the sheet that has that name, and keep its history
        """
        if file:
            reading.require_size(file.size)
            await _bring(interaction, Request(b"", file.filename, name, system), file, update=update)
        else:
            await interaction.response.send_modal(_paste_form(name and names.clean(name), system, update=update))

    @app_commands.command()
    @app_commands.rename(kind="format")
    @app_commands.choices(kind=[Choice(name=title, value=key) for key, (title, _) in _FORMATS.items()])
    async def export(self, interaction: Interaction, character: Anyone | None = None, kind: str = "json") -> None:
        """Take a character away as a file

        Args:
            kind: JSON by default
        """

        def find(table: Context) -> tuple[Character, Any]:
            found = table.readable(character)
            return found, table.tx.detached_rules(found.system)

        async def attached() -> Reply:
            found, rules = await consult(interaction, find)
            files = {uploads.filename(found.name, kind): await asyncio.to_thread(_written, found, rules, kind)}
            return Reply(
                embeds.embed(f"{found.name} as {kind.upper()}", [_FORMATS[kind][1]]), private=True, files=files
            )

        await send(interaction, await in_time(interaction, attached(), private=True))


@PASTE.handler
async def _pasted(interaction: Interaction, mode: str = "") -> None:
    typed = controls.typed(interaction)
    data = typed.get("stats", "").encode(errors="replace")
    await _bring(
        interaction,
        Request(data, name=typed.get("name") or None, system=typed.get("system") or None),
        update=mode == _UPDATE,
    )


@PASTE.form
def _form_again(table: Context, mode: str = "") -> Form:
    return _paste_form(None, None, update=mode == _UPDATE)


async def _bring(
    interaction: Interaction, request: Request, file: discord.Attachment | None = None, *, update: bool
) -> None:
    if update:
        found = await uploads.contents(interaction, request, file)
        await serve(interaction, lambda table: updating.update(table, request, found))
        return
    system, outcome = await uploads.character(interaction, request, file)
    await serve(interaction, lambda table: new_characters.welcome(table, system, outcome))


def _written(character: Character, rules: Any, kind: str) -> bytes:
    system, sheet = character.system, character.sheet
    if kind == "csv":
        return flat.write(system, sheet, system.all_pools(sheet, rules) if sheet.finished else ())
    if kind == "html":
        from bot.files import printable  # here, since few servers ever print a sheet

        return printable.write(character, rules)
    return native.write(system, sheet)


def _paste_form(name: str | None, system: str | None, *, update: bool) -> Form:
    form = Form(title="Paste a character", custom_id=PASTE.id(_UPDATE) if update else PASTE.id())
    boxes: dict[str, discord.ui.TextInput[Form]] = {
        "Stat block, or cells from a spreadsheet": discord.ui.TextInput(
            custom_id="stats", style=discord.TextStyle.paragraph, placeholder="STR 12 CON 14, Spot 45%"
        ),
        "Name": discord.ui.TextInput(custom_id="name", default=name, required=False),
        "System": discord.ui.TextInput(
            custom_id="system", default=system, placeholder=names.either(SYSTEMS), required=False
        ),
    }
    for label, box in boxes.items():
        form.add_item(discord.ui.Label(text=label, component=box))
    return form

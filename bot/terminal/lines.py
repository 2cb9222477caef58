"""Slash commands as lines of text: `/check trait:First Aid rolled:9`."""

import re
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from discord import app_commands

from rules import names
from rules.errors import Refusal

Command = app_commands.Command[Any, ..., Any]


class Line(NamedTuple):
    command: Command
    options: dict[str, str]


def read(text: str, commands: Mapping[str, Command]) -> Line:
    """Text before the first option's name goes to the first option, so `/roll 3d6` works too."""
    words = text.removeprefix("/").split()
    for count in (3, 2, 1):
        if len(words) >= count and (command := commands.get(" ".join(words[:count]).lower())):
            rest = "".join(text.removeprefix("/").split(maxsplit=count)[count:])
            return Line(command, options(rest, [option.display_name for option in command.parameters]))
    near = names.suggest(" ".join(words[:2]), commands, 8) or names.suggest("".join(words[:1]), commands, 8)
    hint = f"Did you mean {names.either(f'/{name}' for name in near)}?" if near else "/help topic:commands lists them."
    raise Refusal(f"There is no command {' '.join(text.split()[:2])}. {hint}")


def options(text: str, known: Collection[str]) -> dict[str, str]:
    """Split `name:value name:value`. A value runs to the next known name, and quotes hide names inside it."""
    if not known:
        if text.strip():
            raise Refusal("That takes no options.")
        return {}
    marker = re.compile(rf'"[^"]*"|(?<!\S)({"|".join(map(re.escape, known))})[:=]')
    found, name, start = {}, "", 0
    for mark in [*(mark for mark in marker.finditer(text) if mark[1]), None]:
        value = text[start : mark.start() if mark else None].strip()
        if name or value:
            quoted = len(value) > 1 and value[0] == value[-1] == '"'
            found[name or next(iter(known))] = value[1:-1] if quoted else value
        if mark:
            name, start = mark[1], mark.end()
    return found

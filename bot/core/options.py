"""Options that many commands share: their descriptions and their autocomplete."""

from collections.abc import Callable, Iterable
from typing import Any

from discord import app_commands
from discord.app_commands import Choice, Transform

from bot.core.context import Context
from bot.core.pipeline import consult
from bot.core.replies import Interaction
from bot.features import groups, parties
from bot.features.fights import fighter
from rules import names
from rules.errors import Refusal
from rules.sheet import ItemKind
from rules.systems import SYSTEMS
from storage.records import Character

MOST_CHOICES = 25
LONGEST_CHOICE = 100

DESCRIPTIONS = {
    "character": "Which character; your active one by default",
    "rolled": "Dice you threw yourself, such as 8 9 12",
    "secret": "Only you see the reply",
    "difficulty": "How hard it is, in the system's terms",
    "modifier": "A signed number, or one of the system's by name; commas separate several",
    "duration": "Such as 8h, 20 min, 3 days or 5 rounds",
    "system": "Which game",
    "reason": "Why, for the log",
}
"""A command's docstring describes its own options, and may leave these out."""

SYSTEM_CHOICES = [Choice(name=system.title, value=key) for key, system in SYSTEMS.items()]

_WHOSE = {"their_trait": "against", "their_modifier": "against", "wound": "patient", "defence": "target"}
"""Options that speak of a character named in another."""
_LISTS = ("modifier", "manner", "kind", "method")
"""Options in which commas can separate several."""


class Completing(app_commands.Transformer[Any]):
    """A text option with suggestions. People can submit anything, so the command still checks what it gets."""

    def __init__(self, suggestions: Callable[[Context, Interaction, str], Iterable[str]]) -> None:
        self._suggestions = suggestions

    async def transform(self, interaction: Interaction, value: str, /) -> str:
        return value

    async def autocomplete(self, interaction: Interaction, value: Any, /) -> list[Choice[Any]]:
        try:
            found = await consult(interaction, lambda table: list(self._suggestions(table, interaction, str(value))))
        except Refusal:
            return []
        fitting = [text for text in dict.fromkeys(found) if 0 < len(text) <= LONGEST_CHOICE]
        return [Choice(name=text, value=text) for text in fitting[:MOST_CHOICES]]


def last_among(words: Iterable[str]) -> Completing:
    """Completes the last of a list that commas separate."""
    return Completing(lambda table, interaction, typed: _suggest_last(typed, words))


def _suggest_last(typed: str, words: Iterable[str]) -> list[str]:
    earlier, comma, last = typed.rpartition(",")
    return [f"{earlier}, {word}" if comma else word for word in names.suggest(last, words)]


def subject(table: Context, interaction: Interaction) -> Character:
    """The character that the option being typed is about."""
    namespace = interaction.namespace
    name = getattr(namespace, _WHOSE.get(_focused(interaction), "character")) or namespace.character
    command = interaction.command.qualified_name if interaction.command else ""
    if not name and table.is_gm and command.startswith("gm ") and (party := parties.members(table)):
        return party[0]
    if name and table.is_gm:
        name = groups.named(table, name)[0].name
    return fighter(table, None) if not name and command in ("attack", "cast") else table.readable(name)


def _focused(interaction: Interaction) -> str:
    data: Any = interaction.data
    options = data.get("options", [])
    while options and "options" in options[0]:
        options = options[0]["options"]
    return next((str(option["name"]) for option in options if option.get("focused")), "")


def _own(table: Context, interaction: Interaction, typed: str) -> Iterable[str]:
    if table.is_gm:
        return _anyone(table, interaction, typed)
    return names.suggest(typed, (each.name for each in table.tx.roster.owned_by(table.caller.id)))


def _anyone(table: Context, interaction: Interaction, typed: str) -> Iterable[str]:
    """The caller's own come first. They need a query of their own only if too many names begin so to list them all."""
    roster, caller = table.tx.roster, table.caller.id
    beginning = roster.beginning(typed, MOST_CHOICES)
    among = roster.owned_by(caller) if len(beginning) == MOST_CHOICES else beginning
    own = [each for each in among if each.owner_id == caller and names.fold(each.name).startswith(names.fold(typed))]
    return [each.name for each in (*own, *(beginning or roster.containing(typed, MOST_CHOICES)))]


def _offered(table: Context, interaction: Interaction, typed: str) -> Iterable[str]:
    character, option = subject(table, interaction), _focused(interaction)
    system, command = character.system, interaction.command.qualified_name if interaction.command else ""
    default = system.traits if option.endswith("trait") else _weapons if option == "weapon" else None
    offer = system.offers.get(f"{command} {option}") or system.offers.get(option.removeprefix("their_")) or default
    if not offer:
        return ()
    words = offer(character.sheet, table.rules(system))
    return _suggest_last(typed, words) if option.endswith(_LISTS) else names.suggest(typed, words)


def _weapons(sheet: Any, rules: Any) -> Iterable[str]:
    return [item.name for item in sheet.items if item.kind is ItemKind.WEAPON]


def _races(table: Context, interaction: Interaction, typed: str) -> Iterable[str]:
    system = table.system(interaction.namespace.system)
    return names.suggest(typed, system.races(table.rules(system)))


def _several(table: Context, interaction: Interaction, typed: str) -> Iterable[str]:
    earlier, comma, last = typed.rpartition(",")
    return [f"{earlier}, {name}" if comma else name for name in _anyone(table, interaction, last.strip())]


def _own_or_group(table: Context, interaction: Interaction, typed: str) -> Iterable[str]:
    if not table.is_gm:
        return _own(table, interaction, typed)
    found = list(_several(table, interaction, typed))
    batches = [name.removesuffix(" 2") for name in found if name.endswith(" 2")]
    return [*([groups.PARTY] if groups.PARTY.startswith(names.fold(typed)) else []), *batches, *found]


own_or_group = Completing(_own_or_group)
own, anyone, several, offered, races = map(Completing, (_own, _anyone, _several, _offered, _races))

Own = Transform[str, own]
"""The name of a character whom the caller controls."""
OwnOrGroup = Transform[str, own_or_group]
"""As `Own`. A GM may also give several names, a batch or `party`."""
Anyone = Transform[str, anyone]
"""The name of any character on the server."""
Several = Transform[str, several]
"""The names of characters, with commas between them."""
SystemOption = Transform[str, offered]
"""Whatever the character's system `offers` for an option of this name."""
Race = Transform[str, races]

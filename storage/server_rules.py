"""A server's house rules with its homebrew, for the length of one transaction."""

from typing import Any

from rules.action import R, S
from rules.system import System
from storage.homebrew import Shelf, StoredHomebrew
from storage.records import Character, Settings


class ServerRules:
    """It stands apart from `Transaction` so that the roster needn't refer back to that.

    With such a circle, all that a command has loaded would wait for the garbage collector.
    """

    def __init__(self, settings: Settings, shelf: Shelf) -> None:
        self._shelf = shelf
        self.follow(settings)

    def follow(self, settings: Settings) -> None:
        self._settings = settings
        self._by_system: dict[str, Any] = {}

    def of(self, system: System[S, R]) -> R:
        if system.key not in self._by_system:
            self._by_system[system.key] = self._settings.rules(system, StoredHomebrew(self._shelf, system.key))
        rules: R = self._by_system[system.key]
        return rules

    def refreshed(self, character: Character) -> Character:
        """With their sheet as the compendium has it now."""
        sheet = character.system.refreshed(character.sheet, self.of(character.system))
        return character if sheet is character.sheet else character.but(sheet=sheet)

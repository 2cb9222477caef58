"""Completing a line as it is typed, with the bot's own autocomplete."""

import asyncio
from collections.abc import AsyncGenerator, Callable, Iterable

from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document

from bot.terminal import lines
from bot.terminal.simulator import Simulator
from rules.errors import Refusal


class LineCompleter(Completer):
    def __init__(self, simulator: Simulator, who: Callable[[], str], words: Iterable[str]) -> None:
        self._simulator, self._who, self._words = simulator, who, list(words)
        self._asking: asyncio.Task[list[str]] | None = None

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterable[Completion]:
        """Commands and their options' names, which need no word from the bot."""
        text, commands = document.text_before_cursor, self._simulator.commands
        starts = {f"/{name}": command.description for name, command in commands.items()} | dict.fromkeys(
            self._words, ""
        )
        for start, meta in sorted(starts.items()):
            if start.startswith(text):
                yield Completion(f"{start} ", -len(text), display_meta=meta)
        if (line := self._read(text)) and text != f"/{line.command.qualified_name}":
            word = text.rpartition(" ")[2]
            for option in line.command.parameters:
                if option.display_name.startswith(word) and f"{option.display_name}:" not in text:
                    yield Completion(f"{option.display_name}:", -len(word), display_meta=option.description)

    async def get_completions_async(
        self, document: Document, complete_event: CompleteEvent
    ) -> AsyncGenerator[Completion, None]:
        text = document.text_before_cursor
        if (line := self._read(text)) and line.options and text.endswith(typed := [*line.options.values()][-1]):
            await self.quiet()
            # Its own task, so that pressing Enter can't cancel the simulator halfway through an interaction.
            self._asking = asyncio.create_task(self._suggestions(text))
            for value in await asyncio.shield(self._asking):
                yield Completion(value, -len(typed))
        for completion in self.get_completions(document, complete_event):
            yield completion

    async def quiet(self) -> None:
        """Wait for the last question to the bot: the simulator takes one interaction at a time."""
        if self._asking:
            await asyncio.wait([self._asking])

    async def _suggestions(self, text: str) -> list[str]:
        try:
            return await self._simulator.suggestions(self._who(), text)
        except Refusal:
            return []

    def _read(self, text: str) -> lines.Line | None:
        try:
            return lines.read(text, self._simulator.commands) if text.startswith("/") else None
        except Refusal:
            return None

"""`grognard play`: read a line, play it, draw what came back."""

import logging
import sys
from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.history import FileHistory
from rich.console import Console

from bot.client import Grognard
from bot.files import encoding
from bot.hosting import logs
from bot.hosting.settings import sqlite_url
from bot.terminal import lines
from bot.terminal.completion import LineCompleter
from bot.terminal.drawing import Artist
from bot.terminal.screen import Box, Message, Seen
from bot.terminal.simulator import GM, PLAYERS, Simulator
from rules import names
from rules.errors import Refusal
from rules.systems import SYSTEMS
from storage.database import Database

WELCOME = "Grognard, with a simulated Discord. To begin, type gm /start, or else help. Tab completes."
HELP = Path(__file__).with_name("help.txt").read_text(encoding="utf-8").rstrip()
_SURNAMES = {"dragonquest": "Stone", "ffre": "Quill", "rising": "Marsh"}
_HEROES = dict(zip((*PLAYERS, GM), ("Aria", "Brand", "Cade", "Dara"), strict=True))


class Shell:
    def __init__(self, simulator: Simulator, console: Console) -> None:
        self.simulator, self.console, self.who = simulator, console, PLAYERS[0]
        self.form: Sequence[Box] = ()
        self._artist = Artist(console, simulator.mentions)
        self._attached: Message | None = None
        self._filler = self.who

    async def play(self, line: str) -> bool:
        """Play one line. False if it couldn't be sent at all; a refusal by the bot is a reply like any other."""
        who, _, rest = line.strip().partition(" ")
        if who not in self.simulator.members or not rest:
            who, rest = self.who, line.strip()
        try:
            self._show(await self._do(who, rest), who)
        except Refusal as refusal:
            self.console.print(str(refusal), style="red")
            return False
        return True

    async def fill(self, values: dict[str, str]) -> None:
        try:
            self._show(await self.simulator.fill(self._filler, values), self._filler)
        except Refusal as refusal:
            self.console.print(str(refusal), style="red")

    async def _do(self, who: str, line: str) -> Seen:
        word, _, rest = line.partition(" ")
        simulator, rest = self.simulator, rest.strip()
        if word.startswith("/"):
            return await simulator.command(who, line)
        if word == "press" or word[:1].isdigit():
            return await simulator.press(who, rest if word == "press" else line)
        if word == "fill":
            fields = [name for box in self.form for name in (box.key, box.label)]
            return await simulator.fill(who, lines.options(rest, fields) if fields else {})
        if word == "rightclick":
            return await simulator.right_click(who, rest)
        if word == "example":
            system = names.pick(rest or "brp", SYSTEMS, "system")
            name = f"{_HEROES[who]} {_SURNAMES.get(system.key, '')}".strip()
            create = f"/character create name:{name} system:{system.key} stats:{system.example}"
            self.console.print(create, style="dim")
            return await simulator.command(who, create)
        if word == "as":
            self.who = names.find(rest, simulator.members, "member")
        elif word == "save":
            self._save(rest)
        elif word == "help":
            self.console.print(HELP)
        else:
            raise Refusal(f"“{word}” means nothing here. Commands start with /, and help lists the rest.")
        return Seen()

    def _numbers_taken(self, message: Message, who: str) -> int:
        """`press 1` means the latest message that has a first control, which in a fight is usually the tracker."""
        later = takewhile(lambda each: each.handle.id != message.handle.id, self.simulator.pressable(who))
        return max((len(each.pressables) for each in later), default=0)

    def _show(self, seen: Seen, who: str) -> None:
        for message in seen.messages:
            self._artist.draw(message, self._numbers_taken(message, who))
            if message.files:
                self._attached = message
        self.form, self._filler = seen.form, who
        if seen.form:
            self.console.print(f"{seen.form_title}: {', '.join(box.label for box in seen.form)}", style="bold")

    def _save(self, folder: str) -> None:
        if not self._attached:
            raise Refusal("No reply has had an attachment yet.")
        for name, data in self._attached.files.items():
            path = Path(folder).expanduser() / Path(name).name
            try:
                with path.open("xb") as file:
                    file.write(data)
            except OSError as error:
                raise Refusal(f"{path} can't be saved: {error.strerror}.") from None
            self.console.print(f"Saved {path}")


async def play(database_path: Path, script: Path | None) -> int:
    """Returns the exit status: 1 if a script had a line that couldn't be sent."""
    logs.start(level=logging.WARNING)
    scripted = _script(script)
    database = await Database.open(sqlite_url(database_path))
    try:
        async with Simulator.open(lambda: Grognard(database)) as simulator:
            shell = Shell(simulator, Console(markup=False, highlight=False, emoji=False))
            if scripted is None:
                await _converse(shell, database_path.with_suffix(".history"))
                return 0
            return await _recite(shell, scripted)
    finally:
        await database.close()


def _script(path: Path | None) -> list[str] | None:
    if not path and sys.stdin.isatty():
        return None
    try:
        text = encoding.decode(path.read_bytes() if path else sys.stdin.buffer.read())
    except OSError as error:
        raise Refusal(f"{path} can't be read: {error.strerror}.") from None
    return [line for line in map(str.strip, text.split("\n")) if line and not line.startswith("#")]


async def _recite(shell: Shell, script: Sequence[str]) -> int:
    sent = True
    for line in script:
        if line == "quit":
            break
        shell.console.print(f"{shell.who}> {line}", style="bold", soft_wrap=True)
        sent &= await shell.play(line)
    return 0 if sent else 1


async def _converse(shell: Shell, history: Path) -> None:
    becoming = [f"as {name}" for name in shell.simulator.members]
    words = ["example", "press", "save", "help", "quit", "rightclick", *becoming]
    completer = LineCompleter(shell.simulator, lambda: shell.who, words)
    session: PromptSession[str] = PromptSession(history=FileHistory(history), completer=completer)
    shell.console.print(WELCOME)
    while True:
        try:
            line = (await session.prompt_async(f"{shell.who}> ")).strip()
            await completer.quiet()
            if line in ("quit", "exit"):
                return
            if line and await shell.play(line) and shell.form:
                await shell.fill({box.key: await _ask(box) for box in shell.form})
        except KeyboardInterrupt:
            continue
        except EOFError:
            return


async def _ask(box: Box) -> str:
    return await PromptSession[str]().prompt_async(f"  {box.label}: ", default=box.default, placeholder=box.hint)

"""Playing the bot in a test."""

import io
import random
import struct

from rich.console import Console

from bot.terminal.drawing import Artist
from rules.action import Scene
from rules.dice import Dice
from storage.roster import Roster


def scene(rules, rolled=None, *, seed=None, **circumstances):
    """A scene for a rules function. With no `seed`, rolling a die that wasn't scripted fails the test."""

    def unscripted(_):
        raise AssertionError(f"a die was rolled beyond {rolled!r}")

    return Scene(
        Dice(rolled, entropy=unscripted if seed is None else random.Random(seed).randbytes), rules, **circumstances
    )


class Entropy:
    """Seeded randomness that can be loaded with faces, for the dice behind a button."""

    def __init__(self, generator):
        self.generator, self.faces = generator, []

    def __call__(self, size):
        # `Dice` takes its words from the end, and a word shows the face one above it.
        faces, self.faces = self.faces[: size // 4], self.faces[size // 4 :]
        loaded = struct.pack(f"<{len(faces)}I", *(face - 1 for face in reversed(faces)))
        return self.generator.randbytes(size - len(loaded)) + loaded


class Game:
    """The members are gm, player1, player2 and player3. Lines are typed as in `grognard play`."""

    def __init__(self, simulator, database, entropy):
        self.simulator, self.database, self._entropy = simulator, database, entropy

    async def __call__(self, line, by="player1", channel="table"):
        return self._drawn(await self.simulator.command(by, line, channel))

    def _drawn(self, seen):
        """Every reply is drawn as the terminal would, so that none can crash it."""
        for message in seen.messages:
            Artist(Console(file=io.StringIO()), {}).draw(message)
        return seen

    async def ok(self, line, by="player1"):
        seen = await self(line, by)
        assert not seen.refused, seen.text
        return seen

    async def refused(self, line, by="player1"):
        """The text of the refusal that the line must get."""
        seen = await self(line, by)
        assert seen.refused, seen.text
        return seen.text

    async def press(self, label, by="player1", on=None, dice=()):
        """`on` is an earlier reply, and `dice` are the first faces that the bot will roll."""
        self._entropy.faces = list(dice)
        return self._drawn(await self.simulator.press(by, label, on and on.messages[0]))

    async def fill(self, by="player1", **fields):
        return await self.simulator.fill(by, fields)

    async def suggestions(self, line, by="player1"):
        return await self.simulator.suggestions(by, line)

    async def restart(self):
        await self.simulator.restart()

    async def character(self, name):
        """As stored."""
        server = self.simulator.members["gm"].guild.id
        return await self.database.read(lambda connection: Roster(connection, server).called(name))

    async def sheet(self, name):
        return (await self.character(name)).sheet

"""Resident memory with every table loaded, against a bot that does nothing: `python -m benchmarks.memory`."""

import asyncio
import sys

from benchmarks.sizes import sized
from benchmarks.stage import IDLE_BOT, NOTHING, STORED, side, verdict

TARGET, MOST_GROWTH = 2.6, 0.02
PLAYERS, EACH, ROUNDS = 20, sized(150, short=10, long=250), 10


def script(number):
    """Stored commands, replies with buttons and menus, and dice that no cache has seen."""
    return [
        line
        for turn in range(EACH // 10)
        for line in (
            *STORED,
            ("sheet", {}),
            ("history", {}),
            ("item list", {}),
            ("roll", {"dice": f"d{turn + 2}+{number}"}),
        )
    ]


async def main():
    async with side(IDLE_BOT) as idle, side() as ours:
        await ours.use_every_game()
        members, sizes = await ours.seat(PLAYERS), []
        misspelt = await ours.discord.slash(members[0], "check", trait="Sopt")  # which loads the fuzzy matching
        assert "Did you mean Spot" in misspelt.text, misspelt.text
        for number in range(ROUNDS):
            await idle.play(members, NOTHING, EACH)
            await asyncio.gather(*(ours.play([each], script(number * PLAYERS + each.id), EACH) for each in members))
            sizes.append([bot.process.memory_info().rss / 2**20 for bot in (ours, idle)])

    (mine, theirs), half_way = sizes[-1], sizes[ROUNDS // 2 - 1][0]
    growth = mine / half_way - 1
    met = mine / theirs <= TARGET and growth <= MOST_GROWTH
    print(f"Grognard's MiB after each {PLAYERS * EACH:,} commands:", *(f"{size:.1f}" for size, _ in sizes))
    print(f"At the end: Grognard {mine:.0f} MiB, idle bot {theirs:.0f} MiB, {mine / theirs:.2f} times")
    print(f"Growth over the second half: {growth:+.1%}")
    print(f"Target {TARGET} times, and growth within {MOST_GROWTH:.0%}: {verdict(met)}")
    return not met


if __name__ == "__main__":
    sys.exit(asyncio.run(main()))

"""The command line."""

import argparse
import asyncio
import sys
from collections.abc import Sequence
from pathlib import Path

from bot import settings
from rules.errors import Refusal

NO_TOKEN = (
    "There is no DISCORD_TOKEN: create a bot at https://discord.com/developers/applications and put its token in .env."
)


def main(arguments: Sequence[str] | None = None) -> None:
    options = _parser().parse_args(arguments)
    try:
        sys.exit(options.command(options))
    except Refusal as refusal:
        sys.exit(str(refusal))
    except KeyboardInterrupt:
        sys.exit(130)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="grognard",
        description="A Discord bot for rules-heavy tabletop games. By default: run if there is a token, else play.",
    )
    parser.set_defaults(command=_run_or_play, script=None, database=None)
    commands = parser.add_subparsers(title="commands")
    commands.add_parser("run", help="serve Discord").set_defaults(command=_run)
    play = commands.add_parser("play", help="the same bot in this terminal, with no token")
    play.add_argument("script", nargs="?", type=Path, help="a file of commands to play, instead of asking")
    play.add_argument("--database", type=Path, help="a SQLite file to play in, instead of the usual one")
    play.set_defaults(command=_play)
    return parser


# Each command imports what it needs, so that none pays for another's libraries.


def _run_or_play(options: argparse.Namespace) -> int:
    if settings.load().discord_token:
        return _run(options)
    print(NO_TOKEN, "Until then, here is the same bot in your terminal.\n", sep="\n")
    return _play(options)


def _run(_: argparse.Namespace) -> int:
    from bot import service

    chosen = settings.load()
    if not chosen.discord_token:
        raise Refusal(NO_TOKEN)
    asyncio.run(service.run(chosen, chosen.discord_token.get_secret_value()))
    return 0


def _play(options: argparse.Namespace) -> int:
    from bot.terminal import shell

    return asyncio.run(shell.play(options.database or settings.data_folder() / "play.db", options.script))

"""Serving Discord until told to stop."""

import asyncio
import gc
import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import aiohttp
import discord

from bot.client import Grognard
from bot.core import installs
from bot.hosting import loading, logs, maintenance, memory
from bot.hosting.settings import Settings
from rules.errors import Refusal
from storage.database import Database
from storage.engines import address
from storage.engines.outages import Outage

_REFUSED_TOKEN = "Discord refused DISCORD_TOKEN: reset the token on your application's Bot page."
_CLOSE_CODES = {
    4004: _REFUSED_TOKEN,
    4010: "Discord refused the shards: check SHARD_COUNT and SHARD_IDS.",
    4011: "Discord needs more shards for this many servers: raise SHARD_COUNT.",
}


async def run(settings: Settings, token: str) -> None:
    memory.economise()
    logs.start(token, *address.passwords(address.parse(settings.database_url)))
    stop = asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        with suppress(NotImplementedError):  # on Windows, Ctrl+C arrives as an exception instead
            asyncio.get_running_loop().add_signal_handler(number, stop.set)
    database = await Database.open(settings.database_url, maintenance.backups(settings).folder)
    bot = Grognard(
        database, rate_limit=settings.rate_limit, shard_count=settings.shard_count, shard_ids=settings.shard_ids
    )
    try:
        async with bot:
            jobs = [_serve(bot, token), stop.wait(), *([maintenance.back_up_daily(settings)] if bot.leads else [])]
            tasks = [asyncio.create_task(job) for job in jobs]
            await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
            await bot.admission.close()
            await bot.senders.close()
            for task in tasks:
                task.cancel()
            for task in tasks:
                with suppress(asyncio.CancelledError):
                    await task
    finally:
        await database.close()


async def _serve(bot: Grognard, token: str) -> None:
    if not (token.isascii() and token.isprintable()):  # it couldn't even go in a header
        raise Refusal(_REFUSED_TOKEN)
    with _explained():
        with loading.for_good():
            await bot.login(token)  # which loads the commands
            gc.collect()  # or Discord's own list of them, which is done with, would stay for good
        print("Invite the bot:", installs.invite_link(bot.application_id or 0), flush=True)
        await bot.connect()


@contextmanager
def _explained() -> Iterator[None]:
    """What stops the bot through no fault of its own gets a sentence, and no traceback."""
    try:
        yield
    except discord.LoginFailure:
        raise Refusal(_REFUSED_TOKEN) from None
    except discord.ConnectionClosed as closed:
        raise Refusal(_CLOSE_CODES.get(closed.code, f"Discord closed the gateway with code {closed.code}.")) from None
    except discord.HTTPException as error:
        raise Refusal(f"Discord refused to start the bot: {' '.join(str(error).split())}") from None
    except (aiohttp.ClientError, OSError) as error:
        raise Refusal(f"Discord can't be reached: {str(error) or 'it did not answer in time'}") from None
    except Outage as outage:
        raise Refusal(outage.for_the_host) from None

"""Serving Discord until told to stop."""

import asyncio
import signal
from contextlib import suppress

import aiohttp
import discord
from sqlalchemy.exc import SQLAlchemyError

from bot import logs
from bot.client import Grognard
from bot.settings import Settings
from rules.errors import Refusal
from storage.database import Database

PERMISSIONS = discord.Permissions(view_channel=True, send_messages=True, embed_links=True, attach_files=True)


async def open_database(url: str) -> Database:
    try:
        return await Database.open(url)
    except (SQLAlchemyError, OSError, ImportError) as error:
        raise Refusal(f"The database can't be opened: {getattr(error, 'orig', None) or error}") from None


async def run(settings: Settings, token: str) -> None:
    logs.start(token)
    stop = asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        with suppress(NotImplementedError):  # on Windows, Ctrl+C arrives as an exception instead
            asyncio.get_running_loop().add_signal_handler(number, stop.set)
    database = await open_database(settings.database_url)
    try:
        async with Grognard(database, rate_limit=settings.rate_limit) as bot:
            serving, stopping = asyncio.create_task(_serve(bot, token)), asyncio.create_task(stop.wait())
            await asyncio.wait((serving, stopping), return_when=asyncio.FIRST_COMPLETED)
            await bot.door.close()
            serving.cancel()
            stopping.cancel()
            with suppress(asyncio.CancelledError):
                await serving
    finally:
        await database.close()


async def _serve(bot: Grognard, token: str) -> None:
    try:
        await bot.login(token)
    except (discord.LoginFailure, ValueError):  # the second is a token that can't even go in a header
        raise Refusal("Discord refused DISCORD_TOKEN: reset the token on your application's Bot page.") from None
    except (aiohttp.ClientError, OSError) as error:
        raise Refusal(f"Discord can't be reached: {error}") from None
    print("Invite the bot:", discord.utils.oauth_url(bot.application_id or 0, permissions=PERMISSIONS), flush=True)
    await bot.connect()

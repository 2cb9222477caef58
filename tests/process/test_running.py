"""Starting, stopping and keeping time, on the real process."""

import asyncio
import re
import signal
import socket
import sqlite3
from contextlib import closing

import pytest

from tests.process.fake_discord import Member
from tests.process.playing import ANA, coins, coins_in, create, pay

SLOW_RULES = """
import time
from bot import cli
from rules.gear import Gear

def slowly(*arguments, pay=Gear.pay):
    print("working")
    until = time.monotonic() + {seconds}
    while time.monotonic() < until:
        pass
    return pay(*arguments)

Gear.pay = slowly
cli.main(["run"])
"""
LIGHT = """
import sys
from bot import cli

try:
    cli.main(["run"])
finally:
    print("Loaded:", *sorted({"alembic", "openpyxl", "PIL", "rapidfuzz", "sqlalchemy.orm"} & sys.modules.keys()))
"""
INDISCREET = """
import logging, os
from bot import cli, cogs

async def add_all(bot):
    logging.getLogger("careless").warning("%s %s", os.environ["DISCORD_TOKEN"], os.environ["DATABASE_URL"])

cogs.add_all = add_all
cli.main(["run"])
"""


async def test_it_prints_the_invite_link_syncs_once_and_stops_cleanly(host, discord):
    host.forks = False
    for how in (signal.SIGTERM, signal.SIGINT):
        bot = await host.start()
        assert re.search(
            rf"^Invite the bot: https://discord.com/\S+client_id={discord.APPLICATION}", bot.log, re.MULTILINE
        )
        assert await bot.stop(how) == 0
        assert discord.TOKEN not in bot.log
    assert discord.syncs == 1
    assert not host.database.with_suffix(".db-wal").exists()


async def test_plain_play_on_sqlite_loads_none_of_the_large_libraries(host, discord):
    host.forks = False
    bot = await host.start(("-c", LIGHT))
    await create(discord, ANA, "Aria")
    await pay(discord)
    await bot.stop()
    assert "Loaded:\n" in bot.log


async def test_a_command_that_computes_for_four_seconds_defers_within_three(host, discord):
    await host.start(("-c", SLOW_RULES.format(seconds=4)))
    await create(discord, ANA, "Aria")
    slow = await discord.send(ANA, "money", amount="1")
    assert await coins(discord) == 0, "a read must not wait for it"
    await slow.wait()
    assert (slow.deferred, coins_in(slow)) == (True, 1)


async def test_a_command_under_way_is_answered_before_the_bot_stops(host, discord):
    bot = await host.start(("-c", SLOW_RULES.format(seconds=1)))
    await create(discord, ANA, "Aria")
    slow = await discord.send(ANA, "money", amount="1")
    await bot.until(lambda: "working" in bot.log)
    assert await bot.stop() == 0
    assert coins_in(slow) == 1


async def last_words(host, **settings):
    """What a bot that can't start says, beside its log."""
    status, output = await host.grognard("run", **settings)
    assert status == 1
    [sentence] = [line for line in output.splitlines() if not re.match(r"\d{4}-\d\d-\d\d |Invite", line)]
    return sentence


@pytest.mark.parametrize("token", ["not.the.token", "tök\ten"])
async def test_a_refused_token_gets_one_sentence(host, token):
    assert await last_words(host, DISCORD_TOKEN=token) == (
        "Discord refused DISCORD_TOKEN: reset the token on your application's Bot page."
    )
    assert token not in host.processes[0].log


async def test_discords_refusals_at_the_start_are_explained(host, discord):
    discord.refuses_sync = True
    assert re.match("Discord refused to start the bot: .*daily application command creates", await last_words(host))
    discord.refuses_sync, discord.gateway.close_code = False, 4011
    assert "raise SHARD_COUNT" in await last_words(host)


@pytest.fixture
def dead_port():
    """One that this test holds, and never listens on."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


async def test_no_discord_is_explained(host, discord, dead_port):
    discord.url = f"http://127.0.0.1:{dead_port}"
    assert (await last_words(host)).startswith("Discord can't be reached: ")


async def test_no_database_is_explained_without_its_password(host, dead_port):
    sentence = await last_words(host, DATABASE_URL=f"postgresql://bot:s3cret@127.0.0.1:{dead_port}/games")
    assert sentence.startswith(f"The database at postgresql://bot:***@127.0.0.1:{dead_port}/games can't be opened: ")
    assert "s3cret" not in host.processes[0].log


async def test_the_log_hides_the_token_and_the_password_whoever_writes_them(host, postgres_url):
    bot = await host.start(("-c", INDISCREET), DATABASE_URL=postgres_url)
    assert re.search(r"careless: \[hidden\] postgresql://\w+:\[hidden\]@", bot.log)


async def test_a_file_that_is_no_database_is_explained(host):
    host.database.write_text("Dear diary" * 99)
    assert await last_words(host) == f"The database at {host.database} can't be opened: file is not a database."


async def test_a_backup_made_while_it_runs_can_be_restored(host, discord, bot):
    await bot.until(lambda: "Backed up to" in bot.log)
    assert [path.name[-9:] for path in (host.folder / "backups").iterdir()] == ["-daily.db"]
    await pay(discord)
    assert await host.grognard("backup", "copy.db") == (0, "Backed up to copy.db\n")
    await pay(discord)
    assert await host.grognard("restore", "copy.db") == (1, f"{host.database} is in use. Stop the bot, then restore.\n")
    await bot.stop(signal.SIGKILL)  # which leaves a log beside the file, holding the second coin
    status, output = await host.grognard("restore", "copy.db")
    await host.start()
    assert (status, await coins(discord)) == (0, 1)
    with closing(sqlite3.connect(output.split()[-1])) as kept:
        assert kept.execute("SELECT sheet ->> 'money' FROM characters").fetchall() == [(2,)]


async def test_two_processes_share_the_shards_and_one_database(host, discord, either_url):
    host.settings |= {"DATABASE_URL": either_url, "SHARD_COUNT": "2"}
    first, second = await host.start(SHARD_IDS="0"), await host.start(SHARD_IDS="1")
    here, there = ANA, Member(ANA.id, server=1)
    await asyncio.gather(create(discord, here, "Aria"), create(discord, there, "Aria"))
    await asyncio.gather(*(pay(discord, member) for member in [here, there, there] * 10))
    await first.until(lambda: "Backed up to" in first.log)
    assert (await coins(discord, here), await first.stop(), await coins(discord, there)) == (10, 0, 20)
    assert (discord.syncs, "Backed up to" in second.log) == (1, False)


async def test_moving_from_sqlite_to_postgresql(host, discord, bot, postgres_url):
    await pay(discord)
    await bot.stop()
    host.settings["DATABASE_URL"] = postgres_url
    status, output = await host.grognard("copy", host.database)
    assert (status, output.partition(" to ")[0]) == (0, "Copied 1 server, 1 character and 2 ledger rows")
    await host.start()
    assert coins_in(await pay(discord)) == 2
    for _ in range(2):
        await discord.slash(ANA, "undo")
    assert await coins(discord) == 0


@pytest.mark.parametrize("forks", [False, True])
async def test_a_bot_under_test_is_kept_to_loopback(host, forks):
    """This only raises the events that a socket would, so nothing is looked up or sent."""
    host.forks = forks
    for event in ("'socket.getaddrinfo', 'elsewhere.invalid'", "'socket.connect', None, ('elsewhere.invalid', 443)"):
        process = await host.spawn("-c", f"import sys\ntry: sys.audit({event})\nexcept OSError as error: print(error)")
        await process.exit_status()
        assert process.log == "a bot under test may not reach 'elsewhere.invalid'\n"

"""A database that fails says so plainly, keeps nothing half written, and works again with no restart."""

import asyncio
import sqlite3
from contextlib import closing
from functools import partial

import asyncpg
import pytest
from sqlalchemy import text
from sqlalchemy.exc import DBAPIError

from bot.hosting.settings import sqlite_url
from storage.database import Database
from storage.engines import outages
from storage.engines.outages import Outage
from tests.storage.commands import SERVER, add, command, everything, pay, purse, transact
from tests.storage.relay import Relay


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(outages, "PATIENCE", 1)


@pytest.fixture
async def file(tmp_path):
    """A SQLite database with Aria in it."""
    database = await Database.open(sqlite_url(tmp_path / "test.db"))
    await command(database, add)
    yield database
    await database.close()


@pytest.fixture
async def cabled(postgres_url):
    """A PostgreSQL database with Aria in it, and the cable to it."""
    async with Relay(postgres_url) as relay:
        database = await Database.open(relay.url)
        await command(database, add)
        yield database, relay
        await database.close()


async def test_a_full_file_takes_nothing_until_there_is_room(file):
    def limit(pages):
        return file.write(lambda connection: connection.exec_driver_sql(f"PRAGMA max_page_count = {pages}").scalar())

    await limit(1)  # which SQLite raises to the present size
    results = await asyncio.gather(*(command(file, pay) for _ in range(50)), return_exceptions=True)
    paid = [result for result in results if isinstance(result, int)]
    assert {str(result) for result in results if result not in paid} == {
        "The bot's database is full, so nothing changed. If this goes on, tell the bot's host."
    }
    await limit(1_000_000)
    assert await command(file, lambda tx: (purse(tx), len(tx.ledger.latest(99)))) == (len(paid), 1 + len(paid))


async def test_a_locked_file_can_be_read_and_is_written_once_it_is_free(file, tmp_path):
    with closing(sqlite3.connect(tmp_path / "test.db")) as other:
        other.execute("BEGIN IMMEDIATE")
        results = await asyncio.gather(*(command(file, pay) for _ in range(5)), return_exceptions=True)
        assert [result.state for result in results] == [outages.LOCKED] * 5
        assert len((await file.read(everything))["entries"]) == 1
    assert await command(file, pay) == 1


async def test_nothing_is_written_to_a_file_that_is_no_longer_in_its_place(file, tmp_path):
    place = tmp_path / "test.db"
    away = place.rename(tmp_path / "away")
    with pytest.raises(Outage, match="can't be reached, so nothing changed"):
        await command(file, pay)
    place.touch()
    with pytest.raises(Outage, match="can't be reached, so nothing changed"):
        await command(file, pay)
    away.replace(place)
    assert await command(file, pay) == 1


async def test_a_server_that_goes_away_and_comes_back(cabled):
    database, relay = cabled
    relay.unplug()
    for attempt in (command(database, pay), database.read(everything)):
        with pytest.raises(Outage, match="can't be reached, so nothing changed"):
            await attempt
    relay.plug_in()
    assert await command(database, pay) == 1


async def test_a_server_that_came_back_between_commands_fails_none(cabled):
    database, relay = cabled
    relay.unplug()
    relay.plug_in()
    assert await command(database, pay) == 1


async def test_a_connection_lost_half_way_leaves_nothing(cabled):
    database, relay = cabled
    relay.cut_after = b"UPDATE characters"
    with pytest.raises(Outage, match="nothing changed"):
        await command(database, pay)
    relay.plug_in()
    assert await command(database, purse) == 0


async def test_a_commit_that_is_never_answered_is_not_said_to_have_failed(cabled):
    database, relay = cabled
    relay.cut_after = b"COMMIT;"
    with pytest.raises(Outage, match=r"may not have been saved\. Check /history"):
        await command(database, pay)
    relay.plug_in()
    assert await command(database, purse) == 1


@pytest.mark.parametrize("named", [None, SERVER])
async def test_a_server_that_is_locked_too_long_is_busy(cabled, postgres_url, named):
    database, _ = cabled
    other = await asyncpg.connect(postgres_url)
    await other.execute("BEGIN; SELECT * FROM servers FOR UPDATE")
    with pytest.raises(Outage, match="is busy, so nothing changed"):
        await database.write(partial(transact, work=pay), named)
    await other.close()
    assert await command(database, pay) == 1


async def test_a_mistake_in_a_query_is_no_outage(database):
    for run in (database.read, database.write):
        with pytest.raises(DBAPIError):
            await run(lambda connection: connection.execute(text("SELECT * FROM nowhere")))


async def test_a_file_that_the_work_itself_lacks_is_no_outage(file, tmp_path):
    with pytest.raises(FileNotFoundError):
        await command(file, lambda tx: (tmp_path / "nothing").read_text())


async def test_closing_finishes_the_writes_that_wait_and_takes_no_more(file):
    waiting = asyncio.gather(*(command(file, pay) for _ in range(9)))
    await asyncio.sleep(0)
    await file.close()
    assert await waiting == list(range(1, 10))
    for attempt in (command(file, pay), file.read(everything)):
        with pytest.raises(Outage, match="nothing changed"):
            await attempt

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import asyncpg
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import MetaData

from rules.brp.health import fatigue
from rules.errors import Refusal
from storage import opening, tables
from storage.database import Database
from storage.engines import address
from storage.maintenance import direct_access, migrate
from storage.records import Origin
from storage.roster import Roster
from storage.transaction import AlreadyDone, Transaction
from tests.storage.commands import PLAYER, SERVER, add, command, pay, payer, purse, transact


def tire(tx):
    aria = tx.roster.called("aria")
    tx.save(aria, aria.but(sheet=fatigue.spend_fatigue(aria.sheet, 1)))


def fatigue_points(tx):
    return tx.roster.called("Aria").sheet.fatigue_points


def test_the_migrations_make_the_same_tables_as_a_first_start(url):
    def made_by(make, connection):
        make(connection)
        assert compare_metadata(MigrationContext.configure(connection), tables.metadata) == []
        (found := MetaData()).reflect(connection)
        # Alembic compares neither collations nor whether ids are used again.
        types = {str(column): repr(column.type) for table in found.tables.values() for column in table.columns}
        counting = "SELECT name FROM sqlite_master WHERE sql LIKE '%AUTOINCREMENT%' ORDER BY name"
        serials = connection.exec_driver_sql(counting).all() if connection.dialect.name == "sqlite" else None
        revision = migrate.revision(connection)
        found.drop_all(connection)
        return types, serials, revision

    first, second = (
        direct_access.write(address.parse(url), partial(made_by, how)) for how in (migrate.create, migrate.upgrade)
    )
    assert first == second


async def test_twenty_blows_at_once_all_land(database):
    await command(database, add)
    await asyncio.gather(*(command(database, tire) for _ in range(20)))
    assert await command(database, fatigue_points) == 6


async def test_a_repeated_interaction_lands_once(database):
    await command(database, add)
    results = await asyncio.gather(*(command(database, tire, 2**63 - 2) for _ in range(2)), return_exceptions=True)
    assert {type(result) for result in results} == {type(None), AlreadyDone}
    assert await command(database, fatigue_points) == 25


async def test_work_that_fails_leaves_nothing(database):
    def fail(tx):
        tire(tx)
        raise Refusal("No")

    await command(database, add)
    with pytest.raises(Refusal):
        await command(database, fail)
    assert await command(database, lambda tx: (fatigue_points(tx), len(tx.ledger.latest(9)))) == (26, 1)


async def test_nothing_crosses_between_servers(database):
    aria = await command(database, add)
    seen = await command(
        database, lambda tx: (tx.roster.get(aria.id), tx.roster.everyone(), tx.ledger.latest(9)), server=7
    )
    assert seen == (None, [], [])


async def test_names_are_unique_once_folded(database):
    await command(database, add)
    with pytest.raises(Refusal, match="already has a character called Aria"):
        await command(database, lambda tx: add(tx, "ÁRIA"))


async def test_a_typed_wildcard_is_only_text(database):
    await command(database, lambda tx: [add(tx), add(tx, "100% Aria")])
    assert [each.name for each in await command(database, lambda tx: tx.roster.containing("%", 9))] == ["100% Aria"]


async def test_a_player_has_at_most_100_characters(database):
    await command(database, lambda tx: [add(tx, f"Aria {number}") for number in range(100)])
    with pytest.raises(Refusal, match="at most 100"):
        await command(database, add)


async def test_among_writes_at_once_only_those_that_fail_are_taken_back(database):
    def pay_and_fail(tx):
        pay(tx)
        raise Refusal("No")

    await command(database, add)
    works = [pay, pay_and_fail, pay, lambda tx: next(iter(())), pay] * 4
    results = await asyncio.gather(*(command(database, work) for work in works), return_exceptions=True)
    assert sorted(result for result in results if isinstance(result, int)) == list(range(1, 13))
    assert await command(database, lambda tx: (purse(tx), len(tx.ledger.latest(99)))) == (12, 13)


async def test_a_writer_who_stops_waiting_holds_nobody_up(database):
    await command(database, add)
    first, second = (asyncio.create_task(command(database, pay)) for _ in range(2))
    await asyncio.sleep(0)
    first.cancel()
    assert await second == await command(database, purse)


async def test_two_processes_change_one_character(database, url):
    await command(database, add)
    both = [await payer(url, times=100) for _ in range(2)]
    for process in both:
        assert await process.stdout.readline() == b"ready\n"
    printed = await asyncio.gather(*(process.communicate(b"go\n") for process in both))
    assert sorted(int(coins) for output, _ in printed for coins in output.split()) == list(range(1, 201))
    assert await command(database, purse) == 200


async def test_a_server_that_appears_while_a_command_opens_is_locked_all_the_same(postgres_url, monkeypatch):
    """Another process stores the server just after this one has found no row to lock."""
    database, other = await Database.open(postgres_url), await asyncpg.connect(postgres_url)
    loop = asyncio.get_running_loop()

    def elsewhere(*query):
        return asyncio.run_coroutine_threadsafe(other.fetch(*query), loop).result()

    def lock_then_intrude(connection, keys, lock=opening._LOCK):
        if not (found := lock(connection, keys)):
            elsewhere("INSERT INTO servers (id, settings) VALUES ($1, '{}')", SERVER)
        return found

    def work(connection):
        monkeypatch.setattr(opening, "_LOCK", lock_then_intrude)
        Transaction(connection, Origin(SERVER, 1, PLAYER, None, "test", 0), writing=True)
        return elsewhere("SELECT id FROM servers FOR UPDATE SKIP LOCKED")

    unlocked = await database.write(work)
    await asyncio.gather(database.close(), other.close())
    assert unlocked == []


async def test_a_read_sees_one_instant(database, url):
    await command(database, add)

    def twice(connection):
        before = Roster(connection, SERVER).called("Aria").sheet.money
        with ThreadPoolExecutor() as elsewhere:
            elsewhere.submit(direct_access.write, address.parse(url), partial(transact, work=pay)).result()
        return before, Roster(connection, SERVER).called("Aria").sheet.money

    assert await database.read(twice) == (0, 0)
    assert await command(database, purse) == 1


async def test_names_are_found_by_how_they_begin_whatever_the_servers_language(database):
    called = ["A-b", "A-c", "Aa", "Ab", "A_", "A~", "A😀", "Aß", "Az", "B", "Ø"]
    await command(database, lambda tx: [add(tx, name) for name in called])

    async def beginning(typed):
        return [each.name for each in await command(database, lambda tx: tx.roster.beginning(typed, 25))]

    assert await beginning("a") == ["A-b", "A-c", "A_", "Aa", "Ab", "Aß", "Az", "A~", "A😀"]
    assert await beginning("A-") == ["A-b", "A-c"]
    assert await beginning("a_") == ["A_"]
    assert await beginning("o") == await beginning("%") == []
    assert len(await beginning("\0")) == len(called)


async def test_the_bot_plays_on_either_database_and_waits_for_slow_work(aria, monkeypatch):
    record = Transaction.record
    monkeypatch.setattr(Transaction, "record", lambda *args, **more: time.sleep(0.3) or record(*args, **more))
    assert "HP 11/14" in (await aria.ok("/damage 3")).text
    assert "HP 14/14" in (await aria.ok("/undo")).text
    assert "Undone" in (await aria.ok("/history")).text

import asyncio

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from rules.brp import BRP, fatigue
from rules.dice import Dice
from rules.errors import Refusal
from rules.report import Report
from storage import tables
from storage.records import Character, Origin
from storage.transaction import AlreadyDone, Transaction
from tests.rules.brp.aria import ARIA

SERVER, PLAYER = 2**63 - 1, 2**62


def command(database, work, interaction=None, server=SERVER):
    def run(connection):
        tx = Transaction(connection, Origin(server, 1, PLAYER, interaction, "test", 0), writing=True)
        result = work(tx)
        tx.record(Report("Done"), Dice())
        return result

    return database.write(run)


def add(tx, name="Aria"):
    return tx.add(Character(0, PLAYER, BRP, ARIA.but(name=name)))


def tire(tx):
    aria = tx.roster.called("aria")
    tx.save(aria, aria.but(sheet=fatigue.spend_fatigue(aria.sheet, 1)))


def fatigue_points(tx):
    return tx.roster.called("Aria").sheet.fatigue_points


async def test_the_migrations_make_the_tables(database):
    assert await database.read(lambda c: compare_metadata(MigrationContext.configure(c), tables.metadata)) == []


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

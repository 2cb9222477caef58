"""What a command reads ahead, or remembers from an earlier one, is never out of date."""

import gc
import weakref

from rules.brp import BRP
from storage import sheet_texts, tables
from tests.rules.brp.aria import ARIA
from tests.storage.commands import PLAYER, SERVER, add, command, pay, transact


def add_active(tx):
    tx.set_member(PLAYER, active_id=(aria := add(tx)).id)
    return aria


def active_purse(tx):
    return tx.roster.get(tx.active_id).sheet.money


async def test_the_active_character_is_read_again_once_saved(database):
    await command(database, add_active)
    assert await command(database, lambda tx: [active_purse(tx), pay(tx), active_purse(tx)]) == [0, 1, 1]


async def test_the_active_character_is_read_again_after_a_second_entry_in_one_commit(database):
    def twice(connection):
        first = transact(connection, lambda tx: tx)
        transact(connection, pay)
        return active_purse(first)

    await command(database, add_active)
    assert await database.write(twice) == 1


async def test_another_servers_character_is_not_read_ahead(database):
    aria = await command(database, add)
    await command(database, lambda tx: tx.set_member(PLAYER, active_id=aria.id), server=7)
    assert await command(database, lambda tx: tx.roster.get(aria.id), server=7) is None


async def test_a_sheet_that_another_process_has_changed_is_read_as_it_now_is(database):
    await command(database, add_active)
    await command(database, active_purse)
    richer = tables.characters.update().values(sheet=ARIA.but(money=50).model_dump_json())
    await database.write(lambda connection: connection.execute(richer).close())
    assert await command(database, active_purse) == 50


async def test_a_servers_first_homebrew_is_seen_by_the_command_that_adds_it(database):
    def brew(tx):
        homebrew = tx.rules(BRP).homebrew
        before = homebrew.get("weapon", "moonblade"), [*homebrew.names("weapon")]
        tx.brew(BRP, "weapon", "Moonblade", {"name": "Moonblade", "damage": "3d6"})
        return before, (homebrew.get("weapon", "moonblade")["damage"], [*homebrew.names("weapon")])

    assert await command(database, brew) == ((None, []), ("3d6", ["Moonblade"]))


async def test_all_that_a_command_loaded_is_freed_with_no_garbage_collector(database):
    def work(connection):
        return weakref.ref(transact(connection, lambda tx: pay(tx) and tx))

    await command(database, add)
    gc.disable()
    try:
        assert (await database.write(work, SERVER))() is None
    finally:
        gc.enable()


def test_only_the_latest_sheets_are_remembered():
    def read(money):
        return sheet_texts.read(BRP.sheet_type, ARIA.but(money=money).model_dump_json())

    first = read(0)
    assert read(0) is first
    assert [read(money).money for money in range(1, 200)] == [*range(1, 200)]
    assert read(0) is not first
    assert read(0) == first

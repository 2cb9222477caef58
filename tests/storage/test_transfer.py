"""Reading out and writing in a whole server."""

import pytest

from rules.brp import BRP
from rules.errors import Refusal
from storage import transfer
from storage.documents import Party
from storage.records import Character, Status
from storage.transfer import Cargo
from tests.rules.brp.aria import ARIA
from tests.storage.commands import PLAYER, add, command, everything, pay

OTHER = 7


def cargo_of(count, owner_id=None, **more):
    cargo = Cargo(**more)
    for number in range(count):
        cargo.add_character(Character(9000 - number, owner_id, BRP, ARIA.but(name=f"Hero {number}")))
    return cargo


def entry(headline):
    flags = dict.fromkeys(("secret", "by_hand", "undone"), False)
    return {
        "actor_id": PLAYER,
        "at": 0,
        "command": "test",
        "report": f'{{"headline":"{headline}"}}',
        "dice": "[]",
        **flags,
    }


async def test_only_this_servers_newest_entries_are_gathered(database, monkeypatch):
    monkeypatch.setattr(transfer, "MOST_ENTRIES", 5)
    monkeypatch.setattr(transfer, "_BATCH", 2)
    gone = await command(database, lambda tx: add(tx, "Gone"))
    await command(database, lambda tx: tx.save(gone, gone.but(status=Status.DELETED)))
    aria = await command(database, add)
    for _ in range(5):
        await command(database, pay)
    await command(database, lambda tx: add(tx, "Stranger"), server=OTHER)
    held = await command(database, transfer.gather)
    assert [row["id"] for row in held.entries] == [4, 5, 6, 7, 8]
    assert (held.older_entries, list(held.parts.values())) == (3, [[aria.id]] * 5)
    assert [row["name"] for row in held.characters] == ["Aria"]


async def test_everything_follows_its_character_to_a_new_id(database):
    await command(database, add, server=OTHER)
    entries = [(entry(f"About {number}"), [9000 - number]) for number in range(1200)]
    cargo = cargo_of(1200, active={PLAYER: 8999}, parties={1: Party(members=(7801, 9000))}, entries=entries)
    await command(database, lambda tx: transfer.land(tx, cargo))

    def look(tx):
        party = tx.roster.several(tx.document(Party, 1).members)
        [history] = tx.ledger.latest(9, character_id=party[0].id)
        return (
            [each.name for each in party],
            tx.roster.get(tx.active_id).name,
            history.report.headline,
            history.undoable,
        )

    assert await command(database, look) == (["Hero 1199", "Hero 0"], "Hero 1", "About 1199", False)


@pytest.mark.parametrize(
    ("cargo", "cause"),
    [
        (lambda: cargo_of(100, PLAYER), "at most 100 characters"),
        (lambda: cargo_of(10_000), "at most 10,000 characters"),
        (lambda: cargo_of(25, parties={1: Party(members=range(8976, 9001))}), "more than 25 members"),
    ],
)
async def test_what_is_there_counts_towards_the_limits_and_a_refusal_leaves_no_trace(database, cargo, cause):
    await command(database, lambda tx: tx.put(Party, 1, Party(members=(add(tx).id,))))
    before = await database.read(everything)
    with pytest.raises(Refusal, match=cause):
        await command(database, lambda tx: transfer.land(tx, cargo()))
    assert await database.read(everything) == before

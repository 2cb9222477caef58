"""Small commands on a database, with no bot."""

import asyncio
import sys
from asyncio.subprocess import PIPE
from functools import partial
from pathlib import Path

from sqlalchemy import select

from rules.brp import BRP
from rules.dice import Dice
from rules.report import Report
from storage import tables
from storage.database import Database
from storage.records import Character, Origin
from storage.transaction import Transaction
from tests.rules.brp.aria import ARIA

SERVER, PLAYER = 2**63 - 1, 2**62


def transact(connection, work, interaction=None, server=SERVER):
    tx = Transaction(connection, Origin(server, 1, PLAYER, interaction, "test", 0), writing=True)
    result = work(tx)
    tx.record(Report("Done"), Dice())
    return result


def command(database, work, interaction=None, server=SERVER):
    return database.write(partial(transact, work=work, interaction=interaction, server=server))


def add(tx, name="Aria"):
    return tx.add(Character(0, PLAYER, BRP, ARIA.but(name=name)))


def pay(tx):
    aria = tx.roster.called("Aria")
    return tx.save(aria, aria.but(sheet=aria.sheet.but(money=aria.sheet.money + 1))).sheet.money


def purse(tx):
    return tx.roster.called("Aria").sheet.money


def everything(connection):
    """Every row of every table."""
    return {
        table.name: connection.execute(select(table).order_by(*table.primary_key)).all()
        for table in tables.metadata.sorted_tables
    }


def payer(url, times):
    """Starts a process that opens the database, prints `ready`, reads a line, then pays and prints each purse."""
    arguments = (sys.executable, "-m", __name__, url, str(times))
    return asyncio.create_subprocess_exec(*arguments, stdin=PIPE, stdout=PIPE, cwd=Path(__file__).parents[2])


async def _pay_when_told(url, times):
    database = await Database.open(url)
    print("ready", flush=True)
    sys.stdin.readline()
    print(*[await command(database, pay) for _ in range(times)])
    await database.close()


if __name__ == "__main__":
    asyncio.run(_pay_when_told(sys.argv[1], int(sys.argv[2])))

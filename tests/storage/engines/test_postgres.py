"""PostgreSQL leaves the event loop free, and works behind PgBouncer if that is installed."""

import asyncio
import os
import shutil
import socket
import threading
from functools import partial

import asyncpg
import pytest
from sqlalchemy import make_url, text

from bot.hosting import doctor
from storage.database import Database
from storage.engines import address
from storage.engines.postgres import Postgres
from tests.storage.commands import SERVER, add, command, pay, transact

PGBOUNCER = shutil.which("pgbouncer", path=f"{os.environ.get('PATH')}{os.pathsep}/usr/sbin")


@pytest.fixture(params=["session", "transaction"])
async def pooled_url(request, postgres_url, tmp_path):
    if not PGBOUNCER:
        pytest.skip("needs PgBouncer")
    server = make_url(postgres_url)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (settings := tmp_path / "pgbouncer.ini").write_text(
        f"[databases]\n* = host={server.host} port={server.port} user={server.username} password={server.password}\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_type = any\n"
        f"pool_mode = {request.param}\nserver_round_robin = 1\nlog_connections = 0\nlog_disconnections = 0\n"
    )
    user = ["-u", "nobody"] if os.getuid() == 0 else []
    pooler = await asyncio.create_subprocess_exec(PGBOUNCER, *user, settings, stderr=asyncio.subprocess.PIPE)
    while b"process up" not in (line := await pooler.stderr.readline()):
        assert line, "PgBouncer didn't start"
    yield server.set(host="127.0.0.1", port=port).render_as_string(hide_password=False)
    pooler.kill()
    await pooler.wait()


async def test_commands_and_the_doctor_work_behind_pgbouncer(pooled_url, tmp_path, monkeypatch):
    database = await Database.open(pooled_url, tmp_path)
    try:
        await command(database, add)
        payments = (database.write(partial(transact, work=pay), named) for named in [None, SERVER] * 15)
        assert sorted(await asyncio.gather(*payments)) == list(range(1, 31))
        assert await database.write(lambda connection: connection.scalar(text("SHOW lock_timeout"))) == "5s"
    finally:
        await database.close()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DATABASE_URL", pooled_url)
    monkeypatch.setenv("BACKUP_FOLDER", str(tmp_path))
    findings = await asyncio.to_thread(list, doctor.examine())
    assert doctor.Finding("The bot can connect as it does when running, through a pooler.") in findings


async def test_a_direct_connection_is_not_taken_for_a_pooler(postgres_url):
    server = await Postgres.open(address.parse(postgres_url))
    await server.close()
    assert not server.pooled


async def test_long_work_holds_up_neither_the_event_loop_nor_other_work(database):
    begun, freed = threading.Event(), threading.Event()
    long = asyncio.create_task(database.write(lambda _: begun.set() or freed.wait(10)))
    await asyncio.to_thread(begun.wait, 10)
    await database.read(lambda _: freed.set())
    assert await long


@pytest.mark.parametrize("stored_before", [True, False])
async def test_a_write_that_names_its_server_holds_it(postgres_url, stored_before):
    database, other = await Database.open(postgres_url), await asyncpg.connect(postgres_url)
    loop = asyncio.get_running_loop()

    def unlocked(_):
        query = other.fetch("SELECT id FROM servers FOR UPDATE SKIP LOCKED")
        return {row["id"] for row in asyncio.run_coroutine_threadsafe(query, loop).result()}

    await command(database, add, server=7)
    if stored_before:
        await command(database, add)
    named = await database.write(partial(transact, work=unlocked), SERVER)
    # The connection is used again, by a write that names no server and then by one that names the wrong one.
    unnamed = await command(database, unlocked)
    misnamed = await database.write(partial(transact, work=unlocked), 7)
    await asyncio.gather(database.close(), other.close())
    assert (named, unnamed, misnamed) == ({7}, {7}, set())


async def test_writes_that_name_their_server_take_turns(database):
    await command(database, add)
    purses = await asyncio.gather(*(database.write(partial(transact, work=pay), SERVER) for _ in range(30)))
    assert sorted(purses) == list(range(1, 31))

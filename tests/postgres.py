"""Scratch databases on the server that TEST_POSTGRES_URL names, as `.ci/with-postgres` sets it."""

import os
import secrets
from contextlib import asynccontextmanager

import asyncpg
from sqlalchemy import make_url

SERVER = os.environ.get("TEST_POSTGRES_URL")


@asynccontextmanager
async def scratch_database():
    name, admin = f"test_{secrets.token_hex(8)}", await asyncpg.connect(SERVER)
    await admin.execute(f"CREATE DATABASE {name}")
    try:
        yield make_url(SERVER).set(database=name).render_as_string(hide_password=False)
    finally:
        await admin.execute(f"DROP DATABASE {name} WITH (FORCE)")
        await admin.close()

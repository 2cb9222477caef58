"""Past each limit comes a refusal that names it, within Discord's 3 seconds and under a cap on memory."""

import asyncio
import gzip
import io
import json
import resource
import sqlite3
import zipfile
from contextlib import closing

import psutil
import pytest

from tests.process.fake_discord import Member, Upload
from tests.process.playing import ANA, GM, create, pay
from tests.rules.brp.aria import STATS

pytestmark = pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs Linux")

MIB = 1 << 20
HEADROOM = 150 * MIB
YEAR = 365 * 24


@pytest.fixture
def refusal(discord, bot):
    """The bot may take only so much more memory than it has now."""
    cap = psutil.Process(bot.pid).memory_info().data + HEADROOM
    resource.prlimit(bot.pid, resource.RLIMIT_DATA, (cap, cap))

    async def refused(command, /, by=ANA, **options):
        reply = await discord.slash(by, command, **options)
        assert (reply.private, "title" in reply.data["embeds"][0]) == (True, False), reply.text
        return reply.text

    return refused


def by_hand(host, statement, *values):
    """A short cut to the edge of a limit."""
    with closing(sqlite3.connect(host.database)) as connection, connection:
        connection.execute(statement, values)


async def test_dice(refusal):
    for options, named in [
        ({"dice": "1+" * 500 + "1"}, "1,000 characters"),
        ({"dice": "(" * 33 + "1" + ")" * 33}, "32"),
        ({"dice": "(" * 999}, "32"),
        ({"dice": "d1000001"}, "1,000,000"),
        ({"dice": "10001d6"}, "10,000 dice"),
        ({"dice": "999999999d1000000"}, "10,000 dice"),
        ({"dice": "9000d1000000!>=2"}, "10,000 dice"),
        ({"dice": "9000d1000000rr<=999999"}, "10,000 dice"),
        ({"dice": "201d6", "times": 50}, "10,000 dice"),
        ({"dice": "d6", "times": 51}, "50 times"),
        ({"dice": "d6", "times": 2**53}, "50 times"),
    ]:
        assert named in await refusal("roll", **options)


async def test_names_and_durations(discord, refusal):
    for length in (81, 6000):
        assert "80 characters" in await refusal("character rename", name="x" * length)
    for duration in (f"{100 * YEAR + 1}h", "999999999 years"):
        assert "100 years" in await refusal("rest", duration=duration)
    assert not (await discord.slash(ANA, "rest", duration="100 years")).private


async def test_skills_and_items(host, discord, refusal):
    skills = [f"Q{chr(97 + number // 26)}{chr(97 + number % 26)} 1" for number in range(501)]
    assert "500" in await refusal("character set", stats=", ".join(skills))
    pebbles = json.dumps([{"name": f"Pebble {number}"} for number in range(499)])
    by_hand(host, "UPDATE characters SET sheet = json_set(sheet, '$.items', json(?))", pebbles)
    assert not (await discord.slash(ANA, "item add", name="Rope")).private
    assert "500" in await refusal("item add", name="The last straw")


async def test_characters(host, discord, refusal):
    for number in range(99):
        await create(discord, ANA, f"Aria {number}")
    assert "at most 100 " in await refusal("character create", name="One more", system="brp", stats=STATS)
    by_hand(
        host,
        """INSERT INTO characters (server_id, name, folded_name, system, status, locked, sheet)
        SELECT a.server_id, a.id || 'x' || b.id, a.id || 'x' || b.id, a.system, a.status, a.locked, a.sheet
        FROM characters AS a, characters AS b LIMIT 9899""",
    )
    await create(discord, Member(3), "The last")
    assert "10,000 characters" in await refusal("gm npc", by=GM, name="One more", system="brp", stats=STATS)


def zipped_zeros(megabytes):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as book, book.open("xl/workbook.xml", "w") as part:
        for _ in range(megabytes):
            part.write(bytes(MIB))
    return packed.getvalue()


async def test_files(refusal):
    assert "1 MiB" in await refusal("character import", file=Upload("big.txt", b"x" * (MIB + 1)))
    assert "10 MiB" in await refusal("gm import", by=GM, file=Upload("big.jsonl.gz", b"x" * (10 * MIB + 1)))
    workbook = await asyncio.to_thread(zipped_zeros, 300)
    assert "20 MiB" in await refusal("character import", file=Upload("small.xlsx", workbook))
    header = gzip.compress(b'{"format":"grognard-server","version":1,"settings":{}}\n')
    for filler, named in ((b" ", "MiB"), ((b" " * 1023 + b"\n"), "200 MiB")):
        server = header + gzip.compress(filler * (MIB // len(filler))) * 1000
        assert named in await refusal("gm import", by=GM, file=Upload("small.jsonl.gz", server))


async def test_the_rate_limit_is_30_in_10_seconds_and_spares_autocomplete_and_other_members(host, discord):
    del host.settings["RATE_LIMIT"]
    await host.start()
    await create(discord, GM, "Aria")
    await discord.slash(GM, "character use", name="Aria")
    replies = await asyncio.gather(*(pay(discord, GM) for _ in range(100)))
    assert sum("The limit is 30 commands in 10 seconds" in reply.text for reply in replies) == 72
    assert (await discord.suggest(GM, "check", trait="Spo")).data["choices"][0]["value"] == "Spot"
    assert "28" in (await discord.slash(ANA, "money", character="Aria")).text

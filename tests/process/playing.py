"""A few things that players do. Coins are the change that the tests count, since a purse has no ceiling."""

import re

from tests.process.fake_discord import Member
from tests.rules.brp.aria import STATS

ANA, GM = Member(1), Member(2, gm=True)


async def create(discord, member, name):
    reply = await discord.slash(member, "character create", name=name, system="brp", stats=STATS)
    assert f"{name} is ready" in reply.text, reply.text


def pay(discord, member=ANA):
    return discord.slash(member, "money", amount="1")


def coins_in(reply):
    """The purse that a reply announces."""
    found = re.search(r"(?:Purse:|has) (no|[\d,]+) ", reply.text)
    assert found, reply.text
    return 0 if found[1] == "no" else int(found[1].replace(",", ""))


async def coins(discord, member=ANA):
    return coins_in(await discord.slash(member, "money"))


async def payments_in_history(discord, member=ANA):
    return (await discord.slash(member, "history")).text.count("gains 1 ")

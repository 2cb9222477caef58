import json

import discord
from sqlalchemy import select

from rules.durations import DAY
from storage import privacy, tables
from tests.bot.cogs.test_gm import SENTRY


async def everything(game):
    return await game.database.read(
        lambda connection: {
            name: connection.execute(select(table)).all() for name, table in tables.metadata.tables.items()
        }
    )


async def test_the_export_covers_every_server_and_gives_away_no_secret(aria):
    aria.simulator.add_server("@2")
    await aria.ok("/character create name:Elsewhere system:brp random:yes", by="player1@2")
    await aria.ok(SENTRY, by="gm")
    await aria.ok("/contest Hide against:Sentry their_trait:Sense rolled:47 30")
    await aria.ok("/check Listen character:Aria secret:yes", by="gm")
    await aria.ok("/damage 2 character:Aria", by="gm")
    [message] = (await aria.ok("/privacy export")).messages
    data = json.loads(message.files["grognard-data.json"])
    assert message.private
    assert {each["name"] for each in data["characters"]} == {"Aria", "Elsewhere"}
    headlines = [entry["report"]["headline"] for entry in data["ledger"]]
    assert headlines == ["Aria is ready", "Elsewhere is ready", "Aria wins", "Aria takes 2 damage"]
    assert "78%" not in json.dumps(data)


async def test_deleting_leaves_no_trace_and_spares_everyone_else(aria):
    user_id = str(aria.simulator.members["player1"].id)
    await aria.ok("/character create name:Brand system:brp random:yes")
    await aria.ok("/gm transfer Brand player:player2", by="gm")
    await aria.ok("/fatigue 5", by="player2")
    for name in ("Aria", "Brand"):
        await aria.ok(f"/party join {name}", by="gm")
    await aria.ok("/gm mute player1 duration:1h", by="gm")
    await aria.ok("/gm unmute player1", by="gm")
    await aria.ok("/gm time 1h", by="gm")
    await aria.ok("/privacy delete")
    await aria.press("Delete everything")
    stored = str(await everything(aria))
    assert not [trace for trace in (user_id, "Aria", "player1") if trace in stored]
    await aria.ok("/undo Brand", by="gm")
    assert (await aria.sheet("Brand")).fatigue_spent == 5


async def test_deleting_is_no_way_out_of_a_mute(aria):
    await aria.ok("/gm mute player1 duration:1h", by="gm")
    await aria.ok("/privacy delete")
    await aria.press("Delete everything")
    assert not await aria.character("Aria")
    assert "muted" in await aria.refused("/roll d6")


async def test_a_servers_data_goes_30_days_after_removal_and_never_for_an_outage(aria):
    env, server = aria.simulator.env, aria.simulator.members["gm"].guild.id

    async def left_at(**event):
        env.backend.emit("GUILD_DELETE", {"id": str(server), **event})
        await env.settle()
        return (await everything(aria))["servers"][0].left_at

    async def sweep(now, present=(), served=True):
        return await aria.database.write(lambda connection: privacy.sweep(connection, present, lambda _: served, now))

    assert await left_at(unavailable=True) is None
    assert discord.utils.get(env.bot.guilds, id=server)
    removed = await left_at()
    assert await sweep(removed + 30 * DAY - 1) == []
    assert await sweep(removed + 30 * DAY, served=False) == []
    assert await sweep(removed + 30 * DAY, present=[server]) == []
    assert await sweep(removed + 40 * DAY) == []
    assert await sweep(removed + 70 * DAY) == [server]
    assert [name for name, rows in (await everything(aria)).items() if rows] == ["facts"]

"""The fake Discord's gateway: one session for each shard, which can be dropped and resumed."""

import asyncio
import itertools
from collections import deque
from contextlib import suppress

from aiohttp import web

DISPATCH, HEARTBEAT, IDENTIFY, RESUME, HELLO, HEARTBEAT_ACK = 0, 1, 2, 6, 10, 11


class Session:
    def __init__(self, socket, shard, shards):
        self.socket, self.shard, self.shards = socket, shard, shards
        self._numbers, self._sent = itertools.count(1), deque(maxlen=1000)

    def serves(self, guild_id):
        return (guild_id >> 22) % self.shards == self.shard

    async def dispatch(self, name, data):
        self._sent.append(packet := {"op": DISPATCH, "s": next(self._numbers), "t": name, "d": data})
        with suppress(ConnectionError):  # it is sent again on resuming
            await self.socket.send_json(packet)

    async def resume(self, socket, last):
        self.socket = socket
        for packet in [packet for packet in self._sent if packet["s"] > last]:
            await socket.send_json(packet)
        await self.dispatch("RESUMED", {})


class Gateway:
    def __init__(self, user, guilds):
        """`guilds` holds each server's GUILD_CREATE, by its id."""
        self._user, self._guilds = user, guilds
        self.sessions, self.logins, self.resumes = {}, 0, 0
        self.close_code = None
        """If set, every login is refused with it."""

    def session(self, guild_id):
        return next(session for session in self.sessions.values() if session.serves(guild_id))

    async def drop(self):
        for session in self.sessions.values():
            await session.socket.close(code=4000)

    async def handle(self, request):
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        await socket.send_json({"op": HELLO, "d": {"heartbeat_interval": 41250}})
        async for frame in socket:
            packet = frame.json()
            if packet["op"] == HEARTBEAT:  # an instant answer would beat discord.py's note of when it asked
                await asyncio.sleep(0.05)
                with suppress(ConnectionError):
                    await socket.send_json({"op": HEARTBEAT_ACK})
            elif packet["op"] == IDENTIFY and self.close_code:
                await socket.close(code=self.close_code)
            elif packet["op"] == IDENTIFY:
                await self._log_in(Session(socket, *packet["d"].get("shard", (0, 1))), request.url)
            elif packet["op"] == RESUME:
                self.resumes += 1
                await self.sessions[int(packet["d"]["session_id"])].resume(socket, packet["d"]["seq"])
        return socket

    async def _log_in(self, session, url):
        ready = {"user": self._user, "guilds": [], "shard": [session.shard, session.shards]}
        resuming = {"session_id": str(session.shard), "resume_gateway_url": str(url.with_scheme("ws").with_query(None))}
        await session.dispatch("READY", ready | resuming)
        for guild_id, guild in self._guilds.items():
            if session.serves(guild_id):
                await session.dispatch("GUILD_CREATE", guild)
        self.sessions[session.shard] = session
        self.logins += 1

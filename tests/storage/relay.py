"""A cable to the test's PostgreSQL server that can be pulled out."""

import asyncio
from contextlib import suppress

from sqlalchemy import make_url


class Relay:
    def __init__(self, url):
        self._server, self._ends = make_url(url), set()
        self._plugged, self.cut_after = True, None
        """Once the bytes `cut_after` have gone to the server, no answer gets back."""

    async def __aenter__(self):
        self._listener = await asyncio.start_server(self._connect, "127.0.0.1", 0)
        here = self._server.set(
            host="127.0.0.1", port=self._listener.sockets[0].getsockname()[1], query={"ssl": "disable"}
        )
        self.url = here.render_as_string(hide_password=False)
        return self

    async def __aexit__(self, *_):
        self.unplug()
        self._listener.close()

    def plug_in(self):
        self._plugged = True

    def unplug(self):
        self._plugged = False
        while self._ends:
            self._ends.pop().close()

    async def _connect(self, from_client, to_client):
        if not self._plugged:
            to_client.close()
            return
        from_server, to_server = await asyncio.open_connection(self._server.host, self._server.port)
        self._ends |= {to_client, to_server}
        await asyncio.gather(self._carry(from_client, to_server), self._carry(from_server, to_client))

    async def _carry(self, reader, writer):
        with suppress(ConnectionError):
            while data := await reader.read(1 << 16):
                writer.write(data)
                if self.cut_after and self.cut_after in data:
                    self.cut_after = None
                    self.unplug()
        writer.close()

"""Python runs this as a bot under test starts. It aims discord.py at the fake, and blocks every other address."""

import os
import sys

_LOOKUPS = {"socket.getaddrinfo", "socket.gethostbyname"}
_WATCHED = _LOOKUPS | {"socket.connect", "socket.sendto"}


def _guard(event, arguments):
    if event in _WATCHED:
        host = arguments[0] if event in _LOOKUPS else arguments[1][0] if isinstance(arguments[1], tuple) else None
        if host not in (None, "127.0.0.1", "localhost"):
            raise PermissionError(f"a bot under test may not reach {host!r}")


try:
    sys.addaudithook(_guard)
    import discord
    import yarl

    _url = os.environ["FAKE_DISCORD_URL"]
    discord.http.Route.BASE, discord.Asset.BASE = f"{_url}/api/v10", f"{_url}/cdn"
    discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(f"{_url}/gateway").with_scheme("ws")
except BaseException as error:  # noqa: BLE001 (Python would only warn, and a bot that isn't redirected must not start)
    print(f"discord.py can't be redirected: {error!r}", file=sys.stderr, flush=True)
    os._exit(97)

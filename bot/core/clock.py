"""Telling an interaction's age by Discord's clock, which the host's need not match."""

import time
from collections.abc import Callable
from email.utils import parsedate_to_datetime

import aiohttp
import discord

DEADLINE = 3
"""Seconds in which Discord takes an acknowledgement."""


class DiscordClock:
    """The date on Discord's first answer sets it, to the second. The ids of interactions then refine it."""

    def __init__(self, ticks: Callable[[], float] = time.monotonic) -> None:
        self._ticks = ticks
        self._ahead: float | None = None

    def trace(self) -> aiohttp.TraceConfig:
        """For the HTTP session whose answers set the clock."""

        async def answered(session: aiohttp.ClientSession, _: object, request: aiohttp.TraceRequestEndParams) -> None:
            if self._ahead is None and (date := request.response.headers.get("Date")):
                self.set(parsedate_to_datetime(date).timestamp())
                session.trace_configs.remove(tracing)  # tracing adds a tenth to the cost of every request

        tracing = aiohttp.TraceConfig()
        tracing.on_request_end.append(answered)
        return tracing

    def set(self, now: float) -> None:
        self._ahead = now - self._ticks()

    def age(self, interaction_id: int) -> float:
        """In seconds. A clock that was never set, as on a simulated Discord, takes everything for new."""
        if self._ahead is None:
            return 0
        age = self._ticks() + self._ahead - (made := _made(interaction_id))
        if age < 0:  # nothing arrives before it is made, so the clock was slow
            self.set(made)
        return max(age, 0)

    def was_in_time(self, interaction_id: int, age: float) -> None:
        """Discord took an acknowledgement sent at this age. Past the deadline, that shows the clock to be fast."""
        if age > DEADLINE:
            self.set(_made(interaction_id))


def _made(snowflake: int) -> float:
    return discord.utils.snowflake_time(snowflake).timestamp()

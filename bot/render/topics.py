"""A topic of /rules as a message."""

from collections.abc import Sequence
from itertools import zip_longest

import discord

from bot.render import embeds, text
from rules.report import Topic


def embed(topic: Topic, headline: str) -> discord.Embed:
    lines = [text.escape(line) for line in topic.lines]
    if topic.table:
        room = embeds.DESCRIPTION - text.length("\n".join(lines)) - 20  # so that the block is always closed
        lines.append(f"```\n{text.fit(columns(topic.table), max(room, 30))}\n```")
    return embeds.embed(headline, lines, footer=topic.source)


def columns(table: Sequence[Sequence[str]]) -> list[str]:
    """Rows lined up for a code block, which is the only table that Discord has. A rule stands under the header."""
    widths = [max(map(len, column)) for column in zip_longest(*table, fillvalue="")]
    header, *rows = table
    return [
        "  ".join(map(str.ljust, row, widths)).rstrip().replace("`", "'")
        for row in (header, ["-" * width for width in widths], *rows)
    ]

"""Discord messages, drawn in a terminal."""

import re
import time
from collections.abc import Mapping

from rich.console import Console, Group
from rich.panel import Panel
from rich.style import Style
from rich.text import Text

from bot.terminal.screen import Message, without_mentions
from rules import durations

WIDEST = 72
_TOKEN = re.compile(
    r"\\(?P<plain>.)|(?P<mark>\*\*|~~)|<(?P<sign>@&?|#)(?P<id>\d+)>|<t:(?P<time>\d+):R>|\u200b|(?P<other>[^\\*~<\u200b]+|.)"
)


class Artist:
    def __init__(self, console: Console, mentions: Mapping[int, str]) -> None:
        self._console, self._mentions = console, mentions

    def draw(self, message: Message, taken: int = 0) -> None:
        """The first `taken` numbers belong to a later message's controls, so these go by their labels alone."""
        embed = message.embed
        parts = [self._text(embed["title"], "bold")] if "title" in embed else []
        parts += [self._text(embed["description"])] if "description" in embed else []
        for field in embed.get("fields", ()):
            parts += [Text(), self._text(field["name"], "bold underline"), self._text(field["value"])]
        parts += [Text(embed["footer"]["text"], "dim")] if "footer" in embed else []
        parts += [
            Text(f"Attached: {name} ({len(data):,} bytes). Type save to keep it.")
            for name, data in message.files.items()
        ]
        notes = (
            "only you can see this" if message.private else "",
            "edited" if message.edited else "",
            f"#{message.channel}" if message.channel != "table" else "",
        )
        panel = Panel(
            Group(*parts),
            border_style=f"#{embed.get('color', 0x888888):06x}",
            subtitle=Text(" · ".join(filter(None, notes)), "dim") or None,
            subtitle_align="right",
            width=min(WIDEST, self._console.width),
        )
        self._console.print(panel)
        if message.pressables:
            self._console.print(self._controls(message, taken), width=min(WIDEST, self._console.width))

    def _controls(self, message: Message, taken: int) -> Text:
        text, menu = Text(), ""
        for number, each in enumerate(message.pressables, 1):
            if each.menu != menu:
                menu = each.menu
                text.append(("\n" if text else "") + (f"{menu}\n" if menu else ""), "dim")
            text.append(f"[{number} {each.label}]" if number > taken else f"[{each.label}]", "cyan")
            text.append(f" {each.note}\n" if each.note else " ", "dim")
        text.rstrip()
        return text

    def _text(self, markdown: str, style: str = "") -> Text:
        lines, in_block = [], False
        for line in without_mentions(markdown).split("\n"):
            if line == "```":
                in_block = not in_block
            else:
                lines.append(Text(line) if in_block else self._line(line))
        return Text("\n", style).join(lines)

    def _line(self, line: str) -> Text:
        text, marks = Text(style="dim" if line.startswith("-# ") else ""), set[str]()
        for token in _TOKEN.finditer(line.removeprefix("-# ")):
            if token["mark"]:
                marks ^= {token["mark"]}
                if token["mark"] == "~~" and not self._console.is_terminal:
                    text.append("~")  # a pipe can't strike text out
            elif token["id"]:
                text.append(token["sign"][0] + self._mentions.get(int(token["id"]), "someone"), "blue")
            elif token["time"]:
                text.append(_ago(int(time.time()) - int(token["time"])))
            else:
                text.append(
                    token["plain"] or token["other"] or "", Style(bold="**" in marks or None, strike="~~" in marks)
                )
        return text


def _ago(seconds: int) -> str:
    return "just now" if seconds < durations.MINUTE else " ".join(durations.show(seconds).split()[:2]) + " ago"

import io
import os
import subprocess
import sys
from pathlib import Path

import pytest
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document
from rich.console import Console

from bot.terminal import lines
from bot.terminal.completion import LineCompleter
from bot.terminal.shell import Shell
from tests.rules.brp.aria import STATS


def grognard(home, script, *arguments):
    environment = {
        "HOME": str(home),
        "PYTHONPATH": str(Path(__file__).parents[3]),
        "PYTHONUTF8": "1",
        "PATH": os.defpath,
    }
    command = [sys.executable, "-m", "bot", *arguments]
    return subprocess.run(
        command, input=script, capture_output=True, encoding="utf-8", env=environment, cwd=home, check=False
    )


def test_with_no_token_the_bot_plays_a_pipe_and_remembers_it(tmp_path):
    first = grognard(tmp_path, "example\ngm /damage 3 character:Aria\n")
    assert (first.returncode, first.stderr) == (0, "")
    assert "DISCORD_TOKEN" in first.stdout
    second = grognard(tmp_path, "/damage 1\n/sheet\npress All skills\n/nonsense\n", "play")
    assert all(part in second.stdout for part in ("HP 10/14", "Climb 40%", "no command /nonsense"))
    assert second.returncode == 1


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("First Aid rolled:9", {"trait": "First Aid", "rolled": "9"}),
        ("rolled=8 9 trait: Tactics: Land", {"rolled": "8 9", "trait": "Tactics: Land"}),
        ('trait:"a rolled:b"', {"trait": "a rolled:b"}),
    ],
)
def test_options_are_split_at_their_names(text, options):
    assert lines.options(text, ["trait", "rolled"]) == options


@pytest.mark.parametrize(
    ("text", "offered"),
    [("/chec", "/check "), ("/check tr", "trait:"), ("/check trait:fir", "First Aid"), ("/roll d6 secret:t", "true")],
)
async def test_completion(aria, text, offered):
    completer = LineCompleter(aria.simulator, lambda: "player1", [])
    assert offered in [each.text async for each in completer.get_completions_async(Document(text), CompleteEvent())]


async def test_a_number_is_drawn_only_on_the_control_that_it_would_press(aria):
    await aria.ok(f"/character create name:Brand system:brp stats:{STATS}", by="player2")
    for line in ("/combat start", "/combat add Aria", "/combat add Brand", "/combat next"):
        await aria.ok(line, by="gm")
    shell = Shell(aria.simulator, Console(file=(drawn := io.StringIO()), width=200))
    await shell.play("/attack Brand rolled:20")
    defences, tracker = drawn.getvalue().split("╭")[1:3]
    assert ("[Dodge" in defences, "[1 " in defences, "[1 " in tracker) == (True, False, True)

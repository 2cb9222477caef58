"""docs/library.md, held against the library."""

import re
import subprocess
import sys
from pathlib import Path

from bot.core import pipeline

ROOT = Path(__file__).parents[1]
PAGE = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")


def block(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


def names_in_row(title):
    return set(re.findall(r"`(\w+)`", re.search(rf"^\| {title}[^|]*\|(.*)", PAGE, re.MULTILINE)[1]))


def test_the_example_prints_what_the_page_says_and_needs_no_discord():
    program = block("python") + "import sys\nassert not {'discord', 'sqlalchemy', 'bot'} & sys.modules.keys()"
    run = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, check=False)
    assert (run.stderr, run.stdout) == ("", block("text"))


def test_the_page_lists_the_core_modules():
    modules = {path.stem for path in ROOT.glob("rules/*.py")} - {"__init__", "moved", "released"}
    assert names_in_row("The modules directly under") == modules


def test_the_cog_helpers_that_it_names_exist():
    assert names_in_row("The cog helpers") <= vars(pipeline).keys()

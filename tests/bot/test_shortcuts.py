"""Each short cut that is taken for speed gives what the long way would."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.render import text
from rules import names
from rules.dice.rolling import STRIKE
from rules.errors import Refusal
from tests.rules.brp.aria import STATS

CAST = ("Aria", "Ariadne", "Bo (Ar)", "Sir Ari", "Bold Otto", "Cade 100%", "Cade 1000", "Dara (the Red)")


@given(st.text(f"\\*_~`|<@#:/]()>-. \n1a{STRIKE}", max_size=4) | st.just("@here"))
def test_text_that_is_passed_over_needed_no_escaping(typed):
    quickly = text.escape(typed)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(text, "_SUSPECT", re.compile(""))
        assert quickly == text.escape(typed)


async def test_part_of_a_name_finds_what_it_would_among_all_the_names(game):
    for name in CAST:
        await game.ok(f"/character create name:{name} system:brp stats:{STATS}")
    for typed in ("ar", "ari", "ariad", "bo", "bol", "sa", "the red", "cade 100", "cade 1%", "arya", "red"):
        try:
            expected = names.find(typed, sorted(CAST), "character")
        except Refusal as refusal:
            expected = str(refusal)
        seen = await game(f"/sheet {typed}")
        assert (seen.text if seen.refused else seen.headline) == expected

"""A sheet's portrait, colour and notes."""

import pytest

from bot.render import sheets
from bot.terminal.screen import unmarked
from rules.brp import BRP
from rules.brp.sheet import BrpRules
from rules.sheet import Profile
from storage.records import Character
from tests.rules.brp.aria import ARIA

LINK = "https://example.com/aria.png"


async def test_a_sheet_wears_its_portrait_and_colour_until_they_are_removed(aria):
    await aria.ok(f"/character style portrait:{LINK} colour:#A0f")
    embed = (await aria.ok("/sheet Aria", by="player2")).messages[0].embed
    assert (embed["thumbnail"]["url"], embed["color"]) == (LINK, 0xAA00FF)
    assert (await aria.ok("/character style portrait:None")).headline == "Aria: portrait removed"
    assert (await aria.sheet("Aria")).profile == Profile(colour="#aa00ff")
    await aria.ok("/undo")
    assert (await aria.sheet("Aria")).profile.portrait == LINK


async def test_a_link_is_stored_as_discord_needs_it(aria):
    await aria.ok("/character style portrait:<HTTPS://Example.com/Zoë at sea.png> colour:Gray")
    expected = Profile(portrait="https://example.com/Zo%C3%AB%20at%20sea.png", colour="#808080")
    assert (await aria.sheet("Aria")).profile == expected


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("portrait:aria.png", "link to a picture"),
        ("portrait:http://example.com/a.png", "https"),
        ("portrait:https://me:secret@example.com/a.png", "link to a picture"),
        (f"portrait:{LINK}{'x' * 1000}", "1,000"),
        ("colour:#12345", "not a colour"),
        ("", "Give a portrait"),
    ],
    ids=lambda value: value[:30],
)
async def test_what_is_no_portrait_or_colour(aria, options, cause):
    assert cause in await aria.refused(f"/character style {options}")


async def test_notes_are_added_to_and_edited_in_a_form(aria):
    await aria.ok("/character notes add:Owes the **ferryman** 3 coins")
    await aria.ok("/character notes add:Afraid of geese")
    [box] = (await aria("/character notes")).form
    assert box.default == "Owes the **ferryman** 3 coins\nAfraid of geese"
    await aria.fill(notes="Paid up\n\n# @everyone")
    page = await aria.press("Notes", on=await aria.ok("/sheet"))
    assert "Paid up\n\n# @everyone" in page.text
    await aria("/character notes")
    assert (await aria.fill(notes="")).headline == "Aria: notes removed"
    assert "Notes" not in (await aria.ok("/sheet")).labels


async def test_only_the_owner_writes_notes_and_within_the_limit(aria):
    assert "isn't yours" in await aria.refused("/character notes character:Aria", by="player2")
    assert "2,000" in await aria.refused(f"/character notes add:{'x' * 2001}")


@pytest.mark.parametrize("letter", ["*", "🎲", "x"])
def test_the_longest_notes_are_shown_whole(letter):
    character = Character(1, 1, BRP, ARIA.but(profile=Profile(notes=letter * 2000)))
    pages = {(e := sheets.sheet(character, BrpRules(), 1, place).embed).footer.text: e for place in range(6)}
    shown = [field.value for title, embed in pages.items() if "Notes" in title for field in embed.fields]
    assert unmarked("".join(shown)).count(letter) == 2000


def test_a_glimpse_of_an_npc_has_the_portrait_and_not_the_notes():
    npc = Character(1, None, BRP, ARIA.but(profile=Profile(portrait=LINK, notes="The traitor")))
    embed = sheets.glimpse(npc, BrpRules()).embed
    assert embed.thumbnail.url == LINK
    assert "traitor" not in str(embed.to_dict())

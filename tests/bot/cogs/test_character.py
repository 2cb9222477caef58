async def test_the_newest_character_is_active_until_another_is_chosen(aria):
    await aria.ok("/character create name:Brand system:brp random:yes")
    assert (await aria.ok("/sheet")).headline == "Brand"
    await aria.ok("/character use ar")
    assert (await aria.ok("/sheet player:player1", by="player2")).headline == "Aria"
    assert (await aria.simulator.right_click("player2", "player1")).headline == "Aria"
    assert "Aria · Basic Roleplaying · active" in (await aria.ok("/character list")).text


async def test_a_server_can_have_a_default_system(game):
    assert "which system" in await game.refused("/character create name:Brand random:yes")
    await game.ok("/gm settings default system value:brp", by="gm")
    await game.ok("/character create name:Brand random:yes")


async def test_set_shows_what_changed_and_what_it_could_not_read(aria):
    text = (await aria.ok("/character set Spot 50, CON 17, whatever")).text
    assert all(part in text for part in ("Spot 45 → 50", "HP 15/15", "Not understood: whatever"))


async def test_rename_retire_and_restore(aria):
    await aria.ok("/character rename Aria Vane")
    await aria.ok("/character retire")
    assert "retired" in await aria.refused("/check spot character:Aria Vane")
    await aria.ok("/character restore Aria Vane")
    assert "Aria Vane" in (await aria.ok("/check spot")).headline


async def test_delete_asks_first_frees_the_name_and_can_be_undone(aria):
    await aria.ok("/character delete")
    assert await aria.character("Aria")
    await aria.press("Delete")
    assert not await aria.character("Aria")
    await aria.ok("/undo")
    assert (await aria.sheet("Aria")).skills["Spot"] == 45


async def test_another_reader_turns_pages_on_a_copy_of_their_own(aria):
    sheet = await aria.ok("/sheet")
    copy = await aria.press("All skills", by="player2", on=sheet)
    assert copy.private
    turned = await aria.press("All skills", on=sheet)
    assert turned.messages[0].edited
    assert "Climb 40%" in turned.text


async def test_another_server_sees_nothing(aria):
    aria.simulator.add_server("@2")
    assert "no character called" in await aria.refused("/sheet Aria", by="gm@2")
    assert "no active character" in await aria.refused("/sheet", by="player1@2")

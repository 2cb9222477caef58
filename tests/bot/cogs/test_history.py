import pytest


async def test_undo_restores_what_was_there_and_not_the_inverse_sum(aria):
    await aria.ok("/damage 2")
    before = await aria.sheet("Aria")
    await aria.ok("/heal 9")
    assert "HP 12/14" in (await aria.ok("/undo")).text
    assert await aria.sheet("Aria") == before
    assert "HP 14/14" in (await aria.ok("/undo")).text


async def test_a_player_undoes_only_their_own_last_change_without_dice(aria):
    await aria.ok("/damage 1d4")
    assert "rolled dice" in await aria.refused("/undo")
    await aria.ok("/fatigue 1")
    await aria.ok("/fatigue 2 character:Aria", by="gm")
    assert "latest first" in await aria.refused("/undo")
    assert "wasn't yours" in await aria.refused("/undo Aria")
    for _ in range(3):
        await aria.ok("/undo Aria", by="gm")
    sheet = await aria.sheet("Aria")
    assert (sheet.hit_points, sheet.fatigue_points) == (14, 26)


async def test_a_secret_roll_leaks_nowhere(aria):
    before = await aria.sheet("Aria")
    assert (await aria.ok("/check spot character:Aria secret:yes rolled:1", by="gm")).private
    assert await aria.sheet("Aria") == before
    assert "Spot" not in (await aria.ok("/history")).text
    history = await aria.ok("/history Aria", by="gm")
    assert history.private
    assert "Critical" in history.text


async def test_history_pages_back_and_shows_the_working(aria):
    for _ in range(10):
        await aria.ok("/fatigue 1")
    assert "Aria is ready" not in (await aria.ok("/history")).text
    assert "Aria is ready" in (await aria.press("Older")).text
    assert "STR 12" in (await aria.press("Aria is ready")).text


@pytest.fixture
async def attacked(aria):
    """The Orc, with no damage modifier and a tick already, has hit Aria, who has yet to defend."""
    await aria.ok("/gm npc name:Orc system:brp stats:STR 9 CON 9 SIZ 9 INT 9 POW 9 DEX 9 CHA 9, Brawl 60", by="gm")
    await aria.ok("/check Brawl character:Orc rolled:40", by="gm")
    await aria.ok("/attack Aria character:Orc rolled:40", by="gm")
    return aria


async def test_undo_takes_back_the_blow_and_then_the_attack(attacked):
    assert "HP 12/14" in (await attacked.ok("/answer No defence rolled:2")).text
    assert "HP 14/14" in (await attacked.ok("/undo", by="gm")).text
    assert "HP 11/14" in (await attacked.ok("/answer No defence rolled:3")).text
    await attacked.ok("/undo", by="gm")
    assert "attacks" in (await attacked.ok("/undo", by="gm")).headline
    assert "No button" in await attacked.refused("/answer Dodge")


async def test_a_renamed_defender_is_still_the_defender(attacked):
    await attacked.ok("/character rename Vane")
    await attacked.ok("/answer No defence rolled:2")
    assert ((await attacked.sheet("Vane")).hit_points, (await attacked.sheet("Orc")).hit_points) == (12, 9)


async def test_undo_does_not_reach_past_a_setting(aria):
    await aria.ok("/damage 2 character:Aria", by="gm")
    await aria.ok("/gm settings approval value:on", by="gm")
    assert "by hand" in await aria.refused("/undo", by="gm")
    assert "HP 14/14" in (await aria.ok("/undo Aria", by="gm")).text

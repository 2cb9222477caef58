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

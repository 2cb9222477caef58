import pytest

from tests.rules.brp.aria import STATS


async def test_a_roll_shows_its_dice_and_ends_its_headline_with_the_total(game):
    seen = await game.ok("/roll dice:4d6kh3+2 rolled:1 4 5 6")
    assert seen.headline == "4d6kh3+2: 17"
    assert "[~~1~~, 4, 5, 6]" in seen.text
    assert "entered by hand" in seen.text


async def test_a_roll_works_in_a_direct_message(game):
    result = await game.simulator.members["player1"].user.slash("roll", dice="2d6", rolled="3 4")
    assert result.response.embeds[0].title == "2d6: 7"


async def test_a_roll_uses_the_active_characters_traits(aria):
    assert (await aria.ok("/roll 1d20+{str} rolled:5")).headline.endswith(": 17")
    assert "active character" in await aria.refused("/roll 1d20+{str}", by="player2")


async def test_repeats_share_one_budget_of_dice(game):
    assert (await game.ok("/roll 500d1 times:20")).headline.endswith("10,000")
    assert "10,000" in await game.refused("/roll 500d1 times:21")
    assert "50" in await game.refused("/roll d6 times:51")


async def test_an_adventure(aria):
    assert (await aria.ok("/check spot rolled:9")).headline == "Special: Aria's Spot"
    await aria.ok("/item add soft leather equip:yes")
    assert "HP 11/14" in (await aria.ok("/damage 4")).text
    assert "HP 12/14" in (await aria.ok("/heal 1")).text
    assert "FP 21/26" in (await aria.ok("/fatigue 5")).text
    assert "FP 24/26" in (await aria.ok("/rest 3 min")).text
    assert "Spot" in (await aria.ok("/xp show")).text
    await aria.ok("/gm settings gain die value:10", by="gm")
    assert "45% → 54%" in (await aria.ok("/xp roll rolled:38 9")).text
    await aria.restart()
    assert "HP 12/14" in (await aria.ok("/sheet aria", by="player2")).text


async def test_surplus_dice_change_nothing(aria):
    assert "Left over: 4" in await aria.refused("/check spot rolled:9 4")
    assert (await aria.sheet("Aria")).ticks == ()


async def test_a_server_can_keep_rolled_to_gms(aria):
    await aria.ok("/gm settings rolled value:on", by="gm")
    assert "only GMs" in await aria.refused("/check spot rolled:9")
    await aria.ok("/check spot character:Aria rolled:9", by="gm")


async def test_only_the_player_or_a_gm_changes_a_character(aria):
    assert "isn't yours" in await aria.refused("/damage 1 character:Aria", by="player3")
    assert "Manage Server" in await aria.refused("/gm role Referee", by="player3")
    await aria.ok("/gm role Referee", by="gm")
    assert "HP 13/14" in (await aria.ok("/damage 1 character:Aria", by="player3")).text
    assert "Manage Server" in await aria.refused("/gm role Manager", by="player3")


async def test_first_aid_on_another_players_character_asks_them(aria):
    await aria.ok("/damage 5")
    await aria.ok("/character create name:Brand system:brp random:yes", by="player2")
    offer = await aria.ok("/brp firstaid patient:Aria", by="player2")
    assert (await aria.press("Accept", by="player2")).refused
    await aria.restart()
    assert "HP 11/14" in (await aria.press("Accept", on=offer, dice=[30, 2])).text
    assert (await aria.sheet("Brand")).ticks == ("First Aid",)


async def test_autocomplete_follows_the_character(aria):
    assert await aria.suggestions("/check trait:fir") == ["First Aid"]
    assert await aria.suggestions("/damage amount:1 kind:fi") == ["firearm"]
    assert await aria.suggestions("/damage amount:1 character:") == ["Aria"]
    assert await aria.suggestions("/damage amount:1 character:", by="player2") == []
    assert await aria.suggestions("/sheet character:ri", by="player2") == ["Aria"]
    assert await aria.suggestions("/check trait:fir", by="player2") == []


async def test_items_and_money(aria):
    await aria.ok("/item add Dagger quantity:2")
    await aria.ok("/item equip dag")
    await aria.ok("/money 30")
    assert "5 coins short" in await aria.refused("/money -35")
    assert "Equipped\nDagger ×2" in (await aria.ok("/item list")).text
    assert "Damage 1d6" in (await aria.ok("/item set dag stats:Damage 1d6")).text
    await aria.ok("/item remove dag")
    assert (await aria.sheet("Aria")).items == ()


async def test_help_explains_any_command(game):
    assert "amount: A number or dice" in (await game.ok("/help damage")).text
    assert "/character create" in (await game.ok("/help")).text


@pytest.mark.parametrize("goblins", [2, 30])
async def test_ones_own_character_is_suggested_first_however_many_names_come_before_it(game, goblins):
    await game.ok(f"/character create name:Grim system:brp stats:{STATS}")
    for count, name in ((min(goblins, 20), "Gnoll"), (max(goblins - 20, 1), "Goblin")):
        await game.ok(f"/gm npc name:{name} system:brp count:{count} stats:{STATS}", by="gm")
    assert (await game.suggestions("/sheet character:g"))[:2] == ["Grim", "Gnoll 1"]

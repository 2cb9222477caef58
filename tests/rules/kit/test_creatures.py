"""A creature's row: its figures, its attacks, and the sheet that it makes."""

import pytest
from pydantic import Field

from rules.errors import Refusal
from rules.kit import creatures
from rules.kit.compendium import Kind
from rules.kit.creatures import Attack, Creature, Creatures, Spread
from rules.kit.evening import Encounter
from rules.kit.working import Worked
from rules.report import Section
from rules.sheet import Nature
from tests.rules.kit.wren import GEAR, WREN, at
from tests.rules.scripts import ScriptedDice


class Beast(Creature):
    life: creatures.Figure = None
    wits: creatures.Figure = Field(default=None, title="INT")


def build(name, beast, figures, scene):
    return Worked(WREN.but(name=name, life=figures["Life"], nature=beast.nature(("Life", "INT"))), ["Built."])


BEASTS = Creatures(kind=Kind("creature", Beast, ()), gear=GEAR, build=build)
TROLL = {"life": "2d6+6", "attacks": "Claw 40% 1d6", "regeneration": "1d3", "abilities": "Keen nose; Fears fire"}


def row(**cells):
    return BEASTS.kind.read({"name": "Troll", **cells})


@pytest.mark.parametrize(
    ("printed", "average", "script", "rolled"),
    [
        ("13", 13, "", 13),
        ("0", 0, "", 0),
        ("10-11", 11, "d2: 2", 11),  # 10½, rounded up
        ("10–12", 11, "d3: 3", 12),
        ("d6", 4, "d6: 2", 2),
        ("2D6 + 6", 13, "d6: 1 2", 9),
        ("3d6x2", 21, "d6: 1 2 4", 14),
        ("3d6x1.5", 16, "d6: 1 2 4", 11),  # 15¾ and 10½
        ("4d8+11 (26)", 26, "d8: 1 1 1 1", 15),
        ("1d4-5", 0, "d4: 4", 0),
        ("3d1", 3, "", 3),
    ],
)
def test_a_figure_is_averaged_or_rolled(printed, average, script, rolled):
    spread = Spread.read(printed)
    assert (spread.average, spread.roll(ScriptedDice(script))) == (average, rolled)


@pytest.mark.parametrize("printed", [None, "None", "—"])
def test_a_figure_may_be_lacking(printed):
    assert Spread.read(printed) is None


@pytest.mark.parametrize(
    ("written", "attack"),
    [
        ("Bite 50% 1D8 Bleeding, (close)", ("Bite", 50, "1d8", ("bleeding", "close"))),
        ("Tail slap: −1, 1d6+6", ("Tail slap", -1, "1d6+6", ())),
    ],
)
def test_an_attack_is_a_name_a_rating_damage_and_words(written, attack):
    assert Attack.read(written) == attack


@pytest.mark.parametrize(
    ("cells", "why"),
    [
        ({"life": "12-10"}, "a range such as 10-12"),
        ({"attacks": "Bite 50 1d8; bite 40 1d6"}, "two attacks have the same name"),
        ({"attacks": "x" * 50}, f"“{'x' * 40}” is no attack"),
        ({"skills": f"Dodge 35, {'x' * 50}, Hide"}, f"“{'x' * 40}” has none"),
        ({"regeneration": "fast"}, "a number or dice"),
    ],
)
def test_a_faulty_row_is_refused(cells, why):
    with pytest.raises(Refusal, match=why):
        row(**cells)


@pytest.mark.parametrize("field", ["attacks", "gear", "abilities"])
def test_a_row_lists_at_most_twenty(field):
    listed = [f"{letter} 5 1d4" for letter in "abcdefghijklmnopqrstu"]
    assert len(getattr(row(**{field: ";".join(listed[:20])}), field)) == 20
    with pytest.raises(Refusal, match="at most 20"):
        row(**{field: ";".join(listed)})


def test_a_creature_has_its_averages_and_holds_its_gear():
    outcome = BEASTS.make("Grond", row(**TROLL, gear="Dagger, Leather", source="§9"), at())
    assert (outcome.report.headline, outcome.sheet.life) == ("Grond is ready", 13)
    assert [(item.name, item.equipped) for item in outcome.sheet.items] == [("Dagger", True), ("Leather", True)]
    facts = ["Lacks: INT", "Heals each round: 1d3", "For the GM to apply: Keen nose; Fears fire"]
    assert outcome.report.working == ["Troll (§9), of average figures", "Built.", "Attack: Claw 40% 1d6", *facts]
    assert creatures.sections(outcome.sheet) == [Section("Troll", facts)]


def test_a_varied_creature_is_rolled():
    outcome = BEASTS.make("Grond", row(life="2d6+6", wits="3"), at("d6: 6 5"), varied=True)
    assert (outcome.sheet.life, outcome.report.working) == (17, ["Troll (homebrew), rolled", "Built."])
    assert creatures.sections(outcome.sheet) == creatures.sections(WREN) == []


def test_a_creature_that_is_given_a_characteristic_no_longer_lacks_it():
    wight = WREN.but(nature=Nature(name="Wight", lacks=("CON", "INT")))
    assert creatures.gaining(wight, "INT").nature.lacks == ("CON",)
    assert (creatures.gaining(wight, "STR") is wight, creatures.gaining(WREN, "STR") is WREN) == (True, True)


@pytest.mark.parametrize(
    ("regeneration", "rounds", "hurt", "script", "healed"),
    [
        ("1d3", 2, 9, "d3: 1 3", 4),
        ("1d3", 9, 4, "d3: 1 3", 4),  # no die is thrown once it is whole
        ("1d3", 9, 4, "d3: 3 3", 4),
        ("2", 3, 9, "", 6),
        ("1d3", 9, 0, "", 0),
        ("", 9, 9, "", 0),
    ],
)
def test_regeneration_heals_each_round_until_whole(regeneration, rounds, hurt, script, healed):
    troll = WREN.but(nature=Nature(name="Troll", regeneration=regeneration))
    assert creatures.regenerated(troll, rounds, hurt, ScriptedDice(script)) == healed


@pytest.mark.parametrize(
    ("cells", "heroes", "foes"),
    [({}, 3, 3), ({"per_hero": "½"}, 3, 2), ({"per_hero": "10"}, 1, 10), ({"per_hero": "7"}, 3, 20)],
)
def test_an_encounter_grows_with_the_party_up_to_twenty(cells, heroes, foes):
    assert Encounter(name="Ambush", creature="Troll", **cells).count(heroes) == foes


@pytest.mark.parametrize("per_hero", ["0", "10.5"])
def test_an_encounter_has_some_foes_and_at_most_ten_for_each_hero(per_hero):
    with pytest.raises(ValueError, match="per_hero"):
        Encounter(name="Ambush", creature="Troll", per_hero=per_hero)


def test_a_row_can_be_made_from_anothers_figures():
    assert Beast(name="Troll", life=row(life="2d6").life) == row(life="2d6")

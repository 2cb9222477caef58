"""How a sheet reads."""

import pytest

from rules.brp import BRP
from rules.brp.gear.items import GEAR
from rules.brp.states import Dose, Hold, Illness, Mount, Round, Wound
from tests.rules.brp.aria import ARIA, at, typed
from tests.rules.brp.duelling import armed
from tests.rules.brp.patients import creature, under, wounded

BLEEDING = Wound(damage=2, bleeding="now")


def sections(sheet, page=0, **rules):
    return {section.title: section for section in BRP.pages(sheet, at(**rules).rules)[page].sections}


@pytest.mark.parametrize(
    ("sheet", "conditions"),
    [
        (ARIA, []),
        (wounded(3).but(dead=True), ["Dead"]),
        (wounded(14).timed(dying=13), ["Dying: dead in 2 rounds unless HP reach 1", "Wounds: 14"]),
        (ARIA.timed(unconscious=3600), ["Unconscious for 1 hour"]),
        (wounded(2, Wound(damage=7, major=True)).timed(fading=60), ["Passes out in 5 rounds", "Wounds: 2, 7 (major)"]),
        (wounded(BLEEDING, BLEEDING), ["Wounds: 2, 2", "Bleeding: 2 HP a round"]),
        (wounded(BLEEDING).but(held=2), ["Wounds: 2", "Bleeding: held, round 2 of 5"]),
        (typed("FP 0/26"), []),
        (typed("FP -1/26"), ["Fatigued: −1% on rolls"]),
        (typed("PP 0/11"), ["In a faint"]),
        (
            under("Spot +1").but(this_round=Round(lost="idle", to_lose=2)),
            ["Loses this round", "Loses the next 2 rounds"],
        ),
        (ARIA.but(this_round=Round(lost="helpless")), ["Off balance"]),
        (ARIA.but(grappled=Hold(by="Foe", pinned="target")), ["Pinned", "Grappled by Foe"]),
        (ARIA.but(mount=Mount(name="Horse", heft=50, move=12)), ["Mounted: Horse"]),
        (ARIA.but(doses=(Dose(name="Arsenic", damage=8, seconds=60),)), ["Poisoned: 8 damage in 1 minute"]),
        (ARIA.but(illness=Illness(name="pox"), burning="1d6"), ["Ill: pox", "On fire: 1d6 a round"]),
        (ARIA.but(doctored=True, injuries=("−1 CHA",)), ["Under a doctor's care", "Lasting injury: −1 CHA"]),
        (GEAR.add(ARIA, at(), "Pack", weight="15").sheet, ["Overloaded by 2 ENC: MOV 8, and −10% on physical rolls"]),
    ],
)
def test_conditions(sheet, conditions):
    assert BRP.conditions(sheet, at().rules) == conditions


def test_conditions_that_hang_on_a_setting():
    lame = wounded(Wound(damage=5, location="left leg"), sheet=typed("FP -1/26"))
    assert BRP.conditions(lame, at(hit_locations=True, negative_fatigue=False).rules) == [
        "Wounds: 5 (left leg)",
        "Useless: left leg",
    ]
    assert BRP.conditions(lame, at().rules) == ["Wounds: 5 (left leg)", "Fatigued: −1% on rolls"]


@pytest.mark.parametrize(
    ("sheet", "state"),
    [
        (ARIA, "unhurt"),
        (wounded(6), "hurt"),
        (wounded(7), "badly hurt"),
        (wounded(BLEEDING).but(prone=True), "hurt, bleeding, prone"),
        (wounded(14), "dying"),
    ],
)
def test_what_anyone_can_see(sheet, state):
    assert BRP.state(sheet, at().rules) == state


def test_the_overview():
    page = sections(typed("Age 30").but(race="elf", profession="Hunter", ticks=("POW", "Climb")))
    assert page["Characteristics"].lines == [
        "STR 12 · Effort 60%",
        "CON 14 · Stamina 70%",
        "SIZ 13",
        "INT 15 · Idea 75%",
        "POW 11 ✓ · Luck 55%",
        "DEX 13 · Agility 65%",
        "CHA 10 · Charm 50%",
    ]
    assert page["Derived"].lines == [
        "Race: elf",
        "Profession: Hunter",
        "Age 30",
        "Major wound at 7 · Armour 0",
        "Damage modifier +1d4 · MOV 10",
        "Load 0 of 13 ENC · Experience bonus +8",
    ]
    assert page["Skills"].lines == ["Climb 40% ✓", "Hide 65%", "Spot 45%"]


def test_hit_locations_take_the_place_of_the_major_wound_level():
    lines = sections(wounded(Wound(damage=2, location="right leg"), sheet=armed("Chain")), hit_locations=True)[
        "Derived"
    ]
    assert (lines.lines[0], lines.lines[3]) == ("Armour 7", "Right leg 3/5 HP · Armour 7")


def test_a_creature_shows_only_the_characteristics_that_it_has():
    page = sections(creature("Wolf"))
    assert [line[:3] for line in page["Characteristics"].lines] == ["STR", "CON", "SIZ", "POW", "DEX"]
    assert page["Attacks"].lines == ["Bite 30% · 1d8 · bleeding"]


def test_a_weapon_in_hand_shows_its_chance_and_damage():
    assert sections(armed("Broadsword"))["In hand"].lines == ["Broadsword 60% · 1d8+1 · bleeding"]


@pytest.mark.parametrize(("more", "runs_on"), [("", False), (", Throw 30", True)])
def test_more_than_six_skills_are_set_as_a_paragraph(more, runs_on):
    assert sections(typed(f"Climb 50, Jump 50, Swim 50, Ride 50{more}"))["Skills"].runs_on is runs_on


def test_untrained_skills_follow_the_trained_under_their_categories():
    page = sections(ARIA, 1)
    assert page["Trained"].lines == ["Hide 65%", "Spot 45%"]
    assert page["Perception, untrained"].lines == [
        "Insight 5%",
        "Listen 25%",
        "Navigate 10%",
        "Research 25%",
        "Sense 10%",
        "Track 10%",
    ]
    assert all(section.runs_on for section in page.values())


def test_sorcery_has_levels_and_magic_a_chance():
    lines = sections(typed("Fury 2, Blast 40"))["Skills"].lines
    assert lines[:2] == ["Blast 40%", "Fury level 2"]

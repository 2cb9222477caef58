"""§8.2. Alice has 16 MEP, no spell success, and 20% in her discipline."""

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.fight import Entrance
from rules.rising import RISING
from rules.rising.advancement import training
from rules.rising.magic import psionics
from rules.rising.magic.aiming import SPELLS
from rules.rising.records import Mark, Power
from tests.rules.rising.alice import ALICE, RULES, edited, made, played, scene

ESP = "Power (ESP)"
UNTAUGHT = training.arrange(made("Psionic Abilities (Telepathy) 1"), "Mind", "Telepathy 20", RULES)
PSION = UNTAUGHT.but(powers={"ESP": Power(discipline="Telepathy", cost=4, mac=8, upkeep=1)})
CHARGED = PSION.with_skill(ESP, charge=6)


def cast(sheet, rolled=None, manner=None, modifier=None):
    return played(RISING.cast, sheet, Attempt("ESP", manner, modifier), rolled=rolled)


def charged(sheet, points):
    return played(psionics.charge, sheet, "ESP", points)


def test_the_roll_adds_reason_the_powers_points_and_its_bonus():
    sheet = edited(CHARGED, "Reason 15").with_skill(ESP, points=3, bonus=1)
    assert "d20 [5] +8 = 13, must beat 12" in cast(sheet, "d4: 1; d20: 5", modifier="+2").report.working


@pytest.mark.parametrize(("speed", "faces", "plus"), [(0, (), 6), (5, (), 1), (7, (), 1), (0, (2,), 7)])
def test_activation_takes_a_die_of_the_cost_and_6(speed, faces, plus):
    sheet = CHARGED.with_skill(ESP, speed=speed).but(marks=(Mark(pool="MEP", point=1, faces=faces),))
    assert cast(sheet, "d4: 3; d20: 2").report.working[0] == f"Time: d4 [3] + {plus} = {3 + plus} segments"


def test_the_table_hears_how_a_power_goes():
    won = cast(CHARGED, "d4: 1; d20: 13")
    fighting = RISING.combat.join(CHARGED.but(fight=1), Entrance(), scene("d10: 1")).sheet
    outcomes = [won, cast(won.sheet, manner="upkeep"), cast(CHARGED, "d4: 1; d20: 12"), cast(fighting, "d4: 1")]
    assert [each.report.overheard for each in outcomes] == [
        *("Success: Alice's ESP", "Alice keeps up ESP", "Failure: Alice's ESP", "Alice concentrates"),
    ]


def test_a_power_needs_its_cost_in_the_pool_or_its_reserve():
    sheet = CHARGED.with_skill(ESP, reserve=3)
    assert cast(sheet.with_points("MEP", 1), "d4: 1; d20: 2").sheet.now("MEP") == 1
    with pytest.raises(Refusal, match="takes 4 MEP, and Alice has 3"):
        cast(CHARGED.with_points("MEP", 3))


@pytest.mark.parametrize(("reserve", "most"), [(0, 16), (3, 19)])
def test_the_powers_hold_the_pool_and_their_own_reserves(reserve, most):
    sheet = PSION.with_skill(ESP, reserve=reserve).with_skill("Swimming", reserve=4)
    assert charged(sheet, most).report.headline == f"Alice's ESP holds {most} MEP"
    with pytest.raises(Refusal, match="only 16 MEP"):
        charged(sheet, most + 1)


def test_a_power_can_always_be_emptied():
    overfull = CHARGED.with_skill("Power (Other)", charge=30).using("Discipline (Telepathy)", 25)
    outcome = charged(overfull, 0)
    assert (outcome.sheet.skill(ESP).charge, outcome.report.working[0][:19]) == (0, "0 points left today")


def test_a_discipline_that_is_off_the_list_gives_no_points():
    with pytest.raises(Refusal, match="has 0 left"):
        charged(training.with_entries(PSION, "Mind", {}), 1)


@pytest.mark.parametrize(("sheet", "why"), [(ALICE, "They need Psionic Abilities"), (UNTAUGHT, "no powers yet")])
def test_there_must_be_a_power_to_charge(sheet, why):
    with pytest.raises(Refusal, match=why):
        charged(sheet, 1)


def test_upkeep_and_prerequisites_must_exist():
    plain = psionics.define("Telepathy", 4, 8, 0, "Contact; Probe", science=False)
    sheet = played(psionics.write_in, CHARGED, "esp", plain).sheet
    assert list(sheet.powers) == ["ESP"]
    with pytest.raises(Refusal, match="has no upkeep"):
        cast(sheet, manner="upkeep")
    with pytest.raises(Refusal, match="needs Contact, which isn't among"):
        cast(sheet)


def test_a_psionicist_can_be_a_mage_or_a_priest_too():
    for more, spell, rolled in (
        ("Evocation (Zap) 1", "Zap", "d3: 1; d20: 9"),
        ("Clerical Seminary 0, Liberality 1", "Cure Light Wounds", "d20: 9"),
    ):
        outcome = played(RISING.cast, edited(CHARGED, more), Attempt(spell), rolled=rolled)
        assert outcome.report.headline == f"Success: Alice's {spell}"


@pytest.mark.parametrize("targets", [[], [made(name="Bob")]])
def test_what_a_power_does_to_a_target_is_left_to_the_gm(targets):
    outcome = played(SPELLS.cast, CHARGED, Attempt("ESP"), targets, rolled="d4: 1; d20: 13")
    assert ("What a power does is the GM's to apply." in outcome.report.working) is bool(targets)

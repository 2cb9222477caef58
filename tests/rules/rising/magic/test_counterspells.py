"""§7.4.2: the duel between a spell and its counterspell."""

import pytest

from rules.action import Answer
from rules.errors import Refusal
from rules.rising.magic import casting
from tests.rules.rising.alice import edited, played, pools
from tests.rules.rising.magic.casters import MAGE, PRIEST, begun, fighting


def countered(caster, rival, spell, rolled=None, *, theirs="Zap", their_manner=None, manner=None, reverse=False):
    data = {"spell": spell, "manner": manner, "reverse": reverse, "their_spell": theirs, "their_manner": their_manner}
    return played(casting.counterspell, caster, Answer(data, others=[rival] if rival else []), rolled=rolled)


def test_a_boosted_spell_outlives_its_reverse():
    rolled = "d5: 1 1; d4: 4; d3: 1; d4: 1; d3: 1; d20: 9"
    outcome = countered(
        edited(MAGE, "MEP 60"), MAGE.but(name="Bob"), "Zap", rolled, their_manner="boost 3", reverse=True
    )
    assert outcome.report.headline == "Alice's Zap survives"
    assert outcome.report.working == [
        "Zap: 3 HP, d4. Zap: 5 HP, d3.",
        "They deal 4 and 1, leaving 2 and 1.",
        "They deal 1 and 1, leaving 1 and 0.",
    ]
    assert "d20 [9] +1 = 10, must beat 3" in outcome.report.sections[0].lines
    assert (pools(outcome.sheet), pools(outcome.others[0])) == ((19, 17, 60 - 7 - 3 - 1), (16, 17, 40 - 4 - 1))


def test_a_boosted_counter_pays_its_boost_and_1_for_the_duel():
    outcome = countered(MAGE, MAGE.but(name="Bob"), "Zap", "d5: 1 1; d5: 5", manner="boost 4")
    assert outcome.report.working[-1] == "They deal 1 and 5, leaving 0 and 2."
    assert "5 MEP for the duel" in outcome.report.sections[1].lines


@pytest.mark.parametrize(("face", "used"), [(1, 1), (2, 0)])
def test_a_priests_counter_has_a_side_for_each_spell_and_is_lost_on_a_1(face, used):
    outcome = countered(MAGE, PRIEST, "Glow + Glow", f"d5: 1; d2: {face} 2; d3: 3")
    assert outcome.report.working[0] == "Zap: 3 HP, d1. Glow + Glow: 2 HP, d3."
    assert (outcome.report.headline, outcome.others[0].today.get("Sun 1", 0)) == ("Alice's Zap is countered", used)


def test_a_spell_on_the_clock_goes_on_if_it_survives():
    rival = fighting(edited(MAGE, "Evocation (Dart) 1").but(name="Bob"))
    outcome = countered(begun(MAGE), rival, "Dart", "d3: 2", theirs=None)
    assert (outcome.sheet.doing("spell").subject, outcome.others[0].bout.declared.segments) == ("Zap", 2 + 6)


def test_a_counter_with_1_hp_left_does_its_caster_no_harm():
    rival = edited(MAGE, "Evocation (Blast) 4, MEP 60").but(name="Bob")
    outcome = countered(MAGE, rival, "Blast", "d5: 1; d6: 1")  # d1 against d1, three times
    assert outcome.report.working[-1] == "They deal 1 and 1, leaving 0 and 1."
    assert (outcome.sheet.now("HP"), outcome.others[0].now("HP")) == (16, 19)


def test_a_counter_needs_a_spell_to_meet():
    with pytest.raises(Refusal, match="someone else's spell"):
        countered(MAGE, None, "Zap")
    with pytest.raises(Refusal, match="isn't casting"):
        countered(MAGE, PRIEST, "Glow", theirs=None)

"""§3.2, §3.3: spending and converting energy. Alice has PEP 17 and MEP 16."""

import pytest

from rules.errors import Refusal
from rules.rising.health import fatigue
from rules.rising.sheet import Working
from tests.rules.rising.alice import ALICE, made, played, pools, scene
from tests.rules.rising.combat.bouts import joined


def test_converting_energy_once_a_round():
    outcome = played(fatigue.convert, joined(ALICE).with_points("MEP", 14), 1, "MEP")
    assert (outcome.report.headline, outcome.sheet.bout.spent) == ("Alice turns 2 PEP into 1 MEP", {"PEP": 2})
    with pytest.raises(Refusal, match="already converted"):
        played(fatigue.convert, outcome.sheet, 1, "MEP")


def test_a_round_takes_at_most_a_quarter_of_a_pool():
    def exerted(spent):
        return fatigue.exert(joined(ALICE).in_bout(spent={"PEP": spent}), "PEP", 3, "It", Working(scene()))

    assert exerted(2).bout.spent == {"PEP": 5}
    with pytest.raises(Refusal, match="a quarter of Alice's present PEP: 5, not 6"):
        exerted(3)


def test_a_reserve_counts_toward_what_can_be_afforded():
    runner = ALICE.with_skill("Running", reserve=4).but(drawn={"Running": 1}).with_points("PEP", 2)
    after = fatigue.spend(runner, "PEP", 5, Working(scene("d8: 7 7 7")), "Running")
    assert (after.now("PEP"), after.drawn) == (0, {"Running": 4})
    assert fatigue.limit(runner, "PEP", 4, "Running") == 2
    with pytest.raises(Refusal, match="That takes 6 PEP, and Alice has 2"):
        fatigue.spend(runner, "PEP", 6, Working(scene()), "Running")


def test_converting_says_both_amounts():
    outcome = played(fatigue.convert, made("PEP 40, MEP 12/16"), 2, "MEP")
    assert (outcome.report.headline, pools(outcome.sheet)[1:]) == ("Alice turns 4 PEP into 2 MEP", (36, 14))

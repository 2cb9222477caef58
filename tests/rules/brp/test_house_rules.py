"""The settings of /gm settings: their limits, and what a server gets without them."""

import pytest
from pydantic import ValidationError

from rules.brp import BRP
from rules.brp.house_rules import BrpRules
from tests.rules.brp.aria import ARIA


@pytest.mark.parametrize(
    ("setting", "accepted", "refused"), [("gain_die", (6, 8, 10), (4, 7, 9, 11)), ("training_cap", (1, 100), (0, 101))]
)
def test_the_limits_of_a_setting(setting, accepted, refused):
    for value in accepted:
        BrpRules(**{setting: value})
    for value in refused:
        with pytest.raises(ValidationError):
            BrpRules(**{setting: value})


def test_of_the_switches_only_three_start_on():
    on = {name for name, value in BrpRules() if value is True}
    assert on == {"personal_cap", "negative_fatigue", "skills_over_100"}


def test_a_new_table_has_the_later_load_limit_and_no_personal_cap():
    new = BrpRules(**BRP.recommended)
    assert (ARIA.load_limit(BrpRules()), ARIA.load_limit(new), new.personal_cap) == (13, 12 + 14, False)

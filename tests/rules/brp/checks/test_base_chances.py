"""Base Chances (chapter 3). Aria has INT 15, POW 11 and DEX 13."""

import pytest

from rules.brp.checks import skills
from tests.rules.brp.aria import ARIA, at, typed


@pytest.mark.parametrize(
    ("skill", "base", "category"),
    [
        ("Appraise", 15, "Mental"),
        ("Demolition", 1, "Manipulation"),
        ("Dodge", 26, "Physical"),
        ("Drive (Cart)", 20, "Physical"),
        ("Fly", 7, "Physical"),
        ("Gaming", 26, "Mental"),
        ("Knowledge (Law)", 5, "Mental"),
        ("Literacy", 0, "Mental"),
        ("Navigate", 10, "Perception"),
        ("Psychotherapy", 1, "Mental"),
        ("Research", 25, "Perception"),
        ("Ride (Horse)", 5, "Physical"),
        ("Status", 15, "Communication"),
    ],
)
def test_a_skills_base_and_category(skill, base, category):
    assert (skills.base(ARIA, skill), skills.category(ARIA, skill, at().rules)) == (base, category)


@pytest.mark.parametrize(("stats", "base"), [("", 75), ("EDU 14", 75), ("EDU 16", 80)])
def test_ones_own_language_rests_on_the_higher_of_int_and_edu(stats, base):
    sheet = typed(stats)
    assert [skills.base(sheet, name) for name in ("Language", "Language (Elvish)", "Gaming")] == [base, 0, 26]
    assert skills.rests_on(sheet, "Language") == ("EDU" if base == 80 else "INT",)

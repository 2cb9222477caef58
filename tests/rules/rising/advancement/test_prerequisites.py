"""§7.1, §8: what must come before a skill point in a spell, a discipline or a form."""

import pytest

from rules.action import Study
from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.advancement import prerequisites
from rules.rising.checks import skills
from rules.rising.records import Spell
from tests.rules.rising.alice import RULES, edited, made, played

WOLF, TELEPATHY = "Lycanthrope Shift (Wolf)", "Discipline (Telepathy)"
MAGE = made("Mind Stage 2, Magic Use 1, Theory of Magic 1, School (Evocation) 0")


@pytest.mark.parametrize(
    ("skill", "why"),
    [
        ("Power (ESP)", "A power isn't trained"),
        (TELEPATHY, r"the ability Psionic Abilities \(Telepathy\)"),
        (WOLF, r"the ability Lycanthrope Shift \(Wolf\)"),
        ("Spell (Bless)", r"virtues and vices\.$"),
        ("Spell (Augury)", "school of Prediction"),
        ("Spell (Sleep)", r"needs School \(Enchantment\)"),
    ],
)
def test_what_a_mage_cannot_put_points_into(skill, why):
    with pytest.raises(Refusal, match=why):
        prerequisites.require_for_skill(skills.opened(MAGE, skill, RULES), skill, RULES)


def obstacle(known, school, level):
    sheet = edited(MAGE, f"School (Elemental) 0, {known}")
    sheet = sheet.but(spells=sheet.spells | {"New": Spell(level=level, school=school)})
    rules = RULES.but(spells={"Only": Spell(level=1, school="Elemental")})
    try:
        prerequisites.require_for_skill(sheet, "Spell (New)", rules)
    except Refusal as refusal:
        return str(refusal).partition("first needs ")[2]
    return None


@pytest.mark.parametrize(
    ("known", "school", "level", "needed"),
    [
        ("Evocation (A) 0", "Evocation", 1, None),
        ("Evocation (A) 1, Evocation (B) 1", "Evocation", 2, None),
        ("Evocation (A) 1, Evocation (B) 2", "Evocation", 2, "two Evocation spells of level 1."),
        ("Evocation (A) 1, Rote Evocation (B) 1", "Evocation", 2, "two Evocation spells of level 1."),
        ("Evocation (A) 1, Evocation (B) 1, Evocation (C) 2", "Evocation", 3, "two Evocation spells of level 2."),
        ("Evocation (A) 0", "Elemental", 2, "one Elemental spell of level 1."),
        ("Elemental (Only) 1", "Elemental", 2, None),
        ("Evocation (A) 0", "General", 2, None),
    ],
)
def test_a_school_is_built_up_level_by_level(known, school, level, needed):
    """The SRD has no Elemental spells, so the server's is the only one, and no General spell of level 1 or 2."""
    assert obstacle(known, school, level) == needed


def test_a_level_that_has_a_general_spell_needs_one():
    rules = RULES.but(spells={"Knack": Spell(level=1, school="General")})
    sheet = edited(MAGE, "Evocation (A) 1, Evocation (B) 1")
    with pytest.raises(Refusal, match="a General spell of level 1"):
        played(RISING.xp_train, sheet, Study("Spell (Shatter)"), rules=rules)
    ready = played(RISING.xp_train, edited(sheet, "General (Knack) 1"), Study("Spell (Shatter)"), rules=rules)
    assert ready.sheet.lists["Mind"].entries == {"Spell (Shatter)": 1}

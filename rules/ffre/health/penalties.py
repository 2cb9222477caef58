"""What wounds and hardship add to a roll's difficulty.

See Wounds; Hitpoint loss; Physical Discomfort (PD) and Metabolic Disruption (MD).
"""

from collections.abc import Iterable
from typing import ClassVar

from rules.ffre.house_rules import FfreRules
from rules.ffre.sheet import FfreSheet, Wound
from rules.kit.tables import Row, Table
from rules.numbers import Modifier
from rules.released import TextRow


class WoundRow(TextRow, Row):
    blank: ClassVar = {"seconds_per_constitution": 0}

    multiple: int
    name: str
    penalty: int
    cumulative_name: str
    cumulative_penalty: int
    dying: str = ""
    seconds_per_constitution: int = 0


WOUNDS = Table("rules.ffre", "wounds", WoundRow).by(lambda row: row.multiple)


def wound_name(wound: Wound, rules: FfreRules) -> str:
    row = WOUNDS[wound.multiple]
    return row.cumulative_name if rules.cumulative_wounds else row.name


def wound_penalty(wound: Wound, rules: FfreRules) -> int:
    row = WOUNDS[wound.multiple]
    return row.cumulative_penalty if rules.cumulative_wounds else row.penalty


def wound_impairment(wound: Wound, rules: FfreRules) -> int:
    return max(wound_penalty(wound, rules) - wound.eased, 0)


def impairment(sheet: FfreSheet, rules: FfreRules) -> int:
    return _together((wound_impairment(wound, rules) for wound in sheet.wounds), rules)


def full_pain(sheet: FfreSheet, rules: FfreRules) -> int:
    return _together((wound_penalty(wound, rules) for wound in sheet.wounds), rules)


def pain(sheet: FfreSheet, rules: FfreRules) -> int:
    """Wounds: what is felt now. Adrenaline holds all of it off until a fight ends."""
    if sheet.fight is not None or sheet.pain_suppressed:
        return 0
    return max(full_pain(sheet, rules) - sheet.pain_resisted, 0)


def is_battered(sheet: FfreSheet) -> bool:
    return sheet.hit_points.most > 0 > sheet.hit_points.now


def stage(count: int, thresholds: Iterable[int]) -> int:
    """How many thresholds a counter has exceeded."""
    return len([threshold for threshold in thresholds if count > threshold])


def on_a_roll(sheet: FfreSheet, rules: FfreRules, *, physical: bool) -> list[Modifier]:
    return [
        Modifier("impairment", impairment(sheet, rules) if physical else 0),
        Modifier("below 0 HP", rules.battered_penalty if physical and is_battered(sheet) else 0),
        Modifier("pain", pain(sheet, rules)),
        Modifier("discomfort", stage(sheet.discomfort, rules.discomfort)),
    ]


def _together(penalties: Iterable[int], rules: FfreRules) -> int:
    return sum(penalties) if rules.cumulative_wounds else max(penalties, default=0)

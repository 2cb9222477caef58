"""How a character reads."""

from rules import durations, names, numbers
from rules.brp import gear, skills
from rules.brp.sheet import CHARACTERISTICS, ROUND, BrpRules, BrpSheet
from rules.report import Page, Pool, Section


def pools(sheet: BrpSheet, rules: BrpRules) -> list[Pool]:
    return [
        Pool("HP", sheet.hit_points, sheet.max_hit_points),
        Pool("FP", sheet.fatigue_points, sheet.max_fatigue_points),
        Pool("PP", sheet.power_points, sheet.max_power_points),
    ]


def conditions(sheet: BrpSheet, rules: BrpRules) -> list[str]:
    if sheet.dead:
        return ["Dead"]
    clocks, found = sheet.clocks, []
    if why := sheet.helpless(rules):
        how_long = {
            "dying": f": dead in {_rounds(clocks.dying)} unless HP reach 1",
            "unconscious": f" for {durations.show(clocks.unconscious)}",
        }
        found.append(why.capitalize() + how_long.get(why, ""))
    if clocks.fading:
        found.append(f"Passes out in {_rounds(clocks.fading)}")
    if sheet.wounds:
        found.append("Wounds: " + ", ".join(f"{wound.damage}{' (major)' * wound.major}" for wound in sheet.wounds))
    if rules.negative_fatigue and sheet.fatigue_points < 0:
        found.append(f"Fatigued: {numbers.show(sheet.fatigue_points)}% on rolls")
    if sheet.doctored:
        found.append("Under a doctor's care")
    return found + [f"Lasting injury: {injury}" for injury in sheet.injuries]


def state(sheet: BrpSheet, rules: BrpRules) -> str:
    if why := sheet.helpless(rules):
        return why
    if sheet.hit_points * 2 <= sheet.max_hit_points:
        return "badly hurt"
    return "hurt" if sheet.wounds else "unhurt"


def pages(sheet: BrpSheet, rules: BrpRules) -> list[Page]:
    ratings = skills.ratings(sheet)
    lines = {name: f"{name} {ratings[name]}%{' ✓' * (name in sheet.ticks)}" for name in sorted(ratings, key=names.fold)}
    categories: dict[str, list[str]] = {}
    for name, line in lines.items():
        categories.setdefault(skills.category(name) or "Other", []).append(line)
    derived = [
        f"Major wound at {sheet.major_wound_level} · Armour {gear.armour_value(sheet)}",
        f"Damage modifier {sheet.damage_modifier} · MOV {sheet.move}",
        f"Experience bonus +{sheet.experience_bonus}",
    ]
    overview = [
        Section(
            "Characteristics",
            [_characteristic(sheet, name) for name in CHARACTERISTICS if name in sheet.characteristics],
        ),
        Section("Derived", derived if sheet.race == "human" else [f"Race: {sheet.race}", *derived]),
        Section("Skills", [line for name, line in lines.items() if name in sheet.skills or name in sheet.ticks]),
    ]
    return [Page("Overview", overview), Page("All skills", [Section(*each) for each in sorted(categories.items())])]


def _characteristic(sheet: BrpSheet, name: str) -> str:
    roll = CHARACTERISTICS[name]["roll_name"]
    return f"{name} {sheet[name]}" + (f" · {roll} {sheet[name] * 5}%" if roll else "")


def _rounds(seconds: int) -> str:
    return names.counted(numbers.divide_up(seconds, ROUND), "round")

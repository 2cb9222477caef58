"""How a character reads, and a long run of their rolls."""

from collections.abc import Iterator, Mapping, Sequence

from rules import durations, names, numbers
from rules.brp.checks import categories, sanity, skills
from rules.brp.gear import items, weapons
from rules.brp.health import bleeding
from rules.brp.house_rules import BrpRules
from rules.brp.magic.entries import KIND as SPELL
from rules.brp.sheet import CHARACTERISTICS, ROUND, BrpSheet, Outcome, Wound
from rules.kit import creatures
from rules.kit.working import shortened
from rules.report import Condition, Page, Pool, Rating, Report, Section, Tone
from rules.sheet import Item

_FEW_SKILLS = 6
"""As many as the overview gives a line each."""


def pools(sheet: BrpSheet, rules: BrpRules) -> list[Pool]:
    return [
        Pool("HP", sheet.hit_points, sheet.max_hit_points),
        Pool("FP", sheet.fatigue_points, sheet.max_fatigue_points),
        Pool("PP", sheet.power_points, sheet.max_power_points),
        *sanity.pools(sheet, rules),
    ]


def conditions(sheet: BrpSheet, rules: BrpRules) -> list[str]:
    if sheet.dead:
        return ["Dead"]
    clocks = sheet.clocks
    found: list[str] = []
    if why := sheet.helpless(rules):
        how_long = {
            "dying": f": dead in {_rounds(clocks.dying)} unless HP reach 1",
            "unconscious": f" for {durations.show(clocks.unconscious)}",
        }
        found.append(Condition(why.capitalize(), how_long.get(why, "")))
    if clocks.fading:
        found.append(Condition("Passes out", f" in {_rounds(clocks.fading)}"))
    if sheet.wounds:
        found.append(Condition("Wounds", ": " + ", ".join(map(_wound, sheet.wounds))))
    if useless := sheet.disabled(rules, "leg", "arm", "limb"):
        found.append(Condition("Useless", f": {', '.join(useless)}"))
    found += _afflictions(sheet)
    found += _from_wounds(sheet)
    found += _from_fighting(sheet)
    if excess := sheet.excess(rules):
        penalty = numbers.show(items.OVERLOAD_PENALTY * excess)
        found.append(
            Condition("Overloaded", f" by {excess} ENC: MOV {sheet.pace(rules)}, and {penalty}% on physical rolls")
        )
    if rules.negative_fatigue and sheet.fatigue_points < 0:
        found.append(Condition("Fatigued", f": {numbers.show(sheet.fatigue_points)}% on rolls"))
    found += sanity.conditions(sheet, rules)
    if sheet.doctored:
        found.append("Under a doctor's care")
    return found + [Condition("Lasting injury", f": {injury}") for injury in sheet.injuries]


def _wound(wound: Wound) -> str:
    where = wound.location or ("major" if wound.major else "")
    return f"{wound.damage} ({where})" if where else str(wound.damage)


def _afflictions(sheet: BrpSheet) -> list[str]:
    found: list[str] = [
        Condition("Poisoned", f": {dose.damage} damage in {durations.show(dose.seconds)}") for dose in sheet.doses
    ]
    if sheet.illness:
        found.append(Condition("Ill", f": {sheet.illness.name}"))
    if sheet.burning:
        found.append(Condition("On fire", f": {sheet.burning} a round"))
    if sheet.clocks.failing:
        found.append(Condition("Failing", f": dead in {durations.show(sheet.clocks.failing)} unless treated"))
    return found


def _from_wounds(sheet: BrpSheet) -> Iterator[str]:
    if bleeding_wounds := sheet.bleeding:
        held = f"held, round {sheet.held} of {bleeding.ROUNDS_TO_CLOSE}"
        yield Condition("Bleeding", f": {held}" if sheet.held else f": {bleeding_wounds} HP a round")
    if any(wound.lodged for wound in sheet.wounds):
        yield Condition("Impaled", ": a weapon is stuck in a wound")
    if any(wound.disabling for wound in sheet.wounds):
        yield "Too badly wounded to fight"


def _from_fighting(sheet: BrpSheet) -> Iterator[str]:
    if sheet.clocks.stunned:
        yield Condition("Stunned", f" for {_rounds(sheet.clocks.stunned)}")
    if sheet.prone:
        yield "Prone"
    if sheet.entangled:
        yield "Entangled"
    if sheet.grappled:
        yield Condition("Grappled", f" by {sheet.grappled.by}")
    if sheet.mount:
        yield Condition("Mounted", f": {sheet.mount.name}")
    this_round = sheet.this_round
    if this_round.lost == "idle":
        yield "Loses this round"
    if this_round.to_lose:
        yield Condition("Loses", f" the next {names.counted(this_round.to_lose, 'round')}")
    if this_round.surprised:
        yield "Surprised"
    if this_round.defensive:
        yield "Fighting defensively"


def state(sheet: BrpSheet, rules: BrpRules) -> str:
    if why := sheet.helpless(rules):
        return why
    hurt = "unhurt" if not sheet.wounds else "badly hurt" if sheet.hit_points * 2 <= sheet.max_hit_points else "hurt"
    seen = {
        "bleeding": sheet.bleeding,
        "stunned": sheet.clocks.stunned,
        "prone": sheet.prone,
        "entangled": sheet.entangled,
        "grappled": sheet.grappled,
        "on fire": sheet.burning,
        "mounted": sheet.mount,
    }
    return ", ".join([hurt, *(word for word, holds in seen.items() if holds)])


def pages(sheet: BrpSheet, rules: BrpRules) -> list[Page]:
    ratings = skills.ratings(sheet, rules)
    lines = {name: Rating(name, _rated(sheet, name, ratings[name], rules)) for name in sorted(ratings, key=names.fold)}
    trained = {name: line for name, line in lines.items() if name in sheet.skills or name in sheet.ticks}
    bonus = sheet.experience_bonus
    derived = [
        f"Major wound at {sheet.major_wound_level} · Armour {items.armour_value(sheet)}",
        f"Damage modifier {sheet.damage_modifier} · MOV {sheet.pace(rules)}",
        f"Load {numbers.show(sheet.load)} of {sheet.load_limit(rules)} ENC · Experience bonus +{bonus}",
        *categories.lines(sheet, rules),
    ]
    if rules.hit_locations:
        derived[0] = f"Armour {items.armour_value(sheet)}"
        derived += [
            f"{name.capitalize()} {sheet.left_in(each)}/{each.hit_points(sheet.max_hit_points)} HP"
            f" · Armour {items.armour_value(sheet, location=each)}"
            for name, each in sheet.locations.items()
        ]
    if sheet.age is not None:
        derived.insert(0, f"Age {sheet.age}")
    if sheet.profession:
        derived.insert(0, f"Profession: {sheet.profession}")
    if sheet.race != "human":
        derived.insert(0, f"Race: {sheet.race}")
    overview = [
        Section(
            "Characteristics",
            [
                _characteristic(sheet, name)
                for name in CHARACTERISTICS
                if name in sheet.characteristics and not sheet.is_without(name)
            ],
        ),
        Section("Derived", derived),
        Section("Attacks" if sheet.nature else "In hand", [_wielded(sheet, item) for item in weapons.in_hand(sheet)]),
        *creatures.sections(sheet),
        Section("Skills", list(trained.values()), runs_on=len(trained) > _FEW_SKILLS),
    ]
    return [Page("Overview", overview), Page("All skills", _all_skills(sheet, lines, trained, rules))]


def _all_skills(
    sheet: BrpSheet, lines: Mapping[str, Rating], trained: Mapping[str, Rating], rules: BrpRules
) -> list[Section]:
    """Trained skills come first. The rest, at their base chances, follow under their categories."""
    untrained: dict[str, list[Rating]] = {}
    for name, line in lines.items():
        if name not in trained:
            untrained.setdefault(skills.category(sheet, name, rules) or "Other", []).append(line)
    rest = [Section(f"{category}, untrained", each, runs_on=True) for category, each in sorted(untrained.items())]
    return [Section("Trained", list(trained.values()), runs_on=True), *rest]


def announced(sheet: BrpSheet, deed: str, working: Sequence[str] = (), tone: Tone = Tone.PLAIN) -> Outcome:
    """What a character did, in words that anyone may hear."""
    headline = f"{sheet.name} {deed}"
    return Outcome(sheet, Report(headline, working, tone, overheard=headline))


def abridged(lines: list[str], noun: str) -> list[str]:
    return shortened(lines, noun, first=7, last=1)


def _rated(sheet: BrpSheet, skill: str, rating: int, rules: BrpRules) -> str:
    spell = SPELL.get(skill, rules) if skill in sheet.skills else None
    return f"level {rating}" if spell and spell.art == "sorcery" else f"{rating}%{_tick(sheet, skill)}"


def _tick(sheet: BrpSheet, trait: str) -> str:
    return " ✓" if trait in sheet.ticks else ""


def _characteristic(sheet: BrpSheet, name: str) -> str:
    roll = CHARACTERISTICS[name].roll_name
    return f"{name} {sheet[name]}{_tick(sheet, name)}" + (f" · {roll} {sheet[name] * 5}%" if roll else "")


def _wielded(sheet: BrpSheet, item: Item) -> str:
    weapon = weapons.of(item)
    figures = [f"{item.name} {weapons.skill_for(sheet, weapon)[1]}%", str(weapon.damage[0]), weapon.special]
    return " · ".join(
        filter(
            None, [*figures, "unusable" if weapons.hindrance(sheet, item) else "broken" if weapons.broken(item) else ""]
        )
    )


def _rounds(seconds: int) -> str:
    return names.counted(numbers.divide_up(seconds, ROUND), "round")

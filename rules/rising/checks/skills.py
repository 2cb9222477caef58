"""§5.2: skills: their names, what they cost, and what they add to a check."""

from collections.abc import Iterator

from rules import names
from rules.errors import Refusal
from rules.kit import effects
from rules.kit.hints import hint
from rules.kit.working import applying, summed
from rules.numbers import Modifier
from rules.rising import compendium
from rules.rising.checks import stats
from rules.rising.gear import items
from rules.rising.house_rules import RisingRules
from rules.rising.sheet import RisingSheet
from rules.rising.tables import book
from rules.sheet import ItemKind

BOOK_NAMES = [
    *(name for name, rule in book.SKILLS.items() if not rule.specific),
    *(f"{family} ({variety})" for family, varieties in book.CLOSED_LISTS.items() for variety in varieties),
]
ALIASES = {f"{school} School": f"School ({school})" for school in book.SCHOOLS} | {"Listen": "Hear"}
ALIASES |= {"Divination School": "School (Prediction)"}
FAMILIES = [name for name, rule in book.SKILLS.items() if rule.specific]
INJURY = 12
LINGUIST = 30


def rule_of(name: str, sheet: RisingSheet | None = None) -> book.SkillRule:
    """The book's figures for a skill, or the server's own if the sheet has them."""
    own = sheet.brewed_skills.get(book.family(name)) if sheet else None
    return book.skill_rule(name).model_copy(update=dict(own)) if own else book.skill_rule(name)


def following(sheet: RisingSheet, rules: RisingRules, *more: str) -> RisingSheet:
    """A sheet with the server's figures for its skills, and for any more. A skill that is gone keeps its last."""
    listed = (name for each in sheet.lists.values() for name in each.entries)
    families = dict.fromkeys(map(book.family, (*sheet.skills, *listed, *more)))
    kept = {name: own for name, own in sheet.brewed_skills.items() if name in families and name not in book.SKILLS}
    brewed = kept | {name: entry.rule for name in families if (entry := compendium.SKILL.own(name, rules))}
    return sheet if brewed == sheet.brewed_skills else sheet.but(brewed_skills=brewed)


def known_names(sheet: RisingSheet, rules: RisingRules) -> list[str]:
    """Every skill that can be named in full, the character's own first. The book's spells are left out."""
    noted = compendium.SPELLS.own(rules) | sheet.spells
    spells = [f"Spell ({name})" for name, spell in noted.items() if not spell.priestly]
    weapons = [f"Weapon ({item.name})" for item in sheet.items if item.kind is ItemKind.WEAPON]
    own = [name for name in compendium.SKILL.own_names(rules) if name not in book.SKILLS]
    listed = [name for each in sheet.lists.values() for name in each.entries if name not in stats.PARTS]
    return list(dict.fromkeys([*sheet.skills, *listed, *weapons, *spells, *BOOK_NAMES, *own]))


def book_spells(sheet: RisingSheet) -> list[str]:
    """§7.1.2: those of the book's spells that are within a mage's level, lowest first."""
    entries = sorted(compendium.SPELL.book_entries(), key=lambda entry: entry.level)
    most = 2 * sheet.stage("Mind")
    return [f"Spell ({entry.name})" for entry in entries if not entry.rule.priestly and entry.level <= most]


def find(sheet: RisingSheet, typed: str, rules: RisingRules) -> str:
    """The skill that is meant. A new variety of one, such as `Language (Elvish)`, is written out in full."""
    known = known_names(sheet, rules)
    if same := names.exact(typed, known):
        return same
    typed_family, variety = book.split(typed.strip())
    spellings = {names.key(typed), names.key(f"{variety} {typed_family}")}  # Riding, Land; Riding (Land)
    if same := next((name for name in known if names.key(name) in spellings), None):
        return same
    if variety and (fits := names.candidates(typed_family, FAMILIES)):
        family = names.find(typed_family, fits, "skill")
        if family == "School" and names.exact(variety, ["Divination"]):
            variety = "Prediction"
        if family in book.CLOSED_LISTS:
            variety = names.find(variety, book.CLOSED_LISTS[family], family.lower())
        if family == "Spell":
            variety = names.exact(variety, rules.known_spells | sheet.spells) or variety
        name = names.clean(f"{family} ({variety})")
        return names.exact(name, known) or name
    if bare := names.exact(typed, FAMILIES):
        raise Refusal(f"Say which, in brackets: {bare} (…).")
    if not names.exact(typed, ALIASES) and (listed := _in_compendium(typed, known, rules)):
        return names.exact(listed, known) or listed
    return names.find(typed, known, "skill", ALIASES)


def _in_compendium(typed: str, known: list[str], rules: RisingRules) -> str | None:
    """`Longsword` means `Weapon (Longsword)`, and `Sleep` means `Spell (Sleep)`. `Jump` still means Jumping."""
    if any(names.fold(name).startswith(names.fold(typed)) for name in known):
        return None
    catalogue = items.catalogue(rules)
    if (weapon := names.exact(typed, catalogue)) and catalogue[weapon].kind is ItemKind.WEAPON:
        return f"Weapon ({weapon})"
    spell = names.exact(typed, rules.known_spells)
    return f"Spell ({spell})" if spell and not names.candidates(typed, known) else None


def opened(sheet: RisingSheet, name: str, rules: RisingRules) -> RisingSheet:
    """Copy onto the sheet what a skill needs from the server: a spell's level, a weapon's groups."""
    sheet = following(sheet, rules, name)
    family, variety = book.split(name)
    if family == "Spell" and variety not in sheet.spells:
        if variety not in rules.known_spells:
            raise Refusal(
                f"{variety} has no level or school yet. Write it in with {hint('/rising magic spell', sheet.name)}."
            )
        return sheet.but(spells=sheet.spells | {variety: rules.known_spells[variety]})
    if family == "Weapon" and not sheet.skill(name).groups:
        catalogue = items.catalogue(rules)
        if known := names.exact(variety, catalogue):
            return sheet.with_skill(name, groups=tuple(items.groups(catalogue[known])))
    return sheet


def weapon_groups(sheet: RisingSheet, weapon: str) -> list[str]:
    """§6.7.1: the group skills that the character holds and that include a weapon."""
    carried = [group for item in sheet.items if names.exact(weapon, [item.name]) for group in items.groups(item)]
    wanted = [*sheet.skill(weapon_skill(sheet, weapon)).groups, *carried]
    groups = [name for name in sheet.skills if book.family(name) in book.WEAPON_GROUPS]
    return [name for name in groups if names.exact(book.split(name)[1], wanted) and held(sheet, name)]


def weapon_skill(sheet: RisingSheet, weapon: str) -> str:
    return names.exact(f"Weapon ({weapon})", sheet.skills) or f"Weapon ({weapon})"


def cost(sheet: RisingSheet, name: str) -> int:
    """§5.2: the skill points that gain a skill."""
    family, variety = book.split(name)
    if family == "Weapon" and weapon_groups(sheet, variety):
        return 2
    if family == "Spell":
        level, rote = max(sheet.spells[variety].level if variety in sheet.spells else 1, 1), sheet.skill(name).rote
        return level + (rote or 0)
    return rule_of(name, sheet).cost


def held(sheet: RisingSheet, name: str) -> bool:
    return name in sheet.skills and sheet.skills[name].points >= cost(sheet, name)


def unspent(sheet: RisingSheet, name: str) -> int:
    """Skill points beyond the cost that have yet to buy an improvement."""
    skill = sheet.skill(name)
    return max(skill.points - cost(sheet, name) - skill.invested, 0)


def sides(name: str, sheet: RisingSheet | None = None) -> list[str]:
    """The training lists that a skill may be on."""
    family = book.family(name)
    if family in ("Weapon", "Native Form", *book.SHIFTS):
        return ["Body"]
    if family in ("Discipline", "Power"):
        return ["Mind"]
    used = [name] if name in stats.PARTS else rule_of(name, sheet).stats
    return list(dict.fromkeys(map(stats.side_of, used))) or list(stats.SIDES)


def stat_of(sheet: RisingSheet, name: str) -> str | None:
    """§5.2.3: the stat whose skilled bonus a check adds: the best of those that the table gives."""
    choices = rule_of(name, sheet).stats
    if choices == stats.SUBSTATS:  # "various": it is the one chosen when the skill was gained
        choices = sheet.skill(name).raised
    return max(choices, key=sheet.skilled, default=None)


def substats_to_raise(name: str, sheet: RisingSheet | None = None) -> list[str]:
    """The skilled bonuses that gaining a skill might add 1 to."""
    family, variety = book.split(name)
    if family in book.WEAPON_GROUPS:
        return ["Balance" if "bow" in variety.lower() or variety in book.RANGED_GROUPS else "Force"]
    return [] if family == "Spell" else rule_of(name, sheet).substats


def group_bonus(sheet: RisingSheet, group: str) -> int:
    """§5.10: 1 for each third of the group's cost spent beyond it."""
    price = book.skill_rule(group).cost
    return max(stats.per(3, price, sheet.skill(group).points - price), 0) if group else 0


def own_bonus(sheet: RisingSheet, name: str) -> int:
    """The number beside a skill."""
    if not held(sheet, name):
        return 0
    if name in book.GROUPS:
        return group_bonus(sheet, name)
    return rule_of(name, sheet).start + sheet.skills[name].bonus


def ability_bonuses(sheet: RisingSheet, subject: str) -> list[Modifier]:
    rows = [(name, book.ABILITIES.get(book.family(name))) for name in sheet.abilities]
    return applying(*((name, row.bonuses.get(subject, 0)) for name, row in rows if row))


def bonuses(sheet: RisingSheet, name: str) -> list[Modifier]:
    """§5.2.3: all that a skill adds to its check but its stat. Untrained, it adds nothing of its own."""
    group, trained = rule_of(name, sheet).group, held(sheet, name)
    attention = sheet.lists["Mind"].entries.get(name, 0) if trained and name in book.SENSES else 0
    own = applying((name, own_bonus(sheet, name)), (group, group_bonus(sheet, group)), ("training list", attention))
    return [
        *own,
        *ability_bonuses(sheet, name),
        *applying(*_injuries(sheet, name)),
        *effects.modifiers(sheet, name, group),
    ]


def bonuses_together(sheet: RisingSheet, used: list[str]) -> list[Modifier]:
    """§5.2.3: what several skills add to one roll. An injury counts once, however many of them it hinders."""
    injuries = dict.fromkeys(applying(*(injury for name in used for injury in _injuries(sheet, name))))
    return [*(each for name in used for each in bonuses(sheet, name) if each not in injuries), *injuries]


def _injuries(sheet: RisingSheet, name: str) -> Iterator[tuple[str, int]]:
    """§6.6, Called Shots."""
    if not sheet.injuries:
        return
    rule = rule_of(name, sheet)
    uses = set(sheet.skill(name).raised if rule.stats == stats.SUBSTATS else rule.substats)
    hindered = {
        "arm": bool(uses & {"Force", "Fitness"}),
        "ear": "Balance" in uses,
        "eye": "Perception" in uses and name not in ("Hear", "Detect Noise", "Sound Analysis", "Sound Mimicry"),
        "leg": rule.group in ("Athletics Group", "Acrobatics Group"),
        "hand": rule.group in ("Manipulation Group", "Crafts Group"),
        "head": True,
    }
    yield from ((f"disabled {part}", -sheet.crippled(part, INJURY)) for part, hinders in hindered.items() if hinders)
    if name == "Hear":
        yield "disabled ear", -sheet.crippled("ear", 2)


def total(sheet: RisingSheet, name: str) -> int:
    stat = stat_of(sheet, name)
    return summed(bonuses(sheet, name)) + (sheet.skilled(stat) if stat else 0)


def skilled_bonus(sheet: RisingSheet, stat: str) -> list[Modifier]:
    """§2.2, Stat Bonuses."""
    return sheet.traced(f"skilled {stat}", stat, lambda each: each.skilled(stat))


def combat_bonus(sheet: RisingSheet, stat: str, ability: str) -> list[Modifier]:
    """§2.5: what a stat adds to an attack or to a spell's success."""
    return sheet.traced(stat, stat, lambda each: each.bonus(stat, ability))


def save_bonuses(sheet: RisingSheet, save: str) -> list[Modifier]:
    """§4.4, Saving Throws."""
    stat = stats.SAVES[save]
    innate = sheet.traced(stat, stat, lambda each: sum(map(each.innate, stats.PARTS[stat]))) if stat else []
    grace = sheet.traced("Divine Grace", "Cha", lambda each: each.innate("Cha")) if sheet.has("Divine Grace") else []
    own = applying(("base", 10), *innate, ("stages", sheet.saves.get(save, 0)), *grace)
    own += effects.modifiers(sheet, save, stats.ANY_SAVE)
    return [*own, *ability_bonuses(sheet, save), *applying(("disabled head", -sheet.crippled("head", INJURY)))]


def save(sheet: RisingSheet, name: str) -> int:
    return summed(save_bonuses(sheet, name))


def rolled(name: str) -> bool:
    return book.family(name) not in book.UNROLLED


def traits(sheet: RisingSheet, rules: RisingRules) -> dict[str, int]:
    """Stats by their scores; skills and saves by all that they add to the d60."""
    own = [name for name in sheet.skills if rolled(name) and held(sheet, name)]
    others = [*book.SENSES, *(name for name, rule in book.SKILLS.items() if rolled(name) and not rule.specific)]
    others += [name for name in compendium.SKILL.own_names(rules) if name not in book.SKILLS]
    return {
        **{name: total(sheet, name) for name in own},
        **{stat: sheet[stat] for stat in stats.STANDARD},
        **{name: save(sheet, name) for name in stats.SAVES},
        **{stat: sheet[stat] for stat in stats.PARTS},
        **{name: total(sheet, name) for name in others},
    }

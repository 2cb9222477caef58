"""Buying skills, lores and spells with Skill Points, in creation and in play alike. See Skill Costs; About Lores."""

import re
from collections.abc import Mapping

from rules import names, numbers
from rules.errors import Refusal
from rules.ffre import defaults
from rules.ffre.advancement import aptitude
from rules.ffre.advancement.aptitude import Prices
from rules.ffre.checks import attributes, traits
from rules.ffre.checks.attributes import HIGHEST
from rules.ffre.house_rules import MOST_POINTS, FfreRules, Learning, Spell
from rules.ffre.sheet import FfreSheet, Skill
from rules.ffre.tables import book
from rules.kit.hints import hint
from rules.kit.working import Worked

SPELL_BLOCK = "IIW"
_A_SLIP = 80
"""How alike, of 100, two names are when one is a slip for the other: Swrod is, and Riding for Reading isn't."""
_QUALIFIED = re.compile(r"(.+?)\s*\((.+)\)")
_RESERVED = (*attributes.INBORN, *attributes.SENSES, *attributes.ALIASES, traits.ATTITUDE)


def split(name: str) -> tuple[str, str | None]:
    """`Sword (Broadsword)` as its two parts."""
    found = _QUALIFIED.fullmatch(name.strip())
    return (found[1], names.clean(found[2])) if found else (name, None)


def spelling(sheet: FfreSheet, typed: str, rules: FfreRules) -> str | None:
    """How the sheet, the book or the server spells a skill that is named in full, or is one of a known family."""
    if found := names.exact(typed, [*sheet.skills, *book.skills(rules)]):
        return found
    if alias := names.exact(typed, book.REALM_ALIASES):
        return book.REALM_ALIASES[alias]
    family = names.exact(book.family(typed), book.skills(rules))
    return family and names.clean(f"{family}: {typed.partition(':')[2]}".rstrip(": "))


def find_skill(sheet: FfreSheet, typed: str, rules: FfreRules) -> str:
    typed, _ = split(typed)
    if found := spelling(sheet, typed, rules):
        return found
    if names.exact(typed, _RESERVED):
        raise Refusal(
            f"{typed} is inborn, and Skill Points don't buy it. "
            f"A change goes in with {hint('/character set', sheet.name)}."
        )
    held = names.candidates(typed, sheet.skills)
    return held[0] if len(held) == 1 else names.find(typed, {*sheet.skills, *book.skills(rules)}, "skill")


def skill_to_buy(sheet: FfreSheet, typed: str, rules: FfreRules) -> str:
    """As `find_skill`. Where a fallback prices other skills, a name that is near none of the known is a new one."""
    name, known = split(typed)[0], [*sheet.skills, *book.skills(rules), *book.lores(rules), *book.spells(rules)]
    heard_of = spelling(sheet, name, rules) or names.exact(name, _RESERVED) or names.candidates(name, known)
    if book.OTHER_SKILL in known and not heard_of and not _is_a_slip(name, known):
        return new_skill(name)
    return find_skill(sheet, typed, rules)


def _is_a_slip(name: str, known: list[str]) -> bool:
    from rapidfuzz import fuzz, process  # here, since start-up has no use for it

    return bool(process.extractOne(name, known, scorer=fuzz.ratio, processor=names.fold, score_cutoff=_A_SLIP))


def new_skill(typed: str) -> str:
    """The name for a skill that nobody has heard of."""
    if names.exact(typed, _RESERVED):
        raise Refusal(f"{typed} is inborn, so no skill can have that name. Choose another.")
    return names.clean(typed)


def find_binary(sheet: FfreSheet, typed: str, rules: FfreRules) -> str | None:
    """The lore or spell that a name means, unless it fits a skill as well."""
    known = [*book.lores(rules), *book.spells(rules)]
    if spelling(sheet, split(typed)[0], rules):
        return None
    if found := names.exact(typed, known):
        return found
    if family := names.exact(book.family(typed), book.lores(rules)):
        return names.clean(f"{family}: {typed.partition(':')[2]}".rstrip(": "))
    fits = [] if names.candidates(typed, [*sheet.skills, *book.skills(rules)]) else names.candidates(typed, known)
    return names.find(typed, fits, "lore or spell") if fits else None


def prices(sheet: FfreSheet, name: str, rules: FfreRules) -> Prices:
    return aptitude.prices(sheet, name, traits.learning_of(sheet, name, rules))


def to_reach(sheet: FfreSheet, name: str, level: int, rules: FfreRules) -> int:
    """Skill Costs: what is still to pay for a level."""
    numbers.within(level, f"{name}'s level", 0, HIGHEST)
    held, priced = sheet.skills.get(name, Skill()), prices(sheet, name, rules)
    return max(priced.total(level) - priced.total(held.level) - held.points, 0)


def paid(sheet: FfreSheet, name: str, points: int, rules: FfreRules) -> FfreSheet:
    """Skill Costs: pay points into a skill. They buy what levels they can, and the rest are carried."""
    held = sheet.skills.get(name, Skill())
    level, points = held.level, held.points + points
    for cost in prices(sheet, name, rules).beyond(level):
        if cost > points or level == HIGHEST:
            break
        level, points = level + 1, points - cost
    return sheet.put("skills", name, held.but(level=level, points=bounded(points)))


def banked(sheet: FfreSheet, name: str, points: int, rules: FfreRules) -> Worked[FfreSheet]:
    """Give points to a skill. If it has no price yet they wait on it, and the lines say why."""
    held = sheet.skills.get(name, Skill())
    try:
        prices(sheet, name, rules)
    except Refusal as why:
        after = sheet.put("skills", name, held.but(points=bounded(held.points + points)))
        return Worked(after, [f"{name} keeps {held.points + points:,} SP for later. {why}"])
    after = paid(sheet, name, points, rules)
    return Worked(after, [progress(sheet, after, name, rules)])


def drilled(sheet: FfreSheet, regimen: Mapping[str, int], rules: FfreRules) -> Worked[FfreSheet]:
    working = []
    for skill, points in regimen.items():
        sheet, lines = banked(sheet, names.exact(skill, sheet.skills) or skill, points, rules)
        working += [f"{points:,} SP: {line}" for line in lines]
    return Worked(sheet, working)


def progress(before: FfreSheet, after: FfreSheet, name: str, rules: FfreRules) -> str:
    was, now = before.skills.get(name, Skill()), after.skills[name]
    level = f"{was.level} → {now.level}" if was.level != now.level else now.level
    cost = next(prices(after, name, rules).beyond(now.level))
    house = " (a house default price)" if defaults.has_house_price(after, name, rules) else ""
    return f"{name} {level}, with {now.points:,} of {cost:,} for the next{house}"


def with_binary(sheet: FfreSheet, name: str, rules: FfreRules) -> tuple[FfreSheet, int]:
    """About Lores: the sheet with a known lore or spell learned, and what that costs."""
    if names.exact(name, [*sheet.lores, *sheet.spells]):
        raise Refusal(f"{sheet.name} already knows {name}.")
    if spell := book.spells(rules).get(name):
        return with_spell(sheet, name, spell, rules)
    lore = book.entries(name, book.lores(rules))[0]
    subject = name.removeprefix(book.family(name))  # No Accent: Italian needs Weak Accent: Italian
    if lore.requires and not any(names.exact(each, sheet.lores) for each in (lore.requires, lore.requires + subject)):
        raise Refusal(f"{sheet.name} must learn {lore.requires}{subject} before {name}.")
    priced = lore if lore.learning.has_price else book.lores(rules).get(book.OTHER_LORE, lore)
    return sheet.listing("lores", name), aptitude.prices(sheet, name, priced.learning, lore=True).first


def with_spell(sheet: FfreSheet, name: str, spell: Spell, rules: FfreRules) -> tuple[FfreSheet, int]:
    """Lores: a spell is a lore whose difficulty doubles with each level."""
    learning = Learning(block=SPELL_BLOCK, difficulty=rules.cantrip_difficulty * 2 ** (spell.level - 1))
    return sheet.put("spells", name, spell), aptitude.prices(sheet, name, learning, lore=True).first


def bounded(points: int) -> int:
    return numbers.within(points, "A store of Skill Points", 0, MOST_POINTS)

"""What the next rank of anything costs, in experience, time and silver (§3, §55)."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, prod

from rules import durations, names, numbers
from rules.dragonquest import tables
from rules.dragonquest.advancement import requirements
from rules.dragonquest.checks import abilities
from rules.dragonquest.checks.abilities import ADVENTURING, QUALIFIED, SKILL_PRICES, WEAPON_PRICES, Kind
from rules.dragonquest.compendium import SKILL
from rules.dragonquest.creation.races import CHARACTERISTICS, FULL_NAMES
from rules.dragonquest.gear import items
from rules.dragonquest.house_rules import BY_THE_BOOK, DqRules
from rules.dragonquest.magic import knowledge
from rules.dragonquest.magic.knowledge import LOW_RANK
from rules.dragonquest.sheet import DqSheet
from rules.errors import Refusal
from rules.kit.hints import hint
from rules.statblock import MOST_SKILLS, too_many_skills

CHARACTERISTIC_PRICES = tables.RISES.by(lambda row: row.characteristic).rows
MOST_TRAINED = 5
"""Points above a characteristic's starting value."""
TEACHING = {"practice": 0, "book": 0, "teacher": -10, "guild": -10, "alone": 25}
KINSHIP = {"related language": -20, "closely related language": -30}
METHODS = (*TEACHING, "used on adventure", "subskill", "literacy", *KINSHIP)
GUILD_FEE, TRAINER_FEE = 150, 10
KNOWLEDGE_PRICE = 500
FIRST_RATIFIED = 8


@dataclass(frozen=True)
class Quote:
    what: str
    """`Thief rank 3`."""
    after: DqSheet
    """With the gain, and nothing paid."""
    points: int
    days: int = 0
    pennies: int = 0
    working: Sequence[str] = ()
    needs_gm: bool = False

    @property
    def price(self) -> str:
        time = [durations.show(self.days * durations.DAY)] if self.days else []
        return ", ".join([f"{self.points:,} EP", *time, *([f"{self.pennies:,} sp"] if self.pennies else [])])


def rankable(sheet: DqSheet, rules: DqRules = BY_THE_BOOK) -> list[str]:
    """What the character has, then what they could take up."""
    held = [name for name in sheet.ranks if abilities.kind_of(name, rules) is not Kind.CUSTOM]
    specialised = {abilities.family(name) for name in held} - QUALIFIED.keys()
    fresh = [name for name in (*abilities.IN_THE_BOOK, *SKILL.own_names(rules)) if name not in specialised]
    unlearnt = knowledge.learnable(sheet, rules)
    return list(dict.fromkeys([*CHARACTERISTIC_PRICES, *held, *sheet.magic, *ADVENTURING, *fresh, *unlearnt]))


def resolve(sheet: DqSheet, typed: str, rules: DqRules = BY_THE_BOOK) -> str:
    """The trait that was meant, which may be a new one such as `Language (Elvish)`."""
    name = abilities.spelled(typed, [*sheet.magic, *sheet.ranks])
    if name not in (*sheet.magic, *sheet.ranks, *SKILL.own_names(rules)):
        name = abilities.tongue_or_trade(name, sheet.ranks) or name
    if (
        name in sheet.magic
        or name in sheet.ranks
        or ("(" in name and abilities.kind_of(name, rules) is not Kind.CUSTOM)
    ):
        return name
    name = names.find(typed, [*rankable(sheet, rules), "PB"], "trait to rank", FULL_NAMES)
    if name in QUALIFIED:
        raise Refusal(f"Say which, as in “{name} ({QUALIFIED[name]})”.")
    return name


def read_methods(typed: str | None) -> list[str]:
    """Names from `METHODS`, and percentages such as `-10%` that a skill's own chapter grants or imposes."""
    parts = [part.strip() for part in (typed or "").split(",") if part.strip()]
    found = [
        str(numbers.whole(part, "A change in price", -90, 500))
        if numbers.is_number(part)
        else names.find(part, METHODS, "way to learn")
        for part in parts
    ]
    for group in (TEACHING, KINSHIP):
        if len(rivals := [each for each in found if each in group]) > 1:
            raise Refusal(f"Choose one of {rivals[0]} and {rivals[1]}.")
    return found


def quote(sheet: DqSheet, trait: str, methods: Sequence[str] = (), rules: DqRules = BY_THE_BOOK) -> Quote:
    """The next step in a trait. One that breaks a cap is refused (§3)."""
    kind = None if trait in sheet.magic or trait in CHARACTERISTICS else abilities.kind_of(trait, rules)
    if kind is not None and trait not in sheet.ranks and not methods and (learnt := _new_magic(sheet, trait, rules)):
        return learnt
    fitting = {
        Kind.SKILL: (*TEACHING, "subskill"),
        Kind.ADVENTURING: (*TEACHING, "used on adventure"),
        Kind.LANGUAGE: (*TEACHING, *KINSHIP, "literacy"),
    }
    if odd := [each for each in methods if not kind or kind not in fitting or each in {*METHODS} - {*fitting[kind]}]:
        raise Refusal(f"“{odd[0]}” does not apply to {trait}. Leave it out.")
    if trait in sheet.magic:
        return _magic(sheet, trait, rules)
    if kind is None:
        return _characteristic(sheet, trait)
    if kind is Kind.CUSTOM:
        raise Refusal(f"The book has no price for {trait}. Change it with {hint('/character set', sheet.name)}.")
    if {"subskill", "literacy"} & {*methods}:
        return _literacy(sheet, trait, methods) if kind is Kind.LANGUAGE else _subskill(sheet, trait, methods, rules)
    rank = sheet.ranks.get(trait, 0 if kind is Kind.ADVENTURING else -1) + 1
    if rank > abilities.highest_rank(trait, rules):
        raise Refusal(f"{trait} is at rank {rank - 1}, the highest there is.")
    if trait not in sheet.ranks and len(sheet.ranks) >= MOST_SKILLS:
        raise too_many_skills()
    after = sheet.but(ranks=sheet.ranks | {trait: rank})
    if kind is Kind.KNOWLEDGE:
        return Quote(trait, after, KNOWLEDGE_PRICE, 4 * 7)
    if kind in (Kind.WEAPON, Kind.NAME):
        return (_weapon if kind is Kind.WEAPON else _name)(after, trait, rank)
    if kind is Kind.LANGUAGE:
        return _language(after, trait, rank, methods)
    return _skill(after, trait, rank, methods, rules)


def _characteristic(sheet: DqSheet, name: str) -> Quote:
    """§3.1."""
    if name not in CHARACTERISTIC_PRICES:
        raise Refusal("Physical Beauty can't be trained (§3.1).")
    value, start, prices = sheet.characteristics[name] + 1, sheet.original[name], CHARACTERISTIC_PRICES[name]
    after = sheet.but(characteristics=sheet.characteristics | {name: value})
    if value <= sheet.best.get(name, 0):
        return Quote(f"{name} {value}", after, prices.each_further_point, working=["Buying back a lost point"])
    if value > (most := sheet.maximum(name)):
        raise Refusal(f"{name} {value} would be {value - most} over the {sheet.race.lower()} maximum of {most} (§3.1).")
    if name != "PC" and (over := value - start - MOST_TRAINED) > 0:
        raise Refusal(
            f"{name} can be trained {MOST_TRAINED} above its starting {start}; {value} is {over} over (§3.1)."
        )
    points = prices.first_point if value <= start + 1 else prices.each_further_point
    if name not in sheet.experience.may_rise:
        raise Refusal(
            f"{name} {value} costs {points:,} EP, but a characteristic rises only once after each adventure (§3.1). "
            "The GM's next award allows it."
        )
    after = after.experienced(may_rise=tuple(each for each in sheet.experience.may_rise if each != name))
    return Quote(f"{name} {value}", after, points)


def _new_magic(sheet: DqSheet, name: str, rules: DqRules) -> Quote | None:
    """§3.3. A Namer needs only a day for another college's counterspell (§17.5)."""
    if abilities.kind_of(name, rules) is not Kind.CUSTOM or not (spell := knowledge.learnable(sheet, rules).get(name)):
        return None
    if len(sheet.magic) >= MOST_SKILLS:
        raise too_many_skills()
    magic = knowledge.listed(sheet, spell).but(weeks_used=sheet.experience.weeks)
    after = _within_aptitude(sheet, sheet.but(magic=sheet.magic | {name: magic}))
    days = 1 if knowledge.is_quick(sheet, name) else 7 * knowledge.weeks_to_learn(spell.multiple)
    return Quote(f"{name} rank 0", after, 0, days, working=["Any fee for the teaching is the GM's to set."])


def _within_aptitude(before: DqSheet, after: DqSheet) -> DqSheet:
    if over := knowledge.excess(before, after):
        raise Refusal(f"That puts {before.name} {over}. Take one to rank {LOW_RANK} first.")
    return after


def _magic(sheet: DqSheet, name: str, rules: DqRules) -> Quote:
    """§3.2, §3.3, §3.4."""
    if not (magic := knowledge.known(sheet, name, rules).magic).multiple:
        raise Refusal(f"{name} can't be ranked.")
    if (rank := magic.rank + 1) > 20:
        raise Refusal(f"{name} is at rank 20, the highest there is.")
    talent = magic.kind == "talent"
    if talent and magic.weeks_used >= sheet.experience.weeks:
        raise Refusal(f"A talent ranks once for each week of adventuring, and {name} has had them all (§3.2).")
    weeks_used = magic.weeks_used + 1 if talent else magic.weeks_used
    after = sheet.but(magic=sheet.magic | {name: magic.but(rank=rank, weeks_used=weeks_used)})
    after = _within_aptitude(sheet, after)
    aptitude = sheet.characteristics["MA"]
    discount = 0 if talent or magic.special else min(max(aptitude - 15, 0) * 5, 100)
    working = [f"{magic.multiple} × rank {rank}" + (f", −{discount}% for MA {aptitude}" if discount else "")]
    days = {"spell": rank, "ritual": 7 * rank, "talent": 0}[magic.kind]
    return Quote(f"{name} rank {rank}", after, _less(magic.multiple * rank, -discount), days, working=working)


def _less(points: int | Fraction, percent: int) -> int:
    """A price changed by a percentage, rounded up."""
    return ceil(points * Fraction(100 + percent, 100))


def _multiplied(listed: int, changes: Sequence[tuple[str, int]]) -> int:
    """A price changed by each percentage in turn, rounded up."""
    return ceil(listed * prod(Fraction(100 + percent, 100) for _, percent in changes))


def _changes(methods: Sequence[str]) -> list[tuple[str, int]]:
    """Each method's name, and its percentage."""
    known = TEACHING | KINSHIP
    given = [(each, known.get(each, 0)) if each in METHODS else ("as given", int(each)) for each in methods]
    return [(name, percent) for name, percent in given if percent]


def _shown(listed: int, changes: Sequence[tuple[str, int]]) -> list[str]:
    parts = [f"{numbers.signed(percent)}% {name}" for name, percent in changes]
    return [", ".join([f"{listed:,} EP", *parts])] if changes else []


def _fee(rank: int, methods: Sequence[str]) -> int:
    return GUILD_FEE * max(rank, 1) if "guild" in methods else 0


def _skill(after: DqSheet, name: str, rank: int, methods: Sequence[str], rules: DqRules) -> Quote:
    """§3.5, §3.6."""
    family, race = abilities.family(name), after.people
    own = SKILL.own(family, rules)
    printed = SKILL_PRICES.get(family, SKILL_PRICES["Adventuring"])
    listed = own.costs[rank] if own and rank < len(own.costs) else printed.rank[rank]
    share = race.skill_prices.get(names.exact(name, race.skill_prices) or family, Fraction(1))
    if after.race == "Orc" and share != 1:  # for only one of the two skills, whichever is ranked first
        after = after.experienced(favoured=after.experience.favoured or family)
        share = share if after.experience.favoured == family else Fraction(1)
    changes = [(race.name.lower(), int(100 * share) - 100)] if share != 1 else []
    assumed = requirements.require(after, family, rank)
    changes += [*requirements.aptitude(after, name, rank), *_changes(methods)]
    points = _multiplied(listed, changes)
    weeks = 0 if "used on adventure" in methods else rank or 8
    needs_gm = rank >= FIRST_RATIFIED and name not in ADVENTURING
    fee = _fee(rank, methods)
    return Quote(f"{name} rank {rank}", after, points, 7 * weeks, fee, [*_shown(listed, changes), *assumed], needs_gm)


def _language(after: DqSheet, name: str, rank: int, methods: Sequence[str]) -> Quote:
    """§3.7."""
    listed, changes = SKILL_PRICES["Languages"].rank[rank], _changes(methods)
    others = [held for each, held in after.ranks.items() if abilities.kind_of(each) is Kind.LANGUAGE and each != name]
    if name == "Language (Common)" and max(others, default=-1) >= rank:
        changes.append(("for knowing another language better", -50))
    changes += requirements.fluency(after, name, rank, kinship_given=any(each in KINSHIP for each in methods))
    discount = sum(percent for _, percent in changes if percent < 0)
    points = _less(listed, max(discount, -50) + sum(percent for _, percent in changes if percent > 0))
    working = _shown(listed, changes)
    if discount < -50:
        working.append("Discounts stop at 50%")
    return Quote(f"{name} rank {rank}", after, points, 7 * max(rank, 1), _fee(rank, methods), working)


def _set_price(listed: int, changes: Sequence[tuple[str, int]], methods: Sequence[str]) -> tuple[int, list[str]]:
    """The EP and working for what is no rank. A given percentage changes it, and the way it is learnt does not."""
    changes = [*changes, *_changes([each for each in methods if each not in METHODS])]
    idle = [name for name, _ in _changes([each for each in methods if each in METHODS])]
    notes = [f"“{name}” changes only the price of a rank, so it isn't counted." for name in idle]
    return _multiplied(listed, changes), [*_shown(listed, changes), *notes]


def _literacy(sheet: DqSheet, name: str, methods: Sequence[str]) -> Quote:
    listed, weeks = requirements.literacy(sheet, name)
    points, working = _set_price(listed, (), methods)
    return Quote(f"literacy in {name}", sheet.but(literate=(*sheet.literate, name)), points, 7 * weeks, working=working)


def _subskill(sheet: DqSheet, name: str, methods: Sequence[str], rules: DqRules) -> Quote:
    """§55.2."""
    skill = SKILL.get(abilities.family(name), rules)
    if not (listed := skill.subskill if skill else 0):
        raise Refusal(f"{name} has no sub-skills to buy (§55.2).")
    if (rank := sheet.ranks.get(name)) is None:
        raise Refusal(f"{sheet.name} needs rank 0 in {name} before any extra sub-skill.")
    changes = [(f"at rank {rank}", -50 if rank == 10 else -25)] if rank >= 8 else []
    after = sheet.but(subskills=sheet.subskills | {name: sheet.subskills.get(name, 0) + 1})
    points, working = _set_price(listed, changes, methods)
    return Quote(f"a sub-skill of {name}", after, points, 4 * 7, working=working)


def _weapon(after: DqSheet, name: str, rank: int) -> Quote:
    """§3.8."""
    items.refuse_oversized(after, name)
    weapon = abilities.WEAPONS[name]
    for stat, least in (("PS", weapon.min_ps), ("MD", weapon.min_md)):
        if (short := least - after.characteristics[stat]) > 0:
            raise Refusal(f"Ranking {name} takes {stat} {least}, and {after.name} is {short} short (§3.8).")
    points, fee = WEAPON_PRICES[name].rank[rank], max(TRAINER_FEE * rank**2, 1)
    return Quote(f"{name} rank {rank}", after, points, 7 * max(2 * rank, 1), fee)


def _name(after: DqSheet, name: str, rank: int) -> Quote:
    """§3.9."""
    if rank and after.college != abilities.NAMERS:
        raise Refusal("Only a Namer can rank a name past 0 (§3.9).")
    days = 7 * rank or (1 if name.startswith("Generic") else 7)
    return Quote(f"{name} rank {rank}", after, 0, days)

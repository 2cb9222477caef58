"""§9: a monster as the SRD prints it, put into the draft's terms as the compendium's monsters are."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import takewhile

from rules import names, numbers
from rules.errors import Refusal
from rules.kit.creatures import Attack
from rules.kit.reading.entering import holding
from rules.kit.reading.printed import Printed, Strike
from rules.kit.working import Worked
from rules.rising.checks import skills, stats
from rules.rising.creation import attack_rows
from rules.rising.creation.creatures import NEUTRAL
from rules.rising.records import Skill
from rules.rising.sheet import RisingSheet, Scene
from rules.rising.tables import book
from rules.sheet import ItemKind, Nature
from rules.statblock import Stat

FULL_ATTACK = "Full Attack"
SPECIAL = ("Special Attacks", "Special Qualities")
METRES_A_FOOT = Fraction(3, 10)

_SIZE = re.compile(
    r"(?i)\b(fine|diminutive|tiny|small|medium|large|huge|gargantuan|colossal)(?:-size)?"
    r"(?: (?:magical |monstrous )?[a-z]{1,12})?(?: \([^()]{0,80}\))?$"
)
_SPEED = re.compile(r"(?i)(?:speed:? )?(?:(fly|swim|climb|burrow) )?(\d{1,3}) ?ft\b")
_REDUCTION = re.compile(r"(?i)\b(?:damage reduction|DR) (\d{1,3}/[^,;.]{1,60})")
_HEALING = re.compile(r"(?i)(?:regeneration|fast healing) ([1-9]\d{0,2})\b")
_CRITICAL = re.compile(r"(?:/(?P<critical>\d\d)-20)?(?:/[x*]?(?P<multiplier>[2-4]))?")
_OUTSIDE_BRACKETS = re.compile(r"[,;](?![^()]{0,80}\))")
_SKILLS = {
    "Appraise": "Appraising",
    "Bluff": "Liar/Bluff",
    "Climb": "Climb Walls",
    "Escape Artist": "Escape Bonds",
    "Heal": "Healing",
    "Hide": "Hide in Shadows",
    "Jump": "Jumping",
    "Listen": "Hear",
    "Open Lock": "Open Locks",
    "Sense Motive": "Detect Bluff",
    "Swim": "Swimming",
    "Tumble": "Tumbling",
    "Use Rope": "Rope Use",
}
"""The draft's names for the SRD's skills."""


def adapted(block: Printed) -> Printed:
    """Its signed skills and its speeds are held back for `finish`."""
    block = _with_speeds(_with_qualities(_with_saves(_sized(_with_routine(block)))))
    own = (*stats.SAVES, "Attack")
    bonuses = [stat for stat in block.stats if _is_bonus(stat) and stat.name not in own]
    return replace(block.without(*(stat.name for stat in bonuses)), held=(*block.held, *bonuses))


def _is_bonus(stat: Stat) -> bool:
    return stat.text.startswith(("+", "-")) and stat.text[1:].isdecimal()


def _with_routine(block: Printed) -> Printed:
    """The full attack sets the pace: its first routine's attacks in a round."""
    full = [strike for strike in block.attacks if strike.heading == FULL_ATTACK]
    named = {_singular(strike.name) for strike in full}
    attacks = [*full, *(each for each in block.attacks if each not in full and _singular(each.name) not in named)]
    if not attacks:
        return block
    routine = full or attacks
    first = routine[: next((at for at, each in enumerate(routine) if each.alternative and at), len(routine))]
    figures = {"Attack": attacks[0].rating or 0, "Attacks": min(max(sum(each.times for each in first), 1), 20)}
    missing = (Stat(name, str(value)) for name, value in figures.items() if block.value(name) is None)
    return replace(block, attacks=tuple(attacks)).adding(*missing)


def _singular(name: str) -> str:
    return names.fold(name).replace("hooves", "hoof").removesuffix("s")


def _sized(block: Printed) -> Printed:
    """`Large Animal` stands above the figures. So may a name that begins with a size, but never below it."""
    lines = [text for text in (block.title, *block.unread[:3]) if _SIZE.search(text) and ":" not in text]
    if block.value("Size"):
        return block
    if not (found := _SIZE.search(lines[-1] if lines else "")):
        unsized = "Monster HP" in block.averaged
        return block.remarking("No size is given, so it is medium. Add one, as in Size: large.") if unsized else block
    size = found[1].lower().replace("fine", "diminutive")  # the smallest that a sheet has
    return replace(block, unread=tuple(text for text in block.unread if text != lines[-1])).adding(Stat("Size", size))


def _with_saves(block: Printed) -> Printed:
    bonuses = [stat for stat in block.stats if stat.name in stats.SAVES and _is_bonus(stat)]
    totals = (Stat(stat.name, str(NEUTRAL + stat.whole(-100, 100))) for stat in bonuses)
    block = block.without(*(stat.name for stat in bonuses)).adding(*totals)
    return block.remarking(f"Each save is {NEUTRAL} plus its printed bonus.") if bonuses else block


def _with_qualities(block: Printed) -> Printed:
    """Damage reduction and regeneration apply. The GM's view lists every special attack and quality."""
    special = [aside for aside in block.asides if aside.name in SPECIAL]
    parts = [part.strip() for aside in special for part in _OUTSIDE_BRACKETS.split(aside.text)]
    reduction = [Stat("DR", found[1].strip()) for part in parts if (found := _REDUCTION.search(part))]
    abilities = tuple(part[: names.LONGEST_NAME].strip() for part in parts if any(map(str.isalpha, part)))
    unread = tuple(text for text in block.unread if not any(text.endswith(aside.text) for aside in special))
    return replace(block, abilities=abilities, unread=unread).adding(*([] if block.value("DR") else reduction[:1]))


def _with_speeds(block: Printed) -> Printed:
    """`Speed: 30 ft., fly 60 ft.` is how it moves, and no weapon's speed."""
    start = next((at for at, text in enumerate(block.unread) if text.lower().startswith("speed")), len(block.unread))
    found = list(filter(None, takewhile(bool, map(_SPEED.match, block.unread[start : start + 5]))))
    speeds = (Stat((each[1] or "").lower(), str(numbers.nearest(int(each[2]) * METRES_A_FOOT))) for each in found)
    return replace(block, unread=block.unread[:start] + block.unread[start + len(found) :], held=tuple(speeds))


def attack(sheet: RisingSheet, strike: Strike, block: Printed, scene: Scene) -> Worked[RisingSheet]:
    """Only the first is in hand, since two would be double-wielded. One with no bonus needs no roll."""
    if not strike.damage:
        raise Refusal("it gives no damage.")
    traits = [*(["ranged"] if "ranged" in strike.traits else []), *(["sure"] if strike.rating is None else [])]
    riders = []
    for word in strike.traits:
        if found := _CRITICAL.fullmatch(word):
            traits += [f"{figure}:{value}" for figure, value in found.groupdict().items() if value]
        elif word not in ("melee", "ranged"):
            riders.append(word)
    damage = f"{strike.damage}d1" if strike.damage.isdecimal() else strike.damage
    item = attack_rows.weapon(
        Attack(strike.name, strike.rating or 0, damage, tuple(traits)), sheet.monstrous.attack or 0
    )
    to_hit = "with no roll" if strike.rating is None else numbers.signed(strike.rating)
    line = f"Attack: {item.name} {to_hit}, {strike.damage}" + (f" (for the GM: {' '.join(riders)})" if riders else "")
    others = [each for each in sheet.equipped(ItemKind.WEAPON) if each.name != item.name]
    sheet = sheet.but(nature=sheet.nature or Nature(name=sheet.name))  # a creature's printed figures are final
    return Worked(holding(sheet, item.but(equipped=not others)), [line])


def finish(sheet: RisingSheet, block: Printed, scene: Scene) -> Worked[RisingSheet]:
    """A printed bonus adds to the skill's starting one. Skills that the draft doesn't have are left out."""
    left = []
    for stat in filter(_is_bonus, block.held):
        spelling = names.exact(stat.name, _SKILLS)
        if name := _SKILLS[spelling] if spelling else names.exact(stat.name, skills.BOOK_NAMES):
            skill = Skill(points=book.skill_rule(name).cost, bonus=stat.whole(-100, 1000))
            sheet = sheet.but(skills=sheet.skills | {name: skill})
        else:
            left.append(" ".join(stat))
    if speeds := [stat for stat in block.held if not _is_bonus(stat)]:
        others = ", ".join(" ".join(stat) for stat in speeds if stat.name)
        sheet = sheet.but(monstrous=sheet.monstrous.but(move=speeds[0].whole(), other_moves=others))
    if healing := next(filter(None, map(_HEALING.match, block.abilities)), None):
        sheet = sheet.but(nature=(sheet.nature or Nature(name=sheet.name)).but(regeneration=healing[1]))
    return Worked(sheet, [f"Left out, being no skills of the draft's: {', '.join(left)}"] if left else [])

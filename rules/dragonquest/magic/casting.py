"""Spells, rituals and talents: entering them on a sheet, and the cast check (§3.2 to §3.4, §7)."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from rules import names, numbers
from rules.action import Attempt
from rules.dragonquest import tables
from rules.dragonquest.checks import abilities, rolls
from rules.dragonquest.checks.rolls import Chance
from rules.dragonquest.creation import aspects
from rules.dragonquest.creation.races import CHARACTERISTICS, FULL_NAMES
from rules.dragonquest.gear import items
from rules.dragonquest.health import fatigue
from rules.dragonquest.house_rules import BY_THE_BOOK, DqRules
from rules.dragonquest.magic import backfire, colleges, knowledge, manners, preparing
from rules.dragonquest.magic.knowledge import LOW_RANK, Known
from rules.dragonquest.records import Magic
from rules.dragonquest.sheet import DqSheet, Outcome, Scene, announced
from rules.durations import HOUR, MINUTE
from rules.errors import Refusal
from rules.kit import effects, formulas
from rules.kit.hints import hint
from rules.numbers import Modifier
from rules.released import AsTuple
from rules.report import Odds, Report, Tone
from rules.statblock import MOST_SKILLS, too_many_skills

RESISTED = "actively resisted"
CIRCUMSTANCES = dict.fromkeys((RESISTED, *aspects.MOMENTS, aspects.CLOUD), 0)
HASTY_MARGIN, CAREFUL_MARGIN = 30, 40
CONCEALMENT = -20
WITCHSIGHT = Magic(kind="talent", multiple=200)


class Effect(rolls.Degree):
    BACKFIRE = -1
    FAILURE = 0
    SUCCESS = 1
    DOUBLE_EFFECT = 2
    TRIPLE_EFFECT = 3


CHOICES = {
    Effect.DOUBLE_EFFECT: "Double one of range, duration and damage.",
    Effect.TRIPLE_EFFECT: "Triple one of range, duration and damage, double two, or take 20 off resistance.",
}


@dataclass(frozen=True)
class Casting(AsTuple):
    unpacks_as = ("chance", "cost", "margin")

    chance: Chance
    cost: int
    margin: int | None
    """A miss by more than this backfires. A talent has none, nor any greater effect."""
    backfires: bool = True

    def effect(self, face: int) -> Effect:
        """§7.3, §7.7."""
        roll, chance = self.chance.roll_of(face), self.chance.value
        if self.margin is None:
            return Effect.SUCCESS if roll <= chance else Effect.FAILURE
        if not self.backfires and (face == 100 or roll > chance):
            return Effect.FAILURE
        if face == 100:
            return Effect.FAILURE if chance > 100 else Effect.BACKFIRE
        if roll > chance:
            return Effect.BACKFIRE if roll > chance + self.margin else Effect.FAILURE
        triple, double = tables.special_rolls(chance)
        if max(roll, 1) <= triple:
            return Effect.TRIPLE_EFFECT
        return Effect.DOUBLE_EFFECT if max(roll, 1) <= double else Effect.SUCCESS


def learn(sheet: DqSheet, typed: str, magic: Magic, rank: int | None = None, *, by_gm: bool = False) -> Outcome:
    """Write a spell, ritual or talent on the sheet, or correct one. With no `rank`, a known one keeps its own (§3.3).

    This copies a sheet, so unranked general knowledge brings only a warning about the limit of MA. A GM has no limit.
    """
    if magic.kind != "talent" and not sheet.college:
        raise Refusal(
            f"{sheet.name} is of no college. If that is wrong: {hint('/character set stats:College: Fire', sheet.name)}"
        )
    name = names.clean(typed)
    if names.exact(name, [*CHARACTERISTICS, *FULL_NAMES, *abilities.IN_THE_BOOK, *rolls.traits(sheet)]):
        name = names.clean(f"{name} ({magic.kind})")  # there is a spell of Flying as well as a skill
    name = names.exact(name, sheet.magic) or name
    old = sheet.magic.get(name)
    had, weeks_used = (old.rank, old.weeks_used) if old else (0, sheet.experience.weeks)
    magic = magic.but(rank=had if rank is None else rank, weeks_used=weeks_used)
    after = sheet.but(magic=sheet.magic | {name: magic})
    if len(after.magic) > MOST_SKILLS:
        raise too_many_skills()
    working = [describe(after, name)]
    if (over := knowledge.excess(sheet, after, gifts=False)) and not by_gm:
        raise Refusal(f"That puts {sheet.name} {over}. Take one to rank {LOW_RANK} first, or ask a GM to enter it.")
    if not old and not magic.rank and magic.kind != "talent":
        working.append(f"Learning it afresh takes {knowledge.weeks_to_learn(magic.multiple)} weeks, and no EP.")
    if over := knowledge.excess(sheet, after):
        working.append(f"That is {over}.")
    return Outcome(after, Report(f"{sheet.name} {'corrects' if old else 'knows'} {name}", working, Tone.GOOD))


def forget(sheet: DqSheet, typed: str) -> Outcome:
    name = _known(sheet, typed)
    after = sheet.but(magic={each: magic for each, magic in sheet.magic.items() if each != name})
    return Outcome(after, Report(f"{sheet.name} forgets {name}"))


def describe(sheet: DqSheet, name: str, rules: DqRules = BY_THE_BOOK) -> str:
    _, magic, _ = known = knowledge.known(sheet, name, rules)
    chance = f"{_chance(sheet, known).plus(*colleges.from_the_sheet(sheet)).value}%" if known.is_rolled else "no roll"
    if known.listed and known.listed.unprinted:
        chance = "chance unknown"
    grade = "" if magic.kind == "talent" else "special " if magic.special else "general "
    price = f"EM {magic.multiple}" if magic.multiple else "no ranks"
    return f"{name} {magic.rank}: {chance} · {grade}{magic.kind}, {price}"


def _known(sheet: DqSheet, typed: str) -> str:
    if not sheet.magic:
        raise Refusal(f"{sheet.name} knows no magic. Enter a spell with {hint('/dq spell', sheet.name)}.")
    return names.find(typed, sheet.magic, f"spell of {sheet.name}'s")


def _chance(sheet: DqSheet, known: Known) -> Chance:
    """§7.4, where MA modifies spells alone."""
    name, magic, _ = known
    formula = known.listed.base if known.listed else ""
    terms = formulas.terms(formula) if formula else ()
    stats = [key for key in CHARACTERISTICS if key.lower() in terms or (key == "MA" and magic.kind == "spell")]
    chance = Chance(name, magic.base, (f"Base {magic.base}%" + (f" ({formula})" if terms else ""),)).plus(
        Modifier(f"MA {sheet['MA']}", sheet["MA"] - 15 if magic.kind == "spell" else 0),
        Modifier(f"rank {magic.rank}", magic.per_rank * magic.rank),
        Modifier("aspect", aspects.toward_college(sheet.background.aspect, sheet.college)),
    )
    return chance.affected(sheet, effects.CASTING, name, stats=stats)


def circumstances(sheet: DqSheet, name: str, attempt: Attempt) -> list[Modifier]:
    """Those that the attempt names, the college's own among them."""
    rows = colleges.circumstances(sheet, name)
    given = numbers.modifiers(attempt.modifier, CIRCUMSTANCES | {key: row.modifier or 0 for key, row in rows.items()})
    colleges.require_possible(sheet, [rows[each.source] for each in given if each.source in rows])
    return given


def casting_of(
    sheet: DqSheet, name: str, attempt: Attempt, rules: DqRules, opposition: Sequence[Modifier] = ()
) -> Casting:
    """§7.2 to §7.4. Only a spell costs Fatigue. `opposition` is what its targets do to the chance."""
    manner, given = manners.read(sheet, name, attempt.difficulty, rules), circumstances(sheet, name, attempt)
    _, magic, spell = manner.known
    hours = manner.seconds // HOUR if magic.kind == "spell" else 0
    silvered = any(item.stats.get("Metal") == "silvered" for item in items.in_hand(sheet))
    chance = _chance(sheet, manner.known).plus(
        Modifier("preparation", 3 * hours),
        *colleges.from_the_sheet(sheet, hours, manner.mana),
        Modifier("concealed", CONCEALMENT if manner.concealed else 0),
        Modifier("silvered gear", -10 if silvered else 0),
        *given,
        rolls.exhaustion(sheet),
        *opposition,
    )
    chance = replace(chance, on_the_die=aspects.on_the_die(sheet, [each.source for each in given], rules))
    printed = spell.cost if spell else None
    if magic.kind == "talent":
        return Casting(chance, printed or 0, None)
    backfires = not spell or spell.backfires
    if magic.kind == "ritual":
        return Casting(chance, printed or 0, HASTY_MARGIN, backfires)
    cost = printed if printed is not None else 2 if magic.special else 1
    cost = {"high mana": max(cost - 1, 0), "low mana": 2 * cost}.get(manner.mana or "", cost)
    return Casting(chance, cost, CAREFUL_MARGIN if manner.seconds >= MINUTE else HASTY_MARGIN, backfires)


def cast(sheet: DqSheet, attempt: Attempt, scene: Scene) -> Outcome:
    """The roll and its cost alone. `System.cast` goes on to the spell's result."""
    outcome, effect = rolled(sheet, ready(sheet, attempt, scene.rules), attempt, scene)
    return Outcome(outcome.sheet, outcome.report.adding(CHOICES[effect])) if effect in CHOICES else outcome


def ready(sheet: DqSheet, attempt: Attempt, rules: DqRules) -> str:
    """The name of the spell, if it can be cast now (§7.6)."""
    name = _known(sheet, attempt.trait)
    preparing.require_free(sheet, rules, name)
    known, cost = knowledge.known(sheet, name, rules), casting_of(sheet, name, attempt, rules).cost
    if known.listed and known.listed.unprinted:
        raise Refusal(
            f"The compendium lacks the chance of {name}. Enter the book's with {hint('/dq spell', sheet.name)}."
        )
    if known.magic.kind == "ritual" and sheet.fight:
        raise Refusal(f"{name} is a ritual, which takes far longer than a pulse. Perform it after the fight.")
    if cost > sheet.usable_fatigue:
        raise Refusal(f"{name} costs {cost} FT, and {sheet.name} has {numbers.show(sheet.usable_fatigue)}.")
    return name


def rolled(
    sheet: DqSheet, name: str, attempt: Attempt, scene: Scene, opposition: Sequence[Modifier] = ()
) -> tuple[Outcome, Effect]:
    """§7.3."""
    casting = casting_of(sheet, name, attempt, scene.rules, opposition)
    known = manners.read(sheet, name, attempt.difficulty, scene.rules).known
    after = fatigue.spend(sheet, 2 * casting.cost) if casting.cost else sheet
    if not known.is_rolled:
        working = [f"Rank {known.magic.rank}. It needs no roll."]
        return announced(after.posed(prepared=0), f"{sheet.name} uses {name}", working), Effect.SUCCESS
    effect = casting.effect(face := scene.dice.roll(100))
    headline, working = f"{effect}: {sheet.name}'s {name}", [casting.chance.rolled(face), casting.chance.sum]
    outcome = announced(after.posed(guard=None, prepared=0), headline, working, effect.tone)
    if effect is Effect.BACKFIRE:
        outcome = backfire.in_secret(outcome, casting.cost, known.spell, scene)
    return outcome, effect


def odds(sheet: DqSheet, attempt: Attempt, rules: DqRules) -> Odds:
    """Of a check, or of a cast if the trait is a spell's full name."""
    if not (name := names.exact(attempt.trait, sheet.magic)):
        return rolls.odds(sheet, attempt, rules)
    casting = casting_of(sheet, name, attempt, rules)
    counts = Counter(map(casting.effect, range(1, 101)))
    if not knowledge.known(sheet, name, rules).is_rolled:
        counts = Counter({Effect.SUCCESS: 100})
    return Odds(
        f"{name} at {numbers.show(casting.chance.value)}%",
        [(str(each), Fraction(counts[each], 100)) for each in reversed(Effect)],
        Fraction(sum(count for each, count in counts.items() if each >= Effect.SUCCESS), 100),
        [casting.chance.sum],
    )

"""The one path of a spell: the roll and its cost, each target's resistance, then damage, healing or a timed effect.

That is also the order of the dice. A game supplies its own rules as a `Spells`.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from math import floor
from typing import Any, Generic, NamedTuple, TypeVar

from rules import durations, names
from rules.action import Answer, Attempt, Outcome, R, S, Scene
from rules.dice import Dice
from rules.errors import Refusal
from rules.kit import formulas
from rules.kit.compendium import Kind
from rules.kit.effects import Effects
from rules.kit.spell_entries import CHOICE, Change, Spell
from rules.kit.working import Worked
from rules.report import Choice, Prompt, Report, Section, Tone
from rules.sheet import LARGEST_CHANGE, MOST_CASTINGS, MOST_TARGETS, Cast, Casting, Effect

STEP = "spell"
"""A game lists `Spells.answer` under this name in its `steps`."""

P = TypeVar("P", bound=Spell)


class Rolled(NamedTuple, Generic[S]):
    """The caster after the roll and its cost."""

    outcome: Outcome[S]
    cast: Cast | None = None
    """If it has succeeded, with whatever the roll's grade adds."""
    under_way: bool = False
    """It takes more cycles or more time, and its targets wait with it."""
    further: Sequence[Cast] = ()
    """Other spells that the same roll has cast."""
    contested: Sequence[str] = ()
    """Lines that hold a target's numbers too, so players see them only when no NPC takes part."""


class Resisted(NamedTuple, Generic[S]):
    caster: S
    target: S
    share: Fraction
    """Of the damage that gets through. Nothing else does, unless this is 1."""
    lines: Sequence[str] = ()
    """They may hold both sides' numbers, so players see them only when no NPC takes part."""


class Castable(NamedTuple):
    name: str
    needs_targets: bool
    takes_targets: bool
    """A helpful spell takes targets, and with none is the caster's own."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Spells(Generic[S, R, P]):
    kind: Kind[P]
    effects: Effects[S, R]
    known: Callable[[S, R], Iterable[str]]
    plan: Callable[[S, Attempt, R], Cast]
    """Finds the spell and its terms, or refuses a cast that can't be made now. It rolls nothing."""
    roll: Callable[[S, Attempt, Cast, Scene[R]], Rolled[S]]
    resist: Callable[[S, S, P, Cast, Scene[R]], Resisted[S]]
    """Takes the caster and one target of a harmful spell."""
    hurt: Callable[[S, int, P, Cast, Scene[R]], Worked[S]]
    heal: Callable[[S, int, P, Cast, Scene[R]], Worked[S]]
    """Neither of these refuses: the spell is paid for by then."""
    rounding: Callable[[Fraction], int] = floor
    """Of damage that is halved or multiplied."""
    prevails: Callable[[Effect, Effect], bool] = lambda new, old: True
    """Whether a second casting replaces the first."""
    as_cast: Callable[[P, Cast], P] = lambda spell, cast: spell
    """The entry as one casting uses it, where the manner changes its aim."""
    unfit: Callable[[S, P, Cast], str] = lambda target, spell, cast: ""
    """Why this casting can do nothing to a target, if it can't."""
    aim: Callable[[S, Sequence[S], Attempt, Cast, R], Cast] = lambda caster, targets, attempt, cast, rules: cast
    """Adds to the plan whatever the targets do to the roll, or refuses them."""
    halving: Callable[[P], Callable[[Fraction], int] | None] = lambda spell: None
    """For a spell whose resisted damage has a rounding of its own."""
    afterwards: Callable[[S, P, Cast, Fraction, Scene[R]], Worked[S]] = lambda target, *_: Worked(target)
    """What else the spell does to a target, given the share that reached them. It never refuses."""

    def entry(self, cast: Cast, rules: R) -> P | None:
        spell = self.kind.get(cast.entry, rules) if cast.entry else None
        return spell and self.as_cast(spell, cast)

    def planned(self, sheet: S, attempt: Attempt, rules: R) -> Cast:
        """A spell that has succeeded and waits for its targets needs no new plan."""
        ready = {name: casting.ready for name, casting in sheet.castings.items() if casting.ready}
        return ready.get(names.exact(attempt.trait, ready) or "") or self.plan(sheet, attempt, rules)

    def castable(self, sheet: S, rules: R) -> list[Castable]:
        """Those that could be cast now, in the plainest manner."""
        found = []
        for name in self.known(sheet, rules):
            try:
                spell = self.entry(self.planned(sheet, Attempt(name), rules), rules)
            except Refusal:
                continue
            intent = spell.intent if spell else "none"
            found.append(Castable(name, intent == "harmful", intent in ("harmful", "helpful")))
        return found

    def most_targets(self, sheet: S, attempt: Attempt, rules: R) -> int:
        cast = self.planned(sheet, attempt, rules)
        return _most_targets(cast, self.entry(cast, rules))

    def cast_alone(self, sheet: S, attempt: Attempt, scene: Scene[R]) -> Outcome[S]:
        """For `System.cast`."""
        return self.cast(sheet, attempt, (), scene)

    def cast(
        self, caster: S, attempt: Attempt, targets: Sequence[S], scene: Scene[R], asking: Collection[str] = ()
    ) -> Outcome[S]:
        """The caster may be among the `targets`, and is left out of the outcome's others.

        `asking` names those whose players must first accept a helpful spell.
        """
        cast = self.planned(caster, attempt, scene.rules)
        spell, aimed = self.entry(cast, scene.rules), [target.name for target in targets]
        _require_fit(caster.name, cast, spell, aimed)
        others = [target for target in targets if target.name != caster.name]
        cast, held = self.aim(caster, targets, attempt, cast, scene.rules), caster.castings.get(cast.spell)
        waiting = [name for name in aimed if name in asking and not (held and name in held.targets)]
        if waiting and spell and spell.intent == "helpful":
            if scene.dice.by_hand:
                raise Refusal(f"{waiting[0]}'s player must accept first, and the bot rolls then. Leave out rolled.")
            offer = {"caster": caster.name, "attempt": asdict(attempt), "targets": aimed, "waiting": waiting}
            return Outcome(caster, _offered(cast, offer), others)
        if held and held.ready:
            headline = f"{caster.name}'s {cast.spell} takes effect"
            rolled = Rolled(Outcome(caster, Report(headline, overheard=headline)), held.ready)
        else:
            rolled = self.roll(caster, attempt, cast, scene)
        caster, report = dropped(rolled.outcome.sheet, cast.spell), rolled.outcome.report
        if rolled.under_way and aimed:
            caster = _holding(caster, cast.spell, Casting(targets=tuple(aimed)))
            report = report.adding(f"Aimed at {names.either(aimed, 'and')}")
        elif rolled.cast and aimed and not spell:
            report = report.adding(unapplied(cast.spell))
        if rolled.cast and rolled.further:
            return self.land(caster, [rolled.cast, *rolled.further], targets, report, scene, rolled.contested)
        landing = _Landing(self, caster, others, report, scene)
        landing.contested += rolled.contested
        if rolled.cast and spell and not rolled.under_way:
            landing.settle(spell, rolled.cast, aimed)
        return landing.outcome()

    def land(
        self,
        caster: S,
        casts: Sequence[Cast],
        targets: Sequence[S],
        report: Report,
        scene: Scene[R],
        contested: Sequence[str] = (),
    ) -> Outcome[S]:
        """Spells that have succeeded together. If any is harmful it takes the targets, and the caster the rest."""
        spells = [(cast, self.entry(cast, scene.rules)) for cast in casts]
        if targets:
            report = report.adding(*(unapplied(cast.spell) for cast, spell in spells if not spell))
        landing = _Landing(self, caster, [each for each in targets if each.name != caster.name], report, scene)
        landing.contested += contested
        intent = "harmful" if any(spell and spell.intent == "harmful" for _, spell in spells) else "helpful"
        for cast, spell in spells:
            if spell:
                landing.settle(spell, cast, [each.name for each in targets if spell.intent == intent])
        return landing.outcome()

    def answer(self, sheet: S, answer: Answer[S], scene: Scene[R]) -> Outcome[S]:
        """One target accepts or declines. The next is asked, and after the last the spell is cast."""
        offer, sheets = dict(answer.data), {each.name: each for each in (sheet, *answer.others)}
        if not {offer["caster"], *offer["targets"]} <= sheets.keys() or sheet.name != offer["waiting"][0]:
            raise Refusal("Someone has been renamed since that spell was offered. Cast it again.")
        caster, attempt = sheets[offer["caster"]], Attempt(**offer["attempt"])
        aimed = [name for name in offer["targets"] if name != sheet.name or "accept" in answer.picked]
        if not aimed:
            headline = f"{sheet.name} declines {caster.name}'s spell"
            return Outcome(sheet, Report(headline, overheard=headline))
        if offer["waiting"][1:] and scene.dice.by_hand:
            raise Refusal("Others have yet to accept, so nothing is rolled now. Leave out rolled.")
        outcome = self.cast(caster, attempt, [sheets[name] for name in aimed], scene, offer["waiting"][1:])
        sheets |= {each.name: each for each in (outcome.sheet, *outcome.others)}
        first, *others = sheets.values()
        return Outcome(first, outcome.report, others)


def completed(sheet: S, cast: Cast) -> S:
    """For a spell that succeeds on a clock, where its targets aren't at hand. Casting it again lands it, unrolled."""
    return _holding(sheet, cast.spell, sheet.castings.get(cast.spell, Casting()).but(ready=cast))


def dropped(sheet: S, spell: str) -> S:
    """For a casting that is spoilt or given up."""
    if spell not in sheet.castings:
        return sheet
    return sheet.but(castings={name: casting for name, casting in sheet.castings.items() if name != spell})


def unapplied(spell: str) -> str:
    return f"The compendium has no {spell}, so no target is changed. A GM can enter it with /homebrew add."


def _holding(sheet: S, spell: str, casting: Casting) -> S:
    kept = [*dropped(sheet, spell).castings.items(), (spell, casting)]
    return sheet.but(castings=dict(kept[-MOST_CASTINGS:]))


def _most_targets(cast: Cast, spell: Spell | None) -> int:
    if not (spell and spell.targets):
        return MOST_TARGETS
    return min(max(formulas.reckon(spell.targets, cast.values, None).total, 1), MOST_TARGETS)


def _require_fit(caster: str, cast: Cast, spell: Spell | None, aimed: Sequence[str]) -> None:
    if spell and spell.intent in ("self", "none") and set(aimed) - {caster}:
        raise Refusal(f"{cast.spell} isn't cast on another character. Leave out target.")
    if len(aimed) > (most := _most_targets(cast, spell)):
        raise Refusal(f"This {cast.spell} takes at most {names.counted(most, 'target')}, and you named {len(aimed)}.")


def _offered(cast: Cast, offer: dict[str, Any]) -> Report:
    asked = offer["waiting"][0]
    headline = f"{offer['caster']} offers {cast.spell} to {asked}"
    choices = [Choice("accept", "Accept"), Choice("decline", "Decline")]
    prompt = Prompt(STEP, "Accept?", choices, data=offer, about=asked, lasting=True)
    return Report(headline, prompts=[prompt], overheard=headline)


class _Landing(Generic[S, R, P]):
    """A spell as it reaches its targets, with each character's numbers kept apart from the others'."""

    def __init__(self, game: Spells[S, R, P], caster: S, others: Sequence[S], report: Report, scene: Scene[R]) -> None:
        self.game, self.caster, self.report, self.scene = game, caster.name, report, scene
        self.sheets = {each.name: each for each in (caster, *others)}
        self.lines: dict[str, list[str]] = {name: [] for name in self.sheets}
        self.own = self.lines[caster.name]
        self.own += report.working
        self.contested: list[str] = []
        self.ending = ""

    def settle(self, spell: P, cast: Cast, aimed: Sequence[str]) -> None:
        if not aimed and spell.intent != "harmful":
            aimed = [self.caster]
        shares = {name: self._share(name, spell, cast) for name in aimed}
        if spell.intent == "harmful" and shares:
            tone = self.report.tone if any(shares.values()) else Tone.PLAIN  # wholly resisted, it is no good news
            self.report = replace(self.report, tone=tone, side=self.caster)
        if resisting := [name for name, share in shares.items() if share < 1]:
            self.ending = f", resisted by {names.either(resisting, 'and')}"
        if (reach := spell.measured_range).formula:
            self.own.append(f"Range {self._amount(reach.formula, cast, 'range')[0]:,} {reach.words}")
        elif reach.words:
            self.own.append(f"Range: {reach.words}")
        if not aimed or any(shares.values()):
            self._result(spell, cast, shares)
        for name, share in shares.items():
            self._apply(name, self.game.afterwards(self.sheets[name], spell, cast, share, self.scene))
        if not aimed:
            resistance = f" Resistance: {spell.resist}." if spell.resist else ""
            self.own.append(f"No target was named, so nobody is changed.{resistance}")

    def _share(self, name: str, spell: P, cast: Cast) -> Fraction:
        if spell.intent != "none" and (why := self.game.unfit(self.sheets[name], spell, cast)):
            self.own.append(why)
            return Fraction(0)
        if spell.intent != "harmful" or name == self.caster:
            return Fraction(1)
        resisted = self.game.resist(self.sheets[self.caster], self.sheets[name], spell, cast, self.scene)
        self.sheets |= {self.caster: resisted.caster, name: resisted.target}
        self.contested += [f"{name}: {line}" for line in resisted.lines]
        return resisted.share

    def _result(self, spell: P, cast: Cast, shares: dict[str, Fraction]) -> None:
        """Each amount is rolled once, for all the targets."""
        whole = [name for name, share in shares.items() if share == 1]
        if spell.damage:
            points = self._shown_amount(spell.damage, cast, "damage")
            for name, share in shares.items():
                if taken := (self.game.halving(spell) or self.game.rounding)(points * share):
                    self._apply(name, self.game.hurt(self.sheets[name], taken, spell, cast, self.scene))
        if spell.healing:
            points = self._shown_amount(spell.healing, cast, "healing")
            for name in whole:
                self._apply(name, self.game.heal(self.sheets[name], points, spell, cast, self.scene))
        if spell.lasts and (whole or not shares):
            seconds, changes = self._duration(spell, cast), self._changes(spell, cast)
            for name in whole:
                self._apply(name, self._affected(self.sheets[name], cast, changes, seconds))
        if spell.note:
            self.own.append(spell.note)

    def _amount(self, formula: str, cast: Cast, aspect: str) -> tuple[int, str]:
        dice: Dice | None = None if cast.maximum and aspect in ("damage", "healing") else self.scene.dice
        total, working = formulas.reckon(formula, cast.values, dice)
        if (times := cast.times.get(aspect, Fraction(1))) != 1:
            total = self.game.rounding(total * times)
            working += f" × {times} = {total:,}"
        return max(total, 0), working

    def _shown_amount(self, formula: str, cast: Cast, aspect: str) -> int:
        total, working = self._amount(formula, cast, aspect)
        self.own.append(f"{aspect.capitalize()} {working}")
        return total

    def _duration(self, spell: P, cast: Cast) -> int | None:
        if not (lasting := spell.measured_duration).formula:
            self.own.append(f"Duration: {lasting.words}")
            return None
        unit = durations.parse(f"1 {lasting.words}", self.game.effects.time_units)
        seconds = min(max(self._amount(lasting.formula, cast, "duration")[0] * unit, 1), durations.LONGEST)
        self.own.append(f"Lasts {durations.show(seconds)}")
        return seconds

    def _changes(self, spell: P, cast: Cast) -> str:
        """As `/effect add` would take them."""
        parts = []
        for target, formula, each_round in map(Change.read, spell.changes):
            if amount := formulas.reckon(formula, cast.values, self.scene.dice).total:
                amount = min(max(amount, -LARGEST_CHANGE), LARGEST_CHANGE)
                named = cast.choice if target == CHOICE else target
                parts.append(f"{named} {amount:+}{'/round' if each_round else ''}")
        return ", ".join(parts)

    def _affected(self, sheet: S, cast: Cast, changes: str, seconds: int | None) -> Worked[S]:
        name, effects = f"{cast.spell} ({cast.choice})" if cast.choice else cast.spell, self.game.effects
        try:
            effect = Effect(name=name, changes=effects.read(changes, sheet, self.scene.rules), seconds=seconds)
            if any(old.name == name and not self.game.prevails(effect, old) for old in sheet.effects):
                return Worked(sheet, [f"The earlier {name} is stronger, and stays."])
            return effects.add(sheet, effect, self.scene)
        except Refusal as refusal:  # the dice have fallen, so a refusal now would be a free second try
            return Worked(sheet, [f"{name} is not written on the sheet. {refusal}"])

    def _apply(self, name: str, worked: Worked[S]) -> None:
        self.sheets[name] = worked.sheet
        self.lines[name] += worked.lines

    def outcome(self) -> Outcome[S]:
        caster, *others = self.sheets.values()
        report = self.report
        if not others:
            return Outcome(caster, replace(report, working=self.own))
        ending = self.ending or f" on {names.either([other.name for other in others], 'and')}"
        report = replace(
            report,
            headline=report.headline + ending,
            overheard=report.overheard and report.overheard + ending,
            working=self.contested,
            sections=[*report.sections, *(Section(name, lines, about=name) for name, lines in self.lines.items())],
            prompts=[replace(each, about=each.about or caster.name) for each in report.prompts if not each.rewinds],
        )
        return Outcome(caster, report, others)

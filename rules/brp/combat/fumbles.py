"""Fumbles in Combat (chapter 6). The four tables."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from rules import dice, names
from rules.brp.checks.fate import Fate
from rules.brp.gear import weapons
from rules.brp.gear.weapons import Weapon
from rules.brp.health import wounds
from rules.brp.health.body import Location
from rules.brp.health.effects import EFFECTS
from rules.brp.sheet import ROUND, TURN, Answer, BrpSheet, Outcome, Scene
from rules.errors import Refusal
from rules.kit import effects
from rules.kit.tables import Row, Table
from rules.report import Prompt, Report, Section, Tone
from rules.sheet import MOST_EFFECTS, Adjustment, Effect

STEP = "fumble"
OBSCURED = -30
HITS = ("none", "normal", "special", "critical")
_MOST_ROLLS = 20  # of one fumble, since results can call for more without end
_LIMBS = {weapons.FIST.name: "right arm", weapons.GRAPPLE: "right arm", "Kick": "right leg", "Head butt": "head"}


class Fumble(Row):
    table: Literal["melee attack", "melee parry", "missile", "natural"]
    roll_min: int
    roll_max: int
    result: str
    amount: str = "0"
    """Rounds, turns, metres, points or further rolls."""
    hit: str = "none"
    otherwise: int = 0
    """The roll that stands in, with no ally near or no hit points to lose."""


FUMBLES = Table("rules.brp", "fumbles", Fumble)


def row_at(table: str, roll: int) -> Fumble:
    return next(row for row in FUMBLES if row.table == table and roll <= row.roll_max)


def table_for(weapon: Weapon | None, *, defending: bool) -> str:
    """A dodge, which has no weapon, uses the natural table (Dodge, chapter 3)."""
    if not weapon or weapon.family == "Brawl":
        return "natural"
    return "melee parry" if defending else "missile" if weapon.missile else "melee attack"


@dataclass
class Mishap:
    """One fumble as it is worked out."""

    sheet: BrpSheet
    weapon: Weapon
    fate: Fate
    lines: list[str] = field(default_factory=list)
    prompts: list[Prompt] = field(default_factory=list)
    opening: str = "none"
    """The hit that it gives the foe."""

    def roll(self, amount: str) -> int:
        return max(dice.roll(amount, self.fate.dice("mishap")).total, 0)

    def apply(self, row: Fumble, heading: str) -> None:
        if row.result == "wear" and row.otherwise and not self.weapon.hit_points:
            row = row_at(row.table, row.otherwise)
        at = len(self.lines)
        self.lines.insert(at, f"{heading}: {self._suffer(row, self.roll(row.amount))}.")

    def _suffer(self, row: Fumble, amount: int) -> str:
        name, rounds = self.weapon.name, names.counted(amount, "round")
        match row.result:
            case "helpless" | "idle":
                self.sheet = lose_rounds(self.sheet, amount, row.result)
                return f"loses {rounds}{', helpless' if row.result == 'helpless' else ''}"
            case "prone":
                self.sheet = self.sheet.but(prone=True)
                return "falls prone"
            case "ankle":
                self.sheet = self.sheet.but(prone=True)
                self._afflict("Twisted ankle", ["MOV"], -1, amount * TURN)
                return f"falls prone and twists an ankle, for {names.counted(amount, 'turn')}"
            case "blinded":
                rest_of_round = 0 if self.sheet.fight is None else ROUND
                sighted = [effects.ATTACK, effects.DEFENCE, "Spot"]
                self._afflict("Vision obscured", sighted, OBSCURED, amount * ROUND + rest_of_round)
                return f"can't see well for {rounds}"
            case "drop" | "throw":
                self._take(weapons.let_go(self.sheet, name))
                return f"{name} lands {amount} m away" if amount else f"drops {name}"
            case "wear" | "break":
                points = amount if row.result == "wear" else self.weapon.hit_points
                self._take(weapons.worn_down(self.sheet, name, points))
                return f"damages {name}" if self.weapon.hit_points else f"damages {name}, as the GM says"
            case "strain":
                self._strain(amount)
                return "strains something, for 1 HP"
            case "self":
                points = max(self.roll(str(self.weapon.damage[0])) + self._modifier(), 0)
                if points:
                    self._take(wounds.wound(self.sheet, points, self.fate, self._limb()))
                return f"hits something hard, and takes {points} damage"
            case "open":
                self.opening = max(self.opening, row.hit, key=HITS.index)
                return f"wide open to a {row.hit} hit"
            case "ally":
                return self._hit_ally(row)
        return f"rolls {amount} more times"

    def _limb(self) -> Location | None:
        """With hit locations, the one that attacked. A beast's bite or claw costs general hit points."""
        name = _LIMBS.get(self.weapon.name, "")
        return self.sheet.locations.get(name) if self.fate.scene.rules.hit_locations else None

    def _strain(self, points: int) -> None:
        if limb := self._limb():
            self._take(wounds.wound(self.sheet, points, self.fate, limb))
        else:
            self.sheet = wounds.suffer(self.sheet, points)

    def _modifier(self) -> int:
        if not self.weapon.modifier_share:
            return 0
        own = self.sheet.damage_modifier.removeprefix("+")
        return weapons.share_of(dice.roll(own, self.fate.dice("mishap")).total, self.weapon)

    def _hit_ally(self, row: Fumble) -> str:
        """The bot doesn't know who stands near, so it rolls the damage and leaves the rest to the table."""
        harm, impales = self.weapon.damage[0], row.hit == "special" and self.weapon.special == "impaling"
        amount = str(harm.most) if row.hit == "critical" else f"{harm} + {harm}" if impales else str(harm)
        points = max(self.roll(amount) + self._modifier(), 0)
        kind = " kind:direct" if row.hit == "critical" else " kind:firearm" if self.weapon.gun else ""
        if not self.prompts:
            data = {"table": row.table, "roll": row.otherwise, "weapon": self.weapon.model_dump(mode="json")}
            self.prompts.append(Prompt(STEP, "No ally is near", data=data, about=self.sheet.name))
        self.lines.append(f"On the ally: /damage amount:{points}{kind}, with their name as its character.")
        special = f", {self.weapon.special}" if row.hit == "special" and self.weapon.special else ""
        return f"a {row.hit} hit on the nearest ally, for {points}{special}"

    def _take(self, worked: tuple[BrpSheet, Sequence[str]]) -> None:
        self.sheet = worked[0]
        self.lines += worked[1]

    def _afflict(self, name: str, targets: Sequence[str], amount: int, seconds: int) -> None:
        changes = tuple(Adjustment(target=target, amount=amount) for target in targets)
        if len(self.sheet.effects) >= MOST_EFFECTS:
            self.lines.append(f"The sheet has no room for another effect, so the GM applies {effects.shown(changes)}.")
        else:
            self._take(EFFECTS.add(self.sheet, Effect(name=name, changes=changes, seconds=seconds), self.fate.scene))


def lose_rounds(sheet: BrpSheet, rounds: int, way: str = "idle") -> BrpSheet:
    """This round counts as one, for a character who has yet to act in it."""
    done = sheet.this_round
    if rounds and not (done.actions or done.lost):
        sheet, rounds = sheet.noted(lost=way), rounds - 1
    worst = "helpless" if done.to_lose and done.losing == "helpless" else way
    return sheet.noted(losing=worst, to_lose=done.to_lose + rounds) if rounds else sheet


def fumble(sheet: BrpSheet, weapon: Weapon | None, fate: Fate, *, defending: bool = False) -> Mishap:
    mishap, table = Mishap(sheet, weapon or weapons.FIST, fate), table_for(weapon, defending=defending)
    due, made = 1, 0
    while made < min(due, _MOST_ROLLS):
        roll, made = fate.dice("fumble").roll(100), made + 1
        row = row_at(table, roll)
        mishap.apply(row, f"{table.capitalize()} fumble {roll}")
        if row.result == "again":
            due += int(row.amount)
    return mishap


def no_ally(sheet: BrpSheet, answer: Answer, scene: Scene) -> Outcome:
    """The other result, for a fumble that would have hit an ally."""
    if sheet.dead:
        raise Refusal(f"{sheet.name} is dead.")
    mishap = Mishap(sheet, Weapon.model_validate(answer.data["weapon"]), Fate(STEP, sheet, Answer(), scene))
    mishap.apply(row_at(answer.data["table"], answer.data["roll"]), "Instead")
    headline = f"{sheet.name}'s fumble hits nobody"
    own = Section(sheet.name, mishap.lines, about=sheet.name)
    return Outcome(mishap.sheet, Report(headline, (), Tone.BAD, [own], overheard=headline))

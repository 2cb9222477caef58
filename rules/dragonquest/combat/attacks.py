"""An attack from the roll to the wound, and the parry that may answer it (§6.10 to §6.12)."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from rules import numbers
from rules.dragonquest.checks import rolls
from rules.dragonquest.combat import fumbles, special, strike_chance
from rules.dragonquest.combat.strike_chance import Grade, Strike
from rules.dragonquest.gear import ammunition, items, weapons
from rules.dragonquest.gear.weapons import MELEE, RANGED
from rules.dragonquest.health import wounds
from rules.dragonquest.health.wounds import Hit
from rules.dragonquest.sheet import ABLE, MOST_AILMENTS, Answer, DqSheet, Outcome, Scene, Worked, announced
from rules.errors import Refusal
from rules.fight import Blow
from rules.kit import effects
from rules.kit.hints import hint
from rules.kit.working import applying, summed
from rules.numbers import Modifier
from rules.report import Choice, Prompt, Report, Section, Tone
from rules.sheet import ItemKind

PARRY_MARGIN = 30
MIGHTY = 25
"""A Physical Strength over this harms a shapechanger's beast."""
PARRY_CHOICES = (Choice("parry", "Parry"), Choice("none", "No parry"))


@dataclass
class Exchange:
    """Two fighters as blows change them, with each one's numbers kept apart from the other's."""

    attacker: DqSheet
    target: DqSheet
    scene: Scene
    working: list[str] = field(default_factory=list)
    own: list[str] = field(default_factory=list)
    theirs: list[str] = field(default_factory=list)
    prompts: Sequence[Prompt] = ()
    result: str = ""
    """What the last blow did, for the headline."""
    disarmed: bool = False

    def strike(self, strike: Strike) -> tuple[Grade, int]:
        """Roll, and apply what follows. Returns the grade, and by how much the roll was over the chance (§6.10)."""
        face, modified, (grievous, endurance) = self.scene.dice.roll(100), strike.modified, strike.cutoffs
        grade = strike.grade(face)
        parts = [f"{strike.chance.value}%", *map(str, strike.openings), f"−{summed(strike.defence)} defence"]
        self.working.append(f"{modified.rolled(face)} ({', '.join(parts)})")
        if endurance:
            self.working.append(f"to EN ≤{endurance}" + (f" · grievous ≤{grievous}" if grievous else ""))
        # The die stands here too, for a player who may not see a hidden target's side of the sum.
        own = numbers.show(strike.chance.value)
        self.own += [f"D100 {face}, strike chance {own}% before the target's defence and state", strike.chance.sum]
        self.theirs.append(f"Defence {weapons.itemised(strike.defence)}")
        self.theirs += effects.noted(self.target, "AG")
        if grade is Grade.FUMBLE:
            self._fumble(strike)
        elif grade >= Grade.HIT and "knockout" in strike.manners:
            self._knock_out(strike, grade)
        elif grade >= Grade.HIT and "disarm" in strike.manners:
            self._disarm(strike)
        elif grade >= Grade.HIT:
            self._wound(strike, grade)
            if special.TOPPLING & {*strike.manners}:
                self._topple(strike)
        return grade, modified.roll_of(face) - modified.value

    def engulf(self, strike: Strike) -> None:
        """A breath is magical damage, and resisting halves it (§6.11). Resisting a gaze escapes it."""
        face, added = self.scene.dice.roll(10), strike.weapon.number("Damage")
        self.own.append(f"Damage {(points := max(face + added, 1))}: D10 {face}, {numbers.signed(added)}")
        resisted, line = rolls.passes("To resist", rolls.resistance(self.target).value, self.scene)
        self.theirs.append(line)
        if resisted:
            points = numbers.divide_up(points, 2) if strike.weapon.stats["Harm"] == "breath" else 0
        self._land(Hit(points, "spell"))

    def _affect(self, worked: Worked) -> None:
        self.target = worked.sheet
        self.theirs += worked.lines

    def _topple(self, strike: Strike) -> None:
        """§6.9."""
        before = self.target.stance.posture
        self._affect(special.topple(self.target, self.scene, entangled="entangle" in strike.manners))
        if self.target.stance.posture != before:
            self.result += ", and falls"

    def _knock_out(self, strike: Strike, grade: Grade) -> None:
        """It takes what would be an Endurance hit, and does no damage (§6.9). A sap does better (§56.1)."""
        out, before = grade > Grade.HIT, self.target
        if why := wounds.proof_against(self.target, self._hit(strike, 1)):
            out = False
            self.theirs.append(why)
        elif special.saps(strike.weapon, self.target) and not out:
            out = self.attacker.rank("Assassin") is not None or self._wound(strike, grade) >= special.SAPPED
            if not (out or self.target.unconscious or self.target.dead):
                self.target, self.result = wounds.stun(self.target), f"{self.target.name} is stunned"
                return
        if out and not self.target.dead:
            self._affect(special.knock_out(self.target, self.scene))
        self.result = f"{before.name} is {'knocked out' if self.target.unconscious else 'not knocked out'}"

    def _fumble(self, strike: Strike) -> None:
        """§6.10, §52."""
        shaken = self.attacker.posed(fumbled=2)
        value, face = summed(weapons.initiative(shaken)), self.scene.dice.roll(100)
        self.own.append(f"Initiative −{weapons.FUMBLED_INITIATIVE} through the next pulse")
        self.own.append(
            f"Rolled {face} against IV {numbers.show(value)}" + (": no worse follows" if face < value else "")
        )
        self.attacker = shaken if shaken.fight else self.attacker
        if face < value:
            return
        self.attacker, lines, mishaps = fumbles.suffer(
            self.attacker, strike.weapon, strike.mode, self.target, face, self.scene
        )
        self.own += lines
        if "splinters" in mishaps and strike.mode != RANGED:
            self._land(Hit(1, "endurance"))
        if {"broken", "damaged"} & {*mishaps} and strike.modified.value > 100:
            self._wound(strike, Grade.HIT)

    def _hit(self, strike: Strike, points: int) -> Hit:
        weapon = strike.weapon
        bane = "silvered" in weapon.stats.get("Metal", "") or "Magic" in weapon.stats
        mighty, weapon_class = self.attacker["PS"] > MIGHTY, weapon.stats.get("Class", "")
        return Hit(points, bane=bane, mighty=mighty, magical="Magic" in weapon.stats, weapon_class=weapon_class)

    def _land(self, hit: Hit) -> wounds.Struck:
        struck = wounds.take(self.target, hit, self.scene)
        amount = f"{struck.taken} to {struck.pool}" if struck.taken else "no damage"
        self.result = f"{self.target.name} takes {amount}{wounds.aftermath(self.target, struck.sheet)}"
        self.target, self.prompts = struck.sheet, struck.prompts
        self.theirs += struck.lines
        return struck

    def _wound(self, strike: Strike, grade: Grade) -> int:
        """§6.11. Returns the effective damage."""
        weapon, harm = strike.weapon, strike.weapon.stats.get("Harm")
        if harm in ("sting", "injects") and not self._pierces(strike, grade):
            self.result = f"{self.target.name} takes no damage"
            return 0
        if harm in ("sting", "injects") and weapon.number("Venom"):
            self._affect(special.envenom(self.target, weapon, self.scene))
            self.result = f"{self.target.name} is {'unharmed' if 'no venom' in self.target.traits else 'poisoned'}"
            return 0
        face = self.scene.dice.roll(10)
        added = [
            *weapons.damage_modifiers(self.attacker, weapon, strike.mode),
            *applying(("Assassin", strike.backstab)),
        ]
        if "two hands" in strike.manners and weapon.stats.get("Hands") == "1-2":
            added.append(Modifier("two hands", 1))
        times = max(weapon.number("Times"), 1)
        hit = self._hit(strike, times * max(face + summed(added), 1))
        parts = [f"D10 {face}", *map(str, added), *([f"× {times}"] if times > 1 else [])]
        self.own.append(f"Damage {hit.points}: {', '.join(parts)}")
        if harm in ("touch", "sting", "drain"):
            hit = replace(hit, kind="endurance" if harm == "drain" else "spell")
        self.own += effects.noted(self.attacker, "PS")
        if grade > Grade.HIT:
            weapon_class = weapon.stats.get("Class", "") if grade is Grade.GRIEVOUS_HIT else ""
            hit = replace(hit, kind="endurance", grievous=weapon_class)
        struck = self._land(hit)
        if strike.mode == RANGED and weapon.stats.get("Class") == "A" and "EN" in struck.pool:
            lodged = (*self.target.lodged, 5 if strike_chance.is_pole(weapon) else 3)
            self.target = self.target.but(lodged=lodged[-MOST_AILMENTS:])
        if struck.injury and "attacker_loses_weapon" in struck.injury.flags and weapon in self.attacker.items:
            self.attacker = items.with_item(self.attacker, weapon.but(equipped=False))
            self.own.append(f"{weapon.name} is wrenched out of hand")
        if struck.taken:
            self._affect(special.envenom(self.target, weapon, self.scene))
        return struck.taken

    def _pierces(self, strike: Strike, grade: Grade) -> bool:
        """A snake's damage, or a sting's plain d10, must be more than the armour."""
        face, protection = self.scene.dice.roll(10), self.target.protection
        injects = strike.weapon.stats["Harm"] == "injects"
        depth = max(face + strike.weapon.number("Damage"), 1) if injects else face
        self.theirs.append(f"To pierce protection {protection}: {depth} (D10 {face})")
        proof = wounds.proof_against(self.target, self._hit(strike, 1))
        return not proof and (depth > protection or (injects and grade > Grade.HIT))

    def _disarm(self, strike: Strike) -> None:
        """One point of Endurance, and a roll to keep hold (§6.9)."""
        self._land(replace(self._hit(strike, 1), kind="endurance"))
        held = [each for each in self.target.equipped(ItemKind.WEAPON) if not weapons.is_natural(each)]
        for weapon in held[:1]:
            grip = self.target.dexterity * (2 if weapon.stats.get("Hands") == "2" else 1)
            grip, face = grip + (weapons.rank_in(self.target, weapon) or 0), self.scene.dice.roll(100)
            self.theirs.append(f"To keep {weapon.name}: rolled {face}, and it takes under {grip}")
            if face >= grip:
                self.target, self.disarmed = items.with_item(self.target, weapon.but(equipped=False)), True
                self.result = f"{self.target.name} drops {weapon.name}"

    def outcome(self, headline: str, overheard: str, tone: Tone) -> Outcome:
        sides = ((self.attacker, self.own), (self.target, self.theirs))
        sections = [Section(sheet.name, lines, about=sheet.name) for sheet, lines in sides]
        report = Report(headline, self.working, tone, sections, self.prompts, overheard, side=self.attacker.name)
        return Outcome(self.attacker, report, [self.target])


def attack(attacker: DqSheet, blow: Blow, target: DqSheet, scene: Scene) -> Outcome:
    """§6.9."""
    ABLE.require(attacker, scene.rules, "attack")
    if target.dead:
        raise Refusal(f"{target.name} is already dead.")
    if attacker.stance.must_pass:
        raise Refusal(f"{attacker.name} is off balance, and must pass this turn. /combat next ends it.")
    if attacker.stance.reeling:
        raise Refusal(f"{attacker.name} is reeling from a fumble, and can't attack until the next pulse is over.")
    strike = strike_chance.plan(attacker, blow, target, scene.rules)
    exchange = Exchange(_after_loosing(attacker, strike).posed(guard=None), target, scene)
    if weapons.needs_no_roll(strike.weapon):
        exchange.engulf(strike)
        named = f"{attacker.name}'s {strike.weapon.name.lower()}"
        return exchange.outcome(f"{named}: {exchange.result}", f"{named} reaches {target.name}", Tone.PLAIN)
    grade, missed_by = exchange.strike(strike)
    if strike.mode == RANGED:
        exchange.attacker, left = ammunition.spend(exchange.attacker, strike.weapon, missed=grade < Grade.HIT)
        exchange.own += left
    if items.skill_of(strike.weapon) == "Dagger" and strike.mode != RANGED and target.agility <= 12:
        exchange.working.append(f"A dagger strikes {3 if target.agility <= 8 else 2} times a pulse at one so slow.")
    if grade <= Grade.MISS and missed_by >= PARRY_MARGIN and strike.mode == MELEE and _can_parry(target):
        data = {"rank": weapons.parrying_rank(attacker, strike.weapon)}
        parrying, declining = PARRY_CHOICES
        rank = weapons.parrying_rank(target, weapons.for_melee(target))  # the odds would give the attacker's away
        choices = [replace(parrying, chance=f"D10 + {rank}"), declining]
        exchange.prompts = [
            Prompt("parry", "Parry?", choices, data=data, about=target.name, lasting=True, advised="parry")
        ]
        exchange.theirs.append(f"Missed by {PARRY_MARGIN} or more while evading, so may parry")
    plain = f"{grade}: {attacker.name} attacks {target.name}"
    headline = f"{grade}: {exchange.result}" if exchange.result else plain
    return exchange.outcome(headline, headline if exchange.disarmed else plain, grade.tone)


def _after_loosing(attacker: DqSheet, strike: Strike) -> DqSheet:
    """In a tracked fight, a missile weapon must be loaded between shots (§6.9)."""
    if not (attacker.fight and weapons.is_missile(strike.weapon)):
        return attacker
    if attacker.stance.loading and "snapshot" not in strike.manners:
        raise Refusal(
            f"{attacker.name}'s {strike.weapon.name} isn't loaded. Use {hint('/dq act action:load', attacker.name)}."
        )
    return attacker.posed(loading=2 if "rossbow" in items.skill_of(strike.weapon) else 1)


def _can_parry(sheet: DqSheet) -> bool:
    evading = sheet.stance.guard == "evading" and not sheet.helpless
    return evading and weapons.rank_in(sheet, weapons.for_melee(sheet)) is not None


def parry(defender: DqSheet, answer: Answer, scene: Scene) -> Outcome:
    """D10 plus the difference in rank. The disarm and the riposte that it may earn are rolled at once (§6.10)."""
    [attacker] = answer.others
    if "parry" not in answer.picked:
        return announced(defender, f"{defender.name} lets the blow go by")
    ABLE.require(defender, scene.rules, "parry")
    weapon = weapons.for_melee(defender)
    own, face = weapons.parrying_rank(defender, weapon), scene.dice.roll(10)
    total = face + own - answer.data["rank"]
    exchange = Exchange(defender, attacker, scene)
    exchange.working.append(f"Parry {numbers.show(total)}: D10 {face}, +{own} rank, −{answer.data['rank']} their rank")
    if total <= 3:
        exchange.attacker = defender.posed(must_pass=defender.fight is not None)
        headline = f"{defender.name} parries, and is thrown off balance"
        return exchange.outcome(headline, headline, Tone.BAD)
    exchange.strike(strike_chance.plan(defender, Blow(weapon.name, "disarm"), attacker, scene.rules))
    deeds = f"{defender.name} parries and {'disarms' if exchange.disarmed else 'tries to disarm'} {attacker.name}"
    if total >= 8 and not exchange.target.dead:
        exchange.working.append("Riposte:")
        grade, _ = exchange.strike(
            strike_chance.plan(exchange.attacker, Blow(weapon.name), exchange.target, scene.rules)
        )
        deeds += f". Riposte: {str(grade).lower()}"
    return exchange.outcome(deeds, deeds, Tone.GOOD)

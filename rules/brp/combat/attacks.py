"""The attack roll. One that succeeds waits for the defender's choice."""

from dataclasses import asdict, replace
from math import ceil

from rules import names
from rules.brp.checks import chances
from rules.brp.checks.fate import Fate, require_option
from rules.brp.checks.grades import Grade, Result
from rules.brp.combat import aim, defences, fumbles, grappling, hits, manners, mounts, turns
from rules.brp.combat.hits import Strike
from rules.brp.combat.manners import Manners
from rules.brp.gear import weapons
from rules.brp.gear.weapons import Weapon
from rules.brp.health import locations
from rules.brp.house_rules import BrpRules
from rules.brp.sheet import ABLE, ROUND, Answer, BrpSheet, Outcome, Scene
from rules.errors import Refusal
from rules.fight import Blow
from rules.kit.hints import hint
from rules.kit.working import Worked
from rules.report import Report, Section
from rules.sheet import Item

MANNERS = manners.USUAL
_SMALL_ARMS = ("Brawl", "Dagger", "Hand", "Pistol", "Revolver", "Energy Pistol")
"""The classes that one who is held can use."""


def attack(attacker: BrpSheet, blow: Blow, defender: BrpSheet, scene: Scene) -> Outcome:
    return attack_step(attacker, Answer({"blow": asdict(blow)}, others=[defender]), scene)


def bare_handed(attacker: BrpSheet, blow: Blow, defender: BrpSheet, rules: BrpRules) -> bool:
    """Whether an attack that names no weapon falls back to a fist."""
    busy = grappling.holds(attacker, defender) or "retrieve" in manners.read(blow.manner, attacker, defender, rules)
    return not busy and weapons.choose(attacker, None).name == weapons.FIST.name


def attack_step(attacker: BrpSheet, answer: Answer, scene: Scene) -> Outcome:
    """Attack (chapter 6)."""
    fate, blow, [defender] = Fate("attack", attacker, answer, scene), Blow(**answer.data["blow"]), answer.others
    ways = manners.read(blow.manner, attacker, defender, scene.rules)
    if fate.bought("damage"):
        ways = replace(ways, words=ways.words | {"maximum damage"})
    attacker = weapons.taken_up(attacker)
    if "retrieve" in ways:
        return _retrieve(attacker, blow, defender, scene)
    _require_fit(attacker, defender, scene)
    wrestling = grappling.holds(attacker, defender)
    if ways.hold and not wrestling:
        first = hint(f"/attack target:{defender.name} weapon:Grapple", attacker.name)
        raise Refusal(f"{attacker.name} has no hold on {defender.name}. Take one first, with {first}.")
    typed = weapons.GRAPPLE if ways.hold or (wrestling and not blow.weapon) else blow.weapon
    item = weapons.choose(attacker, typed, at_range=bool(blow.distance) or "thrown" in ways)
    weapon = _wielded(attacker, item, blow, ways, scene)
    shots = _shots(item, weapon, ways)
    released, (attacker, readied) = attacker.holding, _wind_up(attacker, item, weapon, ways, shots, scene)
    if wrestling and item.name == weapons.GRAPPLE:
        used = grappling.use_hold(attacker.but(holding=defender.name), ways, defender, fate, blow.modifier)
        return replace(used, report=fate.offer_buttons(used.report))
    if wrestling:
        defender, readied = defender.but(grappled=None), [*readied, f"It lets go of {released}."]

    heft, charged = mounts.charge(attacker, fate) if "charge" in ways else (None, "")
    style = aim.martial_art(attacker, weapon, ways)
    chance, sought = aim.chance_of(attacker, weapon, blow, ways, defender, fate)
    attacker, result = fate.roll("attack", attacker, chance)
    failed = 0 < weapon.malfunction <= result.roll and not result.fate
    if failed or aim.ranges_away(weapon, blow.distance) == 4:
        result = result._replace(grade=min(result.grade, Grade.FAILURE if failed else Grade.SUCCESS))
    attacker, ticked = chances.tick(attacker, result, scene)
    own = [*filter(None, [charged]), *sought, result.brief, *readied, *ticked]
    if weapon.missile != weapons.of(item).missile:
        attacker, thrown = weapons.let_go(attacker, item.name) if item.quantity == 1 else Worked(attacker)
        own += thrown
    if not result.grade.succeeded:
        attacker, fault = _malfunction(attacker, item, weapon) if failed else Worked(attacker)
        covered = "cover" in ways and not failed and result.roll <= min(chance.rating, 95)
        own += [*fault, *(["It hits the cover."] if covered else [])]
        return _miss(attacker, weapon, result, defender, own, fate)

    martial = bool(style and result.roll <= style[1] and weapon.damage[0].most)
    if style and martial:
        own.append(f"Under {style[0]} {style[1]}% too, so the base damage is rolled twice.")
        attacker = chances.give_tick(attacker, style[0], scene).sheet if result.earns_tick else attacker
    strike = Strike(
        weapon=weapon,
        grade=result.grade,
        harm=weapon.damage_at(blow.distance),
        manners=sorted(ways.words),
        shots=shots,
        martial=martial,
        broken=weapons.broken(item),
        heft=heft,
        location=ways.location,
    )
    if strike.harm.most and not ways.words & {"maximum damage", "knockout"} and result.grade is not Grade.CRITICAL:
        fate.offer("damage", "maximum", attacker, "Maximum damage (as many PP)")
    headline = f"{attacker.name} attacks {defender.name} with {item.name} ({str(result.grade).lower()})"
    report = _report(headline, result.grade, attacker, own)
    if ask := defences.question(defender, strike, attacker, scene.rules):
        return Outcome(attacker, fate.offer_buttons(report.asking(ask)), [defender])
    landed = hits.land(attacker, strike, defender, hits.clash(result.grade, Grade.FAILURE).hit, fate)
    report = replace(landed.report, sections=[*report.sections, *landed.report.sections])
    return Outcome(landed.sheet, fate.offer_buttons(report), landed.others)


def _miss(
    attacker: BrpSheet, weapon: Weapon, result: Result, defender: BrpSheet, own: list[str], fate: Fate
) -> Outcome:
    prompts = []
    if result.grade is Grade.FUMBLE:
        mishap = fumbles.fumble(attacker, weapon, fate)
        attacker, own, prompts = mishap.sheet, [*own, *mishap.lines], mishap.prompts
    report = _report(f"{result.grade}: {attacker.name} misses {defender.name}", result.grade, attacker, own)
    return Outcome(attacker, fate.offer_buttons(report.asking(*prompts)), [defender])


def _malfunction(attacker: BrpSheet, item: Item, weapon: Weapon) -> Worked[BrpSheet]:
    """Malfunctions (chapter 8). `item` is as it was before the shot, since a jammed weapon has fired nothing."""
    if weapon.duds:
        return Worked(attacker.noted(attacks=ceil(weapon.rate)), ["A dud round. It can fire again next round."])
    now = next((each for each in attacker.items if each.name == item.name), item)
    jammed = weapons.with_figure(item.but(equipped=now.equipped), "Jammed", 1)
    fault = "jams" if weapon.missile else "malfunctions"
    return Worked(
        weapons.stored(attacker, jammed), [f"{item.name} {fault}. Clear it with {hint('/brp reload', attacker.name)}."]
    )


def _retrieve(attacker: BrpSheet, blow: Blow, defender: BrpSheet, scene: Scene) -> Outcome:
    """Impaling (chapter 6). The full skill frees a weapon, but leaves its wielder open for the round."""
    lodged = {wound.lodged: at for at, wound in enumerate(defender.wounds) if wound.lodged}
    stuck = {
        item.name: (item, lodged[harm])
        for item in attacker.items
        if not item.equipped and "Damage" in item.stats
        for weapon in filter(None, [weapons.of(item), weapons.hurled(weapons.of(item))])
        if (harm := weapon.damage[0]) in lodged
    }
    if not stuck:
        raise Refusal(f"No weapon of {attacker.name}'s is stuck in {defender.name}.")
    item, at = names.pick(blow.weapon, stuck, "stuck weapon") if blow.weapon else next(iter(stuck.values()))
    attacker = turns.take_action(attacker, scene.rules, "free a weapon").noted(exposed=True)
    skill = chances.of_skill(*weapons.skill_for(attacker, weapons.of(item)))
    result = chances.adjusted(attacker, skill, scene.rules, {}, blow.modifier).roll(scene.dice)
    if result.grade.succeeded:
        attacker, defender = weapons.stored(attacker, item.but(equipped=True)), defender.with_wound(at, lodged=None)
    headline = (
        f"{attacker.name} {'pulls' if result.grade.succeeded else 'fails to pull'} {item.name} from {defender.name}"
    )
    lines = [result.brief, "For this round: no parry or dodge, and Easy to hit."]
    return Outcome(attacker, _report(headline, result.grade, attacker, lines), [defender])


def _report(headline: str, grade: Grade, attacker: BrpSheet, lines: list[str]) -> Report:
    return Report(
        headline,
        (),
        grade.tone,
        [Section(attacker.name, lines, about=attacker.name)],
        overheard=headline,
        side=attacker.name,
    )


def _require_fit(attacker: BrpSheet, defender: BrpSheet, scene: Scene) -> None:
    ABLE.require(attacker, scene.rules, "attack")
    defender.require_alive()
    hindrances = {
        "is stunned": attacker.clocks.stunned,
        "is fighting defensively this round": attacker.this_round.defensive,
        "has a major wound that must heal first": any(wound.disabling for wound in attacker.wounds),
    }
    for why, holds in hindrances.items():
        if holds:
            raise Refusal(f"{attacker.name} {why}, and can't attack.")


def _wielded(attacker: BrpSheet, item: Item, blow: Blow, ways: Manners, scene: Scene) -> Weapon:
    """The item as this attack uses it: at a distance, a hand weapon is thrown."""
    weapon = weapons.of(item)
    if not weapon.missile and (blow.distance or ways.words & {"point blank", "thrown"}):
        if not (thrown := weapons.hurled(weapon)):
            raise Refusal(f"{weapon.name} is no missile weapon. Leave out the range, or name another weapon.")
        weapon = thrown
    manners.require_suited(ways, weapon, attacker)
    if locations.out_of_action(attacker, item, scene.rules):
        raise Refusal(f"{attacker.name} hasn't the use of the arms that {item.name} needs.")
    if attacker.grappled and weapon.group not in _SMALL_ARMS:
        raise Refusal(
            f"{attacker.name} is held, and can use only Brawl, Grapple, a knife or a handgun. "
            f"Break free with {hint('/brp escape', attacker.name)}."
        )
    if item.number("Jammed"):
        raise Refusal(f"{attacker.name}'s {item.name} is jammed. Clear it with {hint('/brp reload', attacker.name)}.")
    if aim.ranges_away(weapon, blow.distance) == 4 and ways.aim:
        raise Refusal("Taking time to aim is no help past twice a weapon's range.")
    if "maximum damage" in ways:
        require_option(scene)
        if (cost := weapon.damage_at(blow.distance).most) > attacker.power_points:
            raise Refusal(f"Maximum damage costs {cost} power points, and {attacker.name} has {attacker.power_points}.")
    return weapon


def _shots(item: Item, weapon: Weapon, ways: Manners) -> int:
    """Autofire (chapter 7). With no count, autofire empties the weapon."""
    if not ways.words & {"burst", "autofire"}:
        return 1
    loaded = item.number("Loaded", weapon.capacity) if weapon.capacity else manners.MOST_SHOTS
    shots = aim.SHOTS_A_BURST if "burst" in ways else ways.shots or min(loaded, manners.MOST_SHOTS)
    if shots > loaded > 0:
        raise Refusal(f"{item.name} has only {names.counted(loaded, 'shot')} left.")
    if "autofire" in ways and loaded > 0 and shots <= aim.SHOTS_A_BURST:
        raise Refusal(f"Autofire takes more shots than the {aim.SHOTS_A_BURST} of a burst.")
    return shots


def _wind_up(
    attacker: BrpSheet, item: Item, weapon: Weapon, ways: Manners, shots: int, scene: Scene
) -> Worked[BrpSheet]:
    """Combat Actions (chapter 6), Aimed Attacks (chapter 7). Spend the action, and the shots."""
    made, lines = attacker.this_round.attacks, []
    if made >= (1 if shots > 1 else ceil(weapon.rate)) and "further attack" not in ways:
        raise Refusal(
            f"{attacker.name} has already attacked this round. /combat next passes the turn; "
            "if the GM allows another blow, give the manner “further attack”."
        )
    if ways.aim:
        if turns.rank(attacker) - turns.RANKS_AN_ACTION * ways.aim < 1:
            raise Refusal(f"Each aim takes {turns.RANKS_AN_ACTION} DEX ranks, and {attacker.name} hasn't that many.")
        attacker = attacker.noted(actions=attacker.this_round.actions + ways.aim)
    if attacker.this_round.actions:
        lines.append(f"At DEX rank {turns.rank(attacker)}")
    attacker = turns.take_action(attacker, scene.rules, "attack")
    attacker = attacker.noted(attacks=max(made + 1, ceil(weapon.rate)) if shots > 1 else made + 1)
    if weapon.rate < 1 and attacker.fight is not None:
        if attacker.clocks.reloading:
            raise Refusal(f"{attacker.name} is still readying {item.name}: it shoots once in {1 / weapon.rate} rounds.")
        attacker = attacker.timed(reloading=int(ROUND / weapon.rate))
    if weapon.capacity:
        if (loaded := item.number("Loaded", weapon.capacity)) <= 0:
            raise Refusal(f"{attacker.name}'s {item.name} is empty. Use {hint('/brp reload', attacker.name)}.")
        attacker = weapons.stored(attacker, weapons.with_figure(item, "Loaded", loaded - shots))
        lines.append(f"{names.counted(loaded - shots, 'shot')} left")
    return Worked(attacker, lines)

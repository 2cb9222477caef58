"""What everyone starts with: languages, adventuring skills, background experience and goods (§1.6)."""

import re
from fractions import Fraction
from itertools import permutations

from rules import names, numbers
from rules.dragonquest import tables
from rules.dragonquest.advancement import experience, prices
from rules.dragonquest.checks import abilities
from rules.dragonquest.checks.abilities import Kind
from rules.dragonquest.creation.non_mage import ALLOWANCE, affordable, ranked
from rules.dragonquest.creation.questions import DONE, Questions, draft, drafted, fixed, then
from rules.dragonquest.gear import items
from rules.dragonquest.house_rules import DqRules
from rules.dragonquest.magic import talents
from rules.dragonquest.sheet import PENNY, DqSheet, Scene, Worked
from rules.errors import Refusal
from rules.kit.faults import MOST_NAMED, Faults
from rules.kit.guide import Asking, Question, Response, any_of, button, form, menu
from rules.kit.hints import hint
from rules.report import Blank
from rules.sheet import Item, ItemKind

LANGUAGE_OPTIONS = {"A": (8, 6, 4), "B": (8, 7, 1), "C": (9, 6, None)}
"""Ranks in the better of native and Common, in the other, and in a third."""
BACKGROUND_POINTS, BARGAIN = 2500, 100
GOODS, MOST_SAVED = 500, 50
CLOTHES = Item(name="Set of clothes", quantity=2)

_NATIVE = {"Dwarf": "Dwarvish", "Elf": "Elvish", "Halfling": "Halfling", "Hill Giant": "Hill Giant", "Orc": "Orcish"}
_TRADES = ("Baker", "Brewer", "Carpenter", "Cook", "Farmer", "Fisher", "Mason", "Smith", "Tailor", "Tanner")
_SPORTS = ("Horsemanship", "Climbing", "Swimming", "Stealth")
COMBINATIONS = {
    " · ".join(f"{skill} {rank}" for skill, rank in zip(_SPORTS, ranks, strict=True) if rank): ranks
    for row in tables.STARTING_RANKS
    for three in permutations(row.rank.values())
    for ranks in [(*three, row.stealth_rank)]
}
_GOOD = re.compile(r"^(?:([0-9]{1,4}) ?[x×]? )?(.+?)(?: ([0-9]{1,6}) ?sp)?(?: ([0-9.]{1,6}) ?lbs?)?$", re.IGNORECASE)


def _native(sheet: DqSheet) -> str:
    return _NATIVE.get(sheet.race, "Folksprach")


def _ask_languages(sheet: DqSheet, rules: DqRules) -> Asking:
    both = (Blank("native", "Native language", _native(sheet)), Blank("best", "The better: native or Common", "native"))
    third = Blank("third", "A third language")
    lines = [
        "Ranks in your native language and Common, in either order:",
        "A: 8 and literate, 6, and a third language at 4",
        "B: 8 and 7, literate in both, and a third at 1",
        "C: 9 and 6, literate in both",
    ]
    forms = [
        form(f"Option {option}", *((*both, third) if third_rank else both), pick=option)
        for option, (*_, third_rank) in LANGUAGE_OPTIONS.items()
    ]
    return Asking(lines, forms)


def _take_languages(sheet: DqSheet, response: Response, scene: Scene) -> Worked:
    typed, ranks = response.typed, LANGUAGE_OPTIONS[response.pick]
    faults, best = Faults(), "native"
    with faults.noted():
        best = names.find(typed["best"], ("native", "Common"), "choice", {typed["native"]: "native"})
    tongues = [typed["native"], "Common"] if best == "native" else ["Common", typed["native"]]
    *_, third_rank = ranks
    if third_rank:
        tongues.append(typed["third"])
    with faults.noted():
        spoken = [abilities.spelled(abilities.qualified("Language", each)) for each in tongues]
        if len(set(map(names.fold, spoken))) < len(spoken):
            raise Refusal("Your native language, Common and any third must all differ (§1.6).")
    faults.refuse()
    offered = {name: rank for name, rank in zip(spoken, ranks, strict=False) if rank}
    learned = {name: min(rank, abilities.highest_rank(name)) for name, rank in offered.items()}
    capped = [f"{name} stops at rank {rank} (§39.1)." for name, rank in learned.items() if rank < offered[name]]
    sheet = sheet.but(ranks=sheet.ranks | learned, literate=tuple(spoken[: 1 if response.pick == "A" else 2]))
    return then("adventuring", sheet, ", ".join(f"{name} {rank}" for name, rank in learned.items()), *capped)


def _guess_languages(sheet: DqSheet, scene: Scene) -> Response:
    third = any_of([each for each in ("Folksprach", *_NATIVE.values()) if each != _native(sheet)], scene.dice)
    return Response(
        any_of([*LANGUAGE_OPTIONS], scene.dice), {"native": _native(sheet), "best": "native", "third": third}
    )


def _take_adventuring(sheet: DqSheet, response: Response, scene: Scene) -> Worked:
    sheet = sheet.but(ranks=sheet.ranks | dict(zip(_SPORTS, COMBINATIONS[response.pick], strict=True)))
    if sheet.college:
        return then("artisan", sheet, response.pick)
    return then("toughness", sheet.experienced(points=Fraction(ALLOWANCE)), response.pick)


def _take_artisan(sheet: DqSheet, response: Response, scene: Scene) -> Worked:
    trade = abilities.spelled(abilities.qualified("Artisan", response.typed["trade"]), sheet.ranks)
    if trade in sheet.ranks:
        raise Refusal(f"{sheet.name} already has {trade}. Choose another trade.")
    points = sheet.experience.points + BACKGROUND_POINTS
    sheet = sheet.but(ranks=sheet.ranks | {trade: 0})
    return then("background", sheet.experienced(points=points, may_rise=(*prices.CHARACTERISTIC_PRICES,)), f"{trade} 0")


def _guess_artisan(sheet: DqSheet, scene: Scene) -> Response:
    untried = [trade for trade in _TRADES if f"Artisan ({trade})" not in sheet.ranks]
    return Response(typed={"trade": any_of(untried, scene.dice)})


def _bargains(sheet: DqSheet) -> list[str]:
    if draft(sheet).taken or experience.points(sheet) < BARGAIN:
        return []
    return [name for name in abilities.SKILLS if name != "Artisan" and sheet.rank(name) is None]


def _ask_background(sheet: DqSheet, rules: DqRules) -> Asking:
    lines = [
        f"{experience.points(sheet):,} EP to spend freely. What is left is kept for {hint('/xp spend', sheet.name)}."
    ]
    blank = Blank("traits", "What to rank, with commas", hint="PC, Dagger 2, Stealth, Language (Elvish) 1", long=True)
    prompts = [form("Rank", blank, pick="rank"), button("Done", DONE)]
    if bargains := _bargains(sheet):
        prompts.insert(0, menu(f"One new skill at rank 0 for {BARGAIN} EP", bargains))
    return Asking(lines, prompts)


def _take_background(sheet: DqSheet, response: Response, scene: Scene) -> Worked:
    if response.pick == DONE:
        return then("possessions", sheet.experienced(may_rise=()).but(items=(CLOTHES,), money=GOODS * PENNY))
    if response.pick != "rank":
        sheet = experience.pay_points(sheet, BARGAIN, response.pick).but(ranks=sheet.ranks | {response.pick: 0})
        return Worked(drafted(sheet, taken=(response.pick,)), [f"{response.pick} rank 0: {BARGAIN} EP"])
    lines, faults = [], Faults()
    for typed in _listed(response.typed["traits"]):
        with faults.noted():
            name, goal = abilities.name_and_rank(typed)
            trait = prices.resolve(sheet, name)
            if trait == "Flying":
                raise Refusal("Flying can't be raised during generation (§1.6).")
            if abilities.kind_of(trait) is Kind.NAME:
                raise Refusal("A name must be found before it can be studied, so it waits for play (§3.9).")
            for _ in range(_steps_to(sheet, trait, goal)):
                sheet, line = ranked(sheet, trait)
                lines.append(line)
    faults.refuse()
    return Worked(sheet, lines)


def _steps_to(sheet: DqSheet, trait: str, goal: int | None) -> int:
    """With no goal, one."""
    if goal is None:
        return 1
    held = sheet.characteristics | sheet.ranks | {name: magic.rank for name, magic in sheet.magic.items()}
    if goal <= (now := held.get(trait, -1)):
        raise Refusal(f"{sheet.name} already has {trait} {now}. Give the rank to reach, or no number for one more.")
    return goal - now


def _guess_background(sheet: DqSheet, scene: Scene) -> Response:
    if bargains := _bargains(sheet):
        return Response(any_of(bargains, scene.dice))
    known = [name for name in sheet.ranks if name != "Flying" and abilities.kind_of(name) is not Kind.LANGUAGE]
    if not any(abilities.kind_of(name) is Kind.WEAPON for name in known):
        known = list(abilities.WEAPON_PRICES)
    within = affordable(sheet, ["PC", *known])
    spending = within and experience.points(sheet) > 500
    return Response("rank", {"traits": any_of([*within], scene.dice)}) if spending else Response(DONE)


def _listed(text: str) -> list[str]:
    return [part.strip() for part in re.split(r"[,;\n]", text) if part.strip()]


def _ask_possessions(sheet: DqSheet, rules: DqRules) -> Asking:
    carried = ", ".join(item.name for item in sheet.items)
    lines = [
        f"{sheet.money // PENNY} of {GOODS} sp left, of which {MOST_SAVED} can be kept as cash.",
        f"So far: {carried}",
        "Arms and goods go at the book's price. Give your own for anything else.",
    ]
    blank = Blank("goods", "What to buy, with commas", hint="Broadsword, Leather, 2 Dagger, Rope 5 sp 3 lb", long=True)
    again = [button("Empty the basket", "empty")] if sheet.items != (CLOTHES,) else []
    return Asking(lines, [form("Buy", blank), *again, button("Finish", DONE)])


def _take_possessions(sheet: DqSheet, response: Response, scene: Scene) -> Worked:
    if response.pick == "empty":
        return Worked(sheet.but(items=(CLOTHES,), money=GOODS * PENNY), [])
    if response.pick == DONE:
        return _free_of_iron(sheet.but(money=min(sheet.money, MOST_SAVED * PENNY), draft=None))
    lines, faults = list[str](), []
    for typed in _listed(response.typed["goods"]):
        try:
            sheet, bought = _bought(sheet, typed, scene)
            lines += bought
        except Refusal as refusal:
            faults.append(str(refusal))
    if faults and not lines:
        raise Refusal("\n".join(faults[:MOST_NAMED]))
    return Worked(sheet, [*lines, *(f"Left out: {fault}" for fault in faults[:MOST_NAMED])])


def _bought(sheet: DqSheet, typed: str, scene: Scene) -> Worked:
    """At the book's price, or for something of the player's own, at theirs."""
    listed, whole = items.prices(scene.rules), " ".join(typed.split())
    count, name, price, weight = _GOOD.findall(whole)[0]
    if not price and weight:
        name = whole.removeprefix(count).lstrip(" x×") if count else whole  # the weight is part of a name
    quantity, each = numbers.whole(count or "1", "A quantity", 1), None
    if not price or names.exact(name, listed):
        try:
            name = items.on_sale(name, scene.rules)
        except Refusal as unknown:
            raise Refusal(f"{unknown} For your own, write “Rope 5 sp”.") from None
        each = listed[name]
    if each is None and not price:
        raise Refusal(f"{name} has no price in the book. Give one, as in “{name} 5 sp”.")
    cost = items.cost(Fraction(price) if each is None else each, quantity)
    kind = items.CATALOGUE[name].kind if name in items.PRICES else ItemKind.GEAR
    equip = kind is not ItemKind.GEAR and not sheet.equipped(kind)
    paid, weight = items.pay(sheet, cost, name), weight if weight and each is None else None
    sheet = items.GEAR.add(paid, scene, name, quantity=quantity, weight=weight, equip=equip).sheet
    return Worked(sheet, [f"{name}{f' ×{quantity}' if quantity > 1 else ''}: {numbers.show(cost)} sp"])


def _free_of_iron(sheet: DqSheet) -> Worked:
    """A new mage is ready to cast (§7.6), and holds some other weapon if there is one."""
    if not (sheet.college and (iron := talents.iron(sheet))):
        return Worked(sheet, [])
    sheet = sheet.but(items=tuple(item.but(equipped=False) if item.name in iron else item for item in sheet.items))
    spare = [item for item in sheet.items if item.kind is ItemKind.WEAPON and item.stats.get("Metal") != "iron"]
    if spare and not sheet.equipped(ItemKind.WEAPON):
        sheet = items.with_item(sheet, spare[0].but(equipped=True))
    return Worked(sheet, [f"Packed away, since cold iron stops magic: {', '.join(iron)}"])


def _guess_possessions(sheet: DqSheet, scene: Scene) -> Response:
    """The ranked weapons, and armour with no iron in it."""
    if sheet.items != (CLOTHES,):
        return Response(DONE)
    weapons = sorted((name for name in sheet.ranks if name in items.PRICES), key=lambda name: -sheet.ranks[name])
    shield = ["Buckler"] if "Shield" in sheet.ranks else []
    return Response(
        typed={"goods": ", ".join([any_of(("Cloth", "Soft Leather", "Leather"), scene.dice), *weapons[:3], *shield])}
    )


QUESTIONS: Questions = {
    "languages": Question("languages", _ask_languages, _take_languages, _guess_languages),
    "adventuring": Question(
        "adventuring skills",
        fixed(
            "These are the ways to spend 1,250 EP. The rest, and Flying, stay at rank 0.", menu("Ranks", COMBINATIONS)
        ),
        _take_adventuring,
        lambda sheet, scene: Response(any_of([*COMBINATIONS], scene.dice)),
    ),
    "artisan": Question(
        "childhood trade",
        lambda sheet, rules: Asking(
            [f"One Artisan skill at rank 0, to suit the family ({sheet.background.status})."],
            [form("Name a trade", Blank("trade", "Trade", hint="Smith, Baker, Fisher…"))],
        ),
        _take_artisan,
        _guess_artisan,
    ),
    "background": Question("background experience", _ask_background, _take_background, _guess_background),
    "possessions": Question("possessions", _ask_possessions, _take_possessions, _guess_possessions),
}

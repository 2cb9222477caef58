"""Items and coin, which work alike in every system."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Generic, NamedTuple

from rules import names, numbers, statblock
from rules.action import Outcome, R, S, Scene
from rules.dice import notation
from rules.errors import Refusal
from rules.kit import unlisted
from rules.kit.compendium import Kind
from rules.kit.items import following, taken_from
from rules.report import Report, Section
from rules.sheet import MOST_ITEMS, Item, ItemKind, Sheet
from rules.statblock import Stat

_SUM = re.compile(r"\s*(\d[\d,]*(?:\.\d+)?)\s*([^\W\d]*)\.?[\s,]*(?:and\b)?")


class Coin(NamedTuple):
    name: str
    """In the plural."""
    short: str
    worth: int
    """In the smallest coin."""


def whole_stat(stat: Stat) -> str:
    """An item's figure that is a whole number."""
    return str(stat.whole(-1000, 1_000_000))


def dice_stat(stat: Stat) -> str:
    """An item's figure that is dice."""
    return notation.parse_amount(stat.text).text


def word_stat(*words: str) -> Callable[[Stat], str]:
    """An item's figure that is one of a few words."""
    return lambda stat: names.find(stat.text, words, stat.name.lower())


@dataclass(frozen=True, kw_only=True)
class Gear(Generic[S, R]):
    """A system's equipment."""

    catalogue: Callable[[R], Mapping[str, Item]]
    kinds: Sequence[Kind[Any]] = ()
    """Those of the compendium that the catalogue is made of."""
    figures: Mapping[str, Callable[[Stat], str]] = field(default_factory=dict)
    """The stats that an item can have, each with the function that checks what was typed and tidies it."""
    unit: str
    """Of load."""
    coins: Sequence[Coin] = (Coin("coins", "coins", 1),)
    """Largest first."""
    usual_coin: str = "coins"
    """The one that a bare number means."""
    shown_coins: Sequence[Coin] = ()
    """Those that sums are shown in, if not all."""
    settle: Callable[[S, S, Scene[R]], tuple[S, Sequence[str]]] = lambda before, after, scene: (after, ())
    """Given the sheet before and after its items changed: refuse, or return the sheet and what follows."""
    prepare: Callable[[S, str | None], S] = lambda sheet, adding: sheet
    """The sheet with whatever it holds by implication among its items. `adding` names an item that it is to gain."""

    def add(
        self,
        sheet: S,
        scene: Scene[R],
        name: str,
        *,
        quantity: int = 1,
        kind: ItemKind | None = None,
        weight: str | None = None,
        stats: str | None = None,
        equip: bool = False,
    ) -> Outcome[S]:
        """Take an item: more of one that is held, one from the catalogue, or else a new kind."""
        catalogue = self.catalogue(scene.rules)
        listed = names.exact(name, catalogue)
        sheet = self.prepare(sheet, listed or name)
        held = {item.name: item for item in sheet.items}
        if known := names.exact(name, held) or names.exact(listed or name, held):
            item = held[known].but(quantity=held[known].quantity + quantity)
        elif listed:
            item = catalogue[listed].but(quantity=quantity)
        else:
            item = Item(name=name, quantity=quantity)
        numbers.within(item.quantity, "A quantity", 1, 1_000_000)
        item = self._written(item.but(equipped=equip or item.equipped), kind, weight, stats)
        item = self._noted(item, catalogue)
        notes = [] if known or listed else unlisted.custom_item(sheet, item, catalogue)
        if len(held | {item.name: item}) > MOST_ITEMS:
            raise Refusal(f"A sheet holds at most {MOST_ITEMS} items. Remove one first.")
        report = Report(
            f"{sheet.name} gains {'and equips ' if equip else ''}{_counted(item.name, quantity)}",
            [self.describe(item), *notes],
        )
        return self._carrying(sheet, scene, held | {item.name: item}, report)

    def take(self, sheet: S, scene: Scene[R], item: Item) -> Outcome[S]:
        """Take an item as it is, such as one that is handed over. It joins a stack only of its own like."""
        sheet = self.prepare(sheet, None)
        held, report = {each.name: each for each in sheet.items}, Report(f"{sheet.name} gains {item.name}")
        if name := names.exact(item.name, held):
            own = held[name]
            if (own.kind, own.weight, own.stats) != (item.kind, item.weight, item.stats):
                raise Refusal(
                    f"{sheet.name} already has a {name} with other figures, and a sheet holds one item of a name. "
                    "Part with that one first."
                )
            item = own.but(quantity=numbers.within(own.quantity + item.quantity, "A quantity", 1, 1_000_000))
        elif len(held) >= MOST_ITEMS:
            raise Refusal(f"{sheet.name} has {MOST_ITEMS} items, which is all that a sheet holds.")
        return self._carrying(sheet, scene, held | {item.name: item}, report)

    def edit(
        self,
        sheet: S,
        scene: Scene[R],
        name: str,
        *,
        kind: ItemKind | None = None,
        weight: str | None = None,
        stats: str | None = None,
    ) -> Outcome[S]:
        """Write on an item that is held."""
        sheet = self.prepare(sheet, None)
        item = self._noted(self._written(find_item(sheet, name), kind, weight, stats), self.catalogue(scene.rules))
        held = {each.name: each for each in sheet.items} | {item.name: item}
        return self._carrying(
            sheet, scene, held, Report(f"{sheet.name}'s {item.name} is updated", [self.describe(item)])
        )

    def remove(self, sheet: S, scene: Scene[R], name: str, quantity: int | None = None) -> Outcome[S]:
        """Part with some of an item, or all of it."""
        sheet = self.prepare(sheet, None)
        held, item = {item.name: item for item in sheet.items}, find_item(sheet, name)
        left = item.quantity - (quantity or item.quantity)
        if left < 0:
            raise Refusal(f"{sheet.name} has only {item.quantity} of {item.name}.")
        held[item.name] = item.but(quantity=left)
        report = Report(f"{sheet.name} parts with {_counted(item.name, item.quantity - left)}")
        return self._carrying(sheet, scene, {name: item for name, item in held.items() if item.quantity}, report)

    def equip(self, sheet: S, scene: Scene[R], name: str, *, on: bool = True) -> Outcome[S]:
        sheet = self.prepare(sheet, None)
        item = find_item(sheet, name)
        if item.equipped == on:
            raise Refusal(f"{item.name} is {'already' if on else 'not'} equipped.")
        held = {item.name: item for item in sheet.items} | {item.name: item.but(equipped=on)}
        headline = f"{sheet.name} {'equips' if on else 'stows'} {item.name}"
        return self._carrying(sheet, scene, held, Report(headline, [self.describe(held[item.name])]))

    def refreshed(self, sheet: S, rules: R) -> S:
        """The sheet with its items as the compendium has them now: the very same sheet, if nothing differs."""
        if not sheet.items:
            return sheet
        catalogue = self.catalogue(rules)
        items = tuple(
            following(item, catalogue[name], self._printed(name))
            if (name := names.exact(item.name, catalogue))
            else item
            for item in sheet.items
        )
        return sheet if items == sheet.items else sheet.but(items=items)

    def pay(self, sheet: S, amount: str) -> Outcome[S]:
        """Gain a sum, or with a minus sign spend it. Coins make change by themselves."""
        change = self.read_money(amount)
        if sheet.money + change < 0:
            short = self.show_money(-change - sheet.money)
            raise Refusal(f"{sheet.name} has {self.show_money(sheet.money)}, which is {short} short.")
        after = sheet.but(money=numbers.within(sheet.money + change, "A purse", 0, numbers.LARGEST**2))
        headline = f"{sheet.name} {'spends' if change < 0 else 'gains'} {self.show_money(abs(change))}"
        return Outcome(after, Report(headline, [f"Purse: {self.show_money(after.money)}"]))

    def read_money(self, text: str) -> int:
        """Read `30`, `-2 gs` or `1 guinea 3 shillings`, in the smallest coin."""
        plain = text.translate(numbers.TO_ASCII).strip()
        sign, plain = (-1, plain[1:]) if plain.startswith("-") else (1, plain.removeprefix("+"))
        worth = {coin.name: coin.worth for coin in self.coins}
        aliases = {coin.short: coin.name for coin in self.coins}
        aliases |= {coin.name[:-3] + "y": coin.name for coin in self.coins if coin.name.endswith("ies")}
        total, at = Fraction(0), 0
        while at < len(plain) or not at:
            if not (part := _SUM.match(plain, at)):
                raise Refusal(f"“{text[:40]}” is not a sum of money. Try 30 or -5 {self.usual_coin}.")
            coin = names.find(part[2] or self.usual_coin, worth, "coin", aliases)
            total, at = total + numbers.fraction(part[1], "A sum") * worth[coin], part.end()
        if total.denominator != 1:
            raise Refusal(f"“{text[:40]}” is not a whole number of {self.coins[-1].name}.")
        return sign * int(total)

    def show_money(self, money: int) -> str:
        parts = []
        for coin in self.shown_coins or self.coins:
            count, money = divmod(money, coin.worth)
            if count:
                parts.append(f"{count:,} {coin.short}")
        return " ".join(parts) or "no money"

    def describe(self, item: Item) -> str:
        figures = [f"{name} {value}" for name, value in item.stats.items()]
        if item.weight:
            figures.append(f"{numbers.show(item.weight * item.quantity)} {self.unit}")
        return _counted(item.name, item.quantity) + (f": {', '.join(figures)}" if figures else "")

    def sections(self, sheet: S) -> list[Section]:
        """Everything carried, for a sheet's page."""
        sheet = self.prepare(sheet, None)
        return [
            Section("Equipped", [self.describe(item) for item in sheet.items if item.equipped]),
            Section("Carried", [self.describe(item) for item in sheet.items if not item.equipped]),
            Section(
                "In all", [f"Load {numbers.show(sheet.load)} {self.unit}", f"Purse: {self.show_money(sheet.money)}"]
            ),
        ]

    def _printed(self, name: str) -> Item | None:
        return next((entry.item for kind in self.kinds if (entry := kind.in_book(name))), None)

    def _noted(self, item: Item, catalogue: Mapping[str, Item]) -> Item:
        name = names.exact(item.name, catalogue) if self.kinds else None
        return taken_from(item, catalogue[name], self._printed(name)) if name else item

    def _written(self, item: Item, kind: ItemKind | None, weight: str | None, stats: str | None) -> Item:
        load = item.weight if weight is None else _weight(weight)
        return item.but(kind=kind or item.kind, weight=load, stats=item.stats | self._figures(stats))

    def _figures(self, stats: str | None) -> dict[str, str]:
        block = statblock.parse(stats or "", units=True)
        if block.unread:
            raise Refusal(f"“{block.unread[0][:40]}” is not a name with a value. Write it as Name: value.")
        named = {names.find(stat.name, self.figures, "item stat"): stat.text for stat in block.named(()).values()}
        return {name: self.figures[name](Stat(name, text)) for name, text in named.items()}

    def _carrying(self, sheet: S, scene: Scene[R], held: Mapping[str, Item], report: Report) -> Outcome[S]:
        after, consequences = self.settle(sheet, sheet.but(items=tuple(held.values())), scene)
        if after.load != sheet.load:
            report = report.adding(f"Load {numbers.show(sheet.load)} → {numbers.show(after.load)} {self.unit}")
        return Outcome(after, report.adding(*consequences))


def find_item(sheet: Sheet, name: str) -> Item:
    return names.pick(name, {item.name: item for item in sheet.items}, f"item of {sheet.name}'s")


def _weight(text: str) -> Fraction:
    weight = numbers.fraction(text, "A weight")
    if not 0 <= weight <= 100_000:
        raise Refusal("A weight must be from 0 to 100,000.")
    return weight


def _counted(name: str, quantity: int) -> str:
    return name if quantity == 1 else f"{name} ×{quantity:,}"

"""The arithmetic in a row, such as `d10 + 2*rank`, `(min(level, 10))d6` or `1 + up(rank/3)`.

A formula has whole numbers, dice, a game's terms, `+ - * /`, brackets, `min`, `max`, `up`, `down`, and
`1 if rank >= 11 else 0`. Division is exact, and the result rounds down. Python's parser reads it; nothing runs it.
"""

import ast
import operator
import re
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from functools import lru_cache
from math import ceil, floor
from typing import Annotated, Any, NamedTuple

from pydantic import AfterValidator

from rules import names, numbers
from rules.dice import Dice
from rules.errors import Refusal

LONGEST = 120
LARGEST = 1_000_000
MOST_DICE = 1000
_SHOWN_DICE = 20

_PLAIN = re.compile(r"[a-z0-9_ +\-*/(),<>=]+")
# Dice bind as tightly as a power does, so the parser is given them as one.
_COUNTED_DICE, _LONE_DIE = re.compile(r"(?<=[\d)])d(?=[\d(])"), re.compile(r"\bd(?=[\d(])")
_SIGNS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
    ast.Eq: operator.eq,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_ROUNDINGS: dict[str, Callable[[Fraction], int]] = {"up": ceil, "down": floor}
_BOUNDS: dict[str, Callable[..., Fraction]] = {"min": min, "max": max}

_Throw = Callable[[int, int], int]


class Reckoned(NamedTuple):
    total: int
    working: str
    """`d10 + rank: [4], rank 7 = 11`, or the number alone."""


@lru_cache(maxsize=128)
def _parsed(formula: str) -> tuple[ast.expr, tuple[str, ...]]:
    """Its tree, and the terms that it names."""
    plain = formula.translate(numbers.TO_ASCII).lower().strip()
    try:
        if len(plain) > LONGEST or "**" in plain or not _PLAIN.fullmatch(plain) or re.search(r"\d[a-ce-z_]", plain):
            raise SyntaxError
        tree = ast.parse(_LONE_DIE.sub("1**", _COUNTED_DICE.sub("**", plain)), mode="eval").body
        return tree, tuple(dict.fromkeys(_terms(tree)))
    except SyntaxError:
        raise ValueError(f"“{formula[:40]}” is no formula. Try one such as 2d6 + 1, or 10 + 5*rank") from None


def _terms(node: ast.expr) -> list[str]:
    match node:
        case ast.Constant(int()):
            parts = []
        case ast.Name(name):
            return [name]
        case ast.UnaryOp(ast.UAdd() | ast.USub(), operand):
            parts = [operand]
        case ast.BinOp(left, sign, right) if type(sign) in (*_SIGNS, ast.Pow):
            parts = [left, right]
        case ast.IfExp(ast.Compare(left, [sign], [right]), then, otherwise) if type(sign) in _SIGNS:
            parts = [left, right, then, otherwise]
        case ast.Call(ast.Name(name), [part], []) if name in _ROUNDINGS:
            parts = [part]
        case ast.Call(ast.Name(name), [_, _, *_], []) if name in _BOUNDS:
            parts = node.args
        case _:
            raise SyntaxError
    return [term for part in parts for term in _terms(part)]


def terms(formula: str) -> tuple[str, ...]:
    """Those that it names, in lower case."""
    return _parsed(formula)[1]


def checked(formula: str, known: Collection[str] | None = None) -> str:
    """For an entry's validator: it raises `ValueError`. An empty formula passes."""
    used = terms(formula) if formula else ()
    if known is not None and (strange := [term for term in used if not names.exact(term, known)]):
        raise ValueError(f"“{strange[0]}” means nothing in a formula here. It can use {names.either(known)}")
    return formula


Formula = Annotated[str, AfterValidator(lambda formula: checked(formula))]


def reckon(formula: str, values: Mapping[str, int], dice: Dice | None) -> Reckoned:
    """With no `dice`, every die shows its highest face."""
    tree, used = _parsed(formula)
    known, shown = {name.lower(): value for name, value in values.items()}, list[str]()

    def throw(count: int, sides: int) -> int:
        if count > MOST_DICE or sides > LARGEST:
            raise Refusal(f"{formula} asks for too many dice, or too large a die.")
        if count < 1 or sides < 1:
            return 0
        faces = dice.many(count, sides) if dice else [sides] * count
        shown.append(str(faces) if count <= _SHOWN_DICE else f"[{count} dice: {sum(faces)}]")
        return sum(faces)

    try:
        total = floor(_value(tree, known, throw))
    except ZeroDivisionError:
        raise Refusal(f"{formula} divides by zero.") from None
    total = min(max(total, -LARGEST), LARGEST)
    shown += [f"{name} {value}" for name, value in values.items() if name.lower() in used]
    return Reckoned(total, f"{numbers.show(total)} ({formula}: {', '.join(shown)})" if shown else numbers.show(total))


def _value(node: ast.expr, known: Mapping[str, int], throw: _Throw) -> Fraction:
    def of(part: ast.expr) -> Fraction:
        return _value(part, known, throw)

    match node:
        case ast.Constant(int(number)):
            return Fraction(number)
        case ast.Name(name):
            return Fraction(known.get(name, 0))  # a characteristic that the character lacks
        case ast.UnaryOp(sign, operand):
            return Fraction(_SIGNS[type(sign)](of(operand)))
        case ast.BinOp(count, ast.Pow(), sides):
            return Fraction(throw(floor(of(count)), floor(of(sides))))
        case ast.BinOp(left, sign, right):
            return Fraction(_SIGNS[type(sign)](of(left), of(right)))
        case ast.IfExp(ast.Compare(left, [sign], [right]), then, otherwise):
            return of(then if _SIGNS[type(sign)](of(left), of(right)) else otherwise)
        case ast.Call(ast.Name(name), [part]):
            return Fraction(_ROUNDINGS[name](of(part)))
        case ast.Call(ast.Name(name), parts):
            return _BOUNDS[name](map(of, parts))
    raise AssertionError("parsing lets nothing else through")

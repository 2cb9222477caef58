"""Reading dice notation."""

import re
from functools import lru_cache

from rules.dice.errors import DiceError, NotationError
from rules.dice.source import MOST_DICE
from rules.dice.tree import Bracketed, Chain, Expression, Keep, Labelled, Negated, Node, Throw, Trait
from rules.numbers import TO_ASCII

LONGEST = 1000
DEEPEST = 32
MOST_SIDES = 1_000_000
LARGEST = 10**15

_FLAGS = re.IGNORECASE | re.ASCII | re.VERBOSE
_SPACES = dict.fromkeys((160, 8201, 8239, 12288), " ")
_PLAIN = TO_ASCII | _SPACES  # one character for one, so that positions hold
_ATOM = re.compile(r"\s*([-+\s]*)(?: (\d*)\s*d\s*(\d+|%|f) | (\d+) | (\() | \{([^{}]*)\} )", _FLAGS)
_OPERATOR = re.compile(r"\s*([-+*/])", _FLAGS)
_LABEL = re.compile(r"\s*\[([^\[\]]*)\]", _FLAGS)
_CLOSE = re.compile(r"\s*\)", _FLAGS)
_CHANGE = re.compile(
    r"""\s*(?: (?P<keep>k[hl]?|[dp][hl]|d(?=\s*\d)) (?![a-z]) \s*(?P<number>\d*)
             | (?P<name>r[or]|m[ia]|t|(?=[<>]=)) \s*(?P<compare>[<>]=|=|) \s*(?P<face>-?\d+)
             | (?P<bang>!) (?:\s*(?P<on>[<>]=|=|(?<=!))\s*(?P<blast>\d+))? )""",
    _FLAGS,
)
_ADVANTAGE = re.compile(r"\s*(adv|dis)(?:antage|advantage)?\b", _FLAGS)
_LOOKS_LIKE_NOTATION = re.compile(
    r"[-+*/()\[\]{}<>=%^.,\d≤≥] | [a-z]{1,3}[\d<>=%] | (?:r[or]?|e|m[ia]|[kdp][hl]?|t|x|df|adv|dis)\b(?![&'’])", _FLAGS
)
_OTHER_BOTS = {
    r"e(?![a-z])": "e means different things in different bots. Write ! to explode, as in d6!>=5.",
    r"r(?![a-z])": "r means different things in different bots. Write ro2 to reroll once, or rr2 until it clears.",
    r"(r[or])?\s*[<>](?!=)": "> and < mean different things in different bots. Write >= or <=, as in 6d12>=8.",
    r"[<>]=": "only dice can be counted against a target, as in 6d12>=8.",
    r"x": "write * to multiply, or use the times option to repeat.",
    r"\)": "this bracket was never opened.",
}


@lru_cache(maxsize=1024)
def parse(text: str) -> Expression:
    """Read an expression, and the reason after it."""
    if len(text) > LONGEST:
        raise DiceError(f"An expression can be at most {LONGEST:,} characters, and this has {len(text):,}.")
    return _Parser(text).expression()


def parse_amount(text: str) -> Expression:
    """Read a number or dice, with no words after it."""
    expression = parse(text)
    if expression.reason:
        raise DiceError(f"An amount is a number or dice, such as 5 or 1d8+1. Leave out “{expression.reason[:40]}”.")
    return expression


class _Parser:
    __slots__ = ("at", "has_traits", "original", "text", "throws")

    def __init__(self, text: str) -> None:
        self.original, self.at, self.has_traits = text, 0, False
        self.text = text if text.isascii() else text.translate(_PLAIN)
        self.throws: list[Throw] = []

    def expression(self) -> Expression:
        root, reason = self.sum(0), ""
        if self.at < len(self.text) and (found := _ADVANTAGE.match(self.text, self.at)):
            self.advantage(better=found[1].lower() == "adv")
            self.at = found.end()
        if self.at < len(self.text):
            reason = self.reason()
        return Expression(root, self.text[: self.at].strip(), reason, self.has_traits)

    def sum(self, depth: int) -> Node:
        """Terms joined by + and -, each of them factors joined by * and /."""
        terms: list[tuple[str, Node]] = []
        sign, first = "+", self.atom(depth)
        factors: list[tuple[str, Node]] = []
        while found := _OPERATOR.match(self.text, self.at):
            self.at = found.end()
            if found[1] in "*/":
                factors.append((found[1], self.atom(depth)))
            else:
                terms.append((sign, Chain(first, factors) if factors else first))
                sign, first, factors = found[1], self.atom(depth), []
        last = Chain(first, factors) if factors else first
        return Chain(terms[0][1], [*terms[1:], (sign, last)]) if terms else last

    def atom(self, depth: int) -> Node:
        if not (found := _ATOM.match(self.text, self.at)):
            raise self.error("expected dice or a number, such as 3d6 or 2.")
        signs, count, sides, number, bracket, trait = found.groups()
        self.at = found.end()
        node: Node
        if sides:
            node = self.throw(found.end(1), count, sides.lower())
        elif number:
            node = int(number)
            if node > LARGEST:
                raise self.error(f"a number can be at most {LARGEST:,}.", found.start(4))
        elif bracket:
            node = self.bracketed(depth + 1)
        else:
            node, self.has_traits = Trait(trait.strip()), True
        if label := _LABEL.match(self.text, self.at):
            node, self.at = Labelled(node, " ".join(label[1].split())), label.end()
        return Negated(node) if signs.count("-") % 2 else node

    def bracketed(self, depth: int) -> Node:
        if depth > DEEPEST:
            raise DiceError(f"Brackets can be nested at most {DEEPEST} deep.")
        inner = self.sum(depth)
        if not (found := _CLOSE.match(self.text, self.at)):
            raise self.error("expected a closing bracket.")
        self.at = found.end()
        return Bracketed(inner)

    def throw(self, start: int, count: str, sides: str) -> Throw:
        throw = Throw("", int(count or 1), 100 if sides == "%" else 3 if sides == "f" else int(sides))
        if sides == "f":
            throw.lowest = -1
        if throw.number > MOST_DICE:
            raise DiceError(f"One command can roll at most {MOST_DICE:,} dice.")
        if not 1 <= throw.sides <= MOST_SIDES:
            raise self.error(f"a die has from 1 to {MOST_SIDES:,} sides.", start)
        while (found := _CHANGE.match(self.text, self.at)) and not self.starts_reason(found):
            if found["keep"]:
                self.keep(throw, found["keep"].lower(), int(found["number"] or 1))
            elif found["bang"]:
                self.explode(throw, found["on"], found["blast"])
            else:
                self.compare(throw, found["name"].lower(), found["compare"], int(found["face"]))
            self.at = found.end()
        throw.text = "".join(self.text[start : self.at].split()).lower().replace("f", "F")
        self.throws.append(throw)
        return throw

    def starts_reason(self, change: re.Match[str]) -> bool:
        """`1d20 ! climb` gives a reason, and `1d6! climb` and `1d6 ! + 2` explode."""
        if not change["bang"] or change["blast"] or change.start("bang") == change.start():
            return False
        words = self.text[change.end() :].strip()
        return bool(words) and not _LOOKS_LIKE_NOTATION.match(words)

    def keep(self, throw: Throw, name: str, number: int) -> None:
        if number > throw.number and throw.explode is None:
            raise self.error(f"there are only {throw.number} dice to keep or drop.")
        throw.keeps += (Keep(keeps=name[0] == "k", highest=name in ("k", "kh", "dh", "ph"), number=number),)

    def explode(self, throw: Throw, compare: str | None, face: str | None) -> None:
        if throw.explode is not None:
            raise self.error("dice can explode in only one way.")
        throw.explode = _faces(throw, compare or "=", int(face) if face else throw.faces[-1])
        if throw.explode == throw.faces:
            raise self.error("every face would explode, so the roll would never end.")

    def compare(self, throw: Throw, name: str, compare: str, face: int) -> None:
        field = {"mi": "least", "ma": "most", "ro": "reroll", "rr": "reroll"}.get(name, "target")
        if getattr(throw, field) is not None:
            raise self.error("that is given twice for the same dice.")
        if field == "target":
            throw.target = _matching(compare or ">=", face)
        elif field == "reroll":
            throw.reroll, throw.reroll_once = _faces(throw, compare or "=", face), name == "ro"
            if name == "rr" and throw.reroll == throw.faces:
                raise self.error("every face would be rerolled, so the roll would never end.")
        elif compare or abs(face) > MOST_SIDES:
            raise self.error(f"{name} takes a plain number up to {MOST_SIDES:,}, as in {name}2.")
        else:
            setattr(throw, field, face)

    def advantage(self, *, better: bool) -> None:
        d20 = next((t for t in self.throws if (t.number, t.sides, t.keeps) == (1, 20, ())), None)
        if not d20:
            raise self.error("adv and dis need a single d20. For other dice, write 2d6kh1 or 2d6kl1.")
        d20.number, d20.keeps = 2, (Keep(keeps=True, highest=better, number=1),)
        d20.text = f"2{d20.text.lstrip('01')}{'kh' if better else 'kl'}1"

    def reason(self) -> str:
        words, spaced = self.text[self.at :].strip(), self.text[self.at].isspace()
        typed = self.original[self.at :].strip()
        if words.startswith("#") or (spaced and words.startswith("!")):
            return typed[1:].strip()
        if not words or (spaced and not _LOOKS_LIKE_NOTATION.match(words)):
            return typed
        advice = (text for pattern, text in _OTHER_BOTS.items() if re.match(pattern, words, re.IGNORECASE))
        raise self.error(next(advice, "this isn't dice notation. If it is the reason for the roll, put # before it."))

    def error(self, problem: str, at: int | None = None) -> NotationError:
        rest = self.text[self.at if at is None else at :]
        return NotationError(problem, self.original, len(self.text) - len(rest.lstrip()))


def _matching(compare: str, face: int) -> range:
    face = max(-2 * MOST_SIDES, min(face, 2 * MOST_SIDES))  # far beyond any face, and small enough for a range
    return range(-2 * MOST_SIDES if compare == "<=" else face, 2 * MOST_SIDES if compare == ">=" else face + 1)


def _faces(throw: Throw, compare: str, face: int) -> range:
    """The faces of this die that a comparison picks."""
    wanted, faces = _matching(compare, face), throw.faces
    return range(max(wanted.start, faces.start), min(wanted.stop, faces.stop))

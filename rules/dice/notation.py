"""Reading dice notation."""

import re
from functools import lru_cache

from rules.dice import advice, prose
from rules.dice.errors import DiceError
from rules.dice.throw_reader import CHANGE, FLAGS, ThrowReader, keep_of
from rules.dice.throw_reader import MOST_SIDES as MOST_SIDES
from rules.dice.tree import Bracketed, Chain, Expression, Group, Keep, Labelled, Negated, Node, Target, Throw, Trait

LONGEST = 1000
DEEPEST = 32
LARGEST = 10**15
MOST_TIMES = 50

_OPENER = r"\(|\{(?=\s*(?:[-+({]|\d*d\s*[\d%]|\d*df\b|\d+\s*[-+*/,]))"
_ATOM = re.compile(rf"\s*([-+\s]*)(?: (\d*)(\s*)d\s*(\d+|%|f) | (\d+) | ({_OPENER}) | \{{([^{{}}]*)\}} )", FLAGS)
_OPERATOR = re.compile(r"\s*([-+*/])", FLAGS)
_LABEL = re.compile(r"\s*\[([^\[\]]*)\]", FLAGS)
_IN_BRACKETS = re.compile(r"\s*([,)}])", FLAGS)
REPEAT = re.compile(r"\s*(\d+)\s*[\#x](?=[-+*/({\s\d]*d\s*(?:[\d%]|f\b))", FLAGS)
_TARGET = re.compile(r"\s*([<>])=\s*(?: (-?\d{1,16}) | \{([^{}]*)\} )", FLAGS)


@lru_cache(maxsize=256)
def parse(text: str) -> Expression:
    """Read an expression, and the reason after it."""
    if len(text) > LONGEST:
        raise DiceError(f"An expression can be at most {LONGEST:,} characters, and this has {len(text):,}.")
    return _Parser(text).expression()


def parse_amount(text: str) -> Expression:
    """Read a number or dice, with no words after it."""
    expression = parse(text)
    if expression.several or expression.times > 1:
        raise DiceError("An amount is one roll, such as 5 or 1d8+1. Join its parts with +.")
    if surplus := " ".join(expression.labels) or expression.reason or (expression.target and expression.target.text):
        raise DiceError(f"An amount is a number or dice, such as 5 or 1d8+1. Leave out “{surplus[:40]}”.")
    return expression


class _Parser(ThrowReader):
    __slots__ = ("has_traits", "labels", "obeyed")

    def expression(self) -> Expression:
        rolls = [self.roll()]
        while self.at < len(self.text) and self.text[self.at :].strip("; \t\n"):
            self.at += 1  # past the semicolon
            self.throws, self.spans, self.notes = [], [], []
            rolls.append(self.roll())
        if len(rolls) == 1:
            return rolls[0]
        if sum(roll.times for roll in rolls) > MOST_TIMES:
            raise DiceError(f"One command can make at most {MOST_TIMES} rolls.")
        notes = tuple(dict.fromkeys(note for roll in rolls for note in roll.notes))
        has_traits = any(roll.has_traits for roll in rolls)
        return Expression(rolls[0].root, self.original.strip(), "", has_traits, notes=notes, several=tuple(rolls))

    def roll(self) -> Expression:
        first, times, self.has_traits = self.at, 1, False
        self.labels: list[str] = []
        self.obeyed: list[str] = []
        if found := REPEAT.match(self.text, first):
            times, self.at = int(found[1]), found.end()
            if not 1 <= times <= MOST_TIMES:
                raise DiceError(f"A roll can be repeated from 1 to {MOST_TIMES} times.")
        self.start = self.at
        root = self.sum(0)
        target = self.target() if self.at < len(self.text) else None
        text, reason = self.text[first : self.at].strip(), ""
        if self.at < len(self.text):
            self.obeyed.clear()  # the text already holds those so far
            tail, reason = self.text[self.at :].strip(), self.reason()
            text = " ".join([text, *self.obeyed])
            if self.labels and reason.isalpha() and not target and reason == tail:
                # In `1d8 slashing + 1d6 fire`, the last word is a label like the others.
                root, text, reason = Labelled(root, reason), f"{text} {reason}", ""
        return Expression(root, text, reason, self.has_traits, target, times, tuple(self.notes), tuple(self.labels))

    def sum(self, depth: int) -> Node:
        """Terms joined by + and -, each of them factors joined by * and /."""
        terms: list[tuple[str, Node]] = []
        sign, first = "+", self.atom(depth, "")
        factors: list[tuple[str, Node]] = []
        while found := _OPERATOR.match(self.text, self.at):
            self.at = found.end()
            if found[1] in "*/":
                factors.append((found[1], self.atom(depth, found[1])))
            else:
                terms.append((sign, Chain(first, factors) if factors else first))
                sign, first, factors = found[1], self.atom(depth, found[1]), []
        last = Chain(first, factors) if factors else first
        return Chain(terms[0][1], [*terms[1:], (sign, last)]) if terms else last

    def atom(self, depth: int, operator: str) -> Node:
        if not (found := _ATOM.match(self.text, self.at)):
            raise self.error("expected dice or a number, such as 3d6 or 2.")
        signs, count, gap, sides, number, bracket, trait = found.groups()
        if signs or gap:
            self.doubt(found, operator)
        self.at = found.end()
        node: Node
        if sides:
            node = self.throw(found.end(1), count, sides.lower())
        elif number:
            node = int(number)
            if node > LARGEST:
                raise self.error(f"a number can be at most {LARGEST:,}.", found.start(5))
        elif bracket:
            node = self.bracketed(depth + 1, ")" if bracket == "(" else "}")
        else:
            node, self.has_traits = Trait(trait.strip()), True
        if self.text[self.at : self.at + 1] not in "+-*/)":
            node = self.labelled(node, depth)
        return Negated(node) if signs and signs.count("-") % 2 else node

    def doubt(self, atom: re.Match[str], operator: str) -> None:
        """Say how an atom is read, where another bot reads it otherwise."""
        signs, count, gap, sides = "".join(atom[1].split()), atom[2], atom[3], (atom[4] or "").lower()
        leads = not self.text[self.start : atom.start()].strip()
        if operator and signs == operator:
            meaning = "adding" if signs == "-" else "one +"
            self.notes.append(f"“{signs * 2}” is read as {meaning}, once for the whole roll and not for each die.")
        elif leads and signs in ("+", "-") and sides and not count:
            two = f"2d{sides}k{'h' if signs == '+' else 'l'}1"
            self.notes.append(f"“{signs}d{sides}” is read as one die. To roll two and keep one, write {two}.")
        if not (gap and count):
            return
        if leads:
            self.notes.append(f"Read as {count}d{sides}. To make {count} rolls, write {count}# before the dice.")
        elif sides == "1" and self.throws:
            raise self.unreadable(atom.end(2))
        elif sides.isdigit() and any(throw.number > int(sides) for throw in self.throws):
            self.notes.append(f"“{count} d{sides}” is read as {count}d{sides}. A drop goes straight after its dice.")

    def bracketed(self, depth: int, closer: str) -> Node:
        if depth > DEEPEST:
            raise DiceError(f"Brackets can be nested at most {DEEPEST} deep.")
        rolls = [self.sum(depth)]
        while (found := _IN_BRACKETS.match(self.text, self.at)) and found[1] == ",":
            self.at = found.end()
            rolls.append(self.sum(depth))
        if not found or found[1] != closer:
            raise self.error("expected a closing bracket.")
        self.at = found.end()
        return Bracketed(rolls[0]) if len(rolls) == 1 else self.group(rolls)

    def group(self, rolls: list[Node]) -> Group:
        start, kept = self.at, range(len(rolls))
        while (found := CHANGE.match(self.text, self.at)) and found["keep"]:
            if (keep := keep_of(found)).number > len(kept):
                raise self.error(f"there are only {len(kept)} rolls to keep or drop.")
            kept, self.at = keep.of(kept), found.end()
        if self.at == start:
            raise self.error("say which of these rolls to keep, as in {2d6, 1d12}kh1. To add them all, use +.")
        return Group(rolls, kept, "".join(self.text[start : self.at].split()).lower())

    def target(self) -> Target | None:
        if not (found := _TARGET.match(self.text, self.at)):
            return None
        if _OPERATOR.match(self.text, found.end()):
            raise self.error(advice.about(found[0].strip(), ""))
        self.at = found.end()
        self.has_traits |= found[2] is None
        return Target(found[1] == "<", int(found[2]) if found[2] else Trait(found[3].strip()), found[0].strip())

    # Words

    def labelled(self, node: Node, depth: int) -> Node:
        """A term with its label: in square brackets, or else the words that stand before the next term."""
        if label := _LABEL.match(self.text, self.at):
            node, self.at = Labelled(node, " ".join(label[1].split())), label.end()
            self.notes += prose.unrolled(label[1], "a label")
        end = prose.end_of_label(self.text, self.at, nested=depth > 0) if self.words_follow() else None
        if end is not None and (words := self.words(end)):
            node = Labelled(node, words)
            self.labels.append(words)
        return node

    def words_follow(self) -> bool:
        words = self.text[self.at :].lstrip()
        if not words or words[0] in "#;!+-*/)":
            return False
        if prose.begins_with_order(words):
            return True
        return self.text[self.at].isspace() and not prose.LOOKS_LIKE_NOTATION.match(words)

    def words(self, end: int) -> str:
        """Read on to `end`, doing what the words ask for. Returns the rest of them."""
        start = end - len(self.text[self.at : end].lstrip())
        words, typed = self.text[start:end], self.original[start:end]
        for order in prose.orders(words):
            self.at = start + order.start
            if self.obey(order, words[order.start : order.end]):
                blank = "\0" * (order.end - order.start)  # so that positions hold
                words, typed = (each[: order.start] + blank + each[order.end :] for each in (words, typed))
        if (stray := prose.stray_notation(words)) is not None:
            raise self.unreadable(start + stray)
        rest = words.lstrip("\0 ")
        if words.startswith("\0") and prose.LOOKS_LIKE_NOTATION.match(rest.lstrip(", ")):
            raise self.unreadable(end - len(rest))
        self.at = end
        self.notes += prose.uncounted(words)
        if "\0" in words:
            return " ".join(typed.replace("\0", "").replace("()", "").split()).strip(", ")
        return typed.strip()

    def obey(self, order: prose.Order, said: str) -> bool:
        """Words that open the reason must be obeyed. Further on, those that can't be are only words."""
        throw = self.pool() if order.keep else self.single_d20()
        if not (throw and order.certain):
            if order.start or not order.certain or (order.keep and not self.throws):
                self.notes.append(f"“{said}” is read as part of the reason, and changes no dice.")
                return False
            if order.keep:
                raise self.error("that needs one group of several dice. Put a keep after its dice, as in 4d6dl1.")
            raise self.error("adv and dis need a single d20. For other dice, write 2d6kh1 or 2d6kl1.")
        if keep := order.keep:
            self.keep(throw, keep)
            verb, end = "keep" if keep.keeps else "drop", "highest" if keep.highest else "lowest"
            throw.text += f"{verb[0]}{end[0]}{keep.number}"
            self.obeyed.append(f"{verb} {end}" if keep.number == 1 else f"{verb} {end} {keep.number}")
        else:
            throw.number, throw.keeps = 2, (Keep(keeps=True, highest=order.better, number=1),)
            throw.text = f"2{throw.text.lstrip('01')}{'kh' if order.better else 'kl'}1"
            self.obeyed.append("adv" if order.better else "dis")
        return True

    def single_d20(self) -> Throw | None:
        return next((each for each in self.throws if (each.number, each.sides, each.keeps) == (1, 20, ())), None)

    def pool(self) -> Throw | None:
        """The dice that `drop lowest` means: the only several, or else those just before it."""
        pools = [throw for throw in self.throws if throw.number > 1]
        just_before = pools and pools[-1] is self.throws[-1] and not self.text[self.spans[-1][1] : self.at].strip()
        return pools[-1] if len(pools) == 1 or just_before else None

    def reason(self) -> str:
        start = self.at
        words = self.words(prose.end_of_words(self.text, start)) if self.words_follow() else ""
        marked = self.text[self.at :].lstrip()
        if marked.startswith("#") or (marked.startswith("!") and self.marks_reason(marked)):
            typed = self.original[len(self.text) - len(marked) + 1 :]
            self.notes += prose.unrolled(marked, "the reason")
            whole = self.original[start:].strip() if not self.obeyed else f"{words} {typed.strip()}"
            self.at = len(self.text)
            return whole.strip() if words else typed.strip()
        if marked and not marked.startswith(";"):
            raise self.unreadable(self.at)
        self.at = len(self.text) - len(marked)
        return words

    def marks_reason(self, marked: str) -> bool:
        """After a space, `!` gives a reason. Alone or before a number, it is an explosion out of its place."""
        return self.text[-len(marked) - 1].isspace() and not re.match(r"!\s*$|![<>=\d]", marked)

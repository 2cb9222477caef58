"""The places where one token can be changed, and source in which each chosen change can be switched on."""

import ast
import copy
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

_PAIRS = [
    (ast.Lt, ast.LtE),
    (ast.Gt, ast.GtE),
    (ast.Eq, ast.NotEq),
    (ast.Is, ast.IsNot),
    (ast.In, ast.NotIn),
    (ast.Add, ast.Sub),
    (ast.Mult, ast.FloorDiv),
    (ast.And, ast.Or),
]
SWAPS = dict(_PAIRS) | {b: a for a, b in _PAIRS} | {ast.Div: ast.Mult, ast.Mod: ast.FloorDiv, ast.Pow: ast.Mult}


@dataclass(frozen=True)
class Place:
    path: str
    line: int
    node: int  # counted in the order of `_walk`
    change: int  # `a < b < c` has two

    def describe(self, root: Path) -> str:
        node = list(_walk(ast.parse((root / self.path).read_text("utf-8"))))[self.node]
        changed = list(_changes(node))[self.change]
        return f"{self.path}:{self.line}: {ast.unparse(node)}  ->  {ast.unparse(changed)}"


def places_in(source: str, path: str) -> list[Place]:
    return [
        Place(path, node.lineno, number, change)
        for number, node in enumerate(_walk(ast.parse(source)))
        for change, _ in enumerate(_changes(node))
    ]


def switched(source: str, path: str, chosen: dict[int, Place], *, really: bool = True) -> str:
    """Each chosen place becomes `changed if __mutant__(number) else original`, and each function reports its file.

    Unless it is `really` changed, both sides are the original.
    """
    tree = ast.parse(source)
    nodes = list(_walk(tree))
    changes: dict[ast.AST, list[tuple[int, ast.AST]]] = {}
    for number, place in chosen.items():
        if place.path == path:
            node = nodes[place.node]
            changed = list(_changes(node))[place.change] if really else node
            changes.setdefault(node, []).append((number, copy.deepcopy(changed)))

    class Switcher(ast.NodeTransformer):
        def visit(self, node):
            result = self.generic_visit(node)
            if isinstance(node, ast.FunctionDef):
                after_docstring = 0 if ast.get_docstring(node) is None else 1
                node.body.insert(after_docstring, ast.parse(f"__reached__({path!r})").body[0])
            for number, changed in changes.get(node, ()):
                on = ast.parse(f"__mutant__({number})", mode="eval").body
                result = (
                    ast.If(on, [changed], [result]) if isinstance(node, ast.stmt) else ast.IfExp(on, changed, result)
                )
            return result

    return ast.unparse(Switcher().visit(tree))


def _walk(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.pattern):  # Python allows no switch inside the pattern of a `case`
            yield from _walk(child)


def _changes(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.Compare(left, ops, comparators):
            for at, op in enumerate(ops):
                yield ast.Compare(left, [*ops[:at], SWAPS[type(op)](), *ops[at + 1 :]], comparators)
        case ast.BinOp(op=op) | ast.BoolOp(op=op) | ast.AugAssign(op=op) if type(op) in SWAPS:
            changed = copy.copy(node)
            changed.op = SWAPS[type(op)]()
            yield changed
        case ast.UnaryOp(ast.Not() | ast.USub(), operand):
            yield operand
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value)):
            yield ast.Constant(value + 1)
        case ast.Name("min" | "max" as name, ast.Load()):
            yield ast.Name("max" if name == "min" else "min", ast.Load())

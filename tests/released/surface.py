"""Lists the names that docs/library.md makes public: `python -m tests.released.surface > tests/released/VERSION.txt`.

1.0.0 had no such page, so its list holds every name of all three packages.
"""

import ast
import re
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "library.md"
GAMES = ("brp", "dragonquest", "ffre", "rising")


def parameters(function):
    """`(a, b=, *, c=)` without its spaces. An `=` marks what may be left out."""
    given = function.args
    positional = [each.arg for each in given.posonlyargs + given.args]
    required = len(positional) - len(given.defaults)
    listed = positional[:required] + [f"{name}=" for name in positional[required:]]
    keywords = [
        each.arg + ("=" if default else "") for each, default in zip(given.kwonlyargs, given.kw_defaults, strict=True)
    ]
    return f"({','.join([*listed, '*', *keywords] if keywords else listed)})"


def defined(body, within=""):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef) and not node.name.startswith("_"):
            yield within + node.name + ("" if node.decorator_list else parameters(node))
        elif isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
            yield within + node.name
            yield from defined(node.body, f"{within}{node.name}.")
        elif isinstance(node, ast.Assign | ast.AnnAssign) and not within:
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            found = (each for target in targets for each in ast.walk(target) if isinstance(each, ast.Name))
            yield from (each.id for each in found if not each.id.startswith("_") and each.id not in ("log", "T"))


def on_the_page(row):
    return re.findall(r"`(\w+)`", re.search(rf"^\| {row}[^|]*\|(.*)", PAGE.read_text("utf-8"), re.MULTILINE)[1])


def line(path, only=None):
    module = ".".join(path.with_suffix("").parts).removesuffix(".__init__")
    names = defined(ast.parse(path.read_text(encoding="utf-8")).body)
    return " ".join([module, *(name for name in names if only is None or re.match(r"\w+", name)[0] in only)])


def surface():
    yield line(Path("bot/core/pipeline.py"), on_the_page("The cog helpers"))
    yield from (line(Path(f"rules/{name}.py")) for name in on_the_page("The modules directly under"))
    yield from (line(path) for package in ("dice", "kit") for path in sorted(Path("rules", package).rglob("*.py")))
    yield from (line(Path(f"rules/{game}/__init__.py"), [game.upper()]) for game in GAMES)


if __name__ == "__main__":
    print(*surface(), sep="\n")

"""Draws the sample, tries each change, and prints the survivors and the score."""

import argparse
import compileall
import importlib
import os
import random
import shutil
import sys
import tempfile
from functools import partial
from itertools import accumulate
from pathlib import Path

from benchmarks.mutate import trials
from benchmarks.mutate.places import Place, places_in, switched
from benchmarks.mutate.trials import Test, in_forks

ROOT = Path(__file__).resolve().parents[2]
TARGET = 85
TESTS = ("tests/rules", "tests/bot/cogs", "tests/bot/files/test_exports.py::test_the_published_schema_is_up_to_date")
COPIED = ("bot", "docs", "rules", "storage", "tests")
LIBRARIES = ("alembic.command", "discord.ext.commands", "openpyxl", "pydantic_settings", "simcord", "sqlalchemy")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.mutate")
    parser.add_argument("--seed", type=int, default=random.randrange(1_000_000), help="a new one unless given")
    parser.add_argument("--sample", type=int, default=100, help="how many places to change")
    parser.add_argument("--within", nargs="+", default=["rules"], help="the files or folders of `rules` to draw from")
    parser.add_argument("--tests", nargs="+", default=TESTS, help="the tests that count")
    parser.add_argument("--seconds", type=float, default=5, help="the most test time to spend on one change")
    parser.add_argument("--jobs", type=int, default=2, help="how many processes to run at once")
    parser.add_argument(
        "--control", action="store_true", help="change nothing, so that anything caught is a false alarm"
    )
    options = parser.parse_args()
    if min(options.sample, options.seconds, options.jobs) <= 0:
        parser.error("--sample, --seconds and --jobs must be above 0")
    return options


def copy_and_draw(scratch: Path, options: argparse.Namespace) -> tuple[dict[int, Place], dict[int, str]]:
    """The sample, and each of its changes in words. The scratch copy is left with a switch at each."""
    for folder in COPIED:
        shutil.copytree(ROOT / folder, scratch / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "NOTICE.md", "OGL.txt", "README.md"):
        shutil.copy(ROOT / file, scratch)
    sources = {
        str(file.relative_to(scratch)): file.read_text("utf-8") for file in sorted(scratch.glob("rules/**/*.py"))
    }
    wanted = [path for path in sources if any(map(Path(path).is_relative_to, options.within))]
    places = [place for path in wanted for place in places_in(sources[path], path)]
    if not places:
        sys.exit(f"There is nothing of `rules` to change in {' '.join(options.within)}.")
    sample = dict(enumerate(random.Random(options.seed).sample(places, min(options.sample, len(places)))))
    print(f"Seed {options.seed}: {len(sample)} of {len(places):,} places.", flush=True)
    words = {number: place.describe(scratch) for number, place in sample.items()}
    for path, source in sources.items():
        (scratch / path).write_text(switched(source, path, sample, really=not options.control), "utf-8")
    compileall.compile_dir(scratch, quiet=1)
    return sample, words


def quickest(tests: list[Test], seconds: float) -> list[Test]:
    """The fastest first, until the time is used up."""
    tests = sorted(tests, key=lambda test: test.seconds)
    spent_before = accumulate((test.seconds for test in tests), initial=0)
    return [test for test, spent in zip(tests, spent_before, strict=False) if spent < seconds]


def try_in_functions(sample, options, items) -> tuple[list[Test], set[int], dict[int, bool]]:
    """The record of the tests, the places that ran on import, and whether each other covered change survived."""
    on_import = trials.reached & sample.keys()
    shares = [list(items.values())[job :: options.jobs] for job in range(min(options.jobs, len(items)))]
    recordings = in_forks([partial(trials.record, share) for share in shares], options.jobs)
    tests = [test for _, recorded in recordings for test in recorded]
    print(f"{len(tests):,} tests take {sum(test.seconds for test in tests):.0f} s.", file=sys.stderr)
    covering = {number: [test for test in tests if number in test.reached] for number in sample.keys() - on_import}
    numbers = [number for number in covering if covering[number]]
    tasks = [partial(trials.survives, number, quickest(covering[number], options.seconds), items) for number in numbers]
    return tests, on_import, {numbers[at]: bool(survived) for at, survived in in_forks(tasks, options.jobs)}


def covering_file(path: str, tests: list[Test]) -> list[Test]:
    """The tests that call into a file, or into its package if it holds only data, and those that call nothing."""
    package = str(Path(*Path(path).parent.parts[:2]))
    calling = [test for test in tests if path in test.reached] or [
        test for test in tests if any(str(each).startswith(package) for each in test.reached)
    ]
    return calling + [test for test in tests if not test.reached]  # they look at what is defined, as in a schema


def try_all(sample: dict[int, Place], options: argparse.Namespace) -> dict[int, bool]:
    """Whether each change survived. One that no test reaches is not listed."""
    for library in LIBRARIES:
        importlib.import_module(library)
    trials.switch_on(None)
    [(_, outcome)] = in_forks(
        [partial(trials.with_collected, options.tests, partial(try_in_functions, sample, options))], 1
    )
    if outcome is None:
        sys.exit(f"The tests could not be run. Try `pytest {' '.join(options.tests)}`.")
    tests, on_import, survived = outcome
    print(f"{len(on_import)} places run on import, and are tried last.", file=sys.stderr)
    if looking := [test for test in tests if not test.reached]:
        [(_, passing)] = in_forks([partial(trials.passing_apart, looking)], 1)
        sound = {test.name for test in passing or ()}
        tests = [test for test in tests if test.reached or test.name in sound]
    covering = {number: quickest(covering_file(sample[number].path, tests), options.seconds) for number in on_import}
    numbers = [number for number in covering if covering[number]]
    tasks = [partial(trials.survives_from_import, number, covering[number]) for number in numbers]
    return survived | {numbers[at]: bool(result) for at, result in in_forks(tasks, options.jobs)}


def main() -> int:
    options = arguments()
    with tempfile.TemporaryDirectory(prefix="mutate-") as scratch:
        sample, words = copy_and_draw(Path(scratch), options)
        os.chdir(scratch)
        sys.path.insert(0, scratch)
        survived = try_all(sample, options)
        os.chdir(ROOT)
    survivors = [number for number in sample if survived.get(number, True)]
    caught = len(sample) - len(survivors)
    if options.control:
        for number in sample.keys() - survivors:
            print("false alarm", words[number])
        print(f"Seed {options.seed}: with nothing changed, {caught} of {len(sample)} were taken for caught.")
        return 1 if caught else 0
    for number in sorted(survivors, key=lambda number: (sample[number].path, sample[number].line)):
        print("survived " if number in survived else "unreached", words[number])
    print(
        f"Seed {options.seed}: caught {caught} of {len(sample)}, {caught / len(sample):.0%}. The target is {TARGET}%."
    )
    return 0 if 100 * caught >= TARGET * len(sample) else 1


if __name__ == "__main__":
    sys.exit(main())

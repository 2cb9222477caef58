"""Forwarding the import paths of earlier releases, in a package made for the test."""

import sys
from importlib import import_module
from importlib.machinery import BuiltinImporter, FrozenImporter, PathFinder

import pytest

from rules import moved

FILES = {
    "__init__.py": "",
    "home.py": "KEPT = 1\nNEW = 2\n_PRIVATE = 3\ninner = 4\n",
    "other.py": "SPLIT = 5\n",
    "room/__init__.py": "OWN = 6\n",
    "room/inner.py": "FILE = 7\n",
}
MOVES = {
    "attic.gone": [("", "attic.home"), ("OLD", "attic.home:NEW"), ("SPLIT", "attic.other")],
    "attic.gone.deeper": [("", "attic.other")],
    "attic.room": [("", "attic.home")],
}


@pytest.fixture
def finders(monkeypatch):
    """Python's own and no others, whatever has been installed by now."""
    monkeypatch.setattr(sys, "meta_path", [BuiltinImporter, FrozenImporter, PathFinder])
    return sys.meta_path


@pytest.fixture
def attic(tmp_path, monkeypatch, finders):
    """Imports a module of the package."""
    (tmp_path / "attic" / "room").mkdir(parents=True)
    for name, text in FILES.items():
        (tmp_path / "attic" / name).write_text(text, encoding="utf-8")
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    monkeypatch.setattr(moved, "MOVES", moved.MOVES | MOVES)
    moved.install()
    yield lambda name: import_module(f"attic.{name}")
    for name in [name for name in sys.modules if name.partition(".")[0] == "attic"]:
        del sys.modules[name]


def test_a_module_that_is_gone_gives_its_public_names_from_where_they_are_now(attic):
    gone = attic("gone")
    assert (gone.KEPT, gone.OLD, gone.SPLIT, attic("gone.deeper").SPLIT) == (1, 2, 5, 5)
    assert {"KEPT", "OLD", "SPLIT", "_PRIVATE"} & set(gone.__all__) == {"KEPT", "OLD", "SPLIT"}
    assert [hasattr(gone, name) for name in ("_PRIVATE", "ABSENT")] == [False, False]


def test_a_module_that_remains_keeps_its_own_names_and_files(attic):
    room = attic("room")
    assert (room.OWN, room.KEPT, hasattr(room, "inner"), attic("room.inner").FILE) == (6, 1, False, 7)


def test_a_module_that_was_never_released_is_not_found(attic):
    with pytest.raises(ModuleNotFoundError):
        attic("never")


def test_installing_again_adds_no_finder(finders):
    before = list(finders)
    moved.install()
    moved.install()
    assert finders[1:] == before

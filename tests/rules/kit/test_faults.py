"""Refusing all that is wrong with an answer at once."""

import pytest

from rules.errors import Refusal
from rules.kit.faults import Faults


def refusal_of(*messages):
    faults = Faults()
    for message in messages:
        faults.add(message)
    try:
        faults.refuse()
    except Refusal as refusal:
        return str(refusal).splitlines()
    return None


@pytest.mark.parametrize(
    ("messages", "lines"),
    [
        ("", None),
        ("a", ["a"]),
        ("aba", ["a", "b"]),
        ("abcdefghijkl", list("abcdefghijkl")),
        ("abcdefghijklm", [*"abcdefghijkl", "And 1 more."]),
    ],
)
def test_each_fault_has_a_line_up_to_a_dozen(messages, lines):
    assert refusal_of(*messages) == lines


def test_a_lone_refusal_still_says_what_it_is_about():
    faults = Faults()
    with faults.noted():
        raise Refusal("Too high.", about="STR")
    with pytest.raises(Refusal) as caught:
        faults.refuse()
    assert caught.value.about == "STR"

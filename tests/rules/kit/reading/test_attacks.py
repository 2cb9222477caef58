"""Attacks, in each way that the books print them."""

import pytest

from rules.kit.reading.printed import Strike
from tests.rules.kit.reading.lexicon import meaning, read


@pytest.mark.parametrize(
    ("text", "strike"),
    [
        ("Claw 50%, 1D6+dm (bleeding)", Strike("Claw", 50, "1d6", ("dm", "bleeding"))),
        ("Claw 50% (1D6 + 1+½db)", Strike("Claw", 50, "1d6+1", ("half-dm",))),
        ("Claw 50%, damage 1D6", Strike("Claw", 50, "1d6")),
        ("Bite: BC 60%, [D + 1]", Strike("Bite", 60, "d+1")),
        ("Sword +9/+4 melee (1d8+2 plus poison)", Strike("Sword", 9, "1d8+2", ("melee", "plus", "poison"), 2)),
        ("Net + 3 ranged", Strike("Net", 3, "", ("ranged",))),
        ("2 claws +9 melee (1d6+6)", Strike("Claws", 9, "1d6+6", ("melee",), 2)),
        ("12\ntentacles +9/+4 melee", Strike("Tentacles", 9, "", ("melee",), 24)),
        ("+1 longsword +9 melee", Strike("Longsword", 9, "", ("melee",))),
        ("+2 longsword +9 melee", Strike("Longsword", 9, "", ("melee",))),
        ("X 30%, 1d4", Strike("X", 30, "1d4")),
        ("Speed +9 melee", Strike("Speed", 9, "", ("melee",))),
        ("Attack: Swarm (1d6 plus poison)", Strike("Swarm", None, "1d6", ("plus", "poison"), heading="Attack")),
        ("Attacks: Tail\nSlap 30%, 1d4", Strike("Tail Slap", 30, "1d4", heading="Attacks")),
        ("Attacks: Spit (if it is angry) 30%, 1d4", Strike("Spit (if it is angry)", 30, "1d4", heading="Attacks")),
        ("Attacks: HP: 9, Bite 30%, 1d4", Strike("Bite", 30, "1d4")),
        ("Attacks: HP 9, Bite 30%, 1d4", Strike("Bite", 30, "1d4", heading="Attacks")),
        (f"{'X' * 80} 30%, 1d4", Strike("X" * 80, 30, "1d4")),
    ],
)
def test_an_attack_is_read_whole(text, strike):
    block = read(f"{text}\nSpot 45")
    assert (block.attacks, block.stats[-1], block.unread) == ((strike,), ("Spot", "45"), ())


@pytest.mark.parametrize(
    ("joined", "times", "alternative"),
    [
        ("and claw", 1, False),
        ("or claw", 1, True),
        ("and 2 claw", 2, False),
        ("or 2 claw", 2, True),
        ("; or\nclaw", 1, True),
        ("or\n2 claw", 2, True),
        ("or 2\nclaw", 2, True),
    ],
)
def test_an_attack_after_or_is_an_alternative(joined, times, alternative):
    block = read(f"Full Attack: Bite +4 melee (1d8) {joined} +2 melee (1d4)")
    assert [(each.name, each.times, each.alternative) for each in block.attacks] == [
        ("Bite", 1, False),
        ("Claw", times, alternative),
    ]
    assert block.unread == ()


@pytest.mark.parametrize(
    "text", ["Swarm (1d6)", "It can bite 30%, 1d4", f"{'X' * 81} 30%, 1d4", "Attack: 5 (1d6)", "Lute 30%"]
)
def test_what_is_no_attack(text):
    assert read(text).attacks == ()


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Bite 50% 1d8 + slow poison (see below) Spot 45", ["Spot=45", "+ slow poison (see below)"]),
        ("Bite 50% 1d8 + deadly Venom (POT 9) Spot 45", ["Spot=45", "+ deadly Venom (POT 9)"]),
        ("Bite 50% 1d8 + poison Spot 45", ["Spot=45", "+ poison"]),
        ("Bite 50% 1d8 + poison Kick (rear) 30% 1d4", ["", "+ poison"]),
        ("Bite 50% 1d8 +, Spot 45", ["Spot=45"]),
        ("Bite 50% 1d8 + poison, Spot 45", ["Spot=45", "+ poison"]),
        ("Bite 50% 1d8 + slow poison, Spot 45", ["Spot=45", "+ slow poison"]),
        ("Bite 50% 1d8 + slow poison spreads Spot 45", ["Spot=45", "+ slow poison spreads"]),
        ("Bite 50% 1d8 + Venom (POT 9) Spot 45", ["Spot=45", "+ Venom (POT 9)"]),
        ("Bite 50% 1d8 + (poison), Spot 45", ["Spot=45", "(poison)"]),
        ("It is a hunter. Bite 50% 1d8 Lute 5", ["Lute=5", "It is a hunter"]),
        ("Attacks: Bite 50% 1d8, it may trample, Lute 5", ["Lute=5", "it may trample"]),
    ],
)
def test_what_an_attack_adds_is_listed_and_the_reading_goes_on(text, meant):
    assert meaning(text) == meant

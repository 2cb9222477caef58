"""Stat blocks written for these tests, in the manner of each game's books."""

import pytest

from rules.kit.reading import clauses
from rules.systems import SYSTEMS
from tests.playing import scene

BRP = "STR 12 CON 14 SIZ 13 INT 15 POW 11 DEX 13 CHA 10"
DRAGONQUEST = "PS 15 MD 15 AG 15 MA 10 WP 15 EN 15"
RISING = "Str 14 Dex 12 Con 16 Int 10 Wis 13 Cha 15"

MARSH_HOUND = r"""### Marsh Hound

It is said that a marsh hound can smell 3 drops of blood in a lake, and that the oldest have STR 30 or more.

| STR | CON | SIZ | POW | DEX |
| :---- | :---- | :---- | :---- | :---- |
| 3D6×2 | 3D6 | 2D6+6 | 2D6 | 4D6 |
| 20–22 | 10–11 | 13 | 7 | 14 |

| Move 11 (6 swimming) | Hit Points 26–28 |
| :---- | :---- |
| **Damage Modifier** \+1D6 | **Armor** 3-point hide (wet) |

**Attacks:**

* Bite 55%, 1D8+1+½dm (bleeding) \+ fever (see below)
* Tail Slap 30%, 1D4+dm (crushing)

**Skills:** Dodge 35%, Fast Talk 5%, Track 80%.

| Roll | Habit |
| :---- | :---- |
| 1–3 | Howls 2 times |
| 4 | Sleeps |
"""

BOG_STALKER = """Bog Stalker
Large Undead (Aquatic)
Hit Dice:\t5d12+3 (35 hp)
Initiative:\t–1
Speed:\tSwim 30 ft. (6 squares)
Armor Class:\t17 (–1 size, –1 Dex, +9 natural), touch 8, flat-footed 17
Base Attack/Grapple:\t+2/+11
Attack:\tClaw +6 melee (1d6+5)
Full Attack:\t2 claws +6 melee (1d6+5) and bite –1 melee (1d8+2 plus rot); or mud +1 ranged (1d4)
Special Qualities:\tDamage reduction 10/magic, darkvision 60 ft., spell resistance 25
Saves:\tFort +1, Ref +0, Will +4
Abilities:\tStr 21, Dex 8, Con —, Int 6, Wis 11, Cha 12
Skills:\tLurking +3, Spot +6*
Organization:\tSolitary or gang (2–5)
Challenge Rating:\t4
"""

REEF_EEL = """Reef eel
PS: 10–12  MD: None  AG: 17–20  MA: None  EN: 6–8  FT: 11–14  WP: 8–10  TMR: 7  NA: Skin absorbs 4 DP
Number: 1–6 (1)
Talents: Reef eels have no skills, and can stay hidden for 3 days.
Bite: BC 60%, [D + 1]
"""


def read(game, text):
    system = SYSTEMS[game]
    return clauses.read(text, system.lexicon(system.rules_type()))


def stats(game, text):
    return dict(read(game, text).stats)


def made(game, text, *, npc=True):
    system = SYSTEMS[game]
    return system.writer.entered("Beast", None, read(game, text), scene(system.rules_type()), npc=npc)


def table(*rows):
    return pytest.mark.parametrize(("text", "meant"), [(text, meant) for text, *meant in rows])

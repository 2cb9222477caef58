"""A small vocabulary with one of each kind of word, and short ways to say what a text came to."""

from dataclasses import replace

from rules.kit.reading import clauses
from rules.kit.reading.vocabulary import Lexicon, Vocabulary

WORDS = Vocabulary(
    figures=("STR", "CON", "SIZ", "DEX", "HP", "MOV", "Age", "Armour", "Size", "Will", "Will save", "Speed", "Bonus"),
    aliases={"Hit Points": "HP", "Total Body Hit Points": "HP", "Armor": "Armour", "Look": "Spot"},
    armour=("Armour",),
    worded=("Size",),
    rolled=("Bonus",),
    derived=("Initiative", "Damage Modifier"),
    headings=("Full Attack",),
    suffixes={"Saves": "save"},
)
ITEMS = {"leather", "ring mail", "dagger"}
KNOWN = {"spot", "dodge", "hide", "fast talk", "talk", "iron will", "tactics", "tactics: land", "land", *ITEMS}
LEXICON = Lexicon(WORDS, lambda name: name.lower() in KNOWN, lambda name: name.lower() in ITEMS)
COMBATIVE = LEXICON._replace(words=replace(WORDS, figures=(*WORDS.figures, "Attack", "Damage"), worded=("Attack",)))
"""For a game in which Attack and Damage are figures."""


def read(text, lexicon=LEXICON):
    """After a first line, so that none of the text is taken for a title."""
    return clauses.read(f"Title\nDEX 1\n{text}", lexicon)


def listed(stats):
    return ", ".join(f"{name}={value}" for name, value in stats)


def meaning(text, lexicon=LEXICON):
    """The stats, as in `STR=9, Spot=45`, and then each piece that was left out."""
    block = read(text, lexicon)
    assert block.stats[0] == ("DEX", "1")
    return [listed(block.stats[1:]), *block.unread]

"""A game of six spells, in which a d6 of 2 or more casts one and a target's d4 of 4 resists."""

from dataclasses import replace
from fractions import Fraction

from rules.action import Attempt, Outcome
from rules.errors import Refusal
from rules.kit.compendium import Kind
from rules.kit.spell_entries import Spell
from rules.kit.spells import Resisted, Rolled, Spells
from rules.kit.working import Worked
from rules.report import Report, Tone
from rules.sheet import Cast
from tests.rules.kit.wren import EFFECTS, WREN, at


class Charm(Spell):
    terms = ("rank",)


CHARMS = [
    Charm(name="Bolt", damage="d8 + rank", resisted="half", resist="a d4", range="10*rank feet"),
    Charm(name="Hex", aim="harmful", changes="STR -d3; Life -1/round; DEX +0", duration="rank rounds"),
    Charm(name="Mend", healing="d8", range="Touch", note="It itches.", targets="rank - 1"),
    Charm(name="Boon", changes="choice +400*rank; attack -400*rank", choices="STR; DEX", duration="Concentration"),
    Charm(name="Trance", aim="self", duration="40*rank years"),
    Charm(name="Light"),
]


def plan(sheet, attempt, rules):
    if not sheet.mana:
        raise Refusal("No mana.")
    entry = next((charm.name for charm in CHARMS if charm.name == attempt.trait), None)
    return Cast(
        spell=attempt.trait, entry=entry, values={"rank": int(attempt.modifier or 3)}, choice=attempt.difficulty
    )


def roll(sheet, attempt, cast, scene):
    paid, works = sheet.but(mana=sheet.mana - 1), scene.dice.roll(6) > 1
    report = Report("Cast", ["Paid"], Tone.GOOD, overheard="Heard") if works else Report("Fizzles")
    return Rolled(Outcome(paid, report), cast if works else None)


def resist(caster, target, spell, cast, scene):
    face = scene.dice.roll(4)
    return Resisted(caster, target, spell.share_resisted if face == 4 else Fraction(1), [f"d4 {face}"])


GAME = Spells(
    kind=Kind("spell", Charm, CHARMS),
    effects=EFFECTS,
    known=lambda sheet, rules: ("Bolt", "Mend", "Trance", "Light", "Whim"),
    plan=plan,
    roll=roll,
    resist=resist,
    hurt=lambda sheet, points, *_: Worked(sheet.but(life=sheet.life - points), [f"Loses {points}"]),
    heal=lambda sheet, points, *_: Worked(sheet.but(life=sheet.life + points), [f"Regains {points}"]),
)
SLOW = replace(GAME, roll=lambda sheet, *_: Rolled(Outcome(sheet, Report("Begins")), under_way=True))


def cast(spell, script, *targets, game=GAME, caster=WREN, choice=None, rank=None, asking=()):
    scene = at(script)
    outcome = game.cast(caster, Attempt(spell, choice, rank), targets, scene, asking)
    scene.dice.finish()
    return outcome

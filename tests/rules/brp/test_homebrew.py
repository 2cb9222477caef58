"""What a table's own entries take for granted, and their limits. Arms are in gear/test_custom_arms.py."""

import pytest

from rules.brp.checks.skills import SKILL
from rules.brp.creation.creatures import KIND as CREATURE
from rules.brp.creation.professions import KIND as PROFESSION
from rules.brp.gear.entries import ARMOUR, build_of
from rules.brp.magic.entries import KIND as SPELL
from rules.brp.magic.powers import SUPERPOWER
from rules.errors import Refusal


def several(count, pattern="Craft {}"):
    return "; ".join(map(pattern.format, range(count)))


NEEDED = {
    "profession": {"skills": "Spot", "options": several(25)},
    "creature": {"hit_points": "5"},
    "armour": {"av": "1"},
}


def brewed(kind, **cells):
    return kind.read({"name": "Thing", **NEEDED.get(kind.name, {}), **cells})


@pytest.mark.parametrize(
    ("kind", "field", "accepted", "refused"),
    [
        (SPELL, "cost", ("1", "1000"), ("0", "1001")),
        (SPELL, "first_cost", ("0", "1000"), ("-1", "1001")),
        (SPELL, "levels", ("1", "1000"), ("0", "1001")),
        (SPELL, "extent", ("1 " + "m" * 158,), ("1 " + "m" * 159,)),
        (SUPERPOWER, "levels", ("1", "99"), ("0", "100")),
        (SUPERPOWER, "price", ("x" * 80,), ("x" * 81,)),
        (SUPERPOWER, "cost", ("x" * 80,), ("x" * 81,)),
        (SUPERPOWER, "choices", (several(25),), (several(26),)),
        (PROFESSION, "skills", ("Spot", several(20)), (";", several(21))),
        (PROFESSION, "choose", ("0", "20"), ("-1", "21")),
        (PROFESSION, "options", (several(25),), (several(26),)),
        (PROFESSION, "wealth", ("x" * 60,), ("x" * 61,)),
        (PROFESSION, "weapon", ("x" * 80,), ("x" * 81,)),
        (SKILL, "alt_base_chance", ("x" * 40,), ("x" * 41,)),
        (CREATURE, "printed_hit_points", ("1",), ("0",)),
        (CREATURE, "hide", ("0", "1000"), ("-1", "1001")),
        (ARMOUR, "covers", ("x" * 80,), ("x" * 81,)),
    ],
)
def test_the_limits_of_a_figure(kind, field, accepted, refused):
    for text in accepted:
        brewed(kind, **{field: text})
    for text in refused:
        with pytest.raises(Refusal, match="can't be used"):
            brewed(kind, **{field: text})


def test_a_bare_spell_is_magic_at_1_pp_a_level():
    spell = brewed(SPELL)
    assert (spell.lines()[0], spell.price(3)) == ("Magic: 1 PP a level", 3)
    assert (spell.countered, spell.paid_on_failure) == (True, False)


def test_other_bare_entries_claim_nothing():
    skill, trade, beast = map(brewed, (SKILL, PROFESSION, CREATURE))
    assert (skill.base_chance, skill.has_specialties) == (0, False)
    assert (trade.choose, trade.powers) == (0, False)
    assert (beast.playable, beast.hide) == (False, 0)
    assert not brewed(SUPERPOWER).adverse
    build = build_of(brewed(ARMOUR).item)
    assert (build.hard, build.helmet, build.head_av) == (False, False, 0)


def test_creatures_are_kept_from_players():
    assert (CREATURE.secret, SPELL.secret) == (True, False)

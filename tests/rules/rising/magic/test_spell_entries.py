"""§7: a spell's card, a server's own spells, and what they do to a target. Bob's Will save is 14."""

import pytest

from rules.action import Attempt
from rules.errors import Refusal
from rules.kit.working import Worked
from rules.rising import compendium
from rules.rising.magic import results, spells
from rules.rising.magic.aiming import SPELLS
from rules.sheet import Cast
from tests.rules.rising.alice import RULES, edited, made, played, scene

BOB = made(name="Bob")
CAST = Cast(spell="Hex", values={"level": 1, "divisions": 10})


def brewed(**cells):
    return compendium.SPELL.read({"name": "Hex", "level": "1", "school": "Evocation", **cells})


def card(name):
    return compendium.SPELL.card(compendium.SPELL.in_book(name)).lines


def mage(spell, more="Mind Stage 3"):
    return made(f"MEP 200, {more}, Theory of Magic 1, Magic Modification 1, Spell ({spell}) 0")


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("Fireball", "Evocation 3, 7 MEP"),
        ("Sleep", "Enchantment 1, 2 MEP · Priests: Charm 2"),
        ("Bless", "Priests: Charm 1"),
        ("Identify", "Casting time: 8 hours"),
        ("Finger of Death", "A failed save is death."),
        ("Harm", "It leaves at least 1 HP."),
    ],
)
def test_a_spells_card(name, line):
    assert line in card(name)


def test_a_card_gives_the_figures_but_not_the_level_twice():
    labels = [line.partition(":")[0] for line in card("Fireball")]
    assert "Range" in labels
    assert not {"Level", "School", "Casting time"} & set(labels)


@pytest.mark.parametrize(("level", "prayed"), [("0", 1), ("4", 4)])
def test_a_priest_has_a_mages_spell_at_its_level_but_no_lower_than_1(level, prayed):
    assert brewed(level=level, sphere="Sun").prayed.level == prayed


@pytest.mark.parametrize("cells", [{"sphere": "Song"}, {"school": "Charm", "sphere": "Sun"}])
def test_a_sphere_is_given_only_to_a_mages_spell(cells):
    with pytest.raises(Refusal, match="gives a mage's spell to priests too"):
        brewed(**cells)


@pytest.mark.parametrize(
    ("cells", "harmful"),
    [({}, False), ({"death": "slays"}, True), ({"saved": "1d6"}, True), ({"death": "slays", "aim": "self"}, False)],
)
def test_a_spell_that_slays_or_wounds_is_harmful_unless_it_says_otherwise(cells, harmful):
    assert (brewed(**cells).intent == "harmful") is harmful


def test_a_duration_may_begin_with_the_level_but_level_ground_is_only_words():
    spell = brewed(duration="level minutes", range="Level ground")
    assert (*spell.measured_duration, *spell.measured_range) == ("level", "minutes", "", "Level ground")


@pytest.mark.parametrize(
    ("more", "spell", "bonus"),
    [
        ("", "Charm Person", 14),
        ("Resist Charm 1", "Charm Person", 24),
        ("Resist Charm 1", "Sleep", 14),
        ("Still Mind 1", "Sleep", 22),
        ("Still Mind 1", "Bane", 22),  # the sphere of Charm stands beside Enchantment in Table 25
    ],
)
def test_what_helps_a_save_against_a_spell(more, spell, bonus):
    entry = compendium.SPELL.in_book(spell)
    resisted = results.resist(BOB, made(more), entry, Cast(spell=spell), scene("d60: 40"))
    verdict = "made" if bonus > 20 else "missed"
    assert resisted.lines[0].startswith(
        f"Will save {verdict}: d60 [40] +{bonus} = {40 + bonus}, must beat 60 (+10 base"
    )


def test_damage_on_a_save_is_never_healing():
    resisted = results.resist(BOB, BOB, brewed(resist="Will", saved="level - 3"), CAST, scene("d60: 60"))
    assert "Takes 0 damage" in resisted.lines


def test_a_spell_says_how_much_it_took_or_gave():
    assert results.hurt(BOB, 4, brewed(), CAST, scene()).lines == ["Takes 4 damage"]
    assert results.heal(edited(BOB, "HP 15/19"), 9, brewed(), CAST, scene()).lines == ["Regains 4 HP"]
    dead = BOB.but(dead=True)
    assert results.hurt(dead, 4, brewed(), CAST, scene()) == Worked(dead, ["Already dead"])
    assert results.heal(dead, 4, brewed(), CAST, scene()) == Worked(dead, ["The dead can't be healed."])


def test_healing_of_nothing_leaves_the_dying_their_point_for_the_day():
    dying = edited(BOB, "HP -3/19")
    assert results.heal(dying, 0, brewed(), CAST, scene()).sheet == dying


@pytest.mark.parametrize(("hp", "items", "left"), [(0, [], 0), (24, ["Chain mail"], 1)])
def test_a_spell_that_never_kills_allows_for_armour(hp, items, left):
    """Chain mail makes 19 HP 24. Then 18 points, at 1.241 each, take 23."""
    target = made(items=items).with_points("HP", hp)
    assert results.hurt(target, 99, brewed(death="never"), CAST, scene(seed=1)).sheet.now("HP") == left


@pytest.mark.parametrize(("manner", "percent"), [(None, 34), ("level 2", 20)])
def test_a_lower_level_has_only_its_own_divisions(manner, percent):
    outcome = played(
        SPELLS.cast, mage("Enlarge", "Mind XP 11560"), Attempt("Enlarge", manner), [], rolled="d3: 1; d20: 9"
    )
    assert f"It enlarges by {percent}%." in outcome.report.working


@pytest.mark.parametrize(
    ("spell", "manner", "aspect"),
    [
        ("Fireball", "boost 1", "damage"),
        ("Fireball", "boost 1, range", "range"),
        ("Sleep", "boost 1", "duration"),
        ("Sleep", None, None),
    ],
)
def test_a_boost_raises_the_figure_named_or_else_the_first(spell, manner, aspect):
    assert spells.boosted(spells.read(mage(spell), spell, manner, 0, RULES), RULES) == aspect


def test_a_prayers_harmful_spells_come_first_and_those_left_to_the_gm_last():
    priest = made("Clerical Seminary 0, Sophisticated Prayer 1, Sun (Glow) 1")
    casting = spells.read(priest, "Glow + Detect Magic + Bless + Bane", None, 0, RULES)
    assert [cast.spell for cast in results.casts(priest, casting, RULES)] == ["Bane", "Bless", "Detect Magic", "Glow"]


@pytest.mark.parametrize(("segments", "prayed"), [("10", None), ("20", 20)])
def test_a_mages_time_of_one_round_is_a_priests_usual_time(segments, prayed):
    assert brewed(sphere="Sun", segments=segments).prayed.segments == prayed


def test_a_definition_is_bare_until_it_says_what_the_spell_does():
    assert [brewed(segments="5").bare, brewed(damage="1d6").bare] == [True, False]

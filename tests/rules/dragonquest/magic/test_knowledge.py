"""What a mage knows, and entering magic by hand (§1.6, §3.3, §7.10)."""

import pytest

from rules.dragonquest.magic import casting, knowledge
from rules.dragonquest.records import Magic
from rules.errors import Refusal
from tests.rules.dragonquest.heroes import RULES, edited, hero
from tests.rules.dragonquest.magic.test_colleges import mage
from tests.rules.dragonquest.trappings import brewed

FIRE, SPELL, TALENT = mage("Fire"), Magic(base=30, multiple=150), Magic(kind="talent", base=30, multiple=150)
WEEKS = "Learning it afresh takes 3 weeks, and no EP."


@pytest.mark.parametrize(
    ("magic", "rank", "working"),
    [
        (SPELL, None, ["Zap 0: 30% · general spell, EM 150", WEEKS]),
        (SPELL.but(special=True, kind="ritual"), 2, ["Zap 2: 36% · special ritual, EM 150"]),
        (TALENT, None, ["Zap 0: 30% · talent, EM 150"]),
        (TALENT.but(base=0, multiple=0), None, ["Zap 0: no roll · talent, no ranks"]),
    ],
)
def test_entering_magic(magic, rank, working):
    report = casting.learn(FIRE, "Zap", magic, rank).report
    assert (report.headline, report.working) == ("Hero knows Zap", working)


def test_a_correction_keeps_the_name_the_rank_and_the_weeks_used():
    sheet = casting.learn(FIRE.experienced(weeks=2), "Zap", TALENT, 4).sheet.experienced(weeks=5)
    outcome = casting.learn(sheet, "zap", TALENT.but(base=50))
    assert (outcome.report.headline, outcome.sheet.magic["Zap"].weeks_used) == ("Hero corrects Zap", 2)
    assert outcome.report.working == ["Zap 4: 62% · talent, EM 150"]
    assert WEEKS not in casting.learn(FIRE, "Firelight", SPELL).report.working


def test_magic_with_a_skills_name_is_told_apart():
    assert "Flying (spell)" in casting.learn(FIRE, "Flying", SPELL).sheet.magic


def test_a_layman_has_only_talents():
    with pytest.raises(Refusal, match="of no college"):
        casting.learn(hero(), "Zap", SPELL)


def test_unranked_general_knowledge_over_the_limit_is_only_a_warning():
    full = mage("Fire", MA=12)
    warning = "That is 1 over the 12 spells and rituals below rank 6 that MA allows (§3.3)."
    assert casting.learn(full, "Zap", SPELL, 5).report.working[1:] == [warning]
    assert casting.learn(full, "Zap", SPELL, 6).report.working[1:] == []


def test_only_a_gm_enters_more_than_aptitude_allows():
    full = casting.learn(mage("Fire", MA=1), "Zap", SPELL).sheet
    with pytest.raises(Refusal, match="1 over the 1 spells"):
        casting.learn(full, "Zip", SPELL)
    over = casting.learn(full, "Zip", SPELL, by_gm=True).sheet
    assert casting.learn(over, "Zip", SPELL, 1).sheet.magic["Zip"].rank == 1  # which adds none


def test_a_sheet_holds_500_spells():
    nearly = hero().but(magic={f"Knack {each}": TALENT for each in range(499)})
    full = casting.learn(nearly, "Zap", TALENT).sheet
    with pytest.raises(Refusal, match="500"):
        casting.learn(full, "Zip", TALENT)
    assert len(edited(nearly, "College: Fire").magic) == 500


@pytest.mark.parametrize(
    ("sheet", "name", "line"),
    [
        (mage("Illusion", WP=18), "Flash of Light", "Flash of Light 0: 23% · general spell, EM 150"),
        (mage("Rune"), "Smite", "Smite 0: 35% · general spell, EM 200"),
        (mage("Greater Summonings"), "Binding", "Binding 0: chance unknown · general ritual, EM 400"),
        (mage("Celestial", "Division: Star"), "Wall of Starlight", "Wall of Starlight 0: 20% · general spell, EM 100"),
    ],
)
def test_a_spells_line_on_the_sheet(sheet, name, line):
    assert casting.describe(sheet, name) == line


def test_a_new_colleges_talents_cannot_use_earlier_weeks():
    assert edited(hero().experienced(weeks=3), "College: Fire").magic["Infravision"].weeks_used == 3


def test_a_change_of_college_keeps_special_knowledge():
    assert "Fireball" in edited(mage("Fire", "Fireball 0"), "College: Air").magic


def test_what_can_be_learnt():
    offered = knowledge.learnable(mage("Namer", "Compel Obedience 0"), RULES)
    assert offered["Remove Curse"].college == "Naming Incantations"
    assert not {"Compel Obedience", "Fireball", "Purification", "Divination (ancient)"} & {*offered}
    assert knowledge.learnable(hero(), RULES) == {}


@pytest.mark.parametrize(
    ("cells", "offered"),
    [({}, True), ({"college": "Fire"}, True), ({"college": "Air"}, False), ({"kind": "talent"}, False)],
)
def test_a_servers_spell_is_open_to_its_college_or_to_all(cells, offered):
    assert ("Zap" in knowledge.learnable(FIRE, brewed("spell", name="Zap", multiple="100", **cells))) is offered


def test_a_servers_spell_takes_3_a_rank_and_a_chance_of_at_least_0():
    rules = brewed("spell", name="Zap", multiple="30", base="MA - 20", favoured="Star")
    spell = knowledge.learnable(FIRE, rules)["Zap"]
    assert knowledge.listed(FIRE, spell) == Magic(base=0, multiple=30, per_rank=3, entry="Zap")
    assert knowledge.listed(FIRE.but(division="Star"), spell).multiple == 1


def test_figures_entered_by_hand_replace_the_books():
    assert casting.describe(casting.learn(FIRE, "Firelight", SPELL).sheet, "Firelight").startswith("Firelight 0: 30%")


def test_forgetting_takes_one_spell_off():
    assert FIRE.magic.keys() - casting.forget(FIRE, "firelight").sheet.magic.keys() == {"Firelight"}


@pytest.mark.parametrize(("multiple", "weeks"), [(100, 2), (101, 3)])
def test_learning_takes_a_week_for_each_100_begun_and_one_more(multiple, weeks):
    assert knowledge.weeks_to_learn(multiple) == weeks


def test_a_division_brings_its_own_general_knowledge():
    undecided = mage("Celestial")
    dark = edited(undecided, "Division: Dark")
    assert ["Strength of Darkness" in each.magic for each in (undecided, dark)] == [False, True]
    assert [len(knowledge.welcome(each)) for each in (undecided, dark, FIRE, hero())] == [2, 1, 1, 0]

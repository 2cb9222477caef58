"""The pages of a sheet, and the conditions beside it."""

import pytest

from rules.dragonquest.creation import shapes
from rules.dragonquest.records import Diet, Fright
from rules.durations import HOUR, MINUTE, YEAR
from rules.sheet import Item, ItemKind
from tests.rules.dragonquest.heroes import DQ, RULES, carrying, edited, hero, hurt, scene
from tests.rules.dragonquest.trappings import beastly, cursed

HERO, CHANGER = hero(), hero(race="shapechanger")


def section(sheet, title):
    [found] = [each.lines for page in DQ.pages(sheet, RULES) for each in page.sections if each.title == title]
    return list(found)


def wolf(**state):
    return CHANGER.but(beast=CHANGER.beast.but(shifted=True, allowed=HOUR, **state))


@pytest.mark.parametrize(
    ("sheet", "conditions"),
    [
        (HERO, []),
        (CHANGER, []),
        (HERO.but(dead=True, infected=True), ["Dead"]),
        (HERO.but(stunned=True), ["Stunned"]),
        (HERO.but(fright=Fright(result="Panic")), ["Frightened: panic"]),
        (HERO.but(fright=Fright(result="Wary", awe=True)), ["In awe: wary"]),
        (HERO.but(fright=Fright(result="Frozen", helpless=True)), ["Frozen"]),
        (HERO.but(lodged=(3, 2)), ["Missile lodged: −5 AG"]),
        (HERO.but(infected=True, tended=True), ["Infected: D10 − 5 EN a day, and no healing", "Tended"]),
        (cursed(HERO, "blind", left=HOUR), ["Blind: for 1 hour"]),
        (cursed(HERO, "migraine"), ["Migraine: until cured (−2 MA and WP)"]),
        (HERO.but(tired=41), ["Exhausted: −1% on rolls"]),
        (HERO.timed(sleep_owed=HOUR), ["Exhausted: −2% on rolls, and 1 hour of sleep owed"]),
        (HERO.but(sleepless=2), ["Short of sleep: −2 FT maximum"]),
        (HERO.but(diet=Diet(fed=False)), ["Hunger: no loss yet"]),
        (HERO.but(diet=Diet(hunger=2)), ["Hunger: −2 EN and FT maximum, easing"]),
        (HERO.but(diet=Diet(thirst=5, short_of_water=5)), ["Thirst: −5 EN and FT maximum, growing"]),
        (carrying(HERO, 26), ["Laden: −3 AG"]),
        (carrying(HERO, 126), ["Overloaded: past the 125 lb that can be carried for long", "Laden: −12 AG"]),
        (wolf(spent=20 * MINUTE), ["A wolf: 40 minutes left"]),
        (wolf(spent=HOUR), ["A wolf: no time left"]),
        (wolf(spent=HOUR + 1), ["A wolf: past the limit"]),
        (wolf(spent=HOUR + 10 * MINUTE), ["A wolf: past the limit, 2% risk of staying so"]),
        (wolf(spent=12 * HOUR), ["A wolf: past the limit, 100% risk of staying so"]),
        (wolf(trapped=True), ["A wolf: for good"]),
        (HERO.posed(posture="prone"), ["Prone"]),
        (HERO.posed(posture="prone").but(fainted=True), ["Unconscious"]),
        (HERO.posed(guard="evading", loading=2), ["Evading", "Unloaded: 2 actions to load"]),
    ],
)
def test_conditions(sheet, conditions):
    assert DQ.conditions(sheet, RULES) == conditions


@pytest.mark.parametrize(
    ("sheet", "titles"),
    [
        (HERO, ["Overview", "Background"]),
        (hero("Dagger 1"), ["Overview", "Ranks", "Background"]),
        (hero("Thief 1", race="elf"), ["Overview", "Ranks", "Abilities", "Magic", "Background"]),
        (beastly(HERO, "MA"), ["Overview"]),
    ],
)
def test_a_sheet_has_only_the_pages_that_it_fills(sheet, titles):
    assert [page.title for page in DQ.pages(sheet, RULES)] == titles


def test_a_draft_shows_characteristics_once_they_are_assigned():
    draft = DQ.guide("Hero", None, scene()).sheet
    assert section(draft, "Characteristics") == ["Not yet assigned"]
    assert section(HERO.but(draft=draft.draft), "Characteristics")[0] == "PS 15 · MD 15 · AG 15"
    assert section(beastly(HERO, "EN"), "Characteristics")[0] == "PS 15 · MD 15 · AG 15"


def test_characteristics():
    assert section(hero("College: Fire, EP 1200"), "Characteristics")[2:] == [
        "FT 20 · PB 15 · PC 5",
        "Human, college of Fire · 1,200 EP",
    ]
    assert section(beastly(HERO, "MA"), "Characteristics")[1::2] == ["MA none · WP 15 · EN 15", "Horror · 0 EP"]


def natural(**stats):
    stats = {"Chance": "40", "Damage": "+2", "Use": "MC", "Hands": "0"} | stats
    return HERO.but(items=(Item(name="Claw", kind=ItemKind.WEAPON, equipped=True, stats=stats),))


@pytest.mark.parametrize(
    ("sheet", "line"),
    [
        (natural(), "Claw 55%, D10+2"),
        (natural(Times="1"), "Claw 55%, D10+2"),
        (natural(Times="2"), "Claw 55%, D10+2 × 2"),
    ],
)
def test_a_natural_attack(sheet, line):
    assert line in section(sheet, "Combat")


def test_adventuring_skills():
    """Swimming: TMR (5 + 4) ÷ 3, and breath for 15 ÷ 3 + 4 ÷ 2 pulses."""
    assert section(hero("Climbing 5, Swimming 4", race="halfling"), "Adventuring skills") == [
        "Climbing 5: 95%",
        "Horsemanship 0: 15%",
        "Stealth 0: 65%",
        "Swimming 4: 77% · TMR 3 · breath 7 pulses",
        "Flying 0: 45%",
    ]


@pytest.mark.parametrize(
    ("stats", "end"),
    [
        ("Swimming 0", "TMR 1 · breath 5 pulses"),
        ("Swimming 1", "TMR 2 · breath 6 pulses"),  # 5½
        ("Swimming 0, EN 13/15", "TMR 1 · breath 5 pulses"),  # 4⅓
        ("Swimming 10, EN -3/15", "TMR 5 · breath 5 pulses"),
    ],
)
def test_swimming(stats, end):
    assert section(edited(HERO, stats), "Adventuring skills")[3].endswith(end)


def test_a_creature_shows_stealth_and_only_the_adventuring_skills_that_it_has_ranked():
    assert section(beastly(hero("Flying 1")), "Adventuring skills") == ["Stealth 0: 45%", "Flying 1: 55%"]


def test_ranks_are_grouped_by_kind():
    sheet = hero("Thief 1, Spy 2, Elvish 6, Common 3, Literate: Elvish, Spot 45").but(subskills={"Spy": 2})
    assert [section(sheet, title) for title in ("Skills", "Languages", "Custom skills")] == [
        ["Spy 2, 2 extra sub-skills", "Thief 1"],
        ["Language (Common) 3", "Language (Elvish) 6, literate"],
        ["Spot 45"],
    ]
    assert section(sheet, "Custom skills")[0].value == "45"


def test_each_profession_lists_its_own_abilities():
    sheet = hero("Artisan (Cook) 3, Spy 1")
    assert section(sheet, "Artisan") == ["Value Wares 17%", "Extra yield 15% at most", "Artisan's tools cost 250 sp"]
    assert {"Recall 22%", "Pick Lock 19%, before the lock's rank (if learnt)"} <= {*section(sheet, "Spy")}


def test_magic_is_listed_under_its_college():
    assert "Firelight 0: 50% · general spell, EM 75" in section(hero("College: Fire"), "Fire")
    assert section(hero(race="elf"), "Talents") == ["Witchsight 0: no roll · talent, EM 200"]


def test_the_background():
    assert section(HERO, "Background") == ["Right-handed", "Age: 16", "Heals: 1 EN in 3 days"]
    sheet = hero("Sex: female, Height 69, Weight 1200, Hand: ambidextrous, Age 30, Aspect: Life, Adventures 2")
    assert section(sheet.timed(lived=2 * YEAR + 1), "Background")[:4] == [
        "Female, 5′9″, 1,200 lb, ambidextrous",
        "Age: 32",
        "Aspect: Life",
        "Adventures: 2",
    ]


@pytest.mark.parametrize(
    ("sheet", "last"),
    [
        (HERO, "+10 on reaction rolls"),
        (hero(race="halfling"), "Cheaper to rank: Thief ½"),
        (hero(race="orc"), "Cheaper to rank, for one of them: Assassin ¾, Warrior ¾"),
    ],
)
def test_a_races_notes(sheet, last):
    assert section(sheet, sheet.race)[-1] == last


def test_a_shapechangers_other_form():
    assert section(CHANGER, "Shapechanger")[1].startswith("Wolf: characteristics not yet given")
    bear = shapes.devise(CHANGER, "bear", "PS 30 EN 28", scene()).sheet
    assert section(bear, "Shapechanger")[1] == "Bear: PS 30 · EN 28"


def test_what_others_see_of_the_bruised_and_the_helpless():
    assert [DQ.state(each, RULES) for each in (hurt(HERO, 1), HERO.but(stunned=True))] == ["bruised", "stunned"]

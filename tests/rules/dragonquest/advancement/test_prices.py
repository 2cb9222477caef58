"""The price of the next rank in EP, time and silver (§3, §55)."""

import pytest

from rules.dragonquest.magic import casting
from rules.dragonquest.records import Magic
from rules.errors import Refusal
from tests.rules.dragonquest.advancement.students import quote, student, study
from tests.rules.dragonquest.heroes import DQ, RULES, awarded, edited
from tests.rules.dragonquest.trappings import brewed

NOVICE = student()


@pytest.mark.parametrize(
    ("held", "trait", "method", "what", "price", "working"),
    [
        ("", "Thief", None, "Thief rank 0", "750 EP, 8 weeks", []),
        ("", "Thief", "book", "Thief rank 0", "750 EP, 8 weeks", []),
        ("", "Thief", "practice", "Thief rank 0", "750 EP, 8 weeks", []),
        ("", "Thief", "teacher", "Thief rank 0", "675 EP, 8 weeks", ["750 EP, −10% teacher"]),
        ("", "Thief", "guild", "Thief rank 0", "675 EP, 8 weeks, 150 sp", ["750 EP, −10% guild"]),
        ("", "Thief", "alone", "Thief rank 0", "938 EP, 8 weeks", ["750 EP, +25% alone"]),  # 937½
        ("Thief 0", "Thief", "guild", "Thief rank 1", "270 EP, 1 week, 150 sp", ["300 EP, −10% guild"]),
        ("Thief 2", "Thief", "guild", "Thief rank 3", "2,115 EP, 3 weeks, 450 sp", ["2,350 EP, −10% guild"]),
        ("", "Spy", "teacher, +50%", "Spy rank 0", "675 EP, 8 weeks", ["500 EP, −10% teacher, +50% as given"]),
        ("", "Spy", "-90%", "Spy rank 0", "50 EP, 8 weeks", ["500 EP, −90% as given"]),
        ("", "Spy", "500%", "Spy rank 0", "3,000 EP, 8 weeks", ["500 EP, +500% as given"]),
        ("", "Climbing", None, "Climbing rank 1", "125 EP, 1 week", []),
        ("Climbing 4", "Climbing", "used on adventure", "Climbing rank 5", "625 EP", []),
        ("Stealth 9", "Stealth", None, "Stealth rank 10", "5,000 EP, 10 weeks", []),
        ("", "Knowledge (Heraldry)", None, "Knowledge (Heraldry)", "500 EP, 4 weeks", []),
        ("", "Baker", None, "Artisan (Baker) rank 0", "250 EP, 8 weeks", []),
        ("Smith 1", "Blacksmith", None, "Artisan (Smith) rank 2", "150 EP, 2 weeks", []),
        ("", "Dagger", None, "Dagger rank 0", "25 EP, 1 week, 1 sp", []),
        ("Dagger 0", "Dagger", None, "Dagger rank 1", "25 EP, 2 weeks, 10 sp", []),
        ("Dagger 2", "Dagger", None, "Dagger rank 3", "100 EP, 6 weeks, 90 sp", []),
        ("", "Generic Name (Orc)", None, "Generic Name (Orc) rank 0", "0 EP, 1 day", []),
        ("", "Individual Name (Smaug)", None, "Individual Name (Smaug) rank 0", "0 EP, 1 week", []),
        ("Spy 0", "Spy", "subskill", "a sub-skill of Spy", "2,500 EP, 4 weeks", []),
        ("Spy 7", "Spy", "subskill", "a sub-skill of Spy", "2,500 EP, 4 weeks", []),
        ("Spy 8", "Spy", "subskill", "a sub-skill of Spy", "1,875 EP, 4 weeks", ["2,500 EP, −25% at rank 8"]),
        ("Spy 9", "Spy", "subskill", "a sub-skill of Spy", "1,875 EP, 4 weeks", ["2,500 EP, −25% at rank 9"]),
        ("Spy 10", "Spy", "subskill", "a sub-skill of Spy", "1,250 EP, 4 weeks", ["2,500 EP, −50% at rank 10"]),
    ],
)
def test_the_next_rank(held, trait, method, what, price, working):
    found = quote(edited(NOVICE, held) if held else NOVICE, trait, method)
    assert (found.what, found.price, list(found.working), found.needs_gm) == (what, price, working, False)


@pytest.mark.parametrize(
    ("held", "trait", "method", "why"),
    [
        ("", "Spy", "-91%", "at least −90"),
        ("", "Spy", "501%", "at most 500"),
        ("", "Spy", "teacher, alone", "Choose one of teacher and alone"),
        ("", "Elvish", "related language, closely related language", "one of related language and closely related"),
        ("", "Spy", "literacy, used on adventure", "“literacy” does not apply to Spy"),
        ("", "Dagger", "teacher", "“teacher” does not apply to Dagger"),
        ("", "PS", "-10%", "does not apply to PS"),
        ("", "Climbing", "subskill", "does not apply"),
        ("", "Spy", "subskill", "needs rank 0 in Spy"),
        ("Thief 1", "Thief", "subskill", "no sub-skills"),
        ("", "Language", None, r"Say which, as in “Language \(Elvish\)”"),
        ("", "PB", None, "Beauty can't be trained"),
        ("Spot 45", "Spot", None, "no price for Spot"),
        ("", "Spot (far)", None, "no trait"),
        ("Thief 10", "Thief", None, "at rank 10, the highest"),
        ("Broadsword 6", "Broadsword", None, "at rank 6, the highest"),
        ("Troll 4", "Troll", None, "at rank 4, the highest"),
        ("Knowledge (Wine) 0", "Knowledge (Wine)", None, "at rank 0, the highest"),
        ("Generic Name (Orc) 0", "Generic Name (Orc)", None, "Only a Namer"),
        ("PS 14", "Broadsword", None, "takes PS 15, and Hero is 1 short"),
        ("MD 13", "Broadsword", None, "takes MD 15, and Hero is 2 short"),
        ("PS 29", "Giant axe", None, "giant"),
    ],
)
def test_a_rank_is_refused(held, trait, method, why):
    with pytest.raises(Refusal, match=why):
        quote(edited(NOVICE, held) if held else NOVICE, trait, method)


def test_an_adventuring_skill_that_the_sheet_lacks_counts_as_rank_0():
    assert quote(NOVICE.but(ranks={}), "Swimming").what == "Swimming rank 1"


UNCOUNTED = "“{}” changes only the price of a rank, so it isn't counted."


@pytest.mark.parametrize(
    ("trait", "method", "price", "working"),
    [
        ("Spy", "subskill, +20%", "2,250 EP, 4 weeks", ["2,500 EP, −25% at rank 8, +20% as given"]),
        ("Courtier", "subskill, guild", "1,000 EP, 4 weeks", [UNCOUNTED.format("guild")]),
        ("Courtier", "subskill, book", "1,000 EP, 4 weeks", []),
        ("Alman", "literacy, related language", "1,000 EP, 4 weeks", [UNCOUNTED.format("related language")]),
        (
            "Alman",
            "literacy, teacher, -10%",
            "900 EP, 4 weeks",
            ["1,000 EP, −10% as given", UNCOUNTED.format("teacher")],
        ),
    ],
)
def test_only_a_percentage_changes_the_price_of_a_subskill_or_literacy(trait, method, price, working):
    found = quote(edited(NOVICE, "Spy 8, Courtier 0, Alman 3"), trait, method)
    assert (found.price, found.working) == (price, working)


def test_subskills_are_counted_and_leave_the_rank_alone():
    once = study(student("Spy 1"), "Spy", "subskill").sheet
    twice = study(once, "Spy", "subskill").sheet
    assert (once.subskills, twice.subskills, twice.ranks["Spy"]) == ({"Spy": 1}, {"Spy": 2}, 1)


def test_a_namer_ranks_a_name_in_a_week_for_each_rank_up_to_20():
    namer = student("College: Namer, Generic Name (Orc) 2, Individual Name (Smaug) 19")
    assert quote(namer, "Generic Name (Orc)").price == "0 EP, 3 weeks"
    with pytest.raises(Refusal, match="at rank 20, the highest"):
        quote(study(namer, "Individual Name (Smaug)").sheet, "Individual Name (Smaug)")


@pytest.mark.parametrize(
    ("race", "trait", "points", "working"),
    [
        ("dwarf", "Ranger (Caverns)", 300, ["600 EP, −50% dwarf"]),
        ("dwarf", "Ranger (Woods)", 600, []),
        ("elf", "Healer", 750, ["1,000 EP, −25% elf"]),
        ("halfling", "Thief", 375, ["750 EP, −50% halfling"]),
        ("orc", "Assassin", 450, ["600 EP, −25% orc"]),
    ],
)
def test_a_races_own_skills_are_cheaper(race, trait, points, working):
    found = quote(student(race=race), trait)
    assert (found.points, found.working) == (points, working)


def test_an_orc_has_one_cheap_skill_and_an_elf_all_of_hers():
    orc = study(student("Dagger 4, Broadsword 4, Mace 4, Shield 0", race="orc"), "Thief").sheet
    assassin = study(orc, "Assassin").sheet
    assert [quote(each, "Warrior").points for each in (orc, assassin)] == [450, 600]
    assert quote(assassin, "Assassin").points == 188  # ¾ of 250
    assert quote(study(student(race="elf"), "Healer").sheet, "Courtier").points == 125


@pytest.mark.parametrize(
    ("held", "trait", "what", "points"),
    [
        ("", "PS", "PS 16", 5000),
        ("", "EN", "EN 16", 5000),
        ("Starting EN 14", "EN", "EN 16", 2500),
        ("", "FT", "FT 21", 2500),
        ("", "Perception", "PC 6", 1000),
        ("PC 6", "PC", "PC 7", 750),
        ("PC 24", "PC", "PC 25", 750),
        ("Starting PS 11", "PS", "PS 16", 5000),
        ("Lost EN 1", "EN", "EN 16", 2500),
    ],
)
def test_a_characteristic_takes_no_time_or_silver(held, trait, what, points):
    found = quote(student(held), trait)
    assert (found.what, found.price) == (what, f"{points:,} EP")


@pytest.mark.parametrize(
    ("held", "trait", "why"),
    [
        ("Starting PS 10", "PS", "5 above its starting 10; 16 is 1 over"),
        ("Starting PS 8", "PS", "16 is 3 over"),
        ("PC 25", "PC", "PC 26 would be 1 over the human maximum of 25"),
        ("FT 24", "FT", "FT 25 would be 2 over the human maximum of 23"),
    ],
)
def test_a_characteristics_caps(held, trait, why):
    with pytest.raises(Refusal, match=why):
        quote(student(held), trait)


def test_an_adventure_allows_one_rise_in_each_and_any_number_of_lost_points():
    sheet = study(student("Lost PS 2"), "PS", amount=3).sheet
    assert (sheet["PS"], study(sheet, "AG").sheet["AG"], study(awarded(sheet, 1), "PS").sheet["PS"]) == (18, 16, 19)
    with pytest.raises(Refusal, match="PS 19 costs 5,000 EP, but"):
        study(sheet, "PS")


def knowing(rank=0, aptitude=15, **entry):
    sheet = student("College: Fire", MA=aptitude)
    return casting.learn(sheet, "Zap", Magic(base=30, multiple=150, **entry), rank, by_gm=True).sheet


@pytest.mark.parametrize(
    ("sheet", "price", "working"),
    [
        (knowing(), "150 EP, 1 day", "150 × rank 1"),
        (knowing(2, 14), "450 EP, 3 days", "150 × rank 3"),
        (knowing(2, 16), "428 EP, 3 days", "150 × rank 3, −5% for MA 16"),  # 427½
        (knowing(2, 36), "0 EP, 3 days", "150 × rank 3, −100% for MA 36"),
        (knowing(2, 20, special=True), "450 EP, 3 days", "150 × rank 3"),
        (knowing(2, 20, kind="ritual"), "338 EP, 3 weeks", "150 × rank 3, −25% for MA 20"),
        (knowing(2, 20, kind="talent").experienced(weeks=2), "450 EP", "150 × rank 3"),
        (knowing(19), "3,000 EP, 2 weeks 6 days", "150 × rank 20"),
    ],
)
def test_a_rank_of_magic(sheet, price, working):
    found = quote(sheet, "Zap")
    assert (found.price, found.working) == (price, [working])


def test_magic_stops_at_rank_20():
    with pytest.raises(Refusal, match="at rank 20, the highest"):
        quote(knowing(20), "Zap")


def test_a_talent_ranks_once_for_each_week_and_a_spell_uses_no_week():
    sheet = study(knowing(kind="talent").experienced(weeks=3), "Zap", amount=2).sheet
    with pytest.raises(Refusal, match="has had them all"):
        study(sheet, "Zap")
    assert study(knowing(), "Zap").sheet.magic["Zap"].weeks_used == 1


@pytest.mark.parametrize(
    ("college", "spell", "price"),
    [
        ("Fire", "Heat Shield", "0 EP, 3 weeks"),  # EM 200
        ("Fire", "Fire Arc", "0 EP, 4 weeks"),  # EM 250
        ("Fire", "General Counterspell (Rune)", "0 EP, 2 weeks"),
        ("Namer", "General Counterspell (Rune)", "0 EP, 1 day"),
    ],
)
def test_learning_a_spell_takes_time_alone(college, spell, price):
    assert quote(student(f"College: {college}"), spell).price == price


def test_a_servers_own_skill_has_its_own_prices_and_cap():
    rules = brewed("skill", name="Falconer", costs="100; 200", subskill="40")
    first = study(NOVICE, "falconer", rules=rules)
    assert first.report.working[0] == "Cost: 100 EP, 8 weeks"
    assert [quote(first.sheet, "Falconer", each, rules).points for each in (None, "subskill")] == [200, 40]
    with pytest.raises(Refusal, match="at rank 1, the highest"):
        study(first.sheet, "Falconer", amount=2, rules=rules)


def test_a_servers_own_skill_may_share_a_languages_name():
    assert quote(NOVICE, "Troll", rules=brewed("skill", name="Troll", costs="70")).what == "Troll rank 0"


def test_what_is_offered_for_ranking():
    offered = DQ.offers["xp spend trait"](student("Ranger (Woods) 1, Elvish 2, Spot 45, College: Fire"), RULES)
    assert {"PS", "Ranger (Woods)", "Language", "Thief", "Firelight", "Fireball", "Dagger"} <= {*offered}
    assert not {"PB", "Ranger", "Spot", "Mist"} & {*offered}


def test_a_sheet_holds_500_ranks_and_500_spells():
    mage = student("College: Fire, Thief 0")
    ranks = mage.ranks | {f"Knowledge (No. {each})": 0 for each in range(499 - len(mage.ranks))}
    full = study(mage.but(ranks=ranks), "Spy").sheet
    assert quote(full, "Thief").what == "Thief rank 1"
    with pytest.raises(Refusal, match="500"):
        quote(full, "Healer")
    known = {f"Knack {each}": Magic(kind="talent", multiple=0) for each in range(500)}
    with pytest.raises(Refusal, match="500"):
        study(mage.but(magic=known), "Fireball")

"""§5.3–5.9, §8: the lists' arithmetic, and what training is worth. Alice's Knowledge bonus is 0."""

import pytest

from rules.action import Answer, Study
from rules.errors import Refusal
from rules.rising import RISING
from rules.rising.advancement import ageing, training
from tests.rules.rising.alice import ALICE, DAY, HOUR, made, played

WOLF, WHIP = "Lycanthrope Shift (Wolf)", "Psionic Weapon (Ego Whip)"
PSION = made("Psionic Abilities (Telepathy) 1")


def trained(sheet, trait, amount=None, method=None):
    return played(RISING.xp_train, sheet, Study(trait, amount, method))


def listing(side, text, sheet=ALICE, **circumstances):
    return played(training.set_list, sheet, side, text, **circumstances).sheet


def entries(sheet, side="Mind"):
    return sheet.lists[side].entries


@pytest.mark.parametrize(
    ("law", "waste", "chance"), [(90, 5, 5), (87, 5, 8), (86, 6, 8), (85, 6, 9), (80, 7, 13), (40, 15, 45)]
)
def test_every_4_percent_more_of_chance_brings_1_of_waste(law, waste, chance):
    """At 86, Chance could take 4 more only with a point of Waste, for which there is no room."""
    assert training.table(listing("mind", f"Law {law}"), "Mind") == [("Waste", waste), ("Chance", chance), ("Law", law)]


@pytest.mark.parametrize(
    ("knowledge", "more", "waste"),
    [(10, "", 15), (13, "", 10), (17, "", 0), (19, "", 0), (8, "", 18), (15, "Intelligence Learning Bonus 1", 5)],
)
def test_the_waste_that_three_skills_and_a_pushed_stat_bring(knowledge, more, waste):
    """The learning bonus is a third of skilled Knowledge: +4 gives 2."""
    sheet = made(more).with_scores({"Knowledge": knowledge - 10})
    assert training.owed_waste(sheet, {"Law": 1, "Alchemy": 1, "Astrology": 1, "Will": 8}) == waste


def test_an_entry_can_be_lowered_kept_or_dropped_but_raised_only_by_a_gm():
    sheet = listing("mind", "Law 30, Alchemy 20, Astrology 10")
    assert entries(listing("mind", "Law 30, Alchemy 19, Astrology 0", sheet)) == {"Law": 30, "Alchemy": 19}
    assert entries(listing("mind", "Law 31", sheet, by_gm=True))["Law"] == 31
    with pytest.raises(Refusal, match="Religion can't go above 0%"):
        listing("mind", "Religion 1", sheet)


def test_a_new_list_is_free_but_for_pushed_stats_and_the_senses():
    assert entries(listing("mind", "Spot 25")) == {"Spot": 25}
    with pytest.raises(Refusal, match="Force can't go above 0%"):
        listing("body", "Force 8")
    with pytest.raises(Refusal, match="can't go above 1%"):
        listing("mind", "Law 2", trained(ALICE, "Law").sheet)


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("", "with its percentage"),
        ("Law 10, and so on", "with its percentage"),
        ("Law 100", "that is 10% over"),
        ("Law 101", "at most 100"),
        ("Meditation 1", "needs Road to Fulfillment"),
        (f"{WHIP} 10", "needs Psionic Abilities"),
    ],
)
def test_a_list_that_is_refused(text, why):
    with pytest.raises(Refusal, match=why):
        listing("mind", text)


def test_an_entry_of_0_needs_no_prerequisite():
    assert entries(listing("mind", "Meditation 0, Law 5")) == {"Law": 5}


def test_a_psionic_weapon_takes_exactly_10_percent_and_no_training():
    armed = listing("mind", f"{WHIP} 10, Psionic Defense (Blank) 10", trained(PSION, "Law").sheet)
    assert (entries(armed)[WHIP], entries(armed)["Psionic Defence (Blank)"]) == (10, 10)
    assert WHIP not in entries(listing("mind", "psionic weapon (ego whip) 0", armed))
    with pytest.raises(Refusal, match="exactly 10%"):
        listing("mind", f"{WHIP} 9", PSION)
    with pytest.raises(Refusal, match="isn't trained"):
        trained(PSION, WHIP)


def test_a_shift_can_be_lowered_just_to_twice_its_points():
    wolf = trained(made(f"{WOLF} 1, {WOLF} SP 3"), "Wolf", 10).sheet
    assert entries(listing("body", "Wolf 6", wolf), "Body") == {WOLF: 6}


def test_a_floor_that_does_not_fit_is_lowered():
    """It would be 120%. Chance keeps 5, and Waste 5 unless Knowledge excuses it."""
    shift = f"{WOLF} 1, {WOLF} SP 60"
    assert entries(made(shift), "Body") == {WOLF: 90}
    assert entries(made(f"{shift}, Knowledge 13"), "Body") == {WOLF: 95}


def test_a_floor_takes_its_room_from_the_other_entries():
    wolf = listing("body", "Swimming 80", made(f"{WOLF} 1"))
    assert entries(training.mended(wolf.with_skill(WOLF, points=30)), "Body") == {WOLF: 60, "Swimming": 25}
    assert entries(training.mended(wolf.with_skill(WOLF, points=42)), "Body") == {WOLF: 84, "Swimming": 1}
    assert entries(training.mended(wolf.with_skill(WOLF, points=43)), "Body") == {WOLF: 86}


@pytest.mark.parametrize(
    ("more", "trait", "amount", "method", "lines"),
    [
        ("", "Law", None, None, ["1 hour, alone: 1%"]),
        ("", "Law", 2, "together", ["2 hours, together: 3%"]),
        ("", "Weapon (Sabre)", 3, "combat", ["3 rounds, combat: 2%"]),
        ("", "Force", 2, None, ["2 days at 1% a day", "Each day takes 1 hour for each point pushed."]),
        ("", "Str", 1, None, ["1 day at 1% a day", "Each day takes 1½ hours for each point pushed."]),
        ("", "Hear", 2, None, ["2 days at 1% a day"]),
        ("", "Courage", 2, None, ["2 days at 3% a day"]),  # 2 + innate Wis
        ("Wisdom Virtue Bonus 1, Perception 18", "Courage", 1, None, ["1 day at 5% a day"]),  # 2 + ⅓ of 7
        ("Wisdom Virtue Bonus 1, Perception 17", "Courage", 1, None, ["1 day at 4% a day"]),
    ],
)
def test_the_working_of_training(more, trait, amount, method, lines):
    assert trained(made(more), trait, amount, method).report.working[:-1] == lines


@pytest.mark.parametrize(
    ("more", "hours", "method", "percent"),
    [
        ("", 1, "teacher 3", 2),
        ("", 10, "teacher 1", 15),  # 10 × √2
        ("", 1, "teacher 4", 3),  # √5
        ("", 10, "teacher 2, teacher skill 2", 20),
        ("Learning SP 2", 10, "teacher 2", 20),
        ("Learning SP 1", 10, "teacher 3", 20),  # not yet gained
        ("Learning SP 6", 5, "teacher 3, teacher skill 4", 15),
    ],
)
def test_a_teacher_gives_the_root_of_1_and_the_lead_and_half_of_both_skills(more, hours, method, percent):
    sheet = listing("mind", "Law 5", made(more))
    assert trained(sheet, "Law", hours, method).report.headline == f"Alice trains Law: 5% → {5 + percent}%"


def test_a_virtue_needs_a_wis_bonus_above_minus_2():
    assert entries(trained(ALICE.with_scores({"Wis": -6}), "Courage", 4).sheet) == {"Virtue (Courage)": 4}
    with pytest.raises(Refusal, match="is nothing"):
        trained(ALICE.with_scores({"Wis": -7}), "Courage", 4)


@pytest.mark.parametrize(
    ("trait", "method", "seconds"),
    [("Law", None, 2 * HOUR), ("Law", "teacher 1", 2 * HOUR), ("Spot", None, 2 * DAY), ("Sabre", "combat", 120)],
)
def test_effects_run_down_during_training(trait, method, seconds):
    strong = played(ageing.shift_stat, ALICE, "Str", 1, "3 days").sheet
    assert trained(strong, trait, 2, method).sheet.effects[0].seconds == 3 * DAY - seconds


def test_an_insight_is_taken_whole_or_in_part():
    sheet = ALICE.but(insights={"Law": 15})
    whole = played(RISING.steps["insight"], sheet, Answer({"skill": "Law"})).sheet
    assert (entries(whole), whole.insights) == ({"Law": 15}, {})
    assert [entries(trained(sheet, "Law", amount, "insight").sheet)["Law"] for amount in (6, 20)] == [6, 15]


def test_training_stops_where_the_list_is_full():
    outcome = trained(listing("mind", "Law 80"), "Law", 11)
    assert "There is room for only 10% of it." in outcome.report.working
    assert len(trained(listing("mind", "Law 80"), "Law", 10).report.working) == 2
    with pytest.raises(Refusal, match="no room for more Law"):
        trained(outcome.sheet, "Law")
    assert entries(trained(made("Knowledge 13"), "Law", 200).sheet) == {"Law": 95}


def test_spot_is_trained_up_to_25():
    sharp = trained(listing("mind", "Spot 20"), "Spot", 9).sheet
    assert entries(sharp) == {"Spot": 25}
    with pytest.raises(Refusal, match="Spot can't be above 25%"):
        trained(sharp, "Spot")


def test_pushed_stats_and_floors_give_nothing_up():
    sheet = training.with_entries(made(f"{WOLF} 1, {WOLF} SP 5"), "Body", {WOLF: 12, "Force": 64, "Running": 1})
    assert entries(trained(sheet, "Swimming", 50).sheet, "Body") == {WOLF: 10, "Force": 64, "Swimming": 11}
    full = training.with_entries(ALICE, "Mind", {"Will": 90})
    with pytest.raises(Refusal, match="no room for more Spot"):
        trained(full, "Spot")


def test_a_full_list_pays_for_new_waste_from_its_largest_entry_and_for_the_rest_in_turn():
    sheet = trained(listing("mind", "Law 25, Alchemy 60"), "Astrology", 3).sheet
    assert entries(sheet) == {"Law": 25 - 2, "Alchemy": 60 - 5 - 1, "Astrology": 3}


def test_a_skill_of_both_sides_is_trained_where_it_stands_unless_a_side_is_named():
    sheet = trained(ALICE, "Dancing", 1, "mind").sheet
    assert entries(trained(sheet, "Dancing", 3).sheet) == {"Dancing": 4}
    assert entries(trained(sheet, "Dancing", 3, "body").sheet, "Body") == {"Dancing": 3}


def test_the_stage_of_a_rote_spell_is_settled_before_its_first_point():
    begun = trained(made("Magic Use 1"), "Sleep", 2, "rote 2").sheet.with_skill("Spell (Sleep)", points=1)
    assert entries(trained(begun, "Sleep", 2, "rote 2").sheet) == {"Spell (Sleep)": 4}
    with pytest.raises(Refusal, match="before its first skill point"):
        trained(begun, "Sleep", 2, "rote 1")


def test_only_a_teacher_brings_back_a_forgotten_spell():
    sheet = made("Magic Use 1, Rote Evocation (Zap) 1").with_skill("Spell (Zap)", forgotten=True)
    assert trained(sheet, "Zap").sheet.skill("Spell (Zap)").forgotten
    assert trained(sheet, "Zap", 1, "teacher").report.overheard == "Alice relearns Spell (Zap)"


@pytest.mark.parametrize(
    ("before", "rolled", "after"),
    [
        ({"Law": 25, "Alchemy": 40, "Religion": 10}, "Law", {"Alchemy": 64, "Religion": 16}),  # 25 and its 5 of Waste
        ({"Law": 60, "Alchemy": 10, "Spot": 5, "Will": 8}, "Law", {"Alchemy": 20, "Spot": 5, "Will": 8}),
        ({"Spot": 4, "Law": 10}, "Spot", {"Spot": 1, "Law": 13}),
        ({"Spot": 3, "Law": 10}, "Spot", {"Law": 18}),
        ({"Law": 10}, "Alchemy", {"Law": 10}),
    ],
)
def test_what_a_skill_point_frees_is_shared_in_proportion(before, rolled, after):
    assert entries(training.rebalanced(training.with_entries(ALICE, "Mind", before), "Mind", rolled)) == after


def test_the_last_spare_percent_is_used_before_another_entry_gives():
    assert entries(trained(listing("mind", "Law 44, Alchemy 40"), "Law").sheet) == {"Law": 45, "Alchemy": 40}

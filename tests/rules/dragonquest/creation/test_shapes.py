import pytest

from rules.dragonquest.creation import shapes
from rules.durations import DAY, HOUR, MINUTE
from rules.errors import Refusal
from tests.rules.dragonquest.heroes import hero, hurt, rested, scene


def wolf(moon=4, **when):
    sheet = shapes.devise(hero(race="shapechanger", gear=["Leather"]), "wolf", "PS 20 EN 24", scene()).sheet
    return shapes.shift(sheet, moon, scene(), **when).sheet


@pytest.mark.parametrize(("kind", "lost"), [(None, 0), ("silvered", 7), ("magical", 7), ("spell", 7), ("mighty", 2)])
def test_what_harms_a_beast(kind, lost):
    assert hurt(wolf(), 7, kind).fatigue == 20 - lost


def test_a_beast_has_its_own_characteristics_and_regenerates():
    sheet = hurt(wolf(), 6, "endurance, silvered")
    assert (sheet["PS"], sheet.endurance, rested(sheet, 4 * MINUTE + 59).endurance) == (20, 18, 22)
    human = shapes.shift(sheet, None, scene()).sheet
    assert (human["PS"], rested(human, HOUR).endurance) == (15, 9)


@pytest.mark.parametrize(
    ("when", "seconds", "risk"),
    [({"moon": 2}, 6 * HOUR, 0), ({"moon": 2}, 7 * HOUR, 12), ({"moon": 1, "by_day": True}, 70 * MINUTE, 14 + 2)],
)
def test_the_risk_of_staying_a_beast(when, seconds, risk):
    sheet = rested(wolf(**when), seconds)
    assert not shapes.shift(sheet, None, scene(f"d100: {risk + 1}")).sheet.shifted
    if risk:
        trapped = shapes.shift(sheet, None, scene(f"d100: {risk}")).sheet
        with pytest.raises(Refusal, match="never change back"):
            shapes.shift(trapped, None, scene())


def test_the_moon_limits_the_changes_in_a_day():
    human = shapes.shift(wolf(moon=1), None, scene()).sheet
    with pytest.raises(Refusal, match="allows 1 change a day"):
        shapes.shift(human, 1, scene())
    assert shapes.shift(rested(human, DAY), 1, scene()).sheet.shifted


CHANGER = hero(race="shapechanger")


@pytest.mark.parametrize(
    ("moon", "when", "line"),
    [
        (4, {}, "It takes 5 seconds, and the moon allows 12 hours."),
        (1, {"night_hours": 10}, "It takes 5 seconds, and the moon allows 2 hours 30 minutes."),
        (3, {"by_day": True}, "It takes 10 seconds, and the moon allows 3 hours."),
    ],
)
def test_how_long_the_moon_allows(moon, when, line):
    outcome = shapes.shift(CHANGER, moon, scene(), **when)
    first, *rest = outcome.report.working
    assert (first, outcome.sheet.beast.spent) == (line, 0)
    assert [each[:9] for each in rest] == ["By day, e"] * ("by_day" in when) + ["The beast"]


def test_a_half_moon_allows_two_changes():
    sheet = CHANGER
    for _ in range(4):
        sheet = shapes.shift(sheet, 2, scene()).sheet
    with pytest.raises(Refusal, match="allows 2 changes a day, and Hero has made 2"):
        shapes.shift(sheet, 2, scene())


@pytest.mark.parametrize(
    ("sheet", "moon", "why"),
    [
        (hero(), 4, "not a shapechanger"),
        (CHANGER.but(stunned=True), 4, "stunned"),
        (CHANGER, None, "how many quarters"),
        (CHANGER, 0, "allows 0 changes"),
    ],
)
def test_a_change_is_refused(sheet, moon, why):
    with pytest.raises(Refusal, match=why):
        shapes.shift(sheet, moon, scene())


def test_the_risk_is_shown_as_at_most_100():
    sheet = CHANGER.but(beast=CHANGER.beast.but(shifted=True, spent=9 * HOUR))
    assert shapes.shift(sheet, None, scene("d100: 100")).report.working == [
        "9 hours as a wolf",
        "Rolled 100 against a 100% risk of staying one",
    ]


def test_the_other_form_is_devised_a_part_at_a_time():
    bear = shapes.devise(CHANGER, "bear", "PS 30, Beauty 1", scene()).sheet
    report = shapes.devise(bear, None, "EN 28", scene()).report
    assert report.headline == "Hero's other form is a bear"
    assert report.working == ["PS 30 · MD 15 · AG 15 · MA 15 · WP 15 · EN 28 · FT 20 · PB 1 · PC 5"]


@pytest.mark.parametrize(
    ("stats", "why"), [("PS 0", "at least 1"), ("Luck 3, Fur 2", "“Luck” is not a characteristic")]
)
def test_the_other_form_is_refused(stats, why):
    with pytest.raises(Refusal, match=why):
        shapes.devise(CHANGER, None, stats, scene())

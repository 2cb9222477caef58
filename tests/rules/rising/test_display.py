"""What a character's sheet says."""

import pytest

from rules.rising import RISING
from rules.rising.creation.creatures import CREATURES, MONSTER
from rules.rising.records import Bout, Dying, Illness, Mark, Power, Reward, Stance
from rules.rising.sheet import Draft
from tests.rules.rising.alice import ALICE, RULES, conditions, edited, made, scene

WOLF = "Lycanthrope Shift (Wolf)"
DYING = Dying(since=0, next_check=60)
TROLL, BAT, SKELETON = (
    CREATURES.make(name, MONSTER.find(name, RULES), scene()).sheet for name in ("Troll", "Bat", "Skeleton")
)


def pages(sheet):
    return {page.title: {each.title: list(each.lines) for each in page.sections} for page in RISING.pages(sheet, RULES)}


def ill(**figures):
    return ALICE.but(illnesses=(Illness(name="Bone disease", severity="mild", began=0, **figures),))


@pytest.mark.parametrize(
    ("sheet", "shown"),
    [
        (ALICE, []),
        (ALICE.but(dead=True, prone=True), ["Dead"]),
        (ALICE.but(prone=True), ["Down"]),
        (ALICE.with_points("PEP", 0).with_points("MEP", 0).but(unconscious=True, prone=True), ["Unconscious"]),
        (ALICE.but(dying=DYING), ["Dying"]),
        (ALICE.but(dying=DYING.but(cared_for=True)), ["Dying: in care"]),
        (ALICE.but(bout=Bout(entered={}, lowest={})), []),
        (ALICE.but(bout=Bout(entered={}, lowest={}, stunned=True)), ["Stunned"]),
        (ALICE.but(artery=60, marks=(Mark(pool="HP", point=1, faces=(4,)),)), ["Bleeding 3 HP a round"]),
        (ALICE.with_points("PEP", 0), ["Physically exhausted"]),
        (ALICE.with_points("MEP", 4), []),  # §8.2: below a quarter of 16
        (ALICE.with_points("MEP", 3), ["Mind open to psionics"]),
        (made("MEP 4/17"), ["Mind open to psionics"]),
        (ALICE.with_points("MEP", 0), ["Mentally exhausted", "Mind open to psionics"]),
        (made(items=["Chain mail"]).but(dents=3), ["Armour damaged: 3, −1 AC"]),
        (ALICE.but(sleep_debt=16), ["Short of sleep: −2 Con"]),
        (made(f"{WOLF} 1").but(form=WOLF), ["Shifted: Wolf"]),
        (ALICE.but(stance=Stance(defensive=2)), ["Stance: defensive 2"]),
        (ALICE.but(marks=(Mark(pool="HP", point=2, faces=(1, 3, 3)),)), ["Wounded: −1 to actions, −2 AC and move"]),
        (ALICE.but(marks=(Mark(pool="PEP", point=1, faces=(4,)),)), ["Weary: +1 PEP a round"]),
        (ALICE.but(marks=(Mark(pool="MEP", point=1, faces=(2, 2)),)), ["Strained: +2 casting time"]),
        (ALICE.but(injuries=("arm", "eye", "arm")), ["Disabled arm: 2 times", "Disabled eye"]),
        (ill(chronic=False), ["Bone disease: mild"]),
        (ill(chronic=True, losses={"Str": 2}), ["Bone disease: chronic, mild, −2 Str"]),
    ],
)
def test_conditions(sheet, shown):
    assert conditions(sheet) == shown


@pytest.mark.parametrize(
    ("hp", "most", "word"),
    [
        (18, 18, "unhurt"),
        (17, 18, "hurt"),
        (6, 18, "hurt"),
        (6, 19, "badly hurt"),
        (1, 18, "badly hurt"),
        (0, 18, "dying"),
    ],
)
def test_the_state_that_others_see(hp, most, word):
    sheet = made(f"HP {hp}/{most}")
    assert [RISING.state(each, RULES) for each in (sheet, sheet.but(prone=True))] == [word, f"{word}, down"]
    assert RISING.state(sheet.but(unconscious=True), RULES) == "unconscious"


def test_the_overview():
    overview = pages(edited(ALICE, "Age 24"))["Overview"]
    assert overview["Stats (innate/skilled bonus)"][0] == "Str 14: Force 14 (+1/+3), Fitness 14 (+1/+4)"
    assert overview["Saves"] == ["Fortitude 14 · Reflex 10 · Will 14 · Spell 12 · Death 10"]
    assert overview["Fighting"][1] == "A round costs 1 PEP"
    assert overview["Human, aged 24"] == [
        "Body stage 1, division 0",
        "Mind stage 1, division 0",
        "Metres a segment: walking 9, jogging 15, running 21, sprinting 27",
    ]


def test_only_pages_with_something_on_them_are_shown():
    assert list(pages(made())) == ["Overview", "Training"]


@pytest.mark.parametrize(
    ("changes", "waiting"),
    [
        ({"general_xp": 5}, ["1 choice"]),
        ({"rewards": (Reward(kind="ability"),)}, ["1 choice"]),
        ({"general_xp": 5, "rewards": (Reward(kind="ability"),) * 2}, ["3 choices"]),
        ({"general_xp": 5, "draft": Draft(rolled=(10,) * 6)}, []),
    ],
)
def test_waiting_choices_are_counted(changes, waiting):
    lines = pages(ALICE.but(**changes))["Overview"]["Human"]
    assert [line.partition(" waiting")[0] for line in lines[3:]] == waiting


def weapons_shown(sheet):
    return [line.split()[0] for line in pages(sheet)["Overview"]["Fighting"] if line.endswith("segments")]


def test_a_person_shows_the_weapons_in_hand_and_a_monster_all_of_its_own():
    armed = RISING.gear.add(made(items=["Sabre", "Chain mail"]), scene(), "Dagger").sheet
    assert (weapons_shown(armed), weapons_shown(ALICE)) == (["Sabre"], ["Unarmed"])
    assert weapons_shown(edited(armed, "Attack 0")) == ["Sabre", "Dagger"]
    assert weapons_shown(TROLL) == ["Claw", "Bite", "Rend"]


def test_a_creatures_overview():
    assert pages(TROLL)["Overview"]["Fighting"][-1].startswith("Rend needs no roll · 2d6+9")
    assert pages(BAT)["Overview"]["Diminutive creature"][1:] == ["Base rates: fly 12"]
    skeleton = pages(SKELETON)["Overview"]
    assert "Con —" in skeleton["Stats (innate/skilled bonus)"]
    assert "DR 5/bludgeoning" in skeleton["Fighting"]


@pytest.mark.parametrize(
    ("sheet", "lines"),
    [
        (ALICE, ["Swimming 27: +31 in all, 2 SP"]),
        (ALICE.with_skill("Swimming", dice=2), ["Swimming 27: +31 in all, 2 SP, 2 dice"]),
        (made("Spot 0"), ["Spot 0: +3 in all, 2 SP"]),
        (made("Law SP 1"), ["Law: 1 of 3 SP"]),
        (made("Iron Will 1").with_skill("Law"), []),
        (made("Iron Will 1, Evocation (Zap) 1"), []),
        (made("Courage 2"), ["Virtue (Courage): 5 SP"]),
        (made("Weapon (Sabre) 0"), ["Weapon (Sabre): 3 SP"]),
        (
            made("Weapon (Sabre) 2").with_skill("Weapon (Sabre)", damage=1, speed=3, reserve=4),
            ["Weapon (Sabre) 2: 5 SP, +1 damage, 3 faster, energy 4 of 4"],
        ),
        (made(f"{WOLF} 1").with_skill(WOLF, steps=("Torso: hips",)), [f"{WOLF}: 0 SP, 19 PEP, Torso: hips"]),
    ],
)
def test_a_skills_line(sheet, lines):
    assert pages(sheet)["Skills"]["Skills"] == lines


def test_abilities_are_counted_and_kept_apart_from_disadvantages():
    page = pages(made("Iron Will 2, Heartiness 1, Greed 1"))["Skills"]
    assert (page["Abilities"], page["Disadvantages"]) == (["Iron Will ×2", "Heartiness"], ["Greed"])


@pytest.mark.parametrize(
    ("sheet", "line"),
    [
        (made("Sun (Zap) 2"), "Zap: Sun 2"),
        (made("Song (Zap) 2, Mind Stage 3"), "Zap: Song 2, 4 MEP, +2"),
        (made("Song (Zap) 2, Spell (Zap) SP 1"), "Zap: Song 2, 1 of 2 SP"),
        (made("Rote Song (Zap) 2"), "Zap: Song 2, 12 MEP, −5, by rote, 9 min a day"),
        (
            made("Rote Song (Zap) 2").with_skill("Spell (Zap)", forgotten=True),
            "Zap: Song 2, 12 MEP, −5, by rote, forgotten",
        ),
    ],
)
def test_a_spells_line(sheet, line):
    assert pages(sheet)["Magic"]["Spells"] == [line]


def test_castings_left_and_powers():
    sheet = made("Clerical Seminary 0, Passion 3, Religiousness 1, Psionic Abilities (Telepathy) 1").using("Sun 1")
    sheet = sheet.but(powers={"ESP": Power(discipline="Telepathy", cost=4, mac=8)}).with_skill("Power (ESP)", charge=3)
    magic = pages(sheet)["Magic"]
    assert magic["Castings left today, by level"][0] == "Sun: 2 of 3, 1 of 1"
    assert magic["Powers"] == ["ESP: holds 3 of 4 MEP, MAC 8"]

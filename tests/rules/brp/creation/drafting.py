"""Walking the guide's pages. A bought character has 10 in everything, and every age die shows 3, for an age of 20."""

from rules.brp.creation import guide
from rules.brp.house_rules import BrpRules
from tests.rules.brp.pressing import press
from tests.rules.scripts import scene

TO_AGE = ("Buy", "Next", "My own trade", "None")
TO_POINTS = (*TO_AGE, "Next", "Next")


def walk(*steps, page=None, **rules):
    """Each step is a button's label, or a form's label with what is typed in it."""
    house = BrpRules(**rules)
    page = page or guide.begin("Aria", None, scene(house))
    for step in steps:
        label, typed = (step, {}) if isinstance(step, str) else step
        rolls_age = page.sheet.draft.stage == "personality" and label != "Back" and not page.sheet.age
        page = press(page, label, scene(house, "d6: 3" if rolls_age else None), **typed)
    return page


def buy(stats):
    return "Spend", {"stats": stats}


def spend(points):
    return "Spend", {"points": points}


def aged(age, losses=""):
    return "Change age", {"age": str(age), "from": losses}

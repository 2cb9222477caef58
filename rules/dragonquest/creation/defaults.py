"""A default for each page of the guide, so that pressing on through gives a sound character."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from rules.dragonquest.advancement import experience
from rules.dragonquest.checks import abilities
from rules.dragonquest.creation import non_mage, origins
from rules.dragonquest.creation.questions import DONE, Questions
from rules.dragonquest.gear import items
from rules.dragonquest.house_rules import DqRules
from rules.dragonquest.sheet import DqSheet, Scene, Worked
from rules.kit.guide import Asking, Question, Response, button
from rules.report import Prompt

DEFAULT = "default"
_SKILLS = ("Ranger", "Thief", "Healer")
_WEAPONS = ("Broadsword", "Short sword", "Mace", "Quarterstaff", "Dagger")
_ALSO = {"build": ("hand",), "aspect": ("status", "birth"), "status": ("birth",)}
"""The later pages that one press settles too, since nothing in play hangs on them."""


class Default(NamedTuple):
    label: str
    response: Response


def _choices(page: Asking) -> list[str]:
    return [choice.value for prompt in page.prompts for choice in prompt.choices]


def _picking(*wanted: str) -> Callable[[DqSheet, Asking], Default]:
    """The first of these that the page offers, or else its first choice."""

    def pick(sheet: DqSheet, page: Asking) -> Default:
        offered = _choices(page)
        value = next((each for each in wanted if each in offered), offered[0])
        return Default(value.removesuffix(":"), Response(value))

    return pick


def _pressing(label: str, pick: str) -> Callable[[DqSheet, Asking], Default]:
    return lambda sheet, page: Default(label, Response(pick))


def _as_filled(label: str, form: Prompt) -> Default:
    return Default(label, Response(form.data["pick"], {blank.key: blank.default for blank in form.blanks}))


def _languages(sheet: DqSheet, page: Asking) -> Default:
    """Option C, as far as the native language goes."""
    form = page.prompts[-1]
    highest = abilities.highest_rank(abilities.qualified("Language", form.blanks[0].default))
    return _as_filled(f"Native {min(highest, 9)}, Common 6", form)


def _toughness(sheet: DqSheet, page: Asking) -> Default:
    pick = "3 Perception" if sheet["PC"] + 3 <= sheet.maximum("PC") else "1 Fatigue"
    return Default(pick, Response(pick))


def _leftovers(sheet: DqSheet, page: Asking) -> Default:
    spare = _choices(page) if experience.points(sheet) > non_mage.MOST_SAVED else []
    return Default("Spend it for me", Response(spare[0] if spare else DONE))


def _trade(sheet: DqSheet, page: Asking) -> Default:
    trade = "Cook" if "Artisan (Cook)" not in sheet.ranks else "Carpenter"
    return Default(trade, Response(typed={"trade": trade}))


def _possessions(sheet: DqSheet, page: Asking) -> Default:
    """Leather, and the best weapon that is ranked. A mage takes a staff, which has no iron in it."""
    if len(sheet.items) > 1:
        return Default("Keep these", Response(DONE))
    ranked = sorted((name for name in sheet.ranks if name in items.PRICES), key=lambda name: -sheet.ranks[name])
    goods = ["Leather", *(ranked[:1] if ranked and not sheet.college else ["Quarterstaff"])]
    return Default(" and ".join(goods), Response(typed={"goods": ", ".join(goods)}))


_DEFAULTS: Mapping[str, Callable[[DqSheet, Asking], Default]] = {
    "race": _picking("Human:"),
    "sex": _picking("Male"),
    "points": _pressing("90", "90"),
    "characteristics": lambda sheet, page: _as_filled("Evenly", page.prompts[0]),
    "build": lambda sheet, page: _as_filled("Middling", page.prompts[0]),
    "hand": _picking("Right"),
    "calling": _picking(origins.NON_MAGE),
    "division": _picking("Solar"),
    "aspect": _picking("Winter Air", "Winter Fire"),
    "rare aspect": _pressing("Keep it", "keep"),
    "status": _picking("Goodman"),
    "birth": _picking("3rd"),
    "languages": _languages,
    "adventuring": lambda sheet, page: _picking(max(_choices(page), key=lambda each: each.count("·")))(sheet, page),
    "toughness": _toughness,
    "skill": _picking(*_SKILLS),
    "second skill": _pressing("No second skill", DONE),
    "weapon": _picking(*_WEAPONS),
    "more weapons": _pressing("No more", DONE),
    "leftovers": _leftovers,
    "artisan": _trade,
    "background": _pressing("Keep the EP", DONE),
    "possessions": _possessions,
}


def offered(questions: Questions) -> Questions:
    """The same questions, each with its default as the first button."""

    def default(key: str, sheet: DqSheet, rules: DqRules) -> Default:
        return _DEFAULTS[key](sheet, questions[key].ask(sheet, rules))

    def with_default(key: str, question: Question[DqSheet, DqRules]) -> Question[DqSheet, DqRules]:
        settled = (key, *_ALSO.get(key, ()))

        def ask(sheet: DqSheet, rules: DqRules) -> Asking:
            page, label = question.ask(sheet, rules), " · ".join(default(each, sheet, rules).label for each in settled)
            return page._replace(prompts=[button(f"{label} (default)", DEFAULT), *page.prompts])

        def take(sheet: DqSheet, response: Response, scene: Scene) -> Worked:
            if response.pick != DEFAULT:
                return question.take(sheet, response, scene)
            lines: list[str] = []
            while sheet.draft and (now := sheet.draft.question) in settled:
                sheet, said = questions[now].take(sheet, default(now, sheet, scene.rules).response, scene)
                lines += said
            return Worked(sheet, lines)

        return replace(question, ask=ask, take=take)

    return {key: with_default(key, question) for key, question in questions.items()}

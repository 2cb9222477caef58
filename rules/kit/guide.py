"""Guided creation: a list of questions, answered by a player or by the dice.

The sheet itself holds the draft, and says which question is open, so a half-made character outlives a restart.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

from rules.action import Answer, Outcome, R, S, Scene
from rules.dice import Dice
from rules.errors import Refusal
from rules.kit import form_lists
from rules.kit.form_lists import FormList
from rules.kit.hints import hint
from rules.kit.working import Worked
from rules.released import AsTuple
from rules.report import Blank, Choice, Prompt, Report, Section

T = TypeVar("T")

AT_RANDOM = "at random"
"""The pick that leaves every open question to the dice."""


@dataclass(frozen=True)
class Asking(AsTuple):
    """One page of a guide."""

    unpacks_as = ("lines", "prompts")

    lines: Sequence[str]
    prompts: Sequence[Prompt]
    sections: Sequence[Section] = ()
    title: str = ""
    """In place of the question's own, for a title that counts something."""


@dataclass(frozen=True)
class Response(AsTuple):
    """`pick` is the choice, or which button or form it was."""

    unpacks_as = ("pick", "typed")

    pick: str = ""
    typed: Mapping[str, str] = field(default_factory=dict)
    picks: Sequence[str] = ()
    """Every choice, from a menu that allows several."""
    data: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Question(Generic[S, R]):
    title: str
    ask: Callable[[S, R], Asking]
    take: Callable[[S, Response, Scene[R]], Worked[S]]
    """Refuses an illegal answer. The sheet that it returns says which question is next."""
    guess: Callable[[S, Scene[R]], Response] = lambda sheet, scene: Response()
    """A legal answer, chosen by the dice."""


@dataclass(frozen=True, kw_only=True)
class Guide(Generic[S, R]):
    step: str
    """The name under which the system lists `answer`."""
    questions: Mapping[str, Question[S, R]]
    open_question: Callable[[S], str]
    """Of an unfinished sheet."""
    ready: Callable[[S, Sequence[str], R], Report]
    """The last page, given the lines of the last answer."""
    asked_as: str = "question"
    """The key under which a prompt remembers its question. Stored prompts hold it, so a game never changes it."""
    offers_dice: bool = False
    """Whether every page has a button that leaves the rest to the dice."""
    lines_under: str = ""
    """A heading under which the last answer's lines follow the question. With none, they come before it."""
    after_name: str = ": "
    """What stands between the character's name and a page's title."""
    gap: Sequence[str] = ("",)
    """What stands between the last answer's lines and the page's."""
    lists: Callable[[str, S, R], Iterable[FormList]] = lambda question, sheet, rules: ()
    """What the book lists for the forms of one question."""

    def show(self, worked: Worked[S], rules: R, opened: str = "") -> Outcome[S]:
        """What the last answer did, then the next question, with the list that has been `opened`."""
        sheet, lines = worked
        if sheet.finished:
            return Outcome(sheet, self.ready(sheet, lines, rules))
        key = self.open_question(sheet)
        question = self.questions[key]
        page = question.ask(sheet, rules)
        prompts = [*page.prompts, *form_lists.prompts(self.lists(key, sheet, rules), page.prompts, opened)]
        prompts += [button("Finish at random", AT_RANDOM)] if self.offers_dice else []
        if opened:
            page = page._replace(lines=[*page.lines, f"Now pick from “{opened}”, the last menu below."])
        if lines and self.lines_under:
            page, lines = page._replace(sections=[*page.sections, Section(self.lines_under, lines)]), ()
        report = Report(
            f"{sheet.name}{self.after_name}{page.title or question.title}",
            [*lines, *self.gap, *page.lines] if lines else page.lines,
            sections=page.sections,
            prompts=[self._stamped(prompt, key) for prompt in prompts],
        )
        return Outcome(sheet, report)

    def waiting(self, sheet: S, rules: R) -> Report | None:
        return None if sheet.finished else self.show(Worked(sheet), rules).report

    def answer(self, sheet: S, answer: Answer[S], scene: Scene[R]) -> Outcome[S]:
        key = None if sheet.finished else self.open_question(sheet)
        if key is None or answer.data.get(self.asked_as, key) != key:
            raise Refusal(
                f"That question has been answered. For what is still open, use {hint('/character resume', sheet.name)}."
            )
        if answer.data.get(form_lists.OPENS):
            return self.show(Worked(sheet), scene.rules, answer.picked[0])
        if typed := form_lists.as_typed(answer.data, answer.picked):
            answer = replace(answer, picked=(), typed=typed)
        pick = answer.picked[0] if answer.picked else answer.data.get("pick", "")
        if pick == AT_RANDOM:
            return self.show(Worked(self.by_the_dice(sheet, scene)), scene.rules)
        response = Response(pick, answer.typed, answer.picked, answer.data)
        return self.show(self.questions[key].take(sheet, response, scene), scene.rules)

    def by_the_dice(self, sheet: S, scene: Scene[R]) -> S:
        """The dice's answers go through the same checks as a player's, so a random character is a legal one."""
        while not sheet.finished:
            question = self.questions[self.open_question(sheet)]
            sheet = question.take(sheet, question.guess(sheet, scene), scene).sheet
        return sheet

    def _stamped(self, prompt: Prompt, key: str) -> Prompt:
        return replace(prompt, step=prompt.step or self.step, data={**prompt.data, self.asked_as: key})


# A page's controls. The guide fills in their step.


def menu(label: str, choices: Iterable[Choice | str], picks: tuple[int, int] = (1, 1)) -> Prompt:
    listed = [each if isinstance(each, Choice) else Choice(each, each) for each in choices]
    return Prompt("", label, listed, picks=picks, in_place=True)


def button(label: str, pick: str) -> Prompt:
    return Prompt("", label, data={"pick": pick}, in_place=True)


def form(label: str, *blanks: Blank, pick: str = "") -> Prompt:
    return Prompt("", label, blanks=blanks, data={"pick": pick}, in_place=True)


def any_of(options: Sequence[T], dice: Dice) -> T:
    if not options:
        raise Refusal("The dice have nothing legal to choose here. Answer this question yourself, or start again.")
    return options[dice.roll(len(options)) - 1]

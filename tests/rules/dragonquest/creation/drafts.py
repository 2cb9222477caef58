"""A character part of the way through the guide."""

from rules.action import Outcome
from rules.dragonquest.creation import guide
from rules.dragonquest.records import Draft
from rules.kit.form_lists import OPENS
from tests.rules.dragonquest.creation.test_guide import Guide
from tests.rules.dragonquest.heroes import DQ, RULES, exactly, hero


class At(Guide):
    """The guide at one question, for a typed sheet."""

    def __init__(self, question, *more, sheet=None, **keywords):
        sheet = (sheet or hero(*more, **keywords)).but(draft=Draft(question=question))
        self.outcome = Outcome(sheet, DQ.waiting(sheet, RULES))

    @property
    def question(self):
        return self.sheet.draft.question

    @property
    def lines(self):
        return list(self.outcome.report.working)

    @property
    def blanks(self):
        return {blank.key: blank for prompt in self.outcome.report.prompts for blank in prompt.blanks}

    def menu(self, label):
        """Each choice's note by its label, from all the menus whose labels begin so."""
        menus = [
            each for each in self.outcome.report.prompts if each.label.startswith(label) and OPENS not in each.data
        ]
        return {choice.label: choice.note for each in menus for choice in each.choices}

    def listed(self, label):
        """Likewise, from the book's list of that name."""
        [found] = [each for each in guide.GUIDE.lists(self.question, self.sheet, RULES) if each.label == label]
        return {choice.label: choice.note for choice in found.choices}

    def guess(self, rolled=None):
        """What these dice, and no others, would answer."""
        return exactly(rolled, lambda scene: guide.QUESTIONS[self.question].guess(self.sheet, scene))

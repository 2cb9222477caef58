"""Keeping a question's buttons true: they go once it is closed, and come back if an undo opens it again.

This covers what one character asks of another, such as a defence, since that can be closed from elsewhere.
"""

import time
from collections.abc import Iterator
from dataclasses import replace

import discord
from sqlalchemy import Connection

from bot.core import installs
from bot.core.context import Caller, Context
from bot.core.replies import FollowUp, Interaction, Reply
from bot.core.senders import TOKEN_LIFE, Sender
from bot.render.reports import ReportRenderer
from rules.action import Answer, Scene
from rules.dice import Dice
from rules.errors import Refusal
from rules.kit.hints import hint
from rules.report import Prompt, Report
from storage.documents import MOST_QUESTIONS, PostedQuestion, PostedQuestions
from storage.ledger import UNDO
from storage.records import Character, Entry, Origin
from storage.transaction import Transaction

_KEY = 0  # a server has one list
_NOBODY = Caller(0, (), manages_server=False)


def renderer(table: Context, entry: Entry) -> ReportRenderer:
    """Draws an entry from the ledger, with no buttons."""
    changes = table.tx.ledger.changes(entry)
    return ReportRenderer(
        entry.report, changes, table.tx.settings, by_hand=entry.by_hand, dice=entry.dice, rules=table.rules
    )


def drawn(table: Context, entry: Entry, *, private: bool = False) -> Reply:
    """An entry's message, as it should now stand."""
    telling = replace(renderer(table, entry), entry_id=entry.id, closed=_closed(table, entry))
    return telling.reply(to_gm=private and table.is_gm, private=private)


def _closed(table: Context, entry: Entry) -> str | None:
    """What the message says in place of its question, or None while that is open."""
    if entry.undone:
        return "Undone."
    if entry.answered:
        return ""
    prompt = next((each for each in entry.report.prompts if each.advised), None)
    then = [after for _, after in table.tx.ledger.changes(entry)]
    now = {each.id: each for each in table.tx.roster.several(each.id for each in then)}
    if not prompt or prompt.place >= len(then):
        return None
    defender = now[then.pop(prompt.place).id]
    if prompt.early:
        return None if _on_its_way(table, prompt, defender, [now[each.id] for each in then]) else ""
    if _asked_in_a_fight(table, entry) and not defender.sheet.fight:
        way = hint("/answer", defender.name)
        return f"The fight is over for {defender.name}. If the blow should still fall, use {way}."
    return None


def _asked_in_a_fight(table: Context, entry: Entry) -> bool:
    return any(each.entry_id == entry.id and each.in_a_fight for each in _posted(table.tx))


def _on_its_way(table: Context, prompt: Prompt, defender: Character, others: list[Character]) -> bool:
    """By a rehearsal of the answer."""
    system, answer = defender.system, Answer(prompt.data, [prompt.advised], others=[each.sheet for each in others])
    try:
        system.steps[prompt.step](defender.sheet, answer, Scene(Dice(), table.rules(system)))
    except Refusal:
        return False
    return True


def _posted(tx: Transaction) -> tuple[PostedQuestion, ...]:
    stored = tx.document(PostedQuestions, _KEY)
    return stored.latest if stored else ()


def remembering(table: Context, report: Report, entry_id: int) -> Iterator[FollowUp]:
    """Notes where a public reply's question was posted. A message has no id until it is sent."""
    characters = [after for _, after in table.tx.changes]
    asked = [each.about for each in report.prompts if each.lasting and not each.in_place]
    if len(characters) < 2 or not asked:
        return
    origin = replace(table.tx.origin, interaction_id=None)

    async def remember(interaction: Interaction) -> None:
        if not (message_id := interaction.extras.get("message id")):
            return
        posted = PostedQuestion(
            entry_id=entry_id,
            channel_id=origin.channel_id,
            message_id=message_id,
            characters=tuple(each.id for each in characters),
            in_a_fight=any(each.sheet.fight for each in characters if each.name in asked),
        )
        interaction.client.senders.get(QuestionSender, origin.server_id).hold(entry_id, interaction)

        def write(connection: Connection) -> None:
            tx = Transaction(connection, origin, writing=True)
            tx.put(PostedQuestions, _KEY, PostedQuestions(latest=(*_posted(tx), posted)[-MOST_QUESTIONS:]))

        await interaction.client.database.write(write)

    yield remember


def refreshes(table: Context) -> Iterator[FollowUp]:
    """A redrawing of each question that this command closed or opened. Its entry must be in the ledger already."""
    tx = table.tx
    if len(tx.changes) < 2 and not any(before.sheet.fight and before != after for before, after in tx.changes):
        return
    touched, posted = {after.id for _, after in tx.changes}, _posted(tx)
    flipped = [
        each
        for each in posted
        if (each.open or tx.origin.command == UNDO)
        and touched.intersection(each.characters)
        and (entry := tx.ledger.get(each.entry_id))
        and each.open != (_closed(table, entry) is None)
    ]
    if not flipped:
        return
    latest = tuple(each.but(open=not each.open) if each in flipped else each for each in posted)
    tx.put(PostedQuestions, _KEY, PostedQuestions(latest=latest))
    origin = replace(tx.origin, interaction_id=None)

    async def refresh(interaction: Interaction) -> None:
        pressed = interaction.message.id if interaction.message else None  # which the reply itself has redrawn
        if stale := [each for each in flipped if each.message_id != pressed]:
            interaction.client.senders.get(QuestionSender, origin.server_id).redraw(stale, interaction, origin)

    yield refresh


class QuestionSender(Sender):
    """One for a server. It edits through the interaction that posted a question, or else through the channel."""

    def __init__(self, key: int, gap: float) -> None:
        super().__init__(key, gap)
        self._holds: dict[int, tuple[Interaction, float]] = {}
        self._stale: dict[int, tuple[PostedQuestion, Interaction, Origin]] = {}
        self._closed: set[int] = set()
        """Channels that refuse the bot. Discord bans a bot that keeps asking."""

    def hold(self, entry_id: int, interaction: Interaction) -> None:
        now = time.monotonic()
        self._holds = {id_: hold for id_, hold in self._holds.items() if now < hold[1]}
        self._holds[entry_id] = interaction, now + TOKEN_LIFE

    def redraw(self, stale: list[PostedQuestion], interaction: Interaction, origin: Origin) -> None:
        if not (interaction.app_permissions.view_channel and installs.has_bot_user(interaction)):
            self._closed.add(origin.channel_id)
        self._stale |= {each.entry_id: (each, interaction, origin) for each in stale}
        self.wake(urgent=True)

    async def send(self) -> None:
        posted, interaction, origin = self._stale.pop(next(iter(self._stale)))
        if self._stale:
            self.wake()

        def draw(connection: Connection) -> Reply | None:
            table = Context(Transaction(connection, origin, writing=False), _NOBODY, Dice(), secret=False)
            entry = table.tx.ledger.get(posted.entry_id)
            return drawn(table, entry) if entry else None

        if not (reply := await interaction.client.database.read(draw)):
            return
        hold, until = self._holds.get(posted.entry_id, (interaction, 0))
        try:
            if time.monotonic() < until:
                await hold.followup.edit_message(posted.message_id, embed=reply.embed, view=reply.controls)
            elif posted.channel_id not in self._closed:
                channel = interaction.client.get_partial_messageable(posted.channel_id)
                await channel.get_partial_message(posted.message_id).edit(embed=reply.embed, view=reply.controls)
        except discord.Forbidden:
            self._closed.add(posted.channel_id)
        except discord.NotFound:
            pass  # someone has deleted the message

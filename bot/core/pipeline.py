"""The one path of a command.

    options → who may? → one transaction: load sheets → rules function → save sheets + ledger entry → reply

The reply is drawn inside the transaction, so one that can't be drawn changes nothing. It is sent after the commit, so
whatever a player has seen is stored.
"""

import logging
import time
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import discord
from sqlalchemy import Connection

from bot.core import fair_play, installs
from bot.core.context import Caller, Context
from bot.core.places import Place
from bot.core.replies import FollowUp, Interaction, Reply, in_time, send
from bot.features import log_channel, member_names, pings, questions, trackers
from bot.features.fights import fighter
from bot.render import reports
from rules.action import Answer, Outcome, R, S, Scene
from rules.dice import Dice
from rules.errors import Refusal
from rules.report import Prompt, Report
from rules.system import AnySystem, System
from storage.records import Origin
from storage.transaction import Transaction

T = TypeVar("T")
log = logging.getLogger(__name__)


async def serve(
    interaction: Interaction,
    work: Callable[[Context], Report | Reply],
    *,
    secret: bool = False,
    rolled: str | None = None,
) -> None:
    """Run a command that rolls or changes things. Work that returns a `Reply` has called `tell` or `record`."""
    dice = Dice(rolled, entropy=interaction.client.entropy)
    met = member_names.met(interaction)

    def transact(connection: Connection) -> Reply:
        table = _context(interaction, connection, dice, secret=secret, writing=True)
        table.require_voice()
        table.tx.remember_names(met)
        if installs.has_bot_user(interaction):
            table.tx.note_joined()
        table.options = dict(iter(interaction.namespace))
        with fair_play.discreet_dice(table):
            result = work(table)
            reply = tell(table, result) if isinstance(result, Report) else result
        member_names.add(reply.embed, table.tx, met)
        return reply

    stored = interaction.client.database.write(transact, installs.server_id(interaction))
    reply = await in_time(interaction, stored, private=secret)
    interaction.extras["committed"] = True
    await _deliver(interaction, reply)


def tell(table: Context, report: Report, *, private: bool = False, refresh: bool = True) -> Reply:
    """Write the command's ledger entry, and draw its reply."""
    report, entry_id, follow_ups = _record(table, report, refresh=refresh)
    reply = _renderer(table, report, entry_id).reply(to_gm=table.is_gm, private=private or table.secret)
    if not reply.private:
        reply.afterwards += questions.remembering(table, report, entry_id)
    reply.afterwards += follow_ups
    return reply


def record(table: Context, report: Report, *, refresh: bool = True) -> tuple[int, list[FollowUp]]:
    """Write the command's ledger entry. Returns its id, and the other messages that must follow the reply."""
    return _record(table, report, refresh=refresh)[1:]


def _record(table: Context, report: Report, *, refresh: bool) -> tuple[Report, int, list[FollowUp]]:
    """First comes the report as the ledger has it."""
    table.dice.finish()
    fair_play.introduce(table, report)
    report = fair_play.disclosed(table, report)
    entry_id = table.tx.record(report, table.dice, secret=table.secret)
    follow_ups = [*pings.follow_ups(table, report), *(trackers.refreshes(table, entry_id) if refresh else ())]
    follow_ups += questions.refreshes(table)
    if table.tx.settings.log_channel:
        follow_ups += log_channel.follow_ups(table, _renderer(table, report, entry_id))
    return report, entry_id, follow_ups


def _renderer(table: Context, report: Report, entry_id: int) -> reports.ReportRenderer:
    return reports.ReportRenderer(
        report,
        table.tx.changes,
        table.tx.settings,
        entry_id,
        by_hand=bool(table.dice.by_hand),
        dice=table.dice.draws,
        rules=table.rules,
    )


async def _deliver(interaction: Interaction, reply: Reply) -> None:
    try:
        await send(interaction, reply)
    finally:
        for follow_up in reply.afterwards:
            try:
                await follow_up(interaction)
            except Exception as error:  # noqa: BLE001 (a deleted channel or a lost permission must fail no command)
                log.warning("A message beside the reply failed: %r", error)
        trackers.keep_at_foot(interaction)


async def consult(interaction: Interaction, work: Callable[[Context], T]) -> T:
    """Read from the caller's server."""

    def read(connection: Connection) -> T:
        return work(_context(interaction, connection, Dice(), secret=False, writing=False))

    return await interaction.client.database.read(read)


async def keep(interaction: Interaction, work: Callable[[Context], None]) -> None:
    """Store something that is no part of the game, and so has no ledger entry."""

    def write(connection: Connection) -> None:
        work(_context(interaction, connection, Dice(), secret=False, writing=True))

    await interaction.client.database.write(write)


async def show(interaction: Interaction, work: Callable[[Context], Reply], *, private: bool = False) -> None:
    """Run a command that only reads."""
    met = member_names.met(interaction)

    def draw(table: Context) -> Reply:
        reply = work(table)
        member_names.add(reply.embed, table.tx, met)
        return reply

    reply = await in_time(interaction, consult(interaction, draw), private=private)
    reply.private |= private
    await _deliver(interaction, reply)


async def act(
    interaction: Interaction,
    character: str | None,
    rule: Callable[[AnySystem, Any, Scene[Any]], Outcome[Any]],
    *,
    secret: bool = False,
    rolled: str | None = None,
) -> None:
    """Apply a rule that every system has to one of the caller's characters."""

    def work(table: Context) -> Report:
        found = table.playing(character)
        return table.apply(rule(found.system, found.sheet, table.scene(found.system)), found)

    await serve(interaction, work, secret=secret, rolled=rolled)


async def act_in(
    system: System[S, R],
    interaction: Interaction,
    character: str | None,
    rule: Callable[[S, Scene[R]], Outcome[S]],
    *,
    secret: bool = False,
    rolled: str | None = None,
) -> None:
    """Apply one system's own rule to one of the caller's characters."""
    await serve(
        interaction, lambda table: table.perform(table.playing(character, system), rule), secret=secret, rolled=rolled
    )


async def fight_in(
    system: System[S, R],
    interaction: Interaction,
    character: str | None,
    rule: Callable[[S, Scene[R]], Outcome[S]],
    *,
    rolled: str | None = None,
) -> None:
    """As `act_in`, except that a GM who names nobody acts for the NPC whose turn it is."""
    await serve(interaction, lambda table: table.perform(fighter(table, character, system), rule), rolled=rolled)


async def edit_in(
    system: System[S, R],
    interaction: Interaction,
    character: str | None,
    rule: Callable[[S, Scene[R]], Outcome[S]],
    *,
    rolled: str | None = None,
) -> None:
    """As `act_in`, for writing on a sheet by hand, which a GM's lock forbids."""
    await serve(
        interaction, lambda table: table.perform(table.in_play(table.editable(character), system), rule), rolled=rolled
    )


async def change_house_rules(
    system: System[S, R], interaction: Interaction, change: Callable[[R], tuple[R, Report]]
) -> None:
    """Have a GM change one system's rules on this server."""

    def work(table: Context) -> Report:
        table.require_gm()
        rules, report = change(table.rules(system))
        table.tx.configure(table.tx.settings.with_rules(system, rules))
        return report

    await serve(interaction, work)


async def act_on_target(
    system: AnySystem,
    interaction: Interaction,
    character: str | None,
    target: str | None,
    step: str,
    data: Mapping[str, Any],
    *,
    asking: str | None = None,
    rolled: str | None = None,
) -> None:
    """Have the caller's character do something to another, or by default to themselves, such as first aid.

    The system's `step` gets the target's sheet, and the helper's among the others. A player changes only their own
    characters, so anyone else's target is asked first, by button. `asking` goes between the two names in that
    question, where "offers `step` to" would read badly.
    """

    def work(table: Context) -> Report:
        helper = table.playing(character, system)
        subject = table.in_play(table.find(target), system) if target else helper
        others = [] if subject.id == helper.id else [helper]
        answer = Answer(data, others=[other.sheet for other in others])
        if table.controls(subject):
            return table.apply(system.steps[step](subject.sheet, answer, table.scene(system)), subject, *others)
        if rolled:
            raise Refusal(f"{subject.name}'s player must accept first, and the bot rolls then. Leave out rolled.")
        if not subject.hidden:  # a rehearsal, so that what would be refused is refused now
            system.steps[step](subject.sheet, answer, Scene(Dice(), table.rules(system)))
        headline = f"{helper.name} {asking or f'offers {step} to'} {subject.name}"
        accept = Prompt(step, "Accept", data=data, about=subject.name, lasting=True)
        return table.apply(
            Outcome(helper.sheet, Report(headline, prompts=[accept], overheard=headline)), helper, subject
        )

    await serve(interaction, work, rolled=rolled)


def _context(interaction: Interaction, connection: Connection, dice: Dice, *, secret: bool, writing: bool) -> Context:
    member, place = interaction.user, Place.of(interaction)
    if not (server_id := installs.server_id(interaction)) or not isinstance(member, discord.Member):
        raise installs.no_server(interaction)
    origin = Origin(
        server_id=server_id,
        channel_id=place.id,
        actor_id=member.id,
        interaction_id=interaction.id if writing else None,
        command=interaction.command.qualified_name if interaction.command else interaction.extras.get("command", ""),
        at=int(time.time()),
    )
    caller = Caller(member.id, installs.role_ids(member), interaction.permissions.manage_guild)
    return Context(Transaction(connection, origin, writing=writing), caller, dice, secret=secret, place=place)

"""Bringing the record into line with the tables: a new row is taken in, and a row that is gone is withdrawn.

A row is known by what it says, and not by where it stands. So sorting a table, or moving a row to another, changes nothing.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import Enum, auto
from typing import NamedTuple

from coursework.common.times import now
from coursework.record.database import Database
from coursework.term.decisions import store
from coursework.term.decisions.decision import Decision, Ruling
from coursework.term.decisions.store import Listed, Stored, Withdrawal


class State(Enum):
    READ = auto()
    UNREADABLE = auto()
    """Its decisions stay as they are until it is mended."""
    DELETED = auto()
    FOLDER_GONE = auto()
    """An output folder is ours to make again, or is on a drive that is not connected. Its decisions stay in force."""


class Seen(NamedTuple):
    """A row, as the decision that it would be if it were new."""

    decision: Decision
    content: str


@dataclass
class Inbox:
    name: str
    state: State
    saved: datetime = field(default_factory=now)
    rows: list[Seen] = field(default_factory=list)


def match(record: Database, inboxes: Sequence[Inbox]) -> None:
    """It must be called in the transaction in which the tables were read, or it could undo what a later reading found."""
    by_name = {inbox.name: inbox for inbox in inboxes}
    known = [old for old in store.stored(record, "listed") if old.decision.inbox in by_name]
    new_rows, unseen = _match_in_place(record, inboxes, known)
    gone = [old for old in unseen if by_name[old.decision.inbox].state is not State.UNREADABLE]
    for row in new_rows:
        number = row.decision.number
        leaving = [old for old in gone if old.decision.number.key == number.key and old.listed is Listed.IN_TABLE]
        if moved := next((old for old in leaving if old.content == row.content), None):
            _place(record, moved, row.decision)
            gone.remove(moved)
            continue
        others = [old for old in known if old.decision.number.key == number.key and old not in leaving]
        store.add(record, _continuing(row.decision, leaving, others), row.content)
    for old in gone:
        _leave(record, old, by_name[old.decision.inbox])


def _match_in_place(record: Database, inboxes: Sequence[Inbox], known: list[Stored]) -> tuple[list[Seen], list[Stored]]:
    """Return the rows that their tables did not have before, and the decisions whose rows they no longer have."""
    waiting: dict[tuple[str, str], list[Stored]] = defaultdict(list)
    # Of two equal rows, the one that is left is the one still in force.
    for old in sorted(known, key=lambda old: old.withdrawal is not None):
        waiting[old.decision.inbox, old.content].append(old)
    new_rows = []
    for inbox in inboxes:
        for row in inbox.rows:
            same = waiting[inbox.name, row.content]
            if same and not _was_deleted_before(same[0], inbox.saved):
                _place(record, same.pop(0), row.decision)
            else:
                new_rows.append(row)
    return new_rows, [old for same in waiting.values() for old in same]


def _was_deleted_before(old: Stored, saved: datetime) -> bool:
    """Whether its table was written anew after it went. One that was only away, as while Excel saves it, is older."""
    return old.withdrawal is not None and old.withdrawal.how == "table" and old.withdrawal.time < saved


def _place(record: Database, old: Stored, row: Decision) -> None:
    decision = old.decision
    if (old.listed, decision.inbox, decision.row) != (Listed.IN_TABLE, row.inbox, row.row):
        change = "UPDATE decisions SET listed = ?, inbox = ?, row = ? WHERE id = ?"
        record.query(change, Listed.IN_TABLE, row.inbox, row.row, decision.id)
        record.query("DELETE FROM withdrawals WHERE decision = ? AND how = 'table'", decision.id)


def _effect(decision: Decision) -> Ruling:
    return replace(store.ruling_of(decision), comment="", author="", attempt=None)


def _continuing(new: Decision, leaving: Sequence[Stored], others: Sequence[Stored]) -> Decision:
    """A row whose comment was mended, or that was copied from another table, keeps its turn and its attempt."""
    only_comment = _effect(new) == Ruling(final=new.final)
    reworded = [old for old in leaving if not only_comment or old.decision.comment == new.comment]
    copied = [old for old in others if old.decision.inbox != new.inbox and old.decision.comment == new.comment]
    for old in [*reworded, *copied]:
        earlier = old.decision
        is_same = earlier.work == new.work and _effect(earlier) == _effect(new)
        if is_same and not old.withdrawal and earlier.attempt in (None, "", new.attempt):
            return replace(
                new, made=earlier.made, rank=earlier.rank, binding=earlier.binding, imported=earlier.imported
            )
    return new


def _leave(record: Database, old: Stored, inbox: Inbox) -> None:
    id = old.decision.id
    listed = Listed.NOWHERE if inbox.state is State.READ else Listed.TABLE_AWAY
    if listed is not old.listed:
        record.query("UPDATE decisions SET listed = ? WHERE id = ?", listed, id)
    if old.listed is not Listed.IN_TABLE:
        return
    if inbox.state is State.READ:
        store.note_withdrawal(record, id, Withdrawal(max(inbox.saved, old.decision.time or inbox.saved), "", "row"))
    elif inbox.state is State.DELETED:
        store.note_withdrawal(record, id, Withdrawal(now(), "", "table"))

"""Bringing the record into line with the tables: a new row is taken in, and a row that is gone is withdrawn.

A row is known by what it says, and not by where it stands. So sorting a table, or moving a row to another, changes nothing.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from difflib import SequenceMatcher
from enum import Enum, auto
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.common.times import now
from coursework.record.database import Database
from coursework.term.decisions import store
from coursework.term.decisions.decision import Decision, Ruling
from coursework.term.decisions.store import Listed, Stored, Withdrawal
from coursework.term.decisions.tables import BadRow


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
    bad_rows: list[BadRow] = field(default_factory=list)

    def may_hold(self, decision: Decision) -> bool:
        """Whether the decision's row may still be here, though it can't be read. It then stays in force."""
        if self.state is State.UNREADABLE:
            return True
        if any(bad.number == decision.number for bad in self.bad_rows):
            return True
        return any(bad.number is None and bad.row == decision.row for bad in self.bad_rows)


def match(record: Database, inboxes: Sequence[Inbox]) -> list[Message]:
    """Return notes on the decisions that have just lost their rows, and on the rows whose decisions are withdrawn.

    Call it in the transaction in which the tables were read, or it could undo what a later reading found.
    """
    by_name = {inbox.name: inbox for inbox in inboxes}
    known = [old for old in store.stored(record, "listed") if old.decision.inbox in by_name]
    new_rows, unseen = _match_in_place(record, inboxes, known)
    for row in new_rows:
        if accounted_for := _take_in_new_row(record, row, known, unseen, by_name):
            unseen.remove(accounted_for)
    notes = []
    for inbox in inboxes:
        if withdrawn := _withdraw_gone(record, inbox, unseen):
            named = [Message("term.decision.whose", id=one.id, number=one.number) for one in withdrawn]
            notes.append(Message("term.decision.rows_gone", file=inbox.name, decisions=named))
    for old in store.stored(record, "listed = ? AND withdrawals.time IS NOT NULL", Listed.IN_TABLE):
        notes.append(Message("term.decision.row_idle", place=old.decision.place, id=old.decision.id))
    return notes


def _take_in_new_row(
    record: Database, row: Seen, known: Sequence[Stored], unseen: Sequence[Stored], inboxes: Mapping[str, Inbox]
) -> Stored | None:
    """Record a row that its table did not have. If it is one of `unseen`, moved or reworded, return that one."""
    theirs = [old for old in known if old.decision.number == row.decision.number]
    leaving = [old for old in theirs if old in unseen and _can_leave(old, inboxes[old.decision.inbox])]
    if same := _same_decision(row, leaving):
        _place(record, same, row)
        return same
    staying = [old for old in theirs if old not in leaving]
    original = _original(row.decision, leaving, staying)
    store.add(record, _in_turn_of(original, row.decision), row.content)
    if original and original in leaving:
        _leave(record, original, inboxes[original.decision.inbox])
        return original
    return None


def _withdraw_gone(record: Database, inbox: Inbox, unseen: Sequence[Stored]) -> list[Decision]:
    """Note which rows are gone from this table, and return the decisions that this has withdrawn."""
    withdrawn = []
    for old in unseen:
        is_gone = old.decision.inbox == inbox.name and not inbox.may_hold(old.decision)
        if is_gone and _leave(record, old, inbox):
            withdrawn.append(old.decision)
    return withdrawn


def _match_in_place(record: Database, inboxes: Sequence[Inbox], known: list[Stored]) -> tuple[list[Seen], list[Stored]]:
    """Return the rows that their tables did not have before, and the decisions whose rows they no longer have."""
    new_rows = []
    unseen = []
    for inbox in inboxes:
        waiting: dict[str, list[Stored]] = defaultdict(list)
        for old in _likeliest_first([old for old in known if old.decision.inbox == inbox.name], inbox):
            waiting[old.content].append(old)
        for row in inbox.rows:
            equal = waiting[row.content]
            if not equal or _was_deleted_before(equal[0], inbox.saved):
                new_rows.append(row)
            elif _was_missed(record, equal[0]):
                _take_in_again(record, equal.pop(0), row)
            else:
                _place(record, equal.pop(0), row)
        unseen += [old for equal in waiting.values() for old in equal]
    return new_rows, unseen


def _likeliest_first(known: list[Stored], inbox: Inbox) -> list[Stored]:
    """Of equal rows, one that is left is taken to be still in force, and then to be the one between the same neighbours."""
    in_order = sorted(known, key=lambda old: old.decision.row)
    matcher = SequenceMatcher(None, [old.content for old in in_order], [row.content for row in inbox.rows])
    in_place: set[int] = set()
    for start, _, length in matcher.get_matching_blocks():
        in_place.update(old.decision.id for old in in_order[start : start + length])
    return sorted(in_order, key=lambda old: (old.withdrawal is not None, old.decision.id not in in_place))


def _can_leave(old: Stored, inbox: Inbox) -> bool:
    return old.listed is Listed.IN_TABLE and inbox.state is not State.UNREADABLE


def _same_decision(row: Seen, leaving: Sequence[Stored]) -> Stored | None:
    """Return the decision whose row has moved here from another table, or was withdrawn and has now been reworded."""
    for old in leaving:
        if old.content == row.content or (old.withdrawal and _is_reworded(row.decision, old.decision)):
            return old
    return None


def _was_deleted_before(old: Stored, saved: datetime) -> bool:
    """Whether its table was written anew after it went. One that was only away, as while Excel saves it, is older."""
    return old.withdrawal is not None and old.withdrawal.how == "table" and old.withdrawal.time < saved


def _was_missed(record: Database, old: Stored) -> bool:
    """Whether a released mark changed while its table was away. The history must then keep the withdrawal."""
    if not old.withdrawal or old.withdrawal.how != "table":
        return False
    since = "SELECT 1 FROM marks WHERE student = ? AND time >= ?"
    return bool(record.query(since, old.decision.number.key, old.withdrawal.time))


def _take_in_again(record: Database, old: Stored, row: Seen) -> None:
    record.query("UPDATE decisions SET listed = ? WHERE id = ?", Listed.NOWHERE, old.decision.id)
    store.add(record, _in_turn_of(old, replace(row.decision, time=now())), row.content)


def _place(record: Database, old: Stored, row: Seen) -> None:
    before = (old.listed, old.decision.inbox, old.decision.row, old.content)
    after = (Listed.IN_TABLE, row.decision.inbox, row.decision.row, row.content)
    if before != after:
        change = "UPDATE decisions SET listed = ?, inbox = ?, row = ?, content = ? WHERE id = ?"
        record.query(change, *after, old.decision.id)
        record.query("DELETE FROM withdrawals WHERE decision = ? AND how = 'table'", old.decision.id)


def _effect(decision: Decision) -> Ruling:
    return replace(store.ruling_of(decision), comment="", author="", attempt=None)


def _does_the_same(new: Decision, old: Decision) -> bool:
    """The new row may have had its attempt filled in."""
    return old.work == new.work and _effect(old) == _effect(new) and old.attempt in (None, "", new.attempt)


def _is_reworded(new: Decision, old: Decision) -> bool:
    """A row that holds nothing but a comment is another row once that is changed."""
    is_only_comment = _effect(new) == Ruling(final=new.final)
    return _does_the_same(new, old) and (not is_only_comment or old.comment == new.comment)


def _is_copied(new: Decision, old: Decision) -> bool:
    return _does_the_same(new, old) and old.inbox != new.inbox and old.comment == new.comment


def _original(new: Decision, leaving: Sequence[Stored], staying: Sequence[Stored]) -> Stored | None:
    """Return the decision in force that this row rewords, or copies from another table."""
    originals = [old for old in leaving if _is_reworded(new, old.decision)]
    originals += [old for old in staying if _is_copied(new, old.decision)]
    return next((old for old in originals if not old.withdrawal), None)


def _in_turn_of(original: Stored | None, new: Decision) -> Decision:
    """Mending a comment or copying a row does not make it later than others, nor about a newer sheet."""
    if not original:
        return new
    first = original.decision
    return replace(new, made=first.made, rank=first.rank, binding=first.binding, imported=first.imported)


def _leave(record: Database, old: Stored, inbox: Inbox) -> bool:
    """Note that the decision's row is gone, and return whether that has withdrawn it."""
    id = old.decision.id
    listed = Listed.NOWHERE if inbox.state is State.READ else Listed.TABLE_AWAY
    if listed is not old.listed:
        record.query("UPDATE decisions SET listed = ? WHERE id = ?", listed, id)
    if old.listed is not Listed.IN_TABLE or old.withdrawal or inbox.state is State.FOLDER_GONE:
        return False
    if inbox.state is State.READ:
        store.note_withdrawal(record, id, Withdrawal(max(inbox.saved, old.decision.time or inbox.saved), "", "row"))
    else:
        store.note_withdrawal(record, id, Withdrawal(now(), "", "table"))
    return True

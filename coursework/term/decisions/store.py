"""Decisions in the record."""

import json
import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from datetime import datetime
from enum import IntEnum
from functools import lru_cache

from coursework.common.errors import InputError
from coursework.common.times import now, parse_deadline
from coursework.course.record_book import RecordBook
from coursework.record.database import Database
from coursework.term.decisions.decision import Binding, Decision, Ruling

_SELECT = """
SELECT decisions.*, withdrawals.time AS withdrawn, author, how FROM decisions LEFT JOIN withdrawals ON decision = id
"""


class Listed(IntEnum):
    """Where a decision's row is."""

    NOWHERE = 0
    IN_TABLE = 1
    TABLE_AWAY = 2


@dataclass(frozen=True)
class Withdrawal:
    time: datetime
    author: str
    how: str
    """`staff`, `row` (it was deleted), `table` (the whole file was), or `repeat` (a stored deduction stood twice)."""


@dataclass(frozen=True)
class Stored:
    decision: Decision
    content: str
    """What its row says, by which the row is known wherever it is moved."""
    listed: Listed
    withdrawal: Withdrawal | None


def ruling_of(decision: Ruling) -> Ruling:
    return Ruling(**{part.name: getattr(decision, part.name) for part in fields(Ruling)})


def ruling_json(ruling: Ruling) -> str:
    """Only what is set, so that a field which is added later changes no stored text."""
    said = {part.name: value for part in fields(Ruling) if (value := getattr(ruling, part.name)) != part.default}
    return json.dumps(said, ensure_ascii=False, sort_keys=True, default=str)


@lru_cache(maxsize=50_000)
def _decision(row: sqlite3.Row) -> Decision:
    """Every page asks for all of the decisions, so each row is parsed only once."""
    said = json.loads(row["ruling"])
    if "deadline" in said:
        said["deadline"] = parse_deadline(said["deadline"])
    if row["binding"]:
        attempt, sheets, firm = json.loads(row["binding"])
        said["binding"] = Binding(attempt, tuple(sheets), firm)
    return Decision(
        **said,
        number=RecordBook.parse(row["record_book"]),
        work=row["work"],
        id=row["id"],
        time=datetime.fromisoformat(row["time"]),
        made=datetime.fromisoformat(row["made"]),
        rank=row["rank"],
        inbox=row["inbox"],
        row=row["row"],
        imported=bool(row["imported"]),
    )


def stored(record: Database, condition: str, *values: object) -> list[Stored]:
    """Return the decisions that meet an SQL condition, withdrawn or not, in the order in which they were made."""
    decisions = []
    for row in record.query(f"{_SELECT} WHERE {condition} ORDER BY rank, id", *values):
        withdrawal = None
        if row["withdrawn"]:
            withdrawal = Withdrawal(datetime.fromisoformat(row["withdrawn"]), row["author"], row["how"])
        decisions.append(Stored(_decision(row), row["content"], Listed(row["listed"]), withdrawal))
    return decisions


def in_force(record: Database) -> list[Decision]:
    """Return every decision that has not been withdrawn, in the order in which they were made."""
    rows = record.query(f"{_SELECT} WHERE withdrawals.time IS NULL ORDER BY rank, id")
    return [_decision(row) for row in rows]


def add(record: Database, decision: Decision, content: str = "") -> Decision:
    """Record a decision, and return it with its id. Unless it has a rank already, it comes after all the others."""
    with record.transaction():
        id = record.query("SELECT coalesce(max(id), 0) + 1 FROM decisions")[0][0]
        decision = replace(decision, id=id, rank=decision.rank or id)
        record.add(
            "decisions",
            id=id,
            time=decision.time,
            made=decision.made,
            rank=decision.rank,
            work=decision.work,
            student=decision.number.key,
            record_book=decision.number.text,
            ruling=ruling_json(decision),
            content=content,
            imported=decision.imported,
            binding=decision.binding and json.dumps(decision.binding),
            inbox=decision.inbox,
            row=decision.row,
            listed=Listed.IN_TABLE if decision.inbox else Listed.NOWHERE,
        )
    return decision


def bind(record: Database, bindings: Iterable[tuple[int, Binding]]) -> None:
    """The first binding of a decision is the one that is kept."""
    with record.transaction():
        for id, binding in bindings:
            record.query("UPDATE decisions SET binding = ? WHERE id = ? AND binding IS NULL", json.dumps(binding), id)


def note_withdrawal(record: Database, id: int, withdrawal: Withdrawal) -> None:
    """One that is withdrawn already stays as it is."""
    record.query(
        "INSERT OR IGNORE INTO withdrawals VALUES (?, ?, ?, ?)", id, withdrawal.time, withdrawal.author, withdrawal.how
    )


def withdraw(record: Database, id: int, author: str = "") -> Decision:
    """Withdraw a decision as staff ask, and return it. Its row, if it has one, may stay in its table."""
    with record.transaction():
        matches = stored(record, "id = ?", id)
        if not matches:
            raise InputError("term.decision.unknown", id=id)
        if matches[0].withdrawal:
            raise InputError("term.decision.withdrawn_already", id=id)
        note_withdrawal(record, id, Withdrawal(now(), author, "staff"))
    return matches[0].decision

"""`review.csv`: each case that needs a person, as a row of corrections that is ready to fill in."""

from collections.abc import Iterator, Sequence

from coursework.common.wording import Words
from coursework.grading.corrections import COLUMNS, FINAL, TERM_COLUMNS, heading
from coursework.grading.records import Case, Record
from coursework.tables.writing import to_csv


def _cases(record: Record) -> Iterator[Case]:
    yield from record.cases
    asked = [case.text for case in record.cases]
    faults = [record.reason, *record.warnings] if record.status == "needs-review" else [*record.warnings]
    yield from (Case(fault) for fault in faults if fault and fault not in asked)
    for item in record.marked.items if record.marked and record.set_score is None else ():
        if item.verdict == "unreadable" and item.note:
            yield Case(item.note, item.answer.name)


def review_csv(records: Sequence[Record], words: Words, assignment: str = "") -> bytes:
    columns = (*COLUMNS, *(TERM_COLUMNS if assignment else ()), "name", "to_review")
    rows = [[heading(column, words.language) for column in columns]]
    for record in records:
        for case in _cases(record):
            cells = {"quantity": case.quantity, "name": record.student.name, "to_review": words.say(case.text)}
            cells["assignment"] = assignment
            cells["attempt"] = record.attempt + FINAL if case.settles else record.attempt
            # A row with both the number and the file would be a decision already.
            if record.unclaimed:
                cells["file"] = record.unclaimed
            else:
                cells["record_book"] = str(record.student.record_book or "")
            rows.append([cells.get(column, "") for column in columns])
    return to_csv(rows, words.language)

"""`review.csv`: each case that needs a person, as a row of corrections that is ready to fill in."""

from collections.abc import Iterator, Sequence

from coursework.common.wording import Words
from coursework.tables.writing import to_csv
from coursework.term.decisions.decision import FINAL
from coursework.term.decisions.tables import COLUMNS, TERM_COLUMNS, heading
from coursework.term.standing.assessment import Assessment, Case


def _cases(assessment: Assessment) -> Iterator[Case]:
    yield from assessment.cases
    asked = [case.text for case in assessment.cases]
    faults = (
        [assessment.reason, *assessment.warnings] if assessment.status == "needs-review" else [*assessment.warnings]
    )
    yield from (Case(fault) for fault in faults if fault and fault not in asked)
    for item in assessment.marked.items if assessment.marked and assessment.set_score is None else ():
        if item.verdict == "unreadable" and item.note:
            yield Case(item.note, item.answer.name)


def review_csv(assessments: Sequence[Assessment], words: Words, assignment: str = "") -> bytes:
    columns = (*COLUMNS, *(TERM_COLUMNS if assignment else ()), "name", "to_review")
    rows = [[heading(column, words.language) for column in columns]]
    for assessment in assessments:
        for case in _cases(assessment):
            cells = {"quantity": case.quantity, "name": assessment.student.name, "to_review": words.say(case.text)}
            cells["assignment"] = assignment
            cells["attempt"] = assessment.attempt + FINAL if case.settles else assessment.attempt
            # A row with both the number and the file would be a decision already.
            if assessment.unclaimed:
                cells["file"] = assessment.unclaimed
            else:
                cells["record_book"] = str(assessment.student.record_book or "")
            rows.append([cells.get(column, "") for column in columns])
    return to_csv(rows, words.language)

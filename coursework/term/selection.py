"""Which of the course's decisions and files bear on one work, or on a few of its students."""

import os
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from coursework.common.errors import Message
from coursework.common.files import safe_name
from coursework.common.suggest import unknown_name
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.course.roster import Roster
from coursework.term.batch import Batch
from coursework.term.decisions.decision import Decision, no_such_part
from coursework.term.decisions.inboxes import OTHER_WORK, Inboxes
from coursework.term.intake.claims import home_named
from coursework.term.standing.sums import part_named
from coursework.topics import REGISTRY


@dataclass
class Selected:
    decisions: list[Decision] = field(default_factory=list)
    faults: list[Message] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)


def decisions_for(
    work: Course, term: Course, decisions: Sequence[Decision], inboxes: Inboxes, batch: Batch | None
) -> Selected:
    """`term` is the whole course. `work` may be none of its works, when it has been given another topic or problem."""
    selected = Selected()
    names = [assignment.name for assignment in term.settings.assignment]
    near = inboxes.own_tables
    if batch and batch.output:
        near += inboxes.tables_in(batch.output)
    left_out: set[str] = set()
    if batch and not batch.makes_gradebook:
        # Such a run never read the corrections that format 1 kept in an output folder, and it keeps the marks that it gave.
        left_out = inboxes.format_1_tables
    for decision in decisions:
        if not _is_about(decision, work, names):
            _report_unused(decision, names, selected)
        elif decision.id and decision.inbox in left_out:
            selected.notes.append(Message("grading.decision.needs_output", file=decision.inbox))
        elif decision.part_score is not None and not part_named(work, decision.quantity):
            if work.assignment or not names:
                fault = decision.fault(no_such_part(decision.quantity, work.parts))
                selected.faults.append(Message("term.decision.bad_row", cause=fault))
        elif decision.id and decision.inbox and decision.inbox not in near:
            selected.decisions.append(replace(decision, elsewhere=True))
        else:
            selected.decisions.append(decision)
    selected.notes = list(dict.fromkeys(selected.notes))
    return selected


def _is_about(decision: Decision, work: Course, names: list[str]) -> bool:
    """One from before the course had assignments is about the first."""
    if decision.work == work.name:
        return True
    if work.assignment:
        return decision.work in ("", work.settings.topic) and work.name == names[0]
    return not decision.work or decision.work in names


def _report_unused(decision: Decision, names: list[str], selected: Selected) -> None:
    if decision.work in names or not decision.inbox:
        return
    if decision.work == OTHER_WORK or decision.work in REGISTRY:
        selected.notes.append(Message("grading.decision.other_work", file=decision.inbox))
    else:
        fault = decision.fault(unknown_name("term.unknown", decision.work, names))
        selected.faults.append(Message("term.decision.bad_row", cause=fault))


def others_homes(
    work: Course, roster: Roster, only: Collection[RecordBook], decisions: Sequence[Decision], loose: Sequence[str]
) -> set[str]:
    """Return the students' folders that can hold nothing of these students', so that one page need not list them all.

    `loose` are the paths, inside the work's folder, of the files that staff have put there.
    """
    wanted: set[str | None] = {safe_name(number.key) for number in only}
    wanted |= {path.partition("/")[0] for path in loose}
    wanted |= {home_named(decision) for decision in decisions if decision.file and decision.number in only}
    folder = os.path.realpath(work.submissions)
    return {os.path.join(folder, number.key) for number in roster.students if number.key not in wanted}

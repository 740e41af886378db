"""When the pages may show a task's true values: only once nobody who has that task can gain by them.

`shows_true_values` is the rule, for one task. A worked solution waits for `may_have_solutions` as well, and the explorer,
which could solve any task, for `shows_every_solution`.
"""

from collections.abc import Sequence

from coursework.common.errors import InputError
from coursework.common.files import digest
from coursework.common.times import now
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.course.variants import Task
from coursework.grading.marker import Marker
from coursework.term.closings import is_closed
from coursework.term.decisions import store
from coursework.term.outlook import Outlook, outlooks
from coursework.term.people import read_people
from coursework.term.term import Term


def _depends_on_students(work: Course) -> bool:
    return bool(work.assignment) and work.settings.grading.reveal in ("after-deadline", "after-attempts")


def may_have_solutions(term: Term, work: Course) -> bool:
    """Whether the time has come for any of the work's solutions. Each also waits for its own students."""
    return work.reveals_answers() or (_depends_on_students(work) and is_closed(term.record, work.name))


def shows_every_solution(term: Term, work: Course) -> bool:
    """Whether the work has no secret left. It asks about no single student, so any page can afford it."""
    if not _depends_on_students(work):
        return work.reveals_answers()
    if is_closed(term.record, work.name):
        return True
    if work.settings.grading.reveal == "after-attempts" or not work.reveals_answers():
        return False
    extensions = [one.deadline for one in store.in_force(term.record) if one.deadline and one.work in ("", work.name)]
    return all(map(work.has_passed, extensions))


def shows_true_values(term: Term, markers: Sequence[Marker], marker: Marker, number: RecordBook) -> bool:
    """Whether nobody can still gain by the answers to this number's task, in any of the markers' works."""
    work = marker.course
    if not _depends_on_students(work):
        return work.reveals_answers()
    task = work.task(number)
    reveal = work.settings.grading.reveal
    for other in markers:
        if other.course.settings.topic != work.settings.topic or is_closed(term.record, other.course.name):
            continue
        holders = _holders(term, other, task)
        if holders is None:
            # With no list of students, anyone may yet come with this task.
            if reveal == "after-attempts" or not other.course.reveals_answers():
                return False
        elif holders and any(_can_gain(outlook, reveal) for outlook in outlooks(term, other, holders)):
            return False
    return True


def _can_gain(outlook: Outlook, reveal: str) -> bool:
    """Whether the true values would still be of use to this student, as the setting `reveal` counts that."""
    if reveal == "after-attempts":
        return outlook.can_earn(now())
    return not outlook.standing.excused and not outlook.work.has_passed(outlook.standing.deadline)


def _holders(term: Term, marker: Marker, task: Task) -> list[RecordBook] | None:
    """Return the students who have this task's problem in the marker's work, or None if nobody is listed."""
    people = read_people(term.record, term.course)
    listed = [*people.listed, *people.dropped]  # One who has left their list still has their link.
    if not listed:
        return None
    verdicts = term.verdicts(marker, term.sheets(marker, []))

    def tasks() -> dict[str, str]:
        checksums = {}
        for number in listed:
            try:
                checksums[number.key] = verdicts.course.task(number).checksum
            except InputError:
                continue  # The table has no task for them.
        return checksums

    version = verdicts.basis + digest(repr([number.key for number in listed]).encode())
    checksums = term.cache.kept(f"tasks {marker.course.name}", version, tasks)
    wanted = task.checksum
    return [number for number in listed if checksums.get(number.key) == wanted]

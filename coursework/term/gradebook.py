"""A whole class in one work: an assessment for each student, and one for each file that is nobody's."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from coursework.common.errors import InputError, Message
from coursework.common.progress import Progress
from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.course.roster import Roster, same_person
from coursework.term.decisions.decision import Binding, Decision
from coursework.term.intake.claims import Claims
from coursework.term.intake.submission import Submission
from coursework.term.standing.assess import Facts, assess, new_bindings, with_bindings
from coursework.term.standing.assessment import Assessment
from coursework.term.verdicts import CachedVerdicts


@dataclass
class Class:
    """Sheets and decisions, sorted by student."""

    roster: Roster | None
    claims: Claims
    sheets: dict[RecordBook, list[Submission]] = field(default_factory=dict)
    """In the roster's order, then in the order of the files."""
    decisions: dict[RecordBook, list[Decision]] = field(default_factory=lambda: defaultdict(list))
    strays: list[Submission] = field(default_factory=list)
    dismissed: list[Submission] = field(default_factory=list)

    def students(self, course: Course) -> list[Student]:
        """Return them as the roster has them, or the course's own, or failing both their sheets."""
        if self.roster:
            return list(self.roster.students.values())
        students = []
        for number, sheets in self.sheets.items():
            named = [sheet.student for sheet in sheets if sheet.student.name]
            known = course.student(number)
            students.append(named[-1] if named and not known.place else known)
        return students

    def facts(self, number: RecordBook, answers_alone: bool = False) -> list[Facts]:
        """Return one set of facts, or several where people who are on no roster give one number."""
        listed = self.roster.students.get(number) if self.roster else None
        return [
            Facts(
                listed or (sheets[0].student if sheets else Student(number)),
                sheets,
                self.decisions.get(number, ()),
                is_listed=bool(listed),
                warnings=self.claims.warnings.get(number, ()),
                rivalries=self.claims.rivalries.get(number, ()),
                answers_alone=answers_alone,
            )
            for sheets in _by_person(self.sheets.get(number, []), listed)
        ]


def sorted_class(
    submissions: Sequence[Submission], decisions: Sequence[Decision], roster: Roster | None, claims: Claims
) -> Class:
    group = Class(roster, claims)
    if roster:
        group.sheets = {number: [] for number in roster.students}
    for submission in submissions:
        if number := submission.student.record_book:
            group.sheets.setdefault(number, []).append(submission)
        else:
            group.strays.append(submission)
    for decision in decisions:
        group.decisions[decision.number].append(decision)
        if not decision.may_be_absent:
            group.sheets.setdefault(decision.number, [])
    return group


@dataclass
class Assessed:
    assessments: list[Assessment] = field(default_factory=list)
    fresh: list[Assessment] = field(default_factory=list)
    """Those that were worked out now."""
    bindings: list[tuple[int, Binding]] = field(default_factory=list)
    """For the record, by the decision's id."""


class Gradebook:
    """It keeps each student's assessment until their facts change, so that one decision redoes one student."""

    def __init__(self, verdicts: CachedVerdicts) -> None:
        self.verdicts = verdicts
        self._kept: dict[RecordBook, tuple[list[Facts], list[Assessment]]] = {}

    def assess(
        self, group: Class, only: Collection[RecordBook] | None, progress: Progress, answers_alone: bool
    ) -> Assessed:
        assessed = Assessed()
        numbers = list(group.sheets if only is None else only)
        for number in progress(numbers, len(numbers), Message("grading.progress.marking")):
            facts = group.facts(number, answers_alone)
            kept = self._kept.get(number)
            if kept is None or kept[0] != facts:
                kept = facts, [self._assess(one, group, assessed) for one in facts]
                self._kept[number] = kept
                assessed.fresh += kept[1]
            # A caller may add warnings of its own.
            assessed.assessments += [replace(one, warnings=list(one.warnings)) for one in kept[1]]
        if only is None:
            bad_rows = group.roster.bad_rows if group.roster else []
            assessed.assessments += [Assessment(row.student, reason=row.fault) for row in bad_rows]
            assessed.assessments += map(_stray, group.strays)
        return assessed

    def _assess(self, facts: Facts, group: Class, assessed: Assessed) -> Assessment:
        bindings = new_bindings(self.verdicts, facts)
        for decision, (binding, is_certain) in bindings.items():
            if is_certain and decision.id and decision.work in ("", self.verdicts.course.name):
                assessed.bindings.append((decision.id, binding))
        assessment = assess(self.verdicts, with_bindings(facts, bindings))
        is_undecided = all(decision.is_about_work for decision in facts.decisions)
        if group.roster and not facts.is_listed and len(facts.submissions) == 1 and is_undecided:
            sheet = facts.submissions[0]
            assessment.unclaimed = "" if sheet.source.file.receipt else sheet.whole_file
        return assessment


def _stray(sheet: Submission) -> Assessment:
    return Assessment(
        sheet.student,
        reason=sheet.fault,
        submissions=[sheet],
        sender=sheet.source.sender,
        attempt=sheet.attempt,
        unclaimed=sheet.whole_file,
    )


def _by_person(submissions: list[Submission], listed: Student | None) -> list[list[Submission]]:
    """Two people who give one number are not one student's two attempts. Each of their sheets needs review."""
    people: list[list[Submission]] = []
    for submission in submissions:
        same = next((sheets for sheets in people if _is_one_person(sheets[0], submission, listed)), None)
        if same is None:
            people.append([submission])
        else:
            same.append(submission)
    if len(people) < 2:
        return [submissions]
    names = [_name_on(sheets[0]) for sheets in people[:5]]
    shared = InputError("grading.fault.shared_number", number=submissions[0].student.record_book, names=names)
    if listed:
        people = [submissions]
    return [[sheet.failed(shared) for sheet in sheets] for sheets in people]


def _name_on(submission: Submission) -> str:
    sender = submission.source.sender
    return submission.sheet.person.get("name") or (sender.name if sender else "")


def _is_one_person(first: Submission, second: Submission, listed: Student | None) -> bool:
    if any(sheet.is_claimed or sheet.source.file.receipt for sheet in (first, second)):
        return True
    one = first.source.sender
    other = second.source.sender
    if one and other and one.folder and other.folder:
        return one.id == other.id
    if first.fault or second.fault:
        return True
    if listed:
        return first.is_strangers == second.is_strangers or not (_name_on(first) and _name_on(second))
    return not (first.student.name and second.student.name) or same_person(first.student.name, second.student.name)

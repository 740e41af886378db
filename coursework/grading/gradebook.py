"""A whole class: one record for each student, and one for each file that is nobody's."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from coursework.common.errors import InputError, Message
from coursework.common.progress import Progress, silent
from coursework.course.record_book import RecordBook, Student
from coursework.course.roster import Roster, same_person
from coursework.grading.attachments import adopt_scans
from coursework.grading.attempts import Ties
from coursework.grading.corrections import Correction, Corrections
from coursework.grading.decisions import apply_corrections, dispute, nothing_to_correct
from coursework.grading.marker import Marked, Marker
from coursework.grading.marking.review import other_topic
from coursework.grading.records import Case, Handed
from coursework.grading.records import Record as Record
from coursework.grading.sheets.working import WorkingPage, attach
from coursework.grading.standing import Standing, standing_of
from coursework.grading.submissions import Submission, is_named, read_source
from coursework.tables.sources import Source

_FEW_ANSWERS = 0.5
"""A file with steps, and under this share of the answers, is working and no attempt."""


def grade_class(
    marker: Marker,
    sources: Sequence[Source],
    roster: Roster | None = None,
    corrections: Corrections | None = None,
    progress: Progress = silent,
    ties: Ties | None = None,
    self_check: bool = False,
    only: RecordBook | None = None,
) -> list[Record]:
    """In the roster's order, then in the order of the files. `ties` gains the rows that are read for the first time.

    A self-check marks the answers alone, with none of the term's rules. With `only`, the others are left unmarked.
    """
    corrections, ties = corrections or (), {} if ties is None else ties
    by_student: dict[RecordBook, list[Submission]] = {number: [] for number in (roster.students if roster else ())}
    strays, (claims, lost) = [], _claims(corrections, sources)
    owners = {name: rows[0].number for name, rows in claims.items()}
    read: list[Submission] = []
    for source in progress(sources, len(sources), Message("grading.progress.reading")):
        read += read_source(source, marker.vocabulary, roster, owners, not marker.course.problem_file)
    adopt_scans(read, roster)
    for found in read:
        if number := found.student.record_book:
            by_student.setdefault(number, []).append(found)
        else:
            stray = Record(found.student, reason=found.fault, files=[found.places], sender=found.source.sender)
            stray.attempt, stray.unclaimed = found.attempt, found.whole_file
            stray.handed = _handed([found])
            strays.append(stray)
    decided: dict[RecordBook, list[Correction]] = {}
    for row in corrections:
        decided.setdefault(row.number, []).append(row)
        if not row.may_be_absent:
            by_student.setdefault(row.number, [])
    origins = sorted({row.origin.name for row in corrections})
    records, marker = [], marker.knowing(_named(marker, by_student, roster)).among(list(by_student))
    by_student = {only: by_student.get(only, [])} if only else by_student
    for number, submissions in progress(by_student.items(), len(by_student), Message("grading.progress.marking")):
        listed = roster.students.get(number) if roster else None
        rows = decided.get(number, [])
        for group in _by_person(submissions, listed):
            standing = Standing() if self_check else standing_of(marker.course, rows)
            record = _record(marker, listed or (group[0].student if group else Student(number)), group, standing)
            record.corrected_in = origins
            record.notes += [Message("grading.comment", text=r.comment) for r in rows if r.is_standing and r.comment]
            if not (listed or group):
                record.reason = nothing_to_correct(decided[number][0])
            elif about_sheets := [row for row in rows if not row.is_standing]:
                apply_corrections(record, about_sheets, group, ties)
            elif roster and not listed and len(group) == 1:
                record.unclaimed = group[0].whole_file
            record.warnings += lost.get(number, [])
            if rivalries := _rivalries(number, claims):
                dispute(record, rivalries)
            if record.marked and record.score is None:
                record.reason = Message("term.unmarked", parts=standing.unmarked)
                record.cases += [Case(record.reason, part) for part in standing.unmarked]
            records.append(record)
    bad_rows = [Record(row.student, reason=row.fault) for row in (roster.bad_rows if roster else ())]
    return records + bad_rows + strays


def owners_of(
    source: Source, marker: Marker, roster: Roster | None, corrections: Corrections
) -> set[RecordBook | None]:
    """The students who have a sheet in this file."""
    owners = {name: rows[0].number for name, rows in _claims(corrections, [source])[0].items()}
    return {found.student.record_book for found in read_source(source, marker.vocabulary, roster, owners)}


def _handed(submissions: list[Submission]) -> list[Handed]:
    return list(dict.fromkeys(Handed(s.source.name, s.source.inner, s.source.path) for s in submissions))


def _named(marker: Marker, by_student: dict[RecordBook, list[Submission]], roster: Roster | None) -> Iterator[Student]:
    """As the roster has them, or the course's own, or failing both their sheets."""
    yield from roster.students.values() if roster else ()
    for number, submissions in by_student.items() if not roster else ():
        if not marker.course.student(number).place:
            yield from (submission.student for submission in submissions if submission.student.name)


def _claims(
    corrections: Corrections, sources: Sequence[Source]
) -> tuple[dict[str, list[Correction]], dict[RecordBook, list[Message]]]:
    """The rows that name each file, and a warning for each file that is not here. A name that fits several is an error."""
    claims: dict[str, list[Correction]] = {}
    lost: dict[RecordBook, list[Message]] = {}
    for row in (row for row in corrections if row.file):
        found = [source.name for source in sources if is_named(source, row.file)]
        found = [row.file] if row.file in found else found
        if len(found) > 1:
            raise InputError("grading.fault.several_files", name=row.file, files=found[:3]).at(*row.place)
        if found:
            claims.setdefault(found[0], []).append(row)
        elif not row.may_be_absent:
            warning = InputError("grading.fault.lost_file", name=row.file).at(*row.place).message
            lost.setdefault(row.number, []).append(warning)
    return claims, lost


def _rivalries(number: RecordBook, claims: dict[str, list[Correction]]) -> list[Case]:
    """Files that one row gives to this student, and another to someone else."""
    return [
        Case(Message("grading.decision.two_owners", file=name, first=own.place, second=other.place))
        for name, rows in claims.items()
        for own in rows
        for other in rows
        if own.number == number != other.number
    ]


def _by_person(submissions: list[Submission], listed: Student | None) -> list[list[Submission]]:
    """Two people who give one number are not one student's two attempts."""
    groups: list[list[Submission]] = []
    for submission in submissions:
        home = next((group for group in groups if _one_person(group[0], submission, listed)), None)
        if home is None:
            groups.append(home := [])
        home.append(submission)
    for submission in submissions if len(groups) > 1 else ():
        names = [
            group[0].sheet.person.get("name") or getattr(group[0].source.sender, "name", "") for group in groups[:5]
        ]
        submission.fail(InputError("grading.fault.shared_number", number=submission.student.record_book, names=names))
    return [submissions] if listed or not groups else groups


def _one_person(a: Submission, b: Submission, listed: Student | None) -> bool:
    first, second = a.source.sender, b.source.sender
    if a.chosen or b.chosen or a.source.owner or b.source.owner:
        return True
    if first and second and first.folder and second.folder:
        return first.id == second.id
    if a.fault or b.fault:
        return True
    if listed:
        return bool(a.notes) == bool(b.notes) or not all(s.sheet.person.get("name") or s.source.sender for s in (a, b))
    return not (a.student.name and b.student.name) or same_person(a.student.name, b.student.name)


def _with_working(
    marker: Marker, student: Student, submissions: list[Submission]
) -> tuple[list[Submission], list[Submission]]:
    """The attempts, and the files of working. Each of those joins the attempt that is nearest to it in time."""
    if len(submissions) < 2 or not student.record_book:
        return submissions, []
    try:
        key = marker.key(marker.course.task(student.record_book))
    except InputError:
        return submissions, []
    attempts, pages = list[Submission](), list[Submission]()
    for submission in submissions:
        entries = submission.sheet.entries
        few = sum(map(key.asks, entries)) < _FEW_ANSWERS * len(key.answers)
        working = isinstance(submission.sheet, WorkingPage) or (few and any(map(key.is_step, entries)))
        (pages if working else attempts).append(submission)
    homes = [submission for submission in attempts if not submission.fault]
    if not homes:
        return (attempts, pages) if any(not submission.is_scan for submission in attempts) else (submissions, [])
    for page in pages:
        attach([page.sheet], min(reversed(homes), key=lambda home: abs(home.time - page.time)).sheet)
    return attempts, pages


def _within_limit(record: Record, marked: list[tuple[Submission, Marked]]) -> list[tuple[Submission, Marked]]:
    """The same answers sent again straight away are no new attempt. In a term, they keep the earlier time."""
    standing = record.standing
    attempts = [next(same) for _, same in groupby(marked, lambda pair: pair[0].attempt)]
    standing.attempts = len(attempts[: standing.allowed])
    if beyond := attempts[standing.attempts :]:
        record.notes.append(Message("term.past_limit", limit=standing.allowed, files=[s.places for s, _ in beyond]))
    return attempts[: standing.allowed] if standing.in_term else marked


def _time_decides(rule: str, standing: Standing, marked: list[tuple[Submission, Marked]]) -> list[Submission]:
    """The sheets, if the mark hangs on a time that is not known: by their order, or by the deadline."""
    sheets = [submission for submission, _ in marked]
    undated = [submission for submission in sheets if not submission.is_dated]
    rivals = len({found.items for _, found in marked}) > 1 and len({s.source.name for s in sheets}) > 1
    by_order = rivals and (rule in ("first", "last") or len(sheets) > (standing.allowed or len(sheets)))
    return sheets if undated and (by_order or standing.lost(undated[0].time)) else []


def _record(marker: Marker, student: Student, submissions: list[Submission], standing: Standing) -> Record:
    submissions = sorted(submissions, key=lambda submission: submission.time)
    record = Record(student, files=[submission.places for submission in submissions], standing=standing)
    record.handed = _handed(submissions)
    considered = [submission for submission in submissions if submission.chosen] or submissions
    considered, pages = _with_working(marker, student, considered)
    record.sender = next(filter(None, (submission.source.sender for submission in considered)), None)
    record.attempt = ([s for s in considered if not s.is_scan] or considered)[-1].attempt if considered else ""
    marked: list[tuple[Submission, Marked]] = []
    for submission in considered:
        if foreign := other_topic(marker.course, submission.sheet):
            submission.fault = None  # It was read with the wrong names, so its other faults mean nothing.
            submission.fail(foreign)
        if not submission.fault and student.record_book:
            try:
                marked.append((submission, marker.mark_sheet(student.record_book, submission.sheet)))
            except InputError as error:
                submission.fail(error)
    undated = _time_decides(marker.rules.repeats, standing, marked)
    marked = _within_limit(record, marked)
    attached = [submission for submission in considered if marked and submission.is_scan]
    faults = [s.fault for s in considered if s.fault and not (marked and s.is_scan)]
    rule = marker.rules.repeats
    if not marked:
        record.reason, record.notes = faults[-1] if faults else None, faults[:-1]
    elif undated:
        record.reason = Message("grading.repeats.undated", files=[submission.places for submission in undated])
    elif rule == "review" and len({found.items for _, found in marked}) > 1:
        record.reason = Message("grading.repeats.review", files=[submission.places for submission, _ in marked])
    else:
        best = max(marked, key=lambda pair: pair[1].score * (1 - standing.lost(pair[0].time)))
        counted, record.marked = {"first": marked[0], "best": best}.get(rule, marked[-1])
        record.notes[:0] = counted.notes
        record.warnings, record.attempt, standing.handed_in = faults, counted.attempt, counted.time
        record.sender = counted.source.sender or record.sender
        if len(marked) > 1:
            others = [
                Message("grading.repeats.other", file=s.places, score=m.score) for s, m in marked if s is not counted
            ]
            record.notes.append(
                Message(f"grading.repeats.{'last' if rule == 'review' else rule}", file=counted.places, others=others)
            )
    record.notes += [Message("grading.attachment", file=submission.places) for submission in attached]
    record.notes += [Message("grading.working_file", file=page.places) for page in pages]
    return record

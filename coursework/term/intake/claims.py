"""Decisions that name a file: they say whose it is, and make it the one that counts."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from coursework.common.errors import InputError, Message
from coursework.course.record_book import RecordBook, parsed_or_none
from coursework.term.decisions.decision import Decision
from coursework.term.intake.files import RECEIPT_FOLDER
from coursework.term.intake.owners import Owners
from coursework.term.intake.submission import Source, Submission


@dataclass
class Claims:
    by_file: dict[str, list[Decision]] = field(default_factory=lambda: defaultdict(list))
    """By the name of a source, the earliest first."""
    warnings: dict[RecordBook, list[Message]] = field(default_factory=lambda: defaultdict(list))
    """Of names that fit no file, or several."""
    rivalries: dict[RecordBook, list[Message]] = field(default_factory=lambda: defaultdict(list))
    """Of files that one decision gives to this student, and another to someone else."""


def claimed(
    submissions: list[Submission], decisions: Sequence[Decision], owners: Owners
) -> tuple[list[Submission], Claims]:
    """Return the submissions, with those that decisions name given to their students."""
    claims = Claims()
    naming = [decision for decision in decisions if decision.file]
    if not naming:
        return submissions, claims
    by_last_part: dict[str, dict[str, Submission]] = defaultdict(dict)
    for submission in submissions:
        for path in _paths(submission.source):
            by_last_part[path.rpartition("/")[2]][submission.source.name] = submission
    for decision in naming:
        candidates = by_last_part[decision.file.rpartition("/")[2]].values()
        _note(claims, decision, _named(decision, list(candidates), owners))
    _note_rivalries(claims)
    attached = {name for name, naming in claims.by_file.items() if naming[-1].status == "attached"}
    submissions = [one.as_attachment() if one.source.name in attached else one for one in submissions]
    chosen = _chosen(claims, submissions)
    given = []
    for submission in submissions:
        name = submission.source.name
        if submission.is_alone and name in claims.by_file:
            student = owners.student(claims.by_file[name][0].number, submission)
            ids = tuple(decision.id for decision in claims.by_file[name])
            submission = replace(submission.unjudged(), student=student, claims=ids, chosen=name in chosen)
        given.append(submission)
    return given, claims


def home_named(decision: Decision) -> str | None:
    """Return the student's folder that holds the hand-in which the decision names, if it names one."""
    named = re.search(rf"([^/]+)/{RECEIPT_FOLDER.pattern}/", decision.file)
    return named[1] if named else None


def _paths(source: Source) -> list[str]:
    """Every way of writing the file's whole path."""
    paths = [source.file.name, *source.places, source.file.path.replace("\\", "/")]
    return [path + source.tail for path in paths if path]


def _named(decision: Decision, candidates: list[Submission], owners: Owners) -> list[str]:
    """Return the files that the name fits, wherever the course lay and whatever its works were called when it was written."""
    name = decision.file
    if receipt := RECEIPT_FOLDER.search(name):
        return _ending(candidates, name[receipt.start() :])
    # Hand-ins have the same few names, so a bare name can mean only one of the student's own.
    candidates = [one for one in candidates if not one.source.file.receipt or _owner(one, owners) == decision.number]
    spellings = [name]
    if "submissions/" in name:
        in_course = name[name.rindex("submissions/") :]
        spellings.append(in_course)
        for old in owners.names.former_works(decision.work):
            spellings.append(in_course.replace(f"submissions/{old}/", f"submissions/{decision.work}/"))
    for spelling in spellings:
        exact = [one.source.name for one in candidates if spelling in _paths(one.source)]
        if fitting := exact[:1] or _ending(candidates, spelling):
            return fitting
    return []


def _owner(submission: Submission, owners: Owners) -> RecordBook | None:
    number = parsed_or_none(submission.source.file.owner)
    return number and owners.names.number(number)


def _ending(candidates: list[Submission], name: str) -> list[str]:
    return [
        one.source.name for one in candidates if any(f"/{path}".endswith(f"/{name}") for path in _paths(one.source))
    ]


def _note(claims: Claims, decision: Decision, files: list[str]) -> None:
    if len(files) == 1:
        claims.by_file[files[0]].append(decision)
    elif files:
        several = InputError("grading.fault.several_files", name=decision.file, files=files[:3])
        claims.warnings[decision.number].append(decision.fault(several))
    elif not decision.may_be_absent:
        lost = InputError("grading.fault.lost_file", name=decision.file)
        claims.warnings[decision.number].append(lost.at(*decision.place).message)


def _note_rivalries(claims: Claims) -> None:
    for name, decisions in claims.by_file.items():
        for own in decisions:
            for other in decisions:
                if other.number != own.number:
                    rivalry = Message("grading.decision.two_owners", file=name, first=own.place, second=other.place)
                    claims.rivalries[own.number].append(rivalry)


def _chosen(claims: Claims, submissions: list[Submission]) -> set[str]:
    """Return the files that count. A sheet that is chosen on a page takes the place of those chosen before it."""
    scans = {submission.source.name for submission in submissions if submission.is_scan}
    choices = [(decision, name) for name, decisions in claims.by_file.items() for decision in decisions]
    by_student: dict[RecordBook, set[str]] = defaultdict(set)
    for decision, name in sorted(choices, key=lambda choice: choice[0].rank):
        if name not in scans:
            if not decision.inbox:
                by_student[decision.number].clear()
            by_student[decision.number].add(name)
    return set().union(scans, *by_student.values())

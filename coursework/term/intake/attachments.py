"""Whose is a scan or a PDF that has no number of its own? That of the sheet beside it."""

import re
from collections import defaultdict
from dataclasses import replace
from pathlib import PurePosixPath

from coursework.course.record_book import Student
from coursework.course.roster import Roster
from coursework.term.intake.submission import Submission

_CAMERA = re.compile(r"(?:img|dsc|pxl|image|photo|scan|screenshot|фото|скан|снимок)", re.IGNORECASE)


def with_scans_adopted(submissions: list[Submission], roster: Roster | None) -> list[Submission]:
    """A scan goes to the only student who has a good sheet from the same sender, under its name or in its folder."""
    if not any(_is_orphan(submission, roster) for submission in submissions):
        return submissions
    owners: dict[tuple[str, str], set[Student]] = defaultdict(set)
    for sheet in submissions:
        if not sheet.fault and not sheet.source.file.receipt:
            for place in _places(sheet):
                owners[place].add(sheet.student)
    adopted = []
    for submission in submissions:
        if _is_orphan(submission, roster):
            beside = next((owners[place] for place in _places(submission) if owners[place]), set())
            if len({student.record_book for student in beside}) == 1:
                submission = replace(submission, student=min(beside, key=str))
        adopted.append(submission)
    return adopted


def _is_orphan(scan: Submission, roster: Roster | None) -> bool:
    if scan.source.file.receipt or scan.is_claimed or not scan.is_scan:
        return False
    number = scan.student.record_book
    if number is None or (scan.source.sender and not roster):
        return True
    # The 2034 of IMG_2034.jpg is the camera's count.
    is_listed = roster and number in roster.students
    return bool(_CAMERA.match(PurePosixPath(scan.source.own_path).name)) and not is_listed


def _places(submission: Submission) -> list[tuple[str, str]]:
    source = submission.source
    if source.sender:
        return [("sender", source.sender.id)]
    path = PurePosixPath(source.name)
    places = [("name", str(path.parent / path.stem))]
    # The folder or archive that was given for grading is everyone's.
    if "/" in source.inner:
        places.append(("folder", str(path.parent)))
    return places

"""Work that belongs to no assignment, and hand-ins whose files are gone. Neither is passed over in silence."""

import os
from pathlib import Path

from coursework.common.errors import InputError, Message
from coursework.common.files import safe_name
from coursework.common.folders import MANIFEST
from coursework.course.course import Course
from coursework.tables.archives import LITTER
from coursework.term.intake.files import list_folder, printable
from coursework.term.term import Term
from coursework.topics import REGISTRY

_WORKS = """
SELECT work FROM issued UNION SELECT work FROM receipts
UNION SELECT work FROM decisions WHERE inbox = '' AND id NOT IN (SELECT decision FROM withdrawals)
"""


def orphans(term: Term) -> tuple[list[Message], list[Message]]:
    """Return what needs a person, and what is only to be told."""
    course = term.course
    if not course.assignment:
        return [], []
    names = [work.name for work in course.works]
    faults = []
    folders = []
    own = {path.resolve() for path in (*term.own_files, *(work.submissions for work in course.works))}
    for path in _entries(course.submissions.parent):
        name = printable(path.name)
        if path.resolve() in own:
            continue
        if not path.is_dir():
            faults.append(Message("term.orphan.file", name=name, works=names))
        elif _holds_files(path):
            faults.append(Message("term.orphan.folder", name=name, works=names))
            folders.append(name)
    gone = {row["work"] for row in term.record.query(_WORKS)} - {*names, *folders, *REGISTRY}
    notes = [Message("term.orphan.work", name=name) for name in sorted(gone)]
    for work in course.works:
        notes += _lost_hand_ins(term, work)
    return faults, notes


def _entries(folder: Path) -> list[Path]:
    if not folder.is_dir():
        return []
    return [path for path in sorted(folder.iterdir()) if not LITTER.fullmatch(path.name) and path.name != MANIFEST]


def _holds_files(folder: Path) -> bool:
    if (folder / MANIFEST).exists():
        return False
    try:
        return bool(list_folder(folder, folder.name))
    except InputError:
        return True


def _lost_hand_ins(term: Term, work: Course) -> list[Message]:
    folder = str(work.submissions)
    lost = []
    for row in term.record.query("SELECT folder, student FROM receipts WHERE work = ? ORDER BY time", work.name):
        if not os.path.isdir(os.path.join(folder, safe_name(row["student"]), row["folder"])):
            lost.append(f"{row['student']}/{row['folder']}")
    if not lost:
        return []
    return [Message("term.orphan.lost", work=work.name, count=len(lost), folders=lost[:3])]

"""Sheets and scans that staff have dismissed. Their files stay where they are, and are passed over."""

from coursework.common.times import now
from coursework.course.roster import Roster, admits
from coursework.record.database import Database
from coursework.term.intake.submission import Submission


def _identity(submission: Submission) -> tuple[str, str, str]:
    """Return its file, its number and its answers' fingerprint. In a file of one sheet, the number may yet be mended."""
    number = "" if submission.is_alone else submission.sheet.person.get("record_book", "")
    return submission.source.lasting_name, number, submission.attempt


def _owner(submission: Submission, roster: Roster | None) -> str:
    number = submission.student.record_book
    if number and admits(roster, number):
        return number.key
    return ""


def set_dismissed(
    record: Database, work: str, submission: Submission, roster: Roster | None, dismissed: bool, author: str = ""
) -> None:
    file, number, attempt = _identity(submission)
    record.add(
        "dismissals",
        time=now(),
        work=work,
        file=file,
        number=number,
        attempt=attempt,
        student=_owner(submission, roster),
        name=submission.source.own_name,
        author=author,
        dismissed=dismissed,
    )


def has_dismissed(record: Database, receipt: str) -> bool:
    """Whether any file of the hand-in in the folder of this name is dismissed."""
    rows = record.query("SELECT file, dismissed FROM dismissals WHERE instr(file, ?) = 1 ORDER BY id", f"{receipt}/")
    return any({row["file"]: row["dismissed"] for row in rows}.values())


def without_dismissed(
    record: Database, work: str, submissions: list[Submission], roster: Roster | None
) -> tuple[list[Submission], list[Submission]]:
    """Return those that stay, and those that are dismissed.

    One that was dismissed as nobody's comes back if it proves to be a student's, as when the roster is mended.
    """
    rows = record.query("SELECT * FROM dismissals WHERE work = ? ORDER BY id", work)
    if not rows:
        return submissions, []
    latest = {(row["file"], row["number"], row["attempt"]): row for row in rows}
    staying = []
    dismissed = []
    for submission in submissions:
        row = latest.get(_identity(submission))
        if row and row["dismissed"] and (row["student"] or not _owner(submission, roster)):
            dismissed.append(submission)
        else:
            staying.append(submission)
    return staying, dismissed

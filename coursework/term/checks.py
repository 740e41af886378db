"""How many self-checks have been used. They are counted in the record, so that a restart gives no more."""

from coursework.common.times import now
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.record.database import Database


def checks_left(record: Database, work: Course, number: RecordBook, personal: bool) -> int | None:
    """Return None where the course sets no limit. `personal` is for a student who came by their own link."""
    limit = work.settings.web.checks
    if limit is None:
        return None
    account = _account(work, number, personal)
    used = record.query("SELECT count(*) FROM checks WHERE work = ? AND account = ?", work.name, account)[0][0]
    return max(limit - int(used), 0)


def take_check(record: Database, work: Course, number: RecordBook, personal: bool) -> bool:
    """Use one up, and return whether there was one left."""
    if work.settings.web.checks is None:
        return True
    with record.transaction():
        if not checks_left(record, work, number, personal):
            return False
        record.add("checks", time=now(), work=work.name, account=_account(work, number, personal))
    return True


def _account(work: Course, number: RecordBook, personal: bool) -> str:
    """Anyone can type any number, and many numbers give one problem. So without a link the count is the problem's."""
    if personal:
        return number.key
    return "~" + work.task(number).checksum

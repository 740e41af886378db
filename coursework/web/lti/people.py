"""Which student an account of the platform is. The first match holds, and only staff can change it."""

from dataclasses import replace

from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student, parsed_or_none
from coursework.course.roster import Roster
from coursework.term import links
from coursework.term.issuing import handing_out
from coursework.term.ledger import Account, Cell, Entries, Ledger, Trouble
from coursework.term.term import Term
from coursework.web.lti.launch import Launch
from coursework.web.refusals import Refusal


def _match(course: Course, roster: Roster, launch: Launch) -> RecordBook | None:
    """Where the course has a roster, a number must be on it, and must not contradict the e-mail address."""
    number, email = parsed_or_none(launch.number), launch.email.lower()
    by_email = [n for n, student in roster.students.items() if email and student.email.lower() == email]
    if number in roster.students:
        return number if not by_email or number in by_email else None
    if len(by_email) == 1:
        return by_email[0]
    return None if course.roster_file else number


def _trouble(entries: Entries, account: Account, found: RecordBook | None) -> Trouble:
    if account.number:
        return "" if account.by_staff or found in (None, account.number) else "changed"
    if not found:
        return "unknown"
    return "taken" if any(other.number == found for other in entries.accounts.values()) else ""


def _note_cell(entries: Entries, work: Course, launch: Launch) -> None:
    """An activity that was pointed at another assignment gets no more marks of the old one."""
    for name, cell in list(entries.cells.items()):
        if cell.line_item == launch.line_item and cell.work != work.name:
            del entries.cells[name]
    if launch.line_item:
        new = Cell(work=work.name, user=launch.user, line_item=launch.line_item)
        entries.cells.setdefault(f"{launch.user} {launch.line_item}", new)


def admit(ledger: Ledger, term: Term, work: Course, launch: Launch) -> str:
    """Return the key of the student's own page. Their task is recorded as handed out."""
    people = term.people()
    roster = Roster(people.listed)
    # The platform may still have the number that was corrected.
    if claimed := parsed_or_none(launch.number):
        launch = replace(launch, number=people.names.number(claimed).text)
    with ledger.changing() as entries:
        account, found = entries.accounts.setdefault(launch.user, Account()), _match(work, roster, launch)
        account.name, account.email, account.claimed = launch.name, launch.email, launch.number
        account.trouble = _trouble(entries, account, found)
        if not account.trouble:
            account.record_book = account.record_book or str(found)
            number = RecordBook.parse(account.record_book)
            student = roster.students.get(number) or Student(number, launch.name, email=launch.email)
            _note_cell(entries, work, launch)
            with handing_out(term, work, [student]):
                return links.give_links(term.record, [number])[number]
    raise Refusal(403, "lti_unmatched")


def settle(ledger: Ledger, user: str, number: RecordBook) -> None:
    """Staff say whose account this is. A link that went to the wrong person stops working."""
    with ledger.changing() as entries:
        if not (account := entries.accounts.get(user)):
            raise Refusal(404, "not_found")
        exposed = {account.number} - {number}
        for other in entries.accounts.values():
            if other is not account and other.number == number:
                other.record_book, other.by_staff, other.trouble = "", False, "taken"
                exposed.add(number)
        account.record_book, account.by_staff, account.trouble = str(number), True, ""
        for student in exposed:
            if student and links.key_of(ledger.record, student):
                links.revoke(ledger.record, student)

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
    """Return the number of the student who has launched, if it can be told.

    Where the course has a roster, a number must be on it, and must not contradict the e-mail address.
    """
    number = parsed_or_none(launch.number)
    email = launch.email.lower()
    by_email = [listed for listed, student in roster.students.items() if email and student.email.lower() == email]
    if number in roster.students:
        if by_email and number not in by_email:
            return None
        return number
    if len(by_email) == 1:
        return by_email[0]
    return None if course.roster_file else number


def _trouble(entries: Entries, account: Account, matched: RecordBook | None) -> Trouble:
    """Return why staff must settle this account, whose launch has matched this number. It is empty if they need not."""
    if account.number:
        if account.by_staff or matched in (None, account.number):
            return ""
        return "changed"
    if not matched:
        return "unknown"
    if any(other.number == matched for other in entries.accounts.values()):
        return "taken"
    return ""


def _note_cell(entries: Entries, work: Course, launch: Launch) -> None:
    """Note the place in the gradebook to which this student's mark goes."""
    # An activity that was pointed at another assignment gets no more marks of the old one.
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
        account = entries.accounts.setdefault(launch.user, Account())
        matched = _match(work, roster, launch)
        account.name = launch.name
        account.email = launch.email
        account.claimed = launch.number
        account.trouble = _trouble(entries, account, matched)
        if not account.trouble:
            account.record_book = account.record_book or str(matched)
            number = RecordBook.parse(account.record_book)
            student = roster.students.get(number) or Student(number, launch.name, email=launch.email)
            _note_cell(entries, work, launch)
            with handing_out(term, work, [student]):
                return links.give_links(term.record, [number])[number]
    raise Refusal(403, "lti_unmatched")


def settle(ledger: Ledger, user: str, number: RecordBook) -> None:
    """Staff say whose account this is. A link that went to the wrong person stops working."""
    with ledger.changing() as entries:
        account = entries.accounts.get(user)
        if not account:
            raise Refusal(404, "not_found")
        exposed = {account.number} - {number}
        for other in entries.accounts.values():
            if other is not account and other.number == number:
                other.record_book = ""
                other.by_staff = False
                other.trouble = "taken"
                exposed.add(number)
        account.record_book = str(number)
        account.by_staff = True
        account.trouble = ""
        for student in exposed:
            if student and links.key_of(ledger.record, student):
                links.revoke(ledger.record, student)

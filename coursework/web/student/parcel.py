"""What a hand-in would hold. Work that can't be marked is turned back here, for its form alone and never for its values."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from coursework.common.errors import InputError, Message, located
from coursework.grading.sheets.sheet import QUOTED_LENGTH, Sheet
from coursework.grading.sheets.working import WorkingPage, attach
from coursework.tables.scans import scan_type
from coursework.term.hand_ins import Files, numbered
from coursework.web.forms import Upload
from coursework.web.student.answer_form import AnswerForm
from coursework.web.student.desk import Desk
from coursework.web.student.drafts import Draft
from coursework.web.student.own_files import (
    MAX_ATTACHMENTS,
    NotTheirs,
    is_report,
    own_sheet,
    sheets_of,
)
from coursework.web.student.reports import NoAnswers, answers_in

_TYPED_FILE = "answers.csv"
_MOST_NAMED = 5


@dataclass
class Parcel:
    answers: AnswerForm | None = None
    """As they were read, from the fields or from the file that `read_from` names."""
    read_from: str = ""
    answer_file: Upload | None = None
    """The file that is kept as the answers. With none, they are kept as a sheet of our own making."""
    working: Upload | None = None
    attachments: list[Upload] = field(default_factory=list)
    remarks: list[Message] = field(default_factory=list)
    """What was passed over in a file that was chosen for its answers."""

    @property
    def files(self) -> Files:
        sheets = [(one.name, one.data) for one in (self.answer_file, self.working) if one]
        if self.answers and not self.answer_file:
            sheets.insert(0, (_TYPED_FILE, self.answers.to_file("csv")))
        return numbered(sheets, [(one.name, one.data) for one in self.attachments])

    def without_answers(self) -> "Parcel":
        """Return it with every file as an attachment, so that it uses no attempt."""
        chosen = [one for one in (self.answer_file, self.working) if one]
        return Parcel(attachments=chosen + self.attachments, remarks=self.remarks)


def of_scans(desk: Desk, scans: Sequence[Upload]) -> Parcel:
    if len(scans) > MAX_ATTACHMENTS:
        raise InputError("term.web.many_scans", limit=MAX_ATTACHMENTS)
    for scan in scans:
        with located(scan.name):
            is_for_people = scan_type(scan.read())
        if not (is_for_people or is_report(scan) or _is_working_sheet(desk, scan)):
            raise InputError("term.web.not_scan").at(scan.name)
    return Parcel(attachments=list(scans))


def _is_working_sheet(desk: Desk, upload: Upload) -> bool:
    if scan_type(upload.data) or is_report(upload):
        return False
    try:
        return isinstance(own_sheet(desk.blank, upload, desk.names, to_keep=True), WorkingPage)
    except InputError:
        return False


def packed(desk: Desk, draft: Draft) -> Parcel:
    """Return the draft's parcel. A file of answers takes the place of typed ones, and any other file goes with them."""
    parcel = of_scans(desk, draft.scans)
    typed = desk.form(draft.typed)
    if draft.sheet:
        _add_chosen_file(desk, parcel, draft.sheet, typed)
    elif not typed.count:
        _take_answers_from_report(desk, parcel)
    if not parcel.answers and typed.count:
        _add_typed(desk, parcel, typed)
    if not parcel.answers and not parcel.attachments:
        raise InputError("term.web.nothing")
    if parcel.answers:
        _join_working(desk, parcel, parcel.answers)
    return parcel


def _add_chosen_file(desk: Desk, parcel: Parcel, upload: Upload, typed: AnswerForm) -> None:
    if scan_type(upload.data):
        with located(upload.name):
            upload.read()  # It refuses one that is too large.
        parcel.attachments.insert(0, upload)
        parcel.remarks.append(Message("student.scan_attached", name=upload.name))
    elif is_report(upload):
        try:
            _add_report(desk, parcel, upload, typed)
        except NoAnswers as error:
            parcel.attachments.insert(0, upload)
            parcel.remarks.append(Message("student.report_attached", name=upload.name, cause=error.cause))
    else:
        sheet = own_sheet(desk.blank, upload, desk.names, to_keep=True)
        if not desk.visit.marker.is_working(desk.number, sheet):
            _add_answer_file(desk, parcel, upload, sheet)
        elif typed.count:
            parcel.working = upload
        else:
            raise InputError("student.only_working").at(upload.name)


def _add_answer_file(desk: Desk, parcel: Parcel, upload: Upload, sheet: Sheet) -> None:
    with located(upload.name):
        reading = desk.visit.marker.read_blind(desk.number, sheet)
        parcel.answers = desk.blank.with_answers_of(sheet)
    parcel.answer_file = upload
    parcel.read_from = upload.name
    if unknown := [entry.heading[:QUOTED_LENGTH] for entry in reading.unknown if entry.heading]:
        parcel.remarks.append(Message("student.passed_over", names=unknown[:_MOST_NAMED]))


def _add_report(desk: Desk, parcel: Parcel, upload: Upload, typed: AnswerForm) -> None:
    """Raises NoAnswers, and leaves the parcel as it was, if the report does not give the answers."""
    parcel.answers, sheet = answers_in(typed, upload, desk.names)
    parcel.read_from = upload.name
    parcel.attachments = [one for one in parcel.attachments if one is not upload]
    if sheet:
        parcel.answer_file = upload
    else:
        parcel.attachments.insert(0, upload)


def _take_answers_from_report(desk: Desk, parcel: Parcel) -> None:
    """With no other answers, those of a report among the attachments are what the student means to hand in."""
    for upload in filter(is_report, parcel.attachments):
        with suppress(NoAnswers, NotTheirs):
            _add_report(desk, parcel, upload, desk.blank)
            return


def _add_typed(desk: Desk, parcel: Parcel, typed: AnswerForm) -> None:
    """They are read back from the file that will be kept, as marking will read them."""
    if len(typed.faults) > len(typed.values):
        raise InputError("student.mostly_unreadable", count=len(typed.faults), total=typed.count)
    desk.visit.marker.read_blind(desk.number, _as_sheet(desk, typed))
    parcel.answers = typed


def _as_sheet(desk: Desk, answers: AnswerForm) -> Sheet:
    return sheets_of(answers, answers.to_file("csv"), desk.names)[0]


def _join_working(desk: Desk, parcel: Parcel, answers: AnswerForm) -> None:
    """A working sheet goes with the answers, in whichever field it was chosen, provided that they can be read together."""
    if not parcel.working:
        parcel.working = next((one for one in parcel.attachments if _is_working_sheet(desk, one)), None)
        parcel.attachments = [one for one in parcel.attachments if one is not parcel.working]
    if parcel.working:
        sheet = _as_sheet(desk, answers)
        attach([own_sheet(answers, parcel.working, desk.names)], sheet)
        with located(parcel.working.name):
            desk.visit.marker.read_blind(desk.number, sheet)

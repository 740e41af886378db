"""What a hand-in would hold. Work that can't be marked is turned back here, for its form alone and never for its values."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from coursework.common.errors import InputError, Message, located
from coursework.grading.sheets.sheet import Sheet
from coursework.grading.sheets.working import attach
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
    require_attachment,
    sheets_of,
)

_TYPED_FILE = "answers.csv"


@dataclass
class Parcel:
    answers: AnswerForm | None = None
    """As they were read, from the fields or from `answer_file`."""
    answer_file: Upload | None = None
    working: Upload | None = None
    attachments: list[Upload] = field(default_factory=list)
    remarks: list[Message] = field(default_factory=list)
    """Why a file that was chosen for its answers is only attached."""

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


def of_scans(scans: Sequence[Upload]) -> Parcel:
    if len(scans) > MAX_ATTACHMENTS:
        raise InputError("term.web.many_scans", limit=MAX_ATTACHMENTS)
    for scan in scans:
        require_attachment(scan)
    return Parcel(attachments=list(scans))


def packed(desk: Desk, draft: Draft) -> Parcel:
    """Return the draft's parcel. A file of answers takes the place of typed ones, and any other file goes with them."""
    parcel = of_scans(draft.scans)
    typed = desk.form(draft.typed)
    if draft.sheet:
        _add_chosen_file(desk, parcel, draft.sheet, typed)
    elif not typed.count:
        _take_answers_from_report(desk, parcel)
    if not parcel.answers and typed.count:
        _add_typed(desk, parcel, typed)
    if not parcel.answers and not parcel.attachments:
        raise InputError("term.web.nothing")
    return parcel


def _add_chosen_file(desk: Desk, parcel: Parcel, upload: Upload, typed: AnswerForm) -> None:
    if scan_type(upload.data):
        require_attachment(upload)
        parcel.attachments.insert(0, upload)
        parcel.remarks.append(Message("student.scan_attached", name=upload.name))
    elif is_report(upload):
        _add_report(desk, parcel, upload, typed)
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
        desk.visit.marker.read_blind(desk.number, sheet)
        parcel.answers = desk.blank.with_answers_of(sheet)
    parcel.answer_file = upload


def _add_report(desk: Desk, parcel: Parcel, upload: Upload, typed: AnswerForm) -> None:
    """A report gives the answers if it has them. A few values in its text are not the answers, and it is then attached."""
    sheet = Sheet()
    try:
        sheet = own_sheet(desk.blank, upload, desk.names, to_keep=True)
        if not _has_most_answers(desk, sheet) and (typed.count or desk.visit.marker.is_working(desk.number, sheet)):
            raise InputError("student.few_answers")
        _add_answer_file(desk, parcel, upload, sheet)
    except InputError as error:
        if isinstance(error, NotTheirs) or (_has_most_answers(desk, sheet) and not typed.count):
            raise
        parcel.attachments.insert(0, upload)
        parcel.remarks.append(Message("student.report_attached", name=upload.name, cause=error.cause))


def _has_most_answers(desk: Desk, sheet: Sheet) -> bool:
    key = desk.blank.key
    return 2 * sum(map(key.asks, sheet.entries)) >= len(key.answers)


def _take_answers_from_report(desk: Desk, parcel: Parcel) -> None:
    """With no other answers, those of a report among the attachments are what the student means to hand in."""
    for upload in filter(is_report, parcel.attachments):
        with suppress(InputError):
            sheet = own_sheet(desk.blank, upload, desk.names, to_keep=True)
            if _has_most_answers(desk, sheet):
                _add_answer_file(desk, parcel, upload, sheet)
                parcel.attachments.remove(upload)
                return


def _add_typed(desk: Desk, parcel: Parcel, typed: AnswerForm) -> None:
    """They are read back from the file that will be kept, together with any working, as marking will read them."""
    if len(typed.faults) > len(typed.values):
        raise InputError("student.mostly_unreadable", count=len(typed.faults), total=typed.count)
    [sheet] = sheets_of(typed, typed.to_file("csv"), desk.names)
    if parcel.working:
        attach([own_sheet(typed, parcel.working, desk.names)], sheet)
    desk.visit.marker.read_blind(desk.number, sheet)
    parcel.answers = typed

"""One request to a student's page: who asks, their task's form, and the draft that the request goes on from."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from itertools import chain, count
from os.path import splitext

from coursework.common.errors import InputError
from coursework.term.names import Names
from coursework.web.forms import Form, Upload
from coursework.web.site import Visit
from coursework.web.student.answer_form import AnswerForm
from coursework.web.student.drafts import Draft, Drafts
from coursework.web.student.own_files import is_report
from coursework.web.student.visitor import Visitor


class Desk:
    """Making one solves the task, so it is made off the event loop."""

    def __init__(self, visit: Visit, visitor: Visitor) -> None:
        self.visit = visit
        self.visitor = visitor
        self.number = visitor.number
        self.names: Names = visit.term.names()
        self.blank = self.form({})
        self.drafts: Drafts = visit.request.app.state.drafts

    def form(self, fields: Mapping[str, str]) -> AnswerForm:
        return AnswerForm(self.visit.marker, self.number, fields)

    @property
    def _page(self) -> Hashable:
        return self.visit.course.name, self.visitor, self.blank.task.problem, tuple(self.blank.key.names)

    def keep(self, draft: Draft) -> str:
        return self.drafts.keep(draft, self._page, self.visitor.key or self.visit.address)

    def find(self, id: str) -> Draft | None:
        return self.drafts.find(id, self._page)

    def sent(self, posted: Form) -> Draft:
        """Return what the form holds, with the files that stay chosen from the draft which it shows."""
        earlier = self.find(posted.fields.get("draft", "")) or Draft()
        typed = self.form(posted.fields).typed
        scans = [scan for index, scan in enumerate(earlier.scans) if f"keep scan {index}" in posted.fields]
        draft = Draft(typed, posted.file("sheet"))
        if not draft.sheet and earlier.sheet and "keep sheet" in posted.fields:
            if not earlier.is_from_sheet or typed == earlier.typed:
                draft = replace(draft, sheet=earlier.sheet, is_from_sheet=earlier.is_from_sheet)
            elif self.visitor.key and is_report(earlier.sheet):
                # The fields were edited, so they hold the answers now. The report is still for people to read.
                scans.append(earlier.sheet)
        if self.visitor.key:
            scans += posted.files.get("scans", [])
        if earlier.marked and (earlier.typed, earlier.sheet) == (draft.typed, draft.sheet):
            # The check is of these very answers, so it need not be paid for again.
            draft = replace(draft, marked=earlier.marked, source=earlier.source)
        return replace(draft, scans=_each_once(scans, taken=draft.files))

    def require_kept_files(self, posted: Form) -> None:
        """Refuse a form that goes on with files which are no longer in memory, so that none is left out unawares."""
        earlier = self.find(posted.fields.get("draft", ""))
        if any(name.startswith("keep ") for name in posted.fields) and not (earlier and earlier.files):
            raise InputError("student.files_gone")


def _each_once(files: list[Upload], taken: list[Upload]) -> tuple[Upload, ...]:
    """Return the files that differ, under names that differ too. A phone may call every photo `image.jpg`."""
    names = {file.name for file in taken}
    named = []
    for file in {file.data: file for file in files}.values():
        stem, suffix = splitext(file.name)
        copies = chain([file.name], (f"{stem} {copy}{suffix}" for copy in count(2)))
        name = next(name for name in copies if name not in names)
        names.add(name)
        named.append(file._replace(name=name))
    return tuple(named)

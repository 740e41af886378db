"""The routes of the student's page: showing it, checking, adding a scan, and handing in."""

import asyncio
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from datetime import datetime
from functools import partial

from fastapi import APIRouter
from starlette.responses import HTMLResponse, Response

from coursework.common.errors import CannotWrite, InputError, Message
from coursework.common.times import now
from coursework.web.forms import Form, read_form
from coursework.web.refusals import Refusal, for_student
from coursework.web.site import Visit, Visiting, download
from coursework.web.student.answer_form import AnswerForm
from coursework.web.student.checking import checked, with_file_read
from coursework.web.student.desk import Desk
from coursework.web.student.drafts import Draft
from coursework.web.student.hand_in import Changed, accept, forecast, require_allowed
from coursework.web.student.page import confirmation_page, own_diagrams, student_page
from coursework.web.student.parcel import of_scans, packed
from coursework.web.student.visitor import HOLDER_LIMITS, OPEN_LIMITS, Visitor, holder, stranger

router = APIRouter()
Action = Callable[[Desk, Form, Draft], Response]
"""What a button does with the form that was posted, and with the draft that it holds."""


def _show(desk: Desk, draft: Draft) -> Response:
    """A browser cannot go back to the reply to a form, so it is sent on to the draft's address. A program gets the page."""
    id = desk.keep(draft)
    if "text/html" not in desk.visit.request.headers.get("accept", ""):
        return student_page(desk, draft, id)
    anchor = "scans" if draft.at_scans else "answers"
    return desk.visit.go_to(desk.visitor.route, anchor, **desk.visitor.query, check=id)


def _refused(desk: Desk, draft: Draft, error: InputError | Refusal) -> Response:
    """Whatever goes wrong, the typed answers stay on the page, and so does every file but the one at fault."""
    draft = replace(draft, at_scans=desk.visit.query.get("do") == "scan")
    if isinstance(error, Refusal):
        response = _show(desk, replace(draft, fault=error.message, status=error.status))
        response.headers.update(error.headers)
        return response
    if isinstance(error, CannotWrite):
        return _show(desk, replace(draft, fault=Message("term.web.not_stored", cause=error.cause), status=507))
    fault = for_student(error, [file.name for file in draft.files])
    if draft.sheet and draft.sheet.name in error.places:
        draft = replace(draft, sheet=None, is_from_sheet=False, marked=None)
    scans = tuple(scan for scan in draft.scans if scan.name not in error.places)
    return _show(desk, replace(draft, scans=scans, fault=fault, status=422))


def _act(visit: Visit, visitor: Visitor, posted: Form, action: Action) -> Response:
    desk = Desk(visit, visitor)
    draft = desk.sent(posted)
    try:
        desk.require_kept_files(posted)
        return action(desk, posted, draft)
    except (InputError, Refusal) as error:
        return _refused(desk, draft, error)


def _page(visit: Visit, visitor: Visitor) -> Response:
    desk = Desk(visit, visitor)
    id = visit.query.get("check", "")
    if not id:
        return student_page(desk)
    if draft := desk.find(id):
        return student_page(desk, draft, id)
    return student_page(desk, Draft(fault=Message("web.task.check_gone")))


def _check(desk: Desk, posted: Form, draft: Draft) -> Response:
    desk.visit.require_open("self_check")
    return _show(desk, checked(desk, draft))


def _save(suffix: str, desk: Desk, posted: Form, draft: Draft) -> Response:
    draft, _ = with_file_read(desk, draft)
    return download(f"{desk.number}.{suffix}", desk.form(draft.typed).to_file(suffix))


def _to_receipt(desk: Desk, receipt: str, **query: str) -> Response:
    return desk.visit.go_to("my", **desk.visitor.query, **query, receipt=receipt)


def _add_scans(arrived: datetime, desk: Desk, posted: Form, draft: Draft) -> Response:
    """The answers on the page are not sent with them, and stay there."""
    if not draft.scans:
        raise InputError("student.no_scans")
    kept = accept(desk, of_scans(desk, draft.scans), arrived)
    return _to_receipt(desk, kept.receipt, check=desk.keep(replace(draft, scans=())))


def _prepare(arrived: datetime, desk: Desk, posted: Form, draft: Draft) -> Response:
    parcel = packed(desk, draft)
    require_allowed(forecast(desk, parcel, arrived))
    if draft.sheet and parcel.answers and parcel.read_from and not any(draft.typed.values()):
        # Whoever goes back to mend an answer finds the rest in the fields.
        draft = replace(draft, typed=parcel.answers.typed, is_from_sheet=True)
    return desk.visit.go_to("my", **desk.visitor.query, confirm=desk.keep(draft))


def _confirmation(visit: Visit, visitor: Visitor) -> Response:
    desk = Desk(visit, visitor)
    id = visit.query["confirm"]
    draft = desk.find(id)
    if not draft:
        return student_page(desk, Draft(fault=Message("student.draft_gone")))
    if draft.receipt:
        return visit.page("confirmed", visitor=visitor, receipt=draft.receipt)
    try:
        ahead = forecast(desk, packed(desk, draft), now())
        require_allowed(ahead)
    except InputError as error:
        return _refused(desk, draft, error)
    return confirmation_page(desk, ahead, id)


def _confirm(arrived: datetime, desk: Desk, posted: Form, _: Draft) -> Response:
    id = posted.fields.get("draft", "")
    draft = desk.find(id)
    if not draft:
        return _show(desk, Draft(fault=Message("student.draft_gone"), status=410))
    if draft.receipt:
        return _to_receipt(desk, draft.receipt)
    try:
        kept = accept(desk, packed(desk, draft), arrived, posted.fields.get("shown", ""))
    except Changed:
        return desk.visit.go_to("my", **desk.visitor.query, confirm=id, changed=1)
    except InputError as error:
        return _refused(desk, draft, error)
    desk.drafts.note_receipt(id, kept.receipt)
    return _to_receipt(desk, kept.receipt)


def _hand_in(arrived: datetime, desk: Desk, posted: Form, draft: Draft) -> Response:
    """A program's post, which needs no confirmation."""
    return _to_receipt(desk, accept(desk, packed(desk, draft), arrived).receipt)


_STAMPED = {"scan": _add_scans, "prepare": _prepare, "confirm": _confirm, "": _hand_in}
"""The actions that need the instant at which their form arrived, by the `do` in their address."""


@router.get("/")
async def home(visit: Visiting) -> Response:
    return visit.page("home", number="")


@router.get("/task")
async def task(visit: Visiting) -> Response:
    try:
        return await visit.site.compute(_page, visit, stranger(visit))
    except InputError as error:
        return visit.page("home", 422, number=visit.query.get("number", ""), fault=for_student(error))


@router.post("/task")
async def check(visit: Visiting) -> Response:
    visitor = stranger(visit)
    posted = await read_form(visit.request, OPEN_LIMITS)
    limits = visit.course.settings.web
    rates: dict[Hashable, int] = {
        visit.address: limits.checks_per_address,
        (visit.address, visitor.number): limits.checks_per_student,
    }
    return await visit.site.compute(_act, visit, visitor, posted, _within_rates(visit, rates, _check))


def _within_rates(visit: Visit, rates: Mapping[Hashable, int], action: Action) -> Action:
    """Return the action, or, if requests come too often, one that says so on the student's page."""
    try:
        visit.site.rate.take(rates)
    except Refusal as refusal:
        return partial(_refuse, refusal)
    return action


def _refuse(refusal: Refusal, desk: Desk, posted: Form, draft: Draft) -> Response:
    return _refused(desk, draft, refusal)


@router.get("/my")
async def own_page(visit: Visiting) -> Response:
    show = _confirmation if "confirm" in visit.query else _page
    return await visit.site.compute(lambda: show(visit, holder(visit)))


@router.post("/my")
async def act(visit: Visiting) -> Response:
    # The link is looked up while the upload is read: a wait for the record must not make a hand-in later than it was.
    reading = asyncio.ensure_future(_upload(visit))
    try:
        visitor = await visit.site.take_hand_in(holder, visit)
    except BaseException:
        reading.cancel()
        await asyncio.gather(reading, return_exceptions=True)
        raise
    posted, arrived = await reading
    await visit.site.take_hand_in(visit.site.served.refresh)
    visit = Visit(visit.request)
    do = visit.query.get("do", "")
    rates: dict[Hashable, int] = {visitor.number: visit.course.settings.web.checks_per_student}
    if do == "check":
        return await visit.site.compute(_act, visit, visitor, posted, _within_rates(visit, rates, _check))
    if do not in _STAMPED:
        raise Refusal(404, "not_found")
    action: Action = partial(_STAMPED[do], arrived)
    if do != "confirm":  # Its draft has passed the limit, and a wait now could make it late.
        action = _within_rates(visit, rates, action)
    return await visit.site.take_hand_in(_act, visit, visitor, posted, action)


async def _upload(visit: Visit) -> tuple[Form, datetime]:
    """Return the form, and the instant at which the last of it arrived."""
    return await read_form(visit.request, HOLDER_LIMITS), now()


@router.api_route("/sheet.{suffix}", methods=["GET", "POST"])
async def sheet(visit: Visiting, suffix: str) -> Response:
    """The blank, or the same with the answers of the chosen file, or else with what was typed."""
    if suffix not in ("csv", "xlsx"):
        raise Refusal(404, "not_found")
    visitor = await visit.site.compute(holder if "key" in visit.query else stranger, visit)
    posted = await read_form(visit.request, visitor.limits)
    return await visit.site.compute(_act, visit, visitor, posted, partial(_save, suffix))


@router.post("/own-diagrams")
async def diagrams(visit: Visiting) -> Response:
    """The part of the page that follows the fields as they are typed."""
    number = stranger(visit).number
    posted = await read_form(visit.request)
    drawn = await visit.site.compute(lambda: own_diagrams(AnswerForm(visit.marker, number, posted.fields)))
    return HTMLResponse(drawn or "")

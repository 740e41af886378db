"""What the pages of a term's staff share: who may open them, who signs a decision, and how a form is acted on."""

import re
from collections.abc import Awaitable, Callable, Mapping, Sequence
from typing import Any
from urllib.parse import quote, unquote

from starlette.responses import Response

from coursework.common.errors import InputError, Message
from coursework.common.messages import Joined
from coursework.course.record_book import RecordBook
from coursework.term import deciding
from coursework.term.decisions import store
from coursework.term.decisions.decision import Decision
from coursework.term.history import what_it_says
from coursework.term.standing.assessment import Assessment
from coursework.web.forms import Form, Limits, read_form
from coursework.web.refusals import Refusal
from coursework.web.site import YEAR_SECONDS, Visit, Visiting

_LIMITS = Limits(file=10_000_000, body=10_000_000, parts=5000)
_LONGEST_FIELD = 20_000
"""A form lists all that its page showed of a student's history."""
_AUTHOR_COOKIE = "author"
Typed = Mapping[str, str]


async def staff_of_a_term(visit: Visiting) -> None:
    visit.site.access.require(visit.request)
    if not visit.course.assignment:
        raise Refusal(404, "not_found")


def author_of(visit: Visit, fields: Typed) -> str:
    """Return the name on the form, or else the one that was last given in this browser."""
    return fields.get("author", unquote(visit.request.cookies.get(_AUTHOR_COOKIE, "")))[: deciding.MAX_AUTHOR]


def _numbers_in(text: str) -> list[int]:
    """Return the decisions' ids in `7`, or in `7-9`, which stands for all that one button made."""
    ids = re.fullmatch("([0-9]{1,9})(?:-([0-9]{1,9}))?", text)
    if not ids:
        raise Refusal(404, "not_found")
    first = int(ids[1])
    return list(range(first, min(int(ids[2] or first), first + _LIMITS.parts) + 1))


def made(decisions: Sequence[Decision]) -> dict[str, str]:
    """Return the query with which the next page says what was done, and offers to undo it."""
    return {"made": f"{decisions[0].id}-{decisions[-1].id}"} if decisions else {}


def _still_in_force(visit: Visit, text: str) -> list[Decision]:
    ids = _numbers_in(text)
    if not ids:
        return []
    return [
        one.decision
        for one in store.stored(visit.term.record, "id BETWEEN ? AND ?", ids[0], ids[-1])
        if not one.withdrawal
    ]


def _just_done(visit: Visit) -> Message | None:
    decisions = _still_in_force(visit, visit.query["made"]) if "made" in visit.query else []
    if not decisions:
        return None
    first = decisions[0]
    if all(decision.number == first.number for decision in decisions):
        says = Joined("; ", [what_it_says(decision, visit.course) for decision in decisions])
        return Message("staff.done", number=first.number, says=says)
    if first.status == "released":
        return Message("staff.done_releasing", count=len(decisions))
    return Message("staff.done_for_many", count=len(decisions), says=what_it_says(first, visit.course))


def staff_page(visit: Visit, template: str, fault: Message | None, typed: Typed | None, **context: Any) -> Response:
    return visit.page(
        template,
        422 if fault else 200,
        mark=visit.site.access.form_mark,
        fault=fault,
        parts=visit.course.parts,
        typed=typed or {},
        author=author_of(visit, typed or {}),
        done=_just_done(visit),
        made=visit.query.get("made", ""),
        **context,
    )


async def posted(
    visit: Visit,
    act: Callable[[Visit, Form], Response],
    page: Callable[..., Response],
    run: Callable[..., Awaitable[Response]],
) -> Response:
    """Act on the form, or show the page again with its fault and its typing. `run` is the site's queue for work of that size."""
    form = await read_form(visit.request, _LIMITS, _LONGEST_FIELD)
    visit.site.access.require_mark(form)
    try:
        response = await run(act, visit, form)
    except InputError as error:
        return await run(page, visit, error.message, form.fields)
    if "author" in form.fields:
        response.set_cookie(_AUTHOR_COOKIE, quote(author_of(visit, form.fields)), max_age=YEAR_SECONDS, httponly=True)
    return response


def decide(visit: Visit, form: Form, decisions: Sequence[tuple[Assessment, Mapping[str, str]]]) -> list[Decision]:
    return deciding.decide(visit.term, visit.marker, decisions, author_of(visit, form.fields))


def withdraw(visit: Visit, form: Form, ids: Sequence[int]) -> None:
    deciding.withdraw(visit.term, visit.markers, ids, author_of(visit, form.fields))


def undo(visit: Visit, form: Form) -> None:
    """Withdraw what the form's `withdraw` names. Of several, any that are withdrawn already are passed over."""
    text = form.fields["withdraw"]
    withdraw(visit, form, [decision.id for decision in _still_in_force(visit, text)] or _numbers_in(text)[:1])


def student_named(visit: Visit, typed: str | None = None) -> Assessment:
    """Return the work of the student whose number is typed, or else is in the address."""
    people = visit.term.people()
    number = people.names.number(RecordBook.parse(visit.query.get("number", "") if typed is None else typed))
    assessment = visit.term.assessment(visit.marker, number)
    is_known = not people.roster or number in people.listed or number in people.dropped
    if not is_known and (typed is not None or not assessment.submissions):
        raise InputError("errors.roster.absent", number=number)
    return assessment

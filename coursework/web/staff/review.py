"""The one list of all that needs a person, and the way from each of its cases to the next."""

from fastapi import APIRouter, Depends
from starlette.responses import Response

from coursework.common.errors import Message
from coursework.term.register import register_of
from coursework.term.to_do import Item, next_after, to_do
from coursework.web.lti.desk import overview
from coursework.web.site import Visit, Visiting
from coursework.web.staff.acting import staff_of_a_term, staff_page
from coursework.web.staff.files import file_query

router = APIRouter(dependencies=[Depends(staff_of_a_term)])


def _target(visit: Visit, item: Item) -> tuple[str, dict[str, str]]:
    """Return the route and the query of the page on which a case is settled."""
    folder = visit.work_link(item.work)
    if item.file:
        return f"{folder}file", file_query(item.file)
    assert item.student
    return f"{folder}student", {"number": str(item.student.record_book)}


def troubles(visit: Visit, items: list[Item]) -> list[Message]:
    """Return the faults that must be mended in the course's own files."""
    faults = [item.questions[0] for item in items if not item.work]
    if stale := visit.site.served.fault:
        faults.insert(0, Message("term.web.stale", cause=stale))
    return faults


def _review_page(visit: Visit) -> Response:
    register = register_of(visit.term, visit.markers)
    items = to_do(register)
    cases = []
    for item in items:
        if item.work:
            route, query = _target(visit, item)
            cases.append((item, visit.link(route, **query)))
    dismissed = []
    for work, marks in register.marks.items():
        route = f"{visit.work_link(work)}file"
        dismissed += [(work, file, visit.link(route, **file_query(file))) for file in marks.dismissed]
    lti = overview(visit, []) or {}
    return staff_page(
        visit,
        "review",
        None,
        None,
        troubles=troubles(visit, items),
        cases=cases,
        dismissed=dismissed,
        in_moodle=any(lti.get(trouble) for trouble in ("fault", "unmatched", "due")),
    )


def _go_on(visit: Visit) -> Response:
    item = next_after(register_of(visit.term, visit.markers), visit.course.name, visit.query.get("after", ""))
    if not item:
        return visit.go_to("review")
    route, query = _target(visit, item)
    return visit.go_to(route, "", **query)


@router.get("/review")
async def review(visit: Visiting) -> Response:
    return await visit.site.mark_class(_review_page, visit)


@router.get("/next")
async def go_on(visit: Visiting) -> Response:
    """The next case is looked for when it is asked for, so one that another assistant has just settled is passed over."""
    return await visit.site.mark_class(_go_on, visit)

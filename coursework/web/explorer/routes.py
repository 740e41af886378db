"""The explorer's routes: any beam's four diagrams, with a finite-difference solution over them."""

from fastapi import APIRouter, Depends
from starlette.responses import Response

from coursework.common.errors import InputError, Message
from coursework.common.wording import Words, unit
from coursework.documents.document import Document
from coursework.topics import get_topic
from coursework.topics.conventions import in_conventions
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.foundation_beam.report.exploring import write_exploration
from coursework.web.documents import problem_report_file
from coursework.web.explorer.state import ENDS, KINDS, MAX_ROWS, State, to_toml
from coursework.web.printer import REPORT_COST
from coursework.web.site import Visit, Visiting, blocks_html, download

MAX_REDUCED_LENGTH = 200.0
"""The greatest αl that the explorer takes."""


async def _open(visit: Visiting) -> None:
    visit.require_open("explorer")


router = APIRouter(dependencies=[Depends(_open)])


def _labelled(place: Message | str, words: Words) -> Message | str:
    """Return a fault's place with a problem file's keys called as the form calls them."""
    if isinstance(place, str):
        return Message(f"web.key.{place}") if words.has(f"web.key.{place}") else place
    # The place of a list's item names that list in its gap `key`.
    list_key = place.values.get("key")
    if isinstance(list_key, Message | str):
        return Message(place.key, **place.values | {"key": _labelled(list_key, words)})
    return place


def _state(visit: Visit) -> State:
    return State.of(visit.query, visit.words.language)


def _read(visit: Visit, state: State) -> tuple[dict[str, object], BeamProblem]:
    """Return the keys of the problem file that the form spells, and its problem."""
    keys = state.problem_keys()
    problem: BeamProblem = visit.course.read_problem(keys).problem
    if problem.beam.alpha_l > MAX_REDUCED_LENGTH:
        raise InputError("web.explorer.too_long", limit=MAX_REDUCED_LENGTH)
    return keys, problem


def _page(visit: Visit, template: str) -> Response:
    conventions = visit.marker.course.settings.conventions.chosen
    words = in_conventions(visit.words, conventions, get_topic("foundation-beam").solver)
    state = _state(visit)
    document = Document(words)
    fault = None
    field = ""
    try:
        steps = state.steps()
        _, problem = _read(visit, state)
        write_exploration(problem, steps, document)
    except InputError as error:
        field = state.field_of(error)
        error.places = [_labelled(place, visit.words) for place in error.places]
        fault = error.message
    choices = {
        "ends": ENDS,
        "kinds": {kind: unit(name) for kind, name in KINDS.items()},
        "most": MAX_ROWS,
        "faulty": field,
    }
    status = 422 if fault else 200
    return visit.page(template, status, state=state, view=blocks_html(document), fault=fault, **choices)


@router.get("/explorer")
async def explorer(visit: Visiting) -> Response:
    return await visit.site.compute(_page, visit, "explorer")


@router.get("/explorer-view")
async def view(visit: Visiting) -> Response:
    """The part of the page that follows the form."""
    return await visit.site.compute(_page, visit, "explorer-view")


@router.get("/beam.toml")
async def problem_file(visit: Visiting) -> Response:
    try:
        keys, _ = await visit.site.compute(_read, visit, _state(visit))
    except InputError:
        return await explorer(visit)  # It names the fault beside its field.
    return download("beam.toml", to_toml(keys).encode())


@router.get("/beam.pdf")
async def report(visit: Visiting) -> Response:
    state = _state(visit)
    try:
        keys, problem = await visit.site.compute(_read, visit, state)
        steps = state.steps()
    except InputError:
        return await explorer(visit)
    step = problem.beam.length / steps if steps else None
    name, data = await visit.site.printer.run(2 * REPORT_COST, problem_report_file, visit.course, keys, step)
    return download(name, data)

"""What the routes share: the server's state, and one request's language and replies."""

import asyncio
import mimetypes
import re
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime
from typing import Annotated, TypeVar
from urllib.parse import quote, urlencode

from fastapi import Depends
from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from coursework.common.errors import InputError
from coursework.common.files import safe_name
from coursework.common.times import Deadline, last_moment
from coursework.common.wording import LANGUAGES, Words
from coursework.course.course import Course
from coursework.documents.document import Document
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.grading.marker import Marker
from coursework.term.secrecy import may_have_solutions, shows_every_solution
from coursework.term.term import Term
from coursework.web.access import Access
from coursework.web.background import Background
from coursework.web.printer import Printer
from coursework.web.rate import RateLimit
from coursework.web.refusals import Refusal, busy
from coursework.web.served import Served

Made = TypeVar("Made")
MAX_WAITING = 500
"""So many requests may wait in one lane. The next is told to try again."""
PARTS = ("solutions", "explorer", "self_check", "example")
LANGUAGE_COOKIE = "language"
YEAR_SECONDS = 365 * 86400
_IN_EVERY_WORK = ("task", "solution", "example", "my", "staff", "register", "student", "by-hand")
_OF_A_JOB = ("job", "feedback", "grade", "assign", "add")
_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "toml": "application/toml; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class _Lane:
    """Threads for one kind of work, with a bound on its queue."""

    def __init__(self, threads: int) -> None:
        self._threads = ThreadPoolExecutor(threads)
        self._waiting = 0

    async def run(self, work: Callable[..., Made], *arguments: object) -> Made:
        if self._waiting >= MAX_WAITING:
            raise busy()
        self._waiting += 1
        try:
            return await asyncio.wrap_future(self._threads.submit(work, *arguments))
        finally:
            self._waiting -= 1

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)


class Site:
    def __init__(self, course: Course, token: str, address: str = "") -> None:
        self.address = address
        """The one on which the server is listening, where that is known."""
        self.access = Access(token)
        self.served = Served(course)
        self.printer = Printer()
        self.background = Background()
        self.rate = RateLimit()
        self.deciding = threading.Lock()
        """Held from the test that a staff form is not stale until its decision is recorded."""
        # The work is Python, so more threads would only take turns. Each kind has its own, so that none queues behind another.
        self._pages = _Lane(2)
        self._classes = _Lane(1)
        self._hand_ins = _Lane(4)

    @property
    def course(self) -> Course:
        return self.served.loaded.course

    @property
    def term(self) -> Term:
        return self.served.loaded.term

    def is_open(self, part: str, work: Course) -> bool:
        """Whether students may use this one of `PARTS`. One task's solution may stay closed after the work's have opened."""
        web = work.settings.web
        if not getattr(web, part):
            return False
        if part == "self_check":
            return True
        try:
            if part == "solutions":
                return may_have_solutions(self.term, work)
            if part == "example":
                return not (web.solutions and shows_every_solution(self.term, work))
            # The explorer would solve anyone's task, so it is closed while any solution is.
            return web.solutions and all(shows_every_solution(self.term, one) for one in work.works)
        except InputError:
            return False  # The record can't be read, and the page that says so asks this too.

    async def compute(self, work: Callable[..., Made], *arguments: object) -> Made:
        """Do a page's work off the event loop."""
        return await self._pages.run(work, *arguments)

    async def mark_class(self, work: Callable[..., Made], *arguments: object) -> Made:
        """Do work that may mark a whole class. One runs at a time, so the next finds the marks ready."""
        return await self._classes.run(work, *arguments)

    async def take_hand_in(self, work: Callable[..., Made], *arguments: object) -> Made:
        return await self._hand_ins.run(work, *arguments)

    def close(self) -> None:
        self.background.close()
        self.printer.close()
        for lane in (self._pages, self._classes, self._hand_ins):
            lane.close()


def link(route: str, /, **query: object) -> str:
    return f"{route}?{urlencode(query)}" if query else route


def blocks_html(document: Document) -> Markup:
    return Markup(render("blocks.html", document.words, blocks=blocks_of(document)))


def _language_of(request: Request, course: Course) -> str:
    """Return the first language that we have of: the address's, the cookie's, the course's and the browser's."""
    accepted = request.headers.get("accept-language", "").lower()
    wishes = [
        request.query_params.get("lang"),
        request.cookies.get(LANGUAGE_COOKIE),
        course.settings.language,
        *re.findall(r"(?:^|,)\s*([a-z]+)", accepted),
    ]
    for wish in wishes:
        if wish in LANGUAGES:
            return wish
    return course.words.language


class Visit:
    """One request, with the assignment that it is about in the visitor's language."""

    def __init__(self, request: Request, work: str = "") -> None:
        """`work` takes the place of the assignment that the address names."""
        self.request = request
        self.query = request.query_params
        self.site: Site = request.app.state.site
        language = _language_of(request, self.site.course)
        loaded = self.site.served.loaded
        self.term: Term = loaded.term
        self.markers = loaded.markers(language)
        self.marker: Marker = loaded.marker(work or request.scope.get("work") or loaded.course.name, language)
        self.course = self.marker.course
        self.words: Words = self.course.words

    @property
    def is_staff(self) -> bool:
        return self.site.access.admits(self.request)

    @property
    def address(self) -> str:
        """The network address that the request came from."""
        return self.request.client.host if self.request.client else ""

    @property
    def root(self) -> str:
        """The way from this page to the folder of the server's first page."""
        return "../../" if self.request.scope.get("work") else ""

    @property
    def carried(self) -> dict[str, str]:
        """What every link adds to its address: the chosen language, while no cookie holds it, as in Moodle's frame."""
        language = self.words.language
        is_kept = self.request.cookies.get(LANGUAGE_COOKIE) == language
        return {"lang": language} if self.query.get("lang") == language and not is_kept else {}

    def link(self, route: str, /, **query: object) -> str:
        return link(route, **query | self.carried)

    def go_to(self, route: str, anchor: str = "", /, **query: object) -> Response:
        return RedirectResponse(self.link(route, **query) + (anchor and f"#{anchor}"), 303)

    def require_open(self, part: str) -> None:
        if not self.site.is_open(part, self.course):
            raise Refusal(403, f"closed_{part}")

    def work_link(self, name: str) -> str:
        """Return the folder of an assignment's pages, from this page."""
        if self.request.scope.get("work"):
            return f"../{quote(name)}/"
        return f"work/{quote(name)}/"

    def _here(self) -> str:
        """Return this page's link in another assignment's folder, or else the nearest that has a like there."""
        route = self.request.scope["path"].rpartition("/")[2]
        query = {name: self.query[name] for name in ("number", "key") if name in self.query}
        if route in _IN_EVERY_WORK:
            return self.link(route, **query)
        return self.link("staff" if route in _OF_A_JOB else "")

    def moment(self, when: date) -> str:
        if isinstance(when, datetime):
            return self.words.moment(last_moment(when, self.course.zone), self.course.zone)
        return self.words.day(when)

    def deadline(self, deadline: Deadline) -> str:
        """Return even a whole day with its last minute and its zone, as a receipt has it."""
        return self.words.deadline(last_moment(deadline, self.course.zone), self.course.zone)

    def page(self, template: str, status: int = 200, /, **context: object) -> Response:
        """Reply with a page. It gets no more of the settings than a title needs."""
        other = next(language for language in LANGUAGES if language != self.words.language)
        query = [(name, value) for name, value in self.query.multi_items() if name not in ("lang", "token")]
        frame = {
            "course": self.course.settings.model_dump(include={"university", "department", "discipline"}),
            "topic": self.course.title,
            "open": {part: self.site.is_open(part, self.course) for part in PARTS},
            "work": self.course.name,
            "works": [work.name for work in self.course.works if work.assignment],
            "titles": {work.name: work.distinct_title for work in self.course.works},
            "staff_home": "register" if self.course.assignment and self.is_staff else "staff",
            "carried": self.carried,
            "root": self.root,
            "work_link": self.work_link,
            "here": self._here(),
            "moment": self.moment,
            "deadline": self.deadline,
            "local": lambda time: time.astimezone(self.course.zone),
            "zone": str(self.course.zone),
            "other": {"language": other, "link": "?" + urlencode([*query, ("lang", other)])},
            "fault": None,
        }
        html = render(f"web/{template}.html", self.words, link=self.link, **frame | context)
        response = HTMLResponse(html, status)
        if self.query.get("lang") in LANGUAGES:
            # For the whole host: a cookie with no path would hold in one assignment's folder alone.
            response.set_cookie(LANGUAGE_COOKIE, self.words.language, max_age=YEAR_SECONDS, path="/")
        return response


async def _visit(request: Request) -> Visit:
    return Visit(request)


Visiting = Annotated[Visit, Depends(_visit)]


def go_to(route: str, /, **query: object) -> Response:
    return RedirectResponse(link(route, **query), 303)


def download(name: str, data: bytes) -> Response:
    stem, _, suffix = name.rpartition(".")
    name = f"{safe_name(stem)}.{suffix}"
    plain = re.sub(r"[^A-Za-z0-9._-]", "_", name)
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"
    kind = _TYPES.get(suffix) or mimetypes.guess_type(plain)[0]
    return Response(data, headers={"Content-Disposition": disposition}, media_type=kind)

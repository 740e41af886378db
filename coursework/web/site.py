"""What the routes share: the server's state, and one request's language and replies."""

import asyncio
import mimetypes
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime
from typing import Annotated, TypeVar
from urllib.parse import quote, urlencode

from fastapi import Depends
from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from coursework.common.files import safe_name
from coursework.common.wording import LANGUAGES, Words
from coursework.course.course import Course
from coursework.documents.document import Document
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.grading.marker import Marker
from coursework.web.access import Access
from coursework.web.background import Background
from coursework.web.check_limit import CheckLimit
from coursework.web.printer import Printer
from coursework.web.rate import RateLimit
from coursework.web.refusals import Refusal, busy
from coursework.web.term_marks import TermMarks

Made = TypeVar("Made")
MAX_WAITING = 500
PARTS = ("solutions", "explorer", "self_check", "example")
LANGUAGE_COOKIE = "language"
_IN_EVERY_WORK = ("task", "solution", "example", "my", "staff", "register", "student", "by-hand")
_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "toml": "application/toml; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Site:
    def __init__(self, course: Course, token: str) -> None:
        self.course, self.access = course, Access(token)
        self._markers = {
            (work.name, language): Marker(work.in_language(language)) for work in course.works for language in LANGUAGES
        }
        self.marks, self.check_limit = TermMarks(course), CheckLimit(course)
        self.printer, self.background, self.rate = Printer(), Background(), RateLimit()
        # The work is Python, so more threads would only take turns.
        self._threads, self._waiting = ThreadPoolExecutor(2), 0

    def marker(self, work: str, language: str) -> Marker:
        return self._markers[work, language]

    def is_open(self, part: str, work: Course) -> bool:
        """One of `PARTS`. The explorer would solve anyone's task, so it is closed while any solutions are."""
        web = work.settings.web
        shown = [web.solutions and w.settings.reveals_answers() for w in (work.works if part == "explorer" else [work])]
        wanted = {"solutions": all(shown), "explorer": all(shown), "example": not all(shown), "self_check": True}
        return bool(getattr(web, part)) and wanted[part]

    async def compute(self, work: Callable[..., Made], *arguments: object) -> Made:
        """Off the event loop."""
        if self._waiting >= MAX_WAITING:
            raise busy()
        self._waiting += 1
        try:
            return await asyncio.wrap_future(self._threads.submit(work, *arguments))
        finally:
            self._waiting -= 1

    def close(self) -> None:
        self.background.close()
        self.printer.close()
        self._threads.shutdown(cancel_futures=True)


def link(route: str, /, **query: object) -> str:
    return f"{route}?{urlencode(query)}" if query else route


def blocks_html(document: Document) -> Markup:
    return Markup(render("blocks.html", document.words, blocks=blocks_of(document)))


class Visit:
    def __init__(self, request: Request) -> None:
        self.request, self.query = request, request.query_params
        self.site: Site = request.app.state.site
        browser = re.findall(r"(?:^|,)\s*([a-z]+)", request.headers.get("accept-language", "").lower())
        wishes = [self.query.get("lang"), request.cookies.get(LANGUAGE_COOKIE), self.site.course.settings.language]
        language = next((w for w in (*wishes, *browser) if w in LANGUAGES), self.site.course.words.language)
        self.marker = self.site.marker(request.scope.get("work") or self.site.course.name, language)
        self.course = self.marker.course
        self.words: Words = self.course.words

    def require_open(self, part: str) -> None:
        if not self.site.is_open(part, self.course):
            raise Refusal(403, f"closed_{part}")

    def work_link(self, name: str) -> str:
        """The folder of an assignment's pages, from this page."""
        return f"../{quote(name)}/" if self.request.scope.get("work") else f"work/{quote(name)}/"

    def _here(self) -> str:
        """This page in another assignment's folder. A result or a refusal has no like there."""
        route = self.request.scope["path"].rpartition("/")[2]
        query = {name: self.query[name] for name in ("number", "key") if name in self.query}
        return link(route, **query) if route in _IN_EVERY_WORK else ""

    def moment(self, when: date) -> str:
        return self.words.day(when) + (f" {when:%H:%M:%S}" if isinstance(when, datetime) else "")

    def page(self, template: str, status: int = 200, /, **context: object) -> Response:
        """Pages get no more of the settings than a title needs."""
        other = next(language for language in LANGUAGES if language != self.words.language)
        query = [(name, value) for name, value in self.query.multi_items() if name not in ("lang", "token")]
        frame = {
            "course": self.course.settings.model_dump(include={"university", "department", "discipline"}),
            "topic": self.course.title,
            "open": {part: self.site.is_open(part, self.course) for part in PARTS},
            "work": self.course.name,
            "works": [work.name for work in self.course.works if work.assignment],
            "work_link": self.work_link,
            "here": self._here(),
            "moment": self.moment,
            "other": {"language": other, "link": "?" + urlencode([*query, ("lang", other)])},
            "fault": None,
        }
        response = HTMLResponse(render(f"web/{template}.html", self.words, link=link, **frame | context), status)
        if self.query.get("lang") in LANGUAGES:
            response.set_cookie(LANGUAGE_COOKIE, self.words.language, max_age=365 * 86400, path=None)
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

"""The application: its routes, its assets, its headers and its error pages."""

import asyncio
import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from functools import lru_cache

from fastapi import APIRouter, FastAPI
from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from coursework.common.errors import InputError
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.documents.drawing.fonts import font_faces
from coursework.documents.pages import render
from coursework.web.access import NotSignedIn
from coursework.web.explorer import routes as explorer_routes
from coursework.web.lti import desk, routes
from coursework.web.lti.tool import Tool
from coursework.web.refusals import Refusal, for_student
from coursework.web.served import Served
from coursework.web.site import Site, Visit, Visiting
from coursework.web.staff import by_hand, files, register, review, student_work
from coursework.web.staff import desk as staff_desk
from coursework.web.student import papers
from coursework.web.student import routes as student_routes
from coursework.web.student.drafts import Drafts

_HEADERS = {
    # Drawings and table columns carry style attributes.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "font-src data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_ASSETS = {
    "style.css": "text/css",
    "fonts.css": "text/css",
    "student.css": "text/css",
    "staff.css": "text/css",
    "page.js": "text/javascript",
    "student.js": "text/javascript",
    "by-hand.js": "text/javascript",
    "explorer.js": "text/javascript",
}
_SWEEP_SECONDS = 60
_assets = APIRouter()


@lru_cache(maxsize=32)
def _asset(name: str, words: Words) -> str:
    if name == "fonts.css":
        return font_faces(embedded=True)
    return render(f"web/{name}", words)


@_assets.get("/assets/{name}")
async def asset(visit: Visiting, name: str) -> Response:
    if name not in _ASSETS:
        raise Refusal(404, "not_found")
    text = await visit.site.compute(_asset, name, visit.site.course.words)
    return Response(text, media_type=_ASSETS[name], headers={"Cache-Control": "max-age=3600"})


class _WithHeaders:
    """Adds our headers to every reply. Only the course's platform may frame a page, or be sent a form."""

    def __init__(self, app: ASGIApp, platform: str) -> None:
        self.app = app
        policy = _HEADERS["Content-Security-Policy"]
        if platform:
            policy = policy.replace("frame-ancestors 'none'", f"frame-ancestors {platform}")
            policy = policy.replace("form-action 'self'", f"form-action 'self' {platform}")
        self.headers = _HEADERS | {"Content-Security-Policy": policy}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in self.headers.items():
                    headers.setdefault(name, value)
            await send(message)

        await self.app(scope, receive, send_with_headers)


class _InWork:
    """`/work/NAME/task` is `/task` for that assignment. Links are relative, so they stay in its folder."""

    def __init__(self, app: ASGIApp, served: Served) -> None:
        self.app = app
        self.served = served

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            await self._refresh(scope)
        parts = re.fullmatch("/work/([^/]+)(/[^/]*|/assets/[^/]+)", scope.get("path", ""))
        if parts and (work := self.served.loaded.work_named(parts[1])):
            scope.update(work=work, path=parts[2])
        await self.app(scope, receive, send)

    async def _refresh(self, scope: Scope) -> None:
        """Read the course again if its files have changed."""
        # A hand-in is stamped first, and only then waits for the course to be read again.
        is_hand_in = scope["method"] == "POST" and scope["path"].endswith("/my")
        if not is_hand_in and self.served.is_stale:
            await asyncio.to_thread(self.served.refresh)


async def _error_page(request: Request, error: Exception) -> Response:
    visit = Visit(request)
    if isinstance(error, InputError):
        return visit.page("error", 422, fault=error.message if visit.is_staff else for_student(error), retry=False)
    if isinstance(error, NotSignedIn):
        return visit.page("sign-in", error.status, fault=error.message)
    if isinstance(error, HTTPException):
        refusal = Refusal(error.status_code, "not_found")
    elif isinstance(error, Refusal):
        refusal = error
    else:
        refusal = Refusal(500, "failed")
    retry = bool(refusal.retry) and request.method == "GET"
    response = visit.page("error", refusal.status, fault=refusal.message, retry=retry)
    response.headers.update(refusal.headers)
    return response


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    site: Site = app.state.site

    async def sweep() -> None:
        while True:
            await asyncio.sleep(_SWEEP_SECONDS)
            site.background.kept()
            app.state.drafts.drop_old()
            # Files that staff have put in the folder get their times now, and not after somebody has copied it.
            with suppress(InputError, Refusal):
                await site.mark_class(site.term.take_in)

    sweeper = asyncio.create_task(sweep())
    if tool := app.state.tool:
        tool.courier.start()
    yield
    if tool:
        tool.courier.stop()
    sweeper.cancel()
    site.close()


def create_app(course: Course, token: str, address: str = "") -> FastAPI:
    """`address` is the one on which the server is listening."""
    # FastAPI's own documentation pages load scripts from other sites.
    app = FastAPI(openapi_url=None, lifespan=_lifespan, redirect_slashes=False)
    app.state.site = Site(course, token, address)
    app.state.drafts = Drafts()
    lti = course.settings.lti
    app.state.tool = None
    # A read-only course could not keep who is who, nor what it has sent. Its own pages are still served.
    if lti and not app.state.site.term.read_only:
        app.state.tool = Tool(app.state.site, lti)
    for pages in (student_routes, papers, explorer_routes, routes, desk):
        app.include_router(pages.router)
    for pages in (staff_desk, register, review, student_work, by_hand, files):
        app.include_router(pages.router)
    app.include_router(staff_desk.door)
    app.include_router(_assets)
    for kind in (InputError, Refusal, HTTPException, Exception):
        app.add_exception_handler(kind, _error_page)
    app.add_middleware(_InWork, served=app.state.site.served)
    platform = " ".join(lti.origins) if lti else ""
    app.add_middleware(_WithHeaders, platform=platform)
    return app

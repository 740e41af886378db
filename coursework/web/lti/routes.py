"""The way in from the platform: the login, the launch, and where each person lands."""

import asyncio
import secrets
from urllib.parse import quote, urlencode

from fastapi import APIRouter
from starlette.responses import JSONResponse, RedirectResponse, Response

from coursework.course.course import Course
from coursework.web.forms import MAX_PLAIN_BYTES, read_form
from coursework.web.lti.courier import FULL_SCORE
from coursework.web.lti.launch import CLAIM, LINKING, VERSION, Launch, read_launch, require
from coursework.web.lti.people import admit
from coursework.web.lti.tickets import SECONDS
from coursework.web.lti.tool import tool_of
from coursework.web.refusals import Refusal
from coursework.web.site import Visit, Visiting, go_to, link

router = APIRouter()
_HINTS = ("login_hint", "lti_message_hint")
_MAX_HINT = 4000


def _bind(response: Response, state: str, secret: str) -> None:
    """Tie a login to this browser by a cookie. An empty secret removes it."""
    age = SECONDS if secret else 0
    # A partitioned cookie is kept in a frame where other third-party cookies are not.
    cookie = f"lti-{state}={secret}; Max-Age={age}; Secure; HttpOnly; SameSite=None; Partitioned"
    response.headers.append("set-cookie", cookie)


def _same_browser(visit: Visit, state: str, login: dict[str, str]) -> bool:
    cookie = visit.request.cookies.get(f"lti-{state}", "")
    return secrets.compare_digest(cookie.encode(), login["browser"].encode())


@router.get("/lti-keys")
async def keys(visit: Visiting) -> Response:
    return JSONResponse(tool_of(visit).signer.key_set())


@router.api_route("/lti-login", methods=["GET", "POST"])
async def log_in(visit: Visiting) -> Response:
    tool = tool_of(visit)
    form = await read_form(visit.request, longest=_MAX_HINT)
    given = {**visit.query, **form.fields}
    require(given.get("iss") == tool.settings.issuer, "iss")
    require(given.get("client_id", tool.settings.client_id) == tool.settings.client_id, "client_id")
    require(given.get("login_hint"), "login_hint")
    login = {name: given[name][:_MAX_HINT] for name in _HINTS if name in given}
    login |= {"nonce": secrets.token_hex(16), "browser": secrets.token_hex(16)}
    state = tool.logins.give(login)
    response = go_to("lti-continue", state=state)
    _bind(response, state, login["browser"])
    return response


@router.get("/lti-continue")
async def go_on(visit: Visiting) -> Response:
    """The cookie is tried before the platform is asked, since Moodle answers each hint only once."""
    tool = tool_of(visit)
    state = visit.query.get("state", "")
    login = tool.logins.look(state)
    if not login:
        raise Refusal(403, "lti_launch", check="state")
    hints = {name: login[name] for name in _HINTS if name in login}
    if not _same_browser(visit, state, login):
        return visit.page("lti-window", target=link("lti-login", iss=tool.settings.issuer, **hints), staff=False)
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": tool.settings.client_id,
        "redirect_uri": tool.target,
        "state": state,
        "nonce": login["nonce"],
        **hints,
    }
    separator = "&" if "?" in tool.settings.login else "?"
    return RedirectResponse(tool.settings.login + separator + urlencode(query), 303)


def _choice(visit: Visit, launch: Launch, work: Course) -> dict[str, object]:
    """Return an assignment's title, and the signed reply that picks it."""
    tool = tool_of(visit)
    title = f"{work.name}: {visit.words.say(work.title)}"
    item = {
        "type": "ltiResourceLink",
        "title": title,
        "url": tool.target,
        "custom": {"assignment": work.name},
        "lineItem": {"scoreMaximum": FULL_SCORE, "label": title, "resourceId": work.name},
    }
    claims: dict[str, object] = {
        "iss": tool.settings.client_id,
        "aud": tool.settings.issuer,
        "nonce": secrets.token_hex(16),
        CLAIM + "deployment_id": tool.settings.deployment_id,
        CLAIM + "message_type": "LtiDeepLinkingResponse",
        CLAIM + "version": VERSION,
        LINKING + "content_items": [item],
    }
    if launch.return_data:
        claims[LINKING + "data"] = launch.return_data
    return {"title": title, "token": tool.signer.sign(claims, SECONDS)}


def _sign_in(visit: Visit, work: str) -> Response:
    response = go_to(f"work/{quote(work)}/register")
    visit.site.access.sign_in(visit.request, response)
    return response


def _launched_work(visit: Visit, launch: Launch) -> Course | None:
    """Return the assignment that a launch names. A course's only assignment need not be named."""
    works = visit.site.course.works
    wanted = visit.site.served.loaded.work_named(launch.assignment)
    if len(works) == 1 and not launch.assignment:
        return works[0]
    return next((work for work in works if work.name == wanted), None)


async def _land(visit: Visit, launch: Launch) -> Response:
    """Send staff to the choice of an assignment or to the register, and a student to their own page."""
    tool = tool_of(visit)
    if launch.return_to:
        choices = await visit.site.compute(lambda: [_choice(visit, launch, work) for work in visit.course.works])
        return visit.page("lti-pick", target=launch.return_to, choices=choices)
    work = _launched_work(visit, launch)
    if launch.is_staff:
        name = (work or visit.site.course.works[0]).name
        if visit.request.headers.get("sec-fetch-dest", "document") == "document":
            return _sign_in(visit, name)
        # The staff's cookie does not hold in another site's frame.
        ticket = tool.staff_tickets.give(name)
        return visit.page("lti-window", target=link("lti-staff", ticket=ticket), staff=True)
    if not work:
        raise Refusal(404, "lti_no_work")
    key = await visit.site.compute(admit, tool.ledger, visit.term, work, launch)
    return go_to(f"work/{quote(work.name)}/my", key=key)


@router.api_route("/lti-launch", methods=["GET", "POST"])
async def arrive(visit: Visiting) -> Response:
    tool = tool_of(visit)
    form = await read_form(visit.request, longest=MAX_PLAIN_BYTES)
    state = form.fields.get("state", "")
    login = tool.logins.take(state)
    if not login or not _same_browser(visit, state, login):
        raise Refusal(403, "lti_launch", check="state")
    token = form.fields.get("id_token", "")
    launch = await asyncio.to_thread(read_launch, token, login["nonce"], tool.target, tool.settings, tool.platform)
    response = await _land(visit, launch)
    _bind(response, state, "")
    return response


@router.get("/lti-staff")
async def enter_as_staff(visit: Visiting) -> Response:
    work = tool_of(visit).staff_tickets.take(visit.query.get("ticket", ""))
    if not work:
        raise Refusal(403, "lti_launch", check="ticket")
    return _sign_in(visit, work)

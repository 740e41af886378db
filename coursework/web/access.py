"""The staff's token, the cookie that it becomes, and the mark that our own forms carry."""

import hmac
import re
import secrets
from dataclasses import dataclass, field
from urllib.parse import unquote

from starlette.requests import Request
from starlette.responses import Response

from coursework.web.forms import Form
from coursework.web.refusals import Refusal


class NotSignedIn(Refusal):
    """It is answered with the form for the token."""


def _same(given: str, ours: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), ours.encode())


@dataclass(frozen=True)
class Access:
    token: str = field(repr=False)
    _sessions: set[str] = field(default_factory=set, repr=False)
    """The cookies of those who are signed in."""

    def _derived(self, purpose: str) -> str:
        return hmac.new(self.token.encode(), purpose.encode(), "sha256").hexdigest()

    @property
    def _cookie(self) -> str:
        """Servers on two ports of one host share their cookies, so each has its own name."""
        return f"staff-{self._derived('name')[:8]}"

    @property
    def form_mark(self) -> str:
        return self._derived("form")

    def is_token(self, given: str) -> bool:
        """Whether this is the token, or the staff's link, which holds it."""
        if _same(given.strip(), self.token):
            return True
        in_link = re.search(r"[?&]token=([^&#\s]+)", given)
        return bool(in_link and _same(unquote(in_link[1]), self.token))

    def admits(self, request: Request) -> bool:
        return request.cookies.get(self._cookie, "") in self._sessions

    def sign_in(self, request: Request, response: Response) -> None:
        secure = request.url.scheme == "https"
        self._sessions.discard(request.cookies.get(self._cookie, ""))
        session = secrets.token_urlsafe(32)
        self._sessions.add(session)
        # With no path, the cookie takes the proxy's prefix.
        response.set_cookie(self._cookie, session, path=None, secure=secure, httponly=True)

    def sign_out(self, request: Request, response: Response) -> None:
        self._sessions.discard(request.cookies.get(self._cookie, ""))
        response.set_cookie(self._cookie, max_age=0, path=None, httponly=True)

    def require(self, request: Request) -> None:
        """Refuse anyone who is not signed in, and any form that another site has sent."""
        if not self.admits(request):
            raise NotSignedIn(403, "staff_only")
        if request.method == "POST" and request.headers.get("sec-fetch-site", "same-origin") != "same-origin":
            raise Refusal(403, "foreign_form")

    def require_mark(self, form: Form) -> None:
        if not _same(form.fields.get("mark", ""), self.form_mark):
            raise Refusal(403, "foreign_form")

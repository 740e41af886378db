"""The staff's token, the cookie that it becomes, and the mark that our own forms carry."""

import hmac
from dataclasses import dataclass, field

from starlette.requests import Request
from starlette.responses import Response

from coursework.web.forms import Form
from coursework.web.refusals import Refusal


def _same(given: str, ours: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), ours.encode())


@dataclass(frozen=True)
class Access:
    token: str = field(repr=False)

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
        return _same(given.strip(), self.token)

    def admits(self, request: Request) -> bool:
        return _same(request.cookies.get(self._cookie, ""), self._derived("cookie"))

    def sign_in(self, request: Request, response: Response) -> None:
        """With no path, the cookie takes the proxy's prefix."""
        secure = request.url.scheme == "https"
        response.set_cookie(self._cookie, self._derived("cookie"), path=None, secure=secure, httponly=True)

    def sign_out(self, response: Response) -> None:
        response.set_cookie(self._cookie, max_age=0, path=None, httponly=True)

    def require(self, request: Request) -> None:
        if not self.admits(request):
            raise Refusal(403, "staff_only")
        if request.method == "POST" and request.headers.get("sec-fetch-site", "same-origin") != "same-origin":
            raise Refusal(403, "foreign_form")

    def require_mark(self, form: Form) -> None:
        if not _same(form.fields.get("mark", ""), self.form_mark):
            raise Refusal(403, "foreign_form")

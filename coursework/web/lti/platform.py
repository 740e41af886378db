"""Every call to the platform: for its keys, for an access token, and with a score."""

import http.client
import json
import threading
import time
from contextlib import closing
from typing import TYPE_CHECKING, TypeVar
from urllib.parse import urlencode, urlsplit

from coursework.course.platform import Lti
from coursework.web.lti.signing import ALGORITHM, Signer

if TYPE_CHECKING:
    from jwt import PyJWK

Value = TypeVar("Value")
SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
_TIMEOUT = 10
_MAX_REPLY_BYTES = 1_000_000
_KEYS_KEPT = 3600
"""Seconds after which the platform's keys are no longer trusted, and must be fetched again."""
_KEYS_PAUSE = 5
"""Seconds between two requests for keys, however many launches name an unknown one."""
_ASSERTION_SECONDS = 300


class PlatformError(Exception):
    """Its text is technical, and is shown to staff. `status` is 0 where there was no reply of use."""

    def __init__(self, text: str, status: int = 0) -> None:
        super().__init__(text)
        self.status = status


class Platform:
    def __init__(self, settings: Lti, signer: Signer) -> None:
        self._settings = settings
        self._signer = signer
        self._keys: list[PyJWK] = []
        self._fetched = -float("inf")
        self._asked = -float("inf")
        """When the keys last came, and when they were last asked for, by the monotonic clock."""
        self._lock = threading.Lock()

    def _call(self, address: str, body: str | None = None, headers: dict[str, str] | None = None) -> bytes:
        """Return the body of the reply. `http.client` follows no redirect, so a reply cannot send us elsewhere."""
        if not self._settings.owns(address):
            raise PlatformError(f"{address} ∉ [lti]", 400)
        parts = urlsplit(address)
        connect = http.client.HTTPSConnection if parts.scheme == "https" else http.client.HTTPConnection
        target = parts.path or "/"
        if parts.query:
            target += f"?{parts.query}"
        method = "GET" if body is None else "POST"
        try:
            with closing(connect(parts.netloc, timeout=_TIMEOUT)) as connection:
                connection.request(method, target, body, headers or {})
                reply = connection.getresponse()
                data = reply.read(_MAX_REPLY_BYTES)
        except (OSError, http.client.HTTPException, UnicodeError) as error:
            raise PlatformError(f"{parts.netloc}: {error}") from None
        if not 200 <= reply.status < 300:
            raise PlatformError(f"{parts.netloc}{parts.path}: HTTP {reply.status}", reply.status)
        return data

    def _field(
        self, name: str, kind: type[Value], address: str, body: str | None = None, headers: dict[str, str] | None = None
    ) -> Value:
        """Make a call, and return the field of its JSON reply that has this name and must have this type."""
        try:
            value = json.loads(self._call(address, body, headers))[name]
        except (ValueError, KeyError, TypeError, RecursionError):
            value = None
        if not isinstance(value, kind):
            raise PlatformError(f"{address}: {name}?")
        return value

    def _fetch_keys(self, now: float) -> None:
        import jwt

        self._asked = now
        listed = self._field("keys", list, self._settings.keys)
        try:
            self._keys = jwt.PyJWKSet([key for key in listed if isinstance(key, dict)]).keys
        except jwt.PyJWTError as error:
            raise PlatformError(f"{self._settings.keys}: {error}") from None
        self._fetched = now

    def key(self, name: object) -> "PyJWK | None":
        """Return the platform's key of this name, if it has one for our algorithm."""
        with self._lock:
            now = time.monotonic()
            is_known = now - self._fetched < _KEYS_KEPT and any(key.key_id == name for key in self._keys)
            # A name that we do not know may be of a key that has just replaced the old one.
            if not is_known and now - self._asked > _KEYS_PAUSE:
                self._fetch_keys(now)
            if now - self._fetched >= _KEYS_KEPT:
                raise PlatformError(self._settings.keys)
            return next((key for key in self._keys if key.key_id == name and key.algorithm_name == ALGORITHM), None)

    def access_token(self) -> str:
        client = self._settings.client_id
        address = self._settings.token
        form = {
            "grant_type": "client_credentials",
            "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
            "client_assertion": self._signer.sign({"iss": client, "sub": client, "aud": address}, _ASSERTION_SECONDS),
            "scope": SCORE_SCOPE,
        }
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        token = self._field("access_token", str, address, urlencode(form), headers)
        if not token.isprintable():
            raise PlatformError(f"{address}: access_token?")
        return token

    def post_score(self, token: str, line_item: str, score: dict[str, object]) -> None:
        parts = urlsplit(line_item)
        headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/vnd.ims.lis.v1.score+json"}
        address = parts._replace(path=parts.path.rstrip("/") + "/scores").geturl()
        self._call(address, json.dumps(score), headers)

"""The table `[lti]` of `course.toml`: the one learning platform that the server trusts and calls."""

import re
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from coursework.common.errors import InputError
from coursework.tables.schema import Schema

_PORT_AND_PATH = r"(?::\d{1,5})?)(?:[/?][!-~]*)?"
_ADDRESS = re.compile(
    rf"(https://[a-z0-9.-]+{_PORT_AND_PATH}|(http://(?:localhost|127\.0\.0\.1){_PORT_AND_PATH}", re.I | re.A
)


def origin(address: str) -> str:
    """Return the scheme, host and port. It is empty unless the address is HTTPS or on this computer."""
    match = _ADDRESS.fullmatch(address)
    if not match:
        return ""
    return (match[1] or match[2]).lower()


def _safe(address: str) -> str:
    if not origin(address):
        raise InputError("lti.address")
    return address


def _as_text(value: object) -> object:
    """Let an identifier be typed without quotes: Moodle's are numbers."""
    return str(value) if type(value) is int else value


Address = Annotated[str, Field(max_length=500), AfterValidator(_safe)]
Name = Annotated[str, Field(min_length=1, max_length=255), BeforeValidator(_as_text)]


class Lti(Schema):
    """An address that is not given is where Moodle has it."""

    issuer: Address
    client_id: Name
    deployment_id: Name
    keys_url: Address | None = None
    token_url: Address | None = None
    login_url: Address | None = None
    courses: list[Name] = Field([], max_length=1000)

    def _in_moodle(self, script: str) -> str:
        return f"{self.issuer.rstrip('/')}/mod/lti/{script}.php"

    @property
    def keys(self) -> str:
        return self.keys_url or self._in_moodle("certs")

    @property
    def token(self) -> str:
        return self.token_url or self._in_moodle("token")

    @property
    def login(self) -> str:
        return self.login_url or self._in_moodle("auth")

    @property
    def origins(self) -> list[str]:
        return sorted({origin(address) for address in (self.issuer, self.keys, self.token, self.login)})

    def owns(self, address: str) -> bool:
        return origin(address) in self.origins

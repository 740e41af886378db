"""A posted form, read in memory and within limits. Starlette's own reader would spool uploads to disk."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import parse_qsl

from python_multipart.exceptions import FormParserError
from python_multipart.multipart import MultipartParser, parse_options_header
from starlette.requests import ClientDisconnect, Request

from coursework.common.errors import InputError
from coursework.web.refusals import Refusal

MAX_FIELD_BYTES = 2000
MAX_PLAIN_BYTES = 200_000


class Limits(NamedTuple):
    """The most bytes in one file and in the whole body, and the most parts."""

    file: int
    """A larger file is passed over, so that the rest of the form can still be read."""
    body: int
    parts: int


class Upload(NamedTuple):
    name: str
    data: bytes
    limit: int

    def read(self) -> bytes:
        if len(self.data) > self.limit:
            raise InputError("errors.too_large", megabytes=self.limit / 1e6)
        return self.data


@dataclass
class Form:
    fields: dict[str, str] = field(default_factory=dict)
    files: dict[str, list[Upload]] = field(default_factory=dict)

    def file(self, name: str) -> Upload | None:
        return next(iter(self.files.get(name, ())), None)


class _Parts:
    """Collects what the multipart parser finds."""

    def __init__(self, limits: Limits, longest: int) -> None:
        self.longest = longest
        self.form = Form()
        self.limits = limits
        self.count = 0
        self.head = bytearray()
        """The values of the present part's headers, one to a line."""
        self.data = bytearray()

    def on_header(self, data: bytes, start: int, end: int) -> None:
        self.head += data[start:end]
        if len(self.head) > MAX_FIELD_BYTES:
            raise Refusal(400, "form")

    def on_data(self, data: bytes, start: int, end: int) -> None:
        if len(self.data) <= self.limits.file:
            self.data += data[start:end]

    def on_end(self) -> None:
        self.count += 1
        if self.count > self.limits.parts:
            raise Refusal(413, "too_many", limit=self.limits.parts)
        options = self._disposition()
        name = options.get(b"name", b"").decode(errors="replace")
        file = options.get(b"filename", b"").decode(errors="replace")
        if file:
            upload = Upload(re.sub(r"[\x00-\x1f]", " ", file), bytes(self.data), self.limits.file)
            self.form.files.setdefault(name, []).append(upload)
        else:
            self.form.fields[name] = self.data[: self.longest].decode(errors="replace")
        self.head = bytearray()
        self.data = bytearray()

    def _disposition(self) -> dict[bytes, bytes]:
        """Return the options of the present part's Content-Disposition."""
        for value in bytes(self.head).split(b"\n"):
            if value.lower().startswith(b"form-data"):
                _, options = parse_options_header(value)
                return options
        return {}

    def parser(self, boundary: bytes) -> MultipartParser:
        return MultipartParser(
            boundary,
            {
                "on_header_value": self.on_header,
                "on_header_end": lambda: self.on_header(b"\n", 0, 1),
                "on_part_data": self.on_data,
                "on_part_end": self.on_end,
            },
        )


async def _read_body(request: Request, most: int, take: Callable[[bytes], object]) -> None:
    """Give the body to `take` chunk by chunk, and refuse it once it is over `most` bytes."""
    size = 0
    async for chunk in request.stream():
        size += len(chunk)
        if size > most:
            raise _too_large(most)
        take(chunk)


def _too_large(most: int) -> Refusal:
    return Refusal(413, "too_large", megabytes=most / 1e6)


def _require_length(request: Request, most: int) -> None:
    """Refuse a body that says it is too large, before any of it is read."""
    if int(request.headers.get("content-length", 0)) > most:
        raise _too_large(most)


async def read_form(request: Request, limits: Limits | None = None, longest: int = MAX_FIELD_BYTES) -> Form:
    """Read a form. Its fields are cut to `longest`. With no limits given, it may hold no files."""
    kind, options = parse_options_header(request.headers.get("content-type"))
    body = bytearray()
    try:
        if limits and kind == b"multipart/form-data":
            _require_length(request, limits.body)
            parts = _Parts(limits, longest)
            await _read_body(request, limits.body, parts.parser(options[b"boundary"]).write)
            return parts.form
        _require_length(request, MAX_PLAIN_BYTES)
        await _read_body(request, MAX_PLAIN_BYTES, body.extend)
    except (FormParserError, KeyError, ValueError, ClientDisconnect):
        raise Refusal(400, "form") from None
    pairs = parse_qsl(body.decode(errors="replace"))
    return Form({name: value[:longest] for name, value in pairs})

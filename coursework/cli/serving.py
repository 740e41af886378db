"""The command `serve`."""

import errno
import os
import secrets
import sys
from ipaddress import ip_address
from typing import TYPE_CHECKING, Annotated

import typer

from coursework.cli.options import AssignmentName, CourseFile, Language, TopicName, open_course, warn_if_read_only
from coursework.cli.terminal import say, warn
from coursework.common.errors import InputError, Message

if TYPE_CHECKING:
    import socket

    from coursework.web.site import Site

MIN_TOKEN = 16
_SWITCH_SECONDS = 0.0002


def _token() -> str:
    token = os.environ.get("COURSEWORK_TOKEN", "").strip() or secrets.token_hex(24)
    if len(token) < MIN_TOKEN:
        raise InputError("web.serve.short_token", limit=MIN_TOKEN).at("COURSEWORK_TOKEN")
    return token


def _listen(host: str, port: int) -> "socket.socket":
    import socket

    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, UnicodeError) as error:
        causes = {errno.EADDRINUSE: "in_use", errno.EACCES: "forbidden"}
        cause = causes.get(getattr(error, "errno", 0), "no_address")
        raise InputError(f"web.serve.{cause}").at(f"{host}:{port}") from None


def _host_in_links(host: str) -> str:
    import socket

    if host in ("0.0.0.0", "::"):
        return socket.gethostname()
    return f"[{host}]" if ":" in host else host


def start_warnings(site: "Site", on_network: bool) -> list[Message]:
    """Say who can read the solutions before their time, and where printed links fail to lead to this server."""
    from urllib.parse import urlsplit

    from coursework.term.links import is_local

    course = site.course
    address = course.settings.web.address
    warnings = []
    if course.settings.web.solutions and any(work.settings.grading.reveal == "always" for work in course.works):
        if on_network:
            warnings.append(Message("term.web.open_solutions"))
        elif not is_local(address):
            warnings.append(Message("term.web.open_by_address", address=address))
    is_elsewhere = on_network or urlsplit(address).netloc.rpartition(":")[2] != str(urlsplit(site.address).port)
    if course.assignment and is_local(address) and is_elsewhere:
        warnings.append(Message("term.link.elsewhere", address=address, served=site.address))
    return warnings


def serve(
    host: Annotated[str, typer.Option(help="host", metavar="ADDRESS")] = "127.0.0.1",
    port: Annotated[int, typer.Option(help="port", metavar="N", min=0, max=65535)] = 8000,
    course_file: CourseFile = None,
    topic: TopicName = None,
    language: Language = None,
    assignment: AssignmentName = None,
) -> None:
    from urllib.parse import quote

    import uvicorn

    from coursework.web.app import create_app

    course = open_course(course_file, topic, language, assignment, whole_term=True)
    token = _token()
    # A hand-in waits for the disk many times. After each, a thread that is marking keeps the interpreter this much longer.
    sys.setswitchinterval(_SWITCH_SECONDS)
    with _listen(host, port) as listener:
        bound_host, bound_port, *_ = listener.getsockname()
        address = f"http://{_host_in_links(host)}:{bound_port}/"
        app = create_app(course, token, address)
        warn_if_read_only(course, app.state.site.term)
        say(course.words, Message("web.serve.students", link=address))
        say(course.words, Message("web.serve.staff", link=f"{address}staff?token={quote(token)}"))
        say(course.words, Message("web.serve.stop"))
        sys.stdout.flush()
        for warning in start_warnings(app.state.site, on_network=not ip_address(bound_host).is_loopback):
            warn(course.words, warning)
        # An access log would keep the token and students' numbers.
        config = uvicorn.Config(
            app, access_log=False, log_level="warning", server_header=False, timeout_graceful_shutdown=5
        )
        uvicorn.Server(config).run([listener])

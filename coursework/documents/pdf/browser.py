"""Printing with an installed Edge or Chrome, on a temporary profile."""

import atexit
import base64
import io
import json
import os
import re
import shutil
import sys
import tempfile
import threading
import time
from functools import cache
from pathlib import Path

from coursework.documents.pdf.devtools import BrowserFault, DevTools

SECONDS = 120
"""For each step of printing. A long report on a busy machine takes a tenth of this."""
START_SECONDS = 30
STRIKES = 3
"""A browser that fails so many times in a row is left alone, so that a class does not wait for it page after page."""
REST_SECONDS = 300
"""For so long. A server then tries it again."""
_NAMES = ("msedge", "microsoft-edge", "google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "chrome")
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-sync",
    "--disable-background-networking",
    "--disable-component-update",
    "--edge-skip-compat-layer-relaunch",
)
# On Windows, Chromium learns whether the account's password is blank by logging on with a blank one, and such failures
# lock the account. It does not try if the profile holds an answer newer than the password (password_manager_util_win.cc).
# The time is the year 2200 in microseconds from 1601, as a string because a JSON number is not read as 64 bits.
_LOCAL_STATE = {"password_manager": {"os_password_blank": False, "os_password_last_changed": "18902592000000000"}}
_PAGE_NUMBER = re.compile(r'<a href="#(\w+)"></a>')
"""In a table of contents, the empty link that stands for its target's page."""
_LOCK = threading.Lock()


def find_browsers() -> list[str]:
    """Return the browser that COURSEWORK_BROWSER names, or else every Edge and Chrome in their usual places."""
    chosen = os.environ.get("COURSEWORK_BROWSER")
    if chosen:
        return list(filter(None, [shutil.which(chosen)]))
    roots = filter(None, map(os.environ.get, ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")))
    programs = ("Microsoft/Edge/Application/msedge.exe", "Google/Chrome/Application/chrome.exe")
    paths = [Path(root, program) for root in roots for program in programs]
    if sys.platform == "darwin":
        for name in ("Microsoft Edge", "Google Chrome"):
            paths.append(Path(f"/Applications/{name}.app/Contents/MacOS/{name}"))
    installed = [str(path) for path in paths if path.is_file()]
    on_path = filter(None, map(shutil.which, _NAMES))
    return list(dict.fromkeys([*installed, *on_path]))


def print_document(html: str) -> bytes:
    """Return the page as PDF. Raises BrowserFault, with what each browser said, if none can print it.

    A browser can't say on which page a link's target is, so a paper with a table of contents is printed twice.
    """
    from pypdf import PdfReader

    pdf = _print_once(html)
    if not _PAGE_NUMBER.search(html):
        return pdf
    reader = PdfReader(io.BytesIO(pdf))
    page_by_anchor = {
        name.lstrip("/"): (reader.get_destination_page_number(target) or 0) + 1
        for name, target in reader.named_destinations.items()
    }
    numbered = _PAGE_NUMBER.sub(lambda link: f'<a href="#{link[1]}">{page_by_anchor.get(link[1], "")}</a>', html)
    return _print_once(numbered)


def _print_once(html: str) -> bytes:
    faults = []
    with _LOCK:
        for program in find_browsers():
            try:
                return _browser(program).print(html)
            except BrowserFault as fault:
                faults.append(f"{Path(program).name}: {fault}")
    raise BrowserFault(" | ".join(faults))


class _Browser:
    """One browser, which is launched once for all the pages of this process."""

    def __init__(self, program: str) -> None:
        self._program = program
        self._folder: Path | None = None
        self._tools: DevTools | None = None
        self._failures = 0
        self._failed_at = 0.0
        self._fault = ""
        atexit.register(self.close)

    def print(self, html: str) -> bytes:
        is_resting = self._failures >= STRIKES and time.monotonic() - self._failed_at < REST_SECONDS
        if is_resting:
            raise BrowserFault(self._fault)
        try:
            self._folder = self._folder or _new_folder()
            self._tools = self._tools or _launch(self._program, self._folder)
            page = self._folder / "page.html"
            page.write_text(html, encoding="utf-8")
            pdf = _print_in_new_tab(self._tools, page)
            page.unlink()
        except (OSError, BrowserFault) as error:
            self._failures += 1
            self._failed_at = time.monotonic()
            self._fault = "; ".join(filter(None, [str(error), self._last_words()]))
            self.close()
            raise BrowserFault(self._fault) from None
        self._failures = 0
        return pdf

    def _last_words(self) -> str:
        """Return the last line of the browser's log, which often says why it stopped."""
        if not self._folder or not (self._folder / "log").is_file():
            return ""
        log = (self._folder / "log").read_text("utf-8", "replace")
        return log.strip().rpartition("\n")[2][:300]

    def close(self) -> None:
        if self._tools:
            self._tools.close()
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)
        self._tools = None
        self._folder = None


@cache
def _browser(program: str) -> _Browser:
    return _Browser(program)


def _new_folder() -> Path:
    folder = Path(tempfile.mkdtemp(prefix="coursework-"))
    (folder / "profile").mkdir()
    (folder / "profile" / "Local State").write_text(json.dumps(_LOCAL_STATE), encoding="utf-8")
    return folder


def _launch(program: str, folder: Path) -> DevTools:
    command = [program, *_FLAGS, f"--user-data-dir={folder / 'profile'}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")  # Chromium does not start as root with its sandbox.
    tools = DevTools([*command, "about:blank"], folder / "log")
    try:
        tools.call("Browser.getVersion", START_SECONDS)
    except (OSError, BrowserFault):
        tools.close()
        raise
    return tools


def _print_in_new_tab(tools: DevTools, page: Path) -> bytes:
    tab = tools.call("Target.createTarget", SECONDS, url="about:blank")["targetId"]
    session = tools.call("Target.attachToTarget", SECONDS, targetId=tab, flatten=True)["sessionId"]
    tools.call("Page.enable", SECONDS, session)
    tools.call("Page.setLifecycleEventsEnabled", SECONDS, session, enabled=True)
    opened = tools.call("Page.navigate", SECONDS, session, url=page.as_uri())
    if opened.get("errorText"):
        raise BrowserFault(opened["errorText"])
    tools.wait_for(SECONDS, name="load", loaderId=opened["loaderId"])
    tools.call("Runtime.evaluate", SECONDS, session, expression="document.fonts.ready", awaitPromise=True)
    printed = tools.call("Page.printToPDF", SECONDS, session, preferCSSPageSize=True, printBackground=True)
    tools.call("Target.closeTarget", SECONDS, targetId=tab)
    return base64.b64decode(printed["data"])

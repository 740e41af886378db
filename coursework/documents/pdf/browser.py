"""Printing with an installed Edge or Chrome, on a temporary profile."""

import atexit
import base64
import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from functools import cache
from pathlib import Path

from coursework.documents.pdf.devtools import BrowserFault, DevTools

SECONDS = 120
START_SECONDS = 30
RELAUNCH_SECONDS = 10
"""How long to wait for the PDF of a browser that has handed its work to another process and left."""
STRIKES, REST_SECONDS = 3, 300
"""A way of printing that fails so many times in a row is left alone for so long."""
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
_LOCK = threading.Lock()


def find_browsers() -> list[str]:
    """The one named by COURSEWORK_BROWSER, else every Edge and Chrome in their usual places."""
    if chosen := os.environ.get("COURSEWORK_BROWSER"):
        return list(filter(None, [shutil.which(chosen)]))
    roots = filter(None, map(os.environ.get, ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")))
    programs = ("Microsoft/Edge/Application/msedge.exe", "Google/Chrome/Application/chrome.exe")
    paths = [Path(root, program) for root in roots for program in programs]
    if sys.platform == "darwin":
        paths += [
            Path(f"/Applications/{name}.app/Contents/MacOS/{name}") for name in ("Microsoft Edge", "Google Chrome")
        ]
    found = [*(str(path) for path in paths if path.is_file()), *map(shutil.which, _NAMES)]
    return list(dict.fromkeys(filter(None, found)))


class _Launching:
    """A launch for each page. It is slow, but works where a policy forbids the DevTools protocol."""

    def __init__(self, program: str) -> None:
        self.program = program
        self.folder: Path | None = None
        self.failures, self.failed_at, self.fault = 0, 0.0, ""
        atexit.register(self.close)

    def print(self, html: str) -> bytes | None:
        """None on a failure, whose cause is then in `fault`."""
        if self.failures >= STRIKES and time.monotonic() - self.failed_at < REST_SECONDS:
            return None
        try:
            self.folder = self.folder or _new_folder()
            page = self.folder / "page.html"
            page.write_text(html, encoding="utf-8")
            made = self._print(page)
            page.unlink()
        except (OSError, BrowserFault) as error:
            self.failures, self.failed_at = self.failures + 1, time.monotonic()
            self.fault = "; ".join(filter(None, [str(error), self._last_words()]))
            self.close()
            return None
        self.failures = 0
        return made

    def _command(self, folder: Path) -> list[str]:
        # Chromium does not start as root with its sandbox.
        sandbox = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        return [self.program, *_FLAGS, *sandbox, f"--user-data-dir={folder / 'profile'}"]

    def _print(self, page: Path) -> bytes:
        result = page.with_suffix(".pdf")
        command = [*self._command(page.parent), "--no-pdf-header-footer", f"--print-to-pdf={result}", page.as_uri()]
        with page.with_name("log").open("wb") as log:
            try:
                status = subprocess.run(command, stdout=log, stderr=log, timeout=SECONDS).returncode
            except subprocess.TimeoutExpired:
                raise BrowserFault(f"timeout {SECONDS} s") from None
        deadline = time.monotonic() + (0 if status else RELAUNCH_SECONDS)
        while not (result.exists() and (made := result.read_bytes()).rstrip().endswith(b"%%EOF")):
            if time.monotonic() >= deadline:
                raise BrowserFault(f"exit {status}")
            time.sleep(0.1)
        result.unlink()
        return made

    def _last_words(self) -> str:
        if not self.folder or not (self.folder / "log").is_file():
            return ""
        return (self.folder / "log").read_text("utf-8", "replace").strip().rpartition("\n")[2][:300]

    def close(self) -> None:
        if self.folder:
            shutil.rmtree(self.folder, ignore_errors=True)
        self.folder = None


class _Running(_Launching):
    """One launch for all the pages of this process."""

    tools: DevTools | None = None

    def _print(self, page: Path) -> bytes:
        if not self.tools:
            self.tools = DevTools([*self._command(page.parent), "about:blank"], page.with_name("log"))
            self.tools.call("Browser.getVersion", START_SECONDS)
        tools = self.tools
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

    def close(self) -> None:
        if self.tools:
            self.tools.close()
        self.tools = None
        super().close()


def _new_folder() -> Path:
    folder = Path(tempfile.mkdtemp(prefix="coursework-"))
    (folder / "profile").mkdir()
    (folder / "profile" / "Local State").write_text(json.dumps(_LOCAL_STATE), encoding="utf-8")
    return folder


@cache
def _ways(programs: tuple[str, ...]) -> list[_Launching]:
    return [way(program) for program in programs for way in (_Running, _Launching)]


def print_page(html: str) -> bytes:
    """By the first browser that can. If none can, the fault holds what each one said."""
    with _LOCK:
        ways = _ways(tuple(find_browsers()))
        for way in ways:
            if made := way.print(html):
                return made
        faults = {Path(way.program).name: way.fault for way in ways}
        raise BrowserFault(" | ".join(f"{name}: {fault}" for name, fault in faults.items()))

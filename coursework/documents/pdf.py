"""HTML to PDF: by WeasyPrint, or by an installed Edge or Chrome where the system has no Pango."""

import contextlib
import gc
import io
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from coursework.common.errors import InputError
from coursework.documents.fonts import FACES, font_faces, font_path

BROWSER_SECONDS = 120
_BROWSER_NAMES = (
    "msedge",
    "microsoft-edge",
    "google-chrome",
    "google-chrome-stable",
    "chromium",
    "chromium-browser",
    "chrome",
)
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"


class NoPdfEngine(InputError):
    def __init__(self, key: str = "errors.pdf.no_engine") -> None:
        super().__init__(key)


def self_contained(html: str, fonts: bool = True) -> str:
    """The page with its fonts inside it, and a policy under which a browser fetches nothing for it."""
    head = f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    return html.replace("<title>", head + (f"<style>{font_faces(True)}</style>" if fonts else "") + "<title>", 1)


@cache
def _weasyprint() -> Any:
    """The module, or None. Without Pango its import prints a banner and raises OSError."""
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except (OSError, ImportError):
        return None
    return weasyprint


@cache
def _setup() -> tuple[Any, Any, Any]:
    from weasyprint.text.fonts import FontConfiguration

    weasyprint = _weasyprint()
    ours = {font_path(*face).as_uri() for face in FACES}

    class OwnAssets(weasyprint.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url not in ours and not url.startswith("data:"):
                raise ValueError(f"not one of our assets: {url}")
            return super().fetch(url, headers)

    fetcher, fonts = OwnAssets(), FontConfiguration()
    return fetcher, fonts, weasyprint.CSS(string=font_faces(False), font_config=fonts, url_fetcher=fetcher)


def find_browser() -> str | None:
    """The one named by COURSEWORK_BROWSER, else Edge or Chrome in their usual places."""
    if chosen := os.environ.get("COURSEWORK_BROWSER"):
        return shutil.which(chosen)
    roots = filter(None, map(os.environ.get, ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")))
    programs = ("Microsoft/Edge/Application/msedge.exe", "Google/Chrome/Application/chrome.exe")
    paths = [Path(root, program) for root in roots for program in programs]
    if sys.platform == "darwin":
        paths += [
            Path(f"/Applications/{name}.app/Contents/MacOS/{name}") for name in ("Microsoft Edge", "Google Chrome")
        ]
    return next(
        filter(None, [*(str(path) for path in paths if path.is_file()), *map(shutil.which, _BROWSER_NAMES)]), None
    )


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes a million objects that live to its end. One sweep afterwards is far cheaper than many during it."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.collect(1)
            gc.enable()


def require_engine() -> None:
    if not _weasyprint() and not find_browser():
        raise NoPdfEngine


def to_pdf(html: str) -> bytes:
    if weasyprint := _weasyprint():
        fetcher, fonts, faces = _setup()
        with _collector_paused():
            page = weasyprint.HTML(string=html, url_fetcher=fetcher)
            return bytes(page.write_pdf(stylesheets=[faces], font_config=fonts))
    if browser := find_browser():
        return _print_in_browser(browser, self_contained(html))
    raise NoPdfEngine


def _print_in_browser(browser: str, html: str) -> bytes:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        page, result = Path(folder, "page.html"), Path(folder, "page.pdf")
        page.write_text(html, encoding="utf-8")
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
        flags += ["--disable-background-networking", "--disable-component-update", "--no-pdf-header-footer"]
        flags += [f"--user-data-dir={Path(folder, 'profile')}", f"--print-to-pdf={result}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium does not start as root without it.
        try:
            subprocess.run([browser, *flags, page.as_uri()], capture_output=True, timeout=BROWSER_SECONDS, check=True)
            return result.read_bytes()
        except (OSError, subprocess.SubprocessError):
            raise NoPdfEngine("errors.pdf.browser_failed") from None

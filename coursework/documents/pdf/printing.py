"""HTML to PDF: by WeasyPrint, or by an installed Edge or Chrome where the system has no Pango."""

import contextlib
import gc
import io
import re
import threading
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any

from coursework.common.errors import InputError, Message
from coursework.documents.drawing.fonts import FACES, font_faces, font_path
from coursework.documents.pdf.browser import find_browsers, print_page
from coursework.documents.pdf.devtools import BrowserFault

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"
_STYLE = re.compile(r"<style>(.*?)</style>", re.DOTALL)
_PAGE_OF = re.compile(r'<a href="#(\w+)"></a>')
_LOCK = threading.RLock()
"""All documents share the fonts and the shaped text, so threads print in turn."""


class NoPdfEngine(InputError):
    def __init__(self, key: str = "errors.pdf.no_engine", /, **values: Message | str) -> None:
        super().__init__(key, **values)


def self_contained(html: str, fonts: bool = True) -> str:
    """The page with its fonts inside it, and a policy under which a browser fetches nothing for it."""
    head = f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    return html.replace("<title>", head + (f"<style>{font_faces(True)}</style>" if fonts else "") + "<title>", 1)


@cache
def _weasyprint() -> Any:
    """The module, or None. Without Pango its import prints a banner and raises OSError."""
    try:
        with _LOCK, contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except (OSError, ImportError):
        return None
    return weasyprint


@cache
def _setup() -> tuple[Any, Any, Any]:
    from weasyprint.text.fonts import FontConfiguration

    from coursework.documents.pdf import weasy

    weasyprint = _weasyprint()
    ours = {font_path(*face).as_uri() for face in FACES}

    class OwnAssets(weasyprint.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url not in ours and not url.startswith("data:"):
                raise ValueError(f"not one of our assets: {url}")
            return super().fetch(url, headers)

    weasy.install()
    fetcher, fonts = OwnAssets(), FontConfiguration()
    return fetcher, fonts, weasyprint.CSS(string=font_faces(False), font_config=fonts, url_fetcher=fetcher)


def find_browser() -> str | None:
    return next(iter(find_browsers()), None)


def _written(pages: Callable[[], tuple[Any, float]]) -> bytes:
    """`pages` gives a layout and its zoom. Its objects live to the end, so one sweep afterwards serves for many."""
    with _LOCK:
        enabled = gc.isenabled()
        gc.disable()
        try:
            document, zoom = pages()
            made = bytes(document.write_pdf(zoom=zoom))
            del document  # Or the sweep would find it alive.
            return made
        finally:
            if enabled:
                gc.collect(0)
                gc.enable()


# CPython asks the system for its stack 16 KB at a time and gives each piece back at once, which costs a deep recursion
# a tenth of its time. A frame of 512 KB gets a piece of 1 MB, and the layout runs in the rest of it.
_written.__code__ = _written.__code__.replace(co_stacksize=2**16)


def require_engine() -> None:
    if not _weasyprint() and not find_browser():
        raise NoPdfEngine


def _print_with_contents(html: str) -> bytes:
    """A browser can't say on which page a link's target is, so a paper with contents is printed twice."""
    from pypdf import PdfReader

    printed = print_page(html)
    if not _PAGE_OF.search(html):
        return printed
    reader = PdfReader(io.BytesIO(printed))
    pages = {
        name.lstrip("/"): str((reader.get_destination_page_number(target) or 0) + 1)
        for name, target in reader.named_destinations.items()
    }
    return print_page(_PAGE_OF.sub(lambda link: f'<a href="#{link[1]}">{pages.get(link[1], "")}</a>', html))


@lru_cache(maxsize=8)
def _stylesheet(css: str) -> Any:
    fetcher, fonts, _ = _setup()
    return _weasyprint().CSS(string=css, font_config=fonts, url_fetcher=fetcher)


def lay_out(html: str) -> Any:
    """WeasyPrint's pages. A class shares one style sheet, which is parsed once."""
    from coursework.documents.pdf.weasy import reader_of

    fetcher, fonts, faces = _setup()
    reader, sheets, style = reader_of(html), [faces], _STYLE.search(html)
    # Given apart, a sheet ranks as the reader's. That changes nothing while it is the only one and has none of these.
    if style and html.count("<style") == 1 and not any(mark in html for mark in ("<link", "!important", "@counter")):
        sheets.append(_stylesheet(style[1]))
        html = html[: style.start()] + html[style.end() :]
    return reader(string=html, url_fetcher=fetcher).render(stylesheets=sheets, font_config=fonts)


def _on_one_page(layout: Callable[[float], str], fits: Sequence[float]) -> tuple[Any, float]:
    for fit in fits:
        if len((document := lay_out(layout(fit))).pages) == 1:
            break
    return document, 1 / fit


def to_one_page(layout: Callable[[float], str], fits: Sequence[float]) -> bytes:
    """The first layout that takes one page, shrunk by its `fit`; or else the last."""
    if _weasyprint():
        return _written(lambda: _on_one_page(layout, fits))
    from pypdf import PdfReader, PdfWriter

    for fit in fits:
        made = to_pdf(layout(fit))
        if len(PdfReader(io.BytesIO(made)).pages) == 1:
            break
    if fit == 1:
        return made
    writer = PdfWriter(clone_from=io.BytesIO(made))
    for page in writer.pages:
        page.scale_by(1 / fit)
    writer.write(shrunk := io.BytesIO())
    return shrunk.getvalue()


def to_pdf(html: str) -> bytes:
    if _weasyprint():
        return _written(lambda: (lay_out(html), 1))
    require_engine()
    try:
        return _print_with_contents(self_contained(html))
    except BrowserFault as fault:
        cause = Message("errors.pdf.browser_failed")
        raise NoPdfEngine("errors.pdf.browser_said", cause=cause, detail=str(fault)) from None

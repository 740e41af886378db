"""Printing with WeasyPrint, through its public interface. It needs the system's Pango library."""

import atexit
import contextlib
import gc
import io
import re
import threading
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from typing import Any

from coursework.common.markup import UNBROKEN
from coursework.documents.drawing.fonts import FACES, font_faces, font_path
from coursework.documents.pdf.page_filling import filled_pages

_STYLE = re.compile(r"<style>(.*?)</style>", re.DOTALL)
_SPAN_TAG = re.compile(r"(<span[^>]*>|</span>)")
_LOCK = threading.RLock()
"""All documents share one set of fonts, so threads print in turn."""


@cache
def is_available() -> bool:
    """Whether WeasyPrint can be imported. Without Pango, its import prints a banner and raises OSError."""
    try:
        with _LOCK, contextlib.redirect_stdout(io.StringIO()):
            import weasyprint  # noqa: F401
    except (OSError, ImportError):
        return False
    return True


def print_fitted(html_for: Callable[[float], str], fits: Sequence[float]) -> bytes:
    """Print as `printing.to_one_page` says. Only the version that is chosen is written as PDF."""
    with _LOCK, _without_garbage_collection():
        for fit in fits:
            document = lay_out(html_for(fit))
            if len(document.pages) == 1:
                break
        pdf: bytes = document.write_pdf(zoom=1 / fit)
        del document  # Or the collection at the end would find it alive.
    return pdf


def lay_out(html: str) -> Any:
    """Return WeasyPrint's `Document` for this page."""
    from weasyprint import HTML

    html = _without_screen_spans(html)
    stylesheets = [_stylesheet(font_faces(False))]
    style = _STYLE.search(html)
    if style and _can_take_style_apart(html):
        # A whole class shares one style sheet, which is then parsed once.
        stylesheets.append(_stylesheet(style[1]))
        html = html[: style.start()] + html[style.end() :]
    with _LOCK, filled_pages():
        return HTML(string=html, url_fetcher=_fetcher()).render(stylesheets=stylesheets, font_config=_fonts())


def _without_screen_spans(html: str) -> str:
    """Unwrap the spans that keep a formula whole on a screen. In print they do nothing, and slow the layout down."""
    kept = []
    open_spans = []
    for piece in _SPAN_TAG.split(html):
        opening = piece
        if piece.startswith("<span"):
            open_spans.append(piece)
        elif piece == "</span>" and open_spans:
            opening = open_spans.pop()
        if opening != UNBROKEN:
            kept.append(piece)
    return "".join(kept)


def _can_take_style_apart(html: str) -> bool:
    """A sheet that is given apart ranks below the page's own. That matters only where the page has rivals for it."""
    return html.count("<style") == 1 and not any(mark in html for mark in ("<link", "!important", "@counter"))


@contextlib.contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """A layout's many objects all live until it is written, so collecting on the way finds nothing and costs much."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.collect(0)
            gc.enable()


@lru_cache(maxsize=8)
def _stylesheet(css: str) -> Any:
    from weasyprint import CSS

    return CSS(string=css, font_config=_fonts(), url_fetcher=_fetcher())


@cache
def _fonts() -> Any:
    from weasyprint.text.fonts import FontConfiguration

    atexit.register(_release_fonts)
    return FontConfiguration()


def _release_fonts() -> None:
    """The fonts remove their temporary folder when they are freed, which fails once Python has begun to shut down."""
    _stylesheet.cache_clear()
    _fonts.cache_clear()
    gc.collect()


@cache
def _fetcher() -> Any:
    """Return a fetcher that gives our fonts and a page's own data, so that a course's template can read no other file."""
    from weasyprint import URLFetcher

    our_fonts = {font_path(*face).as_uri() for face in FACES}

    class OwnAssets(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url not in our_fonts and not url.startswith("data:"):
                raise ValueError(f"not one of our assets: {url}")
            return super().fetch(url, headers)

    return OwnAssets()

"""HTML to PDF, by WeasyPrint or by an installed Edge or Chrome."""

import io
from collections.abc import Callable, Sequence
from typing import Literal

from coursework.common.errors import InputError, Message
from coursework.common.files import digest
from coursework.documents.drawing.fonts import font_faces
from coursework.documents.pdf import browser, weasy
from coursework.documents.pdf.devtools import BrowserFault

Engine = Literal["auto", "browser"]
"""Which program to try first. "auto" is WeasyPrint, which fills pages better; a browser is quicker."""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:"


class NoPdfEngine(InputError):
    """Nothing on this machine could print the page."""

    def __init__(self, key: str = "errors.pdf.no_engine", /, **values: Message | str) -> None:
        super().__init__(key, **values)


def self_contained(html: str, fonts: bool = True) -> str:
    """Return the page with its fonts inside it, and a policy under which a browser fetches nothing for it."""
    head = f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    if fonts:
        head += f"<style>{font_faces(True)}</style>"
    return html.replace("<title>", head + "<title>", 1)


def require_engine() -> None:
    """Raise NoPdfEngine unless something is installed that can print."""
    if not browser.find_browsers() and not weasy.is_available():
        raise NoPdfEngine


def recipe_of(html: str, engine: Engine) -> str:
    """Return a checksum of what a PDF is made from. While it stays the same, the PDF need not be printed again."""
    if engine == "auto":
        return digest(html.encode())
    return digest(f"{engine} {html}".encode())


def to_pdf(html: str, engine: Engine = "auto") -> bytes:
    """Print the page. Where one program is missing or fails, the other prints it."""
    return to_one_page(lambda _: html, [1.0], engine)


def to_one_page(html_for: Callable[[float], str], fits: Sequence[float], engine: Engine = "auto") -> bytes:
    """Print the first version of a page that takes one sheet, or else the last.

    `html_for(fit)` sets the page on a sheet `fit` times as large as A4, which is then shrunk to A4.
    """
    if engine == "auto" and weasy.is_available():
        return weasy.print_fitted(html_for, fits)
    try:
        return _fitted_by_browser(html_for, fits)
    except BrowserFault as fault:
        if weasy.is_available():
            return weasy.print_fitted(html_for, fits)
        require_engine()
        cause = Message("errors.pdf.browser_failed")
        raise NoPdfEngine("errors.pdf.browser_said", cause=cause, detail=str(fault)) from None


def _fitted_by_browser(html_for: Callable[[float], str], fits: Sequence[float]) -> bytes:
    from pypdf import PdfReader, PdfWriter

    for fit in fits:
        pdf = browser.print_document(self_contained(html_for(fit)))
        if fit == fits[-1] or len(PdfReader(io.BytesIO(pdf)).pages) == 1:
            break
    if fit == 1:
        return pdf
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    for page in writer.pages:
        page.scale_by(1 / fit)
    shrunk = io.BytesIO()
    writer.write(shrunk)
    return shrunk.getvalue()

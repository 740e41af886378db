"""Where WeasyPrint puts things, and which browser prints."""

import os

import pytest

from coursework.documents.pdf import weasy
from coursework.documents.pdf.browser import find_browsers


def pages_of(html):
    if not weasy.is_available():
        pytest.skip("no Pango")
    return weasy.lay_out(html).pages


def clipped_text(html):
    """Text that leaves the page's type area, or its own table cell."""
    found = []

    def visit(box, right):
        if type(box).__name__ == "TableCellBox":
            right = min(right, box.border_box_x() + box.border_width())
        if getattr(box, "text", "").strip() and box.position_x + box.width > right + 1:
            found.append(box.text)
        for child in getattr(box, "children", ()):
            visit(child, right)

    for page in pages_of(html):
        visit(page._page_box, page._page_box.content_box_x() + page._page_box.width)
    return found


def require_browser():
    """Return the browser's path. CI installs one, so there a test fails without it, and is not skipped."""
    if not find_browsers() and not os.environ.get("CI"):
        pytest.skip("no Edge or Chrome")
    return find_browsers()[0]

"""Where WeasyPrint puts things."""

import pytest

from coursework.documents.pdf import printing as pdf


def pages_of(html):
    return pdf.lay_out(html).pages if pdf._weasyprint() else pytest.skip("no Pango")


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

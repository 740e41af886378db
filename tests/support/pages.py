"""Where WeasyPrint puts things."""

import pytest

from coursework.documents import pdf


def clipped_text(html):
    """Text that leaves the page's type area, or its own table cell."""
    weasyprint = pdf._weasyprint() or pytest.skip("no Pango")
    fetcher, fonts, faces = pdf._setup()
    found = []

    def visit(box, right):
        if type(box).__name__ == "TableCellBox":
            right = min(right, box.border_box_x() + box.border_width())
        if getattr(box, "text", "").strip() and box.position_x + box.width > right + 1:
            found.append(box.text)
        for child in getattr(box, "children", ()):
            visit(child, right)

    for page in weasyprint.HTML(string=html, url_fetcher=fetcher).render(stylesheets=[faces], font_config=fonts).pages:
        visit(page._page_box, page._page_box.content_box_x() + page._page_box.width)
    return found

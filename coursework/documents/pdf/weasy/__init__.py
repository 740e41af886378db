"""All that reaches into WeasyPrint's internals, which is why its version is bounded. Only `pdf.py` imports it.

`page_filling` changes the pages. The `shortcuts` do not: `tests/documents/test_shortcuts.py` prints with and without them.
"""

from importlib import import_module
from typing import Any

from weasyprint import HTML
from weasyprint.layout import page

from coursework.documents.pdf.weasy import page_filling

TESTED_WITH = {"weasyprint": "70.0", "tinyhtml5": "2.1.0", "pydyf": "0.13.0"}
"""With any other version the shortcuts are not even imported, since what they import may be gone."""
TAKES_SHORTCUTS = all(getattr(import_module(name), "__version__", None) == its for name, its in TESTED_WITH.items())


def install() -> None:
    page.make_page = page_filling.make_page
    if TAKES_SHORTCUTS:
        from coursework.documents.pdf.weasy import shortcuts

        shortcuts.install()


def reader_of(html: str) -> Any:
    """The class that reads this page."""
    if not TAKES_SHORTCUTS:
        return HTML
    from coursework.documents.pdf.weasy import styles

    return styles.reader_of(html)

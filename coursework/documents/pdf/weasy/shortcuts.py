"""Work that WeasyPrint would repeat or throw away is left out, and whatever is not known here is handed back to it."""

from functools import lru_cache

from tinyhtml5 import inputstream
from weasyprint import css, document, draw, images
from weasyprint.layout import block, inline, preferred, table

from coursework.documents.pdf.weasy import boxes, figures, styles, text

SHORTCUTS = [
    (inputstream, "characters_until_regex", styles.Patterns()),
    (css.ComputedStyle, "__init__", styles.start_style),
    (css.ComputedStyle, "__missing__", styles.find_value),
    (document, "build_formatting_structure", boxes.build_flat),
    *((module, "resolve_percentages", boxes.resolve_lengths) for module in (block, inline, table)),
    (inline, "shrink_to_fit", boxes.shrink_to_fit),
    *((module, "split_first_line", text.split_first_line) for module in (inline, preferred)),
    (inline, "can_break_text", lru_cache(text.KEPT)(inline.can_break_text)),
    (inline, "strut", text.strut),
    (draw, "draw_text", text.draw_box),
    (images.SVGImage, "draw", figures.draw),
]
ORIGINALS = [(owner, name, getattr(owner, name, None)) for owner, name, _ in SHORTCUTS]


def install() -> None:
    for owner, name, shortcut in SHORTCUTS:
        setattr(owner, name, shortcut)

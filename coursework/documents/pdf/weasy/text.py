"""Each piece of text is shaped once. WeasyPrint would shape it anew to measure it, to place it and to draw it."""

from copy import copy
from functools import lru_cache
from operator import itemgetter
from types import SimpleNamespace
from typing import Any

import pydyf
from weasyprint.draw.text import draw_first_line, draw_text
from weasyprint.matrix import Matrix
from weasyprint.text import line_break
from weasyprint.text.ffi import FROM_UNITS, pango

KEPT = 512
"""Pieces of text: enough for what the task sheets of a class have in common."""
_SHORT = 40
"""Letters. A longer text is likely to be broken, so it is not worth shaping whole."""
_UNBOUNDED = 2**20
_PROPERTIES = (
    *("direction", "font_family", "font_feature_settings", "font_kerning", "font_language_override", "font_size"),
    *("font_stretch", "font_style", "font_variant_alternates", "font_variant_caps", "font_variant_east_asian"),
    *("font_variant_ligatures", "font_variant_numeric", "font_variant_position", "font_variation_settings"),
    *("font_weight", "hyphenate_character", "hyphenate_limit_chars", "hyphenate_limit_zone", "hyphens", "lang"),
    *("letter_spacing", "line_height", "overflow_wrap", "tab_size", "text_decoration_line", "white_space"),
    *("word_break", "word_spacing"),
)
_values_of = itemgetter(*_PROPERTIES)


class _Context:
    """All that breaking a line needs of a layout's context."""

    dictionaries: dict[object, object] = {}


class Face:
    """A style cut down to what bears on text. WeasyPrint is shown no more, so it can't depend on anything else."""

    values: dict[str, Any]
    font_config: Any
    strut: tuple[float, float]

    def __getitem__(self, name: str) -> Any:
        return self.values[name]


@lru_cache(maxsize=512)
def _face(font_config: Any, description: str) -> Face:
    return Face()


def face_of(style: Any) -> Face:
    """Styles that set text alike get the same one."""
    face: Face | None = getattr(style, "face", None)
    if face is None:
        values = _values_of(style)
        style.face = face = _face(style.font_config, repr(values))
        if not hasattr(face, "strut"):
            face.values, face.font_config = dict(zip(_PROPERTIES, values, strict=True)), style.font_config
            face.strut = line_break.strut(style)
    return face


class _Recording(pydyf.Stream):  # type: ignore[misc]
    """The operators that draw a text, and the glyphs that a document's fonts must be told of."""

    def __init__(self, page: Any, text: "Shaped") -> None:
        super().__init__()
        self.page, self.ink_rect, self.logical_rect = page, page.ink_rect, page.logical_rect
        self.fonts: list[tuple[Any, Any]] = []
        box = SimpleNamespace(text=text.text, style=text.style, pango_layout=text)
        emojis = draw_first_line(self, box, "clip", "none", Matrix())
        self.is_whole = not emojis and not any(font.missing for _, font in self.fonts)
        self.fonts = [(pango_font, (font.widths, font.to_unicode)) for pango_font, font in self.fonts]
        del self.page, self.stream[:1]  # The first operator is the place.

    def add_font(self, pango_font: Any) -> tuple[Any, float]:
        font, size = self.page.add_font(pango_font)
        font = copy(font)
        font.widths, font.to_unicode, font.missing = {}, {}, {}
        self.fonts.append((pango_font, font))
        return font, size


class Shaped(line_break.Layout):  # type: ignore[misc]
    """One line of text. It is never deactivated, which also keeps Pango's fonts alive for the recording."""

    def __init__(self, face: Face, text: str, spacing: float) -> None:
        super().__init__(face, spacing, _UNBOUNDED)
        self.set_text(text, justify=True)
        line, self.second_line = self.get_first_line()
        self.length, (self.width, self.height) = line.length, line_break.line_size(line, face)
        self.baseline = pango.pango_layout_get_baseline(self.layout) * FROM_UNITS
        self._recording: _Recording | None = None

    def recording(self, page: Any) -> _Recording:
        self._recording = self._recording or _Recording(page, self)
        return self._recording

    def draw(self, page: Any, x: float, y: float) -> None:
        recording = self.recording(page)
        for pango_font, (widths, letters) in recording.fonts:
            font, _ = page.add_font(pango_font)
            if not letters.keys() <= font.to_unicode.keys():
                font.widths, font.to_unicode = widths | font.widths, letters | font.to_unicode
        page.begin_text()
        page.stream += [b"1 0 0 -1 %.4f %.4f Tm" % (x, y), *recording.stream]
        page._current_font = None
        page.end_text()


shaped = lru_cache(KEPT)(Shaped)
_split = lru_cache(KEPT)(line_break.split_first_line)


def strut(style: Any) -> tuple[float, float]:
    return face_of(style).strut


def split_first_line(
    text: str, style: Any, _: Any, room: float | None, spacing: float, is_line_start: bool = True, minimum: bool = False
) -> Any:
    face = face_of(style)
    if len(text) <= _SHORT and not spacing:
        whole = shaped(face, text, 0)
        if whole.second_line is None and (room is None or whole.width <= room):
            return whole, whole.length, None, whole.width, whole.height, whole.baseline
    return _split(text, face, _Context, room, spacing, is_line_start, minimum)


def draw_box(page: Any, box: Any, offset_x: float, text_overflow: str, block_ellipsis: str = "none") -> None:
    style, layout = box.style, box.pango_layout
    is_bare = style["text_decoration_line"] == block_ellipsis == "none" and text_overflow == "clip"
    if is_bare and style["visibility"] == "visible":
        if not box.text.strip():
            return
        text = (
            layout if isinstance(layout, Shaped) else shaped(face_of(style), layout.text, layout.justification_spacing)
        )
        if text.recording(page).is_whole:
            page.set_color(style["color"])
            text.draw(page, box.position_x, box.position_y + box.baseline)
            return
    box.pango_layout = copy(layout)  # Other boxes share it.
    draw_text(page, box, offset_x, text_overflow, block_ellipsis)

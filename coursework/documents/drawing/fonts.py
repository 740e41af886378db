"""STIXGeneral, which matplotlib ships under the OFL: Times-like, with Cyrillic and Greek."""

import base64
import importlib.util
import io
import logging
import threading
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.ft2font import FT2Font

FAMILY = "STIXGeneral"
FACES = {
    ("normal", "normal"): "STIXGeneral.ttf",
    ("italic", "normal"): "STIXGeneralItalic.ttf",
    ("normal", "bold"): "STIXGeneralBol.ttf",
    ("italic", "bold"): "STIXGeneralBolIta.ttf",
}
_RANGES = [(0x20, 0x17F), (0x391, 0x3D6), (0x401, 0x491), (0x2010, 0x2034)]
_EMBEDDED = [code for low, high in _RANGES for code in range(low, high + 1)] + list(map(ord, "№→−∞∫≈≠≤≥∑"))
_MEASURING_SIZE = 1000
_FIXED_POINT = 65536
"""FreeType gives an advance in 16.16 fixed point."""
_UNKNOWN_ADVANCE = 0.7
"""The width that is assumed for a character which the font lacks."""
_LOCK = threading.Lock()


@cache
def font_path(style: str = "normal", weight: str = "normal") -> Path:
    spec = importlib.util.find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / FACES[style, weight]


@cache
def _face(italic: bool) -> "FT2Font":
    from matplotlib.ft2font import FT2Font

    style = "italic" if italic else "normal"
    face = FT2Font(str(font_path(style)))
    face.set_size(_MEASURING_SIZE, 72)
    return face


@lru_cache(maxsize=2048)
def advance(character: str, italic: bool) -> float:
    """Return a character's width as a share of the font's size."""
    with _LOCK:
        face = _face(italic)
        if not face.get_char_index(ord(character)):
            return _UNKNOWN_ADVANCE
        glyph = face.load_char(ord(character))
        return float(glyph.linearHoriAdvance) / _FIXED_POINT / _MEASURING_SIZE


def _subset(path: Path) -> str:
    """Return a data URL of the font, cut down to the characters that our documents use."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    font = TTFont(path, recalcTimestamp=False)
    cutter = subset.Subsetter(subset.Options(hinting=False))
    cutter.populate(unicodes=_EMBEDDED)
    cutter.subset(font)
    font.flavor = "woff"
    packed = io.BytesIO()
    font.save(packed)
    return "data:font/woff;base64," + base64.b64encode(packed.getvalue()).decode()


@cache
def font_faces(embedded: bool) -> str:
    """Return the `@font-face` rules: with the fonts inside them, or pointing at the files."""
    rules = []
    for style, weight in FACES:
        path = font_path(style, weight)
        url = _subset(path) if embedded else path.as_uri()
        rules.append(f'@font-face{{font-family:{FAMILY};font-style:{style};font-weight:{weight};src:url("{url}")}}')
    return "".join(rules)

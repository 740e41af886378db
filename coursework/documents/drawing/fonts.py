"""STIXGeneral, which matplotlib ships under the OFL: Times-like, with Cyrillic and Greek."""

import base64
import importlib.util
import io
import logging
import threading
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

FAMILY = "STIXGeneral"
FACES = {
    ("normal", "normal"): "STIXGeneral.ttf",
    ("italic", "normal"): "STIXGeneralItalic.ttf",
    ("normal", "bold"): "STIXGeneralBol.ttf",
    ("italic", "bold"): "STIXGeneralBolIta.ttf",
}
_RANGES = [(0x20, 0x17F), (0x391, 0x3D6), (0x401, 0x491), (0x2010, 0x2034)]
_EMBEDDED = [code for low, high in _RANGES for code in range(low, high + 1)] + list(map(ord, "№→−∞∫≈≠≤≥∑"))
_LOCK = threading.Lock()


@cache
def font_path(style: str = "normal", weight: str = "normal") -> Path:
    spec = importlib.util.find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / FACES[style, weight]


@cache
def _face(italic: bool) -> Any:
    from matplotlib.ft2font import FT2Font

    face = FT2Font(str(font_path("italic" if italic else "normal")))
    face.set_size(1000, 72)
    return face


@lru_cache(maxsize=2048)
def advance(character: str, italic: bool) -> float:
    """A character's width as a share of the font's size."""
    with _LOCK:
        face = _face(italic)
        known = face.get_char_index(ord(character))
        return float(face.load_char(ord(character)).linearHoriAdvance) / 65536 / 1000 if known else 0.7


def _subset(path: Path) -> str:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    font, packed = TTFont(path, recalcTimestamp=False), io.BytesIO()
    cutter = subset.Subsetter(subset.Options(hinting=False))
    cutter.populate(unicodes=_EMBEDDED)
    cutter.subset(font)
    font.flavor = "woff"
    font.save(packed)
    return "data:font/woff;base64," + base64.b64encode(packed.getvalue()).decode()


@cache
def font_faces(embedded: bool) -> str:
    """The `@font-face` rules: with the fonts inside them, or pointing at the files."""
    return "".join(
        f"@font-face{{font-family:{FAMILY};font-style:{style};font-weight:{weight};"
        f'src:url("{_subset(font_path(style, weight)) if embedded else font_path(style, weight).as_uri()}")}}'
        for style, weight in FACES
    )

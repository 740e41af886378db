"""A Drawing as PNG, through matplotlib."""

import io
import threading
from functools import cache
from typing import Literal

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.image import imsave
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from coursework.documents.drawing.canvas import POINT, Box, Drawing
from coursework.documents.drawing.fonts import FAMILY, font_path

_LOCK = threading.Lock()  # matplotlib's fonts are shared by all threads


@cache
def _font(italic: bool, size: float) -> FontProperties:
    style: Literal["italic", "normal"] = "italic" if italic else "normal"
    return FontProperties(family=[FAMILY, "Times New Roman"], style=style, size=size, fname=font_path(style))


def _paint(drawing: Drawing, renderer: RendererBase, frame: Box, per_mm: float) -> None:
    """Paint straight to the renderer, one compound path for each pen.

    Artists and their layout would cost ten times as much.
    """
    for pen, strokes in drawing.layers:
        points = np.array([point for stroke in strokes for point in stroke], dtype=float)
        codes = np.full(len(points), Path.LINETO)
        codes[np.cumsum([0, *map(len, strokes[:-1])])] = Path.MOVETO
        context = renderer.new_gc()
        context.set_foreground(pen.colour)
        context.set_linewidth(pen.width / POINT)
        context.set_snap(False)
        if pen.dashes:
            context.set_dashes(0, [dash / POINT for dash in pen.dashes])
        path = Path(np.round((points - (frame.left, frame.bottom)) * per_mm, 2), codes)
        fill = to_rgba(pen.fill) if pen.fill else None
        renderer.draw_path(context, path, Affine2D(), fill)
    context = renderer.new_gc()
    for label in drawing.labels:
        context.set_foreground(label.colour)
        for run, (x, y), size in label.placed:
            place = round((x - frame.left) * per_mm, 2), round((frame.top - y) * per_mm, 2)
            renderer.draw_text(context, *place, run.text, _font(run.italic, size), 0)


def to_png(drawing: Drawing, dpi: float = 130, sheet: Box | None = None) -> bytes:
    """Return a picture of the `sheet`, or else of all that is drawn."""
    frame = sheet or drawing.frame
    per_mm = dpi / 25.4
    width = round((frame.right - frame.left) * per_mm)
    height = round((frame.top - frame.bottom) * per_mm)
    written = io.BytesIO()
    with _LOCK:
        renderer = RendererAgg(width, height, dpi)
        # The white ground is larger than the picture, so that its outline is not seen.
        to_ground = Affine2D().scale(width + 20, height + 20).translate(-10, -10)
        renderer.draw_path(renderer.new_gc(), Path.unit_rectangle(), to_ground, (1.0, 1.0, 1.0, 1.0))
        _paint(drawing, renderer, frame, per_mm)
        imsave(written, np.asarray(renderer.buffer_rgba()), format="png")
    return written.getvalue()

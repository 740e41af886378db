"""A Drawing as SVG, in points: a path for each pen, and text kept as text."""

from collections.abc import Iterator
from html import escape

from coursework.documents.drawing.canvas import POINT, Box, Drawing, Pen
from coursework.documents.drawing.fonts import FAMILY


def _paint(pen: Pen) -> str:
    """Return the attributes of a path that this pen draws."""
    paint = f'fill="{pen.fill or "none"}"'
    if pen.width:
        paint += f' stroke="{pen.colour}" stroke-width="{pen.width / POINT:.3f}"'
    if pen.dashes:
        dashes = " ".join(f"{dash / POINT:.2f}" for dash in pen.dashes)
        paint += f' stroke-dasharray="{dashes}"'
    return paint


def _elements(drawing: Drawing, frame: Box) -> Iterator[str]:
    left = frame.left
    top = frame.top
    for pen, strokes in drawing.layers:
        lines = []
        for stroke in strokes:
            points = [f"{(x - left) / POINT:.2f} {(top - y) / POINT:.2f}" for x, y in stroke]
            lines.append("L".join(points))
        yield f'<path d="M{"M".join(lines)}" {_paint(pen)}/>'
    for label in drawing.labels:
        colour = "" if label.colour == "#000000" else f' fill="{label.colour}"'
        for run, (x, y), size in label.placed:
            place = f'x="{(x - left) / POINT:.2f}" y="{(top - y) / POINT:.2f}"'
            slant = ' font-style="italic"' if run.italic else ""
            yield f'<text {place} font-size="{size:g}"{slant}{colour}>{escape(run.text, quote=False)}</text>'


def to_svg(drawing: Drawing, sheet: Box | None = None) -> str:
    """Return an `<svg>` element for a page. It shows the `sheet`, or else all that is drawn."""
    frame = sheet or drawing.frame
    width = (frame.right - frame.left) / POINT
    height = (frame.top - frame.bottom) / POINT
    size = f'width="{width:.1f}pt" height="{height:.1f}pt" viewBox="0 0 {width:.1f} {height:.1f}"'
    common = f'''stroke-linejoin="round" font-family="{FAMILY}, 'Times New Roman'"'''
    return f"<svg {size} {common}>{' '.join(_elements(drawing, frame))}</svg>"

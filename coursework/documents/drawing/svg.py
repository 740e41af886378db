"""A Drawing as SVG, in points: a path for each pen, and text kept as text."""

from collections.abc import Iterator
from html import escape

from coursework.documents.drawing.canvas import POINT, Box, Drawing
from coursework.documents.drawing.fonts import FAMILY


def _elements(drawing: Drawing, frame: Box) -> Iterator[str]:
    left, top = frame.left, frame.top
    for pen, strokes in drawing.layers:
        lines = (
            "L".join([f"{(x - left) / POINT:.2f} {(top - y) / POINT:.2f}" for x, y in points]) for points in strokes
        )
        paint = f'fill="{pen.fill or "none"}"'
        if pen.width:
            paint += f' stroke="{pen.colour}" stroke-width="{pen.width / POINT:.3f}"'
        if pen.dashes:
            dashes = " ".join(f"{dash / POINT:.2f}" for dash in pen.dashes)
            paint += f' stroke-dasharray="{dashes}"'
        yield f'<path d="M{"M".join(lines)}" {paint}/>'
    for label in drawing.labels:
        colour = "" if label.colour == "#000000" else f' fill="{label.colour}"'
        for run, (x, y), size in label.placed:
            place = f'x="{(x - left) / POINT:.2f}" y="{(top - y) / POINT:.2f}"'
            slant = ' font-style="italic"' if run.italic else ""
            yield f'<text {place} font-size="{size:g}"{slant}{colour}>{escape(run.text, quote=False)}</text>'


def to_svg(drawing: Drawing, sheet: Box | None = None) -> str:
    """An `<svg>` element for a page. It shows the `sheet`, or else all that is drawn."""
    frame = sheet or drawing.frame
    width, height = (frame.right - frame.left) / POINT, (frame.top - frame.bottom) / POINT
    size = f'width="{width:.1f}pt" height="{height:.1f}pt" viewBox="0 0 {width:.1f} {height:.1f}"'
    common = f'''stroke-linejoin="round" font-family="{FAMILY}, 'Times New Roman'"'''
    return f'<svg {size} {common} data-drawing="">{" ".join(_elements(drawing, frame))}</svg>'

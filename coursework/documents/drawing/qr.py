"""A QR code as a drawing."""

from itertools import groupby

import segno

from coursework.documents.drawing.canvas import Box, Drawing, Pen

_SIDE = 24.0
_INK = Pen(0, fill="#000000")


def draw_qr(text: str) -> Drawing:
    """Draw the code, with one rectangle for each run of dark squares in a row."""
    rows = segno.make(text, micro=False).matrix
    size = _SIDE / len(rows)
    drawing = Drawing()
    for y, row in enumerate(rows):
        for is_dark, run in groupby(range(len(row)), row.__getitem__):
            if is_dark:
                columns = list(run)
                box = Box(columns[0] * size, -(y + 1) * size, (columns[-1] + 1) * size, -y * size)
                drawing.polygon(box.corners, _INK)
    return drawing

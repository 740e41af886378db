"""A QR code as a drawing."""

from itertools import groupby

import segno

from coursework.documents.drawing.canvas import Box, Drawing, Pen

_SIDE = 24.0
_INK = Pen(0, fill="#000000")


def draw_qr(text: str) -> Drawing:
    rows, drawing = segno.make(text, micro=False).matrix, Drawing()
    size = _SIDE / len(rows)
    for y, row in enumerate(rows):
        for dark, run in groupby(range(len(row)), row.__getitem__):
            columns = list(run)
            if dark:
                drawing.polygon(
                    Box(columns[0] * size, -(y + 1) * size, (columns[-1] + 1) * size, -y * size).corners, _INK
                )
    return drawing

"""The frame and the title blocks of GOST 2.104-2006, drawn over a whole A4 sheet. Page numbers are the renderer's."""

import base64
import textwrap
from typing import NamedTuple

from coursework.common.notation import Notation
from coursework.common.wording import Words
from coursework.documents.drawing.canvas import POINT, Box, Drawing, Label, Pen, text_size
from coursework.documents.drawing.svg import to_svg

SHEET = Box(0, 0, 210, 297)
FRAME = Box(20, 5, 205, 292)
ROW = 5
FIRST_HEIGHT = 40
"""The height of form 2, the title block on the first sheet of text."""
NEXT_HEIGHT = 15
"""The height of form 2a, the title block on the rest."""
_COLUMNS = {"change": (20, 27), "sheet": (27, 37), "document": (37, 60), "signature": (60, 75), "date": (75, 85)}
_ROLES = ("author", "checker", "", "standards", "approver")
_THICK = Pen(0.6)
_THIN = Pen(0.2)


class Stamp(NamedTuple):
    """What is written in the title blocks."""

    designation: str
    title: str
    organisation: str
    author: str
    checker: str


class Frames(NamedTuple):
    cover: Drawing
    first: Drawing
    rest: Drawing


def _write(drawing: Drawing, text: str, box: Box, size: float = 8, left: bool = False, lines: int = 1) -> None:
    """Write a text in a box, on no more than so many lines, and smaller if it does not fit."""
    # A drawing's labels are notation, so a user's text loses notation's signs.
    text = text.translate(str.maketrans("$^{}", "    "))
    room = box.right - box.left - 1.5
    # A letter is about half as wide as it is high. A long text gets longer lines, and then smaller type.
    letters_that_fit = int(room / (0.5 * size * POINT))
    parts = textwrap.wrap(text, max(letters_that_fit, len(text) // lines + 8), max_lines=lines)
    size *= min([1.0, *(room / text_size(part, size)[0] for part in parts)])
    for index, part in enumerate(parts):
        width, height = text_size(part, size)
        x = (box.left + box.right - width) / 2
        if left:
            x = box.left + 0.8
        y = (box.bottom + box.top) / 2 + (len(parts) / 2 - index - 1) * 1.15 * height
        drawing.labels.append(Label(Notation(part), Box(x, y, x + width, y + height), size, "#000000"))


def _cell(drawing: Drawing, box: Box, text: str = "", size: float = 8, lines: int = 1) -> None:
    drawing.polygon(box.corners, _THICK)
    _write(drawing, text, box, size, lines=lines)


def _framed() -> Drawing:
    drawing = Drawing()
    drawing.polygon(FRAME.corners, _THICK)
    return drawing


def _changes(drawing: Drawing, bottom: float, words: Words) -> None:
    """Draw the three rows in which changes are recorded."""
    for key, (left, right) in _COLUMNS.items():
        _cell(drawing, Box(left, bottom, right, bottom + ROW), words.text(f"layout.stamp.{key}"))
        _cell(drawing, Box(left, bottom + ROW, right, bottom + 3 * ROW))
    drawing.line([(20, bottom + 2 * ROW), (85, bottom + 2 * ROW)], _THIN)


def _first(stamp: Stamp, words: Words) -> Drawing:
    drawing = _framed()
    names = {"author": stamp.author, "checker": stamp.checker}
    _changes(drawing, 30, words)
    for left, right in ((20, 37), (37, 60), (60, 75), (75, 85)):
        _cell(drawing, Box(left, 5, right, 30))
    for index, role in enumerate(_ROLES):
        bottom = 25 - ROW * index
        drawing.line([(20, bottom), (85, bottom)], _THIN)
        if role:
            _write(drawing, words.text(f"layout.stamp.{role}"), Box(20, bottom, 37, bottom + ROW), left=True)
            _write(drawing, names.get(role, ""), Box(37, bottom, 60, bottom + ROW), left=True)
    _cell(drawing, Box(85, 30, 205, 45), stamp.designation, 16)
    _cell(drawing, Box(85, 5, 155, 30), stamp.title, 11, lines=4)
    _cell(drawing, Box(155, 5, 205, 20), stamp.organisation, 9, lines=3)
    for key, left, right in (("letter", 155, 170), ("sheet", 170, 185), ("sheets", 185, 205)):
        _cell(drawing, Box(left, 25, right, 30), words.text(f"layout.stamp.{key}"))
        _cell(drawing, Box(left, 20, right, 25))
    for x in (160, 165):
        drawing.line([(x, 20), (x, 25)], _THIN)
    return drawing


def _rest(stamp: Stamp, words: Words) -> Drawing:
    drawing = _framed()
    _changes(drawing, 5, words)
    _cell(drawing, Box(85, 5, 195, 20), stamp.designation, 16)
    _cell(drawing, Box(195, 13, 205, 20), words.text("layout.stamp.sheet"))
    return drawing


def draw_frames(stamp: Stamp, words: Words) -> Frames:
    return Frames(_framed(), _first(stamp, words), _rest(stamp, words))


def as_url(frame: Drawing) -> str:
    svg = to_svg(frame, SHEET).replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1)
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()

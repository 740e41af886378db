"""Full pages in WeasyPrint, where CSS can neither fit a figure to the room left nor let text flow past it.

A page that comes out too empty is laid out again, alone, after a change to what did not fit. This is our one use of
WeasyPrint's internals: its function `make_page`, and the boxes that this works on.
"""

import contextlib
from collections.abc import Callable, Iterator
from copy import deepcopy
from functools import partial
from typing import Any, NamedTuple

MOST_BLANK = 0.22
"""The share of the type area's height that may stay empty. A larger gap looks like the end of a chapter."""
_LEAST_SCALE = 0.8
"""A figure that is shrunk no further than this still matches the others."""
_LAST_RESORT_SCALE = 0.6
"""Below this its labels can't be read."""
_CAPTION_ROOM = 64.0
"""In CSS pixels: two lines, and the figure's margins."""
Box = Any
"""One of WeasyPrint's boxes, which have no types."""


class Laid(NamedTuple):
    """What WeasyPrint's `make_page` returns."""

    page: Box
    resume_at: Any
    """Where the next page starts, as nested dicts of children's indices. None after the last page."""
    next_page: dict[str, str]

    @property
    def room(self) -> float:
        """The empty height at the foot of the page, in CSS pixels."""
        body = self.page.children[0].children[0]
        bottom = max(child.border_box_y() + child.border_height() for child in body.children)
        return float(self.page.content_box_y() + self.page.height - bottom)

    @property
    def ends_a_part(self) -> bool:
        """Whether the document ends here, or a page break is forced."""
        return self.resume_at is None or self.next_page["break"] != "any"

    @property
    def is_full(self) -> bool:
        return bool(self.room <= MOST_BLANK * self.page.height)

    @property
    def next_block(self) -> int:
        """The index of the block with which the next page starts."""
        [index] = self.resume_at[0]
        return int(index)

    @property
    def splits_a_block(self) -> bool:
        return self.resume_at[0][self.next_block] is not None


@contextlib.contextmanager
def filled_pages() -> Iterator[None]:
    """Inside this block WeasyPrint fills its pages. If it no longer has the hook, it lays them out in its own way."""
    try:
        from weasyprint.css.properties import Dimension
        from weasyprint.layout import page

        make_plain_page = page.make_page
    except (ImportError, AttributeError):
        make_plain_page = None
    if make_plain_page is None:
        yield
        return
    page.make_page = partial(_make_page, make_plain_page, partial(Dimension, unit="px"))
    try:
        yield
    finally:
        page.make_page = make_plain_page


def _make_page(
    make_plain_page: Callable[..., Any], pixels: Callable[[float], object], context: object, root: Box, *place: Any
) -> Laid:
    # The last argument holds the page's counters, which each layout advances.
    counters = deepcopy(place[-1])
    laid = Laid(*make_plain_page(context, root, *place))
    has_only_a_body = [box.element_tag for box in root.children] == ["body"]
    if not has_only_a_body or laid.ends_a_part or not laid.resume_at.get(0):
        return laid

    def lay_again() -> Laid:
        return Laid(*make_plain_page(context, root, *place[:-1], deepcopy(counters)))

    return _Filler(root.children[0], lay_again, pixels).fill(laid)


class _Filler(NamedTuple):
    """Changes the blocks of a document until one of its pages is full."""

    body: Box
    lay_again: Callable[[], Laid]
    pixels: Callable[[float], object]
    """Makes a length for a box's style."""

    def fill(self, laid: Laid) -> Laid:
        """Try each remedy once on the block that did not fit, the mildest first."""
        self.body.children = list(self.body.children)
        tried: set[tuple[int, str]] = set()
        while not laid.ends_a_part and not laid.is_full:
            block = self.body.children[_first_untied(self.body.children, laid.next_block)]
            remedies = [self._shrink, self._flow_past, self._squeeze] if _picture_in(block) else [self._split]
            untried = [remedy for remedy in remedies if (id(block), remedy.__name__) not in tried]
            if not untried:
                break
            tried.add((id(block), untried[0].__name__))
            laid = untried[0](block, laid)
        return laid

    def _split(self, block: Box, laid: Laid) -> Laid:
        _restyle(block, break_inside="auto")
        return self.lay_again()

    def _shrink(self, figure: Box, laid: Laid, least_scale: float = _LEAST_SCALE) -> Laid:
        picture = _picture_in(figure)
        room = laid.room - _CAPTION_ROOM
        width, height, _ = picture.replacement.get_intrinsic_size(1, picture.style["font_size"])
        if not width or not height:
            return laid
        printed_height = height * min(1, laid.page.width / width)
        if room < least_scale * printed_height:
            return laid
        _restyle(picture, max_height=self.pixels(room))
        return self.lay_again()

    def _squeeze(self, figure: Box, laid: Laid) -> Laid:
        return self._shrink(figure, laid, _LAST_RESORT_SCALE)

    def _flow_past(self, figure: Box, laid: Laid) -> Laid:
        """Let the text come first. The figures that do not fit wait, in their order, for the top of the next page."""
        blocks = self.body.children
        start = laid.next_block
        if figure is not blocks[start]:
            return laid  # A heading is tied to it.
        end = _end_of_part(blocks, start)
        part = blocks[start:end]
        text = [block for block in part if not _picture_in(block)]
        figures = [block for block in part if _picture_in(block)]
        if not text:
            return laid

        # For the trial, a forced break holds the figures at the end of their part.
        self.body.children = [*blocks[:start], *text, *figures, *blocks[end:]]
        own_style = figure.style
        _restyle(figure, break_before="page")
        flowed = self.fill(self.lay_again())
        figure.style = own_style
        if flowed.room >= laid.room:
            self.body.children = blocks
            return self.lay_again()

        stop = flowed.next_block
        if flowed.splits_a_block:
            stop = _first_untied(self.body.children, stop) + 1
        passed = text[: stop - start]
        waiting = [block for block in part if block not in passed]
        self.body.children = [*blocks[:start], *passed, *waiting, *blocks[end:]]
        return flowed._replace(next_page={**flowed.next_page, "break": "any"})


def _restyle(box: Box, **values: object) -> None:
    box.style = box.style.copy()  # Like boxes share one.
    box.style.update(values)


def _picture_in(block: Box) -> Box:
    """Return the drawing's box, or None if the block is no figure."""
    if block.element_tag != "figure" or not block.is_in_normal_flow():
        return None
    return next((box for box in block.descendants() if hasattr(box, "replacement")), None)


def _first_untied(blocks: list[Box], index: int) -> int:
    """Return the index of the first block from this one that is not tied to the next, as a heading is."""
    while index + 1 < len(blocks) and blocks[index].style["break_after"] == "avoid":
        index += 1
    return index


def _end_of_part(blocks: list[Box], start: int) -> int:
    """Return the index of the next block that must begin a page."""
    for index in range(start, len(blocks)):
        if blocks[index].style["break_before"] == "page":
            return index
    return len(blocks)

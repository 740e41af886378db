"""Full pages in WeasyPrint, where CSS can neither fit a figure to the room left nor let text flow past it.

A page that comes out too empty is laid out again, alone, after a change to what did not fit.
"""

from collections.abc import Callable
from copy import deepcopy
from typing import Any, NamedTuple

from weasyprint.css.properties import Dimension
from weasyprint.layout.page import make_page as plain

MOST_BLANK = 0.22
"""Of the type area's height."""
_LEAST_SCALE, _LAST_RESORT_SCALE = 0.8, 0.6
_CAPTION_ROOM = 64.0
"""In CSS pixels: two lines, and the figure's margins."""


class Laid(NamedTuple):
    page: Any
    resume_at: Any
    next_page: Any

    @property
    def room(self) -> float:
        body = self.page.children[0].children[0]
        bottom = max(child.border_box_y() + child.border_height() for child in body.children)
        return float(self.page.content_box_y() + self.page.height - bottom)

    @property
    def ends_a_part(self) -> bool:
        return self.resume_at is None or self.next_page["break"] != "any"

    @property
    def is_full(self) -> bool:
        return bool(self.room <= MOST_BLANK * self.page.height)

    @property
    def stop(self) -> tuple[int, bool]:
        """The block with which the next page starts, and whether this page has a part of it."""
        [(index, inside)] = self.resume_at[0].items()
        return index, inside is not None


def _restyle(box: Any, **values: object) -> None:
    box.style = box.style.copy()  # Like boxes share one.
    box.style.update(values)


def _picture(block: Any) -> Any:
    is_figure = block.element_tag == "figure" and block.is_in_normal_flow()
    return next((box for box in block.descendants() if hasattr(box, "replacement")), None) if is_figure else None


def _shrink(block: Any, laid: Laid, least: float) -> bool:
    picture, room = _picture(block), laid.room - _CAPTION_ROOM
    if picture is None:
        return False
    width, height, _ = picture.replacement.get_intrinsic_size(1, picture.style["font_size"])
    if not width or not height or room < least * height * min(1, laid.page.width / width):
        return False
    _restyle(picture, max_height=Dimension(room, "px"))
    return True


def _held_back(blocks: list[Any], index: int) -> int:
    """The first block from this one that is not tied to the next, as a heading is."""
    while index + 1 < len(blocks) and blocks[index].style["break_after"] == "avoid":
        index += 1
    return index


def _flow_past(body: Any, laid: Laid, again: Callable[[], Laid]) -> Laid:
    """The figures that do not fit wait, in their order, for the top of the next page."""
    blocks, (start, _) = body.children, laid.stop
    end = next((i for i in range(start, len(blocks)) if blocks[i].style["break_before"] == "page"), len(blocks))
    before, part, after = blocks[:start], blocks[start:end], blocks[end:]
    text, figures = [block for block in part if not _picture(block)], [block for block in part if _picture(block)]
    if not text:
        return laid
    # They stay in their part: a forced break holds them at its end for the trial.
    body.children, own_style = [*before, *text, *figures, *after], figures[0].style
    _restyle(figures[0], break_before="page")
    flowed = _filled(body, again(), again)
    figures[0].style = own_style
    if flowed.room >= laid.room:
        body.children = blocks
        return again()
    index, is_split = flowed.stop
    passed = text[: (_held_back(body.children, index) + 1 if is_split else index) - start]
    body.children = [*before, *passed, *(block for block in part if block not in passed), *after]
    return flowed._replace(next_page={**flowed.next_page, "break": "any"})


def _filled(body: Any, laid: Laid, again: Callable[[], Laid]) -> Laid:
    body.children = list(body.children)
    tried: set[tuple[int, str]] = set()
    while not laid.ends_a_part and not laid.is_full:
        block = body.children[_held_back(body.children, laid.stop[0])]
        ways = ("shrink", "flow", "squeeze") if _picture(block) else ("split",)
        way = next((way for way in ways if (id(block), way) not in tried), None)
        if way is None:
            break
        tried.add((id(block), way))
        if way == "split":
            _restyle(block, break_inside="auto")
            laid = again()
        elif way == "flow":
            laid = _flow_past(body, laid, again) if block is body.children[laid.stop[0]] else laid
        elif _shrink(block, laid, _LEAST_SCALE if way == "shrink" else _LAST_RESORT_SCALE):
            laid = again()
    return laid


def make_page(context: Any, root: Any, *place: Any) -> Laid:
    """`place` ends with the page's counters, which a layout advances."""
    counters = deepcopy(place[-1])
    laid = Laid(*plain(context, root, *place))
    is_ours = [box.element_tag for box in root.children] == ["body"]
    if not is_ours or laid.ends_a_part or not laid.resume_at.get(0):
        return laid
    return _filled(root.children[0], laid, lambda: Laid(*plain(context, root, *place[:-1], deepcopy(counters))))

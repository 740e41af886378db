"""Fewer boxes, and less work for each."""

from types import SimpleNamespace
from typing import Any

from weasyprint.formatting_structure.boxes import Box, InlineBox, LineBox, TableCellBox, TextBox
from weasyprint.formatting_structure.build import build_formatting_structure
from weasyprint.layout import preferred
from weasyprint.layout.percent import resolve_percentages

_OF_TEXT = {"color", "font_size", "font_style", "font_weight", "line_height", "vertical_align", "white_space"}
"""What a box of text can do without a box around it."""
_STEADY = (TextBox, LineBox, InlineBox, TableCellBox)
"""Flex and grid layout rewrite the styles of other boxes."""


def _unwrapped(box: Any) -> list[Any]:
    if type(box) is not InlineBox or box.trailing_collapsible_space or not box.children:
        return [box]
    rules, (first, *rest) = getattr(box.style, "cascaded", None), box.children
    if rules == {}:
        return [first, *rest]
    if rules and rules.keys() <= _OF_TEXT and not rest and type(first) is TextBox and first.element is box.element:
        first.style = box.style
        return [first]
    return [box]


def _flatten(box: Any) -> None:
    for child in box.children:
        _flatten(child)
    if isinstance(box, LineBox | InlineBox):
        box.children = [part for child in box.children for part in _unwrapped(child)]


def build_flat(*arguments: Any) -> Any:
    """A letter in italics or an index is one box and not two, and a span that has no style is none."""
    _flatten(root := build_formatting_structure(*arguments))
    return root


def resolve_lengths(box: Any, containing_block: Any) -> None:
    """Boxes of one style in blocks of one size have the same margins, padding and borders."""
    style = box.style
    if type(box) not in _STEADY or not isinstance(containing_block, Box) or style["border_collapse"] == "collapse":
        resolve_percentages(box, containing_block)
        return
    size, known = (containing_block.width, containing_block.height), vars(style).setdefault("lengths", {})
    if size not in known:
        resolve_percentages(blank := SimpleNamespace(style=style), size)
        del blank.style
        known[size] = vars(blank)
    vars(box).update(known[size])


def shrink_to_fit(context: Any, box: Any, available: float) -> Any:
    """A fraction that fits on one line needs no trial of how narrow it can be."""
    widest = preferred.max_content_width(context, box, outer=False)
    return widest if widest <= available else preferred.shrink_to_fit(context, box, available)

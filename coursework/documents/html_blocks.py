"""A document as `templates/blocks.html` sees it. Courses keep their own copies of that template, so no field may go."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from coursework.common.lines import Line
from coursework.common.markup import to_html
from coursework.documents.document import Document, Item
from coursework.documents.drawing.canvas import Drawing


@dataclass(frozen=True)
class Block:
    kind: str
    html: Markup
    number: str
    items: Sequence[Markup]
    rows: Sequence[Sequence[Markup]]
    widths: Sequence[float]
    style: str
    marks: Sequence[str]
    drawing: Drawing | None


def _html(lines: Sequence[Line]) -> list[Markup]:
    return [Markup(to_html(line)) for line in lines]


def _block(item: Item) -> Block:
    return Block(
        kind=item.kind,
        html=Markup(to_html(item.text)),
        number=item.number,
        items=_html(item.lines),
        rows=[_html(row) for row in item.rows],
        widths=item.widths,
        style=item.style,
        marks=item.marks,
        drawing=item.drawing,
    )


def blocks_of(document: Document) -> list[Block]:
    return [_block(item) for item in document.items]

"""An HTML page's lines and tables as rows, in order. Some systems save one under the name of an XLS."""

import re
from collections.abc import Iterator
from typing import Any

from coursework.common.errors import InputError
from coursework.tables.limits import MAX_CELLS, MAX_COLUMNS, check_tags, too_many_cells
from coursework.tables.merges import FROM_ABOVE, FROM_LEFT
from coursework.tables.rich_text import PICTURE, line_rows, raised, table_row

_START = re.compile(
    r"\s*<(?:!doctype html|!--|(?:html|head|body|meta|style|title|table|div|p|h\d)[\s>])", re.IGNORECASE
)
_DECLARATION = re.compile(r"\s*<\?xml[^>]*>")
_UNSEEN = {"title", "style", "script", "xml", "del", "s", "strike"}
_BLOCKS = {"p", "div", "br", "li", "dt", "dd", "pre", "caption", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"}
_SHOWN_NUMBER = re.compile(r"[-−]?\d[\d\s]*[.,][\d\s]+(?:E[-+]?\d+)?")


def is_web_page(text: str) -> bool:
    declaration = _DECLARATION.match(text)
    return bool(_START.match(text, declaration.end() if declaration else 0))


def page_rows(text: str) -> list[list[str]]:
    from lxml import etree

    check_tags(text.count("<"))
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
    root = etree.fromstring(text.encode(), parser)
    if parser.error_log.filter_from_fatals():
        raise InputError("errors.table.damaged")
    if root is None:
        return []
    if sum(_span(cell, "colspan") * _span(cell, "rowspan") for cell in root.iter("td", "th")) > MAX_CELLS:
        raise too_many_cells()
    return _rows(root)


def _span(cell: Any, name: str) -> int:
    count = re.match(r"\s*([1-9][0-9]{0,5})", cell.get(name, ""))
    return int(count[1]) if count else 1


def _rows(node: Any) -> list[list[str]]:
    rows: list[list[str]] = []
    text: list[str] = []
    for piece in _pieces(node, node.tag == "pre"):
        if isinstance(piece, str):
            text.append(piece)
        else:
            rows += [*line_rows("".join(text)), *piece]
            text.clear()
    return rows + line_rows("".join(text))


def _pieces(node: Any, preformatted: bool) -> Iterator[str | list[list[str]]]:
    """Yield what is inside the node: text, and the rows of tables."""

    def shown(text: str | None) -> str:
        return (text or "") if preformatted else re.sub(r"[ \t\n]+", " ", text or "")

    yield shown(node.text)
    for child in node:
        style = child.get("style", "").replace(" ", "").lower()
        if child.tag == "table":
            yield list(_table(child))
        elif child.tag not in _UNSEEN:
            is_raised = child.tag == "sup" or "vertical-align:super" in style
            edge = "\n" if child.tag in _BLOCKS else ""
            yield edge
            for piece in _pieces(child, preformatted or child.tag == "pre"):
                yield raised(piece) if is_raised and isinstance(piece, str) else piece
            yield edge
        yield shown(child.tail)


def _own(parent: Any, *tags: str) -> Iterator[Any]:
    """Yield a table's rows or a row's cells, and not those of a table inside it."""
    for node in parent.iter(*tags):
        if next(node.iterancestors(parent.tag)) is parent:
            yield node


def _table(table: Any) -> Iterator[list[str]]:
    """Yield a table's rows. A merged cell's text stands in its first row and column, as in a workbook."""
    for caption in table.findall("caption"):
        yield from _rows(caption)
    # By column, the first row that no cell from above covers.
    taken_until: dict[int, int] = {}
    for number, row in enumerate(_own(table, "tr")):
        cells: list[list[list[str]]] = []
        for cell in _own(row, "td", "th"):
            while taken_until.get(len(cells), 0) > number:
                cells.append([[FROM_ABOVE]])
            columns = range(len(cells), len(cells) + min(_span(cell, "colspan"), MAX_COLUMNS))
            taken_until |= dict.fromkeys(columns, number + _span(cell, "rowspan"))
            cells.append(_cell(cell))
            cells += [[[FROM_LEFT]] for _ in columns[1:]]
        while len(cells) > 1 and taken_until.get(len(cells), 0) > number:
            cells.append([[FROM_ABOVE]])
        yield from table_row(cells)


def _cell(cell: Any) -> list[list[str]]:
    rows = _rows(cell)
    # Excel and LibreOffice keep the whole number beside the rounded one that they show.
    whole = cell.get("x:num") or cell.get("sdval")
    if whole and rows and _SHOWN_NUMBER.fullmatch(rows[0][0]):
        return [[whole]]
    if not rows and cell.find(".//img") is not None:
        return [[PICTURE]]
    return rows

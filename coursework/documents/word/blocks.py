"""The items of a document as Word's paragraphs, equations, tables and pictures.

A switch is set to None, and not to False, where it is off: that leaves it to the style.
"""

import io
import re
from collections.abc import Sequence

from docx.document import Document as WordFile
from docx.enum.text import WD_ALIGN_PARAGRAPH as ALIGN
from docx.oxml import parse_xml
from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph

from coursework.common.errors import Message
from coursework.common.lines import Brackets, Break, Group, Line, Run, line
from coursework.common.wording import Words
from coursework.documents.document import Item
from coursework.documents.drawing.pictures import to_png
from coursework.documents.word import omml

FORMULA_SIZE = 11
FIGURE_DPI = 300
_TALLEST_FIGURE = 220
_FORMULA_MARGIN = 15
"""Formulas wrap so many mm short of the text's width: they are indented, and measured only roughly."""
_NARROW_SHARE = 0.62
"""The share of the text's width that a narrow table takes."""
_OPENING_ROWS = 2
"""So many rows of a long table stay on the page with its head."""
_TABLE_SIZES = {"small": 8.5, "tiny": 7}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def xml(tag: str, attributes: str = "", children: str = "") -> object:
    return parse_xml(f"<w:{tag} {omml.NAMESPACES} {attributes}>{children}</w:{tag}>")


def write(paragraph: Paragraph, text: Line) -> Paragraph:
    """Add a line to the paragraph. What is built up, as a fraction is, becomes an equation in the line."""
    for piece in text.pieces:
        match piece:
            case Run(letters, italic, level):
                font = paragraph.add_run(_NOT_IN_XML.sub("", letters).replace("\n", " ")).font
                font.italic = italic or None
                if level:
                    font.subscript = level < 0
                    font.superscript = level > 0
            case Break():
                paragraph.add_run().add_break()
            case Group(inner):
                write(paragraph, inner)
            case Brackets(inner) if not inner.is_tall:
                write(paragraph, line("(", inner, ")"))
            case _:
                paragraph._p.append(parse_xml(omml.inline(line(piece))))
    return paragraph


def _formulas(file: WordFile, formulas: Sequence[Line], room: float, braced: bool) -> None:
    wrapped = [omml.wrapped(formula, FORMULA_SIZE, room - _FORMULA_MARGIN) for formula in formulas]
    if braced:
        system = omml.displayed(*(row for rows in wrapped for row in rows), braced=True)
        file.add_paragraph(style="Formula")._p.append(parse_xml(system))
        return
    for rows in wrapped:
        for index, row in enumerate(rows, 1):
            paragraph = file.add_paragraph(style="Formula")
            paragraph._p.append(parse_xml(omml.displayed(row)))
            paragraph.paragraph_format.keep_with_next = index < len(rows) or None


def _caption(file: WordFile, item: Item, words: Words) -> Paragraph:
    text = words.line(Message(f"report.{item.kind}", number=item.number, caption=item.text))
    return write(file.add_paragraph(style="Caption"), text)


def _table(file: WordFile, item: Item, words: Words, room: float) -> None:
    styles = item.style.split()
    if item.text:
        _caption(file, item, words).paragraph_format.keep_with_next = True
    table = file.add_table(0, len(item.lines), "Table Grid")
    table.autofit = False
    table_share = _NARROW_SHARE if "narrow" in styles else 1
    for column, percent in zip(table.columns, item.widths, strict=True):
        column.width = Mm(room * percent / 100 * table_share)
    size = next((Pt(size) for name, size in _TABLE_SIZES.items() if name in styles), None)
    style_name = "Table Text" if "words" in styles else "Table Number"
    style = file.styles[style_name]
    may_break = "long" in styles and "paired" not in styles
    kept_together = _OPENING_ROWS if may_break else len(item.rows)
    for index, texts in enumerate([item.lines, *item.rows]):
        row = table.add_row()
        properties = row._tr.get_or_add_trPr()
        properties.append(xml("cantSplit"))
        if index == 0:
            properties.append(xml("tblHeader"))
        for cell, text in zip(row.cells, texts, strict=True):
            paragraph = write(cell.paragraphs[0], text)
            # By its id: python-docx would look through all the styles again for each cell.
            paragraph._p.style = style.style_id
            paragraph.paragraph_format.keep_with_next = index < kept_together or None
            if size:
                for run in paragraph.runs:
                    run.font.size = size
    file.add_paragraph(style="Table Text")


def _figure(file: WordFile, item: Item, words: Words, room: float, tallest: float) -> None:
    assert item.drawing
    frame = item.drawing.frame
    width = frame.right - frame.left
    height = frame.top - frame.bottom
    paragraph = file.add_paragraph(style="Figure")
    png = io.BytesIO(to_png(item.drawing, FIGURE_DPI))
    picture = paragraph.add_run().add_picture(png, Mm(width * min(1, room / width, tallest / height)))
    picture._inline.docPr.set("descr", _NOT_IN_XML.sub("", str(item.text)))
    if item.text:
        paragraph.paragraph_format.keep_with_next = True
        _caption(file, item, words).alignment = ALIGN.CENTER


def add_item(file: WordFile, item: Item, words: Words, room: float, tallest: float = _TALLEST_FIGURE) -> None:
    """Add any item but a numbered heading, which belongs to the layout. Sizes are in millimetres."""
    match item.kind:
        case "subheading":
            write(file.add_paragraph(style="Heading 2"), item.text)
        case "text":
            style = "Quote" if item.style == "remark" else "Body Text"
            paragraph = write(file.add_paragraph(style=style), item.text)
            paragraph.paragraph_format.keep_with_next = item.style == "lead" or None
        case "bullets":
            for text in item.lines:
                write(file.add_paragraph(style="List Bullet"), text)
        case "formulas" | "system":
            _formulas(file, item.lines, room, item.kind == "system")
        case "table":
            _table(file, item, words, room)
        case "figure":
            _figure(file, item, words, room, tallest)

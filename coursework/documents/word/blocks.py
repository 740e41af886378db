"""The items of a document as Word's paragraphs, equations, tables and pictures."""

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
_TABLE_SIZES = {"small": 8.5, "tiny": 7}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def xml(tag: str, attributes: str = "", children: str = "") -> object:
    return parse_xml(f"<w:{tag} {omml.NAMESPACES} {attributes}>{children}</w:{tag}>")


def write(paragraph: Paragraph, text: Line) -> Paragraph:
    """Text stays text; what is built up, as a fraction is, becomes an equation in the line."""
    for piece in text.pieces:
        match piece:
            case Run(letters, italic, level):
                font = paragraph.add_run(_NOT_IN_XML.sub("", letters).replace("\n", " ")).font
                font.italic = italic or None
                if level:
                    font.subscript, font.superscript = level < 0, level > 0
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
    wrapped = [omml.wrapped(formula, FORMULA_SIZE, room - 15) for formula in formulas]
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
    for column, share in zip(table.columns, item.widths, strict=True):
        column.width = Mm(room * share / 100 * (0.62 if "narrow" in styles else 1))
    size = next((Pt(size) for name, size in _TABLE_SIZES.items() if name in styles), None)
    style = file.styles["Table Text" if "words" in styles else "Table Number"]
    kept_together = 2 if "long" in styles and "paired" not in styles else len(item.rows)
    for index, texts in enumerate([item.lines, *item.rows]):
        row = table.add_row()
        row._tr.get_or_add_trPr().extend([xml("cantSplit"), *([] if index else [xml("tblHeader")])])
        for cell, text in zip(row.cells, texts, strict=True):
            paragraph = write(cell.paragraphs[0], text)
            # By its id: python-docx would look through all the styles again for each cell.
            paragraph._p.style = style.style_id
            paragraph.paragraph_format.keep_with_next = index < kept_together or None
            for run in paragraph.runs if size else ():
                run.font.size = size
    file.add_paragraph(style="Table Text")


def _figure(file: WordFile, item: Item, words: Words, room: float, tallest: float) -> None:
    assert item.drawing
    frame = item.drawing.frame
    width, height = frame.right - frame.left, frame.top - frame.bottom
    paragraph = file.add_paragraph(style="Figure")
    png = io.BytesIO(to_png(item.drawing, FIGURE_DPI))
    picture = paragraph.add_run().add_picture(png, Mm(width * min(1, room / width, tallest / height)))
    picture._inline.docPr.set("descr", _NOT_IN_XML.sub("", str(item.text)))
    if item.text:
        paragraph.paragraph_format.keep_with_next = True
        _caption(file, item, words).alignment = ALIGN.CENTER


def add_item(file: WordFile, item: Item, words: Words, room: float, tallest: float = _TALLEST_FIGURE) -> None:
    """Any item but a numbered heading, which belongs to the layout. Sizes are in millimetres."""
    match item.kind:
        case "subheading":
            write(file.add_paragraph(style="Heading 2"), item.text)
        case "text":
            paragraph = write(file.add_paragraph(style="Quote" if item.style == "remark" else "Body Text"), item.text)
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

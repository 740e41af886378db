"""An empty Word file with our styles, so that an instructor can restyle a whole document in one place."""

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as ALIGN
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.styles.style import ParagraphStyle

from coursework.documents.word.blocks import FORMULA_SIZE, xml

_LOCALES = {"ru": "ru-RU", "en": "en-GB"}
_INDENT = Mm(12.5)


def _style(
    file: WordFile, name: str, size: float, align: ALIGN = ALIGN.LEFT, space: tuple[float, float] = (0, 0)
) -> ParagraphStyle:
    """Define a style, dropping whatever python-docx's own template set. `space` is before and after, in points."""
    if name not in file.styles:
        file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
    style: ParagraphStyle = file.styles[name]
    for unwanted in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
        unwanted.getparent().remove(unwanted)
    style.font.name = "Times New Roman"
    style.font.size = Pt(size)
    style.font.color.rgb = RGBColor(0, 0, 0)
    shape = style.paragraph_format
    shape.alignment = align
    shape.line_spacing = 1
    shape.space_before = Pt(space[0])
    shape.space_after = Pt(space[1])
    return style


def _empty_file(language: str) -> WordFile:
    """Return a file in this language, in the mode of Word 2013 and later, with equations set to the left."""
    file = docx.Document()
    for tag in file.styles.element.iter(qn("w:lang")):
        tag.set(qn("w:val"), _LOCALES[language])
    for mode in file.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")
    for side in file.settings.element.iter(qn("m:defJc")):
        side.set(qn("m:val"), "left")
    return file


def _style_prose(file: WordFile, size: float, formal: bool, room: float) -> None:
    """Define the styles of paragraphs, lists, the contents and headings."""
    _style(file, "Normal", size)
    text_space = (0, 0) if formal else (3, 3)
    text = _style(file, "Body Text", size, ALIGN.JUSTIFY, text_space)
    bullets = _style(file, "List Bullet", size)
    contents = _style(file, "toc 1", size)
    heading = _style(file, "Heading 1", size + 2, space=(14, 6))
    subheading = _style(file, "Heading 2", size, space=(8, 3))
    structural = _style(file, "Structural Heading", size + 2, ALIGN.CENTER, (0, 12))
    structural.font.all_caps = True
    title = _style(file, "Title", 16, ALIGN.CENTER, (6, 6))
    for style in (heading, subheading, structural, title):
        style.font.bold = True
    if formal:
        for style in (text, bullets, contents):
            style.paragraph_format.line_spacing = 1.5
        for style in (text, heading, subheading):
            style.paragraph_format.first_line_indent = _INDENT
    contents.paragraph_format.tab_stops.add_tab_stop(Mm(room), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    remark = _style(file, "Quote", size, ALIGN.JUSTIFY, (4, 4))
    rule = xml("pBdr", children='<w:left w:val="single" w:sz="12" w:space="8" w:color="777777"/>')
    remark.element.pPr.find(qn("w:spacing")).addprevious(rule)


def _style_tables(file: WordFile) -> None:
    _style(file, "Table Text", 9.5, space=(1, 0))
    _style(file, "Table Number", 9.5, ALIGN.RIGHT, (1, 0))
    grid = file.styles["Table Grid"].element
    for margin in grid.xpath("w:tblPr/w:tblCellMar/w:left | w:tblPr/w:tblCellMar/w:right"):
        margin.set(qn("w:w"), "45")  # In twentieths of a point.


def styled_file(language: str, formal: bool, room: float) -> WordFile:
    """Return an empty file for text `room` mm wide.

    `formal` is by GOST 7.32: 12 points, one and a half spacing, indented paragraphs.
    """
    file = _empty_file(language)
    size = 12 if formal else 11
    caption_size = size if formal else 10
    _style_prose(file, size, formal, room)
    formula = _style(file, "Formula", FORMULA_SIZE, space=(3, 3))
    formula.paragraph_format.left_indent = Mm(5)
    _style(file, "Caption", caption_size, space=(4, 4))
    _style(file, "Subtitle", size, ALIGN.CENTER, (0, 3))
    _style(file, "Figure", size, ALIGN.CENTER, (6, 0))
    _style_tables(file)
    footer = _style(file, "Footer", size, ALIGN.CENTER)
    footer.paragraph_format.tab_stops.clear_all()
    return file

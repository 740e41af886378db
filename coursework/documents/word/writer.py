"""A paper as a Word file: its title, its contents, its pages and their frames."""

import io
from collections.abc import Iterable

from docx.document import Document as WordFile
from docx.enum.text import WD_ALIGN_PARAGRAPH as ALIGN
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.section import Section
from docx.shared import Mm
from docx.text.paragraph import Paragraph

from coursework.common.errors import Message
from coursework.common.files import word_stamp
from coursework.common.lines import Line, line
from coursework.common.messages import Joined
from coursework.documents.drawing.canvas import Drawing
from coursework.documents.drawing.pictures import to_png
from coursework.documents.frames import FIRST_HEIGHT, NEXT_HEIGHT, SHEET
from coursework.documents.paper import MARGINS, Margins, Paper
from coursework.documents.word.blocks import FIGURE_DPI, add_item, write, xml
from coursework.documents.word.styles import styled_file

_COVER_TOPS = (80, 160, 238)
"""Where the subject, the people and the city stand below the top margin, in millimetres, as in `gost.css`."""
_SHORT_PAPER_FIGURE = 95
"""The tallest figure, in millimetres, of a paper that has no headings, such as a task sheet."""
_SOURCES = 0
"""The number of the bookmark at the list of sources. Those of the headings start from 1."""


def _field(paragraph: Paragraph, instruction: str) -> None:
    paragraph._p.append(xml("fldSimple", f'w:instr="{instruction}"', "<w:r><w:t>…</w:t></w:r>"))


def _behind(paragraph: Paragraph, frame: Drawing) -> None:
    """Put a picture as large as the sheet under the text."""
    png = io.BytesIO(to_png(frame, FIGURE_DPI, SHEET))
    inline = paragraph.add_run().add_picture(png, Mm(SHEET.right), Mm(SHEET.top))._inline
    anchor = parse_xml(
        f'<wp:anchor {nsdecls("wp")} distT="0" distB="0" distL="0" distR="0" simplePos="0" relativeHeight="0" '
        'behindDoc="1" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        '<wp:positionH relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionH>'
        '<wp:positionV relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionV></wp:anchor>'
    )
    anchor.extend([inline.extent, parse_xml(f"<wp:wrapNone {nsdecls('wp')}/>"), inline.docPr, inline.graphic])
    inline.getparent().replace(inline, anchor)


def _set_pages(section: Section, paper: Paper, part: str) -> None:
    """Set a section's size, margins, frame and page numbers. `part` is `cover`, `first` (the contents) or `rest`."""
    margins = MARGINS[paper.layout]
    section.page_width = Mm(SHEET.right)
    section.page_height = Mm(SHEET.top)
    section.top_margin, section.right_margin, section.bottom_margin, section.left_margin = map(Mm, margins)
    section.header.is_linked_to_previous = False
    section.footer.is_linked_to_previous = False
    section.header_distance = Mm(6)
    section.footer_distance = Mm(10)
    if paper.layout == "eskd":
        _behind(section.header.paragraphs[0], getattr(paper.frames, part))
    if part == "cover":
        return
    if paper.layout == "eskd":
        _number_in_title_block(section, margins, part)
    else:
        _field(section.footer.paragraphs[0], "PAGE")


def _number_in_title_block(section: Section, margins: Margins, part: str) -> None:
    """Put the page numbers at the middles of their cells in the title block."""
    if part == "first":
        middles = {"PAGE": 177.5, "NUMPAGES": 195}
        section.footer_distance = Mm(20)
        section.bottom_margin = Mm(margins.bottom + FIRST_HEIGHT - NEXT_HEIGHT)
    else:
        middles = {"PAGE": 200}
        section.footer_distance = Mm(6.5)
    footer = section.footer.paragraphs[0]
    footer.alignment = ALIGN.LEFT
    footer.paragraph_format.right_indent = Mm(-5)
    for instruction, middle in middles.items():
        footer.paragraph_format.tab_stops.add_tab_stop(Mm(middle - margins.left), WD_TAB_ALIGNMENT.CENTER)
        footer.add_run("\t")
        _field(footer, instruction)


def _paragraphs(file: WordFile, paper: Paper, texts: Iterable[object], style: str = "Subtitle") -> list[Paragraph]:
    return [write(file.add_paragraph(style=style), paper.words.line(text)) for text in texts]


def _cover_style(paper: Paper, text: object) -> str:
    if text == paper.kind:
        return "Structural Heading"
    if text == paper.title:
        return "Title"
    return "Subtitle"


def _cover(file: WordFile, paper: Paper, room: float) -> None:
    """Write the title page as a table of fixed heights, so that long names don't push the year onto the next page."""
    cover = paper.cover
    table = file.add_table(0, 1)
    table.autofit = False
    table.columns[0].width = Mm(room)
    parts = [cover.institution, [*cover.before, paper.title, *cover.after], cover.people, [cover.place]]
    tops = [0, *_COVER_TOPS, _COVER_TOPS[-1] + 6]
    for index, texts in enumerate(parts):
        row = table.add_row()
        row.height = Mm(tops[index + 1] - tops[index])
        cell = row.cells[0]
        for number, text in enumerate(texts):
            paragraph = cell.add_paragraph() if number else cell.paragraphs[0]
            write(paragraph, paper.words.line(text))
            paragraph.style = _cover_style(paper, text)
            if texts is cover.people:
                paragraph.alignment = ALIGN.LEFT
                paragraph.paragraph_format.left_indent = Mm(85)


def _plain_title(file: WordFile, paper: Paper) -> None:
    credits = paper.credits
    student = paper.student
    institution = filter(None, [credits.university, credits.department])
    _paragraphs(file, paper, [*institution, Joined(" ", paper.cover.before)])
    _paragraphs(file, paper, [paper.title], "Title")
    people = {
        "student": student.name,
        "group": student.group,
        "record_book": student.record_book,
        "instructor": credits.instructor,
    }
    named = [Message(f"report.{key}", text=text) for key, text in people.items() if text]
    _paragraphs(file, paper, [Joined(" · ", named)])


def _contents(file: WordFile, paper: Paper, headings: dict[str, Line]) -> None:
    """Write the contents. Word fills in the pages when it opens the file, since only it knows where they break."""
    _paragraphs(file, paper, [Message("layout.contents")], "Structural Heading")
    entries = {**headings, str(_SOURCES): paper.words.line(Message("layout.sources"))}
    for number, text in entries.items():
        entry = write(file.add_paragraph(style="toc 1"), line(text, "\t"))
        _field(entry, rf"PAGEREF _Toc{number} \h")
    file.settings.element.find(qn("w:compat")).addprevious(xml("updateFields", 'w:val="true"'))


def _bookmark(paragraph: Paragraph, number: int) -> None:
    paragraph._p.insert(1, xml("bookmarkStart", f'w:id="{number}" w:name="_Toc{number}"'))
    paragraph._p.append(xml("bookmarkEnd", f'w:id="{number}"'))


def _headings(paper: Paper) -> dict[str, Line]:
    """Return each heading as it is printed, by its number."""
    separator = ". " if paper.layout == "plain" else " "
    headings = [item for item in paper.document.items if item.kind == "heading"]
    return {item.number: line(item.number, separator, item.text) for item in headings}


def _body(file: WordFile, paper: Paper, headings: dict[str, Line], room: float) -> None:
    for item in paper.document.items:
        if item.kind == "heading":
            heading = write(file.add_paragraph(style="Heading 1"), headings[item.number])
            heading.paragraph_format.page_break_before = item.style == "new-page" or None
            _bookmark(heading, int(item.number))
        elif headings:
            add_item(file, item, paper.words, room)
        else:
            add_item(file, item, paper.words, room, _SHORT_PAPER_FIGURE)


def _sources(file: WordFile, paper: Paper) -> None:
    [heading] = _paragraphs(file, paper, [Message("layout.sources")], "Structural Heading")
    heading.paragraph_format.page_break_before = True
    heading._p.get_or_add_pPr().append(xml("outlineLvl", 'w:val="0"'))
    _bookmark(heading, _SOURCES)
    numbered = [Joined(". ", pair) for pair in enumerate(paper.sources, 1)]
    _paragraphs(file, paper, numbered, "Body Text")


def to_docx(paper: Paper) -> bytes:
    formal = paper.layout != "plain"
    margins = MARGINS[paper.layout]
    room = SHEET.right - margins.left - margins.right
    file = styled_file(paper.words.language, formal, room)
    headings = _headings(paper)
    if formal:
        _cover(file, paper, room)
        file.add_section()
        _contents(file, paper, headings)
        file.add_section()
        _body(file, paper, headings, room)
        _sources(file, paper)
        parts = ["cover", "first", "rest"]
    else:
        _plain_title(file, paper)
        _body(file, paper, headings, room)
        parts = ["rest"]
    for section, part in zip(file.sections, parts, strict=True):
        _set_pages(section, paper, part)
    about = file.core_properties
    about.title = paper.words.say(paper.title)
    about.author = "coursework"
    about.comments = ""
    about.identifier = word_stamp(file.part.blob)
    written = io.BytesIO()
    file.save(written)
    return written.getvalue()

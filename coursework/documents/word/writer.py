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
from coursework.documents.paper import MARGINS, Paper
from coursework.documents.word.blocks import FIGURE_DPI, add_item, write, xml
from coursework.documents.word.styles import styled_file

_COVER_TOPS = (80, 160, 238)
"""Where the subject, the people and the city stand below the top margin, in millimetres, as in `gost.css`."""
_SHORT_PAPER_FIGURE = 95


def _field(paragraph: Paragraph, instruction: str) -> None:
    paragraph._p.append(xml("fldSimple", f'w:instr="{instruction}"', "<w:r><w:t>…</w:t></w:r>"))


def _behind(paragraph: Paragraph, frame: Drawing) -> None:
    """A picture as large as the sheet, under the text."""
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
    """`part` is `cover`, `first` (the contents) or `rest`."""
    margins = MARGINS[paper.layout]
    section.page_width, section.page_height = Mm(SHEET.right), Mm(SHEET.top)
    section.top_margin, section.right_margin, section.bottom_margin, section.left_margin = map(Mm, margins)
    section.header.is_linked_to_previous = section.footer.is_linked_to_previous = False
    section.header_distance, section.footer_distance = Mm(6), Mm(10)
    footer = section.footer.paragraphs[0]
    if paper.layout == "eskd":
        _behind(section.header.paragraphs[0], getattr(paper.frames, part))
    if part == "cover":
        return
    if paper.layout != "eskd":
        _field(footer, "PAGE")
        return
    # The numbers go to the middles of their cells in the title block.
    cells = {"PAGE": 177.5, "NUMPAGES": 195} if part == "first" else {"PAGE": 200}
    section.footer_distance = Mm(20 if part == "first" else 6.5)
    section.bottom_margin = Mm(margins.bottom + (FIRST_HEIGHT - NEXT_HEIGHT if part == "first" else 0))
    footer.alignment, footer.paragraph_format.right_indent = ALIGN.LEFT, Mm(-5)
    for instruction, middle in cells.items():
        footer.paragraph_format.tab_stops.add_tab_stop(Mm(middle - margins.left), WD_TAB_ALIGNMENT.CENTER)
        footer.add_run("\t")
        _field(footer, instruction)


def _paragraphs(file: WordFile, paper: Paper, texts: Iterable[object], style: str = "Subtitle") -> list[Paragraph]:
    return [write(file.add_paragraph(style=style), paper.words.line(text)) for text in texts]


def _cover(file: WordFile, paper: Paper, room: float) -> None:
    """In a table of fixed heights, so that long names don't push the year onto the next page."""
    cover, table = paper.cover, file.add_table(0, 1)
    table.autofit, table.columns[0].width = False, Mm(room)
    parts = [cover.institution, [*cover.before, paper.title, *cover.after], cover.people, [cover.place]]
    tops = [0, *_COVER_TOPS, _COVER_TOPS[-1] + 6]
    for index, texts in enumerate(parts):
        row = table.add_row()
        row.height, cell = Mm(tops[index + 1] - tops[index]), row.cells[0]
        for number, text in enumerate(texts):
            paragraph = write(cell.add_paragraph() if number else cell.paragraphs[0], paper.words.line(text))
            paragraph.style = {paper.title: "Title", paper.kind: "Structural Heading"}.get(text, "Subtitle")  # type: ignore[call-overload]
            if texts is cover.people:
                paragraph.alignment, paragraph.paragraph_format.left_indent = ALIGN.LEFT, Mm(85)


def _plain_title(file: WordFile, paper: Paper) -> None:
    credits, student = paper.credits, paper.student
    _paragraphs(file, paper, [*filter(None, [credits.university, credits.department]), Joined(" ", paper.cover.before)])
    _paragraphs(file, paper, [paper.title], "Title")
    people = {"student": student.name, "group": student.group, "record_book": student.record_book}
    named = [
        Message(f"report.{key}", text=text)
        for key, text in {**people, "instructor": credits.instructor}.items()
        if text
    ]
    _paragraphs(file, paper, [Joined(" · ", named)])


def _contents(file: WordFile, paper: Paper, entries: dict[str, Line]) -> None:
    """Word fills in the pages when it opens the file, since only it knows where they break."""
    _paragraphs(file, paper, [Message("layout.contents")], "Structural Heading")
    for bookmark, text in entries.items():
        _field(write(file.add_paragraph(style="toc 1"), line(text, "\t")), rf"PAGEREF {bookmark} \h")
    file.settings.element.find(qn("w:compat")).addprevious(xml("updateFields", 'w:val="true"'))


def _marked(paragraph: Paragraph, number: int) -> None:
    paragraph._p.insert(1, xml("bookmarkStart", f'w:id="{number}" w:name="_Toc{number}"'))
    paragraph._p.append(xml("bookmarkEnd", f'w:id="{number}"'))


def to_docx(paper: Paper) -> bytes:
    words, formal, margins = paper.words, paper.layout != "plain", MARGINS[paper.layout]
    room, items = SHEET.right - margins.left - margins.right, paper.document.items
    file = styled_file(words.language, formal, room)
    headings = {
        item.number: line(item.number, " " if formal else ". ", item.text) for item in items if item.kind == "heading"
    }
    if formal:
        _cover(file, paper, room)
        file.add_section()
        entries = {**headings, "0": words.line(Message("layout.sources"))}
        _contents(file, paper, {f"_Toc{number}": text for number, text in entries.items()})
        file.add_section()
    else:
        _plain_title(file, paper)
    for item in items:
        if item.kind == "heading":
            heading = write(file.add_paragraph(style="Heading 1"), headings[item.number])
            heading.paragraph_format.page_break_before = item.style == "new-page" or None
            _marked(heading, int(item.number))
        elif headings:
            add_item(file, item, words, room)
        else:
            add_item(file, item, words, room, _SHORT_PAPER_FIGURE)
    if formal:
        [heading] = _paragraphs(file, paper, [Message("layout.sources")], "Structural Heading")
        heading.paragraph_format.page_break_before = True
        heading._p.get_or_add_pPr().append(xml("outlineLvl", 'w:val="0"'))
        _marked(heading, 0)
        _paragraphs(file, paper, (Joined(". ", pair) for pair in enumerate(paper.sources, 1)), "Body Text")
    for section, part in zip(file.sections, ("cover", "first", "rest") if formal else ("rest",), strict=True):
        _set_pages(section, paper, part)
    about = file.core_properties
    about.title, about.author, about.comments = words.say(paper.title), "coursework", ""
    about.identifier = word_stamp(file.part.blob)
    file.save(written := io.BytesIO())
    return written.getvalue()

import io
import os
import re
import sys
from dataclasses import replace

import docx
import pytest
from pypdf import PdfReader

from coursework.course.course import Course
from coursework.documents.diagram import local_extremes
from coursework.documents.document import Document
from coursework.documents.paper import to_html
from coursework.documents.pdf.printing import to_pdf
from coursework.documents.word.writer import to_docx
from coursework.jobs.papers.report import report_document, report_paper
from coursework.topics import REGISTRY
from tests.support.pages import pages_of

QUICK = [
    ("foundation-beam", "ru", "gost", "345"),
    ("frame", "en", "plain", "345"),
    ("grillage", "ru", "plain", "118"),
    ("long-beam", "ru", "eskd", "777"),  # The text flows past two figures.
    ("continuous-beam", "en", "gost", "777"),  # A table that flows past a figure has to break.
]
FULL = [
    (topic, language, layout, number)
    for number in ("345", "020", "118", "502", "777")
    for topic in REGISTRY
    for language in ("ru", "en")
    for layout in ("plain", "gost", "eskd")
]


def blocks_on(page):
    return page._page_box.children[0].children[0].children


def blank_share(page):
    box, last = page._page_box, blocks_on(page)[-1]
    return (box.content_box_y() + box.height - last.border_box_y() - last.border_height()) / box.height


@pytest.mark.parametrize("topic, language, layout, number", FULL if os.environ.get("COURSEWORK_FULL") else QUICK)
def test_pages_are_full_and_lose_nothing(topic, language, layout, number):
    course = Course.load(topic=topic, language=language, layout=layout)
    paper = report_paper(course, course.task(number))
    pages = pages_of(to_html(paper))
    # The title page, the contents and the list of sources are parts of their own.
    text = pages if layout == "plain" else pages[2:-1]
    assert {n: blank_share(page) for n, page in enumerate(text[:-1], 1) if not -0.01 < blank_share(page) <= 0.25} == {}
    assert not [page for page in text if blocks_on(page)[-1].element_tag in ("h2", "h3")]
    placed = [block.element for page in text for block in blocks_on(page) if block.element_tag != "header"]
    assert len(set(placed)) == len(paper.document.items)
    captions = [element.find("figcaption") for element in placed if element.tag == "figure"]
    numbers = [re.search(r"\d+", caption.text)[0] for caption in captions if caption is not None]
    assert numbers == [item.number for item in paper.document.items if item.kind == "figure" and item.text]


def test_without_its_hook_in_weasyprint_the_pages_are_plain(monkeypatch):
    course = Course.load(topic="long-beam", language="ru", layout="eskd")
    paper = report_paper(course, course.task("777"))
    pages_of("")  # WeasyPrint imports what it needs.
    monkeypatch.delattr("weasyprint.css.properties.Dimension")
    text = pages_of(to_html(paper))[2:-1]
    assert max(map(blank_share, text[:-1])) > 0.25
    assert len({block.element for page in text for block in blocks_on(page)}) == len(paper.document.items)


def test_weasyprint_is_left_as_it_was_for_other_programs():
    pages_of("<p>text</p>")
    assert sys.modules["weasyprint.layout.page"].make_page.__module__ == "weasyprint.layout.page"


def test_a_table_of_one_row_is_not_tied_to_what_follows():
    course = Course.load(language="en")
    document = Document(course.words)
    document.text("report.task")
    document.table("Values", ["n"], [[1]])
    html = to_html(replace(report_paper(course, course.task("345")), document=document))
    first, *_ = pages_of(html.replace("</body>", '<p style="line-height: 240mm">tall</p></body>'))
    assert blocks_on(first)[-1].element.find("table") is not None


@pytest.mark.parametrize("language, said", [("ru", "Продолжение таблицы 2"), ("en", "Table 2, continued")])
def test_a_broken_table_says_that_it_continues(language, said):
    course = Course.load(language=language, layout="gost")
    document = Document(course.words)
    for rows in (1, 110, 3):
        document.table("Values", ["n"], [[n] for n in range(rows)])
    for _ in range(40):
        document.text("report.task")
    pages_of("")  # A browser can't do it.
    made = to_pdf(to_html(replace(report_paper(course, course.task("345")), document=document)))
    texts = [page.extract_text() for page in PdfReader(io.BytesIO(made)).pages]
    heads = [re.findall(r"Продолжение таблицы \d+|Table \d+, continued", text) for text in texts]
    assert heads == [[], [], [], [said], [said], [], []]


@pytest.mark.parametrize("topic", REGISTRY)
@pytest.mark.parametrize("language, stems", [("ru", ("рисун", "таблиц")), ("en", ("Figure", "Table"))])
def test_the_text_refers_to_every_figure_and_table_before_it(topic, language, stems):
    course, referred = Course.load(topic=topic, language=language), {"figure": set(), "table": set()}
    for item in report_document(course, course.task("345")).items:
        for kind, stem in zip(referred, stems, strict=True) if item.kind == "text" else ():
            for first, last in re.findall(rf"{stem}\w*\s(\d+)(?:(?:–|, )(\d+))?", str(item.text)):
                referred[kind].update(range(int(first), int(last or first) + 1))
        if item.kind in referred and item.text:
            assert int(item.number) in referred[item.kind]


def test_word_has_the_references():
    course = Course.load(language="ru")
    file = docx.Document(io.BytesIO(to_docx(report_paper(course, course.task("345")))))
    assert any(paragraph.text.endswith("равновесие (рисунок\u00a01).") for paragraph in file.paragraphs)


def test_local_extremes_of_a_curve_with_a_level_stretch_and_a_jump():
    curve = [(0, 0), (1, 2), (2, 2), (3, 1), (3, 5), (4, -1), (5, 0)]
    assert local_extremes(curve, 1e-9) == [(1, 2), (3, 5), (4, -1)]


def test_report_345_labels_its_extremes_and_keeps_nodes_apart_from_sections():
    course = Course.load(language="en")
    task = course.task("345")
    items = report_document(course, task).items
    labels = [label.text for label in [item for item in items if item.drawing][1].drawing.labels]
    places = [float(found[1]) for text in labels if (found := re.search(r"= ([\d.]+)\)", text))]
    # f is greatest near 3.66. M peaks where Q changes sign, in 1…2 and 5…6, and under the couple and the force.
    for low, high in ((3.6, 3.7), (1, 2), (3, 3), (5, 5.9), (6, 6)):
        assert any(low <= x <= high for x in places)
    formulas = [str(line) for item in items if item.kind == "formulas" for line in item.lines]
    assert any(text.startswith("M[4] =") for text in formulas) and not any(text.startswith("M4 =") for text in formulas)
    assert any(text.startswith("ΔR =") and "5pa" in text for text in formulas)

import io
import re

import docx
import pytest
from pypdf import PdfReader

from coursework.course.course import Course
from coursework.course.example import example_task
from coursework.documents.paper import to_html
from coursework.documents.pdf import printing as pdf
from coursework.documents.word.writer import to_docx
from coursework.jobs.handout.guide import guide_paper
from coursework.jobs.papers.report import report_paper
from coursework.topics import REGISTRY
from tests.support import some
from tests.support.pages import require_browser

CREDITS = {"university": "Университет", "department": "Кафедра", "instructor": "Преподаватель 01", "city": "Орёл"}


def paper(layout, **more):
    course = Course.load(topic="arch", language="ru", layout=layout, year=2026, **CREDITS, **more)
    return report_paper(course, course.task("210345"), "Студент 01", "ПГС-31")


@pytest.mark.parametrize("layout, engine", [("gost", "auto"), ("eskd", "auto"), ("eskd", "browser")])
def test_the_title_page_the_contents_and_the_sources(layout, engine):
    if engine == "browser":
        require_browser()
    made = pdf.to_pdf(to_html(paper(layout, sources=("Наше пособие",))), engine)
    cover, contents, *rest = (" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(made)).pages)
    for text in ("Министерство", *CREDITS.values(), "Студент 01", "ПГС-31", "Вариант", "210345", "Орёл 2026"):
        assert text in cover
    assert "1. Наше пособие" in rest[-1]
    assert re.search(rf"источников\s*{len(rest) + 2}\b", contents) and re.search(r"1 Задание\s*3\b", contents)


def test_margins_are_those_of_the_standard():
    section = docx.Document(io.BytesIO(to_docx(paper("gost")))).sections[-1]
    sides = (section.left_margin, section.right_margin, section.top_margin, section.bottom_margin)
    assert [round(side.mm) for side in sides] == [30, 15, 20, 20]
    assert "margin: 20mm 15mm 20mm 30mm" in to_html(paper("gost"))


def test_title_blocks_have_the_sizes_of_forms_2_and_2a():
    frames = paper("eskd").frames
    for frame, height in ((frames.first, 40), (frames.rest, 15)):
        points = {point for strokes in frame.strokes.values() for stroke in strokes for point in stroke}
        assert {(20, 5), (205, 292), (20, 5 + height), (205, 5 + height)} <= points
        assert max(y for _, y in points if y < 292) == 5 + height
        assert not any(a.box.meets(b.box) for n, a in enumerate(frame.labels) for b in frame.labels[:n])


def test_a_course_that_says_nothing_has_no_title_page_and_a_new_russian_one_has(cli, tmp_path):
    course = Course.load(language="ru")
    assert 'class="cover"' not in to_html(report_paper(course, course.task("345")))
    cli("init", tmp_path / "new", "--lang", "ru")
    assert Course.load(tmp_path / "new" / "course.toml").settings.layout == "gost"


@pytest.mark.parametrize("topic", some(REGISTRY, 2))
def test_the_example_is_no_ones_variant(topic):
    variants = Course.load(topic=topic).variants
    assert example_task(variants).problem not in {variants.task(number).problem for number in variants.numbers()}


@pytest.mark.parametrize("topic, language", [("foundation-beam", "ru"), ("frame", "en"), ("oblique-bending", "ru")])
def test_the_guide_has_the_whole_table_and_every_scheme(topic, language):
    course = Course.load(topic=topic, language=language)
    document = guide_paper(course).document
    tables, figures = ([i for i in document.items if i.kind == kind and i.text] for kind in ("table", "figure"))
    assert not document.failures
    for pick, table in zip(course.variants.rule.pick, tables, strict=False):
        assert [str(row[0]) for row in table.rows] == course.variants.table.names(pick)
    assert len(figures) > len(course.variants.table.column("scheme"))
    for items in (tables, figures):
        assert [item.number for item in items] == [str(n + 1) for n in range(len(items))]

"""WeasyPrint as it is installed is the reference: the shortcuts must print the same."""

import io
import re
import shutil
import subprocess

import numpy as np
import pytest
from PIL import Image, ImageFilter
from pypdf import PdfReader

from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.documents import pdf
from coursework.documents.drawing import DASHED, RED, Drawing
from coursework.documents.svg import to_svg
from coursework.jobs.handouts import task_html
from coursework.jobs.report import report_html

pytestmark = pytest.mark.skipif(not pdf._weasyprint(), reason="no Pango")

WORDS = "Изгибающий момент <i>M</i><sub>1</sub> = 12,5 кН·м, and an extraordinarily long deflection <b>f</b>. "
STYLES = [
    "text-decoration: underline",
    "visibility: hidden",
    "width: 30mm; white-space: nowrap; overflow: hidden; text-overflow: ellipsis",
    "width: 30mm; line-clamp: 2",
    "width: 25mm; hyphens: auto",
    "width: 6mm; overflow-wrap: anywhere",
    "width: 70mm; text-align: justify; letter-spacing: 1pt; color: red",
    "margin-inline-start: 20mm; padding-block: 3mm; border-inline-end: 1pt solid",
    "display: flex; justify-content: space-between",
    "display: inline-block; max-width: 50%; border: 1pt solid",
    "font: bold 15pt monospace; text-transform: uppercase",
]


def page(body):
    return f'<html lang="en"><title>t</title><style>html {{ font: 10pt STIXGeneral }}</style>{body}'


def drawn(label):
    drawing = Drawing()
    drawing.line([(0, 0), (40, 5), (60, 0)], DASHED)
    drawing.circle((60, 0), 3)
    drawing.label(label, (20, 10), colour=RED)
    return to_svg(drawing)


def restyled():
    """What a course's own templates might hold."""
    return page(
        "".join(f'<p style="{style}">{WORDS}<span>one <i>more</i> word</span></p>' for style in STYLES)
        + '<p>a <i style="background: gray">b</i> <i style="margin: 0 5mm">c</i> <a id="x" href="#x">d</a> \U000f0000 ✓</p>'
        + '<table style="border-collapse: collapse"><tr><td style="border: 3pt solid">1<td>2<tr><td>3<td>4</table>'
        + "<ol><li>one<ul><li>two</ul></ol>"
        + drawn("$M_1$ < 5 & more")
        + drawn("\U000f0000")
        + '<svg width="40" height="40"><circle cx="20" cy="20" r="15"/></svg>'
    )


def report():
    course = Course.load(topic="arch", language="ru", layout="eskd")
    return report_html(course, course.task("345"))


def task(number="345"):
    return task_html(Course.load(language="en"), Student(RecordBook.parse(number)), link="https://example.org/a")


def rare():
    return page(f'<p dir="rtl">{WORDS}</p><p>text<span style="float: footnote">a note</span></p>')


def pictures(data, folder):
    folder.mkdir()
    subprocess.run(["pdftoppm", "-gray", "-r", "70", "-", folder / "page"], input=data, check=True)
    # The blur forgives a thin line that falls on the next pixel.
    return np.array([Image.open(path).filter(ImageFilter.BoxBlur(1)) for path in sorted(folder.iterdir())], int)


def letters(data):
    return [re.sub(r"[\s\0]", "", page.extract_text()) for page in PdfReader(io.BytesIO(data), strict=True).pages]


@pytest.mark.parametrize("make", [report, task, restyled, rare])
def test_the_shortcuts_change_nothing(make, monkeypatch, tmp_path):
    from coursework.documents import weasy

    html = make()
    quick = pdf.to_pdf(html)
    for owner, name, original in weasy.ORIGINALS:
        assert original is not None
        monkeypatch.setattr(owner, name, {} if isinstance(original, dict) else original)
    monkeypatch.setattr(weasy.styles, "reader_of", lambda _: pdf._weasyprint().HTML)
    plain = pdf.to_pdf(html)
    assert quick != plain and letters(quick) == letters(plain)
    if shutil.which("pdftoppm"):
        assert (abs(pictures(quick, tmp_path / "quick") - pictures(plain, tmp_path / "plain")) > 70).sum() == 0


def test_a_file_does_not_depend_on_what_was_printed_before():
    from coursework.documents.weasy import text

    text.shaped.cache_clear()
    alone = [pdf.to_pdf(task()), pdf.to_pdf(restyled())]
    text.shaped.cache_clear()
    pdf.to_pdf(task("118"))
    pdf.to_pdf(page("<p>\U000f0001</p>"))
    assert [pdf.to_pdf(restyled()), pdf.to_pdf(task())] == alone[::-1]

"""WeasyPrint as it is installed is the reference: the shortcuts must print the same."""

import gc
import io
import re
import shutil
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module

import numpy as np
import pytest
from PIL import Image, ImageFilter
from pypdf import PdfReader

from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.documents.drawing.canvas import DASHED, RED, Drawing
from coursework.documents.drawing.svg import to_svg
from coursework.documents.pdf import printing as pdf
from coursework.jobs.handout.handouts import task_html
from coursework.jobs.papers.report import report_html

pytestmark = pytest.mark.skipif(not pdf._weasyprint(), reason="no Pango")

WORDS = "Изгибающий момент <i>M</i><sub>1</sub> = 12,5 кН·м, and an extraordinarily long deflection <b>f</b>. "
FOREIGN = ["Student 01 😀🎓", "学生 がくせい 학생", "طالب ٠١", "תלמיד", "छात्र", "Sinh viên ễ e\u0301", "Оқушы Ә"]
"""Our font lacks these letters. The system's fonts may have them, or not."""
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


def foreign_name():
    return task_html(Course.load(language="ru"), Student(RecordBook.parse("345"), " ".join(FOREIGN), "学生 01"))


def foreign_text():
    """Plain WeasyPrint sets a drawing's letters one by one, so it is no reference there for scripts that join them."""
    lines = [f"<p>{text}</p><p>a <i>{text}</i> b <b>{text} 12</b></p>" for text in FOREIGN]
    return page(
        "".join([*lines, *map(drawn, FOREIGN[:2])])
        + f'<p style="width: 40mm; text-align: justify">{WORDS.join(FOREIGN)}</p>'
    )


def pictures(data, folder):
    folder.mkdir()
    subprocess.run(["pdftoppm", "-gray", "-r", "70", "-", folder / "page"], input=data, check=True)
    # The blur forgives a thin line that falls on the next pixel.
    return np.array([Image.open(path).filter(ImageFilter.BoxBlur(1)) for path in sorted(folder.iterdir())], int)


def letters(data):
    return [re.sub(r"[\s\0]", "", page.extract_text()) for page in PdfReader(io.BytesIO(data), strict=True).pages]


def copied(data):
    """Line by line. Whether a space parts an index from its letter is a guess of the reader's."""
    text = subprocess.check_output(["pdftotext", "-layout", "-", "-"], input=data).decode()
    return text.replace(" ", "").split()


@pytest.fixture
def shortcuts():
    from coursework.documents.pdf import weasy

    if not weasy.TAKES_SHORTCUTS:
        pytest.skip(f"the shortcuts are taken only with {weasy.TESTED_WITH}")
    return import_module("coursework.documents.pdf.weasy.shortcuts")


@pytest.mark.parametrize("make", [report, task, restyled, rare, foreign_name, foreign_text])
def test_the_shortcuts_change_nothing(make, shortcuts, monkeypatch, tmp_path):
    html = make()
    pdf.to_pdf(html)  # The next one is made of what this one left in the caches.
    quick = pdf.to_pdf(html)
    for owner, name, original in shortcuts.ORIGINALS:
        assert original is not None
        monkeypatch.setattr(owner, name, {} if isinstance(original, dict) else original)
    monkeypatch.setattr("coursework.documents.pdf.weasy.TAKES_SHORTCUTS", False)
    plain = pdf.to_pdf(html)
    assert quick != plain and letters(quick) == letters(plain)
    if shutil.which("pdftoppm"):
        assert (abs(pictures(quick, tmp_path / "quick") - pictures(plain, tmp_path / "plain")) > 70).sum() == 0
        assert copied(quick) == copied(plain)


def test_a_file_does_not_depend_on_what_was_printed_before(shortcuts):
    shortcuts.text.shaped.cache_clear()
    alone = [pdf.to_pdf(task()), pdf.to_pdf(restyled()), pdf.to_pdf(foreign_name())]
    shortcuts.text.shaped.cache_clear()
    pdf.to_pdf(task("118"))
    pdf.to_pdf(foreign_text())
    pdf.to_pdf(page("<p>\U000f0001</p>"))
    assert [pdf.to_pdf(foreign_name()), pdf.to_pdf(restyled()), pdf.to_pdf(task())] == alone[::-1]


def test_threads_print_in_turn(monkeypatch):
    pages = [task(), task("118"), restyled(), foreign_name()]
    alone, lay_out, busy = [pdf.to_pdf(html) for html in pages], pdf.lay_out, threading.Lock()

    def watched(html):
        assert busy.acquire(blocking=False)
        laid = lay_out(html)
        busy.release()
        return laid

    monkeypatch.setattr(pdf, "lay_out", watched)
    with ThreadPoolExecutor(len(pages)) as pool:
        assert list(pool.map(pdf.to_pdf, pages)) == alone
    assert gc.isenabled()


WITH_ANOTHER_VERSION = """
import importlib, sys
importlib.import_module(sys.argv[1]).__version__ += ".1"
from weasyprint.layout import page
from coursework.documents.pdf.printing import to_pdf
sys.stdout.buffer.write(to_pdf(sys.stdin.buffer.read().decode()))
assert [name for name in sys.modules if ".weasy." in name] == [page.make_page.__module__]
"""


@pytest.mark.parametrize("library", ["weasyprint", "tinyhtml5", "pydyf"])
def test_with_another_version_pages_are_filled_and_no_shortcut_is_imported(library):
    command, html = [sys.executable, "-c", WITH_ANOTHER_VERSION, library], task()
    plain = subprocess.run(command, input=html.encode(), stdout=subprocess.PIPE, check=True).stdout
    assert letters(plain) == letters(pdf.to_pdf(html))

import gc
import io
import re
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from pypdf import PdfReader

from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.documents.pdf import printing as pdf
from coursework.documents.pdf import weasy
from coursework.jobs.handout.handouts import task_html
from tests.support.pages import clipped_text, require_browser


@pytest.mark.parametrize(
    ("language", "words"), [("ru", ["Студент 01", "0,4082", "Эпюры"]), ("en", ["0.4082", "Diagrams"])]
)
def test_a_report_is_a4_with_real_text_inside_the_margins(cli, tmp_path, language, words):
    assert cli("report", "345", "--lang", language, "--name", "Студент 01").status == 0
    reader = PdfReader(tmp_path / "report-345.pdf", strict=True)
    text = " ".join(page.extract_text() for page in reader.pages)
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in reader.pages} == {(595, 842)}
    assert [word for word in words if word not in text] == []
    assert language == "ru" or not re.search("[а-яё]", text.replace("Студент", ""))


def test_nothing_runs_off_the_widest_report(cli, tmp_path):
    cli("report", "190", "--lang", "ru", "-o", "r.html")
    assert clipped_text((tmp_path / "r.html").read_text("utf-8")) == []


def test_html_is_self_contained_and_keeps_names_as_text(cli, tmp_path):
    cli("report", "7", "-o", "r.html", "--name", "<script>$x_1$ {{y}}</script>", "--university", "A & B")
    html = (tmp_path / "r.html").read_text("utf-8")
    assert "&lt;script&gt;$x_1$ {{y}}&lt;/script&gt;" in html and "A &amp; B" in html
    assert "<script" not in html and not re.search(r'(src|href)=|url\((?!"data:)', html)


def test_the_renderer_reads_no_file_but_our_fonts(tmp_path):
    sheet = tmp_path / "private.css"
    sheet.write_text('p::before { content: "leaked" }')
    made = pdf.to_pdf(f'<title>t</title><link rel="stylesheet" href="{sheet.as_uri()}"><p>text</p>')
    assert PdfReader(io.BytesIO(made)).pages[0].extract_text() == "text"


def test_without_pango_a_browser_prints_it(cli, tmp_path, monkeypatch):
    require_browser()
    monkeypatch.setattr(weasy, "is_available", lambda: False)
    assert cli("report", "345", "--lang", "ru").status == 0
    reader = PdfReader(tmp_path / "report-345.pdf")
    assert len(reader.pages) > 5 and round(reader.pages[0].mediabox.width) in (595, 596)
    assert "Задание" in reader.pages[0].extract_text()


def test_with_neither_the_html_is_saved(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(weasy, "is_available", lambda: False)
    monkeypatch.setenv("COURSEWORK_BROWSER", "no-such-browser")
    outcome = cli("report", "345")
    assert outcome.status == 1 and "install Microsoft Edge" in outcome.err
    assert [path.name for path in tmp_path.iterdir()] == ["report-345.html"]


def task(number, name=""):
    return task_html(Course.load(language="ru"), Student(RecordBook.parse(number), name))


def text_of(data):
    return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(data), strict=True).pages)


def test_letters_that_our_font_lacks_do_not_stop_the_printing():
    """Whether they are drawn depends on the system's fonts, so they are not looked for."""
    made = pdf.to_pdf(task("345", "Student 01 🎓 学生 طالب Ә"))
    assert len(PdfReader(io.BytesIO(made), strict=True).pages) == 1


def test_threads_print_in_turn(monkeypatch):
    numbers = ["345", "118", "502"]
    lay_out = weasy.lay_out
    busy = threading.Lock()

    def watched(html):
        assert busy.acquire(blocking=False)
        laid = lay_out(html)
        busy.release()
        return laid

    monkeypatch.setattr(weasy, "lay_out", watched)
    with ThreadPoolExecutor(len(numbers)) as pool:
        printed = list(pool.map(pdf.to_pdf, map(task, numbers)))
    assert all(number in text_of(data) for number, data in zip(numbers, printed, strict=True))
    assert gc.isenabled()


def test_spans_for_the_screen_are_left_out_of_print_and_others_keep_their_reach():
    style = "<style>.hidden { display: none }</style>"
    body = (
        '<span class="whole">one <span class="hidden">no <span class="whole">no</span> no</span>two</span> three</span>'
    )
    assert text_of(pdf.to_pdf(f"<title>t</title>{style}<p>{body}</p>")) == "one two three"

import io
import re
import tomllib
import zipfile

import pytest
from pypdf import PdfReader

import coursework
from coursework.documents.pdf import weasy
from coursework.web import documents
from coursework.web.background import KEPT_SECONDS
from coursework.web.forms import Upload
from coursework.web.printer import Printer
from coursework.web.rate import RateLimit
from coursework.web.refusals import Refusal
from coursework.web.student.drafts import Draft, Drafts
from tests.students import foundation_beam as students
from tests.students import student_of

HONEST = {name: str(value) for name, value in students.sheet("345", students.CALCULATOR).items()}
BEAM = "length=5&EI=9e4&foundation=32+MPa&left=free&right=free&steps=10&kind=force&value=100&x=2"
"""Korobko's example 5.1."""


def typed(response):
    return dict(re.findall(r'<input id="a\d+" name="(\w+)" value="([^"]*)"', response.text))


def check(client, fields, file=None, number="345"):
    return client.post(f"/task?number={number}", data=fields, files=file and {"sheet": file})


def test_typed_answers_are_marked(site):
    client = site()
    assert "Score: 100 of 100" in check(client, HONEST).text
    page = check(client, HONEST | {"M2": "0,5", "M3": "<b>seven"}).text
    assert page.count('class="answer wrong"') == page.count('class="answer unreadable"') == 1
    assert "&lt;b&gt;seven" in page and "<b>seven" not in page


def test_a_file_is_marked_alone_and_its_units_stay_in_the_fields(site):
    sheet = "quantity,value,unit\nM1L,75.9,N*m\nM2,7,kg\nM3,-0.5,kN*m\nQ0,0.2,kN"
    response = check(site(), HONEST, ("mine.csv", sheet.encode()))
    shown = {name: text for name, text in typed(response).items() if text}
    assert shown == {"M1L": "75.9 N*m", "M2": "7 kg", "M3": "-0.5", "Q0": "0.2"}
    assert response.text.count('class="answer missing"') == len(HONEST) - 4


def test_a_check_is_kept_for_its_own_task_and_for_a_while(site):
    client, now = site(), [0]
    client.app.state.drafts = Drafts(lambda: now[0])
    address = str(client.post("/task?number=345", data=HONEST, headers={"accept": "text/html"}).url)
    assert "Score: 100" in client.get(address).text
    assert "no longer kept" in client.get(address.replace("number=345", "number=346")).text
    now[0] = KEPT_SECONDS + 1
    assert "no longer kept" in client.get(address).text


def bomb():
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 20_000_000)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xff\xd8\xff" + bytes(3_000_000), "this is a picture"),
        (b"alpha,0.4\n" * 110_000, "larger than the limit of 1 MB"),
        (b"%PDF-1.4", "PDF"),
        (b"record_book,quantity,value\n346,alpha,0.4", "is for the number 346"),
        (bomb(), "3 MB"),
    ],
    ids=["photo", "long", "pdf", "classmate", "bomb"],
)
def test_a_bad_upload_costs_nothing_typed(site, data, cause):
    response = check(site(), HONEST, ("<i>.csv", data))
    assert response.status_code == 422 and typed(response) == HONEST
    assert cause in response.text.replace("\u00a0", " ") and "&lt;i&gt;.csv" in response.text


def test_a_body_past_the_limit_is_refused_with_or_without_a_length(site):
    client = site()
    assert client.post("/task?number=345", content=b"a" * 300_000).status_code == 413
    assert client.post("/task?number=345", content=iter([b"a" * 150_000] * 2)).status_code == 413
    broken = client.post("/task?number=345", content=b"junk", headers={"content-type": "multipart/form-data"})
    assert broken.status_code == 400


@pytest.mark.parametrize("language", ["ru", "en"])
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_typed_answers_come_back_as_a_sheet_that_grade_reads(site, write, cli, language, suffix):
    fields = {name: text.replace(".", ",") for name, text in HONEST.items()} | {"M2": "=A1+1"}
    data = site().post(f"/sheet.{suffix}?number=ПГС-21/0345&lang={language}", data=fields).content
    [record] = cli("grade", write(f"sheet.{suffix}", data), "--json").json
    verdicts = {name: item["verdict"] for name, item in record["items"].items() if item["verdict"] != "correct"}
    assert (record["record_book"], verdicts) == ("ПГС-21/0345", {"M2": "unreadable"})


def test_a_bad_number_stays_in_its_field(site):
    response = site().get('/task?number="><script>')
    assert response.status_code == 422 and "no digits" in response.text and '"><script>' not in response.text


@pytest.mark.parametrize("closing", ["[web]\nsolutions = false", '[grading]\nreveal = "never"'])
def test_with_solutions_closed_no_route_gives_a_value(site, closing):
    client = site(f'secret = "hush-hush"\n{closing}')
    for route in ("solution", "solution.pdf", "explorer", "explorer-view", "beam.toml", "beam.pdf"):
        assert client.get(f"/{route}?number=345&{BEAM}").status_code == 403
    pages = [client.get(f"/{route}?number=345") for route in ("", "task", "sheet.csv", "staff")]
    text = "".join(page.text for page in [*pages, check(client, dict.fromkeys(HONEST, "1"))])
    text = re.sub(r"<svg.*?</svg>", "", text, flags=re.DOTALL)
    assert "hush" not in text and 'href="explorer"' not in text and "answer wrong" in text
    for digits in ("0.408", "0.0758", "0.275", "0.194", "0.166"):  # alpha, M1L, M1R, Q0, M2
        assert digits not in text


def test_the_self_check_can_be_closed_alone(site):
    client = site("[web]\nself_check = false")
    response = check(client, HONEST)
    assert response.status_code == 403 and typed(response) == HONEST and "Score" not in response.text
    assert client.get("/solution?number=345").status_code == 200


def test_one_student_is_slowed_down_and_the_classroom_is_not(site):
    client = site("[web]\nchecks_per_student = 2\nchecks_per_address = 4")
    responses = [check(client, HONEST, number=number) for number in ("345", "345", "345", "1345", "2345", "3345")]
    assert [response.status_code for response in responses] == [200, 200, 429, 200, 200, 429]
    assert typed(responses[2]) == HONEST and 0 < int(responses[2].headers["retry-after"]) <= 60


def test_the_rate_limit_forgets_after_a_minute():
    times = iter([0, 30, 45, 61, 62])
    rate = RateLimit(lambda: next(times))
    waits = []
    for _ in range(5):
        try:
            waits.append(rate.take({"address": 2}))
        except Refusal as refusal:
            waits.append(refusal.retry)
    assert waits == [None, None, 15, None, 28]


def test_a_full_print_queue_says_try_again_and_pages_still_open(site):
    client = site()
    client.app.state.site.printer = Printer(size=1, queue=1)
    response = client.get("/solution.pdf?number=345")
    assert (response.status_code, response.headers["retry-after"]) == (503, "10") and "Try again" in response.text
    for _ in range(2):
        assert len(PdfReader(io.BytesIO(client.get("/task.pdf?number=345").content)).pages) == 1
    client.app.state.site.printer.close()


def test_with_no_pdf_engine_the_html_stands_in(site, monkeypatch):
    monkeypatch.setattr(weasy, "is_available", lambda: False)
    monkeypatch.setenv("COURSEWORK_BROWSER", "no-such-browser")
    course = site().app.state.site.course
    name, data = documents.task_file(course, course.task("345").record_book)
    assert name == "task-345.html" and data.lstrip().startswith(b"<!DOCTYPE html>")


def test_the_language_is_remembered(site):
    client = site()
    assert "Номер зачётной книжки" in client.get("/?lang=ru").text
    assert "Ваши ответы" in client.get("/task?number=345").text


def test_the_explorer_solves_the_books_example_and_saves_it(site):
    client = site()
    assert "46.69" in client.get(f"/explorer-view?{BEAM}").text
    keys = tomllib.loads(client.get(f"/beam.toml?{BEAM}&at=4&stiffness=1e-9&kind=distributed&value=0&x=1").text)
    assert coursework.solve(keys)["extremes"]["M"]["max"]["value"] == pytest.approx(46.691, abs=5e-4)


def test_the_explorer_edits_rows_without_scripts(site):
    client = site()
    assert client.get(f"/explorer?{BEAM}&add=loads").text.count('name="kind"') == 2
    emptied = client.get(f"/explorer?{BEAM}&remove=loads0")
    assert emptied.status_code == 200 and 'name="kind"' not in emptied.text


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("x=2", "x=7", "Load no. 1: x = 7 m is off the beam"),
        ("32+MPa", "0", "mechanism"),
        ("9e4", "", "type a number"),
        ("9e4", "1e-9", "up to αl = 200"),
        ("steps=10", "steps=1e9", "from 2 to 2000"),
        ("left=free", "left=<b>", "“<b>” is not one of"),
        ("x=2", "x=2" + "&x=1" * 12, "12"),
    ],
)
def test_the_explorer_names_a_fault(site, old, new, cause):
    from markupsafe import Markup

    response = site().get(f"/explorer?{BEAM.replace(old, new)}")
    fault = Markup(re.search(r'<p class="fault".*?</p>', response.text)[0]).striptags()
    assert response.status_code == 422 and cause in fault.replace("\u00a0", " ")


def test_the_blank_by_sections_is_offered_where_answers_go_by_section(site):
    client = site()
    assert "sections.xlsx?number=345" in client.get("/task?number=345").text
    assert "1 слева" in client.get("/sections.csv?number=345&lang=ru").text
    assert client.get("/sections.pdf?number=345").status_code == 404


def test_the_working_sheet_is_offered_and_read_beside_typed_answers(site):
    client = site()
    assert "working.xlsx" in client.get("/task?number=345").text
    blank = client.get("/working.csv?number=345").content.decode("utf-8-sig")
    page = check(client, HONEST, ("working.csv", blank.replace("Y1_3,,", "Y1_3,0.7,").encode())).text
    assert "Score: 100 of 100" in page and "Y1_3" in page


def test_the_page_asks_for_both_methods(site):
    fields = typed(site('[grading]\nmethod = "both"').get("/task?number=345"))
    assert {"M2", "M2_fd"} <= fields.keys() and "alpha_fd" not in fields


def test_when_memory_is_short_whoever_holds_the_most_loses_their_oldest_files():
    drafts = Drafts(room=100)

    def keep(sender, size):
        return drafts.keep(Draft(scans=(Upload("a.pdf", bytes(size), size),)), "page", sender)

    ids = [keep("modest", 10), keep("greedy", 40), keep("greedy", 41), keep("greedy", 42)]
    assert [drafts.find(id, "page") is not None for id in ids] == [True, False, True, True]


TWO_WORKS = '[[assignment]]\nname = "bed"\n[[assignment]]\nname = "plain"\ntopic = "simple-beam"\n'


def test_another_works_answers_are_known_by_their_names(site):
    sheet = students.long_csv("345", student_of("simple-beam").sheet("345"))
    response = check(site(TWO_WORKS), {}, ("mine.csv", sheet.encode()))
    assert response.status_code == 422 and "are for another work, “Strength and stiffness" in response.text


@pytest.mark.parametrize("topic", ["foundation-beam", "long-beam", "simple-beam", "continuous-beam"])
def test_own_diagrams_have_the_typed_values_in_the_courses_units(site, topic):
    client = site(f'topic = "{topic}"\n[conventions]\ndeflection = "up"\nunits = {{ M = "N*m" }}')
    moment = next(name for name in typed(client.get("/task?number=345")) if re.fullmatch(r"M\d", name))
    drawn = client.post("/own-diagrams?number=345", data={moment: "-234,5", "alpha": "7"}).text
    labels = re.findall(r">([^<]+)</text>", drawn)
    assert "−234.5" in labels and "Q" not in labels
    for wild in ("0", "1e300", "1e-300", "seven"):
        assert "<svg" in client.post("/own-diagrams?number=345", data={moment: wild}).text

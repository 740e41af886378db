"""A department's own questions, signs and units."""

import pytest
from markupsafe import Markup

from coursework.course.course import Course
from coursework.documents.html_blocks import blocks_of
from coursework.jobs.handout.handouts import answers_of, task_html
from coursework.jobs.papers.report import report_document
from coursework.topics import REGISTRY
from tests.students import foundation_beam
from tests.support import ALL_NUMBERS, some

BEAM = (
    'topic = "simple-beam"\nlength = 6\nEI = 9e4\nleft = "pinned"\nright = "pinned"\nloads = [{ force = 9, x = 4 }]\n'
)


def sheet(values, number="345"):
    return "record_book,quantity,value\n" + "".join(f"{number},{name},{value}\n" for name, value in values.items())


def test_answers_groups_and_steps_are_asked_and_marked(cli, write):
    write("course.toml", 'ask = ["alpha", "M", "Y2_2"]')
    answers = cli("solve", 345, "--json").json[0]["answers"]
    assert answers.keys() == {"alpha", "M1L", "M1R", "M2", "M3", "Y2_2"}
    assert answers["Y2_2"]["value"] == pytest.approx(0.8044, abs=1e-4)  # Krylov's table at ξ = 0.8165
    whole = foundation_beam.sheet("345")
    graded = cli("grade", write("a.csv", sheet(whole | {"Y2_2": 0.8044})), "--json").json[0]
    assert (graded["score"], graded["items"].keys()) == (100, answers.keys())
    assert cli("grade", write("b.csv", sheet(whole)), "--json").json[0]["score"] == 83.3


def test_an_unknown_name_is_refused_with_the_nearest(cli, write):
    failed = cli("solve", write("beam.toml", BEAM + 'ask = ["M_maks"]'))
    assert failed.status == 2 and all(word in failed.err for word in ("beam.toml", "ask", "M_max"))


def test_a_name_that_only_some_variants_have_is_skipped_in_the_rest():
    course = Course.load(ask=["alpha", "R3"])
    assert [[a.name for a in answers_of(course, course.task(n))] for n in ("340", "345")] == [
        ["alpha", "R3"],
        ["alpha"],
    ]


def test_the_report_stops_at_the_last_thing_asked():
    def headings(**keys):
        course = Course.load(language="en", **keys)
        return [
            block.html for block in blocks_of(report_document(course, course.task("345"))) if block.kind == "heading"
        ]

    assert headings(ask=["alpha"]) == [*headings()[:2], headings()[-1]]


def test_the_task_is_in_the_instructors_words():
    from coursework.course.record_book import RecordBook, Student

    course = Course.load(language="en", task="Draw <all> four diagrams.")
    text = Markup(task_html(course, Student(RecordBook.parse("345")))).striptags()
    assert "Draw <all> four diagrams." in text and "initial parameters" not in text.split("Signs")[0]


def test_a_new_course_of_rigid_bars_asks_about_as_much_of_everyone(cli):
    assert cli("init", "new", "--topic", "rigid-bars").status == 0
    counts = [
        [len(answers_of(course, course.task(number))) for number in some(ALL_NUMBERS, 37)]
        for course in (Course.load(topic="rigid-bars"), Course.load("new"))
    ]
    assert min(counts[0]) == 3 and min(counts[1]) >= 6


@pytest.mark.parametrize("topic", REGISTRY)
def test_any_step_of_any_topic_can_be_asked(topic, cli, write):
    steps = cli("solve", 345, "--topic", topic, "--json", "--steps").json[0]["steps"]
    chosen = {step["name"]: step["value"] for step in [step for step in steps if step["needs"] and step["value"]][::3]}
    write("course.toml", f'topic = "{topic}"\nask = {list(chosen)}')
    assert cli("grade", write("a.csv", sheet(chosen)), "--json").json[0]["score"] == 100
    assert cli("report", 345, "-o", "report.html").status == 0


def test_sheets_are_marked_against_one_problem_and_need_no_number(cli, write):
    problem = write("exam.toml", BEAM + 'ask = ["R", "M"]')
    right, reversed_load = "R0 = 3\nR2 = 6\nM1 = 12\n", "R0 = -3\nR2 = -6\nM1 = -12\n"
    files = write("in/Student 01.txt", "Зачётная книжка: 777\n" + right), write("in/b.txt", reversed_load)
    graded = cli("grade", files[0].parent, "--problem", problem, "--json").json
    assert [(record["score"] == 100, bool(record["causes"])) for record in graded] == [(True, False), (False, True)]
    assert cli("check", write("mine.txt", right), "--problem", problem, "--json").json[0]["score"] == 100


@pytest.mark.parametrize("habits", [foundation_beam.EXACT, foundation_beam.TABLE])
def test_marks_follow_the_departments_signs_and_units(cli, write, habits):
    write("course.toml", '[conventions]\ndeflection = "up"\nunits = { f = "cm" }')
    for number in ("345", "777"):
        book = foundation_beam.sheet(number, habits)
        own = {n: -v / 10 if n.startswith("f") else -v if n.startswith("phi") else v for n, v in book.items()}
        assert cli("grade", write("a.csv", sheet(own, number)), "--json").json[0]["score"] == 100
        assert cli("grade", write("b.csv", sheet(book, number)), "--json").json[0]["score"] < 70
    answer = cli("solve", 345, "--json").json[0]["answers"]["f1"]
    assert (answer["value"], answer["unit"]) == (pytest.approx(-0.0002238, rel=1e-3), "cm")

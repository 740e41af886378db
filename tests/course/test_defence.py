from pathlib import Path

import pytest
from pypdf import PdfReader

from coursework.course.course import Course
from coursework.grading.marker import Marker
from coursework.jobs.marks.defence import questions_for
from coursework.topics import REGISTRY
from tests.support.term import COURSE, text, write_term


@pytest.mark.parametrize("index, topic", list(enumerate(REGISTRY)))
def test_every_topic_has_five_questions_of_several_kinds(index, topic):
    marker = Marker(Course.load(topic=topic, language=("ru", "en")[index % 2]))
    for number in ("345", "870"):
        questions = questions_for(marker, marker.course.task(number), None)
        assert len({marker.course.words.say(question.text) for question in questions}) == 5
        assert {"what-if", "line"} <= {question.kind for question in questions}


def test_the_questions_start_at_the_mistake_and_their_answers_follow_from_statics(cli):
    write_term(COURSE.replace('ask = ["R0", "R1"]', 'ask = ["R0", "R1"]\ninstructor = "Instructor 01"'))
    rule = Path("variants/force/rule.toml")
    rule.write_text(rule.read_text().replace('v = ""', 'v = "kN"'))
    Path("submissions/force").mkdir(parents=True)
    Path("submissions/force/345.csv").write_text(text(5, 777))
    questions = cli("defence", "345", "--json").json[0]["questions"]
    assert questions[0]["kind"] == "mistake" and "R1" in questions[0]["question"]
    answers = " ".join(question["answer"] for question in questions).replace("\u00a0", " ")
    assert "From 5.000 kN to 10.00 kN" in answers and "becomes a mechanism" in answers


def test_a_jump_equals_its_force(cli):
    """Number 345 has P = 0.18 kN at section 3, and M = 0.2 kN·m at section 1."""
    questions = cli("defence", "345", "--json", "--lang", "en").json[0]["questions"]
    jumps = [question["answer"].replace("\u00a0", " ") for question in questions if question["kind"] == "jump"]
    assert "equals it: 0.2000 kN·m" in jumps[0] and "equals it: 0.1800 kN" in jumps[1]


def test_it_is_one_page(cli):
    assert cli("defence", "345", "--topic", "column", "--lang", "ru").status == 0
    assert len(PdfReader("defence-345.pdf").pages) == 1

"""A term of two beams whose answers come from statics: a span of 4 m under P = 10 or q = 5 has reactions 5 or 10."""

from pathlib import Path

from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.term.links import give_links
from coursework.term.people import enrol
from coursework.term.term import Term

COURSE = """
language = "en"
topic = "simple-beam"
ask = ["R0", "R1"]
[grading]
reveal = "after-attempts"
[[assignment]]
name = "force"
table = "force"
deadline = 2027-03-15
late = { per_day = 0.02, most = 0.3 }
attempts = 2
[[assignment]]
name = "spread"
title = "A <b>spread</b> load"
table = "spread"
weight = 3
"""
RULE = """
[columns]
v = ""
[[pick]]
rule = "last-digit"
columns = ["v"]
[problem]
length = 4
EI = 1000
left = "pinned"
right = "pinned"
sections = [0, 4]
loads = [%s]
"""


def write_term(settings=COURSE):
    """In the current folder."""
    Path("course.toml").write_text(settings)
    Path("roster.csv").write_text("record_book,name,group\n345,Student 01,B/1\n346,=Student 02,A\n")
    for name, load in (("force", '{ force = "=2*v", x = 2 }'), ("spread", '{ distributed = "=v" }')):
        Path("variants", name).mkdir(parents=True)
        Path("variants", name, "rule.toml").write_text(RULE % load)
        Path("variants", name, "table.csv").write_text("row,v\n" + "".join(f"{n},5\n" for n in range(10)))


def text(first, second, number="345", topic=""):
    return f"record_book,quantity,value,topic\n{number},R0,{first},{topic}\n{number},R1,{second},{topic}\n"


def links_for(*numbers, course="course.toml"):
    """Hand these students their links, as a group of their own, and return each one's address."""
    term = Term.open(Course.load(course))
    students = [Student(RecordBook.parse(str(number)), "Student 01") for number in numbers]
    enrol(term.record, term.course, students)
    keys = give_links(term.record, [student.record_book for student in students])
    return [f"/work/{term.course.name}/my?key={key}" for key in keys.values()]

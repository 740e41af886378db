"""A process that changes the term in the current folder until it is killed: python -m tests.term.worker NUMBER

It makes up students of its own, and prints each change once the program has said that it is kept.
"""

import itertools
import json
import os
import random
import sys

from coursework.common.times import now
from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.grading.marker import Marker
from coursework.term import deciding, hand_ins, links
from coursework.term.checks import take_check
from coursework.term.issuing import addresses, handing_out
from coursework.term.term import Term
from tests.support.term import text

SCAN = b"%PDF-1.4" + bytes(50_000)


def acknowledge(kind, **details):
    # One write, so that a kill can't leave half a line.
    os.write(1, json.dumps({"kind": kind, **details}).encode() + b"\n")


def work_until_killed(first):
    """The students are numbered from `first` on."""
    course = Course.load("course.toml")
    term = Term.open(course)
    marker = Marker(course)
    chance = random.Random(first)
    for number in map(RecordBook.parse, map(str, itertools.count(first))):
        student = Student(number, f"Student {number}")
        with handing_out(term, course, [student]):
            address = addresses(term, course, [student])[student]
        acknowledge("issued", number=number.text)
        files = [("01 answers.csv", text(5, 5, number.text).encode()), ("02 scan.pdf", SCAN)]
        acknowledge(
            "handed-in", number=number.text, receipt=hand_ins.store(term.record, course, number, files, now()).receipt
        )
        cells = {"score": "-10", "comment": "Untidy"}
        [decision] = deciding.decide(term, marker, [(term.assessment(marker, number), cells)])
        acknowledge("decided", number=number.text, decision=decision.id)
        if chance.random() < 0.5:
            deciding.withdraw(term, [marker], [decision.id])
            acknowledge("withdrawn", number=number.text, decision=decision.id)
        key = links.revoke(term.record, number)
        acknowledge("revoked", number=number.text, old=address.rpartition("=")[2], new=key)
        assert take_check(term.record, course, number, personal=True)
        acknowledge("checked", number=number.text)


if __name__ == "__main__":
    work_until_killed(int(sys.argv[1]))

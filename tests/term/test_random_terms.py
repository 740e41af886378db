"""Random terms, played through the pages, the files and the commands, give the marks of `tests.term.model`."""

import itertools
import os
import shutil
import sqlite3
import tempfile
import time
from contextlib import ExitStack, chdir, closing
from datetime import timedelta
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, precondition, rule, run_state_machine_as_test

from coursework.common.times import now
from tests.support import some
from tests.support.clock import machine_zone
from tests.support.staff import MOSCOW, register, send_form, staff_browser
from tests.support.term import COURSE, links_for, text, write_term
from tests.term import model

NUMBERS = st.sampled_from(["345", "346"])
IS_RIGHT = st.booleans()
DAYS = st.integers(-6, 1)
RULINGS = st.one_of(
    st.tuples(st.just("score"), st.sampled_from([0, 40, 90])),
    st.tuples(st.just("deduction"), st.sampled_from([5, 10])),
    st.tuples(st.just("deadline"), DAYS),
    st.tuples(st.just("status"), st.sampled_from(["excused", "required", "required"])),
)
READINGS = [("register",), ("history", "345"), ("grade", "submissions/force", "--json"), ("defence", "346", "--json")]


class RandomTerm(RuleBasedStateMachine):
    def __init__(self, cli, root):
        super().__init__()
        self.cli = cli
        self.root = root
        self.serial = itertools.count(1)
        self.start = now().astimezone(MOSCOW)
        self.rules = model.Rules(self.deadline_in(-2), 0.02)
        self.students = {"345": model.Student(), "346": model.Student()}
        self.rows = []
        self.has_unseen_rows = False
        self.surroundings = ExitStack()
        self.server = ExitStack()
        self.surroundings.enter_context(chdir(tempfile.mkdtemp(dir=root)))
        self.surroundings.enter_context(machine_zone("Europe/Moscow"))
        write_term(self.course())
        Path("submissions/force").mkdir(parents=True)
        self.links = dict(zip(self.students, links_for(*self.students), strict=True))
        self.restart()

    def deadline_in(self, days):
        """Half a day from every hand-in, so that how long the test takes does not matter.

        It is at half past the hour, since midnight would stand for the whole of that day.
        """
        return (self.start + timedelta(days=days, hours=12)).replace(minute=30, second=0, microsecond=0)

    def course(self):
        """It names no zone, so it keeps that of the machine on which it was begun."""
        course = COURSE.replace("2027-03-15", f"{self.rules.deadline:%Y-%m-%dT%H:%M:%S}")
        return course.replace("0.02", str(self.rules.per_day)).replace("attempts = 2", f"attempts = {model.ATTEMPTS}")

    def second_answer(self, is_right):
        """No two sheets are the same."""
        return (5 if is_right else 777) + next(self.serial) / 100_000

    def look(self):
        """What no command has seen has only its file's time and its place in the table, so that must come first."""
        assert self.cli("history", "346").status == 0
        self.has_unseen_rows = False

    def save_rows(self, rows):
        if self.has_unseen_rows:
            self.look()
        self.rows = rows
        Path("corrections.csv").write_text("record_book,verdict,score,deadline,comment,attempt\n" + "".join(rows))
        # The file system's clock is coarser than the steps of this test.
        os.utime("corrections.csv", (time.time(),) * 2)
        time.sleep(0.02)
        self.has_unseen_rows = True

    def decided(self, number, kind, value):
        """Tell the model, and return its decision with the fields that say it."""
        if kind == "deadline":
            value = self.deadline_in(value)
            fields = {"deadline": f"{value:%Y-%m-%d %H:%M}"}
        elif kind == "status":
            fields = {"verdict": value}
        else:
            fields = {"score": str(-value if kind == "deduction" else value)}
        student = self.students[number]
        student.decisions.append(model.Decision(kind, value, student.counted))
        return student.decisions[-1], fields | {"comment": f"Reason {next(self.serial)}"}

    def last_id(self):
        with closing(sqlite3.connect("record.sqlite")) as record:
            return record.execute("SELECT max(id) FROM decisions").fetchone()[0]

    @rule(number=NUMBERS, is_right=IS_RIGHT)
    def hand_in(self, number, is_right):
        student = self.students[number]
        reply = self.client.post(self.links[number], data={"R0": "5", "R1": str(self.second_answer(is_right))})
        assert reply.status_code == (200 if len(student.sheets) < model.ATTEMPTS else 422)
        if reply.status_code == 200:
            student.sheets.append(model.Sheet(now(), 100 if is_right else 50, is_loose=False))

    @rule(number=NUMBERS, is_right=IS_RIGHT, age=st.integers(0, 6))
    def drop_a_file(self, number, is_right, age):
        saved = self.start - timedelta(days=age, seconds=next(self.serial))
        path = Path(f"submissions/force/mail-{next(self.serial)}.csv")
        path.write_text(text(5, self.second_answer(is_right), number))
        os.utime(path, (saved.timestamp(),) * 2)
        self.students[number].sheets.append(model.Sheet(saved, 100 if is_right else 50, is_loose=True))

    @rule(number=NUMBERS, ruling=RULINGS)
    def decide_on_the_page(self, number, ruling):
        decision, fields = self.decided(number, *ruling)
        assert send_form(self.client, f"/work/force/student?number={number}", **fields).status_code == 200
        decision.id = self.last_id()

    @rule(number=NUMBERS, ruling=RULINGS)
    def type_a_row(self, number, ruling):
        if ruling[0] == "score" and not self.students[number].sheets:
            return
        decision, fields = self.decided(number, *ruling)
        cells = [fields.get(column, "") for column in ("verdict", "score", "deadline", "comment", "attempt")]
        decision.row = ",".join([number, *cells]) + "\n"
        self.save_rows([*self.rows, decision.row])

    @rule()
    def waive(self):
        for number, student in self.students.items():
            if student.is_late_by_a_files_time(self.rules):
                student.decisions.append(model.Decision("waiver", number, student.counted))
        assert self.cli("waive").status == 0

    @precondition(lambda self: any(student.decisions for student in self.students.values()))
    @rule(number=NUMBERS, chance=st.randoms())
    def withdraw(self, number, chance):
        decisions = self.students[number].decisions
        if candidates := [decision for decision in decisions if decision.kind != "waiver"]:
            decision = chance.choice(candidates)
            decisions.remove(decision)
            if decision.row:
                self.save_rows([row for row in self.rows if row != decision.row])
            else:
                assert self.cli("withdraw", decision.id).status == 0

    @rule(days=DAYS, per_day=st.sampled_from([0.02, 0.1]))
    def edit_the_course(self, days, per_day):
        self.rules = model.Rules(self.deadline_in(days), per_day)
        Path("course.toml").write_text(self.course())

    # None of the rest may change a mark, so the model hears of none.

    @rule()
    def release(self):
        assert send_form(self.client, "/register", release="all").status_code == 200

    @precondition(lambda self: len(self.rows) > 1)
    @rule(chance=st.randoms())
    def sort_the_corrections(self, chance):
        self.save_rows(chance.sample(self.rows, len(self.rows)))

    @precondition(lambda self: self.rows)
    @rule(chance=st.randoms(), is_spoilt_first=st.booleans())
    def reword_a_row(self, chance, is_spoilt_first):
        typed = [decision for student in self.students.values() for decision in student.decisions if decision.row]
        decision = chance.choice(typed)
        rows = list(self.rows)
        index = rows.index(decision.row)
        if is_spoilt_first:
            self.save_rows([*rows[:index], decision.row.replace("Reason", "Yes, no,"), *rows[index + 1 :]])
            self.compare()
        decision.row = rows[index] = decision.row.replace("Reason", "A Reason")
        self.save_rows(rows)

    @rule()
    def save_the_files_again(self):
        self.look()
        for path in Path("submissions/force").glob("mail-*.csv"):
            path.write_text(path.read_text() + "\n")

    @rule()
    def copy_the_folder(self):
        self.look()
        copy = tempfile.mkdtemp(dir=self.root)
        shutil.copytree(".", copy, copy_function=shutil.copy, dirs_exist_ok=True)
        self.surroundings.enter_context(chdir(copy))
        self.restart()

    @rule(zone=st.sampled_from(["Asia/Vladivostok", "America/Los_Angeles", "UTC"]))
    def change_the_zone(self, zone):
        self.surroundings.enter_context(machine_zone(zone))

    @rule()
    def restart(self):
        self.server.close()
        self.client = self.server.enter_context(staff_browser())

    @rule(command=st.sampled_from(READINGS))
    def run_a_reading_command(self, command):
        outcome = self.cli(*command)
        assert outcome.status in (0, 1) or "there are no files here" in outcome.err

    @rule()
    def compare(self):
        lines = register(self.cli)
        for number, student in self.students.items():
            status, score = student.mark(self.rules)
            work = lines[number]["assignments"]["force"]
            assert work["status"] == status
            if status == "graded":
                assert (work["score"], work["attempts"]) == (score, len(student.attempts))
                assert f"Score: {score:g} of 100" in self.client.get(f"/work/force/student?number={number}").text

    def teardown(self):
        with self.surroundings, self.server:
            self.compare()


@pytest.mark.slow
def test_a_mark_depends_only_on_what_happened(cli, tmp_path):
    terms = len(some(range(200), 16))
    run_state_machine_as_test(
        lambda: RandomTerm(cli, tmp_path), settings=settings(max_examples=terms, stateful_step_count=40)
    )

import pickle
from pathlib import Path

import pytest

from coursework.common.errors import InputError
from coursework.course.course import Course
from coursework.course.differences import differences
from coursework.course.record_book import RecordBook, Student
from coursework.jobs.handout.handouts import task_html
from coursework.term.issuing import handing_out
from coursework.term.term import Term
from coursework.topics import REGISTRY
from tests.course.department import RULE_FILE, TABLE, TABLE_FILE, left_reaction, set_up

ASSIGN = ("assign", "roster.csv", "-o", "out", "--jobs", 1)
RECORD = Path("record.sqlite")
EDITED = TABLE.replace(";14;", ";40;")


def student(number):
    return Student(RecordBook.parse(number), "Student 01")


def recording(course, students, reissue=False):
    return handing_out(Term.open(course), course, students, reissue=reissue)


def test_an_edit_changes_no_task_until_it_is_reissued(cli, write):
    set_up(write)
    write("roster.csv", "record_book,name\n210345,Student 01\n210111,Student 02\n")
    assert cli(*ASSIGN)[::2] == (0, "")
    write("sheets.csv", Path("out/instructor/key.csv").read_bytes())
    write(TABLE_FILE, EDITED)
    done = cli("grade", "sheets.csv", "--json")
    assert [record["score"] for record in done.json] == [100, 100] and done.status == 0
    assert all(word in done.err for word in ("differs", "210345", "--reissue")) and "210111" not in done.err
    assert left_reaction(cli, "210345") == pytest.approx(14 * 2 + 12.5)
    assert left_reaction(cli, "990345") == pytest.approx(40 * 2 + 12.5)
    assert "unchanged: 2" in cli(*ASSIGN).out

    write(TABLE_FILE, "spoilt")
    done = cli("grade", "sheets.csv", "--json")
    assert [record["score"] for record in done.json] == [100, 100] and "table.csv" in done.err

    write(TABLE_FILE, EDITED)
    done = cli(*ASSIGN, "--reissue")
    assert "unchanged: 1" in done.out and not done.err
    done = cli("grade", "sheets.csv", "--json")
    assert done.json[0]["score"] < 100 and "differs" not in done.err


@pytest.mark.parametrize("variants", ["table", "personal"])
@pytest.mark.parametrize("topic", REGISTRY)
def test_the_record_gives_back_the_very_task(write, topic, variants):
    path = write("course.toml", f'topic = "{topic}"\nvariants = "{variants}"\nsecret = "s"')
    students, course = [student(f"21{digit * 111:03d}") for digit in range(10)], Course.load(path)
    before = [course.task(s.record_book) for s in students], task_html(course, students[5])
    with recording(course, students):
        pass
    write(f"variants/{topic}/rule.toml", "spoilt")
    course = pickle.loads(pickle.dumps(Course.load(path)))
    for task in before[0]:
        again = course.task(task.record_book)
        assert (again.problem, again.printed, again.notes, again.picked) == (
            task.problem,
            task.printed,
            task.notes,
            task.picked,
        )
    assert task_html(course, students[5]) == before[1]


def test_a_failed_handout_leaves_the_record_as_it_was(cli, write):
    set_up(write)
    with pytest.raises(KeyboardInterrupt), recording(Course.load("."), [student("345")]):
        raise KeyboardInterrupt
    assert not Course.load(".").issued.students
    with recording(Course.load("."), [student("345")]):
        pass
    before = Course.load(".").issued
    write(TABLE_FILE, EDITED)
    with pytest.raises(KeyboardInterrupt), recording(Course.load("."), [student("345")], reissue=True):
        raise KeyboardInterrupt
    assert Course.load(".").issued == before


def test_an_edit_that_touches_nobody_is_not_mentioned_and_damage_is(cli, write):
    set_up(write)
    with recording(Course.load("."), [student("111")]):
        write(TABLE_FILE, EDITED)
    assert not differences(Course.load("."))
    write(RULE_FILE, Path(RULE_FILE).read_text("utf-8").replace("l/2", "l/3"))
    assert differences(Course.load("."))
    write(RECORD, RECORD.read_bytes()[:100])
    with pytest.raises(InputError, match=r"record.sqlite.*damaged"):
        Course.load(".").task("111")


def test_a_folder_that_cannot_take_the_record_still_hands_out(cli, write):
    set_up(write)
    RECORD.mkdir()
    with recording(Course.load("."), [student("111")]) as hand_out:
        assert [warning.key for warning in hand_out.warnings] == ["errors.issued.unrecorded"]

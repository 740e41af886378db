"""When work came. It is due on 15 March 2024 in Moscow, and each day begun after that costs 2 of its 100."""

import io
import os
import shutil
import zipfile
from datetime import UTC, datetime
from pathlib import Path

import pytest

from tests.support.clock import machine_zone
from tests.support.staff import drop, edit, hand_in, mark, moscow, register, send_form, staff_browser, started
from tests.support.term import links_for, text

pytestmark = pytest.mark.usefixtures("term")


def form(*rows, heading="Timestamp", quoted=True):
    """Each row is a time and the second answer."""
    lines = [[heading, "record_book", "R0", "R1"], *([time, "345", "5", str(answer)] for time, answer in rows)]
    return "".join(",".join(f'"{cell}"' if quoted else cell for cell in line) + "\n" for line in lines)


def test_a_copy_of_the_folder_with_new_times_has_the_same_marks(cli, monkeypatch):
    drop("a.csv", text(5, 5))
    assert mark(cli)["score"] == 100
    monkeypatch.chdir(shutil.copytree(".", "../copy", copy_function=shutil.copy))
    assert mark(cli)["score"] == 100


def test_a_file_that_is_touched_or_moved_keeps_its_time_and_an_edited_one_is_new(cli):
    path = drop("a.csv", text(5, 5))
    cli("history", "346")
    os.utime(path)
    path = path.rename(path.with_name("Student 01.csv"))
    assert mark(cli)["score"] == 100
    drop(path.name, text(5, 5.001), saved="2024-03-17 09:00")
    assert mark(cli)["score"] == 96


def test_the_same_answers_keep_their_time_when_their_file_is_saved_again(cli):
    drop("a.csv", text(5, 5, "354"))
    cli("register")
    drop("a.csv", text(5, 5).replace("\n", "\r\n"), saved="2024-03-17 09:00")
    assert mark(cli)["score"] == 100
    os.rename("submissions/force/a.csv", "submissions/force/b.csv")
    assert mark(cli)["score"] == 100


def test_a_row_that_is_added_to_a_class_table_makes_no_other_row_late(cli):
    table = "record_book,R0,R1\n345,5,5\n347,1,2\n"
    drop("class.csv", table)
    cli("register")
    drop("class.csv", table + "346,5,5\n", saved="2024-03-17 09:00")
    assert [mark(cli, number)["score"] for number in ("345", "346")] == [100, 96]


@pytest.mark.parametrize("is_named", [True, False])
@pytest.mark.parametrize("zone", ["Asia/Vladivostok", "America/Los_Angeles", "UTC"])
def test_the_machines_zone_changes_no_mark(cli, zone, is_named):
    if not is_named:
        edit("course.toml", 'timezone = "Europe/Moscow"', "")
    with machine_zone("Europe/Moscow"):
        drop("old.csv", text(5, 777), saved="2024-03-15 22:00")
        hand_in(345, text(5, 5), moscow("2024-03-15 23:30"))
        drop("late.csv", text(5, 5, "346"), saved="2024-03-16 00:30")
        before = register(cli)
    assert [line["assignments"]["force"]["score"] for line in before.values()] == [98, 100]
    with machine_zone(zone):
        assert register(cli) == before


@pytest.mark.parametrize(
    "deadline, arrived, score",
    [
        ("2024-03-15", "2024-03-15 23:59:59", 100),
        ('"15.03.2024"', "2024-03-16 00:00:00", 98),
        ("2024-03-15T18:00:00", "2024-03-15 18:00:00", 100),
        ("2024-03-15T18:00:00", "2024-03-15 18:00:01", 98),
        ("2024-03-15T18:00:00", "2024-03-16 17:59:00", 98),
        ('"15.03.2024 18:00"', "2024-03-16 18:01:00", 96),
        ("2024-03-15T18:00:00Z", "2024-03-15 20:59:00", 100),
    ],
)
def test_a_deadline_may_have_an_hour(cli, deadline, arrived, score):
    edit("course.toml", "2024-03-15", deadline)
    hand_in(345, text(5, 5), moscow(arrived))
    assert mark(cli)["score"] == score


@pytest.mark.parametrize(
    "typed, score",
    [
        ("18.03.2024 г.", 100),
        ("18.03.24 включительно", 100),
        ("18 марта 2024", 100),
        ("3/18/2024", 100),
        ("18/03/2024 11:00", 98),
        ("3/18/2024 1:00 PM", 100),
        ("3/4/2024", 94),
    ],
)
def test_an_extension_is_read_as_excel_saves_it_unless_its_month_is_in_doubt(cli, typed, score):
    hand_in(345, text(5, 5), moscow("2024-03-18 12:00"))
    Path("corrections.csv").write_text(f"record_book,deadline\n345,{typed}\n", "utf-8")
    assert mark(cli)["score"] == score
    assert ("month" in cli("register").err) == (typed == "3/4/2024")


def test_an_unknown_zone_is_refused_with_its_place(cli):
    edit("course.toml", "Europe/Moscow", "Europe/Moskow")
    outcome = cli("register")
    assert outcome.status == 2 and "timezone" in outcome.err and "Europe/Moscow" in outcome.err


def test_a_receipt_shows_the_deadlines_hour_and_the_zone():
    edit("course.toml", "2024-03-15", "2099-03-15T18:00:00")
    with started() as client:
        page = client.post(links_for(345)[0], data={"R0": "5", "R1": "5"}).text
    receipt = page.partition("Your receipt is")[2][:400]
    assert "2099-03-15 18:00 (Europe/Moscow)" in receipt


@pytest.mark.parametrize("quoted", [True, False])
@pytest.mark.parametrize(
    "stamp, days",
    [
        ("19.03.2024 18:07:33", 4),
        ("03/16/2024 02:18:29 GMT+7", 0),
        ("03/16/2024 10:18:29 GMT+7", 1),
        ("2024/03/19 11:30:00 PM GMT+3", 4),
        ("19/03/2024 23:30:00", 4),
        ("19.03.2024 23:30", 4),
        ("2024-03-19 23:30:00", 4),
        ("2024-03-19 23:30", 4),
        ("19 Mar 2024 23:30:00", 4),
        ("2024-03-19T22:30:00Z", 5),
    ],
)
def test_a_forms_own_timestamp_comes_before_its_files_time(cli, stamp, days, quoted):
    drop("form.csv", form((stamp, 5), quoted=quoted), saved="2024-06-01 12:00")
    work = mark(cli)
    assert (work["days_late"], work["score"]) == (days, 100 - 2 * days)


def test_the_later_row_of_a_form_counts_by_its_time(cli):
    drop("form.csv", form(("14.03.2024 10:00:00", 5), ("13.03.2024 10:00:00", 777), heading="Отметка времени"))
    assert mark(cli)["score"] == 100


@pytest.mark.parametrize(
    "stamps, status",
    [
        (["03/04/2024 10:00:00"], "needs-review"),
        (["02/03/2024 10:00:00"], "graded"),
        (["03/04/2024 10:00:00", "03/14/2024 10:00:00"], "graded"),
    ],
    ids=["one reading is late", "both are in time", "another row tells"],
)
def test_a_doubtful_day_and_month_need_review_only_where_they_matter(cli, stamps, status):
    drop("form.csv", form(*((stamp, 5) for stamp in stamps)), saved="2024-06-01 12:00")
    work = mark(cli)
    assert work["status"] == status
    assert work.get("score") == 100 or stamps[0] in work["reason"]


def test_a_timestamp_that_cannot_be_read_is_named(cli):
    drop("form.csv", form(("after lunch", 5)))
    [line] = cli("grade", "submissions/force", "--json").json
    assert line["score"] == 100 and any("after lunch" in note for note in line["notes"])


def test_a_receipt_comes_before_a_timestamp_that_the_student_typed(cli):
    hand_in(345, form(("10.03.2024 10:00:00", 5)), datetime(2024, 3, 17, 9, tzinfo=UTC))
    assert mark(cli)["score"] == 96


@pytest.mark.parametrize("way", ["command", "page"])
def test_lateness_by_a_files_time_alone_is_told_and_waived_for_all_at_once(cli, way):
    edit("roster.csv", "346,", "347,Student 03,A\n346,")
    drop("a.csv", text(5, 5), saved="2024-04-20 12:00")
    drop("b.csv", text(5, 5, "346"), saved="2024-03-17 12:00")
    hand_in(347, text(5, 5, "347"), moscow("2024-03-17 12:00"))

    def scores():
        return {number: line["assignments"]["force"]["score"] for number, line in register(cli).items()}

    assert scores() == {"345": 70, "346": 96, "347": 96}
    assert "coursework waive" in cli("register").err
    if way == "command":
        cli("waive")
    else:
        with staff_browser() as client:
            send_form(client, "/register", waive="all")
    assert scores() == {"345": 100, "346": 100, "347": 96}
    assert "waive" not in cli("register").err
    hand_in(345, text(5, 5.001), moscow("2024-04-21 12:00"))
    assert scores()["345"] == 70


def test_moodles_online_text_takes_the_worksheets_time_and_keeps_it(cli):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packed:
        member = zipfile.ZipInfo("Student 01_11_assignsubmission_onlinetext/onlinetext.html", (2024, 4, 20, 12, 0, 0))
        packed.writestr(member, "<html><body><p>record_book = 345</p><p>R0 = 5</p><p>R1 = 5</p></body></html>")
    drop("download.zip", archive.getvalue(), saved="2024-04-20 12:00")
    assert mark(cli)["score"] == 70
    Path("worksheet.csv").write_text(
        "Идентификатор,Полное имя,Статус,Оценка,Максимальная оценка,Оценка может быть изменена,"
        "Последнее изменение (ответ),Последнее изменение (оценка),Отзыв в виде комментария\n"
        'Участник11,Student 01,Отправлено,,"100,00",Да,"суббота, 16 марта 2024, 10:00",-,\n',
        "utf-8",
    )
    assert cli("grade", "submissions/force", "--moodle-worksheet", "worksheet.csv", "-o", "out").status == 0
    assert mark(cli)["score"] == 98

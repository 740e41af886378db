"""Nothing that a student can see outside a counted check depends on the key, or names a file of the server's."""

import re
from datetime import timedelta
from pathlib import Path

import pytest

from tests.support.classroom import HALF, IN_TIME, NOW, RIGHT, settings
from tests.support.staff import drop, edit, hand_in, mark, send_form, staff_browser, started
from tests.support.term import links_for, text, write_term

pytestmark = pytest.mark.usefixtures("cli")


def term(**keys):
    """Both students have the same task, until a test edits the table."""
    write_term(settings(**keys))
    return links_for(345, 346)


def use_attempts(number):
    for day in range(3):
        hand_in(number, text(5, day, str(number)), IN_TIME + timedelta(days=day))


def is_open(client, number="345"):
    return client.get(f"/solution?number={number}").status_code == 200


def test_a_solution_is_closed_while_anyone_who_has_the_task_can_earn():
    own, _ = term(overdue=True)
    with staff_browser() as client:
        assert not is_open(client)
        use_attempts(345)
        send_form(client, "/register", release="all")
        assert not is_open(client) and not is_open(client, "1345") and "Expected" not in client.get(own).text
        assert [client.get(f"/{route}?number=345").status_code for route in ("solution.pdf", "explorer")] == [403, 403]
        send_form(client, "/student?number=346", verdict="excused", comment="Ill")
        assert is_open(client) and "Expected" in client.get(own).text


def test_another_task_does_not_keep_a_solution_closed():
    term(overdue=True)
    edit("variants/force/table.csv", "6,5", "6,7")
    use_attempts(345)
    with started() as client:
        assert (is_open(client), is_open(client, "346"), is_open(client, "996")) == (True, False, False)


def test_the_same_task_in_another_work_keeps_it_closed():
    term(overdue=True)
    edit("course.toml", 'table = "spread"', 'table = "force"')
    use_attempts(345)
    use_attempts(346)
    with staff_browser() as client:
        assert not is_open(client)
        send_form(client, "/work/spread/register", close="yes")
        assert is_open(client)


def test_a_student_who_has_left_the_list_and_keeps_their_link_keeps_it_closed():
    term(overdue=True)
    edit("variants/force/table.csv", "6,5", "6,7")
    edit("roster.csv", "345,Student 01,B/1\n", "")
    with started() as client:
        assert not is_open(client)


def test_a_solution_opens_once_lateness_takes_the_whole_mark():
    term(overdue=True)
    edit("course.toml", "per_day = 0.02, most = 0.3", "per_day = 0.2")
    with started() as client:
        assert is_open(client)


def test_after_the_deadline_means_after_every_extension():
    term(overdue=True)
    edit("course.toml", "after-attempts", "after-deadline")
    with staff_browser() as client:
        assert is_open(client)
        send_form(client, "/student?number=346", deadline="2099-01-31", comment="Ill")
        assert not is_open(client)


def unnumbered(page):
    """The page without its receipts, times and addresses of drafts."""
    return re.sub(r'\b[0-9a-f]{8}\b|\d\d:\d\d:\d\d|data-(draft|attempt)="[^"]*"|name="draft" value="[^"]*"', "", page)


SHEETS = {
    "a comma among points": "quantity;value\nR0;5,000\nR1;0.5\n",
    "a comma alone": 'quantity,value\nR0,"5,000"\nR1,3\n',
    "a value under another name": "quantity,value\nR0,5\nleft,5\n",
    "two sides": "quantity,value\nR0L,5\nR0R,4\nR1,1\n",
    "another number's answers": "quantity,value\nR0,7\nR1,7\n",
}


@pytest.mark.parametrize("sheet", SHEETS.values(), ids=SHEETS)
def test_with_the_self_check_off_two_keys_give_the_same_pages(sheet, tmp_path, monkeypatch):
    """The reactions are 5 in one course and 9 in the other. Only the task itself may differ."""
    seen = []
    for reaction in (5, 9):
        (tmp_path / str(reaction)).mkdir()
        monkeypatch.chdir(tmp_path / str(reaction))
        own, _ = term(web="self_check = false", grading='other_variant = "review"\nrepeats = "best"')
        edit("variants/force/table.csv", "5,5\n6,5", f"5,{reaction}\n6,7")
        hand_in(345, text(1, 9), IN_TIME)
        file = {"sheet": ("a.csv", sheet)}
        with started() as client:
            replies = [
                client.post("/sheet.csv?number=345", data={"R0": "5,000", "R1": "0.5"}),
                client.post("/sheet.csv?number=345", files=file),
                client.post(own + "&do=prepare", files=file),
                client.post(own, files=file),
            ]
        without_task = r'<svg.*?</svg>|<section class="card paper".*?</section>|key=\w+|(check|confirm)=[\w-]+'
        seen.append([(r.status_code, unnumbered(re.sub(without_task, "", r.text, flags=re.DOTALL))) for r in replies])
    assert seen[0] == seen[1]


def test_a_doubtful_comma_is_marked_as_it_was_checked(cli):
    own, _ = term()
    with started() as client:
        typed = {"R0": "5,000", "R1": "5.0"}
        assert "Score: 100" in client.post(own + "&do=check", data=typed).text
        client.post(own, data=typed)
    assert mark(cli)["score"] == 100


@pytest.mark.parametrize("by_mail", [False, True])
@pytest.mark.parametrize("second", [RIGHT, {"R0": "1", "R1": "1"}], ids=["better", "worse"])
def test_where_the_best_counts_a_new_attempt_tells_nothing_until_it_is_released(second, by_mail):
    own, _ = term(grading='repeats = "best"')
    with staff_browser() as client:
        client.post(own, data=HALF)
        send_form(client, "/register", release="all")
        if by_mail:
            drop("345.csv", text(*second.values()), saved=f"{NOW + timedelta(days=1):%Y-%m-%d %H:%M}")
        else:
            client.post(own, data=second)
        page = client.get(own).text
        assert re.findall(r"[Ss]core:? \d+", page) == ["Score: 50"] and "The best of your attempts will count" in page
        assert "Release the new marks (1)" in client.get("/register").text


def test_no_error_shows_a_student_a_path(tmp_path):
    own, _ = term()
    hand_in(345, text(5, 5), NOW)
    Path("templates").mkdir()
    Path("templates/blocks.html").write_text("{{ nothing }}")
    with started() as client:
        pages = [client.get(own), client.get("/task?number=345"), client.post(own + "&do=check", data=RIGHT)]
        Path("record.sqlite").write_text("not a database" * 100)
        pages += [client.get(own), client.post(own, data=RIGHT)]
    for page in pages:
        assert page.status_code == 422 and "tell your instructor" in page.text
        assert not any(said in page.text for said in (str(tmp_path), "blocks.html", "record.sqlite"))


def test_a_students_own_diagrams_are_drawn_with_no_solver(monkeypatch):
    from coursework.mechanics.beams.solution import Solution

    term()
    edit("course.toml", 'ask = ["R0", "R1"]', 'ask = ["Q"]')
    with started() as client:
        client.get("/task?number=345")
        for name in ("at", "sample"):
            monkeypatch.setattr(Solution, name, None)
        drawn = client.post("/own-diagrams?number=345", data={"Q0": "12,5", "Q1": "-3"}).text
    assert {"12.50", "−3.00"} <= set(re.findall(r">([^<]+)</text>", drawn))

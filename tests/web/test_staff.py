import re
import socket
import time

import pytest

from coursework.cli.serving import start_warnings
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.web.background import KEPT_SECONDS, MAX_KEPT, Background
from coursework.web.refusals import Refusal
from coursework.web.site import Site
from tests.students import foundation_beam as students

TOKEN = "the-token-of-these-tests"
SHEET = ("submissions", ("345.csv", students.long_csv("345", students.sheet("345", students.CALCULATOR)).encode()))
ROSTER = ("roster", ("group.csv", b"record_book,name\n345,<script>Student 01\n346,Student 02"))


def signed_in(client):
    return {"mark": re.search(r'name="mark" value="(\w+)"', client.get(f"/staff?token={TOKEN}").text)[1]}


def finished(client, response):
    while "data-progress" in response.text:
        time.sleep(0.05)
        response = client.get(str(response.url))
    return response


def test_the_token_moves_into_a_cookie(site):
    client = site()
    assert client.get("/staff").status_code == client.get("/staff?token=ключ").status_code == 403
    response = client.get(f"/staff?token={TOKEN}", follow_redirects=False)
    cookie = response.headers["set-cookie"]
    assert response.headers["location"] == "staff" and TOKEN not in cookie
    assert "HttpOnly" in cookie and "SameSite=lax" in cookie
    client.post("/sign-out", data=signed_in(client))
    assert client.get("/staff").status_code == 403
    assert client.post("/staff", data={"token": TOKEN}).status_code == 200


def test_every_staff_route_needs_the_cookie(site):
    from coursework.web.staff.desk import router

    client = site()
    job = client.post("/grade", data=signed_in(client), files=[SHEET, ROSTER]).url.params["id"]
    client.cookies.clear()
    assert len(router.routes) >= 8
    for route in router.routes:
        response = client.request(*route.methods, f"{route.path}?id={job}&row=0&name=marks.zip")
        assert response.status_code == 403 and "Student" not in response.text, route.path
    assert "Student 01" not in client.get("/task?number=345").text


def test_another_sites_form_is_refused(site):
    client = site()
    mark = signed_in(client)
    assert client.post("/grade", files=[SHEET]).status_code == 403
    assert client.post("/grade", data={"mark": "0" * 64}, files=[SHEET]).status_code == 403
    assert client.post("/grade", data=mark, files=[SHEET], headers={"sec-fetch-site": "same-site"}).status_code == 403
    assert client.post("/grade", data=mark, files=[SHEET], headers={"sec-fetch-site": "same-origin"}).status_code == 200


def test_names_stay_text_corrections_count_and_a_result_can_be_deleted(site):
    client = site()
    mark, corrections = signed_in(client), ("corrections", ("c.csv", b"record_book,score\n346,55"))
    result = finished(client, client.post("/grade", data=mark, files=[SHEET, ROSTER, corrections]))
    job = result.url.params["id"]
    for page in (result.text, client.get(f"/feedback?id={job}&row=0").text):
        assert "&lt;script&gt;Student 01" in page and "<script>" not in page
    assert "346,Student 02,,graded,55" in client.get(f"/download?id={job}&name=gradebook.csv").text
    assert client.get(f"/feedback?id={job}&row=2").status_code == 404
    client.post(f"/forget?id={job}", data=mark)
    assert client.get(f"/job?id={job}").status_code == 404


def test_a_bad_roster_is_named_before_any_work(site):
    client = site()
    response = client.post("/assign", data=signed_in(client), files={"roster": ("list.csv", b"a,b\n1,2")})
    assert response.status_code == 422 and "list.csv" in response.text


def test_results_expire():
    now = [0.0]
    background = Background(lambda: now[0])
    job = background.start("grade", lambda job: None)
    while job.finished is None:
        time.sleep(0.01)
    assert background.find(job.id) is job
    now[0] = KEPT_SECONDS + 1
    with pytest.raises(Refusal):
        background.find(job.id)


def test_no_result_is_dropped_before_its_time():
    background, jobs = Background(), []
    for _ in range(MAX_KEPT):
        jobs.append(background.start("grade", lambda job: None))
        while jobs[-1].finished is None:
            time.sleep(0.001)
    with pytest.raises(Refusal):
        background.start("grade", lambda job: None)
    assert background.kept() == jobs


def test_a_result_from_before_a_restart_says_so_to_anyone(site):
    before, after = site(), site()
    address = str(before.post("/grade", data=signed_in(before), files=[SHEET]).url)
    assert "has been restarted" in after.get(address).text
    signed_in(after)
    assert "has been restarted" in after.get(address).text


def test_with_no_times_two_different_sheets_go_to_review(site):
    client, other = site(), ("submissions", ("345 (1).csv", students.long_csv("345", {"alpha": 0.4}).encode()))
    result = finished(client, client.post("/grade", data=signed_in(client), files=[SHEET, other]))
    assert 'class="needs-review"' in result.text and "when these were saved" in result.text


def test_a_port_in_use_and_a_weak_token_are_clear_errors(cli, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = cli("serve", "--port", taken.getsockname()[1])
    assert outcome.status == 2 and "in use" in outcome.err
    monkeypatch.setenv("COURSEWORK_TOKEN", "123")
    assert "at least 16" in cli("serve").err


def test_an_upload_adds_to_the_corrections_of_the_course_and_its_output_folders(site, write):
    write("marks/.coursework.json", '{"files": {}}')
    write("marks/corrections.csv", "record_book,score\n345,85")
    write("corrections.csv", "record_book,score\n346,70")
    client, upload = site(), ("corrections", ("corrections.csv", b"record_book,score\n346,55"))
    result = finished(client, client.post("/grade", data=signed_in(client), files=[SHEET, ROSTER, upload]))
    assert "from: corrections.csv, marks/corrections.csv, uploaded corrections.csv" in result.text
    gradebook = client.get(f"/download?id={result.url.params['id']}&name=gradebook.csv").text
    assert "graded,85" in gradebook and "346,Student 02,,needs-review" in gradebook


def test_a_refused_token_says_that_it_changes_at_each_start(site):
    assert "changes each time the server starts" in site().get("/staff?token=yesterdays").text


@pytest.mark.parametrize(
    ("address", "on_network", "said"),
    [
        ("http://localhost:8000/", False, []),
        ("http://127.0.0.1:8000/", False, []),
        ("http://localhost:9000/", False, ["lead to http://localhost:9000/, and this server is at"]),
        ("https://example.org/", False, ["anyone who reaches https://example.org/"]),
        ("https://example.org/", True, ["open to the network"]),
    ],
)
def test_serve_says_who_can_reach_it(write, address, on_network, said):
    course = Course.load(write("course.toml", f'[web]\naddress = "{address}"\n[[assignment]]\nname = "a"'))
    site = Site(course, TOKEN, "http://127.0.0.1:8000/")
    warnings = [Words("en").say(warning) for warning in start_warnings(site, on_network)]
    assert all(part in warning for part, warning in zip(said, warnings, strict=True))

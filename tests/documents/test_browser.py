"""Printing with the real browser, and with scripts that fail as Edge is reported to."""

import io
import json
import os
import re
import time

import pytest
from pypdf import PdfReader

from coursework.documents.pdf import browser, weasy
from coursework.documents.pdf import printing as pdf
from tests.support.pages import require_browser

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-ins are shell scripts")
PAGE = "<title>t</title><p>text</p>"
ARGUMENTS = "for a; do case $a in --user-data-dir=*) profile=${a#*=};; esac; done\n"


@pytest.fixture
def real():
    return require_browser()


@pytest.fixture
def install(real, write, monkeypatch):
    """Put a script in a browser's place, on a machine with no Pango. Gives the file that lists its launches."""
    programs = []
    monkeypatch.setattr(weasy, "is_available", lambda: False)
    monkeypatch.setattr(browser, "find_browsers", lambda: programs)

    def add(name, script):
        path = write(name, f'#!/bin/sh\n{ARGUMENTS}echo "$*" >> "$0.launches"\n{script}\n')
        path.chmod(0o755)
        programs.append(str(path))
        return path.with_suffix(".launches")

    yield add
    for program in programs:
        browser._browser(program).close()


def printed_by(path):
    producer = PdfReader(path).metadata.producer
    return {"WeasyPrint": "WeasyPrint", "Skia/PDF": "browser"}[producer.split()[0]]


@pytest.mark.skipif(not weasy.is_available(), reason="no Pango")
def test_a_course_chooses_the_browser_for_every_pdf(real, cli, write, tmp_path):
    write("r.csv", "record_book\n345")
    assert cli("assign", "r.csv", "-o", "out", "--jobs", 1).status == 0
    assert printed_by(tmp_path / "out/tasks/345.pdf") == "WeasyPrint"
    write("course.toml", 'pdf = "browser"\ntopic = "foundation-beam"')
    assert cli("assign", "r.csv", "-o", "out", "--jobs", 1).status == 0
    assert cli("report", "345").status == 0
    assert cli("grade", "out/instructor/key.csv", "--pdf").status == 0
    for name in ("out/tasks/345.pdf", "report-345.pdf", "marks/feedback/345.pdf"):
        assert printed_by(tmp_path / name) == "browser", name


@pytest.mark.skipif(not weasy.is_available(), reason="no Pango")
def test_where_the_chosen_browser_is_missing_weasyprint_prints(monkeypatch):
    monkeypatch.setenv("COURSEWORK_BROWSER", "no-such-browser")
    assert printed_by(io.BytesIO(pdf.to_pdf(PAGE, "browser"))) == "WeasyPrint"


@pytest.mark.parametrize("engine", ["auto", "browser"])
@pytest.mark.parametrize(("lines", "fit"), [(20, 1.0), (31, 1.1), (90, 1.2)])
def test_a_page_is_shrunk_no_more_than_it_must_be(real, engine, lines, fit):
    def html_for(fit):
        sheet = f"@page {{ size: {210 * fit}mm {297 * fit}mm; margin: 0 }} body {{ margin: 0; line-height: 10mm }}"
        return f"<title>T</title><style>{sheet}</style>" + f"<div>fit {fit}</div>" * lines

    first = PdfReader(io.BytesIO(pdf.to_one_page(html_for, [1.0, 1.1, 1.2], engine))).pages[0]
    assert str(fit) in first.extract_text()
    assert float(first.mediabox.width) == pytest.approx(210 / 25.4 * 72, abs=1)


def test_a_batch_takes_one_launch_on_a_prepared_profile(real, cli, write, install, tmp_path):
    launches = install("edge", f'cp "$profile/Local State" "$0.state"; exec "{real}" "$@"')
    assert cli("assign", write("r.csv", "record_book\n345\n346\n347"), "-o", "out", "--jobs", 1).status == 0
    pages = PdfReader(tmp_path / "out/tasks/all.pdf").pages
    assert all(number in page.extract_text() for number, page in zip(("345", "346", "347"), pages, strict=True))
    (launch,) = launches.read_text().splitlines()
    assert "--edge-skip-compat-layer-relaunch" in launch
    state = json.loads((tmp_path / "edge.state").read_text())["password_manager"]
    now = (time.time() + 11_644_473_600) * 1e6  # Windows counts from 1601.
    assert state["os_password_blank"] is False and now < int(state["os_password_last_changed"], 10) < 2**63


def test_the_next_browser_prints_and_a_broken_one_is_given_up(real, install):
    launches = install("edge", "exit 3")
    install("chrome", f'exec "{real}" "$@"')
    for _ in range(browser.STRIKES + 2):
        assert PdfReader(io.BytesIO(pdf.to_pdf(PAGE))).pages[0].extract_text() == "text"
    assert len(launches.read_text().splitlines()) == browser.STRIKES


def test_each_browsers_error_is_told(cli, install):
    install("edge", "echo 'no display' >&2")
    install("chrome", "echo 'headless is forbidden' >&2; exit 21")
    outcome = cli("table", "krylov")
    assert outcome.status == 1
    assert re.search(r"edge: [^|]*; no display \| chrome: [^|]*; headless is forbidden", outcome.err)

"""Printing without Pango: with the real browser, and with scripts that fail as Edge is reported to."""

import io
import json
import os
import time

import pytest
from pypdf import PdfReader

from coursework.documents.pdf import browser
from coursework.documents.pdf import printing as pdf

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-ins are shell scripts")
REAL = pdf.find_browser()
PAGE = "<title>t</title><p>text</p>"
ARGUMENTS = "for a; do case $a in --print-to-pdf=*) pdf=${a#*=};; --user-data-dir=*) profile=${a#*=};; esac; done\n"


@pytest.fixture
def install(write, monkeypatch):
    programs = []
    monkeypatch.setattr(pdf, "_weasyprint", lambda: None)
    for module in (pdf, browser):
        monkeypatch.setattr(module, "find_browsers", lambda: programs)

    def add(name, script):
        path = write(name, f'#!/bin/sh\n{ARGUMENTS}echo "$*" >> "$0.launches"\n{script}\n')
        path.chmod(0o755)
        programs.append(str(path))
        return path.with_suffix(".launches")

    yield add
    for way in browser._ways(tuple(programs)):
        way.close()


@pytest.mark.skipif(not REAL, reason="no Edge or Chrome")
def test_a_batch_takes_one_launch_on_a_prepared_profile(cli, write, install, tmp_path):
    launches = install("edge", f'cp "$profile/Local State" "$0.state"; exec "{REAL}" "$@"')
    assert cli("assign", write("r.csv", "record_book\n345\n346\n347"), "-o", "out", "--jobs", 1).status == 0
    pages = PdfReader(tmp_path / "out/tasks/all.pdf").pages
    assert all(number in page.extract_text() for number, page in zip(("345", "346", "347"), pages, strict=True))
    (launch,) = launches.read_text().splitlines()
    assert "--edge-skip-compat-layer-relaunch" in launch
    state = json.loads((tmp_path / "edge.state").read_text())["password_manager"]
    now = (time.time() + 11_644_473_600) * 1e6  # Windows counts from 1601.
    assert state["os_password_blank"] is False and now < int(state["os_password_last_changed"], 10) < 2**63


@pytest.mark.skipif(not REAL, reason="no Edge or Chrome")
def test_the_next_browser_prints_and_a_broken_one_is_given_up(install):
    launches = install("edge", "exit 3")
    install("chrome", f'exec "{REAL}" "$@"')
    for _ in range(browser.STRIKES + 2):
        assert PdfReader(io.BytesIO(pdf.to_pdf(PAGE))).pages[0].extract_text() == "text"
    assert len(launches.read_text().splitlines()) == 2 * browser.STRIKES


def test_a_browser_that_leaves_before_it_prints_is_waited_for(install):
    install("edge", '[ -n "$pdf" ] && (printf %s %PDF > "$pdf"; sleep 0.3; echo %%EOF >> "$pdf") &')
    assert pdf.to_pdf(PAGE) == b"%PDF%%EOF\n"


def test_each_browsers_error_is_told(cli, install, monkeypatch):
    monkeypatch.setattr(browser, "RELAUNCH_SECONDS", 0)
    install("edge", "exit 0")
    install("chrome", "echo 'headless is forbidden' >&2; exit 21")
    outcome = cli("table", "krylov")
    assert outcome.status == 1 and "edge: exit 0 | chrome: exit 21; headless is forbidden" in outcome.err

"""`coursework serve` as a user starts it, on a free port of the loopback address."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from typing import NamedTuple

from tests.support import ROOT


class Server(NamedTuple):
    address: str
    staff_link: str
    process: subprocess.Popen


@contextmanager
def serving(*flags, cwd=None):
    command = [sys.executable, "-m", "coursework", "serve", "--port", "0", *map(str, flags)]
    environment = os.environ | {"PYTHONPATH": str(ROOT), "LC_ALL": "C"}
    with subprocess.Popen(command, cwd=cwd, env=environment, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield Server(*(re.search(r"http://\S+", process.stdout.readline())[0] for _ in range(2)), process)
        finally:
            process.terminate()


@contextmanager
def chromium():
    """The system's own, kept from calling home."""
    from playwright.sync_api import sync_playwright

    from coursework.documents.pdf.browser import find_browsers

    flags = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browsers()[0], args=flags)

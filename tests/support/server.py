"""`coursework serve` as a user starts it, on a free port of the loopback address."""

import os
import re
import socket
import subprocess
import sys
import threading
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
def serving_in_a_thread(course, token):
    """The same pages, without the seconds that a new process takes. Yields their address."""
    import uvicorn

    from coursework.web.app import create_app

    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        config = uvicorn.Config(create_app(course, token, address), log_config=None, timeout_graceful_shutdown=1)
        server = uvicorn.Server(config)
        thread = threading.Thread(target=server.run, args=[[listener]])
        thread.start()
        try:
            yield address
        finally:
            server.should_exit = True
            thread.join()


@contextmanager
def chromium():
    """The system's own, kept from calling home."""
    from playwright.sync_api import sync_playwright

    from coursework.documents.pdf.browser import find_browsers

    flags = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browsers()[0], args=flags)

import gc
import json
import os
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# As the program does: a calculation is many small objects, and a long run has a large heap to go through.
gc.set_threshold(50_000, 20, 100)
settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


def pytest_collection_modifyitems(config, items):
    """Leave the slow tests to CI, to a full sweep, and to whoever asks for them with `-m slow`."""
    if os.environ.get("CI") or os.environ.get("COURSEWORK_FULL") or config.getoption("markexpr"):
        return
    for item in items:
        if item.get_closest_marker("slow"):
            item.add_marker(pytest.mark.skip(reason="slow: run it with -m slow"))


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Run the program in an empty folder, in English unless told otherwise."""
    from coursework.cli.main import run

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return call


@pytest.fixture
def few_neighbours(monkeypatch):
    """An audit marks 60 neighbours' sheets, which is most of its time."""
    from coursework.jobs.authoring import audit

    monkeypatch.setattr(audit, "neighbours", partial(audit.neighbours, count=1))


@pytest.fixture
def write(tmp_path):
    def save(name, content, encoding="utf-8"):
        path = Path(tmp_path, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save

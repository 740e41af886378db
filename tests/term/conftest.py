import pytest

from tests.support.staff import PAST_TERM
from tests.support.term import write_term


@pytest.fixture
def term(cli, tmp_path, monkeypatch):
    """The folder of a term whose first work is past its deadline. It is the current one."""
    folder = tmp_path / "term"
    folder.mkdir()
    monkeypatch.chdir(folder)
    write_term(PAST_TERM)
    return folder

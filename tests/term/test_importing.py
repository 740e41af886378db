"""Small stored courses. The marks are those that commit 5baedc2 gives for the same files."""

from pathlib import Path

import pytest

from tests.support.staff import drop, mark
from tests.support.term import text

pytestmark = pytest.mark.usefixtures("term")


@pytest.fixture(autouse=True)
def graded_before(term):
    """An output folder is all that `grade` left in a course that had handed nothing out."""
    Path("marks").mkdir()
    Path("marks/.coursework.json").write_text("{}")


def test_equal_deductions_that_counted_once_go_on_doing_so(cli):
    drop("a.csv", text(5, 5))
    Path("corrections.csv").write_text("record_book,score,comment\n" + "345,-10,Untidy\n" * 2)
    assert mark(cli)["score"] == 90
    assert "row 3: this row has no effect" in cli("register").err


@pytest.mark.parametrize(
    "stamp, score", [("3/19/2024 10:00:00", 100), ("3/4/2024 10:00:00", 100), ("19.03.2024 10:00:00", 92)]
)
def test_a_stored_form_keeps_the_time_that_it_was_given(cli, stamp, score):
    drop("form.csv", f"Timestamp,record_book,R0,R1\n{stamp},345,5,5\n")
    assert mark(cli)["score"] == score

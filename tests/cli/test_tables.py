"""`coursework table`. The values themselves are checked against the books in tests/validation."""

import pytest

from coursework.course.course import Course
from coursework.documents.paper import to_html
from coursework.jobs.papers.function_tables import table_paper, table_topics
from coursework.tables.reading import read_tables
from tests.support import reader


@pytest.mark.parametrize("name", table_topics())
def test_a_table_is_the_same_in_csv_and_on_the_page(cli, tmp_path, name):
    assert cli("table", name, "-o", "table.csv", "--lang", "ru").status == 0
    header, *rows = read_tables(tmp_path / "table.csv")[0].rows
    page = reader.parse(to_html(table_paper(Course.load(language="ru"), name)))
    printed = {found[0] for cell in page.find("td") if (found := reader.printed_number(reader.typed(cell)))}
    saved = {
        float(c.replace(",", ".")) for row in rows for c in row.cells if c.lstrip("-")[:1].isdigit() and " " not in c
    }
    assert len(header.cells) > 1 and saved == printed != set() and reader.blemishes(page) == []


def test_the_list_and_an_unknown_name(cli):
    assert all(name in cli("table").out for name in table_topics())
    outcome = cli("table", "no-such-thing")
    assert outcome.status == 2 and "no-such-thing" in outcome.err

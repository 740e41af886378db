"""The manual's commands and examples work as typed."""

import re
import shlex

import pytest

from tests.support import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/quick-start.ru.md"])
def test_the_tour(cli, monkeypatch, tmp_path, page):
    for line in next(block for block in blocks(ROOT / page, "sh") if "coursework init" in block).splitlines():
        command, *arguments = shlex.split(line, comments=True)
        if command == "cd":
            monkeypatch.chdir(*arguments)
        else:
            assert cli(*arguments).status == 0, line
    assert len(list(tmp_path.glob("*/handout/tasks/*.pdf"))) == 12 and list(tmp_path.glob("*/marks/gradebook.xlsx"))
    records = cli("grade", "submissions", "--roster", "roster.csv", "--json").json
    assert [record.get("score") == 100 for record in records] == [True, True, False, True, False] * 2 + [False]
    assert [bool(record["causes"]) for record in records[:10]] == [False, False, True, False, True] * 2


def test_the_python_example(cli, tmp_path):
    exec(blocks(ROOT / "docs" / "commands.md", "python")[0], {})
    assert (tmp_path / "report.html").exists()


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_file_solves(cli, path):
    assert cli("solve", path, "--json").json[0]["answers"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE) if anchor else []
        assert not anchor or anchor in [re.sub(r"[^\w\- ]", "", h.lower()).replace(" ", "-") for h in headings], anchor

"""The manual's commands and examples work as typed."""

import json
import re
import shlex
import shutil
import subprocess
import sys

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


def test_the_readmes_commands_suit_powershell_5_and_ci_runs_its_test_command():
    main, tests, *others = blocks(ROOT / "README.md", "sh")
    assert not re.search(r"[&#|$']", "".join([main, tests, *others]))
    assert main.count("\n") == tests.count("\n") == 1 and (ROOT / ".ci" / "run").read_text("utf-8").endswith(tests)


def test_the_python_example(cli, tmp_path):
    exec(blocks(ROOT / "docs" / "scripting.md", "python")[0], {})
    assert (tmp_path / "report.html").exists()


@pytest.mark.parametrize(
    "page", [*sorted(ROOT.glob("docs/topics/*.md")), ROOT / "docs/formats.md"], ids=lambda p: p.name
)
def test_the_problem_that_a_page_prints_solves(cli, write, page):
    assert cli("solve", write("problem.toml", blocks(page, "toml")[0]), "--json").json[0]["answers"]


def test_the_rule_that_the_page_on_variants_prints(cli, write):
    write("course.toml", 'topic = "simple-beam"')
    write("variants/simple-beam/rule.toml", blocks(ROOT / "docs/variants.md", "toml")[0])
    write(
        "variants/simple-beam/table.csv",
        "row,l,P\n" + "".join(f"{row},{row + 1},{10 * row + 10}\n" for row in range(10)),
    )
    answers = cli("solve", "345", "--json").json[0]["answers"]
    assert answers["M_max"]["value"] == pytest.approx(50 * 6 / 4)  # Pl/4, with P from row 4 and l from row 5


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


def add_the_topic(root):
    """Follow docs/adding-a-topic.md in a copy of the checkout."""
    page = (ROOT / "docs" / "adding-a-topic.md").read_text("utf-8")
    for name, text in re.findall(r"`([\w/.]+)`:\n\n```\w+\n(.*?)```", page, re.DOTALL):
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, "utf-8")
    registry = root / "coursework" / "topics" / "__init__.py"
    registry.write_text(registry.read_text("utf-8").replace("REGISTRY = {", 'REGISTRY = {"tie": "tie",'), "utf-8")


def test_the_page_on_adding_a_topic(tmp_path):
    for name in ("coursework", "templates", "variants"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    add_the_topic(tmp_path)
    (tmp_path / "sheet.csv").write_text("record_book,A,sigma,delta\n345,21.24,13.65,0.1365")

    def run(*arguments):
        return subprocess.check_output([sys.executable, "-m", "coursework", *arguments], cwd=tmp_path)

    run("report", "docs/examples/tie.toml", "-o", "tie.html", "--lang", "ru")
    assert "159,15" in (tmp_path / "tie.html").read_text("utf-8")  # 50 kN on π cm²
    assert json.loads(run("grade", "sheet.csv", "--topic", "tie", "--json"))["causes"] == ["radius-for-diameter"]

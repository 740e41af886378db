"""What users stored with format 1 still opens, and keeps its marks.

format-1.tar.xz was made by commit ada17957a68863d0915c9989aaa533f636aff1b3, and is never made again. For each topic it holds
the folder that `init` wrote, with its own copy of every template and wording file, a corrections file, and in `marks.json`
what `grade --json` printed. The foundation beam's has an output folder too. `problems/` holds that commit's example problems,
with what `solve --json` printed.
"""

import json
import shutil
import tarfile
from pathlib import Path

import pytest

import coursework

ARCHIVE = Path(__file__).with_name("format-1.tar.xz")
TOPICS = list(json.loads(Path(__file__).with_name("released.json").read_text("utf-8")))


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("format-1")
    with tarfile.open(ARCHIVE) as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(archive.extractfile(member).read())
    return folder


@pytest.fixture
def enter(stored, cli, tmp_path):
    """Copy a stored course to where `cli` runs."""
    return lambda topic: shutil.copytree(stored / topic, tmp_path, dirs_exist_ok=True)


def assert_holds(found, released, place=""):
    """Every released key is there with its value. New keys may stand beside them."""
    if isinstance(released, dict):
        for key, value in released.items():
            assert key in found, f"{place}/{key}"
            assert_holds(found[key], value, f"{place}/{key}")
    elif isinstance(released, list):
        assert len(found) == len(released), place
        for index, (item, value) in enumerate(zip(found, released, strict=True)):
            assert_holds(item, value, f"{place}/{index}")
    else:
        assert found == (pytest.approx(released, 1e-6, 1e-9) if isinstance(released, float) else released), place


@pytest.mark.parametrize("topic", TOPICS)
def test_a_stored_course_keeps_its_marks(topic, enter, cli):
    released = json.loads((enter(topic) / "marks.json").read_text("utf-8"))
    graded = cli("grade", "submissions", "--roster", "roster.csv", "--json").json
    for record, old in zip(graded, released, strict=True):
        assert old.keys() <= record.keys()
        assert_holds(record, {key: old[key] for key in old.keys() - {"explanation", "notes", "reason"}}, old["name"])


@pytest.mark.slow
@pytest.mark.parametrize("topic", TOPICS)
def test_stored_templates_still_make_every_document(topic, enter, cli):
    folder = enter(topic)
    made = cli("report", "345", "-o", "report.html")
    assert (made.status, made.err) == (0, "")
    assert 'class="fr"' in (folder / "report.html").read_text("utf-8")
    assert cli("export", "moodle", "roster.csv", "-o", "bank.xml").status == 0
    assert cli("grade", "submissions", "--roster", "roster.csv", "-o", "new").status in (0, 1)
    assert (folder / "new" / "summary.html").is_file()


def test_a_stored_output_folder_keeps_its_corrections(enter, cli):
    enter("foundation-beam")
    graded = cli("grade", "submissions", "--roster", "roster.csv", "-o", "marks", "--json").json
    assert {record["record_book"]: record.get("score") for record in graded}["210929"] == 70


def test_stored_problem_files_keep_their_answers(stored):
    solved = json.loads((stored / "problems" / "solved.json").read_text("utf-8"))
    for name, released in solved.items():
        del released["target"]
        assert_holds(coursework.solve(stored / "problems" / name), released, name)

"""Eccentric load and oblique bending: their files, awkward cases, and simulated students."""

import math

import pytest
from markupsafe import Markup

from coursework.common.errors import InputError
from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.documents.document import Document
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.grading.marker import Marker
from coursework.grading.sheets.sheet import Entry
from coursework.topics import get_topic
from coursework.topics.steps import work_of
from tests.support import EXAMPLES, reader

ECCENTRIC, OBLIQUE = get_topic("eccentric-load"), get_topic("oblique-bending")
SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]]
ANGLE = [[0, 0], [0.2, 0], [0.2, 0.02], [0.02, 0.02], [0.02, 0.2], [0, 0.2]]
TEE = [[0.04, 0], [0.08, 0], [0.08, 0.16], [0.12, 0.16], [0.12, 0.2], [0, 0.2], [0, 0.16], [0.04, 0.16]]
FORCE = {"force": -100, "at": [0.1, 0.2]}
BEAM = {"length": 4, "E": "200 GPa", "left": "pinned", "right": "pinned", "angle": 30}


def values(topic, keys, method=None):
    return {a.name: a.value for a in topic.solver.solve(topic.read(keys), topic.choose(method)).answers}


def test_the_plain_file(cli):
    answers = cli("solve", EXAMPLES / "eccentric-load.toml", "--json").json[0]["answers"]
    # Each eccentricity is twice the kern's, so the stresses are P/A·(1 ± 2 ± 2).
    assert answers["sigma_min"] == {"value": pytest.approx(-0.5 / 0.18 * 5), "unit": "MPa"}
    assert answers["sigma_max"] == {"value": pytest.approx(0.5 / 0.18 * 3), "unit": "MPa"}


def test_winding_and_distance_change_only_the_centroid():
    near = values(ECCENTRIC, {"outline": ANGLE, **FORCE})
    outline = [[z + 500_000, y - 6_000_000] for z, y in [*ANGLE, ANGLE[0]][::-1]]
    far = values(ECCENTRIC, {"outline": outline, "force": -100, "at": [500_000.1, -5_999_999.8]})
    assert far["z_C"] - 5e7 == pytest.approx(near["z_C"]) and far["alpha"] == pytest.approx(45)
    assert all(far[name] == pytest.approx(near[name], rel=1e-8) for name in ("I_u", "I_v", "sigma_min", "sigma_max"))


@pytest.mark.parametrize(
    ("tension", "compression", "allowed"), [(1e3, 1e4, 500), (1e3, 2e3, 500), (1e3, 1e3, 250), (None, 1e4, 2500)]
)
def test_the_weaker_side_gives_the_allowable_force(tension, compression, allowed):
    keys = {
        "outline": SQUARE,
        "force": -100,
        "at": [1, 0.5],
        "allowable_tension": tension,
        "allowable_compression": compression,
    }
    assert values(ECCENTRIC, keys)["P_allow"] == pytest.approx(allowed)  # The stresses are +2P/A and −4P/A.


def test_the_dangerous_section_is_where_neither_moment_peaks():
    loads = [{"distributed": 8, "angle": 0}, {"moment": 8, "x": 0, "angle": 90}]
    found = values(OBLIQUE, {"outline": SQUARE, **BEAM, "loads": loads})
    # 4x(4 − x) + 8(1 − x/4) is greatest at x = 1.75.
    assert (found["M_u"], found["M_v"], found["sigma_max"]) == pytest.approx((15.75, 4.5, 20.25 * 6e-3))


def test_tension_and_compression_may_peak_in_different_sections():
    loads = [{"force": 10, "x": 1.5}, {"force": 4, "x": 4}]
    found = values(
        OBLIQUE, {"outline": TEE, **BEAM, "right": "free", "supports": [{"x": 3}], "angle": 0, "loads": loads}
    )
    assert (found["M_u"], found["M_u2"]) == pytest.approx((5.5, -4)) and "beta" not in found
    assert found["sigma_min"] / found["sigma_max"] == pytest.approx(-4 / 5.5)  # Both are at the foot of the web.


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        (
            {"outline": [[0, 0], [1, 1], [1, 0], [0, 1]]},
            "outline: the contour crosses or touches itself: side 1–2 meets side 3–4",
        ),
        ({"outline": [[0, 0], [2, 0], [2, 2], [1, 0], [0, 2]]}, "side 1–2 meets side 3–4"),
        ({"outline": [[0, 0], [1, 1], [3, 3]]}, "outline: all the vertices lie on one line"),
        ({"outline": [[0, 0], [1, 0], [1, 0], [0, 1]]}, "vertices 2 and 3 coincide"),
        ({"outline": [[0, 0], [2, 0], [1, 0], [0, 1]]}, "doubles back on itself at vertex 2"),
        ({"outline": [[0, 0], [1, 0], [0, 0]]}, "at least three"),
        ({"outline": [[0, 0], [1], [0, 1]]}, "outline, vertex 2: a point is two"),
        ({"outline": [[0, 0], [1, math.nan], [0, 1]]}, "vertex 2: must be a finite"),
        ({"outline": [[0, 0], [1, 0], [0, 1e-7]]}, "all but a line"),
        ({"outline": SQUARE, "holes": [{"d": 0.4, "at": [0.9, 0.5]}]}, "holes no. 1: the hole must lie wholly inside"),
        ({"outline": SQUARE, "holes": [{"d": 0.4, "at": [3, 3]}]}, "wholly inside"),
        ({"outline": SQUARE, "holes": [{"d": 9}]}, "wholly inside"),
        ({"outline": ANGLE, "holes": [[[0.01, 0.01], [0.1, 0.01], [0.01, 0.1]]]}, "wholly inside"),
        ({"circle": {"d": 2}, "holes": [SQUARE]}, "wholly inside"),
        ({"circle": {"d": 9}, "holes": [SQUARE, {"d": 1}]}, "holes no. 2: this hole touches or overlaps hole no. 1"),
        ({"circle": {"d": 9}, "holes": [SQUARE, {"d": 4}]}, "overlaps hole no. 1"),
        ({"ring": {"outer": 9, "inner": 4}, "holes": [SQUARE]}, "holes no. 1: this hole touches or overlaps the bore"),
        ({"circle": {"d": 9}, "holes": [[[0, 0], [1, 1], [1, 0], [0, 1]]]}, "holes no. 1: the contour crosses"),
        ({"circle": {"d": 9}, "holes": [{"D": 1}]}, "holes no. 1: unknown key"),
        ({"ring": {"outer": 1, "inner": 1}}, "ring, inner: the inner diameter"),
        ({"circle": {"d": 1}, "outline": SQUARE}, "exactly one"),
        ({}, "exactly one"),
        ({"outline": SQUARE, "allowable_stress": 1, "allowable_tension": 1}, "allowable_stress: give either"),
    ],
)
def test_a_bad_section_is_refused_with_its_place(keys, text):
    for topic, rest in ((ECCENTRIC, FORCE), (OBLIQUE, BEAM)):
        with pytest.raises(InputError) as caught:
            topic.read(keys | rest)
        assert text in str(caught.value) and Words("ru").text(caught.value.message)


@pytest.mark.parametrize(
    ("topic", "keys", "text"),
    [
        (ECCENTRIC, FORCE | {"force": 0}, "force: the force must not be zero"),
        (ECCENTRIC, FORCE | {"at": [1e9, 0]}, "at: the force stands more than"),
        (OBLIQUE, BEAM | {"right": "free"}, "supports: the beam is a mechanism"),
        (OBLIQUE, BEAM | {"loads": [{"force": 1, "x": 1, "angle": 400}]}, "loads no. 1, angle: an angle must be"),
    ],
)
def test_a_bad_load_is_refused(topic, keys, text):
    with pytest.raises(InputError, match=text):
        topic.read({"outline": SQUARE} | keys)


@pytest.mark.parametrize(
    ("topic", "keys"),
    [
        (ECCENTRIC, {"outline": SQUARE, "force": 50, "at": [0.5, 0.5], "allowable_compression": 1e3}),
        (ECCENTRIC, {"outline": ANGLE, "force": -50, "at": [0.06, 0.06], "allowable_stress": 1e5}),
        (ECCENTRIC, {"circle": {"d": 1}, "holes": [{"d": 0.3, "at": [0.2, 0.1]}], "force": -50, "at": [40, 0]}),
        (ECCENTRIC, {"outline": [[0, 0], [0.3, 0.2], [0.3, 0.201], [0, 0.001]], **FORCE}),
        (
            ECCENTRIC,
            {"outline": [[math.cos(i * math.pi / 30), math.sin(i * math.pi / 30)] for i in range(60)], **FORCE},
        ),
        (ECCENTRIC, {"outline": SQUARE, "holes": [{"d": 0.04, "at": [i / 20, 0.3]} for i in range(1, 16)], **FORCE}),
        (OBLIQUE, {"outline": TEE, **BEAM}),
        (OBLIQUE, {"outline": ANGLE, **BEAM, "angle": 45, "loads": [{"distributed": [0, -3]}]}),
        (OBLIQUE, {"outline": TEE, **BEAM, "left": "clamped", "angle": 170, "loads": [{"moment": 3, "x": 1}]}),
        (
            OBLIQUE,
            {"circle": {"d": 0.1}, **BEAM, "loads": [{"force": 1, "x": i / 4, "angle": 20 * i} for i in range(15)]},
        ),
    ],
)
def test_awkward_problems_agree_and_give_a_clean_report(topic, keys):
    assert values(topic, keys, "equilibrium") == pytest.approx(values(topic, keys), rel=1e-6)
    problem, document = topic.read(keys), Document(Words("en"))
    steps = work_of(topic, problem, topic.choose()).values()[0]
    for answer in topic.solver.solve(problem, topic.choose()).answers:
        assert steps[answer.name] == pytest.approx(answer.value, abs=1e-6 * answer.peak), answer.name
    topic.solver.write_task(problem, document)
    topic.solver.write_solution(problem, document)
    page = reader.parse(render("blocks.html", document.words, blocks=[b for b in blocks_of(document) if not b.drawing]))
    assert reader.retype_lines(page) and reader.blemishes(page) == []


def test_a_far_origin_is_printed_in_full_in_each_language():
    outline = [[z + 500_000.125, y - 6_000_000] for z, y in SQUARE]
    origin = ECCENTRIC.describe(ECCENTRIC.read({"outline": outline, "force": 1, "at": outline[0]}))[0]
    for language, number in (("en", "500 000.125"), ("ru", "500 000,125")):
        text = Words(language).text(origin).replace("\u00a0", " ")
        assert number in text and "−6 000 000" in text


def test_a_parts_centroid_and_a_vertex_have_different_symbols():
    document = Document(Words("en"))
    ECCENTRIC.solver.write_solution(ECCENTRIC.read({"outline": ANGLE, **FORCE}), document)
    page = render("blocks.html", document.words, blocks=[b for b in blocks_of(document) if not b.drawing])
    text = Markup(page).striptags()
    assert "A1zC1" in text and "A1z1" not in text


def four(value):
    return float(f"{value:.4g}")


def marked(topic, number, sheet):
    entries = [Entry(name, repr(four(value)), "", row) for row, (name, value) in enumerate(sheet.items(), 1)]
    result = Marker(Course.load(topic=topic, language="en")).mark(RecordBook.parse(number), entries)
    verdicts = {item.answer.name: item.verdict for item in result.items if item.answer.name in sheet}
    return verdicts, [finding.cause for finding in result.findings]


def angle_sheet(centroid_error=0.0, axial=1):
    """A simulated student on number 342: an angle 48 × 72 × 16 cm, with −100 kN at (8, 64). All is kept to four figures."""
    pieces = [(48, 16, 24, 8), (16, 56, 8, 44)]
    A = sum(b * h for b, h, _, _ in pieces)
    zc = four(sum(b * h * z for b, h, z, _ in pieces) / A)
    yc = four(sum(b * h * y for b, h, _, y in pieces) / A + centroid_error)
    Iz = four(sum(b * h**3 / 12 + b * h * (y - yc) ** 2 for b, h, _, y in pieces))
    Iy = four(sum(h * b**3 / 12 + b * h * (z - zc) ** 2 for b, h, z, _ in pieces))
    Izy = four(sum(b * h * (z - zc) * (y - yc) for b, h, z, y in pieces))
    alpha, radius = round(math.degrees(math.atan(2 * Izy / (Iy - Iz)) / 2), 1), math.hypot((Iz - Iy) / 2, Izy)
    Iu, Iv = four((Iz + Iy) / 2 + radius), four((Iz + Iy) / 2 - radius)
    c, s = four(math.cos(math.radians(alpha))), four(math.sin(math.radians(alpha)))
    points = [(8, 64), (0, 0), (48, 0), (48, 16), (16, 72), (0, 72)]
    (uP, vP), *corners = [(four((z - zc) * c + (y - yc) * s), four((y - yc) * c - (z - zc) * s)) for z, y in points]
    stresses = [-1000 * (axial / A + uP * u / Iv + vP * v / Iu) for u, v in corners]
    sheet = {"A": A, "z_C": zc, "y_C": yc, "I_z": Iz, "I_y": Iy, "I_zy": Izy, "alpha": alpha, "I_u": Iu, "I_v": Iv}
    sheet |= {"u_P": uP, "v_P": vP, "a_u": -Iv / A / uP, "a_v": -Iu / A / vP}
    allowed = 100 * min(2.5 / max(stresses), -10 / min(stresses))
    return sheet | {"sigma_min": min(stresses), "sigma_max": max(stresses), "P_allow": allowed}


def purlin_sheet(first=math.cos, second=math.sin):
    """A simulated student on number 110: 12 × 20 cm over 3.5 m, with 5 kN/m at 30° and 8 kN along −z at 2 m."""
    qv, qu, Pv, Pu = (
        four(size * f(math.radians(angle))) for size, angle in ((5, 30), (8, -90)) for f in (first, second)
    )
    Mu, Mv = (four(q * 2 * 1.5 / 2 + P * 2 * 1.5 / 3.5) for q, P in ((qv, Pv), (qu, Pu)))
    stress, beta = 1e3 * (abs(Mu) / 800 + abs(Mv) / 480), math.degrees(math.atan(Mv * 8000 / (Mu * 2880)))
    sheet = {"A": 240, "I_u": 8000, "I_v": 2880, "M_u": Mu, "M_v": Mv, "beta": beta}
    return sheet | {"sigma_min": -stress, "sigma_max": stress, "n_allow": 40 / stress}


def test_honest_simulated_students_lose_nothing():
    for topic, number, sheet in (("eccentric-load", "342", angle_sheet()), ("oblique-bending", "110", purlin_sheet())):
        verdicts, causes = marked(topic, number, sheet)
        assert (verdicts, causes) == (dict.fromkeys(sheet, "correct"), [])


def test_a_wrong_centroid_is_carried():
    verdicts, causes = marked("eccentric-load", "342", angle_sheet(centroid_error=4))
    assert [name for name in verdicts if verdicts[name] == "wrong"] == ["y_C"] and causes == ["wrong-centroid"]


def test_simulated_slips_are_named():
    assert marked("eccentric-load", "342", angle_sheet(axial=0))[1] == ["axial-omitted"]
    assert marked("oblique-bending", "110", purlin_sheet(math.sin, math.cos))[1] == ["sine-for-cosine"]

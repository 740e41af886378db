"""Profiles, built-up sections, their choice, data left out and extremes, against closed forms and the standards' figures."""

import math
import shutil
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
SPAN = 'length = 6\nleft = "pinned"\nright = "pinned"\n'
BEAM = f'topic = "simple-beam"\n{SPAN}loads = [{{ distributed = 6, to = 4 }}, {{ force = 9, x = 4 }}]\n'
CHOICE = BEAM + 'allowable_stress = "160 MPa"\n'
OBLIQUE = f'topic = "oblique-bending"\n{SPAN}angle = 15\nloads = [{{ force = 8, x = 3 }}]\n'
PLATED = 'parts = [{ profile = "I 20" }, { rectangle = { b = "16 cm", h = "1 cm" }, at = [0, "10.5 cm"] }]\n'
FOOTING = 'length = 40\nE = "200 GPa"\nprofile = "I 20"\nsoil = "100 MN/m^3"\nloads = [{ force = 50, x = 20 }]\n'
M_MAX = 19**2 / 12


@pytest.fixture
def solve(cli, write):
    def values(text, *more):
        done = cli("solve", write("p.toml", text), "--json", *more)
        assert done.status == 0, done.err
        report = cli("report", "p.toml", "-o", "report.html", "--force")
        assert report.status == 0, report.err
        return {name: answer["value"] for name, answer in done.json[0]["answers"].items()}

    return values


def holds(found, rel=1e-6, **expected):
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=rel)


def check(cli, write, values, *target):
    write("sheet.csv", "quantity,value\n" + "".join(f"{name},{value}\n" for name, value in values.items()))
    return cli("check", *target, "--json").json[0]


@pytest.mark.parametrize("method", ["principal-axes", "equilibrium"])
@pytest.mark.parametrize(
    "section",
    [
        'profile = "Двутавр № 20"',
        'properties = { A = "26.8 cm^2", I_z = "1840 cm^4", I_y = "115 cm^4", b = "10 cm", h = "20 cm" }',
    ],
)
def test_a_purlin_has_the_tables_moments_and_needs_no_modulus(solve, section, method):
    found, turn = solve(OBLIQUE + section, "--method", method), math.radians(15)
    holds(found, I_u=1840, I_v=115, sigma_max=12e3 * (math.cos(turn) / 184 + math.sin(turn) / 23))
    assert "f" not in found


@pytest.mark.parametrize(("keys", "sign"), [("", -1), (", mirror = true", 1), (", turn = 90", 1), (", turn = 180", -1)])
def test_an_angle_has_the_standards_least_moment_whichever_way_it_faces(solve, keys, sign):
    found = solve(OBLIQUE + f'parts = [{{ profile = "уголок 100х63х8"{keys} }}]')
    assert min(found["I_u"], found["I_v"]) == pytest.approx(23.38, rel=0.005)
    assert found["I_zy"] * sign > 0


def test_parts_are_moved_to_the_common_centroid(solve):
    y = 16 * 10.5 / 42.8
    I = 1840 + 26.8 * y**2 + 16 / 12 + 16 * (10.5 - y) ** 2
    holds(solve(BEAM + PLATED), sigma_max=M_MAX * 1e3 * (10 + y) / I)
    assert "terms of the theorem of parallel axes" in Path("report.html").read_text("utf-8")


def test_an_eccentric_force_and_a_column_take_a_profile(solve):
    found = solve('topic = "eccentric-load"\nprofile = "I 20"\nforce = -100\nat = [0, "5 cm"]')
    holds(found, sigma_min=-1e3 * (1 / 26.8 + 5 / 184))
    column = 'topic = "column"\nbase = "pinned"\ntop = "pinned"\nE = "200 GPa"\n'
    found = solve(column + 'segments = [{ length = 3, profile = "I 20", force = 1 }]')
    holds(found, P_cr=math.pi**2 * 2e8 * 115e-8 / 9)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ('select = "I"', {"profile": 22, "sigma_max": M_MAX * 1e3 / 232}),
        ('select = "двутавр"\noverstress = 0.05', {"profile": 20}),
        ('select = "C"', {"profile": 22}),
        ('select = "circle"', {"d": (32 * M_MAX / 0.16 / math.pi) ** (1 / 3)}),
        ('select = "rectangle"\nratio = 3', {"h": (18 * M_MAX / 0.16) ** (1 / 3)}),
    ],
)
def test_a_section_is_chosen_by_statics_alone(solve, keys, expected):
    found = solve(CHOICE + keys)
    holds(found, W_req=M_MAX / 0.16, **expected)
    assert not [name for name in found if name.startswith(("f", "phi"))]
    assert "deflection" not in Path("report.html").read_text("utf-8")


def test_deflections_are_those_of_the_chosen_profile(solve):
    keys = 'loads = [{ distributed = 8 }]\nE = "200 GPa"\nallowable_stress = "160 MPa"\nselect = "I"'
    holds(solve(f'topic = "simple-beam"\n{SPAN}{keys}'), profile=22, f_span=5e3 * 8 * 6**4 / (384 * 2 * 2550))


@pytest.mark.parametrize(
    ("sheet", "verdict"),
    [
        ((30.08, 188, 22), "correct"),
        ((30.08, 188, "№ 22"), "correct"),
        ((30.08, 188, "двутавр 22"), "correct"),
        ((30.08, 188, 22.2), "wrong"),
        ((30.08, 188, 20), "wrong"),
        ((28, 175, 20), "carried"),
        ((28, 175, 24), "wrong"),
    ],
)
def test_a_profile_is_exact_and_follows_the_students_own_moment(cli, write, sheet, verdict):
    write("p.toml", CHOICE + 'select = "I"\nask = ["M_max", "W_req", "profile"]')
    values = dict(zip(("M_max", "W_req", "profile"), sheet, strict=True))
    assert check(cli, write, values, "sheet.csv", "--problem", "p.toml")["items"]["profile"]["verdict"] == verdict
    assert verdict in cli("check", "sheet.csv", "--problem", "p.toml").out


def test_a_long_footing_has_the_infinite_beams_stress_and_pressure(solve, cli):
    alpha = (1e4 / (4 * 3680)) ** 0.25
    found = solve(FOOTING + 'allowable_stress = "160 MPa"\nallowable_pressure = 200')
    holds(found, sigma_max=50 / (4 * alpha) / 0.184, p_max=50 * alpha / 2 / 0.1)
    checks = cli("solve", "p.toml", "--json").json[0]["checks"]
    assert (checks["strength"]["passed"], checks["pressure"]["passed"]) == (True, False)


def test_extremes_have_their_signs_and_places(solve):
    found = solve(BEAM + 'ask = ["x_M_max", "Q_neg", "x_Q_neg", "M_extreme"]')
    assert found == pytest.approx({"x_M_max": 19 / 6, "Q_neg": -14, "x_Q_neg": 4, "M_extreme": M_MAX})
    holds(solve(FOOTING + 'ask = ["x_f_down"]'), x_f_down=20)
    two = 'topic = "continuous-beam"\nspans = [4, 4]\nloads = [{ distributed = 8 }]\n'
    found = solve(two + 'ask = ["M_extreme", "x_M_max", "M_sag", "x_M_sag"]')
    holds(found, M_extreme=-16, x_M_max=4, M_sag=9, x_M_sag=1.5)


def test_a_continuous_beam_needs_only_the_ratios_of_its_rigidities(solve):
    keys = 'topic = "continuous-beam"\nspans = [4, 4]\nI = [1, 3]\nloads = [{ distributed = 8, to = 4 }]'
    holds(solve(keys), M1=-8 * 4**3 / 4 / (2 * (4 + 4 / 3)))


def test_a_course_extends_and_replaces_the_tables(solve, write):
    head = "profile;h;b;s;t;A;I_z;W_z;I_y\n"
    write("course.toml", "")
    write("variants/profiles/ours.csv", head + "двутавр 21;210;100;5,2;8,4;28,9;2030;203;155", "cp1251")
    holds(solve(CHOICE + 'select = "I"'), profile=21)
    write("variants/profiles/ours.csv", head)
    write("variants/profiles/gost-8239.csv", head + "I 30;300;135;6,5;10,2;46,5;7080;472;337")
    holds(solve(CHOICE + 'select = "I"'), profile=30)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (OBLIQUE + 'profile = "I 21"', "no profile “I 21”"),
        (OBLIQUE + 'parts = [{ profile = "I 20" }, { profile = "I 22" }]', "overlap"),
        (BEAM + 'profile = "L 100x10"', "oblique-bending"),
        (BEAM + 'select = "I"', "allowable_stress"),
        (BEAM + 'allowable_stress = "1 MPa"\nselect = "I"', "strong enough"),
        (BEAM + 'allowable_deflection = "1/300"', "EI"),
        (FOOTING + "I = 1", "given twice"),
        ('topic = "continuous-beam"\nspans = [4, 4]\nstiffness = 900', "EI"),
    ],
)
def test_a_fault_is_named(cli, write, text, cause):
    done = cli("solve", write("p.toml", text))
    assert done.status == 2
    assert cause in done.err


def _overhung_span():
    """345 is scheme 2, with l = 5 m, a = 1.6 m, q = 14 kN/m, F = 30 kN and 180 MPa. No. 22 is 15 % over."""
    left = 14 * 5 / 2 - 30 * 1.6 / 5
    forces = {"R0": left, "R1": 100 - left, "Q0": left, "Q1L": left - 70, "Q1R": 30, "M1": -48}
    return forces | {"M_max": 48, "x_M_max": 5, "W_req": 48 / 0.18, "profile": 24}


def _channel_and_angle():
    """345 is channel 18 and angle 90x8 under 12 kN in the middle of 3.6 m. Stresses are found without the principal axes."""
    parts = [(20.7, 1.94, 9, 1090, 86, 0), (13.93, -2.51, 2.51, 106.11, 106.11, 62.3)]
    A = sum(p[0] for p in parts)
    z, y = (sum(p[0] * p[i] for p in parts) / A for i in (1, 2))
    Iz, Iy = (sum(p[own] + p[0] * (p[i] - c) ** 2 for p in parts) for own, i, c in ((3, 2, y), (4, 1, z)))
    Izy = sum(p[5] + p[0] * (p[1] - z) * (p[2] - y) for p in parts)
    alpha, radius, M = math.atan(2 * Izy / (Iy - Iz)) / 2, math.hypot((Iz - Iy) / 2, Izy), 12 * 3.6 / 4
    corners = [(-9, 0), (7, 0), (7, 18), (0, 18), (-9, 0.8)]
    stresses = [1e3 * M * (Izy * (a - z) - Iy * (b - y)) / (Iz * Iy - Izy**2) for a, b in corners]
    return {
        "A": A,
        "z_C": z,
        "y_C": y,
        "I_z": Iz,
        "I_y": Iy,
        "I_zy": Izy,
        "alpha": math.degrees(alpha),
        "I_u": (Iz + Iy) / 2 + radius,
        "I_v": (Iz + Iy) / 2 - radius,
        "M_u": M * math.cos(alpha),
        "M_v": -M * math.sin(alpha),
        "beta": math.degrees(math.atan(Izy / Iy) - alpha),
        "sigma_min": min(stresses),
        "sigma_max": max(stresses),
    }


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "by_hand"), [("choose-i-beam", _overhung_span), ("channel-and-angle", _channel_and_angle)]
)
@pytest.mark.usefixtures("few_neighbours")
def test_an_example_course_runs_from_its_table_to_its_marks(cli, write, tmp_path, name, by_hand):
    shutil.copytree(EXAMPLES / name, tmp_path, dirs_exist_ok=True)
    write("roster.csv", "record_book,name\n210345,Student 01\n210781,Student 02\n")
    for command in (["audit"], ["assign", "roster.csv", "-o", "tasks"], ["report", "210345", "-o", "r.html"]):
        done = cli(*command)
        assert done.status == 0, done.out + done.err
    rows = "".join(f"210345,{key},{value:.4g}\n" for key, value in by_hand().items())
    done = cli("grade", write("sheet.csv", "record_book,quantity,value\n" + rows), "--json")
    assert done.json[0]["score"] == 100, done.out

"""A chain of rigid bars on springs by the energy method, with one or two degrees of freedom."""

import math
from itertools import combinations_with_replacement

import numpy as np

from tests.students.habits import EXACT, NoSolution, any_habits
from tests.students.student import Student

__all__ = ["CAUSES", "EXACT", "any_habits", "sheet", "slip"]

ENDS = {"free": {}, "pinned": {"lateral": math.inf}}
NEGLIGIBLE = 1e-9


def joints_of(task):
    """From the base up: the lateral and the rotational stiffness."""
    joints = [task["base"], *(segment["joint"] for segment in task["segments"][:-1]), task["top"]]
    joints = [ENDS[joint] if isinstance(joint, str) else joint for joint in joints]
    return [(joint.get("lateral", 0), joint.get("rotational", 0)) for joint in joints]


def springs_of(task):
    return [(i, kind) for i, joint in enumerate(joints_of(task)) for kind in (0, 1) if 0 < joint[kind] < math.inf]


def geometry(task):
    """For a unit value of each parameter: the joints' shifts, the bars' angles and the joints' kinks."""
    joints, lengths = joints_of(task), np.array([segment["length"] for segment in task["segments"]])
    shifts = np.eye(len(joints))
    angles = np.diff(shifts, axis=0) / lengths[:, None]
    kinks = np.diff(angles, axis=0, prepend=0, append=0)
    held = [(shifts, kinks)[kind][i] for i, joint in enumerate(joints) for kind in (0, 1) if joint[kind] == math.inf]
    freedom = len(joints) - len(held)
    # The task names the topmost of the joints that are neither held nor rigid.
    named = [i for i, joint in enumerate(joints) if math.inf not in joint][-freedom:]
    unit = np.linalg.inv(np.vstack([*held, shifts[named]]))[:, -freedom:]
    return unit, angles @ unit, kinks @ unit


def energies(task, page):
    shifts, angles, kinks = geometry(task)
    joints, segments, k, g = joints_of(task), task["segments"], 0, 0
    for i, kind in springs_of(task):
        move = (shifts, kinks)[kind][i]
        if kind and 0 < i < len(segments) and page.slipped("own-angle"):
            move = angles[i]
        if not page.slipped("spring-omitted", (i, kind)):
            k = k + joints[i][kind] * np.outer(move, move)
    for i, (segment, angle) in enumerate(zip(segments, angles, strict=True)):
        above = [i] if page.slipped("wrong-axial-force") else range(i, len(segments))
        force = sum(segments[j].get("force", 0) for j in above if not page.slipped("load-omitted", j))
        g = g + force * segment["length"] * np.outer(angle, angle)
    return k, 2 * g if page.slipped("half-lost") else g


def work(task, page):
    k, g = energies(task, page)
    for letter, matrix in (("k", k), ("g", g)):
        for i, j in combinations_with_replacement(range(len(k)), 2):
            name, value = f"{letter}{i + 1}{j + 1}", matrix[i, j]
            matrix[i, j] = matrix[j, i] = page.put(name, value, abs(value) > NEGLIGIBLE)
    if abs(np.linalg.det(g)) < NEGLIGIBLE:
        raise NoSolution
    if len(k) == 1:
        page.put("P_cr", k[0, 0] / g[0, 0])
        return
    leading = page.keep(np.linalg.det(g))
    s = page.put("s", page.keep(k[0, 0] * g[1, 1] + k[1, 1] * g[0, 0] - 2 * k[0, 1] * g[0, 1]) / leading)
    t = page.put("t", page.keep(np.linalg.det(k)) / leading)
    # A student whose discriminant has come out negative takes the roots as equal.
    spread = page.keep(math.sqrt(max(s**2 / 4 - t, 0)))
    loads = [s / 2 - spread, s / 2 + spread]
    if page.slipped("higher-root"):
        loads.reverse()
    for mode, (name, load) in enumerate(zip(("P_cr", "P_2"), loads, strict=True), 1):
        rows = k - page.put(name, load) * g
        # Either equation will do, unless it has cancelled to nothing.
        first, second = rows[int(page.habits.other_way)]
        if abs(second) < NEGLIGIBLE * abs(k).max():
            first, second = rows[int(not page.habits.other_way)]
        ratio = -first / second if abs(second) > NEGLIGIBLE * abs(k).max() else 0
        page.put(f"rho{mode}", ratio, 1e-3 < abs(ratio) < 1e3)


SLIPS = dict.fromkeys(["own-angle", "half-lost", "wrong-axial-force", "higher-root"])
SLIPS |= {
    "spring-omitted": springs_of,
    "load-omitted": lambda task: range(len(task["segments"]) - 1),
    "wrong-coefficient": r"[kg]\d\d",
    "wrong-equation": "s|t",
    "wrong-root": "P_cr|P_2",
}
STUDENT = Student("rigid-bars", work, SLIPS, signed=[r"rho\d"], scaled=["P_.*", r"k\d\d"])
CAUSES, sheet, slip = STUDENT.causes, STUDENT.sheet, STUDENT.slip

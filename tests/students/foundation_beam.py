"""Simulated students, who work the assignment by hand from the book's table of causes.

This shares no code with the product: it has its own copy of the variant table, its own Krylov functions and its own rounding.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from tests.students.habits import Rounding
from tests.students.slips import SIZES, Slip, copied, copying_slip

LENGTHS = [(2, 1, 1, 2), (1, 2, 3, 4), (1, 1, 3, 3), (2, 1, 3, 4), (2, 2, 3, 1)]
LENGTHS += [(3, 1, 2, 2), (3, 2, 3, 3), (2, 3, 1, 1), (1, 3, 4, 4), (2, 2, 3, 3)]
LOADS = [(18, 20, 18), (20, 10, 25), (10, 15, 12), (15, 25, 18), (25, 12, 22)]
LOADS += [(12, 18, 20), (18, 22, 16), (22, 20, 18), (20, 16, 20), (16, 18, 20)]
PLACES = ["0414", "0113", "0303", "1302", "3403", "2313", "0314", "1224", "2103", "3213"]
SOILS = [(40, 240), (30, 100), (40, 400), (50, 450), (60, 880), (70, 1500), (60, 1000), (50, 900), (40, 960), (30, 180)]
ENDS = ["pf", "ff", "fp", "fc", "pf", "pp", "pc", "cf", "cp", "cc"]
HELD = {"f": (2, 3), "p": (0, 2), "c": (0, 1)}
NAMES = ("f", "phi", "M", "Q")


@dataclass(frozen=True)
class Task:
    """Loads and the support stand at sections, given by number."""

    x: tuple
    ends: str
    support: int | None
    q: float
    P: float
    M: float
    M_at: int
    P_at: int
    q_from: int
    q_to: int
    k0: float
    EI: float


def rows_of(number):
    digits = [int(digit) for digit in number[-3:]]
    return digits[2], *((total - 1) % 9 + 1 if total else 0 for total in (sum(digits[1:]), sum(digits)))


def task_of(rows, moved=True):
    x = tuple(int(value) for value in np.cumsum([0, *LENGTHS[rows[0]]]))
    ends, support = ENDS[rows[0]], 3 if rows[0] == 0 else None
    M_at, P_at, q_from, q_to = map(int, PLACES[rows[2]])
    clamps = {section for section, end in zip((0, 4), ends, strict=True) if end == "c"}
    if moved:
        M_at = min(set(range(5)) - clamps, key=lambda i: (abs(x[i] - x[M_at]), i))
        P_at = min(set(range(5)) - clamps - {support}, key=lambda i: (abs(x[i] - x[P_at]), i))
    loads = (value / 100 for value in LOADS[rows[1]])
    return Task(x, ends, support, *loads, M_at, P_at, q_from, q_to, *(1e3 * value for value in SOILS[rows[2]]))


@dataclass(frozen=True)
class Habits(Rounding):
    """None keeps every digit."""

    alpha_decimals: int | None = None
    table: bool = False
    krylov_decimals: int | None = None
    unknown_figures: int | None = None
    written_figures: int = 12
    half_up: bool = True
    subtracts_rounded: bool = False
    through_EI: bool = False

    def unrounded(self):
        return EXACT


EXACT = Habits()
CALCULATOR = Habits(3, False, 4, 4, 4)
TABLE = Habits(3, True, 4, 4, 4)


def any_habits(draw):
    written = draw.choice([3, 3, 4, 5])
    return Habits(
        draw.choice([2, 3, 3, 4, None]),
        draw.random() < 0.5,
        draw.choice([4, 4, 5, None]),
        draw.choice([written, written, written + 1, None]),
        written,
        draw.random() < 0.5,
        draw.random() < 0.2,
        draw.random() < 0.15,
    )


def work(task, habits=EXACT, alpha=None, spoil=None):
    """Every value at every section, in the sheet's units. `alpha` and `spoil` put in a wrong α or wrong unknowns."""
    a = habits.round(alpha or (task.k0 / (4 * task.EI)) ** 0.25, habits.alpha_decimals)
    k, x = 4 * task.EI * a**4 if habits.through_EI else task.k0, task.x

    def effect(cause, start, here):
        xi = a * (here - start)
        if habits.table:
            xi = (
                habits.round(a * here, 2) - habits.round(a * start, 2)
                if habits.subtracts_rounded
                else habits.round(xi, 2)
            )
        ch, sh, c, s = math.cosh(xi), math.sinh(xi), math.cos(xi), math.sin(xi)
        exact = ch * c, (ch * s + sh * c) / 2, sh * s / 2, (ch * s - sh * c) / 4
        A, B, C, D = (habits.round(y, habits.krylov_decimals) for y in exact)
        return np.array(
            [
                (A, -4 * a * D, k / a**2 * C, k / a * B),
                (B / a, A, k / a**3 * D, k / a**2 * C),
                (-4 * a**2 / k * C, -4 * a**3 / k * B, A, -4 * a * D),
                (-4 * a / k * D, -4 * a**2 / k * C, B / a, A),
                ((1 - A) / k, 4 * a / k * D, -C / a**2, -B / a),
            ][cause]
        )

    def total(causes, section, right):
        acting = [(c, at, size) for c, at, size in causes if at < section or (at == section and (right or at == 0))]
        return sum((size * effect(c, x[at], x[section]) for c, at, size in acting), np.zeros(4))

    loads = [(2, task.M_at, task.M), (3, task.P_at, -task.P), (4, task.q_from, task.q), (4, task.q_to, -task.q)]
    known = [(c, at, size) for c, at, size in loads if at or c == 4 or c in HELD[task.ends[0]]]
    unknown = [(c, 0) for c in range(4) if c not in HELD[task.ends[0]]]
    conditions = [(i, 4) for i in HELD[task.ends[1]]]
    if task.support:
        unknown.append((3, task.support))
        conditions.append((0, task.support))
    matrix = [[total([(c, at, 1)], section, True)[i] for c, at in unknown] for i, section in conditions]
    sizes = np.linalg.solve(matrix, [-total(known, section, True)[i] for i, section in conditions])
    sizes = [habits.figures(float(size), habits.unknown_figures) for size in sizes * (spoil or [1] * 3)[: len(sizes)]]
    causes = known + [(c, at, size) for (c, at), size in zip(unknown, sizes, strict=True)]
    values = {"alpha": a, "R3": sizes[2] if task.support else 0.0}
    for section in range(5):
        left, right = (total(causes, section, side and section < 4) * (1000, 1, 1, 1) for side in (False, True))
        for i, name in enumerate(NAMES):
            values |= {f"{name}{section}{side}": float(v[i]) for side, v in (("", left), ("L", left), ("R", right))}
    return {name: habits.figures(value, habits.written_figures) for name, value in values.items()}


def asked(task):
    names = ["alpha"]
    for i, name in enumerate(NAMES):
        for section in range(5):
            if section in (0, 4):
                if i not in HELD[task.ends[section > 0]]:
                    names.append(f"{name}{section}")
            elif (i == 2 and section == task.M_at) or (i == 3 and section in (task.P_at, task.support)):
                names += [f"{name}{section}L", f"{name}{section}R"]
            elif (i, section) != (0, task.support):
                names.append(f"{name}{section}")
    return [*names, "R3"] if task.support else names


def mistaken(task, rows, slip):
    """The beam that a student with this slip solves."""
    match slip.cause:
        case "load-omitted" | "load-reversed":
            return replace(task, **{slip.what: slip.factor * getattr(task, slip.what)})
        case "load-not-moved":
            unmoved = task_of(rows, moved=False)
            return replace(task, M_at=unmoved.M_at, P_at=unmoved.P_at)
        case "load-not-ended":
            return replace(task, q_to=4)
        case "wrong-supports":
            return replace(task, ends=slip.what[0], support=slip.what[1])
    return task


def sheet(number, habits=EXACT, *slips, alpha=None, spoil=None):
    """The answers that `number` is asked for."""
    details = {slip.cause: slip.what for slip in slips}
    rows = details.get("other-variant", rows_of(number))
    task = task_of(rows)
    for slip in slips:
        task = mistaken(task, rows, slip)
    values = work(task, habits, details.get("wrong-alpha", alpha), details.get("wrong-unknowns", spoil))
    return copied({name: values[name] for name in asked(task_of(rows))}, slips)


def slip(number, cause, draw):
    """None where this variant leaves no room for it."""
    rows = rows_of(number)
    task, load = task_of(rows), draw.choice("qPM")
    if cause == "other-variant":
        # Rows are picked by sums of digits, so a wrong row need not be any number's.
        other = list(rows_of(f"{draw.randrange(1000):03d}"))
        if draw.random() < 0.5:
            other, group = list(rows), draw.randrange(3)
            other[group] = draw.randrange(10)
        return Slip(cause, tuple(other)) if tuple(other) != rows else None
    if cause == "wrong-alpha":
        alpha = (task.k0 / (4 * task.EI)) ** 0.25
        return Slip(cause, draw.choice([alpha * 2**0.5, alpha**2, alpha / 1000**0.25, alpha * 1000**0.25]))
    if cause == "wrong-unknowns":
        return Slip(cause, draw.choice([(1.3, 1, 1), (1, 0.6, 1), (-1, 1, 1), (0.7, 1.4, 1.2)]))
    if cause in SIZES:
        return copying_slip(cause, ["(f|phi).*", "M.*", "Q.*", "[MQ].*", "phi.*", "f.*"], draw)
    if cause == "sides-swapped":
        return Slip(cause)
    supports = draw.choice(ENDS), draw.choice([task.support, None])
    made = {
        "load-omitted": Slip(cause, load, 0),
        "load-reversed": Slip(cause, load, -1),
        "wrong-supports": Slip(cause, supports),
    }.get(cause, Slip(cause))
    return made if mistaken(task, rows, made) != task else None


def slipped(number, cause, habits, draw):
    """A sheet with one slip, or None."""
    made = slip(number, cause, draw)
    return made and sheet(number, habits, made)


CAUSES = ["load-omitted", "load-reversed", "load-not-moved", "load-not-ended", "wrong-supports", "other-variant"]
CAUSES += ["wrong-alpha", "wrong-unknowns", "sign-convention", "unit-scale", "sides-swapped"]


def long_csv(number, values):
    return "record_book,quantity,value\n" + "".join(f"{number},{name},{value!r}\n" for name, value in values.items())

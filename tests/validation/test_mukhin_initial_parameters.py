"""D. V. Mukhin, the lecture "Косой изгиб. Сочетание изгиба с другими видами нагружения", the part on initial parameters.

It has no numerical example, so its full system of equations and its matrix form are evaluated here in its own signs: y, q
and the forces Q_i are positive upward. The closed forms after them are the usual ones of handbooks.
"""

from math import factorial, sqrt

import numpy as np
import pytest

from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Support
from coursework.mechanics.simple_beams import elastic_line, mohr

methods = pytest.mark.parametrize("solve", [elastic_line.solve, mohr.solve], ids=["equation", "mohr"])
L, EI, P, q, C, A = 6.0, 7000.0, 30.0, 12.0, 25.0, 2.0
B = L - A
M_i, Q_i, UP, a_i, a_1, a_2 = 18.0, -40.0, -9.0, 1.5, 2.5, 4.5
"""The lecture's beam of four stretches."""


def full_system(x, start):
    y0, slope0, M0, Q0 = start

    def power(a, n):
        return (x - a) ** n / factorial(n) if x > a and n >= 0 else 0.0

    def terms(n):
        points = M0 * power(0, n) + Q0 * power(0, n + 1) + M_i * power(a_i, n) + Q_i * power(a_i, n + 1)
        return points + UP * (power(a_1, n + 2) - power(a_2, n + 2))

    return np.array([y0 + slope0 * x + terms(2) / EI, slope0 + terms(1) / EI, terms(0), terms(-1)])


def matrix_form(x, start):
    def K(s):
        return np.array(
            [[1, s, s**2 / 2 / EI, s**3 / 6 / EI], [0, 1, s / EI, s**2 / 2 / EI], [0, 0, 1, s], [0, 0, 0, 1]]
        )

    def integral(a, b):
        nodes, weights = np.polynomial.legendre.leggauss(3)
        places = (a + b) / 2 + (b - a) / 2 * nodes
        return sum(w * (b - a) / 2 * K(x - S) @ [0, 0, 0, UP] for S, w in zip(places, weights, strict=True))

    V = K(x) @ start + (x > a_i) * K(x - a_i) @ [0, 0, M_i, Q_i]
    return V + (x > a_1) * integral(a_1, x) + (x > a_2) * integral(x, a_2)


@methods
@pytest.mark.parametrize("form", [full_system, matrix_form])
@pytest.mark.parametrize("ends", [("pinned", "pinned"), ("clamped", "free"), ("free", "clamped")])
def test_the_lectures_equations(solve, form, ends):
    zero = {"pinned": [0, 2], "clamped": [0, 1], "free": [2, 3]}
    unknown, held, start = [i for i in range(4) if i not in zero[ends[0]]], zero[ends[1]], np.zeros(4)
    loaded = form(L, start)
    matrix = np.array([form(L, np.eye(4)[i]) - loaded for i in unknown]).T
    start[unknown] = np.linalg.solve(matrix[held], -loaded[held])
    solution = solve(Beam(L, EI, 0, *ends, loads=[Couple(M_i, a_i), Force(-Q_i, a_i), Distributed(-UP, -UP, a_1, a_2)]))
    for x in (0.7, 2.0, 3.3, 5.2):
        assert solution.at(x).side(True) == pytest.approx(form(x, start) * [-1, -1, 1, 1], rel=1e-9, abs=1e-11)


SIMPLE, CANTILEVER = {"left": "pinned", "right": "pinned"}, {"left": "clamped"}
OVERHANG = {"left": "pinned", "supports": [Support(B)]}
TOP = L * sqrt(1 - sqrt(8 / 15))
CLOSED_FORMS = [
    # The supports, the load, and the largest |f|, |φ| and |M|; EI = 1.
    (SIMPLE, Force(P, L / 2), P * L**3 / 48, P * L**2 / 16, P * L / 4),
    (SIMPLE, Force(P, A), P * A * (L**2 - A**2) ** 1.5 / (9 * sqrt(3) * L), P * A * B * (L + B) / 6 / L, P * A * B / L),
    (SIMPLE, Distributed(q, q, 0, L), 5 * q * L**4 / 384, q * L**3 / 24, q * L**2 / 8),
    (SIMPLE, Couple(C, 0), C * L**2 / (9 * sqrt(3)), C * L / 3, C),
    (
        SIMPLE,
        Distributed(0, q, 0, L),
        q * TOP * (7 * L**4 - 10 * L**2 * TOP**2 + 3 * TOP**4) / (360 * L),
        q * L**3 / 45,
        q * L**2 / (9 * sqrt(3)),
    ),
    (CANTILEVER, Force(P, L), P * L**3 / 3, P * L**2 / 2, P * L),
    (CANTILEVER, Force(P, A), P * A**2 * (3 * L - A) / 6, P * A**2 / 2, P * A),
    (CANTILEVER, Couple(C, L), C * L**2 / 2, C * L, C),
    (CANTILEVER, Distributed(q, q, 0, L), q * L**4 / 8, q * L**3 / 6, q * L**2 / 2),
    (CANTILEVER, Distributed(0, q, 0, L), 11 * q * L**4 / 120, q * L**3 / 8, q * L**2 / 3),
    ({"right": "clamped"}, Distributed(0, q, 0, L), q * L**4 / 30, q * L**3 / 24, q * L**2 / 6),
    (OVERHANG, Force(P, L), P * A**2 * L / 3, P * A * (2 * B + 3 * A) / 6, P * A),
    (OVERHANG, Distributed(q, q, B, L), q * A**3 * (4 * B + 3 * A) / 24, q * A**2 * L / 6, q * A**2 / 2),
]


@methods
@pytest.mark.parametrize(("held", "load", "f", "phi", "M"), CLOSED_FORMS)
def test_closed_forms(solve, held, load, f, phi, M):
    assert solve(Beam(L, EI, loads=[load], **held)).peaks[:3] == pytest.approx([f / EI, phi / EI, M], rel=1e-12)

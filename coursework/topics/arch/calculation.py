"""An arch by hand: K from its equation or from the book's table, and then the load, the forces and the length."""

from dataclasses import replace
from functools import partial

from coursework.calculation.branches import Either, computed, greatest, habit, if_positive, least
from coursework.calculation.formulas import ZERO, Call, Determinant, Equation, Expr, Root, Var, lift
from coursework.calculation.work import Step, Ways, Work
from coursework.mechanics.arches import parabolic
from coursework.mechanics.arches.circular import condition
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.model import MODES, Arch, Mode, Supports
from coursework.mechanics.arches.printed import rows_around
from coursework.topics.arch.problem import ArchProblem
from coursework.topics.protocol import Method
from coursework.topics.shared.stability.roots import FIGURES

Z = Var("z")


def _cotangent(z: Expr) -> Expr:
    return z / Call("tan", z)


def _hinged(z: Expr) -> Expr:
    return z**3 / (Call("tan", z) - z)


def _clamped(z: Expr) -> Expr:
    return z**2 / (1 - _cotangent(z))


def equation(supports: Supports, mode: Mode, alpha: Step) -> Equation:
    """F(z) = c, for a mode that has a `condition`."""
    if supports == "three-hinged":
        return Equation(_hinged(Z), alpha**3 / (4 * (Call("tan", alpha) - alpha)))
    function = _cotangent if mode == "antisymmetric" else _clamped if supports == "clamped" else _hinged
    return Equation(function(Z), function(alpha))


def residual(work: Work, supports: Supports, z: Var) -> Step:
    """A form of the governing mode's equation that has no poles."""
    steps = work.named
    sine = Call("sin", z)
    cosine = Call("cos", z)
    if supports == "clamped":
        return work.let("", "D", (z * cosine - steps["c1"] * sine) / (steps["alpha"] ** 2 - z**2))
    return work.let("", "D", cosine - steps["c2"] * (sine - z * cosine) / z**3)


def _wave_number(work: Work, supports: Supports, mode: Mode, alpha: Step) -> Step:
    n = MODES.index(mode) + 1
    if not (found := condition(supports, mode)):
        return work.let(f"n{n}", f"n_{n}", work.pi / alpha)
    right = equation(supports, mode, alpha).right
    semicircle = abs(right.value()) <= 1e-4  # There it is zero, but for the rounding of α.
    c = work.let(f"c{n}", "c", right, decimals=3 if semicircle else work.figures)
    z = work.let(f"z{n}", "z_{cr}" if is_searched(supports, mode) else "z", computed(found.root, c), figures=FIGURES)
    return work.let(f"n{n}", f"n_{n}", found.parts * z / alpha)


def is_searched(supports: Supports, mode: Mode) -> bool:
    """The other modes with an equation never govern, and their roots are only stated."""
    return supports == "three-hinged" or mode == "antisymmetric"


def _of_circle(work: Work, supports: Supports, span: Step, rise: Step, book: Expr) -> Expr:
    """`book` is K from the book's table, or 0."""
    radius = work.let("R", "R", span**2 / (8 * rise) + rise / 2, "m", figures=work.figures + 1)
    by_sine = Call("arcsin", least([span / (2 * radius), lift(1)]))
    angle = Either(2 * Call("arctan", 2 * rise / span), {"by-sine": by_sine})
    alpha = work.let("alpha", "α", angle, "rad", figures=work.figures + 1)
    work.let("S", "S", alpha * radius, "m")
    roots = [_wave_number(work, supports, mode, alpha) for mode in MODES]
    root = Either(least(roots), {"wrong-mode": greatest(roots)})
    n = work.let(
        "n", "n", Either(root, {"root-from-table": if_positive(book, Root(1 + book * (radius / span) ** 3), root)})
    )
    return (n**2 - 1) * (span / radius) ** 3


def _of_parabola(work: Work, arch: Arch, span: Step, rise: Step) -> Expr:
    def by_series(mode: Mode, m: float) -> float:
        return parabolic.coefficient(replace(arch, ratio=float(f"{m / 4:.13g}")), mode)

    m = work.let("m", "m", 4 * rise / span, figures=work.figures + 1)
    work.let("phi", "φ_0", Call("arctan", m), "rad", figures=work.figures + 1)
    secant = Root(1 + m**2)
    work.let("S", "S", span / 4 * (secant + Call("ln", m + secant) / m), "m")
    modes = [
        work.let(f"K{n}", "K", computed(partial(by_series, mode), m, known=parabolic.coefficient(arch, mode)))
        for n, mode in enumerate(MODES, 1)
    ]
    return Either(least(modes), {"wrong-mode": greatest(modes)})


def by_two_terms(work: Work, arch: Arch, mode: Mode) -> tuple[list[Step], Equation, list[Step]]:
    """The integrals, their determinant, and its least root."""
    a, b = (
        {
            (i, j): work.given("", f"{name}_{{{i + 1}{j + 1}}}", matrix[i, j], figures=5)
            for i in range(2)
            for j in range(2)
        }
        for name, matrix in zip("ab", parabolic.matrices(arch, mode, 2), strict=True)
    )
    determinant = Determinant([[a[i, j] - Var("λ") * b[i, j] for j in range(2)] for i in range(2)])
    square = work.let("", "A", b[0, 0] * b[1, 1] - b[0, 1] * b[1, 0])
    linear = work.let("", "B", a[0, 0] * b[1, 1] + a[1, 1] * b[0, 0] - a[0, 1] * b[1, 0] - a[1, 0] * b[0, 1])
    free = work.let("", "C", a[0, 0] * a[1, 1] - a[0, 1] * a[1, 0])
    root = work.let("", "λ", 2 * free / (linear + Root(linear**2 - 4 * square * free)))
    K = work.let("", "K^{(2)}", 8 * work.named["m"] * root, figures=4)
    return [*a.values(), *b.values()], Equation(determinant, ZERO), [square, linear, free, root, K]


def _from_book(arch: Arch, ratio: Step) -> Expr:
    """K by linear interpolation; 0 where the book has none."""
    found = []
    for rows in filter(None, (rows_around(arch, mode) for mode in MODES)):
        (start, first), (end, last) = (map(lift, row) for row in (rows[0], rows[-1]))
        found.append(first + (last - first) * ((ratio - start) / (end - start)) if rows[1:] else first)
    return Either(least(found), {"wrong-mode": greatest(found) if found[1:] else 0}) if found else ZERO


def calculate(problem: ArchProblem, method: Method, work: Work) -> Work:
    """The habit `table` reads K in the book and solves for n; `root-from-table` works n back from that K."""
    arch = problem.arch
    other = problem.other_axis
    is_circle = problem.axis == "circular"
    ways = ("", "table", "table root-from-table")
    work.ways = Ways(ways, tuple(f"{way} by-sine" for way in ways if is_circle))
    span = work.given("l", "l", problem.span, "m")
    rise = work.given("f", "f", problem.rise, "m")
    ratio = work.let("f_l", "", rise / span, figures=6)
    own = _from_book(arch, ratio)
    book = work.let(
        "" if own == ZERO else "K_table", "K", Either(own, {"other-table": _from_book(other, ratio)}), figures=4
    )
    solved = _of_circle(work, arch.supports, span, rise, book) if is_circle else _of_parabola(work, arch, span, rise)
    of_other = computed(lambda wrong: (max if wrong else min)(coefficients(other).values()), habit("wrong-mode"))
    solved = Either(solved, {"other-table": of_other})
    K = work.let("K", "K", Either(solved, {"table": if_positive(book, book, solved)}))

    EI = work.given("EI", "EI", problem.EI, "kN*m^2")
    steps = work.named
    length = Either(span, {"half-span": span / 2, "radius-for-span": steps.get("R", span)})
    load = work.let("q_cr", "q_{cr}", K * EI / length**3, "kN/m")
    if is_circle:
        arm = Either(steps["R"], {"thrust-for-force": steps["R"] - rise})
        force = work.let("N_cr", "N_{cr}", load * arm, "kN")
    else:
        thrust = work.let("H_cr", "H_{cr}", load * span**2 / (8 * rise), "kN")
        force = work.let(
            "N_cr", "N_{cr}", Either(thrust / Call("cos", steps["phi"]), {"thrust-for-force": thrust}), "kN"
        )
    work.let("mu", "μ", work.let("l0", "l_0", work.pi * Root(EI / force), "m") / steps["S"], figures=3)
    if problem.load:
        work.let("safety", "k_s", load / work.given("q", "q", problem.load, "kN/m"), figures=4)
    return work


def load_by_book(work: Work) -> Step:
    return work.let("", "q_{cr}", work.named["K_table"] * work.named["EI"] / work.named["l"] ** 3, "kN/m", figures=4)

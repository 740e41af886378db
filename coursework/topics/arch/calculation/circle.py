"""K of a circular arch by hand: K = (n² − 1)(l/R)³, where n comes from the root z of a mode's equation.

In the names of steps, 1 stands for the antisymmetric mode, and 2 for the symmetric one.
"""

from coursework.calculation.branches import Either, computed, greatest, if_positive, least
from coursework.calculation.formulas import Call, Equation, Expr, Root, Var, lift
from coursework.calculation.work import Step, Work
from coursework.mechanics.arches.circular import condition
from coursework.mechanics.arches.model import MODES, Mode, Supports
from coursework.topics.shared.stability.roots import FIGURES

Z = Var("z")
_SEMICIRCLE_DUST = 1e-4
"""For a semicircle an equation's right side is zero, but for the rounding of α."""


def _cotangent(z: Expr) -> Expr:
    return z / Call("tan", z)


def _hinged(z: Expr) -> Expr:
    return z**3 / (Call("tan", z) - z)


def _clamped(z: Expr) -> Expr:
    return z**2 / (1 - _cotangent(z))


def equation(supports: Supports, mode: Mode, alpha: Step) -> Equation:
    """Return F(z) = c, for a mode that has a `condition`."""
    if supports == "three-hinged":
        return Equation(_hinged(Z), alpha**3 / (4 * (Call("tan", alpha) - alpha)))
    if mode == "antisymmetric":
        return Equation(_cotangent(Z), _cotangent(alpha))
    if supports == "clamped":
        return Equation(_clamped(Z), _clamped(alpha))
    return Equation(_hinged(Z), _hinged(alpha))


def is_searched(supports: Supports, mode: Mode) -> bool:
    """Whether a report shows the search for this root. The other equations never govern, and theirs are only stated."""
    return supports == "three-hinged" or mode == "antisymmetric"


def residual(work: Work, supports: Supports, z: Var) -> Step:
    """Add D(z), a form of the governing mode's equation that has no poles."""
    steps = work.named
    sine = Call("sin", z)
    cosine = Call("cos", z)
    if supports == "clamped":
        return work.let("", "D", (z * cosine - steps["c1"] * sine) / (steps["alpha"] ** 2 - z**2))
    return work.let("", "D", cosine - steps["c2"] * (sine - z * cosine) / z**3)


def _wave_number(work: Work, supports: Supports, mode: Mode, alpha: Step) -> Step:
    """Add the steps up to one mode's n."""
    index = MODES.index(mode) + 1
    root_condition = condition(supports, mode)
    if not root_condition:  # The equation is sin nα = 0.
        return work.let(f"n{index}", f"n_{index}", work.pi / alpha)
    right = equation(supports, mode, alpha).right
    is_semicircle = abs(right.value()) <= _SEMICIRCLE_DUST
    decimals = 3 if is_semicircle else work.figures
    c = work.let(f"c{index}", "c", right, decimals=decimals)
    symbol = "z_{cr}" if is_searched(supports, mode) else "z"
    z = work.let(f"z{index}", symbol, computed(root_condition.root, c), figures=FIGURES)
    return work.let(f"n{index}", f"n_{index}", root_condition.parts * z / alpha)


def coefficient(work: Work, supports: Supports, span: Step, rise: Step, K_table: Expr) -> Expr:
    """Add the geometry and the least n, and return the formula of K. `K_table` is the book's K, or 0."""
    radius = work.let("R", "R", span**2 / (8 * rise) + rise / 2, "m", figures=work.figures + 1)
    by_sine = Call("arcsin", least([span / (2 * radius), lift(1)]))
    angle = Either(2 * Call("arctan", 2 * rise / span), {"by-sine": by_sine})
    alpha = work.let("alpha", "α", angle, "rad", figures=work.figures + 1)
    work.let("S", "S", alpha * radius, "m")

    roots = [_wave_number(work, supports, mode, alpha) for mode in MODES]
    root = Either(least(roots), {"wrong-mode": greatest(roots)})
    from_table = if_positive(K_table, Root(1 + K_table * (radius / span) ** 3), root)
    n = work.let("n", "n", Either(root, {"root-from-table": from_table}))
    return (n**2 - 1) * (span / radius) ** 3

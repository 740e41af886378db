"""Finite differences as a student writes them (Korobko, §6): five points, and the jumps that central differences smear."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from coursework.calculation.digits import CALCULATOR_DIGITS, with_fewest_digits
from coursework.calculation.formulas import DATA_FIGURES, ZERO, Expr, Named, Var, given, lift, total
from coursework.calculation.systems import System, Unknown, solve_system
from coursework.calculation.work import MM, Step, Target, Work
from coursework.common.numerals import MINUS, magnitude
from coursework.documents.document import Scale
from coursework.mechanics.beams.finite_differences import GridSolution
from coursework.mechanics.beams.five_point import FivePoint, Name, five_point
from coursework.mechanics.beams.grid import Grid
from coursework.mechanics.beams.model import QUANTITIES, Joint
from coursework.topics.foundation_beam.calculation.terms import Stiffness, let_quantity
from coursework.topics.shared.beams.answers import questions
from coursework.topics.shared.beams.names import PER_BASE, SYMBOLS, support_indices

MAX_WORKED_STEPS = 20
GUARD = 1
"""The decimals that nodal values have beyond their diagrams'. M has one more, since Q is its difference."""
_LEAST_FIGURES = 7
"""Differences of f lose digits, so it needs many."""
_DUST = 1e-12
F, PHI, M, Q = range(4)


def indexed(symbol: str, index: int, side: str = "") -> str:
    """A node's number stands in square brackets, since a bare one is a section's."""
    return f"{symbol}_{{[{index}]}}".replace("-", MINUS) + (f"^{{{side}}}" if side else "")


def grid_step(work: Work, grid: Grid) -> Step:
    return work.let("h", "h", given("l", grid.beam.length) / Var("n", grid.steps), "m", figures=DATA_FIGURES)


def is_uniform(grid: Grid) -> bool:
    """Whether one five-point equation holds all along the beam."""
    beam = grid.beam
    return not any(j.hinge or j.settlement or j.rotational or (j.EI, j.k0) != (beam.EI, beam.k0) for j in beam.joints)


def is_plain(grid: Grid) -> bool:
    return grid.steps <= MAX_WORKED_STEPS and is_uniform(grid)


@dataclass
class FivePoints:
    work: Work
    equations: FivePoint
    EI: Expr
    k0: Expr
    places: Sequence[int]
    """The decimals of f, φ, M and Q in kN and m, for a report."""
    size: float
    """Of the nodal f, likewise."""
    nodal: list[dict[int, Step]] = field(default_factory=list)
    """f, φ, M and Q by node; f at the ghost points too."""
    corrections: dict[int, list[Step]] = field(default_factory=dict)
    sides: dict[tuple[int, int, str], Step] = field(default_factory=dict)
    """The corrected values, by quantity, node and side."""
    reactions: dict[int, Step] = field(default_factory=dict)

    def __post_init__(self) -> None:
        work, self.grid = self.work, self.equations.grid
        grid, n = self.grid, self.grid.steps
        self.h = h = grid_step(work, grid)
        self.c = work.let("c", "c", 6 + self.k0 * h**4 / self.EI)
        self.flexibility = work.let("flexibility", "", h**4 / self.EI, "m^2/kN")
        self.spread = []
        for i in range(n + 1):
            if force := grid.forces[i]:
                self.spread.append(work.let("", "", (1 if 0 < i < n else 2) * given("P", force) / h, "kN/m"))
            if 0 < i < n and (couple := grid.couples[i]):
                self.spread.append(work.let("", "", given("M", couple) / (2 * h**2), "kN/m"))
        dust = _DUST * max(map(abs, self.equations.q))
        self.q = [
            work.given(f"load_node{i}", indexed("q", i), q if abs(q) > dust else 0, "kN/m", work.figures)
            for i, q in enumerate(self.equations.q)
        ]
        self.system = self._solved()
        self._differences()

    def _solved(self) -> System:
        work, grid, equations = self.work, self.grid, self.equations.equations
        flexibility, matrix, sides = grid.h**4 / grid.beam.EI, [], []
        for (kind, i), equation in equations:
            entries: dict[Name, Expr] = {name: work.number("", factor) for name, factor in equation.factors.items()}
            side: Expr = lift(-equation.constant)
            if kind == "f":
                # What the ghost points add to the stencil's middle, and a couple on the end to the load.
                ghosts = round(equation.factors.get((kind, i), 0) - 6 - grid.beam.k0 * flexibility, 9)
                entries[kind, i] = work.let(f"node{i}_middle", "", self.c + ghosts) if ghosts else self.c
                rest = -equation.constant - self.equations.q[i] * flexibility
                side = self.q[i] * self.flexibility + (rest if abs(rest) > _DUST * abs(equation.constant) else 0)
            matrix.append([entries.get(name, ZERO) for name, _ in equations])
            sides.append(work.let(f"node{i}_right" if kind == "f" else "", "", side, "m", sheet=MM))
        unknowns = [Unknown("", indexed("f", i) if kind == "f" else f"r_{{{i + 1}}}") for (kind, i), _ in equations]
        return solve_system(work, matrix, sides, unknowns, CALCULATOR_DIGITS, "")

    def _let(self, quantity: int, node: int, expr: Expr, guard: int, mark: str = "") -> Step:
        name = f"{QUANTITIES[quantity]}_node{node}".replace("-", "m") + {"*": "_true"}.get(mark, mark)
        symbol, decimals = indexed(SYMBOLS[quantity], node, mark), self.places[quantity] + guard
        return let_quantity(self.work, quantity, name, symbol, expr, decimals)

    def _differences(self) -> None:
        h, n, points = self.h, self.grid.steps, self.equations.points
        roots = {name: root for (name, _), root in zip(self.equations.equations, self.system.roots, strict=True)}
        self.guard = self.work.figures - 1 - magnitude(self.size) - self.places[F]
        f = {i: self._let(F, i, roots.get(("f", i), ZERO), self.guard) for i in range(n + 1)}
        for i in sorted(points.keys() - f.keys()):
            mirrored = [factor * f[node] for (_, node), factor in points[i].factors.items()]
            f[i] = self._let(F, i, total([*mirrored, points[i].constant]), self.guard)
        phi = {i: self._let(PHI, i, (f[i + 1] - f[i - 1]) / (2 * h), GUARD) for i in range(n + 1)}
        bends = (f[i - 1] - 2 * f[i] + f[i + 1] for i in range(n + 1))
        moments = {i: self._let(M, i, -(self.EI * bend / h**2), GUARD + 1) for i, bend in enumerate(bends)}
        shears = {i: self._let(Q, i, (moments[i + 1] - moments[i - 1]) / (2 * h), GUARD) for i in range(1, n)}
        self.nodal = [f, phi, moments, shears]

    @property
    def on_nodes(self) -> bool:
        """Whether the loads are uniform and stand on nodes, so that the corrections have formulas."""
        return all(len(self.grid.shares(joint.x)) == 1 and not joint.slope for joint in self.grid.beam.joints)

    def correct(self, joint: Joint, rise: float) -> None:
        """Put back the jumps at one node, where q rises by so much. A star marks a corrected value."""
        grid, h, (f, phi, moments, shears) = self.grid, self.h, self.nodal
        i, n = grid.shares(joint.x)[0][0], grid.steps
        lines = self.corrections.setdefault(i, [])

        def let(quantity: int, expr: Expr, mark: str) -> None:
            lines.append(self._let(quantity, i, expr, 0, mark))
            self.sides[quantity, i, mark.strip("*")] = lines[-1]

        P, held = given("P", joint.force), joint.stiffness == float("inf")
        net = self.q[i] - self.k0 * f[i] if grid.beam.k0 and not held else self.q[i]
        if i in (0, n):
            if joint.stiffness:
                half_cell = net * h / 2 - P if joint.force else net * h / 2
                chord = (moments[1] - moments[0] if i == 0 else moments[n] - moments[n - 1]) / h
                let(Q, chord + half_cell if i == 0 else chord - half_cell, "")
            return
        couples = {j: given("M", grid.couples[j]) for j in (i - 1, i, i + 1) if 0 < j < n and grid.couples[j]}
        if i in couples:
            let(PHI, phi[i] + couples[i] * h / (4 * self.EI), "*")
            let(M, moments[i] - couples[i] / 2, "L")
            let(M, moments[i] + couples[i] / 2, "R")
        parts: list[Expr] = [shears[i], *(-(C / ((2 if j == i else 4) * h)) for j, C in couples.items())]
        if rise:
            parts.append(given("Δq", rise) * h / 4)
        jumps: list[Expr] = [P] if joint.force else []
        if joint.stiffness:
            reaction = (moments[i - 1] - 2 * moments[i] + moments[i + 1]) / h + net * h
            lines.append(self.work.let(f"R_node{i}", "R", reaction, "kN", decimals=self.places[Q] + GUARD))
            self.reactions[i] = lines[-1]
            jumps.append(-lines[-1])
        if jumps:
            let(Q, total([*parts, total(jumps) / 2]), "L")
            let(Q, total([*parts, -(total(jumps) / 2)]), "R")
        elif len(parts) > 1:
            let(Q, total(parts), "*")

    def correct_joints(self) -> None:
        before = 0.0
        for joint in self.grid.beam.joints if self.on_nodes else ():
            self.correct(joint, joint.q - before)
            before = joint.q


def by_five_points(work: Work, grid: Grid, sections: Sequence[float], stiffness: Stiffness, suffix: str) -> None:
    """The answers at the sections that stand on nodes. The others come from the solver, with no working."""
    found = FivePoints(work, five_point(grid), stiffness.EI, stiffness.k0 or ZERO, [0] * 4, 1.0)
    found.correct_joints()
    nodes = {x: grid.shares(x)[0][0] for x in sections if found.on_nodes and len(grid.shares(x)) == 1}
    for x in (x for x, node in nodes.items() if node not in found.corrections):
        found.correct(Joint(x), 0.0)
    for asked in (asked for asked in questions(grid.beam, sections) if asked.x in nodes):
        quantity, node = asked.quantity, nodes[asked.x]
        if step := found.sides.get((quantity, node, asked.side)) or found.nodal[quantity].get(node):
            work.let(asked.name + suffix, asked.symbol, step, step.unit, sheet=step.sheet, sign=step.sign)
    for x, index in support_indices(grid.beam, sections).items() if found.on_nodes else ():
        if reaction := found.reactions.get(grid.shares(x)[0][0]):
            work.let(f"R{index}{suffix}", f"R_{{{index}}}", reaction, "kN")


def for_report(solution: GridSolution, units: Sequence[Scale]) -> FivePoints | None:
    """With the digits that give the solver's own M at the nodes, which needs the most."""
    grid, equations = solution.grid, five_point(solution.grid)
    places = [unit.decimals - unit.power + magnitude(per_base) for unit, per_base in zip(units, PER_BASE, strict=True)]

    def worked(work: Work) -> FivePoints:
        EI, k0 = (Named(symbol, lift(value)) for symbol, value in (("EI", grid.beam.EI), ("k_0", grid.beam.k0)))
        found = FivePoints(work, equations, EI, k0, places, float(abs(solution.f).max()))
        found.correct_joints()
        for node, x in enumerate(grid.x.tolist()):
            work.targets[found.nodal[M][node]] = Target(sum(solution.at(x).M) / 2, solution.peaks[M], places[M])
        return found

    return with_fewest_digits(worked, (), _LEAST_FIGURES)

"""Finite differences as a student writes them (Korobko, §6). Equation (6.10) is written at each node:

    f[i−2] − 4·f[i−1] + c·f[i] − 4·f[i+1] + f[i+2] = q[i]·h⁴/EI,   where c = 6 + k0·h⁴/EI

The ghost points beyond the ends follow from (6.15)–(6.22), and φ, M and Q from (6.11)–(6.13). Central differences smear
the jumps at point loads, so those are then put back, which the book does not do.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.digits import CALCULATOR_DIGITS
from coursework.calculation.formulas import DATA_FIGURES, ZERO, Expr, Var, given, lift, total
from coursework.calculation.systems import System, Unknown, solve_system
from coursework.calculation.work import MM, Step, Work
from coursework.common.numerals import MINUS
from coursework.mechanics.beams.five_point import FivePoint, Name, five_point
from coursework.mechanics.beams.grid import Grid
from coursework.mechanics.beams.hand_method import F0, MOMENT, PHI0, SHEAR
from coursework.mechanics.beams.model import QUANTITIES, Joint
from coursework.topics.foundation_beam.calculation.characteristics import Stiffness
from coursework.topics.foundation_beam.calculation.terms import let_quantity
from coursework.topics.shared.beams.answers import questions
from coursework.topics.shared.beams.names import SYMBOLS, support_indices

MAX_WORKED_STEPS = 20
"""Nobody solves the system of a finer grid by hand."""
_DUST = 1e-12
"""A value under this share of its neighbours is what binary arithmetic has left of a zero."""
_CORRECTED = "*"
"""Marks the symbol of a corrected value that has no sides."""


def indexed(symbol: str, index: int, mark: str = "") -> str:
    """Return a nodal value's symbol. The node's number stands in square brackets, since a bare one is a section's."""
    nodal = f"{symbol}_{{[{index}]}}".replace("-", MINUS)
    return f"{nodal}^{{{mark}}}" if mark else nodal


def grid_step(work: Work, grid: Grid) -> Step:
    return work.let("h", "h", given("l", grid.beam.length) / Var("n", grid.steps), "m", figures=DATA_FIGURES)


def is_uniform(grid: Grid) -> bool:
    """Whether one five-point equation holds all along the beam."""
    beam = grid.beam
    for joint in beam.joints:
        if joint.hinge or joint.settlement or joint.rotational or (joint.EI, joint.k0) != (beam.EI, beam.k0):
            return False
    return True


def is_plain(grid: Grid) -> bool:
    """Whether the grid can be worked by hand."""
    return grid.steps <= MAX_WORKED_STEPS and is_uniform(grid)


class NodeSide(NamedTuple):
    quantity: int
    node: int
    side: str
    """`L` or `R` where the quantity jumps, and otherwise empty."""


class FivePoints:
    """The working of one grid, from its step to f, φ, M and Q at the nodes. Making one writes its steps on `work`."""

    def __init__(self, work: Work, equations: FivePoint, EI: Expr, k0: Expr) -> None:
        self.work = work
        self.equations = equations
        self.grid = equations.grid
        self.EI = EI
        self.k0 = k0
        self.h = grid_step(work, self.grid)
        self.c = work.let("c", "c", 6 + k0 * self.h**4 / EI)
        self.flexibility = work.let("flexibility", "", self.h**4 / EI, "m^2/kN")
        self.spread = self._spread_point_loads()
        self.q = self._nodal_loads()
        self.system = self._solve()
        self.nodal = self._differences()
        """f, φ, M and Q, each by node. f is there for the ghost points too."""
        self.corrections: dict[int, list[Step]] = {}
        """The steps that put the jumps back, by node."""
        self.corrected: dict[NodeSide, Step] = {}
        self.reactions: dict[int, Step] = {}
        if self.on_nodes:
            q_before = 0.0
            for joint in self.grid.beam.joints:
                self.correct(joint, joint.q - q_before)
                q_before = joint.q

    @property
    def on_nodes(self) -> bool:
        """Whether the loads are uniform and stand on nodes, so that the corrections have formulas."""
        return all(self.node_at(joint.x) is not None and not joint.slope for joint in self.grid.beam.joints)

    def node_at(self, x: float) -> int | None:
        """Return the node at this place, or None if it lies between two."""
        shares = self.grid.shares(x)
        return shares[0][0] if len(shares) == 1 else None

    def _spread_point_loads(self) -> list[Step]:
        """Spread each force over its node's cell, which is half as wide at an end. A couple is two such forces."""
        lines = []
        for node in range(self.grid.steps + 1):
            is_inner = 0 < node < self.grid.steps
            force = self.grid.forces[node]
            couple = self.grid.couples[node]
            if force:
                cells_in_step = 1 if is_inner else 2
                spread = cells_in_step * given("P", force) / self.h
                lines.append(self.work.let("", "", spread, "kN/m"))
            if couple and is_inner:
                lines.append(self.work.let("", "", given("M", couple) / (2 * self.h**2), "kN/m"))
        return lines

    def _nodal_loads(self) -> list[Step]:
        dust = _DUST * max(map(abs, self.equations.q))
        loads = []
        for node, q in enumerate(self.equations.q):
            value = q if abs(q) > dust else 0
            loads.append(self.work.given(f"load_node{node}", indexed("q", node), value, "kN/m", self.work.figures))
        return loads

    def _solve(self) -> System:
        """Write (6.10) for each unknown deflection, and a condition for each spring's reaction, and solve them."""
        work = self.work
        names = [name for name, _ in self.equations.equations]
        flexibility = self.grid.h**4 / self.grid.beam.EI
        matrix = []
        sides = []
        unknowns = []
        for (kind, node), equation in self.equations.equations:
            entries: dict[Name, Expr] = {name: work.number("", factor) for name, factor in equation.factors.items()}
            if kind == "f":
                from_ghosts = round(equation.factors.get((kind, node), 0) - 6 - self.grid.beam.k0 * flexibility, 9)
                entries[kind, node] = self.c
                if from_ghosts:
                    entries[kind, node] = work.let(f"node{node}_middle", "", self.c + from_ghosts)
                from_end_couple = -equation.constant - self.equations.q[node] * flexibility
                if abs(from_end_couple) <= _DUST * abs(equation.constant):
                    from_end_couple = 0
                right = self.q[node] * self.flexibility + from_end_couple
                sides.append(work.let(f"node{node}_right", "", right, "m", sheet=MM))
                unknowns.append(Unknown("", indexed("f", node)))
            else:
                sides.append(work.let("", "", lift(-equation.constant), "m", sheet=MM))
                unknowns.append(Unknown("", f"r_{{{node + 1}}}"))
            matrix.append([entries.get(name, ZERO) for name in names])
        return solve_system(work, matrix, sides, unknowns, figures=CALCULATOR_DIGITS, determinant="")

    def _let(self, quantity: int, node: int, expr: Expr, mark: str = "") -> Step:
        name = f"{QUANTITIES[quantity]}_node{node}".replace("-", "m")
        name += "_true" if mark == _CORRECTED else mark
        return let_quantity(self.work, quantity, name, indexed(SYMBOLS[quantity], node, mark), expr)

    def _differences(self) -> list[dict[int, Step]]:
        h = self.h
        nodes = range(self.grid.steps + 1)
        roots = {name: root for (name, _), root in zip(self.equations.equations, self.system.roots, strict=True)}
        f = {i: self._let(F0, i, roots.get(("f", i), ZERO)) for i in nodes}
        for ghost in sorted(self.equations.points.keys() - f.keys()):
            mirror = self.equations.points[ghost]
            mirrored = [factor * f[node] for (_, node), factor in mirror.factors.items()]
            f[ghost] = self._let(F0, ghost, total([*mirrored, mirror.constant]))
        phi = {i: self._let(PHI0, i, (f[i + 1] - f[i - 1]) / (2 * h)) for i in nodes}  # (6.11)
        M = {i: self._let(MOMENT, i, -(self.EI * (f[i - 1] - 2 * f[i] + f[i + 1]) / h**2)) for i in nodes}  # (6.12)
        Q = {i: self._let(SHEAR, i, (M[i + 1] - M[i - 1]) / (2 * h)) for i in nodes[1:-1]}  # (6.13), written in M
        return [f, phi, M, Q]

    def correct(self, joint: Joint, rise_in_q: float) -> None:
        """Put back the jumps at the node of this joint."""
        node = self.grid.shares(joint.x)[0][0]
        self.corrections.setdefault(node, [])
        net_load: Expr = self.q[node]
        if self.grid.beam.k0 and joint.stiffness != math.inf:
            net_load -= self.k0 * self.nodal[F0][node]
        if 0 < node < self.grid.steps:
            self._correct_for_couple(node)
            self._correct_shear(joint, node, net_load, rise_in_q)
        elif joint.stiffness:
            self._find_end_shear(joint, node, net_load)

    def _put_back(self, quantity: int, node: int, expr: Expr, mark: str) -> None:
        step = self._let(quantity, node, expr, mark)
        self.corrections[node].append(step)
        self.corrected[NodeSide(quantity, node, mark.strip(_CORRECTED))] = step

    def _find_end_shear(self, joint: Joint, node: int, net_load: Expr) -> None:
        """Q at a supported end is the slope of M over the last step, corrected for the load on half a cell."""
        M = self.nodal[MOMENT]
        half_cell = net_load * self.h / 2
        if joint.force:
            half_cell -= given("P", joint.force)
        if node == 0:
            self._put_back(SHEAR, node, (M[1] - M[0]) / self.h + half_cell, "")
        else:
            self._put_back(SHEAR, node, (M[node] - M[node - 1]) / self.h - half_cell, "")

    def _correct_for_couple(self, node: int) -> None:
        """Under a couple the grid gives the mean of the two moments, and rounds off the kink in φ."""
        if not self.grid.couples[node]:
            return
        couple = given("M", self.grid.couples[node])
        mean = self.nodal[MOMENT][node]
        self._put_back(PHI0, node, self.nodal[PHI0][node] + couple * self.h / (4 * self.EI), _CORRECTED)
        self._put_back(MOMENT, node, mean - couple / 2, "L")
        self._put_back(MOMENT, node, mean + couple / 2, "R")

    def _correct_shear(self, joint: Joint, node: int, net_load: Expr, rise_in_q: float) -> None:
        """Take out of Q what nearby couples and a step in q have added, and then split it at a force or a support."""
        h = self.h
        M = self.nodal[MOMENT]
        mean: list[Expr] = [self.nodal[SHEAR][node]]
        for near in (node - 1, node, node + 1):
            if 0 < near < self.grid.steps and self.grid.couples[near]:
                cells = 2 if near == node else 4
                mean.append(-(given("M", self.grid.couples[near]) / (cells * h)))
        if rise_in_q:
            mean.append(given("Δq", rise_in_q) * h / 4)

        forces: list[Expr] = []
        if joint.force:
            forces.append(given("P", joint.force))
        if joint.stiffness:
            balance = (M[node - 1] - 2 * M[node] + M[node + 1]) / h + net_load * h
            reaction = self.work.let(f"R_node{node}", "R", balance, "kN")
            self.corrections[node].append(reaction)
            self.reactions[node] = reaction
            forces.append(-reaction)

        if forces:
            half_jump = total(forces) / 2
            self._put_back(SHEAR, node, total([*mean, half_jump]), "L")
            self._put_back(SHEAR, node, total([*mean, -half_jump]), "R")
        elif len(mean) > 1:
            self._put_back(SHEAR, node, total(mean), _CORRECTED)


def by_five_points(work: Work, grid: Grid, sections: Sequence[float], stiffness: Stiffness, suffix: str) -> None:
    """Work the answers at the sections that stand on nodes. The others come from the solver, with no working."""
    worked = FivePoints(work, five_point(grid), stiffness.EI, stiffness.k0 or ZERO)
    if not worked.on_nodes:
        return
    for x in sections:
        node = worked.node_at(x)
        if node is not None and node not in worked.corrections:
            worked.correct(Joint(x), 0.0)  # A couple at the next node spoils Q here too.

    for asked in questions(grid.beam, sections):
        node = worked.node_at(asked.x)
        if node is None:
            continue
        corrected = worked.corrected.get(NodeSide(asked.quantity, node, asked.side))
        step = corrected or worked.nodal[asked.quantity].get(node)
        if step:
            work.let(asked.name + suffix, asked.symbol, step, step.unit, sheet=step.sheet, sign=step.sign)

    for x, index in support_indices(grid.beam, sections).items():
        node = worked.node_at(x)
        if node in worked.reactions:
            work.let(f"R{index}{suffix}", f"R_{{{index}}}", worked.reactions[node], "kN")

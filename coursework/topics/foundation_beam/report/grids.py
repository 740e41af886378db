"""The report's finite differences: a grid coarse enough to follow, then finer ones."""

from collections.abc import Sequence

from coursework.calculation.formulas import ZERO, Equation, Expr, Var, given
from coursework.calculation.work import PrintedWork
from coursework.common.errors import Message
from coursework.common.messages import Joined
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document, Scale
from coursework.mechanics.beams.finite_differences import GridSolution
from coursework.mechanics.beams.grid import Grid
from coursework.mechanics.beams.solution import Solution
from coursework.topics.foundation_beam.calculation.five_point import (
    FivePoints,
    grid_step,
    indexed,
    is_plain,
    is_uniform,
)
from coursework.topics.foundation_beam.calculation.grids import (
    GRID_TOLERANCE,
    MAX_REPORT_STEPS,
    convergence,
    halvings,
    nodal_data,
    paired_equations,
    settled_gap,
)
from coursework.topics.foundation_beam.figures import draw_grid
from coursework.topics.foundation_beam.report.digits import printed_grid
from coursework.topics.foundation_beam.solution import coarse_steps
from coursework.topics.shared.beams.answers import questions
from coursework.topics.shared.beams.diagrams import draw_diagrams, overlaid, scales
from coursework.topics.shared.beams.names import SYMBOLS
from coursework.topics.shared.report import column, column_of, explain, in_units

_KEY = "foundation-beam.grid."
MAX_PAIRED_STEPS = 16


def write_finite_differences(
    exact: Solution, sections: Sequence[float], document: Document, marked: GridSolution | None = None
) -> None:
    """The `marked` grid is the one that is worked. It has contact zones of its own."""
    steps = marked.grid.steps if marked else coarse_steps(exact.beam, sections)
    document.heading(_KEY + "heading")
    if isinstance(solutions := halvings(exact.beam, steps), str):
        document.text(_KEY + solutions, limit=MAX_REPORT_STEPS)
        return
    coarse, units = marked or solutions[0], scales(exact, document.words)
    if is_plain(coarse.grid) and (found := printed_grid(coarse, exact)):
        _write_five_points(found.worked, found.guards, units, document)
    elif not is_uniform(coarse.grid) and steps <= MAX_PAIRED_STEPS:
        _write_pairs(coarse, units, document)
    else:
        document.text(_KEY + "too_long", steps=steps)
    _write_comparison(coarse, exact, sections, document)
    _write_convergence(solutions, exact, document)
    finest, gap = settled_gap(solutions, exact)
    agreed = Message(_KEY + "agrees", steps=finest, limit=100 * GRID_TOLERANCE)
    document.check("methods", gap, 1.0, agreed, GRID_TOLERANCE)


def _write_five_points(found: FivePoints, guards: Sequence[int], units: list[Scale], document: Document) -> None:
    """The stencil, the ghost points, the system, and what follows from f."""
    system, scale, h, EI = found.system, units[0], found.h, found.EI
    document.text(_KEY + "intro", steps=found.grid.steps)
    document.formulas([h])
    f = [Var(f"f_{{i{offset}}}") for offset in ("−2", "−1", "", "+1", "+2")]
    document.text(_KEY + "nodes")
    document.text(_KEY + "stencil")
    document.formulas([Equation(f[0] - 4 * f[1] + Var("c") * f[2] - 4 * f[3] + f[4], Var("q_i") * h**4 / EI)])
    document.formulas([found.c, found.flexibility])
    document.figure(draw_grid(found.equations), Message(_KEY + "drawing"))
    _write_ghosts(found.grid, h, EI, document)
    _write_loads(found, document)
    if found.equations.supports:
        document.text(_KEY + "springs", places=[joint.x for joint in found.equations.supports])
    document.text(_KEY + "system", unit=scale.label(document.words))
    document.system(
        Equation(equation.left, Var("", scale.in_formula(side.value())), True)
        for equation, side in zip(system.equations, system.sides, strict=True)
    )
    _write_forces(found, guards, units, document)


def _write_ghosts(grid: Grid, h: Expr, EI: Expr, document: Document) -> None:
    for end, node, inward in zip(grid.beam.ends, (0, grid.steps), (1, -1), strict=True):
        outer, ghost, edge, first, second = (Var(indexed("f", node + inward * i)) for i in range(-2, 3))
        document.text(f"{_KEY}ghost.{end}", end=Message(f"{_KEY}ghost.{'left' if inward > 0 else 'right'}"))
        mirror: Expr = {"clamped": first, "pinned": -first, "free": 2 * edge - first}[end]
        if end != "clamped" and grid.couples[node]:
            bent = given("", grid.couples[node]) * h**2 / EI
            mirror = mirror - bent if inward > 0 else mirror + bent
        if end == "free":
            document.formulas([Equation(ghost, mirror), Equation(outer, 2 * ghost - 2 * first + second)], columns=2)
        else:
            document.formulas([Equation(edge, ZERO), Equation(ghost, mirror)], columns=2)


def _write_loads(found: FivePoints, document: Document) -> None:
    grid, words = found.grid, document.words
    document.text(_KEY + "loads")
    if any(len(grid.shares(x)) > 1 for x in grid.beam.places):
        document.text(_KEY + "lever")
    document.formulas(found.spread, columns=2)
    listed = [Message("beams.equals", name=math(q.symbol), value=words.number(q.value())) for q in found.q if q.value()]
    document.text(_KEY + "nodal", loads=Joined("; ", listed) if listed else math("q_i = 0"))


def _write_forces(found: FivePoints, guards: Sequence[int], units: list[Scale], document: Document) -> None:
    grid, words, middle = found.grid, document.words, found.grid.steps // 2
    document.text(_KEY + "differences", node=middle)
    document.formulas(column[middle] for column in found.nodal[1:])
    header: list[object] = [math("i"), Message("beams.column.x")]
    header += [column_of(math(s + "_i"), u, words) for s, u in zip(SYMBOLS, units, strict=True)]
    columns = list(zip(found.nodal, units, guards, strict=True))
    rows = []
    for i in sorted(found.nodal[0]):
        cells = [words.number(u.of(at[i].value()), u.decimals + guard) if i in at else "–" for at, u, guard in columns]
        rows.append([words.number(i), to_figures(grid.place(i), 6), *cells])
    document.table(Message(_KEY + "solution"), header, rows)
    document.text(_KEY + "jumps")
    if found.on_nodes:
        document.text(_KEY + "corrections")
        document.formulas(step for steps in found.corrections.values() for step in steps)


def _write_pairs(solution: GridSolution, units: list[Scale], document: Document) -> None:
    """In f and M together, for a beam with steps, hinges or settlements."""
    grid, words = solution.grid, document.words
    document.text(_KEY + "intro", steps=grid.steps)
    document.formulas([h := grid_step(PrintedWork(), grid)])
    f, M = ([Var(f"{name}_{{i{offset}}}") for offset in ("−1", "", "+1")] for name in "fM")
    elastic = any(joint.rotational for joint in grid.beam.joints)
    couples = bool(grid.couples.any()) or elastic
    equilibrium = -M[0] + 2 * M[1] - M[2] + Var("k_{0i}") * h**2 * f[1] + h * Var("R_i")
    curvature = -f[0] + 2 * f[1] - f[2] - h**2 / Var("EI_i") * M[1] + h * Var("Δφ_i")
    document.text(_KEY + "nodes")
    document.text(_KEY + "pairs")
    bending = h**2 * Var("κ_i") if couples else ZERO
    document.system([Equation(equilibrium, h * Var("F_i")), Equation(curvature, bending)])
    document.text(_KEY + "pairs_terms")
    if couples:
        document.text(_KEY + "pairs_couples")
    if elastic:
        document.text(_KEY + "pairs_rotational")
    _write_nodal_data(grid, couples, document)
    explain(document, _KEY + "pairs_system", paired_equations(grid))
    header: list[object] = [math("i"), Message("beams.column.x")]
    header += [column_of(math(s), units[i], words) for s, i in (("f_i", 0), ("M_i", 2))]
    rows = [
        [i, to_figures(x, 6), units[0].number(f_i, words), units[2].number(M_i, words)]
        for i, (x, f_i, M_i) in enumerate(zip(grid.x.tolist(), solution.f.tolist(), solution.M.tolist(), strict=True))
    ]
    document.table(Message(_KEY + "pairs_solution"), header, rows)
    document.text(_KEY + "pairs_rest")


def _write_nodal_data(grid: Grid, couples: bool, document: Document) -> None:
    header = [column("EI_i", "kN*m^2"), column("k_{0i}", "kN/m^2"), column("F_i", "kN")]
    header += [column("κ_i", "1/m")] if couples else []
    rows = zip(range(grid.steps + 1), *nodal_data(grid)[: len(header)], strict=True)
    document.table(Message(_KEY + "pairs_data"), [math("i"), *header], rows)


def _write_comparison(coarse: GridSolution, exact: Solution, sections: Sequence[float], document: Document) -> None:
    words, units = document.words, scales(exact, document.words)
    document.subheading(_KEY + "comparison")
    rows = []
    values = {x: (coarse.at(x), exact.at(x)) for x in sections}
    asked = {(question.x, question.side) for question in questions(exact.beam, sections)}
    for number, x in enumerate(sections):
        for side in ("L", "R") if (x, "L") in asked else ("",):
            row: list[object] = [Message(f"beams.side.{side}", number=number) if side else number]
            for quantity, scale in enumerate(units):
                row += [scale.number(section.side(side == "R")[quantity], words) for section in values[x]]
            rows.append(row)
    header: list[object] = [Message("beams.column.section")]
    for symbol in SYMBOLS:
        header += [Message(_KEY + key, name=math(symbol)) for key in ("by_grid", "exact")]
    document.table(Message(_KEY + "comparison_caption", units=in_units(SYMBOLS, units, words)), header, rows)
    nodes = overlaid(coarse, coarse.grid.x.tolist())
    drawing = draw_diagrams(exact, sections, words, nodes, quantities=(0, 2), labelled=False)
    document.figure(drawing, Message(_KEY + "figure"))


def _write_convergence(solutions: list[GridSolution], exact: Solution, document: Document) -> None:
    rows = [
        [grid.steps, grid.h, *errors, document.words.number(ratio, 2) if ratio else "–"]
        for grid, errors, ratio in convergence(solutions, exact)
    ]
    header = [math("n"), Message(_KEY + "step"), *map(math, SYMBOLS)]
    document.text(_KEY + "convergence")
    beam = exact.beam
    if any(len(solutions[0].grid.shares(x)) > 1 for x in (*beam.hinges, *(part.start for part in beam.parts))):
        document.text(_KEY + "uneven")
    document.table(Message(_KEY + "convergence_caption"), [*header, Message(_KEY + "ratio")], rows)

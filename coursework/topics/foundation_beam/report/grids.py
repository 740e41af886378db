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
from coursework.mechanics.beams.hand_method import F0, MOMENT, PHI0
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
    why_no_grids,
)
from coursework.topics.foundation_beam.figures import draw_grid
from coursework.topics.foundation_beam.report.digits import PrintedGrid, printed_grid
from coursework.topics.foundation_beam.solution import coarse_steps
from coursework.topics.shared.beams.answers import questions
from coursework.topics.shared.beams.diagrams import draw_diagrams, overlaid, scales
from coursework.topics.shared.beams.names import SYMBOLS
from coursework.topics.shared.report import column, column_of, explain, in_units

_KEY = "foundation-beam.grid."
MAX_PAIRED_STEPS = 16
"""With two equations at each node, a finer grid's system is too long to print."""
_PLACE_FIGURES = 6
"""A node's place may be an endless decimal, such as a third of a metre."""
_DASH = "–"


def write_finite_differences(
    exact: Solution, sections: Sequence[float], document: Document, marked: GridSolution | None = None
) -> None:
    """Work a coarse grid, compare it with the exact solution, and check that finer ones converge.

    Where a course marks a grid, that `marked` one is worked. It has contact zones of its own.
    """
    steps = marked.grid.steps if marked else coarse_steps(exact.beam, sections)
    document.heading(_KEY + "heading")
    if reason := why_no_grids(exact.beam, steps):
        document.text(_KEY + reason, limit=MAX_REPORT_STEPS)
        return
    solutions = halvings(exact.beam, steps)
    coarse = marked or solutions[0]
    _write_working(coarse, exact, document)
    _write_comparison(coarse, exact, sections, document)
    _write_convergence(solutions, exact, document)
    finest, gap = settled_gap(solutions, exact)
    agreed = Message(_KEY + "agrees", steps=finest, limit=100 * GRID_TOLERANCE)
    document.check("methods", gap, 1.0, agreed, GRID_TOLERANCE)


def _write_working(coarse: GridSolution, exact: Solution, document: Document) -> None:
    grid = coarse.grid
    units = scales(exact, document.words)
    printed = printed_grid(coarse, exact) if is_plain(grid) else None
    if printed:
        _write_five_points(printed, units, document)
    elif not is_uniform(grid) and grid.steps <= MAX_PAIRED_STEPS:
        _write_pairs(coarse, units, document)
    else:
        document.text(_KEY + "too_long", steps=grid.steps)


def _around_node(letter: str, offsets: Sequence[str]) -> list[Var]:
    """Return the symbols of a quantity at the nodes so far from node i."""
    return [Var(f"{letter}_{{i{offset}}}") for offset in offsets]


def _write_five_points(printed: PrintedGrid, units: list[Scale], document: Document) -> None:
    """Write the stencil, the ghost points, the system, and what follows from f."""
    worked = printed.worked
    document.text(_KEY + "intro", steps=worked.grid.steps)
    document.formulas([worked.h])
    document.text(_KEY + "nodes")
    document.text(_KEY + "stencil")
    f = _around_node("f", ("−2", "−1", "", "+1", "+2"))
    stencil = f[0] - 4 * f[1] + Var("c") * f[2] - 4 * f[3] + f[4]
    document.formulas([Equation(stencil, Var("q_i") * worked.h**4 / worked.EI)])
    document.formulas([worked.c, worked.flexibility])
    document.figure(draw_grid(worked.equations), Message(_KEY + "drawing"))

    _write_ghosts(worked, "left", document)
    _write_ghosts(worked, "right", document)
    _write_loads(worked, document)
    if worked.equations.supports:
        document.text(_KEY + "springs", places=[joint.x for joint in worked.equations.supports])

    document.text(_KEY + "system", unit=units[F0].label(document.words))
    equations = []
    for equation, side in zip(worked.system.equations, worked.system.sides, strict=True):
        right = Var("", units[F0].in_formula(side.value()))
        equations.append(Equation(equation.left, right, numbers=True))
    document.system(equations)
    _write_differences(printed, units, document)


def _write_ghosts(worked: FivePoints, side: str, document: Document) -> None:
    """Write the ghost points beyond the `left` or the `right` end."""
    grid = worked.grid
    if side == "left":
        end = grid.beam.ends[0]
        node = 0
        inward = 1
    else:
        end = grid.beam.ends[1]
        node = grid.steps
        inward = -1
    outer, ghost, edge, first, second = (Var(indexed("f", node + inward * i)) for i in range(-2, 3))
    mirror: Expr = {"clamped": first, "pinned": -first, "free": 2 * edge - first}[end]
    if end != "clamped" and grid.couples[node]:
        bent = given("", grid.couples[node]) * worked.h**2 / worked.EI
        mirror += -bent if side == "left" else bent

    if end == "free":
        equations = [Equation(ghost, mirror), Equation(outer, 2 * ghost - 2 * first + second)]
    else:
        equations = [Equation(edge, ZERO), Equation(ghost, mirror)]
    document.text(f"{_KEY}ghost.{end}", end=Message(f"{_KEY}ghost.{side}"))
    document.formulas(equations, columns=2)


def _write_loads(worked: FivePoints, document: Document) -> None:
    document.text(_KEY + "loads")
    if any(worked.node_at(x) is None for x in worked.grid.beam.places):
        document.text(_KEY + "lever")
    document.formulas(worked.spread, columns=2)
    listed = []
    for q in worked.q:
        if q.value():
            value = document.words.number(q.value())
            listed.append(Message("beams.equals", name=math(q.symbol), value=value))
    loads = Joined("; ", listed) if listed else math("q_i = 0")
    document.text(_KEY + "nodal", loads=loads)


def _write_differences(printed: PrintedGrid, units: list[Scale], document: Document) -> None:
    """Work out φ, M and Q at the middle node, tabulate all the nodes, and put the jumps back."""
    words = document.words
    worked = printed.worked
    middle = worked.grid.steps // 2
    document.text(_KEY + "differences", node=middle)
    document.formulas(step_by_node[middle] for step_by_node in worked.nodal[PHI0:])

    header: list[object] = [math("i"), Message("beams.column.x")]
    for symbol, scale in zip(SYMBOLS, units, strict=True):
        header.append(column_of(math(symbol + "_i"), scale, words))
    rows = []
    for node in sorted(worked.nodal[F0]):
        row: list[object] = [words.number(node), to_figures(worked.grid.place(node), _PLACE_FIGURES)]
        for step_by_node, scale, guard in zip(worked.nodal, units, printed.guards, strict=True):
            if node in step_by_node:
                value = scale.of(step_by_node[node].value())
                row.append(words.number(value, scale.decimals + guard))
            else:
                row.append(_DASH)
        rows.append(row)
    document.table(Message(_KEY + "solution"), header, rows)

    document.text(_KEY + "jumps")
    if worked.on_nodes:
        document.text(_KEY + "corrections")
        document.formulas(step for steps in worked.corrections.values() for step in steps)


def _write_pairs(solution: GridSolution, units: list[Scale], document: Document) -> None:
    """Write the equations in f and M together, for a beam with steps, hinges or settlements."""
    grid = solution.grid
    has_rotational_springs = any(joint.rotational for joint in grid.beam.joints)
    has_couples = bool(grid.couples.any()) or has_rotational_springs
    h = grid_step(PrintedWork(), grid)
    document.text(_KEY + "intro", steps=grid.steps)
    document.formulas([h])
    document.text(_KEY + "nodes")
    document.text(_KEY + "pairs")
    document.system(_pair_in_symbols(h, has_couples))
    document.text(_KEY + "pairs_terms")
    if has_couples:
        document.text(_KEY + "pairs_couples")
    if has_rotational_springs:
        document.text(_KEY + "pairs_rotational")
    _write_nodal_data(grid, has_couples, document)
    explain(document, _KEY + "pairs_system", paired_equations(grid))
    _write_paired_solution(solution, units, document)
    document.text(_KEY + "pairs_rest")


def _pair_in_symbols(h: Expr, has_couples: bool) -> list[Equation]:
    f = _around_node("f", ("−1", "", "+1"))
    M = _around_node("M", ("−1", "", "+1"))
    equilibrium = -M[0] + 2 * M[1] - M[2] + Var("k_{0i}") * h**2 * f[1] + h * Var("R_i")
    curvature = -f[0] + 2 * f[1] - f[2] - h**2 / Var("EI_i") * M[1] + h * Var("Δφ_i")
    bending = h**2 * Var("κ_i") if has_couples else ZERO
    return [Equation(equilibrium, h * Var("F_i")), Equation(curvature, bending)]


def _write_nodal_data(grid: Grid, has_couples: bool, document: Document) -> None:
    header = [column("EI_i", "kN*m^2"), column("k_{0i}", "kN/m^2"), column("F_i", "kN")]
    if has_couples:
        header.append(column("κ_i", "1/m"))
    rows = zip(range(grid.steps + 1), *nodal_data(grid)[: len(header)], strict=True)
    document.table(Message(_KEY + "pairs_data"), [math("i"), *header], rows)


def _write_paired_solution(solution: GridSolution, units: list[Scale], document: Document) -> None:
    words = document.words
    header = [
        math("i"),
        Message("beams.column.x"),
        column_of(math("f_i"), units[F0], words),
        column_of(math("M_i"), units[MOMENT], words),
    ]
    nodes = zip(solution.grid.x.tolist(), solution.f.tolist(), solution.M.tolist(), strict=True)
    rows = []
    for node, (x, f, M) in enumerate(nodes):
        place = to_figures(x, _PLACE_FIGURES)
        rows.append([node, place, units[F0].number(f, words), units[MOMENT].number(M, words)])
    document.table(Message(_KEY + "pairs_solution"), header, rows)


def _write_comparison(coarse: GridSolution, exact: Solution, sections: Sequence[float], document: Document) -> None:
    """Set the grid's values beside the exact ones, in a table and on the diagrams of f and M."""
    words = document.words
    units = scales(exact, words)
    header: list[object] = [Message("beams.column.section")]
    for symbol in SYMBOLS:
        header += [Message(_KEY + key, name=math(symbol)) for key in ("by_grid", "exact")]

    with_jumps = {asked.x for asked in questions(exact.beam, sections) if asked.side}
    rows = []
    for number, x in enumerate(sections):
        by_both_methods = [coarse.at(x), exact.at(x)]
        sides = ["L", "R"] if x in with_jumps else [""]
        for side in sides:
            label = Message(f"beams.side.{side}", number=number) if side else number
            row: list[object] = [label]
            for quantity, scale in enumerate(units):
                for section in by_both_methods:
                    row.append(scale.number(section.side(side == "R")[quantity], words))
            rows.append(row)

    document.subheading(_KEY + "comparison")
    caption = Message(_KEY + "comparison_caption", units=in_units(SYMBOLS, units, words))
    document.table(caption, header, rows)
    nodes = overlaid(coarse, coarse.grid.x.tolist())
    drawing = draw_diagrams(exact, sections, words, nodes, quantities=(F0, MOMENT), labelled=False)
    document.figure(drawing, Message(_KEY + "figure"))


def _write_convergence(solutions: list[GridSolution], exact: Solution, document: Document) -> None:
    document.text(_KEY + "convergence")
    coarsest = solutions[0].grid
    hinges_and_steps = [*exact.beam.hinges, *(part.start for part in exact.beam.parts)]
    if any(len(coarsest.shares(x)) > 1 for x in hinges_and_steps):
        document.text(_KEY + "uneven")
    header = [math("n"), Message(_KEY + "step"), *map(math, SYMBOLS), Message(_KEY + "ratio")]
    rows = []
    for grid, errors, gain in convergence(solutions, exact):
        ratio = document.words.number(gain, 2) if gain else _DASH
        rows.append([grid.steps, grid.h, *errors, ratio])
    document.table(Message(_KEY + "convergence_caption"), header, rows)

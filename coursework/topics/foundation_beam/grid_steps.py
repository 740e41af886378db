"""The finite-difference solution written out: stencil, ghost points, the system, and what follows from f."""

import numpy as np

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import MINUS, magnitude, to_decimals, to_figures
from coursework.documents import signs
from coursework.documents.diagram import WIDTH
from coursework.documents.document import Document, Scale
from coursework.documents.drawing import BLACK, DASHED, GUIDE, HOLLOW, THICK, THIN, Box, Drawing
from coursework.documents.formulas import CALCULATOR_DIGITS, Equation, Expr, Var, given, line
from coursework.documents.linear_system import linear_form
from coursework.mechanics.beams.finite_differences import GridSolution
from coursework.mechanics.beams.five_point import FivePoint, Linear, Name, five_point
from coursework.mechanics.beams.grid import Grid
from coursework.topics.foundation_beam.grid_forces import indexed, write_forces

_KEY = "foundation-beam.grid."


def _symbol(name: Name) -> str:
    return indexed("f", name[1]) if name[0] == "f" else indexed("r", name[1] + 1)


def write_grid_steps(solution: GridSolution, units: list[Scale], document: Document) -> None:
    grid, words, scale = solution.grid, document.words, units[0]
    system = five_point(grid)
    figures, rows, sides, roots = _printed_system(system, solution, scale)
    document.text(_KEY + "intro", steps=grid.steps)
    h = document.line("h", given("l", grid.beam.length) / Var("n", grid.steps), "m", figures=10)
    EI, k0 = given("EI", grid.beam.EI), given("k_0", grid.beam.k0)
    f = [Var(f"f_{{i{offset}}}") for offset in ("−2", "−1", "", "+1", "+2")]
    stencil = f[0] - 4 * f[1] + Var("c") * f[2] - 4 * f[3] + f[4]
    document.text(_KEY + "stencil")
    document.formulas([Equation(stencil, Var("q_i") * h**4 / EI)])
    document.formulas([line("c", 6 + k0 * h**4 / EI, figures=figures), line("", h**4 / EI, "m^2/kN", figures=figures)])
    document.figure(_draw_grid(system), Message(_KEY + "drawing"))
    _write_ghosts(grid, h, EI, document)
    _write_loads(system, h, figures, document)

    names = [name for name, _ in system.equations]
    if system.supports:
        document.text(_KEY + "springs", places=[joint.x for joint in system.supports])
    document.text(_KEY + "system", unit=scale.label(words))
    symbols = [_symbol(name) for name in names]
    document.system(
        Equation(linear_form(row, symbols), Var("", side), True) for row, side in zip(rows, sides, strict=True)
    )
    decimals = figures - 1 - magnitude(max(map(abs, roots)))
    found = {name: to_decimals(root, decimals) for name, root in zip(names, roots, strict=True)}
    nodes = {i: to_decimals(_value(point, found, scale), decimals) for i, point in system.points.items()}
    write_forces(system, nodes, decimals, units, h, document)


def _value(point: Linear, found: dict[Name, float], scale: Scale) -> float:
    return scale.of(point.constant) + sum(factor * found[name] for name, factor in point.factors.items())


def _printed_system(
    system: FivePoint, solution: GridSolution, scale: Scale
) -> tuple[int, list[list[float]], list[float], list[float]]:
    """The digits to keep, then factors, right-hand sides and roots. Differences of f lose digits, so it needs many."""
    names = [name for name, _ in system.equations]
    nodes = [(row, name[1]) for row, name in enumerate(names) if name[0] == "f"]
    expected = np.array([scale.of(solution.f[node]) for _, node in nodes])
    for figures in range(7, CALCULATOR_DIGITS + 1):
        rows = [[to_figures(e.factors.get(name, 0.0), figures) for name in names] for _, e in system.equations]
        sides = [to_figures(-scale.of(equation.constant), figures) for _, equation in system.equations]
        roots = np.linalg.lstsq(np.array(rows), np.array(sides), rcond=None)[0]
        if np.abs(roots[[row for row, _ in nodes]] - expected).max() <= 3e-6 * np.abs(expected).max():
            break
    return figures, rows, sides, roots.tolist()


def _write_ghosts(grid: Grid, h: Var, EI: Var, document: Document) -> None:
    for end, node, inward in zip(grid.beam.ends, (0, grid.steps), (1, -1), strict=True):
        outer, ghost, edge, first, second = (Var(indexed("f", node + inward * i)) for i in range(-2, 3))
        document.text(f"{_KEY}ghost.{end}", end=Message(f"{_KEY}ghost.{'left' if inward > 0 else 'right'}"))
        mirror: Expr = {"clamped": first, "pinned": -first, "free": 2 * edge - first}[end]
        if end != "clamped" and grid.couples[node]:
            bent = given("", grid.couples[node]) * h**2 / EI
            mirror = mirror - bent if inward > 0 else mirror + bent
        other = Equation(outer, 2 * ghost - 2 * first + second) if end == "free" else Equation(edge, Var("", 0.0))
        document.formulas([Equation(ghost, mirror), other][:: 1 if end == "free" else -1], columns=2)


def _write_loads(system: FivePoint, h: Var, figures: int, document: Document) -> None:
    grid, words = system.grid, document.words
    document.text(_KEY + "loads")
    if any(len(grid.shares(x)) > 1 for x in grid.beam.places):
        document.text(_KEY + "lever")
    lines = []
    for node in range(grid.steps + 1):
        inner = 0 < node < grid.steps
        if force := grid.forces[node]:
            lines.append(line("", (1 if inner else 2) * given("P", force) / h, "kN/m", figures=figures))
        if inner and (couple := grid.couples[node]):
            lines.append(line("", given("M", couple) / (2 * h**2), "kN/m", figures=figures))
    document.formulas(lines, columns=2)
    dust = 1e-12 * max(map(abs, system.q))
    loads = [words.number(to_figures(q, figures) if abs(q) > dust else 0.0) for q in system.q]
    listed = [Message("beams.equals", name=math(indexed("q", i)), value=q) for i, q in enumerate(loads) if q != "0"]
    document.text(_KEY + "nodal", loads=words.show("; ").join(map(words.show, listed)) or math("q_i = 0"))


def _draw_grid(system: FivePoint) -> Drawing:
    """The nodes with their ghosts, and the stencil over five of them."""
    drawing, steps = Drawing(), system.grid.steps
    pitch = WIDTH / (steps + 2)
    drawing.line([(0, 0), (steps * pitch, 0)], THICK, solid=True)
    for ghost, end in ((min(system.points), 0), (max(system.points), steps)):
        drawing.line([(ghost * pitch, 0), (end * pitch, 0)], DASHED)
    for node in sorted(system.points):
        drawing.circle((node * pitch, 0), 1.0, BLACK if 0 <= node <= steps else HOLLOW, solid=True)
        drawing.label(str(node).replace("-", MINUS), (node * pitch, -1), signs.DOWN)
    half = min(0.42 * pitch, 4.0)
    for node, weight in enumerate(("1", "−4", "$c$", "−4", "1"), steps // 2 - 2):
        drawing.polygon(Box(node * pitch - half, 5, node * pitch + half, 10).corners, THIN)
        drawing.line([(node * pitch, 0), (node * pitch, 5)], GUIDE)
        drawing.label(weight, (node * pitch, 7.5))
    signs.dimensions(drawing, [(0, 4), (pitch, 4)], ["$h$"])
    return drawing

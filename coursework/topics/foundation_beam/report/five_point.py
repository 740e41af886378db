"""The finite-difference solution written out: stencil, ghost points, the system, and what follows from f."""

from coursework.calculation.formulas import ZERO, Equation, Expr, Var, given
from coursework.common.errors import Message
from coursework.common.messages import Joined
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document, Scale
from coursework.mechanics.beams.grid import Grid
from coursework.topics.foundation_beam.calculation.five_point import GUARD, FivePoints, indexed
from coursework.topics.foundation_beam.figures import draw_grid
from coursework.topics.shared.beams.names import SYMBOLS
from coursework.topics.shared.report import column_of

_KEY = "foundation-beam.grid."


def write_five_points(found: FivePoints, units: list[Scale], document: Document) -> None:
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
    _write_forces(found, units, document)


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


def _write_forces(found: FivePoints, units: list[Scale], document: Document) -> None:
    grid, words, middle = found.grid, document.words, found.grid.steps // 2
    document.text(_KEY + "differences", node=middle)
    document.formulas(column[middle] for column in found.nodal[1:])
    header: list[object] = [math("i"), Message("beams.column.x")]
    header += [column_of(math(s + "_i"), u, words) for s, u in zip(SYMBOLS, units, strict=True)]
    columns = list(zip(found.nodal, units, (found.guard, GUARD, GUARD + 1, GUARD), strict=True))
    rows = []
    for i in sorted(found.nodal[0]):
        cells = [words.number(u.of(at[i].value()), u.decimals + guard) if i in at else "–" for at, u, guard in columns]
        rows.append([words.number(i), to_figures(grid.place(i), 6), *cells])
    document.table(Message(_KEY + "solution"), header, rows)
    document.text(_KEY + "jumps")
    if found.on_nodes:
        document.text(_KEY + "corrections")
        document.formulas(step for steps in found.corrections.values() for step in steps)

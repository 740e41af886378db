"""φ, M and Q from the nodal deflections, and the jumps that central differences smear."""

from typing import Any

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import MINUS, to_figures
from coursework.documents.document import Document, Scale
from coursework.documents.formulas import Expr, Line, Var, given, line, total
from coursework.mechanics.beams.five_point import FivePoint
from coursework.topics.beams.names import SYMBOLS

_KEY = "foundation-beam.grid."
_GUARD = 1


def indexed(symbol: str, index: int, side: str = "") -> str:
    return f"{symbol}_{{{index}}}".replace("-", MINUS) + (f"^{{{side}}}" if side else "")


def write_forces(
    system: FivePoint, nodes: dict[int, float], decimals: int, units: list[Scale], h: Var, document: Document
) -> None:
    """`nodes` holds f as printed, in the unit of its scale, ghost points included."""
    grid, words = system.grid, document.words
    n, EI = grid.steps, given("EI", grid.beam.EI)
    f = {i: given(indexed("f", i), value / units[0].of(1), 14) for i, value in nodes.items()}
    places = [scale.decimals - scale.power + _GUARD for scale in units]
    phi = {i: line(indexed("φ", i), (f[i + 1] - f[i - 1]) / (2 * h), "rad", decimals=places[1]) for i in range(n + 1)}
    M = {
        i: line(indexed("M", i), -(EI * (f[i - 1] - 2 * f[i] + f[i + 1]) / h**2), "kN*m", decimals=places[2] + 1)
        for i in range(n + 1)
    }
    Q = {
        i: line(indexed("Q", i), (M[i + 1].result - M[i - 1].result) / (2 * h), "kN", decimals=places[3])
        for i in range(1, n)
    }
    document.text(_KEY + "differences", node=n // 2)
    document.formulas([phi[n // 2], M[n // 2], Q[n // 2]])
    header: list[Any] = [math("i"), Message("beams.column.x")]
    header += [
        Message("report.column", name=math(s + "_i"), unit=u.label(words)) for s, u in zip(SYMBOLS, units, strict=True)
    ]
    rows = []
    for i in sorted(nodes):
        row: list[Any] = [words.number(i), to_figures(i * grid.h, 6), words.number(nodes[i], decimals)]
        for column, scale, extra in zip((phi, M, Q), units[1:], (0, 1, 0), strict=True):
            row.append(
                words.number(scale.of(column[i].result.value()), scale.decimals + _GUARD + extra)
                if i in column
                else "–"
            )
        rows.append(row)
    document.table(Message(_KEY + "solution"), header, rows)

    document.text(_KEY + "jumps")
    beam = grid.beam
    if all(len(grid.shares(joint.x)) == 1 and not joint.slope for joint in beam.joints):
        values = [{i: worked.result for i, worked in column.items()} for column in (phi, M, Q)]
        document.text(_KEY + "corrections")
        document.formulas(_corrections(system, f, values, [count - _GUARD for count in places], h))


def _corrections(
    system: FivePoint, f: dict[int, Var], values: list[dict[int, Var]], decimals: list[int], h: Var
) -> list[Line]:
    """At the joints of a beam whose loads are uniform and stand on nodes. A star marks a corrected value."""
    grid, (phi, M, Q) = system.grid, values
    beam, n = grid.beam, grid.steps
    EI, k0 = given("EI", beam.EI), given("k_0", beam.k0)
    couples = {i: given("M", grid.couples[i]) for i in range(1, n) if grid.couples[i]}
    lines, q_before = [], 0.0
    for joint in beam.joints:
        i = grid.shares(joint.x)[0][0]
        P, q = given("P", joint.force), given(indexed("q", i), system.q[i] if abs(system.q[i]) > 1e-25 else 0.0, 7)
        net = q - k0 * f[i] if f[i].value() and beam.k0 else q
        if i in (0, n):
            if joint.stiffness:
                half_cell = net * h / 2 - P if joint.force else net * h / 2
                shear = (M[1] - M[0]) / h + half_cell if i == 0 else (M[n] - M[n - 1]) / h - half_cell
                lines.append(line(indexed("Q", i), shear, "kN", decimals=decimals[3]))
            q_before = joint.q
            continue
        if i in couples:
            lines.append(line(indexed("φ", i, "*"), phi[i] + couples[i] * h / (4 * EI), "rad", decimals=decimals[1]))
            lines.append(line(indexed("M", i, "L"), M[i] - couples[i] / 2, "kN*m", decimals=decimals[2]))
            lines.append(line(indexed("M", i, "R"), M[i] + couples[i] / 2, "kN*m", decimals=decimals[2]))
        parts: list[Expr] = [
            Q[i],
            *(-(couples[j] / ((2 if j == i else 4) * h)) for j in (i - 1, i, i + 1) if j in couples),
        ]
        if joint.q != q_before:
            parts.append(given("Δq", joint.q - q_before) * h / 4)
        steps: list[Expr] = [P] if joint.force else []
        if joint.stiffness:
            reaction = (M[i - 1] - 2 * M[i] + M[i + 1]) / h + net * h
            lines.append(line("R", reaction, "kN", decimals=decimals[3] + _GUARD))
            steps.append(-lines[-1].result)
        if steps:
            lines.append(line(indexed("Q", i, "L"), total([*parts, total(steps) / 2]), "kN", decimals=decimals[3]))
            lines.append(line(indexed("Q", i, "R"), total([*parts, -(total(steps) / 2)]), "kN", decimals=decimals[3]))
        elif len(parts) > 1:
            lines.append(line(indexed("Q", i, "*"), total(parts), "kN", decimals=decimals[3]))
        q_before = joint.q
    return lines

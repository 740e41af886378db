"""The energy method written out."""

from dataclasses import replace

from coursework.calculation.formulas import ZERO, Equal, Equation, Expr, Var, product, total
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.mechanics.stability.rigid_roots import ChainMode
from coursework.topics.rigid_bars.calculation import forms
from coursework.topics.rigid_bars.calculation.energy import Energy, balance
from coursework.topics.rigid_bars.calculation.forms import P, number
from coursework.topics.rigid_bars.problem import LETTERS
from coursework.topics.rigid_bars.solution import entries
from coursework.topics.shared.report import explain


def _quadratic(letter: str, size: int) -> Expr:
    return total(
        Var(f"{letter}_{{{i + 1}{j + 1}}}") * Var(f"a_{i + 1}") ** 2
        if i == j
        else 2 * Var(f"{letter}_{{12}}") * Var("a_1") * Var("a_2")
        for i, j in entries(size)
    )


def write_energy(chain: Chain, found: Energy, document: Document) -> None:
    springs = found.springs
    bars = found.bars
    size = len(chain.parameters)
    words = document.words
    half = Var("", 1.0) / 2
    stored, done = (total(product([*term.weights, term.movement**2]) for term in parts) for parts in (springs, bars))
    document.text("rigid-bars.energy.stored")
    document.formulas([Equation(Var("U"), Equal([half * stored, half * _quadratic("k", size)]))])
    document.text("rigid-bars.energy.work", thrusts=[float(thrust) for thrust in chain.thrusts])
    document.formulas([Equation(Var("A"), Equal([P / 2 * done, P / 2 * _quadratic("g", size)]))])
    twists = {Var(f"γ_{LETTERS[j]}"): [forms.twist(chain, j)] for j in range(len(chain.joints))}
    states = [Message("rigid-bars.energy.state", number=i + 1, name=math(f"a_{i + 1}")) for i in range(size)]
    rows = []
    for _, movement, units in springs + bars:
        name = document.inline(Equal([movement, *twists.get(movement, [])]))
        rows.append([name, *(words.number(number(unit.value()).value()) for unit in units)])
    document.table(Message("rigid-bars.energy.states"), [Message("rigid-bars.energy.movement"), *states], rows)
    # A bare zero has no unit.
    lines = [replace(line, unit="") if line.expr == ZERO else line for line in found.lines.values()]
    explain(document, "rigid-bars.energy.coefficients", lines)
    document.text("rigid-bars.energy.stationary")
    indices = ([f"{min(i, j) + 1}{max(i, j) + 1}" for j in range(size)] for i in range(size))
    matrix = ([Var(f"k_{{{ij}}}") - Var(f"g_{{{ij}}}") * P for ij in row] for row in indices)
    document.system(Equation(total(e * Var(f"a_{j}") for j, e in enumerate(row, 1)), ZERO) for row in matrix)


def write_balance(chain: Chain, mode: ChainMode, document: Document) -> None:
    """The load at which the work equals the energy in this mode: a check that a long chain allows by hand."""
    lines, residual, scale = balance(chain, mode)
    explain(document, "rigid-bars.energy.balance", lines)
    document.check("energy", residual, scale)

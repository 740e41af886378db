"""The energy method written out."""

from collections.abc import Sequence
from dataclasses import replace

from coursework.calculation.formulas import ZERO, Equal, Equation, Expr, Var, product, total
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.mechanics.stability.rigid_roots import ChainMode
from coursework.topics.rigid_bars.calculation import forms
from coursework.topics.rigid_bars.calculation.energy import Energy, EnergyTerm, balance
from coursework.topics.rigid_bars.calculation.forms import P, number
from coursework.topics.rigid_bars.problem import LETTERS
from coursework.topics.rigid_bars.solution import entries
from coursework.topics.shared.report import explain


def write_energy(chain: Chain, energy: Energy, document: Document) -> None:
    """Write the energy U and the work A, their coefficients, and the equations that follow."""
    size = len(chain.parameters)
    half = Var("", 1.0) / 2
    U = Equal([half * _in_movements(energy.springs), half * _in_parameters("k", size)])
    document.text("rigid-bars.energy.stored")
    document.formulas([Equation(Var("U"), U)])
    A = Equal([P / 2 * _in_movements(energy.bars), P / 2 * _in_parameters("g", size)])
    document.text("rigid-bars.energy.work", thrusts=[float(thrust) for thrust in chain.thrusts])
    document.formulas([Equation(Var("A"), A)])
    _write_unit_states(chain, energy, document)
    _write_coefficients(energy, document)
    document.text("rigid-bars.energy.stationary")
    document.system(_stationary(i, size) for i in range(size))


def _in_movements(terms: Sequence[EnergyTerm]) -> Expr:
    """Return twice the energy, or twice the work for P = 1, as a sum of squared movements."""
    return total(product([*term.weights, term.movement**2]) for term in terms)


def _coefficient(letter: str, i: int, j: int) -> Var:
    """Return the symbol of an entry of a symmetric matrix, with the lesser index first."""
    return Var(f"{letter}_{{{min(i, j) + 1}{max(i, j) + 1}}}")


def _parameter(i: int) -> Var:
    return Var(f"a_{i + 1}")


def _in_parameters(letter: str, size: int) -> Expr:
    """Return the quadratic form whose coefficients have this letter."""
    terms = []
    for i, j in entries(size):
        if i == j:
            terms.append(_coefficient(letter, i, i) * _parameter(i) ** 2)
        else:
            terms.append(2 * _coefficient(letter, i, j) * _parameter(i) * _parameter(j))
    return total(terms)


def _stationary(i: int, size: int) -> Equation:
    """Return the equation ∂(U − A)/∂a = 0 for the parameter i."""
    terms = []
    for j in range(size):
        terms.append((_coefficient("k", i, j) - _coefficient("g", i, j) * P) * _parameter(j))
    return Equation(total(terms), ZERO)


def _write_unit_states(chain: Chain, energy: Energy, document: Document) -> None:
    """Write the table of each spring's and each bar's movement in the unit states."""
    header = [Message("rigid-bars.energy.movement")]
    for i in range(len(chain.parameters)):
        header.append(Message("rigid-bars.energy.state", number=i + 1, name=math(f"a_{i + 1}")))
    twists = {Var(f"γ_{LETTERS[j]}"): forms.twist(chain, j) for j in range(len(chain.joints))}
    rows = []
    for term in energy.springs + energy.bars:
        sides: list[Expr] = [term.movement]
        if term.movement in twists:
            sides.append(twists[term.movement])
        values = [number(movement.value()).value() for movement in term.in_states]
        rows.append([document.inline(Equal(sides)), *map(document.words.number, values)])
    document.table(Message("rigid-bars.energy.states"), header, rows)


def _write_coefficients(energy: Energy, document: Document) -> None:
    lines = []
    for matrix in (energy.k, energy.g):
        for i, j in entries(len(matrix)):
            line = matrix[i][j]
            if line.expr == ZERO:
                line = replace(line, unit="")  # A bare zero has no unit.
            lines.append(line)
    explain(document, "rigid-bars.energy.coefficients", lines)


def write_balance(chain: Chain, mode: ChainMode, document: Document) -> None:
    """Write the load at which the work equals the energy in this mode.

    That is a check which can be made by hand even for a long chain.
    """
    lines, residual, scale = balance(chain, mode)
    explain(document, "rigid-bars.energy.balance", lines)
    document.check("energy", residual, scale)

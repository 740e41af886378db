"""The deflected position, and the static method written out."""

from coursework.calculation.formulas import DATA_FIGURES, ZERO, Equal, Equation, Expr, Var, total
from coursework.common.errors import Message
from coursework.common.notation import Notation, math
from coursework.documents.document import Document
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.mechanics.stability.rigid_statics import Balance, RigidReaction, balances, eliminate, reactions
from coursework.mechanics.stability.structure import RIGID
from coursework.topics.rigid_bars.calculation import forms
from coursework.topics.rigid_bars.calculation.forms import P, stated
from coursework.topics.rigid_bars.figures import draw_deflected
from coursework.topics.rigid_bars.problem import LETTERS
from coursework.topics.shared.report import explain


def parameter_names(chain: Chain) -> list[Notation]:
    """Return `a_1 = Δ_B` and so on, each kept on one line."""
    names = []
    for number, joint in enumerate(chain.parameters, 1):
        names.append(Notation(f"$a_{{{number}}}$\u00a0=\u00a0$Δ_{LETTERS[joint]}$"))
    return names


def write_position(chain: Chain, document: Document) -> None:
    """Write the other joints' shifts, and the bars' angles, in the parameters."""
    states = chain.unit_states
    document.figure(draw_deflected(chain, document.words), Message("rigid-bars.position.caption"))
    shifts = []
    for j in range(len(chain.joints)):
        if j not in chain.parameters and forms.shift(chain, j):
            shifts.append(stated(f"Δ_{LETTERS[j]}", None, [state.shifts[j] for state in states]))
    explain(document, "rigid-bars.position.following", shifts, columns=2)

    angles = []
    for bar in range(len(chain.lengths)):
        drift = forms.drift(chain, bar + 1, bar)
        definition = None
        if drift:
            definition = total(drift) / forms.length(chain, bar)
        angles.append(stated(f"θ_{bar + 1}", definition, [state.angles[bar] for state in states]))
    document.text("rigid-bars.position.angles")
    document.formulas(angles, columns=2)


def write_equilibrium(chain: Chain, figures: int, document: Document) -> None:
    """Write the equations of equilibrium in symbols, in numbers, and with the reactions eliminated."""
    document.text("rigid-bars.static.springs")
    document.formulas(forms.spring_forces(chain), columns=2)
    if chain.joints[0].lateral == RIGID:
        document.text("rigid-bars.static.equations")
    else:
        document.text("rigid-bars.static.equations_sway")
    written = balances(chain)
    document.formulas(_in_symbols(chain, balance) for balance in written)
    document.text("rigid-bars.static.numbers")
    document.system(_in_numbers(chain, balance, figures) for balance in written)

    elimination = eliminate(chain)
    if not elimination.sources:
        return
    steps = []
    for place, source in elimination.sources:
        name = math(_reaction_symbol(reactions(chain)[place]))
        steps.append(Message("rigid-bars.static.source", name=name, equation=math(_sum_symbol(source))))
    document.text("rigid-bars.static.eliminate", steps=steps)
    document.system(_in_numbers(chain, balance, figures) for balance in elimination.left)


def _sum_symbol(balance: Balance) -> str:
    if balance.hinge is None:
        return "ΣX"
    return f"ΣM_{LETTERS[balance.hinge]}"


def _reaction_symbol(reaction: RigidReaction) -> str:
    letter = "M" if reaction.moment else "R"
    return f"{letter}_{LETTERS[reaction.joint]}"


def _in_symbols(chain: Chain, balance: Balance) -> Equation:
    if balance.hinge is None:
        terms: list[Expr] = [Var(f"R_{LETTERS[j]}") for j, joint in enumerate(chain.joints) if joint.lateral]
    else:
        terms = _moments_of_restraints(chain, balance.hinge) + _moments_of_forces(chain, balance.hinge)
    return Equation(Var(_sum_symbol(balance)), Equal([total(terms), ZERO]))


def _moments_of_restraints(chain: Chain, hinge: int) -> list[Expr]:
    """Return the moments about a hinge of the reactions on all that is above it."""
    top = len(chain.lengths)
    terms: list[Expr] = [Var(f"M_{LETTERS[j]}") for j in (hinge, top) if chain.joints[j].rotational]
    for j in range(hinge + 1, top + 1):
        if chain.joints[j].lateral:
            arm = total(forms.length(chain, bar) for bar in range(hinge, j))
            terms.append(Var(f"R_{LETTERS[j]}") * arm)
    return terms


def _moments_of_forces(chain: Chain, hinge: int) -> list[Expr]:
    """Return the moments about a hinge of the forces above it, positive against the deflection."""
    terms = []
    for j, force in enumerate(chain.forces, 1):
        if j <= hinge or not force:
            continue
        if forms.shift(chain, j):
            arm = total(forms.drift(chain, j, hinge))
            terms.append(forms.signed_sum([(-force, P * arm)], DATA_FIGURES))
        elif forms.shift(chain, hinge):
            # Only the hinge moves, so the arm's minus goes to the factor.
            arm = total(forms.shift(chain, hinge))
            terms.append(forms.signed_sum([(force, P * arm)], DATA_FIGURES))
    return terms


def _in_numbers(chain: Chain, balance: Balance, figures: int) -> Equation:
    """Return the equation in the parameters, and in the reactions of the rigid restraints."""
    size = len(chain.parameters)
    terms: list[Expr] = []
    for i in range(size):
        elastic = balance.row[i]
        geometric = balance.row[size + i]
        a = Var(f"a_{i + 1}")
        if elastic and geometric:
            terms.append(forms.entry(elastic, geometric, figures) * a)
        elif elastic or geometric:
            terms.append(forms.signed_sum([(elastic, a), (-geometric, P * a)], figures))
    for place, reaction in enumerate(reactions(chain)):
        factor = balance.row[2 * size + place]
        if factor:
            terms.append(forms.signed_sum([(factor, Var(_reaction_symbol(reaction)))], figures))
    return Equation(total(terms), ZERO, numbers=True)

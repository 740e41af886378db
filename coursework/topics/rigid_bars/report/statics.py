"""The deflected position, and the static method written out."""

from coursework.calculation.formulas import ZERO, Equal, Equation, Expr, Var, total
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


def write_position(chain: Chain, document: Document) -> None:
    states = chain.unit_states
    document.figure(draw_deflected(chain, document.words), Message("rigid-bars.position.caption"))
    following = [j for j in range(len(chain.joints)) if j not in chain.parameters and forms.shift(chain, j)]
    shifts = [stated(f"Δ_{LETTERS[j]}", None, [state.shifts[j] for state in states]) for j in following]
    explain(document, "rigid-bars.position.following", shifts, columns=2)
    document.text("rigid-bars.position.angles")
    angles = []
    for bar in range(len(chain.lengths)):
        drift = forms.drift(chain, bar + 1, bar)
        definition = total(drift) / forms.length(chain, bar) if drift else None
        angles.append(stated(f"θ_{bar + 1}", definition, [state.angles[bar] for state in states]))
    document.formulas(angles, columns=2)


def _name(balance: Balance) -> str:
    return "ΣX" if balance.hinge is None else f"ΣM_{LETTERS[balance.hinge]}"


def _symbol(reaction: RigidReaction) -> str:
    return f"{'M' if reaction.moment else 'R'}_{LETTERS[reaction.joint]}"


def _in_symbols(chain: Chain, hinge: int | None) -> Expr:
    joints = chain.joints
    top = len(chain.lengths)
    if hinge is None:
        return total(Var(f"R_{LETTERS[j]}") for j, joint in enumerate(joints) if joint.lateral)
    parts: list[Expr] = [Var(f"M_{LETTERS[j]}") for j in (hinge, top) if joints[j].rotational]
    for j in range(hinge + 1, top + 1):
        if joints[j].lateral:
            parts.append(Var(f"R_{LETTERS[j]}") * total(forms.length(chain, bar) for bar in range(hinge, j)))
    for j in range(hinge + 1, top + 1):
        if chain.forces[j - 1] and (arm := forms.drift(chain, j, hinge)):
            sign, lever = (-1, total(arm)) if forms.shift(chain, j) else (1, -arm[0])
            parts.append(forms.signed_sum([(sign * chain.forces[j - 1], P * lever)], 10))
    return total(parts)


def _in_numbers(chain: Chain, balance: Balance, figures: int) -> Equation:
    row = balance.row
    size = len(chain.parameters)
    parts: list[Expr] = []
    for i, (elastic, geometric) in enumerate(zip(row[:size], row[size:], strict=False)):
        unknown = Var(f"a_{i + 1}")
        if elastic and geometric:
            parts.append(forms.entry(elastic, geometric, figures) * unknown)
        elif elastic or geometric:
            parts.append(forms.signed_sum([(elastic, unknown), (-geometric, P * unknown)], figures))
    held = [(factor, Var(_symbol(r))) for factor, r in zip(row[2 * size :], reactions(chain), strict=False) if factor]
    return Equation(total(parts + [forms.signed_sum([pair], figures) for pair in held]), ZERO, True)


def write_equilibrium(chain: Chain, figures: int, document: Document) -> None:
    document.text("rigid-bars.static.springs")
    document.formulas(forms.spring_forces(chain), columns=2)
    document.text(f"rigid-bars.static.{'equations' if chain.joints[0].lateral == RIGID else 'equations_sway'}")
    written = balances(chain)
    sources, left = eliminate(chain)
    document.formulas(Equation(Var(_name(b)), Equal([_in_symbols(chain, b.hinge), ZERO])) for b in written)
    document.text("rigid-bars.static.numbers")
    document.system(_in_numbers(chain, balance, figures) for balance in written)
    if sources:
        named = ((math(_symbol(reactions(chain)[place])), math(_name(source))) for place, source in sources)
        steps = [Message("rigid-bars.static.source", name=name, equation=equation) for name, equation in named]
        document.text("rigid-bars.static.eliminate", steps=steps)
        document.system(_in_numbers(chain, balance, figures) for balance in left)


def parameter_names(chain: Chain) -> list[Notation]:
    return [Notation(f"$a_{{{i}}}$\u00a0=\u00a0$Δ_{LETTERS[j]}$") for i, j in enumerate(chain.parameters, 1)]

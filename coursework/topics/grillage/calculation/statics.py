"""The two beams through the focus, worked out once the forces of their crossings are known."""

from collections.abc import Mapping
from typing import NamedTuple

from coursework.calculation.abridging import UnlessZero
from coursework.calculation.branches import Either, Shortened
from coursework.calculation.formulas import Expr, Var, total
from coursework.calculation.work import Step
from coursework.mechanics.grillage.model import SIDES, Crossing, Side
from coursework.mechanics.grillage.span import clamp_hogging, start_reaction
from coursework.topics.grillage.calculation.flexibility import SYMBOLS, Beams, beam_and_node
from coursework.topics.grillage.figures import ENDS
from coursework.topics.grillage.problem import GrillageProblem, index_of
from coursework.topics.grillage.solution import moment_nodes

_SAME_PLACE = 1e-9


class _Force(NamedTuple):
    size: Expr
    down: bool
    s: Var
    t: Var

    def signed(self, term: Expr) -> Expr:
        """Return its term in a sum, with the sign of a downward force."""
        return UnlessZero(term if self.down else -term, self.size)


class BeamStatics(NamedTuple):
    symmetric: bool
    reaction: Step
    clamp: list[Step]
    moments: list[Step]


class Statics(NamedTuple):
    beams: list[BeamStatics]
    deflection: Step
    """Of the focus."""
    deflection_terms: list[list[Expr]]
    """The terms of that deflection by each of the two beams. The report checks that the two sums agree."""


def _forces(beams: Beams, side: Side, beam: int, found: Mapping[Crossing, Expr]) -> list[_Force]:
    grillage = beams.grillage
    axis = SYMBOLS[side].axis
    acting = [(force, True, "P", at) for force, at in beams.forces(side, beam)]
    for node, at in enumerate(grillage.stations(side)):
        acting.append((found[beam_and_node(side, (beam, node))], side == "main", str(node + 1), at))
    length = grillage.family(side).length
    return [
        _Force(size, down, beams.distance(f"{axis}_{mark}", at), beams.distance(f"t_{mark}", length - at))
        for size, down, mark, at in acting
    ]


def _beam(beams: Beams, side: Side, beam: int, found: Mapping[Crossing, Expr], names: Mapping[int, str]) -> BeamStatics:
    """`names` are of the moments that are asked for, by node."""
    grillage = beams.grillage
    work = beams.work
    ends = grillage.family(side).ends
    l = beams.length(side)
    start = ENDS[side][0]
    forces = _forces(beams, side, beam, found)
    uniform = beams.uniform(side, beam)
    spread = [uniform] if uniform else []
    symmetric = grillage.mirrors[side == "main"]
    if symmetric:
        shares = [force.signed(force.size) for force in forces if force.s.value() < force.t.value() - _SAME_PLACE]
        shares += [f.signed(f.size / 2) for f in forces if abs(f.s.value() - f.t.value()) <= _SAME_PLACE]
    else:
        shares = [force.signed(start_reaction(ends, l, force.size, force.t)) for force in forces]
    reaction = Shortened(total([*(q * l / 2 for q in spread), *shares]))
    R = work.let(f"R{start}", f"R_{start}", reaction, "kN", figures=work.figures + 1)
    clamp = []
    moments = []
    stations = grillage.stations(side)
    if ends == "clamped":
        hogging = [*(q * l**2 / 12 for q in spread), *(f.signed(clamp_hogging(l, f.size, f.s, f.t)) for f in forces)]
        moment = Shortened(total(-term for term in hogging))
        clamp = [work.let(f"M{start}", f"M_{start}", moment, "kN*m", figures=work.figures + 1, sign="moment")]
    for node, at in enumerate(stations, 1):
        x = beams.distance(f"{SYMBOLS[side].axis}_{node}", at)
        passed = (-force.signed(force.size * (x - force.s)) for force in forces if force.s.value() < x.value())
        terms = total([*clamp, R * x, *(-(q * x**2 / 2) for q in spread), *passed])
        name = names.get(node, "")
        figures = work.figures - 1
        moments.append(work.let(name, f"M_{node}", terms, "kN*m", figures=figures, size=terms, sign="moment"))
    return BeamStatics(symmetric, R, clamp, moments[: (len(moments) + 1) // 2] if symmetric else moments)


def statics(beams: Beams, problem: GrillageProblem, forces: Mapping[Crossing, Step]) -> Statics:
    grillage = beams.grillage
    work = beams.work
    focus = beams.focus
    symbol = f"f_{{{index_of(grillage, focus)}}}"
    found = {crossing: forces[grillage.image(crossing)] for crossing in grillage.crossings}
    worked = []
    deflection_terms = []
    for side in SIDES:
        beam, node = beam_and_node(side, focus)
        asked = moment_nodes(problem).items()
        worked.append(_beam(beams, side, beam, found, {at: name for name, (owner, at) in asked if owner == side}))
        own = beams.own_deflection(side, focus)
        nodes = range(len(grillage.stations(side)))
        terms = [beams.flexibility(side, beam, node, n) * found[beam_and_node(side, (beam, n))] for n in nodes]
        deflection_terms.append([own, *(term if side == "main" else -term for term in terms)])
    deflections = [total(terms) for terms in deflection_terms]
    # The stiffer beam loses fewer digits, but a student may take either.
    stiffer, other = deflections if work.named["delta"].value() <= work.named["gamma"].value() else deflections[::-1]
    deflection = work.let("f", symbol, Either(stiffer, {"other-beam": other}), "mm", sign="deflection")
    return Statics(worked, deflection, deflection_terms)

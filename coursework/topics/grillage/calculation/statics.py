"""The two beams through the focus, worked out once the forces of their crossings are known."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from coursework.calculation.abridging import UnlessZero
from coursework.calculation.branches import Either, Shortened
from coursework.calculation.formulas import Expr, Var, total
from coursework.calculation.work import Step
from coursework.mechanics.grillage.model import SIDES, Crossing, Side
from coursework.mechanics.grillage.span import Ends, clamp_hogging, start_reaction
from coursework.topics.grillage.calculation.flexibility import Beams
from coursework.topics.grillage.problem import GrillageProblem
from coursework.topics.grillage.problem.layout import beam_and_node, crossing_at, is_symmetric_along
from coursework.topics.grillage.problem.symbols import SYMBOLS, index_of
from coursework.topics.grillage.solution.questions import Section, moment_sections

_SAME_PLACE = 1e-9
"""Distances that differ by no more, in m, are equal."""


class _Force(NamedTuple):
    size: Expr
    down: bool
    """Whether a positive size acts downward."""
    s: Var
    """Its distance from the beam's start."""
    t: Var
    """Its distance from the beam's end."""

    def signed(self, term: Expr) -> Expr:
        """Return its term in a sum, with the sign of a downward force."""
        return UnlessZero(term if self.down else -term, self.size)


class _LoadedBeam(NamedTuple):
    """A beam under its own loads and the forces of its crossings."""

    ends: Ends
    l: Step
    forces: Sequence[_Force]
    q: Step | None

    def reaction(self, symmetric: bool) -> Expr:
        """Return the reaction at the start, positive up."""
        terms = []
        if self.q:
            terms.append(self.q * self.l / 2)
        if symmetric:
            return total(terms + self._half_of_forces())
        for force in self.forces:
            terms.append(force.signed(start_reaction(self.ends, self.l, force.size, force.t)))
        return total(terms)

    def _half_of_forces(self) -> list[Expr]:
        """Return the forces on the first half of the beam, and half of any that is in the middle."""
        on_first_half = []
        in_middle = []
        for force in self.forces:
            s = force.s.value()
            t = force.t.value()
            if s < t - _SAME_PLACE:
                on_first_half.append(force.signed(force.size))
            elif abs(s - t) <= _SAME_PLACE:
                in_middle.append(force.signed(force.size / 2))
        return on_first_half + in_middle

    def clamp_moment(self) -> Expr:
        """Return M at the start of a beam that is clamped at both ends."""
        hogging = []
        if self.q:
            hogging.append(self.q * self.l**2 / 12)
        for force in self.forces:
            hogging.append(force.signed(clamp_hogging(self.l, force.size, force.s, force.t)))
        return total(-term for term in hogging)

    def moment_at(self, x: Var, reaction: Step, clamp: Sequence[Step]) -> Expr:
        """Return M at x, from all that acts on the beam before it."""
        terms = [*clamp, reaction * x]
        if self.q:
            terms.append(-(self.q * x**2 / 2))
        for force in self.forces:
            if force.s.value() < x.value():
                terms.append(-force.signed(force.size * (x - force.s)))
        return total(terms)


class BeamStatics(NamedTuple):
    symmetric: bool
    reaction: Step
    """At the start."""
    clamp: list[Step]
    """The moment at the start, if that is clamped."""
    moments: list[Step]
    """At the crossings; of a symmetric beam, only as far as its middle."""


class Statics(NamedTuple):
    beams: list[BeamStatics]
    """The main beam, and the cross beam."""
    deflection: Step
    """The deflection of the focus."""
    deflection_terms: list[list[Expr]]
    """The terms of that deflection by each of the two beams. The report checks that the two sums agree."""


def statics(beams: Beams, problem: GrillageProblem, distinct_forces: Mapping[Crossing, Step]) -> Statics:
    """Write the reactions, moments and deflection, from X at the crossings that symmetry leaves different."""
    grillage = beams.grillage
    X = {crossing: distinct_forces[grillage.image(crossing)] for crossing in grillage.crossings}
    moment_names = {section: name for name, section in moment_sections(problem).items()}
    worked_beams = []
    deflection_terms = []
    for side in SIDES:
        worked_beams.append(_beam_statics(beams, side, X, moment_names))
        deflection_terms.append(_deflection_terms(beams, side, X))

    by_main, by_cross = (total(terms) for terms in deflection_terms)
    # The stiffer beam loses fewer digits, but a student may take either.
    if beams.work.named["delta"].value() <= beams.work.named["gamma"].value():
        either = Either(by_main, {"other-beam": by_cross})
    else:
        either = Either(by_cross, {"other-beam": by_main})
    symbol = f"f_{{{index_of(grillage, beams.focus)}}}"
    deflection = beams.work.let("f", symbol, either, "mm", sign="deflection")
    return Statics(worked_beams, deflection, deflection_terms)


def _loaded_beam(beams: Beams, side: Side, X: Mapping[Crossing, Expr]) -> _LoadedBeam:
    """Return this family's beam through the focus."""
    family = beams.grillage.family(side)
    beam, _ = beam_and_node(side, beams.focus)

    def force_at(place: float, subscript: str, size: Expr, down: bool) -> _Force:
        s = beams.distance(f"{SYMBOLS[side].axis}_{subscript}", place)
        t = beams.distance(f"t_{subscript}", family.length - place)
        return _Force(size, down, s, t)

    forces = [force_at(place, "P", size, down=True) for size, place in beams.forces(side, beam)]
    for node, place in enumerate(beams.grillage.stations(side)):
        size = X[crossing_at(side, beam, node)]
        forces.append(force_at(place, str(node + 1), size, down=side == "main"))
    return _LoadedBeam(family.ends, beams.length(side), forces, beams.uniform(side, beam))


def _beam_statics(
    beams: Beams, side: Side, X: Mapping[Crossing, Expr], moment_names: Mapping[Section, str]
) -> BeamStatics:
    """Write the reaction and the moments of this family's beam. Moments that are not asked have no names."""
    work = beams.work
    beam = _loaded_beam(beams, side, X)
    start = SYMBOLS[side].start
    symmetric = is_symmetric_along(beams.grillage, side)
    reaction = Shortened(beam.reaction(symmetric))
    R = work.let(f"R{start}", f"R_{start}", reaction, "kN", figures=work.figures + 1)
    clamp = []
    if beam.ends == "clamped":
        moment = Shortened(beam.clamp_moment())
        clamp.append(work.let(f"M{start}", f"M_{start}", moment, "kN*m", figures=work.figures + 1, sign="moment"))
    moments = []
    for node, place in enumerate(beams.grillage.stations(side), 1):
        M = beam.moment_at(beams.distance(f"{SYMBOLS[side].axis}_{node}", place), R, clamp)
        name = moment_names.get(Section(side, node), "")
        moments.append(work.let(name, f"M_{node}", M, "kN*m", figures=work.figures - 1, size=M, sign="moment"))
    if symmetric:
        moments = moments[: (len(moments) + 1) // 2]
    return BeamStatics(symmetric, R, clamp, moments)


def _deflection_terms(beams: Beams, side: Side, X: Mapping[Crossing, Expr]) -> list[Expr]:
    """Return the terms of the focus's deflection: v + Σδ·X by the main beam, or w − Σγ·X by the cross beam."""
    beam, node = beam_and_node(side, beams.focus)
    terms: list[Expr] = [beams.own_deflection(side, beams.focus)]
    for other in range(len(beams.grillage.stations(side))):
        term = beams.flexibility(side, beam, node, other) * X[crossing_at(side, beam, other)]
        terms.append(term if side == "main" else -term)
    return terms

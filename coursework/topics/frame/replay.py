"""The hand method redone from a student's own ratios, coefficients and root."""

import math
from collections.abc import Sequence

from coursework.mechanics.stability import counting
from coursework.mechanics.stability.equation import SHAPES, StabilityEquation, Term
from coursework.mechanics.stability.functions import own_root
from coursework.topics.frame.analysis import MAX_ASKED_ORDER, TRIAL, Analysis, analyse, typed_root
from coursework.topics.frame.problem import Frame, Mistake, Problem
from coursework.topics.frame.typed import TypedEquation, coefficient_name
from coursework.topics.protocol import Method
from coursework.topics.working import Working


def estimate(problem: Problem, method: Method) -> dict[str, float]:
    redo(problem, working := Working())
    return working.found


def redo(problem: Problem, working: Working) -> None:
    if isinstance(problem, TypedEquation):
        finish_typed(problem, working.step("nu_cr", typed_root(problem)), working)
        return
    analysis = analyse(problem)
    ratios = _ratios(analysis, problem.mistake, working)
    equation = _coefficients(analysis, problem.mistake, ratios, working)
    finish(analysis, ratios, working.step("nu_cr", _root(problem, equation, ratios, working.way)), working)


def _ratios(analysis: Analysis, mistake: Mistake, working: Working) -> list[float]:
    ratios = list(analysis.ratios)
    for index in analysis.asked:
        ratio = {"same-nu": 1.0, "no-square-root": ratios[index] ** 2}.get(mistake, ratios[index])
        ratios[index] = working.step(f"k{index + 1}", ratio)
    return ratios


def mistaken(analysis: Analysis, mistake: Mistake) -> list[Term]:
    """The terms as a student with this mistake writes them."""
    terms, members = list(analysis.equation.terms), analysis.structure.members
    if mistake == "phi-for-eta":
        return [t._replace(function={"eta1": "phi1", "eta2": "phi4"}.get(t.function, t.function)) for t in terms]
    if mistake == "leaning-omitted":
        return [term for term in terms if term.function != "square"]
    if mistake == "hinged-as-clamped":
        beams = {k for k, member in enumerate(members) if member.hinges == 1 and not analysis.freedoms.chords[k].any()}
        return [t._replace(factor=t.factor * 4 / 3) if t.member in beams and not t.function else t for t in terms]
    return terms


def _coefficients(analysis: Analysis, mistake: Mistake, ratios: list[float], working: Working) -> StabilityEquation:
    """What a student's r_ik differs by at the trial ν is taken to be a wrong constant, and goes into their equation."""
    terms = [t if t.member is None else t._replace(ratio=ratios[t.member]) for t in mistaken(analysis, mistake)]
    order = analysis.equation.order
    for place, parts in StabilityEquation(order, tuple(terms)).coefficients().items():
        if order <= MAX_ASKED_ORDER:
            value = sum(_from_table(part, TRIAL) if working.way == "table" else part.at(TRIAL) for part in parts)
            if error := working.step(coefficient_name(*place), value) - value:
                terms.append(Term(*place, error))
    return StabilityEquation(order, tuple(terms))


def _from_table(term: Term, nu: float) -> float:
    return term.factor * SHAPES[term.function](round(term.ratio * nu, 2))


def _root(frame: Frame, equation: StabilityEquation, ratios: list[float], way: str) -> float:
    analysis = analyse(frame)
    if frame.mistake == "higher-root":
        return analysis.nu_at(counting.critical_load(analysis.structure, 2))
    members = analysis.structure.members
    limit = min(own_root(members[k].hinges) / ratios[k] for k in analysis.compressed if ratios[k] > 0)
    root = equation.first_loss(limit, 1e-7)
    return round(root, 2) if way == "table" else root


def finish(analysis: Analysis, ratios: Sequence[float], nu: float, working: Working) -> None:
    working.step("P_cr", analysis.load_at(nu))
    for index in analysis.asked:
        mu = math.pi / (ratios[index] * nu)
        working.step(f"mu{index + 1}", mu)
        working.step(f"l0_{index + 1}", mu * analysis.structure.length(analysis.structure.members[index]))


def finish_typed(problem: TypedEquation, nu: float, working: Working) -> None:
    for number, ratio in enumerate(problem.ratios, 1):
        working.step(f"nu{number}", ratio * nu)
    if problem.bar:
        length, rigidity, compression = problem.bar
        working.step("P_cr", nu**2 * rigidity / length**2 / compression)

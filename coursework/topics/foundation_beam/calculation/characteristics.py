"""Step 1: the rigidity EI, the foundation's stiffness k0, and the characteristic α (Korobko, §1)."""

from typing import NamedTuple

from coursework.calculation.formulas import DATA_FIGURES, Root, given, total
from coursework.calculation.work import Step, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.beams.model import Segment
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.foundation_beam.solution import alpha_symbol


class Stiffness(NamedTuple):
    """The steps that describe one part of the beam. With no foundation it has no k0 and no α."""

    EI: Step
    k0: Step | None
    alpha: Step | None


class Characteristics(NamedTuple):
    """The steps for each different EI, k0 and α of a beam, by their values."""

    rigidities: dict[float, Step]
    foundations: dict[float, Step]
    alphas: dict[tuple[float, float], Step]
    """By EI and k0."""
    reduced_length: Step | None
    """αl. None with no foundation."""

    @property
    def data(self) -> list[Step]:
        return [*self.rigidities.values(), *self.foundations.values()]

    def of_part(self, part: Segment) -> Stiffness:
        return Stiffness(self.rigidities[part.EI], self.foundations.get(part.k0), self.alphas.get((part.EI, part.k0)))


def find_characteristics(work: Work, problem: BeamProblem) -> Characteristics:
    rigidities = _rigidities(work, problem)
    foundations = _foundations(work, problem)
    if not problem.beam.alpha_l:
        return Characteristics(rigidities, foundations, {}, None)

    alphas = {}
    for (EI, k0), name in problem.alphas.items():
        # The coefficient of the beam's equation (1.2).
        alpha = Root(foundations[k0] / (4 * rigidities[EI]), 4)
        alphas[EI, k0] = work.let(name, alpha_symbol(name), alpha, "1/m")

    length_symbol = "l" if len(problem.parts) == 1 else ""
    founded = [part for part in problem.parts if part.k0]
    lengths = [alphas[part.EI, part.k0] * given(length_symbol, part.end - part.start) for part in founded]
    decimals = work.figures + 1 - magnitude(problem.beam.alpha_l / problem.beam.length)
    reduced_length = work.let("alpha_l", "αl", total(lengths), decimals=decimals)
    return Characteristics(rigidities, foundations, alphas, reduced_length)


def _rigidities(work: Work, problem: BeamProblem) -> dict[float, Step]:
    names = _names("EI", [part.EI for part in problem.parts])
    if problem.E is not None and problem.I is not None and list(names) == [problem.beam.EI]:
        E = work.given("E", "E", problem.E, "kPa")
        I = work.given("I", "I", problem.I, "m^4")
        return {problem.beam.EI: work.let("EI", "EI", E * I, "kN*m^2", figures=DATA_FIGURES)}
    return {EI: work.given(name, "EI", EI, "kN*m^2") for EI, name in names.items()}


def _foundations(work: Work, problem: BeamProblem) -> dict[float, Step]:
    steps = {}
    for k0, name in _names("k0", [part.k0 for part in problem.parts if part.k0]).items():
        ground = problem.soils.get(k0)
        if ground:
            k = work.given(name.replace("k0", "soil"), "k", ground.soil.k, "kN/m^3")
            steps[k0] = work.let(name, "k_0", k * given("b", ground.width), "kN/m^2", figures=DATA_FIGURES)  # (1.1)
        else:
            steps[k0] = work.given(name, "k_0", k0, "kN/m^2")
    return steps


def _names(stem: str, values: list[float]) -> dict[float, str]:
    """Return a step's name for each different value: `EI` if there is one, and `EI_1`, `EI_2` if there are several."""
    different = list(dict.fromkeys(values))
    if len(different) == 1:
        return {different[0]: stem}
    return {value: f"{stem}_{number}" for number, value in enumerate(different, 1)}

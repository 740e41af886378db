"""A beam on an elastic foundation by hand: its characteristic, and then initial parameters or finite differences."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from coursework.calculation.branches import computed_all
from coursework.calculation.digits import with_fewest_digits
from coursework.calculation.formulas import DATA_FIGURES, Root, given, total
from coursework.calculation.work import LEAST_FIGURES, Step, Ways, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.beams.grid import grid_for
from coursework.mechanics.beams.initial_parameters import ExactSolution, solve
from coursework.mechanics.beams.model import Beam
from coursework.topics.foundation_beam.calculation.contact import find_edges, resting
from coursework.topics.foundation_beam.calculation.parameters import Parameters, by_initial_parameters
from coursework.topics.foundation_beam.calculation.strength import find_strength
from coursework.topics.foundation_beam.calculation.term_tables import Layout
from coursework.topics.foundation_beam.calculation.terms import WAYS, Stiffness
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.foundation_beam.solution import GRID, solution_of, step_of
from coursework.topics.foundation_beam.solution import solve as answered
from coursework.topics.protocol import BOTH, ON_GRID, Method, Sign
from coursework.topics.shared.beams.answers import ANSWER_SIGNS, questions
from coursework.topics.shared.beams.diagrams import table_places

_UNWORKED_FIGURES = 6
"""Of α, where nothing is worked from it."""


class Characteristics(NamedTuple):
    rigidity: list[Step]
    """EI, where it is worked out from E and I."""
    grounds: list[Step]
    """k0 of each soil."""
    alphas: dict[tuple[float, float], Step]
    reduced: Step | None
    """αl. None with no foundation."""
    data: dict[tuple[str, float], Step]
    """The steps for EI and k0, by symbol and value."""


class Worked(NamedTuple):
    work: Work
    exact: ExactSolution
    """Of the beam on its contact zones as they are printed."""
    characteristics: Characteristics
    parameters: Parameters | None


def _characteristics(work: Work, problem: BeamProblem) -> Characteristics:
    beam, parts, data = problem.beam, problem.parts, dict[tuple[str, float], Step]()
    rigidity, grounds, alphas = [], [], {}
    if problem.E is not None and problem.I is not None and all(part.EI == beam.EI for part in parts):
        E, I = work.given("E", "E", problem.E, "kPa"), work.given("I", "I", problem.I, "m^4")
        rigidity = [data.setdefault(("EI", beam.EI), work.let("EI", "EI", E * I, "kN*m^2", figures=DATA_FIGURES))]
    for symbol, name, unit, values in (
        ("EI", "EI", "kN*m^2", list(dict.fromkeys(part.EI for part in parts))),
        ("k_0", "k0", "kN/m^2", list(dict.fromkeys(part.k0 for part in parts if part.k0))),
    ):
        for number, value in enumerate(values, 1):
            index = f"_{number}" if len(values) > 1 else ""
            if symbol == "k_0" and (ground := problem.soils.get(value)):
                k, b = work.given(f"soil{index}", "k", ground.soil.k, "kN/m^3"), given("b", ground.width)
                grounds.append(work.let(name + index, symbol, k * b, unit, figures=DATA_FIGURES))
            data.setdefault((symbol, value), work.given(name + index, symbol, value, unit))
    if not beam.alpha_l:
        return Characteristics(rigidity, grounds, {}, None, data)
    for (EI, k0), name in problem.alphas.items():
        symbol = "α" if name == "alpha" else f"α_{{{name.removeprefix('alpha')}}}"
        alphas[EI, k0] = work.let(name, symbol, Root(data["k_0", k0] / (4 * data["EI", EI]), 4), "1/m")
    lengths = [alphas[p.EI, p.k0] * given("l" if len(parts) == 1 else "", p.end - p.start) for p in parts if p.k0]
    decimals = work.figures + 1 - magnitude(beam.alpha_l / beam.length)
    reduced = work.let("alpha_l", "αl", total(lengths), decimals=decimals)
    return Characteristics(rigidity, grounds, alphas, reduced, data)


def _stiffnesses(found: Characteristics, beam: Beam) -> list[Stiffness]:
    return [
        Stiffness(found.data["EI", part.EI], found.data.get(("k_0", part.k0)), found.alphas.get((part.EI, part.k0)))
        for part in beam.parts
    ]


def _layout(beam: Beam, sections: Sequence[float], edges: Iterable[float] = ()) -> Layout:
    answers = {(asked.quantity, asked.x, asked.side): asked.name for asked in questions(beam, sections)}
    handed_on = {*edges, *(part.start for part in beam.parts[1:])}
    return Layout(sorted({*sections, *handed_on}), answers, {x: n for n, x in enumerate(sections)}, handed_on)


def calculate(problem: BeamProblem, method: Method, work: Work) -> None:
    found = _characteristics(work, problem)
    if method.name != GRID:
        _by_parameters(work, problem, found)
    if method.name in (GRID, BOTH) and not problem.tensionless:
        from coursework.topics.foundation_beam.calculation.five_point import by_five_points, is_plain

        if is_plain(grid := grid_for(problem.beam, step_of(problem, method))):
            suffix = ON_GRID if method.name == BOTH else ""
            by_five_points(work, grid, problem.sections, _stiffnesses(found, problem.beam)[0], suffix)
    if any(problem.checks):
        find_strength(work, problem, solution_of(problem, Method() if method.name == BOTH else method))
    if method.name == BOTH:
        _from_grid_solver(work, problem, method, found)


def _from_grid_solver(work: Work, problem: BeamProblem, method: Method, found: Characteristics) -> None:
    """The grid's answers that have no working. A replay that said nothing of them would fit a sheet worse than the key does."""
    answers = [a for a in answered(problem, method).answers if a.name.endswith(ON_GRID) and a.name not in work.named]
    values = [answer.value for answer in answers]
    for answer, expr in zip(answers, computed_all(lambda *_: values, len(values), *found.data.values()), strict=True):
        work.let(answer.name, answer.symbol, expr, answer.unit, sign=ANSWER_SIGNS.get(answer.group, Sign()).convention)


def _by_parameters(work: Work, problem: BeamProblem, found: Characteristics) -> None:
    beam, edges = resting(work, problem)
    work.ways = Ways(*(tuple(f"{way} restarted" for way in ways) for ways in WAYS))
    layout = _layout(beam, problem.sections, edges.values())
    parameters = by_initial_parameters(work, beam, _stiffnesses(found, beam), layout)
    if parameters and edges:
        find_edges(work, problem, edges, parameters)


def for_report(problem: BeamProblem) -> Worked:
    """With the tables' rows between the sections too."""
    beam = resting(Work(printing=True), problem)[0]
    # The terms grow like e^ξ and cancel, which costs a digit for each three of αl.
    exact, least = solve(beam), LEAST_FIGURES + int(beam.alpha_l / 3)
    layout = _layout(beam, problem.sections)._replace(places=table_places(beam, problem.sections), exact=exact)

    def worked(work: Work) -> Worked:
        found, guard = _characteristics(work, problem), 2 if work.figures == least else 3
        parameters = by_initial_parameters(work, beam, _stiffnesses(found, beam), layout._replace(guard=guard))
        return Worked(work, exact, found, parameters)

    if (found := with_fewest_digits(worked, (), least)) and found.parameters:
        return found
    work = Work(printing=True, figures=_UNWORKED_FIGURES)
    return Worked(work, exact, _characteristics(work, problem), None)

"""The exact answers, and the analysis that they, the calculation and the figures start from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from coursework.common.errors import InputError, Message, located
from coursework.mechanics.stability import counting, finite_elements, least_root
from coursework.mechanics.stability.axial_forces import AxialForces, axial_forces
from coursework.mechanics.stability.displacement_method import stability_equation, with_end_hinges
from coursework.mechanics.stability.equation import StabilityEquation, collected
from coursework.mechanics.stability.freedoms import Freedoms, find_freedoms
from coursework.mechanics.stability.functions import own_root
from coursework.mechanics.stability.structure import Structure
from coursework.topics.frame.problem import Frame, Problem
from coursework.topics.frame.problem.typed import TypedEquation, coefficient_name
from coursework.topics.protocol import Answer, Inspection, Method, Result, Stage

RATIOS, COEFFICIENTS, ROOT, LOADS = range(4)
STAGES = (
    Stage(Message("frame.stage.ratios"), "wrong-parameter"),
    Stage(Message("frame.stage.coefficients"), "wrong-coefficients"),
    Stage(Message("frame.stage.root"), "wrong-root"),
    Stage(Message("frame.stage.loads")),
)
TRIAL = 2.0
"""The ν at which the sheet asks for the coefficients. No function has a pole below π."""
MAX_ASKED_ORDER = 5
MAX_ASKED_MEMBERS = 8


@dataclass(frozen=True)
class Analysis:
    structure: Structure
    """With its axial forces, and a hinge at every end that carries no moment."""
    axial: AxialForces
    base: int
    """The compressed member with the greatest ν."""
    ratios: tuple[float, ...]
    """Each member's ν over that of the base; negative in tension."""

    @cached_property
    def freedoms(self) -> Freedoms:
        return find_freedoms(self.structure)

    @cached_property
    def equation(self) -> StabilityEquation:
        return stability_equation(self.structure, self.freedoms, self.ratios)

    @cached_property
    def load(self) -> float:
        return counting.critical_load(self.structure)

    @property
    def compressed(self) -> list[int]:
        return [index for index, ratio in enumerate(self.ratios) if ratio > 0]

    @property
    def asked(self) -> list[int]:
        """The members that the sheet asks about: of many, those with the greatest ν."""
        return sorted(sorted(self.compressed, key=lambda index: -self.ratios[index])[:MAX_ASKED_MEMBERS])

    def is_at_bound(self, within: float) -> bool:
        """Whether a member buckles between still joints as soon as the frame does."""
        return self.load > counting.upper_bound(self.structure) * (1 - within)

    def nu_at(self, load: float) -> float:
        return self.structure.nu(self.structure.members[self.base], load)

    def load_at(self, nu: float) -> float:
        return (nu / self.nu_at(1.0)) ** 2

    def root_of(self, equation: StabilityEquation, ratios: Sequence[float]) -> float:
        """Of its own equation or a student's. No member can pass the ν at which it buckles between still joints."""
        limit = min(own_root(self.structure.members[k].hinges) / ratios[k] for k in self.compressed if ratios[k] > 0)
        return equation.first_loss(limit, 1e-7)


def analyse(frame: Frame) -> Analysis:
    return _analyse(frame.structure, frame.forces)


@lru_cache(maxsize=64)
def _analyse(given: Structure, forces: tuple[tuple[int, float], ...]) -> Analysis:
    structure = with_end_hinges(given)
    with located("supports"):
        axial = axial_forces(structure, dict(forces))
    if forces:
        members = (replace(m, compression=N) for m, N in zip(structure.members, axial.compressions, strict=True))
        structure = Structure(structure.nodes, tuple(members))
    parameters = [structure.nu(member, 1.0) for member in structure.members]
    if max(parameters) <= 0:
        raise InputError("frame.error.no_compression").at("forces")
    base = next(index for index, nu in enumerate(parameters) if nu >= max(parameters) * (1 - 1e-10))
    return Analysis(structure, axial, base, tuple(float(f"{nu / parameters[base]:.11g}") for nu in parameters))


@lru_cache(maxsize=16)
def typed_root(problem: TypedEquation) -> float:
    root = least_root.least_root(problem.equation)
    if root is None:
        raise InputError("frame.error.no_root", limit=least_root.reach(problem.equation)).at("coefficients")
    return root


def check(problem: Problem) -> None:
    if isinstance(problem, Frame):
        analyse(problem)
    else:
        typed_root(problem)


def coefficient_symbol(row: int, column: int) -> str:
    return f"r_{{{coefficient_name(row, column)[1:].replace('_', ',')}}}"


def coefficient_unit(analysis: Analysis, row: int, column: int) -> str:
    return ("kN*m", "kN", "kN/m")[sum(k >= len(analysis.freedoms.turns) for k in (row, column))]


def _answer(name: str, value: float, unit: str, symbol: str, kind: str, stage: int, **gaps: object) -> Answer:
    return Answer(name, value, unit, abs(value), symbol, Message(f"frame.meaning.{kind}", **gaps), kind, stage)


def _coefficients(analysis: Analysis) -> list[Answer]:
    """A coefficient that passes through zero is judged on the scale of its terms."""
    answers = []
    for place, terms in analysis.equation.coefficients().items() if analysis.equation.order <= MAX_ASKED_ORDER else ():
        name = coefficient_name(*place)
        unit = coefficient_unit(analysis, *place)
        if terms := collected(terms):
            value = sum(term.at(TRIAL) for term in terms)
            peak = max(abs(value), *(abs(term.at(nu)) for term in terms for nu in (0, TRIAL)))
            meaning = Message("frame.meaning.r", row=place[0] + 1, column=place[1] + 1, nu=TRIAL)
            answers.append(Answer(name, value, unit, peak, coefficient_symbol(*place), meaning, unit, COEFFICIENTS))
    return answers


def _frame_answers(analysis: Analysis, nu: float) -> tuple[Answer, ...]:
    structure = analysis.structure
    ratios = {index + 1: analysis.ratios[index] for index in analysis.asked}
    mus = {n: math.pi / (ratio * nu) for n, ratio in ratios.items()}
    lengths = {n: mu * structure.length(structure.members[n - 1]) for n, mu in mus.items()}
    return (
        *(_answer(f"k{n}", k, "", f"k_{{{n}}}", "k", RATIOS, number=n) for n, k in ratios.items() if k != 1),
        *_coefficients(analysis),
        _answer("nu_cr", nu, "", "ν_{cr}", "nu_cr", ROOT),
        _answer("P_cr", analysis.load_at(nu), "kN", "P_{cr}", "P_cr", LOADS),
        *(_answer(f"mu{n}", mu, "", f"μ_{{{n}}}", "mu", LOADS, number=n) for n, mu in mus.items()),
        *(_answer(f"l0_{n}", l0, "m", f"l_{{0,{n}}}", "l0", LOADS, number=n) for n, l0 in lengths.items()),
    )


def _typed_answers(problem: TypedEquation) -> tuple[Answer, ...]:
    nu = typed_root(problem)
    answers = [_answer("nu_cr", nu, "", "ν_{cr}", "nu_cr", ROOT)]
    for n, ratio in enumerate(problem.ratios, 1):
        answers.append(_answer(f"nu{n}", ratio * nu, "", f"ν_{{{n}}}", "nu", LOADS, number=str(n)))
    if problem.bar:
        length, rigidity, compression = problem.bar
        answers.append(_answer("P_cr", nu**2 * rigidity / length**2 / compression, "kN", "P_{cr}", "P_cr", LOADS))
    return tuple(answers)


def members_at(frame: Frame, load: float) -> list[dict[str, float]]:
    structure = analyse(frame).structure
    found = []
    for member in structure.members:
        nu = structure.nu(member, load)
        lengths = {"mu": math.pi / nu, "l0": math.pi / nu * structure.length(member)} if nu > 0 else {}
        found.append({"N": member.compression * load, "nu": nu, **lengths})
    return found


def solve(problem: Problem, method: Method) -> Result:
    if isinstance(problem, TypedEquation):
        if method.name == "finite-elements":
            raise InputError("frame.error.no_members").at("method")
        return Result(_typed_answers(problem), {"coefficients": problem.equation.at(typed_root(problem))})
    analysis = analyse(problem)
    names = problem.names
    load = finite_elements.critical_load(analysis.structure) if method.name == "finite-elements" else analysis.load
    pairs = zip(analysis.structure.members, members_at(problem, load), strict=True)
    members = [{"from": names[member.start], "to": names[member.end], **values} for member, values in pairs]
    return Result(_frame_answers(analysis, analysis.nu_at(load)), {"members": members, "modes": modes_at(analysis)})


def estimate(problem: Problem, method: Method) -> dict[str, float]:
    if isinstance(problem, TypedEquation):
        return {answer.name: answer.value for answer in _typed_answers(problem)}
    analysis = analyse(problem)
    return {a.name: a.value for a in _frame_answers(analysis, analysis.root_of(analysis.equation, analysis.ratios))}


def modes_at(analysis: Analysis) -> int:
    """How many modes share the least critical load."""
    return counting.count_below(analysis.structure, analysis.load * (1 + 1e-6))


def inspect(problem: Problem) -> Inspection:
    if isinstance(problem, TypedEquation):
        return Inspection()
    analysis = analyse(problem)
    odd = {"bent": analysis.axial.bent, "held-member": analysis.is_at_bound(1e-7)}
    figures = (("ν_{cr}", analysis.nu_at(analysis.load)), ("n", float(analysis.freedoms.count)))
    return Inspection(tuple(Message(f"frame.flag.{name}") for name in odd if odd[name]), figures)

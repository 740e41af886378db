"""What the answer sheet asks for."""

import math
from typing import Any

from coursework.common.errors import InputError, Message
from coursework.mechanics.stability import counting, finite_elements
from coursework.mechanics.stability.equation import collected
from coursework.topics.frame.analysis import MAX_ASKED_ORDER, TRIAL, Analysis, analyse, typed_root
from coursework.topics.frame.problem import Frame, Problem
from coursework.topics.frame.replay import estimate, finish, finish_typed
from coursework.topics.frame.typed import TypedEquation, coefficient_name
from coursework.topics.protocol import Answer, Inspection, Method, Result
from coursework.topics.working import Working

RATIOS, COEFFICIENTS, ROOT, LOADS = range(4)
"""The stages of the work."""


def coefficient_symbol(row: int, column: int) -> str:
    return f"r_{{{coefficient_name(row, column)[1:].replace('_', ',')}}}"


def coefficient_unit(analysis: Analysis, row: int, column: int) -> str:
    return ("kN*m", "kN", "kN/m")[sum(k >= len(analysis.freedoms.turns) for k in (row, column))]


def _answer(name: str, value: float, unit: str, symbol: str, kind: str, stage: int, **gaps: Any) -> Answer:
    return Answer(name, value, unit, abs(value), symbol, Message(f"frame.meaning.{kind}", **gaps), kind, stage)


def _coefficients(analysis: Analysis, values: dict[str, float]) -> list[Answer]:
    """A coefficient that passes through zero is judged on the scale of its terms."""
    answers = []
    for place, terms in analysis.equation.coefficients().items() if analysis.equation.order <= MAX_ASKED_ORDER else ():
        name, unit = coefficient_name(*place), coefficient_unit(analysis, *place)
        if terms := collected(terms):
            value = values.get(name, sum(term.at(TRIAL) for term in terms))
            peak = max(abs(value), *(abs(term.at(nu)) for term in terms for nu in (0, TRIAL)))
            meaning = Message("frame.meaning.r", row=place[0] + 1, column=place[1] + 1, nu=TRIAL)
            answers.append(Answer(name, value, unit, peak, coefficient_symbol(*place), meaning, unit, COEFFICIENTS))
    return answers


def _frame_answers(frame: Frame, values: dict[str, float]) -> list[Answer]:
    analysis = analyse(frame)
    numbers = [index + 1 for index in analysis.asked]
    ratios = {n: values.get(f"k{n}", analysis.ratios[n - 1]) for n in numbers if analysis.ratios[n - 1] != 1}
    return [
        *(_answer(f"k{n}", ratio, "", f"k_{{{n}}}", "k", RATIOS, number=n) for n, ratio in ratios.items()),
        *_coefficients(analysis, values),
        _answer("nu_cr", values["nu_cr"], "", "ν_{cr}", "nu_cr", ROOT),
        _answer("P_cr", values["P_cr"], "kN", "P_{cr}", "P_cr", LOADS),
        *(_answer(f"mu{n}", values[f"mu{n}"], "", f"μ_{{{n}}}", "mu", LOADS, number=n) for n in numbers),
        *(_answer(f"l0_{n}", values[f"l0_{n}"], "m", f"l_{{0,{n}}}", "l0", LOADS, number=n) for n in numbers),
    ]


def _solve_typed(problem: TypedEquation, method: Method) -> Result:
    if method.name == "finite-elements":
        raise InputError("frame.error.no_members").at("method")
    finish_typed(problem, nu := typed_root(problem), working := Working())
    answers = [_answer("nu_cr", nu, "", "ν_{cr}", "nu_cr", ROOT)]
    for name, value in working.found.items():
        if name == "P_cr":
            answers.append(_answer(name, value, "kN", "P_{cr}", name, LOADS))
        else:
            answers.append(_answer(name, value, "", f"ν_{{{name[2:]}}}", "nu", LOADS, number=name[2:]))
    return Result(tuple(answers), {"coefficients": problem.equation.at(nu)})


def _members(frame: Frame, load: float) -> list[dict[str, Any]]:
    structure, found = analyse(frame).structure, list[dict[str, Any]]()
    for member in structure.members:
        nu, ends = structure.nu(member, load), {"from": frame.names[member.start], "to": frame.names[member.end]}
        lengths = {"mu": math.pi / nu, "l0": math.pi / nu * structure.length(member)} if nu > 0 else {}
        found.append({**ends, "N": member.compression * load, "nu": nu, **lengths})
    return found


def solve(problem: Problem, method: Method) -> Result:
    if isinstance(problem, TypedEquation):
        return _solve_typed(problem, method)
    if problem.mistake:
        return Result(tuple(_frame_answers(problem, estimate(problem, method))))
    analysis = analyse(problem)
    load = finite_elements.critical_load(analysis.structure) if method.name == "finite-elements" else analysis.load
    nu, working = analysis.nu_at(load), Working()
    finish(analysis, analysis.ratios, working.step("nu_cr", nu), working)
    details = {"members": _members(problem, load), "modes": modes_at(analysis)}
    return Result(tuple(_frame_answers(problem, working.found)), details)


def modes_at(analysis: Analysis) -> int:
    """How many modes share the least critical load."""
    return counting.count_below(analysis.structure, analysis.load * (1 + 1e-6))


def inspect(problem: Problem) -> Inspection:
    if isinstance(problem, TypedEquation):
        return Inspection()
    analysis = analyse(problem)
    odd = {
        "bent": analysis.axial.bent,
        "held-member": analysis.load > counting.upper_bound(analysis.structure) * (1 - 1e-7),
    }
    figures = (("ν_{cr}", analysis.nu_at(analysis.load)), ("n", float(analysis.freedoms.count)))
    return Inspection(tuple(Message(f"frame.flag.{name}") for name in odd if odd[name]), figures)

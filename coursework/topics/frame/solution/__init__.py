"""The exact answers for a frame, or for an equation that was typed in."""

import math
from functools import lru_cache

from coursework.common.errors import InputError, Message
from coursework.mechanics.stability import finite_elements, least_root
from coursework.mechanics.stability.equation import collected
from coursework.topics.frame.problem import Frame, Problem, TypedEquation, coefficient_name
from coursework.topics.frame.solution.analysis import Analysis, analyse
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
"""With more unknowns, the sheet asks for no coefficients."""
_UNIT_BY_SWAYS = {0: "kN*m", 1: "kN", 2: "kN/m"}


@lru_cache(maxsize=16)
def typed_root(problem: TypedEquation) -> float:
    """Return the least root ν of a typed equation."""
    root = least_root.least_root(problem.equation)
    if root is None:
        limit = least_root.reach(problem.equation)
        raise InputError("frame.error.no_root", limit=limit).at("coefficients")
    return root


def check(problem: Problem) -> None:
    """Refuse a mechanism, a frame with nothing in compression, or an equation with no root."""
    if isinstance(problem, Frame):
        analyse(problem)
    else:
        typed_root(problem)


def coefficient_symbol(row: int, column: int) -> str:
    """Return `r_{12}` for row 0 and column 1, or a symbol like `r_{1,10}` past the ninth unknown."""
    indices = coefficient_name(row, column).removeprefix("r").replace("_", ",")
    return f"r_{{{indices}}}"


def coefficient_unit(analysis: Analysis, row: int, column: int) -> str:
    return _UNIT_BY_SWAYS[analysis.count_sways(row, column)]


def _answer(name: str, value: float, unit: str, symbol: str, kind: str, stage: int, **gaps: object) -> Answer:
    """Return an answer that is its own scale. `kind` is its group, and names its meaning."""
    meaning = Message(f"frame.meaning.{kind}", **gaps)
    return Answer(name, value, unit, abs(value), symbol, meaning, kind, stage)


def _root_answer(nu: float) -> Answer:
    return _answer("nu_cr", nu, "", "ν_{cr}", "nu_cr", ROOT)


def _load_answer(load: float) -> Answer:
    return _answer("P_cr", load, "kN", "P_{cr}", "P_cr", LOADS)


def _ratio_answers(analysis: Analysis) -> list[Answer]:
    answers = []
    for index in analysis.asked:
        n = index + 1
        k = analysis.ratios[index]
        if k != 1:
            answers.append(_answer(f"k{n}", k, "", f"k_{{{n}}}", "k", RATIOS, number=n))
    return answers


def _coefficient_answers(analysis: Analysis) -> list[Answer]:
    """Return the coefficients at the trial ν, except those whose terms cancel."""
    if analysis.equation.order > MAX_ASKED_ORDER:
        return []
    answers = []
    for (row, column), by_member in analysis.equation.coefficients().items():
        terms = collected(by_member)
        if not terms:
            continue
        value = sum(term.at(TRIAL) for term in terms)
        # A coefficient that passes through zero is judged on the scale of its terms.
        peak = abs(value)
        for term in terms:
            peak = max(peak, abs(term.at(0)), abs(term.at(TRIAL)))
        name = coefficient_name(row, column)
        unit = coefficient_unit(analysis, row, column)
        symbol = coefficient_symbol(row, column)
        meaning = Message("frame.meaning.r", row=row + 1, column=column + 1, nu=TRIAL)
        answers.append(Answer(name, value, unit, peak, symbol, meaning, group=unit, stage=COEFFICIENTS))
    return answers


def _length_answers(analysis: Analysis, nu: float) -> list[Answer]:
    """Return the effective length factors at this base ν, and then the effective lengths."""
    structure = analysis.structure
    factors = []
    lengths = []
    for index in analysis.asked:
        n = index + 1
        mu = math.pi / (analysis.ratios[index] * nu)
        l0 = mu * structure.length(structure.members[index])
        factors.append(_answer(f"mu{n}", mu, "", f"μ_{{{n}}}", "mu", LOADS, number=n))
        lengths.append(_answer(f"l0_{n}", l0, "m", f"l_{{0,{n}}}", "l0", LOADS, number=n))
    return factors + lengths


def _frame_answers(analysis: Analysis, nu: float) -> tuple[Answer, ...]:
    return (
        *_ratio_answers(analysis),
        *_coefficient_answers(analysis),
        _root_answer(nu),
        _load_answer(analysis.load_at(nu)),
        *_length_answers(analysis, nu),
    )


def _typed_answers(problem: TypedEquation) -> tuple[Answer, ...]:
    nu = typed_root(problem)
    answers = [_root_answer(nu)]
    for n, ratio in enumerate(problem.ratios, 1):
        answers.append(_answer(f"nu{n}", ratio * nu, "", f"ν_{{{n}}}", "nu", LOADS, number=str(n)))
    if problem.bar:
        length, EI, compression = problem.bar
        answers.append(_load_answer(nu**2 * EI / length**2 / compression))
    return tuple(answers)


def members_at(frame: Frame, load: float) -> list[dict[str, float]]:
    """Return each member's `N` in kN and `nu` under this load; in compression, `mu` and `l0` in m too."""
    structure = analyse(frame).structure
    members = []
    for member in structure.members:
        nu = structure.nu(member, load)
        values = {"N": member.compression * load, "nu": nu}
        if nu > 0:
            mu = math.pi / nu
            values |= {"mu": mu, "l0": mu * structure.length(member)}
        members.append(values)
    return members


def solve(problem: Problem, method: Method) -> Result:
    if isinstance(problem, TypedEquation):
        return _solve_typed(problem, method)
    analysis = analyse(problem)
    if method.name == "finite-elements":
        load = finite_elements.critical_load(analysis.structure)
    else:
        load = analysis.load
    members = []
    for member, values in zip(analysis.structure.members, members_at(problem, load), strict=True):
        ends = {"from": problem.names[member.start], "to": problem.names[member.end]}
        members.append({**ends, **values})
    answers = _frame_answers(analysis, analysis.nu_at(load))
    return Result(answers, {"members": members, "modes": analysis.count_modes()})


def _solve_typed(problem: TypedEquation, method: Method) -> Result:
    if method.name == "finite-elements":
        raise InputError("frame.error.no_members").at("method")
    coefficients = problem.equation.at(typed_root(problem))
    return Result(_typed_answers(problem), {"coefficients": coefficients})


def estimate(problem: Problem, method: Method) -> dict[str, float]:
    """Return the answers' values alone. A frame's root comes from its equation, with no counting."""
    if isinstance(problem, TypedEquation):
        answers = _typed_answers(problem)
    else:
        analysis = analyse(problem)
        answers = _frame_answers(analysis, analysis.root_of(analysis.equation, analysis.ratios))
    return {answer.name: answer.value for answer in answers}


def inspect(problem: Problem) -> Inspection:
    if isinstance(problem, TypedEquation):
        return Inspection()
    analysis = analyse(problem)
    flags = []
    if analysis.axial.bent:
        flags.append(Message("frame.flag.bent"))
    if analysis.is_at_bound(within=1e-7):
        flags.append(Message("frame.flag.held-member"))
    figures = (("ν_{cr}", analysis.nu_at(analysis.load)), ("n", float(analysis.freedoms.count)))
    return Inspection(tuple(flags), figures)

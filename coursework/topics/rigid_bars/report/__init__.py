"""The task sheet, and the order of the worked solution."""

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.topics.protocol import Answer, Method
from coursework.topics.rigid_bars.calculation.freedom import freedom
from coursework.topics.rigid_bars.calculation.printed import by_energy, by_statics
from coursework.topics.rigid_bars.figures import draw_scheme
from coursework.topics.rigid_bars.problem import BarsProblem, describe
from coursework.topics.rigid_bars.report.dynamics import write_dynamics
from coursework.topics.rigid_bars.report.energy import write_balance, write_energy
from coursework.topics.rigid_bars.report.roots import write_modes, write_roots
from coursework.topics.rigid_bars.report.statics import parameter_names, write_equilibrium, write_position
from coursework.topics.rigid_bars.solution import MAX_BY_HAND, MODES, ROOTS, analyse, load_symbol, solve
from coursework.topics.shared.report import write_comparison

MAX_WRITTEN = 8
"""The equations of a chain with more bars are not written out."""


def write_task(problem: BarsProblem, document: Document) -> None:
    chain = problem.chain
    size = len(chain.parameters)
    document.text("rigid-bars.task")
    document.figure(draw_scheme(chain, document.words), Message("rigid-bars.scheme"))
    document.bullets(describe(problem))
    document.text("rigid-bars.signs")
    if size <= MAX_BY_HAND:
        document.text(f"rigid-bars.notation{size}", names=parameter_names(chain))


def write_solution(problem: BarsProblem, document: Document) -> None:
    chain = problem.chain
    _write_freedom(chain, document)
    if len(chain.parameters) <= MAX_BY_HAND and len(chain.lengths) <= MAX_WRITTEN:
        write_position(chain, document)
        _write_static_method(problem, document)
        _write_energy_method(problem, document)
    else:
        _write_summary(problem, document)

    document.heading("rigid-bars.dynamic.heading")
    write_dynamics(problem, document)
    static = _loads_and_ratios(problem, "static")
    dynamic = _loads_and_ratios(problem, "dynamic")
    methods = (Message("rigid-bars.static.heading"), Message("rigid-bars.dynamic.name"))
    write_comparison(static, dynamic, methods, document)
    P_cr = static[0].value
    document.text("rigid-bars.conclusion", value=to_figures(P_cr, 4))


def _loads_and_ratios(problem: BarsProblem, method: str) -> list[Answer]:
    answers = solve(problem, Method(method)).answers
    return [answer for answer in answers if answer.stage in (ROOTS, MODES)]


def _write_freedom(chain: Chain, document: Document) -> None:
    document.heading("rigid-bars.freedom.heading")
    document.text("rigid-bars.freedom.text")
    symbols = [document.words.template(f"rigid-bars.freedom.{key}") for key in ("discs", "hinges", "links")]
    W, spare_links = freedom(chain, symbols)
    document.formulas([W])
    if spare_links:
        document.text("rigid-bars.freedom.redundant", spare=spare_links, count=len(chain.parameters))
    document.text("rigid-bars.freedom.parameters", names=parameter_names(chain))


def _write_static_method(problem: BarsProblem, document: Document) -> None:
    document.heading("rigid-bars.static.heading")
    statics, roots = by_statics(problem)
    write_equilibrium(problem.chain, statics.figures, document)
    write_roots(roots, "α", "β", document)
    write_modes(problem.chain, analyse(problem).modes, roots.ratios, document)


def _write_energy_method(problem: BarsProblem, document: Document) -> None:
    document.heading("rigid-bars.energy.heading")
    energy, roots = by_energy(problem)
    write_energy(problem.chain, energy, document)
    write_roots(roots, "k", "g", document)
    document.text("rigid-bars.energy.same")


def _write_summary(problem: BarsProblem, document: Document) -> None:
    """Write the results alone, for a chain that is too large to work by hand."""
    document.heading("rigid-bars.summary.heading")
    document.text("rigid-bars.summary.text")
    static_modes = analyse(problem, "static").modes
    modes = analyse(problem).modes
    rows = []
    for index, by_both_methods in enumerate(zip(static_modes, modes, strict=False)):
        loads = [document.words.number(to_figures(mode.load, 6)) for mode in by_both_methods]
        rows.append([math(load_symbol(index)), *loads])
    header = [
        Message("rigid-bars.summary.load"),
        Message("rigid-bars.static.heading"),
        Message("rigid-bars.energy.heading"),
    ]
    document.table(Message("rigid-bars.summary.caption"), header, rows)
    write_modes(problem.chain, modes, ratios={}, document=document)
    write_balance(problem.chain, modes[0], document)

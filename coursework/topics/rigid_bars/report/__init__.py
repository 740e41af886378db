"""The task sheet, the order of the worked solution, and its check by the dynamic criterion."""

from coursework.calculation.digits import CALCULATOR_DIGITS
from coursework.calculation.formulas import ZERO, Determinant, Equation, Var, total
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document, Scale
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.mechanics.stability.rigid_dynamics import MASS, Motion, motion
from coursework.mechanics.stability.rigid_roots import ChainMode, is_multiple
from coursework.topics.protocol import Method
from coursework.topics.rigid_bars.calculation import by_energy, by_statics, forms, freedom, trial_loads
from coursework.topics.rigid_bars.calculation.forms import entry
from coursework.topics.rigid_bars.calculation.roots import Roots
from coursework.topics.rigid_bars.figures import draw_frequencies, draw_modes, draw_scheme
from coursework.topics.rigid_bars.problem import BarsProblem, describe
from coursework.topics.rigid_bars.report.energy import write_balance, write_energy
from coursework.topics.rigid_bars.report.statics import parameter_names, write_equilibrium, write_position
from coursework.topics.rigid_bars.solution import MAX_BY_HAND, analyse, load_symbol, solve
from coursework.topics.shared.report import explain, write_comparison

MAX_WRITTEN = 8
"""The equations of a chain with more bars are not written out."""
_MODES_IN_A_ROW = 4


def write_task(problem: BarsProblem, document: Document) -> None:
    chain = problem.chain
    size = len(chain.parameters)
    document.text("rigid-bars.task")
    document.figure(draw_scheme(chain, document.words), Message("rigid-bars.scheme"))
    document.bullets(describe(problem))
    document.text("rigid-bars.signs")
    if size <= MAX_BY_HAND:
        document.text(f"rigid-bars.notation{size}", names=parameter_names(chain))


def _write_freedom(chain: Chain, document: Document) -> None:
    document.heading("rigid-bars.freedom.heading")
    document.text("rigid-bars.freedom.text")
    symbols = [document.words.template(f"rigid-bars.freedom.{key}") for key in ("discs", "hinges", "links")]
    counted, spare = freedom(chain, symbols)
    document.formulas([counted])
    if spare:
        document.text("rigid-bars.freedom.redundant", spare=spare, count=len(chain.parameters))
    document.text("rigid-bars.freedom.parameters", names=parameter_names(chain))


def _write_modes(chain: Chain, modes: list[ChainMode], solved: Roots | None, document: Document) -> None:
    document.heading("rigid-bars.modes.heading")
    for index, (row, ratio) in solved.ratios.items() if solved else ():
        document.text(f"rigid-bars.modes.from{row + 1}", name=math(load_symbol(index)))
        document.formulas([ratio])
    if any(is_multiple(mode, modes) for mode in modes):
        document.text("rigid-bars.modes.multiple")
    if len(modes) < len(chain.parameters):
        document.text("rigid-bars.modes.fewer")
    document.text("rigid-bars.modes.scale")
    for first in range(0, len(modes), _MODES_IN_A_ROW):
        drawing = draw_modes(chain, modes[first : first + _MODES_IN_A_ROW], first, document.words)
        document.figure(drawing, Message(f"rigid-bars.modes.{'caption' if modes[1:] else 'caption_one'}"))


def _write_roots(solved: Roots, letters: str, document: Document) -> None:
    rows = [
        [entry(a.value(), b.value(), CALCULATOR_DIGITS) for a, b in zip(*pair, strict=True)]
        for pair in zip(solved.k, solved.g, strict=True)
    ]
    elastic, geometric = (f"{letter}_{{{'11' if len(rows) == 1 else 'ij'}}}" for letter in letters)
    general = math(f"{elastic}\u00a0−\u00a0{geometric}P")
    if len(rows) == 1:
        document.text("rigid-bars.equation.one", entry=general)
        document.formulas([Equation(rows[0][0], ZERO, True), *solved.loads])
        return
    document.text("rigid-bars.equation.determinant", entry=general)
    document.formulas([Equation(Determinant(rows), ZERO, True)])
    explain(document, f"rigid-bars.equation.{'linear' if solved.kind == 'linear' else 'expand'}", solved.factors)
    if solved.reduced:
        explain(document, "rigid-bars.equation.reduce", solved.reduced, columns=2)
        document.text(f"rigid-bars.equation.{solved.kind}")
    document.formulas(solved.loads)


def _write_by_hand(problem: BarsProblem, document: Document) -> None:
    chain = problem.chain
    write_position(chain, document)
    document.heading("rigid-bars.static.heading")
    figures, roots = by_statics(problem)
    write_equilibrium(chain, figures, document)
    _write_roots(roots, "αβ", document)
    _write_modes(chain, analyse(problem).modes, roots, document)
    document.heading("rigid-bars.energy.heading")
    energy, roots = by_energy(problem)
    write_energy(chain, energy, document)
    _write_roots(roots, "kg", document)
    document.text("rigid-bars.energy.same")


def _write_summary(problem: BarsProblem, document: Document) -> None:
    document.heading("rigid-bars.summary.heading")
    document.text("rigid-bars.summary.text")
    pairs = zip(analyse(problem, "static").modes, analyse(problem).modes, strict=False)
    rows = [
        [math(load_symbol(index)), *(document.words.number(to_figures(mode.load, 6)) for mode in pair)]
        for index, pair in enumerate(pairs)
    ]
    header = [Message(f"rigid-bars.{key}") for key in ("summary.load", "static.heading", "energy.heading")]
    document.table(Message("rigid-bars.summary.caption"), header, rows)
    _write_modes(problem.chain, analyse(problem).modes, None, document)
    write_balance(problem.chain, analyse(problem).modes[0], document)


def _write_motion(problem: BarsProblem, moving: Motion, document: Document) -> None:
    masses = moving.in_shifts(problem.chain.parameters)[0].tolist()
    equations = []
    for i, (row, elastic, geometric) in enumerate(zip(masses, *analyse(problem).pencil, strict=True)):
        inertia = [(mass, Var(f"a″_{j}")) for j, mass in enumerate(row, 1) if abs(mass) > 1e-9 * row[i]]
        forces = [
            forms.entry(k, g, forms.FIGURES) * Var(f"a_{j}")
            for j, (k, g) in enumerate(zip(elastic, geometric, strict=True), 1)
            if k or g
        ]
        equations.append(Equation(total([forms.signed_sum(inertia), *forces]), ZERO, True))
    document.text("rigid-bars.dynamic.equations")
    document.system(equations)


def _write_dynamics(problem: BarsProblem, document: Document) -> None:
    moving = motion(problem.chain)
    modes = analyse(problem, "dynamic").modes
    words = document.words
    document.text("rigid-bars.dynamic.text", mass=1000 * MASS)
    if len(problem.chain.parameters) <= MAX_BY_HAND:
        _write_motion(problem, moving, document)
    document.text("rigid-bars.dynamic.criterion")
    loads = trial_loads(modes[0])
    scale = Scale.fitting(moving.squares(0)[0], "")
    name = Message("rigid-bars.dynamic.square", power=scale.label(words))
    document.table(
        Message("rigid-bars.dynamic.table"),
        [Message("rigid-bars.dynamic.load"), *map(words.number, loads)],
        [[name, *(scale.number(moving.squares(load)[0], words) for load in loads)]],
    )

    document.figure(draw_frequencies(moving, modes, words), Message("rigid-bars.dynamic.caption"))


def write_solution(problem: BarsProblem, document: Document) -> None:
    chain = problem.chain
    _write_freedom(chain, document)
    short = len(chain.parameters) <= MAX_BY_HAND and len(chain.lengths) <= MAX_WRITTEN
    (_write_by_hand if short else _write_summary)(problem, document)
    document.heading("rigid-bars.dynamic.heading")
    _write_dynamics(problem, document)
    ours, theirs = ([a for a in solve(problem, Method(name)).answers if a.stage > 1] for name in ("static", "dynamic"))
    write_comparison(ours, theirs, (Message("rigid-bars.static.heading"), Message("rigid-bars.dynamic.name")), document)
    document.text("rigid-bars.conclusion", value=to_figures(ours[0].value, 4))

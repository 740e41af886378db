"""The task sheet and the worked solution."""

from functools import partial

from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.documents.document import Document
from coursework.mechanics.arches.finite_elements import ELEMENTS
from coursework.topics.arch.calculation import calculate
from coursework.topics.arch.figures import draw_arch, draw_modes
from coursework.topics.arch.problem import SHALLOW, ArchProblem, describe
from coursework.topics.arch.report.book import write_printed
from coursework.topics.arch.report.coefficient import write_circle, write_parabola
from coursework.topics.arch.solution import CHECK, solve
from coursework.topics.protocol import Method
from coursework.topics.shared.calculation import printed
from coursework.topics.shared.report import explain, write_comparison

_GEOMETRY_STEPS = {"circular": ("R", "alpha", "S"), "parabolic": ("m", "phi", "S")}
_FORCE_STEPS = {"circular": ("N_cr",), "parabolic": ("H_cr", "N_cr")}


def write_task(problem: ArchProblem, document: Document) -> None:
    more = Message("arch.task.safety") if problem.load else ""
    document.text(f"arch.task.{problem.axis}", more=more)
    document.figure(draw_arch(problem, document.words), Message("arch.scheme"))
    document.bullets(describe(problem))
    document.text(f"arch.notation.{problem.axis}")
    document.text("arch.notation.common")


def write_solution(problem: ArchProblem, document: Document) -> None:
    arch = problem.arch
    ours = solve(problem, Method()).answers
    theirs = solve(problem, CHECK).answers
    work = printed(partial(calculate, problem, Method()), ours)

    document.heading("arch.heading.geometry")
    document.text(f"arch.{problem.axis}.geometry")
    document.formulas(work.named[name] for name in _GEOMETRY_STEPS[problem.axis])

    document.heading("arch.heading.equation")
    if problem.axis == "circular":
        write_circle(arch, work, document)
    else:
        write_parabola(arch, work, document)
    document.figure(draw_modes(arch, document.words), Message("arch.modes"))

    _write_load(problem, work, document)
    write_printed(arch, work, document)

    document.heading("arch.check.heading")
    load = Message("arch.check.following") if problem.follows else ""
    document.text("arch.check.text", coarse=ELEMENTS // 2, fine=ELEMENTS, load=load)
    methods = Message("arch.check.equation"), Message("arch.check.elements")
    write_comparison(ours, theirs, methods, document)


def _write_load(problem: ArchProblem, work: Work, document: Document) -> None:
    """Write the critical load, and the forces, the length and the safety that follow from it."""
    steps = work.named
    document.heading("arch.heading.load")
    document.formulas([steps["q_cr"]])
    document.text(f"arch.{problem.axis}.force")
    document.formulas(steps[name] for name in _FORCE_STEPS[problem.axis])
    explain(document, "arch.length", [steps["l0"], steps["mu"]])
    if problem.load:
        explain(document, "arch.safety.text", [steps["safety"]])
        is_stable = steps["safety"].value() > 1
        document.text("arch.safety.stable" if is_stable else "arch.safety.unstable")
    is_shallow = problem.arch.ratio < SHALLOW
    document.remark("arch.remark.shallow" if is_shallow else "arch.remark.elastic")

"""The task sheet and the worked solution, with the book's printed K beside the computed one."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import isclose

from coursework.calculation.formulas import ZERO, Call, Equation, Var
from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.notation import Notation, math
from coursework.common.numerals import magnitude, to_figures
from coursework.common.wording import Words
from coursework.documents.document import Document
from coursework.mechanics.arches import parabolic
from coursework.mechanics.arches.circular import condition
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.finite_elements import ELEMENTS
from coursework.mechanics.arches.model import MODES, Arch, Mode, Supports, governing
from coursework.mechanics.arches.printed import Row, between, readings, rows_around
from coursework.topics.arch.calculation import Z, by_two_terms, calculate, equation, is_searched, load_by_book, residual
from coursework.topics.arch.figures import draw_arch, draw_modes
from coursework.topics.arch.problem import SHALLOW, ArchProblem, describe
from coursework.topics.arch.solution import solve
from coursework.topics.protocol import Method
from coursework.topics.shared.calculation import percent_off, printed
from coursework.topics.shared.report import explain, write_comparison
from coursework.topics.shared.stability.report import write_plot, write_search
from coursework.topics.shared.stability.roots import RootSearch

_TERMS = (1, 2, 3, 4, 6, parabolic.TERMS)
_CLOSE = 1.0
"""In per cent. A printed value this near needs no explanation: it was found by hand, to three figures."""
_ODD_CELLS = {
    ("circular", "two-hinged", "antisymmetric", 0.2): "right_angle",
    ("circular", "three-hinged", "symmetric", 0.1): "unexplained",
    ("parabolic", "two-hinged", "antisymmetric", 0.5): "outlier",
    ("parabolic", "three-hinged", "antisymmetric", 0.5): "outlier",
}


def write_task(problem: ArchProblem, document: Document) -> None:
    document.text(f"arch.task.{problem.axis}", more=Message("arch.task.safety") if problem.load else "")
    document.figure(draw_arch(problem, document.words), Message("arch.scheme"))
    document.bullets(describe(problem))
    document.text(f"arch.notation.{problem.axis}")
    document.text("arch.notation.common")


def _write_search(work: Work, supports: Supports, root: float, document: Document) -> None:
    trial = partial(residual, work, supports)
    explain(document, f"arch.circular.smooth.{supports}", [Equation(Var("D(z)"), trial(Z).expr)])
    search = RootSearch(lambda z: trial(Var("z", z)).expr.value(), root, variable="z")
    write_plot(search, document, 1.3 * root)
    write_search(search, lambda z: document.formulas([trial(z)]), document)


def _write_circle(arch: Arch, work: Work, document: Document) -> None:
    steps = work.named
    document.text("arch.circular.equation")
    for n, mode in enumerate(MODES, 1):
        document.subheading(f"arch.mode_heading.{mode}")
        document.text(f"arch.circular.{mode}.{arch.supports}")
        if not condition(arch.supports, mode):
            document.formulas([Equation(Call("sin", Var("n") * steps["alpha"]), ZERO), steps[f"n{n}"]])
            continue
        document.formulas([equation(arch.supports, mode, steps["alpha"]), steps[f"c{n}"]])
        if is_searched(arch.supports, mode):
            _write_search(work, arch.supports, steps[f"z{n}"].expr.value(), document)
        else:
            document.text("arch.circular.higher")
        document.formulas([steps[f"z{n}"], steps[f"n{n}"]])
    document.subheading("arch.least.heading")
    if isclose(steps["n1"].value(), steps["n2"].value(), rel_tol=1e-4):
        document.text("arch.least.both")
    else:
        document.text("arch.least.text", mode=Message(f"arch.mode.{governing(coefficients(arch))}"))
    document.formulas([steps["n"], steps["K"]])


def _write_parabola(arch: Arch, work: Work, document: Document) -> None:
    number = document.words.number
    found = coefficients(arch)
    mode = governing(found)
    kind = "following" if arch.follows else "fixed"
    document.text("arch.parabolic.method")
    document.bullets([Message("arch.parabolic.a"), Message(f"arch.parabolic.b_{kind}")])
    document.text(f"arch.parabolic.{kind}")
    document.text("arch.parabolic.series")
    document.bullets(Message(f"arch.series.{parabolic.family(arch.supports, each)}") for each in MODES)
    integrals, determinant, solved = by_two_terms(work, arch, mode)
    document.text("arch.parabolic.two_terms", mode=Message(f"arch.mode.{mode}"))
    document.formulas(integrals, columns=2)
    document.formulas([determinant])
    explain(document, "arch.parabolic.quadratic", solved)
    document.text("arch.parabolic.more_terms")
    decimals = work.figures - 1 - magnitude(found[mode])
    rows = [
        [Message(f"arch.mode.{each}"), *(number(parabolic.coefficient(arch, each, n), decimals) for n in _TERMS)]
        for each in MODES
    ]
    header = [Message("arch.parabolic.terms"), *(math(f"K^{{({terms})}}") for terms in _TERMS)]
    document.table(Message("arch.parabolic.convergence"), header, rows)
    document.text("arch.least.text", mode=Message(f"arch.mode.{mode}"))
    document.formulas([work.named["K"]])


def _computed(arch: Arch, mode: Mode, ratio: float, follows: bool) -> float:
    return coefficients(replace(arch, ratio=ratio, follows=follows))[mode]


def _percent(value: float, exact: float, words: Words) -> Notation:
    return words.number(percent_off(value, exact), 1)


def _write_rows(arch: Arch, mode: Mode, rows: tuple[Row, ...], document: Document) -> None:
    words = document.words
    body = []
    kinds = {"computed": True} if arch.axis == "circular" else {"following": True, "fixed": False}
    header: list[Message | Notation] = [math("f/l"), Message("arch.printed.book")]
    for kind in kinds:
        header += [Message(f"arch.printed.{kind}"), Message("arch.printed.gap")]
    for ratio, book in rows:
        cells = [words.number(ratio, 1), words.number(book, 1)]
        for follows in kinds.values():
            exact = _computed(arch, mode, ratio, follows)
            cells += [words.number(exact, 2), _percent(book, exact, words)]
        body.append(cells)
    document.table(Message("arch.printed.caption", mode=Message(f"arch.mode.{mode}")), header, body)


def _causes(arch: Arch, mode: Mode, rows: tuple[Row, ...], words: Words) -> Iterator[Message]:
    exact = coefficients(arch)[mode]
    if len(rows) > 1:
        chord = between(tuple((ratio, _computed(arch, mode, ratio, arch.follows)) for ratio, _ in rows), arch.ratio)
        yield Message("arch.cause.interpolation", K=to_figures(chord, 4), gap=_percent(chord, exact, words))
    if arch.axis == "parabolic":
        yield Message("arch.cause.following" if arch.follows else "arch.cause.fixed")
    causes: dict[str, list[float]] = {}
    for ratio, book in rows:
        close = abs(percent_off(book, _computed(arch, mode, ratio, True))) < _CLOSE
        cause = _ODD_CELLS.get((arch.axis, arch.supports, mode, ratio), "close" if close else "scatter")
        causes.setdefault(cause, []).append(ratio)
    yield from (Message(f"arch.cause.{cause}", ratios=ratios) for cause, ratios in causes.items())


def write_printed(arch: Arch, work: Work, document: Document) -> None:
    document.heading("arch.printed.heading")
    if not (found := readings(arch)):
        document.text(f"arch.printed.none_{arch.axis}")
        return
    mode = min(found, key=found.__getitem__)
    words = document.words
    rows = rows_around(arch, mode)
    document.text(f"arch.printed.{arch.axis}")
    _write_rows(arch, mode, rows, document)
    document.text("arch.printed.interpolate" if len(rows) > 1 else "arch.printed.read", ratio=arch.ratio)
    document.formulas([work.named["K_table"], load_by_book(work)])
    document.text("arch.printed.difference", gap=_percent(found[mode], min(coefficients(arch).values()), words))
    document.bullets(_causes(arch, mode, rows, words))
    document.text("arch.printed.accepted")


def write_solution(problem: ArchProblem, document: Document) -> None:
    arch = problem.arch
    is_circle = problem.axis == "circular"
    ours, theirs = (solve(problem, Method(name)).answers for name in ("", "finite-elements"))
    work = printed(partial(calculate, problem, Method()), ours)
    steps = work.named
    document.heading("arch.heading.geometry")
    document.text(f"arch.{problem.axis}.geometry")
    document.formulas(steps[name] for name in (("R", "alpha", "S") if is_circle else ("m", "phi", "S")))
    document.heading("arch.heading.equation")
    (_write_circle if is_circle else _write_parabola)(arch, work, document)
    document.figure(draw_modes(arch, document.words), Message("arch.modes"))

    document.heading("arch.heading.load")
    document.formulas([steps["q_cr"]])
    document.text(f"arch.{problem.axis}.force")
    document.formulas([steps["N_cr"]] if is_circle else [steps["H_cr"], steps["N_cr"]])
    explain(document, "arch.length", [steps["l0"], steps["mu"]])
    if problem.load:
        explain(document, "arch.safety.text", [steps["safety"]])
        document.text("arch.safety.stable" if steps["safety"].value() > 1 else "arch.safety.unstable")
    document.remark("arch.remark.shallow" if arch.ratio < SHALLOW else "arch.remark.elastic")
    write_printed(arch, work, document)

    document.heading("arch.check.heading")
    load = Message("arch.check.following") if problem.follows else ""
    document.text("arch.check.text", coarse=ELEMENTS // 2, fine=ELEMENTS, load=load)
    write_comparison(ours, theirs, (Message("arch.check.equation"), Message("arch.check.elements")), document)

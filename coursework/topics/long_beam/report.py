"""The task, and the worked solution: of a long beam under fixed loads, or of a rail under a train and its sleeper."""

from collections.abc import Iterable, Sequence
from functools import partial

from coursework.calculation.formulas import Call, Equation, Var, total
from coursework.calculation.work import Step, Work
from coursework.common.errors import Message
from coursework.common.lines import line
from coursework.common.notation import math
from coursework.common.numerals import magnitude
from coursework.common.wording import Words
from coursework.documents.document import Document
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.model import QUANTITIES
from coursework.mechanics.long_beams import superposition as method
from coursework.mechanics.long_beams.model import Sleeper
from coursework.mechanics.long_beams.solution import FAR, by_superposition, margin_of
from coursework.mechanics.long_beams.superposition import load_causes
from coursework.topics.long_beam.calculation.functions import Bed, Row
from coursework.topics.long_beam.calculation.loaded import Sums, Term, factor
from coursework.topics.long_beam.calculation.rail import MAX_TERMS, HalfSleeper, Section, Track, Worst
from coursework.topics.long_beam.figures import (
    draw_diagrams,
    draw_influence,
    draw_loaded,
    draw_position,
    draw_sleeper,
    draw_track,
)
from coursework.topics.long_beam.problem import Loaded, Problem, Rail, describe
from coursework.topics.long_beam.solution import BOOK, CHECK, beam_of, influence_section, solve
from coursework.topics.long_beam.tables import FUNCTIONS
from coursework.topics.protocol import Answer
from coursework.topics.shared.beams import diagrams
from coursework.topics.shared.beams.names import SYMBOLS
from coursework.topics.shared.beams.report import write_extremes, write_values
from coursework.topics.shared.calculation import is_nonzero, printed
from coursework.topics.shared.report import explain, write_comparison

_MAX_CAUSES = 12
"""With more terms than this, the sums are too long to write out."""
_MAX_SECTIONS = 8
"""The sums are written out for so many sections. The rest stand in a table."""
_REACH = 15.0
"""As ξ: beyond it every function is zero to the printed decimals."""
_LEAST_FIGURES = 6
_KINDS = (("force", "P"), ("couple", "M"), ("step", "q"), ("ramp", "t"), ("end_force", "P_k"), ("end_couple", "M_k"))


def write_task(problem: Problem, document: Document) -> None:
    if isinstance(problem, Rail):
        document.text("long-beam.task.track" if isinstance(problem.bed, Sleeper) else "long-beam.task.train")
        document.figure(draw_track(problem, document.words), Message("beams.scheme"))
        document.bullets(describe(problem))
        if problem.W:
            document.text("long-beam.task.stress")
        document.text("long-beam.task.train_signs")
        return
    document.text("long-beam.task.loaded")
    document.figure(draw_loaded(problem, document.words), Message("beams.scheme"))
    document.bullets(describe(problem))
    if problem.beam.left != "infinite" and load_causes(problem.beam):
        document.text("long-beam.task.compensation")
    document.text("long-beam.task.signs")


def _row_header(functions: Iterable[int] = range(4)) -> list[object]:
    return [Message("beams.tables.distance"), math("ξ = αs"), *(math(FUNCTIONS[which]) for which in functions)]


def _row_cells(row: Row, bed: Bed, words: Words) -> list[object]:
    values = [words.number(step.value(), bed.work.figures) for step in row.values.values()]
    return [round(row.distance.value(), 9), words.number(row.xi.value(), bed.work.figures - 1), *values]


def _write_alpha(bed: Bed, document: Document) -> None:
    explain(document, "foundation.alpha.units", bed.rigidity)
    explain(document, "long-beam.alpha.formula", [bed.alpha, bed.wave])
    document.text("long-beam.alpha.functions")
    xi = Var("ξ")
    decay = Call("exp", -xi)
    cos = Call("cos", xi)
    sin = Call("sin", xi)
    definitions = zip(FUNCTIONS, (cos + sin, cos - sin, cos, sin), strict=True)
    document.formulas([Equation(Var(name), decay * wave) for name, wave in definitions], columns=2)


def _write_formulas(kinds: Sequence[int], caption: str, document: Document) -> None:
    rows = []
    for kind in kinds:
        key, symbol = _KINDS[kind]
        cells = []
        for i, cell in enumerate(method.TABLE[kind]):
            formula = factor(cell, i, Var(symbol), Var("α"), Var("k_0")) * Var(FUNCTIONS[cell.function])
            plus, minus = ("±", "∓") if cell.odd else ("", "−")
            reverses = QUANTITIES[i] in document.words.upward
            cells.append(line(minus if (cell.factor < 0) != reverses else plus, document.inline(formula)))
        rows.append([Message(f"long-beam.kind.{key}"), *cells])
    document.table(Message(caption), [Message("long-beam.terms.load"), *map(math, SYMBOLS)], rows)


def _write_terms(terms: Sequence[Term], first: int, columns: int, document: Document) -> None:
    for index, (cause, symbol, factors) in enumerate(terms, first):
        key = "long-beam.terms.closing" if cause.closing else "long-beam.terms.term"
        document.text(key, index=index, name=math(symbol), x=float(cause.x))
        document.formulas(factors, columns)


def _write_rows(sums: Sums, x: float, terms: Sequence[Term], caption: Message, document: Document) -> None:
    rows = [
        [str(n), math(f"−{symbol}" if cause.closing else symbol), *_row_cells(row, sums.bed, document.words)]
        for n, ((cause, symbol, _), row) in enumerate(zip(terms, sums.rows(x, terms), strict=True), 1)
    ]
    document.table(caption, [math("i"), Message("long-beam.terms.load"), *_row_header()], rows)


def _write_end(sums: Sums, count: int, document: Document) -> None:
    """The first `count` terms are the loads' own."""
    document.heading("long-beam.end.heading")
    document.text(f"long-beam.end.{sums.beam.left}")
    if count:
        document.text("long-beam.end.star")
        _write_rows(sums, 0.0, sums.terms[:count], Message("long-beam.end.caption"), document)
    document.formulas(sums.free)
    explain(document, "long-beam.end.solved", sums.compensation)
    _write_formulas((method.END_FORCE, method.END_COUPLE), "long-beam.end.formulas", document)
    _write_terms(sums.terms[count:], count + 1, 1, document)


def _sums_to_print(problem: Loaded, peaks: Sequence[float], work: Work) -> Sums:
    sums = Sums(problem, work, peaks)
    if len(sums.causes) <= _MAX_CAUSES:
        sums.add_terms(is_nonzero)
    if sums.terms:
        sums.add_sections(problem.sections, _MAX_SECTIONS)
    return sums


def _write_loaded(problem: Loaded, document: Document) -> None:
    beam = problem.beam
    solved = by_superposition(problem.beam, problem.sections)
    solution, window = solved
    causes = method.load_causes(beam)
    sums = printed(partial(_sums_to_print, problem, solution.peaks), least=_LEAST_FIGURES)
    document.heading("foundation.alpha.heading")
    if problem.soil:
        explain(document, "long-beam.alpha.soil", [sums.bed.k0])
    _write_alpha(sums.bed, document)
    if causes:
        document.heading("long-beam.terms.heading")
        kinds = sorted({cause.kind for cause in causes})
        document.text("long-beam.terms.how")
        _write_formulas(kinds, "long-beam.terms.caption", document)
        for kind, key in ((method.STEP, "step"), (method.RAMP, "ramp")):
            if kind in kinds:
                document.text(f"long-beam.terms.{key}")
        document.text("long-beam.terms.factors" if sums.terms else "long-beam.terms.many", count=len(causes))
    _write_terms(sums.terms[: len(causes)], 1, 2, document)
    if sums.compensation:
        _write_end(sums, len(causes), document)
    document.heading("beams.tables.heading")
    if sums.terms:
        document.text("long-beam.sums.how")
    for number, (x, steps) in enumerate(zip(problem.sections, sums.sections, strict=False)):
        document.subheading("long-beam.sums.section", number=number, x=float(x))
        _write_rows(sums, x, sums.terms, Message("long-beam.sums.caption", number=number), document)
        document.formulas(steps)
    if len(sums.sections) < len(problem.sections):
        inside = window.inside(problem.sections)
        write_values(solution, inside, inside, document, window.origin)
    document.heading("beams.diagrams.heading")
    document.text("long-beam.diagrams.how")
    write_extremes(solution, document, Message("beams.diagrams.extremes"), window.origin, 3 + magnitude(beam.alpha))
    document.figure(draw_diagrams(problem, document.words), Message("beams.diagrams.caption"))
    if solved.extremes["f"].min.value < 0:
        document.remark("long-beam.diagrams.lift_off")
    section = influence_section(problem, solved)
    document.heading("long-beam.influence.heading")
    document.text(f"long-beam.influence.{'infinite' if beam.left == 'infinite' else 'ended'}")
    document.text("long-beam.influence.use")
    caption = Message("long-beam.influence.caption", x=float(section))
    document.figure(draw_influence(beam, section, document.words), caption)


def _write_sleeper(half: HalfSleeper, document: Document) -> None:
    words = document.words
    document.heading("long-beam.sleeper.heading")
    document.text("long-beam.sleeper.how")
    document.figure(draw_sleeper(half.sleeper, words), Message("long-beam.sleeper.caption"))
    document.formulas([half.k, half.alpha])
    rows = [
        [math(s.symbol), s.value(), *(words.number(Y.value(), half.decimals) for Y in row)]
        for s, row in half.rows.items()
    ]
    header = ["", Message("beams.tables.distance"), math("α_1s"), *(math(f"Y_{i}") for i in range(1, 5))]
    document.table(Message("beams.tables.krylov_caption"), header, rows)
    for key, steps in (("unknowns", half.unknowns), ("stiffness", [half.D]), ("rule", [half.by_rule])):
        explain(document, f"long-beam.sleeper.{key}", steps)


def _write_axles(track: Track, section: Section, caption: Message, document: Document) -> None:
    if len(section.rows) <= MAX_TERMS:
        rows = [
            [str(n), track.forces[n].value(), *_row_cells(row, track.bed, document.words)]
            for n, row in section.rows.items()
        ]
        functions = next(iter(section.rows.values())).values
        header = [Message("long-beam.rail.axle"), Message("long-beam.rail.force"), *_row_header(functions)]
        document.table(caption, header, rows)


class _PrintedTrack(Track):
    """Each worst section gets a table of its own, with the axles that are within reach of it."""

    def axles_near(self, x: float) -> dict[int, float]:
        return {n: at for n, at in super().axles_near(x).items() if abs(x - at) * self.beam.alpha < _REACH}

    def find_worst(self, name: str, x: float) -> Worst:
        return self.work_section(name, x)


def _flatness(track: Track, name: str) -> Step | None:
    """Return the sum that is zero where the diagram is level, and add its function to the section's rows.

    None under an axle, where the diagram may have a cusp, and for a train too long to print.
    """
    _, offset, section = track.worst[name]
    if not offset.value() or len(section.rows) > MAX_TERMS:
        return None
    rate = method.ETA3 if name == "f_max" else method.ETA2
    terms = []
    for number, row in section.rows.items():
        row.values[rate] = track.bed.look_up("", rate, row.xi)
        term = track.forces[number] * row.function(rate, number)
        is_on_the_left = track.rail.train[number - 1].x <= track.place_of(name)
        terms.append(term if is_on_the_left else -term)
    heaviest = max(axle.value for axle in track.rail.train)
    return track.work.let("", "", total(terms), "kN", figures=3, size=heaviest)


def _write_worst(track: Track, name: str, document: Document) -> None:
    axle, step, section = track.worst[name]
    flatness = _flatness(track, name)
    offset = step.value()
    symbol = math(section.values[0].symbol)
    document.subheading(f"long-beam.worst.{name}")
    place = "on" if not offset else "right" if offset > 0 else "left"
    document.text(f"long-beam.worst.{place}", number=axle, distance=abs(offset))
    drawing = draw_position(track.beam, track.place_of(name), 0 if name == "f_max" else 2, document.words)
    document.figure(drawing, Message("long-beam.worst.figure", name=symbol))
    _write_axles(track, section, Message("long-beam.worst.caption", name=symbol), document)
    if flatness:
        explain(document, f"long-beam.worst.flat_{name[0]}", [flatness])
    document.formulas(section.values)


def _write_rail(rail: Rail, answers: Sequence[Answer], document: Document) -> None:
    track = printed(partial(_PrintedTrack, rail), answers, _LEAST_FIGURES)
    if track.half:
        _write_sleeper(track.half, document)
    document.heading("foundation.alpha.heading")
    if track.half:
        explain(document, "long-beam.sleeper.spread", [track.half.k0])
    _write_alpha(track.bed, document)
    document.heading("long-beam.rail.heading")
    explain(document, "long-beam.rail.influence", [track.to_f, track.to_M])
    if track.in_turn:
        document.text("long-beam.rail.in_turn")
    for number, section in enumerate(track.in_turn, 1):
        _write_axles(track, section, Message("long-beam.rail.caption", number=number), document)
        document.formulas(section.values)
    document.heading("long-beam.worst.heading")
    document.text("long-beam.worst.how")
    document.figure(draw_diagrams(rail, document.words), Message("long-beam.worst.diagrams"))
    for name in track.worst:
        _write_worst(track, name, document)
    if track.stress or track.half:
        document.heading("long-beam.strength.heading" if track.half else "long-beam.strength.rail")
    explain(document, "long-beam.strength.stress", track.stress)
    if track.half:
        R, p, *moments = track.bending
        explain(document, "long-beam.strength.force", [R, p])
        explain(document, "long-beam.strength.moments", moments)
        solution = initial_parameters.solve(track.half.sleeper.loaded(R.value()))
        drawing = diagrams.draw_diagrams(solution, (), document.words, quantities=(0, 2, 3))
        document.figure(drawing, Message("long-beam.strength.caption"))


def write_solution(problem: Problem, document: Document) -> None:
    answers = solve(problem, BOOK).answers
    if isinstance(problem, Rail):
        _write_rail(problem, answers, document)
    else:
        _write_loaded(problem, document)
    document.heading("long-beam.check.heading")
    document.text("long-beam.check.how", margin=float(f"{margin_of(beam_of(problem)):.3g}"), xi=FAR)
    ours = [answer for answer in answers if not answer.name.startswith("alpha")]
    methods = Message("long-beam.check.ours"), Message("long-beam.check.theirs")
    write_comparison(ours, solve(problem, CHECK).answers, methods, document)

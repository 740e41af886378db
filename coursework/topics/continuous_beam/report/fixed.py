"""The report's steps for the fixed loads, by the method of forces."""

from coursework.calculation.formulas import ONE, Equation, Expr, Var
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.beams.model import Distributed
from coursework.topics.continuous_beam.calculation.fixed import Fixed, equilibrium
from coursework.topics.continuous_beam.calculation.loads import is_even
from coursework.topics.continuous_beam.calculation.spans import SpanEnd, Spans
from coursework.topics.continuous_beam.problem import said
from coursework.topics.shared.report import explain, not_left_out


def write_fixed_loads(fixed: Fixed, document: Document, relative: bool) -> None:
    """Write the whole method. `relative` says that only the ratios of the rigidities are given."""
    _write_primary_system(fixed.spans, document, relative)
    _write_simple_spans(fixed, document)
    if fixed.system:
        _write_equations(fixed, document)
        document.text(said("equations.system"))
        document.solved(fixed.system)
    _write_statics(fixed, document)


def _write_primary_system(spans: Spans, document: Document, relative: bool) -> None:
    beam = spans.beam
    document.heading(said("primary.heading"))
    if not beam.unknown:
        document.text(said("primary.determinate"))
        return
    unknowns = [math(f"M_{{{k}}}") for k in beam.unknown]
    document.text(said("primary.hinges", count=len(unknowns), unknowns=unknowns))
    if "clamped" in (beam.left, beam.right):
        document.text(said("primary.clamp"))
    if spans.stepped:
        key = "primary.ratios" if relative else "primary.reduced"
        document.text(said(key, EI=spans.EI0.value()))
        document.formulas([spans.reduced[j] for j in beam.bays], columns=2)
    if spans.haunched:
        _write_haunches(spans, document)


def _write_haunches(spans: Spans, document: Document) -> None:
    rows = []
    for j in spans.beam.bays:
        values = [spans.kappa[j].value(), spans.mu[j].value(), spans.nu[j].value()]
        rows.append([j + 1, *(document.words.number(value, spans.work.figures) for value in values)])
    document.text(said("primary.haunches"))
    document.table(said("primary.caption"), [said("column.span"), *map(math, "κμν")], rows)


def _write_simple_spans(fixed: Fixed, document: Document) -> None:
    spans = fixed.spans
    beam = spans.beam
    document.heading(said("loads.heading"))
    document.text(said("loads.notation"))
    if any(isinstance(load, Distributed) and load.slope for load in beam.loads):
        document.text(said("loads.linear"))
    if beam.unknown:
        document.text(said("loads.haunched" if spans.haunched else "loads.fictitious"))
    for j, loads in enumerate(fixed.loads):
        if j not in beam.bays:
            root = spans.root(j)
            document.text(said("loads.overhang", number=j + 1))
            document.formulas([fixed.moments[root.node], fixed.simple[root]])
        elif loads:
            _write_loaded_span(fixed, j, document)
        else:
            document.text(said("loads.empty", number=j + 1))


def _write_loaded_span(fixed: Fixed, j: int, document: Document) -> None:
    loads = fixed.loads[j]
    # The formulas for one uniform load are short enough to stand side by side.
    is_short = len(loads) == 1 and is_even(loads[0].load, fixed.spans.beam.spans[j].length)
    columns = 2 if is_short else 1
    document.text(said("loads.span", number=j + 1))
    document.formulas(fixed.angles.get(j, []), columns)
    document.formulas([fixed.simple[SpanEnd(j, right)] for right in (False, True)], columns)
    document.formulas([fixed.middles[j]])


def _write_equations(fixed: Fixed, document: Document) -> None:
    spans = fixed.spans
    beam = spans.beam
    document.heading(said("equations.five" if beam.elastic else "equations.three"))
    explain(document, said("equations.meaning"), [_general_equation(spans)])
    if any(seat.settlement for seat in beam.seats):
        document.text(said("equations.settlement", EI=math(spans.EI0.symbol)))
    if any(seat.rotational for seat in beam.seats):
        document.text(said("equations.rotational", EI=math(spans.EI0.symbol)))
    if beam.elastic:
        document.text(said("equations.springs"))
    for k, spring in fixed.springs.items():
        document.text(said("equations.support", number=k))
        document.formulas([spring.epsilon, spring.simple], columns=2)
        document.formulas(spring.unit.values())
    document.text(said("equations.factors"))
    for n, equation in fixed.equations.items():
        document.text(said("equations.support", number=n))
        document.formulas([*equation.new_factors, equation.right_side])


def _general_equation(spans: Spans) -> Equation:
    """Return the equation of three moments in symbols, with only the factors that this beam needs."""

    def symbol(letter: str, index: str) -> Expr:
        return Var(f"{letter}_{{{index}}}")

    def coefficient(letter: str, index: str) -> Expr:
        return symbol(letter, index) if spans.haunched else ONE

    length = "l′" if spans.stepped else "l"
    before = symbol(length, "n")
    after = symbol(length, "n+1")
    left_side = (
        coefficient("ν", "n") * before * symbol("M", "n−1")
        + 2 * (coefficient("μ", "n") * before + coefficient("κ", "n+1") * after) * symbol("M", "n")
        + coefficient("ν", "n+1") * after * symbol("M", "n+1")
    )
    B = symbol("B", "n")
    A = symbol("A", "n+1")
    if spans.stepped:
        B = B * before / symbol("l", "n")
        A = A * after / symbol("l", "n+1")
    return Equation(left_side, -(6 * (B + A)))


def _write_statics(fixed: Fixed, document: Document) -> None:
    document.heading(said("statics.heading"))
    reactions = [step for quantity, step in fixed.results.items() if quantity.kind == "R"]
    middles = [step for quantity, step in fixed.results.items() if quantity.kind == "Mc"]
    explain(document, said("statics.chords"), not_left_out(fixed.chords.values()))
    explain(document, said("statics.reactions"), reactions)
    explain(document, said("statics.middles"), middles)

    load, residual, scale = equilibrium(fixed)
    explain(document, said("statics.check"), [load, residual])
    remark = said("statics.residual") if residual.value() else None
    document.check("forces", residual.value(), scale, remark)

"""The report's steps for the fixed loads: the method of forces, and the foci."""

from coursework.calculation.formulas import ONE, Equation, Expr, Var
from coursework.common.notation import math
from coursework.documents.document import Document, Scale
from coursework.mechanics.beams.model import Distributed
from coursework.topics.continuous_beam.calculation.fixed import Fixed, equilibrium
from coursework.topics.continuous_beam.calculation.foci import Foci, together
from coursework.topics.continuous_beam.calculation.load_terms import is_even
from coursework.topics.continuous_beam.calculation.spans import Spans
from coursework.topics.continuous_beam.problem import said
from coursework.topics.shared.report import explain, not_left_out


def write_fixed_loads(fixed: Fixed, document: Document, relative: bool) -> None:
    _write_primary_system(fixed.spans, document, relative)
    _write_simple_spans(fixed, document)
    if fixed.system:
        _write_equations(fixed, document)
        document.text(said("equations.system"))
        document.solved(fixed.system)
    document.heading(said("statics.heading"))
    reactions, middles = ([step for q, step in fixed.results.items() if q.kind == kind] for kind in ("R", "Mc"))
    load, residual, scale = equilibrium(fixed)
    groups = {
        "chords": not_left_out(fixed.chords.values()),
        "reactions": reactions,
        "middles": middles,
        "check": [load, residual],
    }
    for key, steps in groups.items():
        explain(document, said(f"statics.{key}"), steps)
    document.check("forces", residual.value(), scale, said("statics.residual") if residual.value() else None)


def _write_primary_system(spans: Spans, document: Document, relative: bool) -> None:
    beam = spans.beam
    document.heading(said("primary.heading"))
    if not beam.unknown:
        document.text(said("primary.determinate"))
        return
    document.text(said("primary.hinges", count=len(beam.unknown), unknowns=[math(f"M_{{{k}}}") for k in beam.unknown]))
    if "clamped" in (beam.left, beam.right):
        document.text(said("primary.clamp"))
    if spans.stepped:
        document.text(said("primary.ratios" if relative else "primary.reduced", EI=spans.EI0.value()))
        document.formulas([spans.reduced[j] for j in beam.bays], 2)
    if spans.haunched:
        document.text(said("primary.haunches"))
        columns = spans.kappa, spans.mu, spans.nu
        rows = [[j + 1, *(document.words.number(c[j].value(), spans.work.figures) for c in columns)] for j in beam.bays]
        document.table(said("primary.caption"), [said("column.span"), *map(math, "κμν")], rows)


def _write_simple_spans(fixed: Fixed, document: Document) -> None:
    spans = fixed.spans
    beam = fixed.spans.beam
    document.heading(said("loads.heading"))
    document.text(said("loads.notation"))
    if any(isinstance(load, Distributed) and load.slope for load in beam.loads):
        document.text(said("loads.linear"))
    if beam.unknown:
        document.text(said("loads.haunched" if spans.haunched else "loads.fictitious"))
    for j, loads in enumerate(fixed.loads):
        if j not in beam.bays:
            document.text(said("loads.overhang", number=j + 1))
            document.formulas([fixed.moments[spans.root(j)], fixed.simple[j, spans.root(j) > j]])
            continue
        document.text(said("loads.span" if loads else "loads.empty", number=j + 1))
        if loads:
            # The formulas for one uniform load are short enough to stand side by side.
            columns = 2 if len(loads) == 1 and is_even(loads[0].load, beam.spans[j].length) else 1
            document.formulas(fixed.angles.get(j, []), columns)
            document.formulas([fixed.simple[j, False], fixed.simple[j, True]], columns)
            document.formulas([fixed.middles[j]])


def _write_equations(fixed: Fixed, document: Document) -> None:
    spans = fixed.spans
    beam = fixed.spans.beam
    document.heading(said("equations.five" if beam.elastic else "equations.three"))
    explain(document, said("equations.meaning"), [_general_equation(spans)])
    if any(seat.settlement for seat in beam.seats):
        document.text(said("equations.settlement", EI=math(spans.EI0.symbol)))
    if any(seat.rotational for seat in beam.seats):
        document.text(said("equations.rotational", EI=math(spans.EI0.symbol)))
    if beam.elastic:
        document.text(said("equations.springs"))
    for k, spring in fixed.springs.items():
        explain(document, said("equations.support", number=k), [spring.epsilon, spring.simple], columns=2)
        document.formulas(spring.unit.values())
    document.text(said("equations.factors"))
    for n, steps in fixed.equations.items():
        explain(document, said("equations.support", number=n), steps)


def _general_equation(spans: Spans) -> Equation:
    def at(letter: str, index: str, shown: bool = True) -> Expr:
        return Var(f"{letter}_{{{index}}}") if shown else ONE

    reduced = "l′" if spans.stepped else "l"
    varies = spans.haunched
    before = at(reduced, "n")
    after = at(reduced, "n+1")
    own = 2 * (at("μ", "n", varies) * before + at("κ", "n+1", varies) * after) * at("M", "n")
    left = at("ν", "n", varies) * before * at("M", "n−1") + own + at("ν", "n+1", varies) * after * at("M", "n+1")
    B = at("B", "n")
    A = at("A", "n+1")
    return Equation(left, -(6 * (B * before / at("l", "n") + A * after / at("l", "n+1") if spans.stepped else B + A)))


def write_foci(foci: Foci, fixed: Fixed, live: float, document: Document) -> None:
    """Span by span under the live load; without one, under the fixed loads, as a check of the equations."""
    spans = fixed.spans
    beam = fixed.spans.beam
    words = document.words
    document.heading(said("foci.heading"))
    document.text(said("foci.meaning"))
    for key, letter, ratios in (("left", "k", foci.left), ("right", "k′", foci.right)):
        document.text(said(f"foci.{key}"))
        for j, ratio in ratios.items():
            if ratio:
                document.formulas([ratio])
            else:
                document.text(said("foci.pinned", name=math(f"{letter}_{{{j + 1}}}")))
    document.text(said("foci.distances"))
    header = [said("column.span"), math("k"), math("k′"), said("foci.a"), said("foci.b")]
    rows = [[j + 1, *(words.number(value, 3) for value in foci.row(j))] for j in beam.bays]
    document.table(said("foci.caption"), header, rows)
    document.text(said("foci.live" if live else "foci.fixed"))
    cases = [foci.under_live(j, live) if live else foci.under_fixed(j, fixed) for j in range(len(beam.spans))]
    table: dict[object, list[float]] = {}
    for j, case in enumerate(cases):
        if case.ends:
            key = "loads.span" if j in beam.bays else "loads.overhang"
            document.text(said("foci.tilted" if j in beam.bays and spans.tilted(j) and not live else key, number=j + 1))
            document.formulas(case.angles, 2 if live else 1)
            document.formulas(case.ends)
        if case.moments:
            table[j + 1] = together([case], beam.bent)
    table[said("foci.all")] = together(cases, beam.bent)
    scale = Scale.fitting(max(abs(value) for row in table.values() for value in row), "kN*m", 5)
    document.text(said("foci.carried"))
    document.table(
        said("foci.live_caption" if live else "foci.fixed_caption", unit=scale.label(words)),
        [said("column.loaded"), *(math(f"M_{{{k}}}") for k in beam.bent)],
        [[label, *(scale.number(value, words) for value in row)] for label, row in table.items()],
    )
    if not live:
        document.text(said("foci.agree"))

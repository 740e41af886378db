"""The report's steps by the method of foci."""

from collections.abc import Mapping, Sequence

from coursework.calculation.work import Step
from coursework.common.notation import math
from coursework.documents.document import Document, Scale
from coursework.topics.continuous_beam.calculation.fixed import Fixed
from coursework.topics.continuous_beam.calculation.foci import Case, Foci, together
from coursework.topics.continuous_beam.calculation.spans import Spans
from coursework.topics.continuous_beam.problem import said


def write_foci(foci: Foci, fixed: Fixed, live: float, document: Document) -> None:
    """Write the foci, and the support moments with the live load on one span at a time.

    Without a live load the fixed loads are taken span by span, as a check of the equations.
    """
    beam = fixed.spans.beam
    document.heading(said("foci.heading"))
    document.text(said("foci.meaning"))
    _write_ratios("foci.left", "k", foci.left, document)
    _write_ratios("foci.right", "k′", foci.right, document)
    _write_distances(foci, document)

    if live:
        document.text(said("foci.live"))
        cases = [foci.under_live(j, live) for j in range(len(beam.spans))]
        _write_cases(fixed.spans, cases, document, is_live=True)
        _write_moments(cases, beam.bent, "foci.live_caption", document)
    else:
        document.text(said("foci.fixed"))
        cases = [foci.under_fixed(j, fixed) for j in range(len(beam.spans))]
        _write_cases(fixed.spans, cases, document, is_live=False)
        _write_moments(cases, beam.bent, "foci.fixed_caption", document)
        document.text(said("foci.agree"))


def _write_ratios(key: str, letter: str, ratios: Mapping[int, Step | None], document: Document) -> None:
    document.text(said(key))
    for j, ratio in ratios.items():
        if ratio:
            document.formulas([ratio])
        else:
            document.text(said("foci.pinned", name=math(f"{letter}_{{{j + 1}}}")))


def _write_distances(foci: Foci, document: Document) -> None:
    header = [said("column.span"), math("k"), math("k′"), said("foci.a"), said("foci.b")]
    rows = []
    for j in foci.spans.beam.bays:
        rows.append([j + 1, *(document.words.number(value, 3) for value in foci.row(j))])
    document.text(said("foci.distances"))
    document.table(said("foci.caption"), header, rows)


def _write_cases(spans: Spans, cases: Sequence[Case], document: Document, is_live: bool) -> None:
    """Write the moments at the ends of each loaded span."""
    # The formulas for one uniform load are short enough to stand side by side.
    columns = 2 if is_live else 1
    for j, case in enumerate(cases):
        if not case.ends:
            continue
        if j not in spans.beam.bays:
            key = "loads.overhang"
        elif spans.tilted(j) and not is_live:
            key = "foci.tilted"
        else:
            key = "loads.span"
        document.text(said(key, number=j + 1))
        document.formulas(case.angles, columns)
        document.formulas(case.ends)


def _write_moments(cases: Sequence[Case], nodes: Sequence[int], caption_key: str, document: Document) -> None:
    """Write the table of support moments, with a row for each loaded span and one for their sum."""
    words = document.words
    moments_by_label: dict[object, list[float]] = {}
    for number, case in enumerate(cases, 1):
        if case.moments:
            moments_by_label[number] = together([case], nodes)
    moments_by_label[said("foci.all")] = together(cases, nodes)
    peak = max(max(map(abs, moments)) for moments in moments_by_label.values())
    scale = Scale.fitting(peak, "kN*m", figures=5)

    header = [said("column.loaded"), *(math(f"M_{{{k}}}") for k in nodes)]
    rows = []
    for label, moments in moments_by_label.items():
        rows.append([label, *(scale.number(M, words) for M in moments)])
    document.text(said("foci.carried"))
    document.table(said(caption_key, unit=scale.label(words)), header, rows)

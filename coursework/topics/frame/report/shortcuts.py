"""The report's steps on the book's two shorter ways: symmetry, and T-frames."""

from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import Var
from coursework.calculation.systems import linear_form
from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.lines import line
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.arrays import Array
from coursework.mechanics.stability.displacement_method import symmetric_groups, t_frames
from coursework.topics.frame.calculation import Worked, shortcuts
from coursework.topics.frame.calculation.coefficients import MAX_LISTED_UNKNOWNS, MAX_WRITTEN, in_base
from coursework.topics.frame.solution.analysis import Analysis
from coursework.topics.shared.calculation import percent_off
from coursework.topics.shared.stability.roots import FIGURES

_LEAST_GAP = 0.05
"""A smaller gap, in per cent, would print as 0.0."""


def write_symmetry(analysis: Analysis, work: Work, document: Document) -> None:
    """Solve the frame again with group unknowns, if it is symmetric and has both kinds of them."""
    if analysis.freedoms.count > MAX_LISTED_UNKNOWNS:
        return
    groups_by_kind = symmetric_groups(analysis.structure, analysis.freedoms)
    if groups_by_kind is None or not all(groups.size for groups in groups_by_kind):
        return
    document.heading("frame.symmetry.heading")
    document.text("frame.symmetry.text")
    solved = shortcuts.by_symmetry(analysis, groups_by_kind)
    for name, kind in (("symmetric", solved.symmetric), ("antisymmetric", solved.antisymmetric)):
        document.subheading(f"frame.symmetry.{name}")
        _write_relations(kind.groups, document)
        document.formulas(in_base(work, kind.equation))
        if kind.root == solved.limit:
            key = "frame.symmetry.beyond"
        elif kind.equation.order > 1:
            key = "frame.symmetry.root"
        else:
            key = "frame.symmetry.single"
        document.text(key, nu=to_figures(kind.root, FIGURES))
    document.text(f"frame.symmetry.{solved.verdict}", nu=to_figures(solved.root, FIGURES))


def _write_relations(groups: Array, document: Document) -> None:
    """Write each unknown Z in terms of the groups X."""
    names = [f"X_{{{k + 1}}}" for k in range(groups.shape[1])]
    relations = []
    for number, shares in enumerate(groups.tolist(), 1):
        unknown = Var(f"Z_{{{number}}}")
        in_groups = linear_form([to_figures(share, 5) for share in shares], names)
        relations.append(line(document.inline(unknown), "\u00a0=\u00a0", document.inline(in_groups)))
    document.text("frame.symmetry.relations", items=relations)


def write_t_frames(analysis: Analysis, worked: Worked, document: Document) -> None:
    """Estimate the load by T-frames, where they apply. Of many, only the weakest are written out."""
    frames = t_frames(analysis.structure, analysis.freedoms)
    if not frames:
        return
    document.heading("frame.trestle.heading")
    document.text("frame.trestle.text")
    loads = {frame: shortcuts.t_frame_load(analysis, frame) for frame in frames}
    weakest = sorted(frames, key=lambda frame: loads[frame])[:MAX_WRITTEN]
    for frame in sorted(weakest, key=lambda frame: frame.column):
        function, nu, load = shortcuts.t_frame(worked, analysis, frame)
        if frame.beams:
            document.text("frame.trestle.column", number=frame.column + 1)
            document.formulas([function])
        else:
            document.text("frame.trestle.alone", number=frame.column + 1)
        document.text("frame.trestle.root", name=math(nu.symbol), nu=nu.value())
        document.formulas([load])
    _write_gap(min(loads.values()), analysis.load, document)


def _write_gap(least: float, exact: float, document: Document) -> None:
    """Say on which side of the exact load the weakest T-frame errs."""
    gap = percent_off(least, exact)
    if abs(gap) < _LEAST_GAP:
        key = "frame.trestle.same"
    elif gap < 0:
        key = "frame.trestle.below"
    else:
        key = "frame.trestle.above"
    document.text(
        "frame.trestle.result",
        least=to_figures(least, ANSWER_FIGURES),
        exact=to_figures(exact, ANSWER_FIGURES),
        verdict=Message(key, gap=document.words.number(abs(gap), 1)),
    )

"""What follows the root: the loads, the effective lengths, the mode, the check, and the book's two shorter ways."""

from collections.abc import Sequence

from coursework.calculation.formulas import Var
from coursework.calculation.systems import linear_form
from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.lines import line
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.mechanics.arrays import Array
from coursework.mechanics.stability import counting, finite_elements
from coursework.mechanics.stability.displacement_method import symmetric_groups, t_frames
from coursework.topics.frame import figures
from coursework.topics.frame.calculation import Worked, extras
from coursework.topics.frame.calculation.coefficients import MAX_WRITTEN, in_base
from coursework.topics.frame.problem import MAX_LISTED, Frame
from coursework.topics.frame.solution import ROOT, Analysis, analyse, members_at, modes_at, solve
from coursework.topics.protocol import Answer, Method
from coursework.topics.shared.calculation import percent_off
from coursework.topics.shared.report import explain, write_comparison


def write_loads(frame: Frame, work: Work, document: Document) -> None:
    analysis = analyse(frame)
    document.heading("frame.loads.heading")
    document.text("frame.loads.text", number=analysis.base + 1)
    document.formulas([work.named["P_cr"]])
    if frame.forces and len(frame.forces) <= MAX_LISTED:
        explain(document, "frame.loads.forces", extras.nodal_forces(work, frame), columns=2)
    document.text("frame.loads.lengths")
    for k in analysis.asked:
        document.formulas([work.named[f"mu{k + 1}"], work.named[f"l0_{k + 1}"]], columns=2)
    members = members_at(frame, analysis.load)
    number = document.words.number
    rows = [
        [k + 1, frame.member_name(k), *(number(to_figures(v, 4)) for v in members[k].values())]
        for k in analysis.compressed
    ]
    header = [Message(f"frame.column.{key}") for key in ("number", "member", "N_cr", "nu", "mu", "l0")]
    document.table(Message("frame.loads.caption"), header, rows)


def write_mode(frame: Frame, work: Work, document: Document) -> None:
    analysis = analyse(frame)
    mode = counting.buckling_mode(analysis.structure)
    document.heading("frame.mode.heading")
    if not (unknowns := extras.unknowns_of(work, analysis, mode)):
        document.text("frame.mode.still")
    elif 1 < len(unknowns) <= 2 * MAX_WRITTEN:
        document.text("frame.mode.text", Z=math(next(step.symbol for step in unknowns if step.value())))
        document.formulas(unknowns, columns=2)
    else:
        document.text("frame.mode.plain")
    document.figure(figures.draw_mode(frame, mode), Message("frame.mode.caption"))
    if (count := modes_at(analysis)) > 1:
        document.remark("frame.mode.several", count=count)


def write_check(frame: Frame, ours: Sequence[Answer], document: Document) -> None:
    analysis = analyse(frame)
    words = document.words
    document.heading("frame.check.heading")
    document.text("frame.check.count", count=modes_at(analysis))
    document.text("frame.check.elements")
    counts = (3, 4, 6, 8)
    members = analysis.structure.members
    terms = ([count if member.compression else 2 for member in members] for count in counts)
    loads = [finite_elements.load_with_terms(analysis.structure, each) for each in terms]
    header = [Message("frame.check.degree"), *(count + 1 for count in counts)]
    cells = [words.number(to_figures(load, 7)) if load > 0 else "—" for load in loads]
    document.table(Message("frame.check.caption"), header, [[Message("frame.column.P_cr"), *cells]])
    theirs = solve(frame, Method("finite-elements")).answers
    names = Message("frame.check.displacements"), Message("frame.check.finite")
    write_comparison([answer for answer in ours if answer.stage >= ROOT], theirs, names, document)


def _relations(groups: Array, document: Document) -> None:
    """Each unknown in terms of the groups X."""
    relations = []
    names = [f"X_{{{k + 1}}}" for k in range(groups.shape[1])]
    for number, row in enumerate(groups.tolist(), 1):
        shares = linear_form([to_figures(share, 5) for share in row], names)
        relations.append(line(document.inline(Var(f"Z_{{{number}}}")), "\u00a0=\u00a0", document.inline(shares)))
    document.text("frame.symmetry.relations", items=relations)


def write_symmetry(analysis: Analysis, work: Work, document: Document) -> None:
    structure = analysis.structure
    both = symmetric_groups(structure, analysis.freedoms) if analysis.freedoms.count <= 2 * MAX_WRITTEN else None
    if both is None or not all(groups.size for groups in both):
        return
    document.heading("frame.symmetry.heading")
    document.text("frame.symmetry.text")
    equations, roots, limit, verdict = extras.by_symmetry(analysis, both)
    for kind, groups, equation, root in zip(("symmetric", "antisymmetric"), both, equations, roots, strict=True):
        document.subheading(f"frame.symmetry.{kind}")
        _relations(groups, document)
        document.formulas(in_base(work, equation))
        key = "beyond" if root == limit else "root" if equation.order > 1 else "single"
        document.text(f"frame.symmetry.{key}", nu=to_figures(root, 5))
    document.text(f"frame.symmetry.{verdict}", nu=to_figures(min(roots), 5))


def write_t_frames(analysis: Analysis, worked: Worked, document: Document) -> None:
    if not (frames := t_frames(analysis.structure, analysis.freedoms)):
        return
    document.heading("frame.trestle.heading")
    document.text("frame.trestle.text")
    loads = {frame: extras.t_frame_load(analysis, frame) for frame in frames}
    for frame in sorted(sorted(frames, key=loads.__getitem__)[:MAX_WRITTEN]):
        value, nu, load = extras.t_frame(worked, analysis, frame)
        document.text("frame.trestle.column" if frame.beams else "frame.trestle.alone", number=frame.column + 1)
        if frame.beams:
            document.formulas([value])
        document.text("frame.trestle.root", name=math(nu.symbol), nu=nu.value())
        document.formulas([load])
    least = min(loads.values())
    gap = percent_off(least, analysis.load)
    side = "same" if abs(gap) < 0.05 else "below" if gap < 0 else "above"
    verdict = Message(f"frame.trestle.{side}", gap=document.words.number(abs(gap), 1))
    least = to_figures(least, 4)
    exact = to_figures(analysis.load, 4)
    document.text("frame.trestle.result", least=least, exact=exact, verdict=verdict)

"""The parts of a report that the topics share: the section, the dangerous points, strength, and the second method."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from coursework.calculation.digits import CALCULATOR_DIGITS, Worked, with_fewest_digits
from coursework.calculation.formulas import Equation, Var
from coursework.calculation.work import PrintedWork, Step, Work
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import magnitude
from coursework.documents.document import Document
from coursework.mechanics.sections.model import Circle, CrossSection
from coursework.mechanics.sections.parts import SectionPart, parts
from coursework.mechanics.sections.properties import properties
from coursework.topics.protocol import Answer
from coursework.topics.shared.calculation import printed
from coursework.topics.shared.report import explain, write_comparison
from coursework.topics.shared.sections.bending import find_bending
from coursework.topics.shared.sections.calculation import (
    Axes,
    WorkedFigure,
    WorkedSection,
    find_one_figure,
    find_section,
    invariant,
    side_rows,
    state_section,
    transfer_terms,
)
from coursework.topics.shared.sections.figures import draw_parts, finished, task_view
from coursework.topics.shared.sections.keys import MAX_LISTED
from coursework.topics.shared.sections.members import name_of
from coursework.topics.shared.sections.points import pair
from coursework.topics.shared.sections.strength import DangerousPoint, Strength
from coursework.topics.shared.sections.verdicts import against_limit, conclusion

_MAX_PARTS = 12
"""The working of a section with more parts would take pages, so its properties are only stated."""


def section_to_print(work: Work, section: CrossSection) -> WorkedSection:
    """Work the section in the shortest way that a reader can follow. Raises ArithmeticError if it needs more digits."""
    count = len(parts(section))
    if count == 1:
        worked = find_one_figure(work, section)
    elif count <= _MAX_PARTS:
        worked = find_section(work, section)
    else:
        worked = state_section(work, section)
    if min(worked.whole.A.value(), worked.axes.Iu.value(), worked.axes.Iv.value()) <= 0:
        raise ArithmeticError(f"{work.figures} figures are too few for this section")
    return worked


def with_printed_digits(
    calculate: Callable[[Work], Worked], section: CrossSection, answers: Iterable[Answer]
) -> Worked:
    """Work a method on this section with the fewest digits that give the answers, or else with all of a calculator's."""
    if any(section.origin):
        # A section far from the origin is printed in axes of its own, and so is its centroid.
        answers = [answer for answer in answers if answer.name not in ("z_C", "y_C")]
    return with_fewest_digits(calculate, answers) or calculate(PrintedWork(figures=CALCULATOR_DIGITS))


def _write_sides(part: SectionPart, sums: Sequence[Step], figures: int, document: Document) -> None:
    z0, y0, z1, y1, w = map(Var, ("z_i", "y_i", "z_k", "y_k", "T_1"))
    terms = [z0 * y1 - z1 * y0, w * (z0 + z1), w * (y0 + y1), w * (y0**2 + y0 * y1 + y1**2)]
    terms += [w * (z0**2 + z0 * z1 + z1**2), w * (z0 * (2 * y0 + y1) + z1 * (y0 + 2 * y1))]
    document.formulas([Equation(Var(f"T_{i + 1}"), term) for i, term in enumerate(terms)], columns=2)
    rows = {"{}–{}".format(*numbers): row for numbers, row in side_rows(part).items()}
    decimals = [max(0, figures - 1 - magnitude(max(map(abs, column)))) for column in zip(*rows.values(), strict=True)]
    rows = (rows if len(rows) <= MAX_LISTED else {}) | {"Σ": tuple(step.value() for step in sums)}
    body = [[name, *map(document.words.number, row, decimals)] for name, row in rows.items()]
    header = [Message("sections.vertices.side"), *(math(f"T_{i}") for i in range(1, 7))]
    document.table(Message("sections.vertices.caption"), header, body)


def _write_piece(part: SectionPart, piece: WorkedFigure, index: str, figures: int, document: Document) -> None:
    kind = "only" if not index else "solid" if part.sign > 0 else "hole"
    if part.kind == "polygon":
        document.text(f"sections.vertices.{kind}", number=index)
        _write_sides(part, piece.data, figures, document)
        document.formulas([piece.A])
        document.formulas([piece.z, piece.y], columns=2)
        document.formulas(piece.moments)
        return
    if part.member and part.kind == "known":
        key = f"profiles.piece.{kind}"
        shape = name_of(part.member)
    else:
        b = piece.data[0].value()
        h = piece.data[-1].value()
        key = f"sections.parts.{kind}"
        shape = Message(f"sections.parts.{part.kind}", b=b, h=h)
    document.text(key, number=index, shape=shape, z=piece.z.value(), y=piece.y.value())
    document.formulas([piece.A, *piece.moments], columns=2)


def _write_transfer(worked: WorkedSection, figures: int, document: Document) -> None:
    """A column for each part, and a row for each term of the theorem of parallel axes."""
    decimals = max(0, figures - magnitude(max(I.value() for I in worked.whole.moments)))
    terms = transfer_terms(worked)
    number = document.words.number
    rows = [[math(symbol), *(number(value, decimals) for value in row)] for symbol, row in terms.items()]
    numbers = [Message("profiles.transfer.part", number=n) for n in range(1, len(worked.pieces) + 1)]
    header = [Message("profiles.transfer.term"), *numbers, "Σ"]
    document.table(Message("profiles.transfer.caption"), header, rows, "sums")


def _write_axes(work: Work, section: CrossSection, worked: WorkedSection, document: Document) -> None:
    axes = worked.axes
    equal = properties(section).has_equal_moments
    if not axes.alpha:
        document.text("sections.axes.any" if equal else "sections.axes.given")
        document.formulas([axes.Iu, axes.Iv], columns=2)
        return
    explain(document, "sections.axes.diagonal" if equal else "sections.axes.turned", axes.alpha)
    document.formulas(axes.functions[:2], columns=2)
    explain(document, "sections.axes.moments", axes.functions[2:], columns=2)
    document.formulas([axes.Iu, axes.Iv])
    sums, gap = invariant(work, worked)
    explain(document, "sections.axes.check", sums, columns=2)
    document.check("invariant", gap, abs(sums[1].value()))


def write_section(
    work: Work, section: CrossSection, worked: WorkedSection, document: Document, axes: bool = True
) -> None:
    """Without `axes`, the principal axes are taken for granted."""
    pieces, whole, _ = worked
    cut = parts(section)
    document.heading("sections.heading")
    if not pieces:
        document.text("sections.whole.summary", count=len(cut))
        document.formulas([whole.A, whole.z, whole.y, *whole.moments], columns=3)
    if several := len(pieces) > 1:
        cut_how = "sections.parts.holes" if section.holes else "sections.parts.how"
        document.text("profiles.piece.how" if section.members else cut_how)
    for number, (part, piece) in enumerate(zip(cut, pieces, strict=False), 1):
        _write_piece(part, piece, str(number) if several else "", work.figures, document)
    if several:
        explain(document, "sections.whole.centroid", [whole.A, whole.data[0], whole.z, whole.data[1], whole.y])
        explain(document, "sections.whole.offsets", whole.offsets, columns=2)
        if section.members:
            _write_transfer(worked, work.figures, document)
        explain(document, "sections.whole.moments", whole.moments)
    if any(section.origin):
        document.remark("sections.whole.shifted")
    if not axes:
        return
    _write_axes(work, section, worked, document)
    caption = Message("sections.parts.caption" if several else "sections.axes.caption")
    document.figure(draw_parts(section, cut if several else ()), caption)


def write_coordinates(axes: Axes, steps: Sequence[Step], document: Document) -> None:
    document.formulas(steps, columns=1 if axes.alpha else 2)


def write_points(section: CrossSection, axes: Axes, points: Mapping[str, DangerousPoint], document: Document) -> None:
    kind = "point" if isinstance(section.outline, Circle) else "vertex"
    for end, (point, name, coordinates, stress) in points.items():
        located = Message(f"sections.points.{kind}", name=math(name), place=pair(point))
        document.text(f"sections.points.{end}", point=located)
        write_coordinates(axes, coordinates, document)
        document.formulas([stress])


def subscripts(document: Document) -> Callable[[str], str]:
    """For tension and compression."""
    return lambda kind: document.words.text(f"sections.strength.index.{kind}")


def write_strength(strength: Strength, allowable: Step | None, document: Document) -> None:
    """`allowable` is the load or its factor, if any limit bounds it."""
    if strength.margins:
        document.heading("sections.strength.heading")
    for kind, margin in strength.margins.items():
        if margin:
            comparison = against_limit(margin.stress, margin.allowed, margin.usage)
            document.text("sections.strength.factor", kind=Message(f"sections.strength.{kind}"), comparison=comparison)
            document.formulas([margin.factor])
        else:
            document.text(f"sections.strength.no_{kind}")
    if allowable:
        document.text(conclusion(strength.usage))
        both = sum(map(bool, strength.margins.values())) == 2
        explain(document, "sections.strength.least" if both else "sections.strength.only", [allowable])


def write_check(ours: Sequence[Answer], theirs: Sequence[Answer], how: Message, document: Document) -> None:
    document.heading("sections.check.heading")
    document.text("sections.check.how")
    document.text(how)
    write_comparison(ours, theirs, (Message("sections.check.ours"), Message("sections.check.theirs")), document)


def draw_parts_in_task(section: CrossSection | None, document: Document) -> None:
    """The words alone do not say which way each part faces."""
    if section and len(section.members) > 1:
        document.figure(finished(task_view(section, 42), document.words), Message("profiles.data.caption"))


def write_bending(section: CrossSection, document: Document) -> None:
    found = printed(lambda work: find_bending(work, section, section_to_print))
    write_section(found.work, section, found.section, document, axes=False)
    document.text("profiles.modulus.worked" if found.steps else "profiles.modulus.table")
    document.formulas(found.steps or [found.W], columns=2)

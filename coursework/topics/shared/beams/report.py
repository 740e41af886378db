"""The steps that reports on beams share: the left end's forces, the initial parameters, diagrams and equilibrium."""

from collections.abc import Sequence
from math import inf

from coursework.common.errors import Message
from coursework.common.notation import Notation, math
from coursework.common.numerals import magnitude, to_figures
from coursework.documents.document import Document
from coursework.mechanics.beams.contact import pulled
from coursework.mechanics.beams.hand_method import ends_a_load
from coursework.mechanics.beams.initial_parameters import ExactSolution
from coursework.mechanics.beams.model import QUANTITIES, Beam
from coursework.mechanics.beams.solution import Solution, Zone
from coursework.topics.shared.beams.answers import jumps
from coursework.topics.shared.beams.determinate import InitialParameters, Statics
from coursework.topics.shared.beams.diagrams import draw_diagrams, scales
from coursework.topics.shared.beams.equilibrium import Balance, Equilibrium, SupportForces, equilibrium, places_of
from coursework.topics.shared.beams.names import SYMBOLS, section_label
from coursework.topics.shared.problem import cut_short
from coursework.topics.shared.report import column, column_of, explain, not_left_out

_MAX_ZONES = 6


def write_start(statics: Statics, document: Document) -> None:
    """M0 and Q0, and how the distributed loads enter the equations."""
    document.formulas(not_left_out(statics.start), columns=2)
    if any(map(ends_a_load, statics.terms.values)):
        document.text("beams.equations.ended")
    explain(document, "beams.equations.ramp", statics.slopes)


def write_initial_parameters(statics: Statics, initial: InitialParameters, document: Document) -> None:
    """Writes nothing where the left end is clamped."""
    if not initial.conditions:
        return
    elastic = any(support.stiffness < inf for support in statics.beam.supports)
    kind = "clamp" if statics.clamp else "springs" if elastic else "supports"
    yields = any(support.rotational for support in statics.beam.supports)
    document.text(f"determinate.conditions.{'rotational' if yields else kind}")
    if yields and elastic:
        document.text("determinate.conditions.springs")
    document.system(initial.conditions)
    explain(document, "determinate.conditions.sums", initial.sums)
    explain(document, "determinate.conditions.solved", initial.solved.values())


def write_values(
    solution: Solution,
    sections: Sequence[float],
    places: Sequence[float],
    document: Document,
    origin: float = 0.0,
    first: int = 0,
) -> None:
    """f, φ, M and Q in one table, with no terms. `origin` is the x that is printed for the beam's left end.

    The quantities before the `first` are left out.
    """
    beam = solution.beam
    words = document.words
    units = scales(solution, document.words)
    header = [Message("beams.column.section"), Message("beams.column.x")]
    header += [column_of(math(s), u, words) for s, u in zip(SYMBOLS, units, strict=True)][first:]
    rows = []
    for x in places:
        for side in ("L", "R") if any(jumps(beam, quantity, x) for quantity in range(4)) else ("",):
            values = list(zip(units, solution.at(x).side(side == "R"), strict=True))[first:]
            label = section_label(beam, sections, x, side)
            place = round(x + origin, 10) + 0.0 if origin else x
            rows.append([label, place, *(u.number(value, words) for u, value in values)])
    document.table(Message("extremes.forces" if first else "beams.values.caption"), header, rows)


def write_diagrams(solution: Solution, sections: Sequence[float], document: Document) -> None:
    document.heading("beams.diagrams.heading")
    document.text("beams.diagrams.how")
    write_extremes(solution, document, Message("beams.diagrams.extremes"))
    document.figure(draw_diagrams(solution, sections, document.words), Message("beams.diagrams.caption"))


def write_extremes(
    solution: Solution,
    document: Document,
    caption: Message | str,
    origin: float = 0.0,
    decimals: int | None = None,
    first: int = 0,
) -> None:
    words = document.words
    rows = []
    decimals = max(0, 3 - magnitude(min(solution.beam.length, 9)) if decimals is None else decimals)
    for name, symbol, scale in zip(QUANTITIES, SYMBOLS, scales(solution, words), strict=True):
        points = solution.extremes[name]
        cells = [(scale.number(value, words), words.number(x + origin, decimals)) for x, value in points]
        least, greatest = cells[::-1] if scale.is_reversed else cells
        rows.append([column_of(math(symbol), scale, words), *least, *greatest])
    header = [Message(f"beams.diagrams.{key}") for key in ("quantity", "least", "at", "greatest", "at")]
    document.table(caption, header, rows[first:])


def zones_in_words(zones: Sequence[Zone], figures: int) -> list[Message]:
    return [Message("beams.checks.zone", start=to_figures(a, figures), end=to_figures(b, figures)) for a, b in zones]


def write_checks(solution: ExactSolution, sections: Sequence[float], document: Document, pulls: bool = True) -> None:
    """A foundation that `pulls` gets a remark."""
    document.heading("beams.checks.heading")
    found = equilibrium(solution, sections, document.words.text("beams.checks.index"))
    if found.soil:
        _write_soil(found, document)
    if found.reactions:
        _write_reactions(found.reactions, solution.beam, document)
    sums = {"forces": found.forces, "moments": found.moments}
    balanced = [_write_sum(kind, balance, bool(found.gauss), document) for kind, balance in sums.items()]
    if all(balanced):
        document.text("beams.checks.done")
    if pulls and solution.beam.alpha_l:
        if zones := zones_in_words(pulled(solution), 3):
            document.remark("beams.checks.lift_off", zones=cut_short(zones, _MAX_ZONES))
        else:
            document.text("beams.checks.no_pull" if solution.lifted() else "beams.checks.no_lift_off")


def _write_sum(kind: str, balance: Balance, by_rule: bool, document: Document) -> bool:
    explain(document, f"beams.checks.{kind}", [balance.residual])
    holds = document.check(kind, balance.residual.value(), balance.scale)
    if holds and (share := balance.share):
        key = "beams.checks.residual_rule" if by_rule else "beams.checks.residual"
        document.text(key, share=document.words.number(share, -magnitude(share)))
    return holds


def _write_soil(found: Equilibrium, document: Document) -> None:
    document.text("beams.checks.foundation")
    labels = [Message("beams.checks.span", start=a, end=b) for a, b in found.stretches]
    labels.append(Message("beams.checks.whole"))
    columns = [[document.words.number(cell.value(), decimals) for cell in cells] for cells, decimals in found.soil]
    header = [Message(f"beams.checks.{key}") for key in ("stretch", "resultant", "moment")]
    if found.gauss:
        document.text("beams.checks.gauss", span=labels[0])
        document.formulas(cells[0] for cells, _ in found.soil)
        names = [(f"{symbol}_{i}", measure) for symbol, measure in (("x", "m"), ("p", "kN/m")) for i in "abc"]
        names += [("ΔR", "kN"), ("ΔM", "kN*m")]
        header[1:] = [column(*name) for name in names]
        to_x, to_p = places_of(found.gauss)
        number = document.words.number
        rows = [[*(number(x, to_x) for x in s.x), *(number(p, to_p) for p in s.p)] for s in found.gauss]
        columns[:0] = [[*cells, Notation("")] for cells in zip(*rows, strict=True)]
    else:
        document.text("beams.checks.gauss_long")
    caption = Message("beams.checks.gauss_caption" if found.gauss else "beams.checks.foundation_caption")
    document.table(caption, header, zip(labels, *columns, strict=True))


def _write_reactions(reactions: Sequence[SupportForces], beam: Beam, document: Document) -> None:
    number = document.words.number
    rows = [[index, x, number(R.value()), number(C.value()) if C.value() else "–"] for index, x, R, C in reactions]
    header = [Message(f"beams.column.{key}") for key in ("support", "x", "R", "C")]
    columns = 4 if any(row[3] != "–" for row in rows) else 3
    document.text("beams.checks.reactions")
    if columns == 4:
        elastic = any(joint.rotational for joint in beam.joints)
        document.text("beams.checks.rotational" if elastic else "beams.checks.clamps")
    document.table(Message("beams.checks.reactions_caption"), header[:columns], [row[:columns] for row in rows])

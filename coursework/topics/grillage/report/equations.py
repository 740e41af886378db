"""The report's hand calculation: the beams taken apart, the equations of the crossings, and the two beams of the focus."""

from collections.abc import Iterable

from coursework.calculation.formulas import Equation, Var, total
from coursework.calculation.work import Step
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.documents.drawing.canvas import Drawing
from coursework.mechanics.grillage.model import SIDES, Crossing, Side
from coursework.topics.grillage.calculation.crossings import Crossings, SolvedPart
from coursework.topics.grillage.calculation.flexibility import NAMES, SYMBOLS, Beams, beam_and_node
from coursework.topics.grillage.calculation.statics import Statics
from coursework.topics.grillage.figures import draw_released
from coursework.topics.grillage.problem import index_of
from coursework.topics.shared.report import column, deflection_in, explain

MAX_SHOWN = 4
"""Of lines that differ only in their numbers; the rest go into a table."""
MAX_COEFFICIENTS = 16


def _different(cells: Iterable[Step]) -> list[Step]:
    return [cell for cell in cells if cell.value()][:MAX_SHOWN]


def write_primary(beams: Beams, focus: Crossing, document: Document) -> None:
    grillage = beams.grillage
    document.heading("grillage.primary.heading")
    document.text("grillage.primary.text", count=len(grillage.crossings))
    if len(grillage.distinct) < len(grillage.crossings):
        equal = (
            [f"X_{{{index_of(grillage, other)}}}" for other in grillage.crossings if grillage.image(other) == crossing]
            for crossing in grillage.distinct
        )
        chains = [math(" = ".join(names)) for names in equal if len(names) > 1]
        document.text("grillage.primary.symmetry", chains=chains, count=len(grillage.distinct))
    drawing = Drawing()
    for side, index in zip(SIDES, focus, strict=True):
        drawing.add_below(draw_released(grillage, side, index, document.words), gap=5)
    document.figure(drawing, Message("grillage.primary.caption", main=focus[0] + 1, cross=focus[1] + 1))
    if grillage.pressure:
        document.text("grillage.primary.strips")
    for side in SIDES:
        alike: dict[float, list[int]] = {}
        for index, span in enumerate(grillage.spans[side]):
            alike.setdefault(float(f"{span.q:.10g}"), []).append(index)
        for indices in alike.values():
            if uniform := beams.uniform(side, indices[0]):
                every = len(indices) == len(grillage.spans[side]) > 1
                key = f"grillage.on.{side}{'_all' if every else '_some' if len(indices) > 1 else ''}"
                document.text("grillage.primary.uniform", beam=Message(key, number=[i + 1 for i in indices]))
                document.formulas([uniform])


def _write_flexibilities(beams: Beams, side: Side, focus: Crossing, document: Document) -> None:
    grillage = beams.grillage
    first, _ = beam_and_node(side, focus)
    nodes = range(len(grillage.stations(side)))
    rigidities = grillage.family(side).EI
    document.text(f"grillage.flexibility.{side}")
    kinds = [first, *(rigidities.index(EI) for EI in dict.fromkeys(rigidities) if rigidities[first] != EI)]
    cells = [beams.flexibility(side, beam, a, b) for beam in kinds for a in nodes for b in nodes if a <= b]
    document.formulas(_different(dict.fromkeys([beams.work.named[NAMES[side]], *(cell.inner for cell in cells)])))
    for beam in kinds if len(nodes) * len(kinds) > 1 else ():
        values = ([beams.flexibility(side, beam, a, b).value() for b in nodes] for a in nodes)
        rows = [[math(str(number)), *map(document.words.number, row)] for number, row in enumerate(values, 1)]
        symbol = SYMBOLS[side].unit_deflection + ("_{jk}" if side == "main" else "_{ik}")
        caption = Message("grillage.flexibility.caption", name=math(symbol), EI=beams.rigidity(side, beam).value())
        document.table(caption, [math("j" if side == "main" else "i"), *(math(f"k = {b + 1}") for b in nodes)], rows)


def write_deflections(beams: Beams, solved: Crossings, focus: Crossing, document: Document) -> None:
    grillage = beams.grillage
    number = document.words.number
    document.heading("grillage.flexibility.heading")
    document.text("grillage.flexibility.units")
    for side in SIDES:
        _write_flexibilities(beams, side, focus, document)
    for side in SIDES[::-1]:
        explain(document, f"grillage.own.{side}", _different(beams.tables[SYMBOLS[side].own_deflection].values()))
    rows = []
    for crossing in grillage.distinct:
        cells = [*(beams.own_deflection(side, crossing) for side in SIDES[::-1]), solved.gaps[crossing]]
        values = [deflection_in(document.words, cell.value()) for cell in cells]
        rows.append([math(index_of(grillage, crossing)), *map(number, values)])
    header = [Message("grillage.column.crossing"), *(column(symbol, "mm") for symbol in ("w", "v", "d = w − v"))]
    document.table(Message("grillage.own.caption"), header, rows)


def _write_part(beams: Beams, part: SolvedPart, document: Document) -> None:
    shown = [line for row in part.coefficients for line in row]
    document.text("grillage.system.coefficients" if len(shown) <= MAX_COEFFICIENTS else "grillage.system.first")
    document.formulas(shown if len(shown) <= MAX_COEFFICIENTS else part.coefficients[0])
    names = [index_of(beams.grillage, next(iter(group))) for group in part.symmetry.groups]
    document.text("grillage.system.many" if len(names) > 1 else "grillage.system.one", names=names)
    document.solved(part.system)


def write_equations(beams: Beams, solved: Crossings, document: Document) -> None:
    grillage = beams.grillage
    split = solved.split
    document.heading("grillage.system.heading")
    document.text("grillage.system.condition")
    main = Var("Σδ_{jk}X_{ik}")
    cross = Var("Σγ_{ik}X_{kj}")
    document.formulas([Equation(Var("v_{ij}") + main, Var("w_{ij}") - cross), Equation(main + cross, Var("d_{ij}"))])
    if split:
        document.text("grillage.system.split")
    for number, part in enumerate(solved.parts, 1):
        if split:
            kinds = [
                Message(f"grillage.system.{'symmetric' if sign > 0 else 'antisymmetric'}", axis=math(axis))
                for sign, axis, family in zip(part.symmetry.signs, "xy", (grillage.main, grillage.cross), strict=True)
                if sign and len(family.places) > 1
            ]
            document.subheading("grillage.system.part", number=number, kinds=kinds)
            document.formulas(part.sides)
        _write_part(beams, part, document)
    if split:
        document.subheading("grillage.system.sum")
        document.formulas(solved.forces.values())


def write_beams(beams: Beams, found: Statics, document: Document) -> None:
    document.heading("grillage.statics.heading")
    document.text("grillage.statics.text")
    for side, number, beam in zip(SIDES, beams.focus, found.beams, strict=True):
        document.subheading(f"grillage.beam.{side}", number=number + 1)
        document.text(f"grillage.statics.{'half' if beam.symmetric else beams.grillage.family(side).ends}")
        document.formulas([beam.reaction])
        explain(document, "grillage.statics.clamp", beam.clamp)
        explain(document, "grillage.statics.moments", beam.moments)
    document.subheading("grillage.statics.deflection")
    document.text("grillage.statics.both", index=index_of(beams.grillage, beams.focus))
    by_main, by_cross = (
        beams.work.let("", found.deflection.symbol, total(terms), "mm", figures=4) for terms in found.deflection_terms
    )
    document.formulas([by_main, by_cross])
    largest = max(abs(term.value()) for terms in found.deflection_terms for term in terms)
    document.check("crossing", by_main.expr.value() - by_cross.expr.value(), largest)

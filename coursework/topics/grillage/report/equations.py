"""The report's hand calculation: the separate beams, the equations, and the two beams of the focus."""

from collections.abc import Iterable
from itertools import chain, combinations_with_replacement

from coursework.calculation.formulas import Equation, Var, total
from coursework.calculation.work import Step
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.documents.drawing.canvas import Drawing
from coursework.mechanics.grillage.model import SIDES, Grillage, Side
from coursework.mechanics.grillage.symmetry import SymmetryPart
from coursework.topics.grillage.calculation.crossings import Crossings, SolvedPart, leading
from coursework.topics.grillage.calculation.flexibility import Beams, value_key
from coursework.topics.grillage.calculation.statics import Statics
from coursework.topics.grillage.figures.beam import draw_released
from coursework.topics.grillage.problem.layout import beam_and_node
from coursework.topics.grillage.problem.symbols import SYMBOLS, force_symbol, index_of
from coursework.topics.shared.report import column, deflection_in, explain

MAX_SHOWN = 4
"""So many lines that differ only in their numbers are written out. The rest go into a table."""
MAX_COEFFICIENTS = 16
"""With more, only those of the first equation are written out."""


def write_primary(beams: Beams, document: Document) -> None:
    grillage = beams.grillage
    document.heading("grillage.primary.heading")
    document.text("grillage.primary.text", count=len(grillage.crossings))
    if len(grillage.distinct) < len(grillage.crossings):
        _write_symmetry(grillage, document)
    i, j = beams.focus
    drawing = Drawing()
    drawing.add_below(draw_released(grillage, "main", i, document.words), gap=5)
    drawing.add_below(draw_released(grillage, "cross", j, document.words), gap=5)
    document.figure(drawing, Message("grillage.primary.caption", main=i + 1, cross=j + 1))
    if grillage.pressure:
        document.text("grillage.primary.strips")
    for side in SIDES:
        _write_uniform_loads(beams, side, document)


def _write_symmetry(grillage: Grillage, document: Document) -> None:
    """Say which forces are equal."""
    chains = []
    for crossing in grillage.distinct:
        equal = [other for other in grillage.crossings if grillage.image(other) == crossing]
        if len(equal) > 1:
            chains.append(math(" = ".join(force_symbol(grillage, other) for other in equal)))
    document.text("grillage.primary.symmetry", chains=chains, count=len(grillage.distinct))


def _write_uniform_loads(beams: Beams, side: Side, document: Document) -> None:
    """Write each different uniform load of a family once, and say which beams have it."""
    spans = beams.grillage.spans[side]
    beams_by_load: dict[float, list[int]] = {}
    for beam, span in enumerate(spans):
        beams_by_load.setdefault(float(value_key(span.q)), []).append(beam)
    for alike in beams_by_load.values():
        uniform = beams.uniform(side, alike[0])
        if not uniform:
            continue
        if len(alike) == 1:
            key = f"grillage.on.{side}"
        elif len(alike) == len(spans):
            key = f"grillage.on.{side}_all"
        else:
            key = f"grillage.on.{side}_some"
        which = Message(key, number=[beam + 1 for beam in alike])
        document.text("grillage.primary.uniform", beam=which)
        document.formulas([uniform])


def write_deflections(beams: Beams, solved: Crossings, document: Document) -> None:
    document.heading("grillage.flexibility.heading")
    document.text("grillage.flexibility.units")
    for side in SIDES:
        _write_flexibilities(beams, side, document)
    explain(document, "grillage.own.cross", _samples(beams.own_tables["cross"].steps))
    explain(document, "grillage.own.main", _samples(beams.own_tables["main"].steps))
    _write_gaps(beams, solved, document)


def _samples(steps: Iterable[Step]) -> list[Step]:
    """Return the first few steps that are not zero."""
    return [step for step in steps if step.value()][:MAX_SHOWN]


def _write_flexibilities(beams: Beams, side: Side, document: Document) -> None:
    """Write a few of δ or γ in full, and then all of them in a table for each rigidity."""
    nodes = range(len(beams.grillage.stations(side)))
    typical_beams = _one_of_each_rigidity(beams, side)
    steps = [beams.work.named[SYMBOLS[side].unit_name]]
    for beam in typical_beams:
        for node, other in combinations_with_replacement(nodes, 2):
            steps.append(beams.flexibility(side, beam, node, other).inner)
    document.text(f"grillage.flexibility.{side}")
    document.formulas(_samples(dict.fromkeys(steps)))
    if len(nodes) > 1 or len(typical_beams) > 1:
        for beam in typical_beams:
            _write_flexibility_table(beams, side, beam, document)


def _one_of_each_rigidity(beams: Beams, side: Side) -> list[int]:
    """Return the family's beam through the focus, and the first beam of each other rigidity."""
    rigidities = beams.grillage.family(side).EI
    through_focus, _ = beam_and_node(side, beams.focus)
    beam_by_rigidity = {rigidities[through_focus]: through_focus}
    for beam, EI in enumerate(rigidities):
        beam_by_rigidity.setdefault(EI, beam)
    return list(beam_by_rigidity.values())


def _write_flexibility_table(beams: Beams, side: Side, beam: int, document: Document) -> None:
    nodes = range(len(beams.grillage.stations(side)))
    rows = []
    for node in nodes:
        values = [beams.flexibility(side, beam, node, other).value() for other in nodes]
        rows.append([math(str(node + 1)), *map(document.words.number, values)])
    row_index = "j" if side == "main" else "i"
    header = [math(row_index), *(math(f"k = {other + 1}") for other in nodes)]
    name = math(f"{SYMBOLS[side].unit_deflection}_{{{row_index}k}}")
    caption = Message("grillage.flexibility.caption", name=name, EI=beams.rigidity(side, beam).value())
    document.table(caption, header, rows)


def _write_gaps(beams: Beams, solved: Crossings, document: Document) -> None:
    words = document.words
    rows = []
    for crossing, gap in solved.gaps.items():
        w = beams.own_deflection("cross", crossing)
        v = beams.own_deflection("main", crossing)
        cells = [words.number(deflection_in(words, deflection.value())) for deflection in (w, v, gap)]
        rows.append([math(index_of(beams.grillage, crossing)), *cells])
    header = [Message("grillage.column.crossing"), column("w", "mm"), column("v", "mm"), column("d = w − v", "mm")]
    document.table(Message("grillage.own.caption"), header, rows)


def write_equations(beams: Beams, solved: Crossings, document: Document) -> None:
    grillage = beams.grillage
    document.heading("grillage.system.heading")
    document.text("grillage.system.condition")
    main = Var("Σδ_{jk}X_{ik}")
    cross = Var("Σγ_{ik}X_{kj}")
    equal_deflections = Equation(Var("v_{ij}") + main, Var("w_{ij}") - cross)
    document.formulas([equal_deflections, Equation(main + cross, Var("d_{ij}"))])
    if not solved.split:
        [whole] = solved.parts
        _write_system(grillage, whole, document)
        return
    document.text("grillage.system.split")
    for number, part in enumerate(solved.parts, 1):
        document.subheading("grillage.system.part", number=number, kinds=_symmetries(grillage, part.symmetry))
        document.formulas(part.sides)
        _write_system(grillage, part, document)
    document.subheading("grillage.system.sum")
    document.formulas(solved.forces.values())


def _symmetries(grillage: Grillage, part: SymmetryPart) -> list[Message]:
    """Return in words how a part behaves about each axis that has beams on both sides of it."""
    phrases = []
    for side, sign in zip(SIDES, part.signs, strict=True):
        if sign and len(grillage.family(side).places) > 1:
            kind = "symmetric" if sign > 0 else "antisymmetric"
            phrases.append(Message(f"grillage.system.{kind}", axis=math(SYMBOLS[side].axis)))
    return phrases


def _write_system(grillage: Grillage, part: SolvedPart, document: Document) -> None:
    coefficients = list(chain.from_iterable(part.coefficients))
    if len(coefficients) <= MAX_COEFFICIENTS:
        document.text("grillage.system.coefficients")
        document.formulas(coefficients)
    else:
        document.text("grillage.system.first")
        document.formulas(part.coefficients[0])
    names = [index_of(grillage, leading(group)) for group in part.symmetry.groups]
    key = "grillage.system.many" if len(names) > 1 else "grillage.system.one"
    document.text(key, names=names)
    document.solved(part.system)


def write_beams(beams: Beams, statics: Statics, document: Document) -> None:
    document.heading("grillage.statics.heading")
    document.text("grillage.statics.text")
    for side, index, beam in zip(SIDES, beams.focus, statics.beams, strict=True):
        document.subheading(f"grillage.beam.{side}", number=index + 1)
        if beam.symmetric:
            document.text("grillage.statics.half")
        else:
            document.text(f"grillage.statics.{beams.grillage.family(side).ends}")
        document.formulas([beam.reaction])
        explain(document, "grillage.statics.clamp", beam.clamp)
        explain(document, "grillage.statics.moments", beam.moments)
    _write_focus_deflection(beams, statics, document)


def _write_focus_deflection(beams: Beams, statics: Statics, document: Document) -> None:
    """Write the deflection of the focus by each of its beams, and check that the two agree."""
    document.subheading("grillage.statics.deflection")
    document.text("grillage.statics.both", index=index_of(beams.grillage, beams.focus))
    main_terms, cross_terms = statics.deflection_terms
    symbol = statics.deflection.symbol
    by_main = beams.work.let("", symbol, total(main_terms), "mm", figures=4)
    by_cross = beams.work.let("", symbol, total(cross_terms), "mm", figures=4)
    document.formulas([by_main, by_cross])
    largest = max(abs(term.value()) for term in main_terms + cross_terms)
    document.check("crossing", by_main.expr.value() - by_cross.expr.value(), largest)

"""One of the two plane bendings in the report. A determinate beam is worked as `simple-beam` works it."""

from dataclasses import replace
from functools import partial

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.formulas import Call, Equation, Line, Var, total
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Load
from coursework.mechanics.sections.properties import properties
from coursework.mechanics.sections.two_planes import Place
from coursework.mechanics.simple_beams import statics
from coursework.topics.beams.diagrams import draw_diagrams
from coursework.topics.beams.names import load_symbols
from coursework.topics.oblique_bending.analysis import scaled, shares
from coursework.topics.oblique_bending.problem import ObliqueProblem
from coursework.topics.oblique_bending.replay import MM
from coursework.topics.sections.sheet import Sheet
from coursework.topics.sections.worked import Axes
from coursework.topics.simple_beam.calculation import MAX_LOADS, Calculation
from coursework.topics.simple_beam.problem import Profile, SimpleProblem

NAMES = (("u", "v"), ("v", "u"))
"""For each plane: the axis that it bends about, and the axis that it deflects along."""


def load_sizes(load: Load, symbol: str) -> list[tuple[str, float, str]]:
    if not isinstance(load, Distributed):
        return [(symbol, load.value, "kN*m" if isinstance(load, Couple) else "kN")]
    if load.q_start == load.q_end:
        return [(symbol, load.q_start, "kN/m")]
    return [(f"{symbol}′", load.q_start, "kN/m"), (f"{symbol}″", load.q_end, "kN/m")]


def write_parts(problem: ObliqueProblem, axes: Axes) -> list[list[Load]]:
    """Resolves each load on the principal axes. Returns the loads of the two planes, as printed."""
    sheet, document, alpha = axes.sheet, axes.sheet.document, properties(problem.section).alpha
    planes: list[list[Load]] = [[], []]
    written, turns = len(problem.angles) <= MAX_LOADS, {}
    document.text("oblique-bending.parts.how" if written else "oblique-bending.parts.many")
    for load, symbol, angle in zip(problem.beam.loads, load_symbols(problem.beam), problem.angles, strict=True):
        parts = shares(angle, alpha)
        if written and all(parts) and angle not in turns:
            document.text("oblique-bending.parts.angle", angle=angle)
            radians = sheet.given("γ", angle) * sheet.pi / 180
            turns[angle] = sheet.line("θ", radians - axes.alpha if axes.alpha else radians, "rad")
        printed: list[dict[float, float]] = [{}, {}]
        for name, size, unit in load_sizes(load, symbol):
            if not written or not all(parts):
                printed = [
                    found | {size: to_figures(size * part, sheet.figures + 1)}
                    for found, part in zip(printed, parts, strict=True)
                ]
                continue
            lines = [
                sheet.worked(f"{name}^{{({axis})}}", sheet.given(name, size) * Call(function, turns[angle]), unit)
                for axis, function in (("v", "cos"), ("u", "sin"))
            ]
            printed = [found | {size: part.value()} for found, part in zip(printed, sheet.row(*lines), strict=True)]
        if written and not all(parts):
            document.text("oblique-bending.parts.whole", name=math(symbol), axis=math("v" if parts[0] else "u"))
        for plane, found in zip(planes, printed, strict=True):
            plane += [scaled(load, found.__getitem__)] * any(found.values())
    return planes


class Plane:
    def __init__(self, sheet: Sheet, index: int, beam: Beam, EI: Var) -> None:
        self.sheet, self.EI, (self.about, self.along) = sheet, EI, NAMES[index]
        self.beam = replace(beam, EI=EI.value())
        self.solution = initial_parameters.solve(self.beam)
        self.sections = tuple(self.beam.places)
        self.worked = None
        if not statics.redundants(beam) and 0 < len(beam.loads) <= MAX_LOADS:
            problem = SimpleProblem(self.beam, self.sections, self.sections, Profile())
            self.worked = Calculation(problem, self.solution, sheet.document.words, sheet.figures)

    def write_statics(self) -> None:
        document, worked, names = (
            self.sheet.document,
            self.worked,
            {"about": math(self.about), "along": math(self.along)},
        )
        document.subheading("oblique-bending.plane.heading", **names)
        if not self.beam.loads:
            document.text("oblique-bending.plane.idle")
            return
        if worked:
            document.text("oblique-bending.plane.clamp" if worked.clamp else "oblique-bending.plane.reactions")
            document.formulas([*worked.reactions.values(), *([worked.clamp] if worked.clamp else [])])
            document.formulas(worked.start, columns=2)
            document.text("oblique-bending.plane.equation")
            document.formulas([Equation(Var(f"M_{self.about}(x)"), worked.terms.equation(MOMENT))])
        else:
            document.text("oblique-bending.plane.solved")
        draw = partial(draw_diagrams, self.solution, self.sections, document.words, quantities=(MOMENT, F0))
        self.sheet.figure(draw, Message(f"oblique-bending.plane.caption_{self.along}"))

    def _x(self, x: float) -> float:
        return x if x in self.sections else min(to_figures(x, self.sheet.figures), self.beam.length)

    def moment(self, place: Place, suffix: str) -> Var:
        symbol, name, x = f"M_{{{self.about}{suffix}}}", f"M_{self.about}{suffix}", self._x(place.x)
        if name not in self.sheet.exact:
            return self._stated(Var(symbol, 0.0), "kN*m")
        if not self.worked:
            return self._stated(self.sheet.given(symbol, self.sheet.exact[name]), "kN*m")
        return self.sheet.line(symbol, total(self.worked.terms.at(MOMENT, x, place.right)), "kN*m", name)

    def deflection(self, x: float) -> Var:
        """In mm."""
        sheet, worked, name = self.sheet, self.worked, f"f_{self.along}"
        if name not in sheet.exact or not worked:
            return self._stated(sheet.given(name, sheet.exact.get(name, 0.0)), "mm")
        sheet.document.text("oblique-bending.deflection.plane", along=math(self.along))
        sheet.document.formulas([Equation(Var("EIf(x)"), worked.terms.equation(F0))])
        if worked.conditions:
            sheet.document.text("oblique-bending.deflection.conditions")
            sheet.document.system(worked.conditions)
            sheet.document.formulas([*worked.sums, *worked.initial])
        summed = sheet.line("EIf", total(worked.terms.at(F0, self._x(x), x < self.beam.length)), "kN*m^3")
        return sheet.line(name, summed / self.EI * MM, "mm", name)

    def _stated(self, value: Var, unit: str) -> Var:
        return self.sheet.row(Line(value, value, unit))[0]

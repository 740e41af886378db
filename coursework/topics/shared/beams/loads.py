"""A beam's loads as data of a calculation, and the causes of the hand method as its steps."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.formulas import DATA_FIGURES, Expr, Var, lift
from coursework.calculation.work import Step, Work
from coursework.mechanics.beams.hand_method import MOMENT, RAMP, Cause, HandMethod, ends_a_load
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force
from coursework.topics.shared.beams.names import SYMBOLS, UNITS, hinge_indices, load_symbols, support_indices

SIGNS = ("deflection", "deflection", "moment", "shear")
"""The conventions of f, φ, M and Q."""
_SPELT = str.maketrans({"′": "_start", "″": "_end", "*": "_over", "φ": "phi", "Δ": "delta_"})
_ARM_FIGURES = 8
Sums = tuple[list[Expr], list[Expr]]


def plain(symbol: str) -> str:
    """A symbol as a part of a step's name: `q_{2}′` is `q2_start`."""
    return re.sub(r"[_^{}]", "", symbol).translate(_SPELT)


def load_step(work: Work, symbol: str, value: float, unit: str) -> Step:
    return work.given(f"load_{plain(symbol)}", symbol, value, unit)


def point_load(work: Work, symbol: str, load: Force | Couple) -> Step:
    return load_step(work, symbol, load.value, "kN" if isinstance(load, Force) else "kN*m")


def intensities(work: Work, symbol: str, load: Distributed) -> tuple[Step, Step]:
    """At its start and at its end: one step twice, if it is uniform."""
    first, second = "′″" if load.slope else ("", "")
    return load_step(work, symbol + first, load.q_start, "kN/m"), load_step(work, symbol + second, load.q_end, "kN/m")


def slope(work: Work, symbol: str, load: Distributed) -> Step:
    if (name := f"load_{plain(symbol)}_slope") not in work.named:
        start, end = intensities(work, symbol, load)
        work.let(name, "t" + symbol[1:], (end - start) / (lift(load.end) - load.start), "kN/m^2", figures=DATA_FIGURES)
    return work.named[name]


def slopes(work: Work, beam: Beam) -> list[Step]:
    """Of the loads that are not uniform."""
    named = zip(beam.loads, load_symbols(beam), strict=True)
    return [slope(work, symbol, load) for load, symbol in named if isinstance(load, Distributed) and load.slope]


def _resultants(work: Work, symbol: str, load: Force | Distributed) -> list[tuple[Expr, float]]:
    """A force, a rectangle or two triangles, each with the x of its line of action."""
    if isinstance(load, Force):
        return [(point_load(work, symbol, load), load.x)]
    start, end = intensities(work, symbol, load)
    width = load.end - load.start
    if not load.slope:
        return [(start * width, load.start + width / 2)]
    triangles = ((start, load.q_start, load.start + width / 3), (end, load.q_end, load.end - width / 3))
    return [(q * width / 2, work.number("", x, _ARM_FIGURES).value()) for q, size, x in triangles if size]


def load_sums(work: Work, beam: Beam, pivot: float = 0.0, way: int = 1, by_hand: bool = False) -> Sums:
    """The downward forces, and the moments about a point: clockwise if `way` is 1, and anticlockwise if it is −1.

    A student who works `by_hand` leaves out the loads of zero, and cuts the arms to the calculation's figures.
    """
    forces: list[Expr] = []
    moments: list[Expr] = []
    for load, symbol in zip(beam.loads, load_symbols(beam), strict=True):
        if by_hand and not isinstance(load, Distributed) and not load.value:
            continue
        if isinstance(load, Couple):
            couple = point_load(work, symbol, load)
            moments.append(couple if way > 0 else -couple)
            continue
        for force, x in _resultants(work, symbol, load):
            forces.append(force)
            if abs(arm := way * (x - pivot)) > beam.slack:
                moment = force * work.number("", abs(arm), work.figures + 1 if by_hand else DATA_FIGURES)
                moments.append(moment if arm > 0 else -moment)
    return forces, moments


def initial_symbol(quantity: int, part: int) -> str:
    """Return the symbol of an initial parameter. Parts are counted from 0 here, and from 1 in print."""
    symbol = f"{SYMBOLS[quantity]}_0"
    return f"{symbol}^{{({part + 1})}}" if part else symbol


def tag_of(symbol: str) -> str:
    """Return what stands for a cause's symbol at the end of its steps' names."""
    return plain(symbol.replace("^{(", "").replace(")", ""))


class CauseValue(NamedTuple):
    cause: Cause
    value: Step | Var
    """A step if its size is known, and a bare symbol if it is an unknown."""
    tag: str
    """Tells its steps' names apart: `phi0`, `P`, `q`, and `q_ended` for the load that cancels q."""


def cause_values(work: Work, method: HandMethod, sections: Sequence[float]) -> list[CauseValue]:
    """Give each cause its size. A reaction or a hinge takes the number of the section at which it stands."""
    beam = method.beam
    symbols = load_symbols(beam)
    supports = support_indices(beam, sections)
    hinges = hinge_indices(beam, sections)
    causes = []
    for cause in method.causes:
        value: Step | Var
        if cause.reaction:
            letter = "C" if cause.kind == MOMENT else "R"
            value = Var(f"{letter}_{{{supports[cause.x]}}}")
        elif cause.hinge:
            value = Var(f"Δφ_{{{hinges[cause.x]}}}")
        elif cause.source is not None:
            value = _load_value(work, beam, cause, symbols[cause.source])
        elif cause.value is None:
            part = beam.parts.index(method.part) if cause.carried else 0
            value = Var(initial_symbol(cause.kind, part))
        else:
            symbol = initial_symbol(cause.kind, 0)
            value = work.given(f"known_{plain(symbol)}", symbol, cause.value, UNITS[cause.kind])
        ending = "_ended" if ends_a_load(cause) else ""
        causes.append(CauseValue(cause, value, tag_of(value.symbol) + ending))
    return causes


def _load_value(work: Work, beam: Beam, cause: Cause, symbol: str) -> Step:
    assert cause.source is not None
    load = beam.loads[cause.source]
    if not isinstance(load, Distributed):
        return point_load(work, symbol, load)
    if cause.kind == RAMP:
        return slope(work, symbol, load)
    start, end = intensities(work, symbol, load)
    if cause.carried and load.slope:
        name = f"load_{plain(symbol)}_part{[part.start for part in beam.parts].index(cause.x) + 1}"
        rise = slope(work, symbol, load) * (lift(cause.x) - load.start)
        return work.let(name, symbol + "^{*}", start + rise, "kN/m", figures=_ARM_FIGURES)
    return start if cause.sign > 0 else end

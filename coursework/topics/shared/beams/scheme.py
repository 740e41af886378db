"""The drawing of a beam: supports, foundation, loads, numbered sections and dimensions."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import groupby, pairwise

from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.diagram import WIDTH
from coursework.documents.drawing import signs
from coursework.documents.drawing.canvas import BLACK, GUIDE, Drawing, Pen
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Segment
from coursework.topics.shared.beams.names import load_symbols

MAX_LABELLED = 25
"""With more sections or loads than this, labels would only hide the drawing."""
BEAM = Pen(1.0, layer=3)
_HINGE = Pen(0.35, fill="#ffffff", layer=5)
_BAND = 5.0
_ASLANT = (-0.8, -0.6)


def across(beam: Beam, x: float) -> float:
    return x / beam.length * WIDTH


def metres(length: float, words: Words) -> str:
    return f"{words.number(to_figures(length, 5))} {words.unit('m')}"


def draw_scheme(beam: Beam, sections: Sequence[float], words: Words, dimensions: bool = True) -> Drawing:
    """The beam runs from (0, 0) to (WIDTH, 0)."""
    drawing = Drawing()
    drawing.line([(0, 0), (WIDTH, 0)], BEAM, solid=True)
    _parts(drawing, beam)
    _supports(drawing, beam)
    for x in beam.hinges:
        drawing.circle((across(beam, x), 0), 1.2, _HINGE, solid=True)
    _loads(drawing, beam, words)
    _notes(drawing, beam, sections, words)
    if len(sections) <= MAX_LABELLED:
        level = min(drawing.bounds.bottom, -4) - 3.5
        for number, x in enumerate(sections):
            drawing.line([(across(beam, x), 0), (across(beam, x), level)], GUIDE)
            signs.ringed(drawing, str(number), (across(beam, x), level))
    if dimensions:
        _dimensions(drawing, beam, sections, words)
    return drawing


def _parts(drawing: Drawing, beam: Beam) -> None:
    """A stiffer part is drawn deeper, and so is a stiffer foundation."""
    parts = beam.parts
    rigidities = sorted({part.EI for part in parts})
    moduli = sorted({part.k0 for part in parts} - {0})
    for part in parts:
        left = across(beam, part.start)
        right = across(beam, part.end)
        depth = 0.5 + _rank(part.EI, rigidities) * min(1.4, 0.8 * (len(rigidities) - 1))
        if depth > 0.5:
            drawing.polygon([(left, 0), (right, 0), (right, -depth), (left, -depth)], BLACK, solid=True)
        if part.k0:
            signs.foundation(drawing, left, right, -depth, 3.5 - depth + 2 * _rank(part.k0, moduli))


def _rank(value: float, values: Sequence[float]) -> float:
    """From 0 for the least of the sorted values to 1 for the greatest."""
    return bisect_left(values, value) / max(len(values) - 1, 1)


def _notes(drawing: Drawing, beam: Beam, sections: Sequence[float], words: Words) -> None:
    """Settlements; and where they differ along the beam, the numbers of its EI and the values of k0."""
    settled = [joint for joint in beam.joints if joint.settlement]
    parts = beam.parts
    for joint in settled if len(settled) <= MAX_LABELLED else ():
        x = across(beam, joint.x)
        down = joint.settlement > 0
        signs.arrow(drawing, (x, -9.5 if down else -14.5), (x, -14.5 if down else -9.5), head=2.0)
        text = f"$Δ$ = {words.number(to_figures(abs(joint.settlement) * 1000, 6))} {words.unit('mm')}"
        side = -1 if x > WIDTH - 25 else 1
        drawing.label(text, (x + side / 2, -14.5 if len(parts) > 1 else -11), (side, -1))
    level = -6.0 if beam.alpha_l else -2.0
    runs = [list(run) for _, run in groupby(parts, lambda part: part.EI)]
    if 1 < len(runs) <= MAX_LABELLED / 2:
        for number, run in enumerate(runs, 1):
            drawing.label(f"$EI_{{{number}}}$", (_roomiest(beam, sections, run), level), (0, -1))
        level -= 3.8
    runs = [list(run) for _, run in groupby((part for part in parts if part.k0), lambda part: part.k0)]
    for run in runs if 1 < len(runs) <= MAX_LABELLED / 4 else ():
        text = f"$k_0$ = {words.number(to_figures(run[0].k0 / 1000, 6))} {words.unit('MPa')}"
        drawing.label(text, (_roomiest(beam, sections, run), level), (0, -1))


def _roomiest(beam: Beam, sections: Sequence[float], parts: Sequence[Segment]) -> float:
    """In the drawing, the middle of these parts' widest gap between sections and loads."""
    places = sorted({*beam.places, *sections})
    gaps = (gap for part in parts for gap in pairwise(x for x in places if part.start <= x <= part.end))
    return across(beam, sum(max(gaps, key=lambda gap: gap[1] - gap[0])) / 2)


def _supports(drawing: Drawing, beam: Beam) -> None:
    held = "clamped" in beam.ends
    for joint in beam.joints:
        at = (across(beam, joint.x), 0.0)
        if (joint.x, "clamped") in ((0, beam.left), (beam.length, beam.right)):
            signs.clamp(drawing, at, signs.RIGHT if joint.x else signs.LEFT)
        elif joint.stiffness == math.inf:
            (signs.roller if held else signs.pin)(drawing, at)
            held = True
        elif joint.stiffness:
            signs.spring(drawing, at)
        if joint.rotational:
            # Inside the beam the ground stands aslant, clear of the support and of the loads.
            outward = signs.LEFT if joint.x == 0 else signs.RIGHT if joint.x == beam.length else _ASLANT
            signs.rotational_spring(drawing, at, outward)


def _loads(drawing: Drawing, beam: Beam, words: Words) -> None:
    def text(symbol: str, unit: str, *values: float) -> str:
        return f"${symbol}$ = {'…'.join(words.number(to_figures(value, 6)) for value in values)} {words.unit(unit)}"

    named = list(zip(beam.loads, load_symbols(beam), strict=True))
    labels = []
    bands: list[tuple[float, float, float]] = []
    for load, symbol in named:
        if isinstance(load, Distributed):
            left = across(beam, load.start)
            right = across(beam, load.end)
            base = max([0.5, *(top + 4.5 for a, b, top in bands if a < right and left < b)]) if len(bands) < 6 else 0.5
            size = max(abs(load.q_start), abs(load.q_end)) or 1.0
            signs.distributed(drawing, left, right, base, (_BAND * load.q_start / size, _BAND * load.q_end / size))
            bands.append((left, right, base + _BAND))
            values = [abs(load.q_start)] if load.q_start == load.q_end else [load.q_start, load.q_end]
            gaps = pairwise([left, *(across(beam, x) for x in beam.places if load.start < x < load.end), right])
            middle = sum(max(gaps, key=lambda gap: gap[1] - gap[0])) / 2
            labels.append((text(symbol, "kN/m", *values), (middle, base + _BAND)))
    forces: dict[float, float] = {}
    couples: dict[float, float] = {}
    for load, symbol in named:
        if isinstance(load, Force):
            x = across(beam, load.x)
            bottom = forces.get(x, 0.5)
            forces[x] = top = max([bottom + 12, *(top + 8 for a, b, top in bands if a <= x <= b)])
            tail, tip = (top, bottom) if load.value >= 0 else (bottom, top)
            signs.arrow(drawing, (x, tail), (x, tip), Pen(0.5))
            labels.append((text(symbol, "kN", abs(load.value)), (x, top)))
        elif isinstance(load, Couple):
            x = across(beam, load.x)
            couples[x] = radius = couples.get(x, 4.7) + 2.5
            signs.couple(drawing, (x, 0), load.value >= 0, radius)
            labels.append((text(symbol, "kN*m", abs(load.value)), (x, radius + 0.3)))
    for label, at in labels[::-1] if len(labels) <= MAX_LABELLED else ():
        near_left = at[0] < 12
        near_right = at[0] > WIDTH - 22
        inward = [(dx, dy) for dx, dy in signs.ABOVE if not (dx < 0 and near_left) and not (dx > 0 and near_right)]
        drawing.label(label, at, inward, size=9.5)


def _dimensions(drawing: Drawing, beam: Beam, sections: Sequence[float], words: Words) -> None:
    places = sorted({*beam.places, *(beam.joint_at(x).x for x in sections)})
    chains = [(places, [metres(b - a, words) for a, b in pairwise(places)])] if 2 < len(places) <= MAX_LABELLED else []
    for chain, texts in [*chains, ([0, beam.length], [f"$l$ = {metres(beam.length, words)}"])]:
        level = drawing.bounds.bottom - 5.2
        signs.dimensions(drawing, [(across(beam, x), level) for x in chain], texts)

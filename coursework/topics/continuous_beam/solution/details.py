"""The keys of `solve --json` beyond the answers, in kN and m."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.model import Extremes, Point
from coursework.mechanics.continuous.envelopes import equal_parts
from coursework.mechanics.continuous.foci import foci
from coursework.mechanics.continuous.haunches import coefficients
from coursework.topics.continuous_beam.problem import ContinuousProblem
from coursework.topics.continuous_beam.solution import analysis
from coursework.topics.continuous_beam.solution.analysis import TENTHS, tidy
from coursework.topics.shared.beams.answers import extremes_as_json


class Details(Mapping[str, object]):
    """Worked out when first read: marking and the audit solve many problems, and never look."""

    def __init__(self, problem: ContinuousProblem, method: str) -> None:
        self._problem = problem
        self._method = method

    @cached_property
    def _found(self) -> dict[str, object]:
        return _details(self._problem, self._method)

    def __getitem__(self, key: str) -> object:
        return self._found[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._found)

    def __len__(self) -> int:
        return len(self._found)


def _details(problem: ContinuousProblem, method: str) -> dict[str, object]:
    beam = problem.beam
    forces = analysis.forces_of(problem.beam, method)
    peaks = analysis.peaks(forces)
    ratios = {} if beam.elastic else foci(beam)
    stations = analysis.with_sections(problem, equal_parts(beam, TENTHS))
    sections: list[dict[str, object]] = []
    for j, x, _ in stations:
        sides = zip("MQ", zip(forces.at(j, x), forces.at(j, x, True), strict=True), strict=True)
        pairs = {name: [tidy(value, peaks[name]) for value in pair] for name, pair in sides}
        sections.append({"span": j + 1, "x": beam.nodes[j] + x, **pairs})
    if problem.moves:
        both = [station._replace(right=right) for station in stations for right in (False, True)]
        bounds = analysis.envelope_of(problem, both, method)
        bounds[np.abs(bounds) <= 1e-11 * np.abs(bounds).max(axis=(0, 2), keepdims=True)] = 0.0
        least, greatest = bounds.reshape(2, 2, -1, 2)
        lows = least.min(axis=2).T.tolist()
        highs = greatest.max(axis=2).T.tolist()
        for section, low, high in zip(sections, lows, highs, strict=True):
            section |= {"M_min": low[0], "M_max": high[0], "Q_min": low[1], "Q_max": high[1]}
    spans = []
    for j, span in enumerate(beam.spans):
        distances = list(ratios[j].distances(span.length)) if j in ratios else None
        spans.append({**coefficients(span.haunch)._asdict(), "foci": distances})
        if problem.moves:
            x, value = analysis.top_of(problem, j, method)
            spans[-1]["M_max"] = {"x": x, "value": value + 0.0}
    extremes = {
        name: Extremes(*(Point(x, tidy(value, peaks[name])) for x, value in points))
        for name, points in zip("MQ", forces.extremes, strict=True)
    }
    found: dict[str, object] = {"spans": spans, "sections": sections, "extremes": extremes_as_json(extremes)}
    return found | ({"influence": _influence(problem)} if analysis.studied(problem) else {})


def _influence(problem: ContinuousProblem) -> dict[str, object]:
    """Ordinates at tenths of each span and at the sections. Those of Q are pairs, for the force just left and just right."""
    beam = problem.beam
    places = analysis.studied(problem)
    tenths = [beam.nodes[j] + x for j, x, _ in equal_parts(beam, TENTHS)]
    x = np.array(sorted({float(f"{place:.12g}") for place in [*tenths, *places]}))
    sections: list[object] = []
    found: dict[str, object] = {"x": x.tolist(), "sections": sections}
    for quantity in analysis.quantities(beam):
        if quantity.kind != "Mc":
            found[quantity.name] = _rounded(quantity.line(beam).ordinates(0, x))
    for place in places:
        span, local, _ = analysis.station_at(beam, place)
        lines = analysis.influence_of(beam).at_sections(span, local, [False, True])
        shear = np.column_stack([lines.ordinates(1, x, right) for right in (False, True)])
        sections.append({"x": place, "M": _rounded(lines.ordinates(0, x)), "Q": _rounded(shear)})
    return found


def _rounded(ordinates: Array) -> object:
    return np.where(np.abs(ordinates) > 1e-10 * np.abs(ordinates).max(), ordinates, 0.0).tolist()

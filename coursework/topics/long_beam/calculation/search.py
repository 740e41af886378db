"""Where a student's search for a worst section under a train may end. Places are from the first axle."""

from functools import lru_cache, partial
from itertools import product

import numpy as np

from coursework.calculation.branches import Either, computed, habit
from coursework.calculation.formulas import DATA_FIGURES, ZERO, Expr
from coursework.calculation.work import Step
from coursework.common.numerals import to_figures
from coursework.mechanics.beams.model import Force
from coursework.mechanics.long_beams.influence import worst_position
from coursework.mechanics.long_beams.superposition import ETA, ETA1
from coursework.topics.long_beam.calculation.functions import waves, waves_in_degrees
from coursework.topics.long_beam.problem import MAX_ASKED, MAX_XI

_TRIALS = {"f_max": (1.0, 0.98), "M_min": (1.0, 0.98, 0.96, 0.94)}
"""The shares of the worst that a coarse table gives anywhere, at which a search with it may stop."""


def coarse_searches() -> list[str]:
    """Return the ways of working in which a coarse table moves a worst section. A share of 0 leaves it."""
    shares = product((0, *_TRIALS["f_max"]), (0, *_TRIALS["M_min"]))
    return [f"coarse-table f_max-{f} M_min-{M}" for f, M in shares if f or M]


def heaviest(train: tuple[Force, ...]) -> Force:
    return max(train, key=lambda axle: axle.value)


def worst_place(train: tuple[Force, ...], name: str, alpha: Step, exact: float) -> Expr:
    """Return the place of `f_max`, `M_max` or `M_min`, as it follows from a student's α and habits."""
    share = Either(ZERO, {f"{name}-{trial}": trial for trial in _TRIALS.get(name, ())})
    place = computed(partial(_search, train, name), alpha, habit("neighbours-ignored"), share, known=exact)
    if name != "f_max":
        return place
    # Read in degrees, η has a cusp under each axle.
    return Either(place, {"degrees": computed(partial(_deepest_in_degrees, train), alpha)})


def _deepest_in_degrees(train: tuple[Force, ...], alpha: float) -> float:
    """Return the place of the axle that sinks most, for one who takes ξ in degrees."""
    forces, axles = np.array([(axle.value, axle.x) for axle in train]).T
    xi = alpha * np.abs(np.subtract.outer(axles, axles))
    deflections = waves_in_degrees(xi)[ETA] @ forces
    return float(axles[np.argmax(deflections)])


@lru_cache(maxsize=1024)
def _search(train: tuple[Force, ...], name: str, alpha: float, alone: float, share: float) -> float:
    """Return the place of a worst section. `alone` is 1 for one who keeps only the heaviest axle."""
    # This α is a student's own, and may be wild.
    if not 1e-20 < alpha < 1e20 or alpha * train[-1].x > 2 * MAX_XI:
        raise ArithmeticError(alpha)
    if alone:
        train = (heaviest(train),)
    if share and len(train) <= MAX_ASKED:
        return _search_by_coarse_table(train, name, alpha, share)
    sections = worst_position(train, to_figures(alpha, DATA_FIGURES))
    return float(getattr(sections, name))


def _search_by_coarse_table(train: tuple[Force, ...], name: str, alpha: float, share: float) -> float:
    """Return the place at which a table with a step of 0.1 gives this `share` of its own worst.

    Its steps are larger than the differences between the places that are all but as bad as the
    worst, so a search with it ends at another place than the true one.
    """
    forces, axles = np.array([(axle.value, axle.x) for axle in train]).T
    # The nearest row changes at ξ = ±0.05, ±0.15, … ±3.95 from each axle. Between two such edges
    # every reading stays the same, so one place stands for the whole stretch.
    edges = np.sort(np.add.outer(axles, np.arange(-39.5, 40) / (10 * alpha)), axis=None)
    places = (edges[1:] + edges[:-1]) / 2
    xi = alpha * np.abs(np.subtract.outer(places, axles))
    readings = waves(np.round(xi, 1))
    ordinates = readings[ETA] if name == "f_max" else -readings[ETA1]
    sums = ordinates @ forces
    return float(places[np.abs(sums - share * sums.max()).argmin()])

"""Influence lines and envelopes of a five-span beam beside PyCBA, at the same stations; and how the cost grows with the spans.

PyCBA steps its loads by 0.5 m, and puts a live load on whole spans in a few patterns, which miss the worst one here.
Ours are exact, and take the train in both directions.
"""

from tests.benchmarks.timing import best_of

# isort: split
import numpy as np
import pycba

from coursework.mechanics.beams.model import Distributed, Force
from coursework.mechanics.continuous import influence, statics
from coursework.mechanics.continuous.envelopes import Moving, envelope, equal_parts
from coursework.mechanics.continuous.forces import Forces
from coursework.mechanics.continuous.model import ContinuousBeam, Span
from coursework.mechanics.continuous.moment_equations import support_moments

SPANS, EI, PARTS, STEP = [10.0, 12.0, 14.0, 12.0, 10.0], 1e5, 20, 0.5
FIXED, LIVE, AXLES = 9.0, 36.0, (Force(100, 0), Force(160, 2), Force(100, 4))
HELD = [-1, 0] * (len(SPANS) + 1)
X = np.arange(0, sum(SPANS) + STEP / 2, STEP)


def solved(spans, q):
    statics.primary_system.cache_clear()
    influence._unit_angles.cache_clear()
    beam = ContinuousBeam(tuple(Span(length, EI) for length in spans), loads=(Distributed(q, q, 0, sum(spans)),))
    return Forces(beam, support_moments(beam))


def our_lines():
    beam = solved(SPANS, 0).beam
    spans, x, _ = np.array(equal_parts(beam, PARTS)).T
    found = influence.Influence(beam)
    groups = [found.at_sections(spans, x, False), found.at_sections(spans, x, True), found.of_reactions(range(6))]
    ordinates = [lines.ordinates(i, X) for lines in groups for i in range(len(lines.breaks))]
    return ordinates[PARTS].min()


def their_lines():
    """One analysis for each place of the force gives the ordinates at every station."""
    analysis, ordinates = pycba.BeamAnalysis(SPANS, EI, HELD), []
    for x in X:
        span, local = analysis.beam.get_local_span_coords(x)
        analysis.set_loads([[span + 1, 2, 1.0, local, 0]])
        analysis.analyze(npts=PARTS)
        ordinates.append(analysis.beam_results.vRes[0].M[-2])
    return min(ordinates)


def our_envelope(q, moving):
    forces = solved(SPANS, q)
    return envelope(forces, moving, influence.Influence(forces.beam), equal_parts(forces.beam, PARTS))[0, 0].min()


def their_live():
    pattern = pycba.LoadPattern(pycba.BeamAnalysis(SPANS, EI, HELD))
    pattern.set_dead_loads([[n, 1, FIXED, 0, 0] for n in range(1, 6)], 1, 1)
    pattern.set_live_loads([[n, 1, LIVE, 0, 0] for n in range(1, 6)], 1, 0)
    return pattern.analyze(npts=PARTS).Mmin.min()


def their_train():
    analysis = pycba.BeamAnalysis(SPANS, EI, HELD)
    analysis.npts = PARTS
    vehicle = pycba.Vehicle(np.diff([axle.x for axle in AXLES]), np.array([axle.value for axle in AXLES]))
    return pycba.BridgeAnalysis(analysis, vehicle).run_vehicle(STEP).Mmin.min()


JOBS = {
    "influence lines": (our_lines, their_lines),
    "live-load envelope": (lambda: our_envelope(FIXED, Moving(LIVE)), their_live),
    "train envelope": (lambda: our_envelope(0, Moving(0, AXLES)), their_train),
}

if __name__ == "__main__":
    totals = np.zeros(2)
    for name, jobs in JOBS.items():
        ours, theirs = times = best_of(jobs, 15)
        totals += times
        print(f"{name}: least M ours {jobs[0]():.3f}, PyCBA {jobs[1]():.3f}; ", end="")
        print(f"ours {ours * 1e3:.1f} ms, PyCBA {theirs / ours:.1f} times that")
    print(f"all three: ours {totals[0] * 1e3:.1f} ms, PyCBA {totals[1] / totals[0]:.1f} times that")
    few, many = best_of([lambda n=n: solved([6.0] * n, FIXED).reactions for n in (100, 1000)], 30)
    print(f"1000 spans under a fixed load: {many * 1e3:.1f} ms, {many / few:.1f} times the cost of 100")

"""Korobko's example 5.1 built, solved and read at 101 points, beside PyCBA and PyNite; and how the cost grows."""

from tests.benchmarks.timing import best_of

# isort: split
import numpy as np
import pycba

from coursework.mechanics.beams.initial_parameters import solve
from coursework.mechanics.beams.model import Beam, Distributed, Force, Support
from tests.support.pynite import solve_in_pynite

X = np.linspace(0, 5, 101)


def example():
    return Beam(5, 9e4, 3.2e4, loads=[Force(100, 2)])


def ours():
    return solve(example()).sample(X)[2].max()


def in_pycba():
    analysis = pycba.BeamAnalysis([5.0], 9e4, [0, 0, 0, 0], [[1, 2, 100, 2.0]], kf=3.2e4)
    analysis.analyze(npts=100)
    return analysis.beam_results.results.M.max()


def in_pynite():
    model = solve_in_pynite(example(), 100)
    return max(-model.members[f"E{i}"].moment("Mz", 0) for i in range(0, 100, 20))


def on_supports(count):
    supports = [Support(x) for x in range(1, count + 1)]
    return lambda: solve(Beam(count + 1, 9e4, 3.2e4, supports=supports, loads=[Distributed(1, 1, 0, count)])).extremes


if __name__ == "__main__":
    print(f"greatest M: ours {ours():.3f}, PyCBA {in_pycba():.3f}, PyNite {in_pynite():.3f}")
    times = [*best_of([ours, in_pycba], 300), *best_of([in_pynite], 5)]
    print(
        f"ours {times[0] * 1e3:.3f} ms; PyCBA {times[1] / times[0]:.1f} times that; PyNite {times[2] / times[0]:.0f} times"
    )
    few, many = best_of([on_supports(200), on_supports(2000)], 5)
    print(f"2000 supports, with extremes: {many:.2f} s, {many / few:.1f} times the cost of 200")

"""PyNiteFEA (MIT) as an outside check. Its y axis points up, and its rotations are anticlockwise."""

import numpy as np
import pytest

from coursework.mechanics.beams.initial_parameters import solve
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Force, Support
from tests.support.beams import END_PAIRS
from tests.support.pynite import solve_in_pynite


@pytest.mark.parametrize("ends", END_PAIRS)
@pytest.mark.parametrize(("k0", "elements", "tolerance"), [(0, 8, 1e-9), (3.2e4, 160, 1e-3)])
def test_deflections_slopes_and_moments(ends, k0, elements, tolerance):
    loads = [Force(100, 2), Couple(80, 3), Couple(30, 0), Force(10, 8), Distributed(20, 35, 1, 6)]
    beam = Beam(8, 9e4, k0, *ends, [Support(5), Support(7, 5e4)], loads)
    model, solution = solve_in_pynite(beam, elements), solve(beam)
    for x in range(8):
        i = x * elements // 8
        node = model.nodes[f"N{i}"]
        theirs = [-node.DY["Combo 1"], -node.RZ["Combo 1"], -model.members[f"E{i}"].moment("Mz", 0)]
        assert (
            np.abs(np.subtract(solution.at(x).side(True)[:3], theirs)) < tolerance * np.array(solution.peaks[:3])
        ).all()

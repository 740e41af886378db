"""A beam as a PyNite model: finite elements, with the foundation as a spring at each node."""

import math

import numpy as np
from Pynite import FEModel3D

from coursework.mechanics.beams.model import Couple, Distributed


def solve_in_pynite(beam, elements):
    """Loads and supports must stand on nodes. Returns the model; node i is N{i}, and the element after it E{i}."""
    h, model = beam.length / elements, FEModel3D()
    model.add_material("m", beam.EI, beam.EI, 0.3, 0)
    model.add_section("s", 1, 1, 1, 1)
    springs = np.r_[0.5, np.ones(elements - 1), 0.5] * beam.k0 * h
    for support in beam.supports:
        springs[round(support.x / h)] += support.stiffness
    for i in range(elements + 1):
        end = {0: beam.left, elements: beam.right}.get(i, "free")
        rigid = end != "free" or springs[i] == math.inf
        model.add_node(f"N{i}", i * h, 0, 0)
        model.def_support(f"N{i}", True, rigid, True, True, True, end == "clamped")
        if springs[i] and not rigid:
            model.def_support_spring(f"N{i}", "DY", springs[i])
        if i:
            model.add_member(f"E{i - 1}", f"N{i - 1}", f"N{i}", "m", "s")
    for load in beam.loads:
        if isinstance(load, Distributed):
            for i in range(round(load.start / h), round(load.end / h)):
                ends = (-load.q_start - load.slope * (x - load.start) for x in (i * h, (i + 1) * h))
                model.add_member_dist_load(f"E{i}", "Fy", *ends)
        else:
            model.add_node_load(f"N{round(load.x / h)}", "MZ" if isinstance(load, Couple) else "FY", -load.value)
    model.analyze_linear(check_stability=False)
    return model

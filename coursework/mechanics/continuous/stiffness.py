"""The displacement method: a check that shares no equation with the method of forces.

The unknowns are the deflection and the slope at each node. A span is one element, whose shape functions are its exact elastic
lines under unit end displacements; by Betti's theorem they also turn its loads into nodal ones. For the envelopes a unit force
is stepped along the beam, and the train is stepped over the ordinates.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.linalg import solve_banded

from coursework.mechanics.arrays import Array
from coursework.mechanics.beams.model import Joint
from coursework.mechanics.continuous.envelopes import Moving
from coursework.mechanics.continuous.haunches import integrals, zones
from coursework.mechanics.continuous.model import ContinuousBeam, Span
from coursework.mechanics.continuous.statics import span_joints

STEPS = 200
"""Of the unit force in each span."""
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(16)


class Element:
    """Its freedoms are f and φ at the left end, then at the right. Their forces are downward and clockwise."""

    def __init__(self, span: Span) -> None:
        self.span, length = span, span.length
        I0, I1, I2 = integrals(span, np.array([length]))[:, 0] / span.EI
        bending = [[length * I0 - I1, length * I1 - I2], [I0, I1]]
        self.start = np.linalg.solve(bending, np.array([[1, length, -1, 0], [0, 1, 0, -1]]))
        """M and Q at the left end under each unit displacement."""
        M, Q = self.start
        self.matrix = np.array([-Q, M, Q, -M - Q * length])

    def shapes(self, x: Array) -> tuple[Array, Array]:
        """f and φ at x under each unit displacement."""
        I0, I1, I2 = integrals(self.span, x) / self.span.EI
        f, phi = -self.start.T @ [x * I0 - I1, x * I1 - I2], -self.start.T @ [I0, I1]
        f[0] += 1
        f[1] += x
        phi[1] += 1
        return f, phi

    def nodal_loads(self, joints: Sequence[Joint]) -> Array:
        f, phi = self.shapes(np.array([joint.x for joint in joints]))
        loads = f @ [joint.force for joint in joints] + phi @ [joint.couple for joint in joints]
        for joint, following in pairwise(joints):
            cuts = sorted({joint.x, following.x, *(x for x, _ in zones(self.span) if joint.x < x < following.x)})
            for a, b in pairwise(cuts):
                x = a + (b - a) * (1 + _POINTS) / 2
                loads += self.shapes(x)[0] @ ((joint.q + joint.slope * (x - joint.x)) * _WEIGHTS * (b - a) / 2)
        return np.asarray(loads)


def _respond(beam: ContinuousBeam, elements: Sequence[Element], loads: Array, settle: bool) -> tuple[Array, Array]:
    """The moments and the reactions at the nodes. `loads` are (span, freedom, case)."""
    size = 2 * len(beam.nodes)
    band, sides = np.zeros((7, size)), np.zeros((size, loads.shape[2]))
    rows, columns = np.indices((4, 4))
    for j, element in enumerate(elements):
        band[3 + rows - columns, 2 * j + columns] += element.matrix
        sides[2 * j : 2 * j + 4] += loads[j]
    clamps = ((1, beam.left, beam.seats[0]), (size - 1, beam.right, beam.seats[-1]))
    held = {i: 0.0 for i, end, seat in clamps if end == "clamped" and not seat.rotational}
    band[3, 1::2] += [seat.rotational for seat in beam.seats]
    for k in beam.supported:
        stiffness, settlement = beam.seats[k].stiffness, beam.seats[k].settlement if settle else 0.0
        if stiffness == math.inf:
            held[2 * k] = settlement
        else:
            band[3, 2 * k] += stiffness
            sides[2 * k] += stiffness * settlement
    for row, given in held.items():
        others, diagonal = np.arange(max(row - 3, 0), min(row + 4, size)), band[3, row]
        band[3 + row - others, others] = 0.0
        band[3, row], sides[row] = diagonal, diagonal * given
    moved = solve_banded((3, 3), band, sides)
    ends = np.array([element.matrix @ moved[2 * j : 2 * j + 4] for j, element in enumerate(elements)]) - loads
    reactions = np.zeros((len(beam.nodes), loads.shape[2]))
    reactions[:-1] -= ends[:, 0]
    reactions[1:] -= ends[:, 2]
    return np.concatenate([ends[:1, 1], -ends[:, 3]]), reactions


def support_forces(beam: ContinuousBeam) -> tuple[list[float], list[float]]:
    """The moment and the reaction at each node, under the fixed loads and the settlements."""
    elements = [Element(span) for span in beam.spans]
    loads = [element.nodal_loads(joints) for element, joints in zip(elements, span_joints(beam), strict=True)]
    moments, reactions = _respond(beam, elements, np.array(loads)[..., None], True)
    return moments[:, 0].tolist(), reactions[:, 0].tolist()


def key_effects(beam: ContinuousBeam, moving: Moving) -> tuple[Array, Array, Array]:
    """As `envelopes.key_effects`."""
    elements, count = [Element(span) for span in beam.spans], len(beam.spans)
    moments, reactions = _respond(beam, elements, np.eye(4 * count).reshape(count, 4, -1), False)
    responses = np.concatenate([moments, reactions, (moments[:-1] + moments[1:]) / 2])
    grids = [np.linspace(0, span.length, STEPS + 1) for span in beam.spans]
    shapes = np.array([element.shapes(grid)[0] for element, grid in zip(elements, grids, strict=True)])
    x = np.concatenate([node + grid for node, grid in zip(beam.nodes, grids, strict=False)])
    found = []
    for index, response in enumerate(responses):
        line = np.einsum("jf,jfx->jx", response.reshape(count, 4), shapes)
        if (j := index - 2 * len(beam.nodes)) >= 0:
            line[j] += np.minimum(grids[j], grids[j][::-1]) / 2
        found.append(_stepped(np.maximum.accumulate(x), line.ravel(), moving))
    at_nodes, at_supports, middles = np.split(np.array(found).T, [count + 1, 2 * count + 2], axis=1)
    return at_nodes, at_supports, middles


def _stepped(x: Array, y: Array, moving: Moving) -> list[float]:
    bounds = [part(moving.live * y, 0) for part in (np.minimum, np.maximum)]
    least, greatest = (float((part[1:] + part[:-1]) @ np.diff(x) / 2) for part in bounds)
    # An axle on a tip counts in full, and one a hair beyond it not at all.
    hair = 1e-10 * x[-1]
    places = np.concatenate([[-hair, hair, x[-1] - hair, x[-1] + hair], x[1:-1]])
    effects = [np.zeros(1)]
    for direction in moving.directions if moving.axles else ():
        positions = np.concatenate([places - direction * axle.x for axle in moving.axles])
        loaded = (axle.value * np.interp(positions + direction * axle.x, x, y, 0, 0) for axle in moving.axles)
        effects.append(sum(loaded, np.zeros(len(positions))))
    return [least + float(min(map(np.min, effects))), greatest + float(max(map(np.max, effects)))]

"""The beam solved from x = 0 with as many digits as it takes. It shares no code with the product's solvers."""

import math

import mpmath as mp

from coursework.mechanics.beams.model import Couple, Force


class Oracle:
    def __init__(self, beam):
        self.beam = beam
        self.digits = 80 + int(beam.alpha * beam.length)
        with mp.workdps(self.digits):
            self._solve()

    def _shape(self, order, t):
        """The solution whose derivative of this order starts at 1, from the roots of the characteristic equation."""
        kappa = mp.mpf(self.beam.k0) / self.beam.EI
        if not kappa:
            return t**order / mp.factorial(order) if order >= 0 else 0
        if order >= 4:
            return (t ** (order - 4) - self._shape(order - 4, t)) / kappa
        roots = [mp.root(kappa / 4, 4) * mp.mpc(real, 1) for real in (1, -1)]
        return sum(mp.exp(root * t) / root**order for root in roots).real / 2

    def _value(self, steps, quantity, x, right):
        total = sum(
            size * self._shape(order - quantity, mp.mpf(x) - start)
            for order, start, size in steps
            if start < x or (start == x and right)
        )
        return total * (1 if quantity < 2 else -self.beam.EI)

    def _solve(self):
        beam, EI = self.beam, mp.mpf(self.beam.EI)
        steps = []
        for load in beam.loads:
            if isinstance(load, Force):
                steps.append((3, load.x, load.value / EI))
            elif isinstance(load, Couple):
                steps.append((2, load.x, -load.value / EI))
            else:
                slope = (mp.mpf(load.q_end) - load.q_start) / (mp.mpf(load.end) - load.start) / EI
                steps += [(4, load.start, load.q_start / EI), (5, load.start, slope)]
                steps += [(4, load.end, -load.q_end / EI), (5, load.end, -slope)]
        springs = {}
        for support in beam.supports:
            springs[support.x] = springs.get(support.x, 0) + support.stiffness
        unknowns, conditions = [(0, 0, 1), (1, 0, 1)], [(2, beam.length, 0), (3, beam.length, 0)]
        for end, x in ((beam.left, 0), (beam.right, beam.length)):
            if end != "free":
                springs[x] = math.inf
            if end == "clamped":
                unknowns.append((2, x, 1 / EI))
                conditions.append((1, x, 0))
        for x, stiffness in springs.items():
            unknowns.append((3, x, -1 / EI))
            conditions.append((0, x, 0 if stiffness == math.inf else 1 / mp.mpf(stiffness)))
        matrix = mp.matrix([[self._value([u], q, x, True) for u in unknowns] for q, x, _ in conditions])
        for row, (_, _, give) in enumerate(conditions):
            matrix[row, row] -= give
        sizes = mp.lu_solve(matrix, [-self._value(steps, q, x, True) for q, x, _ in conditions])
        self.steps = steps + [(order, x, unit * size) for (order, x, unit), size in zip(unknowns, sizes, strict=True)]

    def at(self, x, right):
        right = x == 0 or (right and x < self.beam.length)
        with mp.workdps(self.digits):
            return [float(self._value(self.steps, quantity, x, right)) for quantity in range(4)]

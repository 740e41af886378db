"""The hand method in plain numbers, with the faults that diagnosis tries."""

import math

from coursework.mechanics.arches import circular
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.model import MODES
from coursework.topics.arch.printed import readings
from coursework.topics.arch.problem import ArchProblem
from coursework.topics.working import Working


def redo(problem: ArchProblem, working: Working) -> None:
    """The way `table` reads K in the book and solves for n; `root-from-table` works n back from that K."""
    arch, span, step = problem.arch, problem.span, working.step
    pick = max if problem.fault == "wrong-mode" else min
    printed = readings(arch) if working.way != "calculator" else {}
    if pick is max and len(printed) < len(MODES):
        printed = {}
    if problem.axis == "circular":
        radius, alpha = step("R", arch.radius * span), step("alpha", arch.angle)
        n = pick(circular.wave_number(arch.supports, mode, alpha) for mode in MODES)
        if printed and working.way == "root-from-table":
            n = math.sqrt(1 + pick(printed.values()) * (radius / span) ** 3)
        K = circular.coefficient(step("n", n), radius / span)
    else:
        slope = step("phi", arch.angle)
        K = pick(coefficients(arch).values())
    K = step("K", pick(printed.values(), default=K))

    length = {"radius-for-span": arch.radius * span, "half-span": span / 2}.get(problem.fault, span)
    load = step("q_cr", K * problem.EI / length**3)
    if problem.load:
        step("safety", load / problem.load)
    if problem.axis == "circular":
        force = load * radius
    else:
        thrust = step("H_cr", load * span**2 / (8 * problem.rise))
        force = thrust if problem.fault == "thrust-for-force" else thrust / math.cos(slope)
    step("l0", math.pi * math.sqrt(problem.EI / step("N_cr", force)))

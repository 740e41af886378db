"""The hand method in plain numbers, with the faults that diagnosis tries."""

import math
from dataclasses import replace

from coursework.mechanics.arches import circular
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.model import MODES, Arch
from coursework.topics.arch.printed import readings
from coursework.topics.arch.problem import ArchProblem
from coursework.topics.working import Working


def other_axis(arch: Arch) -> Arch:
    """The same arch as the book's other table has it."""
    return replace(arch, axis="parabolic" if arch.axis == "circular" else "circular", follows=True)


def redo(problem: ArchProblem, working: Working) -> None:
    """The way `table` reads K in the book and solves for n; `root-from-table` works n back from that K."""
    arch, span, step = problem.arch, problem.span, working.step
    pick = max if problem.fault == "wrong-mode" else min
    looked_up = other_axis(arch) if problem.fault == "other-table" else arch
    printed = readings(looked_up) if working.way != "calculator" else {}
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
    if problem.axis == "parabolic" or looked_up != arch:
        K = pick(coefficients(looked_up).values())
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

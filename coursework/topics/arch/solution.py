"""The answers by either method, and the rest of `solve --json`."""

import math
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.finite_elements import buckle
from coursework.mechanics.arches.model import MODES, Arch, governing
from coursework.mechanics.arches.printed import readings
from coursework.topics.arch.problem import SHALLOW, ArchProblem
from coursework.topics.protocol import Answer, Inspection, Method, Result, Stage

CHECK = Method("finite-elements")
RADIUS, ANGLE, ROOT, COEFFICIENT, LOAD, THRUST, FORCE, LENGTH = range(8)
STAGES = (
    Stage(Message("arch.stage.geometry"), "wrong-geometry"),
    Stage(Message("arch.stage.geometry"), "wrong-geometry"),
    Stage(Message("arch.stage.root"), "wrong-root"),
    Stage(Message("arch.stage.coefficient"), "wrong-coefficient"),
    Stage(Message("arch.stage.load"), "wrong-formula"),
    Stage(Message("arch.stage.thrust"), "wrong-force"),
    Stage(Message("arch.stage.force"), "wrong-force"),
    Stage(Message("arch.stage.length")),
)
NOTABLE = 0.02
"""A printed K that is further than this share from the computed one is flagged by `audit`."""
_QUESTIONS = (
    ("R", "m", "R", RADIUS),
    ("alpha", "rad", "α", ANGLE),
    ("phi", "rad", "φ_0", ANGLE),
    ("n", "", "n", ROOT),
    ("K", "", "K", COEFFICIENT),
    ("q_cr", "kN/m", "q_{cr}", LOAD),
    ("safety", "", "k_s", THRUST),
    ("H_cr", "kN", "H_{cr}", THRUST),
    ("N_cr", "kN", "N_{cr}", FORCE),
    ("l0", "m", "l_0", LENGTH),
)
"""Each answer's name, unit, symbol and stage. An arch is asked those for which `estimate` has a value."""


class _UnitArch(NamedTuple):
    """What a method finds for an arch of unit span. The forces are those under a unit load."""

    K: float
    thrust: float
    reaction: float
    slope: float
    """That of the axis at a support, in radians."""


def _by_equation(arch: Arch) -> _UnitArch:
    K = min(coefficients(arch).values())
    thrust = 1 / (8 * arch.ratio)
    if arch.axis == "circular":
        return _UnitArch(K, thrust, arch.radius, arch.angle)
    return _UnitArch(K, thrust, thrust / math.cos(arch.angle), arch.angle)


def _by_elements(arch: Arch) -> _UnitArch:
    """Read the geometry too from the forces: the reaction lies along the axis, and a circle's is qR."""
    modes = [buckle(arch, mode) for mode in MODES]
    least = min(modes, key=lambda buckling: buckling.K)
    inward, up = least.reaction
    return _UnitArch(least.K, least.thrust, math.hypot(inward, up), math.atan2(up, inward))


def estimate(problem: ArchProblem, method: Method) -> dict[str, float]:
    """Return the answers' values by name."""
    span = problem.span
    solve_unit_arch = _by_elements if method.name == CHECK.name else _by_equation
    K, thrust, reaction, slope = solve_unit_arch(problem.arch)
    q_cr = K * problem.EI / span**3
    N_cr = q_cr * span * reaction
    values = {"K": K, "q_cr": q_cr, "N_cr": N_cr, "l0": math.pi * math.sqrt(problem.EI / N_cr)}
    if problem.load:
        values["safety"] = q_cr / problem.load
    if problem.axis == "circular":
        return values | {"R": span * reaction, "alpha": slope, "n": math.sqrt(1 + K * reaction**3)}
    return values | {"phi": slope, "H_cr": q_cr * span * thrust}


def solve(problem: ArchProblem, method: Method) -> Result:
    arch = problem.arch
    values = estimate(problem, method)
    answers = []
    for name, unit, symbol, stage in _QUESTIONS:
        if name in values:
            value = values[name]
            meaning = Message(f"arch.meaning.{name}")
            answers.append(Answer(name, value, unit, value, symbol, meaning, name, stage))
    if method.name == CHECK.name:
        K_by_mode = {mode: buckle(arch, mode).K for mode in MODES}
    else:
        K_by_mode = coefficients(arch)
    half_length = arch.half_length * problem.span
    details = {
        "mode": governing(K_by_mode),
        "K_modes": K_by_mode,
        "K_printed": min(readings(arch).values(), default=None),
        "S": half_length,
        "mu": values["l0"] / half_length,
    }
    return Result(tuple(answers), details)


def inspect(problem: ArchProblem) -> Inspection:
    arch = problem.arch
    values = estimate(problem, Method())
    printed = readings(arch)
    flags = []
    figures = [("f/l", arch.ratio), ("K", values["K"])]
    if arch.ratio < SHALLOW:
        flags.append(Message("arch.flag.shallow"))
    if not printed:
        flags.append(Message("arch.flag.off-table"))
    elif abs(min(printed.values()) / values["K"] - 1) > NOTABLE:
        flags.append(Message("arch.flag.table-differs"))
    if problem.load:
        figures.append(("k_s", values["safety"]))
        if values["safety"] <= 1:
            flags.append(Message("arch.flag.unstable"))
    return Inspection(tuple(flags), tuple(figures))

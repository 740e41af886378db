"""The answers by either method, and the rest of `solve --json`."""

import math

from coursework.common.errors import Message
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.finite_elements import buckle
from coursework.mechanics.arches.model import MODES, governing
from coursework.mechanics.arches.printed import readings
from coursework.topics.arch.problem import SHALLOW, ArchProblem
from coursework.topics.protocol import Answer, Inspection, Method, Result, Stage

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
"""A printed K that is further than this from the computed one is flagged by `audit`."""
_QUESTIONS = (
    ("R", "m", "R", 0),
    ("alpha", "rad", "α", 1),
    ("phi", "rad", "φ_0", 1),
    ("n", "", "n", 2),
    ("K", "", "K", 3),
    ("q_cr", "kN/m", "q_{cr}", 4),
    ("safety", "", "k_s", 5),
    ("H_cr", "kN", "H_{cr}", 5),
    ("N_cr", "kN", "N_{cr}", 6),
    ("l0", "m", "l_0", 7),
)
"""Name, unit, symbol and stage."""


def estimate(problem: ArchProblem, method: Method) -> dict[str, float]:
    """Finite elements read the geometry too from the forces: the reaction lies along the axis, and a circle's is qR."""
    arch = problem.arch
    span = problem.span
    if method.name == "finite-elements":
        found = min((buckle(arch, mode) for mode in MODES), key=lambda found: found.K)
        inward, up = found.reaction
        K = found.K
        thrust = found.thrust
        reaction = math.hypot(inward, up)
        slope = math.atan2(up, inward)
    else:
        K = min(coefficients(arch).values())
        thrust = 1 / (8 * arch.ratio)
        slope = arch.angle
        reaction = arch.radius if problem.axis == "circular" else thrust / math.cos(slope)
    load = K * problem.EI / span**3
    force = load * span * reaction
    values = {"K": K, "q_cr": load, "N_cr": force, "l0": math.pi * math.sqrt(problem.EI / force)}
    if problem.load:
        values["safety"] = load / problem.load
    if problem.axis == "circular":
        return values | {"R": span * reaction, "alpha": slope, "n": math.sqrt(1 + K * reaction**3)}
    return values | {"phi": slope, "H_cr": load * span * thrust}


def solve(problem: ArchProblem, method: Method) -> Result:
    arch = problem.arch
    values = estimate(problem, method)
    answers = tuple(
        Answer(name, values[name], unit, values[name], symbol, Message(f"arch.meaning.{name}"), name, stage)
        for name, unit, symbol, stage in _QUESTIONS
        if name in values
    )
    checking = method.name == "finite-elements"
    modes = {mode: buckle(arch, mode).K for mode in MODES} if checking else coefficients(arch)
    half_length = arch.half_length * problem.span
    details = {"mode": governing(modes), "K_modes": modes, "K_printed": min(readings(arch).values(), default=None)}
    return Result(answers, details | {"S": half_length, "mu": values["l0"] / half_length})


def inspect(problem: ArchProblem) -> Inspection:
    values = estimate(problem, Method())
    printed = readings(problem.arch)
    odd = {
        "shallow": problem.arch.ratio < SHALLOW,
        "off-table": not printed,
        "table-differs": abs(min(printed.values(), default=values["K"]) / values["K"] - 1) > NOTABLE,
        "unstable": values.get("safety", math.inf) <= 1,
    }
    figures = [("f/l", problem.arch.ratio), ("K", values["K"]), *([("k_s", values["safety"])] if problem.load else [])]
    return Inspection(tuple(Message(f"arch.flag.{key}") for key, found in odd.items() if found), tuple(figures))

"""What the answer sheet asks for, and the exact answers."""

from collections.abc import Iterator

from coursework.common.errors import Message
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.topics.continuous_beam.problem import ContinuousProblem, said
from coursework.topics.continuous_beam.solution import analysis
from coursework.topics.continuous_beam.solution.analysis import Quantity, forces_of, moving_effects, values_of
from coursework.topics.continuous_beam.solution.details import Details
from coursework.topics.protocol import Answer, Inspection, Method, Result, Stage
from coursework.topics.shared.beams.answers import extreme_answers
from coursework.topics.shared.beams.idle import has_idle_load

OVERHANG, MOMENTS, STATICS, ENVELOPES = range(4)
STAGES = (
    Stage(said("stage.overhang"), "wrong-overhang"),
    Stage(said("stage.moments"), "wrong-unknowns"),
    Stage(said("stage.statics"), "wrong-reactions"),
    Stage(said("stage.envelopes")),
)
BOUNDS = ("min", "max")


def questions(problem: ContinuousProblem) -> Iterator[tuple[Quantity, str]]:
    """Each with its bound, or "" for the fixed loads. Under a moving load, mid-span asks only for its greatest moment."""
    found = analysis.quantities(problem.beam)
    yield from ((quantity, "") for quantity in found if quantity.kind != "Mc" or not problem.moves)
    for quantity in found if problem.moves else ():
        yield from ((quantity, bound) for bound in (["max"] if quantity.kind == "Mc" else BOUNDS))


def name_of(quantity: Quantity, bound: str) -> str:
    return f"{quantity.name}_{bound}" if bound else quantity.name


def estimate(problem: ContinuousProblem, method: Method) -> dict[str, float]:
    fixed = values_of(forces_of(problem.beam, method.name))
    values = {quantity.name: value for quantity, value in fixed.items()}
    if problem.moves:
        effects = moving_effects(problem.beam, analysis.moving_of(problem), method.name == "stiffness", 0)
        for quantity, pair in effects.items():
            values |= {name_of(quantity, b): fixed[quantity] + effect for b, effect in zip(BOUNDS, pair, strict=True)}
    return values


def solve(problem: ContinuousProblem, method: Method) -> Result:
    beam = problem.beam
    values = estimate(problem, method)
    asked = list(questions(problem))
    forces = forces_of(beam, method.name)
    fixed = analysis.peaks(forces)
    moving = dict(fixed)
    for quantity, bound in asked:
        if bound:
            moving[quantity.kind[0]] = max(moving[quantity.kind[0]], abs(values[name_of(quantity, bound)]))
    answers = []
    for quantity, bound in asked:
        name = name_of(quantity, bound)
        group = quantity.kind[0]
        peaks = moving if bound else fixed
        value = analysis.tidy(values[name], peaks[group])
        meaning = _meaning(problem, quantity, bound)
        stage = _stage(beam, quantity, bound)
        peak = analysis.sizes(beam, peaks)[group]
        answers.append(Answer(name, value, quantity.unit, peak, quantity.symbol(bound), meaning, group, stage))

    def more() -> list[Answer]:
        """Under a moving load these names would be taken for the envelope's."""
        extremes = {} if problem.moves else dict(zip("MQ", forces.extremes, strict=True))
        return extreme_answers(extremes, max(span.length for span in beam.spans), STATICS)

    return Result(tuple(answers), Details(problem, method.name), more)


def _stage(beam: ContinuousBeam, quantity: Quantity, bound: str) -> int:
    if bound or quantity.kind != "M":
        return ENVELOPES if bound else STATICS
    return MOMENTS if quantity.place in beam.unknown else OVERHANG


def _meaning(problem: ContinuousProblem, quantity: Quantity, bound: str) -> Message:
    beam = problem.beam
    kind = quantity.kind
    x = quantity.x(problem.beam)
    jumps = kind != "R" and 0 < x < beam.nodes[-1] and beam.outline.joint_at(x).couple
    what = said(f"meaning.{kind}{'_left' if jumps else ''}", number=quantity.number)
    return said(f"meaning.{bound or 'fixed'}", what=what) if problem.moves else what


def lifted_supports(problem: ContinuousProblem) -> list[int]:
    """Those whose reaction is, or can become, negative."""
    values = estimate(problem, Method())
    supported = problem.beam.supported
    least = [values[f"R{k}_min" if problem.moves else f"R{k}"] for k in supported]
    scale = max(map(abs, least)) if problem.moves else analysis.peaks(forces_of(problem.beam))["R"]
    return [k for k, value in zip(supported, least, strict=True) if analysis.tidy(value, scale) < 0]


def inspect(problem: ContinuousProblem) -> Inspection:
    beam = problem.beam
    odd = {"beams.flag.idle-load": has_idle_load(beam.outline), "continuous-beam.flag.uplift": lifted_supports(problem)}
    flags = tuple(Message(key) for key, found in odd.items() if found)
    return Inspection(flags, (("n", len(beam.unknown)),))

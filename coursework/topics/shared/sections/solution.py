"""The answers about the section itself, with which both topics begin, and the slips made in them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from coursework.common.errors import Message
from coursework.mechanics.sections.model import XY, Circle, CrossSection, tidy
from coursework.mechanics.sections.parts import parts
from coursework.mechanics.sections.properties import Properties, properties
from coursework.mechanics.sections.stresses import StressLimits
from coursework.topics.protocol import Answer, Inspection, Slip, Stage
from coursework.topics.shared.sections.points import CM, MPA
from coursework.topics.shared.sections.verdicts import passes, verdict

CENTROID, MOMENTS, AXES, ACTIONS, STRESSES, RESULTS = range(6)
CUTS = {"unmoved-level": False, "unmoved-upright": True}
"""The habits of `no-parallel-axes` with other parts than the report's, and whether their cuts are upright."""
CENTROID_NAMES = ("z_C", "y_C")
_GREATEST_ANGLE = 45.0
"""α is never more degrees than this either way, so this is its scale."""
SECTION_STAGES = (
    Stage(Message("sections.stage.centroid"), "wrong-centroid"),
    Stage(Message("sections.stage.moments"), "wrong-inertia"),
    Stage(Message("sections.stage.axes"), "wrong-axes"),
)


def question(name: str, symbol: str, unit: str, peak: float, stage: int, meaning: Message, group: str = "") -> Answer:
    """Return an answer that has no value yet."""
    return Answer(name, math.nan, unit, peak, symbol, meaning, group or name, stage)


def answered(asked: Iterable[Answer], values: Mapping[str, float]) -> tuple[Answer, ...]:
    """Return the questions with their values.

    What is asked, and on what scale, follows from the book's method. The values may be the other method's.
    """
    return tuple(replace(answer, value=tidy(values[answer.name], answer.peak)) for answer in asked)


def asked_centroid(section: CrossSection) -> list[int]:
    """Return the axes along which the centroid is asked for: 0 for z, and 1 for y.

    What symmetry gives is not asked: a centroid in the middle or at zero, and likewise a turn of zero.
    """
    low, high = section.outline.bounds
    axes = []
    for axis, place in enumerate(properties(section).centre):
        middle = (low[axis] + high[axis]) / 2
        if place and tidy(place - middle, section.size):
            axes.append(axis)
    return axes


def section_questions(section: CrossSection) -> list[Answer]:
    """Return what is asked about the section. I_z, I_y, I_zy and α are asked only where the axes turn."""

    def ask(name: str, unit: str, peak: float, stage: int, symbol: str = "", group: str = "") -> Answer:
        return question(name, symbol or name, unit, peak, stage, Message(f"sections.meaning.{name}"), group)

    exact = properties(section)
    low, high = section.outline.bounds
    asked = [ask("A", "cm^2", exact.A * CM**2, CENTROID)]
    for axis in asked_centroid(section):
        half_size = (high[axis] - low[axis]) / 2
        peak = max(abs(exact.centre[axis]), half_size) * CM
        asked.append(ask(CENTROID_NAMES[axis], "cm", peak, CENTROID))
    if exact.alpha:
        greatest_moment = max(exact.Iu, exact.Iv) * CM**4
        product_peak = max(abs(exact.Izy) * CM**4, greatest_moment / 10)
        asked += [
            ask("I_z", "cm^4", exact.Iz * CM**4, MOMENTS, group="I"),
            ask("I_y", "cm^4", exact.Iy * CM**4, MOMENTS, group="I"),
            ask("I_zy", "cm^4", product_peak, MOMENTS, symbol="I_{zy}"),
            ask("alpha", "deg", _GREATEST_ANGLE, AXES, symbol="α"),
        ]
    stage = AXES if exact.alpha else MOMENTS
    asked.append(ask("I_u", "cm^4", exact.Iu * CM**4, stage, group="I"))
    asked.append(ask("I_v", "cm^4", exact.Iv * CM**4, stage, group="I"))
    return asked


def stress_values(extremes: XY) -> dict[str, float]:
    """Return in MPa the least and the greatest stress, which are given in kN/m²."""
    least, greatest = extremes
    return {"sigma_min": least * MPA, "sigma_max": greatest * MPA}


def stress_questions(values: Mapping[str, float]) -> list[Answer]:
    peak = max(abs(values["sigma_min"]), abs(values["sigma_max"]))
    asked = []
    for end in ("min", "max"):
        meaning = Message(f"sections.meaning.{end}")
        asked.append(question(f"sigma_{end}", f"σ_{{{end}}}", "MPa", peak, STRESSES, meaning, "sigma"))
    return asked


def section_values(section: CrossSection, properties: Properties) -> dict[str, float]:
    """Return the properties that a method has found, in the units of the sheet and the axes of the file."""
    z, y = ((local + origin) * CM for local, origin in zip(properties.centre, section.origin, strict=True))
    moments = {
        "I_z": properties.Iz,
        "I_y": properties.Iy,
        "I_zy": properties.Izy,
        "I_u": properties.Iu,
        "I_v": properties.Iv,
    }
    values = {"A": properties.A * CM**2, "z_C": z, "y_C": y, "alpha": math.degrees(properties.alpha)}
    return values | {name: value * CM**4 for name, value in moments.items()}


def section_slips(section: CrossSection) -> list[Slip]:
    """Return the slips that can be made with this section."""
    exact = properties(section)
    slips = []
    if exact.alpha:
        slips.append(_habit("axes-not-turned"))
        slips.append(_habit("axes-turned-back"))
        # With this habit, the wrong angle goes into I_u and I_v too.
        slips.append(_habit("axes-turned-back", "angle-reversed"))
    if tidy(exact.Iu - exact.Iv, exact.Iu):
        slips.append(_habit("moments-swapped"))
    figures = [part.figure for part in parts(section)]
    unmoved_Iz = sum(figure.Iz for figure in figures)
    unmoved_Iy = sum(figure.Iy for figure in figures)
    moving_matters = tidy(unmoved_Iz + unmoved_Iy - exact.Iz - exact.Iy, exact.Iz)
    if unmoved_Iz > 0 and unmoved_Iy > 0 and moving_matters:
        slips.append(_habit("no-parallel-axes"))
        slips += [_habit("no-parallel-axes", cut) for cut in CUTS]
    return slips


def _habit(cause: str, mistake: str = "") -> Slip:
    return Slip(cause, Message(f"sections.slip.{cause}"), mistake=mistake or cause)


def point_names(section: CrossSection, points: Sequence[XY]) -> list[str]:
    """Return the names of the points of the least and the greatest stress. Vertices go by their numbers."""
    if isinstance(section.outline, Circle):
        return ["B", "D"]
    return [str(section.outline.points.index(point) + 1) for point in points]


def usage_of(values: Mapping[str, float], limits: StressLimits) -> float:
    """Return the greatest ratio of a stress among these answers to its limit."""
    return limits.usage(values["sigma_min"] / MPA, values["sigma_max"] / MPA)


def details(
    section: CrossSection, properties: Properties, values: Mapping[str, float], limits: StressLimits
) -> dict[str, object]:
    """Return the section's keys of `solve --json`, in m and rad."""
    usage = usage_of(values, limits)
    checks = {"strength": verdict(usage)} if any(limits) else {}
    centre = in_file_axes(section, properties.centre)
    return {"section": properties._asdict() | {"centre": centre}, "checks": checks}


def in_file_axes(section: CrossSection, point: XY) -> list[float]:
    """Return a point of the section's own axes in those of the problem's file."""
    return [tidy(local, section.size) + origin for local, origin in zip(point, section.origin, strict=True)]


def inspection(values: Mapping[str, float], limits: StressLimits, flags: Iterable[Message] = ()) -> Inspection:
    """Return a topic's own flags for `audit`, with what the check of strength adds."""
    usage = usage_of(values, limits)
    all_flags = list(flags)
    if not passes(usage):
        all_flags.append(Message("sections.flag.fails-strength"))
    figures = [("σ/[σ]", usage)] if any(limits) else []
    return Inspection(tuple(all_flags), tuple(figures))

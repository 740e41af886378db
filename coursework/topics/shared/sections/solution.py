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
"""`no-parallel-axes` with other parts than the report's: its habits, and whether the cuts are upright."""
SECTION_STAGES = (
    Stage(Message("sections.stage.centroid"), "wrong-centroid"),
    Stage(Message("sections.stage.moments"), "wrong-inertia"),
    Stage(Message("sections.stage.axes"), "wrong-axes"),
)


def question(name: str, symbol: str, unit: str, peak: float, stage: int, meaning: Message, group: str = "") -> Answer:
    """An answer that has no value yet."""
    return Answer(name, math.nan, unit, peak, symbol, meaning, group or name, stage)


def answered(asked: Iterable[Answer], values: Mapping[str, float]) -> tuple[Answer, ...]:
    """What is asked, and on what scale, follows from the book's method. The values may be the other method's."""
    return tuple(replace(answer, value=tidy(values[answer.name], answer.peak)) for answer in asked)


def asked_centroid(section: CrossSection) -> list[int]:
    """Along z, y, both or neither. What symmetry gives is not asked: a centroid in the middle, or a turn of zero."""
    centre = properties(section).centre
    low, high = section.outline.bounds
    return [i for i in (0, 1) if centre[i] and tidy(centre[i] - (low[i] + high[i]) / 2, section.size)]


def section_questions(section: CrossSection) -> list[Answer]:
    exact = properties(section)
    low, high = section.outline.bounds
    peak = max(exact.Iu, exact.Iv) * CM**4
    rows = [("A", "A", "cm^2", exact.A * CM**2, CENTROID, "")]
    for i in asked_centroid(section):
        name = ("z_C", "y_C")[i]
        rows.append((name, name, "cm", max(abs(exact.centre[i]), (high[i] - low[i]) / 2) * CM, CENTROID, ""))
    if exact.alpha:
        rows += [(name, name, "cm^4", I * CM**4, MOMENTS, "I") for name, I in (("I_z", exact.Iz), ("I_y", exact.Iy))]
        rows += [("I_zy", "I_{zy}", "cm^4", max(abs(exact.Izy) * CM**4, peak / 10), MOMENTS, "")]
        rows += [("alpha", "α", "deg", 45.0, AXES, "")]
    stage = AXES if exact.alpha else MOMENTS
    rows += [(name, name, "cm^4", I * CM**4, stage, "I") for name, I in (("I_u", exact.Iu), ("I_v", exact.Iv))]
    return [question(*row[:5], Message(f"sections.meaning.{row[0]}"), row[5]) for row in rows]


def stress_values(extremes: XY) -> dict[str, float]:
    return {"sigma_min": extremes[0] * MPA, "sigma_max": extremes[1] * MPA}


def stress_questions(values: Mapping[str, float]) -> list[Answer]:
    peak = max(abs(values["sigma_min"]), abs(values["sigma_max"]))
    meanings = {end: Message(f"sections.meaning.{end}") for end in ("min", "max")}
    return [question(f"sigma_{end}", f"σ_{{{end}}}", "MPa", peak, STRESSES, meanings[end], "sigma") for end in meanings]


def section_values(section: CrossSection, found: Properties) -> dict[str, float]:
    """In the units of the sheet."""
    z, y = ((local + origin) * CM for local, origin in zip(found.centre, section.origin, strict=True))
    moments = {"I_z": found.Iz, "I_y": found.Iy, "I_zy": found.Izy, "I_u": found.Iu, "I_v": found.Iv}
    values = {"A": found.A * CM**2, "z_C": z, "y_C": y, "alpha": math.degrees(found.alpha)}
    return values | {name: value * CM**4 for name, value in moments.items()}


def section_slips(section: CrossSection) -> list[Slip]:
    """Those that can be made with this section."""
    exact = properties(section)
    figures = [part.figure for part in parts(section)]
    own = sum(f.Iz for f in figures), sum(f.Iy for f in figures)
    possible = {
        "axes-not-turned": exact.alpha,
        "axes-turned-back": exact.alpha,
        "moments-swapped": tidy(exact.Iu - exact.Iv, exact.Iu),
        "no-parallel-axes": min(own) > 0 and tidy(sum(own) - exact.Iz - exact.Iy, exact.Iz),
    }
    # With `angle-reversed`, the wrong angle goes into I_u and I_v too.
    forms = {"no-parallel-axes": list(CUTS), "axes-turned-back": ["angle-reversed"]}
    return [
        Slip(name, Message(f"sections.slip.{name}"), mistake=mistake)
        for name in possible
        for mistake in (name, *forms.get(name, ()))
        if possible[name]
    ]


def point_names(section: CrossSection, points: Sequence[XY]) -> list[str]:
    """Of the points of the least and the greatest stress: vertices go by their numbers."""
    if isinstance(section.outline, Circle):
        return ["B", "D"]
    return [str(section.outline.points.index(point) + 1) for point in points]


def usage_of(values: Mapping[str, float], limits: StressLimits) -> float:
    return limits.usage(values["sigma_min"] / MPA, values["sigma_max"] / MPA)


def details(
    section: CrossSection, found: Properties, values: Mapping[str, float], limits: StressLimits
) -> dict[str, object]:
    """For `solve --json`, in m and rad."""
    usage = usage_of(values, limits)
    checks = {"strength": verdict(usage)} if any(limits) else {}
    return {"section": found._asdict() | {"centre": in_file_axes(section, found.centre)}, "checks": checks}


def in_file_axes(section: CrossSection, point: XY) -> list[float]:
    return [tidy(local, section.size) + origin for local, origin in zip(point, section.origin, strict=True)]


def inspection(values: Mapping[str, float], limits: StressLimits, flags: Iterable[Message] = ()) -> Inspection:
    usage = usage_of(values, limits)
    failed = [] if passes(usage) else [Message("sections.flag.fails-strength")]
    return Inspection((*flags, *failed), (("σ/[σ]", usage),) if any(limits) else ())

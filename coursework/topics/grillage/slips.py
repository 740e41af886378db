"""The typical mistakes in a grillage."""

from collections.abc import Iterator
from dataclasses import replace

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.grillage.model import SIDES, Grillage
from coursework.topics.grillage.problem import MAX_DESCRIBED, GrillageProblem, load_symbols
from coursework.topics.grillage.solution import MM, tabulated
from coursework.topics.protocol import Slip


def slips(problem: GrillageProblem, printed: GrillageProblem) -> Iterator[Slip]:
    grillage = problem.grillage
    main = grillage.main
    cross = grillage.cross

    def changed(cause: str, message: Message, other: Grillage) -> Slip:
        return Slip(cause, message, replace(problem, grillage=other))

    if grillage.pressure:
        yield changed("load-omitted", Message("grillage.slip.omitted", name=math("p")), replace(grillage, pressure=0.0))
        if (strip := grillage.strips[problem.focus[1]]) != 1:
            yield changed(
                "wrong-strip", Message("grillage.slip.no_strip"), replace(grillage, pressure=grillage.pressure / strip)
            )
        for key, times in (("half_strip", 0.5), ("double_strip", 2)):
            deck = replace(grillage, pressure=grillage.pressure * times)
            yield changed("wrong-strip", Message(f"grillage.slip.{key}"), deck)
    for load, symbol in list(load_symbols(grillage).items())[:MAX_DESCRIBED]:
        rest = tuple(other for other in grillage.loads if other != load)
        yield changed(
            "load-omitted", Message("grillage.slip.omitted", name=math(symbol)), replace(grillage, loads=rest)
        )
    for side in SIDES:
        family = grillage.family(side)
        other = replace(family, ends="clamped" if family.ends == "pinned" else "pinned")
        message = Message(f"grillage.slip.{side}_ends", ends=Message(f"grillage.ends.{other.ends}"))
        yield changed(
            "wrong-supports",
            message,
            replace(grillage, main=other) if side == "main" else replace(grillage, cross=other),
        )
    if len({*main.EI}) == len({*cross.EI}) == 1 and main.EI[0] != cross.EI[0]:
        swapped = replace(main, EI=cross.EI[:1] * len(main.EI)), replace(cross, EI=main.EI[:1] * len(cross.EI))
        message = Message("grillage.slip.rigidities-swapped")
        yield changed("rigidities-swapped", message, replace(grillage, main=swapped[0], cross=swapped[1]))
    count = len(grillage.crossings)
    for fault, possible in (
        ("rigid-main", True),
        ("uncoupled", count > 1),
        ("mirror-forgotten", len(grillage.distinct) < count),
    ):
        if possible:
            yield Slip(fault, Message(f"grillage.slip.{fault}"), mistake=fault)
    if reduction := tabulated(grillage):
        for key, name, value in (
            ("no_spacing", "k", reduction.k * reduction.spacing / MM),
            ("whole_length", "u", 2 * reduction.u),
            ("no_four", "u", reduction.u * 4**0.25),
        ):
            yield Slip("wrong-foundation", Message(f"grillage.slip.{key}"), value=(name, value))

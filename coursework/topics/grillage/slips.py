"""The typical mistakes in a grillage."""

from collections.abc import Iterator
from dataclasses import replace

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.grillage.model import Family, Grillage
from coursework.topics.grillage.problem import MAX_DESCRIBED, GrillageProblem
from coursework.topics.grillage.problem.symbols import load_symbols
from coursework.topics.grillage.solution.questions import tabulated
from coursework.topics.protocol import Slip
from coursework.topics.shared.units import KPA_PER_MPA


def slips(problem: GrillageProblem, printed: GrillageProblem) -> Iterator[Slip]:
    if problem.grillage.pressure:
        yield from _in_the_pressure(problem)
    yield from _loads_omitted(problem)
    yield from _wrong_supports(problem)
    yield from _rigidities_swapped(problem)
    yield from _in_the_equations(problem.grillage)
    yield from _in_the_foundation(problem.grillage)


def _solved_instead(problem: GrillageProblem, other: Grillage, cause: str, message: Message) -> Slip:
    return Slip(cause, message, replace(problem, grillage=other))


def _in_the_pressure(problem: GrillageProblem) -> Iterator[Slip]:
    def under(pressure: float, cause: str, message: Message) -> Slip:
        return _solved_instead(problem, replace(problem.grillage, pressure=pressure), cause, message)

    p = problem.grillage.pressure
    _, j = problem.focus
    strip = problem.grillage.strips[j]
    yield under(0.0, "load-omitted", Message("grillage.slip.omitted", name=math("p")))
    if strip != 1:
        yield under(p / strip, "wrong-strip", Message("grillage.slip.no_strip"))
    yield under(p * 0.5, "wrong-strip", Message("grillage.slip.half_strip"))
    yield under(p * 2, "wrong-strip", Message("grillage.slip.double_strip"))


def _loads_omitted(problem: GrillageProblem) -> Iterator[Slip]:
    grillage = problem.grillage
    for load, symbol in list(load_symbols(grillage).items())[:MAX_DESCRIBED]:
        rest = tuple(other for other in grillage.loads if other != load)
        message = Message("grillage.slip.omitted", name=math(symbol))
        yield _solved_instead(problem, replace(grillage, loads=rest), "load-omitted", message)


def _wrong_supports(problem: GrillageProblem) -> Iterator[Slip]:
    grillage = problem.grillage
    main = _with_other_ends(grillage.main)
    message = Message("grillage.slip.main_ends", ends=Message(f"grillage.ends.{main.ends}"))
    yield _solved_instead(problem, replace(grillage, main=main), "wrong-supports", message)
    cross = _with_other_ends(grillage.cross)
    message = Message("grillage.slip.cross_ends", ends=Message(f"grillage.ends.{cross.ends}"))
    yield _solved_instead(problem, replace(grillage, cross=cross), "wrong-supports", message)


def _with_other_ends(family: Family) -> Family:
    return replace(family, ends="clamped" if family.ends == "pinned" else "pinned")


def _rigidities_swapped(problem: GrillageProblem) -> Iterator[Slip]:
    main = problem.grillage.main
    cross = problem.grillage.cross
    has_one_each = len(set(main.EI)) == 1 and len(set(cross.EI)) == 1
    if has_one_each and main.EI[0] != cross.EI[0]:
        swapped = replace(
            problem.grillage,
            main=replace(main, EI=(cross.EI[0],) * len(main.EI)),
            cross=replace(cross, EI=(main.EI[0],) * len(cross.EI)),
        )
        message = Message("grillage.slip.rigidities-swapped")
        yield _solved_instead(problem, swapped, "rigidities-swapped", message)


def _in_the_equations(grillage: Grillage) -> Iterator[Slip]:
    yield _habit("rigid-main")
    if len(grillage.crossings) > 1:
        yield _habit("uncoupled")
    if len(grillage.distinct) < len(grillage.crossings):
        yield _habit("mirror-forgotten")


def _habit(cause: str) -> Slip:
    return Slip(cause, Message(f"grillage.slip.{cause}"), mistake=cause)


def _in_the_foundation(grillage: Grillage) -> Iterator[Slip]:
    """Yield the wrong values of Bubnov's k and u."""
    reduction = tabulated(grillage)
    if not reduction:
        return
    wrong_values = {
        "no_spacing": ("k", reduction.k * reduction.spacing / KPA_PER_MPA),
        "whole_length": ("u", 2 * reduction.u),
        "no_four": ("u", reduction.u * 4**0.25),
    }
    for key, value in wrong_values.items():
        yield Slip("wrong-foundation", Message(f"grillage.slip.{key}"), value=value)

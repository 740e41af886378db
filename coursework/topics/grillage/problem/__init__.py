"""A grillage as a task: its data, and the crossings that the answer sheet asks about."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.grillage.model import SIDES, Crossing, Family, Grillage, Loading, Side
from coursework.tables.schema import validate
from coursework.topics.grillage.keys import GrillageKeys
from coursework.topics.grillage.problem.symbols import SYMBOLS, index_of, load_symbols
from coursework.topics.shared.problem import read_each

MAX_ASKED = 9
"""The forces of so many crossings are asked for."""
MAX_DESCRIBED = 12
"""So many loads are described one by one."""
_MAX_PLACES_LISTED = 4
"""With more beams at even steps, a description gives only the first two places and the last."""
_EVEN_STEP = 1e-9
"""A place within this share of a step from its multiple is at an even step."""


@dataclass(frozen=True)
class GrillageProblem:
    grillage: Grillage
    focus: Crossing
    """The crossing whose two beams are worked out in full."""
    asked: tuple[Crossing, ...]
    """The crossings whose forces are asked for."""


def read(data: Mapping[str, Any]) -> GrillageProblem:
    keys = validate(GrillageKeys, data)
    unloaded = keys.unloaded()
    loadings = read_each("loads", keys.loads, lambda load: load.loadings(unloaded))
    loads = tuple(load for load in chain.from_iterable(loadings) if load.value)
    grillage = replace(unloaded, loads=loads, pressure=keys.pressure)
    focus = _focus(grillage)
    return GrillageProblem(grillage, focus, _asked(grillage, focus))


def _focus(grillage: Grillage) -> Crossing:
    """Return where the separate beams would deflect most; of equal places, the nearest the centre."""

    def rank(crossing: Crossing) -> tuple[float, float]:
        i, j = crossing
        x = grillage.cross.places[j]
        y = grillage.main.places[i]
        w = grillage.spans["cross"][j].deflection(y)
        v = grillage.spans["main"][i].deflection(x)
        sag = abs(w) + abs(v)
        off_centre = abs(x / grillage.main.length - 0.5) + abs(y / grillage.cross.length - 0.5)
        # Both are rounded, so that binary dust does not choose between equal places.
        return -float(f"{sag:.9g}"), round(off_centre, 9)

    return min(grillage.distinct, key=rank)


def _asked(grillage: Grillage, focus: Crossing) -> tuple[Crossing, ...]:
    """Return the crossings that symmetry leaves different. Of too many, those near the focus are kept."""
    focus_i, focus_j = focus

    def remoteness(crossing: Crossing) -> tuple[int, int]:
        i, j = crossing
        return abs(i - focus_i), abs(j - focus_j)  # Those on the focus's main beam come first.

    nearest = sorted(grillage.distinct, key=remoteness)[:MAX_ASKED]
    return tuple(sorted(nearest))


def describe(problem: GrillageProblem) -> list[Message]:
    grillage = problem.grillage
    lines = [_describe_family(grillage.family(side), side) for side in SIDES]
    if grillage.pressure:
        lines.append(Message("grillage.data.pressure", value=grillage.pressure))
    symbols = load_symbols(grillage)
    lines += [_describe_load(grillage, load, symbols[load]) for load in grillage.loads[:MAX_DESCRIBED]]
    if len(grillage.loads) > MAX_DESCRIBED:
        lines.append(Message("grillage.data.more", count=len(grillage.loads) - MAX_DESCRIBED))
    if not grillage.loads and not grillage.pressure:
        lines.append(Message("grillage.data.none"))
    return lines


def _describe_family(family: Family, side: Side) -> Message:
    step = family.places[0]
    is_regular = all(abs(x / step - n) < _EVEN_STEP for n, x in enumerate(family.places, 1))
    places: list[object] = list(family.places)
    if is_regular and len(places) > _MAX_PLACES_LISTED:
        places = [*places[:2], "…", places[-1]]
    EI = list(family.EI) if len(set(family.EI)) > 1 else family.EI[0]
    return Message(
        f"grillage.data.{side}",
        count=len(family.places),
        length=family.length,
        places=places,
        EI=EI,
        ends=Message(f"grillage.ends.{family.ends}"),
    )


def _describe_load(grillage: Grillage, load: Loading, symbol: str) -> Message:
    name = math(symbol)
    if load.beam is None:
        beam = Message(f"grillage.on.{load.side}_all", number=1)
    else:
        beam = Message(f"grillage.on.{load.side}", number=load.beam + 1)
    if load.at is None:
        return Message("grillage.data.uniform", beam=beam, name=name, value=load.value)
    if load.side == "cross" and load.beam is not None and load.at in grillage.main.places:
        index = index_of(grillage, (grillage.main.places.index(load.at), load.beam))
        return Message("grillage.data.crossing", index=index, name=name, value=load.value)
    axis = math(SYMBOLS[load.side].axis)
    return Message("grillage.data.force", beam=beam, axis=axis, at=load.at, name=name, value=load.value)

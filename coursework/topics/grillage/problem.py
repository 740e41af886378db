"""A grillage as a task: its data, and the crossings that the answer sheet asks about."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.grillage.model import SIDES, Crossing, Grillage, Loading, Side
from coursework.tables.schema import validate
from coursework.topics.grillage.keys import GrillageKeys
from coursework.topics.shared.problem import read_each

MAX_ASKED = 9
MAX_DESCRIBED = 12


@dataclass(frozen=True)
class GrillageProblem:
    grillage: Grillage
    focus: Crossing
    """The crossing whose two beams are worked out in full."""
    asked: tuple[Crossing, ...]
    """The crossings whose forces are asked for."""


def read(data: Mapping[str, Any]) -> GrillageProblem:
    keys = validate(GrillageKeys, data)
    grillage = keys.unloaded()
    loads = chain(*read_each("loads", keys.loads, lambda load: load.loadings(grillage)))
    grillage = replace(grillage, loads=tuple(load for load in loads if load.value), pressure=keys.pressure)
    focus = _focus(grillage)
    asked = grillage.distinct
    if len(asked) > MAX_ASKED:
        asked = sorted(asked, key=lambda c: (abs(c[0] - focus[0]), abs(c[1] - focus[1])))[:MAX_ASKED]
    return GrillageProblem(grillage, focus, tuple(sorted(asked)))


def _focus(grillage: Grillage) -> Crossing:
    """Where the beams, taken apart, would deflect most; of equal places, the one nearest the centre."""

    def rank(crossing: Crossing) -> tuple[float, float]:
        i, j = crossing
        x = grillage.cross.places[j]
        y = grillage.main.places[i]
        sag = abs(grillage.spans["cross"][j].deflection(y)) + abs(grillage.spans["main"][i].deflection(x))
        off_centre = abs(x / grillage.main.length - 0.5) + abs(y / grillage.cross.length - 0.5)
        return -float(f"{sag:.9g}"), round(off_centre, 9)

    return min(grillage.distinct, key=rank)


def index_of(grillage: Grillage, crossing: Crossing, separator: str = "–") -> str:
    """`12` for main beam 1 and cross beam 2, with a separator once a number may have two digits."""
    wide = max(len(grillage.main.places), len(grillage.cross.places)) > 9
    return f"{crossing[0] + 1}{separator if wide else ''}{crossing[1] + 1}"


def load_symbols(grillage: Grillage) -> dict[Loading, str]:
    """Forces are `P`, uniform loads `g`; they are numbered where there are several of a kind."""
    found: dict[Loading, str] = {}
    for letter, uniform in (("P", False), ("g", True)):
        loads = list(dict.fromkeys(load for load in grillage.loads if (load.at is None) == uniform))
        found |= {load: f"{letter}_{{{n}}}" if len(loads) > 1 else letter for n, load in enumerate(loads, 1)}
    return found


def _describe_family(grillage: Grillage, side: Side) -> Message:
    family = grillage.family(side)
    first = family.places[0]
    last = family.places[-1]
    count = len(family.places)
    regular = count > 4 and all(abs(x / first - n) < 1e-9 for n, x in enumerate(family.places, 1))
    return Message(
        f"grillage.data.{side}",
        count=count,
        length=family.length,
        places=[first, family.places[1], "…", last] if regular else list(family.places),
        EI=list(family.EI) if len(set(family.EI)) > 1 else family.EI[0],
        ends=Message(f"grillage.ends.{family.ends}"),
    )


def _describe_load(grillage: Grillage, load: Loading, symbol: str) -> Message:
    values = {"name": math(symbol), "value": load.value}
    beam = Message(f"grillage.on.{load.side}{'_all' if load.beam is None else ''}", number=(load.beam or 0) + 1)
    if load.at is None:
        return Message("grillage.data.uniform", beam=beam, **values)
    if load.side == "cross" and load.beam is not None and load.at in grillage.main.places:
        crossing = (grillage.main.places.index(load.at), load.beam)
        return Message("grillage.data.crossing", index=index_of(grillage, crossing), **values)
    axis = math("x" if load.side == "main" else "y")
    return Message("grillage.data.force", beam=beam, axis=axis, at=load.at, **values)


def describe(problem: GrillageProblem) -> list[Message]:
    grillage = problem.grillage
    symbols = load_symbols(grillage)
    rest = len(grillage.loads) - MAX_DESCRIBED
    return [
        *(_describe_family(grillage, side) for side in SIDES),
        *([Message("grillage.data.pressure", value=grillage.pressure)] if grillage.pressure else []),
        *(_describe_load(grillage, load, symbols[load]) for load in grillage.loads[:MAX_DESCRIBED]),
        *([Message("grillage.data.more", count=rest)] if rest > 0 else []),
        *([] if grillage.loads or grillage.pressure else [Message("grillage.data.none")]),
    ]

"""The names and symbols of a grillage's beams, crossings and loads."""

from typing import NamedTuple

from coursework.mechanics.grillage.model import Crossing, Grillage, Loading, Side

_MAX_ONE_DIGIT = 9


class Symbols(NamedTuple):
    """What the quantities of one family of beams are called."""

    length: str
    EI: str
    axis: str
    start: str
    """The letter of the support at which the axis starts."""
    end: str
    uniform: str
    """The whole uniform load on a beam."""
    unit_deflection: str
    """The deflection under a unit force."""
    unit_name: str
    """The name of that deflection on a sheet."""
    own_deflection: str
    """The deflection under the beam's own loads. It is the name on a sheet too."""


SYMBOLS: dict[Side, Symbols] = {
    "main": Symbols(
        length="l",
        EI="EI",
        axis="x",
        start="A",
        end="B",
        uniform="q_0",
        unit_deflection="δ",
        unit_name="delta",
        own_deflection="v",
    ),
    "cross": Symbols(
        length="l_1",
        EI="EI_1",
        axis="y",
        start="C",
        end="D",
        uniform="q_1",
        unit_deflection="γ",
        unit_name="gamma",
        own_deflection="w",
    ),
}


def index_of(grillage: Grillage, crossing: Crossing, separator: str = "–") -> str:
    """Return `12` for main beam 1 and cross beam 2, with a separator once a number may have two digits."""
    i, j = crossing
    if max(len(grillage.main.places), len(grillage.cross.places)) > _MAX_ONE_DIGIT:
        return f"{i + 1}{separator}{j + 1}"
    return f"{i + 1}{j + 1}"


def force_name(grillage: Grillage, crossing: Crossing) -> str:
    """Return what a sheet calls the force at a crossing, such as `X12` or `X1_10`."""
    return "X" + index_of(grillage, crossing, "_")


def force_symbol(grillage: Grillage, crossing: Crossing) -> str:
    return f"X_{{{index_of(grillage, crossing)}}}"


def load_symbols(grillage: Grillage) -> dict[Loading, str]:
    """Return `P` for a force and `g` for a uniform load, numbered where there are several of a kind."""
    different = list(dict.fromkeys(grillage.loads))
    forces = [load for load in different if load.at is not None]
    uniform = [load for load in different if load.at is None]
    return _numbered("P", forces) | _numbered("g", uniform)


def _numbered(letter: str, loads: list[Loading]) -> dict[Loading, str]:
    if len(loads) == 1:
        return {loads[0]: letter}
    return {load: f"{letter}_{{{n}}}" for n, load in enumerate(loads, 1)}

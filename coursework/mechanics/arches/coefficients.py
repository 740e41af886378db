"""K of each mode, by the method that suits the axis."""

from coursework.mechanics.arches import circular, parabolic
from coursework.mechanics.arches.model import MODES, Arch, Mode


def coefficients(arch: Arch) -> dict[Mode, float]:
    method = parabolic if arch.axis == "parabolic" else circular
    return {mode: method.coefficient(arch, mode) for mode in MODES}

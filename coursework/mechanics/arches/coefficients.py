"""K of each mode, by the method that suits the axis."""

from coursework.mechanics.arches import circular, parabolic
from coursework.mechanics.arches.model import MODES, Arch, Mode


def coefficients(arch: Arch) -> dict[Mode, float]:
    if arch.axis == "parabolic":
        return {mode: parabolic.coefficient(arch, mode) for mode in MODES}
    if not arch.follows:
        raise ValueError("The closed forms hold for a pressure that stays normal to the axis.")
    roots = {mode: circular.wave_number(arch.supports, mode, arch.angle) for mode in MODES}
    return {mode: circular.coefficient(n, arch.radius) for mode, n in roots.items()}

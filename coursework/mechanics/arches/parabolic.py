"""A parabolic arch by the Bubnov–Galerkin method, with the turn θ of its sections as a series of polynomials.

On half the arch ξ = 2x/l runs from the crown, and m = 4f/l. The axis does not stretch, so du = −θ·dy and dv = θ·dx.
Virtual work gives det(a − λ·b) = 0, with λ = Hl²/4EI and so K = 8mλ:

    a_ij = ∫ θ_i'·θ_j' / √(1 + m²ξ²) dξ        b_ij = ∫ (1 + m²ξ²)·θ_i·θ_j dξ − m² ∫ ξ·v_i·θ_j dξ

where v_i = ∫θ_i dξ from the support. The last term is the load that a piece gains or loses as its projection changes.
Without it the matrices are symmetric, and this is Ritz's method.
"""

from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import Legendre, legendre

from coursework.mechanics.arches.model import Arch, Mode, Supports
from coursework.mechanics.arrays import Array

TERMS = 14
"""Enough for seven digits up to a rise equal to the span."""
_NODES, _WEIGHTS = legendre.leggauss(48)
_XI, _D_XI = (_NODES + 1) / 2, _WEIGHTS / 2


def family(supports: Supports, mode: Mode) -> str:
    """The name of the series. A hinge at the crown changes only the symmetric mode."""
    if supports == "three-hinged" and mode == "symmetric":
        return "kinked"
    return ("even" if mode == "antisymmetric" else "odd") + ("_clamped" if supports == "clamped" else "")


def _term(name: str, k: int) -> Legendre:
    """Term k, from 1. The crown may not rise in an antisymmetric mode, ∫θ dξ = 0, or sway in a symmetric one, ∫θξ dξ = 0."""
    if name == "kinked":
        # With no curvature at either hinge, so that two terms already come close.
        xi = Legendre.identity(domain=[0, 1])
        turn = (60 * xi * (1 - xi) * Legendre.basis(k - 1, domain=[0, 1])).integ()
        return turn - 2 * float(_D_XI @ (_XI * turn(_XI)))
    degree = 2 * k + name.startswith("odd")
    return Legendre.basis(degree) - Legendre.basis(degree + 2) if name.endswith("clamped") else Legendre.basis(degree)


@cache
def _sampled(name: str) -> tuple[Array, Array, Array]:
    """θ, θ' and v of each term at the points of the quadrature."""
    terms = [_term(name, k) for k in range(1, TERMS + 1)]
    return (
        np.array([term(_XI) for term in terms]),
        np.array([term.deriv()(_XI) for term in terms]),
        np.array([term.integ()(_XI) - term.integ()(1) for term in terms]),
    )


def matrices(arch: Arch, mode: Mode, terms: int = TERMS) -> tuple[Array, Array]:
    """a and b."""
    turn, curvature, lift = (rows[:terms] for rows in _sampled(family(arch.supports, mode)))
    m = 4 * arch.ratio
    stretch = 1 + (m * _XI) ** 2
    a = (curvature * _D_XI / np.sqrt(stretch)) @ curvature.T
    gained = m**2 * _XI * lift if arch.follows else 0.0
    b = (turn * stretch - gained) * _D_XI @ turn.T
    return a, b


@lru_cache(maxsize=4096)
def coefficient(arch: Arch, mode: Mode, terms: int = TERMS) -> float:
    """K."""
    return float(32 * arch.ratio / np.linalg.eigvals(np.linalg.solve(*matrices(arch, mode, terms))).real.max())

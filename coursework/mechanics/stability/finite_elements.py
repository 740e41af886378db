"""Critical loads as the eigenvalues of K − P·G, by finite elements with geometric stiffness.

Each member is one element whose curvature is a series of Legendre polynomials: two terms make the usual cubic element,
and the error falls faster than any power as terms are added. Nothing here is shared with the exact method: there are
no stability functions, and supports, hinges and inextensibility enter as constraints on all the nodal displacements.
"""

from __future__ import annotations

import math
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from coursework.common.errors import Mechanism
from coursework.mechanics.arrays import Array
from coursework.mechanics.stability.structure import RIGID, NoCompression, Structure

MOST_TERMS = 400


def critical_load(structure: Structure, order: int = 1) -> float:
    """The least critical P, or the one of that order, refined until it settles. Raises Mechanism or NoCompression."""
    terms = [3 + order if member.compression else 2 for member in structure.members]
    while True:
        load = load_with_terms(structure, terms, order)
        needed = [_terms_for(structure.nu(member, load), order) for member in structure.members]
        if all(have >= need for have, need in zip(terms, needed, strict=True)):
            return load
        terms = [max(pair) for pair in zip(terms, needed, strict=True)]


def _terms_for(nu: float, order: int) -> int:
    """Enough for ten digits: waves need terms in step with ν, and the edge layers of a stretched member with √ν."""
    if nu == 0:
        return 2
    return min(MOST_TERMS, order + 4 + math.ceil(nu if nu > 0 else 4 * math.sqrt(-nu)))


def load_with_terms(structure: Structure, terms: list[int], order: int = 1) -> float:
    """An upper bound on the critical load, from this many terms (2 or more) in each member."""
    nodal = 3 * len(structure.nodes)
    size = nodal + 2 * len(structure.members)  # x, y and turn of each node; two terms of each member's curvature
    unit = max(structure.length(member) for member in structure.members)  # x and y are measured in this
    ties, strains, weights, chords = [], [], [], []
    one = np.eye(size)
    for index, member in enumerate(structure.members):
        cosine, sine = structure.direction(member)
        length, a, b = structure.length(member), 3 * member.start, 3 * member.end
        dx, dy = one[b] - one[a], one[b + 1] - one[a + 1]
        chord, even, odd = (sine * dx - cosine * dy) * unit / length, *one[nodal + 2 * index : nodal + 2 * index + 2]
        ties.append(cosine * dx + sine * dy)
        for hinged, turn, end in ((member.hinged_start, one[a + 2], -1), (member.hinged_end, one[b + 2], 1)):
            if not hinged:
                ties.append(chord + _slope(0)(end) * even + _slope(1)(end) * odd - turn)
        strains += [even, odd]
        weights += [4 * member.EI / length, 4 * member.EI / length / 3]
        chords.append(chord)
    joined = {node for member in structure.members for node in member.rigid_ends}
    for index, node in enumerate(structure.nodes):
        springs = node.along_x * unit**2, node.along_y * unit**2, node.turning if index in joined else RIGID
        for row, spring in zip(one[3 * index : 3 * index + 3], springs, strict=True):
            if spring == RIGID:
                ties.append(row)
            elif spring:
                strains.append(row)
                weights.append(spring)
    _, values, vectors = np.linalg.svd(np.array(ties))
    allowed = vectors[np.count_nonzero(values > 1e-9) :].T
    strained = np.array(strains) @ allowed
    if np.count_nonzero(np.linalg.svd(strained, compute_uv=False) > 1e-9) < allowed.shape[1]:
        raise Mechanism("frame.error.mechanism")
    if all(member.compression <= 0 for member in structure.members):
        raise NoCompression

    # In these coordinates K is the unit matrix. The higher terms move no node, and each is a coordinate of its own.
    basis = allowed @ np.linalg.inv(np.linalg.qr(np.sqrt(weights)[:, None] * strained, mode="r"))
    shared = basis.shape[1]
    geometric = np.zeros((shared + sum(terms) - 2 * len(terms),) * 2)
    first = shared
    for index, (member, count) in enumerate(zip(structure.members, terms, strict=True)):
        length = structure.length(member)
        element = np.zeros((count + 1, shared + count - 2))
        element[0, :shared] = chords[index] @ basis
        element[1:3, :shared] = basis[nodal + 2 * index : nodal + 2 * index + 2]
        element[3:, shared:] = np.diag(np.sqrt((2 * np.arange(2, count) + 1) * length / (4 * member.EI)))
        places = np.r_[:shared, first : first + count - 2]
        geometric[np.ix_(places, places)] += member.compression * length * element.T @ _geometric(count) @ element
        first += count - 2
    return float(1 / np.linalg.eigvalsh(geometric)[-order])


@cache
def _slope(term: int) -> legendre.Legendre:
    """The slope, measured from the chord, of a member on −1…1 whose curvature is that Legendre polynomial."""
    series = legendre.legint([0.0] * term + [1.0])
    series[0] = 0
    return legendre.Legendre(series)


@cache
def _geometric(count: int) -> Array:
    """The mean over a member of the products of slopes: the chord's first, then each term's."""
    series = np.zeros((count + 1, count + 1))
    series[0, 0] = 1
    for term in range(count):
        series[term + 1, : term + 2] = _slope(term).coef
    products: Array = (series / (2 * np.arange(count + 1) + 1)) @ series.T
    return products

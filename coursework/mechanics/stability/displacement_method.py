"""The displacement method as it is done by hand: coefficients r_ik term by term, bounds, symmetry and T-frames."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from coursework.mechanics.arrays import Array
from coursework.mechanics.stability.equation import StabilityEquation, Term
from coursework.mechanics.stability.freedoms import Freedoms
from coursework.mechanics.stability.functions import own_root
from coursework.mechanics.stability.structure import RIGID, Structure, is_spring


def with_end_hinges(structure: Structure) -> Structure:
    """An end that is alone in turning its node carries no moment. As a hinge, it needs no unknown."""
    ends = Counter(node for member in structure.members for node in member.rigid_ends)
    lone = {node for node, count in ends.items() if count == 1 and not structure.nodes[node].turning}
    members = (
        replace(m, hinged_start=m.hinged_start or m.start in lone, hinged_end=m.hinged_end or m.end in lone)
        for m in structure.members
    )
    return Structure(structure.nodes, tuple(members))


def stability_equation(structure: Structure, freedoms: Freedoms, ratios: Sequence[float]) -> StabilityEquation:
    """`ratios` are the members' ν over the base ν. A term of no member is a spring's."""
    terms: list[Term] = []

    def add(matrix: Array, factor: float, function: str = "", member: int | None = None) -> None:
        ratio = 0.0 if member is None else ratios[member]
        shape = function if ratio else ""
        for i, k in zip(*np.nonzero(abs(matrix) > 1e-14), strict=True):
            if i <= k and (ratio or function != "square"):
                terms.append(Term(int(i), int(k), factor * float(matrix[i, k]), shape, ratio, member))

    def both(first: Array, second: Array) -> Array:
        return np.outer(first, second) + np.outer(second, first)

    for index, member in enumerate(structure.members):
        i, chord = member.EI / structure.length(member), freedoms.chords[index]
        turns = [freedoms.motion[node, 2] for node in member.rigid_ends]
        if len(turns) == 2:
            add(np.outer(turns[0], turns[0]) + np.outer(turns[1], turns[1]), 4 * i, "phi2", index)
            add(both(*turns), 2 * i, "phi3", index)
            add(both(turns[0] + turns[1], chord), -6 * i, "phi4", index)
            add(np.outer(chord, chord), 12 * i, "eta2", index)
        elif turns:
            add(np.outer(turns[0], turns[0]) - both(turns[0], chord), 3 * i, "phi1", index)
            add(np.outer(chord, chord), 3 * i, "eta1", index)
        else:
            add(np.outer(chord, chord), -i, "square", index)
    for node, motion in zip(structure.nodes, freedoms.motion, strict=True):
        for spring, row in zip(node.restraints, motion, strict=True):
            if is_spring(spring):
                add(np.outer(row, row), spring)
    return StabilityEquation(freedoms.count, tuple(terms))


def end_moments(structure: Structure, freedoms: Freedoms, index: int, unknown: int) -> list[tuple[float, str]]:
    """The clockwise moments on a member's start and end when one unknown is 1: a factor and its function for each."""
    member = structure.members[index]
    i, chord = member.EI / structure.length(member), freedoms.chords[index, unknown]
    first, second = (freedoms.motion[node, 2, unknown] for node in (member.start, member.end))
    if member.hinges:
        ends = ((first, member.hinged_start), (second, member.hinged_end))
        return [(0.0 if hinged else 3 * i * (turn - chord), "phi1") for turn, hinged in ends]
    if chord:
        return [(-6 * i * chord, "phi4")] * 2
    return [(4 * i, "phi2") if near else (2 * i * far, "phi3") for near, far in ((first, second), (second, first))]


def limits(structure: Structure, freedoms: Freedoms, index: int) -> tuple[float, float]:
    """The ν at which a member buckles if its neighbours give it no help, and if they hold its ends still."""
    member = structure.members[index]
    clamps = sum(structure.nodes[node].turning == RIGID for node in member.rigid_ends)
    return clamps * math.pi / 2 if freedoms.chords[index].any() else own_root(2 - clamps), own_root(member.hinges)


def symmetric_groups(structure: Structure, freedoms: Freedoms) -> tuple[Array, Array] | None:
    """The unknowns of symmetric modes and of antisymmetric ones, a column for each group.

    None unless the frame and its axial forces are their own mirror image about a vertical axis.
    """
    nodes, xs = structure.nodes, [node.x for node in structure.nodes]
    size = max(structure.length(member) for member in structure.members)
    images = []
    for node in nodes:
        place = (min(xs) + max(xs) - node.x, node.y)
        image = min(range(len(nodes)), key=lambda k: math.dist(place, (nodes[k].x, nodes[k].y)))
        other = nodes[image]
        if math.dist(place, (other.x, other.y)) > 1e-9 * size or replace(other, x=node.x, y=node.y) != node:
            return None
        images.append(image)

    def members(names: Sequence[int]) -> set[object]:
        return {
            (frozenset({(names[m.start], m.hinged_start), (names[m.end], m.hinged_end)}), m.EI, f"{m.compression:.8e}")
            for m in structure.members
        }

    if members(images) != members(range(len(nodes))) or freedoms.count < 2:
        return None
    mirrored = freedoms.motion[images] * np.array([-1, 1, -1])[:, None]
    mirror = np.array([mirrored[node, 2] for node in freedoms.turns] + [mirrored[sway] for sway in freedoms.sways])
    groups = []
    for sign in (1, -1):
        kept: list[Array] = []
        for column in (np.eye(freedoms.count) + sign * mirror).round(12).T:
            if np.linalg.matrix_rank([*kept, column], tol=1e-8) > len(kept):
                kept.append(column / column[np.argmax(abs(column) > 1e-8)])
        groups.append(np.array(kept).reshape(-1, freedoms.count).T)
    return groups[0], groups[1]


def grouped(freedoms: Freedoms, groups: Array) -> Freedoms:
    """Each group is named after its first unknown."""
    firsts, count = [int(np.argmax(abs(group) > 1e-8)) for group in groups.T], len(freedoms.turns)
    turns = tuple(freedoms.turns[k] for k in firsts if k < count)
    sways = tuple(freedoms.sways[k - count] for k in firsts if k >= count)
    return Freedoms(turns, sways, freedoms.motion @ groups, freedoms.chords @ groups)


class TFrame(NamedTuple):
    """A compressed member with the beams at its joint, each hinged at its far end."""

    column: int
    beams: tuple[int, ...]
    nu: float


def t_frames(structure: Structure, freedoms: Freedoms) -> list[TFrame]:
    """Korshun's approximation for a trestle that cannot sway. Empty for any other frame."""
    springs = any(is_spring(node.turning) for node in structure.nodes)
    if freedoms.sways or len(freedoms.turns) < 2 or springs:
        return []
    found, members = [], structure.members
    for index, column in enumerate(members):
        if not column.compression:
            continue
        joints = [node for node in column.rigid_ends if node in freedoms.turns]
        beams = tuple(k for k, m in enumerate(members) if k != index and set(joints) & set(m.rigid_ends))
        if column.compression < 0 or len(joints) > 1 or any(members[k].compression for k in beams):
            return []
        help_ = sum(3 * members[k].EI / structure.length(members[k]) for k in beams)
        i = column.EI / structure.length(column)
        own = Term(0, 0, 3 * i, "phi1", 1.0) if column.hinges else Term(0, 0, 4 * i, "phi2", 1.0)
        limit = own_root(column.hinges)
        nu = StabilityEquation(1, (Term(0, 0, help_), own)).first_loss(limit) if beams else limit
        found.append(TFrame(index, beams, nu))
    return found

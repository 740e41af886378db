"""The keys of a frame's problem file."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from coursework.common.errors import InputError, located
from coursework.common.suggest import unknown_name
from coursework.mechanics.stability.structure import Member, Node, Structure
from coursework.tables.schema import Schema, chosen, measured, validate
from coursework.topics.frame.keys.typed import MAX_QUOTED, read_equation
from coursework.topics.frame.problem import SUPPORTS, WAYS, Frame, Problem
from coursework.topics.shared.beams import fields
from coursework.topics.shared.problem import item_place, read_each

MAX_NODES = 150
MAX_MEMBERS = 250
LEAST_LENGTH = 1e-4
"""A member's least length, as a share of the frame's size."""
LEAST_RIGIDITY = 1e-12
"""A member's least EI, as a share of the greatest in the frame."""
_NODE_NAME = re.compile(r"[^\W_][\w'′]{0,11}")
"""Up to 12 letters and digits. Primes and underscores may follow the first."""


def _name(value: Any) -> object:
    """Return a number as text, since a node may be called 1 as well as "1"."""
    if type(value) in (int, float):
        return f"{value:g}"
    return value


def _support(value: Any) -> object:
    """Return the table of springs that a support's name stands for. Anything else is passed on."""
    value = chosen(value, SUPPORTS)
    if not isinstance(value, str):
        return value
    if value not in SUPPORTS:
        raise InputError("errors.choice", value=value[:MAX_QUOTED], choices=list(SUPPORTS))
    return dict(zip(WAYS, SUPPORTS[value], strict=True))


_Name = Annotated[str, BeforeValidator(_name)]
_Multiple = Annotated[float, measured("1")]
_Coordinates = Annotated[list[fields.Place], Field(min_length=2, max_length=2)]


class _Support(Schema):
    x: Annotated[float, measured("kN/m", "not_negative", infinite=True)] = 0.0
    y: Annotated[float, measured("kN/m", "not_negative", infinite=True)] = 0.0
    rotation: Annotated[float, measured("kN*m", "not_negative", infinite=True)] = 0.0


class _Member(Schema):
    start: _Name = Field(alias="from")
    to: _Name
    EI: fields.Rigidity | None = None
    E: fields.Modulus | None = None
    I: fields.Inertia | None = None
    hinges: list[_Name] = []
    compression: _Multiple = 0.0


class _Keys(Schema):
    nodes: dict[str, _Coordinates] = Field(max_length=MAX_NODES)
    supports: dict[str, Annotated[_Support, BeforeValidator(_support)]] = {}
    members: list[_Member] = Field(min_length=1, max_length=MAX_MEMBERS)
    forces: dict[str, _Multiple] = {}


def read(data: Mapping[str, Any]) -> Problem:
    if "coefficients" in data:
        return read_equation(data)
    keys = validate(_Keys, data)
    names = tuple(keys.nodes)
    members = read_each("members", keys.members, lambda member: _member(member, names))
    _check_nodes(names, members)
    structure = Structure(_nodes(keys, names), tuple(members))
    _check_members(structure)
    return Frame(names, structure, _forces(keys, names))


def _index(name: str, names: tuple[str, ...], key: str) -> int:
    """Return the index of a node. An unknown name is a fault at this key."""
    if name not in names:
        raise unknown_name("frame.error.node", name, names).at(key)
    return names.index(name)


def _member(keys: _Member, names: tuple[str, ...]) -> Member:
    start = _index(keys.start, names, "from")
    end = _index(keys.to, names, "to")
    strays = set(keys.hinges) - {keys.start, keys.to}
    if strays:
        raise InputError("frame.error.hinge", name=strays.pop()[:MAX_QUOTED]).at("hinges")
    return Member(
        start,
        end,
        fields.rigidity(keys.EI, keys.E, keys.I),
        keys.compression,
        hinged_start=keys.start in keys.hinges,
        hinged_end=keys.to in keys.hinges,
    )


def _check_nodes(names: tuple[str, ...], members: Sequence[Member]) -> None:
    """Refuse a node that is badly named, or that no member meets."""
    used = {member.start for member in members} | {member.end for member in members}
    for index, name in enumerate(names):
        if not _NODE_NAME.fullmatch(name):
            raise InputError("frame.error.name").at("nodes", name[:MAX_QUOTED])
        if index not in used:
            raise InputError("frame.error.unused").at("nodes", name)


def _nodes(keys: _Keys, names: tuple[str, ...]) -> tuple[Node, ...]:
    """Return the nodes with their supports."""
    supports = {_index(name, names, "supports"): held for name, held in keys.supports.items()}
    nodes = []
    for index, (x, y) in enumerate(keys.nodes.values()):
        if index in supports:
            support = supports[index]
            nodes.append(Node(x, y, support.x, support.y, support.rotation))
        else:
            nodes.append(Node(x, y))
    return tuple(nodes)


def _check_members(structure: Structure) -> None:
    """Refuse a member that is too short or too limp, or that repeats an earlier one."""
    xs = [node.x for node in structure.nodes]
    ys = [node.y for node in structure.nodes]
    size = math.hypot(max(xs) - min(xs), max(ys) - min(ys))
    stiffest = max(member.EI for member in structure.members)
    joined: set[frozenset[int]] = set()
    for number, member in enumerate(structure.members, 1):
        ends = frozenset((member.start, member.end))
        with located(item_place("members", number)):
            if structure.length(member) <= LEAST_LENGTH * size:
                raise InputError("frame.error.short", share=LEAST_LENGTH)
            if LEAST_RIGIDITY * stiffest > member.EI:
                raise InputError("frame.error.limp", share=LEAST_RIGIDITY)
            if ends in joined:
                raise InputError("frame.error.twice")
        joined.add(ends)


def _forces(keys: _Keys, names: tuple[str, ...]) -> tuple[tuple[int, float], ...]:
    """Return the forces other than zero. A file has either these or the members' compression."""
    forces = {_index(name, names, "forces"): force for name, force in keys.forces.items()}
    has_forces = any(forces.values())
    has_compression = any(member.compression for member in keys.members)
    if has_forces and has_compression:
        raise InputError("frame.error.both").at("forces")
    if not has_forces and not has_compression:
        raise InputError("frame.error.no_load").at("forces")
    return tuple((node, force) for node, force in forces.items() if force)

"""The problem file of a frame."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from coursework.common.errors import InputError, Message, located
from coursework.common.suggest import unknown_name
from coursework.mechanics.stability.structure import RIGID, Member, Node, Structure
from coursework.tables.schema import Schema, chosen, measured, validate
from coursework.topics.frame.problem.typed import TypedEquation, at_most, describe_equation, read_equation
from coursework.topics.shared.beams import fields
from coursework.topics.shared.problem import item_place, read_each
from coursework.topics.shared.stability.restraints import multiple

MAX_NODES = 150
MAX_MEMBERS = 250
MAX_LISTED = 14
LEAST_LENGTH = 1e-4
LEAST_RIGIDITY = 1e-12
"""As shares of the frame's size and of its greatest EI."""
SUPPORTS = {
    "clamped": (RIGID, RIGID, RIGID),
    "pinned": (RIGID, RIGID, 0.0),
    "roller": (0.0, RIGID, 0.0),
    "lateral": (RIGID, 0.0, 0.0),
    "sliding": (0.0, RIGID, RIGID),
    "guided": (RIGID, 0.0, RIGID),
    "free": (0.0, 0.0, 0.0),
}


@dataclass(frozen=True)
class Frame:
    names: tuple[str, ...]
    structure: Structure
    """With axial forces only where the file gives them in place of `forces`."""
    forces: tuple[tuple[int, float], ...]
    """Nodes, and the multiples of P that press down on them."""

    def member_name(self, index: int) -> str:
        member = self.structure.members[index]
        start = self.names[member.start]
        end = self.names[member.end]
        return start + end if len(start + end) == 2 and (start + end).isalpha() else f"{start}–{end}"


Problem = Frame | TypedEquation


def _name(value: Any) -> object:
    """A node may be called 1 as well as "1"."""
    return f"{value:g}" if type(value) in (int, float) else value


def _support(value: Any) -> object:
    value = chosen(value, SUPPORTS)
    if isinstance(value, str) and value not in SUPPORTS:
        raise InputError("errors.choice", value=value[:40], choices=list(SUPPORTS))
    return dict(zip(("x", "y", "rotation"), SUPPORTS[value], strict=True)) if isinstance(value, str) else value


_Name = Annotated[str, BeforeValidator(_name)]
_Multiple = Annotated[float, measured("1")]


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
    nodes: dict[str, Annotated[list[fields.Place], Field(min_length=2, max_length=2)]] = Field(max_length=MAX_NODES)
    supports: dict[str, Annotated[_Support, BeforeValidator(_support)]] = {}
    members: list[_Member] = Field(min_length=1, max_length=MAX_MEMBERS)
    forces: dict[str, _Multiple] = {}


def _index(name: str, names: tuple[str, ...], key: str) -> int:
    if name not in names:
        raise unknown_name("frame.error.node", name, names).at(key)
    return names.index(name)


def _member(keys: _Member, names: tuple[str, ...]) -> Member:
    start = _index(keys.start, names, "from")
    end = _index(keys.to, names, "to")
    for name in set(keys.hinges) - {keys.start, keys.to}:
        raise InputError("frame.error.hinge", name=name[:40]).at("hinges")
    rigidity = fields.rigidity(keys.EI, keys.E, keys.I)
    return Member(start, end, rigidity, keys.compression, keys.start in keys.hinges, keys.to in keys.hinges)


def _check_members(structure: Structure) -> None:
    xs = [node.x for node in structure.nodes]
    ys = [node.y for node in structure.nodes]
    size = math.hypot(max(xs) - min(xs), max(ys) - min(ys))
    stiffest = max(m.EI for m in structure.members)
    seen: set[frozenset[int]] = set()
    for number, member in enumerate(structure.members, 1):
        with located(item_place("members", number)):
            if structure.length(member) <= LEAST_LENGTH * size:
                raise InputError("frame.error.short", share=LEAST_LENGTH)
            if LEAST_RIGIDITY * stiffest > member.EI:
                raise InputError("frame.error.limp", share=LEAST_RIGIDITY)
            if (ends := frozenset((member.start, member.end))) in seen:
                raise InputError("frame.error.twice")
            seen.add(ends)


def read(data: Mapping[str, Any]) -> Problem:
    if "coefficients" in data:
        return read_equation(data)
    keys = validate(_Keys, data)
    names = tuple(keys.nodes)
    members = read_each("members", keys.members, lambda member: _member(member, names))
    used = {node for member in members for node in (member.start, member.end)}
    for index, name in enumerate(names):
        if not re.fullmatch(r"[^\W_][\w'′]{0,11}", name):
            raise InputError("frame.error.name").at("nodes", name[:40])
        if index not in used:
            raise InputError("frame.error.unused").at("nodes", name)
    held = {_index(name, names, "supports"): (s.x, s.y, s.rotation) for name, s in keys.supports.items()}
    nodes = (Node(x, y, *held.get(index, SUPPORTS["free"])) for index, (x, y) in enumerate(keys.nodes.values()))
    structure = Structure(tuple(nodes), tuple(members))
    _check_members(structure)
    forces = {_index(name, names, "forces"): force for name, force in keys.forces.items()}
    if any(forces.values()) == any(member.compression for member in members):
        raise InputError("frame.error.both" if any(forces.values()) else "frame.error.no_load").at("forces")
    return Frame(names, structure, tuple((node, force) for node, force in forces.items() if force))


def _listed(key: str, items: list[Message]) -> list[Message]:
    return [Message(f"frame.data.{key}", items=at_most(MAX_LISTED, items))] if items else []


def _describe_support(name: str, node: Node) -> Message:
    for kind in (kind for kind, restraints in SUPPORTS.items() if restraints == node.restraints):
        return Message(f"frame.support.{kind}", name=name)
    parts = [
        Message(f"frame.support.{way}_{'rigid' if value == RIGID else 'spring'}", value=value)
        for way, value in zip(("x", "y", "rotation"), node.restraints, strict=True)
        if value
    ]
    return Message("frame.support.other", name=name, parts=parts)


def describe(problem: Problem) -> list[Message]:
    if isinstance(problem, TypedEquation):
        return describe_equation(problem)
    structure = problem.structure
    names = problem.names
    nodes = list(zip(names, structure.nodes, strict=True))
    members = list(enumerate(structure.members))
    hinges = [
        Message("frame.data.hinge", number=index + 1, name=names[node])
        for index, member in members
        for node in (member.start, member.end)
        if node not in member.rigid_ends
    ]
    bars = [Message("frame.data.member", number=k + 1, name=problem.member_name(k), EI=m.EI) for k, m in members]
    forces = [Message("frame.data.force", name=names[node], force=multiple(force)) for node, force in problem.forces]
    axial = [Message("frame.data.N", number=k + 1, force=multiple(m.compression)) for k, m in members if m.compression]
    return [
        *_listed("nodes", [Message("frame.data.node", name=name, x=node.x, y=node.y) for name, node in nodes]),
        *_listed("members", bars),
        *_listed("supports", [_describe_support(name, n) for name, n in nodes if any(n.restraints)]),
        *_listed("hinges", hinges),
        *_listed("forces", forces),
        *_listed("axial", axial),
    ]

"""A frame, or its stability equation alone, as a task; and the lines that describe either."""

from dataclasses import dataclass

from coursework.common.errors import Message
from coursework.mechanics.stability.equation import StabilityEquation
from coursework.mechanics.stability.structure import RIGID, Node, Structure
from coursework.topics.shared.stability.restraints import multiple

MAX_LISTED = 14
"""A description names so many nodes, members or forces, and only counts the rest."""
_MAX_COEFFICIENTS_LISTED = 20
WAYS = ("x", "y", "rotation")
"""The ways in which a node can be held, in the order of `Node.restraints`."""
SUPPORTS = {
    "clamped": (RIGID, RIGID, RIGID),
    "pinned": (RIGID, RIGID, 0.0),
    "roller": (0.0, RIGID, 0.0),
    "lateral": (RIGID, 0.0, 0.0),
    "sliding": (0.0, RIGID, RIGID),
    "guided": (RIGID, 0.0, RIGID),
    "free": (0.0, 0.0, 0.0),
}
"""The stiffness of each kind of support, in each of WAYS."""


@dataclass(frozen=True)
class Frame:
    """A plane frame under loads that are multiples of one P."""

    names: tuple[str, ...]
    """The names of the nodes."""
    structure: Structure
    """It has axial forces only where the file gives them in place of `forces`."""
    forces: tuple[tuple[int, float], ...]
    """Nodes, and the multiples of P that press down on them."""

    def member_name(self, index: int) -> str:
        """Return `AB` where each end's name is one letter, and otherwise a name like `A1–B`."""
        member = self.structure.members[index]
        start = self.names[member.start]
        end = self.names[member.end]
        joined = start + end
        if len(joined) == 2 and joined.isalpha():
            return joined
        return f"{start}–{end}"


@dataclass(frozen=True)
class TypedEquation:
    """A stability equation typed in as its coefficients, as for the book's program PARUST."""

    equation: StabilityEquation
    texts: tuple[tuple[str, str], ...]
    """Each coefficient's name and formula, as they were typed."""
    ratios: tuple[float, ...]
    """ν1, ν2… over the base ν."""
    bar: tuple[float, float, float] | None = None
    """The length, the EI and the compression for P = 1 of the member whose parameter is the base ν."""


Problem = Frame | TypedEquation
Place = tuple[int, int]
"""The row and the column of a coefficient, counted from 0."""


def coefficient_name(row: int, column: int) -> str:
    """Return `r12` for row 0 and column 1, or a name like `r1_10` past the ninth unknown."""
    i = row + 1
    k = column + 1
    if max(i, k) > 9:
        return f"r{i}_{k}"
    return f"r{i}{k}"


def describe(problem: Problem) -> list[Message]:
    if isinstance(problem, TypedEquation):
        return _describe_equation(problem)
    items_by_line = {
        "frame.data.nodes": _nodes(problem),
        "frame.data.members": _members(problem),
        "frame.data.supports": _supports(problem),
        "frame.data.hinges": _hinges(problem),
        "frame.data.forces": _forces(problem),
        "frame.data.axial": _axial_forces(problem),
    }
    lines = []
    for key, items in items_by_line.items():
        if items:
            lines.append(Message(key, items=_at_most(MAX_LISTED, items)))
    return lines


def _at_most(count: int, items: list[Message]) -> list[Message]:
    """Return the first so many items, and then one that says how many more there are."""
    if len(items) <= count:
        return items
    return [*items[:count], Message("frame.data.more", count=len(items) - count)]


def _nodes(frame: Frame) -> list[Message]:
    nodes = zip(frame.names, frame.structure.nodes, strict=True)
    return [Message("frame.data.node", name=name, x=node.x, y=node.y) for name, node in nodes]


def _members(frame: Frame) -> list[Message]:
    return [
        Message("frame.data.member", number=index + 1, name=frame.member_name(index), EI=member.EI)
        for index, member in enumerate(frame.structure.members)
    ]


def _supports(frame: Frame) -> list[Message]:
    nodes = zip(frame.names, frame.structure.nodes, strict=True)
    return [_support(name, node) for name, node in nodes if any(node.restraints)]


def _support(name: str, node: Node) -> Message:
    """Return a support's usual name or, where it has none, how it holds the node in each way."""
    for kind, restraints in SUPPORTS.items():
        if restraints == node.restraints:
            return Message(f"frame.support.{kind}", name=name)
    parts = []
    for way, stiffness in zip(WAYS, node.restraints, strict=True):
        if stiffness:
            kind = "rigid" if stiffness == RIGID else "spring"
            parts.append(Message(f"frame.support.{way}_{kind}", value=stiffness))
    return Message("frame.support.other", name=name, parts=parts)


def _hinges(frame: Frame) -> list[Message]:
    hinges = []
    for number, member in enumerate(frame.structure.members, 1):
        for node in (member.start, member.end):
            if node not in member.rigid_ends:
                hinges.append(Message("frame.data.hinge", number=number, name=frame.names[node]))
    return hinges


def _forces(frame: Frame) -> list[Message]:
    forces = []
    for node, force in frame.forces:
        forces.append(Message("frame.data.force", name=frame.names[node], force=multiple(force)))
    return forces


def _axial_forces(frame: Frame) -> list[Message]:
    return [
        Message("frame.data.N", number=number, force=multiple(member.compression))
        for number, member in enumerate(frame.structure.members, 1)
        if member.compression
    ]


def _describe_equation(problem: TypedEquation) -> list[Message]:
    texts = [Message("frame.data.coefficient", name=name, text=text) for name, text in problem.texts]
    lines = _at_most(_MAX_COEFFICIENTS_LISTED, texts)
    if problem.ratios:
        numbered = enumerate(problem.ratios, 1)
        ratios = [Message("frame.data.ratio", number=number, ratio=k) for number, k in numbered]
        lines.append(Message("frame.data.ratios", items=ratios))
    if problem.bar:
        length, EI, compression = problem.bar
        lines.append(Message("frame.data.bar", length=length, EI=EI, N=multiple(compression)))
    return lines

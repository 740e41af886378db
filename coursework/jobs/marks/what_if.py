"""A student's task with one thing changed, for questions that begin "what if"."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from coursework.common.errors import Message
from coursework.common.notation import Notation, math
from coursework.course.problem_keys import problem_keys
from coursework.course.rule import TEXT
from coursework.course.variants import Task
from coursework.jobs.papers.statement import column_label

_ENDS = ("left", "right", "base", "top")
_LOAD_UNITS = ("kN", "kN/m", "kN*m", "kPa", "кН", "кН/м", "кН·м", "кПа")


class Change(NamedTuple):
    told: Message
    keys: Mapping[str, Any]
    """Of the changed problem."""


def doubled(task: Task, language: str) -> Iterator[Change]:
    """Each datum of the table in turn, the loads first and the lengths last, since they move the sections."""
    if not (rule := task.rule):
        return
    cells = task.cells
    units = {name: rule.columns[name].unit for name in cells if rule.columns[name].unit not in ("", TEXT)}
    for name in sorted(units, key=lambda name: (units[name] not in _LOAD_UNITS, units[name] in ("m", "м"))):
        if isinstance(cell := cells[name], float):
            label = column_label(rule, name, language).strip()
            told = Message("defence.change.doubled", name=Notation(label) if label else math(name))
            yield Change(told, problem_keys(rule, cells | {name: 2 * cell}))


def loosened(task: Task) -> Iterator[Change]:
    """With a support removed, or a clamp turned into a hinge."""
    if not task.rule:
        return
    keys = problem_keys(task.rule, task.cells)
    supports = keys.get("supports")
    if isinstance(supports, list) and supports and "x" in supports[-1]:
        yield Change(Message("defence.change.removed"), {**keys, "supports": supports[:-1]})
    for end in (end for end in _ENDS if keys.get(end) == "clamped"):
        yield Change(Message("defence.change.hinged", place=Message(f"defence.end.{end}")), {**keys, end: "pinned"})
    joints = supports if isinstance(supports, dict) else {}
    for joint, kind in joints.items():
        if kind == "clamped":
            told = Message("defence.change.hinged", place=Message("defence.end.joint", name=joint))
            yield Change(told, {**keys, "supports": {**joints, joint: "pinned"}})
    if supports == "clamped":
        yield Change(Message("defence.change.two_hinged"), {**keys, "supports": "two-hinged"})
    for end in (end for end in _ENDS if keys.get(end) == "pinned"):
        yield Change(Message("defence.change.freed", place=Message(f"defence.end.{end}")), {**keys, end: "free"})

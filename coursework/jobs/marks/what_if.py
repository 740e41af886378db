"""A student's task with one thing changed, for questions that begin "what if"."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from coursework.common.errors import Message
from coursework.course.problem_keys import problem_keys
from coursework.course.rule import TEXT
from coursework.course.variants import Task
from coursework.jobs.papers.statement import column_symbol

_ENDS = ("left", "right", "base", "top")
_LOAD_UNITS = ("kN", "kN/m", "kN*m", "kPa", "кН", "кН/м", "кН·м", "кПа")


class Change(NamedTuple):
    description: Message
    keys: Mapping[str, Any]
    """The changed problem, as a problem file would have it."""


def doubled(task: Task, language: str) -> Iterator[Change]:
    """Yield the task with each datum of the table doubled in turn.

    The loads come first, and the lengths last, since they move the sections.
    """
    rule = task.rule
    if not rule:
        return
    cells = task.cells
    units = {name: rule.columns[name].unit for name in cells if rule.columns[name].unit not in ("", TEXT)}
    for name in sorted(units, key=lambda name: (units[name] not in _LOAD_UNITS, units[name] in ("m", "м"))):
        cell = cells[name]
        if isinstance(cell, float):
            description = Message("defence.change.doubled", name=column_symbol(rule, name, language))
            yield Change(description, problem_keys(rule, cells | {name: 2 * cell}))


def loosened(task: Task) -> Iterator[Change]:
    """Yield the task with a support removed, or a clamp turned into a hinge."""
    if not task.rule:
        return
    keys = problem_keys(task.rule, task.cells)
    supports = keys.get("supports")
    if isinstance(supports, list) and supports and "x" in supports[-1]:
        yield Change(Message("defence.change.removed"), {**keys, "supports": supports[:-1]})
    for end in _ENDS:
        if keys.get(end) == "clamped":
            description = Message("defence.change.hinged", place=Message(f"defence.end.{end}"))
            yield Change(description, {**keys, end: "pinned"})
    if isinstance(supports, dict):
        for joint, kind in supports.items():
            if kind == "clamped":
                description = Message("defence.change.hinged", place=Message("defence.end.joint", name=joint))
                yield Change(description, {**keys, "supports": {**supports, joint: "pinned"}})
    if supports == "clamped":
        yield Change(Message("defence.change.two_hinged"), {**keys, "supports": "two-hinged"})
    for end in _ENDS:
        if keys.get(end) == "pinned":
            description = Message("defence.change.freed", place=Message(f"defence.end.{end}"))
            yield Change(description, {**keys, end: "free"})

"""One sheet marked under a course's rules."""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from coursework.common.errors import InputError, Message, located
from coursework.common.numerals import to_decimals
from coursework.common.suggest import unknown_name
from coursework.course.course import Course
from coursework.course.issued import Issued
from coursework.course.record_book import RecordBook, Student
from coursework.course.settings import Grading
from coursework.course.variants import Task
from coursework.grading.diagnosis.catalogue import Catalogue
from coursework.grading.diagnosis.explanations import Finding
from coursework.grading.diagnosis.first_error import WrongLine, first_wrong_line
from coursework.grading.diagnosis.methods import by_other_method
from coursework.grading.diagnosis.penalty import Relief, relief
from coursework.grading.diagnosis.repairs import convention_note, reversed_conventions
from coursework.grading.diagnosis.search import diagnose
from coursework.grading.marking.judge import Judgement, judge
from coursework.grading.marking.key import Key, Reading, key_of
from coursework.grading.marking.review import require_own_names, require_read
from coursework.grading.sheets.names import read_heading
from coursework.grading.sheets.sheet import Entry, Sheet, entry_place
from coursework.topics.protocol import EITHER, Answer, Method, Sign

VERDICTS = ("wrong", "carried", "correct", "missing", "unreadable")
_CORRECTED = Message("grading.corrected")
_OTHER_SIGNS = 0.5
"""The share of its faults that a sheet may keep in another convention. A reversed load also turns most signs."""
_LOW_SCORE = 75
"""Under this, a sheet may be another topic's. Related topics share names, and a few values by chance."""


@dataclass(frozen=True, slots=True)
class Item:
    answer: Answer
    verdict: str
    submitted: float | None = None
    note: Message | None = None


@dataclass(frozen=True)
class Marked:
    task: Task
    rules: Grading
    items: tuple[Item, ...]
    findings: tuple[Finding, ...] = ()
    notes: tuple[Message, ...] = ()
    wrong_line: WrongLine | None = None
    relief: Relief | None = None
    method: Method = field(default_factory=Method)
    """The one that it was marked by."""
    other_signs: tuple[str, ...] = ()
    """The conventions that the whole sheet reverses."""

    def sign_of(self, answer: Answer) -> int:
        """What puts the student's value into the task's signs."""
        return -1 if self.task.topic.solver.signs.get(answer.group, Sign()).convention in self.other_signs else 1

    def credit(self, item: Item) -> float:
        return {"correct": 1.0, "carried": self.rules.carried}.get(item.verdict, 0.0)

    def _share(self, credits: Mapping[Answer, float]) -> float:
        """From 0 to 100, to one decimal."""
        weights = [self.rules.weight(answer.name, answer.group) for answer in credits]
        earned = sum(weight * credit for weight, credit in zip(weights, credits.values(), strict=True))
        return to_decimals(100 * earned / sum(weights), 1) if sum(weights) else 0.0

    @cached_property
    def plain_score(self) -> float:
        return self._share({item.answer: self.credit(item) for item in self.items})

    @cached_property
    def solved_score(self) -> float:
        """Against the task that was really solved. An assistant's verdict holds there too."""
        decided = {item.answer.name: self.credit(item) for item in self.items if item.note == _CORRECTED}
        right = self.relief.right if self.relief else {}
        return self._share({answer: decided.get(answer.name, float(right[answer])) for answer in right})

    @cached_property
    def score(self) -> float:
        return max(self.plain_score, to_decimals(self.solved_score * self.relief.kept, 1) if self.relief else 0.0)

    @property
    def first_error(self) -> str:
        """The name of the step or answer; empty where there is none."""
        misread = next((finding.line for finding in self.findings if finding.line), "")
        return self.wrong_line.name if self.wrong_line and (self.wrong_line.has_working or not misread) else misread

    @property
    def redo(self) -> Message | None:
        """The first step that went wrong."""
        stages = [item.answer.stage for item in self.items if item.verdict == "wrong"]
        line = self.wrong_line
        in_working = line and all(item.answer.name != line.name for item in self.items)
        if line and in_working and stages and all(finding.is_located for finding in self.findings):
            return Message("grading.step.named", name=line.name)
        if self.findings:
            return self.findings[0].step
        return self.task.topic.solver.stages[min(stages)].step if stages else None

    @property
    def explanation(self) -> list[Message]:
        unexplained = not self.findings and any(item.verdict == "wrong" for item in self.items)
        return [Message("grading.cause.none")] if unexplained else [finding.message for finding in self.findings]

    def with_verdicts(self, verdicts: Mapping[str, str]) -> "Marked":
        items = (
            replace(i, verdict=verdicts[i.answer.name], note=_CORRECTED) if i.answer.name in verdicts else i
            for i in self.items
        )
        return replace(self, items=tuple(items))


def grade_of(score: float, rules: Grading) -> float | str:
    """The score on the course's scale: points, a mark from 2 to 5, or "pass" or "fail"."""
    if rules.scale == "pass-fail":
        return "pass" if score >= rules.pass_mark else "fail"
    if rules.scale == "2-5":
        return 2 + sum(score >= threshold for threshold in rules.thresholds)
    return to_decimals(score * rules.points / 100, 1 if rules.points >= 50 else 2)


class Marker:
    def __init__(self, course: Course) -> None:
        self.course, self.rules = course, course.settings.grading
        self._samples = course.samples()
        with located(*([str(course.path)] if course.path else []), "grading"):
            self.method = course.topic.choose(self.rules.method, self.rules.step)
            either = self.rules.method == EITHER and course.topic.stepped
            self.methods = (self.method, course.topic.on_grid(self.rules.step)) if either else (self.method,)
            keys = [key for task in self._samples for key in self.keys(task)]
            self.vocabulary = frozenset().union(*(key.vocabulary for key in keys))
            groups = sorted({group for key in keys for group in key.groups})
            for name in self.rules.weights:
                spelt = any(name.startswith(group) for group in groups) or any(
                    name == a.name for k in keys for a in k.answers
                )
                if name not in groups and not (spelt and read_heading(name, self.vocabulary)):
                    raise unknown_name("errors.key.unknown", name, groups).at("weights")
        self.catalogues = {method: Catalogue(course, method) for method in self.methods}

    def among(self, classmates: Sequence[RecordBook]) -> "Marker":
        """A marker that knows these students' variants as other variants."""
        if self.course.settings.variants != "personal":
            return self
        return self._with(self.course, classmates)

    def knowing(self, students: Iterable[Student]) -> "Marker":
        """For a rule that goes by the surname or by the place on the roster."""
        course = self.course.knowing(students)
        return self if course is self.course else self._with(course)

    def holding(self, issued: Issued) -> "Marker":
        """A marker that goes by these tasks, and does not ask the course's record for each."""
        return self._with(self.course.holding(issued))

    def _with(self, course: Course, classmates: Sequence[RecordBook] = ()) -> "Marker":
        """The course has the same settings, and may give other tasks."""
        marker = copy(self)
        marker.course = course
        marker.catalogues = {method: Catalogue(course, method, classmates) for method in self.methods}
        return marker

    def key(self, task: Task) -> Key:
        return key_of(task.topic, task.problem, self.method)

    def keys(self, task: Task) -> list[Key]:
        """One for each method that a sheet may be worked by."""
        return [key_of(task.topic, task.problem, method) for method in self.methods]

    def judge_sheet(self, record_book: RecordBook, sheet: Sheet) -> "Judged":
        """Give a handed-in sheet its verdicts. Raises InputError where it needs a person."""
        task = self.course.task(record_book)
        key = self.key(task)
        try:
            readings = [(own, own.read(sheet.entries, sheet.russian, self.vocabulary)) for own in self.keys(task)]
            reading = readings[0][1]
            require_read(key, reading)
            judged = self._judge(task, readings)
        except InputError:
            require_own_names(self.course, key, record_book, sheet.entries)
            raise
        # Trying every topic is slow, so only a poor sheet that does not name its topic is tried.
        is_named = sheet.person.get("topic") in (task.topic.name, self.course.label)
        if is_named or min(way.plain.plain_score for way in judged.ways) >= _LOW_SCORE:
            return judged
        try:
            require_own_names(self.course, key, record_book, sheet.entries)
        except InputError:
            # A sheet of this topic's names that a slip explains is this topic's.
            is_explained = judged.marked.findings and not reading.unknown
            if judged.marked.plain_score < _LOW_SCORE and not is_explained:
                raise
        return judged

    def mark_sheet(self, record_book: RecordBook, sheet: Sheet) -> Marked:
        """Give a handed-in sheet its verdicts and name its mistakes. Raises InputError where it needs a person."""
        return self.judge_sheet(record_book, sheet).marked

    def mark(self, record_book: RecordBook, entries: Iterable[Entry]) -> Marked:
        """Answers typed one by one, each of which gets its verdict however few can be read."""
        task = self.course.task(record_book)
        listed = list(entries)
        return self._judge(task, [(key, key.read(listed, course=self.vocabulary)) for key in self.keys(task)]).marked

    def _judge(self, task: Task, readings: Sequence[tuple[Key, Reading]]) -> "Judged":
        """A method that leaves no fault makes the other needless."""
        if len(readings) > 1:
            judged = [self._judged(key, reading)[0] for key, reading in readings]
            ranked = sorted(zip(judged, readings, strict=True), key=lambda pair: (pair[0].faults, pair[0].misfit))
            readings = [pair for _, pair in (ranked if ranked[0][0].faults else ranked[:1])]
        return Judged([self._way(task, key, reading) for key, reading in readings])

    def _way(self, task: Task, key: Key, reading: Reading) -> "_Way":
        written = key.submitted(reading.values).tolist()
        judged, reading, signs = self._judged(key, reading)
        if judged.faults or (reading.unknown and not judged.answered.all()):
            self._require_own_work(task, key, reading)
        if not reading.values and not reading.unreadable:
            raise self._foreign(reading) if self._of_course(reading) else InputError("grading.fault.no_answers")
        if len(reading.unknown) > max(judged.answered.sum(), 4) and judged.answered.mean() < 0.5:
            raise self._foreign(reading)
        items = tuple(_item(key, index, value, reading, judged) for index, value in enumerate(written))
        notes = [convention_note(key, signs)] if signs else []
        notes += [
            Message("grading.unknown_name" if entry.heading else "grading.stray", place=entry_place(entry))
            for entry in reading.unknown[:10]
        ]
        plain = Marked(task, self.rules, items, notes=tuple(notes), method=key.method, other_signs=signs)
        return _Way(plain, key, reading, judged, self.catalogues[key.method])

    def _require_own_work(self, task: Task, key: Key, reading: Reading) -> None:
        """Another scheme may ask for other quantities, which only a task of its kind can read."""
        if self.rules.other_variant != "review" or not task.record_book:
            return
        values = dict(reading.values)
        for sample in self._samples if reading.unknown and self._of_course(reading) else ():
            with suppress(InputError):
                values = self.key(sample).read(reading.unknown, course=self.vocabulary).values | values
        with np.errstate(all="ignore"):
            if values and (owner := self.catalogues[key.method].owner(key, values, task.record_book, self.rules)):
                raise InputError("grading.fault.other_number", number=owner.text)

    def _of_course(self, reading: Reading) -> bool:
        """Whether most of the names that this task lacks are asked for in the course's other tasks."""
        return 2 * sum(bool(read_heading(e.heading, self.vocabulary)) for e in reading.unknown) > len(reading.unknown)

    def _foreign(self, reading: Reading) -> InputError:
        fault = "other_task" if self._of_course(reading) else "other_topic"
        return InputError(f"grading.fault.{fault}", names=[entry.heading[:20] for entry in reading.unknown[:4]])

    def _judged(self, key: Key, reading: Reading) -> tuple[Judgement, Reading, tuple[str, ...]]:
        """In the book's signs, or in another textbook's if the course allows that and they suit the sheet better."""
        reading = key.by_size(reading)
        judged = judge(key, key.submitted(reading.values), self.rules)
        if judged.faults and self.rules.signs == "consistent" and (names := reversed_conventions(key, judged.given)):
            turned = key.by_size(key.in_other_signs(reading, names))
            if (again := judge(key, key.submitted(turned.values), self.rules)).faults <= _OTHER_SIGNS * judged.faults:
                return again, turned, tuple(names)
        return judged, reading, ()


@dataclass(frozen=True)
class _Way:
    """A sheet judged by one method."""

    plain: Marked
    """With its verdicts, and no mistake named."""
    key: Key
    reading: Reading
    judged: Judgement
    catalogue: Catalogue

    def diagnosed(self) -> Marked:
        rules = self.plain.rules
        values = self.reading.values
        with np.errstate(all="ignore"):  # A sheet may hold 1e300.
            line = first_wrong_line(self.key, self.judged, self.reading.working)
            best = diagnose(self.plain.task, self.key, values, self.judged, rules, self.catalogue)
            if not best or best.left or best.is_located:
                other = by_other_method(self.key, values, self.judged, rules)
                if other and (not best or other.cost < best.cost):
                    best = other
            if not best:
                return replace(self.plain, wrong_line=line)
            return replace(self.plain, wrong_line=line, findings=best.findings, relief=relief(self.key, best, rules))


class Judged:
    """A sheet that has its verdicts. Naming its mistakes costs far more, so that waits until `marked` is asked for."""

    def __init__(self, ways: Sequence[_Way]) -> None:
        self.ways = ways
        self._marked: Marked | None = None

    @property
    def items(self) -> tuple[Item, ...]:
        return self.ways[0].plain.items

    @property
    def marked(self) -> Marked:
        """By the method that suits the whole sheet best."""
        # Before Python 3.12, `cached_property` would make every thread wait for one sheet's diagnosis.
        if self._marked is None:
            self._marked = max((way.diagnosed() for way in self.ways), key=lambda marked: marked.score)
        return self._marked


def _item(key: Key, index: int, written: float, reading: Reading, judged: Judgement) -> Item:
    answer = key.answers[index]
    for name in key.spellings(index):
        if name in reading.unreadable:
            return Item(answer, "unreadable", note=reading.unreadable[name])
    if math.isnan(written):
        return Item(answer, "missing", note=_sideless(key, index, reading.values))
    return Item(answer, VERDICTS[judged.levels[index]], written)


def _sideless(key: Key, index: int, values: Mapping[str, float]) -> Message | None:
    name = key.answers[index].name
    return (
        Message("grading.needs_sides", name=name[:-1])
        if name[-1] in "LR" and key.folded[index][:-1] in values
        else None
    )

"""Questions for the talk in which a student shows that the work is their own, with answers for the instructor."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from coursework.calculation.formulas import Var
from coursework.common.errors import InputError, Mechanism, Message
from coursework.common.lines import Line
from coursework.common.messages import Joined
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.common.wording import Words, unit
from coursework.course.variants import Task, posed
from coursework.documents.document import Document
from coursework.documents.paper import Paper
from coursework.documents.typesetting import Style, printed
from coursework.grading.diagnosis.first_error import WrongLine, as_worked
from coursework.grading.marker import Marked, Marker
from coursework.grading.marking.key import Key
from coursework.jobs.marks.what_if import Change, doubled, loosened
from coursework.jobs.papers.report import answer_number, titled
from coursework.term.standing.assessment import Assessment
from coursework.topics.protocol import Answer

QUESTIONS = 5
_NOTICEABLE = 0.1
"""Of its diagram's peak: a smaller value, jump or change makes a poor question."""
_LONGEST_LINE = 130
"""In characters. A longer one can't be redone in a talk."""


class Question(NamedTuple):
    kind: str
    text: Message
    answer: object


def _amount(value: float, answer: Answer, words: Words) -> object:
    number = answer_number(value, words)
    return Message("report.amount", value=number, unit=unit(answer.unit)) if answer.unit else number


def _worked(key: Key, name: str, words: Words) -> tuple[Line, Line] | None:
    """A step's symbol and its whole line, with the true numbers. None where it has no short formula."""
    step = as_worked(key, WrongLine(name, {}, False), reveal=True)
    if not step or not step.needs or step.lacks or isinstance(step.expr, Var) or not step.value():
        return None
    whole = Document(words).typeset(step)
    is_worked = str(whole).count("=") >= 3 and len(str(whole)) <= _LONGEST_LINE
    return (printed(step, Style(words.language, numbers=False)).whole, whole) if is_worked else None


def _mistakes(key: Key, marked: Marked, words: Words) -> Iterator[Question]:
    exact = {answer.name: answer for answer in key.answers}
    # A misread task is wrong from the start, and no one line of it is to blame.
    is_in_a_line = not marked.findings or any(finding.line for finding in marked.findings)
    if is_in_a_line and (name := marked.first_error) and (line := _worked(key, name, words)):
        yield Question("mistake", Message("defence.redo_wrong", name=line[0]), line[1])
    wrong = [item for item in marked.items if item.verdict in ("wrong", "carried") and item.submitted is not None]
    for item in wrong[:1]:
        answer = exact.get(item.answer.name, item.answer)
        given = _amount(item.submitted or 0.0, answer, words)
        told = [Message("defence.true", value=_amount(answer.value, answer, words)), *marked.explanation]
        yield Question("mistake", Message("defence.wrong", name=math(answer.symbol), given=given), Joined(" ", told))


def _jumps(answers: Sequence[Answer], words: Words) -> Iterator[Question]:
    named = {answer.name: answer for answer in answers}
    for left in (a for a in answers if a.group in ("Q", "M") and a.name.endswith("L")):
        right = named.get(left.name[:-1] + "R")
        if right and abs(jump := right.value - left.value) > _NOTICEABLE * left.peak:
            asked = Message("defence.jump", name=math(left.group), section=left.name[1:-1])
            sides = {"left": _amount(left.value, left, words), "right": _amount(right.value, left, words)}
            yield Question(
                "jump", asked, Message(f"defence.jump_{left.group}", size=_amount(abs(jump), left, words), **sides)
            )


def _what_if(
    task: Task, key: Key, changes: Iterator[Change], targets: list[Answer], words: Words
) -> Iterator[Question]:
    """Each about an answer that the change moves. That answer then leaves `targets`, so that the next is about another."""
    for change in changes:
        assert task.rule
        try:
            problem, _, adjusted = posed(task.topic, change.keys, task.rule)
            after = {a.name: a for a in task.topic.solver.solve(problem, key.method).answers}
        except Mechanism:
            asked = Message("defence.what_then", change=change.told)
            yield Question("what-if", asked, Message("defence.mechanism"))
            continue
        except InputError:
            continue
        for old in targets if adjusted == task.notes else ():
            new = after.get(old.name)
            if new and new.meaning == old.meaning and abs(new.value - old.value) > _NOTICEABLE * abs(old.value):
                targets.remove(old)
                asked = Message("defence.what_if", name=math(old.symbol), meaning=old.meaning, change=change.told)
                values = {"old": _amount(old.value, old, words), "new": _amount(new.value, new, words)}
                yield Question(
                    "what-if", asked, Message("defence.becomes", ratio=to_figures(new.value / old.value, 3), **values)
                )
                break


def _lines(key: Key, words: Words) -> Iterator[Question]:
    """From the middle of the calculation outward, since its ends are the easiest to learn by heart."""
    # A cell of a table has no symbol of its own by which a student would know it.
    uses = Counter(step.symbol for step in key.work.steps if step.name)
    known = (step for step in key.work.named.values() if step.symbol and uses[step.symbol] == 1)
    names = [step.name for step in known if step.needs and all(needed.symbol for needed in step.needs)]
    stride = max(len(names) // 7, 1)
    for name in dict.fromkeys(names[len(names) // 2 :: stride] + names[::stride] + names):
        if line := _worked(key, name, words):
            yield Question("line", Message("defence.redo", name=line[0]), line[1])


def questions_for(marker: Marker, task: Task, marked: Marked | None) -> list[Question]:
    """First about what the student got wrong, then one of each kind, then more of what there is."""
    key, words = marker.key(task), marker.course.words
    wrong = {item.answer.name for item in marked.items if item.verdict != "correct"} if marked else set()
    sizeable = [answer for answer in key.answers if answer.value and abs(answer.value) > _NOTICEABLE * answer.peak]
    targets = sorted(sizeable, key=lambda a: (a.name not in wrong, -a.stage, -abs(a.value) / (a.peak or 1)))
    kinds = [
        _jumps(key.answers, words),
        _what_if(task, key, doubled(task, words.language), targets, words),
        _lines(key, words),
        _what_if(task, key, loosened(task), targets, words),
    ]
    in_turn = (question for _ in range(QUESTIONS) for kind in kinds for question in islice(kind, 1))
    found: dict[str, Question] = {}
    for question in chain(_mistakes(key, marked, words) if marked else (), in_turn):
        found.setdefault(words.say(question.answer), question)
        if len(found) == QUESTIONS:
            break
    return list(found.values())


def defence_paper(marker: Marker, assessment: Assessment, task: Task, questions: Sequence[Question]) -> Paper:
    course = marker.course
    statement, document = Document(course.words), Document(course.words)
    task.topic.solver.write_task(task.problem, statement)
    for figure in [item for item in statement.items if item.drawing][:1]:
        document.items.append(replace(figure, text=Line(), style="small"))
    if assessment.marked:
        document.text("defence.score", score=assessment.marked.score)
    for number, question in enumerate(questions, 1):
        document.text("defence.question", number=number, text=question.text)
        document.remark("grading.text", text=question.answer)
    return titled("defence.kind", course, course.title, assessment.student, document)

"""A task in words: the table rows that gave it, and what they say."""

from typing import TYPE_CHECKING

from coursework.common.errors import Message
from coursework.common.messages import Joined
from coursework.common.notation import Notation, math
from coursework.common.wording import Words, unit
from coursework.course.rule import Rule
from coursework.course.variants import Picked, Task

if TYPE_CHECKING:  # `variant` needs only the words, and must not load numpy.
    from coursework.documents.document import Document


def column_label(rule: Rule, name: str, language: str) -> str:
    label = rule.columns[name].label
    return label if isinstance(label, str) else label.get(language, "")  # type: ignore[call-overload]


def cell_texts(task: Task, picked: Picked, words: Words) -> list[Message]:
    """Like `a = 3 m`."""
    assert task.rule
    scheme = next((str(group.cells["scheme"]) for group in task.picked if "scheme" in group.cells), "")
    texts, unused = [], task.rule.unused(scheme)
    for name, cell in picked.cells.items():
        if name in unused:
            continue
        column = task.rule.columns[name]
        label = column_label(task.rule, name, words.language)
        value: object = (
            Message("report.amount", value=cell, unit=unit(column.unit))
            if isinstance(cell, float) and column.unit
            else cell
        )
        # A label that ends in a space or a sign of its own, like "scheme ", takes no equals sign.
        key = "report.cell_named" if label.endswith(" ") else "report.cell"
        texts.append(Message(key, name=Notation(label) if label else math(name), value=value))
    return texts


def write_statement(task: Task, document: "Document") -> None:
    words = document.words
    if task.picked and not task.picked[0].row:
        document.text(task.picked[0].how)
    elif task.picked:
        header = [Message(f"report.rows.{key}") for key in ("rule", "row", "data")]
        rows = [[p.how, p.row, Joined("; ", cell_texts(task, p, words))] for p in task.picked]
        document.table(Message("report.rows.caption", number=task.record_book), header, rows, "words")
    for note in task.notes:
        document.remark(note)
    task.topic.solver.write_task(task.problem, document)

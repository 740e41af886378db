"""References from the text to every numbered figure and table."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from coursework.common.errors import Message
from coursework.common.lines import Line, Run, line
from coursework.common.messages import Joined
from coursework.common.wording import Words
from coursework.documents.document import Item

_AFTERTHOUGHT = re.compile(r"[:;.] ")
_ASIDE = re.compile(r" \([^()]*\)")
_MOST_LISTED = 2
"""More numbers than this are given as a range."""


def _is_numbered(item: Item) -> bool:
    return item.kind in ("figure", "table") and bool(item.text)


def _subject(caption: Line) -> Line:
    """Return a caption without its explanations."""
    pieces = []
    for piece in caption.pieces:
        if isinstance(piece, Run):
            piece = piece._replace(text=_ASIDE.sub("", piece.text))
        pieces.append(piece)
    for index, piece in enumerate(pieces):
        if isinstance(piece, Run) and (afterthought := _AFTERTHOUGHT.search(piece.text)):
            start = line(*pieces[:index], piece._replace(text=piece.text[: afterthought.start()]))
            if str(start).count("(") == str(start).count(")"):
                return start
    return line(*pieces)


def _numbers(items: Sequence[Item]) -> str:
    if len(items) <= _MOST_LISTED:
        return ", ".join(item.number for item in items)
    return f"{items[0].number}–{items[-1].number}"


def _reference(form: str, items: Sequence[Item]) -> Message:
    """Return a reference, as a `sentence` or an `aside`, to items of one kind that stand in a row."""
    first = items[0]
    if first is not items[-1]:
        key = f"{first.kind}s"
    elif form == "sentence" and "words" in first.style.split():
        key = "listing"
    else:
        key = first.kind
    return Message(f"report.refer.{form}.{key}", number=_numbers(items), subject=_subject(first.text))


def _introduced(before: Item | None, shown: Sequence[Item], words: Words) -> list[Item]:
    """Return what takes the place of the item `before` these figures and tables.

    A paragraph gains their numbers in brackets. Where there is none, they get sentences of their own.
    """
    kinds = [list(items) for _, items in groupby(shown, key=lambda item: item.kind)]
    sentences = words.line(Joined(" ", [_reference("sentence", items) for items in kinds]))
    if not before or before.kind != "text" or before.style == "remark" or not before.text:
        # A figure may move on to the next page, but a table stays with its sentence.
        style = "lead" if shown[0].kind == "table" else ""
        introduction = Item("text", sentences, style=style)
        return [before, introduction] if before else [introduction]
    *pieces, end = before.text.pieces
    if not isinstance(end, Run) or not end.text.endswith((".", ":")):
        return [before, Item("text", sentences)]
    said = line(*pieces, end._replace(text=end.text[:-1]))
    if str(said).endswith(")"):
        text = line(said, ". ", sentences)
    else:
        asides = Joined("; ", [_reference("aside", items) for items in kinds])
        text = line(said, " (", words.line(asides), ").")
    return [replace(before, text=text, style="")]


def with_references(items: Sequence[Item], words: Words) -> list[Item]:
    """Return the items with references added.

    The document must be finished, since a paragraph may still be replaced while it is written.
    """
    result: list[Item] = []
    for is_numbered, group in groupby(items, key=_is_numbered):
        run = list(group)
        if is_numbered:
            before = result.pop() if result else None
            result += _introduced(before, run, words)
        result += run
    return result

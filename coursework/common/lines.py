"""A line of text or mathematics as plain data. HTML, Word and plain text are each made from it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_NEEDS_NO_BRACKETS = re.compile(r"[\w.,′″\u00a0]+|\([^()]*\)")

_STARTS_A_FACTOR = re.compile(r"[\w(√]")


class Run(NamedTuple):
    text: str
    italic: bool = False
    level: int = 0
    """−1 lowered, 0 on the line, 1 raised."""


@dataclass(frozen=True)
class Fraction:
    top: Line
    bottom: Line


@dataclass(frozen=True)
class Radical:
    inner: Line
    degree: int = 2


@dataclass(frozen=True)
class Brackets:
    inner: Line


@dataclass(frozen=True)
class Determinant:
    rows: tuple[tuple[Line, ...], ...]


@dataclass(frozen=True)
class Group:
    inner: Line
    role: str
    """A `term` is not broken across lines; a `unit` follows a result."""


@dataclass(frozen=True)
class Break:
    pass


Piece = Run | Fraction | Radical | Brackets | Determinant | Group | Break


@dataclass(frozen=True)
class Line:
    pieces: tuple[Piece, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.pieces)

    def __str__(self) -> str:
        texts = list(map(_plain, self.pieces))
        for place, piece in enumerate(self.pieces[:-1]):
            # On one line, a factor right after a fraction would read as a part of its denominator.
            if isinstance(piece, Fraction) and _STARTS_A_FACTOR.match(texts[place + 1]):
                texts[place] += "·"
        return "".join(texts)

    @property
    def is_tall(self) -> bool:
        return any(
            isinstance(piece, Fraction) or (isinstance(piece, Radical | Brackets | Group) and piece.inner.is_tall)
            for piece in self.pieces
        )

    def replace(self, old: str, new: str) -> Line:
        return line(*(_replaced(piece, old, new) for piece in self.pieces))

    def at_level(self, level: int) -> Line:
        return line(*(piece._replace(level=level) if isinstance(piece, Run) else piece for piece in self.pieces))


def line(*parts: str | Piece | Line) -> Line:
    """Return the parts as one line. A `str` is upright text, and neighbours of one style become one run."""
    pieces: list[Piece] = []
    for piece in _pieces(parts):
        last = pieces[-1] if pieces else None
        if not isinstance(piece, Run):
            pieces.append(piece)
        elif isinstance(last, Run) and (last.italic, last.level) == (piece.italic, piece.level):
            pieces[-1] = Run(last.text + piece.text, piece.italic, piece.level)
        elif piece.text:
            pieces.append(piece)
    return Line(tuple(pieces))


def _pieces(parts: Iterable[str | Piece | Line]) -> Iterator[Piece]:
    for part in parts:
        if isinstance(part, Line):
            yield from part.pieces
        elif isinstance(part, str):
            yield Run(part)
        else:
            yield part


def join(separator: str, lines: Iterable[Line]) -> Line:
    parts: list[str | Line] = []
    for item in lines:
        parts += [separator, item]
    return line(*parts[1:])


def _replaced(piece: Piece, old: str, new: str) -> Piece:
    match piece:
        case Run(text):
            return piece._replace(text=text.replace(old, new))
        case Brackets(inner):
            return Brackets(inner.replace(old, new))
        case Group(inner, role):
            return Group(inner.replace(old, new), role)
    return piece


def _whole(part: Line) -> str:
    text = str(part)
    return text if _NEEDS_NO_BRACKETS.fullmatch(text) else f"({text})"


def _plain(piece: Piece) -> str:
    match piece:
        case Run(text, _, level):
            return text.translate(_RAISED) if level > 0 else text
        case Fraction(top, bottom):
            return f"{_whole(top)}/{_whole(bottom)}"
        case Radical(inner, degree):
            index = "" if degree == 2 else str(degree).translate(_RAISED)
            return f"{index}√{_whole(inner)}"
        case Brackets(inner):
            return f"({inner})"
        case Determinant(rows):
            return "det" + "".join(f"[{join('; ', row)}]" for row in rows)
        case Group(inner):
            return str(inner)
    return " "

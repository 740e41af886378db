"""A line as one of Word's own equations: Office Math Markup, ECMA-376 part 1, 22.1."""

import re
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape

from coursework.common.lines import Brackets, Determinant, Fraction, Group, Line, Piece, Radical, Run, line
from coursework.documents.drawing.canvas import POINT, run_width

NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_LAST_TOKEN = re.compile(r"(.*?)([0-9][0-9.,]*|[^\W\d_]+|.)", re.DOTALL)
_BREAK_BEFORE = re.compile(r"(?= [=+−]\u00a0)")
_WIDER = 1.15
"""Word's font for mathematics is so many times wider than the one that we measure with."""
_LONGEST_UNCUT = 0.8
"""Brackets that take more than this share of a line may be cut."""
_NO_BASE = Run("\u2060")
"""What holds an index that follows no letter. It has no width."""


def _tag(name: str, *children: str) -> str:
    return f"<m:{name}>{''.join(children)}</m:{name}>"


def _run(run: Run) -> str:
    # LibreOffice reads a bare run as a formula of its own, where a lone sign or bracket is an error.
    is_variable = run.italic and run.text.isalpha()
    kind = "" if is_variable else _tag("rPr", "<m:nor/>")
    slant = "<w:i/>" if run.italic else ""
    font = f'<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>{slant}</w:rPr>'
    return _tag("r", kind, font, f'<m:t xml:space="preserve">{escape(run.text)}</m:t>')


def _fenced(inner: str, opening: str, closing: str) -> str:
    return _tag("d", _tag("dPr", f'<m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/>'), _tag("e", inner))


def _matrix(rows: Sequence[Sequence[Line]], side: str) -> str:
    """Return a matrix whose entries are set to this side of their columns."""
    alignment = f'<m:count m:val="{len(rows[0])}"/><m:mcJc m:val="{side}"/>'
    parts = [_tag("mPr", _tag("mcs", _tag("mc", _tag("mcPr", alignment))))]
    for row in rows:
        entries = [_tag("e", body(entry)) for entry in row]
        parts.append(_tag("mr", *entries))
    return _tag("m", *parts)


def _piece(piece: Piece) -> str:
    match piece:
        case Run():
            return _run(piece)
        case Fraction(top, bottom):
            return _tag("f", _tag("num", body(top)), _tag("den", body(bottom)))
        case Radical(inner, 2):
            return _tag("rad", _tag("radPr", '<m:degHide m:val="1"/>'), "<m:deg/>", _tag("e", body(inner)))
        case Radical(inner, degree):
            return _tag("rad", _tag("deg", _run(Run(str(degree)))), _tag("e", body(inner)))
        case Brackets(inner):
            return _fenced(body(inner), "(", ")")
        case Determinant(rows):
            return _fenced(_matrix(rows, "right"), "|", "|")
        case Group(inner):
            return body(inner)
    return _run(Run(" "))


def _scripted(base: str, lowered: str, raised: str) -> str:
    if lowered and raised:
        return _tag("sSubSup", _tag("e", base), _tag("sub", lowered), _tag("sup", raised))
    if lowered:
        return _tag("sSub", _tag("e", base), _tag("sub", lowered))
    return _tag("sSup", _tag("e", base), _tag("sup", raised))


def body(formula: Line) -> str:
    """Return a line's markup. An index in a line follows its letter; in Word it holds it."""
    parts: list[str] = []
    pieces = list(formula.pieces)
    while pieces:
        base = _NO_BASE if _level(pieces[0]) else pieces.pop(0)
        scripts = {-1: "", 1: ""}
        while pieces and _level(pieces[0]):
            script = pieces.pop(0)
            scripts[_level(script)] += _piece(script)
        if not any(scripts.values()):
            parts.append(_piece(base))
            continue
        # The index belongs to the run's last number, word or sign alone.
        if isinstance(base, Run) and (split := _LAST_TOKEN.fullmatch(base.text)) and split[1]:
            parts.append(_run(base._replace(text=split[1])))
            base = base._replace(text=split[2])
        parts.append(_scripted(_piece(base), scripts[-1], scripts[1]))
    return "".join(parts)


def _level(piece: Piece) -> int:
    return piece.level if isinstance(piece, Run) else 0


def inline(formula: Line) -> str:
    return f"<m:oMath {NAMESPACES}>{body(formula)}</m:oMath>"


def displayed(*rows: Line, braced: bool = False) -> str:
    """Return a paragraph's whole equation: one row, or a system under a brace."""
    if braced:
        column = _matrix([[row] for row in rows], "left")
        inner = _fenced(column, "{", "")
    else:
        inner = body(rows[0])
    return f"<m:oMathPara {NAMESPACES}>{_tag('oMath', inner)}</m:oMathPara>"


def width(formula: Line, size: float) -> float:
    """Return a line's width in millimetres, roughly."""
    total = 0.0
    gap = size * POINT / 2
    for piece in formula.pieces:
        match piece:
            case Run():
                total += _WIDER * run_width(piece, size)
            case Fraction(top, bottom):
                total += max(width(top, size), width(bottom, size)) + gap
            case Radical(inner) | Brackets(inner):
                total += width(inner, size) + 2 * gap
            case Group(inner):
                total += width(inner, size)
            case Determinant(rows):
                columns = zip(*rows, strict=True)
                widest = [max(width(entry, size) for entry in column) for column in columns]
                total += sum(column_width + 2 * gap for column_width in widest)
    return total


def _cut(piece: Piece, size: float, room: float) -> list[Line]:
    """Cut a piece before each sign. Brackets too long for a line give up their height, so that they can be cut too."""
    if isinstance(piece, Run):
        return [line(piece._replace(text=text)) for text in _BREAK_BEFORE.split(piece.text)]
    if isinstance(piece, Brackets | Group) and width(line(piece), size) > _LONGEST_UNCUT * room:
        inner = piece.inner
        if isinstance(piece, Brackets):
            inner = line("(", inner, ")")
        return list(_terms(inner, size, room))
    return [line(piece)]


def _terms(formula: Line, size: float, room: float) -> Iterator[Line]:
    """Yield the parts of a formula between the places where it may break."""
    term = Line()
    for piece in formula.pieces:
        parts = _cut(piece, size, room)
        starts_a_term = isinstance(piece, Group) and piece.role == "term"
        if not starts_a_term:
            term = line(term, parts.pop(0))
        for part in parts:
            yield term
            term = part
    yield term


def wrapped(formula: Line, size: float, room: float) -> list[Line]:
    """Return the rows of a long formula. As in Russian books, the sign at a break stands on both sides of it."""
    rows = [Line()]
    for term in _terms(formula, size, room):
        if rows[-1] and width(line(rows[-1], term), size) > room:
            rows[-1] = line(rows[-1], " ", str(term).lstrip()[:1])
            rows.append(term)
        else:
            rows[-1] = line(rows[-1], term)
    return rows

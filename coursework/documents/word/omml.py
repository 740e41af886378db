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
"""Word's font for mathematics, against the one that we measure with."""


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
    columns = _tag("mcs", _tag("mc", _tag("mcPr", f'<m:count m:val="{len(rows[0])}"/><m:mcJc m:val="{side}"/>')))
    return _tag("m", _tag("mPr", columns), *(_tag("mr", *(_tag("e", body(cell)) for cell in row)) for row in rows))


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
    name = "sSubSup" if lowered and raised else "sSub" if lowered else "sSup"
    return _tag(name, _tag("e", base), lowered and _tag("sub", lowered), raised and _tag("sup", raised))


def body(formula: Line) -> str:
    """An index in a line follows its letter; in Word it holds it."""
    parts: list[str] = []
    pieces = list(formula.pieces)
    while pieces:
        base = Run("\u2060") if _level(pieces[0]) else pieces.pop(0)
        scripts = {-1: "", 1: ""}
        while pieces and _level(pieces[0]):
            scripts[_level(pieces[0])] += _piece(pieces.pop(0))
        if not any(scripts.values()):
            parts.append(_piece(base))
            continue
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
    """A paragraph's whole equation: one row, or a system under a brace."""
    inner = _fenced(_matrix([[row] for row in rows], "left"), "{", "") if braced else body(rows[0])
    return f"<m:oMathPara {NAMESPACES}>{_tag('oMath', inner)}</m:oMathPara>"


def width(formula: Line, size: float) -> float:
    """In millimetres, roughly."""
    total, gap = 0.0, size * POINT / 2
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
                total += sum(
                    max(width(entry, size) for entry in column) + 2 * gap for column in zip(*rows, strict=True)
                )
    return total


def _terms(formula: Line, size: float, room: float) -> Iterator[Line]:
    """Cut before each sign. Brackets too long for a line give up their height, so that they can be cut too."""
    term = Line()
    for piece in formula.pieces:
        if isinstance(piece, Brackets | Group) and width(line(piece), size) > 0.8 * room:
            first, *rest = _terms(
                line("(", piece.inner, ")") if isinstance(piece, Brackets) else piece.inner, size, room
            )
        elif isinstance(piece, Run):
            first, *rest = (line(piece._replace(text=text)) for text in _BREAK_BEFORE.split(piece.text))
        else:
            first, rest = line(piece), []
        if isinstance(piece, Group) and piece.role == "term":
            first, rest = Line(), [first, *rest]
        *done, term = line(term, first), *rest
        yield from done
    yield term


def wrapped(formula: Line, size: float, room: float) -> list[Line]:
    """The rows of a long formula. As in Russian books, the sign at a break stands on both sides of it."""
    rows = [Line()]
    for term in _terms(formula, size, room):
        if rows[-1] and width(line(rows[-1], term), size) > room:
            rows[-1] = line(rows[-1], " ", str(term).lstrip()[:1])
            rows.append(term)
        else:
            rows[-1] = line(rows[-1], term)
    return rows

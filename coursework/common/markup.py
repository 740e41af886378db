"""A line as HTML. `templates/blocks.css` styles the classes."""

import re
from collections.abc import Iterator
from html import escape
from itertools import groupby

from coursework.common.lines import Brackets, Determinant, Fraction, Group, Line, Piece, Radical, Run

UNBROKEN = '<span class="whole">'
"""Opens a stretch of a formula inside which a screen must not break the line."""


def to_html(line: Line) -> str:
    parts = _unbroken(line) if line.is_tall else map(_piece, line.pieces)
    # A word joiner keeps a line from breaking inside `N/P`.
    return "".join(parts).replace("/<i>", "/\u2060<i>")


def _unbroken(line: Line) -> Iterator[str]:
    """Yield HTML that breaks only at spaces. A browser would break beside a fraction or a tall bracket."""
    for is_space, run in groupby(_atoms(line), lambda atom: atom == " "):
        atoms = list(run)
        text = "".join(atoms)
        if is_space or len(atoms) == 1:
            yield text
        else:
            yield f"{UNBROKEN}{text}</span>"


def _atoms(line: Line) -> Iterator[str]:
    for piece in line.pieces:
        match piece:
            case Run(text, False, 0):
                yield from filter(None, re.split("( )", escape(text, quote=False)))
            case Brackets(inner):
                left, right = (f'<span class="tall">{sign}</span>' if inner.is_tall else sign for sign in "()")
                yield from (left, *_atoms(inner), right)
            case _:
                yield _piece(piece)


def _piece(piece: Piece) -> str:
    match piece:
        case Run(text, italic, level):
            text = escape(text, quote=False)
            tag = "sup" if level > 0 else "sub"
            if level:
                return f'<{tag} class="i">{text}</{tag}>' if italic else f"<{tag}>{text}</{tag}>"
            return f"<i>{text}</i>" if italic else text
        case Fraction(top, bottom):
            return f'<span class="fr"><b>{to_html(top)}</b><b>{to_html(bottom)}</b></span>'
        case Radical(inner, degree):
            index = f'<sup class="degree">{degree}</sup>' if degree != 2 else ""
            return f'{index}<span class="root"><b>{to_html(inner)}</b></span>'
        case Brackets(inner):
            return f"({to_html(inner)})"
        case Determinant(rows):
            cells = ("".join(f"<b>{to_html(entry)}</b>" for entry in row) for row in rows)
            return '<span class="det">' + "".join(f"<span>{row}</span>" for row in cells) + "</span>"
        case Group(inner, role):
            return f'<span class="{role}">{to_html(inner)}</span>'
    return "<br>"

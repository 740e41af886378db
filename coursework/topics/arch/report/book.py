"""The book's printed K beside the computed one, and why the two differ."""

from collections.abc import Iterator
from dataclasses import replace

from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.notation import Notation, math
from coursework.common.numerals import to_figures
from coursework.common.wording import Words
from coursework.documents.document import Document
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.model import Arch, Mode
from coursework.mechanics.arches.printed import Row, between, readings, rows_around
from coursework.topics.arch.calculation import load_by_book
from coursework.topics.shared.calculation import percent_off

_CLOSE_PERCENT = 1.0
"""A printed value this near needs no explanation: it was found by hand, to three figures."""
_ODD_CELLS = {
    ("circular", "two-hinged", "antisymmetric", 0.2): "right_angle",
    ("circular", "three-hinged", "symmetric", 0.1): "unexplained",
    ("parabolic", "two-hinged", "antisymmetric", 0.5): "outlier",
    ("parabolic", "three-hinged", "antisymmetric", 0.5): "outlier",
}
"""The cells that have an account of their own in `arch.cause`, by axis, supports, mode and f/l."""
_COMPUTED_COLUMNS = {
    "circular": {"computed": True},
    "parabolic": {"following": True, "fixed": False},
}
"""The columns that stand beside the book's, and whether the load follows the arch in each."""


def write_printed(arch: Arch, work: Work, document: Document) -> None:
    words = document.words
    document.heading("arch.printed.heading")
    printed_by_mode = readings(arch)
    if not printed_by_mode:
        document.text(f"arch.printed.none_{arch.axis}")
        return
    mode = min(printed_by_mode, key=lambda mode: printed_by_mode[mode])
    rows = rows_around(arch, mode)
    document.text(f"arch.printed.{arch.axis}")
    _write_rows(arch, mode, rows, document)
    how = "interpolate" if len(rows) > 1 else "read"
    document.text(f"arch.printed.{how}", ratio=arch.ratio)
    document.formulas([work.named["K_table"], load_by_book(work)])
    exact = min(coefficients(arch).values())
    document.text("arch.printed.difference", gap=_percent(printed_by_mode[mode], exact, words))
    document.bullets(_causes(arch, mode, rows, words))
    document.text("arch.printed.accepted")


def _exact_at(arch: Arch, mode: Mode, ratio: float, follows: bool) -> float:
    """Return the true K for a row of the book's table."""
    return coefficients(replace(arch, ratio=ratio, follows=follows))[mode]


def _percent(value: float, exact: float, words: Words) -> Notation:
    return words.number(percent_off(value, exact), 1)


def _write_rows(arch: Arch, mode: Mode, rows: tuple[Row, ...], document: Document) -> None:
    words = document.words
    columns = _COMPUTED_COLUMNS[arch.axis]
    header: list[Message | Notation] = [math("f/l"), Message("arch.printed.book")]
    for key in columns:
        header += [Message(f"arch.printed.{key}"), Message("arch.printed.gap")]
    body = []
    for ratio, printed in rows:
        cells = [words.number(ratio, 1), words.number(printed, 1)]
        for follows in columns.values():
            exact = _exact_at(arch, mode, ratio, follows)
            cells += [words.number(exact, 2), _percent(printed, exact, words)]
        body.append(cells)
    document.table(Message("arch.printed.caption", mode=Message(f"arch.mode.{mode}")), header, body)


def _causes(arch: Arch, mode: Mode, rows: tuple[Row, ...], words: Words) -> Iterator[Message]:
    """Yield what the difference comes from: interpolation, the load's behaviour, and the table itself."""
    if len(rows) > 1:
        true_rows = tuple((ratio, _exact_at(arch, mode, ratio, arch.follows)) for ratio, _ in rows)
        interpolated = between(true_rows, arch.ratio)
        gap = _percent(interpolated, coefficients(arch)[mode], words)
        yield Message("arch.cause.interpolation", K=to_figures(interpolated, 4), gap=gap)
    if arch.axis == "parabolic":
        yield Message("arch.cause.following" if arch.follows else "arch.cause.fixed")
    ratios_by_cause: dict[str, list[float]] = {}
    for ratio, printed in rows:
        # The book's values fit a following load, whichever this arch has.
        exact = _exact_at(arch, mode, ratio, follows=True)
        is_close = abs(percent_off(printed, exact)) < _CLOSE_PERCENT
        usual = "close" if is_close else "scatter"
        cause = _ODD_CELLS.get((arch.axis, arch.supports, mode, ratio), usual)
        ratios_by_cause.setdefault(cause, []).append(ratio)
    for cause, ratios in ratios_by_cause.items():
        yield Message(f"arch.cause.{cause}", ratios=ratios)

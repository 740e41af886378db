"""A document as plain data. Topics say what goes in; `html_blocks` and `word` say how it looks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import TYPE_CHECKING

from coursework.calculation.formulas import Equation, Expr
from coursework.calculation.reversal import upward, upward_system
from coursework.calculation.systems import System
from coursework.calculation.work import Step
from coursework.common import numerals
from coursework.common.errors import Message
from coursework.common.lines import Group, Line, line
from coursework.common.notation import Notation, in_language
from coursework.common.wording import Words
from coursework.documents.typesetting import Style, printed, typeset

if TYPE_CHECKING:
    from coursework.documents.drawing.canvas import Drawing

Formula = Step | Equation
_CONVERTED_FIGURES = 7
_KEPT_WHOLE = 12
"""A table with more rows may break between pages."""
CHECK_TOLERANCE = 1e-3
"""The share of its scale by which a check may miss. Rounding to five figures stays well within it."""


@dataclass(frozen=True)
class Item:
    kind: str
    """`heading`, `subheading`, `text`, `bullets`, `formulas`, `system`, `table` or `figure`."""
    text: Line = field(default_factory=Line)
    """Of a table or a figure, the caption."""
    number: str = ""
    lines: Sequence[Line] = ()
    """Bullets, formulas, or a table's head."""
    rows: Sequence[Sequence[Line]] = ()
    widths: Sequence[float] = ()
    style: str = ""
    marks: Sequence[str] = ()
    drawing: Drawing | None = None
    key: str = ""
    """Of a paragraph's wording."""


@dataclass(frozen=True)
class Scale:
    """How one quantity is printed in tables and on diagrams: in `10^power` of its unit, with so many decimals."""

    unit: str
    power: int = 0
    decimals: int = 3
    per_base: float = 1.0
    """How many of the unit are in one kN or m: 1000 for mm. Negative for a quantity whose sign is reversed."""

    @staticmethod
    def fitting(peak: float, unit: str, figures: int = 4, per_base: float = 1.0) -> Scale:
        size = numerals.magnitude(peak * per_base)
        power = 0 if -1 <= size <= 4 else size // 3 * 3 if size > 0 else (size + 1) // 3 * 3
        return Scale(unit, power, max(0, figures - 1 - size + power), per_base)

    def seen(self, group: str, peak: float, words: Words, figures: int = 4) -> Scale:
        """In the course's unit and sign for this group of answers."""
        scale = self
        for name, unit, size in words.units:
            if name == group:
                scale = Scale.fitting(peak, unit, figures, self.per_base * size)
        return scale.opposite if group in words.upward else scale

    @property
    def opposite(self) -> Scale:
        return replace(self, per_base=-self.per_base)

    @property
    def is_reversed(self) -> bool:
        return self.per_base < 0

    def in_formula(self, value: float) -> float:
        """With the book's sign, since a formula is reversed as a whole. A unit such as tf adds no endless digits."""
        scale = self.opposite if self.is_reversed else self
        is_decimal = numerals.to_figures(scale.per_base, 1) == scale.per_base
        return scale.of(value) if is_decimal else numerals.to_figures(scale.of(value), _CONVERTED_FIGURES)

    def of(self, value: float) -> float:
        return value * self.per_base / 10.0**self.power + 0.0

    def number(self, value: float, words: Words) -> Notation:
        return words.number(self.of(value), self.decimals)

    def label(self, words: Words) -> Notation:
        power = f"10^{{{self.power}}}\u00a0".replace("-", numerals.MINUS) if self.power else ""
        return Notation(power + words.unit(self.unit))


class Document:
    def __init__(self, words: Words) -> None:
        self.words = words
        self.items: list[Item] = []
        self.failures: list[Message] = []
        """What each failed check said."""
        self.asked: set[str] | None = None
        """The names and the groups of the answers, where a course has chosen them."""
        self._parts: list[tuple[int, str, set[str]]] = []
        """Where each numbered part starts, its heading's key, and the named steps that it prints."""

    def wants(self, *names: str) -> bool:
        return self.asked is None or not self.asked.isdisjoint(names)

    def stop_after(self, names: set[str], diagrams: bool) -> None:
        """Drop the parts after the last that works one of these steps. Where some stand only in tables, drop none."""
        if not names <= {name for _, _, steps in self._parts for name in steps}:
            return
        needed = [
            n for n, (_, key, steps) in enumerate(self._parts) if steps & names or (diagrams and "diagrams" in key)
        ]
        for start, _, _ in self._parts[needed[-1] + 1 :][:1]:
            del self.items[start:], self._parts[needed[-1] + 1 :]

    def _next(self, kind: str) -> str:
        return str(sum(item.kind == kind and bool(item.text) for item in self.items) + 1)

    def add(self, item: Item) -> None:
        """An item of another document, which takes its number from this one."""
        self.items.append(replace(item, number=self._next(item.kind)) if item.number else item)

    def _said(self, key: str | Message, values: dict[str, object]) -> Line:
        return self.words.line(Message(key, **values) if type(key) is str else key)

    def heading(self, key: str | Message, /, **values: object) -> None:
        self._parts.append((len(self.items), key if isinstance(key, str) else key.key, set()))
        self.items.append(Item("heading", self._said(key, values), self._next("heading")))

    def subheading(self, key: str | Message, /, **values: object) -> None:
        self.items.append(Item("subheading", self._said(key, values)))

    def text(self, key: str | Message, /, **values: object) -> None:
        text = self._said(key, values)
        style = "lead" if str(text).endswith(":") else ""
        self.items.append(Item("text", text, style=style, key=key if isinstance(key, str) else key.key))

    def remark(self, key: str | Message, /, **values: object) -> None:
        self.items.append(Item("text", self._said(key, values), style="remark"))

    def check(
        self,
        kind: str,
        residual: float,
        scale: float,
        success: Message | None = None,
        tolerance: float = CHECK_TOLERANCE,
    ) -> bool:
        """Print `success` if the residual is within `tolerance` of `scale`; otherwise print and record the failure.

        `kind` is a key of `report.check`, which says what should have been equal.
        """
        if abs(residual) <= tolerance * scale:
            if success:
                self.text(success)
            return True
        # Also where there is no scale, or the residual is not a number.
        share = abs(residual) / scale if abs(residual) < scale else 1.0
        what, percent = Message(f"report.check.{kind}"), numerals.to_figures(100 * share, 3)
        self.failures.append(Message("report.check.failed", what=what, share=percent, limit=100 * tolerance))
        self.remark(self.failures[-1])
        return False

    def bullets(self, items: Iterable[object]) -> None:
        self.items.append(Item("bullets", lines=[self.words.line(item) for item in items]))

    def inline(self, expr: Expr, numbers: bool = False) -> Line:
        """A formula for a table's cell or a message's gap."""
        return printed(expr, Style(self.words.language, numbers)).whole

    def typeset(self, formula: Formula) -> Line:
        return self._as_it_is(upward(formula) if self.words.upward else formula)

    def _as_it_is(self, formula: Formula) -> Line:
        if isinstance(formula, Step) and self._parts:
            self._parts[-1][2].add(formula.name)
        text = typeset(formula, self.words.language)
        unit = formula.unit if isinstance(formula.unit, Notation) else self.words.unit(formula.unit)
        return line(text, Group(line("\u00a0", self.words.line(unit)), "unit")) if unit else text

    def formulas(self, formulas: Iterable[Formula], columns: int = 1) -> None:
        self._lines([self.typeset(formula) for formula in formulas], columns)

    def _lines(self, items: list[Line], columns: int = 1) -> None:
        if items:
            self.items.append(Item("formulas", lines=items, style=f"columns{columns}"))

    def system(self, formulas: Iterable[Formula]) -> None:
        """Formulas under one brace."""
        self._braced([self.typeset(formula) for formula in formulas])

    def _braced(self, items: list[Line]) -> None:
        self.items.append(Item("system" if len(items) > 1 else "formulas", lines=items))

    def solved(self, system: System) -> None:
        """The equations in numbers, and how their roots are found."""
        system = upward_system(system) if self.words.upward else system
        self._braced([*map(self._as_it_is, system.equations)])
        if len(system.roots) > 1:
            self.text("report.cramer" if system.determinants else "report.gauss")
        self._lines([*map(self._as_it_is, system.determinants)])
        self._lines([*map(self._as_it_is, system.roots)], 1 if system.determinants or len(system.roots) == 1 else 3)

    def table(
        self,
        caption: object,
        header: Sequence[object],
        rows: Iterable[Sequence[object]],
        style: str = "",
        marks: Sequence[str] = (),
    ) -> None:
        """Cells are messages, notation, numbers or users' text. Columns take widths from what they hold.

        Styles: `sums` (the last column is the sum of the terms before it), `words` (cells are set to the left).
        `marks` are the rows' CSS classes. A table or a figure with no caption has no number.
        """
        head = [self.words.line(cell) for cell in header]
        body = [[self.words.line(cell) for cell in row] for row in rows]
        needs = [_width(column) for column in zip(head, *body, strict=True)]
        size = "" if "words" in style or sum(needs) <= 100 else "small" if sum(needs) <= 116 else "tiny"
        widths = [round(100 * need / sum(needs), 1) for need in needs]
        classes = {style: style, size: size, "narrow": sum(needs) < 50 and not marks, "long": len(body) > _KEPT_WHOLE}
        style = " ".join(name for name, applies in classes.items() if applies)
        self.items.append(
            Item("table", self.words.line(caption), self._next("table"), head, body, widths, style, marks)
        )

    def halves(
        self, caption: object, header: Sequence[object], rows: Sequence[Sequence[object]], style: str = ""
    ) -> None:
        """A narrow table, with its second half set beside its first."""
        half = (len(rows) + 1) // 2
        paired = [[*a, *b] for a, b in zip_longest(rows[:half], rows[half:], fillvalue=[""] * len(header))]
        self.table(caption, [*header, *header], paired, f"{style} half{len(header)}".strip())

    def figure(self, drawing: Drawing, caption: object) -> None:
        drawing.labels = [replace(label, text=in_language(label.text, self.words.language)) for label in drawing.labels]
        self.items.append(Item("figure", self.words.line(caption), self._next("figure"), drawing=drawing))


def _width(column: Sequence[Line]) -> float:
    """In characters. A heading may wrap, and so may a long cell."""
    head, *cells = (str(cell) for cell in column)
    longest = max(map(len, cells), default=0)
    words = (head.replace("/", " ") if column[0].is_tall else head).split()
    return 2 + max(min(longest, 50), *map(len, words), sum(map(len, words)) / 2.2, 2)

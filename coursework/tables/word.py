"""A DOCX document's lines and tables as rows, in order.

python-docx's own `text` leaves out equations and tracked insertions, and flattens powers, so its tree is walked here.
"""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from coursework.common.errors import InputError
from coursework.tables.archives import repacked
from coursework.tables.faults import Scan
from coursework.tables.limits import MAX_CELLS, MAX_COLUMNS, check_tags, too_many_cells
from coursework.tables.merges import FROM_ABOVE, FROM_LEFT, MARKS
from coursework.tables.rich_text import PICTURE, line_rows, raised, table_row

MIN_LIFT = 3
"""A smaller shift of the baseline only aligns text."""
_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr", "rPr"}
_MARKS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# The Symbol font shows Greek letters and signs in the places of Latin ones.
_SYMBOL = str.maketrans(
    "abcdefghijklmnpqrstuwxyzDFSW\xb4\xd7\xbb\xa2\xb2\xb8\xd6\xa3\xb3", "αβχδεφγηιφκλμνπθρστυωξψζΔΦΣΩ×·≈′″÷√≤≥"
)
_SYMBOL_AREA = {0xF000 + code: code for code in range(0x20, 0x100)}


def document_rows(parts: dict[str, bytes]) -> list[list[str]]:
    import docx

    check_tags(sum(data.count(b"<") for name, data in parts.items() if not name.startswith("word/media/")))
    document = docx.Document(io.BytesIO(repacked(parts)))
    body = document.element.body
    if body.find(".//{*}OLEObject") is not None:
        raise InputError("containers.embedded")
    if sum(_count(span) for span in body.iter(f"{_W}gridSpan", f"{_W}gridBefore")) > MAX_CELLS:
        raise too_many_cells()
    styles = {style.get(f"{_W}styleId"): style.find(f"{_W}rPr") for style in document.styles.element}
    rows = list(_Reader(styles).rows(body))
    if not any(cell and cell not in MARKS for row in rows for cell in row) and _has_picture(body):
        raise Scan("errors.table.picture")
    return rows


def _name(node: Any) -> str:
    return str(node.tag).rpartition("}")[2]


def _count(setting: Any) -> int:
    """Return the number of columns that a setting gives, or 0 where there is no such setting."""
    if setting is None:
        return 0
    return min(max(int(setting.get(f"{_W}val")), 0), MAX_COLUMNS)


def _from_symbol_font(text: str) -> str:
    return text.translate(_SYMBOL_AREA).translate(_SYMBOL)


def _has_picture(node: Any) -> bool:
    return next(node.iter(f"{_W}drawing", f"{_W}pict"), None) is not None


def _within(node: Any, *names: str) -> Iterator[Any]:
    """Yield the nearest descendants of these names, through content controls and other wrappers."""
    for child in node:
        if _name(child) in names:
            yield child
        elif _name(child) not in _UNSEEN:
            yield from _within(child, *names)


def _bracketed(text: str) -> str:
    return text if re.fullmatch(r"[\w.,]*", text) else f"({text})"


@dataclass(frozen=True)
class _Reader:
    styles: dict[str, Any]
    """The character settings of each style."""

    def rows(self, node: Any) -> Iterator[list[str]]:
        for block in _within(node, "p", "tr"):
            if _name(block) == "p":
                yield from line_rows(self.text(block))
                for box in _within(block, "txbxContent"):
                    yield from self.rows(box)
            elif block.find(f"{_W}trPr/{_W}del") is None:
                yield from table_row(list(self.cells(block)))

    def cells(self, row: Any) -> Iterator[list[list[str]]]:
        """Yield each column's lines. A merged cell's text stands in its first column, as in a workbook."""
        for _ in range(_count(row.find(f"{_W}trPr/{_W}gridBefore"))):
            yield []
        for cell in _within(row, "tc"):
            yield self.cell(cell)
            for _ in range(_count(cell.find(f"{_W}tcPr/{_W}gridSpan")) - 1):
                yield [[FROM_LEFT]]

    def cell(self, cell: Any) -> list[list[str]]:
        rows = list(self.rows(cell))
        if rows:
            return rows
        if _has_picture(cell):
            return [[PICTURE]]
        merge = cell.find(f"{_W}tcPr/{_W}vMerge")
        if merge is not None and merge.get(f"{_W}val") != "restart":
            return [[FROM_ABOVE]]
        return []

    def text(self, node: Any) -> str:
        name = _name(node)
        if name in _UNSEEN or name == "txbxContent":
            return ""
        if name == "t":
            return str(node.text or "")
        if name == "sym":
            symbol = chr(int(node.get(f"{_W}char"), 16))
            return _from_symbol_font(symbol) if node.get(f"{_W}font") == "Symbol" else symbol
        if name == "r":
            return self.run(node)
        if str(node.tag).startswith(_M):
            return self.equation(node)
        return _MARKS.get(name) or "".join(map(self.text, node))

    def settings(self, run: Any) -> dict[str, str]:
        """Return a run's character settings: its style's, and its own over them."""
        own = run.find(f"{_W}rPr")
        if own is None:
            return {}
        listed = list(own)
        style = own.find(f"{_W}rStyle")
        if style is not None:
            inherited = self.styles.get(style.get(f"{_W}val"))
            if inherited is not None:
                listed = [*inherited, *own]
        return {_name(one): one.get(f"{_W}val") or one.get(f"{_W}ascii") or "on" for one in listed}

    def run(self, run: Any) -> str:
        """Return a run's text as a reader sees it: nothing if it is hidden or struck out."""
        text = "".join(map(self.text, run))
        settings = self.settings(run)
        if any(settings.get(name, "off") not in ("0", "false", "off") for name in ("vanish", "strike", "dstrike")):
            return ""
        if settings.get("rFonts") == "Symbol":
            text = _from_symbol_font(text)
        # LibreOffice may write a power as a shifted baseline, in half-points or with a unit.
        shift = re.match(r"[\d.]*", settings.get("position", ""))
        is_lifted = bool(shift and float(shift[0] or 0) >= MIN_LIFT)
        return raised(text) if is_lifted or settings.get("vertAlign") == "superscript" else text

    def equation(self, node: Any) -> str:
        """Return an equation in one line.

        What has no such spelling keeps its parts apart, so that they never join into a number.
        """

        def part(name: str) -> str:
            return "".join(self.text(child) for child in node.findall(_M + name)).strip()

        def sign(name: str, default: str) -> str:
            setting = node.find(f"{_M}dPr/{_M}{name}")
            return default if setting is None else str(setting.get(f"{_M}val", ""))

        match _name(node):
            case "f":
                return f" {_bracketed(part('num'))}/{_bracketed(part('den'))} "
            case "sSub" | "sSup" | "sSubSup":
                power = part("sup")
                plain = re.fullmatch(r"[-+−–]?\d*|\D+", power)
                return part("e") + part("sub") + (raised(power) if plain else f"^({power})")
            case "rad":
                return f" {raised(part('deg'))}√({part('e')})"
            case "d":
                inside = sign("sepChr", "|").join(map(self.text, node.findall(f"{_M}e")))
                return sign("begChr", "(") + inside + sign("endChr", ")")
            case "eqArr" | "oMathPara":
                return "\n".join(filter(None, map(self.text, node))).replace("&", "")
            case "nary" | "m" | "mr" | "sPre" | "limLow" | "limUpp":
                return f"[{' | '.join(filter(None, map(self.text, node)))}]"
        return "".join(map(self.text, node))

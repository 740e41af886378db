"""One student's work that came apart: under a spoiled number, over several worksheets, or into lines and a table."""

from coursework.common.errors import InputError, row_place
from coursework.course.record_book import parsed_or_none
from coursework.grading.sheets.names import read_heading
from coursework.grading.sheets.sheet import Entry, Sheet

_MOST_SUSPECTS = 50
_MOST_WORKSHEETS = 50


def doubt_split_sheets(sheets: list[Sheet]) -> None:
    """Rows under two numbers that have no quantity in common may be one sheet, so neither part gets a mark."""
    if len(sheets) < 2:
        return
    named = [(s, {e.heading for e in s.entries}) for s in sheets if s.entries]
    if len({name for _, names in named for name in names}) < 2:
        return
    for sheet, _ in named:
        # Dragging the number down a column in Excel counts it up.
        if len(sheet.entries) == 1 and not sheet.fault:
            sheet.fault = InputError("grading.fault.lone_row").at(row_place(sheet.row))
    for part, its_names in sorted(named, key=lambda pair: len(pair[1]))[:_MOST_SUSPECTS]:
        for sheet, names in named:
            if names.isdisjoint(its_names):
                for one, other in ((sheet, part), (part, sheet)):
                    error = InputError("grading.fault.parted", number=other.person.get("record_book", "")[:40])
                    one.fault = one.fault or error.at(row_place(other.row))


def joined(worksheets: list[tuple[str, list[Sheet]]], known: frozenset[str]) -> list[tuple[str, Sheet]]:
    """Worksheets that complete one another are one sheet, and working that repeats the answers is passed over."""
    found = [(title, sheet) for title, sheets in worksheets for sheet in sheets]
    if len(worksheets) < 2:
        return found

    def names(sheet: Sheet) -> set[str]:
        return {heading[0] for entry in sheet.entries if (heading := read_heading(entry.heading, known))}

    found = [pair for pair in found if pair[1].listed or names(pair[1])] or found
    if len(found) > _MOST_WORKSHEETS:
        return found
    kept: list[tuple[str, Sheet]] = []
    for title, sheet in sorted(found, key=lambda pair: (not pair[1].listed, -len(names(pair[1])))):
        homes = [home for other, home in kept if other != title and _one_student(home, sheet)]
        if len(homes) == 1 and names(homes[0]).isdisjoint(names(sheet)):
            home = homes[0]
            home.entries += sheet.entries
            home.person, home.fault = sheet.person | home.person, home.fault or sheet.fault
        elif homes and not sheet.listed:
            for home in homes if len(homes) == 1 else ():
                new = names(sheet) - names(home) if not home.listed else set()
                home.entries += [e for e in sheet.entries if (read_heading(e.heading, known) or [""])[0] in new]
                home.person = sheet.person | home.person
        else:
            kept.append((title, sheet))
    return [pair for pair in found if any(pair[1] is sheet for _, sheet in kept)]


def _one_student(first: Sheet, second: Sheet) -> bool:
    a, b = (sheet.person.get("record_book") for sheet in (first, second))
    return not a or not b or (parsed_or_none(a) or a) == (parsed_or_none(b) or b)


def lines_beside(sheet: Sheet, lines: list[Entry], known: frozenset[str]) -> list[Entry]:
    """A line above a table of answers may give the data, as `M1 = 100` does, so the table's own value counts."""
    if not lines or not sheet.listed:
        return lines

    def name(entry: Entry) -> str:
        return (read_heading(entry.heading, known) or [""])[0]

    tabled = {name(entry) for entry in sheet.entries} - {""}
    return [
        Entry("", f"{line.heading} = {line.text}", "", line.row)
        if line.row < sheet.row and name(line) in tabled
        else line
        for line in lines
    ]

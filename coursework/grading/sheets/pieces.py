"""One student's work that came apart.

It may lie under a spoiled number, over several worksheets, or in both lines and a table. Pieces
that surely belong together are joined. Where that is in doubt they get a fault, and so no mark.
"""

from typing import NamedTuple

from coursework.common.errors import InputError, row_place
from coursework.course.record_book import parsed_or_none
from coursework.grading.sheets.names import quantity_in
from coursework.grading.sheets.sheet import QUOTED_LENGTH, Entry, Sheet, nameless_entry, unplaced

_MOST_SUSPECTS = 50
"""So many of a table's shortest sheets are held against the rest: all pairs would be quadratic."""
_MOST_JOINED = 50
"""With more sheets than this, none are joined across worksheets, which is quadratic too."""


class Worksheet(NamedTuple):
    title: str
    sheets: list[Sheet]


def doubt_split_sheets(sheets: list[Sheet]) -> None:
    """Give a fault to the sheets of one table that may be parts of a single sheet.

    Those are a lone row, and rows under two numbers that have no quantity in common.
    """
    if len(sheets) < 2:
        return
    filled = [sheet for sheet in sheets if sheet.entries]
    headings = [{entry.heading for entry in sheet.entries} for sheet in filled]
    if len(set().union(*headings)) < 2:
        return  # Where one quantity is asked for, a lone row is a whole sheet.
    for sheet in filled:
        # Dragging the number down a column in Excel counts it up.
        if len(sheet.entries) == 1 and not sheet.fault:
            sheet.fault = InputError("grading.fault.lone_row").at(row_place(sheet.row))
    shortest_first = sorted(range(len(filled)), key=lambda index: len(headings[index]))
    for suspect in shortest_first[:_MOST_SUSPECTS]:
        for sheet, its_headings in zip(filled, headings, strict=True):
            if its_headings.isdisjoint(headings[suspect]):
                _doubt_as_part_of(sheet, filled[suspect])
                _doubt_as_part_of(filled[suspect], sheet)


def _doubt_as_part_of(sheet: Sheet, other: Sheet) -> None:
    if not sheet.fault:
        number = other.person.get("record_book", "")[:QUOTED_LENGTH]
        sheet.fault = InputError("grading.fault.parted", number=number).at(row_place(other.row))


def doubt_nameless_sheets(sheets: list[Sheet]) -> None:
    """Give a fault to rows of values that name no student, if there are several.

    They stand under one label with a number, and nothing says which of them are the answers.
    """
    nameless = [sheet for sheet in sheets if sheet.entries and not (sheet.person or sheet.stamp)]
    if len(nameless) < 2:
        return
    second = nameless[1]
    for sheet in nameless:
        sheet.fault = sheet.fault or unplaced(second.entries[0].text, second.row)


def joined(worksheets: list[Worksheet], known: frozenset[str]) -> list[tuple[str, Sheet]]:
    """Return each sheet with its worksheet's title, in the order of the file.

    Worksheets that complete one another are one sheet, and working that repeats the answers is
    passed over.
    """
    titled = [(title, sheet) for title, sheets in worksheets for sheet in sheets]
    if len(worksheets) < 2:
        return titled
    with_answers = [(title, sheet) for title, sheet in titled if _has_answers(sheet, known)]
    titled = with_answers or titled
    if len(titled) > _MOST_JOINED:
        return titled
    kept = _join_across_worksheets(titled, known)
    return [(title, sheet) for title, sheet in titled if any(sheet is other for other in kept)]


def _join_across_worksheets(titled: list[tuple[str, Sheet]], known: frozenset[str]) -> list[Sheet]:
    """Add each sheet to its student's sheet on another worksheet, and return those that remain."""

    def precedence(pair: tuple[str, Sheet]) -> tuple[bool, int]:
        """Tables of answers come first, and then the fullest, so that the rest join those."""
        _, sheet = pair
        return not sheet.listed, -len(_quantities(sheet, known))

    kept: list[tuple[str, Sheet]] = []
    for title, sheet in sorted(titled, key=precedence):
        elsewhere = [other for its_title, other in kept if its_title != title]
        homes = [other for other in elsewhere if _may_be_one_student(other, sheet)]
        if len(homes) == 1 and _quantities(homes[0], known).isdisjoint(_quantities(sheet, known)):
            _add_whole(homes[0], sheet)
        elif sheet.listed or not homes:
            kept.append((title, sheet))
        elif len(homes) == 1:
            _add_from_working(homes[0], sheet, known)
        # Working that may be any of several students' is dropped.
    return [sheet for _, sheet in kept]


def _add_whole(home: Sheet, part: Sheet) -> None:
    home.entries += part.entries
    home.person = part.person | home.person
    home.fault = home.fault or part.fault


def _add_from_working(home: Sheet, working: Sheet, known: frozenset[str]) -> None:
    """Add the labels, and the quantities that `home` lacks unless it has a table of answers."""
    if not home.listed:
        new = _quantities(working, known) - _quantities(home, known)
        for entry in working.entries:
            if quantity_in(entry.heading, known) in new:
                home.entries.append(entry)
    home.person = working.person | home.person


def _has_answers(sheet: Sheet, known: frozenset[str]) -> bool:
    return sheet.listed or bool(_quantities(sheet, known))


def _quantities(sheet: Sheet, known: frozenset[str]) -> set[str]:
    """Return the folded names of the topic's quantities on the sheet."""
    return {quantity_in(entry.heading, known) for entry in sheet.entries} - {""}


def _may_be_one_student(first: Sheet, second: Sheet) -> bool:
    one = first.person.get("record_book")
    other = second.person.get("record_book")
    if not one or not other:
        return True
    return (parsed_or_none(one) or one) == (parsed_or_none(other) or other)


def lines_beside(sheet: Sheet, lines: list[Entry], known: frozenset[str]) -> list[Entry]:
    """Return the lines outside the sheet's tables, as they are to be added to it.

    A line above a table of answers may give the data, as `M1 = 100` does. Where the table has
    that name too, the line loses it, so that the table's own value counts.
    """
    if not lines or not sheet.listed:
        return lines
    in_table = _quantities(sheet, known)
    entries = []
    for line in lines:
        if line.row < sheet.row and quantity_in(line.heading, known) in in_table:
            entries.append(nameless_entry(f"{line.heading} = {line.text}", line.row))
        else:
            entries.append(line)
    return entries

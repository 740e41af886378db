"""Made-up students who between them get every variant of a table."""

import math
from collections.abc import Iterator

from coursework.course.record_book import RecordBook, Student
from coursework.course.rule import Rule
from coursework.course.surnames import letters_of
from coursework.course.variant_table import VariantTable

MAX_TRIALS = 3000
_STRIDE = 1_000_003
"""A prime, so that a sample taken at this stride runs through every choice of every pick."""


def endings(rule: Rule) -> Iterator[RecordBook]:
    """Yield every ending of a number that the rule tells apart: of three digits, or at most four."""
    count = min(max(rule.reach, 3), 4)
    return (RecordBook.parse(f"{number:0{count}d}") for number in range(10**count))


def trial_students(table: VariantTable) -> list[Student]:
    """Return a student for each variant, or an even sample where there are too many."""
    if table.rule.by_number:
        return [Student(number) for number in endings(table.rule)]
    numbers = _numbers_with_other_rows(table.rule)
    places = _places(table)
    letters = _letters(table)
    total = len(numbers) * len(places) * math.prod(map(len, letters.values()))
    stride = 1 if total <= MAX_TRIALS else _STRIDE
    students = []
    for trial in range(min(total, MAX_TRIALS)):
        # The trial's number is read as digits, one for each thing that can be chosen.
        rest, number = divmod(trial * stride, len(numbers))
        rest, place = divmod(rest, len(places))
        surname = ["x"] * max(letters, default=0)
        for position, choices in letters.items():
            rest, letter = divmod(rest, len(choices))
            surname[position - 1] = choices[letter]
        students.append(Student(numbers[number], "".join(surname), place=places[place]))
    return students


def _numbers_with_other_rows(rule: Rule) -> list[RecordBook]:
    """Return the least number for each set of rows that a number can pick."""
    picks = [pick for pick in rule.pick if pick.by_number]
    least: dict[tuple[str, ...], RecordBook] = {}
    for number in endings(rule):
        rows = tuple(pick.row(number.last_digits(pick.reach(rule.digits)))[0] for pick in picks)
        least.setdefault(rows, number)
    return list(least.values())


def _places(table: VariantTable) -> list[int | None]:
    """Return as many places on a roster as there are rows for them to pick."""
    counts = [len(table.names(pick)) for pick in table.rule.pick if pick.rule == "roster"]
    places: list[int | None] = list(range(1, max(counts, default=0) + 1))
    return places or [None]


def _letters(table: VariantTable) -> dict[int, list[str]]:
    """Return, for each position in a surname that matters, one letter of every row."""
    letters: dict[int, list[str]] = {}
    for pick in table.rule.pick:
        if pick.rule == "letter":
            firsts = [letters_of(row)[:1] for row in table.names(pick)]
            letters.setdefault(pick.position, []).extend(filter(None, firsts))
    return {position: list(dict.fromkeys(firsts)) or [""] for position, firsts in letters.items()}

"""The rows of a group list that are no students: totals, signatures, dates and titles."""

import re

from coursework.course.record_book import parsed_or_none
from coursework.tables.headers import full_name
from coursework.tables.reading import Row

_LONGEST = 200
"""Only so much of a cell is looked at, which bounds the time that the patterns take."""
_BLANK = "___"
_TOTAL = re.compile(r"(?:итого?|всего|(?:общее )?(?:количество|кол-во|число)|(?:grand |sub)?total|number of)\b", re.I)
_SIGNATURE = re.compile(
    r"(?:и\.\s?о\.\s*|зам\.\s*|заместитель |(?:vice|deputy|acting)[ -])?"
    r"(?:(?:декана?|директора?|(?:про)?ректора?|зав|заведующ\w\w|начальник|руководитель|куратор|староста|методист|секретарь"
    r"|специалист|преподаватель|экзаменатор|исполнитель|составила?|подпись|дата|утверждаю|согласовано"
    r"|head of|director|registrar|secretary|instructor|lecturer|examiner|signature|signed|approved|prepared by|date)\b"
    # Dean is a first name too.
    r"|dean(?:$|\s*[:_/,]|'s| of\b| [A-Z]\.)|м\.\s?п\.$)",
    re.I,
)
_DATE = re.compile(
    r"\d\d?[./]\d\d?[./]\d{4}(?:\s*г\.?)?|\d{4}-\d\d-\d\d(?: [\d:]+)?|.*[^\W\d_]{3},? 20[\d_]+(?:\s*г\.?)?"
)
_TITLE = re.compile(r"(?i:(?:под)?группа|group)\s|.*(?::(?:\s|$)|___|\s[a-zа-яё]{3,}\b)")


def is_remark(row: Row, fields: dict[str, int]) -> bool:
    """Whether the row is no student. In doubt it is one, who is then reported rather than lost."""
    typed = row.cell(fields["record_book"])[:_LONGEST]
    name = full_name(row, fields)[:_LONGEST]
    filled = [cell[:_LONGEST] for cell in row.cells if cell]
    has_letter_or_digit = re.search(r"[^\W_]", "".join(filled))
    if not has_letter_or_digit:
        return True
    first = filled[0]
    if _TOTAL.match(first) or _TOTAL.match(name):
        return True
    is_counted = first.rstrip(".").isdigit()
    if is_counted or "@" in row.cell(fields.get("email")):
        return False
    # A surname may be the word for a post, but whoever signs has no group.
    is_in_group = first in name and row.cell(fields.get("group"))
    if _SIGNATURE.match(first) and not _is_number(typed) and not is_in_group:
        return True
    if len(filled) > 1:
        return _is_line_to_sign(first, typed)
    if name:
        return _BLANK in name
    return _is_title_or_date(typed, fields)


def _is_number(typed: str) -> bool:
    """Whether it is a record-book number. A date or a signature with a digit would parse as one."""
    if _DATE.fullmatch(typed) or _SIGNATURE.match(typed):
        return False
    return parsed_or_none(typed) is not None


def _is_line_to_sign(first: str, typed: str) -> bool:
    """Whether the row opens with room for a signature. A blank for a number is a student with none yet."""
    if _is_number(typed) or _BLANK in typed:
        return False
    return _BLANK in first or first.lower() == "(подпись)"


def _is_title_or_date(typed: str, fields: dict[str, int]) -> bool:
    """Whether a lone cell is a title or a date. In a list with no names, a date is a spoilt number."""
    has_names = "name" in fields or "surname" in fields
    return bool(_TITLE.match(typed) or (has_names and _DATE.fullmatch(typed)))

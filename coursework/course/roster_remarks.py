"""The rows of a group list that are no students: totals, signatures, dates and titles."""

import re

from coursework.course.record_book import parsed_or_none
from coursework.tables.headers import full_name
from coursework.tables.reading import Row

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
    """In doubt a row is a student, who is then reported rather than lost."""
    typed = row.cell(fields["record_book"])[:200]
    name = full_name(row, fields)[:200]
    filled = [cell[:200] for cell in row.cells if cell]
    if not re.search(r"[^\W_]", "".join(filled)) or _TOTAL.match(filled[0]) or _TOTAL.match(name):
        return True
    if "@" in row.cell(fields.get("email")) or filled[0].rstrip(".").isdigit():
        return False
    is_number = parsed_or_none(typed) and not (_DATE.fullmatch(typed) or _SIGNATURE.match(typed))
    if _SIGNATURE.match(filled[0]) and not is_number and not (filled[0] in name and row.cell(fields.get("group"))):
        return True
    if len(filled) > 1:
        return not is_number and ("___" in filled[0] or filled[0].lower() == "(подпись)") and "___" not in typed
    if name:
        return "___" in name
    has_names = not fields.keys().isdisjoint(("name", "surname"))
    return bool(_TITLE.match(typed) or (has_names and _DATE.fullmatch(typed)))

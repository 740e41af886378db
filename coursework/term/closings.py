"""Staff may close a work. Students then hand in no more answers through their links, and its solutions may open."""

from coursework.common.times import now
from coursework.record.database import Database


def is_closed(record: Database, work: str) -> bool:
    rows = record.query("SELECT closed FROM closings WHERE work = ? ORDER BY id DESC LIMIT 1", work)
    return bool(rows and rows[0]["closed"])


def set_closed(record: Database, work: str, closed: bool, author: str = "") -> None:
    with record.transaction():
        if is_closed(record, work) != closed:
            record.add("closings", time=now(), work=work, author=author, closed=closed)

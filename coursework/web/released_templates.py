"""The variables that only a course's copies of earlier templates read. Without them such a copy would not open."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from coursework.term.hand_ins import hand_ins
from coursework.term.standing.assessment import Assessment
from coursework.web.site import PARTS, Visit


def of_student(visit: Visit, context: Mapping[str, Any]) -> dict[str, object]:
    """Return those of `task.html` and `personal.html`, from the variables of today's page."""
    fields = context["layout"].fields
    shown = {part: visit.site.is_open(part, visit.course) for part in PARTS} | {"solutions": context["has_solution"]}
    progress = context["progress"]
    if not progress:
        return {"rows": fields, "open": shown}
    outlook = progress.outlook
    # That page has no step of confirmation, so it is given no earlier answers to send again.
    typed = context["draft"].typed
    return {
        "open": shown,
        "rows": [(one.name, one.meaning, one.unit, typed.get(one.name, ""), one.verdict) for one in fields],
        "key": context["visitor"].key,
        "student": outlook.student,
        "checked": [context["score"], *context["advice"]] if context["score"] else [],
        "hand_ins": hand_ins(visit.term.record, visit.course, context["visitor"].number),
        "standing": replace(outlook.standing, attempts=len(outlook.attempts)),
        "own_deadline": progress.has_own_deadline and outlook.standing.deadline,
        "waiting": bool(outlook.submissions),
    }


def files_of(assessment: Assessment) -> list[dict[str, object]]:
    """Return a student's files as `student-work.html` and `by-hand.html` had them."""
    times = {sheet.source.name: sheet.when.time for sheet in assessment.submissions}
    return [
        {"name": source.name, "short": source.own_name, "time": times[source.name], "type": source.scan_type}
        for source in assessment.handed
    ]


def of_by_hand(assessments: Sequence[Assessment]) -> dict[str, object]:
    return {"rows": [(one, [file for file in files_of(one) if file["type"]]) for one in assessments]}


def of_register(assessments: Sequence[Assessment]) -> dict[str, object]:
    return {"strays": [one for one in assessments if one.unclaimed]}

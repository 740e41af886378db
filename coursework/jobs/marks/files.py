"""The files that grading gives: the gradebook, the details, the summary and the feedback."""

from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath

from coursework.common.errors import Message
from coursework.common.files import digest
from coursework.common.folders import OutputFolder
from coursework.common.progress import Progress, silent
from coursework.common.wording import Words, unit
from coursework.documents.pdf.printing import NoPdfEngine, self_contained, to_pdf
from coursework.grading.gradebook import Record
from coursework.grading.marker import Marker
from coursework.jobs.course_corrections import REVIEW_FILE
from coursework.jobs.headings import file_stems, header
from coursework.jobs.marks.feedback import feedback_html, grade_text
from coursework.jobs.marks.review_list import review_csv
from coursework.jobs.marks.summary import cause_name, summary_html
from coursework.tables.writing import Cell, Worksheet, to_csv, to_xlsx

_OUR_FILES = ("gradebook.", "details.", "summary.", "review.", "feedback/", "moodle/")
_FILLS = {"needs-review": "FCE4B0", "missing": "E7E7E7", "wrong": "F6CFCB", "carried": "FCE4B0", "unreadable": "FCE4B0"}


def _cells(words: Words, values: Sequence[object]) -> list[Cell]:
    return [value if value is None or isinstance(value, int | float) else words.say(value) for value in values]


def _coded(words: Words, kind: str, code: str) -> object:
    return code if words.language == "en" else Message(f"grading.{kind}.{code}")


def gradebook_rows(marker: Marker, records: Sequence[Record]) -> list[list[Cell]]:
    words = marker.course.words
    rows = [
        header(words, "record_book", "name", "group", "status", "score", "grade", "causes", "notes", "files", "attempt")
    ]
    for record in records:
        student, score = record.student, record.score
        causes = [finding.cause for finding in record.marked.findings] if record.marked else []
        notes = [record.reason, *record.remarks] if record.status == "needs-review" else record.remarks
        values = [
            str(student.record_book or ""),
            student.name,
            student.group,
            _coded(words, "status", record.status),
            score,
            None if score is None else grade_text(score, marker.rules),
            causes if words.language == "en" else [cause_name(cause, marker) for cause in causes],
            " | ".join(map(words.say, notes)),
            " | ".join(map(words.say, record.files)),
            record.attempt,
        ]
        rows.append(_cells(words, values))
    return rows


def _detail_rows(words: Words, records: Sequence[Record]) -> Iterator[tuple[str, list[Cell]]]:
    yield (
        "",
        header(
            words, "record_book", "name", "quantity", "verdict", "submitted", "expected", "unit", "notes", "attempt"
        ),
    )
    for record in records:
        for item in record.marked.items if record.marked else ():
            person = [str(record.student.record_book), record.student.name]
            answer = [item.answer.name, _coded(words, "verdict", item.verdict), item.submitted, item.answer.value]
            yield (
                item.verdict,
                _cells(words, [*person, *answer, unit(item.answer.unit), item.note or "", record.attempt]),
            )


def with_feedback(records: Sequence[Record]) -> dict[str, Record]:
    """By file stem: everyone who handed something in and is known by number."""
    told = [
        record
        for record in records
        if record.student.record_book and (record.files or record.status not in ("missing", "excused"))
    ]
    return dict(zip(file_stems([record.student for record in told]), told, strict=True))


def feedback_file(marker: Marker, record: Record, pdf: bool) -> tuple[str, bytes]:
    """The suffix and the content. Where the PDF fails, it is HTML, and the record gets a warning."""
    html = feedback_html(marker, record)
    if pdf:
        try:
            return "pdf", to_pdf(html)
        except NoPdfEngine as error:
            warning = Message("cli.no_pdf", student=record.student, cause=error.message)
            if warning not in record.warnings:
                record.warnings.append(warning)
    # Without the fonts a page is a fifth of the size, and Times New Roman stands in well.
    return "html", self_contained(html, fonts=False).encode()


def mark_files(
    marker: Marker,
    records: Sequence[Record],
    pdf: bool = False,
    progress: Progress = silent,
    folder: Path | None = None,
) -> Iterator[tuple[str, bytes]]:
    words = marker.course.words
    rows = gradebook_rows(marker, records)
    verdicts, details = zip(*_detail_rows(words, records), strict=True)
    yield "gradebook.csv", to_csv(rows, words.language)
    status_fills = {(row, 3): _FILLS[r.status] for row, r in enumerate(records, 1) if r.status in _FILLS}
    verdict_fills = {(row, 3): _FILLS[verdict] for row, verdict in enumerate(verdicts) if verdict in _FILLS}
    sheets = [
        Worksheet(words.text("grading.sheet.gradebook"), rows, {4: "0.0"}, status_fills),
        Worksheet(words.text("grading.sheet.details"), details, fills=verdict_fills),
    ]
    yield "gradebook.xlsx", to_xlsx(sheets)
    yield "details.csv", to_csv(details, words.language)
    yield REVIEW_FILE, review_csv(records, words, marker.course.name if marker.course.assignment else "")
    told = with_feedback(records)
    yield "summary.html", self_contained(summary_html(marker, records, told, folder), fonts=False).encode()
    for stem, record in progress(told.items(), len(told), Message("grading.progress.feedback")):
        yield f"feedback/{stem}.html", feedback_file(marker, record, pdf=False)[1]
        if pdf and (printed := feedback_file(marker, record, pdf=True))[0] == "pdf":
            yield f"feedback/{stem}.pdf", printed[1]


def write_marks(
    marker: Marker, records: Sequence[Record], folder: OutputFolder, pdf: bool = False, progress: Progress = silent
) -> None:
    """Into an open folder. Its earlier marks are kept aside if they are another topic's, or have a student that these lack."""
    folder.claim(*_OUR_FILES)
    topic, earlier, stems = digest(marker.course.label.encode()), folder.earlier(), with_feedback(records)
    before = [PurePosixPath(name).stem for name in earlier if name.startswith("feedback/")]
    # A roster adds the name to a stem that was the number alone.
    gone = [old for old in before if old not in stems and not any(new.startswith(f"{old} ") for new in stems)]
    if gone or earlier.get("gradebook.csv") not in (None, "", topic):
        folder.keep_earlier()
    for name, data in mark_files(marker, records, pdf, progress, folder.path):
        folder.write(name, data, topic if name == "gradebook.csv" else "", precious=name == REVIEW_FILE)

"""Opening a course's record: making it, importing a stored course, or standing in for one that can't be written."""

from pathlib import Path

from coursework.common.times import machine_zone, now
from coursework.course.course import COURSE_FILE, Course
from coursework.record.database import Database
from coursework.record.schema import MIGRATIONS, migrate, schema_version
from coursework.term.importing import import_course, import_decisions, was_in_use


def course_folder(course: Course) -> Path:
    """With no course file it is the current folder, where `init` would put one."""
    return course.folder or Path.cwd().resolve()


def is_at_home(course: Course) -> bool:
    """A script may use the built-in course while it stands in another's folder, whose corrections are not for it."""
    return bool(course.folder) or not Path(COURSE_FILE).exists()


def record_on_disk(course: Course) -> Database:
    """Raises ReadOnly where the course may not be written to."""
    record = Database(course.record_file)
    record.create()
    record.require_writable()
    _bring_up_to_date(record, course)
    return record


def record_in_memory(course: Course) -> Database:
    """Return a copy of the course's record, or what its record would be. Nothing on disk changes."""
    record = Database()
    if course.record_file and schema_version(on_disk := Database(course.record_file)):
        on_disk.copy_to(record)
    _bring_up_to_date(record, course)
    return record


def empty_record() -> Database:
    record = Database()
    migrate(record)
    return record


def _bring_up_to_date(record: Database, course: Course) -> None:
    if schema_version(record) == len(MIGRATIONS):
        return
    # Whoever is stopped half way leaves an empty record, and the next command starts again.
    with record.transaction():
        is_new = not schema_version(record)
        migrate(record)
        if not is_new:
            return
        zone = course.settings.timezone or machine_zone()
        record.add("course", zone=zone, created=now(), imported=was_in_use(course, course_folder(course)))
        if course.folder:
            import_course(record, course)
        elif is_at_home(course):
            import_decisions(record, course, course_folder(course))

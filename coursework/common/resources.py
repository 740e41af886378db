"""Where `templates/` and `variants/` are, in a checkout, in an installed package and in a course folder."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def built_in(folder: str) -> Path:
    """The shipped `templates` or `variants` folder."""
    beside = _PACKAGE.parent
    return (beside if (beside / "pyproject.toml").is_file() and (beside / folder).is_dir() else _PACKAGE) / folder


def search_path(folder: str, course_folder: Path | None) -> list[Path]:
    """The folders to look in, the course's own first."""
    return [course_folder / folder, built_in(folder)] if course_folder else [built_in(folder)]


def find(folder: str, name: str, course_folder: Path | None) -> Path:
    """The course's copy of a file if it has one, else the shipped one."""
    paths = [root / name for root in search_path(folder, course_folder)]
    return next((path for path in paths if path.is_file()), paths[-1])


def is_built_in(path: Path) -> bool:
    """Whether this path, as `find` gives it, is of a file that ships with the program."""
    return any(path.is_relative_to(built_in(kind)) for kind in ("templates", "variants"))

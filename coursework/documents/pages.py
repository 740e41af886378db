"""Jinja templates, filled in one language. A course's own `templates/` folder comes first."""

from functools import lru_cache
from pathlib import Path

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from coursework.common.errors import InputError, Message, row_place
from coursework.common.files import read_text
from coursework.common.resources import search_path
from coursework.common.wording import Words
from coursework.documents.drawing.svg import to_svg

_MAX_TEMPLATE_BYTES = 50_000_000
"""A course's template may hold its crest or its fonts as data."""


@lru_cache(maxsize=16)
def _environment(course_folder: Path | None) -> jinja2.Environment:
    def load(name: str) -> tuple[str, str, None] | None:
        if ".." in name:
            return None
        for root in search_path("templates", course_folder):
            path = root / name
            if path.is_file():
                return read_text(path, _MAX_TEMPLATE_BYTES), str(path), None
        return None

    # A course folder is passed from hand to hand, so its templates get no access to Python.
    environment = SandboxedEnvironment(
        loader=jinja2.FunctionLoader(load),
        autoescape=jinja2.select_autoescape(disabled_extensions=["toml"], default=True),
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["svg"] = lambda drawing: Markup(to_svg(drawing))
    return environment


def _fault_place(template: str, error: jinja2.TemplateError) -> list[Message | str]:
    """Return the innermost template of the traceback and its line, or else the template alone."""
    place: list[Message | str] = [getattr(error, "filename", None) or template]
    trace = error.__traceback__
    while trace:
        file = trace.tb_frame.f_code.co_filename
        if file.endswith((".html", ".css")):
            place = [file, row_place(trace.tb_lineno)]
        trace = trace.tb_next
    return place


def render(template: str, words: Words, /, **context: object) -> str:
    """Fill a template. It sees `t(key, …)` for wording, `show(value)` for any value, and `language`."""
    try:
        page = _environment(words.course_folder).get_template(template)
        return page.render(t=words.html, show=words.show, words=words, language=words.language, **context)
    except jinja2.TemplateError as error:
        place = _fault_place(template, error)
        raise InputError("errors.template", detail=error.message or "").at(*place) from None

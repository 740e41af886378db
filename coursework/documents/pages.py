"""Jinja templates, filled in one language. A course's own `templates/` folder comes first."""

from functools import lru_cache
from pathlib import Path

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from coursework.common.errors import InputError, row_place
from coursework.common.files import decode
from coursework.common.resources import search_path
from coursework.common.wording import Words
from coursework.documents.drawing.svg import to_svg


@lru_cache(maxsize=16)
def _environment(course_folder: Path | None) -> jinja2.Environment:
    def load(name: str) -> tuple[str, str, None] | None:
        found = (root / name for root in search_path("templates", course_folder) if ".." not in name)
        return next(((decode(path.read_bytes()), str(path), None) for path in found if path.is_file()), None)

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


def render(template: str, words: Words, /, **context: object) -> str:
    """Templates see `t(key, …)` for wording, `show(value)` for any value, and `language`."""
    try:
        page = _environment(words.course_folder).get_template(template)
        return page.render(t=words.html, show=words.show, words=words, language=words.language, **context)
    except jinja2.TemplateError as error:
        place, trace = [getattr(error, "filename", None) or template], error.__traceback__
        while trace:
            if (name := trace.tb_frame.f_code.co_filename).endswith((".html", ".css")):
                place = [name, row_place(trace.tb_lineno)]
            trace = trace.tb_next
        raise InputError("errors.template", detail=error.message or "").at(*place) from None

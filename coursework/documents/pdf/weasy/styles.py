"""Cheaper reading of a page and of its styles."""

import re
from functools import cache
from typing import Any

from weasyprint import CSS, HTML
from weasyprint.css import ComputedStyle
from weasyprint.css.properties import INHERITED, INITIAL_NOT_COMPUTED, INITIAL_VALUES
from weasyprint.html import UA

_RARE_RULE = re.compile(r"\[dir|note-(call|marker)|^@counter-style")
_NEEDS_RARE_RULES = re.compile(r"\sdir\s*=|:\s*(footnote|note\(|[\w ]*list-item)|<link|@import", re.IGNORECASE)
_FIXED = {
    name: value
    for name, value in INITIAL_VALUES.items()
    if name not in INHERITED | INITIAL_NOT_COMPUTED | {"float", "page", "position"} and "text_decoration" not in name
}
"""What an element has unless a rule says otherwise."""
_LOGICAL = re.compile("inline|block|start|end")
_start_style, _find_value = ComputedStyle.__init__, ComputedStyle.__missing__


@cache
def _common_rules() -> Any:
    rules = "\n".join(rule for rule in UA.splitlines() if not _RARE_RULE.search(rule))
    return CSS(string=rules.replace("\n::marker", "\nli::marker"))


class _CommonPage(HTML):  # type: ignore[misc]
    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        return [_common_rules()]


def reader_of(html: str) -> Any:
    """WeasyPrint's default sheet styles six markers of notes and lists for every element, used or not."""
    return HTML if _NEEDS_RARE_RULES.search(html) else _CommonPage


def start_style(style: Any, parent: Any, cascaded: dict[str, Any], *rest: Any) -> None:
    """The initial values all at once. A logical property, such as `margin-inline`, stands for others."""
    _start_style(style, parent, cascaded, *rest)
    if not _LOGICAL.search(" ".join(cascaded)):
        style.update(_FIXED)
        for name in cascaded:
            style.pop(name, None)


def find_value(style: Any, name: str) -> Any:
    if name in INHERITED and name not in style.cascaded and not style.is_root_element:
        style[name] = value = style.parent_style[name]
        return value
    return _find_value(style, name)


class Patterns(dict[tuple[frozenset[str], bool], re.Pattern[str]]):
    """The HTML parser files its patterns under the wrong key, and so builds one anew for each attribute."""

    def __missing__(self, key: tuple[frozenset[str], bool]) -> re.Pattern[str]:
        characters, among = key
        self[key] = pattern = re.compile(f"[{'' if among else '^'}{re.escape(''.join(characters))}]+")
        return pattern

"""Set, solve and mark structural-mechanics coursework.

The names below are the public API; every submodule is internal.
"""

from typing import TYPE_CHECKING, Any

from coursework.common.errors import InputError

if TYPE_CHECKING:
    from coursework.api import grade, report, solve

__all__ = ["InputError", "grade", "report", "solve"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'coursework' has no attribute {name!r}")
    from coursework import api

    return getattr(api, name)

"""The version of the files that users keep, and reading those that the program keeps for them."""

import json
from pathlib import Path

from pydantic import model_validator

from coursework.common.errors import InputError, located
from coursework.common.files import read_bytes
from coursework.tables.schema import Model, Schema, validate

FORMAT = 1


def check_format(data: object) -> None:
    """Refuse a file of a later format than this program knows. One that names none is of the first."""
    version = data.get("format", 1) if isinstance(data, dict) else 1
    if type(version) is not int:
        raise InputError("errors.key.type.integer").at("format")
    if not 1 <= version <= FORMAT:
        raise InputError("errors.format", version=str(version)[:20], known=FORMAT).at("format")


class Versioned(Schema):
    format: int = 1

    @model_validator(mode="before")
    @classmethod
    def _not_newer(cls, data: object) -> object:
        check_format(data)
        return data


def read_kept(path: Path, model: type[Model], limit: int) -> Model:
    """Read one of the JSON files in a course's `issued/`."""
    with located(str(path)):
        try:
            return validate(model, json.loads(read_bytes(path, limit)))
        except (json.JSONDecodeError, UnicodeDecodeError, RecursionError):
            raise InputError("errors.issued.damaged") from None

"""The keys of users' TOML files: pydantic checks them, and its faults become plain messages."""

import math
from collections.abc import Collection, Mapping
from functools import cache
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from coursework.common.errors import InputError, Message
from coursework.common.suggest import LATIN, unknown_name
from coursework.common.wording import unit as unit_message
from coursework.tables.faults import UnworkedFormula
from coursework.tables.measure import PLAIN, Measure
from coursework.tables.numbers import tidy
from coursework.tables.units import dimension_of, parse_quantity

SIZES = (1e-30, 1e30)
"""Any number but zero lies between these, so that no power of it overflows."""
Model = TypeVar("Model", bound=BaseModel)
_WANTED = {
    "int": "integer",
    "float": "number",
    "finite": "number",
    "string": "text",
    "bool": "boolean",
    "list": "list",
    "tuple": "list",
    "dict": "table",
    "model": "table",
    "date": "date",
    "datetime": "date",
}
"""Our word for a type, by the first word of pydantic's name for the fault."""


def chosen(value: Any, choices: Collection[str]) -> Any:
    """Return the choice that the text is, whatever its case, its spaces and its look-alike letters.

    Anything else is returned as it is, for its own check to refuse.
    """
    if isinstance(value, list):
        return [chosen(item, choices) for item in value]
    if not isinstance(value, str) or value in choices:
        return value
    folded = tidy(value).translate(LATIN).lower()
    return next((choice for choice in choices if choice.lower() == folded), value)


def _literals(annotation: object) -> tuple[str, ...]:
    """Return the words that a field of this type may be. A table's own keys are no values."""
    if get_origin(annotation) is Literal:
        return tuple(choice for choice in get_args(annotation) if isinstance(choice, str))
    if get_origin(annotation) is dict:
        return ()
    return tuple(choice for part in get_args(annotation) for choice in _literals(part))


@cache
def _choices_by_key(model: type[BaseModel]) -> dict[str, tuple[str, ...]]:
    return {field.alias or name: _literals(field.annotation) for name, field in model.model_fields.items()}


class Schema(BaseModel):
    """A table of a TOML file. An unknown key is an error that suggests the near one. A `Literal` may be in any case."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: object) -> object:
        if not isinstance(data, Mapping):
            return data
        known = _choices_by_key(cls)
        for key in data:
            if key not in known:
                raise unknown_name("errors.key.unknown", str(key), known)
        return {key: chosen(value, known[key]) if known[key] else value for key, value in data.items()}


def _quantity(text: str, unit: str) -> float:
    try:
        return parse_quantity(text, unit)
    except UnworkedFormula as error:
        # That message advises opening the file in Excel, which can't help with TOML.
        raise InputError("errors.number.unreadable", **error.cause.values) from None


def to_number(value: object, unit: str, sign: str = "", infinite: bool = False) -> float:
    """Return a bare number, a text with its unit, or a Measure, in kN and m.

    `sign` is "", "positive" or "not_negative". If `infinite`, it may be `inf`, as a rigid spring is.
    """
    number = _as_number(value, unit, infinite)
    if infinite and number == math.inf:
        return math.inf
    # A whole number is finite, and may be too long for a float.
    if isinstance(number, float) and not math.isfinite(number):
        raise InputError("errors.not_finite")
    if number != 0 and not SIZES[0] <= abs(number) <= SIZES[1]:
        raise InputError("errors.number.range", text=str(number)[:40])
    if sign and (number < 0 or (number == 0 and sign == "positive")):
        raise InputError(f"errors.{sign}", value=float(number))
    return float(number)


def _as_number(value: object, unit: str, infinite: bool) -> float:
    if isinstance(value, Measure):
        if value.dimension not in (PLAIN, dimension_of(unit)):
            raise InputError("errors.unit.formula", unit=unit_message(unit))
        return value.value
    if isinstance(value, str):
        if infinite and chosen(value, ["inf"]) == "inf":
            return math.inf
        return _quantity(value, unit)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise InputError("errors.key.type.number")
    return value


def measured(unit: str, sign: str = "", infinite: bool = False) -> BeforeValidator:
    """Return a validator, as in `Annotated[float, measured("kN/m")]`. The unit is one of kN and m alone."""
    return BeforeValidator(lambda value: to_number(value, unit, sign, infinite))


def validate(model: type[Model], data: object) -> Model:
    """Return the checked model. Its first fault is raised as an InputError that names the key."""
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        fault = failure.errors()[0]
        raise _cause(fault).at(*_places(fault["loc"])) from None


def _places(location: tuple[int | str, ...]) -> list[Message | str]:
    places: list[Message | str] = []
    for step in location:
        if isinstance(step, int) and places:
            places.append(Message("errors.item", key=places.pop(), number=step + 1))
        else:
            places.append(str(step))
    return places


def _cause(fault: ErrorDetails) -> InputError:
    kind = fault["type"]
    context = fault.get("ctx", {})
    if isinstance(context.get("error"), InputError):
        error: InputError = context["error"]
        return error
    if kind == "missing":
        return InputError("errors.key.missing")
    if kind == "literal_error":
        choices = context["expected"].replace("'", "").replace(" or ", ", ")
        return InputError("errors.choice", value=str(fault["input"])[:40], choices=choices)
    for bound in ("max_length", "min_length", "ge", "gt", "le", "lt"):
        if bound in context:
            return InputError(f"errors.key.bound.{bound}", limit=context[bound])
    wanted = _WANTED.get(kind.split("_")[0], "other")
    return InputError(f"errors.key.type.{wanted}")

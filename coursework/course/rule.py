"""A variant rule, `rule.toml`: how digits pick rows, and how a row's cells make a problem."""

import math
import re
from collections.abc import Collection
from decimal import Decimal
from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from coursework.common.errors import InputError, Message
from coursework.common.suggest import unknown_name
from coursework.course.formats import Versioned
from coursework.course.surnames import row_of
from coursework.tables.schema import Schema, chosen
from coursework.tables.units import readings

TEXT = "text"
MAX_RANGE = 100_000


class Column(Schema):
    unit: str = ""
    """Empty for a plain number, and `text` for a word."""
    label: str | dict[Literal["ru", "en"], str] = ""

    @field_validator("unit")
    @classmethod
    def _known(cls, unit: str) -> str:
        unit = str(chosen(unit, [TEXT]))
        if unit != TEXT and not readings(unit):
            raise InputError("errors.unit.unknown", text=unit)
        return unit


class Pick(Schema):
    """One group of columns, and the rule that picks its row."""

    rule: Literal["last-digit", "digit", "sum", "modulo", "letter", "roster"]
    columns: list[str] = Field(min_length=1)
    position: int = Field(1, ge=1, le=20)
    """For `digit`, counted from the end; for `letter`, from the start of the surname."""
    digits: int | None = Field(None, ge=1, le=20)
    """For `sum` and `modulo`: how many of the last digits, if not the rule's own count."""
    above_nine: Literal["add-digits", "last-digit", "keep"] = "add-digits"
    modulus: int = Field(10, ge=1)
    rows: dict[str, int | str] = {}
    """Exceptions: `{ 10 = 0 }` sends a sum of 10 to row 0."""

    @property
    def by_number(self) -> bool:
        return self.rule not in ("letter", "roster")

    def reach(self, default: int) -> int:
        """How many of the last digits matter."""
        if not self.by_number:
            return 0
        return {"last-digit": 1, "digit": self.position}.get(self.rule) or self.digits or default

    def row(self, digits: str) -> tuple[str, Message]:
        """The row that these last digits pick, and how."""
        if self.rule in ("last-digit", "digit"):
            steps = [int(digits[0])]
            kind = "last" if len(digits) == 1 else "digit"
        elif self.rule == "modulo":
            steps = [int(digits) % self.modulus]
            kind = "modulo"
        else:
            steps = [sum(map(int, digits))]
            kind = {2: "sum2", 3: "sum3"}.get(len(digits), "sum")
        while (
            kind.startswith("sum") and steps[-1] > 9 and self.above_nine != "keep" and str(steps[-1]) not in self.rows
        ):
            steps.append(steps[-1] % 10 if self.above_nine == "last-digit" else sum(map(int, str(steps[-1]))))
        row = str(self.rows.get(str(steps[-1]), steps[-1]))
        chain = " → ".join(dict.fromkeys([*map(str, steps), row]))
        values = {"count": len(digits), "digits": digits, "terms": " + ".join(digits), "modulus": self.modulus}
        return row, Message(f"report.pick.{kind}", chain=chain, **values)

    def row_by_letter(self, letter: str, rows: Collection[str]) -> tuple[str, Message]:
        exceptions = {key.upper(): str(row) for key, row in self.rows.items()}
        how = Message("report.pick.letter", count=self.position, letter=letter)
        return exceptions.get(letter) or row_of(letter, rows), how

    def row_by_place(self, place: int, rows: Collection[str]) -> tuple[str, Message]:
        """After the last row the count starts again. Of rows 1, …, 9, 0, the last is the tenth."""
        numbered = sorted((row for row in rows if row.isdecimal()), key=lambda row: int(row) or math.inf)
        row = str(place) if str(place) in rows or not numbered else numbered[(place - 1) % len(numbered)]
        row = str(self.rows.get(str(place), row))
        return row, Message("report.pick.roster", chain=" → ".join(dict.fromkeys([str(place), row])))


class Range(Schema):
    """The values that a personal variant may take in one column, in its unit."""

    start: float = Field(0, alias="from", allow_inf_nan=False)
    to: float = Field(0, allow_inf_nan=False)
    step: float = Field(1, gt=0, allow_inf_nan=False)
    values: list[float | str] = []

    @model_validator(mode="before")
    @classmethod
    def _list_alone(cls, data: Any) -> Any:
        return {"values": data} if isinstance(data, list) else data

    @model_validator(mode="after")
    def _has_values(self) -> Self:
        if not self.values and not 0 < (self.to - self.start) / self.step <= MAX_RANGE:
            raise InputError("errors.variants.range", limit=float(MAX_RANGE))
        return self

    def listed(self) -> list[float | str]:
        start, to, step = (Decimal(repr(float(number))) for number in (self.start, self.to, self.step))
        return self.values or [float(start + step * index) for index in range(int((to - start) / step) + 1)]


class Rule(Versioned):
    table: str = "table.csv"
    digits: int = Field(3, ge=1, le=20)
    columns: dict[str, Column]
    pick: list[Pick] = []
    """With none, the letters under the table say."""
    problem: dict[str, Any]
    schemes: dict[str, dict[str, Any]] = {}
    adjust: dict[str, Any] = {}
    personal: dict[str, Range] = {}

    @field_validator("columns", mode="before")
    @classmethod
    def _unit_alone(cls, columns: Any) -> Any:
        if not isinstance(columns, dict):
            return columns
        return {name: {"unit": column} if isinstance(column, str) else column for name, column in columns.items()}

    @model_validator(mode="after")
    def _each_column_is_picked_once(self) -> Self:
        picked = [name for pick in self.pick for name in pick.columns]
        for key, names in (("pick", picked), ("personal", list(self.personal))):
            for name in names:
                if name not in self.columns:
                    raise unknown_name("errors.variants.column", name, self.columns).at(key)
        for name in self.columns:
            if self.pick and picked.count(name) != 1:
                raise InputError("errors.variants.picked", name=name).at("pick")
        if self.schemes and "scheme" not in self.columns:
            raise InputError("errors.variants.no_column", name="scheme").at("columns")
        return self

    def unused(self, scheme: str) -> set[str]:
        """The columns that only other schemes' formulas name."""

        def named(keys: Any) -> set[str]:
            if isinstance(keys, dict | list):
                return set().union(*map(named, keys.values() if isinstance(keys, dict) else keys))
            return set(re.findall(r"\w+", keys)) if isinstance(keys, str) and keys.startswith("=") else set()

        return named([self.problem, self.schemes]) - named(self.problem | self.schemes.get(scheme, {})) - {"scheme"}

    @property
    def reach(self) -> int:
        return max(pick.reach(self.digits) for pick in self.pick)

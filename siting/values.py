"""What a Study is made of: frozen settings and frozen tables, both plain JSON when stored."""

from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import core_schema

from siting.errors import InputError

Array = NDArray[Any]


class Settings(BaseModel):
    """A frozen group of choices. Each field has a `title` (with its unit) and its allowed range.

    Pages take labels, help (`description`) and limits from the fields, and so do error messages.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def checked(cls, **values: Any) -> Self:
        """Build the settings, or raise an `InputError` that gives the allowed range."""
        return cls.from_values(values)

    @classmethod
    def from_values(cls, values: dict[str, Any]) -> Self:
        """As `checked`, for values whose names nobody has vouched for."""
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            raise InputError(cls._explain(error)) from None

    def changed(self, **changes: Any) -> Self:
        """A checked copy with other values for some fields."""
        return self.checked(**{**dict(self), **changes})

    @classmethod
    def limits(cls, field: str) -> tuple[float | None, float | None]:
        """The least and the greatest value that a field allows."""
        rules = cls.model_fields[field].metadata
        low = next((rule.ge for rule in rules if hasattr(rule, "ge")), None)
        high = next((rule.le for rule in rules if hasattr(rule, "le")), None)
        return low, high

    @classmethod
    def _explain(cls, error: ValidationError) -> str:
        problem = error.errors()[0]
        cause = problem["msg"].removeprefix("Value error, ")
        if not problem["loc"]:
            return cause
        path = ".".join(map(str, problem["loc"]))
        if path not in cls.model_fields:
            return f"{path}: {cause}"
        title = cls.model_fields[path].title or path
        low, high = cls.limits(path)
        if low is None or high is None:
            return f"{title}: {cause}"
        return f"{title} must be from {low:,.15g} to {high:,.15g}, not {problem['input']}."


class Table:
    """A DataFrame of numbers and text that nobody changes. Stored as {column: [values]}."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self._frame = frame.reset_index(drop=True)

    @property
    def frame(self) -> pd.DataFrame:
        """The rows. Copy-on-write makes this cheap, and keeps edits away from the table."""
        return self._frame.copy(deep=False)

    def __len__(self) -> int:
        return len(self._frame)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Table) and self._frame.equals(other._frame))

    def __hash__(self) -> int:
        return hash((self._frame.shape, tuple(self._frame.columns)))

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def to_columns(self) -> dict[str, list[Any]]:
        """Plain lists, with None where a value is missing."""
        return {
            name: column.astype(object).where(column.notna(), None).tolist()
            for name, column in self._frame.items()
        }

    @classmethod
    def _validate(cls, value: object) -> "Table":
        if isinstance(value, Table):
            return value
        if isinstance(value, pd.DataFrame):
            return cls(value)
        if not isinstance(value, dict) or not all(isinstance(v, list) for v in value.values()):
            raise ValueError("a table must map each column's name to a list")
        if len({len(cells) for cells in value.values()}) > 1:
            raise ValueError("the columns of a table must be equally long")
        return cls(pd.DataFrame({name: _column(name, cells) for name, cells in value.items()}))

    @classmethod
    def __get_pydantic_core_schema__(cls, source: object, handler: object) -> Any:
        return core_schema.no_info_plain_validator_function(
            cls._validate,
            serialization=core_schema.plain_serializer_function_ser_schema(cls.to_columns),
        )


def _column(name: str, cells: list[Any]) -> pd.Series:
    kinds = set(map(type, cells))
    if kinds == {int} and max(map(abs, cells)) < 2**63:
        return pd.Series(cells, dtype="int64")
    if kinds <= {int, float, type(None)}:
        try:
            numbers = pd.Series(cells, dtype="float64")
        except OverflowError:
            numbers = pd.Series([np.inf])
        if not np.isinf(numbers).any():
            return numbers
    elif kinds <= {str, type(None)}:
        return pd.Series(cells, dtype="str")
    raise ValueError(f"the column {name} must hold only finite numbers or only text")

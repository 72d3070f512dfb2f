"""The cells of a sheet as its file stores them, before anything is made of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from holgura.base.messages import Message
from holgura.importing.sheets import tidied
from holgura.model.dates import is_tidy
from holgura.model.decimals import decimal_text


@dataclass(frozen=True, slots=True)
class Unreadable:
    """A cell that shows an error, or a formula whose result was never worked out."""

    text: str
    cause: Message


# "" is an empty cell.
Raw = str | int | float | bool | date | time | timedelta | Unreadable


@dataclass(frozen=True, slots=True)
class Grid:
    """`rows` start at cell A1 and may differ in length. A text file's grid has no `name`."""

    path: str
    rows: list[list[Raw]]
    name: str = ""
    decimal_mark: str | None = None
    is_hidden: bool = False
    has_hidden_rows: bool = False

    @property
    def source(self) -> str:
        if not self.name:
            return self.path
        return Message('{path}, sheet "{name}"', path=self.path, name=self.name)


def left_error(text: str) -> Unreadable:
    return Unreadable(text, Message("the spreadsheet left the error {text} here", text=text))


def stored_number(value: float) -> Decimal:
    """A spreadsheet shows 15 digits, which hides the noise in 0.1 + 0.2."""
    return Decimal(value if isinstance(value, int) else f"{value:.15g}")


def raw_texts(values: Sequence[Raw]) -> list[str]:
    """As `raw_text` of each, but in one pass over a long column of plain names or whole numbers."""
    cells: list[Any] = list(values)
    kinds = set(map(type, cells))
    if kinds == {str} and is_tidy("\0".join(cells)):
        return cells
    if kinds == {float} and all(map(float.is_integer, cells)) and max(map(abs, cells)) < 1e15:
        return list(map(str, map(int, cells)))
    return list(map(raw_text, cells))


def raw_text(value: Raw) -> str:
    """What a person sees in the cell."""
    if isinstance(value, str):
        return tidied(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return decimal_text(stored_number(value))
    if isinstance(value, Unreadable):
        return value.text
    if isinstance(value, datetime):
        return value.isoformat(" ", "minutes").removesuffix(" 00:00")
    if isinstance(value, time):
        return value.isoformat("seconds" if value.second else "minutes")
    if isinstance(value, timedelta):
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    return str(value)

"""Errors in what a user gave us. Each carries a place and a cause, in the user's words."""

from dataclasses import dataclass
from typing import Literal

Section = Literal[
    "model",
    "settings",
    "data",
    "domains",
    "definitions",
    "variables",
    "constraints",
    "objectives",
    "records",
    "calendars",
    "decisions",
    "rules",
]

_KEPT_AT_EACH_END = 400
_ITEM_WORDS = {
    "data": "data item",
    "domains": "domain",
    "definitions": "definition",
    "variables": "variable",
    "constraints": "constraint",
    "objectives": "objective",
    "records": "table",
    "calendars": "calendar",
    "decisions": "decision",
    "rules": "rule",
}


@dataclass(frozen=True, slots=True)
class Place:
    """A field of a model, precise enough for a form to underline the fault."""

    section: Section = "model"
    index: int | None = None
    name: str = ""
    field: str = ""
    span: tuple[int, int] | None = None
    member: str = ""

    def __str__(self) -> str:
        parts = []
        if self.index is not None:
            name = f' "{self.name}"' if self.name else ""
            parts.append(f"{_ITEM_WORDS[self.section]} {self.index + 1}{name}")
        elif self.section != "model":
            parts.append(self.section)
        if self.member:
            parts.append(f"for {self.member}")
        if self.field:
            parts.append(self.field)
        if self.span:
            parts.append(f"column {self.span[0] + 1}")
        return ", ".join(parts)


def _abridged(text: str) -> str:
    """Messages quote the input, which may be megabytes long and hold line ends."""
    if len(text) > 2 * _KEPT_AT_EACH_END:
        text = f"{text[:_KEPT_AT_EACH_END]} ... {text[-_KEPT_AT_EACH_END:]}"
    return " ".join(text.splitlines())


class HolguraError(Exception):
    """Bad input. `str(error)` is one line that names the place and the cause."""

    def __init__(self, cause: str, where: str = "") -> None:
        cause, where = _abridged(cause), _abridged(where)
        super().__init__(f"{where}: {cause}" if where else cause)
        self.cause = cause

    def __reduce__(self) -> tuple[object, ...]:
        # Subclasses take other arguments than the message that `args` holds.
        return Exception.__new__, (type(self), *self.args), self.__dict__


class ModelError(HolguraError):
    """A model that cannot be solved as it stands."""

    def __init__(self, cause: str, place: Place | None = None) -> None:
        self.place = place or Place()
        super().__init__(cause, str(self.place))


class FileError(HolguraError):
    """A file that cannot be read or written."""

    def __init__(self, path: object, cause: str, where: str = "") -> None:
        super().__init__(cause, f"{path}: {where}" if where else str(path))


class MissingDataError(FileError):
    """A MiniZinc model with parameters that have no value."""


class FormulaError(HolguraError):
    """A fault in one piece of text. Whoever knows the field turns it into a `ModelError`."""

    def __init__(self, cause: str, span: tuple[int, int] | None = None) -> None:
        super().__init__(cause)
        self.span = span


class LimitError(FormulaError):
    """Too large, not wrong: code that tries another reading after a fault must let it pass."""

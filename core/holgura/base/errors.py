"""Errors in what a user gave us. Each carries a place and a cause, in the user's words."""

from dataclasses import dataclass
from typing import Literal

from holgura.base.messages import Message, joined, one_line
from holgura.base.vocabulary import known_word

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
    "plan",
]

_ITEM_WORDS = {
    "data": Message("data item"),
    "domains": Message("domain"),
    "definitions": Message("definition"),
    "variables": Message("variable"),
    "constraints": Message("constraint"),
    "objectives": Message("objective"),
    "records": Message("table"),
    "calendars": Message("calendar"),
    "decisions": Message("decision"),
    "rules": Message("rule"),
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

    @property
    def message(self) -> Message:
        parts = []
        if self.index is not None:
            name = [f'"{self.name}"'] if self.name else []
            parts.append(joined(" ", [_ITEM_WORDS[self.section], self.index + 1, *name]))
        elif self.section != "model":
            parts.append(known_word(self.section))
        if self.member:
            parts.append(Message("for {member}", member=self.member))
        if self.field:
            parts.append(known_word(self.field))
        if self.span:
            parts.append(Message("column {column}", column=self.span[0] + 1))
        return joined(", ", parts)

    def __str__(self) -> str:
        return str(self.message)


def at_line(line: int) -> Message:
    """The place of a fault in a text file."""
    return Message("line {line}", line=line)


class HolguraError(Exception):
    """Bad input. `str(error)` is one line that names the place and the cause.

    `message` is the same line as a `Message`, made of the messages `where` and `cause`.
    """

    def __init__(self, cause: str, where: str = "") -> None:
        self.cause, self.where = one_line(cause), one_line(where)
        self.message = joined(": ", [self.where, self.cause] if where else [self.cause])
        super().__init__(str(self.message))

    def __reduce__(self) -> tuple[object, ...]:
        # Subclasses take other arguments than the message that `args` holds.
        return Exception.__new__, (type(self), *self.args), self.__dict__


class ModelError(HolguraError):
    """A model that cannot be solved as it stands."""

    def __init__(self, cause: str, place: Place | None = None) -> None:
        self.place = place or Place()
        super().__init__(cause, self.place.message)


class FileError(HolguraError):
    """A file that cannot be read or written."""

    def __init__(self, path: object, cause: str, where: str = "") -> None:
        super().__init__(cause, joined(": ", [path, where] if where else [path]))


class MissingDataError(FileError):
    """A MiniZinc model with parameters that have no value."""


class FormulaError(HolguraError):
    """A fault in one piece of text. Whoever knows the field turns it into a `ModelError`."""

    def __init__(self, cause: str, span: tuple[int, int] | None = None) -> None:
        super().__init__(cause)
        self.span = span


class LimitError(FormulaError):
    """Too large, not wrong: code that tries another reading after a fault must let it pass."""


class TooWideError(FormulaError):
    """A term whose values pass 64 bits. Its field quotes the piece of text at fault."""

    def __init__(self) -> None:
        super().__init__(Message("its values do not fit in 64-bit integers"))

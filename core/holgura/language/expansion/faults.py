"""Gives a fault in one piece of text its place in the model."""

from dataclasses import replace
from types import TracebackType

from holgura.base.errors import FormulaError, ModelError, Place, Section
from holgura.base.limits import too_deep
from holgura.base.messages import joined


class Field:
    """A context in which a `FormulaError` becomes a `ModelError` at the current field."""

    def __init__(self, section: Section, index: int | None = None, name: str = "") -> None:
        self._section = section
        self._index = index
        self._name = name
        self._field = self._text = self.member = ""

    def at(self, field: str, text: str = "") -> "Field":
        self._field, self._text = field, text
        return self

    @property
    def place(self) -> Place:
        return Place(self._section, self._index, self._name, self._field, member=self.member)

    def __enter__(self) -> None:
        return None

    def __exit__(
        self, kind: type | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        if isinstance(error, RecursionError):
            raise ModelError(too_deep(), self.place) from None
        if isinstance(error, FormulaError):
            cause = error.cause
            if error.span and cause.startswith("its values"):
                cause = joined(": ", [f'"{self._text[slice(*error.span)][:80]}"', cause])
            raise ModelError(cause, replace(self.place, span=error.span)) from None

"""Gives a fault in one piece of text its place in the model."""

from dataclasses import replace
from types import TracebackType

from holgura.base.errors import FormulaError, ModelError, Place, Section, TooWideError
from holgura.base.limits import too_deep
from holgura.base.messages import Message, joined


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
        if isinstance(error, FormulaError | RecursionError):
            raise self.error_for(error) from None

    def error_for(self, error: FormulaError | RecursionError) -> ModelError:
        if isinstance(error, RecursionError):
            return ModelError(too_deep(), self.place)
        cause = error.cause
        if error.span and isinstance(error, TooWideError):
            cause = joined(": ", [f'"{self._text[slice(*error.span)][:80]}"', cause])
        return ModelError(cause, replace(self.place, span=error.span))


def check_choice(given: str, choices: tuple[str, ...]) -> None:
    if given not in choices:
        raise FormulaError(
            Message('"{given}" is not one of {listed}', given=given, listed=", ".join(choices))
        )

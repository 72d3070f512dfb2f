"""Counts the work of spelling a model out, so that a short text cannot ask for endless work."""

import math

from holgura.base.errors import LimitError
from holgura.base.limits import MAX_STEPS
from holgura.base.messages import Message

CHARACTERS_PER_STEP = 20


class Budget:
    """A step is about one name, operator or list item.

    Work is paid for before it is done, so what is refused has cost neither time nor steps.
    """

    __slots__ = ("_limit", "left")

    def __init__(self, limit: int = MAX_STEPS) -> None:
        self._limit = limit
        self.left: float = limit

    def spend(self, steps: int) -> None:
        if steps > self.left:
            raise self.refusal()
        self.left -= steps

    def check(self, steps: int) -> None:
        """Refuses now what would be refused on the way."""
        if steps > self.left:
            raise self.refusal()

    def spend_on_text(self, characters: int) -> None:
        self.spend(characters // CHARACTERS_PER_STEP)

    def refusal(self) -> LimitError:
        return LimitError(
            Message(
                "spelling the model out up to here takes more than the limit of {limit:,} steps",
                limit=self._limit,
            )
        )

    def lift(self) -> None:
        """For a model that has been accepted: engines and explanations go on making terms."""
        self.left = math.inf

"""Counts the work of spelling a model out, so that a short text cannot ask for endless work."""

cimport cython

import math

from holgura.base.errors import LimitError
from holgura.base.limits import MAX_STEPS
from holgura.base.messages import Message

CHARACTERS_PER_STEP = 20


@cython.final
cdef class StepBudget:
    """A step is about one name, operator or list item.

    Work is paid for before it is done, so what is refused has cost neither time nor steps.
    """

    def __init__(self, limit=MAX_STEPS):
        self.limit = self.left = limit

    def __reduce__(self):
        return StepBudget, (self.limit,), self.left

    def __setstate__(self, left):
        self.left = left

    def spend(self, steps):
        self.check(steps)
        self.left -= steps

    def check(self, steps):
        """Refuses now what would be refused on the way."""
        # Compared as Python numbers, since a count may be too large for a double.
        if steps > <object>self.left:
            raise self.refusal()

    def spend_on_text(self, characters):
        self.spend(characters // CHARACTERS_PER_STEP)

    def refusal(self):
        return LimitError(
            Message(
                "spelling the model out up to here takes more than the limit of {limit:,} steps",
                limit=self.limit,
            )
        )

    def lift(self):
        """For a model that has been accepted: engines and explanations go on making terms."""
        self.left = math.inf

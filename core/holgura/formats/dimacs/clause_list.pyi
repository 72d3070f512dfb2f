from collections.abc import Sequence
from decimal import Decimal

from holgura.base.checkpoint import Checkpoint
from holgura.formats.words import Words
from holgura.language.problem import Problem

class Clauses:
    """A literal is a variable's number from 1, negative if it is negated."""

    @property
    def largest(self) -> int:
        """The last variable that is mentioned."""
    def __len__(self) -> int: ...
    def add(self, literals: Sequence[int]) -> None: ...
    def literals(self, at: int) -> list[int]: ...
    def penalty(self, at: int) -> Decimal | None: ...
    def read(
        self, words: Words, size: int | None, weighted: bool, weight: int | None, top: int | None
    ) -> bool:
        """Reads to the end, and says whether the last clause had its 0.

        Unless they are `weighted`, all clauses have this `weight`. None is hard, and so is a
        weight of `top` or more.
        """
    def constrain(self, problem: Problem, first: int, checkpoint: Checkpoint) -> int:
        """Adds the clauses from `first` on, and returns the first that it could not."""

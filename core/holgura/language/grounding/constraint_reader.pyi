from collections.abc import Container, Sequence

from holgura.language.constraints import ProblemConstraint
from holgura.language.expansion.expander import Expander
from holgura.language.grounding.table_reader import TableReader
from holgura.language.problem import Problem
from holgura.model import Constraint

class ConstraintReader:
    """Raises `ModelError`, and `at` is then the index of the constraint at fault."""

    def __init__(self, problem: Problem, walker: Expander, tables: TableReader) -> None: ...
    @property
    def at(self) -> int: ...
    def read(self, item: Constraint, at: int) -> list[ProblemConstraint]: ...
    def read_from(self, items: Sequence[Constraint], first: int, skipped: Container[int]) -> None:
        """Adds the members of those that are enabled to the problem."""

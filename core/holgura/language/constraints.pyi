from collections.abc import Iterable
from fractions import Fraction

from holgura.language.terms import Term
from holgura.model.items import Propagation

class ProblemConstraint:
    """A constraint, or one member of a family. It never changes."""

    def __init__(
        self,
        term: Term,
        source: int,
        member: str = "",
        penalty: Fraction | None = None,
        flat: bool = False,
        propagation: Propagation = "auto",
    ) -> None: ...
    @property
    def term(self) -> Term: ...
    @property
    def scope(self) -> tuple[int, ...]:
        """The variables of the term, each once, in order of appearance."""
    @property
    def source(self) -> int:
        """The index in `Model.constraints`."""
    @property
    def member(self) -> str:
        """For a member of a family, a text such as `i = 2, j = 3`."""
    @property
    def bindings(self) -> dict[str, Term]:
        """For a member of a family, the indices whose values are single terms."""
    @property
    def penalty(self) -> Fraction | None:
        """None if the constraint is hard, is a table, or the semiring ignores penalties."""
    @property
    def flat(self) -> bool: ...
    @property
    def propagation(self) -> Propagation: ...
    def replaced(
        self,
        *,
        term: Term = ...,
        penalty: Fraction | None = ...,
        flat: bool = ...,
        source: int = ...,
    ) -> ProblemConstraint: ...

def any_has_reals(constraints: Iterable[ProblemConstraint]) -> bool: ...

from collections.abc import Iterable, Sequence
from fractions import Fraction

from holgura.language.builder import Builder
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Op, Term
from holgura.model.semirings import Violation

class Factory(Builder):
    """Checks kinds, folds constants, works out ranges and shares equal terms."""

    @property
    def true(self) -> Term: ...
    @property
    def false(self) -> Term: ...
    @property
    def spans(self) -> dict[tuple[Term, Term], None]:
        """The start and end of all that a relation of time was applied to."""
    def make(
        self,
        op: Op,
        args: Iterable[Term],
        payload: object,
        kind: Kind,
        bounds: tuple[int, int] = (0, 1),
        partial: bool = False,
    ) -> Term:
        """The term exactly as it is described, with nothing folded."""
    def draft(self, op: Op, args: Iterable[Term], payload: object, partial: bool) -> Term:
        """A real term that is not shared, to evaluate before it is known if it is partial."""
    def number(self, value: int | Fraction) -> Term: ...
    def counting(self, count: int) -> tuple[Term, ...]:
        """The numbers from 0, kept because every subscript of an array of sets asks for them."""
    def constant(self, code: int, kind: Kind) -> Term: ...
    def broken(self, violation: Violation) -> Term: ...
    def undefined(self, why: str, kind: Kind = ...) -> Term: ...
    def as_code(self, term: Term) -> Term:
        """A named value as the integer that stands for it."""
    def sum(self, terms: Sequence[Term], coefficients: Sequence[int] | None = None) -> Term: ...
    def arithmetic(self, op: Op, a: Term, b: Term) -> Term:
        """`op` is `MUL`, `DIV`, `MOD` or `POW`."""
    def ratio(self, a: Term, b: Term) -> Term: ...
    def absolute(self, term: Term) -> Term: ...
    def extreme(self, op: Op, terms: Iterable[Term]) -> Term:
        """`op` is `MIN` or `MAX`."""
    def choose(self, condition: Term, chosen: Term, otherwise: Term) -> Term: ...
    def element(self, position: Term, items: Iterable[Term]) -> Term: ...
    def compare(self, sign: str, a: Term, b: Term) -> Term:
        """`sign` is `=`, `!=`, `<`, `<=`, `>` or `>=`."""
    def member(self, term: Term, values: Ranges) -> Term: ...
    def condition(self, term: Term) -> Term:
        """A term where a condition is needed. An undefined truth value is false there."""
    def all_of(self, terms: Iterable[Term]) -> Term: ...
    def any_of(self, terms: Iterable[Term]) -> Term: ...
    def negation(self, term: Term) -> Term: ...
    def exactly_one_of(self, a: Term, b: Term) -> Term: ...
    def implication(self, a: Term, b: Term) -> Term: ...
    def common_kind(self, terms: Iterable[Term], reals: bool = False) -> Kind:
        """The kind of a list whose items a variable may choose from or be compared with."""
    @staticmethod
    def real_constants(terms: Sequence[Term]) -> list[Fraction]: ...

"""Builds terms: checks kinds, folds constants, works out ranges and shares equal terms."""

import copy
import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_EXPANDED_DEPTH, MAX_STEPS, too_deep
from holgura.language import integers
from holgura.language.budget import Budget
from holgura.language.ranges import INT_MAX, Ranges
from holgura.language.real_terms import real_operation, real_sum
from holgura.language.terms import Kind, Term
from holgura.model.semirings import Violation

INTEGER, TRUTH, NAME, REAL = Kind.INTEGER, Kind.TRUTH, Kind.NAME, Kind.REAL

# A term that is kept takes some 300 bytes, which its few arguments would not pay for.
_STEPS_PER_NEW_TERM = 2

_FOLDS: dict[str, Callable[[int, int], int]] = {
    "mul": operator.mul,
    "div": integers.quotient,
    "mod": integers.remainder,
    "pow": integers.capped_power,
}
_BOUNDS = {
    "mul": integers.product_bounds,
    "div": integers.quotient_bounds,
    "mod": integers.remainder_bounds,
    "pow": integers.power_bounds,
}
_HOLDS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le}


class Factory:
    def __init__(self) -> None:
        self.budget = Budget()
        self._interned: dict[tuple[object, ...], Term] = {}
        self._integers: dict[int, Term] = {}
        self._countings: dict[int, tuple[Term, ...]] = {}
        # The start and end of all that a relation of time was applied to; an event's are the same.
        self.spans: dict[tuple[Term, Term], None] = {}
        self.true = self.make("const", (), 1, TRUTH, (1, 1))
        self.false = self.broken(1)

    def copy(self) -> "Factory":
        """Shares the terms made so far, and keeps its own from then on."""
        twin = copy.copy(self)
        twin._interned, twin._integers = dict(self._interned), dict(self._integers)
        twin._countings = dict(self._countings)
        return twin

    def make(
        self,
        op: str,
        args: tuple[Term, ...],
        value: Any,
        kind: Kind,
        bounds: tuple[int, int] = (0, 1),
        partial: bool = False,
    ) -> Term:
        self.budget.spend(len(args) or 1)
        # Enum members hash in Python, which is slow; their value serves as well.
        key = (op, args, value, kind._value_)
        term = self._interned.get(key)
        if term is None:
            if bounds[0] < -INT_MAX or bounds[1] > INT_MAX:
                raise FormulaError("its values do not fit in 64-bit integers")
            term = Term(op, args, value, kind, bounds, partial)
            if term.depth > MAX_EXPANDED_DEPTH or term.size > MAX_STEPS:
                self._check_extent(term)
            self._interned[key] = term
            self.budget.left -= _STEPS_PER_NEW_TERM
        return term

    def _check_extent(self, term: Term) -> None:
        """Engines add a few levels to what a model says, and are not held to its limits."""
        if self.budget.left == math.inf:
            return
        if term.size > MAX_STEPS:
            raise self.budget.refusal()
        raise LimitError(f"once spelled out, {too_deep(MAX_EXPANDED_DEPTH)}")

    def number(self, value: int | Fraction) -> Term:
        if not isinstance(value, int):
            return self.make("const", (), value, REAL, (0, 0))
        term = self._integers.get(value)
        if term is None:
            term = self._integers[value] = self.make("const", (), value, INTEGER, (value, value))
        return term

    def counting(self, count: int) -> tuple[Term, ...]:
        """The numbers from 0, kept because every subscript of an array of sets asks for them."""
        if count not in self._countings:
            self.budget.spend(count)
            self._countings[count] = tuple(map(self.number, range(count)))
        return self._countings[count]

    def constant(self, code: int, kind: Kind) -> Term:
        if kind is TRUTH:
            return self.true if code else self.false
        return self.make("const", (), code, kind, (code, code))

    def broken(self, violation: Violation) -> Term:
        if isinstance(violation, Fraction) and violation.denominator == 1:
            violation = int(violation)
        return self.make("broken", (), violation, TRUTH, (0, 0))

    def undefined(self, why: str, kind: Kind = INTEGER) -> Term:
        return self.make("undefined", (), why, kind, (0, 0), partial=True)

    def as_code(self, term: Term) -> Term:
        """A named value as the integer that stands for it, which formulas themselves never see."""
        if term.kind is not NAME:
            return term
        return self.make("sum", (term,), (1,), INTEGER, (term.low, term.high), term.partial)

    def sum(self, terms: Sequence[Term], coefficients: Sequence[int] | None = None) -> Term:
        coefficients = coefficients or (1,) * len(terms)
        low = high = 0
        constant, partial = True, False
        for coefficient, term in zip(coefficients, terms, strict=True):
            if term.kind is NAME or term.kind is REAL:
                return real_sum(self, terms, coefficients)
            if term.op == "undefined":
                return self.undefined(term.value)
            constant = constant and term.constant
            partial = partial or term.partial
            low += coefficient * (term.low if coefficient > 0 else term.high)
            high += coefficient * (term.high if coefficient > 0 else term.low)
        if constant:
            return self.number(low)
        return self.make("sum", tuple(terms), tuple(coefficients), INTEGER, (low, high), partial)

    def arithmetic(self, op: str, a: Term, b: Term) -> Term:
        """`op` is `mul`, `div`, `mod` or `pow`."""
        for side in (a, b):
            if side.op == "undefined":
                return self.undefined(side.value)
        if a.kind in (NAME, REAL) or b.kind in (NAME, REAL):
            return real_operation(self, op, (a, b))
        if op == "pow" and b.high < 0:
            return self.undefined("the exponent is negative")
        if op in ("div", "mod") and b.low == b.high == 0:
            return self.undefined("the divisor is zero")
        if a.constant and b.constant:
            return self.number(_FOLDS[op](a.low, b.low))
        if op == "mul" and (a.constant or b.constant):
            return self.sum((b,), (a.low,)) if a.constant else self.sum((a,), (b.low,))
        partial = a.partial or b.partial
        if op != "mul":
            partial = partial or (b.low < 0 if op == "pow" else b.low <= 0 <= b.high)
        bounds = _BOUNDS[op]((a.low, a.high), (b.low, b.high))
        return self.make(op, (a, b), None, INTEGER, bounds, partial)

    def ratio(self, a: Term, b: Term) -> Term:
        return real_operation(self, "ratio", (a, b))

    def absolute(self, term: Term) -> Term:
        if term.kind in (NAME, REAL):
            return real_operation(self, "abs", (term,))
        if term.low >= 0:
            return term if term.kind is INTEGER else self.sum((term,))
        if term.high <= 0:
            return self.sum((term,), (-1,))
        bounds = (0, max(-term.low, term.high))
        return self.make("abs", (term,), None, INTEGER, bounds, term.partial)

    def extreme(self, op: str, terms: Sequence[Term]) -> Term:
        """`op` is `min` or `max`."""
        pick = min if op == "min" else max
        if not terms:
            return self.undefined(f"{op} of an empty list")
        if any(term.kind in (NAME, REAL) for term in terms):
            return real_operation(self, op, terms)
        bounds = (pick(term.low for term in terms), pick(term.high for term in terms))
        if all(term.constant for term in terms):
            return self.number(bounds[0])
        partial = any(term.partial for term in terms)
        return self.make(op, tuple(terms), None, INTEGER, bounds, partial)

    def choose(self, condition: Term, chosen: Term, otherwise: Term) -> Term:
        condition = self.condition(condition)
        if condition.constant:
            return chosen if condition.low else otherwise
        kind = self.common_kind((chosen, otherwise), reals=True)
        if kind is TRUTH:
            chosen, otherwise = self.condition(chosen), self.condition(otherwise)
        bounds = (min(chosen.low, otherwise.low), max(chosen.high, otherwise.high))
        partial = chosen.partial or otherwise.partial
        return self.make("if", (condition, chosen, otherwise), None, kind, bounds, partial)

    def element(self, position: Term, items: Sequence[Term]) -> Term:
        kind = self.common_kind(items, reals=True)
        reachable = items[max(0, position.low) : max(0, position.high + 1)]
        if not reachable or position.op == "undefined":
            return self.undefined("the index is out of range", kind)
        if position.constant:
            return items[position.low]
        bounds = (min(item.low for item in reachable), max(item.high for item in reachable))
        partial = position.partial or position.low < 0 or position.high >= len(items)
        partial = partial or any(item.partial for item in reachable)
        return self.make("element", (position, *items), None, kind, bounds, partial)

    def compare(self, op: str, a: Term, b: Term) -> Term:
        if op in (">", ">="):
            op, a, b = op.replace(">", "<"), b, a
        if a.op == "undefined" or b.op == "undefined":
            return self.broken(math.inf)
        named = a.kind is NAME or b.kind is NAME
        if named and a.kind is not b.kind:
            raise FormulaError(f"{a.kind.value} cannot be compared with {b.kind.value}")
        if named and op in ("<", "<="):
            raise FormulaError("named values have no order; compare them with = or !=")
        if not (a.constant and b.constant):
            return self.make(op, (a, b), None, TRUTH)
        if a.kind is REAL or b.kind is REAL:
            x, y = self.real_constants((a, b))
            return self.true if _HOLDS[op](x, y) else self.broken(abs(x - y) or 1)
        if _HOLDS[op](a.low, b.low):
            return self.true
        return self.broken(1 if named or op == "!=" else abs(a.low - b.low) + (op == "<"))

    def member(self, term: Term, values: Ranges) -> Term:
        if term.constant:
            return self.true if term.low in values else self.false
        return self.make("in", (term,), values, TRUTH)

    def condition(self, term: Term) -> Term:
        """A term where a condition is needed. An undefined truth value is false there."""
        if term.partial and (term.kind is TRUTH or term.op == "undefined"):
            return self.compare("=", term, self.true)
        if term.kind is not TRUTH:
            raise FormulaError(f"expected a condition such as x < 3, but found {term.kind.value}")
        return term

    def all_of(self, terms: Sequence[Term]) -> Term:
        parts = [self.condition(term) for term in terms if term is not self.true]
        return self._connective("and", parts, max) if parts else self.true

    def any_of(self, terms: Sequence[Term]) -> Term:
        parts = [self.condition(term) for term in terms]
        if self.true in parts:
            return self.true
        return self._connective("or", parts, min) if parts else self.broken(math.inf)

    def _connective(self, op: str, parts: list[Term], pick: Callable[..., Violation]) -> Term:
        if len(parts) == 1:
            return parts[0]
        if all(part.constant for part in parts):
            return self.broken(pick(part.value for part in parts))
        return self.make(op, tuple(parts), None, TRUTH)

    def negation(self, term: Term) -> Term:
        """Double negation stays, because it turns any violation into 0 or 1."""
        term = self.condition(term)
        if term.constant:
            return self.false if term.low else self.true
        return self.make("not", (term,), None, TRUTH)

    def exactly_one_of(self, a: Term, b: Term) -> Term:
        a, b = self.condition(a), self.condition(b)
        if a.constant and b.constant:
            return self.true if a.low != b.low else self.false
        return self.make("xor", (a, b), None, TRUTH)

    def implication(self, a: Term, b: Term) -> Term:
        return self.negation(self.all_of((a, self.negation(b))))

    @staticmethod
    def common_kind(terms: Sequence[Term], reals: bool = False) -> Kind:
        """The kind of a list whose items a variable may choose from or be compared with."""
        kinds = {term.kind for term in terms if term.op != "undefined"}
        kinds = kinds or {term.kind for term in terms[:1]}
        if not reals and any(term.has_reals for term in terms):
            raise FormulaError("this takes whole numbers or names, with no real number in them")
        if NAME in kinds and len(kinds) > 1:
            raise FormulaError("named values and numbers cannot be mixed")
        return kinds.pop() if len(kinds) == 1 else REAL if REAL in kinds else INTEGER

    @staticmethod
    def real_constants(terms: Sequence[Term]) -> list[Fraction]:
        if any(term.kind is NAME for term in terms):
            raise FormulaError("a named value is not a number")
        for term in terms:
            if not term.constant:
                raise FormulaError(term.value if term.op == "undefined" else "this is no constant")
        return [term.value if term.kind is REAL else Fraction(term.low) for term in terms]

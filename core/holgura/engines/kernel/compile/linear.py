"""Linear expressions over kernel variables, and the cheapest propagator for each comparison."""

import math
from collections.abc import Iterable

from holgura.base.errors import FormulaError
from holgura.engines.kernel.compile.program import Program
from holgura.language.ranges import INT_MAX, Ranges

TOO_LARGE = "the values in this constraint are too large to work with in 64-bit integers"

# Each test of a variable would hold its own copy of these, and its hull serves as well.
_MOST_GAPS_COPIED = 64
_BIT = Ranges.between(0, 1)


class Linear:
    """Immutable: `constant` plus each variable times its coefficient, which is not zero."""

    __slots__ = ("constant", "terms")

    def __init__(self, terms: dict[int, int], constant: int = 0) -> None:
        self.terms = terms
        self.constant = constant

    @classmethod
    def of(cls, variable: int) -> "Linear":
        return cls({variable: 1})

    @classmethod
    def of_literal(cls, literal: int) -> "Linear":
        return cls({literal >> 1: -1}, 1) if literal & 1 else cls({literal >> 1: 1})

    @classmethod
    def combination(cls, parts: Iterable[tuple[int, "Linear"]], constant: int = 0) -> "Linear":
        terms: dict[int, int] = {}
        for factor, part in parts:
            constant += factor * part.constant
            for variable, coefficient in part.terms.items():
                terms[variable] = terms.get(variable, 0) + factor * coefficient
        return cls({variable: k for variable, k in terms.items() if k}, constant)

    def __sub__(self, other: "Linear") -> "Linear":
        return Linear.combination(((1, self), (-1, other)))

    def __neg__(self) -> "Linear":
        return Linear.combination(((-1, self),))

    def plus(self, amount: int) -> "Linear":
        return Linear(self.terms, self.constant + amount)

    def difference(self) -> tuple[int, int] | None:
        """(x, y) if the variable part is x - y."""
        if len(self.terms) != 2:
            return None
        (x, a), (y, b) = self.terms.items()
        return (x, y) if (a, b) == (1, -1) else (y, x) if (a, b) == (-1, 1) else None


def as_comparison(op: str, difference: Linear) -> tuple[str, Linear]:
    """On integers, a strict inequality is a weak one moved by 1."""
    return ("<=", difference.plus(1)) if op == "<" else (op, difference)


class LinearPoster:
    """Posts `form <= 0`, `form = 0` and `form != 0`, outright or as literals."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.true = program.true
        self._literals: dict[tuple[object, ...], int] = {}
        self._variables: dict[tuple[object, ...], int] = {}

    def bounds(self, form: Linear) -> tuple[int, int]:
        low = high = form.constant
        for variable, coefficient in form.terms.items():
            domain = self.program.domains[variable]
            low += coefficient * (domain.low if coefficient > 0 else domain.high)
            high += coefficient * (domain.high if coefficient > 0 else domain.low)
        return low, high

    def new_variable(self, low: int, high: int, inputs: Iterable[int] = ()) -> int:
        if low < -INT_MAX or high > INT_MAX:
            raise FormulaError(TOO_LARGE)
        return self.program.new_variable(Ranges.between(low, high), inputs)

    def new_literal(self, inputs: Iterable[int] = ()) -> int:
        return 2 * self.program.new_variable(_BIT, inputs)

    def variable(self, form: Linear, within: tuple[int, int] | None = None) -> int:
        """A variable equal to the form, whose values are known to lie `within` if given."""
        if not form.terms:
            if abs(form.constant) > INT_MAX:
                raise FormulaError(TOO_LARGE)
            return self.program.constant(form.constant)
        if form.constant == 0 and list(form.terms.values()) == [1]:
            return next(iter(form.terms))
        key = (frozenset(form.terms.items()), form.constant)
        if key not in self._variables:
            low, high = self.bounds(form)
            if within is not None:
                low, high = max(low, within[0]), min(high, within[1])
            self._variables[key] = self.new_variable(low, max(low, high), form.terms)
            self.require("=", form - Linear.of(self._variables[key]))
        return self._variables[key]

    def require(self, op: str, form: Linear) -> None:
        """`op` is `<=`, `=` or `!=`."""
        form, known = self._reduced(op, form)
        if known is None and len(form.terms) == 1:
            self.program.restrict(*self._unary(op, form))
        elif known is None:
            self._post(op, form, self.true)
        elif not known:
            self.program.contradiction()

    def literal(self, op: str, form: Linear) -> int:
        if op == "!=":
            return self.literal("=", form) ^ 1
        form, known = self._reduced(op, form)
        if known is not None:
            return self.true ^ (not known)
        if len(form.terms) == 1:
            return self.member(*self._unary(op, form))
        if form.terms[min(form.terms)] < 0:
            # One spelling for a comparison and its negation, so that they share a literal.
            return self.literal(op, -form) if op == "=" else self.literal(op, (-form).plus(1)) ^ 1
        key = (op, frozenset(form.terms.items()), form.constant)
        if key not in self._literals:
            literal = self._literals[key] = self.new_literal(form.terms)
            if op == "=" and self._is_plain_difference(form):
                self._post_same_value(form, literal)
            else:
                self._post(op, form, literal)
                opposite = ("!=", form) if op == "=" else (op, (-form).plus(1))
                self._post(*opposite, literal ^ 1)
        return self._literals[key]

    def member(self, variable: int, values: Ranges) -> int:
        program = self.program
        domain = program.domains[variable]
        if values.size == 1 and values.low in domain and domain.size > 2:
            return self._value_literal(variable, values.low)
        if len(domain.pairs) > _MOST_GAPS_COPIED:
            domain = Ranges.between(domain.low, domain.high)
        inside = domain & values
        if inside.size in (0, domain.size):
            return self.true ^ (not inside)
        if domain == _BIT:
            return 2 * variable + (inside.low == 0)
        if inside.size == 1:
            return self._value_literal(variable, inside.low)
        outside = domain - values
        if outside.size == 1:
            return self._value_literal(variable, outside.low) ^ 1
        key = ("in", variable, inside)
        if key not in self._literals:
            literal = self._literals[key] = self.new_literal((variable,))
            program.post("Membership", variable, inside.pairs, outside.pairs, literal)
        return self._literals[key]

    def _value_literal(self, variable: int, value: int) -> int:
        flags = self.program.value_flags.setdefault(variable, {})
        if value not in flags:
            flags[value] = self.new_literal((variable,)) >> 1
        return 2 * flags[value]

    def _reduced(self, op: str, form: Linear) -> tuple[Linear, bool | None]:
        """Without fixed variables or a common factor; and the truth, if the bounds decide it."""
        domains = self.program.domains
        terms = {x: k for x, k in form.terms.items() if domains[x].size > 1}
        constant = form.constant
        if len(terms) < len(form.terms):
            constant += sum(k * domains[x].low for x, k in form.terms.items() if x not in terms)
        factor = math.gcd(*terms.values())
        if factor > 1:
            if constant % factor and op != "<=":
                return form, op == "!="
            terms = {x: k // factor for x, k in terms.items()}
            constant = -(-constant // factor)
        form = Linear(terms, constant)
        low, high = self.bounds(form)
        if op == "<=":
            return form, True if high <= 0 else False if low > 0 else None
        if low > 0 or high < 0 or low == high:
            return form, (low == high == 0) == (op == "=")
        return form, None

    @staticmethod
    def _unary(op: str, form: Linear) -> tuple[int, Ranges]:
        ((variable, sign),) = form.terms.items()
        value = -sign * form.constant
        if op == "<=":
            ends = (-INT_MAX, value) if sign > 0 else (value, INT_MAX)
            return variable, Ranges.between(*ends)
        alone = Ranges.between(value, value)
        return variable, alone if op == "=" else alone.complement()

    @staticmethod
    def _is_plain_difference(form: Linear) -> bool:
        return form.difference() is not None and abs(form.constant) <= INT_MAX

    def _post_same_value(self, form: Linear, literal: int) -> None:
        pair = form.difference()
        assert pair is not None
        self.program.post("SameValue", *pair, -form.constant, literal)

    def _post(self, op: str, form: Linear, condition: int) -> None:
        program = self.program
        if self._is_plain_difference(form) and (pair := form.difference()):
            if op == "<=":
                program.precedences.append((pair[0], form.constant, pair[1], condition))
                return
            if condition == self.true:
                self._post_same_value(form, self.true ^ (op == "!="))
                return
        domains = program.domains
        largest = sum(abs(k) * max(-domains[x].low, domains[x].high) for x, k in form.terms.items())
        if largest >= 2**124 or max(map(abs, form.terms.values())) > INT_MAX:
            raise FormulaError(TOO_LARGE)
        name = {"<=": "LinearAtMost", "=": "LinearEqual", "!=": "LinearNotEqual"}[op]
        program.post(name, tuple(form.terms.values()), tuple(form.terms), -form.constant, condition)

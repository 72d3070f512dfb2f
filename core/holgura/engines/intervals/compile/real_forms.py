"""Algebra on the nodes of a plan.

Interval arithmetic overestimates wherever a variable occurs twice, so like terms are collected,
quadratics and cubics in one node keep a single power, and equal subexpressions
become one node.
"""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise

from holgura.engines.intervals.graph import Operation
from holgura.engines.intervals.plan import Plan, PlannedExpression
from holgura.language.evaluation.enclosures import ONE, ZERO, Enclosure
from holgura.model.intervals import Interval

# Centring a polynomial on a point further out than this would cancel too many digits.
FARTHEST_CENTRE = 100


@dataclass(frozen=True, slots=True)
class Form:
    """A constant plus multiples of nodes."""

    terms: Mapping[int, Enclosure] = field(default_factory=dict)
    constant: Enclosure = ZERO

    @classmethod
    def of(cls, node: int) -> "Form":
        return cls({node: ONE})

    @classmethod
    def number(cls, value: int | Fraction) -> "Form":
        return cls({}, Enclosure.of(value))

    @classmethod
    def combination(cls, parts: Iterable[tuple[Enclosure, "Form"]]) -> "Form":
        terms: dict[int, Enclosure] = {}
        constant = ZERO
        for weight, form in parts:
            constant += weight * form.constant
            for node, coefficient in form.terms.items():
                product = weight * coefficient
                terms[node] = terms[node] + product if node in terms else product
        return cls({node: k for node, k in terms.items() if k != ZERO}, constant)

    def times(self, factor: Enclosure) -> "Form":
        return Form.combination([(factor, self)])

    def __add__(self, other: "Form") -> "Form":
        return Form.combination([(ONE, self), (ONE, other)])

    def __sub__(self, other: "Form") -> "Form":
        return Form.combination([(ONE, self), (-ONE, other)])


def rounded(number: Enclosure) -> Interval:
    return Interval.around(number.low, number.high)


def identity(number: Enclosure) -> Hashable:
    """Two numbers that are only enclosed may differ, so they never count as equal."""
    return number.low if number.is_point else object()


class Algebra:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._numbers: dict[Hashable, int] = {}
        # The base and the exponent of each node that is a whole power.
        self._powers: dict[int, tuple[int, int]] = {}

    def intern(self, node: PlannedExpression, exact: Hashable = None) -> int:
        """`exact` tells apart nodes whose numbers round to the same doubles."""
        number = self._numbers.setdefault((node, exact), len(self.plan.nodes))
        if number == len(self.plan.nodes):
            self.plan.nodes.append(node)
        return number

    def leaf(self, whole: bool = False) -> int:
        return self.intern(PlannedExpression(Operation.LEAF, whole=whole), object())

    def is_whole(self, form: Form) -> bool:
        numbers = (form.constant, *form.terms.values())
        return all(self.plan.nodes[node].whole for node in form.terms) and all(
            each.is_point and each.low % 1 == 0 for each in numbers
        )

    def node(self, form: Form) -> int:
        form = self.centred(form)
        if len(form.terms) == 1 and form.constant == ZERO and list(form.terms.values()) == [ONE]:
            return next(iter(form.terms))
        operands = tuple(sorted(form.terms))
        numbers = [form.terms[operand] for operand in operands]
        coefficients, constant = tuple(map(rounded, numbers)), rounded(form.constant)
        made = PlannedExpression(
            Operation.SUM, operands, coefficients, constant, whole=self.is_whole(form)
        )
        return self.intern(made, tuple(map(identity, (*numbers, form.constant))))

    def apply(self, op: Operation, *operands: Form) -> Form:
        keeps_whole = op in (Operation.MIN, Operation.MAX, Operation.ABS, Operation.CHOICE)
        whole = op == Operation.FLOOR or (keeps_whole and all(map(self.is_whole, operands)))
        return Form.of(
            self.intern(PlannedExpression(op, tuple(map(self.node, operands)), whole=whole))
        )

    def product(self, a: Form, b: Form) -> Form:
        if not a.terms or not b.terms:
            return a.times(b.constant) if a.terms else b.times(a.constant)
        if len({self._as_power(node)[0] for node in (*a.terms, *b.terms)}) == 1:
            for single, other in ((a, b), (b, a)):
                if len(single.terms) == 1 and single.constant == ZERO:
                    return self._distributed(single, other)
        (j, x), (k, y) = self._factored(a), self._factored(b)
        if x == y:
            return Form({self._power_node(x, 2): j * k})
        return Form(
            {self.intern(PlannedExpression(Operation.PRODUCT, (min(x, y), max(x, y)))): j * k}
        )

    def power(self, base: Form, exponent: int) -> Form:
        """The exponent is not negative."""
        if exponent <= 1:
            return base if exponent else Form.number(1)
        factor, node = self._factored(base) if exponent <= 8 else (ONE, self.node(base))
        return Form({self._power_node(node, exponent): factor.power(exponent)})

    def real_power(self, base: Form, exponent: Enclosure) -> Form:
        """The exponent is positive."""
        made = PlannedExpression(
            Operation.REAL_POWER, (self.node(base),), constant=rounded(exponent)
        )
        return Form.of(self.intern(made, identity(exponent)))

    def centred(self, form: Form) -> Form:
        """Shifts each quadratic or cubic in one node so that a single power of it remains."""
        for base, nodes in self._polynomials(form).items():
            degree = max(nodes)
            if (
                degree not in (2, 3)
                or degree - 1 not in nodes
                or set(nodes.values()) - set(form.terms)
            ):
                continue
            weights = {exponent: form.terms[node] for exponent, node in nodes.items()}
            top = weights[degree]
            shift = weights[degree - 1] * (Enclosure.of(degree) * top).inverse()
            if abs(shift).high > FARTHEST_CENTRE:
                continue
            made = {self._power_node(self.node(Form({base: ONE}, shift)), degree): top}
            if degree == 3:
                made[base] = weights.get(1, ZERO) - weights[2] * shift
            rest = {node: k for node, k in form.terms.items() if node not in nodes.values()}
            form = Form(rest, form.constant) + Form(made, -top * shift.power(degree))
        return form

    def nested(self, form: Form) -> Form:
        """Each polynomial in Horner's form, which keeps its sign on an unbounded interval."""
        total = Form({}, form.constant)
        for base, nodes in self._polynomials(form).items():
            inner = Form()
            for exponent, lower in pairwise([*sorted(nodes, reverse=True), 0]):
                inner += Form({}, form.terms[nodes[exponent]])
                factor = self.power(Form.of(base), exponent - lower)
                if inner.terms:
                    inner = self.apply(Operation.PRODUCT, factor, inner)
                else:
                    inner = factor.times(inner.constant)
            total += inner
        return total

    def _polynomials(self, form: Form) -> dict[int, dict[int, int]]:
        """The form's nodes, by base and then by exponent."""
        polynomials: dict[int, dict[int, int]] = {}
        for node in form.terms:
            base, exponent = self._as_power(node)
            polynomials.setdefault(base, {})[exponent] = node
        return polynomials

    def _factored(self, form: Form) -> tuple[Enclosure, int]:
        if len(form.terms) == 1 and form.constant == ZERO:
            ((node, factor),) = form.terms.items()
            return factor, node
        return ONE, self.node(form)

    def _as_power(self, node: int) -> tuple[int, int]:
        return self._powers.get(node, (node, 1))

    def _power_node(self, base: int, exponent: int) -> int:
        op = Operation.SQUARE if exponent == 2 else Operation.POWER
        node = self.intern(PlannedExpression(op, (base,), constant=(exponent, exponent)))
        self._powers[node] = base, exponent
        return node

    def _distributed(self, single: Form, polynomial: Form) -> Form:
        ((node, factor),) = single.terms.items()
        base, exponent = self._as_power(node)
        terms = {
            self._power_node(base, exponent + self._as_power(other)[1]): k
            for other, k in polynomial.terms.items()
        }
        return Form.combination([(factor, Form(terms)), (polynomial.constant, single)])

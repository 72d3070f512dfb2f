"""Posts conditions that may bend: each gets a variable that is at least its violation."""

from holgura.engines.kernel.compile.expressions import ATOMS, Expressions
from holgura.engines.kernel.compile.hard import require
from holgura.engines.kernel.compile.linear import Linear
from holgura.language.terms import GLOBALS, Op, Term
from holgura.presolve.violation_ranges import is_distance


def violation_variable(expressions: Expressions, term: Term, tolerance: int, flat: bool) -> int:
    """It ranges up to the tolerance, and its lower bound is exact once the scope is fixed."""
    if flat:
        return expressions.linear.variable(Linear.of_literal(expressions.literal(term) ^ 1))
    violation = expressions.linear.new_variable(0, tolerance)
    if term.op in GLOBALS:
        require(expressions, expressions.definedness.guard(term))
        expressions.globals.post_measured(term, violation)
    else:
        _Violations(expressions, tolerance + 1).bound(term, Linear.of(violation))
    return violation


class _Violations:
    """`infinite` is any number above the tolerance."""

    def __init__(self, expressions: Expressions, infinite: int) -> None:
        self._expressions = expressions
        self._linear = expressions.linear
        self._infinite = infinite
        self._known: dict[Term, Linear] = {}

    def bound(self, term: Term, violation: Linear) -> None:
        expressions = self._expressions
        if term.op is Op.AND:
            for part in term.args:
                self.bound(part, violation)
        elif is_distance(term):
            require(expressions, expressions.definedness.guard(term))
            sign, form = expressions.comparison(term)
            for side in (form, -form) if sign == "=" else (form,):
                self._linear.require("<=", side - violation)
        else:
            self._linear.require("<=", self.exact(term) - violation)

    def exact(self, term: Term) -> Linear:
        if term not in self._known:
            self._known[term] = self._new_exact(term)
        return self._known[term]

    def _new_exact(self, term: Term) -> Linear:
        op, args, expressions = term.op, term.args, self._expressions
        if op in (Op.AND, Op.OR):
            return expressions.extreme("max" if op is Op.AND else "min", [*map(self.exact, args)])
        if op is Op.CHOICE:
            return self._choose(args[0], self.exact(args[1]), self.exact(args[2]))
        if op is Op.BROKEN:
            return Linear({}, int(min(term.violation, self._infinite)))
        if op not in ATOMS:
            return Linear.of_literal(expressions.literal(term) ^ 1)
        guard = expressions.definedness.guard(term)
        return self._choose(guard, self._of_atom(term), Linear({}, self._infinite))

    def _of_atom(self, atom: Term) -> Linear:
        expressions = self._expressions
        if atom.op in GLOBALS:
            return Linear.of(expressions.globals.violation(atom))
        if not is_distance(atom):
            return Linear.of_literal(expressions.literal(atom) ^ 1)
        sign, form = expressions.comparison(atom)
        if sign == "=":
            return expressions.absolute(self._linear.variable(form))
        return expressions.extreme("max", [form, Linear({})])

    def _choose(self, condition: Term, chosen: Linear, otherwise: Linear) -> Linear:
        if condition.constant:
            return chosen if condition.low else otherwise
        variable = self._linear.variable
        literal = self._expressions.literal(condition)
        return self._expressions.choose(literal, variable(chosen), variable(otherwise))

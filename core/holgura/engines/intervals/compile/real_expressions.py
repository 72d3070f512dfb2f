"""Compiles terms that involve reals into the nodes of a plan.

A part with no real variable in it becomes an input, whose value the discrete search decides.
"""

import math
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from holgura.engines.intervals.compile.real_forms import Algebra, Form
from holgura.engines.intervals.compile.real_tests import Tests
from holgura.engines.intervals.graph import Operation
from holgura.engines.intervals.plan import Plan
from holgura.language.evaluation.box_evaluator import has_whole_exponent
from holgura.language.evaluation.enclosures import ONE, Enclosure
from holgura.language.problem import Problem
from holgura.language.real_terms import range_of
from holgura.language.terms import COMPARISONS, ELEMENTARY, SIGNS, Kind, Op, Term
from holgura.model.intervals import float_of
from holgura.presolve.definedness import Definedness
from holgura.presolve.whole_numbers import WholeNumbers

TRUE, FALSE = Form.number(1), Form.number(0)
# Stands for an infinite violation, which no interval can hold.
BOUNDLESS = Form({}, Enclosure.of(sys.float_info.max, math.inf))

_MAX_WHOLE_EXPONENT = 2**20


@dataclass(frozen=True, slots=True)
class Input:
    """The value of a term, or the violation of a condition."""

    term: Term
    is_violation: bool = False


@dataclass(frozen=True, slots=True)
class Compiled:
    """`form` is right wherever the truth value `defined` is 1, and some number elsewhere."""

    form: Form
    defined: Form = TRUE


class RealExpressions:
    def __init__(self, problem: Problem, checkpoint: Callable[[], None]) -> None:
        reals = problem.real_variables
        self.algebra = Algebra(Plan(len(reals)))
        self.tests = Tests(self.algebra)
        self.inputs: dict[Input, int] = {}
        self.whole_numbers = WholeNumbers(problem.factory)
        self._variables = {variable: self.algebra.leaf() for variable in reals}
        ends = (end for at in reals for end in problem.variables[at].domain.codes.pairs[0])
        self._is_unbounded = any(math.isinf(float_of(end)) for end in ends)
        self._definedness = Definedness(problem.factory)
        self._checkpoint = checkpoint
        self._compiled: dict[tuple[Term, bool], Compiled] = {}
        self._reaches: dict[Term, tuple[bool, bool]] = {}

    def has_real_variable(self, term: Term) -> bool:
        return self._reach(term)[1]

    def _reach(self, term: Term) -> tuple[bool, bool]:
        """Whether there is a variable in it, and whether there is a real one."""
        if term not in self._reaches:
            if term.op is Op.VAR:
                return True, term.kind is Kind.REAL
            parts = list(map(self._reach, term.args))
            self._reaches[term] = any(x for x, _ in parts), any(real for _, real in parts)
        return self._reaches[term]

    def input(self, term: Term, is_violation: bool = False) -> Form:
        key = Input(term, is_violation)
        if key not in self.inputs:
            self.inputs[key] = self.algebra.leaf(whole=not is_violation)
        return Form.of(self.inputs[key])

    def require(self, term: Term) -> None:
        if term.op is Op.AND:
            for part in term.args:
                self.require(part)
        elif term.op in COMPARISONS and self.has_real_variable(term):
            gap = self.number(term.args[0]) - self.number(term.args[1])
            self.tests.require_sign(SIGNS[term.op], gap)
            if self._is_unbounded and (nested := self.algebra.nested(gap)) != gap:
                self.tests.imply_sign(SIGNS[term.op], nested)
        else:
            self.tests.require(self.truth(term))

    def number(self, term: Term) -> Form:
        """Of a term that every solution has defined."""
        return self.compile(term, needed=True).form

    def truth(self, term: Term) -> Form:
        return self.compile(term, needed=False).form

    def compile(self, term: Term, *, needed: bool) -> Compiled:
        """If the term is `needed`, being defined is required, and may contract its operands."""
        needed = needed and term.partial
        if (term, needed) not in self._compiled:
            self._checkpoint()
            made = self._new(term, needed)
            if needed and made.defined != TRUE:
                self.tests.require(made.defined)
                made = Compiled(made.form)
            self._compiled[term, needed] = made
        return self._compiled[term, needed]

    def extreme(self, operation: Operation, forms: Sequence[Form]) -> Form:
        """Halves are joined, so that a long list stays shallow."""
        if len(forms) == 1:
            return forms[0]
        sides = (
            self.extreme(operation, forms[: len(forms) // 2]),
            self.extreme(operation, forms[len(forms) // 2 :]),
        )
        return self._above(self.algebra.apply(operation, *sides), sides, operation == Operation.MAX)

    def absolute(self, form: Form) -> Form:
        return self._above(self.algebra.apply(Operation.ABS, form), (form, form.times(-ONE)), True)

    def choose(self, truth: Form, chosen: Form, otherwise: Form) -> Form:
        if truth in (TRUE, FALSE) or chosen is otherwise:
            return chosen if truth == TRUE else otherwise
        return self.algebra.apply(Operation.CHOICE, truth, chosen, otherwise)

    def all_of(self, truths: Sequence[Form]) -> Form:
        return self.extreme(Operation.MIN, [each for each in truths if each != TRUE] or [TRUE])

    def _above(self, result: Form, sides: Sequence[Form], above: bool) -> Form:
        """Tells the linear relaxation about both faces of a kink."""
        if not self.algebra.is_whole(result):
            for side in sides:
                if side.terms:
                    self.tests.imply_sign("<=", side - result if above else result - side)
        return result

    def _new(self, term: Term, needed: bool) -> Compiled:
        op = term.op
        if op is Op.VAR and term.kind is Kind.REAL:
            return Compiled(Form.of(self._variables[term.variable]))
        if op is Op.UNDEFINED:
            return Compiled(FALSE, FALSE)
        if term.constant and term.kind is not Kind.REAL:
            return Compiled(Form.number(term.low))
        if not term.has_reals:
            return Compiled(self.input(term), self.truth(self._definedness.of(term)))
        if term.kind is Kind.REAL and not term.partial and not self._reach(term)[0]:
            return Compiled(Form({}, range_of(term).values))
        if op in (Op.CHOICE, Op.ELEMENT):
            return self._selected(term, needed)
        if term.kind is Kind.TRUTH:
            return Compiled(self._condition(term))
        parts = [self.compile(arg, needed=needed) for arg in term.args]
        made = self._arithmetic(term, [part.form for part in parts], needed)
        return Compiled(made.form, self.all_of([each.defined for each in (*parts, made)]))

    def _selected(self, term: Term, needed: bool) -> Compiled:
        selector = self.compile(term.args[0], needed=needed)
        items = [self.compile(item, needed=False) for item in term.args[1:]]
        if term.op is Op.CHOICE:
            cases, result = [(selector.form, items[0])], items[1]
        else:
            places = (
                self.tests.sign("=", selector.form - Form.number(k)) for k in range(len(items))
            )
            cases, result = list(zip(places, items, strict=True)), Compiled(items[0].form, FALSE)
        for truth, item in cases:
            result = Compiled(
                self.choose(truth, item.form, result.form),
                self.choose(truth, item.defined, result.defined),
            )
        return Compiled(result.form, self.all_of([selector.defined, result.defined]))

    def _condition(self, term: Term) -> Form:
        op = term.op
        if op in (Op.AND, Op.OR):
            return self.extreme(
                Operation.MIN if op is Op.AND else Operation.MAX, [*map(self.truth, term.args)]
            )
        if op is Op.NOT:
            return TRUE - self.truth(term.args[0])
        if op is Op.XOR:
            return self.absolute(self.truth(term.args[0]) - self.truth(term.args[1]))
        if not (whole := self.whole_numbers.condition(term)).has_reals:
            return self.truth(whole)
        parts = [self.compile(arg, needed=False) for arg in term.args]
        x = parts[0].form
        if op is Op.IN:
            ranges = [self.all_of(self._between(x, *pair)) for pair in term.members.pairs]
            holds = self.extreme(Operation.MAX, ranges or [FALSE])
        else:
            holds = self.tests.sign(SIGNS[op], x - parts[1].form)
        holds = self.all_of([holds, *(part.defined for part in parts)])
        if self.has_real_variable(term):
            return holds
        # Exact arithmetic decides it once the integers are known. Until then intervals prune.
        self.tests.imply_sign("=", self.input(term) - holds)
        return self.input(term)

    def _between(self, x: Form, low: int, high: int) -> list[Form]:
        return [self.tests.sign("<=", gap) for gap in (Form.number(low) - x, x - Form.number(high))]

    def _guarded(self, x: Form, needed: bool, *signs: tuple[str, Form]) -> Compiled:
        """An operand that must meet these conditions, with 1 in its place where it does not."""
        if needed:
            for sign, form in signs:
                self.tests.require_sign(sign, form)
            return Compiled(x)
        defined = self.all_of([self.tests.sign(sign, form) for sign, form in signs])
        return Compiled(self.choose(defined, x, TRUE), defined)

    def _arithmetic(self, term: Term, operands: list[Form], needed: bool) -> Compiled:
        op, x, y, algebra = term.op, operands[0], operands[-1], self.algebra
        if op is Op.SUM:
            return Compiled(
                Form.combination(zip(map(Enclosure.of, term.coefficients), operands, strict=True))
            )
        if op is Op.MUL:
            return Compiled(algebra.product(x, y))
        if op in (Op.MIN, Op.MAX):
            return Compiled(self.extreme(Operation[op.name], operands))
        if op in (Op.ABS, Op.FLOOR):
            return Compiled(self.absolute(x) if op is Op.ABS else algebra.apply(Operation.FLOOR, x))
        if op is Op.POW:
            return self._power(term, x, y, needed)
        if op in ELEMENTARY:
            safe = self._guarded(x, needed, *self._domain(op, x))
            return Compiled(algebra.apply(Operation[op.name], safe.form), safe.defined)
        ratio = self._ratio(x, y, needed)
        if op is Op.RATIO:
            return ratio
        up, down = (algebra.apply(Operation.FLOOR, ratio.form.times(sign)) for sign in (ONE, -ONE))
        quotient = self.extreme(Operation.MAX, [up, FALSE]) - self.extreme(
            Operation.MAX, [down, FALSE]
        )
        return Compiled(
            quotient if op is Op.DIV else x - algebra.product(quotient, y), ratio.defined
        )

    def _domain(self, op: Op, x: Form) -> list[tuple[str, Form]]:
        if op in (Op.SQRT, Op.LN):
            return [("<=" if op is Op.SQRT else "<", FALSE - x)]
        if op in (Op.ASIN, Op.ACOS):
            return [("<=", x - TRUE), ("<=", FALSE - x - TRUE)]
        return [("!=", self.algebra.apply(Operation.COS, x))] if op is Op.TAN else []

    def _ratio(self, x: Form, y: Form, needed: bool) -> Compiled:
        if not y.terms and 0 not in y.constant:
            return Compiled(x.times(y.constant.inverse()))
        safe = self._guarded(y, needed, ("!=", y))
        return Compiled(self.algebra.apply(Operation.QUOTIENT, x, safe.form), safe.defined)

    def _power(self, term: Term, x: Form, y: Form, needed: bool) -> Compiled:
        algebra, exponent, whole = self.algebra, y.constant, has_whole_exponent(term)
        if y.terms or abs(exponent).high > _MAX_WHOLE_EXPONENT or (0 in exponent and not whole):
            return self._variable_power(term, x, y)
        if whole:
            size = Compiled(algebra.power(x, int(abs(exponent).low)))
        else:
            base = self._guarded(x, needed, ("<=", FALSE - x))
            size = Compiled(algebra.real_power(base.form, abs(exponent)), base.defined)
        if exponent.low >= 0:
            return size
        inverse = self._ratio(TRUE, size.form, needed)
        return Compiled(inverse.form, self.all_of([size.defined, inverse.defined]))

    def _variable_power(self, term: Term, x: Form, y: Form) -> Compiled:
        algebra, sign = self.algebra, self.tests.sign
        size = self._guarded(algebra.apply(Operation.ABS, x), False, ("!=", x))
        value = algebra.apply(
            Operation.EXP, algebra.product(y, algebra.apply(Operation.LN, size.form))
        )
        natural = sign("<=", FALSE - y)
        conditions = [
            self.choose(size.defined, TRUE, natural) if term.kind is Kind.REAL else natural
        ]
        if has_whole_exponent(term):
            pairs = algebra.apply(Operation.FLOOR, y.times(Enclosure.of(0.5)))
            flips = self.all_of([sign("<", x), sign("!=", y - pairs - pairs)])
            value = self.choose(flips, FALSE - value, value)
        else:
            conditions.append(sign("<=", FALSE - x))
        return Compiled(self.choose(size.defined, value, sign("=", y)), self.all_of(conditions))

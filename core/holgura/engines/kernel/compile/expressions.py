"""Compiles terms to linear forms and conditions to literals. Equal terms are compiled once."""

from collections.abc import Callable, Sequence

from holgura.engines.kernel.compile.global_constraints import GlobalPoster
from holgura.engines.kernel.compile.linear import Linear, LinearPoster, as_comparison
from holgura.engines.kernel.compile.program import Program
from holgura.language.ranges import INT_MAX, Ranges
from holgura.language.terms import COMPARISONS, GLOBALS, SIGNS, Kind, Op, Term, op_text
from holgura.presolve.definedness import Definedness

ATOMS = COMPARISONS | GLOBALS | {Op.IN}

_ZERO = Ranges.between(0, 0)
_BIT = Ranges.between(0, 1)


class Expressions:
    def __init__(self, program: Program, checkpoint: Callable[[], None]) -> None:
        self.program = program
        self.linear = LinearPoster(program)
        self.definedness = Definedness(program.problem.factory)
        self.globals = GlobalPoster(self.linear, self.form, checkpoint)
        self._checkpoint = checkpoint
        self._forms: dict[Term, Linear] = {}
        self._literals: dict[Term, int] = {}

    def form(self, term: Term) -> Linear:
        form = self._forms.get(term)
        if form is None:
            form = self._forms[term] = self._new_form(term)
        return form

    def variable(self, term: Term) -> int:
        return self.linear.variable(self.form(term), (term.low, term.high))

    def comparison(self, atom: Term) -> tuple[str, Linear]:
        """As an operator and a form to compare with zero."""
        return as_comparison(SIGNS[atom.op], self.form(atom.args[0]) - self.form(atom.args[1]))

    def literal(self, term: Term) -> int:
        literal = self._literals.get(term)
        if literal is None:
            self._checkpoint()
            literal = self._literals[term] = self._new_literal(term)
        return literal

    def any_of(self, literals: Sequence[int], required: bool = False) -> int:
        true = self.linear.true
        distinct = dict.fromkeys(literal for literal in literals if literal != true ^ 1)
        if true in distinct or any(literal ^ 1 in distinct for literal in distinct):
            return true
        if len(distinct) <= 1:
            result = next(iter(distinct), true ^ 1)
            if required:
                self.program.assert_literal(result)
            return result
        result = true if required else self.linear.new_literal(each >> 1 for each in distinct)
        self.program.post("Disjunction", tuple(distinct), result)
        return result

    def extreme(self, sign: str, forms: Sequence[Linear]) -> Linear:
        return self._extreme_of(sign, [self.linear.variable(form) for form in forms])

    def _extreme_of(self, sign: str, items: list[int]) -> Linear:
        pick = max if sign == "max" else min
        domains = [self.program.domains[item] for item in items]
        low, high = pick(each.low for each in domains), pick(each.high for each in domains)
        result = self.linear.new_variable(low, high, items)
        self.program.post(
            "Extreme", 1 if sign == "max" else -1, tuple(dict.fromkeys(items)), result
        )
        return Linear.of(result)

    def absolute(self, operand: int) -> Linear:
        domain = self.program.domains[operand]
        result = self.linear.new_variable(0, max(-domain.low, domain.high), (operand,))
        self.program.post("Absolute", operand, result)
        return Linear.of(result)

    def choose(self, literal: int, chosen: int, otherwise: int) -> Linear:
        items = [chosen, otherwise] if literal & 1 else [otherwise, chosen]
        return self._select(literal >> 1, 0, items)

    def _select(self, index: int, origin: int, items: Sequence[int]) -> Linear:
        program = self.program
        domains = [program.domains[item] for item in items]
        if all(domain.size == 1 for domain in domains):
            values = tuple(domain.low for domain in domains)
            result = program.new_variable(Ranges.of(values), (index,))
            program.post("Lookup", index, origin, values, result)
        else:
            low, high = min(each.low for each in domains), max(each.high for each in domains)
            result = self.linear.new_variable(low, high, (index,))
            program.post("Element", index, origin, tuple(items), result)
        return Linear.of(result)

    def _new_form(self, term: Term) -> Linear:
        op, args = term.op, term.args
        if op is Op.VAR:
            self.program.used.add(term.variable)
            return Linear.of(term.variable)
        if op in (Op.CONST, Op.BROKEN, Op.UNDEFINED):
            return Linear({}, term.low)
        if op is Op.SUM:
            return Linear.combination(zip(term.coefficients, map(self.form, args), strict=True))
        if op is Op.ELEMENT:
            return self._element(args[0], args[1:])
        if op is Op.CHOICE:
            return self.choose(
                self.literal(args[0]), self.variable(args[1]), self.variable(args[2])
            )
        if term.kind is Kind.TRUTH:
            return Linear.of_literal(self.literal(term))
        operands = [self.variable(arg) for arg in args]
        if op is Op.ABS:
            return self.absolute(operands[0])
        if op in (Op.MIN, Op.MAX):
            return self._extreme_of(op_text(op), operands)
        return self._arithmetic(term, *operands)

    def _arithmetic(self, term: Term, x: int, y: int) -> Linear:
        sign, program, low = op_text(term.op), self.program, term.low
        domain = program.domains[y]
        if sign == "mul" and x == y:
            sign, y, low = "pow", program.constant(2), max(low, 0)
        elif sign == "pow" and domain.low < 0:
            y = self.linear.variable(self._extreme_of("max", [y, program.constant(0)]))
        elif sign in ("div", "mod") and 0 in domain:
            stand_in = program.constant(term.args[1].high or term.args[1].low)
            y = self.linear.variable(self.choose(self.linear.member(y, _ZERO), stand_in, y))
        result = self.linear.new_variable(low, term.high, (x, y))
        program.post("Arithmetic", sign, x, y, result)
        return Linear.of(result)

    def _element(self, position: Term, items: Sequence[Term]) -> Linear:
        first, last = max(position.low, 0), min(position.high, len(items) - 1)
        reachable = [self.variable(item) for item in items[first : last + 1]]
        form = self.form(position)
        low, high = self.linear.bounds(form)
        if low < first:
            form = self.extreme("max", [form, Linear({}, first)])
        if high > last:
            form = self.extreme("min", [form, Linear({}, last)])
        if list(form.terms.values()) == [1] and abs(form.constant) < INT_MAX // 2:
            return self._select(next(iter(form.terms)), first - form.constant, reachable)
        return self._select(self.linear.variable(form), first, reachable)

    def _new_literal(self, term: Term) -> int:
        op, linear = term.op, self.linear
        if op in ATOMS:
            guard = self.definedness.guard(term)
            if guard.constant and guard.low:
                return self._atom(term)
            return self.any_of([self.literal(guard) ^ 1, self._atom(term) ^ 1]) ^ 1
        if op in (Op.CONST, Op.BROKEN):
            return linear.true ^ (not term.low)
        if op is Op.VAR and self.program.domains[term.variable] == _BIT:
            self.program.used.add(term.variable)
            return 2 * term.variable
        if op is Op.NOT:
            return self.literal(term.args[0]) ^ 1
        if op in (Op.AND, Op.OR):
            flip = op is Op.AND
            return self.any_of([self.literal(arg) ^ flip for arg in term.args]) ^ flip
        if op is Op.XOR:
            return linear.literal("!=", self.form(term.args[0]) - self.form(term.args[1]))
        return linear.literal("=", self.form(term).plus(-1))

    def _atom(self, atom: Term) -> int:
        if atom.op in COMPARISONS:
            return self.linear.literal(*self.comparison(atom))
        if atom.op is Op.IN:
            return self.linear.member(self.variable(atom.args[0]), atom.members)
        return self.linear.member(self.globals.violation(atom), _ZERO)

"""Builds a CP-SAT model from a hard problem.

When counting, every helper variable is a function of the problem's own, so no solution is counted
twice. Otherwise a disjunction only implies its parts, which is the form CP-SAT prefers.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from hardening import HardProblem
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Op, Term
from outcomes import NotRunError

_Relation = Callable[[Any, Any], Any]
_RELATIONS: dict[Op, tuple[_Relation, _Relation]] = {
    Op.EQUAL: (operator.eq, operator.ne),
    Op.NOT_EQUAL: (operator.ne, operator.eq),
    Op.LESS: (operator.lt, operator.ge),
    Op.AT_MOST: (operator.le, operator.gt),
}
_EQUALITIES = {
    Op.MUL: "add_multiplication_equality",
    Op.MIN: "add_min_equality",
    Op.MAX: "add_max_equality",
}


class CpSatModel:
    def __init__(self, cp_model: Any, problem: HardProblem) -> None:
        self._api = cp_model
        self._counting = problem.counting
        self._numbers: dict[Term, Any] = {}
        self._literals: dict[Term, Any] = {}
        self.model = cp_model.CpModel()
        self.variables = [
            self.model.new_int_var_from_domain(self._domain(domain), f"v{at}")
            for at, domain in enumerate(problem.domains)
        ]
        for term in problem.constraints:
            self._require(term)
        if problem.cost is not None:
            self.model.minimize(self._number(problem.cost))

    def _domain(self, values: Ranges) -> Any:
        return self._api.Domain.from_intervals([list(pair) for pair in values.pairs])

    def _require(self, term: Term) -> None:
        op, args = term.op, term.args
        if op is Op.AND:
            for arg in args:
                self._require(arg)
        elif op is Op.OR and not self._counting and all(arg.op in _RELATIONS for arg in args):
            first = self.model.new_bool_var("")
            others = [~first] if len(args) == 2 else [self.model.new_bool_var("") for _ in args[1:]]
            self.model.add_bool_or([first, *others])
            for arg, chosen in zip(args, [first, *others], strict=True):
                self._compare(arg).only_enforce_if(chosen)
        elif op in _RELATIONS:
            self._compare(term)
        elif not self._require_global(term):
            self.model.add_bool_or([self._literal(term)])

    def _compare(self, term: Term, negated: bool = False) -> Any:
        return self.model.add(_RELATIONS[term.op][negated](*map(self._number, term.args)))

    def _require_global(self, term: Term) -> bool:
        model, op, args = self.model, term.op, term.args
        value: Any = term.payload
        if op is Op.ALLDIFFERENT:
            model.add_all_different([self._affine(arg) for arg in args])
        elif op is Op.TABLE:
            model.add_allowed_assignments([self._affine(arg) for arg in args], value)
        elif op is Op.REGULAR:
            word = [self._affine(arg) for arg in args]
            model.add_automaton(word, value.start, sorted(value.accepting), value.moves)
        elif op is Op.CIRCUIT and len(args) > 1:
            nodes = list(enumerate(value))
            arcs = [
                (tail, head, self._takes(args[tail], code))
                for tail, _ in nodes
                for head, code in nodes
                if head != tail
            ]
            model.add_circuit(arcs)
        elif op is Op.CARDINALITY:
            items = len(args) - 2 * len(value)
            for at, code in enumerate(value, items):
                count = sum(self._takes(item, code) for item in args[:items])
                model.add(count >= self._number(args[at]))
                model.add(count <= self._number(args[at + len(value)]))
        elif op is Op.CUMULATIVE:
            self._cumulative(args)
        elif op is Op.LEX:
            self._lex(args, strict=value)
        else:
            return False
        return True

    def _cumulative(self, args: Sequence[Term]) -> None:
        model, tasks = self.model, len(args) // 3
        starts, lengths, demands = (args[at * tasks : (at + 1) * tasks] for at in range(3))
        intervals = []
        for start, length in zip(starts, lengths, strict=True):
            if length.constant:
                interval = model.new_fixed_size_interval_var(self._affine(start), length.low, "")
            else:
                end = model.new_int_var(start.low + length.low, start.high + length.high, "")
                interval = model.new_interval_var(*map(self._affine, (start, length)), end, "")
            intervals.append(interval)
        unit = all(each.low == each.high == 1 for each in (*demands, args[-1]))
        if unit and all(length.low > 0 for length in lengths):
            model.add_no_overlap(intervals)
        else:
            loads = [self._affine(demand) for demand in demands]
            model.add_cumulative(intervals, loads, self._affine(args[-1]))

    def _lex(self, args: Sequence[Term], strict: bool) -> None:
        half, numbers = len(args) // 2, [self._number(arg) for arg in args]
        equal_so_far: list[Any] = []
        for a, b in zip(numbers[:half], numbers[half:], strict=True):
            self.model.add(a <= b).only_enforce_if(equal_so_far)
            equal_so_far = [*equal_so_far, self._reified(a == b, a != b)]
        if strict:
            self.model.add_bool_or([~equal for equal in equal_so_far])

    def _reified(self, holds: Any, fails: Any) -> Any:
        literal = self.model.new_bool_var("")
        self.model.add(holds).only_enforce_if(literal)
        self.model.add(fails).only_enforce_if(~literal)
        return literal

    def _takes(self, term: Term, code: int) -> Any:
        number = self._number(term)
        return self._reified(number == code, number != code)

    def _literal(self, term: Term) -> Any:
        if term not in self._literals:
            self._literals[term] = self._new_literal(term)
        return self._literals[term]

    def _new_literal(self, term: Term) -> Any:
        model, op, args = self.model, term.op, term.args
        if term.constant or op in (Op.VAR, Op.CHOICE, Op.ELEMENT):
            return self._takes(term, 1)
        if op is Op.NOT:
            return ~self._literal(args[0])
        if op in _RELATIONS:
            sides = [self._number(arg) for arg in args]
            return self._reified(*(relation(*sides) for relation in _RELATIONS[op]))
        if op in (Op.AND, Op.OR, Op.XOR):
            count = sum(self._literal(arg) for arg in args)
            if op is Op.XOR:
                return self._reified(count == 1, count != 1)
            least = len(args) if op is Op.AND else 1
            return self._reified(count >= least, count < least)
        if op is Op.IN:
            literal, inside = model.new_bool_var(""), self._domain(term.members)
            for domain, when in ((inside, literal), (inside.complement(), ~literal)):
                member = model.add_linear_expression_in_domain(self._number(args[0]), domain)
                member.only_enforce_if(when)
            return literal
        raise NotRunError(f"{op.name} inside another formula has no translation")

    def _affine(self, term: Term) -> Any:
        """Global constraints take one variable times a constant plus a constant, and no more."""
        varying = [arg for arg in term.args if not arg.constant]
        if term.op is not Op.SUM or (len(varying) == 1 and varying[0].op is Op.VAR):
            return self._number(term)
        variable = self.model.new_int_var(term.low, term.high, "")
        self.model.add(variable == self._number(term))
        return variable

    def _number(self, term: Term) -> Any:
        if term not in self._numbers:
            self._numbers[term] = self._new_number(term)
        return self._numbers[term]

    def _new_number(self, term: Term) -> Any:
        model, op, args = self.model, term.op, term.args
        if term.partial:
            raise NotRunError("a term that may be undefined has no translation")
        if term.constant:
            return term.low
        if op is Op.VAR:
            return self.variables[term.variable]
        if op is Op.SUM:
            return self._api.LinearExpr.weighted_sum([*map(self._number, args)], term.coefficients)
        if term.kind is Kind.TRUTH and op not in (Op.CHOICE, Op.ELEMENT):
            return self._literal(term)
        result = model.new_int_var(term.low, term.high, "")
        if op is Op.ABS:
            model.add_abs_equality(result, self._number(args[0]))
        elif op in _EQUALITIES:
            getattr(model, _EQUALITIES[op])(result, [self._affine(arg) for arg in args])
        elif op is Op.DIV:
            model.add_division_equality(result, *map(self._affine, args))
        elif op is Op.MOD and args[1].low > 0:
            model.add_modulo_equality(result, *map(self._affine, args))
        elif op is Op.POW and args[1].constant and args[1].low > 0:
            model.add_multiplication_equality(result, [self._affine(args[0])] * args[1].low)
        elif op is Op.ELEMENT:
            model.add_element(self._affine(args[0]), [*map(self._affine, args[1:])], result)
        elif op is Op.CHOICE:
            condition = self._literal(args[0])
            model.add(result == self._number(args[1])).only_enforce_if(condition)
            model.add(result == self._number(args[2])).only_enforce_if(~condition)
        else:
            raise NotRunError(f"this {op.name} has no translation")
        return result

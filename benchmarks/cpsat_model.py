"""Builds a CP-SAT model from a hard problem.

When counting, every helper variable is a function of the problem's own, so no solution is counted
twice. Otherwise a disjunction only implies its parts, which is the form CP-SAT prefers.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from hardening import HardProblem
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Term
from outcomes import NotRunError

_Relation = Callable[[Any, Any], Any]
_RELATIONS: dict[str, tuple[_Relation, _Relation]] = {
    "=": (operator.eq, operator.ne),
    "!=": (operator.ne, operator.eq),
    "<": (operator.lt, operator.ge),
    "<=": (operator.le, operator.gt),
}
_EQUALITIES = {
    "mul": "add_multiplication_equality",
    "min": "add_min_equality",
    "max": "add_max_equality",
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
        if op == "and":
            for arg in args:
                self._require(arg)
        elif op == "or" and not self._counting and all(arg.op in _RELATIONS for arg in args):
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
        model, op, args, value = self.model, term.op, term.args, term.value
        if op == "alldifferent":
            model.add_all_different([self._affine(arg) for arg in args])
        elif op == "table":
            model.add_allowed_assignments([self._affine(arg) for arg in args], value)
        elif op == "regular":
            word = [self._affine(arg) for arg in args]
            model.add_automaton(word, value.start, sorted(value.accepting), value.moves)
        elif op == "circuit" and len(args) > 1:
            nodes = list(enumerate(value))
            arcs = [
                (tail, head, self._takes(args[tail], code))
                for tail, _ in nodes
                for head, code in nodes
                if head != tail
            ]
            model.add_circuit(arcs)
        elif op == "cardinality":
            items = len(args) - 2 * len(value)
            for at, code in enumerate(value, items):
                count = sum(self._takes(item, code) for item in args[:items])
                model.add(count >= self._number(args[at]))
                model.add(count <= self._number(args[at + len(value)]))
        elif op == "cumulative":
            self._cumulative(args)
        elif op == "lex":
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
        if term.constant or op in ("var", "if", "element"):
            return self._takes(term, 1)
        if op == "not":
            return ~self._literal(args[0])
        if op in _RELATIONS:
            sides = [self._number(arg) for arg in args]
            return self._reified(*(relation(*sides) for relation in _RELATIONS[op]))
        if op in ("and", "or", "xor"):
            count = sum(self._literal(arg) for arg in args)
            if op == "xor":
                return self._reified(count == 1, count != 1)
            least = len(args) if op == "and" else 1
            return self._reified(count >= least, count < least)
        if op == "in":
            literal, inside = model.new_bool_var(""), self._domain(term.value)
            for domain, when in ((inside, literal), (inside.complement(), ~literal)):
                member = model.add_linear_expression_in_domain(self._number(args[0]), domain)
                member.only_enforce_if(when)
            return literal
        raise NotRunError(f"{op} inside another formula has no translation")

    def _affine(self, term: Term) -> Any:
        """Global constraints take one variable times a constant plus a constant, and no more."""
        varying = [arg for arg in term.args if not arg.constant]
        if term.op != "sum" or (len(varying) == 1 and varying[0].op == "var"):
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
        if op == "var":
            return self.variables[term.value]
        if op == "sum":
            return self._api.LinearExpr.weighted_sum([*map(self._number, args)], term.value)
        if op == "distinct":
            codes = range(min(arg.low for arg in args), max(arg.high for arg in args) + 1)
            takers = [sum(self._takes(arg, code) for arg in args) for code in codes]
            return sum(self._reified(count >= 1, count == 0) for count in takers)
        if term.kind is Kind.TRUTH and op not in ("if", "element"):
            return self._literal(term)
        result = model.new_int_var(term.low, term.high, "")
        if op == "abs":
            model.add_abs_equality(result, self._number(args[0]))
        elif op in _EQUALITIES:
            getattr(model, _EQUALITIES[op])(result, [self._affine(arg) for arg in args])
        elif op == "div":
            model.add_division_equality(result, *map(self._affine, args))
        elif op == "mod" and args[1].low > 0:
            model.add_modulo_equality(result, *map(self._affine, args))
        elif op == "pow" and args[1].constant and args[1].low > 0:
            model.add_multiplication_equality(result, [self._affine(args[0])] * args[1].low)
        elif op == "element":
            model.add_element(self._affine(args[0]), [*map(self._affine, args[1:])], result)
        elif op == "if":
            condition = self._literal(args[0])
            model.add(result == self._number(args[1])).only_enforce_if(condition)
            model.add(result == self._number(args[2])).only_enforce_if(~condition)
        else:
            raise NotRunError(f"this {op} has no translation")
        return result

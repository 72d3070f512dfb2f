"""Numeric terms as linear forms."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from enum import IntEnum

from holgura.engines.linear.forms import ONE, ZERO, Bound, Form, Number, simplest, weighted
from holgura.engines.linear.model import LinearModel
from holgura.engines.linear.translation.variables import Variables
from holgura.language.problem import Problem
from holgura.language.terms import Kind, Op, Term

# A term on many variables is split into cases only if it has no more values than this.
MAX_CASES = 300
MAX_FACTOR_CASES = 16

Cases = dict[int, Form]


class NotLinearError(Exception):
    """A real term that no column can stand for."""


class Side(IntEnum):
    """How a form may differ from its term. A one-sided form needs fewer rows and columns."""

    ABOVE = 1
    BELOW = 2
    EXACT = 3

    @property
    def opposite(self) -> "Side":
        return _OPPOSITES[self]


_OPPOSITES = {Side.ABOVE: Side.BELOW, Side.BELOW: Side.ABOVE, Side.EXACT: Side.EXACT}


class Numbers(ABC):
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.model = LinearModel()
        self.variables = Variables(problem, self.model)
        self._forms: dict[Term, Form] = {}
        # The sides for which a term's column has its rows. A term with no entry is exact.
        self._sides: dict[Term, int] = {}
        self._cases: dict[Term, Cases | None] = {}

    @abstractmethod
    def truth(self, term: Term, side: Side) -> Form:
        """A condition as a 0/1 form."""

    def number(self, term: Term, side: Side) -> Form:
        op = term.op
        if op is Op.VAR:
            return self.variables.amount(term.variable)
        if op is Op.SUM:
            total, amount = Form(), self.variables.amount
            for factor, each in zip(term.coefficients, term.args, strict=True):
                if each.op is Op.VAR:
                    total.add(amount(each.variable), factor)
                else:
                    total.add(self.number(each, side if factor > 0 else side.opposite), factor)
            self.model.spend(len(total.terms) // 4)
            return total
        if term.constant:
            return Form({}, simplest(term.number))
        if op is Op.UNDEFINED:
            return ZERO
        if term.kind is Kind.TRUTH and op not in (Op.ELEMENT, Op.CHOICE):
            return self.truth(term, side)
        if term in self._forms and not side & ~self._sides.get(term, Side.EXACT):
            return self._forms[term]
        form = self._forms[term] = self._nonlinear(term, side)
        return form

    def stand_in(self, term: Term, side: Side, make: Callable[[], Form]) -> tuple[Form, int]:
        """The column that stands for a term, and the sides for which the caller must add rows."""
        if term not in self._sides:
            self._forms[term], self._sides[term] = make(), 0
        missing = side & ~self._sides[term]
        self._sides[term] |= side
        return self._forms[term], missing

    def cases(self, term: Term, most: int = MAX_CASES) -> Cases | None:
        """A 0/1 form for each value of a whole term. None if it has too many."""
        if self._cases.get(term) is None:
            self._cases[term] = self._new_cases(term, most)
        return self._cases[term]

    def _new_cases(self, term: Term, most: int) -> Cases | None:
        if term.kind is Kind.REAL:
            return None
        if term.constant:
            return {term.low: ONE}
        variables, scope = self.variables, self.variables.scope(term)
        if scope and (variables.listed_variable(term) is not None or self._is_on_pair(term)):
            values = variables.values(term, scope)
            if len(cases := dict(zip(values, variables.tuples(scope), strict=True))) == len(values):
                return cases
            grouped: dict[int, list[Form]] = {}
            for value, form in zip(values, variables.tuples(scope), strict=True):
                grouped.setdefault(int(value), []).append(form)
            return {at: own[0] if len(own) == 1 else Form.total(own) for at, own in grouped.items()}
        if term.high - term.low >= most:
            return None
        form = self.number(term, Side.EXACT)
        if term.kind is Kind.TRUTH and not term.partial:
            return {0: 1 - form, 1: form}
        # Where the term is undefined, its form may leave the term's range.
        low, high = term.low, term.high
        if term.partial:
            low = int(self.model.least(form))
            high = max(low, int(self.model.greatest(form)))
        if high - low >= most:
            return None
        choices = self.model.one_of(high - low + 1)
        self.model.equal_zero(weighted(range(low, high + 1), choices) - form)
        return dict(enumerate(choices, low))

    def _is_on_pair(self, term: Term) -> bool:
        """Such as the position in `distance[x, y]`, which only joint values describe well."""
        scope = self.variables.scope(term)
        return term.op is Op.SUM and len(scope or ()) == 2 and self.variables.fits_table(scope)

    def _nonlinear(self, term: Term, side: Side) -> Form:
        op, args, variables = term.op, term.args, self.variables
        if op is Op.ELEMENT and (cases := self.cases(args[0], 2 * len(args))) is not None:
            inside = [at for at in cases if 0 <= at < len(args) - 1]
            if len(inside) == len(cases) and (table := _whole_constants(args[1:])):
                self.model.spend(len(cases))
                total = Form()
                for at, case in cases.items():
                    total.add(case, table[at])
                return total
            items = [(cases[at], self.number(args[at + 1], side)) for at in inside]
            items += [(1 - Form.total(each for each, _ in items), ZERO)] * (
                len(inside) < len(cases)
            )
            return self._selection(term, side, items)
        scope = variables.scope(term)
        if scope and variables.listed_variable(term) is not None:
            return weighted(variables.values(term, scope), variables.tuples(scope))
        if op is Op.CHOICE:
            return self._choice(term, side)
        if op in (Op.MIN, Op.MAX, Op.ABS):
            return self._extreme(term, side)
        if op is Op.MUL and (form := self._product(term, side)) is not None:
            return form
        by_constant = op in (Op.DIV, Op.MOD) and args[1].constant and args[1].low > 0
        if by_constant and args[0].low >= 0 and not args[0].partial:
            return self._division(term)
        if scope and variables.fits_table(scope):
            return weighted(variables.values(term, scope), variables.tuples(scope))
        if term.kind is Kind.REAL or term.has_reals:
            raise NotLinearError
        self.model.complete = False
        return self.model.column(term.low, term.high)

    def _choice(self, term: Term, side: Side) -> Form:
        condition, first, second = term.args
        chosen, otherwise = self.number(first, side), self.number(second, side)
        if not chosen.terms and not otherwise.terms:
            rise = chosen.constant - otherwise.constant
            self._sides[term] = self._sides.get(term, 0) | side
            holds = self.truth(condition, side if rise > 0 else side.opposite)
            return holds * rise + otherwise.constant
        holds = self.truth(condition, Side.EXACT)
        return self._selection(term, side, [(holds, chosen), (1 - holds, otherwise)])

    def _selection(self, term: Term, side: Side, items: Sequence[tuple[Form, Form]]) -> Form:
        """Each item is a 0/1 form and what the term equals where that is 1. Exactly one is."""
        model = self.model
        if not any(value.terms for _, value in items):
            total = Form()
            for choice, value in items:
                total.add(choice, value.constant)
            model.spend(len(items))
            return total
        lows = [model.least(value) for _, value in items]
        highs = [model.greatest(value) for _, value in items]
        result, missing = self.stand_in(term, side, lambda: self._column(term, lows, highs))
        for sign, wanted, ends in ((1, Side.ABOVE, lows), (-1, Side.BELOW, highs)):
            if not missing & wanted:
                continue
            for at, (choice, value) in enumerate(items):
                reach: Bound = math.inf
                if len(items) == 2:
                    reach = model.greatest((value - items[1 - at][1]) * sign)
                model.at_most_zero((value - result) * sign, 1 - choice, reach=reach)
            # This row is what holds the result while the choice is fractional.
            exact_ends: list[Number] = [each for each in ends if not isinstance(each, float)]
            if len(exact_ends) == len(items) > 2:
                mean = Form.total(
                    item[0] * end for item, end in zip(items, exact_ends, strict=True)
                )
                model.at_most_zero((mean - result) * sign)
        return result

    def _column(self, term: Term, lows: Sequence[Bound], highs: Sequence[Bound]) -> Form:
        return self.model.column(min(lows), max(highs), whole=term.kind is not Kind.REAL)

    def _extreme(self, term: Term, side: Side) -> Form:
        model, sign = self.model, -1 if term.op is Op.MIN else 1
        if term.op is Op.ABS:
            inner = self.number(term.args[0], Side.EXACT)
            parts = [inner, -inner]
        else:
            parts = [self.number(each, side) for each in term.args]
        pick = min if sign < 0 else max
        low, high = pick(map(model.least, parts)), pick(map(model.greatest, parts))
        low = max(low, 0) if term.op is Op.ABS else low
        result, missing = self.stand_in(term, side, lambda: self._column(term, [low], [high]))
        outer = Side.ABOVE if sign > 0 else Side.BELOW
        for part in parts if missing & outer else ():
            model.at_most_zero((part - result) * sign)
        if missing & outer.opposite:
            for part, reached in zip(parts, model.one_of(len(parts)), strict=True):
                model.at_most_zero((result - part) * sign, 1 - reached)
        return result

    def _product(self, term: Term, side: Side) -> Form | None:
        """Exact if one factor has only a few values."""
        whole = [each for each in term.args if each.kind is not Kind.REAL]
        small = min(whole, key=lambda each: each.high - each.low, default=None)
        if small is None or small.high - small.low >= MAX_FACTOR_CASES:
            return None
        if (cases := self.cases(small)) is None:
            return None
        other = self.number(term.args[small is term.args[0]], Side.EXACT)
        return self._selection(term, side, [(form, other * at) for at, form in cases.items()])

    def _division(self, term: Term) -> Form:
        """Of a number that is never negative, by a positive constant."""
        model, (dividend, divisor) = self.model, term.args
        quotient = model.column(dividend.low // divisor.low, dividend.high // divisor.low)
        remainder = model.column(0, divisor.low - 1)
        model.equal_zero(quotient * divisor.low + remainder - self.number(dividend, Side.EXACT))
        return quotient if term.op is Op.DIV else remainder


def _whole_constants(terms: Sequence[Term]) -> list[int] | None:
    values = [each.low for each in terms if each.constant and not each.has_reals]
    return values if len(values) == len(terms) else None

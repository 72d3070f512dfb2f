"""Gives variables their columns, and lists the values of terms on a few small variables."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product

from holgura.engines.linear.forms import Bound, Form, exactly, simplest
from holgura.engines.linear.model import NO_SOURCE, Encoding, LinearModel, Row
from holgura.language.evaluation.evaluate import UndefinedError, value
from holgura.language.expansion.real_domains import RealDomain
from holgura.language.problem import Problem
from holgura.language.real_terms import exact_value
from holgura.language.terms import COMPARISONS, Kind, Op, Term

# A variable gets a literal for each value if it has no more values than the tests on it pay for.
FREE_VALUES = 8
VALUES_PER_TEST = 4
MAX_VALUES = 2000
# A domain with more gaps than this is taken as its whole range.
MAX_RANGES = 200
MAX_TUPLES = 2500
MAX_SCOPE = 3

Scope = tuple[int, ...]
_BY_VALUE = frozenset(
    (Op.ALLDIFFERENT, Op.CARDINALITY, Op.TABLE, Op.REGULAR, Op.CIRCUIT, Op.LEVELS)
)


class Variables:
    def __init__(self, problem: Problem, model: LinearModel) -> None:
        self._problem, self._model = problem, model
        self._domains = [each.domain for each in problem.variables]
        self._encodings = model.encodings = [Encoding() for _ in problem.variables]
        self._scopes: dict[Term, Scope | None] = {}
        self._tests: Counter[int] = Counter()
        self._tuples: dict[Scope, Sequence[Form]] = {}
        self._codes = [0] * len(self._domains)

    def scope(self, term: Term) -> Scope | None:
        """The term's variables, if it has only a few and no real number.

        The first call for a term also counts the tests in it, so all terms are shown first.
        """
        if term.constant:
            return None if term.has_reals else ()
        if term not in self._scopes:
            self._scopes[term] = self._new_scope(term)
        return self._scopes[term]

    def _new_scope(self, term: Term) -> Scope | None:
        op = term.op
        if op is Op.VAR:
            return None if term.has_reals else (term.variable,)
        parts = [self.scope(each) for each in term.args if each.has_reals or not each.constant]
        by_value = parts if op in _BY_VALUE else []
        if op is Op.ELEMENT:
            by_value = [self.scope(term.args[0])]
        for part in by_value:
            if part is not None and len(part) == 1:
                self._tests[part[0]] = MAX_VALUES
        if term.has_reals or None in parts:
            return None
        scope = tuple(sorted({variable for part in set(parts) if part for variable in part}))
        if len(scope) == 1 and op is not Op.SUM:
            self._tests[scope[0]] += 1 if op in COMPARISONS or op is Op.IN else FREE_VALUES
        return scope if len(scope) <= MAX_SCOPE else None

    def is_listed(self, variable: int) -> bool:
        """Whether it has, or deserves, a literal for each value."""
        domain = self._domains[variable]
        paid = FREE_VALUES + VALUES_PER_TEST * self._tests[variable]
        return domain.size <= (MAX_VALUES if domain.kind is Kind.NAME else min(paid, MAX_VALUES))

    def listed_variable(self, term: Term) -> int | None:
        """The one variable of the term, if that variable is listed."""
        scope = self.scope(term)
        return scope[0] if scope and len(scope) == 1 and self.is_listed(scope[0]) else None

    def literals(self, variable: int) -> Encoding:
        encoding = self._encodings[variable]
        if not encoding.values:
            encoding.values = tuple(self._domains[variable].codes)
            encoding.literals = self._model.one_of(len(encoding.values))
            self._link(encoding)
        return encoding

    def amount(self, variable: int) -> Form:
        encoding, domain = self._encodings[variable], self._domains[variable]
        if encoding.amount is not None:
            return encoding.amount
        if isinstance(domain, RealDomain):
            encoding.amount = self._real_column(domain)
        elif domain.size <= 2:
            values, last = self.literals(variable).values, encoding.literals[-1]
            encoding.amount = (
                last if values == (0, 1) else last * (values[-1] - values[0]) + values[0]
            )
        else:
            encoding.amount = self._model.column(domain.codes.low, domain.codes.high)
            if len(domain.codes.pairs) > 1 and not encoding.values:
                self._leave_gaps(encoding.amount, domain.codes.pairs)
            self._link(encoding)
        return encoding.amount

    def finish(self) -> None:
        """Gives a column even to a variable that no row mentions."""
        for variable, encoding in enumerate(self._encodings):
            if not encoding.values:
                self.amount(variable)

    def _real_column(self, domain: RealDomain) -> Form:
        model, ends = self._model, list[Bound]()
        for end, rounded in zip(domain.ends, domain.hull, strict=True):
            exact = None if end is None else exact_value(end)
            model.complete &= end is None or exact is not None
            ends.append(simplest(exact) if exact is not None else exactly(rounded))
        column = model.column(ends[0], ends[1], whole=False)
        [at] = column.terms
        for sign, limit, is_open in zip((-1, 1), ends, domain.open_ends, strict=True):
            if is_open and not isinstance(limit, float):
                model.rows.append(Row({at: sign}, -math.inf, sign * limit, strict=True))
        return column

    def _leave_gaps(self, amount: Form, ranges: Sequence[tuple[int, int]]) -> None:
        model = self._model
        if len(ranges) > MAX_RANGES:
            model.complete = False
            return
        lows, highs = -amount, -amount
        for (low, high), chosen in zip(ranges, model.one_of(len(ranges)), strict=True):
            lows.add(chosen, low)
            highs.add(chosen, high)
        model.rows.append(Row(lows.terms, -math.inf, -lows.constant))
        model.rows.append(Row(highs.terms, -highs.constant, math.inf))

    def _link(self, encoding: Encoding) -> None:
        """Counted from the least value, the row tightens from above; the hint does from below."""
        if encoding.amount is None or len(encoding.values) <= 2:
            return
        model = self._model
        model.spend(2 * len(encoding.values))
        for rows, origin in ((model.rows, encoding.values[0]), (model.hints, encoding.values[-1])):
            link = origin - encoding.amount
            for code, literal in zip(encoding.values, encoding.literals, strict=True):
                link.add(literal, code - origin)
            rows.append(Row(link.terms, -link.constant, -link.constant))

    def fits_table(self, scope: Scope | None) -> bool:
        return bool(scope) and self.combinations(scope or ()) <= MAX_TUPLES

    def combinations(self, scope: Scope) -> int:
        return math.prod(self._domains[variable].size for variable in scope)

    def tuples(self, scope: Scope) -> Sequence[Form]:
        """A 0/1 form for each combination of values, in the order of `assignments`."""
        if len(scope) == 1:
            return self.literals(scope[0]).literals
        if scope not in self._tuples:
            model, source = self._model, self._model.source
            own = [self.literals(variable).literals for variable in scope]
            forms = self._tuples[scope] = model.one_of(math.prod(map(len, own)))
            margins = [[-literal for literal in literals] for literals in own]
            for form, parts in zip(forms, product(*margins), strict=True):
                for margin in parts:
                    margin.add(form)
            model.source = NO_SOURCE
            for margin in (each for part in margins for each in part):
                model.equal_zero(margin)
            model.source = source
        return self._tuples[scope]

    def assignments(self, scope: Scope) -> Iterator[Sequence[int]]:
        """Each combination of values, in one list of codes that changes from step to step."""
        codes = self._codes
        for values in product(*(self.literals(variable).values for variable in scope)):
            self._model.spend(1)
            for variable, code in zip(scope, values, strict=True):
                codes[variable] = code
            yield codes

    def values(self, term: Term, scope: Scope) -> Sequence[int]:
        """The term's value at each combination. Where it is undefined, any value will do."""
        if len(scope) == 1 and (quick := self._unary_values(term, scope[0])) is not None:
            return quick
        return [_value_or_low(term, codes) for codes in self.assignments(scope)]

    def literal_of(self, term: Term) -> Form | None:
        """The form of a test of a listed variable against one number, which needs no listing."""
        op, args = term.op, term.args
        if op not in (Op.EQUAL, Op.NOT_EQUAL) or args[0].op is not Op.VAR or not args[1].constant:
            return None
        encoding, code = self.literals(args[0].variable), args[1].low
        if len(encoding.values) <= 2 or code not in encoding.values:
            return None
        literal = encoding.literals[encoding.values.index(code)]
        return literal if op is Op.EQUAL else 1 - literal

    def _unary_values(self, term: Term, variable: int) -> Sequence[int] | None:
        op = term.op
        if op is Op.VAR:
            return self.literals(variable).values
        if op is Op.CONST:
            return [term.low] * len(self.literals(variable).values)
        if term.partial or op not in (Op.SUM, Op.IN, Op.EQUAL, Op.NOT_EQUAL):
            return None
        if any(each.partial for each in term.args):
            return None
        parts = [self.values(each, (variable,)) for each in term.args]
        if op is Op.IN:
            members = term.members
            return [each in members for each in parts[0]]
        if op is Op.SUM:
            totals = [0] * len(parts[0])
            for factor, part in zip(term.coefficients, parts, strict=True):
                totals = [total + factor * each for total, each in zip(totals, part, strict=True)]
            return totals
        return [(a == b) == (op is Op.EQUAL) for a, b in zip(*parts, strict=True)]


def _value_or_low(term: Term, codes: Sequence[int]) -> int:
    try:
        return value(term, codes)
    except UndefinedError:
        return term.low

"""Builds terms for Python code, which holds views of them and not their numbers."""

from libc.stdint cimport int64_t

from fractions import Fraction

from holgura.base.portable cimport LARGEST
from holgura.base.vectors cimport IntVector, LongVector, int_vector
from holgura.language.builder cimport Builder
from holgura.language.terms cimport (
    REAL, KindCode, Op, Row, Term, code_of_kind, kind_of, new_row
)

from holgura.base.errors import FormulaError, TooWideError
from holgura.base.messages import Message
from holgura.language.kinds import Kind
from holgura.language.real_terms import real_sum

# Each sign's operator, and whether the sides change places.
cdef dict COMPARED = {
    "=": (<int>Op.EQUAL, False),
    "!=": (<int>Op.NOT_EQUAL, False),
    "<": (<int>Op.LESS, False),
    "<=": (<int>Op.AT_MOST, False),
    ">": (<int>Op.LESS, True),
    ">=": (<int>Op.AT_MOST, True),
}


cdef class Factory(Builder):
    cdef readonly Term true, false
    cdef readonly dict spans
    cdef dict countings

    def __init__(self, terms=None, budget=None):
        super().__init__(terms, budget)
        self.true, self.false = self.terms.view(self.truth), self.terms.view(self.falsehood)
        self.spans, self.countings = {}, {}

    def __reduce__(self):
        return Factory, (self.terms, self.budget), self.spans

    def __setstate__(self, spans):
        self.spans = spans

    def make(self, Op op, args, payload, kind, bounds=(0, 1), bint partial=False):
        cdef IntVector own = self.numbers(args)
        cdef LongVector weights = None
        cdef Row row = self.row(op, own.count, payload, kind, bounds, partial)
        if op == Op.SUM and row.kind != REAL:
            weights = whole_weights(payload, own.count)
        cdef const int64_t* factors = weights.items if weights is not None else NULL
        return self.terms.view(self.add(row, own.items, factors))

    def draft(self, Op op, args, payload, bint partial):
        cdef IntVector own = self.numbers(args)
        cdef Row row = self.row(op, own.count, payload, Kind.REAL, (0, 0), partial)
        return self.terms.view(self.terms.append(row, own.items, NULL))

    cdef Row row(self, Op op, int count, payload, kind, bounds, bint partial) except *:
        cdef KindCode code = code_of_kind(kind)
        cdef int datum = -1
        if not Op.CONST <= op <= Op.LEVELS:
            raise ValueError(f"{<int>op} is no operator")
        if bounds[0] < -LARGEST or bounds[1] > LARGEST:
            raise TooWideError()
        if op == Op.VAR:
            datum = payload
        elif code == REAL or (op != Op.CONST and op != Op.SUM):
            datum = self.terms.place_of(op, payload)
        return new_row(op, code, count, datum, bounds[0], bounds[1], partial)

    cdef IntVector numbers(self, terms):
        cdef IntVector found = int_vector()
        for term in terms:
            found.push(self.own(term))
        return found

    cdef inline int own(self, term) except -1:
        if type(term) is not Term or (<Term>term).terms is not self.terms:
            raise TypeError(f"expected a term of this problem, but found {term!r}")
        return (<Term>term).id

    def number(self, value):
        if not isinstance(value, int):
            return self.make(<int>Op.CONST, (), value, Kind.REAL, (0, 0))
        if not -LARGEST <= value <= LARGEST:
            raise TooWideError()
        return self.terms.view(self.integer(<int64_t>value))

    def variable_term(self, int index, kind, codes):
        cdef int term = self.variable(index, code_of_kind(kind), codes.low, codes.high)
        return self.terms.view(term)

    def counting(self, count):
        if count not in self.countings:
            self.budget.spend(count)
            self.countings[count] = tuple(map(self.number, range(count)))
        return self.countings[count]

    def constant(self, int64_t code, kind):
        return self.terms.view(self.coded(code, code_of_kind(kind)))

    def broken(self, violation):
        return self.terms.view(self.missed_by(violation))

    def undefined(self, why, kind=Kind.INTEGER):
        return self.terms.view(self.undefined_for(why, code_of_kind(kind)))

    def as_code(self, term):
        return self.terms.view(self.code_of(self.own(term)))

    def sum(self, terms, coefficients=None):
        cdef IntVector own = self.numbers(terms)
        if not coefficients:
            return self.terms.view(self.weighted_sum(own.items, NULL, own.count))
        if any([self.terms.kind(own.items[at]) == REAL for at in range(own.count)]):
            return real_sum(self, terms, coefficients)
        cdef LongVector weights = whole_weights(coefficients, own.count)
        return self.terms.view(self.weighted_sum(own.items, weights.items, own.count))

    def arithmetic(self, Op op, a, b):
        if not Op.MUL <= op <= Op.POW:
            raise ValueError("expected MUL, DIV, MOD or POW")
        return self.terms.view(self.operation(op, self.own(a), self.own(b)))

    def ratio(self, a, b):
        cdef int[2] args = [self.own(a), self.own(b)]
        return self.terms.view(self.real(Op.RATIO, args, 2))

    def absolute(self, term):
        return self.terms.view(self.magnitude(self.own(term)))

    def extreme(self, Op op, terms):
        if op != Op.MIN and op != Op.MAX:
            raise ValueError("expected MIN or MAX")
        cdef IntVector own = self.numbers(terms)
        return self.terms.view(self.extremum(op, own.items, own.count))

    def choose(self, condition, chosen, otherwise):
        cdef int made = self.choice(self.own(condition), self.own(chosen), self.own(otherwise))
        return self.terms.view(made)

    def element(self, position, items):
        cdef IntVector own = self.numbers((position, *items))
        return self.terms.view(self.selection(own.items, own.count))

    def compare(self, sign, a, b):
        op, mirrored = COMPARED[sign]
        if mirrored:
            a, b = b, a
        return self.terms.view(self.comparison(op, self.own(a), self.own(b)))

    def member(self, term, values):
        return self.terms.view(self.membership(self.own(term), values))

    def condition(self, term):
        return self.terms.view(self.as_condition(self.own(term)))

    def all_of(self, terms):
        cdef IntVector own = self.numbers(terms)
        return self.terms.view(self.conjunction(own.items, own.count))

    def any_of(self, terms):
        cdef IntVector own = self.numbers(terms)
        return self.terms.view(self.disjunction(own.items, own.count))

    def negation(self, term):
        return self.terms.view(self.opposite(self.own(term)))

    def exactly_one_of(self, a, b):
        return self.terms.view(self.parity(self.own(a), self.own(b)))

    def implication(self, a, b):
        return self.terms.view(self.implies(self.own(a), self.own(b)))

    def common_kind(self, terms, bint reals=False):
        cdef IntVector own = self.numbers(terms)
        return kind_of(<KindCode>self.shared_kind(own.items, own.count, reals))

    @staticmethod
    def real_constants(terms):
        if any([term.kind is Kind.NAME for term in terms]):
            raise FormulaError(Message("a named value is not a number"))
        for term in terms:
            if term.op == <int>Op.UNDEFINED:
                raise FormulaError(term.reason)
            if not term.constant:
                raise FormulaError(Message("this is no constant"))
        return [Fraction(term.number) for term in terms]


cdef LongVector whole_weights(coefficients, int64_t count):
    if len(coefficients) != count:
        raise ValueError("a sum needs one coefficient for each term")
    if count and max(map(abs, coefficients)) > LARGEST:
        raise TooWideError()
    return LongVector(coefficients)

"""Clauses in flat arrays, from the file's words to a problem's terms."""

cimport cython
from libc.stdint cimport int64_t

from decimal import Decimal
from fractions import Fraction

from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector
from holgura.formats.words cimport Words
from holgura.language.builder cimport Builder
from holgura.language.constraints cimport ProblemConstraint
from holgura.language.terms cimport TRUTH

from holgura.base.errors import FormulaError
from holgura.base.limits import MAX_VARIABLES, excess
from holgura.base.messages import Message

cdef object A_WEIGHT = Message("a weight")
cdef object A_LITERAL = Message("a literal or the 0 that ends the clause")


@cython.final
cdef class Clauses:
    cdef IntVector cells
    cdef LongVector starts
    cdef list weights
    cdef readonly int largest

    def __init__(self):
        self.cells, self.starts, self.weights = int_vector(), long_vector(), []
        self.starts.push(0)

    def __len__(self):
        return len(self.weights)

    def add(self, literals):
        for literal in literals:
            self.cells.push(literal)
            self.largest = max(self.largest, abs(literal))
        self.starts.push(self.cells.count)
        self.weights.append(None)

    def literals(self, int at):
        cdef int64_t cell, first = self.starts.items[at], end = self.starts.items[at + 1]
        return [self.cells.items[cell] for cell in range(first, end)]

    def penalty(self, int at):
        return None if self.weights[at] is None else Decimal(self.weights[at])

    def read(self, Words words, size, bint weighted, weight, top):
        cdef bint closed = True
        while not words.ended() and not skip_trailer(words):
            if weighted:
                weight = None if words.skip("h") else words.integer(A_WEIGHT)
                if weight is not None and weight < 0:
                    raise FormulaError(Message("a weight must not be negative"))
                if weight is not None and top is not None and weight >= top:
                    weight = None
                if words.ended():
                    words.take(A_LITERAL)
            closed = self.read_literals(words, size)
            self.starts.push(self.cells.count)
            self.weights.append(weight)
        return closed

    cdef int read_literals(self, Words words, size) except -1:
        cdef int64_t literal = 0, last = MAX_VARIABLES if size is None else size
        while not words.ended():
            if not words.small(&literal):
                wide = words.integer(A_LITERAL)
                if abs(wide) > last:
                    refuse_variable(abs(wide), size)
                literal = wide
            if literal == 0:
                return True
            if abs(literal) > last:
                refuse_variable(abs(literal), size)
            self.largest = max(self.largest, abs(literal))
            self.cells.push(literal)
        return False

    def constrain(self, problem, int first, checkpoint):
        cdef Builder builder = problem.factory
        cdef list constraints = problem.constraints
        cdef IntVector known = int_vector(), parts = int_vector()
        cdef dict penalties = {None: None}
        cdef ProblemConstraint made
        cdef int64_t cell
        cdef int at = first, literal, count = len(problem.variables)
        if self.largest > count:
            return first
        known.resize(2 * count + 1, -1)
        cdef int* term_of = known.items + count
        try:
            for at in range(first, len(self.weights)):
                if at % 4096 == 0:
                    checkpoint()
                parts.count = 0
                for cell in range(self.starts.items[at], self.starts.items[at + 1]):
                    literal = self.cells.items[cell]
                    if term_of[literal] < 0:
                        term = builder.variable(abs(literal) - 1, TRUTH, 0, 1)
                        term_of[literal] = term if literal > 0 else builder.opposite(term)
                    parts.push(term_of[literal])
                made = ProblemConstraint.__new__(ProblemConstraint)
                made.terms, made.source, made.label = builder.terms, at, ""
                made.id, made.propagation = builder.falsehood, "auto"
                if parts.count:
                    made.id = builder.disjunction(parts.items, parts.count)
                if (weight := self.weights[at]) not in penalties:
                    penalties[weight] = Fraction(weight)
                made.penalty = penalties[weight]
                constraints.append(made)
        except FormulaError:
            return at
        return len(self.weights)


cdef int skip_trailer(Words words) except -1:
    # Some collections end each file with a line "%" and a stray 0.
    if words.text[words.start] != c"%" or not words.skip("%"):
        return False
    words.skip("0")
    if not words.ended():
        cause = Message('the file goes on after the "%" that ends it')
        raise words.fault(cause, words.start)
    return True


cdef int refuse_variable(number, size) except -1:
    if size is None:
        raise FormulaError(excess(number, Message("variables"), MAX_VARIABLES))
    raise FormulaError(
        Message("there is no variable {number}; the last is {last}", number=number, last=size)
    )

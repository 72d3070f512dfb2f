# Builds terms by number: checks kinds, folds constants and works out ranges.
#
# Every method raises `FormulaError` for a term that makes no sense. An array of arguments belongs
# to the caller, who must not have taken it from `Terms`, and it may be overwritten.

from libc.stdint cimport int64_t

from holgura.base.portable cimport wide_t
from holgura.base.vectors cimport IntVector, LongVector
from holgura.language.budget cimport StepBudget
from holgura.language.terms cimport KindCode, Op, Row, Terms


cdef class Builder:
    cdef readonly Terms terms
    cdef readonly StepBudget budget
    cdef int truth, falsehood, never
    # The terms of small whole numbers and of small violations, or -1.
    cdef IntVector small_numbers, small_violations
    cdef LongVector ones

    # The term exactly as it is described, with nothing folded.
    cdef int add(self, Row row, const int* args, const int64_t* weights) except -1
    cdef int integer(self, wide_t value) except -1
    cdef int coded(self, int64_t code, KindCode kind) except -1
    cdef int variable(self, int index, KindCode kind, int64_t low, int64_t high) except -1
    cdef int missed_by(self, violation) except -1
    cdef int undefined_for(self, reason, KindCode kind) except -1

    # NULL weights are all 1.
    cdef int weighted_sum(self, const int* args, const int64_t* weights, int count) except -1
    cdef int scaled(self, int term, int64_t weight) except -1
    cdef int code_of(self, int term) except -1
    # `op` is MUL, DIV, MOD or POW.
    cdef int operation(self, Op op, int a, int b) except -1
    cdef int magnitude(self, int term) except -1
    # `op` is MIN or MAX.
    cdef int extremum(self, Op op, const int* args, int count) except -1
    cdef int choice(self, int condition, int chosen, int otherwise) except -1
    # The position, and then the items.
    cdef int selection(self, const int* args, int count) except -1
    cdef int real(self, Op op, const int* args, int count) except -1

    cdef int comparison(self, Op op, int a, int b) except -1
    cdef int membership(self, int term, values) except -1
    cdef int as_condition(self, int term) except -1
    cdef int conjunction(self, int* parts, int count) except -1
    cdef int disjunction(self, int* parts, int count) except -1
    cdef int opposite(self, int term) except -1
    cdef int parity(self, int a, int b) except -1
    cdef int implies(self, int a, int b) except -1

    # The kind of a list whose items a variable may choose from or be compared with.
    cdef int shared_kind(self, const int* args, int count, bint reals) except -1
    cdef list views(self, const int* args, int64_t count)

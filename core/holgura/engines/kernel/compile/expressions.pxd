from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector
from holgura.engines.kernel.compile.linear cimport LinearPoster
from holgura.language.terms cimport Op, Terms
from holgura.presolve.linear_form cimport LinearForm


cdef class Expressions(LinearPoster):
    cdef Terms terms
    cdef readonly object definedness, checkpoint
    cdef int until_checkpoint
    # By term, or -1: its variable; its literal; the literal made for it if it is an AND or an OR.
    cdef IntVector variables, literals, own_literals
    # By term: the needs that its literal meets.
    cdef IntVector needs
    cdef readonly object globals

    cdef int tick(self, int work) except -1
    # Adds a multiple of the term. With HOLDS the form may come out above the term's value, and
    # with FAILS below it, which is all that `form <= 0` and its negation need.
    cdef int add_term(self, LinearForm form, int term, int64_t weight, int need) except -1
    # A comparison as a form to compare with 0 by `relation(term)`.
    cdef LinearForm excess(self, int term, int need)
    cdef int variable_of(self, int term) except -1
    cdef int literal(self, int term, int need) except -1
    # The condition under which the operands of a test or a global constraint are defined, or -1.
    cdef int guard(self, int term) except -2

    # These take and give variables.
    cdef int plain(self, LinearForm form) except -1
    cdef int extreme(self, Op op, IntVector items) except -1
    cdef int absolute(self, int operand) except -1
    cdef int choose(self, int literal, int chosen, int otherwise) except -1

    cdef inline Op relation(self, int term) noexcept:
        return Op.AT_MOST if self.terms.op(term) == Op.LESS else self.terms.op(term)

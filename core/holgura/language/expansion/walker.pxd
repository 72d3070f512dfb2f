# A *handle* stands for what a piece of a formula means: a term's number, or below -1 a place in
# `held`, for a set, a list or a value with parts.

from cpython.object cimport PyObject
from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector, LongVector
from holgura.language.budget cimport StepBudget
from holgura.language.builder cimport Builder
from holgura.language.syntax.tree cimport SyntaxNode
from holgura.language.terms cimport Terms


cdef struct Binding:
    # An interned name, kept alive by the tree that is being walked.
    PyObject* name
    int handle


cdef class Walker:
    cdef readonly Builder factory
    cdef readonly object names, checkpoint
    cdef Terms terms
    cdef StepBudget budget
    cdef dict meanings
    # What other names and calls stand for. They are forgotten when anything is declared.
    cdef dict other_names, callees
    # For a definition and the terms that it was given: the term that it gave, and the steps taken.
    cdef dict applied
    cdef int64_t slow_calls
    cdef Py_ssize_t declared_count
    # The handles of the parts that are being gathered, and the guards of the loops around them.
    cdef IntVector stack, guards
    cdef LongVector signs
    cdef list held
    # The names in scope: the bindings from `frame` on, and then `outer`.
    cdef Binding* bindings
    cdef int64_t binding_count, binding_capacity, frame
    cdef object outer
    cdef list calling
    cdef int depth, steps_to_checkpoint
    # Should this formula turn out long, it is refused on a forecast. It had this budget left.
    cdef public SyntaxNode watched
    cdef readonly double left_at_start

    cpdef watch(self, SyntaxNode tree)
    cdef int value(self, SyntaxNode node) except -1
    cdef int test(self, SyntaxNode node) except -1
    cdef int single(self, int handle) except -1
    cdef int hold(self, meaning) except -1
    cdef object meaning(self, int handle)
    cdef list meanings_from(self, int64_t mark)
    cdef int bind(self, name, int handle) except -1
    cdef dict scope(self)
    cdef int step(self) except -1
    # Every use from outside lies between these two, and sees only the names in `bound`.
    cdef tuple enter(self, bound)
    cdef void leave(self, tuple state) noexcept
    # Pushes the values of the indices, for each combination of them, and returns how many.
    cdef int64_t push_combinations(self, list levels, int64_t most) except -1

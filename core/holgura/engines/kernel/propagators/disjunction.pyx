"""A literal that is true exactly when one of some others is. The variables are distinct."""

cimport cython

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.propagator cimport DONE, SETTLED, Outcome, Propagator
from holgura.engines.kernel.store cimport Store


@cython.final
cdef class Disjunction(Propagator):
    cdef int* literals
    cdef int result

    def __init__(self, Store store, literals, int result):
        if store.explains:
            store.clauses.extend((len(literals) + 1, result ^ 1, *literals))
            for literal in () if store.is_true(result) else literals:
                store.clauses.extend((2, literal ^ 1, result))
            return
        self.set_scope([literal >> 1 for literal in literals])
        self.literals = store.variable_array(literals)
        self.result = result
        cdef int task = self.add_task(AT_ONCE, 0, self.arity)
        for literal in (*literals, result):
            self.watch_literal(literal ^ 1, task)
            if not store.is_true(result):
                self.watch_literal(literal, task)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at, open = 0, last_open = -1
        cdef bint required = self.store.is_true(self.result)
        if self.store.is_false(self.result):
            for at in range(self.arity):
                self.store.make_true(self.literals[at] ^ 1)
            return DONE
        for at in range(self.arity):
            if self.store.is_true(self.literals[at]):
                self.store.make_true(self.result)
                return DONE
            if not self.store.is_false(self.literals[at]):
                open += 1
                last_open = self.literals[at]
                if required and open == 2:
                    return SETTLED
        if open == 0:
            self.store.make_true(self.result ^ 1)
        elif required:
            self.store.make_true(last_open)
        else:
            return SETTLED
        return DONE

cimport cython


@cython.final
cdef class StepBudget:
    cdef public double left
    cdef object limit

    cdef inline int pay(self, double steps) except -1:
        if steps > self.left:
            raise self.refusal()
        self.left -= steps
        return 0

# A constant plus a coefficient times each of some keys, which are terms or variables by number.

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport wide_t


cdef struct Addend:
    int64_t coefficient
    int key


@cython.final
@cython.no_gc
cdef class LinearForm:
    cdef Addend* addends
    cdef int64_t count, capacity
    cdef wide_t constant

    # These raise `TooWideError` where a coefficient would pass 64 bits.
    cdef int add(self, int key, wide_t coefficient) except -1
    cdef int add_constant(self, int64_t value, int64_t times) except -1
    cdef int add_form(self, LinearForm other, int64_t times) except -1
    # Sorts the keys, merges equal ones and drops those that cancel. The rest need a tidy form.
    cdef int tidy(self) except -1
    cdef void negate(self) noexcept
    # Divides by the coefficients' common factor, rounding the constant up. That keeps `form <= 0`,
    # and it keeps `form = 0` unless it returns False, in which case no whole numbers solve that.
    cdef bint divide_out(self) noexcept
    # Equal forms have equal signatures.
    cdef bytes signature(self, int tag)

    cdef inline bint is_single(self) noexcept:
        return self.count == 1 and self.addends[0].coefficient == 1

    cdef inline bint is_difference(self) noexcept:
        if self.count != 2 or self.addends[0].coefficient != -self.addends[1].coefficient:
            return False
        return self.addends[0].coefficient == 1 or self.addends[0].coefficient == -1


cdef inline LinearForm new_form():
    return LinearForm.__new__(LinearForm)


cdef inline LinearForm form_of(int key):
    cdef LinearForm form = new_form()
    form.add(key, 1)
    return form


cdef inline LinearForm multiple_of(LinearForm other, int64_t times):
    cdef LinearForm form = new_form()
    form.add_form(other, times)
    return form

"""Linear forms over columns, with exact coefficients."""

cimport cython

import math
from fractions import Fraction

Number = int | Fraction
# A bound may also be an infinite float.
Bound = Number | float


def exactly(end):
    """The number that a double stands for."""
    return end if math.isinf(end) else int(end) if end == int(end) else Fraction(end)


cpdef simplest(number):
    """A whole fraction as an integer, whose arithmetic is many times faster."""
    return number.numerator if type(number) is Fraction and number.denominator == 1 else number


@cython.final
@cython.no_gc
cdef class Form:
    """`constant` plus each column times its coefficient. No coefficient is 0.

    Forms are shared, so only one that was just made may be changed, by `add`.
    """

    cdef public dict terms
    cdef public object constant

    def __init__(self, dict terms=None, constant=0):
        self.terms, self.constant = {} if terms is None else terms, constant

    @staticmethod
    def total(forms):
        cdef Form total = _form({}, 0)
        for form in forms:
            total.add(form, 1)
        return total

    cpdef Form add(self, Form other, factor=1):
        if not factor:
            return self
        factor = simplest(factor)
        if other.constant:
            self.constant = simplest(self.constant + factor * other.constant)
        for column, coefficient in other.terms.items():
            known = self.terms.get(column)
            total = factor if coefficient == 1 else factor * coefficient
            total = total if known is None else known + total
            if total:
                self.terms[column] = simplest(total)
            else:
                del self.terms[column]
        return self

    cpdef Form plus(self, Form other, factor):
        return _form(self.terms.copy(), self.constant).add(other, factor)

    def __add__(self, other):
        if isinstance(other, Form):
            return self.plus(other, 1)
        return _form(self.terms.copy(), self.constant + other)

    def __sub__(self, other):
        if isinstance(other, Form):
            return self.plus(other, -1)
        return _form(self.terms.copy(), self.constant - other)

    def __rsub__(self, other):
        return _form({}, other).add(self, -1)

    def __neg__(self):
        return _form({}, 0).add(self, -1)

    def __mul__(self, factor):
        return _form({}, 0).add(self, factor)

    def __repr__(self):
        return f"Form({self.terms}, {self.constant})"


cdef inline Form _form(dict terms, constant):
    cdef Form form = Form.__new__(Form)
    form.terms, form.constant = terms, constant
    return form


def single_columns(columns):
    return [_form({column: 1}, 0) for column in columns]


def weighted(values, choices):
    """The value that goes with whichever choice is 1. Exactly one of them is."""
    # The commonest value moves into the constant, which keeps the form short.
    usual = int(values[0])
    if len(values) != 2 and values.count(0) >= values.count(usual):
        usual = 0
    cdef Form total = _form({}, usual)
    for each, choice in zip(values, choices, strict=True):
        if each != usual:
            total.add(choice, each - usual)
    return total


ZERO, ONE = Form(), Form({}, 1)

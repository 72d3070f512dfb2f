"""Makes the values of a model immutable."""

from decimal import Decimal

from holgura.model.decimals import parse_decimal


cdef extern from "Python.h":
    int Py_EnterRecursiveCall(const char* where) except *
    void Py_LeaveRecursiveCall()


cdef object DECIMAL = Decimal


cdef inline bint is_plain(value) noexcept:
    return type(value) is int or type(value) is str or type(value) is bool or type(value) is DECIMAL


cpdef frozen(value):
    if not isinstance(value, (list, tuple, range)):
        return parse_decimal(value) if isinstance(value, float) else value
    cdef tuple parts = value if type(value) is tuple else tuple(value)
    cdef list changed = None
    cdef Py_ssize_t at
    Py_EnterRecursiveCall(" while freezing a value")
    try:
        for at in range(len(parts)):
            if not is_plain(parts[at]) and (part := frozen(parts[at])) is not parts[at]:
                changed = changed or list(parts)
                changed[at] = part
    finally:
        Py_LeaveRecursiveCall()
    return parts if changed is None else tuple(changed)


def are_plain_rows(list rows not None):
    for row in rows:
        if type(row) is not list:
            return False
        for cell in <list>row:
            if not is_plain(cell):
                return False
    return True

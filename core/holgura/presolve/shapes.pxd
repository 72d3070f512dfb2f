# Shapes of canonical terms that both presolve and the engines look for.

from holgura.language.terms cimport NAME, Op, Terms


cdef inline bint is_distance(Terms terms, int term) noexcept:
    # A comparison whose violation is how far apart its sides are.
    cdef Op op = terms.op(term)
    if op == Op.EQUAL:
        return terms.kind(terms.arg(term, 0)) != NAME
    return op == Op.LESS or op == Op.AT_MOST


cdef inline bint is_value_test(Terms terms, int term) noexcept:
    # Such as `x = 3` or `x != 3`.
    if terms.op(term) != Op.EQUAL and terms.op(term) != Op.NOT_EQUAL:
        return False
    return terms.op(terms.arg(term, 0)) == Op.VAR and terms.constant(terms.arg(term, 1))

"""Drops the hard constraints that another one implies by its form alone."""

from holgura.language.constraints cimport ProblemConstraint
from holgura.language.terms cimport Op, Terms

cdef enum:
    # Each two parts of a clause are looked up, so a longer one is only compared with single parts.
    LONGEST_COMPARED = 8


def without_dominated(list constraints):
    """They must be in normal form. Each that goes is implied by one that stays."""
    cdef ProblemConstraint constraint
    cdef set required = set(), pairs = set()
    cdef dict tightest = {}
    cdef Terms terms
    cdef int term
    for constraint in constraints:
        terms, term = constraint.terms, constraint.id
        if constraint.penalty is not None:
            continue
        if terms.op(term) == Op.OR:
            if terms.arity(term) == 2:
                pairs.add(pair_key(terms.arg(term, 0), terms.arg(term, 1)))
        elif is_limit(terms, term):
            if (side := side_of(terms, term)) not in tightest:
                tightest[side] = term
            elif is_tighter(terms, term, tightest[side]):
                tightest[side] = term
        else:
            required.add(term)
    required.update(tightest.values())
    kept = []
    for constraint in constraints:
        terms, term = constraint.terms, constraint.id
        if constraint.penalty is None and constraint.propagation == "auto":
            if is_limit(terms, term) and term not in required:
                continue
            if terms.op(term) == Op.OR and is_subsumed(terms, term, required, pairs):
                continue
        kept.append(constraint)
    return kept


cdef inline long long pair_key(int first, int second) noexcept:
    return <long long>first << 32 | second


cdef inline bint is_limit(Terms terms, int term) noexcept:
    if terms.op(term) != Op.AT_MOST:
        return False
    return terms.op(terms.arg(term, 0)) == Op.CONST or terms.op(terms.arg(term, 1)) == Op.CONST


cdef inline int side_of(Terms terms, int limit) noexcept:
    # The term that it limits from above, or the complement of the one that it limits from below.
    if terms.op(terms.arg(limit, 1)) == Op.CONST:
        return terms.arg(limit, 0)
    return ~terms.arg(limit, 1)


cdef inline bint is_tighter(Terms terms, int limit, int other) noexcept:
    if side_of(terms, limit) >= 0:
        return terms.low(terms.arg(limit, 1)) < terms.low(terms.arg(other, 1))
    return terms.low(terms.arg(limit, 0)) > terms.low(terms.arg(other, 0))


cdef bint is_subsumed(Terms terms, int clause, set required, set pairs) except -1:
    cdef int at, later, length = terms.arity(clause)
    for at in range(length):
        if terms.arg(clause, at) in required:
            return True
        for later in range(at + 1, length if 2 < length <= LONGEST_COMPARED else 0):
            if pair_key(terms.arg(clause, at), terms.arg(clause, later)) in pairs:
                return True
    return False

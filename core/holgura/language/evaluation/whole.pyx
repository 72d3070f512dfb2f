"""The exact value and violation of a term that has no reals, straight from the definitions."""

from libc.stdint cimport int64_t

import math

from holgura.base.portable cimport NO_VALUE, wide_t
from holgura.base.tuples cimport Tuples
from holgura.base.vectors cimport LongVector, long_vector
from holgura.language.constraints cimport ProblemConstraint
from holgura.language.containers cimport ValueSet
from holgura.language.terms cimport NAME, Op, Term, Terms, is_comparison, is_global

from holgura.language.evaluation.measures import MEASURES

# NO_VALUE is the value of what is undefined. No finite violation comes near this one.
cdef wide_t INFINITE = <wide_t>1 << 126


class UndefinedError(Exception):
    """A division by zero, a negative power or an index out of range."""


def whole_value(Term term not None, codes):
    """Raises `UndefinedError`; a condition never does."""
    cdef int64_t found = value(term.terms, term.id, codes)
    if found == NO_VALUE:
        raise UndefinedError
    return found


def whole_violation(Term term not None, codes):
    cdef wide_t amount = violation(term.terms, term.id, codes)
    return math.inf if amount == INFINITE else amount


def maybe_unmet(constraints, codes):
    """The soft constraints that are violated, and all tables and constraints with reals.

    None if another hard constraint is broken.
    """
    cdef ProblemConstraint each
    unmet = []
    for each in constraints:
        if (<ProblemConstraint?>each).terms.rows[each.id].has_reals:
            unmet.append(each)
        elif each.terms.op(each.id) == Op.LEVELS:
            unmet.append(each)
        elif not holds(each.terms, each.id, codes):
            if each.penalty is None:
                return None
            unmet.append(each)
    return unmet


def tally(constraints, codes, bint worst_only):
    """Groups constraints that must have the same level, since arithmetic on fractions is slow.

    It gives the tables' amounts by number of decimal places, and for the rest, one constraint of
    each group with the size of the group. Where the worst level alone counts, it is enough to
    give the constraint that is violated most among those of one penalty.
    """
    cdef ProblemConstraint each
    cdef LongVector row = long_vector()
    amounts, groups, worst = {}, {}, {}
    for each in constraints:
        if (<ProblemConstraint?>each).terms.rows[each.id].has_reals:
            key = id(each)
        elif each.terms.op(each.id) != Op.LEVELS:
            amount = violation(each.terms, each.id, codes)
            key = (id(each.penalty), each.flat, None if worst_only else amount)
            if worst_only:
                if amount > worst.get(key, -1):
                    worst[key], groups[key] = amount, [each, 1]
                continue
        elif read_row(each.terms, each.id, codes, row):
            levels = each.terms.payload(each.id)
            amounts.setdefault(levels.places, []).append(amount_of(levels, row))
            continue
        else:
            key = id(each)
        groups.setdefault(key, [each, 0])[1] += 1
    return amounts, groups.values()


cdef bint read_row(Terms terms, int table, codes, LongVector row) except -1:
    # False if some cell is undefined.
    cdef int at
    row.count = 0
    for at in range(terms.arity(table)):
        row.push(value(terms, terms.arg(table, at), codes))
        if row.items[at] == NO_VALUE:
            return False
    return row.count > 0


cdef object amount_of(levels, LongVector row):
    cdef Tuples tuples = levels.tuples
    cdef int place = tuples.place(row.items)
    return levels.amounts[tuples.count if place < 0 else place]


def within_domains(variables, codes):
    cdef ValueSet domain
    for variable, code in zip(variables, codes, strict=True):
        domain = variable.domain
        if not domain.low <= code <= domain.high or not (domain.is_range or code in domain.codes):
            return False
    return True


cdef int64_t value(Terms terms, int term, codes) except? -2:
    cdef Op op = terms.op(term)
    cdef int at, count = terms.arity(term)
    cdef int64_t part, result
    cdef wide_t total = 0
    if op == Op.VAR:
        return codes[terms.variable(term)]
    if op <= Op.UNDEFINED:
        return NO_VALUE if op == Op.UNDEFINED else terms.low(term)
    if op >= Op.EQUAL:
        return holds(terms, term, codes)
    result = value(terms, terms.arg(term, 0), codes)
    if result == NO_VALUE:
        return NO_VALUE
    if op == Op.CHOICE:
        return value(terms, terms.arg(term, 1 if result else 2), codes)
    if op == Op.ELEMENT:
        if not 0 <= result < count - 1:
            return NO_VALUE
        return value(terms, terms.arg(term, result + 1), codes)
    if op == Op.ABS:
        return max(result, -result)
    if op == Op.SUM:
        total = <wide_t>result * terms.weight(term, 0)
    for at in range(1, count):
        part = value(terms, terms.arg(term, at), codes)
        if part == NO_VALUE:
            return NO_VALUE
        if op == Op.SUM:
            total += <wide_t>part * terms.weight(term, at)
        else:
            result = operation(op, result, part)
    return <int64_t>total if op == Op.SUM else result


cdef int64_t operation(Op op, int64_t a, int64_t b) except? -2:
    # A term's range fits 64 bits, so nothing here overflows.
    if op == Op.MIN or op == Op.MAX:
        return min(a, b) if op == Op.MIN else max(a, b)
    if op == Op.MUL:
        return a * b
    if op == Op.DIV or op == Op.MOD:
        return NO_VALUE if b == 0 else a // b if op == Op.DIV else a % b
    if op == Op.POW:
        return NO_VALUE if b < 0 else <object>a ** <object>b
    raise ValueError(f"operator {<int>op} has no whole value")


cdef bint holds(Terms terms, int term, codes) except -1:
    cdef Op op = terms.op(term)
    cdef int at
    if op != Op.AND and op != Op.OR:
        return violation(terms, term, codes) == 0
    for at in range(terms.arity(term)):
        if holds(terms, terms.arg(term, at), codes) == (op == Op.OR):
            return op == Op.OR
    return op == Op.AND


cdef wide_t violation(Terms terms, int term, codes) except -1:
    cdef Op op = terms.op(term)
    cdef int at
    cdef int64_t a, b
    cdef wide_t amount, part
    if op == Op.AND or op == Op.OR:
        amount = violation(terms, terms.arg(term, 0), codes)
        for at in range(1, terms.arity(term)):
            part = violation(terms, terms.arg(term, at), codes)
            amount = max(amount, part) if op == Op.AND else min(amount, part)
        return amount
    if op == Op.NOT:
        return holds(terms, terms.arg(term, 0), codes)
    if op == Op.XOR:
        return holds(terms, terms.arg(term, 0), codes) == holds(terms, terms.arg(term, 1), codes)
    if op == Op.CHOICE:
        at = 1 if holds(terms, terms.arg(term, 0), codes) else 2
        return violation(terms, terms.arg(term, at), codes)
    if op == Op.BROKEN:
        return finite_or_not(terms.payload(term))
    if is_global(op):
        values = [value(terms, terms.arg(term, at), codes) for at in range(terms.arity(term))]
        if NO_VALUE in values:
            return INFINITE
        return finite_or_not(MEASURES[<int>op](values, terms.view(term).payload))
    if op == Op.LEVELS:
        raise ValueError("a valued table has a level, and no violation")
    a = value(terms, terms.arg(term, 0) if op >= Op.EQUAL else term, codes)
    b = value(terms, terms.arg(term, 1), codes) if is_comparison(op) else 0
    if a == NO_VALUE or b == NO_VALUE:
        return INFINITE
    if op == Op.IN:
        return a not in terms.payload(term)
    if op == Op.NOT_EQUAL:
        return a == b
    if op == Op.EQUAL:
        amount = <wide_t>a - b
        return a != b if terms.kind(terms.arg(term, 0)) == NAME else max(amount, -amount)
    if op == Op.LESS or op == Op.AT_MOST:
        return max(<wide_t>0, <wide_t>a - b + (op == Op.LESS))
    return 1 - a


cdef wide_t finite_or_not(amount) except -1:
    return <wide_t>amount if amount < 2**126 else INFINITE

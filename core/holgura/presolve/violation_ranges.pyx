"""How large a violation can be, judged from the ranges of a condition's terms."""

import math

from holgura.language.terms cimport Op, Term, is_global
from holgura.presolve.shapes cimport is_distance as has_distance


def is_distance(Term term not None):
    return has_distance(term.terms, term.id)


def largest_finite_violation(Term term not None, dict known not None):
    cdef Op op = term.terms.op(term.id)
    if term not in known:
        args = term.args
        if op in (Op.AND, Op.OR, Op.CHOICE):
            parts = args[1:] if op == Op.CHOICE else args
            largest = max([largest_finite_violation(part, known) for part in parts])
        elif has_distance(term.terms, term.id):
            largest = max(0, args[0].high - args[1].low + (op == Op.LESS))
            largest = max(largest, args[1].high - args[0].low) if op == Op.EQUAL else largest
        elif is_global(op):
            largest = largest_global_violation(term)
        elif op == Op.BROKEN:
            largest = 0 if term.violation == math.inf else int(term.violation)
        else:
            largest = 1
        known[term] = largest
    return known[term]


def largest_global_violation(Term atom not None):
    cdef Op op = atom.terms.op(atom.id)
    args = atom.args
    if op == Op.CARDINALITY:
        values = len(atom.codes)
        items = len(args) - 2 * values
        lows, highs = args[items : items + values], args[items + values :]
        return items + sum(max(0, x.high) for x in lows) + sum(max(0, -x.low) for x in highs)
    if op == Op.LEX:
        pairs = zip(args, args[len(args) // 2 :], strict=False)
        return max([1] + [x.high - y.low for x, y in pairs])
    if op == Op.CUMULATIVE:
        tasks = len(args) // 3
        pairs = zip(args[tasks : 2 * tasks], args[2 * tasks :], strict=False)
        return sum(max(0, duration.high) * max(0, demand.high) for duration, demand in pairs)
    return len(args)

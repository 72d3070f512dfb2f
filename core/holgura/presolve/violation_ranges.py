"""How large a violation can be, judged from the ranges of a condition's terms."""

import math

from holgura.language.terms import GLOBALS, Kind, Op, Term


def is_distance(term: Term) -> bool:
    return term.op in (Op.LESS, Op.AT_MOST) or (
        term.op is Op.EQUAL and term.args[0].kind is not Kind.NAME
    )


def largest_finite_violation(term: Term, known: dict[Term, int]) -> int:
    if term not in known:
        op, args = term.op, term.args
        if op in (Op.AND, Op.OR, Op.CHOICE):
            parts = args[1:] if op is Op.CHOICE else args
            largest = max(largest_finite_violation(part, known) for part in parts)
        elif is_distance(term):
            largest = max(0, args[0].high - args[1].low + (op is Op.LESS))
            largest = max(largest, args[1].high - args[0].low) if op is Op.EQUAL else largest
        elif op in GLOBALS:
            largest = largest_global_violation(term)
        elif op is Op.BROKEN:
            largest = 0 if term.violation == math.inf else int(term.violation)
        else:
            largest = 1
        known[term] = largest
    return known[term]


def largest_global_violation(atom: Term) -> int:
    args = atom.args
    if atom.op is Op.CARDINALITY:
        values = len(atom.codes)
        items = len(args) - 2 * values
        lows, highs = args[items : items + values], args[items + values :]
        return items + sum(max(0, x.high) for x in lows) + sum(max(0, -x.low) for x in highs)
    if atom.op is Op.LEX:
        pairs = zip(args, args[len(args) // 2 :], strict=False)
        return max([1, *(x.high - y.low for x, y in pairs)])
    if atom.op is Op.CUMULATIVE:
        tasks = len(args) // 3
        pairs = zip(args[tasks : 2 * tasks], args[2 * tasks :], strict=False)
        return sum(max(0, duration.high) * max(0, demand.high) for duration, demand in pairs)
    return len(args)

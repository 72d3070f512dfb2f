"""How large a violation can be, judged from the ranges of a condition's terms."""

import math

from holgura.language.expansion.global_constraints import GLOBALS
from holgura.language.terms import Kind, Term


def is_distance(term: Term) -> bool:
    return term.op in ("<", "<=") or (term.op == "=" and term.args[0].kind is not Kind.NAME)


def largest_finite_violation(term: Term, known: dict[Term, int]) -> int:
    if term not in known:
        op, args = term.op, term.args
        if op in ("and", "or", "if"):
            parts = args[1:] if op == "if" else args
            largest = max(largest_finite_violation(part, known) for part in parts)
        elif is_distance(term):
            largest = max(0, args[0].high - args[1].low + (op == "<"))
            largest = max(largest, args[1].high - args[0].low) if op == "=" else largest
        elif op in GLOBALS:
            largest = largest_global_violation(term)
        elif op == "broken":
            largest = 0 if term.value == math.inf else term.value
        else:
            largest = 1
        known[term] = largest
    return known[term]


def largest_global_violation(atom: Term) -> int:
    args = atom.args
    if atom.op == "cardinality":
        values = len(atom.value)
        items = len(args) - 2 * values
        lows, highs = args[items : items + values], args[items + values :]
        return items + sum(max(0, x.high) for x in lows) + sum(max(0, -x.low) for x in highs)
    if atom.op == "lex":
        pairs = zip(args, args[len(args) // 2 :], strict=False)
        return max([1, *(x.high - y.low for x, y in pairs)])
    if atom.op == "cumulative":
        tasks = len(args) // 3
        pairs = zip(args[tasks : 2 * tasks], args[2 * tasks :], strict=False)
        return sum(max(0, duration.high) * max(0, demand.high) for duration, demand in pairs)
    return len(args)

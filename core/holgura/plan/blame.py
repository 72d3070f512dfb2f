"""Which cells are at fault in a case, and the figures that show it.

A count that is too high is the fault of what it counts. One that is too low is a shortage, for
which any cell could make up, so no cell in particular is blamed.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

from holgura.language.conjuncts import conjuncts
from holgura.language.evaluation.evaluate import UndefinedError, value, value_or_range, violation
from holgura.language.terms import Kind, Op, Term, variables_of
from holgura.model.intervals import Interval

_ORDERINGS = (Op.LESS, Op.AT_MOST)


class Figures(NamedTuple):
    """An amount that the plan sets, and the fixed limit that a rule holds it to."""

    amount: int | Interval
    relation: Literal["at most", "at least", "exactly"]
    limit: int | Interval


def culprits(term: Term, codes: Sequence[int]) -> list[int]:
    """The variables that make this condition fail."""
    with suppress(UndefinedError):
        return list(dict.fromkeys(_pushing(term, False, codes)))
    return list(variables_of(term))


def _pushing(term: Term, up: bool, codes: Sequence[int]) -> Iterator[int]:
    """The variables that make a term high, or true; without `up`, low or false."""
    op, args = term.op, term.args
    if op is Op.NOT:
        yield from _pushing(args[0], not up, codes)
    elif op in (Op.AND, Op.OR):
        for part in args:
            if bool(value(part, codes)) == up:
                yield from _pushing(part, up, codes)
    elif op is Op.MUL and any(side.constant for side in args):
        factor, other = args if args[0].constant else args[::-1]
        yield from _pushing(other, up == (float(value_or_range(factor, codes)) > 0), codes)
    elif op is Op.SUM:
        yield from _addends(term, up, codes)
    elif op in _ORDERINGS:
        yield from _pushing(args[0], not up, codes)
        yield from _pushing(args[1], up, codes)
    elif op is Op.EQUAL and not up and args[0].kind in (Kind.INTEGER, Kind.REAL):
        left, right = (float(value_or_range(side, codes)) for side in args)
        is_above = left > right
        yield from _pushing(args[0], is_above, codes)
        yield from _pushing(args[1], not is_above, codes)
    elif op is Op.ALLDIFFERENT and not up:
        values = [value(item, codes) for item in args]
        counts = Counter(values)
        for item, taken in zip(args, values, strict=True):
            yield from variables_of(item) if counts[taken] > 1 else ()
    elif op is Op.CUMULATIVE and not up:
        yield from _overloading(args, codes)
    else:
        yield from variables_of(term)


def _addends(term: Term, up: bool, codes: Sequence[int]) -> Iterator[int]:
    if not up and _is_total(term):
        return
    for weight, part in zip(term.coefficients, term.args, strict=True):
        rises = (weight > 0) == up
        if part.kind is not Kind.TRUTH or bool(value(part, codes)) == rises:
            yield from _pushing(part, rises, codes)


def _overloading(args: Sequence[Term], codes: Sequence[int]) -> Iterator[int]:
    """The tasks that run at a time when the load is above the capacity."""
    count, numbers = len(args) // 3, [value(each, codes) for each in args]
    tasks = [numbers[at : 3 * count : count] for at in range(count)]
    load, steps, overloaded = 0, Counter[int](), []
    for start, length, demand in tasks:
        steps[start] += demand
        steps[start + length] -= demand
    for time in sorted(steps):
        load += steps[time]
        overloaded += [time] * (load > numbers[-1])
    for term, (start, length, demand) in zip(args, tasks, strict=False):
        if demand and any(start <= time < start + length for time in overloaded):
            yield from variables_of(term)


def figures(term: Term, codes: Sequence[int]) -> Figures | None:
    """Of the comparison that is furthest from holding, if it holds a total to a fixed limit."""
    while term.op is Op.AND:
        term = max(term.args, key=lambda part: violation(part, codes))
    return _figures(term, codes)


def upper_limit(term: Term, codes: Sequence[int]) -> Figures | None:
    """The total and its greatest allowed value, whether or not the condition holds."""
    for part in conjuncts(term):
        if (found := _figures(part, codes)) and found.relation != "at least":
            return found
    return None


def _figures(term: Term, codes: Sequence[int]) -> Figures | None:
    if term.op not in (*_ORDERINGS, Op.EQUAL):
        return None
    left, right = term.args
    total, limit = (right, left) if left.constant else (left, right)
    if not limit.constant or not _is_total(total) or (term.op is Op.LESS and term.has_reals):
        return None
    try:
        amount, bound = value_or_range(total, codes), value_or_range(limit, codes)
    except UndefinedError:
        return None
    if term.op is Op.LESS and isinstance(bound, int):
        bound += -1 if total is left else 1
    if term.op is Op.EQUAL:
        return Figures(amount, "exactly", bound)
    return Figures(amount, "at most" if total is left else "at least", bound)


def _is_total(term: Term) -> bool:
    """Of a few cells that are not counted, their values say more than what they add up to."""
    if term.kind in (Kind.NAME, Kind.TRUTH) or term.op is Op.ELEMENT:
        return False
    is_count = term.op is Op.SUM and any(part.kind is Kind.TRUTH for part in term.args)
    return is_count or len(variables_of(term)) > 2

"""Relations between events and between intervals.

Each expands to comparisons, so its violation is how far the ends are out of place.
"""

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Array, Meaning, as_set, as_term
from holgura.language.factory import Factory
from holgura.language.terms import Kind, Term

POINT_RELATIONS = {
    "earlier": "<",
    "not_later": "<=",
    "simultaneous": "=",
    "not_simultaneous": "!=",
    "not_earlier": ">=",
    "later": ">",
}

# The order in which the ends come: a and b start the two intervals, A and B end them.
INTERVAL_RELATIONS = {
    "before": "a<A<b<B",
    "meets": "a<A=b<B",
    "overlaps": "a<b<A<B",
    "starts": "a=b<A<B",
    "during": "b<a<A<B",
    "finishes": "b<a<A=B",
    "equals": "a=b<A=B",
    "finished_by": "a<b<A=B",
    "contains": "a<b<B<A",
    "started_by": "a=b<B<A",
    "overlapped_by": "b<a<B<A",
    "met_by": "b<B=a<A",
    "after": "b<B<a<A",
}


def point_relation(name: str, factory: Factory, first: Meaning, second: Meaning) -> Term:
    return factory.compare(POINT_RELATIONS[name], _event(factory, first), _event(factory, second))


def interval_relation(name: str, factory: Factory, first: Meaning, second: Meaning) -> Term:
    ends = dict(zip("aAbB", (*_interval(factory, first), *_interval(factory, second)), strict=True))
    order = INTERVAL_RELATIONS[name]
    links = zip(order[::2], order[1::2], order[2::2], strict=False)
    return factory.all_of([factory.compare(sign, ends[x], ends[y]) for x, sign, y in links])


def gap(factory: Factory, first: Meaning, second: Meaning, allowed: Meaning) -> Term:
    """Unlike `second - first in allowed`, it is violated by the distance to the nearest range."""
    elapsed = factory.sum((_event(factory, second), _event(factory, first)), (1, -1))
    if elapsed.kind is Kind.REAL:
        raise FormulaError(Message("gap takes whole numbers; for reals write 30 <= b - a <= 40"))
    as_set(allowed).check_member_kind(Kind.INTEGER)

    factory.budget.spend(len(as_set(allowed).codes.pairs))

    def between(low: int, high: int) -> Term:
        sides = ((factory.number(low), elapsed), (elapsed, factory.number(high)))
        return factory.all_of([factory.compare("<=", *pair) for pair in sides])

    return factory.any_of([between(low, high) for low, high in as_set(allowed).codes.pairs])


def _time(meaning: Meaning) -> Term:
    term = as_term(meaning)
    if term.kind not in (Kind.INTEGER, Kind.REAL):
        raise FormulaError(Message("a time is a number, and this is {kind}", kind=term.kind.value))
    return term


def _event(factory: Factory, meaning: Meaning) -> Term:
    time = _time(meaning)
    factory.spans[time, time] = None
    return time


def _interval(factory: Factory, meaning: Meaning) -> tuple[Term, Term]:
    if not isinstance(meaning, Array) or meaning.shape != (2,):
        raise FormulaError(
            Message("an interval is a list of two times, such as [start, start + 30]")
        )
    start, end = map(_time, meaning.items)
    factory.spans[start, end] = None
    return start, end

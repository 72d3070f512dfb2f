"""Checks the learning search's explanations: each held when it was given, and implies its fact."""

from holgura.engines.kernel.learning import audit
from holgura.engines.kernel.search import Pause
from holgura.language.ranges import INT_MAX

RELATIONS = {
    ">=": int.__ge__,
    "<=": int.__le__,
    "!=": int.__ne__,
    "=": int.__eq__,
}


def allows(fact, value):
    _, kind, low, high = fact
    return (low <= value <= high) == (kind == "equal")


def satisfies(row, fact):
    return fact[1] != "nothing" and allows(fact, row[fact[0]])


def meets(row, conditions):
    return all(RELATIONS[relation](int(row[x]), value) for x, relation, value in conditions)


def check_held(store, domains, explanations):
    """`domains` has the values that each variable began with."""
    events = audit.events(store)
    lost_at = [
        {value: len(events) for value in values if audit.in_root(store, x, value)}
        for x, values in enumerate(domains)
    ]
    for time, event in reversed(list(enumerate(events))):
        own = lost_at[event[0]]
        own.update({value: time for value in own if not allows(event, value)})
    for time, fact, reason in explanations:
        for premise in reason:
            left = [value for value, lost in lost_at[premise[0]].items() if lost >= time]
            assert all(allows(premise, value) for value in left), f"{premise} for {fact} was false"
    return [list(own) for own in lost_at]


def check_explanations(store, domains, solutions, seed):
    """Returns how many there were."""
    explanations = audit.explanations(store, seed)
    roots = check_held(store, domains, explanations)
    rows = [row for row in solutions if all(map(list.__contains__, roots, row))]
    for _, fact, reason in explanations:
        for row in rows:
            if not satisfies(row, fact) and all(satisfies(row, each) for each in reason):
                raise AssertionError(f"{reason} does not imply {fact}: see {row}")
    return len(explanations)


def check_by_refutation(search, referee, seed):
    """The plain search `referee` must find no solution with a reason true and its fact false."""
    store, root, values = search.store, [], []
    for x in range(store.count):
        low, high = search.bounds(x)
        span = range(low, high + 1) if high - low < 200 else ()
        root.append((x, low, high, False))
        root += [(x, v, v, True) for v in span if not audit.in_root(store, x, v)]
        values.append(span or (low, high))
    explanations = audit.explanations(store, seed)
    check_held(store, values, explanations)
    for _, (x, kind, low, high), reason in explanations:
        referee.rewind(0, [INT_MAX] * 3)
        referee.assume(root + [(y, a, b, how != "equal") for y, how, a, b in reason])
        referee.assume([(x, low, high, kind == "equal")] * (kind != "nothing"))
        pause = referee.advance(60, referee.solutions + 1, 2**63)
        assert pause == Pause.EXHAUSTED, f"{reason} does not imply {(x, kind, low, high)}"
    return len(explanations)

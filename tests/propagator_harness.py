"""Holds any propagator to brute force: nothing lost, nothing invented, fixpoint, strength."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from holgura.engines.kernel.branching import Brancher
from holgura.engines.kernel.compile.build import propagator_class
from holgura.engines.kernel.compile.ordering import Choice
from holgura.engines.kernel.search import Pause, Search
from holgura.engines.kernel.store import Store
from holgura.language.ranges import Ranges

NO_LIMIT = 2**64 - 1


@dataclass
class Case:
    """`posts` is a list of (propagator, arguments) over variables numbered as in `domains`.

    The search never branches on `defined` variables, so the propagator has to fix them.
    """

    domains: list[list[int]]
    posts: list[tuple]
    holds: Callable[..., bool]
    defined: tuple[int, ...] = ()
    domain_strength: tuple[int, ...] = ()
    bounds_strength: tuple[int, ...] = ()


def start(case, domains, rng):
    store = Store(len(domains) + 1)
    for values in domains:
        store.add_variable(Ranges.of(values).pairs)
    loss = store.add_variable([(0, 0)])
    propagators = [propagator_class(name)(store, *arguments) for name, arguments in case.posts]
    choices = [
        Choice(at, 1, high_first=rng.random() < 0.5)
        for at in range(len(domains))
        if at not in case.defined
    ]
    rng.shuffle(choices)
    brancher = Brancher(store, [choices], rng.choice(["listed", "dom-wdeg"]), 0)
    columns = [(at, 1, 0, None) for at in range(len(domains))]
    search = Search(store, propagators, brancher, [loss], columns)
    search.keeps_rows = True
    return search


def settled_domains(search, count):
    if search.settle(60) == Pause.EXHAUSTED:
        return None
    return [list(Ranges(search.store.ranges(at))) for at in range(count)]


def check(case, rng):
    count = len(case.domains)
    solutions = sorted(row for row in product(*case.domains) if case.holds(*row))
    search = start(case, case.domains, rng)
    left = settled_domains(search, count)
    if left is None:
        assert not solutions, "a satisfiable constraint failed"
        return
    for at in range(count):
        supported = {row[at] for row in solutions}
        assert supported <= set(left[at]), f"variable {at} lost a solution"
        if at in case.domain_strength:
            assert supported == set(left[at]), f"variable {at} keeps an unsupported value"
    if case.bounds_strength:
        box = [range(values[0], values[-1] + 1) for values in left]
        relaxed = [row for row in product(*box) if case.holds(*row)]
        for at in case.bounds_strength:
            assert {left[at][0], left[at][-1]} <= {row[at] for row in relaxed}, "a loose bound"
    if not any(name in ("PairTables", "DistinctOnDemand") for name, _ in case.posts):
        assert settled_domains(start(case, left, rng), count) == left, "no fixpoint"
    assert search.advance(60, NO_LIMIT, NO_LIMIT) == Pause.EXHAUSTED
    cells = search.take_rows()
    assert sorted(tuple(cells[at : at + count]) for at in range(0, len(cells), count)) == solutions

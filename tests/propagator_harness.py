"""Holds any propagator to brute force: nothing lost, nothing invented, fixpoint, strength,
and explanations that are true.
"""

from array import array
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from explanation_checker import RELATIONS, check_explanations, meets
from holgura.engines.kernel.branching import RULES, VALUE_ORDERS, Brancher
from holgura.engines.kernel.compile.build import propagator_class
from holgura.engines.kernel.compile.ordering import Choice
from holgura.engines.kernel.learning.search import LearningSearch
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


def parts(case, domains, rng, explains):
    store = Store(len(domains) + 1, explains)
    for values in domains:
        store.add_variable(Ranges.of(values).pairs)
    loss = store.add_variable([(0, 0)])
    propagators = [propagator_class(name)(store, *arguments) for name, arguments in case.posts]
    choices = [
        Choice(at, 1, high_first=rng.random() < 0.5, values=rng.choice(VALUE_ORDERS))
        for at in range(len(domains))
        if at not in case.defined
    ]
    rng.shuffle(choices)
    brancher = Brancher(store, [choices], rng.choice(RULES), 0)
    return store, propagators, brancher, loss


def start(case, domains, rng):
    store, propagators, brancher, loss = parts(case, domains, rng, False)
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
    check_learning(case, solutions, rng)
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


def check_learning(case, solutions, rng):
    """Asks a few questions under random assumptions, and audits every failure and answer."""
    store, propagators, brancher, _ = parts(case, case.domains, rng, True)
    search = LearningSearch(store, propagators, brancher)
    variables = array("i", range(len(case.domains)))
    for _ in range(3):
        chosen = rng.choices(variables, k=rng.randint(0, len(variables)))
        assumed = [(x, rng.choice([*RELATIONS]), rng.choice(case.domains[x])) for x in chosen]
        search.assume(assumed)
        pause = Pause.GAVE_UP
        while pause == Pause.GAVE_UP:
            pause = search.advance(60, search.failures + 1)
            if pause != Pause.EXHAUSTED or search.core:
                check_explanations(store, case.domains, solutions, rng.getrandbits(32))
        if pause == Pause.FOUND:
            row = tuple(search.values(variables))
            assert row in solutions
            assert meets(row, assumed)
        else:
            core = [assumed[at] for at in search.core]
            assert not any(meets(row, core) for row in solutions), "a false core"

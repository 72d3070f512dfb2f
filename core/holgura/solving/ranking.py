"""Finer orders on solutions: the several best, and the leximin tie-break."""

import heapq
from fractions import Fraction

from holgura.engines.kernel.search import Pause
from holgura.language.evaluation.evaluate import assess_all
from holgura.solving.driver import Driver


def rank_solutions(driver: Driver, count: int) -> None:
    """Lists solutions until `count` are held, and from then on only those that displace one."""
    log = driver.log
    # Negated, so that the heap's top is the worst; with each one's row in the log.
    held: list[tuple[list[int], int]] = []
    log.shortlist = lambda: [row for _, row in sorted(held)]
    best = None
    while driver.next_solution() == Pause.FOUND and driver.best is not None:
        row = log.opened.row(-1)[log.opened.loss_column :]
        criteria = [row[0], *driver.best[1:]]
        if best is None or criteria < best:
            best = criteria
            log.improve(row[0], row[1:])
        heapq.heappush(held, ([-each for each in criteria], len(log.opened) - 1))
        if len(held) > count:
            heapq.heappop(held)
        if len(held) == count:
            driver.demand_better_than([-each for each in held[0][0]])
    if best is not None:
        driver.raise_floor(0, best[0])


def break_ties(driver: Driver) -> None:
    """Among solutions of the best valuation, raises the second worst level, then the third..."""
    leximin, log = driver.kernel.leximin, driver.log
    if leximin is None:
        return
    while True:
        assessments = assess_all(driver.losses.problem, log.opened.codes(-1))
        losses = [driver.losses.of_level(Fraction(each.level)) for each in assessments]
        leximin.demand(losses, True)
        driver.search.refresh()
        if driver.next_solution() != Pause.FOUND:
            break
    leximin.demand(losses, False)
    driver.reopen(0, driver.ceilings[0])

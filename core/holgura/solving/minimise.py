"""Improves one criterion of a known solution until it is proved optimal."""

from collections.abc import Callable

from holgura.engines.kernel.search import Pause
from holgura.model.settings import ObjectiveSearch
from holgura.solving.driver import Driver

# How many failures an ambitious step may cost before the search falls back on small ones.
LEAP_FAILURES = 200


def minimise(
    driver: Driver, criterion: int, search: ObjectiveSearch, next_solution: Callable[[int], Pause]
) -> None:
    """`auto` is branch and bound that takes doubling leaps for as long as they come cheaply.

    Without them, a wide domain could be descended one value at a time.
    """
    leap, step = 1, driver.step(criterion)
    while driver.best is not None and driver.floors[criterion] <= driver.best[criterion] - step:
        floor, best = driver.floors[criterion], driver.best[criterion]
        driver.commit(criterion, best - step)
        middle = (floor + best - step) // 2
        if search == "bisection":
            driver.probe(criterion, middle)
        elif leap > 1:
            pause = driver.probe(criterion, max(middle, best - leap * step), LEAP_FAILURES)
            leap = {Pause.FOUND: leap * 2, Pause.EXHAUSTED: leap // 2}.get(pause, 1)
        else:
            failures = driver.search.failures
            if next_solution(criterion) == Pause.EXHAUSTED:
                driver.raise_floor(criterion, best)
            elif search == "auto" and driver.search.failures - failures < LEAP_FAILURES:
                leap = 2

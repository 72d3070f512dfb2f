"""Finds the best valuation by solving classical problems at chosen cuts.

It works on losses, which are whole numbers, so the interval closes on the exact optimum.
"""

from fractions import Fraction

from holgura.engines.kernel.search import Pause
from holgura.model import Settings
from holgura.solving.driver import Driver
from holgura.solving.reports import Iteration


def close_interval(driver: Driver, settings: Settings) -> bool:
    """False if a precision ended it early."""
    log, losses, step = driver.log, driver.losses, driver.step(0)
    valuation, limit = losses.valuation, losses.limit
    # The optimum is known to be at most this; past the limit, no solution is known yet.
    reached = limit + step
    ceiling = None
    if settings.start_cut is not None and losses.problem.semiring.uses_penalties:
        ceiling = max(0, min(limit, losses.at_cut(Fraction(settings.start_cut))))
    while driver.floors[0] <= reached - step:
        if driver.best is not None and settings.cut_precision is not None:
            width = abs(Fraction(valuation(reached)) - Fraction(valuation(driver.floors[0])))
            if width <= Fraction(settings.cut_precision):
                return driver.best[0] < driver.floors[0] + step
        if ceiling is None:
            ceiling = (driver.floors[0] + reached - step) // 2
        # A solution from an earlier, lower cut may already reach this one.
        known = driver.best is not None and driver.best[0] <= ceiling
        found = None
        if (known or driver.probe(0, ceiling) == Pause.FOUND) and driver.best is not None:
            found = driver.best[0]
            reached = found if settings.strategy == "eager" else ceiling
            driver.commit(0, found - step)
        low, high = sorted(valuation(min(end, limit)) for end in (reached, driver.floors[0]))
        found_valuation = None if found is None else log.improvements[-1].valuation
        seconds = log.controls.seconds
        log.iterations.append(
            Iteration(valuation(ceiling), found_valuation, low, high, seconds, log.nodes)
        )
        expects_the_worst = settings.strategy == "pessimistic" and driver.best is None
        ceiling = limit if expects_the_worst else None
    return True

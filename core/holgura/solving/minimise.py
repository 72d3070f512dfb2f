"""Improves one criterion with the plain search, until it is proved optimal."""

from collections.abc import Sequence
from dataclasses import dataclass

from holgura.engines.kernel.search import Pause
from holgura.model.settings import ObjectiveSearch
from holgura.solving.driver import UNLIMITED, Driver

# How many failures an ambitious step may cost before the search falls back on small ones.
LEAP_FAILURES = 200


@dataclass(frozen=True, slots=True)
class _Leap:
    """A search under a ceiling that may prove too tight. `mark` undoes what it learns."""

    ceiling: int
    mark: int
    failure_limit: int


class Minimiser:
    """`auto` is branch and bound that takes doubling leaps for as long as they come cheaply.

    Without them, a wide domain could be descended one value at a time.
    """

    def __init__(self, driver: Driver, criterion: int, search: ObjectiveSearch) -> None:
        self._driver, self._criterion, self._search = driver, criterion, search
        self._leap: _Leap | None = None
        self._length = 1
        self._exclusions: Sequence[tuple[int, int, int, bool]] = ()
        self._failures_at_start = driver.search.failures

    def advance(self, ceiling: int, *, improves: bool = True) -> Pause:
        """Makes one attempt within the ceiling, or goes on with one that ran out of work.

        It leaps only if it `improves` on a solution. What it proves goes to the driver's floors.
        """
        driver, criterion = self._driver, self._criterion
        if ceiling < driver.ceilings[criterion]:
            driver.commit(criterion, ceiling)
        if self._leap is not None and ceiling <= self._leap.ceiling:
            self._leap = None
        elif self._leap is not None and self._leap.ceiling < driver.floors[criterion]:
            self._rewind(self._leap.mark)
        if self._leap is None and improves and (self._search == "bisection" or self._length > 1):
            self._leap = self._start_leap(ceiling)
        if self._leap is not None:
            return self._go_on_leaping(self._leap)
        pause = driver.next_solution()
        if pause == Pause.EXHAUSTED:
            driver.raise_floor(criterion, ceiling + 1)
        elif pause == Pause.FOUND:
            cheap = driver.search.failures - self._failures_at_start < LEAP_FAILURES
            self._length = 2 if improves and cheap and self._search == "auto" else 1
            self._failures_at_start = driver.search.failures
        return pause

    def exclude(self, exclusions: Sequence[tuple[int, int, int, bool]]) -> None:
        """Takes refuted decisions for granted. They must hold under all the ceilings to come."""
        self._exclusions = exclusions
        self._rewind(self._leap.mark if self._leap else self._driver.search.restart())

    def _start_leap(self, ceiling: int) -> _Leap:
        driver, criterion = self._driver, self._criterion
        aim, limit = (driver.floors[criterion] + ceiling) // 2, UNLIMITED
        if self._search != "bisection":
            aim = max(aim, ceiling - (self._length - 1) * driver.step(criterion))
            limit = driver.search.failures + LEAP_FAILURES
        leap = _Leap(aim, driver.search.restart(), limit)
        driver.search.tighten(criterion, aim)
        return leap

    def _go_on_leaping(self, leap: _Leap) -> Pause:
        driver = self._driver
        pause = driver.advance(driver.found + 1, leap.failure_limit)
        if pause == Pause.TIME_UP:
            return pause
        self._failures_at_start = driver.search.failures
        if pause == Pause.FOUND:
            self._length *= 2
            return pause
        if pause == Pause.EXHAUSTED:
            driver.raise_floor(self._criterion, leap.ceiling + 1)
        self._length = max(1, self._length // 2) if pause == Pause.EXHAUSTED else 1
        self._rewind(leap.mark)
        return pause

    def _rewind(self, mark: int) -> None:
        self._leap = None
        self._driver.search.rewind(mark, self._driver.ceilings)
        self._driver.search.assume(self._exclusions)


def minimise(driver: Driver, criterion: int, search: ObjectiveSearch) -> None:
    """Improves on the driver's own best solution, to the end."""
    minimiser, step = Minimiser(driver, criterion, search), driver.step(criterion)
    while driver.best is not None and driver.floors[criterion] <= driver.best[criterion] - step:
        minimiser.advance(driver.best[criterion] - step)
    if driver.best is not None:
        driver.raise_floor(criterion, driver.best[criterion])

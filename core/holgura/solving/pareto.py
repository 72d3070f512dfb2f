"""The Pareto front: the solutions that cannot improve on one criterion without losing on another.

What is left to find lies in zones, each a ceiling per criterion. The best solution of a zone, in
the usual order, is on the front. It splits each zone that holds it into one zone per criterion,
where that criterion is strictly better.
"""

import operator
from collections.abc import Iterable

from holgura.engines.kernel.search import Pause
from holgura.model import Settings
from holgura.solving.driver import Driver
from holgura.solving.minimise import minimise
from holgura.solving.solutions import Solutions
from holgura.solving.zones import split, undominated, within

Point = tuple[int, ...]


def trace_front(driver: Driver, settings: Settings) -> None:
    """Lists one solution per point of the front. The last is what the goal `best` gives."""
    log, floors = driver.log, tuple(driver.floors)
    front: list[int] = []
    # If the run is stopped, the latest solution is worth listing though it is not proved.
    log.shortlist = lambda: _undominated(log.opened, [*front, *range(len(log.opened))[-1:]])
    zones, empty = [tuple(driver.ceilings)], list[Point]()
    while zones:
        point = _best_within(driver, zones[-1], floors, settings)
        if point is None:
            empty.append(zones.pop())
            continue
        if not front:
            row = log.opened.row(-1)[log.opened.loss_column :]
            log.improve(row[0], row[1:])
        front.append(len(log.opened) - 1)
        # The zone has just been shown to hold no better loss.
        empty.append((point[0] - driver.step(0), *zones[-1][1:]))
        zones = [
            zone
            for zone in split(zones, point, lambda at, value: value - driver.step(at))
            if within(floors, zone) and not any(within(zone, other) for other in empty)
        ]


def _best_within(driver: Driver, zone: Point, floors: Point, settings: Settings) -> Point | None:
    driver.ceilings, driver.floors = list(zone), list(floors)
    driver.reopen(0, zone[0])
    if driver.next_solution() != Pause.FOUND:
        return None
    assert driver.best is not None
    for criterion, ceiling in enumerate(zone):
        minimise(driver, criterion, settings.objective_search)
        ties = driver.best[criterion] + driver.step(criterion) - 1
        driver.reopen(criterion, min(ceiling, ties))
    return tuple(driver.best)


def _undominated(solutions: Solutions, rows: Iterable[int]) -> list[int]:
    """By the exact losses, which the kernel only approximates for probabilities."""
    signs = [1, *(-1 if each.maximize else 1 for each in solutions.problem.objectives)]
    points = {
        tuple(map(operator.mul, signs, solutions.row(at)[solutions.loss_column :])): at
        for at in rows
    }
    return [points[point] for point in undominated(points)]

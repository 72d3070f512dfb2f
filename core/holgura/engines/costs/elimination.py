"""Plans the elimination of every variable, which solves a tree-like network without search."""

import heapq
import math
from collections.abc import Callable
from dataclasses import dataclass

from holgura.engines.costs.network import CostNetwork

# The cells that are kept to recover the solution, at 8 bytes each.
MAX_KEPT_CELLS = 2**25
MAX_BUCKET_CELLS = 2**26
WORK_PER_CELL = 3
WORK_PER_VARIABLE = 20_000


@dataclass(frozen=True, slots=True)
class EliminationPlan:
    """`work` is in the units of the search, roughly nanoseconds."""

    order: list[int]
    work: int


def plan_elimination(
    network: CostNetwork, checkpoint: Callable[[], None]
) -> EliminationPlan | None:
    """Always takes the variable that joins the fewest pairs of strangers. None if too large."""
    sizes = network.sizes
    neighbours = {variable: network.neighbours(variable) for variable in sizes}

    def rating(variable: int) -> tuple[int, int, int] | None:
        checkpoint()
        around = neighbours[variable]
        if len(around) >= MAX_BUCKET_CELLS.bit_length():
            return None
        cells = sizes[variable] * math.prod([sizes[each] for each in around])
        if cells > MAX_BUCKET_CELLS:
            return None
        return sum([len(around - neighbours[each]) - 1 for each in around]), cells, variable

    ratings = {variable: rating(variable) for variable in sizes}
    queue = sorted(each for each in ratings.values() if each is not None)
    order: list[int] = []
    work = kept = 0
    while queue and kept <= MAX_KEPT_CELLS:
        _, cells, variable = entry = heapq.heappop(queue)
        if ratings.get(variable) != entry:
            continue
        del ratings[variable]
        order.append(variable)
        work += WORK_PER_VARIABLE + WORK_PER_CELL * cells
        kept += cells // sizes[variable]
        around = neighbours.pop(variable)
        for each in around:
            neighbours[each] |= around
            neighbours[each] -= {each, variable}
        for each in around:
            ratings[each] = fresh = rating(each)
            if fresh is not None:
                heapq.heappush(queue, fresh)
    return None if ratings or kept > MAX_KEPT_CELLS else EliminationPlan(order, work)

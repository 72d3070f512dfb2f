"""Large-neighbourhood search: frees a connected part of the best solution and solves it anew."""

import random
from collections.abc import Collection, Sequence

from holgura.engines.kernel.compile.ordering import defined_variables
from holgura.engines.kernel.search import Pause
from holgura.solving.driver import Driver

FAILURES_PER_NEIGHBOURHOOD = 60


class Neighbourhoods:
    """It has a driver of its own, so the complete search keeps its place."""

    def __init__(self, driver: Driver, seed: int) -> None:
        self.driver = driver
        self._random = random.Random(seed)
        problem = driver.losses.problem
        self._scopes: list[list[tuple[int, ...]]] = [[] for _ in problem.variables]
        for constraint in problem.constraints:
            for variable in constraint.scope if len(constraint.scope) > 1 else ():
                self._scopes[variable].append(constraint.scope)
        # Fixing a variable that others determine would undo their freedom.
        dependent = {*defined_variables(problem), *driver.kernel.program.objectives}
        views = enumerate(driver.kernel.views)
        self._leaders = [at for at, view in views if view.leads and at not in dependent]
        self._size = min(12.0, len(self._leaders))

    def complete(self, codes: Sequence[int], freed: Collection[int] = ()) -> Pause:
        """Looks for a solution within the ceilings that differs only in the freed variables."""
        driver, views = self.driver, self.driver.kernel.views
        loose = {views[at].slot for at in freed}
        kept = [at for at in self._leaders if views[at].slot not in loose]
        driver.search.rewind(0, driver.ceilings)
        values = {views[at].slot: views[at].slot_value(codes[at]) for at in kept}
        driver.search.assume([(slot, value, value, False) for slot, value in values.items()])
        return driver.next_solution(FAILURES_PER_NEIGHBOURHOOD)

    def try_one(self) -> bool:
        """The size adapts so that about half of the neighbourhoods are searched to the end."""
        if not self._leaders:
            return False
        pause = self.complete(self.driver.log.opened.codes(-1), self._connected_part())
        if pause == Pause.EXHAUSTED:
            self._size = min(self._size * 1.05, len(self._scopes))
        elif pause == Pause.GAVE_UP:
            self._size = max(self._size / 1.05, 2)
        return pause == Pause.FOUND

    def _connected_part(self) -> set[int]:
        rng, size = self._random, int(self._size)
        freed = {rng.choice(self._leaders): None}
        for _ in range(4 * size):
            if len(freed) >= size:
                break
            scopes = self._scopes[rng.choice(list(freed))]
            scope = rng.choice(scopes) if scopes and rng.random() < 0.9 else self._leaders
            share = min(len(scope), size - len(freed), rng.randint(1, size))
            freed.update(dict.fromkeys(rng.sample(scope, share)))
        return set(freed)

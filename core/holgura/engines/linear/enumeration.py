"""Searches a whole-number model by the reduced costs of its root, with no more linear programmes.

Each pass visits all the points up to some cost, which is then a proved bound. Passes reach further
and further, so the first solution found is near the optimum. This is quick where the root's bound
is close and few columns are free of cost, as in knapsacks and assignments with capacities.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from holgura.engines.linear.forms import Form
from holgura.engines.linear.relaxation import Estimate, Relaxation
from holgura.engines.linear.walk import Walk

WORK_PER_STEP = 3
SLICE_STEPS = 500_000
# It gives up if the first pass takes more steps than these, and this many for each entry.
FIRST_STEPS = 1_000_000
FIRST_STEPS_PER_ENTRY = 200
# The stride between passes is chosen so that their work grows by a factor between these.
LEAST_GROWTH = 2.5
MOST_GROWTH = 8
# It is promising until it has taken the first of these, and then while the second should do.
TRIAL_STEPS = 30_000_000
HOPEFUL_STEPS = 1e10


class Enumeration:
    """No wanted solution costs less than `bound`. `judge` is as for a `Tree`."""

    def __init__(self, relaxation: Relaxation, judge: Callable[[Sequence[float]], None]) -> None:
        self._relaxation, self._judge = relaxation, judge
        self.bound = -math.inf
        self.work = self.nodes = 0
        self.is_promising = True

    def search(self, root: Estimate) -> Iterator[None]:
        model, rows = self._relaxation.model, self._relaxation.exact_rows
        suits = all(model.whole) and self._relaxation.cost.terms and not model.circuits
        if suits and all(isinstance(model.grain(Form(row.terms)), int) for row in rows):
            with suppress(OverflowError):
                yield from self._passes(root)

    def _passes(self, root: Estimate) -> Iterator[None]:
        relaxation = self._relaxation
        grain = relaxation.model.grain(relaxation.cost)
        if root.slopes is None or not isinstance(grain, int) or not abs(root.bound) < 2**50:
            return
        limit = math.ceil(root.bound / grain) * grain
        stride = grain * max(1, int(min(filter(None, map(abs, root.slopes)), default=0) // grain))
        # The square root of the room and the logarithm of the steps, which grow about in step.
        last: tuple[float, float] | None = None
        rate = 0.0
        while limit < 2**50 and not relaxation.refuted and self.bound <= relaxation.cutoff:
            walk = self._walk(root, limit)
            reach, allowed = math.sqrt(walk.room), self._allowed_steps(last)
            for _ in self._follow(walk, root, limit):
                yield
                if walk.work > allowed:
                    self.is_promising = False
                    if last is None:
                        return
            self.bound = limit + grain
            size = math.log(walk.work + 1)
            if last is not None and reach > last[0]:
                rate = (size - last[1]) / (reach - last[0])
                if size - last[1] < math.log(LEAST_GROWTH):
                    stride += grain * -(-stride // (2 * grain))
                elif size - last[1] > math.log(MOST_GROWTH):
                    stride = grain * max(1, stride // (2 * grain))
            last, limit = (reach, size), limit + stride
            farthest = min(relaxation.cutoff, 2 * limit - root.bound) - root.bound
            expected = size + rate * (math.sqrt(max(0, farthest)) - reach)
            self.is_promising = walk.work < TRIAL_STEPS or expected < math.log(HOPEFUL_STEPS)
            yield

    def _allowed_steps(self, last: tuple[float, float] | None) -> float:
        if last is None:
            return FIRST_STEPS + FIRST_STEPS_PER_ENTRY * self._relaxation.model.entries
        return max(TRIAL_STEPS, 2 * MOST_GROWTH * math.exp(last[1]))

    def _room(self, root: Estimate, limit: int) -> float:
        """With a margin for the rounding of all that is spent of it."""
        return max(0.0, min(limit, self._relaxation.cutoff) - root.bound) * (1 + 1e-7) + 1e-9

    def _walk(self, root: Estimate, limit: int) -> Walk:
        relaxation, room = self._relaxation, self._room(root, limit)
        assert root.slopes is not None
        rows, duals = relaxation.rows, root.duals
        return Walk(relaxation.matrix, rows, duals, root.slopes, relaxation.box, root.box, room)

    def _follow(self, walk: Walk, root: Estimate, limit: int) -> Iterator[None]:
        work, nodes = self.work, self.nodes
        while not walk.ended:
            walk.room = self._room(root, limit)
            point = walk.advance(SLICE_STEPS)
            self.work, self.nodes = work + WORK_PER_STEP * walk.work, nodes + walk.nodes
            if point is not None:
                work += 100_000 + 300 * len(point)
                self._judge(point)
            if not walk.ended:
                yield

"""Branch and bound on a relaxation, in which every node is closed by a proved bound.

It dives from the open node of least bound. It branches on the column whose earlier branchings
raised the bound most on both sides (pseudo-costs, Bénichou and others 1971).
"""

import heapq
import math
from collections.abc import Callable, Generator, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from holgura.engines.linear.box import EXACT_DOUBLES, Box
from holgura.engines.linear.relaxation import Estimate, Relaxation

ROOT_CUT_ROUNDS = 100
NODE_CUT_ROUNDS = 2
ROOT_PAUSE = 3
# A dive ends when its bound has covered this share of the way from the least bound to the cutoff.
DIVE_SHARE = 0.5
NODE_WORK = 80_000
WORK_PER_CANDIDATE = 2_000
# A cost on one column with so few values left is tried at each of them, from the least.
FEW_COSTS = 30


class _Branch(NamedTuple):
    """One decision and those above it. `distance` is how far it moves the parent's value."""

    parent: "_Branch | None"
    column: int
    upwards: bool
    limit: float
    distance: float

    def apply(self, box: Box) -> None:
        ends = (self.limit, math.inf) if self.upwards else (-math.inf, self.limit)
        box.narrow(self.column, *ends)


class _PseudoCosts:
    """The mean rise of the bound per unit, for each column and direction."""

    def __init__(self) -> None:
        self._rises: dict[tuple[int, bool], tuple[float, int]] = {}
        self._total, self._count = 1e-6, 1

    def note(self, branch: _Branch, rise: float) -> None:
        if math.isfinite(rise) and branch.distance:
            key, rate = (branch.column, branch.upwards), max(0.0, rise) / branch.distance
            total, times = self._rises.get(key, (0.0, 0))
            self._rises[key] = total + rate, times + 1
            self._total, self._count = self._total + rate, self._count + 1

    def score(self, column: int, value: float) -> float:
        usual, part = (self._total, self._count), value % 1
        down, up = self._rises.get((column, False), usual), self._rises.get((column, True), usual)
        least = 1e-3 * self._total / self._count
        return (least + down[0] / down[1]) * part * (least + up[0] / up[1]) * (1 - part)


class Tree:
    """`judge` gets values that are whole, and lowers the cutoff if they are a better solution."""

    def __init__(self, relaxation: Relaxation, judge: Callable[[Sequence[float]], None]) -> None:
        self._relaxation, self._judge = relaxation, judge
        self._open: list[tuple[float, int, _Branch | None]] = [(-math.inf, 0, None)]
        self._serials = count(-1, -1)
        self._pseudo_costs = _PseudoCosts()
        # The bound of the node in hand, and the least of those that could not be closed.
        self._in_hand = self._abandoned = math.inf
        model = relaxation.model
        # A cost such as the latest end or the heaviest load decides far more than one choice does.
        self._leading = {x for x in relaxation.cost.terms if model.highs[x] - model.lows[x] > 1}
        self._leading = self._leading if len(self._leading) <= 3 else set()
        self.root: Estimate | None = None
        self.nodes = self.failures = self.work = 0
        # The root is solved again only once the search has had `ROOT_PAUSE` times its work.
        self._root_due = 0

    @property
    def bound(self) -> float:
        """No wanted solution costs less."""
        if self._relaxation.refuted:
            return math.inf
        return min(self._in_hand, self._abandoned, self._open[0][0] if self._open else math.inf)

    def search(self) -> Iterator[None]:
        """Yields after each slice of work, and ends when no node is open."""
        relaxation = self._relaxation
        while self._open and not relaxation.refuted:
            yield from self._refresh_root()
            self._in_hand, _, branch = heapq.heappop(self._open)
            if self._in_hand <= relaxation.cutoff and (box := self._box_of(branch)) is not None:
                yield from self._dive(branch, box)
            self._in_hand = math.inf
            self.failures += 1
            yield

    @property
    def _is_root_due(self) -> bool:
        return self._relaxation.is_root_stale and self._relaxation.work >= self._root_due

    def _refresh_root(self) -> Iterator[None]:
        """A lower cutoff may leave the whole relaxation empty, which closes every node at once."""
        relaxation = self._relaxation
        if self._is_root_due:
            began = relaxation.work
            yield from relaxation.estimate_root(NODE_CUT_ROUNDS)
            self._root_due = relaxation.work + ROOT_PAUSE * (relaxation.work - began)

    def _box_of(self, branch: _Branch | None) -> Box | None:
        box, changed = self._relaxation.box.copy(), []
        while branch is not None:
            branch.apply(box)
            changed.append(branch.column)
            branch = branch.parent
        self.work += 1000 * len(changed)
        return box if self._relaxation.matrix.propagate(*box, changed) else None

    def _dive(self, branch: _Branch | None, box: Box) -> Generator[None, None, None]:
        relaxation = self._relaxation
        for _ in range(50 + 2 * len(box.lows)):
            if branch is None:
                estimate = self.root = yield from relaxation.estimate_root(ROOT_CUT_ROUNDS)
            else:
                estimate = yield from relaxation.estimate(box, NODE_CUT_ROUNDS)
                self._pseudo_costs.note(branch, estimate.bound - self._in_hand)
            self._in_hand = max(self._in_hand, estimate.bound)
            if (children := self._children(branch, estimate, box)) is None:
                return
            branch, other = children
            self._push(other)
            yield
            if self._has_strayed() or self._is_root_due:
                break
            branch.apply(box)
            self.nodes += 1
            if not relaxation.matrix.propagate(*box, (branch.column,)):
                return
        self._push(branch)

    def _push(self, branch: _Branch | None) -> None:
        heapq.heappush(self._open, (self._in_hand, next(self._serials), branch))

    def _has_strayed(self) -> bool:
        least = self._open[0][0]
        return self._in_hand > least + DIVE_SHARE * (self._relaxation.cutoff - least) + 1e-9

    def _children(
        self, parent: _Branch | None, estimate: Estimate, box: Box
    ) -> tuple[_Branch, _Branch] | None:
        """The one to dive into comes first. None if the node is done with."""
        relaxation, values = self._relaxation, estimate.values
        fractional = [] if values is None else relaxation.matrix.fractional(values)
        self.work += NODE_WORK + WORK_PER_CANDIDATE * len(fractional)
        if values is not None and not fractional and estimate.bound <= relaxation.cutoff:
            self._judge(values)
        if self._in_hand > relaxation.cutoff or not relaxation.exclude_by_cost(estimate, box):
            return None
        if values is not None and (trial := self._least_cost_first(parent, values, box)):
            return trial
        inside = [x for x in fractional if values and box.lows[x] < values[x] < box.highs[x]]
        if values is None or not inside:
            return self._halves(parent, values, box)
        candidates = self._leading.intersection(inside) or inside
        column = max(candidates, key=lambda x: self._pseudo_costs.score(x, values[x]))
        below, part = divmod(values[column], 1)
        down = _Branch(parent, column, False, below, part)
        up = _Branch(parent, column, True, below + 1, 1 - part)
        # Choosing one of several settles much more than ruling one out does.
        is_choice = box.highs[column] - box.lows[column] == 1
        return (up, down) if part > (0.2 if is_choice else 0.5) else (down, up)

    def _least_cost_first(
        self, parent: _Branch | None, values: Sequence[float], box: Box
    ) -> tuple[_Branch, _Branch] | None:
        """Under a ceiling such as the last bin used, rows that relax poorly become tight."""
        terms = self._relaxation.cost.terms
        if len(terms) != 1:
            return None
        [(column, price)] = terms.items()
        low, high, value = box.lows[column], box.highs[column], round(values[column])
        if not self._relaxation.model.whole[column] or abs(value - values[column]) > 1e-6:
            return None
        if not 0 < (high - value if price > 0 else value - low) <= FEW_COSTS:
            return None
        beyond = _Branch(parent, column, price > 0, value + (1 if price > 0 else -1), 0)
        return _Branch(parent, column, price < 0, value, 0), beyond

    def _halves(
        self, parent: _Branch | None, values: Sequence[float] | None, box: Box
    ) -> tuple[_Branch, _Branch] | None:
        """For a node that its bound does not close, though no value is fractional."""
        whole, (lows, highs) = self._relaxation.model.whole, box
        self.work += 100 * len(whole)
        column = next((x for x, each in enumerate(whole) if each and lows[x] < highs[x]), None)
        if column is None and all(whole) and max(map(abs, lows), default=0) < EXACT_DOUBLES:
            self._judge(list(lows))
            return None
        middle = math.nan if column is None else (lows[column] / 2 + highs[column] / 2) // 1
        if column is None or not abs(middle) < EXACT_DOUBLES - 1:
            self._abandoned = min(self._abandoned, self._in_hand)
            return None
        down = _Branch(parent, column, False, middle, 0)
        up = _Branch(parent, column, True, middle + 1, 0)
        return (up, down) if values and values[column] > middle + 0.5 else (down, up)

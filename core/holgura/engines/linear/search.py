"""The search of a linear model: its own tree first, and then HiGHS's if that can be believed.

The own tree goes first because its proofs are exact, and many need only a few nodes. It keeps a
model with a circuit, since HiGHS takes no rows in the middle of a search.
"""

import math
from collections.abc import Callable, Generator, Iterator, Sequence

from holgura.engines.linear.assignments import fix_codes
from holgura.engines.linear.branch_and_cut import BranchAndCut, is_well_scaled
from holgura.engines.linear.relaxation import Relaxation
from holgura.engines.linear.tree import Tree

# The own tree has this much work, and this many times that of its root, before HiGHS takes over.
TREE_WORK = 60_000_000
TREE_WORK_PER_ROOT = 5
HIGHS_SLICE_WORK = 5_000_000


class LinearSearch:
    """`judge` gets whole values, and lowers the relaxation's cutoff if they are a better solution.

    With no `seconds_left`, HiGHS's tree is never used. The caller keeps the codes of the best
    solution in `best`, with None for a real variable.
    """

    def __init__(
        self,
        relaxation: Relaxation,
        judge: Callable[[list[float]], None],
        seed: int,
        seconds_left: Callable[[], float] | None,
    ) -> None:
        self._relaxation, self._judge = relaxation, judge
        self._seed, self._seconds_left = seed, seconds_left
        self.tree = Tree(relaxation, judge)
        self._highs: BranchAndCut | None = None
        self.best: Sequence[int | None] | None = None

    @property
    def work(self) -> int:
        """Apart from the relaxation's."""
        return self.tree.work + (self._highs.work if self._highs else 0)

    @property
    def nodes(self) -> int:
        return self.tree.nodes + (self._highs.nodes if self._highs else 0)

    @property
    def believed_bound(self) -> float:
        """Like the tree's bound, but it may rest on floating point."""
        return max(self.tree.bound, self._highs.bound if self._highs else -math.inf)

    def steps(self) -> Iterator[None]:
        """Where HiGHS fails to close the search, the own tree goes on."""
        relaxation, tree = self._relaxation, self.tree
        steps = tree.search()
        while tree.root is None and not next(steps, True):
            yield
        handover = TREE_WORK + TREE_WORK_PER_ROOT * relaxation.work
        for _ in steps:
            yield
            if relaxation.work + tree.work > handover:
                if self._seconds_left and not relaxation.model.circuits:
                    yield from self._branch_and_cut(self._seconds_left())
                break
        if self.believed_bound <= relaxation.cutoff and self.believed_bound < math.inf:
            yield from steps

    def close(self) -> None:
        if self._highs is not None:
            self._highs.close()

    def _branch_and_cut(self, seconds: float) -> Iterator[None]:
        relaxation = self._relaxation
        if relaxation.refuted or not is_well_scaled(relaxation):
            return
        known, start = self.best, (yield from self._values_of_best())
        highs = self._highs = BranchAndCut(relaxation, start, self._seed, seconds)
        while not highs.ended and highs.bound <= relaxation.cutoff:
            highs.advance(HIGHS_SLICE_WORK, relaxation.checkpoint)
            cutoff, (found, highs.found) = relaxation.cutoff, (highs.found, None)
            if found is not None:
                self._judge(found)
            is_own = relaxation.cutoff < cutoff
            yield
            if known is not self.best:
                known = self.best
                highs.hint = None if is_own else (yield from self._values_of_best())
        highs.close()

    def _values_of_best(self) -> Generator[None, None, list[float] | None]:
        """HiGHS can use a solution only with a value for every added column."""
        if self.best is None:
            return None
        relaxation = self._relaxation
        fix_codes(relaxation.model, self.best, box := relaxation.declared.copy())
        values = (yield from relaxation.estimate(box, 0)).values
        return None if values is None or relaxation.matrix.fractional(values) else values

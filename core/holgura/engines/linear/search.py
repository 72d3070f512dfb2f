"""The search of a linear model: its own tree and enumeration first, and then HiGHS's tree too.

Its own go first because their proofs are exact, and many need little work. A model with a circuit
keeps to the own tree, since HiGHS takes no rows in the middle of a search.
"""

import math
from collections.abc import Callable, Generator, Iterator, Sequence

from holgura.engines.linear.assignments import fix_codes
from holgura.engines.linear.branch_and_cut import BranchAndCut, is_well_scaled
from holgura.engines.linear.enumeration import Enumeration
from holgura.engines.linear.relaxation import Relaxation
from holgura.engines.linear.tree import Tree

# HiGHS joins in once the own tree has had this much work, this many times that of its root, and
# about what HiGHS needs before it first pauses.
TREE_WORK = 8_000_000
TREE_WORK_PER_ROOT = 3
TREE_WORK_PER_ENTRY = 30_000
HIGHS_SLICE_WORK = 5_000_000
# Shares of the work, beside HiGHS's 1. The own tree leads while its bound is better than HiGHS's.
LEADING_TREE_SHARE = 1.0
TRAILING_TREE_SHARE = 0.1
PROMISING_ENUMERATION_SHARE = 8.0
DOUBTFUL_ENUMERATION_SHARE = 0.1


class LinearSearch:
    """`judge` gets whole values, and lowers the relaxation's cutoff if they are a better solution.

    With no `seconds_left`, HiGHS's tree is never used. The caller keeps the codes of the best
    solution in `best`, with None for a real variable.
    """

    def __init__(
        self,
        relaxation: Relaxation,
        judge: Callable[[Sequence[float]], None],
        seed: int,
        seconds_left: Callable[[], float] | None,
    ) -> None:
        self._relaxation, self._judge = relaxation, judge
        self._seed, self._seconds_left = seed, seconds_left
        self.tree = Tree(relaxation, judge)
        self._enumeration = Enumeration(relaxation, judge)
        self._highs: BranchAndCut | None = None
        self.best: Sequence[int | None] | None = None

    @property
    def work(self) -> int:
        """Apart from the relaxation's."""
        return self.tree.work + self._enumeration.work + (self._highs.work if self._highs else 0)

    @property
    def nodes(self) -> int:
        return self.tree.nodes + self._enumeration.nodes + (self._highs.nodes if self._highs else 0)

    @property
    def bound(self) -> float:
        """No wanted solution costs less."""
        return max(self.tree.bound, self._enumeration.bound)

    @property
    def believed_bound(self) -> float:
        """Like `bound`, but it may rest on floating point."""
        return max(self.bound, self._highs.bound if self._highs else -math.inf)

    def steps(self) -> Iterator[None]:
        """The method that is furthest behind its share takes the next step."""
        relaxation, tree = self._relaxation, self.tree
        branching = tree.search()
        while tree.root is None:
            if next(branching, True):
                return
            yield
        handover = TREE_WORK + (1 + TREE_WORK_PER_ROOT) * relaxation.work
        handover += TREE_WORK_PER_ENTRY * relaxation.model.entries
        enumerating, cutting = self._enumeration.search(tree.root), self._branch_and_cut()
        clocks = {enumerating: 0.0, branching: 0.0, cutting: math.inf}
        while branching in clocks and self._is_open:
            if clocks.get(cutting) == math.inf and relaxation.work + tree.work >= handover:
                clocks[cutting] = min(clocks.values()) - 1
            method, before = min(clocks, key=clocks.__getitem__), self.work + relaxation.work
            if next(method, True):
                del clocks[method]
                continue
            share = 1.0
            if method is enumerating:
                is_promising = self._enumeration.is_promising
                share = PROMISING_ENUMERATION_SHARE if is_promising else DOUBTFUL_ENUMERATION_SHARE
            elif method is branching and cutting in clocks and self._highs is not None:
                leads = relaxation.proves_more(tree.bound, self._highs.bound)
                share = LEADING_TREE_SHARE if leads else TRAILING_TREE_SHARE
            clocks[method] += max(1000, self.work + relaxation.work - before) / share
            yield

    def close(self) -> None:
        if self._highs is not None:
            self._highs.close()

    @property
    def _is_open(self) -> bool:
        bound = self.believed_bound
        return bound <= self._relaxation.cutoff and bound < math.inf

    def _branch_and_cut(self) -> Iterator[None]:
        relaxation = self._relaxation
        if not self._seconds_left or relaxation.model.circuits or not is_well_scaled(relaxation):
            return
        known, start = self.best, (yield from self._values_of_best())
        highs = self._highs = BranchAndCut(relaxation, start, self._seed, self._seconds_left())
        while not highs.ended:
            highs.advance(HIGHS_SLICE_WORK, relaxation.checkpoint)
            cutoff, (found, highs.found) = relaxation.cutoff, (highs.found, None)
            if found is not None:
                self._judge(found)
            is_own = relaxation.cutoff < cutoff
            yield
            if known is not self.best:
                known = self.best
                highs.hint = None if is_own else (yield from self._values_of_best())

    def _values_of_best(self) -> Generator[None, None, list[float] | None]:
        """HiGHS can use a solution only with a value for every added column."""
        if self.best is None:
            return None
        relaxation = self._relaxation
        fix_codes(relaxation.model, self.best, box := relaxation.declared.copy())
        values = (yield from relaxation.estimate(box, 0, to_cutoff=False)).values
        return None if values is None or relaxation.matrix.fractional(values) else list(values)

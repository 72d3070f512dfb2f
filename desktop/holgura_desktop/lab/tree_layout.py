"""Places the nodes of a search tree. It is all array arithmetic, so large trees stay fluid."""

from collections.abc import Collection, Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from holgura.textbook.engine_tree import OPEN, NodeKind


class Tree(Protocol):
    """The first `count` nodes, in depth-first order, as `SearchTree` describes them."""

    @property
    def count(self) -> int: ...
    @property
    def complete(self) -> bool: ...
    @property
    def parents(self) -> Sequence[int]: ...
    @property
    def depths(self) -> Sequence[int]: ...
    @property
    def kinds(self) -> Sequence[int]: ...
    @property
    def ends(self) -> Sequence[int]: ...


class TreeLayout:
    """Leaves stand one unit apart, and each node is centred above its own.

    With `folds`, a finished subtree without a solution is one leaf. The nodes in `toggled`
    are folded or unfolded against that rule.
    """

    def __init__(self, tree: Tree, folds: bool, toggled: Collection[int]) -> None:
        complete, count = tree.complete, tree.count
        # Slices are copies, which the solving thread cannot change under us.
        self.parents, self.depths, self.kinds, ends = (
            np.array(column[:count], dtype=np.int64)
            for column in (tree.parents, tree.depths, tree.kinds, tree.ends)
        )
        numbers = np.arange(count)
        closed = (ends != OPEN) | complete
        self.ends = ends = np.minimum(ends, count)
        solved_before = _running_total(self.kinds == NodeKind.SOLVED)
        barren = solved_before[ends] == solved_before[numbers]
        # A root stays open, or a model without solutions would be a single triangle.
        self.folded = barren & closed & (self.depths > 0) & folds
        self.folded[list(toggled)] ^= True
        self.folded &= ends > numbers + 1
        # Count the folded ancestors of each node: a fold begins after its root, and ends with it.
        tops = np.flatnonzero(self.folded)
        steps = np.bincount(tops + 1, minlength=count + 1)
        steps -= np.bincount(ends[tops], minlength=count + 1)
        self.is_visible = np.cumsum(steps)[:count] == 0
        self.visible = np.flatnonzero(self.is_visible)
        leaves_before = _running_total(self.is_visible & (self.folded | (ends == numbers + 1)))
        self.x = (leaves_before[numbers] + leaves_before[ends]) / 2
        self.width = int(leaves_before[-1])
        self.height = int(self.depths[self.visible].max(initial=0))


def _running_total(flags: NDArray[np.bool_]) -> NDArray[np.int64]:
    """Item i counts the flags before i."""
    return np.concatenate(([0], np.cumsum(flags)))

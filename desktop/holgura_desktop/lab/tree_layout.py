"""Places the nodes of a search tree. It is all array arithmetic, so large trees stay fluid."""

from collections.abc import Collection, Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from holgura.textbook.engine_tree import OPEN, NodeKind

# Nodes of different parents stand this far apart, where siblings stand one unit apart.
_COUSINS_APART = 1.5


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
        self.width = float(leaves_before[-1])
        self.height = int(self.depths[self.visible].max(initial=0))

    def close_up(self) -> None:
        """Slides each subtree left until it nearly touches another, as Reingold and Tilford do.

        A leaf may then stand above a deeper one, so the tree is narrower and its nodes larger.
        It takes Python time for each node, and suits small trees with one root.
        """
        nodes = self.visible.tolist()
        children: dict[int, list[int]] = {node: [] for node in nodes}
        for node in nodes[1:]:
            children[int(self.parents[node])].append(node)
        # A subtree's leftmost and rightmost places at each level, from its root's.
        outlines: dict[int, list[tuple[float, float]]] = {}
        for node in reversed(nodes):
            below: list[tuple[float, float]] = []
            place = 0.0
            for child in children[node]:
                outline = outlines.pop(child)
                needs = (
                    taken[1] - own[0] + (_COUSINS_APART if level else 1)
                    for level, (taken, own) in enumerate(zip(below, outline, strict=False))
                )
                self.x[child] = place = max(needs, default=0)
                for level, (left, right) in enumerate(outline):
                    first = below[level][0] if level < len(below) else left + place
                    below[level : level + 1] = [(first, right + place)]
            self.x[children[node]] -= place / 2
            outlines[node] = [(0, 0), *((a - place / 2, b - place / 2) for a, b in below)]
        lefts, rights = zip(*outlines[nodes[0]], strict=True)
        self.x[nodes[0]], self.width = 0.5 - min(lefts), max(rights) - min(lefts) + 1
        for node in nodes[1:]:
            self.x[node] += self.x[self.parents[node]]


def _running_total(flags: NDArray[np.bool_]) -> NDArray[np.int64]:
    """Item i counts the flags before i."""
    return np.concatenate(([0], np.cumsum(flags)))

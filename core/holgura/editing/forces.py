"""Draws a connected graph by forces between its nodes.

A small graph is drawn by stress majorisation (Gansner, Koren and North), which makes distances
on the page follow those in the graph. A larger one is drawn by springs (Fruchterman and Reingold).
Each round is a few operations on whole arrays, which leave the GIL to other threads, and a
checkpoint follows it.
"""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from holgura.base.checkpoint import Checkpoint
from holgura.model.items import Position

Link = tuple[int, int]
Numbers = NDArray[np.float32]

_STRESS_ROUNDS, _SPRING_ROUNDS = 150, 60
_TINY = np.float32(1e-9)


def by_stress(size: int, lengths: Mapping[Link, float], checkpoint: Checkpoint) -> list[Position]:
    apart = _distances(size, lengths, checkpoint)
    weights = np.divide(1, apart * apart, out=np.zeros_like(apart), where=apart > 0)
    weights /= weights.sum(axis=1, keepdims=True)
    reach = weights * apart
    x, y = _between_far_nodes(apart)
    for _ in range(_STRESS_ROUNDS):
        checkpoint()
        across, down = x[:, None] - x, y[:, None] - y
        pull = reach / np.sqrt(across * across + down * down + _TINY) - weights
        # All move at once, so each goes only part of the way, or neighbours would swing for ever.
        x, y = x + 0.8 * (pull * across).sum(axis=1), y + 0.8 * (pull * down).sum(axis=1)
    return list(zip(x.tolist(), y.tolist(), strict=True))


def by_springs(size: int, links: list[Link], checkpoint: Checkpoint) -> list[Position]:
    """A link at rest is one unit long."""
    first, second = np.array(links).T
    side = math.sqrt(size)
    x, y = (side * each for each in _scattered(size))
    for done in range(_SPRING_ROUNDS):
        checkpoint()
        across, down = x[:, None] - x, y[:, None] - y
        push = across * across
        push += down * down
        push += _TINY
        np.reciprocal(push, out=push)
        length = np.hypot(x[second] - x[first], y[second] - y[first])
        forces = []
        for along, offsets in ((x, across), (y, down)):
            pull = (along[second] - along[first]) * length
            pulls = np.bincount(first, pull, size) - np.bincount(second, pull, size)
            forces.append(np.einsum("ij,ij->i", push, offsets) + pulls.astype(np.float32))
        longest = side / 4 * (1 - done / _SPRING_ROUNDS) ** 2
        share = np.minimum(1, longest / (np.hypot(*forces) + _TINY))
        x, y = x + forces[0] * share, y + forces[1] * share
    return list(zip(x.tolist(), y.tolist(), strict=True))


def _distances(size: int, lengths: Mapping[Link, float], checkpoint: Checkpoint) -> Numbers:
    apart = np.full((size, size), np.inf, dtype=np.float32)
    for (a, b), length in lengths.items():
        apart[a, b] = apart[b, a] = length
    np.fill_diagonal(apart, 0)
    for middle in range(size):
        checkpoint()
        np.minimum(apart, apart[:, middle, None] + apart[middle], out=apart)
    return apart


def _between_far_nodes(apart: Numbers) -> tuple[Numbers, Numbers]:
    """A first drawing, with few folds: each axis runs between two nodes that lie far apart."""
    left = apart[0].argmax()
    right = apart[left].argmax()
    top = np.minimum(apart[left], apart[right]).argmax()
    bottom = np.minimum(np.minimum(apart[left], apart[right]), apart[top]).argmax()
    # Nodes that are alike would stay on one spot.
    x, y = _scattered(len(apart))
    return (apart[left] - apart[right] + x) / 2, (apart[top] - apart[bottom] + y) / 2


def _scattered(size: int) -> tuple[Numbers, Numbers]:
    """Points spread evenly over the unit square, in no order and the same each time."""
    steps = np.arange(1, size + 1)
    return (steps * 0.7548776662 % 1).astype(np.float32), (steps * 0.569840291 % 1).astype(
        np.float32
    )

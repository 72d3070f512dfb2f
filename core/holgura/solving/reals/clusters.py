"""Merges the small boxes that gather around one root."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from operator import or_

from holgura.engines.intervals.listing import WIDEST_CLUSTER
from holgura.solving.reals.answers import Answer, Ends
from holgura.solving.solutions import Proof


def merged(answers: Iterable[Answer], checkpoint: Callable[[], None]) -> list[Answer]:
    """They belong to one assignment. A grown box may reach new neighbours, hence the passes."""
    clusters, count = list(answers), -1
    while len(clusters) != count:
        count = len(clusters)
        pending, clusters = sorted(clusters, key=lambda each: each.box[0]), []
        for answer in pending:
            checkpoint()
            for at, other in enumerate(clusters):
                if _belong_together(answer, other):
                    clusters[at] = _hull(answer, other)
                    break
            else:
                clusters.append(answer)
    return clusters


def _belong_together(a: Answer, b: Answer) -> bool:
    # Rounding leaves small gaps in the cloud around a multiple root. Proved roots must overlap.
    doubtful = a.proof == b.proof == Proof.NONE
    return all(_are_close(x, y, doubtful) for x, y in zip(a.box, b.box, strict=True))


def _are_close(x: Ends, y: Ends, allows_gap: bool) -> bool:
    low, high = min(x[0], y[0]), max(x[1], y[1])
    gap = max(x[0], y[0]) - min(x[1], y[1])
    if gap > allows_gap * max(x[1] - x[0], y[1] - y[0]):
        return False
    return x == y or high - low < WIDEST_CLUSTER * max(1, -low, high)


def _hull(a: Answer, b: Answer) -> Answer:
    return replace(
        a,
        box=[(min(x[0], y[0]), max(x[1], y[1])) for x, y in zip(a.box, b.box, strict=True)],
        loss=max(a.loss, b.loss),
        objectives=list(map(or_, a.objectives, b.objectives)),
        proof=max(a.proof, b.proof),
    )

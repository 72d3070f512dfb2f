"""Merges the small boxes that gather around one root, and those that fill one region."""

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


def joined(answers: Iterable[Answer]) -> list[Answer]:
    """Boxes of one assignment and one loss that share a whole face become their exact union."""
    boxes, count = list(answers), -1
    while boxes and len(boxes) != count:
        count = len(boxes)
        for axis in range(len(boxes[0].box)):
            boxes = _joined_along(axis, boxes)
    return boxes


def _joined_along(axis: int, answers: Iterable[Answer]) -> list[Answer]:
    lines: dict[object, list[Answer]] = {}
    for answer in sorted(answers, key=lambda each: each.box[axis]):
        line = lines.setdefault((answer.loss, *answer.box[:axis], *answer.box[axis + 1 :]), [])
        if line and line[-1].box[axis][1] >= answer.box[axis][0]:
            line[-1] = _hull(line[-1], answer)
        else:
            line.append(answer)
    return [answer for line in lines.values() for answer in line]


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

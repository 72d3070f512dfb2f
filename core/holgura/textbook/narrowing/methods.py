"""The methods that narrow a box, each as a stream of steps.

Shaving is 3B consistency (Lhomme, 1993): a slice at the end of a range goes if propagation refutes
it. Splitting is branch and prune: contract a box, halve it, and do the same with each half.
"""

import math
from collections.abc import Callable, Generator, Iterator
from functools import partial
from itertools import chain

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.language.evaluation.enclosures import Enclosure
from holgura.textbook.narrowing.boxes import Box, BoxEvent, BoxNetwork, BoxStep
from holgura.textbook.narrowing.hc4 import Narrowing, holds_throughout, propagate, width

SLICES = 8
# A real with no precision of its own is split down to this share of what propagation first left.
FINEST_SHARE = 1 / 16
_FINEST_WIDTH = 1e-3

_NO_SOLUTION = Message("There is no solution")


def _quietly(steps: Narrowing) -> tuple[Box | None, str]:
    """What is left, and the last headline, which after a failure says why."""
    headline = ""
    while True:
        try:
            headline = next(steps).headline
        except StopIteration as end:
            return end.value, headline


def _ending(network: BoxNetwork, box: Box | None, last: Box, reason: str) -> BoxStep:
    if box is None:
        return BoxStep(BoxEvent.END, last, _NO_SOLUTION)
    if holds_throughout(network, box):
        return BoxStep(BoxEvent.END, box, Message("All that is left is a solution"))
    return BoxStep(BoxEvent.END, box, Message("Nothing more narrows"), reason)


def _propagation(network: BoxNetwork, *, by_node: bool) -> Iterator[BoxStep]:
    steps, last = propagate(network, network.box, by_node=by_node), network.box
    for step in steps:
        yield step
        last = step.box
        if step.event is BoxEvent.FAIL:
            yield _ending(network, None, last, "")
            return
    reason = Message("Every solution lies in what is left. Shaving or splitting may take more.")
    yield _ending(network, last, last, reason)


def _contract(network: BoxNetwork, box: Box, waiting: tuple[Box, ...] = ()) -> Narrowing:
    left, why = _quietly(propagate(network, box))
    if left is None:
        headline: str = Message("This box holds no solution")
        reason = Message("{fact}.", fact=why)
        yield BoxStep(BoxEvent.DISCARD, box, headline, reason, piece=box, waiting=waiting)
    elif left != box:
        headline, reason = network.changes(box, left), Message("By propagation.")
        yield BoxStep(BoxEvent.CONTRACT, left, headline, reason, piece=box, waiting=waiting)
    return left


def _shaving(network: BoxNetwork) -> Iterator[BoxStep]:
    box = yield from _contract(network, network.box)
    before = None
    while box is not None and box != before:
        before = box
        for variable in range(len(box)):
            for is_upper in (False, True):
                if box is not None:
                    box = yield from _shave_end(network, box, variable, is_upper)
    reason = Message("Propagation refutes no slice at the end of any range.")
    yield _ending(network, box, before or network.box, reason)


def _shave_end(network: BoxNetwork, box: Box, variable: int, is_upper: bool) -> Narrowing:
    thickness = width(box[variable]) / SLICES
    if network.is_real(variable) and not _FINEST_WIDTH / SLICES < thickness < math.inf:
        return box
    while width(values := box[variable]) > thickness:
        cut = float(values.high) - thickness if is_upper else float(values.low) + thickness
        if (halves := _halves(network, box, variable, cut)) is None:
            break
        piece, rest = halves[::-1] if is_upper else halves
        headline = Message("Suppose that {facts}", facts=network.changes(box, piece))
        yield BoxStep(
            BoxEvent.TRY, box, headline, Message("Can propagation refute it?"), piece=piece
        )
        left, why = _quietly(propagate(network, piece, changed=variable))
        if left is not None:
            reason = Message("Propagation does not refute it, though it need not hold a solution.")
            yield BoxStep(BoxEvent.SPARE, box, Message("The slice stays"), reason, piece=piece)
            break
        reason = Message("In that slice {fact}.", fact=why)
        yield BoxStep(BoxEvent.SHAVE, rest, network.changes(box, rest), reason, piece=piece)
        if (left := (yield from _contract(network, rest))) is None:
            return None
        box = left
    return box


def _halves(network: BoxNetwork, box: Box, variable: int, cut: float) -> tuple[Box, Box] | None:
    values = box[variable]
    if network.is_real(variable):
        if not values.low < cut < values.high:
            return None
        ends = cut, cut
    else:
        last = min(max(math.floor(cut), int(values.low)), int(values.high) - 1)
        ends = last, last + 1
    lower, upper = Enclosure.of(values.low, ends[0]), Enclosure.of(ends[1], values.high)
    return network.narrowed(box, variable, lower), network.narrowed(box, variable, upper)


def _middle(values: Enclosure) -> float:
    low, high = float(values.low), float(values.high)
    if math.isinf(low) == math.isinf(high):
        return 0 if math.isinf(low) else low / 2 + high / 2
    return low + max(1, abs(low)) if math.isinf(high) else high - max(1, abs(high))


def _finest(network: BoxNetwork, variable: int, first: Box) -> float:
    if not network.is_real(variable):
        return 0.5
    given = network.problem.model.variables[network.problem.variables[variable].source].precision
    share = FINEST_SHARE * width(first[variable])
    return max(math.ulp(0), float(given or max(_FINEST_WIDTH, share if share < math.inf else 0)))


def _split(
    network: BoxNetwork, box: Box, finest: list[float], waiting: list[Box]
) -> Generator[BoxStep, None, bool]:
    """Whole numbers and sets go first, and then the real that is widest for its precision."""
    wide = [at for at, each in enumerate(box) if width(each) > finest[at]]
    wide.sort(key=lambda at: -width(box[at]) / finest[at] if network.is_real(at) else -math.inf)
    for variable in wide:
        if halves := _halves(network, box, variable, _middle(box[variable])):
            now, later = halves[::-1] if network.set_of(variable) else halves
            waiting += [later, now]
            headline = Message("Split: {facts}", facts=network.changes(box, now))
            reason = Message("In the half that waits, {facts}.", facts=network.changes(box, later))
            yield BoxStep(BoxEvent.SPLIT, now, headline, reason, waiting=tuple(waiting[:-1]))
            return True
    return False


def _splitting(network: BoxNetwork) -> Iterator[BoxStep]:
    waiting, finest, kept, box = [network.box], list[float](), 0, network.box
    while waiting:
        box = waiting.pop()
        if (left := (yield from _contract(network, box, tuple(waiting)))) is None:
            continue
        box, finest = left, finest or [_finest(network, at, left) for at in range(len(left))]
        if holds_throughout(network, box):
            event, headline = BoxEvent.SOLUTION, Message("All that is left is a solution")
            reason = Message("Every constraint holds throughout this box.")
        elif (yield from _split(network, box, finest, waiting)):
            continue
        else:
            event, headline = BoxEvent.KEEP, Message("This box is kept")
            reason = Message("It is too small to split, and it may hold a solution.")
        kept += 1
        yield BoxStep(event, box, headline, reason, piece=box, waiting=tuple(waiting))
    if not kept:
        yield BoxStep(BoxEvent.END, box, _NO_SOLUTION)
        return
    headline = Message("Boxes kept: {count:,}", count=kept)
    yield BoxStep(BoxEvent.END, box, headline, Message("Every solution lies in one of them."))


NARROWING_METHODS: dict[str, Callable[[BoxNetwork], Iterator[BoxStep]]] = {
    "propagation": partial(_propagation, by_node=False),
    "hc4": partial(_propagation, by_node=True),
    "shaving": _shaving,
    "splitting": _splitting,
}


def narrowing_steps(network: BoxNetwork, method: str) -> Iterator[BoxStep]:
    """Raises `HolguraError` for an unknown method."""
    if method not in NARROWING_METHODS:
        listed = ", ".join(NARROWING_METHODS)
        raise HolguraError(Message('"{given}" is not one of {listed}', given=method, listed=listed))
    headline = Message("The domains are as declared")
    start = BoxStep(BoxEvent.START, network.box, headline, queue=tuple(network.rules))
    return chain([start], NARROWING_METHODS[method](network))

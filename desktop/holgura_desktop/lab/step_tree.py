"""The search tree of a textbook algorithm, read off its steps, as it stands at any one of them."""

from bisect import bisect_right
from collections.abc import Sequence

from holgura.textbook import Event
from holgura.textbook.engine_tree import OPEN, NodeKind
from holgura_desktop.lab.recording import Recording

_OUTCOMES = {
    Event.CONFLICT: NodeKind.FAILED,
    Event.WIPE_OUT: NodeKind.FAILED,
    Event.SOLUTION: NodeKind.SOLVED,
}


class StepTree:
    """Node 0 is the root, and every other is an assignment, in depth-first order.

    Only the first `count` nodes exist at the present step, and only the outcomes seen by then are
    in `kinds`, so that a drawing gives nothing away.
    """

    complete = False

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.parents, self.depths, self.ends = [-1], [0], [OPEN]
        # The step at which each node is made, and the one at which it fails or is a solution.
        self.made_at = [0]
        self._outcomes: dict[int, tuple[int, NodeKind]] = {}
        self._standing_on: list[int] = []
        path = [0]
        for at, frame in enumerate(recording.frames):
            step = frame.step
            if step.event is Event.ASSIGN:
                self._add_node(path, len(step.assignment), at)
            node = path[min(len(step.assignment), len(path) - 1)]
            # Minimal forward checking may empty a domain on returning to a node with children.
            if step.event in _OUTCOMES and node == len(self.parents) - 1:
                self._outcomes.setdefault(node, (at, _OUTCOMES[step.event]))
            self._standing_on.append(node)
        self.go_to(0)

    def _add_node(self, path: list[int], depth: int, at: int) -> None:
        node = len(self.parents)
        for left in path[depth:]:
            self.ends[left] = node
        path[depth:] = [node]
        self.parents.append(path[depth - 1])
        self.depths.append(depth)
        self.ends.append(OPEN)
        self.made_at.append(at)

    def go_to(self, position: int) -> None:
        self.count = bisect_right(self.made_at, position)
        self.current = self._standing_on[position]
        self.kinds: list[int] = [NodeKind.BRANCH] * self.count
        for node, (at, kind) in self._outcomes.items():
            if at <= position:
                self.kinds[node] = kind

    def choice(self, node: int) -> tuple[str, str]:
        """The variable and the value of a node. The root has neither."""
        if not node:
            return "", ""
        network, step = self.recording.network, self.recording.frames[self.made_at[node]].step
        return network.names[step.variable], network.text(
            step.variable, step.assignment[step.variable]
        )


def matching_position(leader: Recording, position: int, follower: Recording) -> int:
    """Where a second algorithm stands while the first is at this step.

    The two make one assignment each in turn, and meet at each solution: whichever gets there first
    waits for the other.
    """
    if not position:
        return 0
    frame, last = leader.frames[position], len(follower.frames) - 1
    if position == len(leader.frames) - 1 and not leader.cut_short:
        return last
    ours, theirs, found = _meetings(leader), _meetings(follower), frame.tally.count
    if found >= len(theirs):
        return last
    if frame.step.event is Event.SOLUTION:
        return theirs[found]
    made = frame.tally.nodes - leader.frames[ours[found]].tally.nodes
    wanted = follower.frames[theirs[found]].tally.nodes + made
    reached = bisect_right(follower.frames, wanted, key=lambda each: each.tally.nodes) - 1
    return min(reached, theirs[found + 1] if found + 1 < len(theirs) else last)


def _meetings(recording: Recording) -> Sequence[int]:
    """The start, and the step of each solution."""
    steps = enumerate(recording.frames)
    return [0, *(at for at, frame in steps if frame.step.event is Event.SOLUTION)]

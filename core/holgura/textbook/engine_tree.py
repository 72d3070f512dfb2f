"""The tree that the real engine searched, in the model's own terms."""

from array import array
from collections import Counter
from dataclasses import replace
from enum import IntEnum
from typing import NamedTuple

from holgura.base.messages import Message
from holgura.engines.kernel.compile.build import Kernel
from holgura.engines.kernel.recorder import Recorder
from holgura.language.ranges import Ranges
from holgura.model import Model
from holgura.run import Run
from holgura.solving.blame import Blame
from holgura.textbook.network import UnsuitableModelError

MOST_NODES = 200_000
MOST_CHANGES = 4_000_000
OPEN = 2**31 - 1


class NodeKind(IntEnum):
    BRANCH = 0
    SOLVED = 1
    FAILED = 2
    # Cut off by a bound on the valuation or an objective, or by what a restart had learnt.
    PRUNED = 3


class Choice(NamedTuple):
    """The variable is among `codes` or, if `refuted`, is not. None is one of the engine's own."""

    variable: int | None
    codes: Ranges
    refuted: bool


class NodeDomain(NamedTuple):
    """Unless `exact`, some of the codes may be gone: holes are known among the first 64 only."""

    codes: Ranges
    exact: bool


class SearchTree:
    """Fills as `run` executes. Any thread may read the first `count` nodes at any time.

    Nodes are in depth-first order, so node i's subtree is `i..ends[i] - 1`, where the end is
    `OPEN` while the subtree may grow. Each restart begins a new root, whose parent is -1.
    The run stops when the tree is `full`.
    """

    def __init__(self, model: Model, most_nodes: int = MOST_NODES) -> None:
        if model.semiring == "own":
            raise UnsuitableModelError(
                Message("a semiring of your own is solved in several runs, which make no one tree")
            )
        # The automatic method may hand the work to engines that have no such tree.
        settings = replace(model.settings, threads=1)
        if settings.method == "auto":
            settings = replace(settings, method="direct")
        self.run = Run(model, settings, keep=0, observer=self)
        self.count = 0
        self.full = False
        self.parents, self.depths, self.kinds, self.ends = (array("i") for _ in range(4))
        self._most_nodes = most_nodes
        self._path: list[int] = []
        self._failures: Counter[tuple[int, ...]] = Counter()

    @property
    def complete(self) -> bool:
        """Whether the search has ended by itself, so that no subtree can grow any more."""
        result = self.run.result if self.run.finished else None
        return result is not None and not result.interruption and not self.full

    def attach(self, kernel: Kernel) -> None:
        self._kernel, self._blame = kernel, Blame(kernel)
        self._slots = list(dict.fromkeys(view.slot for view in kernel.views))
        self._recorder = Recorder(kernel.search.store, self._slots, self._most_nodes, MOST_CHANGES)
        kernel.search.recorder = self._recorder

    def collect(self) -> None:
        for number in range(self.count, self._recorder.count):
            depth, _, failed, solved, culprit, blamed = self._recorder.node(number)
            kind = NodeKind.SOLVED if solved else NodeKind.BRANCH
            if failed:
                constraints = self._blame.constraints(culprit, blamed)
                kind = NodeKind.PRUNED if constraints is None else NodeKind.FAILED
                if constraints is not None:
                    self._failures[constraints] += 1
            while len(self._path) > depth:
                self.ends[self._path.pop()] = number
            self.parents.append(self._path[-1] if depth else -1)
            self.depths.append(depth)
            self.kinds.append(kind)
            self.ends.append(OPEN)
            self._path.append(number)
        self.count = self._recorder.count
        if self._recorder.full:
            self.full = True
            self.run.stop()

    def heat(self) -> dict[int | None, float]:
        """Failures by index of constraint in the problem, and under None those of no known one.

        Constraints that the engine has merged share their failures equally.
        """
        shares: dict[int | None, float] = {}
        for constraints, failures in dict.copy(self._failures).items():
            for each in constraints or (None,):
                shares[each] = shares.get(each, 0) + failures / max(1, len(constraints))
        return shares

    def culprits(self, node: int) -> tuple[int, ...]:
        _, _, failed, _, culprit, blamed = self._recorder.node(node)
        return (self._blame.constraints(culprit, blamed) or ()) if failed else ()

    def choice(self, node: int) -> Choice | None:
        """The decision that leads to a node; None for a root."""
        depth, (slot, low, high, refuted), *_ = self._recorder.node(node)
        if depth == 0:
            return None
        values, views = Ranges.between(low, high), self._kernel.views
        if slot < len(views):
            return Choice(slot, values, refuted)
        for variable, view in enumerate(views):
            if view.slot == slot and view.leads:
                return Choice(variable, self._codes(variable, values), refuted)
        return Choice(None, values, refuted)

    def domains(self, node: int) -> list[NodeDomain]:
        """After the node's propagation or, if it failed, as far as that got."""
        shapes = dict(zip(self._slots, self._recorder.domains(node), strict=True))
        found = []
        for variable, view in enumerate(self._kernel.views):
            low, high, first_values = shapes[view.slot]
            known = [(low + at, low + at) for at in range(64) if first_values >> at & 1]
            values = Ranges([*known, (low + 64, high)])
            found.append(NodeDomain(self._codes(variable, values), high - low <= 64))
        return found

    def _codes(self, variable: int, slot_values: Ranges) -> Ranges:
        view = self._kernel.views[variable]
        if view.lookup is not None:
            listed = enumerate(view.lookup, start=view.origin)
            slot_values = Ranges.of(code for at, code in listed if at in slot_values)
        return slot_values & self._kernel.source.problem.variables[variable].domain.codes

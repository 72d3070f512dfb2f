"""A model as constraints on a box: a range for each number, and 0 or 1 for each element of a set.

The elements that must be in a set are its lower bound, and those that may be are its upper one.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.messages import Message, joined
from holgura.language.evaluation.enclosures import Enclosure
from holgura.language.grounding import ground
from holgura.language.lattices.sets import Subsets
from holgura.language.problem import Problem
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Term, variables_of
from holgura.model import Model
from holgura.model.composites import SetValue
from holgura.model.intervals import Interval, float_of
from holgura.presolve.hardening import TOGETHER, hardened
from holgura.textbook.narrowing.expressions import Node, tree_of
from holgura.textbook.narrowing.projection import EmptyError
from holgura.textbook.network import UnsuitableModelError

MOST_PARTS, MOST_NODES = 1_000, 50_000
_MOST_CHANGES_TOLD = 6

Box = tuple[Enclosure, ...]


class BoxEvent(Enum):
    START = auto()
    UP = auto()
    DOWN = auto()
    REVISE = auto()
    FAIL = auto()
    TRY = auto()
    SHAVE = auto()
    SPARE = auto()
    CONTRACT = auto()
    SPLIT = auto()
    DISCARD = auto()
    KEEP = auto()
    SOLUTION = auto()
    END = auto()


@dataclass(frozen=True, slots=True, eq=False)
class BoxRule:
    label: str
    formula: str
    tree: list[Node]
    scope: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class BoxStep:
    """`box` is the state after the step, and `piece` a part of a box that the step is about.

    On the way up or down a rule's tree, `ranges` has those known so far and `node` is the one at
    work. In a search, `waiting` has the boxes that are still to be visited. After a revision,
    `queue` has the rules that are still to be revised.
    """

    event: BoxEvent
    box: Box
    headline: str
    reason: str = ""
    rule: BoxRule | None = None
    node: int | None = None
    ranges: Mapping[int, Enclosure] = field(default_factory=dict)
    piece: Box | None = None
    waiting: tuple[Box, ...] = ()
    queue: tuple[BoxRule, ...] = ()


class BoxNetwork:
    """Soft constraints are taken at the cut. Raises `ModelError` or `UnsuitableModelError`."""

    def __init__(self, model: Model, checkpoint: Checkpoint = never_stop) -> None:
        self.checkpoint = checkpoint
        self.problem = problem = hardened(ground(model, checkpoint), checkpoint).problem
        _require_small(problem)
        self.heads = problem.heads()
        self.rules = [
            BoxRule(
                TOGETHER if each.member == TOGETHER else problem.label(each),
                "" if each.member == TOGETHER else problem.model.constraints[each.source].formula,
                tree_of(each.term),
                variables_of(each.term),
            )
            for each in problem.constraints
            if each.term is not problem.factory.true
        ]
        ends = [(each.domain.codes.low, each.domain.codes.high) for each in problem.variables]
        self.box: Box = tuple(
            Enclosure.of(*map(float_of, pair)) if self.is_real(at) else Enclosure.of(*pair)
            for at, pair in enumerate(ends)
        )

    def is_real(self, variable: int) -> bool:
        return self.problem.variables[variable].domain.kind is Kind.REAL

    def set_of(self, variable: int) -> Subsets | None:
        """If it stands for an element of a set variable, that variable's domain."""
        whole = self.problem.variables[variable].whole
        return whole.domain if whole and isinstance(whole.domain, Subsets) else None

    def elements(self, head: int) -> dict[int, str]:
        """Of a set variable: each possible element, by the variable that stands for it."""
        leaves = self.problem.leaves(head)
        every = self.problem.shown_value(head, dict.fromkeys(leaves, 1))  # type: ignore[arg-type]
        assert isinstance(every, SetValue)
        return dict(zip(leaves, (str(SetValue([x]))[1:-1] for x in every), strict=False))

    def narrowed(self, box: Box, variable: int, values: Enclosure) -> Box:
        """To doubles, or to values of its domain. Raises `EmptyError`."""
        low, high = max(values.low, box[variable].low), min(values.high, box[variable].high)
        if low > high:
            raise EmptyError
        if self.is_real(variable):
            values = Enclosure.of(*Interval.around(low, high))
        elif left := self._codes(variable, Enclosure(low, high)):
            values = Enclosure.of(left.low, left.high)
        else:
            raise EmptyError
        return box if values == box[variable] else (*box[:variable], values, *box[variable + 1 :])

    def _codes(self, variable: int, values: Enclosure) -> Ranges:
        between = Ranges.between(math.ceil(values.low), math.floor(values.high))
        return self.problem.variables[variable].domain.codes & between

    def text(self, variable: int, values: Enclosure) -> str:
        kind = self.problem.variables[variable].domain.kind
        if kind is not Kind.NAME:
            return range_text(self.problem.variable_term(variable), values)
        return str(SetValue(self.problem.symbols.names[x] for x in self._codes(variable, values)))

    def domains(self, box: Box) -> dict[str, str]:
        """What is left of each variable. A set reads `{1}..{1, 2, 4}`."""
        texts = {}
        for head in self.heads:
            if self.set_of(head):
                names = self.elements(head)
                least = SetValue(names[at] for at in names if box[at].low)
                most = SetValue(names[at] for at in names if box[at].high)
                shown = str(least) if least == most else f"{least}..{most}"
                texts[self.problem.variables[head].shown_name] = shown
            else:
                for at in self.problem.leaves(head):
                    texts[self.problem.variables[at].name] = self.text(at, box[at])
        return texts

    def changes(self, before: Box, after: Box) -> str:
        told = list(self._changes(before, after))
        return joined("; ", told[:_MOST_CHANGES_TOLD] + ["…"] * (len(told) > _MOST_CHANGES_TOLD))

    def _changes(self, before: Box, after: Box) -> Iterator[Message]:
        for head in self.heads:
            changed = [at for at in self.problem.leaves(head) if before[at] != after[at]]
            if changed and self.set_of(head):
                name, names = self.problem.variables[head].shown_name, self.elements(head)
                if gained := SetValue(names[at] for at in changed if after[at].low):
                    yield Message("{name} must hold {elements}", name=name, elements=gained)
                if lost := SetValue(names[at] for at in changed if not after[at].low):
                    yield Message("{name} cannot hold {elements}", name=name, elements=lost)
                continue
            for at in changed:
                name, values = self.problem.variables[at].name, self.text(at, after[at])
                yield Message("{name} narrows to {values}", name=name, values=values)


def range_text(term: Term, values: Enclosure) -> str:
    if term.kind is Kind.TRUTH:
        if not values.is_point:
            return Message("undecided")
        return Message("true") if values.low else Message("false")
    if term.kind is Kind.REAL:
        return str(Interval.around(values.low, values.high))
    low, high = max(values.low, term.low), min(values.high, term.high)
    return str(math.ceil(low)) if low == high else f"{math.ceil(low)}..{math.floor(high)}"


def _require_small(problem: Problem) -> None:
    if not problem.variables:
        raise UnsuitableModelError(Message("the model has no variables yet"))
    nodes = sum(each.term.size for each in problem.constraints)
    if len(problem.variables) > MOST_PARTS or nodes > MOST_NODES:
        raise UnsuitableModelError(
            Message(
                "these steps take up to {parts:,} numbers and elements of sets, and {nodes:,} "
                "operators and operands",
                parts=MOST_PARTS,
                nodes=MOST_NODES,
            )
        )

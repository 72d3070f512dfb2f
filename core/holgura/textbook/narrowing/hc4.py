"""HC4 (Benhamou, Goualard, Granvilliers and Puget, 1999), on reals, whole numbers and sets alike.

To revise a constraint, go up its tree and give each operator the range of its operands' results.
Then go down, from a root that must be true, and keep of each operand what can give its operator's
range. A variable that narrows sends its constraints back to the queue.
"""

import math
from collections.abc import Generator, Iterable

from holgura.base.messages import Message, joined
from holgura.language.evaluation.box_evaluator import Outcome
from holgura.language.evaluation.enclosures import ONE, Enclosure
from holgura.language.terms import Op
from holgura.textbook.narrowing.boxes import (
    Box,
    BoxEvent,
    BoxNetwork,
    BoxRule,
    BoxStep,
    range_text,
)
from holgura.textbook.narrowing.expressions import term_text
from holgura.textbook.narrowing.projection import EmptyError, backward, common, forward

# A larger tree could not be read, so its constraint is revised in one step.
MOST_NODES_DRAWN = 60
# Reals can narrow each other for ever, so a gain of less than this share wakes no constraint.
LEAST_GAIN = 0.01
_NARROW = 1e-8

# The box that is left, or None if there is none.
Narrowing = Generator[BoxStep, None, Box | None]


def propagate(
    network: BoxNetwork, box: Box, *, by_node: bool = False, changed: int | None = None
) -> Narrowing:
    """From all constraints, or from those of a variable that has `changed`."""
    queue = dict.fromkeys(x for x in network.rules if changed is None or changed in x.scope)
    while queue:
        network.checkpoint()
        del queue[rule := next(iter(queue))]
        is_told = by_node and len(rule.tree) <= MOST_NODES_DRAWN
        revision = _Revision(network, rule, box)
        try:
            yield from revision.steps(is_told)
        except EmptyError:
            headline: str = Message("“{rule}” cannot hold", rule=rule.label)
            reason = Message("No values that are left can meet it.")
            ranges = revision.ranges if is_told else {}
            yield BoxStep(BoxEvent.FAIL, box, headline, reason, rule, revision.node, ranges)
            return None
        before, box = box, revision.box
        gained = {at for at in rule.scope if _is_gain(network, at, before[at], box[at])}
        woken = [each for each in network.rules if not gained.isdisjoint(each.scope)]
        queue |= dict.fromkeys(woken)
        headline = network.changes(before, box) or Message("Nothing narrows")
        reason = Message(
            "“{rule}” was revised. Constraints in the queue: {count}.",
            rule=rule.label,
            count=len(queue),
        )
        ranges = revision.ranges if is_told else {}
        yield BoxStep(
            BoxEvent.REVISE, box, headline, reason, rule, None, ranges, queue=tuple(queue)
        )
    return box


def holds_throughout(network: BoxNetwork, box: Box) -> bool:
    revisions = (_Revision(network, rule, box) for rule in network.rules)
    return all(each.is_entailed() for each in revisions)


def _is_gain(network: BoxNetwork, variable: int, before: Enclosure, after: Enclosure) -> bool:
    if before == after or not network.is_real(variable):
        return before != after
    old, new = width(before), width(after)
    if new == math.inf:
        return (before.low, before.high) == (-math.inf, math.inf)
    return _NARROW * max(1, abs(float(after.low))) < old and new < (1 - LEAST_GAIN) * old


def width(values: Enclosure) -> float:
    return float(values.high) - float(values.low)


class _Revision:
    def __init__(self, network: BoxNetwork, rule: BoxRule, box: Box) -> None:
        self._network, self._rule, self._tree = network, rule, rule.tree
        self.box = box
        self.node: int | None = None
        self._outcomes = {
            at: Outcome(box[term.variable]) if term.op is Op.VAR else forward(term, ())
            for at, term in enumerate(node.term for node in rule.tree)
            if not term.args
        }

    @property
    def ranges(self) -> dict[int, Enclosure]:
        return {at: each.values for at, each in self._outcomes.items() if each.defined.high}

    def is_entailed(self) -> bool:
        list(self._up(is_told=False))
        return self._outcomes[len(self._tree) - 1] == Outcome(ONE)

    def steps(self, is_told: bool) -> Iterable[BoxStep]:
        """Raises `EmptyError`."""
        yield from self._up(is_told)
        pending = [root := len(self._tree) - 1]
        self._narrow(root, ONE)
        while pending:
            self.node = at = pending.pop()
            node = self._tree[at]
            if not node.children:
                continue
            operands = [self._outcomes[child] for child in node.children]
            wanted = backward(node.term, self._outcomes[at].values, operands)
            narrowed = [x for x in wanted if self._narrow(node.children[x], wanted[x])]
            # Below a node that kept its range and is always defined, nothing can narrow.
            below = [x for x in wanted if is_told or x in narrowed or node.term.args[x].partial]
            pending += [node.children[x] for x in reversed(below)]
            if is_told and wanted:
                yield self._step_down(at, [node.children[x] for x in narrowed])

    def _up(self, is_told: bool) -> Iterable[BoxStep]:
        for at, node in enumerate(self._tree):
            if node.children:
                self.node = at
                self._outcomes[at] = forward(node.term, [self._outcomes[x] for x in node.children])
                if is_told:
                    yield self._step_up(at)

    def _narrow(self, at: int, wanted: Enclosure) -> bool:
        term, before = self._tree[at].term, self._outcomes[at]
        if not before.defined.high:
            raise EmptyError
        values = common(term, before.values, wanted)
        if term.op is Op.VAR:
            self.box = self._network.narrowed(self.box, term.variable, values)
            values = self.box[term.variable]
        self._outcomes[at] = Outcome(values)
        return values != before.values

    def _words(self, at: int) -> tuple[str, str]:
        term, outcome = self._tree[at].term, self._outcomes[at]
        values = range_text(term, outcome.values) if outcome.defined.high else Message("undefined")
        return term_text(self._network.problem, term), values

    def _step_up(self, at: int) -> BoxStep:
        varying = [
            self._words(x) for x in self._tree[at].children if not self._tree[x].term.constant
        ]
        facts = [Message("{name} is {values}", name=a, values=b) for a, b in varying]
        name, values = self._words(at)
        headline = Message("Up: {name} is {values}", name=name, values=values)
        reason = Message("Because {facts}.", facts=joined("; ", facts)) if facts else ""
        return self._step(BoxEvent.UP, at, headline, reason)

    def _step_down(self, at: int, narrowed: list[int]) -> BoxStep:
        words = map(self._words, narrowed)
        facts = [Message("{name} narrows to {values}", name=a, values=b) for a, b in words]
        name, values = self._words(at)
        headline = Message("Down: {facts}", facts=joined("; ", facts) or Message("nothing narrows"))
        reason = Message("Because {name} must be {values}.", name=name, values=values)
        return self._step(BoxEvent.DOWN, at, headline, reason)

    def _step(self, event: BoxEvent, at: int, headline: str, reason: str) -> BoxStep:
        return BoxStep(event, self.box, headline, reason, self._rule, at, self.ranges)

"""Comparisons as nodes of a plan, and the conditions that it requires."""

import math
from dataclasses import dataclass

from holgura.engines.intervals.compile.real_forms import Algebra, Form, identity, rounded
from holgura.engines.intervals.graph import Operation
from holgura.engines.intervals.plan import PlannedExpression
from holgura.language.evaluation.enclosures import ONE, Enclosure
from holgura.model.intervals import float_above, float_below

_BELOW_ALL, _ABOVE_ALL = Enclosure.of(-math.inf), Enclosure.of(math.inf)


@dataclass(frozen=True, slots=True)
class Range:
    low: Enclosure = _BELOW_ALL
    high: Enclosure = _ABOVE_ALL
    open_low: bool = False
    open_high: bool = False

    @property
    def is_exact(self) -> bool:
        return self.low.is_point and self.high.is_point

    def __and__(self, other: "Range") -> "Range":
        """Both are exact."""
        low = max(self, other, key=lambda each: (each.low.low, each.open_low))
        high = min(self, other, key=lambda each: (each.high.low, not each.open_high))
        return Range(low.low, high.high, low.open_low, high.open_high)


class Tests:
    def __init__(self, algebra: Algebra) -> None:
        self._algebra = algebra
        self._plan = algebra.plan
        # Ranges of one node are intersected exactly, so `x > 0.1 and x <= 0.1` is refuted.
        self._required: dict[int, Range] = {}

    def sign(self, op: str, form: Form) -> Form:
        """The truth of `form op 0`."""
        if op == "!=":
            return Form.number(1) - self.sign("=", form)
        return Form.of(self._test(*self._as_range(op, form)))

    def require_sign(self, op: str, form: Form) -> None:
        if op == "!=":
            self.require(self.sign(op, form))
            return
        node, wanted = self._as_range(op, form)
        if wanted.is_exact:
            self._required[node] = self._required.get(node, wanted) & wanted
        else:
            self._plan.required.append(self._test(node, wanted))

    def require(self, truth: Form) -> None:
        self._plan.required.append(self._algebra.node(truth))

    def imply_sign(self, op: str, form: Form) -> None:
        """It is true wherever the rest is, so it contracts but needs no proof."""
        self._plan.implied.append(self._algebra.node(self.sign(op, form)))

    def finish(self) -> None:
        for node, wanted in self._required.items():
            touching = wanted.low == wanted.high and (wanted.open_low or wanted.open_high)
            if wanted.low.low > wanted.high.high or touching:
                self.require(Form.number(0))
            else:
                self._plan.required.append(self._test(node, wanted))

    def _as_range(self, op: str, form: Form) -> tuple[int, Range]:
        form = self._algebra.centred(form)
        leading = form.terms[min(form.terms)] if form.terms else ONE
        flipped = leading.high < 0
        if len(form.terms) == 1 and 0 not in leading:
            left, bound = Form.of(min(form.terms)), -form.constant * leading.inverse()
        else:
            form = form.times(-ONE) if flipped else form
            left, bound = Form(form.terms), -form.constant
        node = self._algebra.node(left)
        if op == "=":
            return node, Range(bound, bound)
        if flipped:
            return node, Range(low=bound, open_low=op == "<")
        return node, Range(high=bound, open_high=op == "<")

    def _test(self, node: int, wanted: Range) -> int:
        inner_low, inner_high = float_above(wanted.low.high), float_below(wanted.high.low)
        if wanted.open_low and inner_low == wanted.low.high:
            inner_low = math.nextafter(inner_low, math.inf)
        if wanted.open_high and inner_high == wanted.high.low:
            inner_high = math.nextafter(inner_high, -math.inf)
        made = PlannedExpression(
            Operation.TEST,
            (node,),
            constant=(rounded(wanted.low).low, rounded(wanted.high).high),
            inner=(inner_low, inner_high),
            open_ends=(wanted.open_low, wanted.open_high),
            whole=True,
            equation=wanted.low == wanted.high and not self._plan.nodes[node].whole,
        )
        return self._algebra.intern(made, (identity(wanted.low), identity(wanted.high)))

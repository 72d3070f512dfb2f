"""A plan laid over a problem and valued by the exact evaluator, with no search.

An edit revalues only the constraints that read the changed cells, so its time does not grow with
the size of the plan.
"""

import copy
import sys
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.language.evaluation import evaluate
from holgura.language.evaluation.whole import maybe_unmet
from holgura.language.problem import ProblemConstraint
from holgura.model.intervals import Interval
from holgura.model.plan import CellKey, Plan, PlanValue
from holgura.model.semirings import Level, Violation
from holgura.plan.cells import Cells
from holgura.solving.solutions import Solutions

# New values by head. None empties a cell.
Changes = Mapping[int, PlanValue | None]


@dataclass(frozen=True, slots=True, eq=False, weakref_slot=True)
class Case:
    """One member of a rule that does not hold in full. A `broken` one rules the plan out.

    `at` is its index in the problem. An edit that does not touch a case keeps the very object.
    `severity` is its loss roughly, which sorts much faster than a fraction does.
    """

    at: int
    constraint: ProblemConstraint
    violation: Violation | None
    level: Level
    broken: bool
    severity: float


@dataclass(frozen=True, slots=True)
class RuleTotal:
    """`faults` are the cases that do not hold, worst first, among `cases` in all.

    `level` combines those that only bend: in a weighted model it is the rule's cost.
    """

    source: int
    cases: int
    faults: tuple[Case, ...]
    level: Fraction

    @property
    def broken(self) -> int:
        return sum(case.broken for case in self.faults)


@dataclass(frozen=True, slots=True)
class Effect:
    """What an edit does. `loss` is how much worse the rules that only bend have become."""

    worse: tuple[Case, ...]
    better: tuple[Case, ...]
    loss: Fraction

    @property
    def breaks(self) -> list[Case]:
        return [case for case in self.worse if case.broken]

    @property
    def mends(self) -> list[Case]:
        return [case for case in self.better if case.broken]


class Draft:
    """Immutable: `edited` and `following` make other drafts.

    A cell that the plan does not fill is `empty`. It counts as idle if it has such a value, and
    otherwise the rules that read it are not judged.
    """

    def __init__(self, cells: Cells, plan: Plan, checkpoint: Checkpoint = never_stop) -> None:
        self.cells, self.problem, self.plan = cells, cells.problem, plan
        self.codes = [0] * len(self.problem.variables)
        self.values: dict[int, PlanValue] = {}
        self.faults: dict[int, Case] = {}
        self._unknown: set[int] = set()
        for head, key in cells.keys.items():
            self._set(head, plan.values.get(key))
        self._judge(range(len(self.problem.constraints)), checkpoint)

    @classmethod
    def of_codes(
        cls, cells: Cells, codes: Sequence[int], checkpoint: Checkpoint = never_stop
    ) -> "Draft":
        """A solution, as a plan with no locks."""
        return cls(cells, plan_of(cells, codes), checkpoint)

    def edited(self, changes: Changes) -> "Draft":
        keys = self.cells.keys
        plan = self.plan.with_values({keys[head]: value for head, value in changes.items()})
        return self._changed(plan, changes)

    def following(self, plan: Plan) -> "Draft":
        """The draft of another plan for the same problem."""
        old, new = self.plan.values, plan.values
        keys = () if old is new else self.cells.keys.items()
        return self._changed(plan, {at: new.get(k) for at, k in keys if old.get(k) != new.get(k)})

    def _changed(self, plan: Plan, changes: Changes) -> "Draft":
        draft = copy.copy(self)
        draft.__dict__.pop("level", None)
        draft.plan, draft.codes, draft.values = plan, list(self.codes), dict(self.values)
        draft.faults, draft._unknown = dict(self.faults), set(self._unknown)
        readers, touched = self.cells.constraints_on, set()
        for head, value in changes.items():
            draft._set(head, value)
            for leaf in self.problem.leaves(head):
                touched.update(readers[leaf])
        draft._judge(touched)
        return draft

    def _set(self, head: int, value: PlanValue | None) -> None:
        leaves, codes = self.problem.leaves(head), self.cells.codes_of(head, value)
        is_filled = codes is not None
        codes = codes or self.cells.codes_of(head, self.cells.idle(head))
        if codes is None:
            self._unknown.update(leaves)
        else:
            self._unknown.difference_update(leaves)
            self.codes[leaves.start : leaves.stop] = codes
        if is_filled:
            self.values[head] = self.problem.shown_value(head, self.codes)
        else:
            self.values.pop(head, None)

    def _judge(self, constraints: Iterable[int], checkpoint: Checkpoint = never_stop) -> None:
        problem, semiring = self.problem, self.problem.semiring
        for at in constraints:
            constraint = problem.constraints[at]
            self.faults.pop(at, None)
            # Most cases hold, which the native evaluator tells without making an assessment.
            if self.judges(constraint) and maybe_unmet((constraint,), self.codes) != []:
                checkpoint()
                found = evaluate.assess(problem, constraint, self.codes)
                if found.violation != 0 and found.level != semiring.best:
                    broken = found.level == semiring.worst
                    severity = float(min(semiring.loss(found.level), sys.float_info.max))
                    self.faults[at] = Case(
                        at, constraint, found.violation, found.level, broken, severity
                    )

    def judges(self, constraint: ProblemConstraint) -> bool:
        return not self._unknown or self._unknown.isdisjoint(constraint.scope)

    @property
    def empty(self) -> list[int]:
        return [head for head in self.cells.heads if head not in self.values]

    @property
    def locked(self) -> set[int]:
        """A lock holds a value, so on an empty cell it has no effect."""
        heads = map(self.cells.by_key.get, self.plan.locked)
        return {head for head in heads if head is not None and head in self.values}

    @property
    def left_over(self) -> list[CellKey]:
        """The plan's cells that are gone from the model, or whose value they can no longer take."""
        by_key = self.cells.by_key
        return [key for key in self.plan.values if by_key.get(key) not in self.values]

    @property
    def broken(self) -> list[Case]:
        return sorted((case for case in self.faults.values() if case.broken), key=lambda c: c.at)

    @cached_property
    def level(self) -> Fraction:
        """The valuation of the rules that only bend, which a broken plan has too."""
        return _finite(self.problem.semiring.combine([self.combined(self.faults.values())]))

    @property
    def objectives(self) -> tuple[int | Interval, ...] | None:
        """None if one is undefined, or a cell that has no idle value is empty."""
        try:
            return None if self._unknown else evaluate.objective_values(self.problem, self.codes)
        except evaluate.UndefinedError:
            return None

    @property
    def valuation(self) -> Fraction | None:
        """None if a hard rule breaks, a cell is empty or an objective is undefined."""
        is_whole = len(self.values) == len(self.cells.heads) and self.objectives is not None
        return self.level if is_whole and not self.broken else None

    @property
    def meets_cut(self) -> bool:
        return self.problem.semiring.accepts(self.level, self.problem.cut)

    def combined(self, cases: Iterable[Case]) -> Fraction:
        """The level of those among these cases that only bend, without the model's offset."""
        semiring = self.problem.semiring
        levels = [case.level for case in cases if not case.broken]
        if semiring.name != "weighted":
            return _finite(semiring.combine(levels))
        # Adding whole numbers, a denominator at a time, saves reducing each partial sum.
        sums: dict[int, int] = defaultdict(int)
        for numerator, denominator in [level.as_integer_ratio() for level in levels]:
            sums[denominator] += numerator
        if sums.keys() == {1}:
            return Fraction(sums[1])
        return sum((Fraction(above, below) for below, above in sums.items()), Fraction(0))

    def worst_first(self, cases: Iterable[Case]) -> list[Case]:
        return sorted(cases, key=lambda case: (not case.broken, -case.severity, case.at))

    def rule_totals(self) -> list[RuleTotal]:
        """One for each rule that is switched on, in the model's order."""
        rules = self.problem.model.constraints
        faults: dict[int, list[Case]] = {at: [] for at, each in enumerate(rules) if each.enabled}
        for case in self.worst_first(self.faults.values()):
            faults[case.constraint.source].append(case)
        counts = self.cells.case_counts
        return [
            RuleTotal(source, counts[source], tuple(cases), self.combined(cases))
            for source, cases in faults.items()
        ]

    def effect_since(self, before: "Draft") -> Effect:
        loss = self.problem.semiring.loss

        def growth(first: Draft, second: Draft) -> tuple[Case, ...]:
            grown = [
                case
                for at, case in second.faults.items()
                if (old := first.faults.get(at)) is not case
                and (
                    old is None
                    or (loss(case.level), case.violation or 0)
                    > (loss(old.level), old.violation or 0)
                )
            ]
            return tuple(self.worst_first(grown))

        as_loss = self.problem.semiring.valuation_loss
        change = as_loss(self.level) - as_loss(before.level)
        return Effect(growth(before, self), growth(self, before), change)

    def changes_since(self, before: "Draft") -> list[int]:
        """The cells that had a value and have another. One that was empty is new, not changed."""
        values = self.values
        return [
            h for h in self.cells.heads if h in before.values and before.values[h] != values.get(h)
        ]

    def as_plan(self, earlier: Plan | None) -> Plan:
        """These values alone, with the earlier plan's settings and the locks that still hold."""
        values = {self.cells.keys[head]: self.values[head] for head in sorted(self.values)}
        return succeeding(earlier, Plan(values))


def plan_of(cells: Cells, codes: Sequence[int]) -> Plan:
    return Plan({key: cells.problem.shown_value(head, codes) for head, key in cells.keys.items()})


def best_of(solutions: Solutions, is_improving: bool) -> int:
    """Under the goal `best` the last is the best, also by leximin or of a Pareto front."""
    rows = range(len(solutions))
    return (
        rows[-1]
        if is_improving
        else min(rows, key=lambda at: solutions.criteria(solutions.row(at)))
    )


def succeeding(earlier: Plan | None, plan: Plan) -> Plan:
    """The earlier plan's settings stay, and so do its locks on the cells that are still there."""
    if earlier is None:
        return plan
    return replace(earlier, values=plan.values, locked=earlier.locked.intersection(plan.values))


def changed_locks(earlier: Plan | None, plan: Plan) -> int:
    """How many of the earlier plan's locked cells have another value in this one."""
    if earlier is None:
        return 0
    held = earlier.locked.intersection(earlier.values, plan.values)
    return sum(earlier.values[key] != plan.values[key] for key in held)


def _finite(level: Level) -> Fraction:
    """The very object, since a level of the user's own semiring is more than its number."""
    assert isinstance(level, Fraction)
    return level

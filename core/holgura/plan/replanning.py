"""Replanning: mends a plan near where it is broken, and then looks at the whole if time allows.

A search of a large problem loses a start that breaks a rule, and comes back with hundreds of
changes. So the cells around the fault are solved first, with all others fixed, and what that gives
is the start of each wider search. `holgura.plan.pricing` says what they all minimise.
"""

import copy
import time
from array import array
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Context, Decimal
from fractions import Fraction
from heapq import heappop, heappush

from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.explain.budget import Budget
from holgura.explain.conflicts import why_not
from holgura.explain.nearest import pinned, takes_pin
from holgura.language.problem import ProblemConstraint
from holgura.model import Settings
from holgura.model.decimals import to_decimal
from holgura.model.intervals import Interval, code_of
from holgura.model.plan import PlanValue
from holgura.plan.cells import Cells
from holgura.plan.draft import Draft, plan_of, succeeding
from holgura.plan.pricing import moved, past_bounds, priced_problem, with_rules
from holgura.plan.trades import traded
from holgura.run import Run
from holgura.solving.reports import Result, Status
from holgura.solving.solutions import Solutions

# With no time limit, a search that has a plan ends after this long without a better one, and in
# any case after so long on a part or on the whole.
PATIENCE_SECONDS, _PART_SECONDS, _WHOLE_SECONDS = 0.6, 0.3, 3.0
# A mending that took this long is shown as it is, unless it changed more than a few cells.
_NEARBY_SECONDS, _FEW_CHANGES = 0.9, 6
# In cells: about one person's month, and about a week of a large ward.
_FIRST_REGION, _GROWTH, _SECOND_REGION = 30, 4, 300
# In constraints and variables. Setting up more than this takes longer than mending does.
_MOST_SEARCHED_WHOLE = 8000
# Unless the plan says otherwise, any important rule is worth this many changes for each unit.
_CHANGES_PER_RULE = 5
_POLL_SECONDS = 0.01


@dataclass(frozen=True, slots=True)
class Replanned:
    """`after` is None if no plan was found. The solution in `result` has its own valuation."""

    before: Draft
    after: Draft | None
    result: Result

    @property
    def changed(self) -> list[int]:
        return self.after.changes_since(self.before) if self.after else []


@dataclass(frozen=True, slots=True)
class Obstacle:
    """Cases of rules, held cells and cells kept out of the past, that no plan meets together."""

    cases: tuple[ProblemConstraint, ...]
    held: tuple[int, ...]
    bounded: tuple[int, ...]


def usual_change_cost(cells: Cells) -> Decimal:
    """A price for a change that suits the model's penalties, for a plan that names none."""
    share = cells.least_important_rule / _CHANGES_PER_RULE or Fraction(1)
    return Context(prec=1).divide(share.numerator, share.denominator) + 0


def replan(
    before: Draft,
    wanted: Mapping[int, PlanValue] | None = None,
    settings: Settings | None = None,
    budget: Budget | None = None,
) -> Replanned:
    """`wanted` values are held as the locks are, and outrank them. Raises `ModelError`.

    Of the `settings`, the threads, the seed and the time limit count. With a time limit the
    search uses all of it, unless it proves its answer sooner.
    """
    own = before.plan.change_cost
    price = Fraction(usual_change_cost(before.cells) if own is None else own)
    if price < 0:
        raise ModelError(Message("the cost of a change must not be negative"), Place(field="plan"))
    settings, budget = settings or Settings(), budget or Budget()
    limit = settings.time_limit
    search = _Search(
        before, wanted or {}, price, settings, budget if limit is None else budget.at_most(limit)
    )
    problem = before.problem
    if not problem.real_variables:
        began = time.process_time()
        search.mend()
        search.trade()
        is_late = limit is None and time.process_time() - began > _NEARBY_SECONDS
        if not is_late or search.changes > _FEW_CHANGES:
            search.make_up()
    is_large = len(problem.constraints) + len(problem.variables) > _MOST_SEARCHED_WHOLE
    if search.best is None or limit is not None or not is_large:
        search.attempt(None, _WHOLE_SECONDS if limit is None else None)
    return search.outcome()


class _Search:
    """`best` is the best plan so far that breaks no rule, with the solution that it came from."""

    def __init__(
        self,
        before: Draft,
        wanted: Mapping[int, PlanValue],
        price: Fraction,
        settings: Settings,
        budget: Budget,
    ) -> None:
        self._before, self._price, self._settings, self._budget = before, price, settings, budget
        self._held, self._now = _held(before, wanted), before.edited(wanted)
        self._start = self._now
        self._results: list[Result] = []
        self._status: Status = "unknown"
        self.best: Solutions | None = None

    def mend(self) -> None:
        """Frees ever more cells around what is broken or empty, until they allow a plan."""
        now, cells = self._now, self._before.cells
        seeds = {*now.empty, *(at for case in now.broken for at in case.constraint.scope)}
        seeds.update(*(c.constraint.scope for c in now.effect_since(self._before).worse))
        last: set[int] = set()
        # To give the first region up too soon leads to a slower search and a worse plan.
        size, seconds = len(seeds) + _FIRST_REGION, 2 * _PART_SECONDS
        while seeds and self.best is None and size < len(cells.heads) and not self._budget.spent:
            # Only the musts can stand in the way, and cells beyond them invite needless changes.
            free = nearest_cells(cells, seeds, size, self._held, across_wishes=False)
            last = free if free != last else nearest_cells(cells, seeds, size, self._held)
            self.attempt(last, seconds)
            size, seconds = size * _GROWTH, _PART_SECONDS

    def trade(self) -> None:
        """Takes trades between rows in the place of the mending, if they come out better."""
        if self.best is not None and self._has_lost and not self._budget.spent:
            found = traded(self._start, self._held, self._badness, self._budget.checkpoint)
            if (
                found is not None
                and found.meets_cut
                and self._badness(found) < self._badness(self._now)
            ):
                self._now, self.best = found, _OwnSolution(found, self.best, 0)

    @property
    def changes(self) -> int:
        return len(self._now.changes_since(self._before))

    @property
    def _has_lost(self) -> bool:
        """Whether the wishes have lost more than another change would cost."""
        return self._now.effect_since(self._before).loss > self._price

    def make_up(self) -> None:
        """Frees the cells around the wishes that the mending has cost, such as a shift's cover."""
        now, cells = self._now, self._before.cells
        worse = now.effect_since(self._before).worse if self.best and self._has_lost else ()
        seeds = {at for case in worse for at in case.constraint.scope}
        if seeds and len(cells.heads) > _SECOND_REGION and not self._budget.spent:
            seeds.update(now.changes_since(self._before))
            size = max(_SECOND_REGION, len(seeds))
            self.attempt(nearest_cells(cells, seeds, size, self._held), _PART_SECONDS)

    def attempt(self, free: set[int] | None, seconds: float | None) -> None:
        """Searches with only these cells free, or with all. Without `seconds` it does not hurry."""
        before, now, held, problem = self._before, self._now, self._held, self._before.problem
        if free is not None:
            readers = before.cells.constraints_on
            read = {at for head in free for leaf in problem.leaves(head) for at in readers[leaf]}
            # The cases that do not hold stay in, so that the part is valued as the whole is.
            kept = [problem.constraints[at] for at in sorted(read.union(now.faults))]
            held = {head: value for head, value in now.values.items() if head not in free}
            problem = replace(problem, constraints=kept)
        question, seeks_front = priced_problem(before, problem, held, self._price)
        start: list[int | None] = list(now.codes)
        for leaf in (leaf for head in now.empty for leaf in problem.leaves(head)):
            start[leaf] = None
        settings = Settings(
            pareto=seeks_front, threads=self._settings.threads, seed=self._settings.seed
        )
        may_give_up = free is not None or self.best is not None
        result = _watched(Run(question, settings, start=start), self._budget, seconds, may_give_up)
        self._results.append(result)
        if isinstance(found := result.solutions, Solutions) and found:
            self._take(
                found, range(len(found))[0 if seeks_front else -1 :], result.status == "optimal"
            )
        if free is None and result.status in ("optimal", "infeasible"):
            self._status = result.status

    def _take(self, found: Solutions, rows: range, is_proved: bool) -> None:
        """A front ends with its best by the objectives, which should win a tie."""
        drafts = {at: _with_codes(self._now, found.codes(at)) for at in reversed(rows)}
        at = min(drafts, key=lambda at: self._badness(drafts[at]))
        if self.best is None or is_proved or self._badness(drafts[at]) <= self._badness(self._now):
            self._now, self.best = drafts[at], _OwnSolution(drafts[at], found, at)
            self._status = "satisfied"

    def _badness(self, draft: Draft) -> Fraction | float:
        problem, cells = draft.problem, draft.cells
        paid = self._price * len(set(draft.changes_since(self._before)) - cells.helpers)
        if cells.prices or not draft.objectives:
            return problem.semiring.valuation_loss(draft.level) + paid
        return float(draft.objectives[0]) * (-1 if problem.objectives[0].maximize else 1) + paid

    def outcome(self) -> Replanned:
        results, is_proved = self._results, self._status in ("optimal", "infeasible")
        is_late = self._settings.time_limit is not None and not is_proved
        result = replace(
            results[-1],
            status=self._status,
            count=len(self.best or ()),
            solutions=self.best or (),
            nodes=sum(each.nodes for each in results),
            failures=sum(each.failures for each in results),
            setup_seconds=sum(each.setup_seconds for each in results),
            seconds=sum(each.seconds for each in results),
            interruption="time limit" if is_late else None if is_proved else "stopped",
            bound=None,
            objective_bounds=(),
        )
        return Replanned(self._before, self._now if self.best else None, result)


def nearest_cells(
    cells: Cells,
    seeds: Collection[int],
    count: int,
    held: Collection[int],
    *,
    across_wishes: bool = True,
) -> set[int]:
    """So many cells that are not held, from the seeds outward, and all helpers.

    A step across a constraint is as long as its scope is large, so the next day of one person
    comes before the same day of everybody.
    """
    constraints, readers = cells.problem.constraints, cells.constraints_on
    queue: list[tuple[int, int, int]] = [(0, -1, seed) for seed in sorted(seeds)]
    reached: set[int] = set()
    crossed: set[int] = set()
    free: set[int] = set()
    while queue and (len(free) < count or queue[0][0] == 0):
        distance, across, seed = heappop(queue)
        for variable in [seed] if across < 0 else constraints[across].scope:
            if variable not in reached:
                reached.add(variable)
                free.update({cells.head_of(variable)}.difference(held))
                for at in set(readers[variable]) - crossed:
                    crossed.add(at)
                    if across_wishes or constraints[at].penalty is None:
                        heappush(queue, (distance + len(constraints[at].scope), at, 0))
    return free | cells.helpers.difference(held)


def _watched(run: Run, budget: Budget, seconds: float | None, may_give_up: bool) -> Result:
    """It counts the processor's time from the end of set-up, so a busy machine plans as well."""
    found, began = 0, None
    improved = 0.0

    def watch() -> None:
        nonlocal found, began, improved
        budget.checkpoint()
        now = time.process_time()
        if (count := run.progress().count) != found or run.solutions is None or began is None:
            found, improved = count, now
            began = began if began is not None or run.solutions is None else now
        may_end = seconds is not None and began is not None and (found or may_give_up)
        has_settled = bool(found) and now - improved > PATIENCE_SECONDS
        if budget.spent or (may_end and (has_settled or now - (began or 0) > (seconds or 0))):
            run.stop()

    watch()
    return run.supervise(watch, _POLL_SECONDS)


def _with_codes(before: Draft, codes: Sequence[int]) -> Draft:
    return before.following(succeeding(before.plan, plan_of(before.cells, codes)))


class _OwnSolution(Solutions):
    """One solution of the derived problem, as a solution of the model's own."""

    def __init__(self, draft: Draft, derived: Solutions, at: int) -> None:
        losses = copy.copy(derived.losses)
        losses.problem = draft.problem
        super().__init__(losses)
        self._valuation = to_decimal(draft.level)
        row: list[int | Interval] = [*draft.codes, 0, *(draft.objectives or ())]
        for column in self.high_columns:
            ends = (
                row[column]
                if column > self.loss_column
                else Interval.from_code(draft.codes[column])
            )
            row[column], high = map(code_of, ends if isinstance(ends, Interval) else [ends] * 2)
            row.append(high)
        if derived.proof_column is not None:
            row.append(derived.cell(at, derived.proof_column))
        self.append_rows(array("q", row))  # type: ignore[arg-type]

    def valuation_of_loss(self, loss: int) -> Decimal:
        return self._valuation


def settled(draft: Draft, edited: Collection[int], budget: Budget) -> Draft | None:
    """The draft with its helpers, such as totals, brought into line with the other cells.

    None if no broken rule reads a helper, or if no values of theirs mend all such rules.
    """
    cells, problem = draft.cells, draft.problem
    free = {
        leaf for head in cells.helpers - draft.locked - {*edited} for leaf in problem.leaves(head)
    }
    if draft.empty or not any(free.intersection(case.constraint.scope) for case in draft.broken):
        return None
    pins = {cells.name(head): value for head, value in draft.values.items() if head not in free}
    reading = [each for each in problem.constraints if not free.isdisjoint(each.scope)]
    question = replace(pinned(problem, pins), constraints=reading, interest=(), cut=None)
    found = budget.solve(question, Settings()).solutions
    return _with_codes(draft, found.codes(-1)) if found and isinstance(found, Solutions) else None


def _held(before: Draft, wanted: Mapping[int, PlanValue] | None) -> dict[int, PlanValue]:
    return {head: before.values[head] for head in sorted(before.locked)} | dict(wanted or {})


def find_obstacle(
    before: Draft, wanted: Mapping[int, PlanValue] | None, budget: Budget
) -> Obstacle | None:
    """Why a replan has no solution. None if it has one, or the time did not suffice to tell."""
    problem, held = before.problem, _held(before, wanted)
    holding = {
        head: problem.factory.negation(moved(before, head, value))
        for head, value in held.items()
        if takes_pin(problem, head)
    }
    question = with_rules(with_rules(problem, holding), past_bounds(before, held))
    conflict, own = why_not(question, budget).conflict, len(problem.model.constraints)
    if conflict is None:
        return None

    def cells_of(source: int) -> tuple[int, ...]:
        scopes = (member.scope for member in conflict.members if member.source == source)
        return tuple(before.cells.head_of(scope[0]) for scope in scopes if scope)

    cases = tuple(member for member in conflict.members if member.source < own)
    return Obstacle(cases, cells_of(own), cells_of(own + 1))

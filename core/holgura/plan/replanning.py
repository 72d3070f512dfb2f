"""Replanning: the model's own problem, with the locked cells fixed and a price on each change.

The derived problem is an ordinary one, so every engine applies, and the search starts from the
plan. How the price enters depends on what the model counts:

| The model has | The replan minimises |
| --- | --- |
| costs, and no cut | the cost plus the price of the changes; then the objectives |
| other soft rules | the loss of valuation plus that price, along the front of the two |
| only objectives | the first objective plus that price; then the others |
| neither | the number of changes |
"""

import copy
import time
from array import array
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Context, Decimal
from fractions import Fraction

from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.explain.budget import Budget
from holgura.explain.conflicts import why_not
from holgura.explain.nearest import differs, pinned, takes_pin
from holgura.language.problem import Problem, ProblemConstraint, ProblemObjective
from holgura.language.ranges import Ranges
from holgura.language.terms import Term
from holgura.model import Constraint, Objective, Settings
from holgura.model.decimals import to_decimal
from holgura.model.intervals import Interval, code_of
from holgura.model.plan import PlanValue
from holgura.plan.cells import Cells
from holgura.plan.draft import Draft, plan_of, succeeding
from holgura.run import Run
from holgura.solving.reports import Result
from holgura.solving.solutions import Solutions

# With no time limit, a search that has a plan ends after this long without a better one.
PATIENCE_SECONDS = 0.6
# Unless the plan says otherwise, the dearest rule is worth this many changes for each unit.
_CHANGES_PER_WORST_RULE = 5
_POLL_SECONDS = 0.02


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
    share = cells.dearest_rule / _CHANGES_PER_WORST_RULE or Fraction(1)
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
    question, seeks_front = _question(before, _held(before, wanted), price)
    given = settings or Settings()
    chosen = Settings(
        pareto=seeks_front, threads=given.threads, seed=given.seed, time_limit=given.time_limit
    )
    start: list[int | None] = [None] * len(before.codes)
    for head in before.values:
        for leaf in before.problem.leaves(head):
            start[leaf] = before.codes[leaf]
    search = _search(Run(question, chosen, start=start), budget or Budget())
    if not search.count:
        return Replanned(before, None, search)
    found = search.solutions
    assert isinstance(found, Solutions)
    rows = range(len(found))[0 if seeks_front else -1 :]
    drafts = {at: _with_codes(before, found.codes(at)) for at in rows}

    def total(at: int) -> Fraction:
        loss = before.problem.semiring.valuation_loss(drafts[at].level)
        return loss + price * len(set(drafts[at].changes_since(before)) - before.cells.helpers)

    # A front ends with its best by the objectives, which should win a tie.
    best = min(reversed(rows), key=total)
    result = replace(
        search,
        count=1,
        solutions=_OwnSolution(drafts[best], found, best),
        bound=None,
        objective_bounds=(),
    )
    return Replanned(before, drafts[best], result)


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


def _search(run: Run, budget: Budget) -> Result:
    found, since = 0, time.monotonic()

    def watch() -> None:
        nonlocal found, since
        budget.checkpoint()
        if (count := run.progress().count) != found:
            found, since = count, time.monotonic()
        has_settled = found and time.monotonic() - since > PATIENCE_SECONDS
        if budget.spent or (has_settled and run.settings.time_limit is None):
            run.stop()

    return run.supervise(watch, _POLL_SECONDS)


def _held(before: Draft, wanted: Mapping[int, PlanValue] | None) -> dict[int, PlanValue]:
    return {head: before.values[head] for head in sorted(before.locked)} | dict(wanted or {})


def _moved(before: Draft, head: int, value: PlanValue) -> Term:
    codes = before.cells.codes_of(head, value)
    assert codes is not None
    return differs(before.problem, head, codes)


def _bounds(before: Draft, held: Collection[int]) -> dict[int, Term]:
    """That a cell does not move to a time before its array's earliest, though it may stay there."""
    problem, bounds, allowed = before.problem, {}, {}
    for head, key in before.cells.keys.items() if before.plan.not_before else ():
        first = before.cells.codes_of(head, before.plan.not_before.get(key[0]))
        if first is not None and head not in held and not problem.variables[head].whole:
            if key[0] not in allowed:
                domain = problem.variables[head].domain
                order, later = domain.typed_order, Ranges.between(first[0], domain.codes.high)
                later = Ranges.of(order[order.index(first[0]) :]) if order else later
                idle = before.cells.codes_of(head, before.cells.idle(head))
                allowed[key[0]] = later | Ranges.of(idle or ())
            own = Ranges.of([before.codes[head]] * (head in before.values))
            bounds[head] = problem.factory.member(
                problem.variable_term(head), allowed[key[0]] | own
            )
    return bounds


def _with_rules(
    problem: Problem, terms: Mapping[int, Term], penalty: Fraction | None = None
) -> Problem:
    """The problem with one more family, which has a member for each of these cells."""
    model, source = problem.model, len(problem.model.constraints)
    members = [ProblemConstraint(term, source, "", penalty, flat=True) for term in terms.values()]
    model = replace(model, constraints=[*model.constraints, Constraint(name="plan")])
    return replace(problem, model=model, constraints=[*problem.constraints, *members])


def _question(
    before: Draft, held: Mapping[int, PlanValue], price: Fraction
) -> tuple[Problem, bool]:
    """The derived problem, and whether it is to be solved for its Pareto front."""
    problem = _with_rules(before.problem, _bounds(before, held))
    model, factory = problem.model, problem.factory
    free = sorted(before.values.keys() - held.keys() - before.cells.helpers)
    moves = {h: _moved(before, h, before.values[h]) for h in free if takes_pin(problem, h)}
    pins = {before.cells.name(head): value for head, value in held.items()}
    question = replace(pinned(problem, pins), interest=())
    is_soft = bool(before.cells.dearest_rule)
    adds_up = problem.semiring.name == "weighted" and problem.cut is None
    if is_soft and adds_up and price:
        keeping = {head: factory.negation(move) for head, move in moves.items()}
        return _with_rules(question, keeping, price), False
    count = factory.sum(list(moves.values()))
    objectives = [*problem.objectives, ProblemObjective(count, False, len(model.objectives))]
    if not is_soft and price and problem.objectives and not problem.real_variables:
        first, sign = objectives[0], -1 if objectives[0].maximize else 1
        priced = factory.sum([first.term, count], [price.denominator, sign * price.numerator])
        objectives[0] = replace(first, term=priced)
    model = replace(model, objectives=[*model.objectives, Objective("minimize", "changes")])
    seeks_front = is_soft and bool(price) and not problem.has_reals
    return replace(question, model=model, objectives=objectives), seeks_front


def find_obstacle(
    before: Draft, wanted: Mapping[int, PlanValue] | None, budget: Budget
) -> Obstacle | None:
    """Why a replan has no solution. None if it has one, or the time did not suffice to tell."""
    problem, held = before.problem, _held(before, wanted)
    holding = {
        head: problem.factory.negation(_moved(before, head, value))
        for head, value in held.items()
        if takes_pin(problem, head)
    }
    question = _with_rules(_with_rules(problem, holding), _bounds(before, held))
    conflict, own = why_not(question, budget).conflict, len(problem.model.constraints)
    if conflict is None:
        return None

    def cells_of(source: int) -> tuple[int, ...]:
        scopes = (member.scope for member in conflict.members if member.source == source)
        return tuple(before.cells.head_of(scope[0]) for scope in scopes if scope)

    cases = tuple(member for member in conflict.members if member.source < own)
    return Obstacle(cases, cells_of(own), cells_of(own + 1))

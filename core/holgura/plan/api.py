"""How programs and the command line change a plan. Each function takes a model with its plan.

They return another model, which `holgura.save` stores. All raise
`HolguraError` for bad input.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date

from holgura.base.errors import HolguraError, ModelError
from holgura.base.messages import Message
from holgura.explain.budget import Budget
from holgura.language.grounding import ground
from holgura.language.syntax.spelling import value_text
from holgura.model import Model, Settings
from holgura.model.dates import loose
from holgura.model.decimals import Number
from holgura.model.plan import PlanValue
from holgura.plan import replanning, summary
from holgura.plan.cells import Cells
from holgura.plan.checking import draft_of
from holgura.plan.draft import Draft, best_of, plan_of, succeeding
from holgura.plan.presentation import Presentation
from holgura.plan.reports import writing
from holgura.plan.timeline import Timeline
from holgura.solving.reports import Result
from holgura.solving.solutions import Solution, Solutions

Moment = date | str | int

_OBSTACLE_SECONDS = 10
_NO_TIME = Message("this plan has no days or times")


@dataclass(frozen=True, slots=True)
class Change:
    name: str
    before: PlanValue
    after: PlanValue | None
    text: str


@dataclass(frozen=True, slots=True)
class Replan:
    """`model` has the new plan, or is None if there is none; `obstacle` then says what collides.

    The one solution in `result` has the model's own valuation, without the price of the changes.
    `text` says in a line how the new plan fares.
    """

    model: Model | None
    changes: tuple[Change, ...]
    result: Result
    obstacle: tuple[str, ...] = ()
    text: str = ""


def keep(model: Model, found: Result | Solution) -> Model:
    """Makes a solution the plan: of a result, the best."""
    if isinstance(found, Result):
        solutions = found.solutions
        if not isinstance(solutions, Solutions) or not solutions:
            raise HolguraError(Message("there is no solution to keep"))
        problem = solutions.problem
        codes = solutions.codes(best_of(solutions, found.status != "complete"))
    else:
        problem = ground(model)
        codes = problem.assignment(found.values | found.others)
    return replace(model, plan=succeeding(model.plan, plan_of(Cells(problem), codes)))


def replan(
    model: Model,
    *,
    change_cost: Number | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int | None = None,
    budget: Budget | None = None,
) -> Replan:
    """Starts from the plan, keeps its locks, and pays `change_cost` for each cell that changes.

    Without a `time_limit` it ends soon after it stops finding better plans.
    """
    before = draft_of(model)
    if change_cost is not None:
        before = before.following(replace(before.plan, change_cost=change_cost))  # type: ignore[arg-type]
    own = model.settings
    settings = Settings(
        time_limit=time_limit,
        threads=own.threads if threads is None else threads,
        seed=own.seed if seed is None else seed,
    )
    found = replanning.replan(before, settings=settings, budget=budget)
    words, after = Presentation(before.cells).words, found.after
    if after is None:
        obstacle = None
        if found.result.status == "infeasible":
            patience = (budget or Budget()).at_most(_OBSTACLE_SECONDS)
            obstacle = replanning.find_obstacle(before, None, patience)
        lines = summary.obstacle_lines(words, before, obstacle) if obstacle else []
        return Replan(None, (), found.result, tuple(lines))
    changes = (
        Change(
            after.cells.name(h),
            before.values[h],
            after.values.get(h),
            words.change(before, after, h),
        )
        for h in found.changed
    )
    return Replan(
        replace(model, plan=after.as_plan(model.plan)),
        tuple(changes),
        found.result,
        text=summary.headline(words, after),
    )


def edit(model: Model, values: Mapping[str, PlanValue]) -> Model:
    """Sets cells by the names that solutions give them. A value may be text, as it is typed."""
    draft = draft_of(model)
    words, changes = Presentation(draft.cells).words, {}
    heads = {draft.cells.name(head).replace(", ", ","): head for head in draft.cells.heads}
    for name, value in values.items():
        if (head := heads.get(name.replace(", ", ","))) is None:
            raise ModelError(Message('the plan has no cell "{name}"', name=name))
        fits = not isinstance(value, float) and draft.cells.codes_of(head, value)
        changes[head] = value if fits else words.read(head, value_text(value))
    edited = draft.edited(changes)
    return replace(
        model, plan=(replanning.settled(edited, changes, Budget(_OBSTACLE_SECONDS)) or edited).plan
    )


def lock(model: Model, *names: str, before: Moment | None = None) -> Model:
    """Locks each named cell, or all of a named row or date, and everything `before` a time."""
    draft = draft_of(model)
    plan = draft.plan
    if before is not None:
        presentation = Presentation(draft.cells)
        timeline = Timeline(presentation)
        if timeline.axis is None:
            raise HolguraError(_NO_TIME)
        position = presentation.words.position(timeline.axis, timeline.moments, str(before), False)
        plan = timeline.lock_before(draft, position)
    return replace(model, plan=plan.with_locks(_named_cells(draft, names)))


def unlock(model: Model, *names: str) -> Model:
    """Without names, everything."""
    draft = draft_of(model)
    plan = draft.plan.with_locks(_named_cells(draft, names), False)
    return replace(model, plan=plan if names else draft.plan.unlocked())


def _named_cells(draft: Draft, names: Iterable[str]) -> list[tuple[str, ...]]:
    found = []
    for name in names:
        keys = [
            key
            for head, key in draft.cells.keys.items()
            if loose(name.replace(", ", ",")) in (*map(loose, key), loose(draft.cells.name(head)))
        ]
        if not keys:
            raise ModelError(Message('the plan has no cell or row "{name}"', name=name))
        found += keys
    return found


def mark_unavailable(
    model: Model, who: str, first: Moment | None = None, last: Moment | None = None
) -> Model:
    """Adds a rule. Without `last` it is for one day or period, and without `first` for all."""
    draft = draft_of(model)
    presentation = Presentation(draft.cells)
    absences, position = presentation.absences(draft), presentation.words.position
    absence = absences[writing.one_of(who, list(absences))]
    start, end = 0, len(absence.moments) - 1
    if first is not None:
        if absence.time is None:
            raise HolguraError(_NO_TIME)
        start = position(absence.time, absence.moments, str(first), False)
        end = position(absence.time, absence.moments, str(first if last is None else last), True)
        if end < start:
            raise HolguraError(Message("the absence covers no time of the plan"))
    return absence.rule(model, start, end)

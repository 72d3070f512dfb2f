"""What programs and the command line do with a plan. Each function takes a model with its plan.

Those that change the plan return another model, which `holgura.save` stores. All raise
`HolguraError` for bad input.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from holgura.base.errors import HolguraError, ModelError
from holgura.base.messages import Message
from holgura.explain.budget import Budget
from holgura.formats.files import FilePath, Warn
from holgura.language.grounding import ground
from holgura.language.syntax.spelling import value_text
from holgura.model import Model, Plan, Settings
from holgura.model.dates import loose
from holgura.model.decimals import Number, decimal_above, decimal_places, to_decimal
from holgura.model.intervals import Interval
from holgura.model.plan import PlanValue, cell_name
from holgura.model.semirings import Violation
from holgura.plan import replanning, summary
from holgura.plan.cells import Cells
from holgura.plan.draft import Case, Draft, best_of, plan_of, succeeding
from holgura.plan.presentation import Presentation
from holgura.plan.reports import writing
from holgura.plan.timeline import Timeline
from holgura.plan.words import Words
from holgura.solving.reports import Result
from holgura.solving.solutions import Solution, Solutions

Moment = date | str | int

_OBSTACLE_SECONDS = 10
_NO_TIME = Message("this plan has no days or times")


@dataclass(frozen=True, slots=True)
class Fault:
    """A case of a rule that does not hold. `level` is None if that rules the plan out."""

    rule: str
    member: str
    text: str
    violation: Decimal | None
    level: Decimal | None


@dataclass(frozen=True, slots=True)
class RuleTotal:
    """`level` combines the cases that only bend: in a weighted model it is what they cost."""

    rule: str
    cases: int
    broken: int
    bent: int
    level: Decimal
    text: str


@dataclass(frozen=True, slots=True)
class PersonTotal:
    name: str
    level: Decimal
    text: str


@dataclass(frozen=True, slots=True)
class Check:
    """`valuation` is None if a hard rule breaks or a cell is `empty`.

    `left_over` are the plan's cells that no longer apply, and `text` says it all in a line.
    """

    valuation: Decimal | None
    objectives: tuple[int | Interval, ...]
    meets_cut: bool
    broken: tuple[Fault, ...]
    bent: tuple[Fault, ...]
    totals: tuple[RuleTotal, ...]
    people: tuple[PersonTotal, ...]
    empty: tuple[str, ...]
    left_over: tuple[str, ...]
    text: str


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


def _draft(model: Model) -> Draft:
    if model.plan is None:
        raise HolguraError(Message("this project has no plan yet; solve it and keep the solution"))
    return Draft(Cells(ground(model)), model.plan)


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


def check(model: Model) -> Check:
    """Values the plan with the exact evaluator, and no search."""
    draft = _draft(model)
    presentation = Presentation(draft.cells)
    words, cases = presentation.words, draft.worst_first(draft.faults.values())
    totals = [
        RuleTotal(
            total.title,
            sum(draft.cells.case_counts[source] for source in total.sources),
            sum(case.broken for case in total.cases),
            sum(not case.broken for case in total.cases),
            to_decimal(draft.combined(total.cases)),
            total.remark,
        )
        for total in sorted(summary.rule_totals(words, draft), key=lambda each: each.sources[0])
    ]
    people = summary.person_totals(presentation, presentation.marks(draft))
    return Check(
        None if draft.valuation is None else to_decimal(draft.valuation),
        draft.objectives or (),
        draft.meets_cut,
        tuple(_fault(words, draft, case) for case in cases if case.broken),
        tuple(_fault(words, draft, case) for case in cases if not case.broken),
        tuple(totals),
        tuple(PersonTotal(p.title, to_decimal(draft.combined(p.cases)), p.remark) for p in people),
        tuple(map(draft.cells.name, draft.empty)),
        tuple(map(cell_name, draft.left_over)),
        " · ".join(filter(None, (summary.headline(words, draft), summary.left_over(words, draft)))),
    )


def _fault(words: Words, draft: Draft, case: Case) -> Fault:
    constraint = case.constraint
    level = None if case.broken else _decimal(case.level)
    text = words.case(draft, constraint)
    return Fault(
        words.rule(constraint.source), constraint.member, text, _decimal(case.violation), level
    )


def _decimal(number: Violation | None) -> Decimal | None:
    if number is None or isinstance(number, float):
        return None
    exact = Fraction(number)
    return to_decimal(
        exact if decimal_places(exact) is not None else Fraction(decimal_above(exact))
    )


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
    before = _draft(model)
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
    draft = _draft(model)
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
    draft = _draft(model)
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
    draft = _draft(model)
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
    draft = _draft(model)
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


def read_back(model: Model, path: FilePath, warn: Warn | None = None) -> Model:
    """The plan as an edited report shows it: a workbook, or the list in CSV."""
    from holgura.api import warner
    from holgura.plan.reports import reading_back

    draft = _draft(model if model.plan else replace(model, plan=Plan({})))
    read = reading_back.read_back(Presentation(draft.cells), draft, path, warn or warner(path))
    return replace(model, plan=read.as_plan(model.plan))


def view_titles(model: Model) -> list[str]:
    return [view.title for view in Presentation(Cells(ground(model))).views]


def report(
    model: Model,
    path: FilePath,
    *,
    view: str | None = None,
    who: str | None = None,
    each: bool = False,
    first_day: date | None = None,
    title: str | None = None,
    semicolons: bool = False,
) -> list[Path]:
    """Writes `.pdf`, `.xlsx`, `.csv` or `.ics`, as the name ends, and returns the files written.

    `view` picks one view, and `who` one person's page. `each` gives each person a page, or for
    calendars a file. `first_day` puts dates to days that are only numbered.
    """
    suffix, draft = writing.suffix_of(path), _draft(model)
    presentation = Presentation(draft.cells, first_day=first_day)
    marks, only = presentation.marks(draft), None
    views = presentation.views if view is None else [presentation.view(view)]
    paged = [each_view for each_view in views if each_view.pages]
    if suffix == ".ics":
        parts = []
    elif who is not None:
        parts = [writing.page_for(paged, marks, who)]
        only = writing.shown_heads(parts)
    elif each and not paged:
        raise HolguraError(Message("this plan has no view with a page for each person"))
    elif each or view is not None:
        parts = [writing.part_of((paged if each else views)[0], marks)]
    else:
        parts = [] if suffix == ".csv" else writing.every_part(presentation, marks)
    name = model.name if title is None else title
    written = writing.Report(presentation, marks, name, Message("The plan"), parts, only)
    if suffix == ".ics":
        return writing.write_calendars(written, path, who=who, each=each)
    writing.write_report(written, path, semicolons=semicolons)
    return [Path(path)]

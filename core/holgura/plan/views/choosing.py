"""Chooses the views that suit a problem, the most telling first."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from holgura.base.messages import Message
from holgura.language.problem import ProblemConstraint
from holgura.model.plan import PlanValue
from holgura.plan import blame
from holgura.plan.axes import Axis, Layout
from holgura.plan.draft import Draft
from holgura.plan.tasks import schedule_of
from holgura.plan.views.gantt import Gantt, ResourceGantt
from holgura.plan.views.grids import Grid, Listing, PersonalGrids, pivot_title
from holgura.plan.views.placements import Arrangement, Group, Placement
from holgura.plan.views.routes import Routes, is_route
from holgura.plan.views.view import (
    Frame,
    View,
    calendar_frame,
    column_headings,
    corner_text,
    row_heading,
)
from holgura.plan.views.weeks import groupings, week_frame
from holgura.plan.words import Words, number_text

_MOST_ON_A_BOARD, _MOST_LISTS, _MOST_KINDS = 64, 500, 40
_LONGEST_OVER_A_SQUARE = 3


def views_of(words: Words, layouts: Sequence[Layout]) -> list[View]:
    views: list[View] = []
    schedule = schedule_of(words.problem, layouts)
    if schedule is not None:
        views.append(Gantt(words, schedule))
        if schedule.resources:
            views += [ResourceGantt(words, schedule), Gantt(words, schedule, for_each=True)]
    timed = {words.spots[head][0] for head in schedule.lengths} if schedule else set()
    siblings: dict[object, list[Layout]] = defaultdict(list)
    # What the planner decides comes before what only serves the rules.
    for layout in sorted(layouts, key=lambda each: (each.decided is None, not each.is_array)):
        if is_route(words, layout):
            views.append(Routes(words, layout, layouts))
        elif layout.decided is not None and layout.decided.decision.kind == "route":
            continue
        elif len(layout.axes) > 1:
            views += _of_matrix(words, layout)
        else:
            axis = layout.axes[0]
            siblings[layout.is_array and (axis.key, tuple(axis.values))].append(layout)
    for family in siblings.values():
        own = [v for each in family if each not in timed for v in _of_list(words, each, family)]
        listing = Listing(words, family)
        is_telling = own and (family[0].is_array or len(family) == 1)
        views += [*own, listing] if is_telling else [listing, *own]
    return views


def _kinds(layout: Layout) -> list[PlanValue]:
    return [each for each in layout.choice.values if each != layout.idle]


def _of_list(words: Words, layout: Layout, family: Sequence[Layout]) -> Iterator[View]:
    choice, count = layout.choice, len(layout.heads)
    if (
        not choice.values
        or count < 3
        or (layout.idle is not None and len(choice.values) == 2 and layout.decided is None)
    ):
        return
    elif layout.is_array and (frame := week_frame(words, layout, choice)):
        beside = [each for each in family if each is not layout and each.choice.values]
        for noun, groups in (groupings(words, layout, beside) or {"": []}).items():
            shown = [
                each
                for each in beside
                if not groups or not groups[0].room or groups[0].room[0] is not each
            ]
            yield _week(words, layout, frame, 1, noun, groups, shown)
    elif choice.is_numbered and not choice.title and len(choice.values) >= 0.75 * count:
        if len(choice.values) <= _MOST_ON_A_BOARD:
            yield _board(words, layout)
    elif len(choice.values) <= (
        _MOST_LISTS if choice.title or not choice.is_numbered else _MOST_KINDS
    ):
        yield _lists(words, layout, 1)


def _of_matrix(words: Words, layout: Layout) -> Iterator[View]:
    assert layout.across is not None
    axes, down, across = layout.coordinates, layout.down, layout.across
    time, kinds = axes[across], _kinds(layout)
    if layout.is_ticks and len(axes) == 2 and not time.is_time:
        yield _lists(words, layout, min((across, down), key=lambda at: len(axes[at].values)))
    if layout.is_ticks and len(axes) == 3:
        yield _pivot(words, layout, down, has_spares=False)
        yield _pivot(words, layout, 3 - down - across)
    yield Grid(words, layout)
    has_kinds = 0 < len(kinds) <= _MOST_KINDS and (
        layout.idle is not None or not layout.choice.is_numbered
    )
    if len(layout.axes) == 2 and not layout.is_ticks and has_kinds:
        yield _pivot(words, layout, 2)
    if time.is_time and len(axes) <= 3:
        frame = week_frame(words, layout, time) or calendar_frame(words, time)
        if len(layout.axes) == 2:
            yield PersonalGrids(words, layout, frame)
        else:
            people = axes[down]
            groups = [
                Group(
                    words.phrase(people, one),
                    {h for at, h in layout.heads.items() if at[down] == one},
                )
                for one in people.values
            ]
            yield _week(
                words, layout, frame, across, people.title or layout.name, groups, unsaid=[down]
            )


def _pivot(words: Words, layout: Layout, down: int, has_spares: bool = True) -> View:
    assert layout.across is not None
    rows, columns = layout.coordinates[down], layout.coordinates[layout.across]
    values = _kinds(layout) if rows is layout.choice else rows.values
    arrangement = Arrangement(
        f"by {down}",
        pivot_title(words, layout, rows.title or layout.name, columns.title or "…"),
        corner_text(words, rows, columns),
        (down, layout.across),
        [row_heading(words, rows, each) for each in values],
        column_headings(words, columns),
        {(r, c): (a, b) for r, a in enumerate(values) for c, b in enumerate(columns.values)},
        has_spares=has_spares,
    )
    return Placement(words, layout, arrangement)


def _board(words: Words, layout: Layout) -> View:
    """A column for each variable, as queens are drawn, unless their names need a row's width."""
    names = layout.axes[0]
    is_upright = all(
        len(words.label(names, each)) <= _LONGEST_OVER_A_SQUARE for each in names.values
    )
    rows, columns = (layout.choice, names) if is_upright else (names, layout.choice)
    arrangement = Arrangement(
        "board",
        words.say(Message("{name} as a board", name=layout.name)),
        rows.title,
        (1, 0) if is_upright else (0, 1),
        [row_heading(words, rows, each) for each in rows.values],
        column_headings(words, columns),
        {(r, c): (a, b) for r, a in enumerate(rows.values) for c, b in enumerate(columns.values)},
        has_spares=False,
    )
    return Placement(words, layout, arrangement)


def _lists(words: Words, layout: Layout, at: int) -> View:
    axis = layout.coordinates[at]
    headings = [row_heading(words, axis, each) for each in axis.values]
    if axis is layout.choice:
        head = next(iter(layout.heads.values()))
        texts = (words.value(head, each) for each in axis.values)
        headings = [each._replace(text=text) for each, text in zip(headings, texts, strict=True)]
    arrangement = Arrangement(
        "lists",
        words.say(Message("A list for each {noun}", noun=axis.title))
        if axis.title
        else words.say(Message("{name} by value", name=layout.name)),
        axis.title,
        (at,),
        headings,
        (),
        {(row, 0): (value,) for row, value in enumerate(axis.values)},
        limits=partial(_places_used, words, _capacities(words, axis)),
    )
    return Placement(words, layout, arrangement)


def _capacities(words: Words, axis: Axis) -> dict[PlanValue, list[ProblemConstraint]]:
    """For each value, the cases that are about it alone, the hard ones first."""
    by_text, found = {str(each): each for each in axis.values}, defaultdict(list)
    for constraint in words.problem.constraints:
        subjects = words.subjects(constraint) if len(constraint.scope) > 2 else ()
        if len(subjects) == 1 and subjects[0].text in by_text:
            own = subjects[0].axis
            if own.key == axis.key if own else not (axis.is_numbered and axis.title):
                found[by_text[subjects[0].text]].append(constraint)
    return {
        v: sorted(cases, key=lambda each: each.penalty is not None) for v, cases in found.items()
    }


def _places_used(
    words: Words, capacities: Mapping[PlanValue, Sequence[ProblemConstraint]], draft: Draft
) -> dict[PlanValue, str]:
    notes = {}
    for value, cases in capacities.items():
        limits = (blame.upper_limit(case.term, draft.codes) for case in cases if draft.judges(case))
        if found := next(filter(None, limits), None):
            used, places = number_text(found.amount), number_text(found.limit)
            notes[value] = words.say(Message("{used} of {places}", used=used, places=places))
    return notes


def _week(
    words: Words,
    layout: Layout,
    frame: Frame,
    time_at: int,
    noun: str,
    groups: Sequence[Group],
    beside: Sequence[Layout] = (),
    unsaid: Sequence[int] = (),
) -> View:
    title = Message("A page for each {noun}", noun=noun) if groups else Message("The week")
    arrangement = Arrangement(
        f"each {noun}" if groups else "week",
        words.say(title),
        "",
        (time_at,),
        frame.rows,
        frame.columns,
        {spot: (value,) for spot, value in frame.spots.items()},
        groups,
        beside,
        unsaid,
        has_spares=not groups,
    )
    return Placement(words, layout, arrangement)

"""Finds the week in a timetable: how its periods fall into days, and whose weeks there are."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from datetime import date, time
from itertools import chain

from holgura.base.messages import Message
from holgura.model import dates
from holgura.model.dates import loose, weekdays_named
from holgura.model.plan import PlanValue
from holgura.model.records import cell_text, entries
from holgura.plan.axes import Axis, Layout
from holgura.plan.sheets import Heading
from holgura.plan.views.placements import Group
from holgura.plan.views.view import Frame
from holgura.plan.words import WEEKDAYS, Words

_DAY_COLUMN = re.compile(r"\b(day|weekday|dia)\b")
_MOST_DAYS = 31


def day_of_each(words: Words, layout: Layout, axis: Axis) -> Mapping[PlanValue, Hashable]:
    """A date, one of `dates.WEEKDAYS`, or a number from 1. Empty if periods do not share days."""
    if axis.days and len(set(axis.days.values())) == len(axis.days):
        # The dates of a calendar share weekdays, but they are not the periods of one week.
        return {}
    values = [each for each in axis.values if axis is not layout.choice or each != layout.idle]
    columns = (
        column
        for name, column in axis.columns.items()
        if _DAY_COLUMN.search(loose(name)) or set(column.values()) <= set(dates.WEEKDAYS)
    )
    found: Iterator[Mapping[PlanValue, Hashable]] = chain(
        [axis.days], columns, _by_name(values), _by_division(words, layout, values)
    )
    fitting = (
        each for each in found if 1 < len(set(each.values())) <= min(_MOST_DAYS, len(values) / 2)
    )
    return next(fitting, {})


def _by_name(values: Sequence[PlanValue]) -> Iterator[Mapping[PlanValue, Hashable]]:
    """As in `Mon 9:00` or `mon_1`."""
    stems = [re.split(r"[\W\d_]", str(each))[0] for each in values]
    days = weekdays_named(stems) if all(stems) else [()]
    if all(len(each) == 1 for each in days):
        yield {value: each[0] for value, each in zip(values, days, strict=True)}


def _by_division(
    words: Words, layout: Layout, values: Sequence[PlanValue]
) -> Iterator[Mapping[PlanValue, Hashable]]:
    """As in `period[l] div hours`."""
    model = words.problem.model
    pattern = re.compile(rf"{re.escape(layout.name)}\[[^\]]*\](?: *[-+] *1\))? +div +(\w+)")
    numbers = {item.name: item.formula or str(item.value) for item in model.data if not item.index}
    sections = (model.constraints, model.definitions, model.objectives)
    for formula in (item.formula for section in sections for item in section):
        for divisor in pattern.findall(formula):
            hours = numbers.get(divisor, divisor).strip()
            if re.fullmatch(r"[1-9]\d{0,3}", hours) and len(layout.axes) == 1:
                yield {value: at // int(hours) + 1 for at, value in enumerate(values)}


def start_of_each(axis: Axis) -> Mapping[PlanValue, time]:
    """The time of day at which each value begins, if the data says."""
    return next(iter(times_of(axis)), {})


def times_of(axis: Axis) -> list[Mapping[PlanValue, time]]:
    columns = (
        {value: cell for value, cell in column.items() if isinstance(cell, time)}
        for column in axis.columns.values()
    )
    return list(filter(None, columns))


def week_frame(words: Words, layout: Layout, axis: Axis) -> Frame | None:
    days, starts = day_of_each(words, layout, axis), start_of_each(axis)
    if not days:
        return None
    periods: dict[Hashable, list[PlanValue]] = defaultdict(list)
    for value, day in days.items():
        periods[day].append(value)
    if all(day in dates.WEEKDAYS for day in periods):
        periods = {day: periods[day] for day in dates.WEEKDAYS if day in periods}
    columns = [Heading(_day_name(words, day), subject=("day", day)) for day in periods]
    if len({(days[value], starts[value]) for value in days if value in starts}) == len(days):
        hours = sorted({starts[value] for value in days})
        spots = {
            (hours.index(starts[value]), at): value
            for at, values in enumerate(periods.values())
            for value in values
        }
        names = list(map(cell_text, hours))
    else:
        spots = {(n, at): v for at, each in enumerate(periods.values()) for n, v in enumerate(each)}
        names = [str(n + 1) for n in range(max(map(len, periods.values())))]
    return Frame([Heading(name, subject=("hour", name)) for name in names], columns, spots)


def _day_name(words: Words, day: Hashable) -> str:
    if isinstance(day, date):
        return words.day(day)
    if isinstance(day, str) and day in dates.WEEKDAYS:
        return words.say(WEEKDAYS[dates.WEEKDAYS.index(day)])
    return words.say(Message("Day {n}", n=day)) if isinstance(day, int) else str(day)


def groupings(words: Words, layout: Layout, beside: Sequence[Layout]) -> dict[str, list[Group]]:
    """The ways to page an array over one axis, by their noun, the most useful first."""
    found: dict[str, list[Group]] = {}
    seen = set()
    for noun, groups in chain(_by_rule(words, layout), _by_column(layout)):
        partition = frozenset(frozenset(group.heads) for group in groups)
        is_useful = 1 < len(groups) < len(layout.heads)
        if is_useful and noun not in found and partition not in seen:
            seen.add(partition)
            found[noun] = groups
    for other in beside:
        rooms = [each for each in other.choice.values if each != other.idle]
        pages = [Group(words.phrase(other.choice, room), (), (other, room)) for room in rooms]
        found[other.choice.title or other.name] = pages
    return {noun: groups for noun, groups in found.items() if groups}


def _by_rule(words: Words, layout: Layout) -> Iterator[tuple[str, list[Group]]]:
    """The cells that a hard family keeps from clashing are somebody's week."""
    heads = set(layout.heads.values())
    families: dict[tuple[int, str], dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for constraint in words.problem.constraints:
        scope = constraint.scope
        if constraint.penalty is None and len(scope) > 1 and heads.issuperset(scope):
            subjects = [
                each
                for each in words.subjects(constraint)
                if each.axis is None or each.axis.key != layout.choice.key
            ]
            if len(subjects) == 1:
                key = (constraint.source, subjects[0].noun)
                families[key][words.subject_text(subjects[0])].update(scope)
    for (_, noun), members in families.items():
        yield noun, [Group(title, cells) for title, cells in members.items()]


def _by_column(layout: Layout) -> Iterator[tuple[str, list[Group]]]:
    for name, column in layout.axes[0].columns.items():
        groups: dict[str, set[int]] = defaultdict(set)
        for value, cell in column.items():
            for entry in entries(cell):
                # In a formula's data a number may stand for a teacher. In a table it is an amount.
                if isinstance(entry, str) or (type(entry) is int and layout.decided is None):
                    title = entry if isinstance(entry, str) else f"{name} {entry}"
                    groups[title].add(layout.heads[value,])
        yield name, [Group(title, heads) for title, heads in groups.items()]

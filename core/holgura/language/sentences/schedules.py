"""Sentences about when tasks start. Times are whole steps from 0, as `Decided` describes."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import pairwise

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.sentences.facts import Reading, look_up
from holgura.language.sentences.nouns import Number
from holgura.language.sentences.pairs import listed_pairs, over_pairs
from holgura.language.sentences.saying import Cases, Saying
from holgura.language.sentences.slots import PAIRS, PER, TABLE, WHERE, Sentence, Slot
from holgura.language.sentences.tables import column_of, date_spans
from holgura.language.syntax.tokens import quote_name
from holgura.model import Lookup
from holgura.model.records import cell_text


def _duration(say: Saying, task: str) -> str:
    return f"{quote_name(say.decided.name + '.duration')}[{task}]"


def _end(say: Saying, task: str) -> str:
    return f"{say.decided.element([task])} + {_duration(say, task)}"


def _steps(say: Saying, units: Number, *, up: bool) -> int:
    exact = Fraction(units).limit_denominator(10_000) * say.decided.steps_per_unit
    return math.ceil(exact) if up else math.floor(exact)


def _working_days(say: Saying) -> Sequence[date]:
    if not say.decided.decision.choose:
        raise FormulaError(Message("dates need a decision that has a calendar"))
    return list(say.tables.days(say.decided.decision.choose))


def _after(say: Saying) -> None:
    name, pairs = listed_pairs(say, ordered=True)
    cases, case, later, earlier = over_pairs(say, name, pairs)
    found = [(other, one) for one, other, _ in pairs]
    if say.slots["order"] == "before":
        later, earlier, found = earlier, later, [pair[::-1] for pair in found]
    say.precedences += found
    lag, table = say.slots["lag"], say.tables[say.slots["pairs"][0]]
    if isinstance(lag, Lookup):
        units = look_up(say.tables, lag, [table]).values
        lags = [_steps(say, units.get((table.rows[row],), 0), up=True) for *_, row in pairs]
        wait = f" + {say.output.constant(f'{name}.lag {lag.table} {lag.column}', lags)}[{case}]"
    else:
        lags = [_steps(say, lag, up=True)] * len(pairs)
        wait = f" + {lags[0]}" if any(lags) else ""
    say.decided.waits += sum(max(each, 0) for each in lags)
    penalty = say.weights(name, table.name, [row for *_, row in pairs], case)
    formula = f"{_end(say, earlier)}{wait} <= {say.decided.element([later])}"
    say.require(formula, cases, penalty=penalty)


def _in_order(say: Saying) -> None:
    tasks, facets = say.axes[0], [*say.slots["per"], *filter(None, [say.slots["by"]])]
    if any(say.axis(facet) is not tasks for facet in facets):
        raise FormulaError(Message("choose a column of {table}", table=tasks.name))
    by = say.grouping(say.slots["by"] or (tasks.name,)).members.values()
    groups = [list(dict.fromkeys(row for rows in by for row in rows))]
    for facet in say.slots["per"]:
        members = list(map(set, say.grouping(facet).members.values()))
        groups = [[row for row in rows if row in own] for rows in groups for own in members]
    pairs = [(one, other, 0) for rows in groups for one, other in pairwise(rows)]
    say.precedences += [pair[:2] for pair in pairs]
    name = f"{say.decided.name}.in order {say.slots['per']} {say.slots['by']}"
    cases, _, earlier, later = over_pairs(say, name, pairs)
    say.require(f"{_end(say, earlier)} <= {say.decided.element([later])}", cases)


def _shared(say: Saying, cases: Cases, demand: str, capacity: str) -> None:
    """A task that another decision may put elsewhere asks for nothing while it is there."""
    (loop,), inside = cases.selection.looping_over(say.axes[:1])
    task = say.axes[0].index
    starts, durations = (
        f"[{inside.value(say.decided)} | {loop}]",
        f"[{_duration(say, task)} | {loop}]",
    )
    if inside.tests():
        demand = f"({inside.any()})" if demand == "1" else f"{demand} * ({inside.any()})"
    if demand == capacity == "1":
        say.require(f"no_overlap({starts}, {durations})", cases)
    else:
        say.require(f"cumulative({starts}, {durations}, [{demand} | {loop}], {capacity})", cases)


def _resource_cases(say: Saying) -> Cases:
    if (say.axes[0].name,) in say.slots["per"]:
        raise FormulaError(Message("choose a column of {table}", table=say.axes[0].name))
    return say.each(say.slots["per"])


def _one_at_a_time(say: Saying) -> None:
    _shared(say, _resource_cases(say), "1", "1")


def _capacity(say: Saying) -> None:
    cases, tasks = _resource_cases(say), say.axes[0]
    demand = say.quantity(say.slots["size"], {tasks.index: tasks.noun, **cases.nouns}, 0)
    capacity = say.quantity(say.slots["amount"], cases.nouns)
    # A resource is shared in whole units, so halves and percentages are scaled up.
    scale = 10 ** max(demand.places, capacity.places)
    sides = [q.text if scale == 1 else f"floor({scale} * {q.text})" for q in (demand, capacity)]
    _shared(say, cases.where(capacity.given), *sides)


def _limits(say: Saying, lookup: Lookup, *, is_end: bool) -> dict[tuple[str, ...], int]:
    """A task may start on its release date, and may work through the day of its deadline."""
    found = look_up(say.tables, lookup, [say.axes[0].noun])
    if not found.used:
        raise FormulaError(Message("no column of {table} fits this decision", table=lookup.table))
    if column_of(say.tables[lookup.table], lookup.column).kind != "date":
        return {task: _steps(say, units, up=not is_end) for task, units in found.values.items()}
    days = [day.toordinal() for day in _working_days(say)]
    before = bisect_right if is_end else bisect_left
    return {t: before(days, day) * say.decided.steps_per_unit for t, day in found.values.items()}


def _limit(is_end: bool, say: Saying) -> None:
    lookup, tasks = say.slots["moment"], say.axes[0]
    limits = _limits(say, lookup, is_end=is_end)
    name = f"{say.decided.name}.{say.rule.sentence} in {lookup.table} {lookup.column}"
    limit = f"{say.output.table(name, [tasks.noun], limits, 0)}[{tasks.index}]"
    given = say.output.set_of(f"{name}.given", [task for (task,) in limits])
    selection = say.filtered(say.slots["where"]).among(tasks, given)
    cases = say.each([(tasks.name,)], Cases(selection))
    if is_end:
        say.require(f"{_end(say, tasks.index)} <= {limit}", cases)
    else:
        say.decided.latest = max([say.decided.latest, *limits.values()])
        say.require(f"{say.decided.element([tasks.index])} >= {limit}", cases)


def _away(say: Saying) -> None:
    table, steps = say.tables[say.slots["table"]], say.decided.steps_per_unit
    dated = table.of_kind("date")
    reading = Reading(say.tables, table, [axis.noun for axis in say.axes], skipped=dated)
    if not reading.tie_columns().ties:
        raise FormulaError(Message("no column of {table} fits this decision", table=table.name))
    days, spans, tasks = _working_days(say), date_spans(table), say.axes[0]
    for at, axis in enumerate(say.axes):
        if not reading.speaks_of(at):
            continue
        absences = [
            (row, bisect_left(days, first) * steps, bisect_right(days, last) * steps)
            for fact in reading.facts()
            for first, last in _stretches(spans[fact.row])
            for row in fact.about[at] or ()
        ]
        absences = [each for each in absences if each[1] < each[2]]
        say.decided.latest = max([say.decided.latest, *(each[2] for each in absences)])
        name = f"{say.decided.name}.{axis.name} away in {table.name}"
        cases, case = say.listing(name, len(absences))
        who, first, last = (
            f"{say.output.constant(f'{name}.{part}', [each[side] for each in absences])}[{case}]"
            for side, part in enumerate(("who", "from", "to"))
        )
        cases = cases.adding(f"{axis.index} in [{who}]", axis.index, axis.noun)
        cases = say.each(
            [(tasks.name,)] * (at > 0), cases.selecting(say.everything.at(axis, axis.index))
        )
        clear = (
            f"{_end(say, tasks.index)} <= {first} or {cases.selection.value(say.decided)} >= {last}"
        )
        say.require(f"{cases.selection.any()} -> {clear}" if at else clear, cases)


def _stretches(days: Sequence[date]) -> list[tuple[date, date]]:
    found: list[tuple[date, date]] = []
    for day in sorted(days):
        if found and (day - found[-1][1]).days <= 1:
            found[-1] = (found[-1][0], day)
        else:
            found.append((day, day))
    return found


def _finish_early(say: Saying) -> None:
    (loop,), _ = say.each([]).selection.looping_over(say.axes[:1])
    last = f"max([0] ++ [{_end(say, say.axes[0].index)} | {loop}])"
    unit = Decimal(1) / say.decided.steps_per_unit
    is_exact = unit * say.decided.steps_per_unit == 1 and len(cell_text(unit)) < 8
    say.seek("minimize", f"{unit} * {last}" if unit != 1 and is_exact else last)


_ORDERS = {
    "after": Message("starts after the end of"),
    "before": Message("ends before the start of"),
}
_MOMENT = Slot("moment", "moment", Message("When"))
_DEFINED = (
    Sentence(
        "after",
        Message("Before and after"),
        Message("Each {subject} {order} those in {pairs}"),
        (
            PAIRS,
            Slot("order", "option", Message("Each"), "after", _ORDERS),
            Slot("lag", "amount", Message("With a wait of"), 0),
            WHERE,
        ),
        _after,
    ),
    Sentence(
        "in order",
        Message("One after another"),
        Message("{per}, each {subject} starts after the end of the one before"),
        (PER, Slot("by", "facet", Message("In the order of"), ())),
        _in_order,
    ),
    Sentence(
        "one at a time",
        Message("One at a time"),
        Message("{per}, one {subject} at a time"),
        (PER, WHERE),
        _one_at_a_time,
    ),
    Sentence(
        "capacity",
        Message("A shared capacity"),
        Message("{per}, at any one time, {quota}"),
        (
            PER,
            Slot("size", "amount", Message("Each takes"), 1),
            Slot("amount", "amount", Message("Capacity")),
            WHERE,
        ),
        _capacity,
    ),
    Sentence(
        "release",
        Message("Release dates"),
        Message("No {subject} starts before {moment}"),
        (_MOMENT, WHERE),
        partial(_limit, False),
    ),
    Sentence(
        "deadline",
        Message("Deadlines"),
        Message("Each {subject} ends by {moment}"),
        (_MOMENT, WHERE),
        partial(_limit, True),
    ),
    Sentence(
        "away",
        Message("Away, from a table"),
        Message("No {subject} runs while {table} lists an absence for it"),
        (TABLE,),
        _away,
    ),
    Sentence(
        "finish early",
        Message("Goal: finish early"),
        Message("Finish as early as possible"),
        (WHERE,),
        _finish_early,
        is_goal=True,
    ),
)
SENTENCES = tuple(replace(each, needs="start") for each in _DEFINED)

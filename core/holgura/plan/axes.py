"""What the subscripts and values of each array stand for: people, dates, shifts, tables.

A project made of sentences says so itself. For any other model it is read from the declarations.
"""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from decimal import Decimal

from holgura.language.sentences import lowering_of
from holgura.language.sentences.decisions import Decided
from holgura.language.sentences.nouns import Noun
from holgura.language.sentences.tables import CellFaultError
from holgura.language.terms import Kind
from holgura.model import Model
from holgura.model.dates import loose
from holgura.model.plan import PlanValue
from holgura.model.records import RecordCell
from holgura.plan.cells import Cells

MOST_LISTED = 2000

_TIME_WORDS = re.compile(
    r"\b(n )?(day|date|week|period|slot|hour|time|month|horizon|dia|fecha|semana|periodo|hora|mes)"
    r"e?s?\b"
)
_NAME_WORDS = re.compile(r"\b(name|label|title|nombre)s?\b")
_ONE_ADDED = re.compile(r"^\s*\{[^,{}]+\}\s*union\s+|\s+union\s*\{[^,{}]+\}\s*$")


@dataclass(frozen=True, slots=True, eq=False)
class Axis:
    """`values` is empty if there are too many to list. `key` is the same for axes over one set.

    `columns` is what the data says of each value, and `labels` names those that are only numbers.
    """

    key: str
    title: str
    values: Sequence[PlanValue]
    columns: Mapping[str, Mapping[PlanValue, RecordCell]] = field(default_factory=dict)
    labels: Mapping[PlanValue, str] = field(default_factory=dict)
    days: Mapping[PlanValue, date] = field(default_factory=dict)
    is_time: bool = False

    @property
    def is_numbered(self) -> bool:
        return not (self.labels or self.days) and all(type(each) is int for each in self.values)


@dataclass(frozen=True, slots=True, eq=False)
class Layout:
    """An array, or single variables taken together, which then have one axis of their names.

    `down` and `across` are the axes that run that way in a grid; `across` is time if any is.
    """

    name: str
    axes: Sequence[Axis]
    choice: Axis
    heads: Mapping[tuple[PlanValue, ...], int]
    idle: PlanValue | None
    down: int
    across: int | None = None
    decided: Decided | None = None
    is_array: bool = True

    @property
    def is_ticks(self) -> bool:
        """A matrix of yes and no says what goes with what, and its values say nothing more."""
        is_binary = self.idle is not None and list(self.choice.values) == [0, 1]
        return is_binary and len(self.axes) > 1

    @property
    def coordinates(self) -> Sequence[Axis]:
        return self.axes if self.is_ticks else [*self.axes, self.choice]


def layouts_of(cells: Cells, first_day: date | None = None) -> list[Layout]:
    """Every cell is in exactly one. `first_day` puts dates to days that are only numbered."""
    problem, model = cells.problem, cells.problem.model
    arrays: dict[int, list[int]] = defaultdict(list)
    singles: dict[object, list[int]] = defaultdict(list)
    for head in cells.heads:
        variable = problem.variables[head]
        if variable.subscripts:
            arrays[variable.source].append(head)
        elif variable.whole or variable.is_real:
            singles[None].append(head)
        else:
            singles[variable.domain.kind, variable.domain.codes].append(head)
    decided = lowering_of(model).decided
    return [
        *(
            _array(cells, source, heads, decided.get(model.variables[source].name), first_day)
            for source, heads in arrays.items()
        ),
        *(_singles(cells, heads) for heads in singles.values()),
    ]


def _array(
    cells: Cells, source: int, heads: list[int], decided: Decided | None, first_day: date | None
) -> Layout:
    model, variables = cells.problem.model, cells.problem.variables
    item, idle = model.variables[source], cells.idle(heads[0])
    by_subscripts: dict[tuple[PlanValue, ...], int] = {variables[h].subscripts: h for h in heads}
    axes: list[Axis] = []
    for at, text in enumerate(item.index):
        values = list(dict.fromkeys(subscripts[at] for subscripts in by_subscripts))
        has_noun = decided is not None and at < len(decided.each)
        axis = _of_noun(decided.each[at], values) if decided and has_noun else None
        axis = axis or _of_set(model, text, values)
        is_repeated = any(each.key == axis.key for each in axes)
        axes.append(replace(axis, key=f"{axis.key} {at}") if is_repeated else axis)
    choice = _choice(cells, heads[0], item.domain, decided)
    is_sorting = len(axes) == 1 and not axes[0].is_numbered and len(choice.values) < len(heads)
    if is_sorting and choice.is_numbered and not choice.title and decided is None:
        # Exams go into "slot 1" and "slot 2", which only the array's name says.
        choice = replace(
            choice, title=item.name, is_time=bool(_TIME_WORDS.search(loose(item.name)))
        )
    times = [at for at, axis in enumerate(axes) if axis.is_time]
    if not times and len(axes) > 1 and (idle is not None or not choice.is_numbered):
        numbered = [at for at, axis in enumerate(axes) if axis.is_numbered and not axis.title]
        times = numbered[-1:] if len(numbered) < len(axes) or idle is not False else []
    across = None if len(axes) < 2 else max(times or [len(axes) - 1], key=lambda a: _span(axes[a]))
    if across is not None and times:
        axes[across] = _dated(replace(axes[across], is_time=True), first_day)
    elif choice.is_time and not any(axis.days for axis in axes):
        choice = _dated(choice, first_day)
    others = [at for at in range(len(axes)) if at != across]
    down = max(others, key=lambda at: len(axes[at].values))
    return Layout(item.name, axes, choice, by_subscripts, idle, down, across, decided)


def _span(axis: Axis) -> tuple[bool, int]:
    return bool(axis.days), len(axis.values)


def _singles(cells: Cells, heads: list[int]) -> Layout:
    names = [cells.name(head) for head in heads]
    source = cells.problem.variables[heads[0]].source
    choice = _choice(cells, heads[0], cells.problem.model.variables[source].domain, None)
    title = ", ".join(names[:3]) + "…" * (len(names) > 3)
    by_name: dict[tuple[PlanValue, ...], int] = {(cells.name(head),): head for head in heads}
    axes = [Axis("variables", "", names)]
    return Layout(title, axes, choice, by_name, cells.idle(heads[0]), 0, is_array=False)


def _choice(cells: Cells, head: int, domain: str, decided: Decided | None) -> Axis:
    values, model = cells.choices(head, MOST_LISTED) or [], cells.problem.model
    if decided is not None and decided.kind == "start":
        return _of_steps(decided, values)
    if decided is not None and decided.kind == "choice" and decided.chosen is not None:
        return _of_noun(decided.chosen, values)
    text = _ONE_ADDED.sub("", domain)
    is_added = text != domain and cells.problem.variables[head].domain.kind is not Kind.TRUTH
    own = [each for each in values if not is_added or each != cells.idle(head)]
    axis = _of_set(model, text if text != "bool" else "", own)
    return replace(axis, key=axis.key if axis.title else f"= {domain}", values=values)


def _of_noun(noun: Noun, values: Sequence[PlanValue]) -> Axis:
    rows = set(noun.rows)
    known = [value for value in values if isinstance(value, str) and value in rows]
    columns: dict[str, Mapping[PlanValue, RecordCell]] = {}
    for name in noun.columns:
        # A faulty cell in a column that no rule reads does not stop a solve, nor its plan.
        with suppress(CellFaultError):
            columns[name] = {row: noun.cell(row, name) for row in known}
    days = _days(known) or next(
        (
            {row: day for row, day in column.items() if isinstance(day, date)}
            for column in columns.values()
            if _TIME_WORDS.search(loose(noun.name))
            and all(isinstance(cell, date) for cell in column.values())
        ),
        {},
    )
    has_weekdays = any(each.kind == "weekday" and not each.many for each in noun.columns.values())
    is_time = bool(days) or (has_weekdays and any(c.kind == "time" for c in noun.columns.values()))
    is_time = is_time or bool(_TIME_WORDS.search(loose(noun.name)))
    return Axis(noun.table or noun.name, noun.word, values, columns, days=days, is_time=is_time)


def _of_steps(decided: Decided, values: Sequence[PlanValue]) -> Axis:
    steps, dates = decided.steps_per_unit, decided.dates
    numbers = [value for value in values if isinstance(value, int)]
    days: dict[PlanValue, date] = {n: dates[n // steps] for n in numbers if n // steps < len(dates)}
    labels: dict[PlanValue, str] = {}
    if steps > 1 and not days:
        labels = {n: format((Decimal(n) / steps).normalize(), "f") for n in numbers}
    return Axis(f"= {decided.decision.name}", "", values, labels=labels, days=days, is_time=True)


def _of_set(model: Model, text: str, values: Sequence[PlanValue]) -> Axis:
    text = text.strip()
    title = text if text.isidentifier() else ""
    if re.fullmatch(r"'([^']|'')+'", text):
        title = text[1:-1].replace("''", "'")
    counts_from_one = bool(values) and list(values) == list(range(1, len(values) + 1))
    columns: dict[str, Mapping[PlanValue, RecordCell]] = {
        item.name: dict(zip(values, item.value, strict=True))
        for item in model.data
        if isinstance(item.value, tuple) and len(item.value) == len(values)
        if [each.strip() for each in item.index] == [text] or (not item.index and counts_from_one)
        if not any(isinstance(cell, tuple) for cell in item.value)
    }
    labels: dict[PlanValue, str] = {}
    for name, column in columns.items():
        texts = {cell for cell in column.values() if isinstance(cell, str)}
        if _NAME_WORDS.search(loose(name)) and len(texts) == len(values) and not labels:
            labels = {value: str(cell) for value, cell in column.items()}
    days = _days(values)
    is_time = bool(days or _TIME_WORDS.search(loose(text.replace(".", " "))))
    return Axis(text, title, values, columns, labels, days, is_time)


def _days(values: Sequence[PlanValue]) -> dict[PlanValue, date]:
    """Empty unless every value is a date."""
    with suppress(ValueError):
        if all(isinstance(each, str) and len(each) == 10 for each in values):
            return {each: date.fromisoformat(str(each)) for each in values}
    return {}


def _dated(axis: Axis, first_day: date | None) -> Axis:
    is_days = not axis.title or re.search(r"\b(day|dia|date|fecha)", loose(axis.title))
    if first_day is None or axis.days or not is_days:
        return axis
    with suppress(OverflowError):
        return replace(
            axis, days={v: first_day + timedelta(at) for at, v in enumerate(axis.values)}
        )
    return axis

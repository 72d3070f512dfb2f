"""Finds the grids, boards and schedules in a solution, for whoever draws them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.language.evaluation.evaluate import UndefinedError, value
from holgura.language.problem import Problem
from holgura.language.syntax.spelling import value_text
from holgura.language.terms import Kind, Op, Term, variables_of

MOST_BOARD_VALUES = 64
MARK = "●"


@dataclass(frozen=True, slots=True)
class Grid:
    """`cells` is keyed by row and column. A board has a column per value, and marks for cells."""

    title: str
    rows: list[str]
    columns: list[str]
    cells: dict[tuple[int, int], str]
    is_board: bool = False


@dataclass(frozen=True, slots=True, order=True)
class Task:
    start: int
    end: int
    name: str


@dataclass(frozen=True, slots=True)
class Schedule:
    """Each resource's name and its tasks, in order of start.

    A timeline has a line for each interval or event instead.
    """

    resources: list[tuple[str, list[Task]]]
    is_timeline: bool = False


Chart = Grid | Schedule


def charts_of(
    problem: Problem, codes: Sequence[int], checkpoint: Checkpoint = never_stop
) -> list[Chart]:
    """The most telling comes first."""
    resources = _resources(problem, codes, checkpoint)
    charts: list[Chart] = [Schedule(resources)] if resources else []
    charts += _timeline(problem, codes)
    arrays, alike = defaultdict(list), defaultdict(list)
    for at in problem.heads():
        variable = problem.variables[at]
        if variable.subscripts:
            arrays[problem.model.variables[variable.source].name].append(at)
        elif not variable.whole:
            alike[variable.domain.kind, variable.domain.codes].append(at)
    for name, elements in arrays.items():
        checkpoint()
        first = problem.variables[elements[0]]
        if len(first.subscripts) == 1 and not first.whole:
            charts += _board(problem, codes, name, elements)
        charts.append(_grid(problem, codes, name, elements))
    for group in alike.values():
        if len(group) > 2:
            names = ", ".join(problem.variables[at].name for at in group[:3])
            charts += _board(problem, codes, names + "…" * (len(group) > 3), group)
    return charts


def _grid(problem: Problem, codes: Sequence[int], title: str, elements: list[int]) -> Grid:
    """The last index runs across, and all the others down."""
    rows: dict[str, int] = {}
    columns: dict[str, int] = {}
    cells = {}
    for at in elements:
        *leading, last = map(value_text, problem.variables[at].subscripts)
        row = rows.setdefault(", ".join(leading) or title, len(rows))
        column = columns.setdefault(last, len(columns))
        cells[row, column] = value_text(problem.shown_value(at, codes))
    return Grid(title, list(rows), list(columns), cells)


def _board(problem: Problem, codes: Sequence[int], title: str, group: list[int]) -> Iterator[Grid]:
    variables = [problem.variables[at] for at in group]
    domain = variables[0].domain
    listable = domain.kind is not Kind.REAL and domain.size <= MOST_BOARD_VALUES
    if listable and all(v.domain.codes == domain.codes for v in variables):
        place = {code: column for column, code in enumerate(domain)}
        rows = [value_text(v.subscripts[0]) if v.subscripts else v.name for v in variables]
        columns = [value_text(problem.decode(group[0], code)) for code in place]
        marks = {(row, place[codes[at]]): MARK for row, at in enumerate(group)}
        yield Grid(title, rows, columns, marks, is_board=True)


def _resources(
    problem: Problem, codes: Sequence[int], checkpoint: Checkpoint
) -> list[tuple[str, list[Task]]]:
    def task(start: Term, length: int) -> Task:
        names = ", ".join(problem.variables[at].name for at in variables_of(start))
        return Task(value(start, codes), value(start, codes) + length, names)

    resources = []
    rivals: dict[Task, set[Task]] = defaultdict(set)
    for constraint in problem.constraints:
        checkpoint()
        for term in _conjuncts(constraint.term):
            with suppress(UndefinedError):
                if term.op is Op.CUMULATIVE:
                    count = len(term.args) // 3
                    pairs = zip(term.args[:count], term.args[count:], strict=False)
                    tasks = sorted(task(start, value(length, codes)) for start, length in pairs)
                    resources.append((problem.label(constraint), tasks))
                elif ends := _exclusive_pair(term):
                    a, b = (task(s, value(end, codes) - value(s, codes)) for s, end in ends)
                    rivals[a].add(b)
                    rivals[b].add(a)
    resources += [("", group) for group in _connected(rivals)]
    return [(name, tasks) for name, tasks in resources if tasks]


def _timeline(problem: Problem, codes: Sequence[int]) -> Iterator[Schedule]:
    """All that a relation of time was applied to, but not the ends of intervals as events too."""
    spans = problem.factory.spans
    ends = {end for span in spans if span[0] is not span[1] for end in span}
    tasks = set()
    for start, end in spans:
        if start.has_reals or end.has_reals or (start is end and (start in ends or start.constant)):
            continue
        involved = dict.fromkeys((*variables_of(start), *variables_of(end)))
        name = ", ".join(problem.variables[at].name for at in involved)
        with suppress(UndefinedError):
            first, last = value(start, codes), value(end, codes)
            tasks.add(Task(first, last, name or f"{first}..{last}"))
    if tasks:
        yield Schedule([(task.name, [task]) for task in sorted(tasks)], is_timeline=True)


def _conjuncts(term: Term) -> Iterator[Term]:
    if term.op is Op.AND:
        for part in term.args:
            yield from _conjuncts(part)
    elif not term.has_reals:
        yield term


def _exclusive_pair(term: Term) -> list[tuple[Term, Term]]:
    """The start and the end of both tasks in `x + d <= y or y + e <= x`, or nothing."""
    if term.op is not Op.OR or [part.op for part in term.args] != [Op.AT_MOST] * 2:
        return []
    (x_end, y), (y_end, x) = (part.args for part in term.args)
    tasks = [(x, x_end), (y, y_end)]
    for start, end in tasks:
        addends = zip(end.coefficients, end.args, strict=True) if end.op is Op.SUM else ()
        if start.op is not Op.VAR or (1, start) not in addends:
            return []
    return tasks


def _connected(rivals: dict[Task, set[Task]]) -> Iterator[list[Task]]:
    unseen = set(rivals)
    for first in rivals:
        if first in unseen:
            unseen.remove(first)
            group = [first]
            for task in group:
                group += rivals[task] & unseen
                unseen -= rivals[task]
            yield sorted(group)

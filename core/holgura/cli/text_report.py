"""The answer for people: a table of many solutions or one in full, then what is known."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from holgura.cli import console
from holgura.cli.text_tables import aligned, cell_text
from holgura.formats.export.solution_columns import (
    SpelledColumn,
    level_word,
    objective_columns,
    spelled_blocks,
    standard_columns,
)
from holgura.language.composition import long_value_text
from holgura.language.evaluation.evaluate import assess
from holgura.language.evaluation.whole import maybe_unmet
from holgura.language.problem import Problem
from holgura.language.terms import Kind
from holgura.model import Settings, Value
from holgura.model.decimals import decimal_text
from holgura.model.intervals import Interval
from holgura.model.semirings import Violation
from holgura.solving.least_broken import LeastBroken
from holgura.solving.reports import Iteration, Result, gap_text
from holgura.solving.solutions import Solutions

MAX_TABLE_WIDTH = 120
MAX_BENT_CONSTRAINTS = 10
REAL_WIDTH = 15
_REASONS = {
    "time limit": "The time limit was reached",
    "no improvement": "Stopped, as nothing had improved for a while",
}
MAX_RUNAWAYS = 8
FLOATING_PROOF = "The proof rests on floating point (HiGHS); --exact asks for an exact one."


class TextReport:
    """With `exported`, a list of solutions is in a file and is not printed too."""

    def __init__(self, settings: Settings, exported: bool) -> None:
        self._goal = settings.goal
        self._several_best = settings.goal == "best" and settings.best_count > 1
        self._front = settings.seeks_front
        self._exported = exported
        # Whether several valuations are best, which a partial order allows.
        self._rivals = False
        self._problem: Problem | None = None
        self._columns: list[SpelledColumn] = []
        self._template = ""
        self._printed = 0

    def add(self, solutions: Solutions) -> None:
        self._problem = solutions.problem
        if not solutions:
            return
        if self._goal == "best" and not self._several_best and not self._front:
            self._rivals = len(solutions) > 1 and not self._problem.semiring.is_numeric
        if self._goal != "all" and not (self._several_best or self._front or self._rivals):
            last = len(solutions) - 1
            console.write_lines(*_in_full(solutions, last), *_bent(solutions, last))
            self._printed = 1
        elif not self._exported:
            self._list(solutions)

    def finish(self, result: Result) -> None:
        console.write_lines(
            *(_least_broken(result.least_broken) if result.least_broken else ()),
            *([""] if self._printed else []),
            *_iteration_table(result.iterations),
            self._verdict(result),
            *self._proved_bound(result),
            *self._objective_bounds(result),
            *[FLOATING_PROOF] * (result.proof == "floating"),
            f"{console.counted(result.nodes, 'node')} in {result.seconds:.3f} s, "
            f"after {result.setup_seconds:.3f} s of set-up.",
        )

    def _objective_bounds(self, result: Result) -> Iterator[str]:
        if self._problem is not None:
            for each, bound in zip(self._problem.objectives, result.objective_bounds, strict=False):
                formula = self._problem.model.objectives[each.source].formula
                side = "above" if each.maximize else "below"
                yield f"Proved: {formula} cannot go {side} {decimal_text(bound)}."

    def _list(self, solutions: Solutions) -> None:
        if not self._printed:
            self._begin_table(solutions)
        if self._columns:
            for rows in spelled_blocks(solutions, self._columns):
                console.write("".join(map(self._template.__mod__, rows)))
        else:
            for at in range(len(solutions)):
                number = self._printed + at + 1
                gap = "\n" if number > 1 else ""
                console.write_lines(f"{gap}Solution {number}", *_in_full(solutions, at))
        self._printed += len(solutions)

    def _begin_table(self, solutions: Solutions) -> None:
        """Widths come from the domains, since most rows are yet to be found."""
        columns = standard_columns(solutions)
        widths = [len(column.heading) for column in columns]
        for at, variable in enumerate(solutions.problem.heads(solutions.shown_variables)):
            widths[at] = max(widths[at], _widest_value(solutions.problem, variable))
        if sum(widths) + 2 * len(widths) <= MAX_TABLE_WIDTH:
            self._columns = [SpelledColumn(column, cell_text) for column in columns]
            self._template = "  ".join(f"%{width}s" for width in widths) + "\n"
            console.write(self._template % tuple(column.heading for column in columns))

    def _proved_bound(self, result: Result) -> Iterator[str]:
        is_whole = self._problem and not self._problem.real_variables
        if self._rivals and is_whole and result.status == "optimal":
            yield f"Their sum, the best level of consistency, is {result.bound}."
        unproved = self._goal == "best" and result.status == "satisfied"
        if unproved and self._problem and result.bound is not None:
            semiring, best = self._problem.semiring, result.solutions[-1].valuation
            if semiring.accumulates and semiring.is_numeric and best != result.bound:
                side = "above" if semiring.higher_is_better else "below"
                yield (
                    f"No solution has a {semiring.measure} {side} {decimal_text(result.bound)}; "
                    f"the gap is {gap_text(best, result.bound)}."
                )

    def _verdict(self, result: Result) -> str:
        found = console.counted(result.count, "solution")
        if self._problem is not None and self._problem.real_variables:
            found = f"{result.count:,} {'box' if result.count == 1 else 'boxes'}"
        reason = _REASONS.get(result.interruption or "", "Stopped")
        if self._problem and self._problem.real_variables and self._goal == "best":
            found = console.counted(result.count, "solution")
        if self._front and result.status == "optimal":
            return f"The Pareto front has {found}."
        if self._front and result.count:
            return f"{reason}. The front may have more solutions, and one of these may be beaten."
        if result.status == "optimal" and self._rivals:
            return f"{result.count:,} valuations cannot be beaten; each is listed with a solution."
        if result.status == "optimal" and self._several_best:
            return f"The best {found}, with the very best last."
        if result.status == "optimal":
            return "This is the best possible."
        if result.status == "unbounded":
            more = " and others" * (len(result.runaways) > MAX_RUNAWAYS)
            names = ", ".join(result.runaways[:MAX_RUNAWAYS]) + more
            return (
                f"There is no best solution: the objective improves without limit through {names}."
            )
        if result.status == "complete":
            return f"{found} in all."
        if result.status == "infeasible":
            cut = self._problem.cut if self._problem else None
            where = "" if cut is None else f" at the cut {decimal_text(cut)}"
            return f"There is no solution{where}."
        if result.status == "unknown":
            return f"{reason} before any solution was found; there may still be one."
        if self._goal != "all" and result.solutions and not result.solutions[-1].certified:
            return "This box is not proved to hold a solution, and no solution was ruled out."
        has_reals = self._problem is not None and self._problem.has_reals
        if has_reals and self._goal == "best" and not result.interruption:
            return "This is the best found, but it could not be proved to be the best possible."
        if result.iterations and not result.interruption:
            low, high = map(decimal_text, (result.iterations[-1].low, result.iterations[-1].high))
            return f"The precision was reached: the best valuation lies from {low} to {high}."
        if self._goal == "first":
            return "This is the first solution found."
        if self._several_best:
            return f"{reason}. These are the best found so far; better ones may exist."
        if self._goal == "best":
            return f"{reason}. This is the best found so far; a better one may exist."
        return f"{reason} after {found}; there may be more."


def _widest_value(problem: Problem, variable: int) -> int:
    domain = problem.variables[variable].domain
    if problem.variables[variable].whole:
        return len(long_value_text(problem, variable))
    if domain.kind is Kind.REAL:
        return REAL_WIDTH
    codes = domain if domain.kind is Kind.NAME else (domain.codes.low, domain.codes.high)
    return max(len(cell_text(problem.decode(variable, code))) for code in codes)


def _grids(
    problem: Problem, variables: Iterable[int] | None, named: Mapping[str, Value | Interval]
) -> Iterator[str]:
    """A line per single variable, and a grid per array with its last subscript across."""
    shown = (problem.variables[variable] for variable in problem.heads(variables))
    for source, members in groupby(shown, key=lambda variable: variable.source):
        name = problem.model.variables[source].name
        values = {member.subscripts: cell_text(named[member.shown_name]) for member in members}
        if () in values:
            yield f"{name} = {values[()]}"
            continue
        across = list(dict.fromkeys(subscripts[-1] for subscripts in values))
        grid = [[name, "|", *map(cell_text, across)]]
        for down in dict.fromkeys(subscripts[:-1] for subscripts in values):
            cells = [values.get((*down, last), "") for last in across]
            grid.append([",".join(map(cell_text, down)), "|", *cells])
        yield from (*aligned(grid), "")


def _least_broken(nearest: LeastBroken) -> Iterator[str]:
    yield "NOT A SOLUTION: of the assignments tried, this one breaks the fewest constraints."
    yield from _grids(nearest.problem, nearest.problem.interest or None, nearest.values)
    yield "It breaks:" if nearest.broken else "Its valuation does not reach the cut."
    for each in nearest.broken[:MAX_BENT_CONSTRAINTS]:
        amount = "" if each.violation is None else f": off by {_amount(each.violation)}"
        yield f"  {each.label}{amount}"
    if len(nearest.broken) > MAX_BENT_CONSTRAINTS:
        yield f"  and {len(nearest.broken) - MAX_BENT_CONSTRAINTS:,} more"
    yield ""


def _in_full(solutions: Solutions, at: int) -> Iterator[str]:
    problem, solution = solutions.problem, solutions[at]
    if not solution.certified:
        yield "Not a solution, only a box that may hold one:"
    yield from _grids(problem, solutions.shown_variables, solution.values)
    yield f"{problem.semiring.measure}: {decimal_text(solution.valuation)}"
    for column, value in zip(objective_columns(solutions), solution.objectives, strict=True):
        yield f"{column.heading}: {value}"
    if solutions.proof_column is not None:
        yield f"certified: {cell_text(solution.certified)}"


def _bent(solutions: Solutions, at: int) -> Iterator[str]:
    """The constraints that fall short of the best level, worst first."""
    problem, semiring = solutions.problem, solutions.problem.semiring
    if solutions.cell(at, solutions.loss_column) == 0:
        return
    codes = solutions.codes(at)
    unmet = (assess(problem, each, codes) for each in maybe_unmet(problem.constraints, codes) or ())
    bent = [each for each in unmet if semiring.loss(each.level)]
    bent.sort(key=lambda each: -semiring.loss(each.level))
    yield ""
    yield "Constraints that bend:"
    for each in bent[:MAX_BENT_CONSTRAINTS]:
        violation = "" if each.violation is None else f"off by {_amount(each.violation)}, "
        level = _amount(each.level)
        yield f"  {problem.label(each.constraint)}: {violation}{level_word(problem)} {level}"
    if len(bent) > MAX_BENT_CONSTRAINTS:
        yield f"  and {len(bent) - MAX_BENT_CONSTRAINTS:,} more"


def _amount(number: Violation) -> str:
    return "infinity" if isinstance(number, float) else decimal_text(number)


def _iteration_table(iterations: Sequence[Iteration]) -> list[str]:
    rows = [["cut", "found", "low", "high", "nodes"]]
    for each in iterations:
        found = "none" if each.valuation is None else each.valuation
        rows.append([*map(cell_text, (each.cut, found, each.low, each.high, each.nodes))])
    return [*aligned(rows), ""] if iterations else []

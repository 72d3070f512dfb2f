"""Linear models with reals, answered by exact vertices instead of by boxes.

Whatever this cannot settle with a proof is left to the interval search.
"""

import math
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import replace
from fractions import Fraction
from typing import TypeGuard

from holgura.engines.intervals.compile.real_program import RealParts
from holgura.engines.linear.assignments import codes_at
from holgura.engines.linear.equations import solve_equations
from holgura.engines.linear.exact import Optimum, Point, Programme, value_at
from holgura.engines.linear.forms import ZERO, Bound, Form, Number
from holgura.engines.linear.model import LinearModel, TooLargeError
from holgura.engines.linear.relaxation import Relaxation, rows_within
from holgura.engines.linear.search import LinearSearch
from holgura.engines.linear.translation.translator import translate
from holgura.language.evaluation.evaluate import valuation
from holgura.model import Settings
from holgura.solving.log import Log
from holgura.solving.reals.answers import Answer, announce_floor, answer_at_point, record_answers
from holgura.solving.reals.assignments import Assignment
from holgura.solving.reals.optimum import DEFAULT_GAP, SMALLEST_GAP
from holgura.solving.solutions import Proof


def settle_linear(parts: RealParts, settings: Settings, log: Log) -> bool:
    """Whether the goal is met and proved. If not, nothing has been written to the log."""
    with suppress(TooLargeError, RecursionError, OverflowError):
        if all(each.domain.codes for each in parts.problem.variables):
            model = translate(parts.problem, log.controls.checkpoint)
            return _LinearSolver(parts, model, settings, log).settle()
    return False


class _LinearSolver:
    def __init__(self, parts: RealParts, model: LinearModel, settings: Settings, log: Log) -> None:
        self._parts, self._model, self._settings, self._log = parts, model, settings, log
        self._checkpoint = log.controls.checkpoint
        self._gap = Fraction(max(SMALLEST_GAP, parts.problem.model.precision or DEFAULT_GAP))
        # The best point that the rows admit, and its codes. Only the last becomes an answer.
        self._answers: list[Answer] = []
        self._point: Point | None = None
        self._codes: list[int | None] | None = None
        self._floors: list[Bound] = []
        self._runaways: tuple[str, ...] = ()
        self._is_exact = True

    def settle(self) -> bool:
        model, problem, goal = self._model, self._parts.problem, self._settings.goal
        cut: Bound = self._parts.losses.cut_loss
        if model.complete and goal in ("all", "count") and self._has_one_point_at_most():
            self._publish()
            return True
        if not model.complete or goal in ("all", "count") or (goal == "first" and problem.interest):
            return self._is_refuted([cut])
        settled = False
        try:
            settled = self._minimise_all(cut)
        except BaseException:
            if self._point is not None and self._accept(self._point):
                self._publish()
            raise
        if settled := settled and (self._point is None or self._accept(self._point)):
            self._publish()
        return settled

    def _publish(self) -> None:
        log = self._log
        log.improving, log.runaways = self._settings.goal == "best", self._runaways
        log.is_exact = self._is_exact
        record_answers(self._parts, self._settings, log, self._answers)
        for criterion, floor in enumerate(self._floors if log.improving and self._answers else ()):
            announce_floor(self._parts, log, criterion, _level(floor))

    def _programme(self, ceilings: Sequence[Bound]) -> Programme:
        model = self._model
        return Programme(rows_within(model, ceilings), model.lows, model.highs, self._checkpoint)

    def _is_refuted(self, ceilings: Sequence[Bound]) -> bool:
        """Intervals do as well unless two rows join several columns, so HiGHS is not loaded."""
        programme = self._programme(ceilings)
        return sum(len(row.terms) > 1 for row in programme.rows) > 1 and programme.is_empty()

    def _has_one_point_at_most(self) -> bool:
        """If the equations leave no freedom, the point that they give becomes the answer."""
        model = self._model
        if any(model.whole):
            return False
        sides = [(row.terms, row.low, row.high) for row in model.rows]
        sides += (({at: 1}, low, model.highs[at]) for at, low in enumerate(model.lows))
        equations = [Form(x, -low) for x, low, high in sides if low == high and _is_number(low)]
        if (solved := solve_equations(equations, self._checkpoint)) is None:
            return True
        values, rank = solved
        if rank < len(model.lows):
            return False
        point = [values[column] for column in range(rank)]
        return self._accept(point) or not self._programme([]).admits(point, strictly=True)

    def _minimise_all(self, cut: Bound) -> bool:
        """Each criterion in turn, among the solutions that are best in those before it."""
        criteria, ceilings = self._model.criteria, [cut]
        if self._settings.goal == "first":
            criteria[1:] = [ZERO]
        for criterion, cost in enumerate(criteria):
            is_last = criterion == len(criteria) - 1
            if not is_last and (not cost.terms or self._settings.goal == "first"):
                self._floors.append(cost.constant)
                ceilings.append(math.inf)
                continue
            if (direction := self._endless_direction(ceilings)) is not None:
                criteria[criterion] = ZERO
                if not self._minimise(ceilings):
                    return False
                self._floors.pop()
                self._runaways = () if self._point is None else self._names_along(direction)
                return True
            if not self._minimise(ceilings):
                return False
            if self._point is None:
                break
            ceilings[-1:] = value_at(cost, self._point), math.inf
        return True

    def _endless_direction(self, ceilings: list[Bound]) -> Point | None:
        cost = self._model.criteria[len(ceilings) - 1]
        if self._model.least(cost) > -math.inf:
            return None
        return self._programme(ceilings).endless_direction(cost)

    def _names_along(self, direction: Point) -> tuple[str, ...]:
        pairs = zip(self._parts.problem.variables, self._model.encodings, strict=True)
        moving = (
            variable.shown_name
            for variable, encoding in pairs
            if encoding.amount and any(direction[column] for column in encoding.amount.terms)
        )
        return tuple(dict.fromkeys(moving))

    def _margin(self, cost: Form, value: Number) -> Number:
        """By how much a solution must improve on this value to be worth finding."""
        return self._model.grain(cost) or self._gap * max(1, value, -value)

    def _minimise(self, ceilings: list[Bound]) -> bool:
        """Whether the last criterion is now at its least, or there is proved to be no solution."""
        cost = self._model.criteria[len(ceilings) - 1]
        if any(self._model.whole):
            floor = self._search(ceilings)
        else:
            programme = self._programme(ceilings)
            floor = self._improve(programme, cost)
            floor = math.inf if self._point is None and programme.is_empty() else floor
        if self._point is None:
            return floor == math.inf
        value = value_at(cost, self._point)
        margin = self._margin(cost, value)
        self._floors.append(min(floor, value))
        return floor > value - margin if self._model.grain(cost) else floor >= value - 3 * margin

    def _search(self, ceilings: list[Bound]) -> Bound:
        """The least that any solution better than the one found could have."""
        model, controls = self._model, self._log.controls
        relaxation = Relaxation(model, ceilings, self._checkpoint)
        programme, cost = self._programme(ceilings), relaxation.cost
        wanted = ceilings[-1]

        def judge(values: Sequence[float] | None) -> None:
            nonlocal wanted
            if values is not None:
                self._improve(programme.with_whole_fixed(model.whole, values), cost)
            if self._point is not None:
                value = value_at(cost, self._point)
                relaxation.demand(wanted := value - self._margin(cost, value))

        judge(None)
        seconds_left = None if self._settings.exact else lambda: controls.seconds_left
        nodes = self._log.nodes
        with closing(LinearSearch(relaxation, judge, self._settings.seed, seconds_left)) as search:
            for _ in search.steps():
                self._log.nodes, search.best = nodes + search.nodes, self._codes
                self._checkpoint()
        floor = relaxation.criterion_at_least(bound := search.believed_bound)
        self._is_exact &= bound == search.bound or search.bound > relaxation.cutoff
        if self._point is None:
            return math.inf if bound > relaxation.cutoff else floor
        return min(floor, wanted + model.grain(cost))

    def _improve(self, programme: Programme, cost: Form) -> Bound:
        """Takes the programme's optimum if it is a better solution, and returns its bound."""
        found = programme.minimise(cost)
        if not isinstance(found, Optimum):
            return -math.inf
        if (point := found.point) is not None:
            value = value_at(cost, point)
            if self._point is None or value < value_at(cost, self._point):
                point = programme.moved_inside(point, cost, self._gap * max(1, value, -value) / 2)
                if point is not None:
                    self._point, self._codes = point, self._codes_at(point)
        return found.bound

    def _codes_at(self, point: Point) -> list[int | None]:
        pairs = zip(point, self._model.whole, strict=True)
        return codes_at(self._model, [float(x) if is_whole else 0.0 for x, is_whole in pairs])

    def _accept(self, point: Point) -> bool:
        """Only the exact evaluator can make a point an answer."""
        parts, model = self._parts, self._model
        codes = [code or 0 for code in self._codes_at(point)]
        level = valuation(replace(parts.discrete, cut=None), codes)
        pairs = zip(parts.discrete.variables, codes, strict=True)
        if level is None or not all(code in each.domain.codes for each, code in pairs):
            return False
        amounts = (model.encodings[at].amount or ZERO for at in parts.problem.real_variables)
        reals = [Fraction(value_at(each, point)) for each in amounts]
        loss = parts.problem.semiring.valuation_loss(Fraction(level))
        answer = answer_at_point(parts, Assignment(codes, loss), reals)
        if answer is None or answer.proof == Proof.NONE:
            return False
        self._answers = [answer]
        return True


def _is_number(end: Bound) -> TypeGuard[Number]:
    return not isinstance(end, float)


def _level(floor: Bound) -> Fraction | float:
    return floor if isinstance(floor, float) else Fraction(floor)

"""A box of solutions on its way to the log, and what exact arithmetic can add to it."""

import math
from array import array
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from holgura.engines.intervals.compile.real_program import RealParts, RealProgram
from holgura.language.evaluation.enclosures import Enclosure
from holgura.language.evaluation.evaluate import box_evaluator
from holgura.model import Settings
from holgura.model.decimals import decimal_above, to_decimal
from holgura.model.intervals import Interval, code_of
from holgura.model.semirings import Level
from holgura.solving.log import Log
from holgura.solving.reals.assignments import Assignment
from holgura.solving.solutions import Proof

Ends = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Answer:
    """`loss` is the worst in the box. Objectives are minimised, so a maximised one is negated."""

    assignment: Assignment
    box: Sequence[Ends]
    loss: Level
    objectives: Sequence[Enclosure]
    proof: Proof

    @property
    def criteria(self) -> list[Level]:
        return [self.loss, *(each.high for each in self.objectives)]


def answer_of_box(
    program: RealProgram,
    assignment: Assignment,
    box: Sequence[Ends],
    criteria: Sequence[Ends],
    proof: Proof,
) -> Answer:
    losses = program.losses
    loss = losses.combine(assignment.loss, losses.from_graph(criteria[0][1]))
    objectives = [Enclosure.of(*ends) for ends in criteria[1:]]
    exact = box_evaluator(assignment.codes)
    for at, objective in enumerate(program.problem.objectives):
        if not objective.term.has_reals:
            value = exact.outcome(objective.term).values
            objectives[at] = -value if objective.maximize else value
    return Answer(assignment, box, loss, objectives, proof)


def answer_at_point(
    program: RealParts, assignment: Assignment, point: Sequence[Fraction] = ()
) -> Answer | None:
    """By exact arithmetic. None if the point is surely no solution."""
    problem, semiring = program.problem, program.problem.semiring
    reals = dict(zip(problem.real_variables, map(Enclosure.of, point), strict=True))
    exact = box_evaluator(assignment.codes, reals)
    outcomes = [exact.outcome(each.term) for each in problem.objectives]
    truths = [each.defined for each in outcomes]
    least: list[Level] = []
    most: list[Level] = []
    for each in program.conditions:
        if each.penalty is None:
            truths.append(exact.truth(each.term))
            continue
        amount = (
            Enclosure.of(1) - exact.truth(each.term) if each.flat else exact.violation(each.term)
        )
        least.append(semiring.level(amount.low, each.penalty))
        most.append(semiring.level(amount.high, each.penalty))
    own = assignment.loss if program.losses.adds else 1 - assignment.loss
    best, worst = (semiring.combine([own, *levels]) for levels in (least, most))
    if not all(each.high for each in truths) or not semiring.accepts(best, problem.cut):
        return None
    sure = all(each.low for each in truths) and semiring.accepts(worst, problem.cut)
    objectives = [
        -outcome.values if each.maximize else outcome.values
        for each, outcome in zip(problem.objectives, outcomes, strict=True)
    ]
    loss = semiring.valuation_loss(worst) if isinstance(worst, Fraction) else math.inf
    box = [Interval.around(x, x) for x in point]
    return Answer(assignment, box, loss, objectives, Proof.CERTIFIED if sure else Proof.NONE)


def with_exact_proof(program: RealProgram, answer: Answer) -> Answer:
    """Certifies a box whose simplest fraction is a solution.

    Intervals cannot prove a double root, a root on the edge of a domain, or the root of more
    equations than unknowns, and in models that people write those are often round numbers.
    """
    if answer.proof != Proof.NONE or any(high - low == math.inf for low, high in answer.box):
        return answer
    point = [simplest_between(Fraction(low), Fraction(high)) for low, high in answer.box]
    exact = answer_at_point(program, answer.assignment, point)
    return answer if exact is None else replace(answer, proof=exact.proof)


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction with the least denominator, by continued fractions."""
    if high < 0:
        return -simplest_between(-high, -low)
    if math.ceil(low) <= high:
        return Fraction(max(0, math.ceil(low)))
    whole = math.floor(low)
    return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole))


def record_answers(
    parts: RealParts, settings: Settings, log: Log, answers: Sequence[Answer]
) -> None:
    solutions, cells = log.opened, array("q")
    reals = list(solutions.high_columns)[: len(answers[0].box)] if answers else []
    for answer in answers:
        row = _packed(parts, reals, answer)
        cells += row
        loss = row[solutions.loss_column]
        if log.improving:
            log.improve(loss, solutions.objective_codes(row))
        elif log.best_loss is None or loss < log.best_loss:
            log.improve(loss)
    log.count += len(answers)
    if cells and settings.goal != "count":
        log.add_rows(cells)


def announce_floor(parts: RealParts, log: Log, criterion: int, floor: Level) -> None:
    """No solution is below the floor, among those that are best in the earlier criteria."""
    floor = -decimal_above(-floor)
    if criterion == 0:
        log.least_loss = parts.losses.register(max(Fraction(0), floor))
    else:
        bound = -floor if parts.problem.objectives[criterion - 1].maximize else floor
        exact = to_decimal(bound) if isinstance(bound, Fraction) else Decimal(bound)
        log.objective_bounds.append(exact)


def _packed(program: RealParts, reals: Sequence[int], answer: Answer) -> "array[int]":
    """As a row of `Solutions`; `reals` are the indices of the real variables."""
    row, highs = array("q", answer.assignment.codes), []
    for variable, (low, high) in zip(reals, answer.box, strict=True):
        row[variable] = code_of(low)
        highs.append(code_of(high))
    row.append(program.losses.register(program.losses.rounded(answer.loss)))
    for objective, minimised in zip(program.problem.objectives, answer.objectives, strict=True):
        value = -minimised if objective.maximize else minimised
        if objective.term.has_reals:
            low, high = Interval.around(value.low, value.high)
            row.append(code_of(low))
            highs.append(code_of(high))
        else:
            row.append(int(value.low))
    row.extend([*highs, answer.proof])
    return row

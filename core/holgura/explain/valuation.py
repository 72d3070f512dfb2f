"""Why this valuation: how each constraint fares in one solution, by the exact evaluator."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.language.evaluation import evaluate
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.syntax.spelling import value_text
from holgura.language.terms import COMPARISONS, Kind, Op, Term
from holgura.model.semirings import Level, Violation

_SIGNS = {Op.EQUAL: "=", Op.NOT_EQUAL: "≠", Op.LESS: "<", Op.AT_MOST: "≤"}
_MIRRORED = {Op.LESS: ">", Op.AT_MOST: "≥"}
_INNERMOST_BRACKETS = re.compile(r"\([^()]*\)")


@dataclass(frozen=True, slots=True)
class Entry:
    """`sides` is the comparison that decides the violation, as left value, sign and right value.

    A table has no violation. A `bottleneck` is bent, and no other constraint is bent more.
    """

    constraint: ProblemConstraint
    sides: tuple[str, str, str] | None
    violation: Violation | None
    level: Level
    bottleneck: bool


@dataclass(frozen=True, slots=True)
class Account:
    """`entries` has every constraint, worst first; the first `bent` of them do not hold in full."""

    valuation: Level
    entries: tuple[Entry, ...]
    bent: int


def why_this_valuation(
    problem: Problem, codes: Sequence[int], checkpoint: Checkpoint = never_stop
) -> Account:
    """`codes` comes from `Problem.assignment` or `Solutions.codes`."""
    semiring = problem.semiring
    mirrored = [_written_with_greater(each.formula) for each in problem.model.constraints]
    bent: list[evaluate.Assessment] = []
    holding: list[evaluate.Assessment] = []
    for constraint in problem.constraints:
        checkpoint()
        found = evaluate.assess(problem, constraint, codes)
        (holding if found.level == semiring.best else bent).append(found)
    bent.sort(key=lambda each: semiring.loss(each.level), reverse=True)
    entries = []
    for each in (*bent, *holding):
        checkpoint()
        sides = _sides(problem, each.constraint.term, codes, mirrored[each.constraint.source])
        worst = bool(bent) and each.level == bent[0].level
        entries.append(Entry(each.constraint, sides, each.violation, each.level, worst))
    return Account(semiring.combine(each.level for each in bent), tuple(entries), len(bent))


def _written_with_greater(formula: str) -> bool:
    """Terms hold `a > b` as `b < a`. Either is true to the rule; this picks the familiar one."""
    outer = formula.replace("<->", " ").replace("->", " ")
    while (shorter := _INNERMOST_BRACKETS.sub("", outer)) != outer and re.search("[<>≤≥]", shorter):
        outer = shorter
    return bool(re.search("[>≥]", outer)) and not re.search("[<≤]", outer)


def _sides(
    problem: Problem, term: Term, codes: Sequence[int], mirrored: bool
) -> tuple[str, str, str] | None:
    while term.op in (Op.AND, Op.OR):
        deciding = max if term.op is Op.AND else min
        term = deciding(term.args, key=lambda part: evaluate.violation(part, codes))
    if term.op not in COMPARISONS:
        return None
    try:
        left, right = (
            str(evaluate.value_or_range(side, codes))
            if side.kind is Kind.REAL
            else value_text(problem.symbols.decode(evaluate.value(side, codes), side.kind))
            for side in term.args
        )
    except evaluate.UndefinedError:
        return None
    if mirrored and term.op in _MIRRORED:
        return right, _MIRRORED[term.op], left
    return left, _SIGNS[term.op], right

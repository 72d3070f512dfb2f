"""Finds the schedule in a problem: which cells are starts, what each waits for, what they share.

It reads the terms, so a precedence is found however it is spelled.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from holgura.language.conjuncts import conjuncts
from holgura.language.evaluation.evaluate import UndefinedError, value
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.terms import Kind, Op, Term
from holgura.plan.axes import Layout

# Each link is read on its own, and a constraint on more variables is not one.
_MOST_IN_A_LINK = 4


class Link(NamedTuple):
    """The task `after` starts at least `lag` later than `before` does."""

    before: int
    after: int
    lag: int


class Resource(NamedTuple):
    """`constraint` says what it is called, unless only pairs of its tasks are constrained."""

    heads: Sequence[int]
    constraint: ProblemConstraint | None = None


@dataclass(slots=True)
class Schedule:
    """Tasks by the head of their start. A length is a number, a term, or an end and a start."""

    lengths: dict[int, int | tuple[Term, ...]] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    resources: list[Resource] = field(default_factory=list)

    def length(self, head: int, codes: Sequence[int]) -> int:
        known = self.lengths[head]
        if isinstance(known, int):
            return known
        with suppress(UndefinedError):
            return max(0, value(known[0], codes) - sum(value(each, codes) for each in known[1:]))
        return 0

    def critical(self, starts: dict[int, int], ends: dict[int, int]) -> set[int]:
        """The tasks on a chain with no slack, from as early as any such chain begins to the end."""
        leading: dict[int, set[int]] = defaultdict(set)
        for before, after, lag in self.links:
            if before in starts and after in starts and starts[before] + lag == starts[after]:
                leading[after].add(before)
        for resource in self.resources:
            ending = defaultdict(set)
            for head in filter(starts.__contains__, resource.heads):
                ending[ends[head]].add(head)
            for head in filter(starts.__contains__, resource.heads):
                leading[head] |= ending[starts[head]] - {head}
        finish = max(ends.values(), default=0)
        tight = _reached({head for head in ends if ends[head] == finish}, leading)
        following: dict[int, set[int]] = defaultdict(set)
        for head in tight:
            for before in leading[head]:
                following[before].add(head)
        first = min((starts[head] for head in tight), default=0)
        return _reached({head for head in tight if starts[head] == first}, following)


def _reached(first: set[int], onward: dict[int, set[int]]) -> set[int]:
    found, pending = set(first), list(first)
    while pending:
        new = onward[pending.pop()] - found
        found |= new
        pending += new
    return found


def schedule_of(problem: Problem, layouts: Sequence[Layout]) -> Schedule | None:
    schedule, rivals = Schedule(), defaultdict[int, set[int]](set)
    for layout in layouts:
        if layout.decided is not None and layout.decided.kind == "start":
            durations = layout.decided.durations
            schedule.lengths |= {h: durations[str(at[0])] for at, h in layout.heads.items()}
    if not any(each.domain.kind is Kind.INTEGER for each in problem.variables):
        return None
    for constraint in problem.constraints:
        for term in conjuncts(constraint.term):
            if term.op is Op.CUMULATIVE:
                _add_resource(schedule, term, constraint)
            elif link := _link(term):
                schedule.links.append(link)
            elif pair := _exclusive_pair(term):
                for before, after, lag in pair:
                    schedule.lengths.setdefault(before, lag)
                    rivals[before].add(after)
    for start, end in problem.factory.spans:
        if start.op is Op.VAR and start != end and not (start.has_reals or end.has_reals):
            schedule.lengths.setdefault(start.variable, (end, start))
    _add_events(problem, schedule)
    while rivals:
        group = _reached({next(iter(rivals))}, rivals)
        schedule.resources.append(Resource(sorted(group)))
        for head in group:
            del rivals[head]
    _add_linked_tasks(problem, schedule)
    schedule.lengths = dict(sorted(schedule.lengths.items()))
    tasks = schedule.lengths.keys()
    schedule.links = [each for each in dict.fromkeys(schedule.links) if {*each[:2]} <= tasks]
    return schedule if tasks else None


def _add_resource(schedule: Schedule, term: Term, constraint: ProblemConstraint) -> None:
    args, heads = term.args, []
    count = len(args) // 3
    for start, length, demand in zip(args[:count], args[count:], args[2 * count :], strict=False):
        if start.op is Op.VAR:
            schedule.lengths.setdefault(start.variable, (length,))
            heads += [start.variable] * (not demand.constant or demand.low > 0)
    if heads:
        schedule.resources.append(Resource(heads, constraint))


def _add_events(problem: Problem, schedule: Schedule) -> None:
    """What a relation of time was applied to, but not the ends of intervals as events too."""
    spans = problem.factory.spans
    ends = {end for start, end in spans if start != end}
    for start, end in spans:
        if start == end and start.op is Op.VAR and not start.has_reals and start not in ends:
            schedule.lengths.setdefault(start.variable, 0)


def _add_linked_tasks(problem: Problem, schedule: Schedule) -> None:
    """A task on no resource lasts until what waits for it may start, or as the objective has it."""
    lags: dict[int, int] = {}
    for objective in problem.objectives:
        for end in objective.term.args if objective.term.op is Op.MAX else ():
            weights: dict[int | None, int] = defaultdict(int)
            length = weights.pop(None, 0) if _add(end, 1, weights) else 0
            if length > 0 and list(weights.values()) == [1]:
                lags |= {head: length for head in weights if head is not None}
    waited = sorted((each for each in schedule.links if each.lag > 0), key=lambda each: -each.lag)
    lags = {each.before: each.lag for each in waited} | lags
    is_project = bool(problem.objectives) and len(set(lags.values())) > 1 and len(lags) > 2
    if schedule.lengths or is_project:
        sources = {problem.variables[head].source for head in schedule.lengths or lags}
        for head, variable in enumerate(problem.variables):
            is_sibling = variable.source in sources and (variable.subscripts or head in lags)
            if is_sibling and not variable.whole:
                schedule.lengths.setdefault(head, lags.get(head, 0))


def _add(term: Term, weight: int, weights: dict[int | None, int]) -> bool:
    """Adds a linear term to the weight of each variable, and of None for the constant."""
    if term.kind is not Kind.INTEGER or len(weights) > _MOST_IN_A_LINK:
        return False
    if term.op is Op.SUM:
        pairs = zip(term.coefficients, term.args, strict=True)
        return all(_add(part, weight * own, weights) for own, part in pairs)
    if term.op is Op.VAR:
        weights[term.variable] += weight
    elif term.constant:
        weights[None] += weight * term.low
    return term.op is Op.VAR or term.constant


def _link(term: Term) -> Link | None:
    if term.op not in (Op.AT_MOST, Op.LESS) or term.has_reals:
        return None
    weights: dict[int | None, int] = defaultdict(int)
    if not (_add(term.args[0], 1, weights) and _add(term.args[1], -1, weights)):
        return None
    lag = weights.pop(None, 0) + (term.op is Op.LESS)
    ends = {weight: head for head, weight in weights.items() if head is not None}
    return Link(ends[1], ends[-1], lag) if sorted(weights.values()) == [-1, 1] else None


def _exclusive_pair(term: Term) -> Sequence[Link]:
    """Both orders of `x + d <= y or y + e <= x`, or nothing."""
    links: Iterator[Link | None] = map(_link, term.args if term.op is Op.OR else ())
    first, second = next(links, None), next(links, None)
    if first and second and len(term.args) == 2 and first[:2] == second[1::-1]:
        return (first, second) if first.lag > 0 and second.lag > 0 else ()
    return ()

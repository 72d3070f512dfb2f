"""Ways to choose the variables that a neighbourhood frees."""

import random
from collections.abc import Callable, Collection, Iterable, Sequence

from holgura.language.evaluation.evaluate import assess
from holgura.language.problem import Problem
from holgura.model import Value
from holgura.solving.incumbent import Incumbent

# It gets about how many variables to free.
Chooser = Callable[[random.Random, int], Collection[int]]

# So many soft constraints are tried, to find one that is bent.
BENT_TRIES = 12
# Values are taken in order, like times, in a domain with more than this many.
ORDERED_VALUES = 64


def choosers_for(problem: Problem, incumbent: Incumbent, variables: Sequence[int]) -> list[Chooser]:
    """All the ways that suit the problem. `variables` are those that would otherwise be fixed."""
    parts = ConnectedParts(variables, (each.scope for each in problem.constraints))
    choosers: list[Chooser] = [parts, _Disagreements(incumbent, variables, parts)]
    if any(each.penalty for each in problem.constraints):
        choosers.append(_AroundBent(problem, incumbent, parts))
    arrays: dict[int, list[int]] = {}
    for variable in variables:
        arrays.setdefault(problem.variables[variable].source, []).append(variable)
    if any(len(problem.variables[each[0]].subscripts) > 1 for each in arrays.values()):
        choosers.append(_Slices(problem, variables))
    groups = [x for x in arrays.values() if len(x) > 2 and problem.variables[x[0]].domain.size > 2]
    if groups:
        choosers.append(_SameValues(problem, incumbent, groups))
    return choosers


class ConnectedParts:
    """Grows a part from one variable, along groups such as the scopes of constraints."""

    def __init__(self, variables: Sequence[int], groups: Iterable[Sequence[int]]) -> None:
        self._variables = variables
        self._groups: dict[int, list[Sequence[int]]] = {}
        for group in groups:
            for variable in group if len(group) > 1 else ():
                self._groups.setdefault(variable, []).append(group)

    def __call__(self, rng: random.Random, size: int) -> Collection[int]:
        return self.grown(rng, size, ())

    def grown(self, rng: random.Random, size: int, seeds: Sequence[int]) -> Collection[int]:
        members = rng.sample(seeds, min(len(seeds), size)) or [rng.choice(self._variables)]
        freed = set(members)
        for attempt in range(8 * size):
            if len(members) >= size:
                break
            groups = self._groups.get(members[int(rng.random() * len(members))])
            # A part that has stopped growing has filled its component, and goes on elsewhere.
            stuck = attempt > 4 * len(members) + 16
            group = self._variables if stuck or not groups else rng.choice(groups)
            if len(group) > 2:
                count = min(len(group), size - len(members), rng.randint(1, size))
                group = rng.sample(group, count)
            for variable in group:
                if variable not in freed:
                    freed.add(variable)
                    members.append(variable)
        return members


class _AroundBent:
    """Grows a part from a soft constraint that the best solution bends."""

    def __init__(self, problem: Problem, incumbent: Incumbent, parts: ConnectedParts) -> None:
        self._problem, self._incumbent, self._parts = problem, incumbent, parts
        self._soft = [each for each in problem.constraints if each.penalty]

    def __call__(self, rng: random.Random, size: int) -> Collection[int]:
        problem, best = self._problem, self._incumbent.best or ()
        tried = rng.choices(self._soft, k=BENT_TRIES)
        bent = next((x for x in tried if assess(problem, x, best).violation), tried[0])
        return self._parts.grown(rng, size, rng.sample(bent.scope, min(len(bent.scope), size // 2)))


class _Disagreements:
    """Frees what the relaxation would choose otherwise (Danna, Rothberg and Le Pape 2005).

    Without a relaxation it frees any variables, which suits an objective that no constraint ties.
    """

    def __init__(
        self, incumbent: Incumbent, variables: Sequence[int], parts: ConnectedParts
    ) -> None:
        self._incumbent, self._variables, self._parts = incumbent, variables, parts

    def __call__(self, rng: random.Random, size: int) -> Collection[int]:
        advice, best = self._incumbent.advice, self._incumbent.best
        seeds = self._variables
        if advice is not None and best is not None:
            seeds = [at for at in seeds if advice.codes[at] != best[at]]
        return self._parts.grown(rng, size, seeds)


class _Slices:
    """Frees a block of the arrays: a few rows, a run of columns, or some of both.

    Subscripts with the same values are one axis, so a person's variables in all arrays go together.
    """

    def __init__(self, problem: Problem, variables: Sequence[int]) -> None:
        by_place: dict[tuple[int, int], dict[Value, list[int]]] = {}
        for at in variables:
            variable = problem.variables[at]
            for place, value in enumerate(variable.subscripts):
                by_place.setdefault((variable.source, place), {}).setdefault(value, []).append(at)
        axes: dict[tuple[Value, ...], list[set[int]]] = {}
        for slices in by_place.values():
            merged = axes.setdefault(tuple(slices), [set() for _ in slices])
            for members, more in zip(merged, slices.values(), strict=True):
                members.update(more)
        self._axes = list(axes.values())
        self._count = len(variables)

    def __call__(self, rng: random.Random, size: int) -> Collection[int]:
        first, second = rng.choice(self._axes), rng.choice(self._axes)
        share = size / self._count
        # An exchange needs two slices at least, and the other axis then cuts them down to size.
        count = max(2, round(len(first) * share ** rng.choice((1, 1, 0.5))))
        freed = self._some(rng, first, count)
        if len(freed) > 1.5 * size:
            part = freed & self._some(rng, second, max(2, round(len(second) * size / len(freed))))
            freed = part if 1 < len(part) <= 2 * size else set(rng.sample(sorted(freed), size))
        return freed

    @staticmethod
    def _some(rng: random.Random, axis: list[set[int]], count: int) -> set[int]:
        count = min(count, len(axis))
        start = rng.randint(0, len(axis) - count)
        chosen = axis[start : start + count] if rng.random() < 0.5 else rng.sample(axis, count)
        return set().union(*chosen)


class _SameValues:
    """Frees all that share a few values, such as the items of some bins, or a window of time."""

    def __init__(self, problem: Problem, incumbent: Incumbent, groups: list[list[int]]) -> None:
        self._problem, self._incumbent, self._groups = problem, incumbent, groups

    def __call__(self, rng: random.Random, size: int) -> Collection[int]:
        [group] = rng.choices(self._groups, [len(each) for each in self._groups])
        best = self._incumbent.best or ()
        if self._problem.variables[group[0]].domain.size > ORDERED_VALUES:
            middle = best[rng.choice(group)]
            return sorted(group, key=lambda at: abs(best[at] - middle))[:size]
        holders: dict[int, list[int]] = {}
        for variable in group:
            holders.setdefault(best[variable], []).append(variable)
        freed: list[int] = []
        for members in rng.sample(list(holders.values()), len(holders)):
            freed += rng.sample(members, min(len(members), (size + 1) // 2))
            if len(freed) >= size:
                break
        return freed

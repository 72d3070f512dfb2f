"""Turns the search order that a model asks for into tiers for the brancher."""

from collections import Counter
from collections.abc import Container, Sequence

from holgura.engines.kernel.branching import Brancher
from holgura.engines.kernel.choice import Choice
from holgura.engines.kernel.store import Store
from holgura.language.problem import Problem
from holgura.language.search_order import SearchPhase

# Some variables, and the rule that picks among them.
Tier = tuple[Sequence[Choice], str]

# MiniZinc's words. Any other leaves the choice to the brancher.
RULES = {
    "input_order": "listed",
    "occurrence": "listed",
    "first_fail": "first-fail",
    "most_constrained": "first-fail",
    "anti_first_fail": "largest-domain",
    "smallest": "smallest-value",
    "largest": "largest-value",
    "max_regret": "max-regret",
}
VALUE_ORDERS = {
    "indomain": "smallest",
    "indomain_min": "smallest",
    "indomain_max": "largest",
    "indomain_middle": "middle",
    "indomain_median": "median",
    "indomain_random": "random",
    "indomain_split": "lower-half",
    "indomain_interval": "lower-half",
    "indomain_split_random": "random",
    "indomain_reverse_split": "upper-half",
    "outdomain_min": "not-smallest",
    "outdomain_max": "not-largest",
}


def ordered_variables(problem: Problem) -> set[int]:
    """Presolve must leave these their own values, so that the search can branch on them."""
    return {at for phase in _phases(problem) for at in phase.variables}


def given_tiers(problem: Problem, among: Container[int]) -> list[Tier]:
    """A tier for each phase, without the variables that are not `among` these."""
    tiers: list[Tier] = []
    for phase in _phases(problem):
        variables = [at for at in phase.variables if at in among]
        if phase.select in ("occurrence", "most_constrained"):
            uses = Counter(at for each in problem.constraints for at in each.scope)
            variables.sort(key=uses.__getitem__, reverse=True)
        order = VALUE_ORDERS.get(phase.split, "auto")
        choices = [Choice(at, 1, values=order) for at in variables]
        tiers.append((choices, RULES.get(phase.select, "dom-wdeg")))
    return tiers


def brancher_for(store: Store, tiers: Sequence[Tier], seed: int) -> Brancher:
    return Brancher(store, [choices for choices, _ in tiers], [rule for _, rule in tiers], seed)


def _phases(problem: Problem) -> Sequence[SearchPhase]:
    return problem.search.phases if problem.search else ()

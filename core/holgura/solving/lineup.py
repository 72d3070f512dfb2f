"""Which workers take on a job, and with what share of the work. Every worker is listed here.

A worker's module is imported when the worker is built, so a run loads only what it uses.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from holgura.language.problem import Problem
from holgura.language.search_order import is_bound_to_order
from holgura.language.terms import Op
from holgura.solving.job import Job, leaves_search_free
from holgura.solving.worker import MILLISECOND, Context, Worker, WorkerKind


def _built_by(module: str, name: str) -> Callable[[Context], Worker | None]:
    """`name` is a class or a function of `holgura.solving.workers.<module>`."""

    def build(context: Context) -> Worker | None:
        loaded = import_module(f"holgura.solving.workers.{module}")
        builder: Callable[[Context], Worker | None] = getattr(loaded, name)
        return builder(context)

    return build


PLAIN_SEARCH = WorkerKind("plain search", _built_by("plain_search", "PlainSearch"))
# In an optimisation it finds the first solutions, and beside a learning search seldom any later.
PLAIN_AT_FIRST = replace(PLAIN_SEARCH, idle_share=0.5)
ORDERED_SEARCH = WorkerKind(
    "ordered search",
    _built_by("plain_search", "OrderedSearch"),
    delay=10 * MILLISECOND,
    delay_per_term=10_000,
    copies=False,
)
LEARNING_SEARCH = WorkerKind(
    "learning search",
    _built_by("learning_search", "LearningWorker"),
    share=6,
    idle_share=6,
    delay=5 * MILLISECOND,
    delay_per_term=1500,
    warm_up=1000 * MILLISECOND,
)
# Tables on pairs give long reasons that seldom apply again.
LEARNING_LITTLE = replace(LEARNING_SEARCH, share=0.4, idle_share=0.4)
# Where one search usually wins, it first has this much work to itself.
HEAD_START = 150 * MILLISECOND
HEAD_START_ON_TABLES = 400 * MILLISECOND
CORE_SEARCH = WorkerKind(
    "core search",
    _built_by("core_search", "core_search"),
    share=3,
    idle_share=0.7,
    delay=20 * MILLISECOND,
    delay_per_term=2000,
    copies=False,
)
START_COMPLETION = WorkerKind("start", _built_by("plain_search", "complete_start"), copies=False)
NEIGHBOURHOODS = WorkerKind(
    "neighbourhoods",
    _built_by("plain_search", "neighbourhood_search"),
    share=0.7,
    idle_share=0.05,
    delay=5 * MILLISECOND,
    delay_per_term=500,
    needs_solution=True,
)
LEARNING_NEIGHBOURHOODS = replace(
    NEIGHBOURHOODS,
    build=_built_by("learning_neighbourhoods", "neighbourhood_search"),
    share=6,
    idle_share=0.8,
    delay=100 * MILLISECOND,
    delay_per_term=4000,
)
# These two raise their own shares while they have the best plan: see their `promise`.
LOCAL_SEARCH = WorkerKind(
    "local search",
    _built_by("local_search", "LocalSearchWorker"),
    share=1.5,
    idle_share=1,
    delay=8 * MILLISECOND,
    everywhere=True,
)
ROWS = replace(
    LOCAL_SEARCH, name="rows", build=_built_by("local_search", "RowsWorker"), share=5, idle_share=3
)
# With nothing to optimise, a proof that there is no solution matters as much as finding one.
LOCAL_REPAIR = replace(LOCAL_SEARCH, idle_share=0.6, delay_per_term=500, everywhere=False)
LINEAR = WorkerKind(
    "linear",
    _built_by("linear", "LinearWorker"),
    share=8,
    idle_share=2,
    delay=150 * MILLISECOND,
    delay_per_term=5000,
    copies=False,
)
# Loading it takes some 20 ms, which is spent early only on a problem that looks linear.
EARLY_LINEAR = replace(LINEAR, delay=MILLISECOND // 2, delay_per_term=100)
SAMPLED_CONSTRAINTS = 40
WIDE_DOMAIN = 10**5
LARGEST_TELLING_ATOM = 4

COST_SEARCH = WorkerKind("cost search", _built_by("cost_network", "CostSearch"))
# The longer a proof has taken, the less likely it is to come, and the more a good solution
# matters. So the share of these two grows at first. It falls again once they have long failed.
COST_ANNEALING = WorkerKind(
    "cost annealing",
    _built_by("cost_network", "cost_annealing"),
    share=0.3,
    idle_share=0.1,
    warm_up=2000 * MILLISECOND,
)
COST_NEIGHBOURHOODS = replace(
    COST_ANNEALING,
    name="cost neighbourhoods",
    build=_built_by("cost_network", "neighbourhood_search"),
    needs_solution=True,
)


def lineup(job: Job) -> list[WorkerKind]:
    """For the goals `first` and `best`. Of two workers that are due, the earlier goes first."""
    partial_start = job.start is not None and None in job.start and job.takes_any_solution
    return [START_COMPLETION] * partial_start + _searches(job)


def _searches(job: Job) -> list[WorkerKind]:
    if job.recipe is not None:
        # The kernel is the last resort for a product that logarithms cannot tell from the cut.
        reserve = replace(PLAIN_SEARCH, delay=math.inf)
        return [COST_SEARCH, COST_ANNEALING, COST_NEIGHBOURHOODS, reserve]
    problem, settings = job.problem, job.settings
    if job.takes_any_solution and is_bound_to_order(problem.search):
        return [replace(LEARNING_SEARCH, delay=0, delay_per_term=0)]
    if not job.takes_any_solution or not leaves_search_free(problem, settings):
        return [PLAIN_SEARCH]
    is_mostly_tables = is_network_of_tables(job)
    learning = LEARNING_LITTLE if is_mostly_tables else LEARNING_SEARCH
    kinds = [PLAIN_SEARCH if is_mostly_tables else PLAIN_AT_FIRST, learning, ORDERED_SEARCH]
    sums = problem.semiring.accumulates
    if settings.goal == "best" and (sums or problem.objectives):
        kinds += [CORE_SEARCH, LOCAL_SEARCH] + [ROWS] * (problem.semiring.name != "probabilistic")
    else:
        kinds.append(LOCAL_REPAIR)
    kinds.insert(*((1, EARLY_LINEAR) if looks_linear(problem) else (len(kinds), LINEAR)))
    if settings.goal == "best" and (sums or problem.objectives):
        kinds.append(NEIGHBOURHOODS if is_mostly_tables else LEARNING_NEIGHBOURHOODS)
    elif is_mostly_tables:
        return _after(HEAD_START_ON_TABLES, PLAIN_SEARCH, kinds)
    elif settings.goal == "first" or not job.losses.limit:
        return _after(HEAD_START, PLAIN_SEARCH, kinds)
    if not sums and job.flattened is not None and job.flattened.disjuncts:
        return _after(HEAD_START, learning, kinds)
    if job.is_large_plan and ROWS in kinds:
        first = [replace(each, delay=0) for each in (ROWS, LOCAL_SEARCH)]
        return first + [each for each in kinds if each not in (ROWS, LOCAL_SEARCH)]
    return kinds


def _after(work: int, leader: WorkerKind, kinds: list[WorkerKind]) -> list[WorkerKind]:
    """A problem that looks linear still meets the linear worker early."""
    held = (x if x is EARLY_LINEAR else replace(x, delay=max(x.delay, work)) for x in kinds)
    first = replace(leader, delay=0, delay_per_term=0)
    return [first, *(each for each in held if each.name != leader.name)]


def looks_linear(problem: Problem) -> bool:
    """Whether it minimises a long sum, or a good part of its constraints limit sums."""
    if any(each.term.op is Op.SUM and len(each.term.args) > 2 for each in problem.objectives):
        return True
    sample = problem.constraints[:: 1 + len(problem.constraints) // SAMPLED_CONSTRAINTS]
    sides = (x.term.args for x in sample if x.term.op in (Op.AT_MOST, Op.EQUAL))
    sums = [side for pair in sides for side in pair if side.op is Op.SUM]
    # The relaxation of a sum of larger conditions, such as `x = y`, says little.
    sums = [each for each in sums if each.size <= 1 + LARGEST_TELLING_ATOM * len(each.args)]
    telling = sum(len(each.args) > 2 or each.high - each.low > WIDE_DOMAIN for each in sums)
    return 4 * telling > len(sample)


def is_network_of_tables(job: Job) -> bool:
    program = job.flattened
    return program is not None and len(program.relations) > 0.9 * len(job.problem.constraints)


def dealt(job: Job, threads: int) -> list[list[WorkerKind]]:
    """The workers of each thread, with shares that add up about alike. Copies get other seeds."""
    kinds = lineup(job)
    # The workers of a cost network take turns on one state, so each thread needs them all.
    if job.recipe is not None:
        return [kinds] * threads
    apart = sorted((x for x in kinds if not x.everywhere), key=lambda each: -each.idle_share)
    hands: list[list[WorkerKind]] = [[] for _ in range(threads)]
    for kind in apart:
        min(hands, key=lambda hand: sum(each.idle_share for each in hand)).append(kind)
    # A thread with no neighbourhoods to search gains most from another seed of the best search.
    copied = [each for each in apart if each.copies]
    for at, hand in enumerate(hands):
        if not hand:
            hand.append(copied[at % len(copied)])
        elif not any(each.needs_solution for each in hand):
            hand += copied[:1]
    return [[each for each in kinds if each.everywhere or each in hand] for hand in hands]

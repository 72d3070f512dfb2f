"""Finds the best solution of a sum of small tables with the engine in `holgura.engines.costs`."""

from array import array
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from holgura.engines.costs.binary import make_binary
from holgura.engines.costs.elimination import EliminationPlan, plan_elimination
from holgura.engines.costs.graph import Graph
from holgura.engines.costs.network import CostNetwork
from holgura.engines.costs.portfolio import Portfolio
from holgura.engines.costs.presolve import presolve
from holgura.engines.costs.recipe import TableRecipe, recipe_for
from holgura.language.evaluation.evaluate import valuation
from holgura.language.problem import Problem
from holgura.model import Settings
from holgura.presolve.losses import LogLosses, losses_of
from holgura.solving.log import Log

# Planning an elimination waits until the search has done this much work per variable.
PLANNING_WORK = 20_000
# An elimination starts once the search has spent this share of what it will take. A quick one
# is not worth waiting for; before a long one, the search gets a fair chance to finish first.
QUICK_ELIMINATION_WORK = 50_000_000
QUICK_SHARE = 0.1
LONG_SHARE = 0.7


@dataclass(slots=True)
class SharedBest:
    """The best cost and values that any thread has found. All threads build the same graph."""

    found: tuple[int, list[int]] | None = None

    def exchange(self, graph: Graph) -> None:
        found = self.found
        if found is not None and found[0] < graph.best_cost:
            graph.adopt(found[1])
        elif graph.best_cost < (graph.top if found is None else found[0]):
            self.found = graph.best_cost, graph.best_values()


def network_recipe(
    problem: Problem, settings: Settings, checkpoint: Callable[[], None]
) -> TableRecipe | None:
    """None if this problem, or this way of solving it, is for the general kernel."""
    suitable = (
        problem.semiring.accumulates
        and not (problem.objectives or problem.interest)
        and (settings.goal, settings.best_count) == ("best", 1)
        and (settings.method, settings.branching) == ("auto", "dom-wdeg")
    )
    return recipe_for(losses_of(problem, settings), checkpoint) if suitable else None


def minimise_network(recipe: TableRecipe, seed: int, log: Log, shared: SharedBest) -> bool:
    """Whether the answer is proved. Raises `InterruptedRunError`; what was found is in the log.

    The answer is open only if the best product of levels misses the cut by less than
    logarithms can tell, so that another solution might still reach it.
    """
    checkpoint = log.controls.checkpoint
    log.improving = True
    network = recipe.tabulate(checkpoint)
    presolve(network, checkpoint)
    recorder = _Recorder(recipe, log)
    plan = None if network.infeasible else _search(network, seed, recorder, log, shared)
    if plan is not None:
        for variable in plan.order:
            network.eliminate(variable, checkpoint)
        if not network.infeasible:
            recorder.record(network, {}, network.constant)
    if log.best_loss is not None:
        log.least_loss = log.best_loss
    return log.best_loss is not None or not recorder.missed_cut


def _search(
    network: CostNetwork, seed: int, recorder: "_Recorder", log: Log, shared: SharedBest
) -> EliminationPlan | None:
    """Searches to the end, or until eliminating every variable is the quicker way there."""
    checkpoint = log.controls.checkpoint
    if not network.sizes:
        return EliminationPlan([], 0)
    binary = make_binary(network, checkpoint)
    graph, portfolio = binary.graph, Portfolio(binary, seed, checkpoint)
    plan, planned = None, False
    for _ in portfolio.steps():
        shared.exchange(graph)
        if graph.best_cost < recorder.best_cost:
            values = dict(zip(binary.order, graph.best_values(), strict=True))
            recorder.record(network, values, graph.best_cost)
        log.nodes, log.failures = portfolio.nodes, portfolio.failures
        if portfolio.bound >= graph.best_cost:
            break
        log.least_loss = portfolio.bound
        checkpoint()
        if not planned and portfolio.work >= PLANNING_WORK * len(network.sizes):
            plan, planned = plan_elimination(network, checkpoint), True
        if plan is not None and portfolio.work >= _work_before(plan):
            return plan
    return None


def _work_before(plan: EliminationPlan) -> float:
    return max(QUICK_SHARE * plan.work, LONG_SHARE * (plan.work - QUICK_ELIMINATION_WORK))


class _Recorder:
    """Logs each solution that is better than the last, in the problem's own terms."""

    def __init__(self, recipe: TableRecipe, log: Log) -> None:
        self._recipe = recipe
        self._log = log
        self._best_product = Fraction(0)
        self.best_cost = max(0, recipe.losses.limit + 1)
        self.missed_cut = False

    def record(self, network: CostNetwork, values: Mapping[int, int], cost: int) -> None:
        if cost >= self.best_cost:
            return
        self.best_cost = loss = cost
        losses, log = self._recipe.losses, self._log
        positions = network.complete(values)
        codes = [own[at] for own, at in zip(self._recipe.values, positions, strict=True)]
        if isinstance(losses, LogLosses):
            product = valuation(losses.problem, codes)
            self.missed_cut |= product is None
            if product is None or product <= self._best_product:
                return
            self._best_product = Fraction(product)
            loss = losses.register(self._best_product)
        log.add_rows(array("q", [*codes, loss]))
        log.count += 1
        log.improve(loss)

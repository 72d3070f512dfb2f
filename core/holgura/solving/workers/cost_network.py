"""The workers for a sum of small tables: a complete search, annealing and neighbourhoods.

The three share one binary graph, whose best solution is kept level with the incumbent's.
"""

from collections.abc import Collection, Mapping, Sequence

from holgura.engines.costs.annealing import Annealing
from holgura.engines.costs.binary import BinaryNetwork, make_binary
from holgura.engines.costs.complete import CompleteSearch
from holgura.engines.costs.elimination import EliminationPlan, plan_elimination
from holgura.engines.costs.presolve import presolve
from holgura.engines.costs.repair import Repair
from holgura.solving.neighbourhood_parts import ConnectedParts
from holgura.solving.neighbourhoods import Attempt, NeighbourhoodSearch
from holgura.solving.worker import MILLISECOND, Context, Worker

# Planning an elimination waits until the search has done this much work per variable.
PLANNING_WORK = 20_000
# An elimination starts once the search has spent this share of what it will take. A quick one
# is not worth waiting for; before a long one, the search gets a fair chance to finish first.
QUICK_ELIMINATION_WORK = 50 * MILLISECOND
QUICK_SHARE = 0.1
LONG_SHARE = 0.7
SLICE_WORK = 5 * MILLISECOND
# The engine's own unit of work is this many of the scheduler's.
WORK_PER_UNIT = 3


class _SharedNetwork:
    """`binary` is None if presolve left nothing to search. Once `ended`, all three workers stop."""

    def __init__(self, context: Context) -> None:
        assert context.job.recipe is not None
        self._recipe, self._incumbent = context.job.recipe, context.incumbent
        checkpoint = context.controls.checkpoint
        self.network = network = self._recipe.tabulate(checkpoint)
        presolve(network, checkpoint)
        self.binary: BinaryNetwork | None = None
        self.search: CompleteSearch | None = None
        self.annealing: Annealing | None = None
        self.ended = False
        self._offered_cost = network.top
        self._adopted: Sequence[int] | None = None
        if network.sizes and not network.infeasible:
            self.binary = make_binary(network, checkpoint)
            self.search = CompleteSearch(self.binary.graph, checkpoint)
            # Changing one variable at a time can never move a hidden variable and its scope.
            if not self.binary.hidden:
                self.annealing = Annealing(self.binary.graph, context.seed, checkpoint)

    def exchange(self) -> None:
        """Gives the graph the incumbent's solution, or the incumbent the graph's."""
        assert self.binary is not None
        graph, best = self.binary.graph, self._incumbent.best
        if best is not None and best is not self._adopted:
            self._adopted = best
            pairs = zip(self._recipe.values, best, strict=True)
            values = self.network.remaining([codes.index(code) for codes, code in pairs])
            graph.adopt(self.binary.graph_values(values))
        if graph.best_cost < self._offered_cost:
            self.offer(dict(zip(self.binary.order, graph.best_values(), strict=True)))
            self._offered_cost = graph.best_cost

    def offer(self, values: Mapping[int, int]) -> None:
        pairs = zip(self._recipe.values, self.network.complete(values), strict=True)
        codes = tuple([own[at] for own, at in pairs])
        incumbent = self._incumbent
        # A product may miss the cut by less than its logarithm can tell.
        if codes != incumbent.best and incumbent.offer(
            codes, sure=not self._recipe.losses.rounding
        ):
            self._adopted = codes


class CostSearch(Worker):
    """Searches to the end, or until eliminating every variable is the quicker way there."""

    def __init__(self, context: Context) -> None:
        self._shared = context.shared(_SharedNetwork)
        self._incumbent, self._checkpoint = context.incumbent, context.controls.checkpoint
        self._plan: EliminationPlan | None = None
        self._planned = False

    def advance(self, work: int) -> int:
        shared, network = self._shared, self._shared.network
        search, annealing = shared.search, shared.annealing
        if search is None:
            self._eliminate(EliminationPlan([], 0))
            return 0
        # A first solution often lets the search use narrower integers.
        if annealing is not None and not annealing.runs:
            annealing.advance(SLICE_WORK)
            shared.exchange()
            return 0
        started = search.work
        shared.exchange()
        try:
            search.advance(work // WORK_PER_UNIT)
        finally:
            self.nodes, self.failures = search.nodes, search.failures
            shared.exchange()
        if search.proved:
            self._end(found=search.bound < network.top)
            return 0
        self._incumbent.report_bound(self._incumbent.target, search.bound)
        if not self._planned and search.work >= PLANNING_WORK * len(network.sizes):
            self._plan, self._planned = plan_elimination(network, self._checkpoint), True
        if self._plan is not None and search.work >= _work_before(self._plan):
            self._eliminate(self._plan)
        return WORK_PER_UNIT * (search.work - started)

    def _eliminate(self, plan: EliminationPlan) -> None:
        network = self._shared.network
        for variable in plan.order:
            network.eliminate(variable, self._checkpoint)
        if not network.infeasible:
            self._shared.offer({})
        self._end(found=not network.infeasible)

    def _end(self, *, found: bool) -> None:
        """Nothing is proved if the best product missed the cut, since another might reach it."""
        self.finished = self._shared.ended = True
        if not found or self._incumbent.best is not None:
            self._incumbent.conclude()


def _work_before(plan: EliminationPlan) -> float:
    return max(QUICK_SHARE * plan.work, LONG_SHARE * (plan.work - QUICK_ELIMINATION_WORK))


class _CostAnnealing(Worker):
    def __init__(self, shared: _SharedNetwork, annealing: Annealing) -> None:
        self._shared, self._annealing = shared, annealing

    @property
    def ready(self) -> bool:
        self.finished = self._shared.ended
        return not self.finished

    def advance(self, work: int) -> int:
        started = self._annealing.work
        self._annealing.advance(work // WORK_PER_UNIT)
        self._shared.exchange()
        return WORK_PER_UNIT * (self._annealing.work - started)


def cost_annealing(context: Context) -> Worker | None:
    shared = context.shared(_SharedNetwork)
    return None if shared.annealing is None else _CostAnnealing(shared, shared.annealing)


class _CostSubsolver:
    """It borrows the complete search's state between that search's turns."""

    def __init__(self, context: Context, search: CompleteSearch) -> None:
        self._shared, self._search = context.shared(_SharedNetwork), search
        self._checkpoint = context.controls.checkpoint
        self.work = self.nodes = self.failures = 0

    @property
    def ready(self) -> bool:
        return self._search.dive is not None and not self._search.proved

    @property
    def finished(self) -> bool:
        return self._shared.ended

    def improve(self, freed: Collection[int]) -> Attempt:
        graph, dive = self._search.graph, self._search.dive
        assert dive is not None
        self._shared.exchange()
        cost, repair = graph.best_cost, Repair(dive, freed)
        while not repair.advance(SLICE_WORK):
            self._checkpoint()
        self.work += WORK_PER_UNIT * repair.work
        self.nodes += repair.nodes
        self.failures += repair.failures
        self._shared.exchange()
        if graph.best_cost < cost:
            return Attempt.IMPROVED
        return Attempt.EXHAUSTED if repair.exhausted else Attempt.GAVE_UP


def neighbourhood_search(context: Context) -> Worker | None:
    shared = context.shared(_SharedNetwork)
    if shared.binary is None or shared.search is None or shared.ended:
        return None
    numbers = {variable: at for at, variable in enumerate(shared.binary.order)}
    variables = [numbers[each] for each in shared.network.sizes]
    scopes = ([numbers[each] for each in table.scope] for table in shared.network.tables.values())
    choosers = [ConnectedParts(variables, scopes)]
    subsolver = _CostSubsolver(context, shared.search)
    return NeighbourhoodSearch(subsolver, choosers, len(variables), context.seed)

"""Simulated annealing on the graph of a problem's terms, for sums of penalties."""

from holgura.base.errors import LimitError
from holgura.engines.local.annealing import Annealer
from holgura.engines.local.graph import Graph
from holgura.engines.local.network import Network
from holgura.presolve.losses import LOG_UNIT
from holgura.presolve.stack_code import UnsuitableError
from holgura.solving.driver import SLICE_SECONDS
from holgura.solving.worker import Context, Worker

ANNEALING_WORK_PER_STEP = 16


def _term_graph(context: Context) -> tuple[Graph, Network] | None:
    losses = context.job.losses
    try:
        graph = Graph(losses, context.controls.checkpoint)
        return graph, Network(graph, LOG_UNIT if losses.rounding else 0)
    except (UnsuitableError, LimitError):
        return None


class _Annealing(Worker):
    def __init__(self, context: Context, annealer: Annealer) -> None:
        self._incumbent, self._controls = context.incumbent, context.controls
        self._annealer = annealer

    def advance(self, work: int) -> int:
        annealer, target, best = self._annealer, self._incumbent.target, None
        self.finished = target.criterion > 0
        annealer.demand_below(target.ceilings[0] + 1)
        started = annealer.work
        until = started + work // ANNEALING_WORK_PER_STEP
        while annealer.work < until:
            self._controls.checkpoint()
            best = annealer.advance(SLICE_SECONDS, until) or best
        if best is not None:
            self._incumbent.offer(best)
        return ANNEALING_WORK_PER_STEP * (annealer.work - started)


def annealing(context: Context) -> Worker | None:
    if (parts := _term_graph(context)) is None:
        return None
    graph, network = parts
    return _Annealing(context, Annealer(network, graph.scopes, context.seed))

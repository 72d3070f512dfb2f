"""An everyday problem as CP-SAT and HiGHS get it, and how each is timed on it."""

import math
import time
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, NamedTuple

Terms = dict[int, float]
# A 0/1 column that says whether the task is there, the column of its start, and its length.
Task = tuple[int, int, int]


class Answer(NamedTuple):
    """`cost` is None if nothing is proved, and infinite if there is no solution or no least."""

    seconds: float
    cost: float | None


@dataclass
class PeerModel:
    """A mixed-integer programme to minimise. `arcs`, if any, must form one circuit.

    Each of `steps` is a 0/1 column, two columns, and their least rise while the first is 1.
    The tasks of each of the `machines` must not overlap.
    """

    columns: list[tuple[float, float, bool]] = field(default_factory=list)
    rows: list[tuple[float, Terms, float]] = field(default_factory=list)
    cost: Terms = field(default_factory=dict)
    arcs: dict[tuple[int, int], int] = field(default_factory=dict)
    steps: list[tuple[int, int, int, int]] = field(default_factory=list)
    machines: list[list[Task]] = field(default_factory=list)

    def column(self, high: float = 1, cost: float = 0, whole: bool = True) -> int:
        self.columns.append((0, high, whole))
        self.cost |= {len(self.columns) - 1: cost} if cost else {}
        return len(self.columns) - 1

    def grid(self, costs: list[list[int]], high: float = 1, whole: bool = True) -> list[list[int]]:
        return [[self.column(high, cost, whole) for cost in line] for line in costs]

    def row(self, terms: Terms, low: float = -math.inf, high: float = math.inf) -> None:
        self.rows.append((low, terms, high))

    def one_each(self, groups: Iterable[Iterable[int]]) -> None:
        for group in groups:
            self.row(dict.fromkeys(group, 1), 1, 1)


def cp_sat(peer: PeerModel, limit: float) -> Answer:
    """The faster of its usual setting and that with the fullest linear relaxation."""
    first = _cp_sat(peer, limit, 2)
    second = _cp_sat(peer, min(limit, first.seconds), 1)
    is_faster = second.cost is not None and (first.cost is None or second.seconds < first.seconds)
    return second if is_faster else first


def _cp_sat(peer: PeerModel, limit: float, linearisation: int) -> Answer:
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    if not all(whole for _, _, whole in peer.columns):
        return Answer(math.inf, None)
    x = [model.new_int_var(int(low), int(high), "") for low, high, _ in peer.columns]

    def total(terms: dict[int, float]) -> Any:
        return cp_model.LinearExpr.weighted_sum(
            [x[at] for at in terms], [*map(int, terms.values())]
        )

    for low, terms, high in peer.rows:
        model.add_linear_constraint(total(terms), int(max(low, -(2**40))), int(min(high, 2**40)))
    if peer.arcs:
        model.add_circuit([(tail, head, x[at]) for (tail, head), at in peer.arcs.items()])
    for arc, earlier, later, rise in peer.steps:
        model.add(x[later] >= x[earlier] + rise).only_enforce_if(x[arc])
    for tasks in peer.machines:
        task = model.new_optional_fixed_size_interval_var
        model.add_no_overlap(task(x[start], length, x[at], "") for at, start, length in tasks)
    solver.parameters.linearization_level = linearisation
    model.minimize(total(peer.cost))
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, limit
    status = solver.solve(model)
    costs = {cp_model.OPTIMAL: solver.objective_value, cp_model.INFEASIBLE: math.inf}
    return Answer(solver.wall_time, costs.get(status))


def _add_circuit_rows(peer: PeerModel) -> None:
    """One unit flows from the first node to each of the others (Gavish and Graves 1978)."""
    nodes = range(1 + max(tail for tail, _ in peer.arcs))
    flow = {arc: peer.column(len(nodes), whole=False) for arc in peer.arcs}
    for arc, chosen in peer.arcs.items():
        peer.row({flow[arc]: 1, chosen: 1 - len(nodes)}, high=0)
    for node in nodes:
        into, out = ([arc for arc in peer.arcs if arc[end] == node] for end in (1, 0))
        peer.one_each([peer.arcs[arc] for arc in arcs] for arcs in (into, out))
        if node:
            peer.row({flow[arc]: 1 for arc in into} | {flow[arc]: -1 for arc in out}, 1, 1)
    for chosen, earlier, later, rise in peer.steps:
        reach = peer.columns[earlier][1] + rise
        peer.row({earlier: 1, later: -1, chosen: reach}, high=reach - rise)


def _add_machine_rows(peer: PeerModel) -> None:
    """Of two tasks that are both there, one ends before the other starts."""
    for pair in (pair for tasks in peer.machines for pair in combinations(tasks, 2)):
        orders = peer.column(), peer.column()
        peer.row(dict.fromkeys(orders, -1) | {at: 1 for at, _, _ in pair}, high=1)
        for order, (_, start, length), (_, later, _) in zip(orders, pair, pair[::-1], strict=True):
            reach = peer.columns[start][1] + length
            peer.row({start: 1, later: -1, order: reach}, high=reach - length)


def highs(peer: PeerModel, limit: float) -> Answer:
    import highspy

    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    if peer.arcs:
        _add_circuit_rows(peer)
    _add_machine_rows(peer)
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": limit}
    for name, value in options.items():
        solver.setOptionValue(name, value)
    for at, (low, high, whole) in enumerate(peer.columns):
        solver.addCol(peer.cost.get(at, 0), low, high, 0, [], [])
        solver.changeColIntegrality(at, highspy.HighsVarType(int(whole)))
    for low, terms, high in peer.rows:
        solver.addRow(low, high, len(terms), list(terms), list(terms.values()))
    started = time.perf_counter()
    solver.run()
    costs = {"kOptimal": solver.getObjectiveValue(), "kInfeasible": math.inf}
    costs["kUnbounded"] = -math.inf
    return Answer(time.perf_counter() - started, costs.get(solver.getModelStatus().name))

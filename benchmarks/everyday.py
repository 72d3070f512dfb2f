"""Times Holgura, CP-SAT and HiGHS on everyday problems, each on one thread."""

import argparse
import math
import multiprocessing
import random
import re
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple

from everyday_kinds import LARGE, USUAL, Pair, PeerModel
from holgura import solve
from machine import describe_machine

# Added to both sides of a ratio, so that milliseconds do not decide it.
ALLOWANCE = 0.05


class Answer(NamedTuple):
    """`cost` is infinite if there is proved to be no solution, and None if nothing is proved."""

    seconds: float
    cost: float | None


def holgura(pair: Pair, limit: float) -> Answer:
    model = pair[0]
    result = solve(model, time_limit=limit)
    cost = math.inf if result.status == "infeasible" else None
    if result.status == "optimal":
        sign = -1 if model.objectives[0].sense == "maximize" else 1
        cost = sign * float(result.solutions[-1].objectives[0])
    return Answer(result.setup_seconds + result.seconds, cost)


def cp_sat(pair: Pair, limit: float) -> Answer:
    from ortools.sat.python import cp_model

    peer, model, solver = pair[1], cp_model.CpModel(), cp_model.CpSolver()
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


def highs(pair: Pair, limit: float) -> Answer:
    import highspy

    peer = pair[1]
    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    if peer.arcs:
        _add_circuit_rows(peer)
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
    return Answer(time.perf_counter() - started, costs.get(solver.getModelStatus().name))


def _attempt(solver: Callable[[Pair, float], Answer], kind: str, seed: int, limit: float) -> Answer:
    return solver((USUAL | LARGE)[kind](random.Random(seed)), limit)


def _cell(answer: Answer) -> str:
    if answer.cost is None:
        return "not run" if answer.seconds == math.inf else f"> {answer.seconds:.1f}"
    return f"{answer.seconds:.3f}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--large", action="store_true", help="ten times the usual size")
    parser.add_argument("--only", default="", help="a pattern for the names of the kinds")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=10)
    options = parser.parse_args()
    print(f"{describe_machine()}\n\n| Problem | Holgura | CP-SAT | HiGHS | Ratio |")
    print("| --- | --- | --- | --- | --- |")
    ratios, agreed = [], True
    # Holgura starts afresh each time, so its time includes loading HiGHS. The peers stay loaded.
    new_pool = multiprocessing.get_context("spawn").Pool
    with new_pool(1) as for_cp_sat, new_pool(1) as for_highs:
        for kind in filter(re.compile(options.only).search, LARGE if options.large else USUAL):
            with new_pool(1) as fresh:
                answers = [
                    pool.apply(_attempt, (solver, kind, options.seed, options.time_limit))
                    for pool, solver in ((fresh, holgura), (for_cp_sat, cp_sat), (for_highs, highs))
                ]
            own, *peers = answers
            costs = [each.cost for each in answers if each.cost is not None]
            agrees = all(math.isclose(each, costs[0], rel_tol=1e-6) for each in costs)
            agreed = agreed and agrees and own.cost is not None
            ratios.append((min(x.seconds for x in peers) + ALLOWANCE) / (own.seconds + ALLOWANCE))
            ratio = f"{ratios[-1]:.2f}" if agrees else f"they disagree: {costs}"
            print(f"| {kind} | {' | '.join(map(_cell, answers))} | {ratio} |", flush=True)
    print(f"\nThe faster peer's time over Holgura's: {statistics.geometric_mean(ratios):.2f}")
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())

"""Times Holgura, CP-SAT and HiGHS on everyday problems, each on one thread."""

import argparse
import math
import multiprocessing
import random
import re
import statistics
import sys

from everyday_kinds import LARGE, USUAL
from everyday_others import FURTHER, OTHER
from holgura import Model, solve
from machine import describe_machine
from peer_model import Answer, cp_sat, highs

# Added to both sides of a ratio, so that milliseconds do not decide it.
ALLOWANCE = 0.05
SETS = {"usual": USUAL | FURTHER, "large": LARGE, "other": OTHER}


def holgura(model: Model, limit: float) -> Answer:
    result = solve(model, time_limit=limit)
    cost = {"infeasible": math.inf, "unbounded": -math.inf}.get(result.status)
    if result.status == "optimal":
        sign = -1 if model.objectives[0].sense == "maximize" else 1
        cost = sign * float(result.solutions[-1].objectives[0])
    return Answer(result.setup_seconds + result.seconds, cost)


def _attempt(solver: str, group: str, kind: str, seed: int, limit: float) -> Answer:
    model, peer = SETS[group][kind](random.Random(seed))
    if solver == "Holgura":
        return holgura(model, limit)
    return cp_sat(peer, limit) if solver == "CP-SAT" else highs(peer, limit)


def _loaded_attempt(solver: str, group: str, kind: str, seed: int, limit: float) -> Answer:
    """A brief solve of other data first loads whatever code the kind needs."""
    _attempt(solver, group, kind, seed + 1, 0.5)
    return _attempt(solver, group, kind, seed, limit)


def _cell(answer: Answer) -> str:
    if answer.cost is None:
        return "not run" if answer.seconds == math.inf else f"> {answer.seconds:.1f}"
    return f"{answer.seconds:.3f}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.set_defaults(group="usual")
    for name, meaning in (("large", "ten times the usual size"), ("other", "kinds beyond those")):
        parser.add_argument(
            f"--{name}", dest="group", action="store_const", const=name, help=meaning
        )
    parser.add_argument("--only", default="", help="a pattern for the names of the kinds")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=10)
    options = parser.parse_args()
    print(f"{describe_machine()}\n")
    print("| Problem | Holgura | CP-SAT | HiGHS | Ratio | Holgura with loading |")
    print("| --- | --- | --- | --- | --- | --- |")
    ratios, loading_ratios, agreed = [], [], True
    new_pool, solvers = multiprocessing.get_context("spawn").Pool, ("Holgura", "CP-SAT", "HiGHS")
    with new_pool(1) as for_own, new_pool(1) as for_cp_sat, new_pool(1) as for_highs:
        for kind in filter(re.compile(options.only).search, SETS[options.group]):
            case = (options.group, kind, options.seed, options.time_limit)
            pools = zip((for_own, for_cp_sat, for_highs), solvers, strict=True)
            answers = [pool.apply(_loaded_attempt, (solver, *case)) for pool, solver in pools]
            with new_pool(1) as fresh:
                loading = fresh.apply(_attempt, ("Holgura", *case))
            own, *peers = answers
            costs = [each.cost for each in answers if each.cost is not None]
            agrees = all(math.isclose(each, costs[0], rel_tol=1e-6) for each in costs)
            agreed = agreed and agrees and own.cost is not None
            faster = min(each.seconds for each in peers) + ALLOWANCE
            ratios.append(faster / (own.seconds + ALLOWANCE))
            loading_ratios.append(faster / (loading.seconds + ALLOWANCE))
            ratio = f"{ratios[-1]:.2f}" if agrees else f"they disagree: {costs}"
            cells = (kind, *map(_cell, answers), ratio, _cell(loading))
            print(f"| {' | '.join(cells)} |", flush=True)
    print(f"\nThe faster peer's time over Holgura's: {statistics.geometric_mean(ratios):.2f}")
    print(f"If Holgura alone pays for loading: {statistics.geometric_mean(loading_ratios):.2f}")
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())

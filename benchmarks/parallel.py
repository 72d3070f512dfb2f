"""Counts queens on one and two threads and on a local cluster, and estimates more workers."""

import argparse
import heapq
import statistics
import sys
import time
from itertools import count

from holgura import Cluster, Model, solve
from holgura.base.checkpoint import never_stop
from holgura.engines.kernel.compile.flatten import flatten
from holgura.language.grounding import ground
from holgura.solving.controls import Controls
from holgura.solving.parallel.pieces import PieceSolver, Task, TaskResult
from holgura.solving.parallel.pool import Pool
from holgura.solving.parallel.remote import TASK_SECONDS
from instances import queens
from machine import describe_machine


def overheads(cluster: Cluster) -> tuple[float, float]:
    """The round trip of one empty task, and the time per task when many are under way."""
    client = cluster.client(never_stop)
    times = []
    for together in [1] * 30 + [200]:
        started = time.perf_counter()
        client.gather([client.submit(abs, 0, pure=False) for _ in range(together)])
        times.append((time.perf_counter() - started) / together)
    return statistics.median(times[:-1]), times[-1]


def simulate(model: Model, workers: int, round_trip: float, each: float) -> tuple[int, float, int]:
    """The count, the seconds and the tasks, if the workers were real and as fast as this core.

    The real pool deals the real tasks. They run here one after another, and each one's measured
    time moves a simulated clock. The scheduler takes `each` seconds per task, one at a time.
    """
    program = flatten(ground(model), model.settings, never_stop)
    solver = PieceSolver(program, model.settings, Controls(None))
    pool, numbers = Pool(TASK_SECONDS), count()
    running: list[tuple[float, int, Task, TaskResult]] = []
    now, scheduler_free, total = 0.0, 0.0, 0
    while not pool.finished:
        for task in pool.deal(workers, None, workers):
            scheduler_free = max(scheduler_free, now) + each
            started = time.perf_counter()
            result = solver.run(task)
            ends = scheduler_free + round_trip + time.perf_counter() - started
            heapq.heappush(running, (ends, next(numbers), task, result))
        now, _, task, result = heapq.heappop(running)
        pool.take_back(task, result)
        total += result.count
    return total, now, next(numbers)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--queens", type=int, default=14)
    parser.add_argument("--estimate-queens", type=int, default=15)
    parser.add_argument("--workers", type=int, default=64, help="for the estimate")
    options = parser.parse_args()
    model = queens(options.queens)
    with Cluster("local", 2) as cluster:
        round_trip, per_task = overheads(cluster)
        results = {"a local cluster of 2": solve(model, cluster=cluster)}
    results = {"1 thread": solve(model), "2 threads": solve(model, threads=2), **results}
    alone = results["1 thread"]
    print(f"{describe_machine()}\n\n| {options.queens} queens | Count | Seconds | Speed-up |")
    print("| --- | --- | --- | --- |")
    for name, result in results.items():
        seconds = result.setup_seconds + result.seconds
        ratio = (alone.setup_seconds + alone.seconds) / seconds
        print(f"| {name} | {result.count} | {seconds:.2f} | {ratio:.2f} |")
    larger = queens(options.estimate_queens)
    whole = solve(larger)
    total, seconds, tasks = simulate(larger, options.workers, round_trip, per_task)
    print(
        f"\nEstimate for {options.estimate_queens} queens on {options.workers} workers: "
        f"{seconds:.2f} s against {whole.seconds:.1f} s, a speed-up of "
        f"{whole.seconds / seconds:.1f}, from {tasks} tasks, each with "
        f"{1000 * per_task:.1f} ms of scheduling and a round trip of {1000 * round_trip:.1f} ms."
    )
    agreed = total == whole.count and all(each.count == alone.count for each in results.values())
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())

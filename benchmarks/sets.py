"""Steiner triples and social golfers with set variables, beside Gecode's set solver.

Both solvers get the same constraints and the same order: the first open set takes its least
element. Holgura also runs with its default order. Search runs from the posted propagators to the
first solution, and set-up is the rest of the CPU time from the model's text. Gecode's search is its
own `solveTime`, which is wall time, so run this on a quiet machine. Its set-up includes starting
MiniZinc and the solver, which the last column gives alone, as measured on a trivial model.
Every answer of Holgura's is checked here.
"""

import argparse
import re
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any

import holgura
from holgura import Constraint, Model, Variable
from holgura.engines.kernel.compile.build import Kernel
from holgura.language.grounding import ground
from holgura.model.settings import Branching


@dataclass(frozen=True)
class Instance:
    name: str
    model: Model
    minizinc: str
    is_sound: Callable[[list[set[int]]], bool]


def _design(name: str, count: int, points: int, size: int, weeks: list[str]) -> Instance:
    """`count` sets of one size that pairwise share at most a point; each week is a partition."""
    constraints = [
        Constraint(f"card(s[i]) = {size}", repeat=f"i in 1..{count}"),
        Constraint("card(s[i] intersect s[j]) <= 1", repeat=f"i, j in 1..{count} where i < j"),
        *(Constraint(f"partition(s[{week}], 1..{points})") for week in weeks),
    ]
    variables = [Variable("s", f"set of 1..{points}", index=[f"1..{count}"])]
    lines = [
        'include "partition_set.mzn";',
        f"array[1..{count}] of var set of 1..{points}: s;",
        f"constraint forall(i in 1..{count})(card(s[i]) = {size});",
        f"constraint forall(i, j in 1..{count} where i < j)(card(s[i] intersect s[j]) <= 1);",
        *(f"constraint partition_set(s[{week}], 1..{points});" for week in weeks),
        "solve :: set_search(s, input_order, indomain_min) satisfy;",
    ]

    def is_sound(sets: list[set[int]]) -> bool:
        per_week = points // size
        rounds = [sets[at * per_week : (at + 1) * per_week] for at in range(len(weeks))]
        return (
            all(len(each) == size for each in sets)
            and all(len(a & b) <= 1 for a, b in combinations(sets, 2))
            and all(len(set().union(*groups)) == points for groups in rounds)
        )

    return Instance(
        name, Model(variables=variables, constraints=constraints), "\n".join(lines), is_sound
    )


def steiner(points: int) -> Instance:
    return _design(f"Steiner {points}", points * (points - 1) // 6, points, 3, [])


def golfers(groups: int, size: int, weeks: int) -> Instance:
    ranges = [f"{week * groups + 1}..{(week + 1) * groups}" for week in range(weeks)]
    return _design(f"golfers {groups}-{size}-{weeks}", groups * weeks, groups * size, size, ranges)


class _Stopwatch:
    """Notes when the kernel has been built, which is where Gecode's `solveTime` starts too."""

    built: float

    def attach(self, kernel: Kernel) -> None:
        self.built = time.process_time()

    def collect(self) -> None:
        """The search itself is not watched."""


def run_holgura(instance: Instance, limit: float, branching: Branching) -> tuple[str, str]:
    settings = holgura.Settings(goal="first", time_limit=limit, branching=branching)
    stopwatch, started = _Stopwatch(), time.process_time()
    result = holgura.Run(ground(instance.model), settings, observer=stopwatch).execute()
    search = time.process_time() - stopwatch.built
    for solution in result.solutions:
        values: Any = solution.values.values()
        if not instance.is_sound([*map(set, values)]):
            raise SystemExit(f"{instance.name}: a wrong answer")
    return _cells(stopwatch.built - started, search, result.status != "unknown")


def _child(*command: str) -> tuple[str, float]:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return output, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def run_gecode(instance: Instance, limit: float) -> tuple[str, str]:
    with tempfile.TemporaryDirectory() as folder:
        source, flat = Path(folder, "model.mzn"), str(Path(folder, "model.fzn"))
        source.write_text(instance.minizinc)
        _, setup = _child("minizinc", "--solver", "gecode", "--compile", str(source), "--fzn", flat)
        output, spent = _child("fzn-gecode", "-s", "-time", str(round(1000 * limit)), flat)
    (solve_time,) = re.findall(r"solveTime=(\S+)", output)
    search = min(spent, float(solve_time))
    setup += spent - search
    return _cells(setup, search, "----------" in output or "UNSATISFIABLE" in output)


def _cells(setup: float, search: float, finished: bool) -> tuple[str, str]:
    return f"{setup:.3f}", f"{search:.4f}{'' if finished else ' (time limit)'}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=10, help="seconds per solver and model")
    limit = parser.parse_args().time_limit
    print("| Model | Holgura set-up | search | default order | Gecode set-up | search | start |")
    print("| --- " * 7 + "|")
    run_holgura(steiner(3), limit, "dom-wdeg")  # Loads the kernel, so that no row pays for it.
    sizes = ((4, 4, 5), (5, 3, 5), (6, 4, 3), (8, 4, 4))
    for each in (*map(steiner, (7, 9, 13, 15)), *(golfers(*size) for size in sizes)):
        same_order = run_holgura(each, limit, "input-order")
        _, default_order = run_holgura(each, limit, "dom-wdeg")
        start, _ = run_gecode(steiner(3), limit)
        cells = (each.name, *same_order, default_order, *run_gecode(each, limit), start)
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()

"""Steiner triples and social golfers with set variables, beside Gecode's set solver.

Both solvers get the same constraints and the same order: the first open set takes its least
element. Holgura also runs with its default order. Each time is the CPU time from the model's text
to the first solution. Gecode's leaves out starting MiniZinc and the solver, as measured on a
trivial model, since Holgura is already loaded.
Every answer of Holgura's is checked here.
"""

import argparse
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


def run_holgura(instance: Instance, limit: float, branching: Branching) -> str:
    settings = holgura.Settings(goal="first", time_limit=limit, branching=branching)
    started = time.process_time()
    result = holgura.Run(instance.model, settings).execute()
    seconds = time.process_time() - started
    for solution in result.solutions:
        values: Any = solution.values.values()
        if not instance.is_sound([*map(set, values)]):
            raise SystemExit(f"{instance.name}: a wrong answer")
    return _cell(seconds, result.status != "unknown", limit)


def _child(*command: str) -> tuple[str, float]:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return output, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def run_gecode(instance: Instance, limit: float) -> tuple[float, bool]:
    with tempfile.TemporaryDirectory() as folder:
        source, flat = Path(folder, "model.mzn"), str(Path(folder, "model.fzn"))
        source.write_text(instance.minizinc)
        _, setup = _child("minizinc", "--solver", "gecode", "--compile", str(source), "--fzn", flat)
        output, spent = _child("fzn-gecode", "-s", "-time", str(round(1000 * limit)), flat)
    return setup + spent, "----------" in output or "UNSATISFIABLE" in output


def _cell(seconds: float, finished: bool, limit: float) -> str:
    return f"{max(seconds, 0):.3f}" if finished else f">{limit:g}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=10, help="seconds per solver and model")
    limit = parser.parse_args().time_limit
    print("| Model | Holgura | Gecode | Holgura, default order |")
    print("| --- " * 4 + "|")
    run_holgura(steiner(3), limit, "dom-wdeg")  # Loads the kernel, so that no row pays for it.
    sizes = ((4, 4, 5), (5, 3, 5), (6, 4, 3), (8, 4, 4))
    for each in (*map(steiner, (7, 9, 13, 15)), *(golfers(*size) for size in sizes)):
        ours, by_default = (
            run_holgura(each, limit, "input-order"),
            run_holgura(each, limit, "dom-wdeg"),
        )
        start = min(run_gecode(steiner(3), limit)[0] for _ in range(2))
        seconds, finished = run_gecode(each, limit)
        cells = (each.name, ours, _cell(seconds - start, finished, limit), by_default)
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()

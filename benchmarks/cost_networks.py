"""Times Holgura and toulbar2 on weighted models, one after the other, each on one thread.

Both times count set-up and search. Both solvers read a `.wcsp` or `.cfn` file themselves. For any
other model, Holgura turns its formulas into tables, and toulbar2 reads those tables from a file.
"""

import argparse
import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import holgura
from cost_instances import generated
from holgura.formats.model_files import foreign_format
from holgura.language.grounding import ground
from holgura.presolve.losses import Losses
from machine import describe_machine

# Quicker cases than this say more about start-up than about search.
SHORTEST_COMPARED = 0.05
PEER = Path(__file__).with_name("peer_toulbar2.py")


@dataclass(frozen=True, slots=True)
class Timing:
    """`cost` is the best found, in the units of the file that toulbar2 reads."""

    proved: bool
    cost: float | None
    seconds: float
    nodes: int

    def __str__(self) -> str:
        cost = "none" if self.cost is None else f"{self.cost:.12g}"
        return f"{cost + ('' if self.proved else '?'):>12} {self.seconds:8.3f} {self.nodes:9}"


def agree(one: Timing, other: Timing, maximize: bool) -> bool:
    """Nobody may beat a proved optimum, nor find a solution where there is proved to be none."""
    sign = -1 if maximize else 1
    a, b = (math.inf if each.cost is None else sign * each.cost for each in (one, other))
    return math.isclose(a, b, rel_tol=1e-13) or not (one.proved if b < a else other.proved)


def time_holgura(source: holgura.Model | Path, time_limit: int) -> Timing:
    started = time.perf_counter()
    model = holgura.load(source) if isinstance(source, Path) else source
    result = holgura.solve(model, goal="best", time_limit=time_limit, threads=1)
    seconds = time.perf_counter() - started
    cost = float(result.solutions[-1].valuation) if result.count else None
    return Timing(result.status in ("optimal", "infeasible"), cost, seconds, result.nodes)


def time_toulbar2(path: Path, time_limit: int) -> Timing:
    command = [sys.executable, str(PEER), str(path), str(time_limit)]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return Timing(**json.loads(printed.splitlines()[-1]))


def cases(options: argparse.Namespace) -> Iterator[tuple[str, holgura.Model, Path | None]]:
    """Each case's name and model, and its file if toulbar2 can read that itself."""
    for given in options.paths:
        for path in sorted(given.iterdir()) if given.is_dir() else [given]:
            foreign = foreign_format(path)
            readable = foreign is not None and foreign.extension in (".wcsp", ".cfn")
            if options.only in path.name and (readable or path.suffix == ".holgura"):
                model = holgura.load(path)
                if model.semiring == "weighted":
                    yield path.name.removesuffix(".holgura"), model, path if readable else None
    for name, make in generated(range(options.seed, options.seed + options.generate)):
        if options.only in name:
            yield name, make(), None


def exported(model: holgura.Model, path: Path) -> Path:
    """Raises `ModelError` unless the model is a sum of small tables in whole units."""
    problem = ground(model)
    if model.maximize or model.offset or Losses(problem, problem.cut).scale > 1:
        raise holgura.ModelError("its costs would change units in a .wcsp file")
    holgura.export_model(model, path)
    return path


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, help="models, or folders of them")
    parser.add_argument("--generate", type=int, default=0, help="instances of each kind")
    parser.add_argument("--seed", type=int, default=1, help="of the first generated instance")
    parser.add_argument("--only", default="", help="the cases with this in their name")
    parser.add_argument("--time-limit", type=int, default=30, help="seconds for each solver")
    options = parser.parse_args(arguments)
    print(describe_machine())
    columns = f"{'seconds':>8} {'nodes':>9}"
    print(f"{'case':24} {'Holgura':>12} {columns} {'toulbar2':>12} {columns}  ratio")
    ratios, disagreements = {}, 0
    with tempfile.TemporaryDirectory() as folder:
        for name, model, path in cases(options):
            source = path or model
            try:
                path = path or exported(model, Path(folder, "case.wcsp"))
            except holgura.ModelError as error:
                print(f"{name:24} skipped: {error.cause}")
                continue
            ours = time_holgura(source, options.time_limit)
            theirs = time_toulbar2(path, options.time_limit)
            note = ""
            if theirs.proved and theirs.seconds >= SHORTEST_COMPARED:
                ratios[name] = ours.seconds / theirs.seconds
                note = f"{ratios[name]:6.2f}" + ("" if ours.proved else " or more")
            if not agree(ours, theirs, model.maximize):
                disagreements += 1
                note += "  THE ANSWERS DIFFER"
            print(f"{name:24} {ours} {theirs} {note}", flush=True)
    if ratios:
        worst = max(ratios, key=ratios.__getitem__)
        print(
            f"Holgura's time over toulbar2's on the {len(ratios)} cases that toulbar2 proves in "
            f"{SHORTEST_COMPARED} s or more: geometric mean "
            f"{statistics.geometric_mean(ratios.values()):.2f}, worst {ratios[worst]:.2f} ({worst})"
        )
    print(f"{disagreements} disagreement(s). A cost marked ? is not proved.")
    return 1 if disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
